"""Facts in English."""

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AUTOMATIC_LOWER,
    AUTOMATIC_RAISING,
    BARRIER,
    BARRIER_DRIVE,
    BARRIERS,
    CROSSING,
    EXIT_BARRIER,
    FAULTS,
    HAND_WORKING,
    MAINS,
    PLATFORM,
    QUIET,
    RAISED_INDICATION,
    RED,
    ROUTE,
    SIGNAL,
    TRAIN,
)

_NAMES = {
    "amber": "the amber lights",
    "red": "the red lights",
    "green": "the green lights",
    "audible": "the audible warning",
    "warning": "the road lights",
    "barrier": "the first barriers",
    "exit_barrier": "the second barriers",
    "barriers": "the barriers",
    "barrier_lamps": "the boom lamps",
    "driver_light": "the driver's white light",
    "driver_red": "the driver's red light",
    "pedestrian_light": "the pedestrian lights",
    "failure_indicator": "the failure indication",
    "raised_indicator": "the “barriers raised” indicator",
    "lowered_indicator": "the “barriers lowered” indicator",
    "red_indicator": "the “red lights showing” indicator",
    "mains_indicator": "the main supply's indicator",
    "scan": "the obstacle scan",
    "signal": "the protecting signal",
}
# What must be done to bring each state about, and to keep it.
_VERBS = {
    "on": ("come on", "stay on"),
    "not on": ("go off", "stay off"),
    "fast": ("warble faster", "go on warbling faster"),
    "closing": ("start to fall", "be falling or down"),
    "lowering": ("start to fall", "go on falling"),
    "lowered": ("come fully down", "stay down"),
    "opening": ("start to rise", "be rising or up"),
    "raising": ("start to rise", "go on rising"),
    "raised": ("rise fully", "stay up"),
    "left_raised": ("start to fall", "start to fall"),
    "not left_raised": ("not start to fall", "not start to fall"),
    "not lowering": ("not fall", "not fall"),
    "not raising": ("not rise", "not rise"),
    "not moving": ("stop", "not move"),
    "not stopped": ("not stop", "not stop"),
    "clear": ("clear", "stay clear"),
    "not clear": ("go to danger", "stay at danger"),
    "stopped": ("stop", "stay stopped"),
    "cautious": ("go on with caution", "go on with caution"),
    "arrived": ("reach the crossing", "be on the crossing"),
    "not arrived": ("not reach the crossing", "not reach the crossing"),
}
_STATES = {
    "not on": "off",
    "raising": "rising",
    "not raising": "not rising",
    "lowering": "falling",
    "not lowering": "not falling",
}
_PHRASES = {
    ~SIGNAL.clear: "the protecting signal at danger",
    ~MAINS.failed: "the main supply available",
    BARRIERS.closing: "the barriers falling or down",
    BARRIERS.opening: "the barriers rising or up",
    BARRIER.left_raised: "the first barriers starting down",
    EXIT_BARRIER.left_raised: "the second barriers starting down",
    BARRIERS.left_lowered: "the barriers starting up",
    RED.proved: "a red light of every signal showing",
    RED.closing: "the red lights on",
    TRAIN.arrived: "the train's arrival",
    TRAIN.clear: "every train clear",
    TRAIN.second: "a second train",
    TRAIN.passed: "a train having passed",
    TRAIN.approaching: "a train striking in",
    TRAIN.second_due: "a second train coming",
    TRAIN.several: "two trains coming",
    PLATFORM.occupied: "a train entering the platform",
    PLATFORM.waiting: "a train waiting at the platform",
    BARRIER_DRIVE.failed: "a barrier's drive fails",
    RED.showing: "a red light showing on each side",
    ~RAISED_INDICATION.given: "the barriers not shown raised",
    HAND_WORKING.on: "the barriers being worked by hand",
    ~HAND_WORKING.on: "no barrier being worked by hand",
    QUIET.hours: "the quiet hours",
    AUTOMATIC_LOWER.off: "automatic lower switched off",
    ~AUTOMATIC_LOWER.off: "automatic lower selected",
    ROUTE.unset: "no route set",
    ~ROUTE.unset: "the route set",
    BARRIERS.some_lowered: "any barrier lowered",
    AUTOMATIC_RAISING.off: "automatic raising switched off",
    AUTOMATIC_RAISING.on: "automatic raising logged as switched on",
    ~CROSSING.called: "no train or operator calling for closure",
    ~TRAIN.clear: "a train still to pass",
    ~TRAIN.passed: "no train having passed",
    CROSSING.called: "a train or an operator calling for closure",
}


def in_words(fact: Fact) -> str:
    """A fact as a phrase: "the red lights off"."""
    if fact in FAULTS or fact in _PHRASES:
        return FAULTS.get(fact) or _PHRASES[fact]
    if fact.member is not None:
        return f"{in_words(Fact(fact.signal, fact.state, fact.true))} ({fact.member or fact.signal})"
    if fact.signal == "button":
        return f"the {fact.state.replace('_', ' ')} button {'not ' * (not fact.true)}pressed"
    return f"{name_of_signal(fact.signal)} {_STATES.get(_state(fact), _state(fact).replace('_', ' '))}"


def name_of_signal(signal: str) -> str:
    """ "the boom lamps" for "barrier_lamps"."""
    return _NAMES.get(signal, "the " + signal.replace("_", " "))


def as_duty(fact: Fact, lasting: bool = False) -> str:
    """A fact as what must happen, or must stay so: "the barriers must not rise"."""
    verbs = _VERBS.get(_state(fact))
    return f"{name_of_signal(fact.signal)} must {verbs[lasting]}" if verbs else f"there must be {in_words(fact)}"


def _state(fact: Fact) -> str:
    return "not " * (not fact.true) + fact.state
