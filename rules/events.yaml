# Who acts, and what they do. Phrases here are in the lexicon's names, singular, and with no "the" or "a".

# An actor `is` any of some things; "A + B" is the thing A with the words B beside it. `idle` words add nothing beside it.
actors:
  driver's red light:
    is: "driver's red light, red light + of driver, {intermittent |}red light + {to|for} {each |}driver, red signal + on {each |}railway approach"
  the driver's red light, where drivers are spoken of:
    is: "{intermittent |}red light"
    about: driver, driver's indicator, railway approach, white light
  the driver's indicator, where drivers are spoken of:
    is: indicator
    about: driver's indicator
  barrier lamps:
    is: "{electric |red |}barrier lamp, {electric |red |}light + {on|of|to} {each |}{lifting |}barrier"
    idle: "{on|of|to} {each |}{lifting |}barrier, fit, mount, provide, or equivalent{| light-emitting diode}"
  amber lights:
    is: "{steady |preceding |}amber light, {preceding |}amber, amber {road |traffic |warning |}{light|traffic light signal|signal|sequence|period|road light}"
    idle: &of-signals "{of|in|on|at} {each |}traffic light signal"
  red lights:
    is: >-
      {intermittent |}red {intermittent |}{road |traffic |warning |stop |}{light|aspect|traffic light signal|signal|road light},
      {intermittent |}red, intermittent light
    idle: *of-signals
  green lights: {is: "green {light|aspect}"}
  white light:
    is: >-
      {intermittent |}white {intermittent |}{light|aspect|signal|railway signal|indication},
      driver{|'s} {white |crossing |}{light|indicator}, {white |}{light|indicator} + of driver
    idle: of light, of signal, of driver's indicator, by driver
    kept: on {each |}railway approach
  driver's indicator: {is: driver's indicator}
  yellow lights: {is: "{intermittent |}yellow light"}
  lamp for drivers: {is: "light, {other |}{railway |}signal, driver's indicator", kept: "on {each |same |}railway approach"}
  pedestrian lights: {is: "pedestrian {warning |}{light|signal}"}
  raising: {is: raising, idle: of barrier}
  automatic lowering: {is: automatic lowering, idle: of barrier}
  lowering: {is: lowering, idle: of barrier}
  road signals: {is: "traffic light signal, {road|warning|road warning} light"}
  audible warning: {is: "audible warning, audible warning {sound|equipment|signal}", idle: at crossing}
  warbling rate: {is: warbling rate, idle: "of {each |}audible warning"}
  first barriers:
    is: "{left-hand|entrance|entry} {half |}barrier, barrier + on left-hand{| side}, first pair + of barrier"
    idle: &on-approaches "on each approach, on each side{| of railway| of crossing}, at crossing"
  second barriers:
    is: "{right-hand|exit} barrier, clear exit barrier, barrier + on right-hand{| side}, second pair + of barrier"
    idle: *on-approaches
  first barrier to move: {is: first barrier}
  last barrier to move: {is: last barrier}
  barriers: {is: "{half |lifting |automatic |automatic half |whole |road |}barrier", idle: "at crossing, on each approach, {in|while|when|as they} rise"}
  protecting signals: {is: "protecting signal, {railway |stop |}signal", idle: "protect crossing, which protect crossing"}
  alarm: {is: "alarm, audible warning + {at|in} {control point|signal box|control centre|signaller}", kept: &at-control "{at|in|to} {monitoring |supervising |}{control point|signal box|control centre|workstation|control room|control office|signaller|controller|signaller panel}{| at}, there, at"}
  audible and visual warning: {is: audible and visual warning}
  failure indication: {is: failure indication}
  no raised indication: {is: "raised indication, indication that barriers.raised"}
  indicators: {is: "indicator, visual indication", kept: *at-control}
  picture: {is: picture, kept: "of crossing, from camera"}
  sequence: {is: "{new |next |}sequence, warning, {normal |}{traffic light signal|warning} sequence", idle: "of {road|crossing}", kept: "of amber, follow, by {intermittent |}red light"}
  automatic sequence: {is: automatic sequence}
  stop or raise button: {is: “stop” or “raise” button}
  crossing: {is: "crossing, road, carriageway"}
  equipment: {is: "{crossing |protecting |barrier and other protecting |}equipment, installation"}
  train:
    is: "{approaching |fastest |}train, vehicle + {along|on} railway"
    idle: >-
      pass, travel, approach, approach crossing, along railway, on railway, in {any|each} direction, {which |}{move|pass|travel|operate},
      {whichever|whatever} {its |}direction of travel
  rear of train: {is: "{rear|tail|whole|last vehicle} + of train"}
  last train: {is: "{second|other|following|last} train"}
  first train: {is: first train}
  front of train: {is: "front + of train, front"}
  driver: {is: driver, idle: "of {each |}train, in {any|each} direction"}
  signaller: {is: "signaller, {crossing |}operator"}
  total power: {is: "{total|whole|complete} power supply, main power supply and {standby |}{battery|power supply|battery power supply}, main and standby power supply"}
  power: {is: "{electric |electrical |}power supply", idle: "to crossing, at crossing"}
  mains: {is: "main power supply, {public|main} power supply", idle: "to crossing, at crossing"}
  fault: {is: "fault, failure"}
  track circuit: {is: "{approach |}track circuit"}
  treadle: {is: "{approach |strike in |}treadle"}
  lower button: {is: “lower” button, kept: &of-control "{of|at|in} control point"}
  raise button: {is: “raise” button, kept: *of-control}
  clear button: {is: “crossing clear” button, kept: *of-control}
  stop button: {is: “stop” button, kept: *of-control}
  keyswitch: {is: keyswitch}
  control point: {is: control point}
  route: {is: route, idle: "{over|across} crossing"}
  attendant: {is: attendant, kept: "at crossing"}
  railway: {is: railway}
  automatic lower: {is: automatic lower}
  road vehicle: {is: "authorised {road |}vehicle"}
  gates: {is: "{crossing |}gate"}
  swinging barriers: {is: "{additional |}swinging barrier"}
  obstacle: {is: obstacle}
  detector: {is: obstacle detector}
  automatic movement: {is: "automatic {lowering or raising|raising or lowering}", idle: of barrier}
  movement: {is: "lowering or raising, raising or lowering", idle: "of {lifting |}barrier"}
  automatic raising: {is: automatic raising, idle: of barrier}

