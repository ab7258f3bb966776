"""Deliberately wrong controllers. A monitor that none of them trips has proved nothing."""

from collections.abc import Iterator

from extractor.controller.design import Design
from extractor.controller.machine import Defect
from extractor.facts import FAULTS, signal_of
from extractor.model import Behaviour

Wrong = tuple[Defect, dict[str, float]]

_BY_EFFECT = {
    "barriers.closing": ("never lowers", "ignores trains"),
    "barriers.lowered": ("stops on any fault", "never lowers"),
    "barrier.left_raised": ("lowers uncalled",),
    "barriers.lowering": ("lowers on any fault", "lowers uncalled"),
    "barriers.opening": ("never raises", "second pair rises late"),
    "barriers.raising": ("raises too soon", "ignores a second train", "rises when stuck", "rises on any fault"),
    "barriers.stopped": ("stops on any fault",),
    "exit_barrier.closing": ("second pair never lowers",),
    "exit_barrier.lowering": ("second pair lowers early", "ignores obstacles"),
    "signal.clear": ("clears the signal unchecked", "ignores obstacles", "never lowers"),
    "train.arrived": ("driver ignores the light", "never lowers"),
    "driver.stopped": ("driver ignores the light",),
    "driver.cautious": ("driver ignores the light",),
    "warning.on": ("ignores trains",),
}


def defects_for(rule: Behaviour, design: Design) -> Iterator[Wrong]:
    """The wrong controllers that a rule's monitor ought to notice, each with any timing that it changes."""
    name = f"{signal_of(rule.effect)}.off_angle" if rule.form == "angle" else rule.parameter or ""
    name = {
        "warning.maximum": "warning.minimum",
        "barrier.down_before_train": "warning.minimum",
        "barrier.raise_allowance": "barrier.raise_timeout",
    }.get(name, name)
    if name in design.timings:
        low, high = design.timings[name]
        yield Defect("too short", name), {name: round(low * 0.5, 2)}
        yield (
            Defect("too long", name),
            {name: 84 if rule.form == "angle" else round(max(high, rule.max or 0) * 1.5 + 2, 2)},
        )
    for fact in rule.trigger:
        if fact in FAULTS:
            yield Defect("is ignored", fact), {}
        elif signal_of(fact) == "button":
            yield Defect("is ignored", f"the {fact.partition('.')[2]} button"), {}
    for how in _BY_EFFECT.get(rule.effect.lstrip("!"), ()):
        yield Defect(how), {}
    if rule.effect == "audible.fast":
        yield Defect("never speeds up", "audible"), {}
    for signal in (signal for fact in (rule.effect, *rule.trigger) if (signal := signal_of(fact)) in design.outputs):
        for how in ("never comes on", "never goes off", "cuts out", "goes off as the train arrives", "is always on"):
            yield Defect(how, signal), {}
