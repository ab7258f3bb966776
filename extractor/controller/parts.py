"""The trace between a statechart's parts and the requirements, in both directions."""

import re
from functools import lru_cache

from extractor.controller.building import chart_of
from extractor.controller.chart import Chart, facts_in
from extractor.controller.design import Design, timing_of
from extractor.controller.world import CROSSING_TIME
from extractor.facts import FAULTS, NO_TRAIN, QUIET_HOURS, as_duty, signal_of
from extractor.model import Behaviour, Order, Part
from extractor.wording import interval, unique

# The guard of the sequence that brings each effect about.
_BROUGHT_BY = {
    "called": ("warning.on", "amber.on"),
    "amber_step.done": ("!amber.on",),
    "may.lower": ("barriers.closing", "barriers.lowering", "barrier.lowering", "barrier.left_raised"),
    "exit.may_lower": ("exit_barrier.closing", "exit_barrier.lowering", "barrier.lowered"),
    "all.down": ("barrier.lowered", "exit_barrier.lowered", "barriers.lowered"),
    "may.rise": ("barriers.opening", "barriers.raising", "!barriers.raising"),
    "barriers.up": ("barriers.raised",),
    "must.stop": ("!barriers.moving",),
}
_OTHER_PARTS = {"signal": "interlock: protecting signal", "train": "trains", "driver": "driver"}
_LIMITS = ("barrier.raise_timeout", "standby.duration", NO_TRAIN)
SILENT_FAULTS = {
    "red_lamps.failed": "the sequence goes on",
    "mains.failed": "the crossing goes on working from its standby supply",
    "power.failed": "every light goes out; half barriers fall, and full barriers stay where they are",
    "barriers.stuck_up": "the barriers stay as they are until all are down",
    "barriers.stuck_down": "the red lights stay on",
}


def fault_part(fault: str) -> str:
    """The name of the policy for a fault."""
    return f"on failure: {FAULTS[fault]}"


def parts_of(rule: Behaviour, design: Design) -> tuple[str, ...]:
    """The parts that a rule sets."""
    chart, signal, facts = chart_of(design), signal_of(rule.effect), (*rule.trigger, *rule.given)
    if rule in chart.answers.values():
        return unique(fault_part(fault) for fault in rule.trigger if fault in FAULTS)
    if rule.parameter == QUIET_HOURS or (rule.trigger == ("driver_light.on",) and rule.form == "hold"):
        return (f"output: {signal_of(rule.trigger[0])}",)
    names = [f"parameter: {timing_of(rule)}"] if rule.form in ("delay", "angle") else []
    names += ["local control"] * any("local" in fact for fact in rule.trigger)
    names += ["platform start"] * any(signal_of(fact) == "platform" for fact in facts)
    if rule.parameter == "road_open.minimum":
        return (*names, "second train")
    guards = {guard for guard, effects in _BROUGHT_BY.items() if rule.effect in effects}
    # Of the ways that a guard opens, the one that an ordinary closure takes.
    names += [name for name, guard in _arrows(chart).items() if guards & set(facts_in(guard)) and _is_usual(name)]
    names += [f"output: {signal}"] * (signal in design.outputs and signal != "amber")
    names += [_OTHER_PARTS[signal]] if signal in _OTHER_PARTS else []
    names += ["second train"] * any("train.se" in fact for fact in facts)
    return unique(name for name in names if name in _settings(design)) or ("trains",)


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
        named = [name for rule in requirement.behaviour for name in parts_of(rule, design)]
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
    responses: dict[str, list[str]] = {}
    for rule in chart.answers.values():
        for fault in (fault for fault in rule.trigger if fault in FAULTS):
            responses.setdefault(fault, []).append(as_duty(rule.effect, rule.form == "hold"))
    silent = {
        fault: words for fault, words in SILENT_FAULTS.items() if design.family != "open" or "barriers" not in fault
    }
    settings |= {fault_part(fault): words for fault, words in silent.items()}
    settings |= {fault_part(fault): "; ".join(unique(words)) for fault, words in responses.items()}
    timed = "road_open.minimum" in design.timings
    settings["second train"] = "the crossing stays closed until every train has passed" + (
        ", or while the road could not stay open long enough" if timed else ""
    )
    settings["trains"] = f"each arrives after exactly the least warning, and takes {CROSSING_TIME:g} s to cross"
    optional = {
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
    return settings | dict(part for feature, part in optional.items() if feature in design.features)
