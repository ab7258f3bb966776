# What a phrase says is happening. `words` sees one actor with one action; the first rule that fits gives the fact.
# A "not" in the phrase turns the fact round, unless the rule is `literal` because it has read the "not" itself.
# CONDITION is present in a condition and absent in the duty. A fact of "" means that the phrase tells the controller nothing.
events:
  # --- Faults
  - {id: rectified, fact: fault.rectified, words: RECTIFIED CONDITION|!LIGHT, example: until the fault is put right}
  - {id: fault-cleared, fact: fault.rectified, words: FAIL CLEAR|removed|found UNTIL, example: until the fault has been cleared}
  - {id: attended, fact: fault.rectified, words: UNTIL PERSON attended|attend|lifted|intervened|intervene|examined|inspected, example: until a lineman has attended}
  - {id: failure-indicator-off, fact: "!failure_indicator.on", words: FAILURE_INDICATOR EXTINGUISH|CLEAR|STOP, example: the failure indication shall be cancelled}
  - {id: failure-indicator, fact: failure_indicator.on, words: FAILURE_INDICATOR, example: a fault indication shall be given}
  - {id: fault-indicated, fact: failure_indicator.on, words: INDICATOR FAIL !CONDITION, example: a fault shall be indicated}
  - {id: signaller-alerted, fact: alarm.on, words: PERSON alerted|alert|warned|warning !DRIVER !AUDIBLE|SIGNALLER !BOARD !SIGN !CONDITION, example: the signaller shall be alerted}
  - {id: slow-movement, fact: movement.overdue, words: UNUSUALLY_LONG, literal: true, example: if lowering takes too long}
  - {id: overrun, fact: train.overran, words: OVERRUN, literal: true, example: if a train overruns a protecting signal}
  - {id: dislocated, fact: barrier.dislocated, words: BARRIER DISLOCATED CONDITION, example: if a barrier is knocked out of line}
  - {id: no-obstacle, fact: "!obstacle.detected", words: DETECTOR|OBSTACLE|CROSSING CLEAR|free|empty|PASSED|removed !TRAIN !BUTTON !RAIL_SIGNAL !PERSON !FAIL CONDITION, example: when the detector shows that the crossing is clear}
  - {id: obstacle, fact: obstacle.detected, words: OBSTACLE CONDITION, example: if an obstruction is detected}
  - {id: detector-failed, fact: detector.failed, words: DETECTOR FAIL CONDITION, example: if the obstacle detector fails}
  - {id: red-side-failed, fact: red_side.failed, words: RED_LIGHT|ROAD_SIGNAL FAIL ONE_SIDE !both|!signal, example: if all the red lights on one side fail}
  - {id: red-failed, fact: red_lamps.failed, words: RED_LIGHT|ROAD_SIGNAL FAIL, example: if both red lamps of a signal fail}
  - {id: red-not-working, fact: red_lamps.failed, words: RED_LIGHT NEG working|work|function|functioning|operative|IF CONDITION !EXTINGUISH, literal: true, example: if neither red lamp of a signal is working}
  - {id: white-missing, fact: "!driver_light.on", words: DRIVER_LIGHT FAIL, example: if the white light fails to show}
  - {id: power-failed, fact: power.failed, words: POWER|STANDBY FAIL TOTAL|STANDBY, example: if all power is lost}
  - {id: mains-failed, fact: mains.failed, words: MAINS FAIL, example: if the mains supply fails}
  - {id: supply-failed, fact: power.failed, words: POWER FAIL, example: if the power fails}
  - {id: power-lasts, fact: "!power.failed", words: POWER WHILE|UNLESS !MAINS !FAIL, example: for as long as there is power}
  - {id: mains-available, fact: "!mains.failed", words: POWER AVAILABLE|on|SHOW|OPERATE CONDITION, example: when the mains supply is available}
  - {id: stuck-down, fact: barriers.stuck_down, words: BARRIER RISE|RAISED FAIL|NEG IF !INDICATOR, literal: true, example: if a barrier fails to rise}
  - {id: stuck-up, fact: barriers.stuck_up, words: BARRIER LOWER|LOWERED FAIL|NEG IF !INDICATOR !already !START|FAIL, literal: true, example: if a barrier does not come fully down}

  # --- People and trains
  - {id: stays-down, fact: barriers.stuck_down, words: BARRIER KEEP LOWERED IF !TRAIN, example: if a barrier stays down}
  - {id: stays-up, fact: barriers.stuck_up, words: BARRIER KEEP RAISED IF !TRAIN, example: if a barrier stays up}
  - {id: local-control, fact: button.local_lower, words: LOCAL_CONTROL CONDITION, example: when the local control unit is used}
  - {id: button-to-lower, fact: button.lower, words: BUTTON LOWER PRESS|OPERATE CONDITION !RAISE_BUTTON, example: when the signaller presses the button to lower the barriers}
  - {id: signaller-closes, fact: button.lower, words: SIGNALLER OPERATE|PRESS|START CLOSE|LOWER|SEQUENCE WHEN !RAISE_BUTTON !CLEAR_BUTTON !STOP_BUTTON, example: when the signalman operates the control to close the crossing}
  - {id: lower-button, fact: button.lower, words: LOWER_BUTTON, example: when the lower button is pressed}
  - {id: raise-button, fact: button.raise, words: RAISE_BUTTON, example: when the raise button is pressed}
  - {id: clear-button, fact: button.crossing_clear, words: CLEAR_BUTTON, example: when the crossing clear button is pressed}
  - {id: stop-button, fact: button.stop, words: STOP_BUTTON, example: when the stop button is pressed}
  - {id: operator-confirms, fact: button.crossing_clear, words: PERSON confirmed|confirm CLEAR|PASSED CONDITION, example: when the signaller has confirmed that the crossing is clear}
  - {id: signal-danger, fact: "!signal.clear", words: DANGER RAIL_SIGNAL|SIGNAL|CONDITION, example: when the protecting signals are at danger}
  - {id: signal-clear, fact: signal.clear, words: RAIL_SIGNAL|SIGNAL CLEAR|PROCEED|PASSED !TRAIN|CLEAR, example: when the protecting signals have been cleared}
  - {id: road-open, fact: road.open, words: CARRIAGEWAY|CROSSING OPEN WHILE|WHEN !TRAIN, example: while the road is open}
  - {id: second-train, fact: train.second, words: ANOTHER_TRAIN CONDITION, example: if a second train approaches}
  - {id: platform, fact: platform.occupied, words: TRAIN PLATFORM, example: when a train enters the platform}
  - {id: train-detected, fact: train.approaching, words: TRAIN_DETECTOR CONDITION, example: when a treadle is operated}
  - {id: train-stops, fact: driver.stopped, words: TRAIN|DRIVER STOP !CONDITION, example: the driver shall stop}
  - {id: train-crawls, fact: driver.cautious, words: TRAIN|DRIVER CAUTION !CONDITION, example: the driver shall go on with caution}
  - {id: train-proceeds, fact: train.arrived, words: TRAIN|DRIVER PROCEED|REACH|PASSED !CONDITION, example: a train shall proceed over the crossing}
  - {id: train-on-crossing, fact: train.arrived, words: TRAIN WHILE on|occupy CROSSING !APPROACH|occupy !UNLESS, example: while a train is on the crossing}
  - {id: train-passing, fact: train.present, words: TRAIN !FAIL !clear !passed !CLEAR UNLESS|WHILE, example: except when a train has to cross}
  - {id: train-passed, fact: train.clear, words: TRAIN PASSED|CLEAR, example: when the train has passed}
  - {id: both-passed, fact: train.clear, words: PASSED both|each|first CONDITION, example: until both have passed}
  - {id: vehicle-clear, fact: train.clear, words: vehicle last|rear PASSED|CLEAR CONDITION, example: when the last vehicle is clear of the road}
  - {id: train-arrives, fact: train.arrived, words: TRAIN|DRIVER REACH, example: when the train reaches the crossing}
  - {id: train-approaches, fact: train.approaching, words: TRAIN APPROACH|OPERATE|START|PLACE|!ACTION WHEN|IF|BEFORE|UNTIL|WHILE|UNLESS, example: when a train approaches}

  - {id: back-up-again, fact: barriers.raised, words: return|returned|back UNTIL BARRIER_LAMP|BARRIER !LOWERED, example: until they return to it}

  # --- Lights and sounds
  - {id: no-amber, fact: "!amber.on", words: AMBER OMIT, literal: true, example: when the amber lights are omitted}
  - {id: amber-off, fact: "!amber.on", words: AMBER EXTINGUISH|STOP|replaced, example: the amber lights shall go out}
  - {id: amber-on, fact: amber.on, words: AMBER SHOW|START|OPERATE|KEEP, example: the amber lights shall show}
  - {id: lamps-off, fact: "!barrier_lamps.on", words: BARRIER_LAMP EXTINGUISH, example: the boom lights shall go out}
  - {id: lamps-on, fact: barrier_lamps.on, words: BARRIER_LAMP SHOW|OPERATE|KEEP, example: the boom lights shall be lit}
  - {id: white-off, fact: "!driver_light.on", words: DRIVER_LIGHT EXTINGUISH|STOP, example: the white light shall go out}
  - {id: white-on, fact: driver_light.on, words: DRIVER_LIGHT SHOW|OPERATE|KEEP|see|seen|receive|received|obtain|START, example: the white light shall show}
  - {id: green-off, fact: "!green.on", words: GREEN_LIGHT EXTINGUISH|STOP, example: the green light shall go out}
  - {id: green-on, fact: green.on, words: GREEN_LIGHT SHOW|OPERATE|KEEP, example: the green light shall show}
  - {id: red-off, fact: "!red.on", words: RED_LIGHT|ROAD_SIGNAL EXTINGUISH|STOP, example: the red lights shall be extinguished}
  - {id: red-on, fact: red.on, words: RED_LIGHT SHOW|START|OPERATE|KEEP|replace|replaced|follow|followed|succeeded|way|restored, example: the red lights shall flash}
  - {id: road-signals-relit, fact: red.on, words: ROAD_SIGNAL KEEP|again, example: the road signals shall continue to show}
  - {id: alarm-off, fact: "!alarm.on", words: ALARM EXTINGUISH|STOP, example: the alarm shall be silenced}
  - {id: alarm-on, fact: alarm.on, words: ALARM SOUND|SHOW|OPERATE|RAISED|RISE|KEEP|START, example: the alarm shall sound}
  - {id: audible-fast, fact: audible.fast, words: AUDIBLE FASTER, example: the bells shall ring faster}
  - {id: audible-off, fact: "!audible.on", words: AUDIBLE EXTINGUISH|STOP, example: the bells shall stop}
  - {id: audible-on, fact: audible.on, words: AUDIBLE SOUND|START|OPERATE|KEEP|SHOW, example: the bells shall ring}
  - {id: picture-on, fact: picture.on, words: PICTURE SHOW|KEEP|AVAILABLE, example: the picture shall be displayed}

  # --- Barriers
  - {id: before-moving, fact: barriers.lowering, words: BARRIER MOVE BEFORE !RISE !RAISED !hand, example: before the barriers have moved}
  - {id: barriers-stop, fact: barriers.stopped, words: BARRIER STOP, example: the barriers shall stop}
  - {id: exit-lowered, fact: exit_barrier.lowered, words: EXIT_BARRIER LOWERED !START, example: when the exit barriers are down}
  - {id: exit-lowering, fact: exit_barrier.lowering, words: EXIT_BARRIER LOWER|LOWERED|follow, example: the exit barriers shall fall}
  - {id: exit-raising, fact: exit_barrier.raising, words: EXIT_BARRIER RISE, example: the exit barriers shall rise}
  - {id: exit-raised, fact: exit_barrier.raised, words: EXIT_BARRIER RAISED, example: the exit barriers shall stay up}
  - {id: entry-lowered, fact: barrier.lowered, words: ENTRY_BARRIER LOWERED|descended|completed !START, example: when the entrance barriers are down}
  - {id: entry-lowering, fact: barrier.lowering, words: ENTRY_BARRIER LOWER|LOWERED, example: the entrance barriers shall fall}
  - {id: leave-raised, fact: "!barriers.raised", words: BARRIER RAISED leave|left|leaving, example: when the barriers leave the raised position}
  - {id: lowered, fact: barriers.lowered, words: BARRIER LOWERED|descended !START !LOWER|REACH !RISE !being, example: when the barriers are down}
  - {id: raised, fact: barriers.raised, words: BARRIER RAISED !START !RISE|REACH|risen !LOWER !being, example: when the barriers are up}
  - {id: raising, fact: barriers.raising, words: BARRIER RISE|RAISED, example: the barriers shall rise}
  - {id: lowering, fact: barriers.lowering, words: BARRIER LOWER|LOWERED, example: the barriers shall fall}
  - {id: barriers-move, fact: barriers.moving, words: BARRIER move NEG !CONDITION, example: the barriers shall not move}

  # --- The crossing as a whole
  - {id: warning-starts, fact: warning.on, words: SEQUENCE|ROAD_SIGNAL|EQUIPMENT|LAMP START|OPERATE|SHOW|KEEP|CLOSE|follow|set !BARRIER|SEQUENCE|ROAD_SIGNAL, example: the sequence shall begin}
  - {id: barriers-worked, fact: warning.on, words: BARRIER OPERATE !CONDITION, example: the barriers shall be activated}
  - {id: closure-begins, fact: warning.on, words: closure START, example: before closure begins}
  - {id: crossing-closes, fact: warning.on, words: CROSSING|CARRIAGEWAY CLOSE|OPERATE !TRAIN !BARRIER !CONDITION, example: the signaller shall close the crossing}
  - {id: lights-off, fact: "!red.on", words: LAMP EXTINGUISH|STOP, example: the lights shall go out}
