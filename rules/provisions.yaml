# Standard provisions, for `compare` and `lint`. A requirement has one if it has any of the things named (a|b is either):
# a device, a parameter, a behaviour rule's trigger or effect, or a phrase. Its absence is a warning for the `expected`
# types and a note for the `common` ones. These lists reflect a handful of Orders, and are no standard.
provisions:
  - {id: Traffic light signals, device: traffic light signal|miniature stop light, words: traffic light|light signal|traffic signal|road signal|red light|red lamp, expected: [AHB, ABCL, AOCL, AOCR, MCB, MCB-CCTV, MCB-OD, MSL]}
  - {id: Audible warning, device: audible warning, effect: audible.on, expected: [AHB, ABCL, AOCL, AOCR, MCB, MCB-CCTV, MCB-OD]}
  - {id: Vehicle stop line, device: stop line, parameter: stop_line.distance, expected: [AHB, ABCL, AOCL, AOCR, MCB, MCB-CCTV, MCB-OD]}
  - {id: Pedestrian line, device: pedestrian line, parameter: pedestrian_line.rail_distance, common: [AHB, ABCL, AOCL, AOCR]}
  - {id: Cattle guards, device: cattle guard, common: [AHB, ABCL, AOCL, AOCR, MCB, MCB-CCTV, MCB-OD]}
  - {id: Carriageway width, parameter: carriageway.width, common: [AHB, ABCL, AOCL, AOCR, MCB, MCB-CCTV, MCB-OD]}
  - {id: Upkeep of the surface, words: surface of the carriageway over|even condition|good repair|surface shall be maintained|surface shall be kept|surface must be}
  - {id: Telephone to the signaller, device: telephone, words: telephone, expected: [AHB]}
  - {id: Standby power, device: power supply, parameter: standby.duration, expected: [AHB]}
  - {id: Lamps on the barriers, device: barrier lamp, effect: barrier_lamps.on, needs: barriers, expected: [AHB, ABCL, MCB, MCB-CCTV, MCB-OD]}
  - {id: Skirts on the barriers, device: barrier skirt, words: skirt, needs: full barriers}
  - {id: Driver's white light, device: driver's light, trigger: driver_light.on, effect: driver_light.on, expected: [AOCL, ABCL]}
  - {id: Speed limit for trains, parameter: train.speed|board.speed, expected: [AOCL, ABCL]}
  - {id: Amber time, parameter: amber.duration, expected: [AHB, ABCL, AOCL, AOCR, MCB, MCB-CCTV, MCB-OD]}
  - {id: Least warning time, parameter: warning.minimum, needs: automatic working, expected: [AHB, ABCL, AOCL, AOCR, MSL]}
  - {id: Delay before lowering, parameter: barrier.lower_delay, needs: barriers, expected: [AHB, ABCL, MCB, MCB-CCTV, MCB-OD]}
  - {id: Time to lower, parameter: barrier.lower_time, needs: barriers, expected: [AHB, ABCL, MCB, MCB-CCTV, MCB-OD]}
  - {id: Second-train rule, parameter: road_open.minimum, trigger: train.second_due, needs: automatic working, common: [AHB]}
  - {id: Response to red-light failure, trigger: red_lamps.failed|red_side.failed|driver_light.missing, expected: [AHB, ABCL, AOCL, MCB, MCB-CCTV, MCB-OD]}
  - {id: Response to loss of all power, trigger: power.failed, expected: [AHB]}
  - {id: Response to a barrier that will not rise, trigger: barriers.stuck_down|rise.overdue, needs: barriers, expected: [AHB]}
  - {id: Alarm for the signaller, device: alarm, effect: alarm.on, expected: [AHB, AOCR, MCB-CCTV]}
  - {id: Local control, device: local control, trigger: button.local_lower, needs: barriers, common: [AHB, MCB-CCTV]}
  - {id: Interlock with protecting signals, effect: signal.clear, words: interlock, needs: full barriers, expected: [MCB, MCB-CCTV, MCB-OD]}
  - {id: CCTV, device: CCTV camera, effect: picture.on, words: camera, needs: full barriers, expected: [MCB-CCTV]}
  - {id: Obstacle detection, device: obstacle detector, trigger: obstacle.detected|!obstacle.detected, needs: full barriers, expected: [MCB-OD]}
  - {id: Response to an overrun, trigger: train.overran, needs: full barriers}
