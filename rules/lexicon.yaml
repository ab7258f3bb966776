# The words that lcx knows, by class. An entry is a name and the phrases that mean the same as it.
# Each phrase under `itself` is an entry of its own. Verbs are given in their plain form. +TAG gives an entry's phrases that tag, for
# the patterns and the kinds, and takes in any phrase that a user's `vocabulary` adds to it.
# Never list two words together if putting one for the other could change a duty.
lexicon:
  # --- Grammar
  MODAL:
    shall: must, will, {is|are} to, {is|are} required to, {has|have} to, +MANDATORY
    should: ought to, +ADVISORY
    may: can, {is|are} {permitted|allowed} to, +OPTIONAL
    cannot: ""
    need: ""
  NEG:
    not: never, at no {time|point|place|stage}, in no {case|circumstance}, under no circumstance, nowhere, nor
  BE:
    itself: be, is, are, been, being, was, were, become, becoming, became
  HAVE:
    itself: have, has, had, having
  DO:
    itself: do, does, did
  CONJ:
    and: but, as well as, together with, and also, but also
    or: nor, and / or
  IF:
    if: >-
      in the event that, provided, provided that, providing, providing that, on condition that, where, in any case where,
      in a case where, in case, +IF, in a situation where
  WHEN:
    when: >-
      once, at the time {when|that|at which|}, each time, every time, at the same {time|moment} {as|that},
      from the {moment|instant|time} {when|that|at which|}, +WHEN, from when
    as soon as: >-
      immediately, directly, so soon as, immediately {after|when|that|on|upon|following}, the {moment|instant},
      the {moment|instant} {that|when}, at the {moment|instant} {when|that|at which|}
    after: following
    whenever: at all times {when|that|at which}, at any time {when|that|at which}
  WHILE:
    while: >-
      whilst, {as|so|for as|for so} long as, at all times {while|whilst}, all the time {that|}, at a time when,
      {during|for|throughout} {the|any|such} {whole |}{time|period} {when|that|as|in which|during which|for which|at which},
      +WHILE, {for|during|throughout} the {whole of the|entire} {time|period} {that|when|during which}
  UNTIL:
    until: >-
      till, until such time as, unless and until, up to the {time|moment|point} {when|that|at which}, until after, +UNTIL,
      up until
  BEFORE:
    before: prior to, by the time {that|}, before {the|that} {point|time|moment|stage} {in the sequence |}{that|when|at which}, +BEFORE
  UNLESS:
    unless: >-
      {except|save|other than} {when|while|whilst|where|if|whenever}, +UNLESS,
      {except|save|other than} {during|for|at} {the |any |such |those |}{time|period} {when|that|as|in which|during which}
  ON_EVENT:
    when: on, upon, by, at, with
    if: in {the |}{event|case} of, {on|upon} the occurrence of, in the event of there being
    while: during, throughout
  THE_TIME:
    when: "{the |}{time|moment|instant|point} {when|that|at which|of|}, when"
  RELATIVE:
    which: that, who
  SO_THAT:
    such that: >-
      so that, in such a {way|manner} that, so {arranged|designed|constructed|placed|sited|positioned|located} that,
      to {ensure|secure} that
    to such a standard that: ""
  IN_ORDER:
    to: so as to, in order to, so {located|positioned|placed|sited|arranged} {as |}to, as to
  CITED:
    mentioned in: "{referred to|described|specified|listed|detailed|set out|named} in"
  AS_IN:
    as described in: >-
      as {mentioned|specified|detailed|set out|provided|laid down|stated|} in, in accordance with,
      in the {manner|way} {described|set out|detailed|specified} in
    as prescribed by: as prescribed in, prescribed {by|in}
  PROVISION:
    itself: paragraph, sub paragraph, schedule, regulation, article, part, section
  OVERRIDE:
    notwithstanding: despite, notwithstanding {anything in|the provisions of}
    subject to: "{except|save} as {provided|mentioned} {in|by}, subject to the provisions of"
  DIAGRAM:
    to diagram: >-
      {of |}{the|a} size{ , colour|} and type {also |}{shown|prescribed|illustrated} in {the upper portion of |}diagram, diagram,
      {as |}{shown|prescribed} {in|by} diagram, {conforming|complying} {to|with} diagram, in accordance with diagram,
      {as |}in diagram, {answering|corresponding} to diagram, {as |}{illustrated|depicted|specified} in diagram,
      {of |}the {type|kind} {shown in|prescribed by|in} diagram

  WHICH:
    the: the said, said, the relevant
    a: an
    its: their, his
    this: these, those, that, such, such a, such an
    each: >-
      every, both, all, {all|both|each} of {the|these|those|its|their}, {all|both} {its|their},
      {all|both} {the|said|the said|these|those|such}, the both, {every|each} one of the, each and every, {each|every} such
    any: >-
      one or {both|other} {of the|}, either or both {of the|}, either, {any|either} one,
      {any|either|any one|either one} of {the|these|those}, any such, any one such
    one: one of {the|these|those}, a single
    at least one: "{at least one|one or more|not less than one|one at least} of the, one or more, not less than one"
    "no": neither, {none|neither} of the, no such
    another: a second, a further
  PRONOUN:
    they: it, them, this, these, each, both, all, both of them, each of them, all of them, he, she
    neither: none, neither of them
    either: either of them, one of them, any of them, one
  MEMBER:
    one: one of {them|which|these}, one {of them |of which |}being, of which one
    the outermost: "{of which |}the {outer|outermost} {one |of which |}"
    each: each of {them|which}, of which each
    the other: "the remaining, {the other|the second} one, the others, the other being, the remainder"

  MANNER:
    and not before: "{and|but} {not before|no sooner|not sooner|no earlier}"
    immediately: >-
      at once, forthwith, without delay, instantly, straight away, straightaway, +IMMEDIATELY,
      without {a|any} {interval|pause|break|delay}
    as soon as possible: as {soon|quickly} as {is |}{possible|practicable}, as soon as may be
    as soon as reasonably possible: as {soon|quickly} as {is |}reasonably {possible|practicable}
    together: simultaneously, in unison, at the same {time|moment|instant}, at one and the same time, +TOGETHER
    then: >-
      thereupon, next, thereafter, afterwards, subsequently, after that, after which, whereupon, following that,
      at the end of that {period|time}, after that {period|time}, finally, once that has happened
    always: at all times, constantly, continuously, permanently
    only: solely
    automatically: of {its|their} own accord, without the intervention of any person, without human intervention, by itself
    under gravity: by gravity, {under|by} the {force|action|effect} of gravity, {under|by} {their|its} own weight
    manually: by hand
    other than by hand: except by hand, otherwise than by hand, save by hand, {except|other than} manually
    locally or manually: locally / manually
    locally: under local control, {from|by|by means of|using} the local control unit
    other than locally: "{except|otherwise than|other than|save} {from the local control unit|under local control|by local control}"
    again: once {more|again}, afresh
    already: ""
    also: as well, too, in addition, likewise
    in any case: in any event
    in that case: in {this|that|such|those|these|such a|such an} {situation|case|event|circumstance}, in which {case|event}
    at any time: ""
    remotely: ""
    normally: in normal {working|operation}, ordinarily, usually, generally
    as necessary: if {necessary|required}, where {necessary|required}, as required
    alternately: in turn, by turns, in alternation
    equally spaced: evenly spaced, at {equal|even} {spacing|interval}, spaced {equally|evenly}
    later in the sequence: ""
    itself: >-
      one after the other, outwards, inwards, horizontally, periodically, securely, sufficiently, away, unaided, independently,
      without recharging, without being recharged, side by side, temporarily, forward
  # Words that join or stress, and add nothing where the grammar lets them stand.
  PADDING:
    numbered: no ., nos ., number
    in the regulations: of the regulations
    if not already done: "if {they have|it has} not already done so"
    itself: >-
      however, nevertheless, as the case may be, in either case, in any circumstance, first, fully, completely, wholly, itself,
      themselves, still, so, apiece, yet, thereof, thereto, duly, namely, that is to say, ever, actually, properly, clearly,
      readily, easily, correctly, of itself, of themselves, overall, safely

  # --- Figures
  BOUND:
    at least: >-
      {a|the} minimum of, minimum, at the least, ≥, > =, at or above, upwards of, as much as, as long as, +MINIMUM
    at most: >-
      {a|the} maximum of, maximum, at the most, ≤, < =, at or {below|under}, up to, {limited|restricted} to,
      up to a maximum of, +MAXIMUM
    more than: over, exceeding, in excess of, >, above, beyond
    less than: under, <, below
  COMPARED:
    more: greater, longer, later, further, farther, higher, wider, faster, larger, deeper, bigger, +MORE
    less: fewer, shorter, sooner, earlier, nearer, closer, lower, narrower, slower, smaller, shallower, thinner, +LESS
  OR_BEYOND:
    at least: or {more|greater|longer|over|above|wider|higher|deeper}, and {over|above}, at {the |}least, {as a |}minimum, or upwards
    at most: or {less|fewer|under|below|shorter|lower}, at {the |}most, {as a |}maximum
  ABOUT:
    about: >-
      approximately, approx, approx ., around, roughly, circa, nominally, some, ~, ≈, {in|of} the {region|order} of,
      an approximate, +ABOUT,
      { , |}or thereabout, or so, { , |}{or |}as {near|nearly} {thereto |}as may be
  TOLERANCE:
    ±: + / -, + -, plus or minus, give or take, {with|subject to} a tolerance of {|±|plus or minus|+ / -}, +TOLERANCE
  EXTREME:
    at least: minimum, least, shortest
    at most: maximum, greatest, longest
  # What is measured, after its figure and as a noun.
  SIZE:
    wide: from kerb to kerb, from edge to edge, in width, width, broad, across, in breadth, of carriageway width, clear width
    long: in length, length
    deep: in depth, depth, from top to bottom
    high: in height, height, tall
    in diameter: diameter
    in radius: radius
    apart: intervals
    in rating: "{in |}nominal rating, rating, nominal"
    thick: in thickness
  QUANTITY:
    wide: width, breadth, clear width
    long: length, total length
    deep: depth
    high: height
    in diameter: diameter
    in radius: radius
    in rating: rating, nominal rating, wattage, rated power
    fast: speed, speed limit
    distance: gap, clearance, space, clear space, horizontal {distance|clearance}, separation, margin
    angle: inclination
    rate: frequency
  PERIOD:
    time: period, interval, delay, duration, period of time, time interval, lapse, pause, length of time
  RELATION:
    from: of, to, away from, clear of, distant from, back from, outwards from, off, out from, from the line of
    before: in front of, in advance of, ahead of, short of, prior to, on the approach side of, on the approach to
    beyond: outside, past
    above: over
    below: beneath, under, underneath
    behind: ""
    itself: north of, south of, east of, west of

  # --- Places and descriptions
  MIDWAY:
    at its centre: "{midway|half way} along {it|its length|}"
  PREP:
    "on": upon
    adjacent to: beside, next to, alongside
    near: near to, close to
    below: beneath, underneath
    above: ""
    before: in front of, in advance of
    towards: toward
    outwards from: outward from, outwards away from
    as close as practicable to: as {close|near|closely} as {is |}{reasonably |}{practicable|possible} to
    at right angles to: perpendicular to, square to
    parallel to: parallel with
    in line with: ""
    short of: ""
    back from: ""
    with: having
    down to: ""
    away from: ""
    further from: farther from, furthest from, further away from
    clear of: ""
    out of: ""
    immediately above: directly above
    immediately below: directly below
    immediately adjacent to: ""
    excluding: other than, except, except for, disregarding, ignoring, not counting, apart from
    in place of: in lieu of, instead of
    as seen by: as viewed by, as seen from
    in charge of: ""
    by means of: using
    itself: >-
      in between, at, in, to, from, without, by, for, across, along, over, under, between, beyond, behind, through, throughout,
      against, into, onto, within, during, including, due to, as to, in addition to, inwards to, around, outside, inside, as,
      opposite, via
  ADJ:
    left-hand: left, left hand side, nearside, near side
    right-hand: right, right hand side, offside, off side
    intermittent: flashing, intermittently flashing
    additional: further, extra
    main: mains, normal mains
    total: ""
    whole: entire, full
    reflectorised: reflectorized
    retro-reflecting: retro {reflective|reflecting}, reflective, reflecting
    standby: stand by, back up, backup, reserve, secondary, auxiliary
    nearer: near, nearest, closer, closest
    northern: north
    southern: south
    eastern: east
    western: west
    visual: visible
    defined: preset, pre-set, predetermined
    made-up: ""
    alternate: alternating
    protecting: protective
    similar: ""
    clear: unobstructed
    weather-proof: ""
    red and white: ""
    lowered: fully lowered
    raised: fully raised
    opposite: opposing
    itself: >-
      red, white, amber, green, yellow, black, blue, steady, audible, electric, electrical, automatic, manual, local, half,
      lifting, double, single, continuous, broken, hatched, standard, suitable, appropriate, sufficient, good, even, reasonably,
      same, other, front, rear, far, normal, independent, separate, directional, individual, moving, operating, monitoring,
      supervising, signalling, viewing, approaching, oncoming, residential, private, public, reduced, duplicate, horizontal,
      vertical, parallel, light, strong, level, circular, semi circular, top, bottom, north east, north west, south east,
      south west, up, down, specified, authorised, illuminated, outermost, overall, central, closed, open, present, failed,
      reasonable, conspicuous, safe, achievable, self illuminated, following, first, last, second, exit, entrance, entry,
      available, necessary, outer, inner, new, existing, adequate, locked, free, fixed, transverse, solid, miniature, remaining,
      equivalent, complete, passenger, freight, bi directional, plastic, stone, swinging, pale, fastest, leading, rising, adjacent,
      outermost, ordinary, next, flush, empty, power operated, shut, preceding, lockable, seaward, landward, bright, tactile,
      uninterruptible, supplementary, paved, metalled, hard, firm, flat, smooth, permanent, temporary, portable, lateral,
      longitudinal, legible, durable, rigid, frangible, self closing, stock proof, anti trespass, two tone, outgoing, incoming,
      uppermost, lowest, highest, nearby, remote, dedicated, direct, emergency, general, current, proper, correct, effective,
      efficient, reliable, adjustable, variable, constant, regular, daily, weekly, monthly, annual, written, competent, qualified,
      trained, responsible, large, slow, heavy, long, low, high, wide, narrow, short, small, pedestrian, vehicular, wooden, timber,
      metal, steel, concrete, rubber, non slip, hinged, mechanical, hydraulic, electronic, digital, live, recorded, identical,
      matching, corresponding, respective, particular, certain, several, various, usual, typical, original, former, later, earlier,
      previous, subsequent, final, third, fourth, upper, middle, lineside, roadside, trackside, uphill, downhill, inbound,
      outbound, northbound, southbound, eastbound, westbound, retro reflectorised, internal, external, natural, artificial,
      unbroken, uninterrupted, intermediate, guilty, liable, summary, alternative
  STATE:
    lowered: >-
      {proved |}{fully |completely |}{lowered|down}, {in|at} {the|their|its|a} {fully |}{lowered|down}{ position|},
      {the |}{fully |}{lowered|down} position, +LOWERED
    raised: >-
      {proved |proved to be |}{fully |completely |}{raised|up|upright}, {in|at} {the|their|its|a} {fully |}{raised|up|upright}{ position|},
      {the |}{fully |}{raised|up} position, +RAISED
    not raised: >-
      in {any|a} position other than {the |}{fully |}raised{ position|}, {out of|away from} the {fully |}raised position,
      {other|otherwise} than {fully |}raised
    elsewhere: "in {any|some} other position, in another position"
    "on": alight, lit, in progress, under way, in operation, in use, operative, working, lighted
    "off": out, dark, unlit, silent
    available: healthy, present, +AVAILABLE
    unavailable: out of {order|service|use}, unserviceable, defective, faulty, inoperative, lost, cut off, interrupted, broken
    at danger: >-
      {set |placed |held |}{at|to} ' danger ', {set|placed|held} {at|to} danger, showing danger, at {stop|red},
      showing a {stop|danger} aspect
    clear: showing a proceed aspect, unobstructed, empty
    obstructed: blocked
    open: ""
    closed: shut
    absent: missing
    where they are: >-
      where {it is|they stand|it stands}, in {their|its} {present|current|existing|then} position, in that position,
      in the position {in which |that |which |}{they|it} {then |}{occupy|are|is|stand|have reached}, stationary
    available and selected: ""
  POSITION:
    lowered: "{the|their|its|a} {fully |}{lowered|down|horizontal} position, the horizontal"
    raised: "{the|their|its|a} {fully |}{raised|up|upright} position, the upright"

  # --- Things
  NOUN:
    barrier: boom, barrier boom, barrier arm, gate arm, +BARRIER
    barrier or attachment: >-
      {barrier|boom}{ ,|} {or|nor|and} {of |}{any|an|its} attachment {thereto|to it|to them|},
      {barrier|boom}{ ,|} {or|nor} {of |}anything {attached|fixed} {thereto|to it}
    barrier machine: barrier mechanism, +BARRIER_MACHINE
    light: lamp, +LAMP
    amber light: amber lamp, amber aspect, +AMBER
    barrier lamp: "{boom|barrier} {light|lamp}, +BARRIER_LAMP, barrier mounted {light|lamp}"
    traffic light signal: >-
      {road traffic|road traffic light|traffic|road|light|road light} signal, rtl, rtl ' s, {road |}traffic light,
      wig wag{ signal|}, +ROAD_SIGNAL
    protecting signal: protecting railway signal, +RAIL_SIGNAL
    audible warning: >-
      audible warning device, audible device, audible signal, sounder, warbler, bell, warning bell, siren, yodel,
      yodel alarm, audible warning unit, {sound|acoustic} {warning|signal}, pedestrian {audible |}alarm, +AUDIBLE
    alarm: audible alarm, buzzer, +ALARM
    raised indication: "{' barrier raised '|barrier raised|barrier up|' barrier up '} indication"
    audible and visual warning: >-
      {audible and visual|visual and audible|audible and visible} {warning|alarm},
      warning {,|} {that is |which is |}both {audible and visual|visual and audible|audible and visible} {,|}
    indicator: visual indicator, +INDICATOR
    failure indication: "{failed|fault} indication, {failure|fault} indicator, +FAILURE_INDICATOR"
    push-button: button, plunger
    “lower” button: >-
      {' lower '|lower} {push |}button, {push |}button marked ' lower ', +LOWER_BUTTON, ' lower ',
      control {to close|for closing} the {road|crossing}
    “raise” button: "{' raise '|raise} {push |}button, {push |}button marked ' raise ', +RAISE_BUTTON, ' raise '"
    “stop” button: "{' stop '|stop} {push |}button, {push |}button marked ' stop ', +STOP_BUTTON"
    “crossing clear” button: >-
      {' crossing clear '|crossing clear} {push |}button, {push |}button marked ' crossing clear ', +CLEAR_BUTTON,
      ' crossing clear '
    automatic lower: auto lower, automatic lowering facility
    “stop” or “raise” button: "' stop ' or ' raise ' {push |}button"
    local control unit: local control, local control panel, +LOCAL_CONTROL
    camera: "{closed circuit television|cctv|television} camera, +CAMERA"
    monitor: "{viewing|television} monitor, screen"
    picture: image, +PICTURE, {television|cctv} picture
    obstacle detector: detector, obstruction detector, {obstacle|obstruction} detection {system|equipment}, +DETECTOR
    obstacle: obstruction, +OBSTACLE
    telephone: phone, +TELEPHONE
    signal box: signal cabin, cabin, +CONTROL_POINT, signalbox
    control centre: >-
      {signal|signalling} control centre, signalling centre, {rail|railway|route} operating centre, operations centre,
      integrated control centre
    control point: crossing control point, monitoring point, supervising point
    power supply: power, supply, {electricity|electrical|electric power|electrical power} supply, electricity, source of {power|electricity|supply}, supply of electricity, power source, +POWER
    main power supply: mains, {main|mains} {power|supply|power supply|electricity supply|electricity}, {main|mains} supply of electricity, public {mains|supply|electricity supply}, +MAINS
    battery: accumulator, +STANDBY
    equipment: apparatus, +EQUIPMENT
    facility: means
    sequence: >-
      {closing|closure|crossing closure|lowering|lower|warning} sequence, closure, sequence of {operation|event},
      sequence {of event |}{to close|for closing|which close|that close|closing} the crossing {to road traffic|to road|to traffic|}, +SEQUENCE
    warning time: period of warning, warning period, +WARNING_TIME
    train: >-
      railway vehicle, rail vehicle, {rail|railway} traffic, +TRAIN,
      {engine , carriage or other vehicle|engine , carriage and other vehicle|engine , carriage or other railway vehicle|engine , carriage or wagon}
    driver's indicator: driver ' s {crossing |}indicator, driver {crossing |}indicator
    driver: train driver, driver of {the |a |each |}train, +DRIVER
    signaller: signalman, signalmen, +SIGNALLER, signalperson, signalwoman
    railway undertaking: >-
      undertaking, undertaker, company, society, +PERSON, railway operator, railway company, infrastructure manager, network rail
    track circuit: +TRAIN_DETECTOR
    traffic sign: sign, +SIGN
    board: +BOARD
    stop board: halt board
    whistle board: whistle sign
    stop line: vehicle stop line, stop line for vehicle, line at which vehicle are to {stop|wait|halt}, vehicular stop line, +STOP_LINE
    pedestrian stop line: pedestrian line, {stop |}line for pedestrian, pedestrian marking, line at which pedestrian are to {stop|wait}, +PEDESTRIAN_LINE
    centre line: centreline, centre line marking, centre marking, +CENTRE_LINE
    edge marking: edge line, edge of {the |}{carriageway|road} {road |}{marking|line}, +EDGE_LINE
    marking: "{road|carriageway} marking, +MARKING"
    cattle guard: >-
      {cattle cum trespass|trespass|anti trespass|cattle and trespass} guard, +CATTLE_GUARD, {anti trespass|trespass} panel
    fence: fencing, +FENCE
    gate: +GATE
    skirt: skirting, +SKIRT
    band: strip, stripe, section, +BAND
    lens: lenses
    lighting: +LIGHTING
    crossing: level crossing, +CROSSING
    carriageway: roadway, +CARRIAGEWAY
    road: highway
    footway: footpath, pavement, footwalk, walkway, {path|way|route} for pedestrian, pedestrian {path|way|route}, +FOOTWAY
    ground: +VERGE
    road surface: "{surface|level} of the {road|carriageway|roadway}, {carriageway|road|highway} {level|surface}"
    footway surface: "{surface|level} of the footway, footway level"
    approach: "{road |}approach to {the crossing|it}, road approach"
    railway approach: "{railway|rail} approach to {the crossing|it}, rail approach"
    front: leading end, front end, front part, leading vehicle
    tip: free end, outer end, extremity, +TIP
    centre: middle, mid point, mid span, centre point, mid length, crown
    top: "{uppermost|upper|top} {surface|edge|face}, highest point"
    underside: "{lower|lowest|bottom} {edge|surface}, bottom, under side"
    underclearance: under clearance, {gap|clearance|space|clear space} {beneath|under|underneath|below}
    clear exit: clear {passage|way}, exit, passage for {road |}{traffic|vehicle}
    far edge: "{opposite|further|farther|far} {edge|kerb|margin}"
    part: portion
    dimension: ""
    keyswitch: key switch
    handsignal: hand signal
    rail: running rail
    start: commencement, beginning
    edge: kerb, kerb line, margin
    running edge: ""
    road light: road lamp
    speed limit: limit, crossing speed
    speed restriction: ""
    warbling rate: warble rate, rate of {warble|warbling}, rate of the warble
    sound output: volume, sound level, loudness
    hours of darkness: darkness
    traffic: road traffic
    light-emitting diode: led
    fault: defect
    rear: back
    material: sheeting
    strike-in point: ""
    automatic sequence: "{automatic lower / |}stowmarket sequence"
    latch post: ""
    itself: >-
      signal, line, side, end, face, post, pivot, point, surface, railway, rail, track, treadle, platform, station, installation,
      device, mechanism, machine, attachment, screening, guard, design, size, colour, type, box, cabinet, door, direction,
      position, condition, standard, level, space, area, run off, danger, person, pedestrian, vehicle, operator, attendant, user,
      department, secretary of state, adjustment, alignment, distortion, fracture, wind pressure, visibility, day, night, time,
      period, operation, control, maintenance, provision, notice, writing, requirement, regulations, capacity, arrow, stud, plate,
      target, disc, symbol, lantern, word, restriction, advance warning, warning, stop, whistle, horn, indication, junction,
      property, lane, caravan park, skew, route, relay, intervention, stand, halt, caution, aspect, arrangement, system, security,
      access, use, record, repair, padlock, key, latch, framework, member, reservation, accommodation, extent, separation,
      instruction, charge, movement, understanding, issue, return, works, contractor, staff, horizontal, vertical, verge,
      construction, wall, hinge, island, kiosk, unit, panel, lowering, raising, proving, hand, pair, wicket, stile, logger,
      recorder, circuit, camera, allowance, rise, descent, source, generator, order, event, way, authority, crew, controller,
      engine, tape, instrument, corner, half, case, following, travel, flash, room, object, place, whole, tail, workstation,
      control room, control office, office, display, foot, cattle, trespasser, livestock, animal, letter, lettering, cross, legend,
      background, border, bulb, filament, brightness, beam, radar, laser, zone, scan, test, self test, paving, kerb stone, tree,
      hedge, vegetation, land, view, sight, daylight, sunset, sunrise, dusk, dawn, flag, man, gatepost, gateway, path, cycleway,
      cycle, cyclist, wheelchair, public, highway authority, traffic authority, consent, approval, inspection, report, log, book,
      register, copy, plan, drawing, map, number, name, detail, information, message, call, permission, request, reason, purpose,
      need, risk, safety, hazard, injury, damage, weather, wind, snow, ice, water, drainage, gradient, slope, profile, hump, deck,
      decking, sleeper, ballast, boundary, building, hut, housing, cover, hood, visor, backboard, bracket, pole, column, mast,
      foundation, base, counterweight, pedestal, motor, pump, cable, wire, switch, lever, handle, lock, bolt, chain, spring,
      sensor, axle counter, interlocking, computer, software, link, connection, network, service, duty, shift, hour, week, month,
      year, date, occasion, stage, step, phase, state, mode, form, manner, pattern, row, set, group, quarter, tone, note, pitch,
      sound, noise, output, intensity, approach lane, bell push, entrance, mouth, bend, curve, bridge, loop, siding, goods, wagon,
      carriage, locomotive, cab, member of staff, technician, engineer, keeper, crossing keeper, police, child, road user,
      motorist, passage, elevation, anything, cause, offence, fine, conviction, scale

  # --- What happens. DEED is the same as a noun.
  VERB:
    scan: sweep
    start: begin, commence, initiate, +START
    continue: go on, carry on, persist
    remain: stay
    keep: hold, retain
    show: display, exhibit, appear, +SHOW
    light: illuminate, light up, come on, switch on, turn on, re illuminate, relight, come back on, switch back on
    sound: ring, +SOUND
    go out: extinguish, switch off, turn off, go off, put out, silence, fall silent, cancel, +EXTINGUISH, go dark
    stop: halt, cease, end, come to {a|an immediate} {stop|halt|stand|standstill}, +STOP
    lower: descend, fall, drop, {come|go|move} down, +LOWER
    rise: ascend, {go|move|come} up, +RISE
    raise: lift
    operate: work, function, run, activate, actuate, trigger, bring into operation, set in {operation|motion}, set {off|working|going}, +OPERATE
    reach: arrive at, achieve, attain, get to, +REACH
    pass: go past
    proceed: go forward, move forward
    press: push, depress, +PRESS
    fail: break down, +FAIL, develop a fault, become defective, malfunction
    rectify: repair, remedy, put right, correct, make good, +RECTIFIED
    overrun: run past, +OVERRUN
    dislocate: displace, dislodge, +DISLOCATED
    occur: happen, take place, arise
    elapse: expire, go by
    increase: quicken, speed up
    go faster: change to a {faster|quicker} {tone|rate|warble}
    clear: show a proceed aspect
    stick: jam
    provide: install, erect, set up, +PROVIDE, instal
    locate: position, site, situate, place, set back, lay out
    incline: lean, tilt, slope, depart
    maintain: ""
    fit: equip
    ensure: make sure, procure
    omit: leave out, skip, bypass
    prevent: inhibit
    limit: restrict
    permit: allow
    approach: strike in
    fix: affix
    open: reopen
    reckon: count
    energise: energize
    de-energise: de energize
    handsignal: hand-signal
    lay: lay down
    consist: comprise
    stand: stand back
    extend: "{run|extend|carry} back"
    replace: take the place of, succeed
    give way to: give place to
    cross: traverse
    treat: regard, deem
    enter: enter {on|upon|onto}
    unlock: unpadlock
    lock: padlock
    itself: >-
      flash, warble, arrive, occupy, leave, release, take, last, complete, move, return, bring, travel, drive, exceed, give,
      indicate, have, close, secure, interrupt, lose, detect, restart, add, pivot, mount, mark, attach, connect, make, make up,
      face, angle, align, direct, adjust, carry, bear, contain, include, form, divide, space, measure, guard, cause, suit, reduce,
      ascertain, see, control, interlock, fence in, implement, select, set, follow, prove, require, comply, observe, inspect, meet,
      sign, signify, remove, lodge, apply, paint, arrange, approve, lie, come, go, project, encroach, rate, supply, hang, shield,
      protect, resume, finish, taper, use, obstruct, monitor, report, inform, tell, enable, sustain, power, separate, rest,
      preserve, receive, wait, alert, warn, construct, stripe, restore, suffer, intervene, confirm, feed, precede, find, flank,
      border, colour, distinguish, define, pave, screen, cover, house, enclose, adjoin, abut, span, block, match, suffice, serve,
      back up, recharge, renew, clean, trim, cut, drain, test, check, examine, investigate, record, log, notify, send, speak, call,
      answer, ask, obtain, grant, authorise, instruct, caution, advise, satisfy, learn, know, read, hear, view, watch, look, let,
      help, turn, swing, slide, pull, throw, emit, reflect, aim, deter, discourage, supplement, afford, offer, widen, build,
      design, agree, accept, consult, state, identify, request, attend, employ, wind, pump, force, strike, knock, damage, trap,
      escape, vary, differ, change, revert, alter, disregard, ignore, withhold, reset, deal, quit, contrive, diminish, contravene,
      combine, balance
  DEED:
    fail: failure, loss, fault, interruption, breakdown
    start: beginning, commencement, initiation, onset
    show: "{first |}{display|exhibition|flash|flashing}, first showing, showing, illumination, first illumination, appearance, first appearance, lighting"
    go out: extinction, extinguishing, extinguishment, going out
    lower: descent, lowering, fall
    rise: ascent, raising, rising, opening
    move: travel, movement, first movement
    reach: arrival
    pass: passage, passing
    operate: operation, activation
    occupy: occupation
    approach: ""
    detect: detection
    intervene: intervention
    press: pressing

