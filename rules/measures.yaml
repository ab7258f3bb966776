# A parameter is a name for a measure or a time. Phrases here are in the lexicon's names, singular, and with no "the" or "a".

# A measure has a thing, a quantity, and a relation to a datum. Each is one of the choices listed, which all mean the same; the
# first is how it is said, "-" is none and "*" is any. `idle` places add nothing, and all others stay in the reading. `about` is a
# noun that its paragraph must hold, `unsure_about` one that puts the parameter in doubt, and `posture` the position
# that the barriers must not be said to be out of. The parameter is also in doubt from a datum that is not in `usual_datum`, and
# beside any place that is neither in `usual_places` nor in crossing.yaml's `places_of_any_measure`. In a description,
# only the places at the figure count, and any that is like one in `qualified_by`. In these three, "*" is any words.
measures:
  # --- The road
  - {id: carriageway-width, parameter: carriageway.width, thing: "carriageway, road, surface of {carriageway|road}", quantity: "wide, -", unsure_about: barrier, idle: &at-crossing "{at|over|on|across|through} crossing, over {railway|rail|track}, where {it|road|carriageway} {pass over|cross} {crossing|railway|rail|track}", usual_places: "between {gate|* edge marking|kerb|edge*}", example: The roadway shall be 5 metres wide at the crossing.}
  - {id: between-edges, parameter: carriageway.width, thing: "distance + between edge of {carriageway|road}", example: The distance between the edges of the carriageway shall be 6 metres.}
  - {id: footway-width, parameter: footway.width, thing: footway, quantity: "wide, -", idle: *at-crossing, example: There shall be a footway of not less than 1.8 metres.}
  - id: verge
    parameter: verge.width
    thing: ground, verge, surface
    quantity: "-, wide"
    relation: beyond, from
    datum: edge of carriageway, edge, edge of road, carriageway
    idle: *at-crossing
    usual_places: "form *, to any side of carriageway"
    example: The ground shall be made up for at least 1 metre beyond each edge.
  - {id: verge-width, parameter: verge.width, thing: "verge, ground, band of ground", quantity: "wide, -", example: Each verge shall be 1 metre wide.}
  - {id: stop-line, parameter: stop_line.distance, thing: stop line, relation: before, datum: &signal "traffic light signal, signal, light", usual_places: "{across|to} carriageway", example: The stop line shall be 1 metre before the signal.}
  - {id: stop-line-apart, parameter: stop_line.distance, thing: stop line, relation: from, datum: *signal, example: The stop line shall be 1 metre from the signal.}
  - {id: signal-beyond-line, parameter: stop_line.distance, thing: *signal, relation: "beyond, from", datum: stop line, example: Each signal shall stand 1 metre beyond the stop line.}
  - {id: pedestrian-to-signal, parameter: pedestrian_line.signal_distance, thing: pedestrian stop line, relation: before, datum: *signal, usual_datum: "traffic light signal, signal", example: The pedestrian line shall be 1 metre before the signal.}
  - {id: pedestrian-from-signal, parameter: pedestrian_line.signal_distance, thing: pedestrian stop line, relation: from, datum: *signal, example: The pedestrian line shall be no nearer to the signal than 900 mm.}
  - {id: pedestrian-to-running-edge, parameter: pedestrian_line.rail_distance, thing: pedestrian stop line, relation: from, datum: "running edge of rail, running edge", example: The pedestrian line shall be 2 metres from the running edge of the nearest rail.}
  - {id: pedestrian-to-rail, parameter: pedestrian_line.rail_distance, thing: pedestrian stop line, relation: from, datum: rail, example: The pedestrian line shall be at least 2 metres from the nearest rail.}
  - {id: centre-line, parameter: centre_line.length, thing: &centre-line "centre line, centre line of carriageway, centre line of road, centre of carriageway, centre of road", quantity: "long, -", qualified_by: "in {all|total}*, across *", usual_places: "along {centre of carriageway|each approach}, {|back }from {|each }stop line, from end of * line, to * marking*", example: The centre line shall be marked for 12 metres on each side of the railway.}
  - {id: centre-line-from, parameter: centre_line.length, thing: *centre-line, quantity: "-, long", relation: "from, beyond, before", datum: "*", usual_places: "along centre of carriageway, between line, with road stud", usual_datum: "railway, stop line, crossing, end of line", example: The centre line shall extend for 12 metres from each stop line.}
  - {id: marking-width, parameter: marking.width, thing: "stop line", quantity: wide, example: Each stop line shall be 300 mm wide.}
  - {id: arrow, parameter: arrow.distance, thing: arrow, relation: "from, before", datum: "*", usual_datum: "{end|start} of line, {end|start} of centre line, stop line", example: Warning arrows shall be laid 15 metres from the end of the line.}
  - {id: cattle-guard, parameter: cattle_guard.length, thing: cattle guard, quantity: "long, -", example: Cattle guards shall be at least 2.6 metres long.}
  - {id: cattle-guard-place, parameter: cattle_guard.distance, thing: cattle guard, relation: "from, {north|south|east|west} of", datum: crossing, example: Cattle guards shall be provided 200 metres west of the crossing.}
  - {id: stud-spacing, parameter: stud.spacing, thing: stud, quantity: apart, example: The studs shall be laid at 4 metre intervals.}
  - {id: gate-width, parameter: gate.width, thing: gate, quantity: wide, example: Each gate shall be 3 metres wide.}
  - {id: gate-top, parameter: gate.height, thing: "top of gate, gate", quantity: "-, high", relation: above, datum: "road surface, road, carriageway, ground", example: The top of each gate shall be at least 1.4 metres above the road.}
  - {id: gate-height, parameter: gate.height, thing: gate, quantity: high, example: Each gate shall be at least 1.5 metres high.}
  - id: gate-underclearance
    parameter: gate.underclearance
    thing: underclearance of gate, underclearance + between {each |}gate and {road surface|road|carriageway}, distance + between {each |}gate and {road surface|road|carriageway}
    idle: "between {each |}gate and {road surface|road|carriageway}"
    quantity: "-, high"
    example: The gap beneath the gates shall not exceed 250 mm.
  - {id: gate-tips, parameter: gate.tip_gap, thing: tip of gate, relation: from, datum: tip of gate, example: The tip of each gate shall be within 80 mm of the tip of the other gate.}
  - {id: gate-target, parameter: gate.target_diameter, thing: "target, plate, disc", quantity: in diameter, about: gate, example: Each gate shall bear a red target at least 600 mm in diameter.}

  # --- The barriers
  - id: tip-gap
    parameter: barrier.tip_gap
    thing: tip of barrier, tip, barrier, end of barrier
    relation: from
    datum: &centre centre of carriageway, centre of road, centre line of carriageway, centre line of road, centre line
    about: barrier
    posture: lowered
    example: The tip of each barrier shall be within 450 mm of the centre of the road.
  - {id: tip-short, parameter: barrier.tip_gap, thing: "tip of barrier, tip, barrier", relation: before, datum: *centre, about: barrier, example: Each barrier shall extend to a point 300 mm short of the centre line.}
  - {id: tip-to-far-edge, parameter: barrier.clear_exit, thing: "tip of barrier, tip", relation: from, datum: "far edge of carriageway, far edge, far edge of road, edge of carriageway", about: barrier, example: The tip of a lowered barrier shall be at least 3 metres from the far kerb.}
  - {id: clear-exit, parameter: barrier.clear_exit, thing: "clear exit, passage", quantity: "wide, -", qualified_by: "to *, of *", usual_places: "adjacent to *, as clear exit, for vehicle, leave, {of|to * edge of} {carriageway|road}", example: A clear exit at least 3 metres wide shall be left.}
  - {id: height, parameter: barrier.height, thing: top of barrier, quantity: "-, high", relation: above, datum: &road "road surface, road, carriageway", posture: lowered, usual_places: &at-centre "at centre of {carriageway|road}", example: The top of a lowered barrier shall be at least 900 mm above the road.}
  - {id: height-at-centre, parameter: barrier.height, thing: top of barrier, relation: above, datum: *centre, posture: lowered, example: The top of a lowered boom shall be 1 metre above the middle of the road.}
  - {id: height-of-barrier, parameter: barrier.height, thing: "barrier, top of barrier", quantity: high, posture: lowered, usual_places: "from road{| surface}, to its top, to top of barrier, at centre of {carriageway|road}", example: The height of each lowered boom shall be 1 metre.}
  - {id: barrier-above-road, parameter: barrier.height, thing: barrier, quantity: "-, high", relation: above, datum: *road, posture: lowered, usual_places: *at-centre, example: A lowered barrier shall be at least 900 mm above the road.}
  - id: underclearance
    parameter: barrier.underclearance
    thing: >-
      underclearance of barrier, underclearance + between {each |}barrier and {road surface|road|carriageway},
      underclearance + between {road surface|road|carriageway} and {each |}barrier,
      distance + between {underside of |}{each |}barrier and {road surface|road|carriageway}
    idle: "{down to|to|between barrier and} {road surface|road|carriageway}"
    quantity: "-, high"
    about: barrier
    posture: lowered
    example: The underclearance between the barriers and the road shall not exceed 1 metre.
  - {id: underside, parameter: barrier.underclearance, thing: underside of barrier, relation: "above, from", datum: *road, posture: lowered, example: The underside of a lowered barrier shall be at most 1 metre above the road.}
  - {id: raised-angle, parameter: barrier.raised_angle, thing: barrier, quantity: "-, angle", relation: from, datum: vertical, posture: raised, usual_places: "towards {carriageway|road}", example: A raised barrier shall lean 5 to 10 degrees from the vertical.}
  - {id: raised-lean, parameter: barrier.raised_angle, thing: "barrier + towards {road|carriageway}", quantity: "angle, -", posture: raised, usual_places: "out of vertical", example: A raised barrier shall lean towards the road at 5 degrees.}
  - {id: clearance-height, parameter: barrier.clearance_height, thing: "*", quantity: "-, high", relation: "above, -", datum: "*", about: barrier, threshold: true, usual_datum: "-, road surface, road, carriageway, footway{| surface}, ground", example: No part of a barrier which is less than 5 metres above the road shall be within 450 mm of the kerb.}
  - {id: carriageway-clearance, parameter: barrier.carriageway_clearance, thing: barrier, relation: from, datum: &kerb "edge of carriageway, edge of road, carriageway, edge, road", posture: raised, usual_places: &all-of-it "attach, including anything, to height of *, to vertical, to barrier, further from carriageway", example: A raised barrier shall stand at least 450 mm from the carriageway.}
  - {id: carriageway-clearance-of-all, parameter: barrier.carriageway_clearance, thing: barrier or attachment, relation: from, datum: *kerb, posture: raised, example: No part of a barrier or of any attachment thereto shall be within 450 mm of the kerb.}
  - {id: footway-clearance, parameter: barrier.footway_clearance, thing: barrier, relation: from, datum: &footway "edge of footway, footway, rear of footway", posture: raised, usual_places: *all-of-it, example: A raised barrier shall stand at least 150 mm from the footway.}
  - {id: footway-clearance-of-all, parameter: barrier.footway_clearance, thing: barrier or attachment, relation: from, datum: *footway, posture: raised, usual_places: *all-of-it, example: No part of a barrier or of any attachment thereto shall be within 150 mm of the footway.}
  - {id: gap-to-road, parameter: barrier.underclearance, thing: barrier, relation: from, datum: *road, posture: lowered, example: The space between a lowered barrier and the carriageway shall not exceed 1 metre.}
  - {id: depth-at-middle, parameter: barrier.depth_mid, thing: "barrier + at its centre, barrier + at centre, centre of barrier", quantity: deep, example: Each boom shall be at least 125 mm deep at its middle.}
  - {id: depth-at-tip, parameter: barrier.depth_tip, thing: "barrier + at its tip, barrier + at tip, tip of barrier", quantity: deep, example: Each boom shall be at least 75 mm deep at its tip.}
  - {id: depth, parameter: barrier.depth, thing: "barrier + throughout its whole length, barrier + throughout {its |}{whole |}length, barrier + {along|over|for|in} {its |}{whole |}length", quantity: deep, example: Each boom shall be 130 mm deep throughout its length.}
  - {id: band-length, parameter: barrier.band_length, thing: band, quantity: "long, wide, -", example: Each barrier shall display red and white bands each 600 mm long.}
  - {id: reflector, parameter: barrier.reflector_depth, thing: "band, material", quantity: deep, usual_places: "bear *", example: A band of reflective material at least 50 mm deep shall be provided.}
  - {id: lamp-power, parameter: barrier_lamp.power, thing: &lamp "barrier lamp, light", quantity: "in rating, -", about: barrier, example: Each barrier shall carry two lamps of at least 5 watts.}
  - {id: lamp-lens, parameter: barrier_lamp.lens, thing: "lens of barrier lamp, lens, lens of light", quantity: "in diameter, wide, -", about: barrier, example: Each boom light shall have a lens at least 50 mm in diameter.}
  - {id: lamp-to-tip, parameter: barrier_lamp.tip_distance, thing: *lamp, relation: from, datum: "tip of barrier, tip, end of barrier", example: One lamp on each barrier shall be within 150 mm of its tip.}

  # --- Signals, signs and the railway
  - {id: signal-lens, parameter: signal.lens, thing: "lens of traffic light signal, lens, lens of light", quantity: in diameter, example: The lens of each red light shall be 200 mm in diameter.}
  - {id: signal-height, parameter: signal.height, thing: *signal, quantity: "-, high", relation: above, datum: "*", usual_datum: *road, example: The red lights shall be 2.5 metres above the road.}
  - {id: signal-spacing, parameter: signal.spacing, thing: light, quantity: apart, example: The red lights shall be 600 mm apart.}
  - {id: flash-rate, parameter: signal.flash_rate, thing: "light, traffic light signal", quantity: "-, rate", usual_places: "in each set", example: The red lights shall flash between sixty and eighty times a minute.}
  - {id: sign-height, parameter: sign.height, thing: traffic sign, quantity: "-, high", relation: above, datum: "*", usual_datum: "ground, road surface, road, carriageway, footway", example: Each sign shall be 2 metres above the ground.}
  - {id: sign-distance, parameter: sign.distance, thing: traffic sign, relation: "before, from", datum: "*", usual_datum: "crossing, gate, stop line, latch post, railway", usual_places: "on * verge*", example: A sign shall stand 50 metres from the crossing.}
  - {id: board-speed, parameter: board.speed, thing: board, quantity: "fast, -", example: A board for 40 mph shall be provided.}
  - {id: board-distance, parameter: board.distance, thing: board, relation: "before, from", datum: "*", usual_datum: &the-crossing "crossing, road, carriageway, edge of {crossing|road|carriageway}", example: A warning board shall stand 200 metres before the crossing.}
  - {id: stop-board, parameter: board.stop_distance, thing: stop board, relation: "before, from", datum: "*", usual_datum: *the-crossing, example: A stop board shall stand 25 metres before the crossing.}
  - {id: whistle-board, parameter: board.whistle_distance, thing: whistle board, relation: "before, from", datum: "*", usual_datum: *the-crossing, example: A whistle board shall stand 200 metres before the crossing.}
  - {id: train-speed, parameter: train.speed, thing: "train, driver, speed limit, speed restriction, speed of train", quantity: "fast, -", idle: "{which |}travel, {over|at|on|across} crossing, in {any|each} direction, {whichever|whatever} {its |}direction of travel", usual_places: "authorise, between speed board and crossing, crossing, pass, travel, towards", example: Trains shall not exceed 40 mph.}
  - {id: speed-distance, parameter: train.speed_distance, thing: "start of speed limit, speed limit", relation: "before, from", datum: crossing, example: Trains shall not exceed 40 mph from a point 400 metres before the crossing.}
  - {id: stop-short, parameter: train.stop_distance, thing: "train, driver", relation: "before, from", datum: "crossing, road, carriageway", example: The driver shall stop at least 25 metres short of the crossing.}
  - {id: protecting-signal, parameter: protecting_signal.distance, thing: protecting signal, relation: "before, from", datum: crossing, usual_places: "interlock, with barrier", example: A protecting signal shall stand at least 50 metres from the crossing.}
  - {id: standby, parameter: standby.duration, thing: "battery, power supply, generator, capacity of battery", quantity: lasting, datum: "*", relation: "-", usual_places: "from main power supply", example: Batteries shall be able to work the crossing for 12 hours.}
  - {id: quiet-hours, parameter: audible.quiet_hours, thing: "sound output, audible warning, sound output of {audible warning|device}", example: Any reduced sound output shall operate between 11 p.m. and 7 a.m.}

