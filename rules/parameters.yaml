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
  red.off_delay: {unit: s, means: train clear to the red lights going out, from: train.clear, to: "!red.on"}
  red.off_angle: {unit: deg, means: barrier angle at which the red lights go out, usual: [10, 85], needs: barriers}
  audible.off_angle: {unit: deg, means: barrier angle at which the audible warning stops, usual: [10, 85], needs: barriers}

# The first rule that fits a figure names its parameter. Beside a requirement's own scopes, these see the words around the figure:
# `before` and `after` reach to the next figure, and `phrase` is both. `near` is the few words on each side, and `previous` and `next` the nearest.
# `figure` holds THRESHOLD (it stands in a condition), LEADING (before the subject), MIN, MAX, its unit's id, and the previous figure's parameter.
links:
  # --- Times
  - {id: standby, parameter: standby.duration, words: STANDBY|POWER, figure: "!THRESHOLD !second", subject: "!ALARM !INDICATOR", topic: "!UPKEEP|STANDBY", near: "!within", example: Batteries shall be able to work the crossing for 12 hours.}
  - {id: raise-allowance, parameter: barrier.raise_allowance, words: added|add|extended|allowed|increased|allowance OPTIONAL, context: RISE|RAISED, example: "If the barriers are not raised within 10 seconds of starting to rise they shall stop. Up to 2 seconds may be added."}
  - {id: raise-timeout-from-start, parameter: barrier.raise_timeout, figure: THRESHOLD, words: RISE|RAISED NEG|FAIL|MORE|OVER, after: START|RISE|PRESS|RAISE_BUTTON|command|called !SEQUENCE !ANOTHER_TRAIN !AMBER !LOWER, before: "!ANOTHER_TRAIN !INDICATOR|RAISED", example: The red lights shall be relit if the barriers take more than 9 seconds to rise.}
  - {id: raise-timeout-overrun, parameter: barrier.raise_timeout, figure: THRESHOLD !minute, before: RISE NEG|FAIL|MORE|OVER !ANOTHER_TRAIN !INDICATOR !LOWER, near: within|TAKE|MORE|OVER, after: "!ANOTHER_TRAIN !SEQUENCE !AMBER !PASSED", example: If raising takes longer than 12 seconds the red lights shall show again.}
  - {id: raise-timeout-as-subject, parameter: barrier.raise_timeout, subject: RISE NEG|MORE|FAIL UNIT_s, example: A rise that is not complete within 10 seconds shall be treated as a failure.}
  - {id: raise-timeout-as-fault, parameter: barrier.raise_timeout, before: FAIL BARRIER RISE !ANOTHER_TRAIN !INDICATOR, near: within, example: The alarm shall announce any failure of a barrier to complete its ascent within 15 seconds.}
  - {id: raise-timeout-unfinished, parameter: barrier.raise_timeout, figure: second, before: NEG RAISED, phrase: START RISE !INDICATOR !ANOTHER_TRAIN, condition: RISE NEG UNIT_s, example: "An alarm shall be given whenever a barrier, having begun to rise, is not fully raised at the end of twelve seconds."}
  - {id: road-open, parameter: road_open.minimum, sentence: ANOTHER_TRAIN|again ANOTHER_TRAIN|SEQUENCE|CLOSE|AMBER, before: "!TAKE", words: RISE|RAISED|OPEN|LOWERED, near: "!REACH|RAISED", figure: THRESHOLD|MIN, example: If a second train would restart the warning less than 10 seconds after the barriers begin to rise they shall stay down.}
  - {id: road-kept-open, parameter: road_open.minimum, words: CARRIAGEWAY|CROSSING TRAIN|SEQUENCE|closure|closing !GATE, phrase: OPEN !UNTIL, example: The road shall be open for at least 10 seconds between trains.}
  - {id: alarm, parameter: alarm.delay, sentence: ALARM|alerted, figure: THRESHOLD|minute, words: RAISED|LOWERED|INDICATOR|BARRIER !OBSTACLE, context: "!OBSTACLE", example: An alarm must alert the signaller no more than 4 minutes after the barriers-up indication is lost.}
  - {id: signaller-warned, parameter: alarm.delay, subject: PERSON|EQUIPMENT !DRIVER, predicate: AUDIBLE|warned, condition: BARRIER, figure: THRESHOLD|minute, example: The signaller shall be given an audible warning if the barriers stay down for 4 minutes.}
  - {id: alarm-after, parameter: alarm.delay, topic: ALARM|alerted, words: RAISED|LOWERED|INDICATOR|BARRIER, figure: "!MAX", context: "!OBSTACLE", example: The alarm shall sound 180 seconds after the barriers leave the raised position.}
  - {id: amber-shows, parameter: amber.duration, subject: AMBER !TRAIN !ELAPSE, near: SHOW|OPERATE|KEEP|TAKE, after: "!TRAIN !BARRIER", figure: "!LEADING", example: "When a train reaches the treadle the amber lights shall show for 3 seconds."}
  - {id: down-before-train, parameter: barrier.down_before_train, subject: BARRIER, before: LOWERED, after: TRAIN REACH, words: "!AMBER", figure: "!THRESHOLD", example: The barriers shall be down at least 5 seconds before the train arrives.}
  - {id: longest-warning, parameter: warning.maximum, figure: MAX !MIN !THRESHOLD, words: TRAIN|WARNING_TIME REACH|WARNING_TIME !RISE !LOWER, subject: "!BARRIER", example: A train should arrive within 75 seconds of the amber lights showing.}
  - {id: warning-named, parameter: warning.minimum, words: WARNING_TIME, example: The warning time shall be at least 27 seconds.}
  - {id: warning, parameter: warning.minimum, words: TRAIN REACH|PROCEED, subject: "!BARRIER !GATE", head: "!CARRIAGEWAY", sentence: AMBER|RED_LIGHT|ROAD_SIGNAL|SEQUENCE|AUDIBLE|LAMP|warning, figure: "!THRESHOLD|MIN", near: "!STOP", example: No train shall reach the crossing less than 27 seconds after the amber lights first show.}
  - {id: amber, parameter: amber.duration, topic: AMBER, subject: "!BARRIER", near: "!LOWER", after: "!PASSED !CLEAR", example: The signals shall show amber for about 3 seconds.}
  - {id: amber-gives-way, parameter: amber.duration, topic: RED_LIGHT !BARRIER, sentence: AMBER, example: "After the amber lights have shown for 3 seconds, the red lights shall flash."}
  - {id: red-off-delay, parameter: red.off_delay, subject: LIGHT !BARRIER, predicate: EXTINGUISH|STOP, after: PASSED|CLEAR, example: The red lights shall go out within 2 seconds of the train passing clear.}
  - {id: raise-delay, parameter: barrier.raise_delay, topic: RISE, after: TRAIN PASSED|CLEAR !START, before: "!TAKE", example: The barriers shall begin to rise within 2 seconds of the train passing clear.}
  - {id: raise-time, parameter: barrier.raise_time, topic: RISE|RAISED, figure: "!THRESHOLD !LEADING", near: "!LOWER", before: "!LOWER|RISE !KEEP", subject: "!LIGHT !AUDIBLE", example: The barriers shall take 4 to 10 seconds to rise.}
  - {id: opening-time, parameter: barrier.raise_time, subject: opening !GATE, before: TAKE, example: Opening should take no longer than 8 seconds.}
  - {id: exit-delay, parameter: exit_barrier.lower_delay, topic: EXIT_BARRIER, next: later|after|of|WHEN, before: "!TAKE !REACH !LOWERED|START", example: The exit barriers shall begin to fall 2 seconds after the entrance barriers are down.}
  - {id: exit-time, parameter: exit_barrier.lower_time, subject: EXIT_BARRIER, predicate: "!RAISED|LOWER|LOWERED", near: "!ENTRY_BARRIER", example: "Only once the entrance barriers are down may the exit barriers fall, and they must take 7 to 11 seconds to do so."}
  - {id: exit-time-named, parameter: exit_barrier.lower_time, topic: EXIT_BARRIER !RAISED|LOWER|LOWERED, phrase: EXIT_BARRIER|!ENTRY_BARRIER, example: "The entrance barriers shall fall first, and the exit barriers in a further 6 to 10 seconds."}
  - {id: entry-time-named, parameter: barrier.lower_time, subject: TAKE LOWER, previous: ENTRY_BARRIER|ABOUT, example: "The time taken in descending shall be, in the case of the left-hand barriers, about eight seconds."}
  - {id: lower-time-taken, parameter: barrier.lower_time, before: TAKE|REACH, topic: LOWER|LOWERED, figure: "!LEADING !THRESHOLD", example: The barriers shall complete their descent within ten seconds.}
  - {id: red-until-descent, parameter: barrier.lower_delay, phrase: RED_LIGHT LOWER|MOVE START, words: BARRIER !RISE, before: "!LOWERED", figure: "!barrier.lower_delay", example: The red lights shall flash for 4 to 6 seconds before the barriers start to descend.}
  - {id: barriers-after-red, parameter: barrier.lower_delay, subject: BARRIER !EXIT_BARRIER, next: WHEN|of, after: RED_LIGHT !EXTINGUISH, words: "!RISE !RAISED", example: The barriers shall be released 4 to 6 seconds after the red lights first flash.}
  - {id: raised-through-red, parameter: barrier.lower_delay, subject: BARRIER, before: KEEP RAISED, after: RED_LIGHT, example: The barriers shall remain upright for about the first 5 seconds of the red lights.}
  - {id: wait-then-descend, parameter: barrier.lower_delay, figure: LEADING, before: "!IF", topic: BARRIER LOWER, example: After they have done so for six to eight seconds the barriers shall commence to fall.}
  - {id: lower-time-from-start, parameter: barrier.lower_time, before: LOWERED !START, topic: BARRIER, after: "!RED_LIGHT !AMBER", figure: "!LEADING !THRESHOLD", example: The barriers shall be fully down within 10 seconds of starting to fall.}
  - {id: lower-delay, parameter: barrier.lower_delay, topic: LOWER|LOWERED, near: later|after|WHEN|delay|interval|thereafter|within|UNTIL|ELAPSE|afterward, after: "!AMBER|EXTINGUISH", figure: "!barrier.lower_delay|MIN|MAX", example: The barriers shall start down 5 seconds later.}
  - {id: lower-time, parameter: barrier.lower_time, topic: LOWER|LOWERED, words: "!AMBER", figure: "!THRESHOLD !LEADING", example: The barriers shall descend in 6 to 10 seconds.}
  - {id: response, parameter: response.time, topic: ALARM|LIGHT|AUDIBLE|INDICATOR|RAIL_SIGNAL !BARRIER, near: within, figure: MAX !THRESHOLD, condition: "!UNIT_s|PASSED", example: If the mains fails the alarm shall sound within 5 seconds.}
  - {id: quiet-hours, parameter: audible.quiet_hours, context: AUDIBLE|SOUND_LEVEL, example: The bells may be quieter between 11 p.m. and 7 a.m.}

  # --- Angles, speeds and ratings
  - {id: red-off-angle, parameter: red.off_angle, topic: RED_LIGHT|ROAD_SIGNAL|LAMP, context: BARRIER, example: The red lights shall go out before the barriers reach 45 degrees.}
  - {id: angle-before-red-off, parameter: red.off_angle, subject: BARRIER, after: RED_LIGHT EXTINGUISH|STOP, example: The barriers shall not pass 45 degrees before the red lights have gone out.}
  - {id: audible-off-angle, parameter: audible.off_angle, topic: AUDIBLE, sentence: BARRIER, example: The bells shall ring until the barriers have risen to 30 degrees.}
  - {id: raised-angle, parameter: barrier.raised_angle, context: BARRIER, after: "!HORIZONTAL", words: VERTICAL|RAISED|lean|incline|inclined, example: A raised barrier shall lean 5 to 10 degrees from the vertical.}
  - {id: board-speed, parameter: board.speed, topic: BOARD|SIGN, subject: "!TRAIN !DRIVER !SPEED|BOARD", example: A board showing 40 mph shall be provided.}
  - {id: train-speed, parameter: train.speed, context: TRAIN|SPEED|DRIVER, example: Trains shall not exceed 40 mph.}
  - {id: lamp-power, parameter: barrier_lamp.power, context: BARRIER|BARRIER_LAMP, example: Each barrier shall carry two lamps of at least 5 watts.}
  - {id: flash-rate, parameter: signal.flash_rate, context: LIGHT|flash, example: The red lights shall flash between sixty and eighty times a minute.}

  # --- Lengths on and beside a barrier
  - {id: lamp-to-tip, parameter: barrier_lamp.tip_distance, after: TIP, context: LAMP|BARRIER_LAMP|RED_LIGHT, next: "!DEEP", words: "!DEEP|LENS|LAMP|BARRIER_LAMP", near: "!LENS|TIP", example: One lamp on each barrier shall be within 150 mm of its tip.}
  - {id: tip-to-lamp, parameter: barrier_lamp.tip_distance, before: TIP LAMP|BARRIER_LAMP|RED_LIGHT !LENS, near: "!DEEP !LENS", example: The distance between the tip and the nearest lamp shall not exceed 150 mm.}
  - {id: lamp-lens, parameter: barrier_lamp.lens, near: LENS|across, words: LENS, context: BARRIER|BARRIER_LAMP, example: Each boom light shall have a lens at least 50 mm across.}
  - {id: signal-lens, parameter: signal.lens, near: LENS, example: Each red light shall be 200 mm in diameter.}
  - {id: band-length, parameter: barrier.band_length, near: LONG|WIDE, before: BAND !REFLECTIVE, context: BARRIER, example: The bands on each barrier shall be 600 mm long and carry a reflective strip.}
  - {id: band-length-alternate, parameter: barrier.band_length, words: BAND, before: alternate|alternately|alternating|white, near: "!DEEP|LONG", context: BARRIER, example: The barriers shall bear alternate red and white reflective bands of 600 mm.}
  - {id: coloured-lengths, parameter: barrier.band_length, before: red white !REFLECTIVE, near: LONG, context: BARRIER, example: Each boom shall be painted red and white by turns in lengths of about 550 mm.}
  - {id: reflector, parameter: barrier.reflector_depth, words: REFLECTIVE, context: BARRIER|BAND, subject: "!MARKING !SIGN !BOARD", example: Each red band shall carry a reflective strip at least 50 mm deep.}
  - {id: band, parameter: barrier.band_length, topic: BAND, context: BARRIER|band|white, example: Each band shall measure 600 mm.}
  - {id: depth-at-tip, parameter: barrier.depth_tip, sentence: DEEP, after: TIP !MIDDLE, before: "!TIP", context: BARRIER, example: Each boom shall be at least 75 mm deep at its tip.}
  - {id: depth-at-middle, parameter: barrier.depth_mid, words: DEEP, after: MIDDLE, context: BARRIER, example: Each boom shall be at least 125 mm deep at its middle.}
  - {id: depth-of-tip, parameter: barrier.depth_tip, words: DEEP, before: TIP, context: BARRIER, example: At its tip the depth of a boom shall be at least 75 mm.}
  - {id: depth-of-middle, parameter: barrier.depth_mid, words: DEEP, before: MIDDLE, context: BARRIER, example: At its middle the depth of a boom shall be at least 125 mm.}
  - {id: height-of-top, parameter: barrier.height, before: TOP !UNDERSIDE, topic: BARRIER !SIGN !LIGHT, after: above|over|SURFACE|HIGH, example: A lowered barrier shall lie horizontally with its top 1 metre above the road.}
  - {id: clearance-height, parameter: barrier.clearance_height, context: BARRIER, sentence: SIDEWAYS|EDGE|LESS|within, next: above|HIGH, words: "!LOWERED !TOP !UNDERSIDE", example: No part of a raised barrier less than 5 metres above the road shall be within 450 mm of the kerb.}
  - {id: clearance-up-to-height, parameter: barrier.clearance_height, sentence: SIDEWAYS|EDGE|LESS|within|MAXIMUM, context: BARRIER, near: HIGH|below, next: "!from", words: "!LOWERED !TOP !UNDERSIDE !SIGN !LIGHT !DETECTOR !SKIRT !FENCE", figure: MAX|THRESHOLD, example: Below a height of 2 metres the barriers shall keep at least 150 mm clear of the edge of the footway.}
  - {id: clearance-height-first, parameter: barrier.clearance_height, before: MAXIMUM HIGH !BARRIER, words: BARRIER RAISED, example: "Up to a height of 5 metres, a clearance of 460 mm shall be kept between the skirt of a raised barrier and the carriageway."}
  - {id: underclearance-after, parameter: barrier.underclearance, after: UNDERSIDE|under|below !TOP, near: UNDERSIDE|under|below, previous: "!TOP", context: BARRIER, words: "!SIGN !RAISED|LOWERED", example: A lowered barrier shall leave no more than 1 metre beneath it.}
  - {id: clear-exit, parameter: barrier.clear_exit, near: WAY_OUT|OPEN|leave|leaving|left|free !HIGH, context: BARRIER, after: "!CENTRE_LINE !MIDDLE|WAY_OUT !UNDERSIDE !under", words: "!RAISED", example: A lowered barrier must leave free at least 3 metres of the carriageway on the offside.}
  - {id: tip-to-far-side, parameter: barrier.clear_exit, phrase: FAR_SIDE !MIDDLE, words: TIP|BARRIER !RAISED, example: The tip of a lowered barrier shall be at least 3 metres from the far kerb.}
  - {id: tip-gap, parameter: barrier.tip_gap, words: TIP|BARRIER MIDDLE|CENTRE_LINE, head: "!MARKING !TOP|TIP", subject: "!HIGH|TIP", near: "!above !HIGH", before: "!UNDERSIDE|TIP !WAY_OUT", next: "!UNDERSIDE", example: The tip of each barrier shall be within 450 mm of the centre of the road.}
  - {id: exit-left, parameter: barrier.clear_exit, words: WAY_OUT !RAISED !GATE, near: "!HIGH", after: "!UNDERSIDE !under", context: BARRIER, example: The exit beside each barrier shall not at any point be less than 3 metres.}
  - {id: road-left-free, parameter: barrier.clear_exit, topic: BARRIER, before: leave|left|leaving CARRIAGEWAY|WIDE !UNDERSIDE, words: "!RAISED", example: Each barrier shall leave to departing traffic a width of roadway of at least 3 metres.}
  - {id: underclearance, parameter: barrier.underclearance, before: UNDERSIDE !TIP, context: BARRIER, words: "!SIGN", example: The gap beneath a lowered barrier shall not exceed 1 metre.}
  - {id: height, parameter: barrier.height, words: TOP|HIGH|above, near: TOP|HIGH|above|over !SIDEWAYS, topic: BARRIER|TOP !SIGN !LIGHT, context: BARRIER, sentence: "!RAISED|LOWERED", example: A lowered barrier shall be at least 900 mm above the road.}
  - {id: height-as-subject, parameter: barrier.height, subject: BARRIER HIGH|TOP !UNDERSIDE !SIGN !LIGHT !UNIT, sentence: "!RAISED|LOWERED", example: The height of each lowered boom shall lie in the range 900 mm to 1100 mm.}
  - {id: clearance-of-footway, parameter: barrier.footway_clearance, subject: SIDEWAYS FOOTWAY BARRIER, after: "!CARRIAGEWAY", example: The clearance from the footway to a raised barrier shall be at least 150 mm.}
  - {id: footway-clearance, parameter: barrier.footway_clearance, context: BARRIER, head: "!FOOTWAY !CARRIAGEWAY !MARKING !SIGN !LIGHT !VERGE !BOARD !GATE !CATTLE_GUARD", after: FOOTWAY, next: "!WIDE", example: A raised barrier shall stand at least 150 mm back from the footway.}
  - {id: footway-clearance-before, parameter: barrier.footway_clearance, context: BARRIER, head: "!FOOTWAY !CARRIAGEWAY !MARKING !SIGN !LIGHT !VERGE !BOARD !GATE !CATTLE_GUARD", before: FOOTWAY, after: "!CARRIAGEWAY|EDGE", next: "!WIDE", example: No part of a raised barrier shall be displaced from the footway by less than 150 mm.}
  - {id: carriageway-clearance, parameter: barrier.carriageway_clearance, context: BARRIER, words: CARRIAGEWAY|EDGE, sentence: RAISED|SIDEWAYS|EDGE, head: "!CARRIAGEWAY|BARRIER !FOOTWAY !MARKING !SIGN !LIGHT !VERGE !BOARD !GATE !CATTLE_GUARD", next: "!WIDE", example: A raised barrier shall stand at least 450 mm back from the carriageway.}

  # --- Lengths on the road and the railway
  - {id: arrow, parameter: arrow.distance, topic: ARROW, example: Warning arrows shall be laid 15 metres from the end of the line.}
  - {id: pedestrian-to-rail, parameter: pedestrian_line.rail_distance, context: PEDESTRIAN_LINE|pedestrian MARKING, after: RAIL !ROAD_SIGNAL !SIGNAL, next: "!WIDE", example: The pedestrian line shall be at least 2 metres from the nearest rail.}
  - {id: pedestrian-to-signal, parameter: pedestrian_line.signal_distance, words: PEDESTRIAN_LINE|pedestrian MARKING, after: LIGHT|SIGNAL, before: "!STOP_LINE", example: A line at which pedestrians are to wait shall be marked 1 metre before each right-hand signal.}
  - {id: pedestrian-signal-first, parameter: pedestrian_line.signal_distance, context: PEDESTRIAN_LINE|pedestrian MARKING, words: MARKING|distance, near: LIGHT|SIGNAL !WIDE, before: "!STOP_LINE", example: The pedestrian line shall be no nearer to the signal than 900 mm.}
  - {id: pedestrian-rail-first, parameter: pedestrian_line.rail_distance, context: PEDESTRIAN_LINE, topic: PEDESTRIAN_LINE|distance, near: RAIL, example: The pedestrian line shall be no closer to the rail than 2 metres.}
  - {id: stop-line-named, parameter: stop_line.distance, before: STOP_LINE !CENTRE_LINE, after: LIGHT|SIGNAL, subject: "!SIGN", next: "!WIDE", example: "The Company shall mark a stop line 2 metres before the lights, and a white line along the centre of the road."}
  - {id: centre-line-named, parameter: centre_line.length, before: CENTRE_LINE !TIP !ARROW !interval !spacing, next: "!WIDE !apart", head: "!BARRIER !TIP", example: Markings shall include a centre line for 25 metres beyond each stop line.}
  - {id: centre-line-after, parameter: centre_line.length, figure: LEADING, predicate: CENTRE_LINE, example: For 20 metres on each side of the railway the road shall bear a centre line.}
  - {id: centre-marked, parameter: centre_line.length, words: MIDDLE MARKING CARRIAGEWAY, before: "!STUD", next: "!WIDE !apart", subject: "!STOP_LINE !STUD !PEDESTRIAN_LINE !SIGN !LIGHT", example: A white line shall run along the middle of the road for 20 metres.}
  - {id: stop-line, parameter: stop_line.distance, words: STOP_LINE LIGHT|SIGNAL, next: "!WIDE", after: "!RAIL|ROAD_SIGNAL|SIGNAL", subject: "!SIGN", example: "A stop line, 300 mm wide, shall be laid about 1 metre before the signal."}
  - {id: speed-distance, parameter: train.speed_distance, context: UNIT_m/s|SPEED, topic: TRAIN|SPEED|DRIVER|limit|restriction, subject: "!BOARD !SIGN !LIGHT", predicate: "!PROVIDE", example: Trains shall not exceed 40 mph from a point 400 metres before the crossing.}
  - {id: board-distance, parameter: board.distance, topic: BOARD, near: "!HIGH !WIDE !LENS", example: A whistle board shall stand 200 metres before the crossing.}
  - {id: signal-height, parameter: signal.height, topic: LIGHT|SIGNAL, before: "!SIGN", near: HIGH|above, example: The red lights shall be 2.5 metres above the road.}
  - {id: signal-spacing, parameter: signal.spacing, topic: LIGHT, near: apart|spaced|spacing, example: The red lights shall be 600 mm apart.}
  - {id: sign-height, parameter: sign.height, topic: SIGN, near: HIGH|above, example: Each sign shall be 2 metres above the ground.}
  - {id: sign-distance, parameter: sign.distance, topic: SIGN, next: BEFORE|from|PLACE, example: A warning sign shall stand 50 metres from the crossing.}
  - {id: carriageway-as-subject, parameter: carriageway.width, subject: WIDE CARRIAGEWAY !FOOTWAY !VERGE !UNIT, head: CARRIAGEWAY, predicate: "!FOOTWAY !VERGE", example: The width of the roadway where it passes over the line shall be 4.25 metres.}
  - {id: width-for-footway, parameter: footway.width, before: WIDE !CARRIAGEWAY, next: for|of, after: FOOTWAY, example: "A carriageway 7 m wide, and a width of at least 2 m for each footway, must be kept."}
  - {id: carriageway-named, parameter: carriageway.width, head: CARRIAGEWAY, before: "!FOOTWAY !VERGE", near: WIDE|across, figure: "!footway.width", example: The carriageway between the gates shall be 5 metres wide.}
  - {id: carriageway-of, parameter: carriageway.width, previous: CARRIAGEWAY, before: "!above !HIGH", predicate: CARRIAGEWAY, next: "!BEFORE !from !PLACE !beyond !LONG", subject: "!DEVICE !VERGE", words: "!MARKING !VERGE", example: The crossing shall have a carriageway of 6 metres.}
  - {id: carriageway-after, parameter: carriageway.width, next: CARRIAGEWAY !of, subject: "!DEVICE", example: There shall be a 7 metre carriageway.}
  - {id: footway-of, parameter: footway.width, previous: FOOTWAY, next: "!BEFORE !from !PLACE !beyond !LONG", subject: "!DEVICE !VERGE", example: There shall be a footway of not less than 1.8 metres.}
  - {id: gate-width, parameter: gate.width, topic: GATE, near: WIDE, example: Each gate shall be 3 metres wide.}
  - {id: footway-width, parameter: footway.width, before: FOOTWAY, words: WIDE, subject: "!DEVICE !VERGE", example: Each footway over the crossing shall be no less than 1.2 metres wide.}
  - {id: footway-width-after, parameter: footway.width, next: FOOTWAY, example: A 2 metre footway shall be provided.}
  - {id: verge, parameter: verge.width, words: VERGE, before: VERGE|!CARRIAGEWAY, subject: "!DEVICE", next: "!above !HIGH", example: A level margin 750 mm wide shall be kept on either side of the roadway.}
  - {id: verge-beyond-edge, parameter: verge.width, after: beyond|outside EDGE, subject: "!DEVICE", example: The surface shall extend at least 1 metre beyond each edge of the road.}
  - {id: footway-again, parameter: footway.width, figure: footway.width, example: The footway shall be 2 metres wide on the north side and 1.5 metres on the south.}
  - {id: carriageway-width, parameter: carriageway.width, words: CARRIAGEWAY|CROSSING WIDE|between, head: "!DEVICE", before: "!MARKING !SIGN", example: The operator must keep the carriageway over the crossing at least 5.5 metres wide.}
  - {id: marking-width, parameter: marking.width, previous: MARKING, next: WIDE, example: "A stop line, 300 mm wide, shall be laid."}
  - {id: cattle-guard, parameter: cattle_guard.length, topic: CATTLE_GUARD|GUARD cattle|CATTLE_GUARD|trespasser, near: LONG|along|extend|extending !HIGH, example: Cattle guards shall extend at least 2.6 metres along the track.}
  - {id: protecting-signal, parameter: protecting_signal.distance, head: RAIL_SIGNAL, near: CROSSING, example: A protecting signal shall stand at least 50 metres from the crossing.}
  - {id: driver-light, parameter: driver_light.distance, topic: DRIVER_LIGHT !STOP, next: from|BEFORE|PLACE, after: CROSSING|CARRIAGEWAY !above, example: The driver's indicator shall stand about 15 metres from the crossing.}
  - {id: stop-short, parameter: train.stop_distance, head: TRAIN|DRIVER, before: STOP, after: CROSSING|CARRIAGEWAY, example: The driver shall stop at least 25 metres short of the crossing.}
