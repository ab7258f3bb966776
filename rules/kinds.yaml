# Every rule that fits gives its kind, and the first gives the main kind. An `otherwise` rule counts only if none before it fitted.
# Besides tags, a rule can test: a value's unit (UNIT_m), FAULT (a fault is its condition), THRESHOLD (a figure is), STEP (of a sequence) and BEHAVIOUR (a rule was read).
kinds:
  - id: failure.fault
    kind: failure
    words: FAULT
    example: If the mains supply fails the alarm shall sound.
  - id: failure.named-in-condition
    kind: failure
    condition: FAIL|OVERRUN|DISLOCATED|UNUSUALLY_LONG|emergency
    example: If the telephone is out of order the undertaking shall post an attendant.
  - id: failure.named-in-subject
    kind: failure
    subject: FAIL|FAILURE_INDICATOR
    predicate: "!PROVIDE"
    example: Every defect shall be reported to the signaller.
  - id: failure.does-not-happen
    kind: failure
    condition: IF NEG LIGHT|BARRIER|AUDIBLE|DETECTOR|POWER !ANOTHER_TRAIN !UNIT_m !UNLESS !UNTIL
    words: "!BEHAVIOUR !PROVISION"
    example: If the bells do not ring the signaller shall be told.
  - id: failure.no-white-light
    kind: failure
    subject: DRIVER DRIVER_LIGHT NEG
    example: No driver without the white light shall whistle.
  - id: failure.warning-of-fault
    kind: failure
    topic: ALARM|INDICATOR|warned|alerted|warn|alert
    words: FAIL|UNUSUALLY_LONG !DRIVER_LIGHT
    example: An alarm shall warn the signaller of any failure of the supply.

  - id: failure.alarm-after-a-time
    kind: failure
    topic: ALARM
    condition: UNIT_s
    example: An alarm shall sound if the red lights have shown for six minutes.

  - id: failure.overdue
    kind: failure
    words: THRESHOLD
    condition: IF UNIT_s MORE|OVER|NEG|OMIT !ANOTHER_TRAIN !again !LESS !UNLESS !UNTIL !OPEN
    example: Should the lights flash for 3 minutes without a train having arrived, the white light shall be put out.
  - id: failure.dealt-with
    kind: failure
    head: PERSON
    predicate: FAIL report|RECTIFIED|notify|inform
    example: The driver shall report the failure at the next station.
  - id: timing.duration
    kind: timing
    words: UNIT_s !FAULT !STANDBY !POWER !UPKEEP
    condition: "!FAIL"
    example: The amber lights shall show for about 3 seconds.
  - id: timing.order-of-events
    kind: timing
    words: BEHAVIOUR !FAULT !FAIL !INDICATOR|DRIVER_LIGHT !FAILURE_INDICATOR !PROVISION !LOCAL_CONTROL
    subject: "!CONTROL_POINT !BUTTON|PRESS"
    predicate: "!BUTTON|!DESCRIBE !capable"
    condition: "!FAIL"
    example: The barriers shall rise when the train has passed.
  - id: timing.gates
    kind: timing
    sentence: GATE TRAIN
    words: CLOSE|OPEN|locked MARKER
    subject: "!DRIVER !TRAIN !mechanism"
    predicate: "!constructed !arranged"
    condition: "!FAIL"
    example: The gates shall be shut after each train has gone by.
  - id: timing.train-moves
    kind: timing
    head: DRIVER|TRAIN
    predicate: STOP|PROCEED|drive !UPKEEP !UNIT_m/s !UNIT_m
    words: "!FAULT"
    condition: "!FAIL"
    example: Each driver shall halt at the board.
  - id: timing.time-of-day
    kind: timing
    words: UNIT_clock
    example: The bells shall be muted between 23.00 hours and 07.00 hours.
  - id: timing.event-and-action
    kind: timing
    otherwise: true
    topic: ACTOR|GATE|CLOSE !INDICATOR
    head: "!CONTROL_POINT !LIGHTING !CROSSING !SIGN !BOARD !POWER !mechanism"
    predicate: DYNAMIC|leave|locked|ONLY !PROVIDE|DANGER !DEEMED !POSSIBLE|NEG !DESCRIBE|NEG !have|NEG !UPKEEP !UNIT_m !direction !HORIZONTAL !arranged|NEG !constructed
    words: MARKER|THEN|AUTOMATIC|ONLY|IMMEDIATELY|time !DARKNESS|GATE !POSITION
    subject: "!there !SIDEWAYS"
    example: The road lights shall go out after a set time.
  - id: timing.step
    kind: timing
    otherwise: true
    subject: ACTOR|EQUIPMENT
    words: STEP
    predicate: ACTION !PROVIDE !UNIT_m
    example: "The sequence shall be— (a) the detector shall start."

  - id: dimension.figure
    kind: dimension
    words: UNIT_m|UNIT_deg|UNIT_m/s
    example: The roadway shall be at least 5 metres wide.

  - id: device.provided
    kind: device
    head: "!DRIVER"
    predicate: PROVIDE
    words: DEVICE|EQUIPMENT|CONTROL_POINT
    condition: "!FAIL !FAULT"
    subject: "!CARRIAGEWAY|DEVICE !FOOTWAY|DEVICE !VERGE|DEVICE !SURFACE|DEVICE !TRAIN|PERSON"
    example: A telephone shall be provided on each side of the railway.
  - id: device.provided-for-a-fault
    kind: device
    predicate: PROVIDE
    topic: DEVICE|EQUIPMENT|CONTROL_POINT
    condition: FAIL
    example: An alarm shall be provided to sound if the mains supply fails.
  - id: device.gates-kept
    kind: device
    head: GATE
    predicate: maintained across|on|at
    words: "!CLOSE !OPEN !repair !condition"
    example: Gates shall be maintained across the railway.
  - id: device.carried
    kind: device
    head: "!PERSON !TRAIN"
    predicate: carry|have|bear|incorporate|include DEVICE
    words: "!BEHAVIOUR !FAULT"
    example: Each signal shall carry a bell, the volume of which may be turned down between 23.00 and 07.00 hours.
  - id: device.standby
    kind: device
    topic: STANDBY
    words: UNIT_s|capacity|capable
    example: A battery must be able to run the crossing for 10 hours if the mains is lost.
  - id: device.diagram
    kind: device
    words: DIAGRAM
    example: Each approach shall have diagram 770.
  - id: device.there-shall-be
    kind: device
    subject: there
    predicate: DEVICE|CONTROL_POINT|EQUIPMENT !UNIT_s !UNIT_m|!WAY_OUT
    example: There shall be a telephone at the crossing.
  - id: device.placed-by-person
    kind: device
    head: PERSON !DRIVER
    predicate: DEVICE UNIT_m
    example: The Company shall maintain a stop line 2 metres before the lights.
  - id: device.marking-measured
    kind: device
    words: MARKING UNIT_m !CARRIAGEWAY|PROVIDE|STOP_LINE !TIP !BARRIER
    head: "!CARRIAGEWAY !FOOTWAY !TRAIN !DRIVER"
    example: The hatching shall end two metres from the rail.
  - id: device.road-marked
    kind: device
    subject: CARRIAGEWAY|FOOTWAY|CROSSING|railway
    predicate: marked|MARKING|LIGHTING|lit|illuminated|FENCE|equipped|fitted|protected
    example: The crossing shall be lit during darkness.
  - id: device.measured
    kind: device
    head: DEVICE|TOP|UNDERSIDE|EQUIPMENT
    words: UNIT_m|UNIT_deg|UNIT_W !BEHAVIOUR !FAULT
    example: Each barrier shall be at least 75 mm deep at its tip.
  - id: general.records
    kind: general
    subject: record|log|book|register of
    words: "!LOGGER"
    example: A record of every failure shall be entered in a book.
  - id: general.gates-worked
    kind: general
    otherwise: true
    head: GATE
    predicate: unlocked|unpadlocked
    example: The gates shall be unlocked by the guard.
  - id: device.described
    kind: device
    otherwise: true
    head: DEVICE|TOP|UNDERSIDE
    predicate: "!UPKEEP"
    example: The barriers shall be strong enough to stand the wind.
  - id: device.person-equips
    kind: device
    otherwise: true
    head: PERSON !DRIVER
    predicate: DEVICE !UPKEEP !PRESS !KEEP !OPERATE !CLOSE !OPEN !use !TRAIN !PERSON
    example: The operator must back up the mains with batteries.
  - id: general.upkeep
    kind: general
    otherwise: true
    topic: UPKEEP
    predicate: "!INDICATOR"
    example: The surface shall be kept in good repair.
  - id: general.surface
    kind: general
    otherwise: true
    subject: SURFACE|VERGE|CARRIAGEWAY|FOOTWAY
    predicate: KEEP|even|free
    example: The surface shall be kept level and free of ruts.
  - id: device.capability
    kind: device
    otherwise: true
    words: DEVICE|EQUIPMENT|CONTROL_POINT
    predicate: POSSIBLE|DESCRIBE|have|has|BUTTON|LOCAL_CONTROL|INDICATOR|monitored|supervised|controlled|allow|enable|permit
    subject: "!PERSON !TRAIN"
    example: It shall be possible to lift the barriers by hand.
  - id: device.equipment
    kind: device
    otherwise: true
    subject: EQUIPMENT|CONTROL_POINT
    example: The equipment shall be of a type in use on the railway.
  - id: general.person
    kind: general
    otherwise: true
    head: PERSON|TRAIN
    predicate: "!it !them|UPKEEP"
    example: The driver shall sound the horn.
  - id: device.named
    kind: device
    otherwise: true
    predicate: DEVICE
    head: "!PERSON"
    example: A locked cabinet shall shelter the batteries.

