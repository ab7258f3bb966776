# The parts of the statechart that every crossing has. chart.py gives the notation, and building.py adds what an Order says:
# when each step is due, what each lamp follows, and the answer to each fault.
#
# The machine supplies "input.X" for an occasional signal, "pulse.X" for a press or a train's coming or going, the counts of
# trains, and each boom's state. "has.X" is a feature of the design, and "demand.X" is so while a failure rule demands X.

regions:
  # Whether the crossing is called on to close. A platform calls for the lights alone.
  call:
    - [idle, made, train.calls | operator.calls]
    - [idle, lights, platform.calls sequence.open]
    - [lights, made, train.calls | operator.calls]
    - [lights, idle, platform.timed_out | operator.cancels]
    - [made, idle, operator.cancels | train.overdue]
    - [made, served, trains.gone raises.itself]
    - [served, made, train.present | operator.calls]
    - [served, idle, raise.delayed | operator.cancels | has.open]
  sequence:
    - [open, lowering, must.drop]
    - [open, amber, called has.amber]
    - [open, red, called !has.amber]
    - [amber, lowering, must.drop | may.lower]
    - [amber, red, amber_step.done]
    - [amber, open, power.lost barriers.up]
    - [red, lowering, must.drop | may.lower]
    - [red, open, called.off]
    - [lowering, stopped, must.stop]
    - [lowering, red, must.lift]
    - [lowering, lowering_exit, exit.may_lower]
    - [lowering, closed, all.down]
    - [lowering_exit, stopped, must.stop]
    - [lowering_exit, red, must.lift]
    - [lowering_exit, closed, all.down]
    - [closed, red, must.lift]
    - [closed, lowering_exit, exit.must_lift]
    - [closed, rising, may.rise]
    - [rising, stopped, must.stop]
    - [rising, lowering, must.go_back]
    - [rising, amber, called has.amber]
    - [rising, open, barriers.up]
    - [stopped, lowering, resume.lowering]
    - [stopped, rising, resume.rising]
  travel:
    - [still, down, barriers.lowering]
    - [still, up, barriers.raising]
    - [down, still, barriers.lowered | barriers.raised | barrier.raising]
    - [up, still, barriers.lowered | barriers.raised | barrier.lowering]
  # A failure rule stops the barriers once, and the signaller may then move them.
  halt: [[ready, done, demand.not-barriers.moving sequence.stopped], [done, ready, "!demand.not-barriers.moving"]]
  local: [["off", "on", press.local_lower], ["on", "off", operator.cancels | sequence.open call.idle]]
  # Where an Order says so, barriers with no route set wait for “lower”.
  consent: [[withheld, given, operator.calls has.route_control], [given, withheld, sequence.open call.idle]]
  release: [[withheld, given, press.crossing_clear sequence.closed], [given, withheld, "!sequence.closed"]]
  warble: [[slow, fast, pulse.arrived train.several has.faster_warble closing], [fast, slow, sequence.open | sequence.amber]]
  train: [[awaited, came, train.arrived closing], [came, awaited, sequence.open]]
  # Once lit, the failure indication stays lit until the barriers are at one end or the other.
  failure:
    - [clear, shown, demand.failure_indicator.on]
    - [shown, clear, "!demand.failure_indicator.on sequence.open !red.on | !demand.failure_indicator.on sequence.closed"]

waits:
  barriers.proved: [sequence.closed, 0.2]
  raise.delayed: [call.served, barrier.raise_delay]
  platform.timed_out: [call.lights, platform.timeout]
  standby.spent: [input.mains, standby.duration]
  rise.timed_out: [travel.up, barrier.raise_timeout]
  raising.timed_out: [travel.up, movement.limit]
  lowering.timed_out: [travel.down, movement.limit]
  train.timed_out: [train.awaited !sequence.open, no_train.timeout]
  alarm.due: ["!barriers.up", alarm.delay]

