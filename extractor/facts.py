"""The names that behaviour rules, the controller and the monitors share: log signals, and the facts read from them."""

from collections.abc import Iterable

_SWITCH = ("on", "off")
_HEALTH = ("failed", "ok")
_TRAVEL = ("raised", "lowering", "lowered", "raising", "stopped")

INDICATORS = {
    "raised_indicator": "barriers.raised",
    "lowered_indicator": "barriers.lowered",
    "mains_indicator": "!mains.failed",
    "red_indicator": "red.showing",
}
LAMPS = (
    *"amber red green barrier_lamps driver_light alarm picture failure_indicator".split(),
    *INDICATORS,
    *"driver_red pedestrian_light scan reduced_sound".split(),
)
# There are several of each of these, and a log may name them one by one, as in "barrier:north".
SEVERAL = ("barrier", "exit_barrier", "amber", "red", "red_lamps", "boom")

# These appear in a log only when they happen, so a log without them is one in which they did not.
OCCASIONAL: dict[str, tuple[str, ...]] = {
    "button": ("lower", "raise", "crossing_clear", "stop", "local_lower", "local_raise"),
    "red_lamps": _HEALTH,
    "red_side": _HEALTH,
    "mains": _HEALTH,
    "power": _HEALTH,
    "barrier_drive": _HEALTH,
    "detector": _HEALTH,
    "boom": ("dislocated", "ok"),
    "obstacle": ("detected", "clear"),
    "platform": ("occupied", "clear"),
    "automatic_raising": ("off", "on"),
}
# The fact that each of them states by the first of its states.
UPSETS = {
    **{name: f"{name}.{states[0]}" for name, states in OCCASIONAL.items() if name != "button"},
    "boom": "barrier.dislocated",
}
SIGNALS: dict[str, tuple[str, ...]] = {
    "train": ("approaching", "arrived", "clear", "overran"),
    **dict.fromkeys(LAMPS, _SWITCH),
    "audible": (*_SWITCH, "fast"),
    "barrier": _TRAVEL,
    "exit_barrier": _TRAVEL,
    "signal": ("danger", "clear"),
    "driver": ("running", "stopped", "cautious"),
    **OCCASIONAL,
}
Row = tuple[float, str, str]  # of a log: seconds, signal and state
DAY, HOUR = 86400, 3600
ANGLE = "barrier_angle"
GAP = "gap"  # a row that lcx adds where a log stops: nothing is judged across it
QUIET_HOURS = "audible.quiet_hours"  # the parameter of a hold whose `min` and `max` are hours of the day
NO_TRAIN = "no_train.timeout"
RESPONSE_TIME = "response.time"  # the parameter of a response whose deadline the Order states

FAULTS = {
    "red_lamps.failed": "both red lights of one signal fail",
    "red_side.failed": "all the red lights facing one way fail",
    "mains.failed": "the main supply fails",
    "power.failed": "all power fails",
    "barriers.stuck_up": "a barrier fails to lower",
    "barriers.stuck_down": "a barrier fails to rise",
    "rise.overdue": "the rise times out",
    "movement.overdue": "lowering or raising takes abnormally long",
    "raising.slow": "raising takes abnormally long",
    "lowering.slow": "lowering takes abnormally long",
    "train.overdue": "no train comes in time",
    "barrier.dislocated": "a barrier is dislocated",
    "train.overran": "a train overruns a protecting signal",
    "obstacle.detected": "an obstacle is detected",
    "detector.failed": "the obstacle detector fails",
    "driver_light.missing": "the driver's white light does not show",
    "raised_indication.missing": "the barriers are not shown raised for too long",
}

