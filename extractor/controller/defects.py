"""Which deliberate errors a rule's monitor must catch. A monitor that none of them trips has proved nothing."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from extractor.controller import wrong
from extractor.controller.design import Design
from extractor.controller.world import World
from extractor.facts import FAULTS, signal_of
from extractor.model import Behaviour

_MACHINES = {
    "ignores trains": wrong.IgnoresTrains,
    "ignores a second train": wrong.IgnoresSecondTrain,
    "ignores obstacles": wrong.IgnoresObstacles,
    "takes an overrun for a call": wrong.TakesOverrunForCall,
    "stops on any fault": wrong.StopsOnAnyFault,
    "lowers on any fault": wrong.LowersOnAnyFault,
    "rises on any fault": wrong.RisesOnAnyFault,
    "rises when stuck": wrong.RisesWhenStuck,
    "lowers uncalled": wrong.LowersUncalled,
    "never lowers": wrong.NeverLowers,
    "never raises": wrong.NeverRaises,
    "raises too soon": wrong.RaisesTooSoon,
    "second pair never lowers": wrong.SecondPairNeverLowers,
    "second pair lowers early": wrong.SecondPairLowersEarly,
    "second pair rises late": wrong.SecondPairRisesLate,
    "clears the signal unchecked": wrong.ClearsSignalUnchecked,
}
_BY_EFFECT = {
    "barriers.closing": ("never lowers", "ignores trains"),
    "barriers.lowered": ("stops on any fault", "never lowers"),
    "barrier.left_raised": ("lowers uncalled",),
    "barriers.lowering": ("lowers on any fault", "lowers uncalled"),
    "barriers.opening": ("never raises", "second pair rises late"),
    "barriers.raising": ("raises too soon", "ignores a second train", "rises when stuck", "rises on any fault"),
    "barriers.moving": ("lowers on any fault", "rises on any fault"),
    "barriers.stopped": ("stops on any fault",),
    "exit_barrier.closing": ("second pair never lowers",),
    "exit_barrier.lowering": ("second pair lowers early", "ignores obstacles"),
    "signal.clear": ("clears the signal unchecked", "ignores obstacles", "never lowers"),
    "train.arrived": ("never lowers",),
    "warning.on": ("ignores trains",),
}


@dataclass(frozen=True, slots=True)
class Defect:
    """A deliberate error: a timing that is changed, or a world that is built wrongly."""

    name: str
    world: Callable[[Design, Mapping[str, float]], World] = field(default=World, compare=False)
    timings: tuple[tuple[str, float], ...] = ()


def _in_machine(name: str) -> Defect:
    return Defect(name, partial(World, machine=_MACHINES[name]))


def _in_output(signal: str, how: str) -> Defect:
    return Defect(f"{signal} {how}", partial(wrong.SpoiltOutput, signal, how))


def defects_for(rule: Behaviour, design: Design) -> Iterator[Defect]:
    """The errors that a rule's monitor ought to notice."""
    name = f"{signal_of(rule.effect)}.off_angle" if rule.form == "angle" else rule.parameter or ""
    name = {
        "warning.maximum": "warning.minimum",
        "barrier.down_before_train": "warning.minimum",
        "barrier.raise_allowance": "barrier.raise_timeout",
    }.get(name, name)
    if name in design.timings:
        low, high = design.timings[name]
        longer = 84 if rule.form == "angle" else round(max(high, rule.max or 0) * 1.5 + 2, 2)
        yield Defect(f"{name} too short", timings=((name, round(low * 0.5, 2)),))
        yield Defect(f"{name} too long", timings=((name, longer),))
    for fact in (fact for fact in rule.trigger if fact in FAULTS or signal_of(fact) == "button"):
        ignored = fact if fact in FAULTS else f"the {fact.partition('.')[2]} button"
        yield Defect(f"{ignored} is ignored", partial(World, machine=partial(wrong.Ignores, fact)))
    if signal_of(rule.effect) in ("train", "driver"):
        yield Defect("driver ignores the light", wrong.DriverIgnoresLight)
    yield from map(_in_machine, _BY_EFFECT.get(rule.effect.lstrip("!"), ()))
    if "train.overran" in rule.trigger:
        yield _in_machine("takes an overrun for a call")
    if rule.effect == "audible.fast":
        yield _in_output("audible", "never speeds up")
    for signal in (signal for fact in (rule.effect, *rule.trigger) if (signal := signal_of(fact)) in design.outputs):
        for how in ("never comes on", "never goes off", "cuts out", "goes off as the train arrives", "is always on"):
            yield _in_output(signal, how)