meanings:
  # --- Inputs
  train.calls: pulse.approaching has.automatic_lowering
  operator.calls: press.lower | press.local_lower
  platform.calls: pulse.platform
  operator.cancels: press.raise !signal.clear !train.present | press.local_raise !signal.clear !train.present
  trains.gone: pulse.clear !train.present
  raises.itself: has.automatic_raising !input.automatic_raising
  power.lost: input.power | standby.spent

  # --- What the sequence waits for
  called: call.made !power.lost | call.served !power.lost | call.lights !power.lost
  called.off: "!called barriers.up !has.open | !called has.open !red_step.on | power.lost barriers.up"
  closing: sequence.amber | sequence.red | barriers.sent_down
  barriers.sent_down: sequence.lowering | sequence.lowering_exit | sequence.closed
  held.up: demand.not-barriers.lowering !local.on | must.lift
  waits.for_signaller: has.route_control consent.withheld route.unset | has.route_control consent.withheld automatic_lower.off
  may.lower: barrier.due call.made !waits.for_signaller !held.up !power.lost
  must.drop: demand.barriers.closing !lift.demanded has.barriers | falls.unpowered
  lift.demanded: demand.barriers.opening !train.present !local.on | demand.barriers.opening train.overdue
  must.lift: lift.demanded | !called barriers.up input.barrier_drive !must.drop
  must.stop: press.stop barriers.moving | demand.not-barriers.moving halt.ready barriers.moving
  exit.may_lower: has.full exit_barrier.due | has.full must.drop
  exit.must_lift: demand.exit_barrier.opening has.full
  all.down: barriers.lowered !exit.must_lift
  held.down: demand.not-barriers.raising | must.drop | power.lost | signal.clear | train.announced
  may.rise: barriers.proved rise.due !called !held.down
  must.go_back: must.drop | called red.on | called !has.amber
  resume.lowering: operator.calls | must.drop
  resume.rising: operator.cancels

  # --- The barriers
  barriers.go_down: barriers.sent_down
  barriers.kept_still: sequence.stopped | power.lost !must.drop
  exit.waits: sequence.lowering !must.drop | demand.not-exit_barrier.lowering !must.drop | obstacle.detected exit_barrier.raised !must.drop
  exit.goes_down: barriers.go_down !exit.must_lift
  exit.kept_still: barriers.kept_still | exit.goes_down exit.waits
  barrier.closing: barrier.lowering | barrier.lowered
  barrier.left_raised: barrier.lowering
  exit_barrier.closing: exit_barrier.lowering | exit_barrier.lowered
  exit_barrier.left_raised: exit_barrier.lowering
  barriers.raised: barrier.raised !has.full | barrier.raised exit_barrier.raised
  barriers.lowered: barrier.lowered !has.full | barrier.lowered exit_barrier.lowered
  barriers.some_lowered: barrier.lowered | has.full exit_barrier.lowered
  barriers.up: barriers.raised | has.open
  barriers.lowering: barrier.lowering | exit_barrier.lowering
  barriers.raising: barrier.raising | exit_barrier.raising
  barriers.left_lowered: barriers.raising
  barriers.moving: barriers.lowering | barriers.raising
  barriers.stopped: barrier.stopped | exit_barrier.stopped
  barriers.closing: barrier.closing !exit_barrier.raising

  # --- Faults, and the other facts that rules speak of
  power.failed: power.lost
  mains.failed: input.mains
  red_side.failed: input.red_side
  red_lamps.failed: input.red_lamps | input.red_side
  detector.failed: input.detector
  obstacle.detected: input.obstacle
  barrier.dislocated: input.boom
  train.overran: train.overrunning
  train.overdue: train.timed_out
  rise.overdue: rise.timed_out
  raising.slow: raising.timed_out
  lowering.slow: lowering.timed_out
  movement.overdue: raising.timed_out | lowering.timed_out
  barriers.stuck_up: input.barrier_drive sequence.lowering | input.barrier_drive sequence.lowering_exit
  barriers.stuck_down: input.barrier_drive sequence.rising
  fault.any: power.lost | input.mains | input.red_lamps | input.red_side | input.barrier_drive | input.obstacle | train.overrunning | rise.timed_out
  train.clear: "!train.present"
  train.second: train.several
  train.second_due: train.several sequence.closed
  platform.waiting: call.lights
  button.local_lower: local.on
  button.crossing_clear: release.given
  automatic_lower.off: input.automatic_lower
  route.unset: input.route
  hand_working.on: input.hand_working
  raised_indication.given: barriers.up
  automatic_raising.off: input.automatic_raising
  automatic_raising.on: "!input.automatic_raising"
  red.closing: red_step.on
  red.showing: red.on !input.red_side
  red.proved: red.showing !input.red_lamps
  warning.on: amber_step.on | red.on
  road.open: "!warning.on barriers.up"
  audible.fast: audible.on warble.fast
  signal.may_clear: sequence.closed barriers.lowered release.given signal.due !power.lost !obstacle.detected !detector.failed !demand.not-signal.clear
  signal.clear: train.at_signal signal.may_clear
  driver_light.missing: train.approaching !driver_light.on
  driver.must_stop: has.drivers_light !driver_light.on
  driver.rolls_on: never

# What each lamp that is no step of the sequence follows, where the Order does not say.
lamps:
  green: sequence.open
  barrier_lamps: "!barriers.up"
  driver_light: red.showing !input.mains
  driver_red: "!driver_light.on"
  picture: "!sequence.open"
  alarm: alarm.due
  failure_indicator: failure.shown
  raised_indicator: barriers.raised
  lowered_indicator: barriers.lowered
  mains_indicator: "!input.mains"
  red_indicator: red.showing
  reduced_sound: audible.on input.night

# How the Model trace says a guard of the sequence. "{X}" is whatever the Order makes X wait for.
words:
  called: a train or the operator calls for closure
  called.off: the call is over and no barrier has moved
  amber_step.done: the amber time is over
  may.lower: "{barrier.due}, and no fault holds the barriers up"
  must.drop: a fault drops the barriers
  must.lift: a failure rule lifts the barriers
  must.stop: “stop” is pressed, or a failure rule stops the barriers
  exit.may_lower: "{exit_barrier.due}"
  exit.must_lift: a failure rule lifts the second pair
  all.down: the barriers are down
  may.rise: every train has passed or “raise” is pressed, the signal is at danger, and no fault holds the barriers down
  must.go_back: another train strikes in while the red lights still show, or a fault drops the barriers
  barriers.up: the barriers are up
  power.lost: all power has failed
  resume.lowering: “lower” is pressed, or a fault drops the barriers
  resume.rising: “raise” is pressed
