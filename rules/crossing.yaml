# What the reader knows of crossings, beside the happenings of events.yaml and the measures of measures.yaml.
# Words are the lexicon's names, and facts are those of docs/controller.md.
crossing:
  facts:
    # What a sequence opens with, as soon as it is set off.
    first_steps: amber.on, audible.on, warning.on, !green.on
    # Steps that go on beside the others, so that no "then" or "later" counts from them.
    alongside: audible.on, warning.on, pedestrian_light.on, barrier_lamps.on
    # Lights that may not show unless what they are said to indicate is so.
    tell_tales: driver_light.on
    # Each is one of the two states of a switch, so that "not" one is the other.
    switches: mains.failed, signal.clear
    # These say how things have been left, and set nothing off.
    settings: route.unset, automatic_lower.off
    # What happens to a crossing, which no Order can command.
    inputs: >-
      button.lower, button.raise, button.crossing_clear, button.stop, button.local_lower, button.local_raise, mains.failed,
      !mains.failed, power.failed, fault.rectified, platform.occupied, obstacle.detected, detector.failed, red_lamps.failed,
      red_side.failed, movement.overdue, !automatic_raising.off, !route.unset, !automatic_lower.off
    # Conditions that need no monitor: every step comes in a closure, and every answer to a fault lasts until it is put right.
    without_saying: train.approaching, button.lower, platform.occupied, warning.on, train.second, fault.rectified

  pairs:
    # Where each movement ends.
    ends_in:
      barriers.lowering: barriers.lowered
      barrier.lowering: barrier.lowered
      exit_barrier.lowering: exit_barrier.lowered
      barriers.raising: barriers.raised
      exit_barrier.raising: exit_barrier.raised
    # What ends a state that is to last for some time.
    ended_by:
      barriers.raised: barriers.lowering
      barriers.lowered: barriers.raising
      amber.on: "!amber.on"
      red.on: "!red.on"
      green.on: "!green.on"
      audible.on: "!audible.on"
      alarm.on: "!alarm.on"
      scan.on: "!scan.on"
      barrier_lamps.on: "!barrier_lamps.on"
      driver_light.on: "!driver_light.on"
      driver_red.on: "!driver_red.on"
      pedestrian_light.on: "!pedestrian_light.on"
      failure_indicator.on: "!failure_indicator.on"
    # The state that shows an order obeyed.
    outcome:
      barriers.lowering: barriers.closing
      barrier.lowering: barriers.closing
      exit_barrier.lowering: exit_barrier.closing
      barriers.raising: barriers.opening
      exit_barrier.raising: exit_barrier.opening
      barriers.stopped: "!barriers.moving"
    # What "shall remain" keeps so.
    kept:
      barriers.lowered: "!barriers.raising"
      barrier.lowered: "!barriers.raising"
      barriers.raised: "!barriers.lowering"
      exit_barrier.raised: "!exit_barrier.lowering"
      barriers.lowering: "!barriers.stopped"
      barriers.stopped: "!barriers.moving"
    # How an event is seen to be so, by an indicator or by a driver's light.
    seen:
      red.on: red.showing
      warning.on: red.showing
      barriers.lowering: barriers.closing
      barrier.lowering: barriers.closing
    # The state in which a fault comes, where its words give an event.
    meanwhile:
      barriers.lowering: barriers.closing
      barrier.lowering: barriers.closing
      "!barriers.lowering": barriers.raised
    # "A after B" says no more than A, where B is the only way to A that the other cases leave.
    implies:
      barriers.raised: button.raise
    # The indicator for each thing that the signaller is shown.
    indicator_of:
      barriers.raised: raised_indicator.on
      barriers.lowered: lowered_indicator.on
      "!mains.failed": mains_indicator.on
      mains.failed: "!mains_indicator.on"
      red.on: red_indicator.on
      red.showing: red_indicator.on
      red.proved: red_indicator.on

  verbs:
    # These only tie a thing to its measure.
    measuring: >-
      be, extend, stand, lie, locate, measure, travel, dislocate, incline, come, project, encroach, rate, go, reach, continue,
      rest, operate, apply, have, show, flash, proceed, pass, cross, drive, observe
    # These call for their object, and these for their subject.
    having: have, carry, bear, include, contain, provide, fit, mark, lay, hang, mount, fix, attach
    providing: provide, fit, pivot, mount, mark, lay, fix, attach, hang, locate, supply, paint, implement
    # These call for their subject only if it is new: "a board shall stand", but not "the board shall be placed".
    siting: locate
    standing: stand
    # What "the time for ..." can be the time of, and those of them that last.
    timed: lower, rise, raise, move, lowered, raised, show, on
    showing: show, on
    # These go on happening, where others happen once.
    lasting: show, sound, operate, scan, warble, approach
    # To keep one of these up, as in "is held pressed", is more than to do it.
    momentary: press
    indicating: indicate
    # What is said of an indication that there is, and of one that there is not.
    giving: be, give, receive, available
    lacking: absent, lose, unavailable
    # What rising barriers do to come to an angle.
    turning: rise, raise, raised, reach, be, pass, make, stand

  words:
    # Padding that a description may gain or lose and still be the same.
    empty_words: >-
      numbered, if not already done, in the regulations, also, as well, too, however, nevertheless, in addition,
      in either case, as the case may be
    # In a condition, these adverbs add nothing, and these are kept in its words.
    idle_adverbs: already, then, at any time, also
    kept_adverbs: again, automatically
    # Words that start so say why a thing is done, and set no limit on it.
    purposes: to let, to permit, to warn, to alert, to signify
    # "a board of standard design" is no part of a design.
    kinds_of_thing: design, material, type, size, colour, construction
    # "the barrier tip" is the tip of the barrier.
    parts_of_things: tip, edge, centre, top, underside, lens, front
    # What is lowered, raised and opened, the likeliest first, and its parts.
    movers: barrier, gate
    parts_of_movers: top, tip, underside, underclearance
    any_part: part
    # Whatever happens is their doing, so to name them adds nothing.
    means: "{crossing |protecting |}equipment, railway undertaking, control, system, arrangement, interlocking, sequence"
    people: driver, signaller, person, attendant, operator, user, keeper, crossing keeper
    # What these do is never a mere description.
    travellers: driver, train
    # These may be a sentence's subject without being what its figure measures.
    holders: they, crossing, equipment, railway undertaking, operator, line, marking, part, distance
    # Places that a figure may differ between, and marks that tell no one of them from another.
    sides: "side, side of {railway|crossing}, approach, railway approach, direction"
    marks_of_every_side: left-hand, right-hand, road, railway, same
    marks_of_one_side: "{north|south|east|west}ern, {north|south} {east|west}, up, down"
    # A measure keeps its parameter beside these places, and from a datum with these marks. Any other puts it in doubt.
    places_of_any_measure: >-
      on {*|* }side{| of *}, on {|* }approach{| *}, in * direction, {on|to} {north|south|east|west}*, for * train, in case of *,
      in any other case, at {any|each} point, in {raised|lowered} position, which is {raised|lowered}, measure, take
    marks_of_any_datum: >-
      nearer, adjacent, same, left-hand, right-hand, {north|south|east|west}ern, {north|south} {east|west}, outer, whole, continuous,
      double, broken, continuous and broken, carriageway, railway approach, intermittent, raised, lowered, corresponding
    # A lead-in that says only this sets no condition.
    idle_places: at crossing
    siting_prepositions: on, at, in, to, adjacent to, below, above, immediately above, immediately below, across, along
    indications: indication, raised indication
    # These are places, though their words would name a device.
    places_of_control: control centre, signal box, control point

  # What "the lights" or "the line" can stand for, when its paragraph has named one.
  general:
    light: light, amber light, barrier lamp, road light, traffic light signal
    device: audible warning, light, amber light, traffic light signal
    line: stop line, pedestrian stop line, centre line, edge marking
    marking: marking, arrow, stop line, pedestrian stop line, centre line, edge marking
    barrier: barrier
    board: stop board, whistle board

  # What a bare "line" or "marking" is, by the device that its diagram pictures or by its mark.
  jobs:
    stop line: stop line
    pedestrian line: pedestrian stop line
    centre marking: centre line
    warning arrow: arrow
    double: centre line

  # The thing and the quantity that a role of the grammar measures.
  implied_measures:
    onset: [start of speed limit, ""]
    left: [clear exit, wide]

  buttons:
    “lower” button: button.lower
    “raise” button: button.raise
    “crossing clear” button: button.crossing_clear
    “stop” button: button.stop

  # What a button must do for each purpose. Its name gives its purpose only where its clause gives none.
  controls:
    - {purpose: barriers.lowering, button: button.lower, effect: barriers.closing, given: [road.open], pace: eventually}
    - {purpose: barriers.raising, button: button.raise, effect: barriers.opening, given: [barriers.lowered, train.clear, "!signal.clear"], pace: promptly}
    - {purpose: signal.clear, button: button.crossing_clear, effect: signal.clear, given: [barriers.lowered, train.approaching], pace: eventually}
    - {purpose: barriers.stopped, button: button.stop, effect: "!barriers.moving", given: [barriers.moving]}
    - {purpose: driver_light.on, form: interlock, effect: driver_light.on}
  # The same for working the crossing on the spot, and the things that provide for that.
  local_rules:
    - {purpose: barriers.lowering, button: button.local_lower, effect: barriers.closing, pace: eventually}
    - {purpose: barriers.raising, button: button.local_raise, effect: barriers.opening, given: [barriers.lowered, train.clear], pace: promptly}
  local_controls:
    - {thing: local control unit, words: [barrier]}
    - {thing: facility, words: [crossing, "operate, manual, manually, locally", barrier]}

  # Manners that a rule covers without naming them. Any other must change a rule, or it is named as not modelled.
  manners:
    - {manner: always}
    - {manner: again}
    - {manner: already}
    - {manner: also}
    - {manner: then}
    - {manner: at any time}
    - {manner: in that case}
    - {manner: later in the sequence, of: barriers.lowering}
    - {manner: automatically}
    - {manner: under gravity, with: power.failed}
    - {manner: together, of: "amber.on, audible.on, warning.on, !green.on, red.on, pedestrian_light.on, barrier_lamps.on"}
    - {manner: other than by hand, of: barriers.raising, given: "!hand_working.on"}

  # How a restatement says a manner, where its name would not do.
  said_as:
    always: at all times
    manually: by hand
    locally: under local control
    locally or manually: by hand or under local control
    other than locally: except under local control