_AT_ODDS = ({"amber.on", "red.on"}, {"warning.on", "!red.on"}, {"!warning.on", "red.on"})
# Which barriers a fact is about, and the ways in which it lets them move.
_PAIRS = {"barrier": {"first"}, "exit_barrier": {"second"}, "barriers": {"first", "second"}}
_WAYS = {
    **{state: {"down"} for state in ("closing", "lowering", "lowered", "left_raised")},
    **{state: {"up"} for state in ("opening", "raising", "raised")},
    **{state: {"up", "still"} for state in ("!lowering", "!left_raised")},
    "!raising": {"down", "still"},
    "!moving": {"still"},
    "!stopped": {"up", "down"},
}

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
    "!on": ("go off", "stay off"),
    "fast": ("warble faster", "go on warbling faster"),
    "closing": ("start to fall", "be falling or down"),
    "lowering": ("start to fall", "go on falling"),
    "lowered": ("come fully down", "stay down"),
    "opening": ("start to rise", "be rising or up"),
    "raising": ("start to rise", "go on rising"),
    "raised": ("rise fully", "stay up"),
    "left_raised": ("start to fall", "start to fall"),
    "!left_raised": ("not start to fall", "not start to fall"),
    "!lowering": ("not fall", "not fall"),
    "!raising": ("not rise", "not rise"),
    "!moving": ("stop", "not move"),
    "!stopped": ("not stop", "not stop"),
    "clear": ("clear", "stay clear"),
    "!clear": ("go to danger", "stay at danger"),
    "stopped": ("stop", "stay stopped"),
    "cautious": ("go on with caution", "go on with caution"),
    "arrived": ("reach the crossing", "be on the crossing"),
    "!arrived": ("not reach the crossing", "not reach the crossing"),
}
_STATES = {
    "!on": "off",
    "raising": "rising",
    "!raising": "not rising",
    "lowering": "falling",
    "!lowering": "not falling",
}
_PHRASES = {
    "!signal.clear": "the protecting signal at danger",
    "!mains.failed": "the main supply available",
    "barriers.closing": "the barriers falling or down",
    "barriers.opening": "the barriers rising or up",
    "barrier.left_raised": "the first barriers starting down",
    "exit_barrier.left_raised": "the second barriers starting down",
    "barriers.left_lowered": "the barriers starting up",
    "red.proved": "a red light of every signal showing",
    "red.closing": "the red lights on",
    "train.arrived": "the train's arrival",
    "train.clear": "every train clear",
    "train.second": "a second train",
    "train.passed": "a train having passed",
    "train.approaching": "a train striking in",
    "train.second_due": "a second train coming",
    "train.several": "two trains coming",
    "platform.occupied": "a train entering the platform",
    "platform.waiting": "a train waiting at the platform",
    "barrier_drive.failed": "a barrier's drive fails",
    "red.showing": "a red light showing on each side",
    "quiet.hours": "the quiet hours",
    "automatic_raising.off": "automatic raising switched off",
    "!crossing.called": "no train or operator calling for closure",
    "!train.clear": "a train still to pass",
    "!train.passed": "no train having passed",
    "crossing.called": "a train or an operator calling for closure",
}


def opposite(fact: str) -> str:
    """ "!red.on" for "red.on", and back."""
    return fact[1:] if fact.startswith("!") else f"!{fact}"


def is_on_fault(trigger: Iterable[str]) -> bool:
    """Whether a rule with this trigger answers a fault."""
    return not FAULTS.keys().isdisjoint(trigger)


def signal_of(fact: str) -> str:
    """What a fact is about: "red" for "!red.on"."""
    return fact.lstrip("!").partition(".")[0]


def in_words(fact: str) -> str:
    """A fact as a phrase: "the red lights off"."""
    if fact in FAULTS or fact in _PHRASES:
        return FAULTS.get(fact) or _PHRASES[fact]
    signal, state = signal_of(fact), fact.partition(".")[2].replace("_", " ")
    if ":" in signal:
        group, _, name = signal.partition(":")
        return f"{in_words(fact.replace(signal, group))} ({name or group})"
    if signal == "button":
        return f"the {state} button {'not ' * fact.startswith('!')}pressed"
    return f"{name_of_signal(signal)} {_STATES.get(_state_of(fact), 'not ' * fact.startswith('!') + state)}"


def name_of_signal(signal: str) -> str:
    """ "the boom lamps" for "barrier_lamps"."""
    return _NAMES.get(signal, "the " + signal.replace("_", " "))


def as_duty(fact: str, lasting: bool = False) -> str:
    """A fact as what must happen, or must stay so: "the barriers must not rise"."""
    verbs = _VERBS.get(_state_of(fact))
    return f"{name_of_signal(signal_of(fact))} must {verbs[lasting]}" if verbs else f"there must be {in_words(fact)}"


def _state_of(fact: str) -> str:
    return "!" * fact.startswith("!") + fact.partition(".")[2]


def opposed(one: str, other: str) -> bool:
    """Whether two facts cannot both be demanded of the crossing at one moment."""
    if one == opposite(other) or {one, other} in _AT_ODDS:
        return True
    pairs = [_PAIRS.get(signal_of(fact), set()) for fact in (one, other)]
    ways = [_WAYS.get(_state_of(fact)) for fact in (one, other)]
    return bool(pairs[0] & pairs[1] and ways[0] and ways[1] and ways[0].isdisjoint(ways[1]))
