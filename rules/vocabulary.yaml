# Tags beyond those that lexicon.yaml gives: for phrases of one kind that do not mean the same, and for those with several senses.
# The longest phrase wins, and a phrase under several tags gets them all.
# {a|b|} gives alternatives. Case, a plural "s" and hyphens are ignored, so "boom light" covers "Boom-lights".
vocabulary:
  # --- Grammar
  MANDATORY: >-
    cannot, can, is then to, is also to, is not to, is only to, are then to, are also to, are not to, are only to,
    is the duty of
  OPTIONAL: need
  NEG: >-
    {is|are} not to, incapable, not, no, nor, neither, never, cannot, none, nothing, at no {time|point|place},
    in no case, nowhere
  AND: and, but, as well as, together with, whereupon
  OR: or, nor, and / or
  DET: the, a, an, any, each, every, all, both, no, neither, either, this, these, that, those, such, its, their, another
  PRONOUN: >-
    thereof, it, they, them, this, these, those, each, both, their, its, there, said, that, such, neither, either, he,
    she
  PREP: >-
    of, to, on, in, at, by, for, from, with, across, along, over, above, below, between, towards, toward, into, onto,
    beyond, under, beneath, than, upon, through, beside, per, against, behind, near, past, as, within
  RELATIVE: which, who, whose, whereof, whereby, whom
  BE: be, is, are, been, being, was, were, has, have, had, do, does, become, {is|be} at the crossing
  IF: >-
    if, in the event of, in {the |}case of, in the absence of, {on|upon} the {occurrence|happening} of,
    in {any|either|each} of the following {event|case|circumstance}
  WHEN: >-
    so soon as, when, whenever, as soon as, after, upon, following, immediately {after|upon|on|following|when|that},
    at the moment when, at the moment that, at the moment at which, at the moment, at the instant when,
    at the instant that, at the instant at which, at the instant, the {moment|instant}, at which {time|point|moment},
    whereupon, on {learning|being|receiving|becoming|hearing|finding|seeing|reaching|approaching|receipt of}
  WHILE: >-
    {for|during|throughout} the {whole of the|whole|entire|} {time|period} {that|when|for which|during which|in which},
    while, during, as long as, throughout, at all times at which, at all times when, at all times that
  BEFORE: before, prior to, in advance of, ahead of
  UNLESS: except, except during, except for, save during, save that, other than during
  ONLY: >-
    {is|are} only to, only, solely
  THEN: >-
    {is|are} then to, then, thereupon, next, thereafter, afterwards, subsequently, in turn, later,
    at which {time|point|moment}, whereupon, finally,
    {on|at|upon|after|from} the {expiry|end} of {that|this} {period|time|interval},
    after {that|this} {period|time|interval}, {as soon as|when} that {period|time} {ends|has ended|expires}
  IMMEDIATELY: >-
    without {a |any |}{break|pause|interval|interruption}, directly, so soon as, immediately, as soon as,
    immediately {after|upon|on|following|when|that}, the {moment|instant},
    at the {moment|instant} {when|that|at which|}
  VAGUE: >-
    as {soon|quickly|close|closely|near|nearly|light|far} as {is |}{reasonably |}{possible|practicable}, as necessary,
    abnormally long, unusually long, unduly long, a {defined|reasonable|preset|predetermined|set} {time|period},
    adequate, suitable, from time to time, good and even, as soon as may be
  UNUSUALLY_LONG: >-
    {abnormally|unusually|unduly|excessively} {long|slow}, too long, longer than {normal|usual}
  SO_THAT: >-
    such that, so that, ensure that, secure that, {arranged|designed|controlled|interlocked} {so |}that,
    in such a way that, so {placed|sited|arranged|designed|positioned|controlled|interlocked|located} that
  POSSIBLE: incapable, possible, capable, able, impossible
  # Set phrases, listed so that their words take no tags of their own.
  ASIDE: >-
    take place, if {they are |it is |}already {down|lowered|up|raised}, during {a|the|any} closure,
    where {they are|it is|they stand}, once {more|again}, that is to say, as the case may be,
    {if|where|when|as} {necessary|required|practicable|possible|appropriate|provided|fitted},
    if {they are |it is |}not already {lowered|down|so|showing|lit|sounding|done so},
    unless {they are |}already {lowered|down}, however, in either case, as follows, in addition, the following,
    {by|under} gravity, under {their|its} own weight, other than by hand, except by hand, not only, where it is,
    in any {event|case}, when {lit|illuminated|showing|operating|alight|in use}, a pause, light emitting diode,
    right angle, full {width|length|depth|distance}, in that case, at any time, {place|point|position} marked,
    if {they have|it has} not already done so
  SEQUENCE: >-
    the following to {take place|happen|occur}, {manner|order|sequence} following,
    {the |}following {order|sequence|step|manner|way|stage|event|operation}, {this|that} order of {event|operation},
    cycle, closing cycle, closure cycle, warning cycle, lower cycle, lowering cycle
  APPLIES: applies {where|if|when|whenever}
  SEQUEL: after which, following which, in which {event|case}
  NUMBERED: >-
    paragraph, sub paragraph, article, schedule, section, regulation, diagram, class, chapter, part, bs, en, no .,
    number, type, table, figure, item, route, platform, grid reference, british standard, category, grade, step

  # --- Who and what
  SIGNALLER: crossing {keeper|operator}, controller
  PERSON: >-
    operator, driver, train driver, attendant, keeper, user, person, department, authority, board of, council, crew,
    shunter, staff, owner, crossing attendant, iarnród éireann,
    trainman, minister, lineman, technician, engineer, employee
  DRIVER: trainman
  TRAIN: engine, locomotive, tram, tramcar, rolling stock, carriage
  ANOTHER_TRAIN: >-
    {another|second|further|other|following|subsequent} {approaching |}{train|railway vehicle}, two trains,
    more than one train, successive trains
  TRAIN_DETECTOR: >-
    treadle, axle counter, strike in {point|}, train detection {equipment|system|}, wheel {sensor|detector}
  BARRIER: half barrier, {lifting|full|road} barrier
  HALF_BARRIER: half barrier
  FULL_BARRIER: full barrier, manually controlled barrier
  ENTRY_BARRIER: >-
    {left hand|left hand side|left|nearside|near side|entrance|entry|facing|leading|first} {barrier|boom},
    first pair {of barrier|}, {entrance|entry|nearside} pair
  EXIT_BARRIER: >-
    {right hand|right hand side|right|offside|off side|exit|trailing|remaining|second|other two} {barrier|boom},
    {second|other|exit|offside} pair {of barrier|}
  BARRIER_MACHINE: barrier pedestal, barrier post, operating mechanism
  BARRIER_LAMP: electric {lamp|light}
  LAMP: light, aspect, led, light unit
  AMBER: amber, {amber|yellow} {road |traffic |warning |}{light|lamp|aspect|signal}, amber {period|phase|sequence}
  RED_LIGHT: >-
    red {flashing |intermittent |}{road |traffic |road traffic |warning |stop |traffic light |}{light|lamp|aspect|signal|rtl},
    {flashing|intermittent} red,
    {flashing|intermittent} red {road |traffic |road traffic |warning |}{light|lamp|aspect|signal}, red flash
  GREEN_LIGHT: green {light|lamp|aspect}
  MINIATURE: miniature, miniature {stop|warning} light
  ROAD_SIGNAL: road light, warning light
  SIGNAL: signal
  AUDIBLE: warning device, warning tone
  DRIVER_LIGHT: >-
    white {flashing |}{light|lamp|aspect|indication},
    {driver|driver ' s} {crossing |white |}{indicator|light|lamp|signal}, {change|changed|turn} {from red |}to white,
    flash white
  RAIL_SIGNAL: protective signal, railway signal, rail signal, stop signal, signal protecting
  ALARM: >-
    audible and {visual|visible} {warning|alarm}, {visual|visible} and audible {warning|alarm},
    warning , both {audible and visible|audible and visual|visual and audible|visible and audible}
  INDICATOR: indication, visual indication, indicated, indicate, indicating, display panel
  FAILURE_INDICATOR: failed indicator
  BUTTON: button, push button, plunger
  LOWER_BUTTON: >-
    lower control, lower ' button, lower ' push button, lower ' control,
    {button|push button} marked {|' }lower
  RAISE_BUTTON: >-
    raise control, raise ' button, raise ' push button, raise ' control,
    {button|push button} marked {|' }raise
  CLEAR_BUTTON: >-
    crossing clear control, crossing clear ' button, crossing clear ' push button,
    crossing clear ' control, {button|push button} marked {|' }crossing clear
  STOP_BUTTON: >-
    stop control, stop ' button, stop ' push button, stop ' control, {button|push button} marked {|' }stop
  LOCAL_CONTROL: local operation, manual {operation|control}, {operated|worked|controlled} {locally|manually}
  CAMERA: cctv, closed circuit television
  PICTURE: monitor, {viewing|television} monitor, screen
  DETECTOR: obstacle detection, obstruction detection, radar, lidar, scanner
  OBSTACLE: obstructed
  CONTROL_POINT: >-
    control {point|centre|room|office}, signalling {centre|control centre}, monitoring point, workstation
  MAINS: >-
    mains,
    {main|mains|public|normal|primary} {power|power supply|supply|electricity|electricity supply|electrical supply}
  POWER: power, supply
  STANDBY: >-
    standby, stand by, back up, generator, reserve,
    {standby|stand by|reserve|back up} {supply|power|power supply|battery},
    {secondary|second|alternative|auxiliary|emergency} {source|supply|power supply}
  TOTAL: total, complete, completely, totally, all, both, whole, every, altogether
  EQUIPMENT: >-
    installation, system, device, {logic|electronic} controller, control, arrangement, facility, means, appliance,
    circuit, mechanism, crossing equipment, protective equipment, interlocking
  SIGN: sign, notice, plate, warning sign, nameplate, name plate
  BOARD: target, marker, {speed|speed restriction|warning|advance warning|stop|whistle} board
  STOP_LINE: >-
    transverse line, stop marking, line at which {vehicle|traffic|road vehicle} {is|are} to {stop|wait|halt}
  PEDESTRIAN_LINE: pedestrian give way line, pedestrian stop marking, give way line
  CENTRE_LINE: warning line, centre of carriageway marking, double {white|continuous|continuous white} line
  MARKING: marking of, marking, line, marked, hatching, box marking, yellow box, tactile {paving|surface}
  ARROW: arrow
  STUD: stud
  CATTLE_GUARD: >-
    {cattle|trespass|cattle cum trespass|anti trespass|cattle and trespass} {guard|grid|panel}, grid
  GUARD: guard, screening, screened, guarded, cover, housing
  FENCE: fenced, railing
  GATE: wicket, wicket gate, stile
  SKIRT: curtain
  BAND: stripe, banded, striped, red and white {section|panel|length}
  REFLECTIVE: retro {reflecting|reflective}, reflective, reflecting, reflector
  LENS: lens, lenses, diameter
  LIGHTING: lighting, floodlight, floodlighting, floodlit, street light, street lamp, floodlamp
  LOGGER: >-
    {event|data} {recorder|logger}, recorder, logger
  CROSSING: crossing
  CARRIAGEWAY: road, highway, lane
  VERGE: verge, margin, made up ground, shoulder, strip of {ground|land}, made up
  SURFACE: surface, road surface, surfacing, decking, deck
  RAIL: rail, running edge, track, railway, running rail
  TIP: end of {each|the|a} {barrier|boom}, its end, {far|extreme} end
  WAY_OUT: passage of, exit, passage, clear {exit|passage|width|way|space|opening}, way out, unobstructed, escape
  TOP: top, uppermost, upper, highest, top {surface|edge}, {upper|uppermost} {surface|edge|face}
  UNDERSIDE: >-
    under clearance, underside, underneath, beneath, lowest, lower {edge|surface}, bottom,
    {gap|space|clearance} {under|below|beneath|underneath|between}
  HORIZONTAL: to the horizontal {position|}, horizontal
  DARKNESS: after {dark|dusk|sunset|nightfall}, during {the hours of |}darkness, darkness, dark, night, dusk, sunset

  # --- What happens
  PROVIDE: >-
    be provided that, provided, fit, fitted, place, placed, mount, mounted, equip, equipped, pivot, pivoted, marked,
    mark, laid, lay, located, sited, positioned, situated, fixed, affixed, attached, connected, constructed, painted,
    supplied, hung, implemented, provision, marking of, erection, installation of, spaced, furnished, attach, affix,
    fix
  PROVISION: be provided that, provided, installed, fitted, erected, equipped, furnished
  DESCRIBE: >-
    contain, house, face, extend, consist, comprise, conform, bear, carry, made of, constructed, display, coloured,
    capable, incorporate, include, stand
  UPKEEP: >-
    maintain, maintained, repair, maintenance, cleaned, clean, inspect, inspected, tested, test, examined, record,
    recorded, notify, notified, notice in writing, report, reported, inform, informed, comply, vegetation, drained,
    working order, good {order|condition|repair}, trained, observe, cut back, trimmed, hedge, obscure, obscured,
    renewed, legible, {kept|keep} {clear|free} {of|from}, inspection, entered in a {book|register|log}
  START: beginning, start, commencement, first, initiation, onset
  OPERATE: operate, operating, operation, activation, work, working
  SHOW: >-
    lighted, relit, show, showing, lit, light up, illuminate, illuminated, illumination,
    re {illuminate|illuminated|light|lit}, flash, flashing, display,
    {switch|switched|turn|turned|come|come back|remain|stay} on, alight, given, give, red flash, resume flashing,
    {change|changed|turn} {from red |}to white, flash white, resume, take the place of
  SOUND: heard
  EXTINGUISH: >-
    {remain|stay|kept} {out|off|dark|unlit}, extinction, go out, going out, cut off, cease, ceased, silent, end,
    ended, unlit, withheld, suppressed, discontinued
  STOP: >-
    stop, halt, {to|at} a {stand|standstill|stop|halt}, arrested,
    in the position {in which|which|that|} {they|it} {then|} {occupy|are|is|stand},
    in {whichever|whatever} position {they|it} {then|} {occupy|are|is|stand}
  LOWER: lower, lowering, descent, fall, start down, downward
  LOWERED: >-
    reach the horizontal, to the horizontal {position|}, lowered, down, fallen, horizontal position, fully descended
  RISE: rise, rising, raise, raising, lift, lifting, ascent, upward
  RAISED: >-
    stand fully raised, stand in the {fully |}raised position, stand {raised|upright}, raised, up, vertical position,
    upright position, fully risen
  CLOSE: close, closed, closing, closure, shut
  OPEN: reopen, open, opened, opening, re open, re opened, reopening, re opening
  KEEP: >-
    {remain|stay|kept} {out|off|dark|unlit}, left in, persist, stand fully raised,
    stand in the {fully |}raised position, stand {raised|upright}, continue, continuing, remain, stay, kept, keep, held,
    hold, go on, carry on, at all times, {remain|stay} on, retained
  TAKE: take, taking, taken, occupy, occupying, last, lasting, complete, completed, completing, duration
  REACH: >-
    reach the horizontal, reach, arrive, arrived, arriving, arrival, enter, entered, entering, return, returned,
    {is|be} at the crossing
  APPROACH: >-
    approach, approaching, approached, occupy, occupied, occupation, {strike|struck|striking} in, detected, detect,
    detection
  PASSED: >-
    passed, pass, passing, {passed|pass|passing|is|are} clear, cleared the crossing, clear the crossing,
    clear of the crossing, left the crossing, leave the crossing, gone, passage of,
    {is|are} off the {road|crossing|carriageway}, drawn clear
  PROCEED: proceed, proceeding, {pass|go|move|run|driven|drive|travel} {over|on to|onto|across}, cross, enter
  CLEAR: clear, cleared, clearing, release, released, {proceed|clear} aspect, unobstructed
  DANGER: danger, {stop|danger} aspect, at {stop|red}
  PRESS: select, selected, press, pressing
  ELAPSE: elapse, elapsed, interval, delay, period, separate
  FASTER: >-
    increase, increased, faster, quicken, quickened, quicker, more {rapid|rapidly|quickly},
    {change|changed|alter} {in |its |their |}{tone|character|note|pitch|rate}
  AUTOMATIC: automatic, automatically
  OMIT: omit, omitting, omitted, without, skipping, with no
  AVAILABLE: available, present, intact
  FAIL: >-
    in the absence of, lose, {is|are|be|been} {out|dark|unlit}, fail, failed, failure, fault, faulty, defect,
    defective, lost, loss, interrupted, interruption, out of order, inoperative, unavailable, cut off,
    stick, stuck, jam, jammed, not working, damaged, deprived, breakdown, out of {service|use}, unserviceable, blown,
    unresolved, unrepaired, {cease|stop|ceased|stopped} {to work|working|to function|functioning},
    found {dark|unlit|out}, sticking
  RECTIFIED: restored, reset, attended to
  OVERRUN: overran, {pass|passed} at danger, spad
  DISLOCATED: knocked, struck, out of {line|alignment|position}, forced, displacement, dislocation
  PLATFORM: platform
  SPEED: speed, speed {limit|restriction}

  # --- Measures
  LESS: nearer, closer, lower than, <
  MORE: further, >
  OVER: over, above, beyond, exceed, exceeding, exceeded, in excess of, outside
  MINIMUM: at {the |}least, minimum, min, least, shortest, at the earliest
  MAXIMUM: at {the |}most, maximum, max, {speed |}limit of, greatest, longest, at the latest
  ABOUT: >-
    approximate, around, nominal, or as closely thereto as may be, or as closely as may be,
    as closely thereto as may be, as closely as may be
  TOLERANCE: tolerance of {|±|plus or minus|+ / -}
  FILLER: >-
    a, an, the, of, further, distance, period, time, height, width, length, depth, speed, angle, rate, total, point,
    interval, clear, full, additional, diameter, duration, for, by, at, to, be, is, overall, continuous, rating,
    another, gap, margin, :, ., -, first, last
  LONG: long, length
  SIDEWAYS: >-
    horizontally, laterally, sideways, clearance, lateral, displaced, project, encroach, {clear|set back} {of|from},
    {horizontal|lateral} {clearance|distance}, set back, back from

  # --- The Order speaking of itself
  FORMAL: >-
    may be cited, be cited as, {come|came|enter} into {operation|force|effect}, revoked, revoke, {not|cease to} apply,
    {cease to have|take|have} effect, be {construed|read|interpreted}, interpretation act,
    {has|have} the {same |}meaning, any reference, reference {in this|to}, is suspended, are suspended, disapplied,
    this order {applies|extends}, be understood
  EXCEPTS: >-
    {not|cease to} {apply|have effect}, {has|have} effect {as if|as though|subject to|only}, notwithstanding, nothing in this,
    {is|are|be} {suspended|disapplied|waived}, be {read|construed} {as if|as though|subject to}, {apply|applies} only
  AMEND: >-
    amended, amend, substitute, substituted, insert, inserted, there shall be {added|omitted}, be {omitted|deleted},
    varied as follows, delete
  DEFINE: >-
    ' {means|include}, ' , means, in this {order|schedule|part|article|paragraph}
  DEEMED: >-
    be {taken|deemed|treated|regarded} {to be|as|to have}, {is|are} {taken|deemed|treated|regarded} {to be|as|to have}

# A group is a tag that each of its members also carries.
groups:
  MODAL: [MANDATORY, ADVISORY, OPTIONAL]
  AND: [SEQUEL]
  THEN: [SEQUEL]
  IF: [APPLIES]
  CONJ: [AND, OR]
  MARKER: [IF, WHEN, WHILE, UNTIL, BEFORE, UNLESS]
  BARRIER: [ENTRY_BARRIER, EXIT_BARRIER, HALF_BARRIER, FULL_BARRIER]
  BUTTON: [LOWER_BUTTON, RAISE_BUTTON, CLEAR_BUTTON, STOP_BUTTON]
  TRAIN: [ANOTHER_TRAIN]
  PERSON: [DRIVER, SIGNALLER]
  INDICATOR: [FAILURE_INDICATOR]
  POWER: [MAINS]
  MARKING: [STOP_LINE, PEDESTRIAN_LINE, CENTRE_LINE, EDGE_LINE, ARROW, STUD]
  LIGHT: [LAMP, AMBER, RED_LIGHT, GREEN_LIGHT, BARRIER_LAMP, DRIVER_LIGHT, ROAD_SIGNAL]
  ACTOR: [LIGHT, BARRIER, AUDIBLE, RAIL_SIGNAL, SIGNAL, ALARM, INDICATOR, PICTURE, SEQUENCE, TRAIN, TRAIN_DETECTOR, BUTTON, POWER, DETECTOR, OBSTACLE, DRIVER]
  DEVICE: [LIGHT, BARRIER, BARRIER_MACHINE, AUDIBLE, RAIL_SIGNAL, SIGNAL, ALARM, INDICATOR, PICTURE, CAMERA, BUTTON, POWER, STANDBY, DETECTOR,
    TELEPHONE, SIGN, BOARD, MARKING, CATTLE_GUARD, GUARD, FENCE, GATE, SKIRT, BAND, LENS, LIGHTING, LOGGER, TRAIN_DETECTOR, LOCAL_CONTROL, TIP, MINIATURE]
  THING: [DEVICE, ACTOR, PERSON, EQUIPMENT, CARRIAGEWAY, FOOTWAY, VERGE, SURFACE, CROSSING]
  DYNAMIC: [START, OPERATE, SHOW, SOUND, EXTINGUISH, STOP, LOWER, LOWERED, RISE, RAISED, KEEP, CLEAR, DANGER, FASTER, CLOSE, OPEN]
  ACTION: [DYNAMIC, REACH, APPROACH, PASSED, PROCEED, PRESS, AVAILABLE, FAIL, RECTIFIED, OVERRUN, DISLOCATED, TAKE, ELAPSE]
