"""The trace between the controller's parts and the requirements, in both directions."""

from extractor.controller.design import Design
from extractor.controller.machine import PLATFORM_WAIT
from extractor.controller.scenarios import states_of
from extractor.controller.world import CROSSING_TIME
from extractor.facts import FAULTS, RESPONSE_TIME, in_words, signal_of
from extractor.model import Behaviour, Order, Part
from extractor.wording import interval, unique

_TRANSITIONS = {
    "open → amber": "a train or the operator calls for closure",
    "open → red": "a train calls for closure",
    "amber → red": "the amber time is over",
    "red → open": "every train has passed",
    "red → lowering": "the delay is over, and no fault holds the barriers up",
    "lowering → lowering exit": "the first pair is down",
    "lowering → closed": "the barriers are down",
    "lowering exit → closed": "the second pair is down",
    "closed → rising": (
        "every train has passed or “raise” is pressed, the signal is at danger, and no fault holds the barriers down"
    ),
    "rising → open": "the barriers are up",
    "rising → lowering": "another train strikes in while the red lights still show",
    "lowering → stopped": "“stop” is pressed",
    "rising → stopped": "“stop” is pressed, or a failure rule stops the barriers",
}
_BY_PARAMETER = {
    "amber.duration": "amber → red",
    "barrier.lower_delay": "red → lowering",
    "barrier.lower_time": "lowering → closed",
    "exit_barrier.lower_delay": "lowering → lowering exit",
    "exit_barrier.lower_time": "lowering exit → closed",
    "barrier.raise_delay": "closed → rising",
    "barrier.raise_time": "rising → open",
    "road_open.minimum": "closed → rising",
    "alarm.delay": "output: alarm",
    "red.off_angle": "output: red",
    "audible.off_angle": "output: audible",
}
_BY_EFFECT = {
    "warning.on": "open → amber",
    "amber.on": "open → amber",
    "barriers.closing": "red → lowering",
    "barriers.lowering": "red → lowering",
    "barrier.left_raised": "red → lowering",
    "exit_barrier.closing": "lowering → lowering exit",
    "exit_barrier.lowering": "lowering → lowering exit",
    "barriers.opening": "closed → rising",
    "barriers.raising": "closed → rising",
    "barriers.moving": "lowering → stopped",
    "signal.clear": "interlock: protecting signal",
    "train.arrived": "driver",
}
_SILENT_FAULTS = {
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
    signal = signal_of(rule.effect)
    if rule in design.responses:
        names = [fault_part(fault) for fault in rule.trigger if fault in FAULTS]
        names += ["rising → stopped"] * (rule.effect == "!barriers.moving")
    elif rule.parameter not in (None, RESPONSE_TIME):
        name = f"{signal}.off_angle" if rule.form == "angle" else str(rule.parameter)
        names = [f"parameter: {name}"] * (name in design.timings) + [_BY_PARAMETER.get(name, "trains")]
    elif "driver_light.on" in rule.trigger and rule.form == "hold":
        names = ["output: driver_light"]
    elif any("local" in fact for fact in rule.trigger):
        names = ["local control"]
    elif any(signal_of(fact) == "platform" for fact in (*rule.trigger, *rule.given)):
        names = ["platform start"]
    elif rule.form == "response" and rule.effect in ("red.on", "audible.on"):
        names = ["amber → red" if signal == "red" else "open → amber"]
    else:
        names = [_BY_EFFECT.get(rule.effect.lstrip("!"), f"output: {signal}")]
    names += ["second train"] * any("train.se" in fact for fact in (*rule.trigger, *rule.given))
    names += ["second train"] * (rule.parameter == "road_open.minimum")
    if design.family == "open" and (signal in ("red", "audible") and (rule.until or rule.effect[0] == "!")):
        names.append("red → open")
    return unique(_as_built(name, design) for name in names)


def _as_built(name: str, design: Design) -> str:
    if "amber" not in design.features and name in ("open → amber", "amber → red"):
        return "open → red"
    return "lowering → lowering exit" if design.family == "full" and name == "lowering → closed" else name


def trace(order: Order, design: Design) -> tuple[Part, ...]:
    """Every part of the controller with the requirements behind it. One with none is an assumption."""
    behind: dict[str, list[str]] = {}
    for requirement in order.requirements:
        named = [name for rule in requirement.behaviour for name in parts_of(rule, design)]
        named += [
            f"parameter: {v.parameter}"
            for v in requirement.values
            if v.parameter in ("barrier.raise_timeout", "standby.duration")
        ]
        for name in unique(named):
            behind.setdefault(name, []).append(requirement.id)
    return tuple(
        Part(name=name, setting=setting, requirements=tuple(behind.get(name, ())))
        for name, setting in _settings(design).items()
    )


def transitions_of(design: Design) -> list[str]:
    """The transitions that a design has, as "amber → red"."""
    states = states_of(design)
    absent = {
        "open → red" if "amber" in states else "",
        "red → open" if "closed" in states else "",
        "lowering → closed" if "lowering exit" in states else "",
    }
    absent |= {"lowering → stopped"} if design.family != "full" else set()
    return [name for name in _TRANSITIONS if set(name.split(" → ")) <= set(states) and name not in absent]


def _settings(design: Design) -> dict[str, str]:
    settings = {name: f"when {_TRANSITIONS[name]}" for name in transitions_of(design)}
    for name, (low, high) in design.timings.items():
        if low or name in design.stated:
            low, high = (
                (round(low - 0.01, 2), round(high - 0.01, 1)) if name == "barrier.raise_timeout" else (low, high)
            )
            unit = "deg" if "angle" in name else "s"
            settings[f"parameter: {name}"] = (
                interval(low, high, None, unit) if low != high else interval(None, None, low, unit)
            )
    for signal in design.outputs:
        release = design.releases.get(signal)
        until = "its angle is reached" if release == "angle" else release and in_words(release)
        if signal != "amber":
            settings[f"output: {signal}"] = f"on until {until}" if until else "follows the state of the crossing"
    responses: dict[str, list[str]] = {}
    for rule in design.responses:
        for fault in (fault for fault in rule.trigger if fault in FAULTS):
            responses.setdefault(fault, []).append(("keep " if rule.form == "hold" else "") + in_words(rule.effect))
    silent = {
        fault: words for fault, words in _SILENT_FAULTS.items() if design.family != "open" or "barriers" not in fault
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
            f"starts the lights alone; they go out after {PLATFORM_WAIT:g} s (assumed) unless “lower” is pressed",
        ),
    }
    return settings | dict(part for feature, part in optional.items() if feature in design.features)
