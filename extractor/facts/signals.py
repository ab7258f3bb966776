"""The signals and states that a log can have."""

from extractor.facts.fact import Fact
from extractor.facts.names import BARRIER, BARRIERS, MAINS, RED

_SWITCH = ("on", "off")
_HEALTH = ("failed", "ok")
_TRAVEL = ("raised", "lowering", "lowered", "raising", "stopped")

INDICATORS = {
    "raised_indicator": BARRIERS.raised,
    "lowered_indicator": BARRIERS.lowered,
    "mains_indicator": ~MAINS.failed,
    "red_indicator": RED.showing,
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
    "automatic_lower": ("off", "on"),
    "route": ("unset", "set"),
    "hand_working": ("on", "off"),
}
# The fact that each of them states by the first of its states.
UPSETS = {
    **{name: Fact(name, states[0]) for name, states in OCCASIONAL.items() if name != "button"},
    "boom": BARRIER.dislocated,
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