# The first rule that fits the whole Order gives its type.
types:
  - {id: type.obstacle-detection, type: MCB-OD, words: BARRIER DETECTOR RAIL_SIGNAL|EXIT_BARRIER, example: An obstacle detector shall scan the crossing before the exit barriers fall.}
  - {id: type.full-barrier-cctv, type: MCB-CCTV, words: BARRIER CAMERA RAIL_SIGNAL|EXIT_BARRIER|LOWER_BUTTON|FULL_BARRIER !HALF_BARRIER, example: A camera shall show the crossing before the exit barriers fall.}
  - {id: type.full-barrier, type: MCB, words: BARRIER EXIT_BARRIER|LOWER_BUTTON|FULL_BARRIER|interlocked !HALF_BARRIER !DRIVER_LIGHT, example: The barriers shall be interlocked with the protecting signals.}
  - {id: type.full-barrier-by-button, type: MCB, words: EXIT_BARRIER LOWER_BUTTON !HALF_BARRIER, example: "When the ‘lower’ button is pressed the exit barriers shall fall, and a white light shall show."}
  - {id: type.full-barrier-by-signaller, type: MCB, words: BARRIER BUTTON RAIL_SIGNAL !HALF_BARRIER !AUTOMATIC !TRAIN_DETECTOR, example: The protecting signals shall not clear until the barriers have been lowered by push-button.}
  - {id: type.miniature-lights, type: MSL, words: MINIATURE|GREEN_LIGHT !AMBER, example: Miniature red and green lights shall be provided.}
  - {id: type.barrier-watched-by-driver, type: ABCL, words: BARRIER DRIVER_LIGHT, example: A white light shall show to the driver when the barriers have begun to fall.}
  - {id: type.half-barrier, type: AHB, words: BARRIER HALF_BARRIER|TIP|WAY_OUT|CONTROL_POINT AUTOMATIC|TRAIN_DETECTOR|TRAIN|HALF_BARRIER !CLEAR_BUTTON !PICTURE|HALF_BARRIER, example: The half barriers shall be lowered automatically.}
  - {id: type.open-watched-by-driver, type: AOCL, words: DRIVER_LIGHT ROAD_SIGNAL|RED_LIGHT|AMBER !BARRIER, example: A white light shall show to the driver while the red lights flash.}
  - {id: type.open-watched-from-box, type: AOCR, words: CONTROL_POINT ROAD_SIGNAL|RED_LIGHT|AMBER !BARRIER !GATE, example: The signal box shall be shown that the red lights are working.}
  - {id: type.gates, type: MG, words: GATE !BARRIER !AMBER, example: The gates shall be kept closed across the road.}
  - {id: type.signs-only, type: OPEN, words: SIGN|BOARD TRAIN !BARRIER !LIGHT !GATE, example: Trains shall halt at the stop board.}
