"""The controller's settings, read from an Order's rules.

Where the Order is silent a default stands in, as an assumption.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from extractor.controller.settings import Settings
from extractor.facts import FAULTS, LAMPS, signal_of
from extractor.model import Behaviour, CrossingType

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
_OPTIONAL = ("road_open.minimum", "alarm.delay")
# From the first to the last moment at which a light or sounder can be released.
RELEASES = ("barriers.lowered", "train.clear", "barriers.raising", "angle", "barriers.raised")
_SOME_ANGLE = 5.0


@dataclass(frozen=True, slots=True, eq=False)
class Design:
    """All that sets one controller apart from another. Each timing is the least and the greatest allowed."""

    family: Family
    timings: dict[str, tuple[float, float]]
    stated: frozenset[str]
    features: frozenset[str]
    outputs: tuple[str, ...]
    releases: dict[str, str]
    white_needs: tuple[str, ...]
    responses: tuple[Behaviour, ...]


def family_of(kind: CrossingType | None, rules: Sequence[Behaviour]) -> Family | None:
    """From the type or, for a few paragraphs that show none, from the equipment that the rules speak of."""
    signals = {signal_of(fact) for rule in rules for fact in (rule.effect, *rule.trigger)}
    if kind in ("MG", "OPEN") or not rules:
        return None
    if "exit_barrier" in signals:
        return "full"
    return _FAMILIES.get(kind) or (
        "full" if "signal" in signals else "half" if signals & {"barrier", "barriers"} else "open"
    )


def make_design(
    kind: CrossingType | None,
    rules: Sequence[Behaviour],
    timeout: float | None,
    standby: float | None,
    settings: Settings,
) -> Design | None:
    """The design for an Order's rules, or None for a crossing that no controller works."""
    family = family_of(kind, rules)
    if family is None:
        return None
    facts = {fact.lstrip("!") for rule in rules for fact in (rule.effect, *rule.trigger, *rule.given, *rule.until)}
    features = (
        _features(family, kind, rules, facts)
        | ({"rise time-out"} if timeout else set())
        | ({"standby"} if standby else set())
    )
    timings, stated = _timings(family, features, rules, settings)
    if timeout and family != "open":
        allowance = max((rule.max or 0 for rule in rules if rule.parameter == "barrier.raise_allowance"), default=0)
        timings["barrier.raise_timeout"] = (timeout + 0.01, timeout + max(allowance, 0.01))
        if "barrier.raise_time" not in stated:
            timings["barrier.raise_time"] = (min(_DEFAULTS["barrier.raise_time"], round(timeout * 0.8, 2)),) * 2
    if "movement.overdue" in facts:
        timings["movement.limit"] = (round(settings.eventually * 0.9, 2),) * 2
    if standby:
        timings["standby.duration"] = (standby, standby)
    releases = {signal: _release(signal, family, rules) for signal in ("red", "audible")}
    for signal in (signal for signal, release in releases.items() if release == "angle"):
        spans = [
            settings.span(r.min, r.max, r.nominal) for r in rules if r.form == "angle" and signal_of(r.effect) == signal
        ]
        low, high = _overlap(spans)
        timings[f"{signal}.off_angle"] = (low or min(_SOME_ANGLE, high or 90), high or low or 90)
    wanted = {signal_of(fact) for fact in facts} | {"red", "audible"}
    wanted |= {"amber"} if "amber" in features else {"green"}
    wanted |= {"barrier_lamps"} if family != "open" else set()
    wanted |= {"driver_light"} if "driver's light" in features else set()
    white = [rule.effect for rule in rules if rule.form == "hold" and rule.trigger == ("driver_light.on",)]
    white += [fact for rule in rules if rule.effect == "driver_light.on" for fact in rule.trigger if "barrier" in fact]
    return Design(
        family=family,
        timings=timings,
        stated=frozenset(
            stated
            | ({"barrier.raise_timeout", "standby.duration", "red.off_angle", "audible.off_angle"} & timings.keys())
        ),
        features=frozenset(features),
        outputs=tuple(signal for signal in (*LAMPS, "audible") if signal in wanted),
        releases=releases,
        white_needs=tuple(dict.fromkeys(fact.replace("lowering", "closing") for fact in white)),
        responses=tuple(
            r
            for r in rules
            if r.form in ("response", "hold") and FAULTS.keys() & set(r.trigger) and "mains_indicator" not in r.effect
        ),
    )


