# Grammar over the tags, run by spaCy's Matcher. A match gives `tag` to its first term, and takes the `drop` tags from it.
# In `match`, A|B is either, a final ? makes a term optional, and _ is any one term. Lower case is a literal word.
patterns:
  - {id: inverted-if, tag: IF, drop: MODAL ADVISORY, match: "should DET|THING|NUMBER|one|there|it|they", example: "The alarm shall sound should the mains fail."}
  - {id: on-event, tag: WHEN, drop: PREP, match: "on DET? TOTAL? FAIL|approach|arrival|OPERATE|detection|occupation|PRESS|completion|expiry|extinction of|DET", example: "On failure of the mains the alarm shall sound."}
  - {id: on-named-failure, tag: WHEN, drop: PREP, match: "on DET? TOTAL? POWER|LIGHT FAIL", example: "On a total power failure the barriers shall fall."}
  - {id: by-train, tag: WHEN, drop: PREP, match: "by DET? APPROACH|passage|PASSED of? DET? TRAIN", example: "The bells shall be started by an approaching train."}
  - {id: by-train-itself, tag: WHEN, drop: PREP, match: "by DET? TRAIN APPROACH|OPERATE", example: "The lights shall be started by a train operating a treadle."}
  - {id: as-train, tag: WHEN, drop: PREP, match: "as DET TRAIN|BARRIER|LIGHT|ENTRY_BARRIER REACH|APPROACH|START|PASSED|EXTINGUISH", example: "The bells shall ring as a train approaches."}
  - {id: immediately-clause, tag: WHEN, match: "immediately|directly DET _? ACTOR BE|ACTION", example: "Immediately the amber lights go out the red lights shall flash."}
  - {id: provided-clause, tag: IF, drop: PROVIDE PROVISION, match: "provided DET _? _? _? BE NEG", example: "The red lights shall stay on provided the power has not failed."}
  - {id: before-a-place, tag: PLACE, drop: MARKER BEFORE WHEN, match: "BEFORE|after|upon DET? _? _? _? CROSSING|STOP_LINE|RAIL|SIGN|BOARD", example: "A sign shall stand before the crossing."}
  - {id: before-by-distance, tag: DISTANCE, match: "UNIT_m BEFORE|after", example: "The line shall be 2 metres before the signal."}
  - {id: where-of-place, tag: PLACE, drop: MARKER IF, match: "where DET? CARRIAGEWAY|FOOTWAY|it|they PASSED|PROCEED|meet", example: "Where the road crosses the railway, edge lines shall be laid."}
  - {id: exit-barrier-by-side, tag: EXIT_BARRIER, match: "BARRIER on|at the right|offside|exit|off", example: "The barriers on the right shall take 6 to 10 seconds to fall."}
  - {id: lamp-on-barrier, tag: BARRIER_LAMP, match: "LAMP|RED_LIGHT PROVIDE|carried? on|upon|to|of DET? BARRIER", example: "The lamps on each boom shall be lit while the booms are down."}
  - {id: barrier-showing-signal, tag: RAIL_SIGNAL, match: "SIGNAL BE? _? _? DANGER|CLEAR", example: "The barriers shall not rise unless the signals are at danger."}
  - {id: passes-at-danger, tag: OVERRUN, drop: PASSED, match: "PASSED|run DET|past DET? RAIL_SIGNAL|SIGNAL _? _? _? DANGER|NEG", example: "If a train passes a protecting signal at danger the red lights shall show at once."}
  - {id: red-as-a-light, tag: RED_LIGHT, match: "red .|,|;|WHEN|UNTIL|WHILE|for|IMMEDIATELY", example: "The signals shall show red until the train has passed."}
  - {id: when-in-a-position, tag: POSITION, match: "when RAISED|LOWERED", example: "When lowered, the barriers shall close off the road."}
  - {id: on-as-a-state, tag: SHOW, drop: PREP, match: "on MARKER|KEEP|ONLY|from|.|;|,", example: "The boom lights must be on while the barriers are down."}
  - {id: guard-of-a-train, tag: PERSON, drop: GUARD DEVICE, match: "guard MODAL NEG? OPEN|CLOSE|OPERATE|PRESS|UPKEEP", example: "The guard shall reopen the road."}
  - {id: possessive, tag: OWNER, drop: THING PERSON DRIVER ACTOR, match: "PERSON ' _ _", example: "The signaller’s panel shall show that the barriers are raised."}
  - {id: lights-as-verb, tag: SHOW, drop: LAMP LIGHT ACTOR DEVICE THING, match: "light WHEN|IF|WHILE|IMMEDIATELY|ONLY", example: "The boom lamps shall light when the booms begin to fall."}
  - {id: maintained-until, tag: KEEP, drop: UPKEEP, match: "maintain|maintained UNTIL|WHILE|DANGER|RAISED|LOWERED|SHOW", example: "The red lights shall be maintained until the barriers rise."}
  - {id: from-raised-to-lowered, tag: LOWER, drop: RAISED, match: "RAISED to DET? LOWERED", example: "A barrier shall go from the raised to the lowered position."}
  - {id: from-lowered-to-raised, tag: RISE, drop: LOWERED, match: "LOWERED to DET? RAISED", example: "A barrier shall go from the lowered to the raised position."}
  - {id: bell-in-the-cabin, tag: ALARM, drop: AUDIBLE, match: "AUDIBLE MODAL BE? SOUND|SHOW in|at DET CONTROL_POINT", example: "A bell shall ring in the signal cabin."}
  - {id: road-approach, tag: PLACE, drop: APPROACH ACTION, match: "approach to DET CROSSING", example: "A sign shall stand on each approach to the crossing."}
