"""What an Order's rules settle about its controller: its family, its features and its timings.

Where the Order is silent a default stands in, as an assumption.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from extractor.brief import Brief
from extractor.facts.fact import Fact
from extractor.facts.names import (
    AMBER,
    AUDIBLE,
    AUTOMATIC_RAISING,
    BARRIERS,
    BUTTON,
    DETECTOR,
    DRIVER_LIGHT,
    LOWERING,
    MOVEMENT,
    NOT_READY,
    OBSTACLE,
    PLATFORM,
    RAISING,
    RED,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import NO_TRAIN, QUIET_HOURS, Rule
from extractor.facts.signals import LAMPS
from extractor.settings import Settings

Family = Literal["open", "half", "full"]

_FAMILIES: dict[str | None, Family] = {
    "AOCL": "open",
    "AOCR": "open",
    "MSL": "open",
    "AHB": "half",
    "ABCL": "half",
    "MCB": "full",
    "MCB-CCTV": "full",
    "MCB-OD": "full",
}
_DEFAULTS = {
    "amber.duration": 3.0,
    "barrier.lower_delay": 5.0,
    "barrier.lower_time": 8.0,
    "exit_barrier.lower_delay": 0.0,
    "exit_barrier.lower_time": 8.0,
    "barrier.raise_delay": 0.0,
    "barrier.raise_time": 6.0,
    "warning.minimum": 27.0,
}
_PLATFORM_WAIT = 60.0
_SOME_ANGLE = 5.0
_LATE = 0.01  # a time-out fires just after its time


@dataclass(frozen=True, slots=True, eq=False)
class Design:
    """All that sets one controller apart from another. Each timing is the least and the greatest allowed."""

    family: Family
    brief: Brief
    timings: dict[str, tuple[float, float]]
    stated: frozenset[str]
    features: frozenset[str]
    outputs: tuple[str, ...]


def timing_of(rule: Rule) -> str:
    """The name of the timing that a delay or an angle sets."""
    if rule.form == "angle":
        return f"{rule.effect.signal}.off_angle"
    return rule.parameter or f"{rule.effect}/{rule.trigger[0]}".replace("!", "not-")


def make_design(brief: Brief, settings: Settings) -> Design | None:
    """The design for an Order, or None for a crossing that no controller works."""
    family = _family(brief)
    if family is None:
        return None
    features = _features(family, brief)
    timings = _limits(family, brief, settings) | _stated(brief.rules, settings)
    stated = frozenset(timings) - {"movement.limit", "platform.timeout"}
    timings = {name: timings.get(name, (time, time)) for name, time in _defaults(family, features, brief)} | timings
    if "warning.minimum" not in stated:  # leave the barriers time to fall
        steps = ("amber", "lower", "down_before", "scan")
        closing = sum(high for name, (_, high) in timings.items() if any(step in name for step in steps))
        longest = timings.get("warning.maximum", (0, float("inf")))[1]
        timings["warning.minimum"] = (min(longest, max(_DEFAULTS["warning.minimum"], closing + 5)),) * 2
    wanted = {fact.signal for fact in brief.facts} | {"red", "audible", "amber" if "amber" in features else "green"}
    wanted |= {"barrier_lamps"} if family != "open" else set()
    wanted |= {"driver_light"} if "driver's light" in features else set()
    outputs = tuple(signal for signal in (*LAMPS, "audible") if signal in wanted)
    return Design(family, brief, timings, stated, features, outputs)


def _family(brief: Brief) -> Family | None:
    """From the type or, for a few paragraphs that show none, from the equipment that the rules speak of."""
    signals = {fact.signal for rule in brief.rules for fact in (rule.effect, *rule.trigger)}
    if brief.kind in ("MG", "OPEN") or not brief.rules:
        return None
    if brief.two_pairs:
        return "full"
    return _FAMILIES.get(brief.kind) or (
        "full" if "signal" in signals else "half" if signals & {"barrier", "barriers"} else "open"
    )


def _features(family: Family, brief: Brief) -> frozenset[str]:
    kind, rules, facts = brief.kind, brief.rules, brief.facts

    def triggered(effects: Sequence[Fact], triggers: Sequence[Fact], forms: Sequence[str] = ("response",)) -> bool:
        return any(r.form in forms and r.effect in effects and not set(r.trigger).isdisjoint(triggers) for r in rules)

    starts = (WARNING.on, AMBER.on, AUDIBLE.on, RED.on, BARRIERS.closing)
    rises = (r for r in rules if r.form == "response" and r.effect == BARRIERS.opening and TRAIN.clear in r.trigger)
    must_rise = any(AUTOMATIC_RAISING.on not in r.given for r in rises) or any(
        r.parameter == "barrier.raise_delay" for r in rules
    )
    may_rise = triggered((BARRIERS.raising,), (TRAIN.clear, TRAIN.passed), ("interlock",))
    features = {
        family: True,
        "barriers": family != "open",
        "automatic": family != "full",
        "amber": kind != "MSL" or AMBER.on in facts,
        "automatic lowering": family != "full" or triggered(starts, (TRAIN.approaching,)),
        "automatic raising": family != "full" or must_rise or may_rise,
        "manual raising": family == "full" and not must_rise,
        "driver's light": kind in ("AOCL", "ABCL") or DRIVER_LIGHT.on in facts,
        "faster warble": AUDIBLE.fast in facts,
        "local control": BUTTON.local_lower in facts and family != "open",
        "platform start": PLATFORM.occupied in facts and family != "open",
        "route control": any(r.effect == BARRIERS.lowering and not NOT_READY.isdisjoint(r.given) for r in rules),
        "obstacle detection": family != "open"
        and (kind == "MCB-OD" or OBSTACLE.detected in facts or DETECTOR.failed in facts),
        "rise time-out": bool(brief.rise_timeout),
        "train time-out": bool(brief.train_timeout),
        "standby": bool(brief.standby),
        "quiet hours": any(rule.parameter == QUIET_HOURS for rule in rules),
    }
    return frozenset(name for name, present in features.items() if present)


def _defaults(family: Family, features: frozenset[str], brief: Brief) -> list[tuple[str, float]]:
    defaults = dict(_DEFAULTS)
    if brief.rise_timeout:
        defaults["barrier.raise_time"] = min(defaults["barrier.raise_time"], round(brief.rise_timeout * 0.8, 2))
    absent = ["barrier"] * (family == "open") + ["exit"] * (not brief.two_pairs) + ["amber"] * ("amber" not in features)
    return [(name, time) for name, time in defaults.items() if not any(part in name for part in absent)]


def _stated(rules: Sequence[Rule], settings: Settings) -> dict[str, tuple[float, float]]:
    """What all the rules for each timing allow. If they contradict each other, the first is followed."""
    spans: dict[str, list[tuple[float | None, float | None]]] = {}
    for rule in (rule for rule in rules if rule.form in ("delay", "angle")):
        spans.setdefault(timing_of(rule), []).append(settings.span(rule.min, rule.max, rule.nominal))
    timings = {}
    for name, its in spans.items():
        low = max((low for low, _ in its if low is not None), default=None)
        high = min((high for _, high in its if high is not None), default=None)
        low, high = its[0] if low is not None and high is not None and low > high else (low, high)
        if low is None:
            low = min(_SOME_ANGLE if "angle" in name else _DEFAULTS.get(name, high or 0), (high or 0) * 0.75)
        timings[name] = (low, low) if high is None else (min(low, high), max(low, high))
    return timings


def _limits(family: Family, brief: Brief, settings: Settings) -> dict[str, tuple[float, float]]:
    """The times after which something counts as failed or spent."""
    limits = {}
    if brief.rise_timeout and family != "open":
        allowance = max(brief.figure("barrier.raise_allowance"), _LATE)
        limits["barrier.raise_timeout"] = (brief.rise_timeout + _LATE, brief.rise_timeout + allowance)
    if brief.train_timeout:
        limits[NO_TRAIN] = (brief.train_timeout + _LATE,) * 2
    if brief.facts & {MOVEMENT.overdue, RAISING.slow, LOWERING.slow}:
        limits["movement.limit"] = (round(settings.eventually * 0.9, 2),) * 2
    if PLATFORM.occupied in brief.facts:
        limits["platform.timeout"] = (min(_PLATFORM_WAIT, settings.patiently / 2),) * 2
    if brief.standby:
        limits["standby.duration"] = (brief.standby, brief.standby)
    return limits