# The id is how a happening is said. `does` lists verbs and states, each after any of not, fail, start, cease, done (has), reach,
# keep or due; a "not" that is not listed turns the fact round. Each of `needs` must stand beside the verb, and `idle` words may.
# The entry that accounts for most words wins, and then the first. `given` are facts that it says as well.
# One with no fact is understood, but no log can show it.
happenings:
  # --- Faults
  - id: both red lights of any traffic light signal / fail
    fact: red_lamps.failed
    actor: red lights
    which: each
    does: [fail, unavailable, lose, not operate, cease operate, fail operate, "off", fail light, fail show, not on]
    needs: ["{of|in|on|at} {any|one} {traffic light signal|signal}"]
    example: both flashing red lamps in any one of the signals are defective
  - id: all the red lights facing in one direction / fail
    fact: red_side.failed
    actor: red lights
    which: each
    does: &fails [fail, unavailable, lose, not operate, cease operate, fail operate]
    needs: ["in {one|any} direction, on {one|any} {side|approach}{| of railway| of crossing}, face {one|any} {direction|way|approach}"]
    idle: "{which |}face"
    example: all the red lights on either side of the railway fail
  - {id: another red light / fails, fact: red_lamps.failed, actor: red lights, which: another, does: [fail], example: a further red light failure occurs}
  - {id: all power / fails, fact: power.failed, actor: total power, which: "the, a, each", does: *fails, example: there is a complete power failure}
  - {id: all power / fails, fact: power.failed, actor: power, which: each, does: *fails, example: all power is lost}
  - {id: all power / fails, fact: power.failed, actor: power, does: *fails, needs: ["completely, totally, entirely, altogether"], example: the power fails altogether}
  - {id: all power / fails, fact: power.failed, actor: crossing, does: [lose], needs: ["each {electric |electrical |}power supply"], example: the crossing loses all power}
  - {id: the power supply / fails, fact: power.failed, actor: power, which: "the, a", does: *fails, example: the power fails}
  - {id: the main power supply / fails, fact: mains.failed, actor: mains, does: [fail, unavailable, lose, not available], example: the mains supply is lost}
  - {id: the main power supply / is available, fact: "!mains.failed", actor: mains, does: [available, "on", not fail], example: the mains is healthy}
  - id: any barrier / fails to rise
    fact: barriers.stuck_down
    actor: barriers
    which: &any a, any, one, at least one
    does: [fail rise, fail start rise, not rise, fail raise, not raise]
    kept: from lowered position
    example: either barrier does not rise
  - {id: any barrier / fails to rise, fact: barriers.stuck_down, actor: barriers, which: *any, does: [stick], needs: ["in lowered position, lowered"], example: a boom sticks in the lowered position}
  - id: any barrier / fails to reach the fully lowered position
    fact: barriers.stuck_up
    actor: barriers
    which: *any
    does: [fail reach lowered, not reach lowered, fail lower, not lower]
    example: one barrier fails to complete its descent
  - {id: the barriers / count as having failed, actor: barriers, which: "the, a, any, each", does: [count as failed], example: the barriers are treated as having failed}
  - {id: the barriers / fail to rise, fact: barriers.stuck_down, actor: barriers, which: the, does: [fail rise, fail start rise, not rise, fail raise], kept: from lowered position, example: the barriers fail to rise}
  - {id: the barriers / fail to lower, fact: barriers.stuck_up, actor: barriers, which: the, does: [fail lower, not lower, fail reach lowered], example: the barriers fail to descend}
  - {id: any barrier / is dislocated, fact: barrier.dislocated, actor: barriers, which: *any, does: [dislocate, knock, force], idle: "out of {line|alignment|position}", kept: horizontally, example: a boom is displaced}
  - id: a train / overruns a protecting signal
    fact: train.overran
    actor: train
    which: *any
    does: [overrun]
    needs: ["{any |}{protecting signal|signal|railway signal}"]
    idle: at danger
    example: a train overruns a signal
  - id: a train / overruns a protecting signal
    fact: train.overran
    actor: train
    which: *any
    does: [pass]
    needs: ["{any |}{protecting signal|signal|railway signal|stop signal}", "at danger, which at danger, which be at danger, without authority"]
    example: a train passes a protecting signal at danger
  - {id: lowering or raising / takes an abnormally long time, fact: movement.overdue, actor: movement, does: [take too long], example: raising or lowering takes too long}
  - {id: automatic lowering or raising / takes an abnormally long time, fact: movement.overdue, given: "!button.lower, !button.raise", actor: automatic movement, does: [take too long], example: automatic raising or lowering takes too long}
  - {id: automatic raising / takes an abnormally long time, fact: raising.slow, given: "!button.raise", actor: automatic raising, does: [take too long], example: automatic raising takes too long}
  - {id: automatic lowering / takes an abnormally long time, fact: lowering.slow, given: "!button.lower", actor: automatic lowering, does: [take too long], example: automatic lowering takes too long}
  - {id: raising / takes an abnormally long time, fact: raising.slow, actor: raising, does: [take too long], example: raising takes too long}
  - {id: lowering / takes an abnormally long time, fact: lowering.slow, actor: lowering, does: [take too long], example: lowering takes too long}
  - {id: an obstacle / is detected, fact: obstacle.detected, actor: obstacle, which: "a, any, the", does: [detect, find], idle: "on crossing, by obstacle detector", example: an obstruction is detected}
  - {id: the obstacle detector / fails, fact: detector.failed, actor: detector, does: *fails, example: the detector is out of service}
  - {id: an indication that the barriers are raised / is missing, fact: "!raised_indication.given", actor: no raised indication, does: [absent], kept: *at-control, example: there is no indication that the barriers are raised}
  - {id: the fault / is rectified, fact: fault.rectified, actor: fault, does: [rectify, clear], example: the defect has been put right}

  # --- Trains and people
  - {id: a train / occupies a track circuit, fact: train.approaching, actor: train, which: &a-train "the, a, any, each", does: [occupy, enter, reach], needs: ["{on |}{approach |}track circuit"], example: the train occupies the track circuit}
  - {id: a train / occupies a track circuit, fact: train.approaching, actor: track circuit, does: [occupy], example: a track circuit is occupied}
  - {id: a train / operates a treadle, fact: train.approaching, actor: train, which: *a-train, does: [operate, strike], needs: ["{approach |}treadle"], example: a treadle is operated by a train}
  - {id: a train / operates a treadle, fact: train.approaching, actor: treadle, does: [operate], example: a treadle is operated}
  - {id: a train / approaches, fact: train.approaching, actor: train, which: *a-train, does: [approach, detect], idle: "crossing, approach{| crossing}, at {treadle|track circuit|treadle or track circuit|track circuit or treadle}", example: a train is approaching the crossing}
  - {id: a train / approaches, fact: train.approaching, actor: train, which: *a-train, does: [reach, pass], needs: [strike-in point], example: a train reaches the strike-in point}
  - {id: a train / starts the automatic sequence, fact: train.approaching, actor: train, which: *a-train, does: [start], needs: [automatic sequence], example: the train initiates the automatic lowering sequence}
  - {id: a train / enters the platform, fact: platform.occupied, actor: train, which: *a-train, does: [enter], needs: [platform], example: a train enters the platform}
  - id: another train / operates the equipment
    fact: train.second
    actor: train
    which: another
    does: [operate, start, approach, restart, come, detect]
    idle: "{barrier and other protecting |protecting |}equipment, sequence, crossing, at crossing"
    example: the equipment is activated by a second train
  - {id: a train / is due to cross the road, fact: train.present, actor: train, which: *a-train, does: [due cross, due pass], idle: "road, specified road, carriageway, {over |}crossing, over road", example: a train has occasion to cross the road}
  - {id: the train / reaches the crossing, fact: train.arrived, actor: train, which: *a-train, does: &arrives [reach, arrive], idle: "{at |on |}crossing", example: the train arrives at the crossing}
  - {id: one train / reaches the crossing, fact: train.arrived, actor: first train, does: *arrives, idle: "{at |}crossing", example: the first train reaches the crossing}
  - {id: one train / reaches the crossing, fact: train.arrived, actor: train, which: one, does: *arrives, idle: "{at |}crossing", example: one of the trains reaches the crossing}
  - {id: the train / proceeds over the crossing, fact: train.arrived, actor: train, which: *a-train, does: [proceed, cross, move, operate, go, pass], needs: ["{over|across|onto} crossing"], example: the train proceeds over the crossing}
  - {id: the train / reaches the crossing, fact: train.arrived, actor: train, which: *a-train, does: [enter], needs: [crossing], example: a train enters the crossing}
  - {id: the train / is on the crossing, fact: train.arrived, actor: train, which: *a-train, does: [be], needs: ["{on|at} crossing"], example: a train is on the crossing}
  - id: the train / has passed the crossing
    fact: train.clear
    actor: train
    which: the, a
    does: &passes [done pass, pass, clear, done go, done leave, done elapse]
    idle: "{clear of |over |of |}crossing, clear, over they"
    example: the train has passed clear of the crossing
  - id: all trains / have passed the crossing
    fact: train.clear
    actor: train
    which: each
    does: *passes
    idle: "{clear of |over |of |}crossing, clear"
    kept: "which {have |}operate equipment, which have operate, equipment, at crossing, under condition of paragraph"
    example: all trains have cleared the crossing
  - {id: the train / has passed the crossing, fact: train.clear, actor: train, which: "the, a", does: [done cross], idle: "road, crossing, at crossing", example: a train has crossed the road}
  - {id: the train / has passed the crossing, fact: train.clear, actor: train, which: "the, a", does: [be], needs: &clear-of ["clear of {crossing|road}"], example: the train is clear of the crossing}
  - {id: the train / has passed the crossing, fact: train.clear, actor: rear of train, does: [be], needs: *clear-of, example: the whole of the train is clear of the road}
  - {id: the train / has passed the crossing, fact: train.clear, actor: rear of train, does: *passes, idle: "{clear of |over |}crossing, clear", example: the rear of the train has cleared the crossing}
  - {id: all trains / have passed the crossing, fact: train.clear, actor: last train, does: *passes, idle: "{clear of |over |}crossing, clear", example: the second train has cleared the crossing}
  - {id: the front of the train / has passed the crossing, actor: front of train, does: *passes, needs: ["{over |}{crossing|they|road|carriageway}"], example: the front of the train has passed over the crossing}
  - {id: the driver / stops short of the crossing, fact: driver.stopped, actor: driver, does: [stop], needs: &short ["{short of|before|clear of} {crossing|road|carriageway}, before {it |they |}reach {crossing|road|carriageway}"], idle: "{its |}train", example: drivers stop their trains short of the crossing}
  - {id: the driver / stops short of the crossing, fact: driver.stopped, actor: train, does: [stop], needs: *short, example: the train is brought to a stand before the crossing}
  - {id: the driver / stops at the stop board, fact: driver.stopped, actor: driver, does: [stop], needs: &at-board ["at {relevant |}stop board"], idle: "{its |}train", example: drivers bring their trains to a halt at the stop boards}
  - {id: the driver / stops at the stop board, fact: driver.stopped, actor: train, which: *a-train, does: [stop], needs: *at-board, example: each train stops at the stop board}
  - id: the driver / proceeds over the crossing
    fact: train.arrived
    actor: driver
    does: [proceed, cross]
    needs: ["{over |}crossing"]
    kept: "at speed not exceed speed {indicate|show} on board, from point at which board is locate"
    example: the driver proceeds over the crossing
  - {id: the driver / proceeds, actor: driver, does: [proceed], example: the driver goes forward}
  - {id: the driver / is hand-signalled forward, actor: driver, does: [handsignal], idle: forward, kept: "by {person|signaller|attendant}, in charge of {crossing|train}", example: the driver has been hand-signalled}
  - {id: the driver / proceeds with caution, fact: driver.cautious, actor: driver, does: [proceed, continue], needs: ["{with|at} caution, cautiously"], idle: over crossing, example: the driver proceeds with caution}
  - {id: the “lower” button / is pressed, fact: button.lower, actor: lower button, does: &pressed [press, operate], idle: &by-signaller "by {signaller|operator}", example: the signaller presses the lower button}
  - {id: the “raise” button / is pressed, fact: button.raise, actor: raise button, does: *pressed, idle: *by-signaller, example: the ‘raise’ push-button has been pressed}
  - {id: the “crossing clear” button / is pressed, fact: button.crossing_clear, actor: clear button, does: *pressed, idle: *by-signaller, example: the crossing clear button is operated}
  - {id: the “stop” button / is pressed, fact: button.stop, actor: stop button, does: *pressed, idle: *by-signaller, example: the stop button is pushed}
  - {id: the signaller / intervenes, fact: button.lower, actor: signaller, does: [intervene], example: the signaller intervenes}
  - {id: the crossing / is under local control, fact: button.local_lower, actor: crossing, does: [be, operate], needs: [locally], example: the crossing is worked locally}
  - {id: the barriers / are raised by hand, fact: hand_working.on, actor: barriers, does: &lifted [raise, raised, done raise], needs: [manually], example: the barriers are manually raised}
  - {id: the barriers / are raised under local control, fact: button.local_raise, actor: barriers, does: *lifted, needs: [locally], example: the barriers are raised locally}
  - {id: the barriers / are raised by the passage of a train, fact: train.passed, actor: barriers, does: *lifted, needs: [by passage of train], example: the barriers are raised by the passage of a train}
  - {id: an authorised road vehicle / is due to pass, actor: road vehicle, which: *a-train, does: [due pass], kept: "along {made-up area of |}railway", example: any authorised road vehicle has occasion to pass}
  - {id: the keyswitch / is operated, actor: keyswitch, does: [operate], kept: to energise control point, example: the keyswitch is operated}
  - {id: a control point / is energised, actor: control point, which: "the, a, any", does: [energise], example: the control point has been energised}
  - {id: the control point / is de-energised, actor: control point, does: [de-energise], example: the control point is de-energised}
  - {id: the route / is set, fact: "!route.unset", actor: route, does: [set], idle: "{over|across} crossing", kept: "for {another |}train", example: the route has been set}
  - {id: automatic lower / is selected, fact: "!automatic_lower.off", actor: automatic lower, does: [select], example: automatic lower is selected}
  - {id: automatic lower / is available, actor: automatic lower, does: [available], example: automatic lower is available}
  - {id: automatic lower / is available and selected, fact: "!automatic_lower.off", actor: automatic lower, does: [available and selected], example: automatic lower is available and selected}
  - {id: the automatic sequence / starts, fact: train.approaching, actor: automatic sequence, does: [start], example: the automatic sequence is initiated}
  - {id: the “stop” or “raise” button / is pressed, actor: stop or raise button, does: *pressed, kept: "after time of time which shall have prove train, after time which shall have prove train, at stand", example: the ‘stop’ or ‘raise’ button is pressed}
  - {id: automatic raising / is in operation, fact: "!automatic_raising.off", actor: automatic raising, does: ["on"], example: automatic raising is in use}

  # --- Lights and sounds
  - {id: the amber lights / show, fact: amber.on, actor: amber lights, does: &shows [show, light, "on", start, operate, continue], example: the amber lamps first show}
  - {id: the amber lights / show, fact: amber.on, actor: road signals, does: [show], needs: ["{steady |}amber{| light}"], example: the traffic signals show amber}
  - {id: the amber lights / show, fact: amber.on, actor: lamp for drivers, does: [show], needs: ["{steady |}amber{| light}"], example: the signals show amber}
  - {id: the amber lights / go out, fact: "!amber.on", actor: amber lights, does: &goes-out [go out, stop, "off", cease show, cease operate, cease flash, cease sound], example: the amber lights are extinguished}
  - {id: the red lights / are due to show, fact: red.on, actor: red lights, does: [due show, due flash, due light, due on, due operate], example: the red lights should be showing}
  - {id: the red lights / show, fact: red.on, actor: red lights, does: [show, light, "on", start, operate, continue, flash, resume, maintain, restore, follow], example: the red lights begin to flash}
  - {id: the red lights / show, fact: red.on, actor: road signals, does: [show], needs: ["{intermittent |}red{| light}"], example: the traffic signals show flashing red lights}
  - {id: the red lights / show, fact: red.on, actor: red lights, does: [replace, follow], needs: ["amber{| light}"], example: the red lights take the place of the amber}
  - {id: the red lights / show, fact: red.on, actor: amber lights, does: [give way to], needs: ["{intermittent |}red{| light}"], example: the amber lights give way to the red lights}
  - {id: the red lights / show on both sides, fact: red.showing, actor: red lights, does: [show, light, "on", operate, flash], needs: ["on each {side|approach}{| of railway| of crossing}"], example: the red lights are showing on both sides of the railway}
  - {id: the red lights / go out, fact: "!red.on", actor: red lights, does: *goes-out, example: the red lights cease to flash}
  - {id: the traffic light signals / go out, fact: "!red.on", actor: road signals, does: *goes-out, example: the road lights are switched off}
  - id: at least one red light of each traffic light signal / shows
    fact: red.proved
    actor: red lights
    which: at least one, any
    does: [show, light, "on", operate, flash]
    needs: ["{of|in|on} each traffic light signal"]
    kept: along carriageway
    example: at least one of the red lights in each of the traffic light signals is lit
    idle: "on each side{| of railway| of crossing}"
  - id: at least one red light on each side of the railway / shows
    fact: red.showing
    actor: red lights
    which: at least one, any
    does: [show, light, "on", operate, flash]
    needs: ["on each side{| of railway| of crossing}"]
    idle: "{of|in|on} traffic light signal"
    kept: along carriageway
    example: at least one of the red lights on each side of the railway is showing
  - {id: the yellow lights / show, actor: yellow lights, does: *shows, example: the intermittent yellow light is lit}
  - {id: the green lights / show, fact: green.on, actor: green lights, does: *shows, example: the green light is lit}
  - {id: the green lights / go out, fact: "!green.on", actor: green lights, does: *goes-out, example: the green light goes out}
  - {id: the white light / shows, fact: driver_light.on, actor: white light, does: [show, light, "on", start, operate, continue, flash, release, see, receive], idle: &to-driver "to {each |}driver", example: the white light is showing}
  - {id: the white light / shows, fact: driver_light.on, actor: lamp for drivers, does: [show], needs: ["{intermittent |}white light"], idle: *to-driver, example: the lamp shows a white light to drivers}
  - {id: the white light / shows, fact: driver_light.on, actor: driver's indicator, does: [show, flash], needs: ["{intermittent |}white{| light}"], idle: *to-driver, example: the driver's indicator shows white}
  - {id: the white light / shows, fact: driver_light.on, actor: "the driver's indicator, where drivers are spoken of", does: [show, flash], needs: ["{intermittent |}white{| light}"], idle: *to-driver, example: the indicator shows white}
  - {id: the driver's red light / shows, fact: driver_red.on, actor: driver's indicator, does: [show, flash], needs: ["{intermittent |}red{| light}"], idle: *to-driver, example: the driver's indicator shows red}
  - {id: the driver's red light / shows, fact: driver_red.on, actor: "the driver's indicator, where drivers are spoken of", does: [show, flash], needs: ["{intermittent |}red{| light}"], idle: *to-driver, example: the indicator shows red}
  - {id: the white light / goes out, fact: "!driver_light.on", actor: white light, does: *goes-out, example: the white light is extinguished}
  - {id: the driver's red light / shows, fact: driver_red.on, actor: driver's red light, does: *shows, idle: *to-driver, example: the driver's red light is lit}
  - {id: the driver's red light / shows, fact: driver_red.on, actor: lamp for drivers, does: [show], needs: ["{intermittent |}red light", "on {each |same |}railway approach, to {each |}driver"], idle: *to-driver, kept: on same railway approach, example: the signal on each railway approach shows a red light}
  - {id: the driver's red light / shows, fact: driver_red.on, actor: "the driver's red light, where drivers are spoken of", does: [show, light, "on", start, operate, continue, flash], idle: *to-driver, example: the red light is lit}
  - {id: the driver's red light / goes out, fact: "!driver_red.on", actor: driver's red light, does: *goes-out, example: the driver's red light is extinguished}
  - {id: the pedestrian lights / show, fact: pedestrian_light.on, actor: pedestrian lights, does: *shows, example: the pedestrian warning lights are lit}
  - {id: the pedestrian lights / go out, fact: "!pedestrian_light.on", actor: pedestrian lights, does: *goes-out, example: the pedestrian signals go out}
  - {id: the obstacle detector / scans, fact: scan.on, actor: detector, does: [scan], idle: crossing, example: the obstacle detector scans the crossing}
  - {id: the obstacle detector / stops, fact: "!scan.on", actor: detector, does: [stop, cease scan, done scan], idle: crossing, example: the obstacle detector has scanned the crossing}
  - {id: the barrier lamps / show, fact: barrier_lamps.on, actor: barrier lamps, does: *shows, example: the lamps on each barrier are lit}
  - {id: the barrier lamps / go out, fact: "!barrier_lamps.on", actor: barrier lamps, does: *goes-out, example: the boom lights go out}
  - {id: the audible warning / sounds, fact: audible.on, actor: audible warning, does: &sounds [sound, start, operate, "on", continue, give, maintain], example: the bells ring}
  - {id: the audible warning / stops, fact: "!audible.on", actor: audible warning, does: *goes-out, example: the audible warning ceases}
  - {id: the audible warning / warbles faster, fact: audible.fast, actor: audible warning, does: [warble, sound], needs: ["faster, more {quickly|rapidly}, at {faster|higher|increased} rate"], example: the sounders warble faster}
  - {id: the audible warning / warbles faster, fact: audible.fast, actor: audible warning, does: [increase], needs: ["{its |}warbling rate"], example: the sounders increase their warbling rate}
  - {id: the audible warning / warbles faster, fact: audible.fast, actor: warbling rate, does: [increase], example: the warbling rate of the sounders is increased}
  - {id: the audible warning / warbles faster, fact: audible.fast, actor: audible warning, does: [go faster], example: the sounders change to a faster tone}
  - {id: the alarm / sounds, fact: alarm.on, actor: alarm, does: [sound, start, operate, "on", continue, give, raise, raised], kept: *at-control, example: an alarm is given at the control point}
  - {id: the alarm / alerts the signaller, fact: alarm.on, actor: alarm, does: [alert, warn], needs: [signaller], kept: *at-control, example: an alarm warns the signaller}
  - {id: the alarm / stops, fact: "!alarm.on", actor: alarm, does: *goes-out, example: the alarm is silenced}
  - {id: an audible and visual warning / is given, fact: alarm_and_light.on, actor: audible and visual warning, does: [give, operate, provide], kept: *at-control, example: a visual and audible warning is given}
  - {id: the failure indication / shows, fact: failure_indicator.on, actor: failure indication, does: [show, light, "on", give, continue], kept: *at-control, example: a failed indication is given}
  - {id: the failure indication / shows, fact: failure_indicator.on, actor: fault, which: a, does: [indicate], kept: *at-control, example: a fault is indicated}
  - {id: the signaller / is warned, actor: signaller, does: [warn, alert], example: the signaller is alerted}
  - {id: the failure indication / goes out, fact: "!failure_indicator.on", actor: failure indication, does: *goes-out, example: the fault indication is cancelled}
  - {id: an indicator / shows, fact: indicator.on, actor: indicators, does: [show, indicate], kept: *at-control, example: the indicators show}
  - {id: the picture / shows, fact: picture.on, actor: picture, does: [show, "on", continue, available], kept: "{on|by} monitor", example: the picture is exhibited on the monitor}

  # --- Barriers
  - {id: the barriers / start to lower, fact: barriers.lowering, actor: barriers, which: &all "the, each", does: &lowers [lower, start lowered], example: both barriers begin to descend}
  - {id: the barriers / are due to start to lower, fact: barriers.lowering, actor: barriers, which: *all, does: [due lower, due start lower], example: the barriers are due to start lowering}
  - {id: the barriers / are fully lowered, fact: barriers.lowered, actor: barriers, which: *all, does: &lowered [lowered, done lower], kept: &for-a-train "for {another|following|next} train", example: all the barriers have reached the down position}
  - {id: that barrier / is fully lowered, fact: barriers.some_lowered, actor: barriers, which: that, does: *lowered, example: any barrier is dislocated when lowered}
  - {id: the barriers / are fully lowered, fact: barriers.lowered, actor: last barrier to move, does: *lowered, example: the last barrier is down}
  - {id: the barriers / start to rise, fact: barriers.raising, actor: barriers, which: *all, does: &rises [rise, raise, start raised, start open, open], kept: "from {its |}lowered position, from its position, across carriageway", example: the barriers have begun to rise}
  - {id: the barriers / are fully raised, fact: barriers.raised, actor: barriers, which: *all, does: &raised [raised, done rise, done raise], example: both barriers are proved fully up}
  - {id: the barriers / leave the raised position, fact: "!barriers.raised", actor: barriers, which: "the, any, a", does: [leave raised], example: either barrier leaves the raised position}
  - {id: the first barrier / leaves the raised position, fact: "!barriers.raised", actor: first barrier to move, does: [leave raised], example: the first barrier moves out of the raised position}
  - {id: the barriers / start to move, fact: barriers.moving, actor: barriers, which: *all, does: [start move, move], example: the barriers begin to move}
  - {id: the barriers / start to move, fact: barriers.moving, actor: first barriers, which: *all, does: [start move, move], example: the entrance barriers begin to move}
  - {id: the barriers / start to move, fact: barriers.moving, actor: second barriers, which: *all, does: [start move, move], example: the exit barriers begin to move}
  - {id: the barriers / stop, fact: barriers.stopped, actor: barriers, which: *all, does: [stop, where they are], kept: "where they are, in its present position, in position they have reach", example: the barriers stop where they are}
  - {id: the barriers / stop, fact: barriers.stopped, actor: movement, does: [stop], idle: of barrier, example: the lowering or raising of the barriers stops}
  - {id: the left-hand barriers / start to lower, fact: barrier.lowering, actor: first barriers, which: *all, does: *lowers, example: the entrance barriers start to fall}
  - {id: the left-hand barriers / are fully lowered, fact: barrier.lowered, actor: first barriers, which: *all, does: *lowered, example: the nearside barriers are down}
  - {id: the right-hand barriers / start to lower, fact: exit_barrier.lowering, actor: second barriers, which: *all, does: *lowers, example: the exit barriers fall}
  - {id: the right-hand barriers / are fully lowered, fact: exit_barrier.lowered, actor: second barriers, which: *all, does: *lowered, example: the offside barriers are down}
  - {id: the right-hand barriers / start to rise, fact: exit_barrier.raising, actor: second barriers, which: *all, does: *rises, example: the exit barriers rise}
  - {id: the right-hand barriers / are fully raised, fact: exit_barrier.raised, actor: second barriers, which: *all, does: *raised, example: the exit barriers are up}

  # --- The crossing as a whole
  - {id: the protecting signals / are cleared, fact: signal.clear, actor: protecting signals, which: "the, a, each, any", does: [clear, release], kept: "for {another |}train", example: a protecting signal has been cleared}
  - {id: the protecting signals / are at danger, fact: "!signal.clear", actor: protecting signals, which: *all, does: [at danger], example: the railway signals are set at danger}
  - {id: the sequence / starts, fact: warning.on, actor: sequence, does: [start, operate, give, "on", restart], kept: for another train, meanwhile: be in progress, example: the closing sequence begins}
  - {id: the sequence / is completed, actor: sequence, does: [complete, finish], example: the sequence has been completed}
  - {id: the traffic light signals / operate, fact: warning.on, actor: road signals, does: [operate, start], example: the traffic light signals are activated}
  - {id: the barriers / operate, fact: warning.on, actor: barriers, which: *all, does: [operate], example: the barriers are activated}
  - {id: the equipment / operates, fact: warning.on, actor: equipment, does: [operate, start], idle: at crossing, example: the crossing equipment starts to operate}
  - {id: the crossing / is obstructed, actor: crossing, does: [obstructed, obstruct], example: the crossing is blocked}
  - {id: the crossing / is clear, actor: crossing, does: [clear], example: the crossing is unobstructed}
  - {id: it / is safe to proceed, actor: crossing, does: [safe], example: it is safe to do so}
  - {id: the crossing / is controlled remotely, actor: crossing, does: [control, operate], needs: [remotely], example: the crossing is remotely controlled}
  - {id: the gates / are locked, actor: gates, which: *all, does: [lock, locked], kept: "{across|against} {railway|road|traffic}", example: the gates are locked}
  - {id: the gates / are closed, actor: gates, which: *all, does: [closed, close], kept: &across "{across|to|against} {railway|road|accommodation road|traffic|road vehicle}", example: the gates are shut}
  - {id: the gates / are open, actor: gates, which: *all, does: [open], kept: *across, example: the gates are open to the road}
  - {id: the swinging barriers / are closed, actor: swinging barriers, which: *all, does: [closed, close], kept: *across, example: the swinging barriers are closed}
  - {id: the picture / is lost, actor: picture, does: [lose, fail, unavailable], example: the picture is lost}
  - {id: the obstacle detector / finds the crossing clear, fact: "!obstacle.detected", actor: detector, does: [find clear], example: the obstacle detector has found the crossing to be clear}
  - {id: the signaller / finds the crossing clear, actor: signaller, does: [find clear], example: the signaller has seen that the crossing is clear}
  - {id: an attendant / finds the crossing clear, actor: attendant, does: [find clear], example: the attendant has confirmed that the crossing is clear}
  - {id: the railway / is open, actor: railway, does: [open], example: the railway is open}
  - {id: the equipment / fails, actor: equipment, does: *fails, example: the equipment is out of order}
  - {id: the road / is open, fact: road.open, actor: crossing, does: [open], idle: "to traffic, between {two |}train", example: the road is open}
  - {id: the crossing / closes, fact: warning.on, actor: crossing, does: [close, closed], idle: "to traffic, for {passage of |}train", example: the crossing closes to road traffic}