# A time runs `from` one fact `to` another. Its `form` is "after" in a duty. In a condition it is "overdue" (the second has not
# come in time), "lasting" (the first has lasted, and the second is then due) or "gap" (the time between them).
times:
  - {id: amber, parameter: amber.duration, from: amber.on, to: "!amber.on, red.on", example: The amber lights shall show for 3 seconds.}
  - {id: lower-delay, parameter: barrier.lower_delay, from: red.on, to: "barriers.lowering, barrier.lowering", example: The barriers shall start to fall 5 seconds after the red lights show.}
  - {id: lower-time, parameter: barrier.lower_time, from: "barriers.lowering, barrier.lowering", to: "barriers.lowered, barrier.lowered", example: The barriers shall descend in 6 to 10 seconds.}
  - {id: exit-delay, parameter: exit_barrier.lower_delay, from: barrier.lowered, to: exit_barrier.lowering, example: The exit barriers shall begin to fall 2 seconds after the entrance barriers are down.}
  - {id: exit-time, parameter: exit_barrier.lower_time, from: exit_barrier.lowering, to: exit_barrier.lowered, example: The exit barriers shall take 7 seconds to fall.}
  - {id: raise-delay, parameter: barrier.raise_delay, from: train.clear, to: barriers.raising, example: The barriers shall begin to rise within 2 seconds of the train passing clear.}
  - {id: raise-time, parameter: barrier.raise_time, from: barriers.raising, to: barriers.raised, example: The barriers shall take 4 to 10 seconds to rise.}
  - {id: raise-timeout, parameter: barrier.raise_timeout, form: overdue, from: barriers.raising, to: barriers.raised, example: The red lights shall show if the barriers take more than 9 seconds to rise.}
  - {id: down-before-train, parameter: barrier.down_before_train, from: barriers.lowered, to: train.arrived, example: The barriers shall be down at least 5 seconds before the train arrives.}
  - {id: longest-warning, parameter: warning.maximum, bound: max, from: "amber.on, warning.on", to: train.arrived, example: A train should arrive within 75 seconds of the amber lights showing.}
  - {id: warning, parameter: warning.minimum, from: "amber.on, warning.on", to: train.arrived, example: No train shall reach the crossing less than 27 seconds after the amber lights first show.}
  - {id: road-open, parameter: road_open.minimum, form: gap, from: barriers.raising, to: "warning.on, amber.on", example: If a second train would restart the sequence less than 10 seconds after the barriers begin to rise they shall stay down.}
  - {id: road-open-stated, parameter: road_open.minimum, from: barriers.raising, to: "warning.on, amber.on", example: There shall be an interval of at least 10 seconds between the barriers rising and the start of the sequence.}
  - {id: road-kept-open, parameter: road_open.minimum, form: lasting, from: road.open, to: "barriers.lowered, barriers.raising, barriers.lowering, red.on, audible.on", example: If the road would be open for less than 10 seconds the barriers shall stay down.}
  - {id: alarm-when-down, parameter: alarm.delay, form: lasting, from: barriers.lowered, to: alarm.on, example: The alarm shall sound if the barriers have been down for 4 minutes.}
  - {id: alarm, parameter: alarm.delay, form: lasting, from: "!barriers.raised, !raised_indication.given", to: alarm.on, example: The alarm shall sound if there is no indication that the barriers are raised for 3 minutes.}
  - {id: alarm-after, parameter: alarm.delay, from: "!barriers.raised", to: alarm.on, example: The alarm shall sound 180 seconds after the barriers leave the raised position.}
  - {id: no-train, parameter: no_train.timeout, form: overdue, from: "warning.on, amber.on", to: train.arrived, example: The barriers shall rise if no train arrives within 3 minutes of the start of the sequence.}
  - {id: scan, parameter: scan.duration, from: scan.on, to: "!scan.on", example: The obstacle detector shall scan the crossing for at least 2 seconds.}
  - {id: red-off-delay, parameter: red.off_delay, from: train.clear, to: "!red.on", example: The red lights shall go out within 2 seconds of the train passing clear.}