def _features(family: Family, kind: CrossingType | None, rules: Sequence[Behaviour], facts: set[str]) -> set[str]:
    def triggered(effects: Sequence[str], triggers: Sequence[str], forms: Sequence[str] = ("response",)) -> bool:
        return any(r.form in forms and r.effect in effects and not set(r.trigger).isdisjoint(triggers) for r in rules)

    starts = ("warning.on", "amber.on", "audible.on", "red.on", "barriers.closing")
    must_rise = triggered(("barriers.opening",), ("train.clear",)) or any(
        r.parameter == "barrier.raise_delay" for r in rules
    )
    may_rise = triggered(("barriers.raising",), ("train.clear", "train.passed"), ("interlock",))
    features = {
        family: True,
        "barriers": family != "open",
        "automatic": family != "full",
        "amber": kind != "MSL" or "amber.on" in facts,
        "automatic lowering": family != "full" or triggered(starts, ("train.approaching",)),
        "automatic raising": family != "full" or must_rise or may_rise,
        "manual raising": family == "full" and not must_rise,
        "driver's light": kind in ("AOCL", "ABCL") or "driver_light.on" in facts,
        "faster warble": "audible.fast" in facts,
        "local control": "button.local_lower" in facts and family != "open",
        "platform start": "platform.occupied" in facts and family != "open",
        "obstacle detection": family != "open"
        and (kind == "MCB-OD" or "obstacle.detected" in facts or "detector.failed" in facts),
    }
    return {name for name, present in features.items() if present}


def _overlap(spans: Sequence[tuple[float | None, float | None]]) -> tuple[float | None, float | None]:
    """What all the rules for one parameter allow. If they contradict each other, the first is followed."""
    low = max((low for low, _ in spans if low is not None), default=None)
    high = min((high for _, high in spans if high is not None), default=None)
    return spans[0] if low is not None and high is not None and low > high else (low, high)


def _timings(
    family: Family, features: set[str], rules: Sequence[Behaviour], settings: Settings
) -> tuple[dict[str, tuple[float, float]], set[str]]:
    timings, stated = {}, set()
    for name in (*_DEFAULTS, *_OPTIONAL):
        spans = [settings.span(r.min, r.max, r.nominal) for r in rules if r.parameter == name]
        absent = (family == "open" and name not in ("amber.duration", "warning.minimum")) or (
            family != "full" and "exit" in name
        )
        if absent or (name == "amber.duration" and "amber" not in features) or not (spans or name in _DEFAULTS):
            continue
        low, high = _overlap(spans) if spans else (_DEFAULTS[name], None)
        low = min(_DEFAULTS.get(name, high or 0), (high or 0) * 0.75) if low is None else low
        timings[name] = (min(low, high), max(low, high)) if high is not None else (low, low)
        stated |= {name} if spans else set()
    if "warning.minimum" not in stated:  # leave the barriers time to fall
        closing = sum(high for name, (_, high) in timings.items() if "amber" in name or "lower" in name)
        timings["warning.minimum"] = (max(_DEFAULTS["warning.minimum"], closing + 5),) * 2
    return timings, stated


def _release(signal: str, family: Family, rules: Sequence[Behaviour]) -> str:
    """When a light or sounder stops: as soon as the Order tells it to, and no sooner than it must last."""
    normal = [r for r in rules if signal_of(r.effect) == signal and FAULTS.keys().isdisjoint(r.trigger)]
    moments = ["angle" for r in normal if r.form == "angle"]
    moments += [fact for r in normal if r.form == "hold" for fact in r.until[:1]]
    moments += [
        fact
        for r in normal
        if r.form in ("response", "interlock") and r.effect == f"!{signal}.on"
        for fact in r.trigger[:1]
    ]
    known = ["barriers.lowered" if "lowered" in moment else moment for moment in moments]
    default = "barriers.lowered" if (signal, family) == ("audible", "full") else "barriers.raising"
    return (
        max((moment for moment in known if moment in RELEASES), key=RELEASES.index, default=default)
        if family != "open"
        else "train.clear"
    )
