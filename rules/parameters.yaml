# What each parameter measures. `usual` is a wide range, outside which a figure is sent for review as a likely misreading;
# it is no standard. So is a figure that bounds only the side opposite to `limit`. A parameter with `from` and `to` is a delay that
# the monitors measure. `needs` is the equipment without which it does not apply.
# `reads` is how a threshold or a plain figure is meant, whatever its wording.
parameters:
  carriageway.width: {unit: m, limit: min, means: width of the carriageway at the crossing, usual: [2, 25]}
  footway.width: {unit: m, limit: min, means: width of a footway at the crossing, usual: [0.5, 6]}
  verge.width: {unit: m, limit: min, means: ground made up beyond the edge of the carriageway, usual: [0.2, 5]}
  barrier.tip_gap: {unit: m, means: tip of a half barrier to the centre of the carriageway, usual: [0.05, 1.5], needs: half barriers}
  barrier.clear_exit: {unit: m, limit: min, means: carriageway left open beside a half barrier, usual: [2, 6], needs: half barriers}
  barrier.height: {unit: m, limit: min, means: top of a lowered barrier above the road, usual: [0.5, 1.6], needs: barriers}
  barrier.underclearance: {unit: m, limit: max, means: underside of a lowered barrier above the road, usual: [0.3, 1.6], needs: barriers}
  barrier.raised_angle: {unit: deg, means: lean of a raised barrier from the vertical, usual: [0, 20], needs: barriers}
  barrier.clearance_height: {unit: m, means: height up to which a sideways clearance applies, usual: [1, 8], needs: barriers, several: true}
  barrier.carriageway_clearance: {unit: m, limit: min, means: raised barrier to the edge of the carriageway, usual: [0.1, 2], needs: barriers}
  barrier.footway_clearance: {unit: m, limit: min, means: raised barrier to the edge of the footway, usual: [0.05, 1], needs: barriers}
  barrier.depth_mid: {unit: m, limit: min, means: depth of the boom at its middle, usual: [0.05, 0.4], needs: barriers}
  barrier.depth_tip: {unit: m, limit: min, means: depth of the boom at its tip, usual: [0.03, 0.3], needs: barriers}
  barrier.depth: {unit: m, limit: min, means: depth of the boom, usual: [0.03, 0.4], needs: barriers}
  barrier.band_length: {unit: m, means: length of the red and white bands, usual: [0.2, 1.2], needs: barriers}
  barrier.reflector_depth: {unit: m, limit: min, means: depth of the reflecting strip, usual: [0.02, 0.2], needs: barriers}
  barrier_lamp.power: {unit: W, limit: min, means: rating of a lamp on a boom, usual: [1, 40], needs: barriers}
  barrier_lamp.lens: {unit: m, limit: min, means: diameter of the lens of a lamp on a boom, usual: [0.02, 0.25], needs: barriers}
  barrier_lamp.tip_distance: {unit: m, limit: max, means: outermost lamp to the tip of the boom, usual: [0.05, 0.6], needs: barriers}
  stop_line.distance: {unit: m, means: vehicle stop line to the traffic light signal, usual: [0.3, 10]}
  pedestrian_line.signal_distance: {unit: m, means: pedestrian line to the traffic light signal, usual: [0.3, 5]}
  pedestrian_line.rail_distance: {unit: m, limit: min, means: pedestrian line to the nearest rail, usual: [1, 6]}
  centre_line.length: {unit: m, limit: min, means: centre marking on each approach, usual: [4, 200]}
  marking.width: {unit: m, means: width of a line on the road, usual: [0.05, 0.6], several: true}
  cattle_guard.length: {unit: m, means: length of a cattle guard along the track, usual: [1, 6]}
  cattle_guard.distance: {unit: m, means: cattle guard to the crossing, several: true}
  stud.spacing: {unit: m, means: distance between road studs, usual: [0.5, 20]}
  protecting_signal.distance: {unit: m, means: protecting signal to the crossing, several: true}
  driver_light.distance: {unit: m, means: driver's light to the crossing, several: true}
  train.stop_distance: {unit: m, means: how far short of the crossing a train must stop, several: true}
  arrow.distance: {unit: m, means: place of a warning arrow on the approach, several: true}
  sign.distance: {unit: m, means: place of a road sign, several: true}
  sign.height: {unit: m, means: height of a road sign, several: true}
  signal.height: {unit: m, means: height of a light or signal, several: true}
  signal.spacing: {unit: m, means: distance between the lights of a signal, several: true}
  signal.lens: {unit: m, means: diameter of a road light, several: true}
  signal.flash_rate: {unit: /min, means: flashes of a light in a minute, usual: [30, 150]}
  gate.width: {unit: m, means: width of a gate, several: true}
  gate.height: {unit: m, limit: min, means: top of a gate above the road, usual: [0.8, 3]}
  gate.underclearance: {unit: m, limit: max, means: underside of a gate above the road, usual: [0.03, 1]}
  gate.tip_gap: {unit: m, limit: max, means: gap between the tips of two closed gates, usual: [0.01, 0.6]}
  gate.target_diameter: {unit: m, limit: min, means: diameter of the red target on a gate, usual: [0.2, 1.5]}
  board.stop_distance: {unit: m, means: stop board to the crossing, several: true}
  board.whistle_distance: {unit: m, means: whistle board to the crossing, several: true}
  board.speed: {unit: m/s, means: speed shown on a board beside the railway, several: true}
  board.distance: {unit: m, means: board beside the railway to the crossing, several: true}
  train.speed: {unit: m/s, limit: max, means: speed limit for trains, usual: [1, 60], several: true}
  train.speed_distance: {unit: m, means: how far before the crossing the speed limit starts, usual: [5, 3000], several: true}
  standby.duration: {unit: s, limit: min, reads: min, means: time that the standby supply must last, usual: [1800, 360000]}
  audible.quiet_hours: {unit: o'clock, means: hours in which the audible warning is quieter, several: true}
  amber.duration: {unit: s, means: time that the amber lights show, usual: [1.5, 8], from: amber.on, to: "!amber.on"}
  barrier.lower_delay: {unit: s, means: start of the red lights to the start of the first barriers' descent, usual: [1, 15], from: red.closing, to: barrier.lowering, needs: barriers}
  barrier.lower_time: {unit: s, means: descent of the first or only barriers, usual: [3, 20], from: barrier.left_raised, to: barrier.lowered, needs: barriers}
  exit_barrier.lower_delay: {unit: s, means: first barriers down to the start of the second pair's descent, from: barrier.lowered, to: exit_barrier.lowering, needs: full barriers}
  exit_barrier.lower_time: {unit: s, means: descent of the second pair of barriers, usual: [3, 20], from: exit_barrier.left_raised, to: exit_barrier.lowered, needs: full barriers}
  barrier.raise_delay: {unit: s, means: train clear to the start of the rise, from: train.clear, to: barriers.raising, needs: barriers}
  barrier.raise_time: {unit: s, limit: max, means: normal time to rise, usual: [2, 20], from: barriers.left_lowered, to: barriers.raised, needs: barriers}
  barrier.raise_timeout: {unit: s, reads: max, means: time after which a rise counts as failed, usual: [4, 60], needs: barriers}
  barrier.raise_allowance: {unit: s, reads: max, means: time that may be added to the rise time-out, needs: barriers}
  barrier.down_before_train: {unit: s, limit: min, means: barriers down to the train's arrival, from: barriers.lowered, to: train.arrived, needs: barriers}
  warning.minimum: {unit: s, limit: min, means: start of the warning to the train's arrival, usual: [12, 90], from: warning.on, to: train.arrived, needs: automatic working}
  warning.maximum: {unit: s, means: longest warning before the train's arrival, from: warning.on, to: train.arrived, needs: automatic working}
  road_open.minimum: {unit: s, limit: min, reads: min, means: least time that the road may open between two trains, usual: [3, 60], from: barriers.raising, to: amber.on, needs: half barriers}
  alarm.delay: {unit: s, reads: nominal, means: time without a barriers-raised indication before the alarm sounds, usual: [30, 900], from: "!barriers.raised", to: alarm.on, needs: barriers}
  response.time: {unit: s, reads: max, means: time allowed for a light or an alarm to respond, usual: [0.1, 30], several: true}
  no_train.timeout: {unit: s, reads: max, means: time after which a closure with no train is called off, usual: [30, 1800]}
  scan.duration: {unit: s, means: time for which the obstacle detector scans the crossing, usual: [0.5, 60], from: scan.on, to: "!scan.on"}
  red.off_delay: {unit: s, means: train clear to the red lights going out, from: train.clear, to: "!red.on"}
  red.off_angle: {unit: deg, means: barrier angle at which the red lights go out, usual: [10, 85], needs: barriers}
  audible.off_angle: {unit: deg, means: barrier angle at which the audible warning stops, usual: [10, 85], needs: barriers}
