"""The facts that lcx's own code speaks of. docs/controller.md says what each means."""

from extractor.facts.fact import Fact, Signal

NO_FACT = Fact("", "")  # of an event that the model has no name for
DEFINED_TIME = Fact("time", "defined")  # one that the Order leaves to the designer
_TRAVEL = "raised lowering lowered raising closing opening left_raised"

AMBER = Signal("amber", "on mixed shown")
RED = Signal("red", "on mixed shown showing proved closing")
AUDIBLE = Signal("audible", "on fast")
WARNING = Signal("warning", "on")
BARRIER = Signal("barrier", _TRAVEL + " dislocated")
EXIT_BARRIER = Signal("exit_barrier", _TRAVEL)
BARRIERS = Signal(
    "barriers",
    _TRAVEL
    + " left_lowered stopped moving some_lowered were_down rising descending"
    + " going_up going_down stuck_up stuck_down",
)
DRIVER_LIGHT = Signal("driver_light", "on missing")
PEDESTRIAN_LIGHT = Signal("pedestrian_light", "on")
ALARM = Signal("alarm", "on")
ALARM_AND_LIGHT = Signal("alarm_and_light", "on")
PICTURE = Signal("picture", "on")
INDICATOR = Signal("indicator", "on")
FAILURE_INDICATOR = Signal("failure_indicator", "on")
MAINS_INDICATOR = Signal("mains_indicator", "on")
REDUCED_SOUND = Signal("reduced_sound", "on")
BUTTON = Signal("button", "lower raise crossing_clear stop local_lower local_raise")
RED_LAMPS = Signal("red_lamps", "failed")
RED_SIDE = Signal("red_side", "failed")
MAINS = Signal("mains", "failed")
POWER = Signal("power", "failed")
BARRIER_DRIVE = Signal("barrier_drive", "failed")
DETECTOR = Signal("detector", "failed")
OBSTACLE = Signal("obstacle", "detected")
PLATFORM = Signal("platform", "occupied waiting")
AUTOMATIC_RAISING = Signal("automatic_raising", "off on")
AUTOMATIC_LOWER = Signal("automatic_lower", "off")
ROUTE = Signal("route", "unset")
HAND_WORKING = Signal("hand_working", "on")
TRAIN = Signal(
    "train", "approaching arrived clear overran present passing passed several second second_due awaited overdue"
)
SIGNAL = Signal("signal", "clear")
DRIVER = Signal("driver", "stopped cautious")
RISE = Signal("rise", "ordered due missed overdue")
RAISING = Signal("raising", "slow")
LOWERING = Signal("lowering", "slow")
MOVEMENT = Signal("movement", "overdue")
RAISED_INDICATION = Signal("raised_indication", "given missing")
ROAD = Signal("road", "open")
CROSSING = Signal("crossing", "called")
CLOSURE = Signal("closure", "called_off")
CLOSING = Signal("closing", "at_start")
FAULT = Signal("fault", "any rectified")
QUIET = Signal("quiet", "hours")

FAULTS = {
    RED_LAMPS.failed: "both red lights of one signal fail",
    RED_SIDE.failed: "all the red lights facing one way fail",
    MAINS.failed: "the main supply fails",
    POWER.failed: "all power fails",
    BARRIERS.stuck_up: "a barrier fails to lower",
    BARRIERS.stuck_down: "a barrier fails to rise",
    RISE.overdue: "the rise times out",
    MOVEMENT.overdue: "lowering or raising takes abnormally long",
    RAISING.slow: "raising takes abnormally long",
    LOWERING.slow: "lowering takes abnormally long",
    TRAIN.overdue: "no train comes in time",
    BARRIER.dislocated: "a barrier is dislocated",
    TRAIN.overran: "a train overruns a protecting signal",
    OBSTACLE.detected: "an obstacle is detected",
    DETECTOR.failed: "the obstacle detector fails",
    DRIVER_LIGHT.missing: "the driver's white light does not show",
    RAISED_INDICATION.missing: "the barriers are not shown raised for too long",
}

# How the signaller has left things: in either state, an Order may make the barriers wait for “lower”.
NOT_READY = frozenset({AUTOMATIC_LOWER.off, ROUTE.unset})
STARTS = frozenset({TRAIN.approaching, BUTTON.lower, PLATFORM.occupied})  # what can set the sequence off
