"""The trace between a statechart's parts and the requirements, in both directions."""

import re
from functools import lru_cache

from extractor.controller.building import chart_of
from extractor.controller.chart import Chart, facts_in
from extractor.controller.design import Design, timing_of
from extractor.controller.world import CROSSING_TIME
from extractor.facts.fact import Fact
from extractor.facts.names import (
    AMBER,
    BARRIER,
    BARRIERS,
    DRIVER_LIGHT,
    EXIT_BARRIER,
    FAULTS,
    MAINS,
    POWER,
    RED_LAMPS,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import NO_TRAIN, QUIET_HOURS, Rule, behaviour_of, signals_of
from extractor.facts.words import as_duty
from extractor.model import Order, Part
from extractor.wording import interval, unique

# The guard of the sequence that brings each effect about.
_BROUGHT_BY = {
    "called": (WARNING.on, AMBER.on),
    "amber_step.done": (~AMBER.on,),
    "may.lower": (BARRIERS.closing, BARRIERS.lowering, BARRIER.lowering, BARRIER.left_raised),
    "exit.may_lower": (EXIT_BARRIER.closing, EXIT_BARRIER.lowering, BARRIER.lowered),
    "all.down": (BARRIER.lowered, EXIT_BARRIER.lowered, BARRIERS.lowered),
    "may.rise": (BARRIERS.opening, BARRIERS.raising, ~BARRIERS.raising),
    "barriers.up": (BARRIERS.raised,),
    "must.stop": (~BARRIERS.moving,),
}
_OTHER_PARTS = {"signal": "interlock: protecting signal", "train": "trains", "driver": "driver"}
_LIMITS = ("barrier.raise_timeout", "standby.duration", NO_TRAIN)
SILENT_FAULTS = {
    RED_LAMPS.failed: "the sequence goes on",
    MAINS.failed: "the crossing goes on working from its standby supply",
    POWER.failed: "every light goes out; half barriers fall, and full barriers stay where they are",
    BARRIERS.stuck_up: "the barriers stay as they are until all are down",
    BARRIERS.stuck_down: "the red lights stay on",
}
_OPTIONAL = {
    "full": (
        "interlock: protecting signal",
        "clears only with the barriers down and “crossing clear” pressed; holds the barriers down while clear",
    ),
    "driver's light": ("driver", "with no white light, stops short and then goes on with caution"),
    "local control": (
        "local control",
        "runs the normal sequence, and overrides a fault that holds the barriers up",
    ),
    "platform start": (
        "platform start",
        "starts the lights alone; they go out after platform.timeout unless “lower” is pressed",
    ),
}


def fault_part(fault: Fact) -> str:
    """The name of the policy for a fault."""
    return f"on failure: {FAULTS[fault]}"


def parts_of(rule: Rule, design: Design) -> tuple[str, ...]:
    """The parts that a rule sets."""
    chart, signal, facts = chart_of(design), rule.effect.signal, (*rule.trigger, *rule.given)
    if rule in chart.answers.values():
        return unique(fault_part(fault) for fault in rule.trigger if fault in FAULTS)
    if rule.parameter == QUIET_HOURS or (rule.trigger == (DRIVER_LIGHT.on,) and rule.form == "hold"):
        return (f"output: {rule.trigger[0].signal}",)
    names = [f"parameter: {timing_of(rule)}"] if rule.form in ("delay", "angle") else []
    names += ["local control"] * any(fact.state.startswith("local") for fact in rule.trigger)
    names += ["platform start"] * ("platform" in signals_of(facts))
    if rule.parameter == "road_open.minimum":
        return (*names, "second train")
    names += _arrows_to(rule.effect, chart)
    names += [f"output: {signal}"] * (signal in design.outputs and signal != "amber")
    names += [_OTHER_PARTS[signal]] if signal in _OTHER_PARTS else []
    names += ["second train"] * any(fact.affirmed in (TRAIN.second, TRAIN.second_due, TRAIN.several) for fact in facts)
    return unique(name for name in names if name in _settings(design)) or ("trains",)


def _arrows_to(effect: Fact, chart: Chart) -> list[str]:
    """Of the ways that bring an effect about, those that an ordinary closure takes."""
    guards = {guard for guard, effects in _BROUGHT_BY.items() if effect in effects}
    return [name for name, guard in _arrows(chart).items() if guards & set(facts_in(guard)) and _is_usual(name)]


def _is_usual(arrow: str) -> bool:
    return arrow not in ("amber → lowering", "amber → open", "rising → amber")


def _arrows(chart: Chart) -> dict[str, str]:
    return {f"{its.source} → {its.target}".replace("_", " "): its.guard for its in chart.regions["sequence"]}


def _guard_words(guard: str, chart: Chart) -> str:
    cases = (
        " and ".join(chart.words[fact] for fact in case.split() if "has." not in fact) for case in guard.split("|")
    )
    return re.sub(r"\{(.*?)}", lambda found: "it is due: " + chart.words[found[1]], "; or ".join(cases))


def trace(order: Order, design: Design) -> tuple[Part, ...]:
    """Every part of the controller with the requirements behind it. One with none is an assumption."""
    behind: dict[str, list[str]] = {}
    for requirement in order.requirements:
        named = [name for rule in behaviour_of(requirement) for name in parts_of(rule, design)]
        named += [f"parameter: {value.parameter}" for value in requirement.values if value.parameter in _LIMITS]
        for name in unique(named):
            behind.setdefault(name, []).append(requirement.id)
    return tuple(
        Part(name=name, setting=setting, requirements=tuple(behind.get(name, ())))
        for name, setting in _settings(design).items()
    )


@lru_cache(maxsize=32)
def _settings(design: Design) -> dict[str, str]:
    chart = chart_of(design)
    settings = {name: f"when {_guard_words(guard, chart)}" for name, guard in _arrows(chart).items()}
    for name, (low, high) in design.timings.items():
        if low or name in design.stated:
            low, high = (round(low, 1), round(high, 1)) if name in _LIMITS else (low, high)
            unit = "deg" if "angle" in name else "s"
            settings[f"parameter: {name}"] = (
                interval(low, high, None, unit) if low != high else interval(None, None, low, unit)
            )
    for lamp in (lamp for lamp in design.outputs if lamp != "amber"):
        starts, stops = (chart.words.get(f"{lamp}.{end}") for end in ("starts", "stops"))
        settings[f"output: {lamp}"] = (
            f"starts {starts}; stops {stops}" if starts else "follows the state of the crossing"
        )
    settings |= _policies(design, chart)
    timed = "road_open.minimum" in design.timings
    settings["second train"] = "the crossing stays closed until every train has passed" + (
        ", or while the road could not stay open long enough" if timed else ""
    )
    settings["trains"] = f"each arrives after exactly the least warning, and takes {CROSSING_TIME:g} s to cross"
    return settings | dict(part for feature, part in _OPTIONAL.items() if feature in design.features)


def _policies(design: Design, chart: Chart) -> dict[str, str]:
    """What the controller does on each fault: as the Order says, or else as is assumed."""
    responses: dict[Fact, list[str]] = {}
    for rule in chart.answers.values():
        for fault in (fault for fault in rule.trigger if fault in FAULTS):
            responses.setdefault(fault, []).append(as_duty(rule.effect, rule.form == "hold"))
    silent = {
        fault: words for fault, words in SILENT_FAULTS.items() if design.family != "open" or fault.signal != "barriers"
    }
    stated = {fault: "; ".join(unique(words)) for fault, words in responses.items()}
    return {fault_part(fault): words for fault, words in (silent | stated).items()}