# A verb's past participle and its "-ing" form, and then any past tense, where the plain rule would misspell them.
irregular:
  hand-signal: hand-signalled hand-signalling
  handsignal: handsignalled handsignalling
  deal: dealt dealing
  scan: scanned scanning
  sweep: swept sweeping
  stick: stuck sticking
  jam: jammed jamming
  begin: begun beginning began
  go: gone going went
  come: come coming came
  fall: fallen falling fell
  rise: risen rising rose
  show: shown showing showed
  light: lit lighting
  relight: relit relighting
  ring: rung ringing
  keep: kept keeping
  hold: held holding
  put: put putting
  set: set setting
  get: got getting
  run: run running
  overrun: overrun overrunning
  bring: brought bringing
  break: broken breaking
  make: made making
  take: taken taking
  arise: arisen arising
  leave: left leaving
  drive: driven driving
  give: given giving
  have: had having
  lose: lost losing
  lay: laid laying
  bear: borne bearing
  see: seen seeing
  meet: met meeting
  stand: stood standing
  lie: lain lying
  hang: hung hanging
  tell: told telling
  speed: speeded speeding
  stop: stopped stopping
  strike: struck striking
  feed: fed feeding
  find: found finding
  drop: dropped dropping
  skip: skipped skipping
  fit: fitted fitting
  equip: equipped equipping
  omit: omitted omitting
  permit: permitted permitting
  occur: occurred occurring
  travel: travelled travelling
  control: controlled controlling
  cancel: cancelled cancelling
  cut: cut cutting
  trim: trimmed trimming
  span: spanned spanning
  log: logged logging
  send: sent sending
  speak: spoken speaking spoke
  know: known knowing knew
  read: read reading
  hear: heard hearing
  let: let letting
  swing: swung swinging
  slide: slid sliding
  throw: thrown throwing threw
  emit: emitted emitting
  deter: deterred deterring
  build: built building
  wind: wound winding
  trap: trapped trapping
  withhold: withheld withholding
  reset: reset resetting
  abut: abutted abutting
  agree: agreed agreeing
  instal: installed installing
