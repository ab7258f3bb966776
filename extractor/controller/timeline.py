"""A run as people read it: each step with the clause behind it."""

from dataclasses import dataclass

from extractor.controller.design import Design
from extractor.controller.scenarios import Scenario
from extractor.controller.world import Run, simulate
from extractor.facts import ANGLE, OCCASIONAL, signal_of
from extractor.model import Behaviour, Order
from extractor.wording import unique

_INPUTS = frozenset({"train", ANGLE, *OCCASIONAL})
_MEANS = {
    "lowering": ("{0}.lowering", "{0}.closing", "barriers.closing"),
    "lowered": ("{0}.lowered",),
    "raising": ("barriers.opening", "barriers.raising"),
    "raised": ("barriers.raised",),
    "stopped": ("!barriers.moving", "{0}.stopped"),
    "on": ("{0}.on",),
    "off": ("!{0}.on",),
    "fast": ("{0}.fast",),
    "clear": ("{0}.clear",),
    "arrived": ("{0}.arrived",),
    "cautious": ("{0}.cautious",),
}


@dataclass(frozen=True, slots=True)
class Event:
    """One row of a simulated log. A step of the controller's with no clause behind it is `assumed`."""

    time: float
    signal: str
    state: str
    clauses: tuple[str, ...] = ()
    requirements: tuple[str, ...] = ()
    assumed: bool = False


def typical_timings(design: Design) -> dict[str, float]:
    """The middle of every range."""
    return {name: round((low + high) / 2, 2) for name, (low, high) in design.timings.items()}


def typical_timeline(order: Order, design: Design, scenario: Scenario) -> tuple[Event, ...]:
    """A scenario with every timing at the middle of its range."""
    return timeline(order, simulate(design, scenario, typical_timings(design)))


def timeline(order: Order, run: Run) -> tuple[Event, ...]:
    """A run's rows, each with the requirements that call for it."""
    rules = [(rule, requirement) for requirement in order.requirements for rule in requirement.behaviour]
    events = []
    seen: set[str] = set()
    for (time, signal, state), fault in zip(run.rows, run.causes, strict=True):
        is_step = signal in seen and (signal not in _INPUTS or state == "arrived")
        seen.add(signal)
        ranked = [(rank, its) for rule, its in rules if (rank := _rank(rule, signal, state, fault))] if is_step else []
        best = max((rank for rank, _ in ranked), default=0)
        behind = [its for rank, its in ranked if rank == best]
        deepest = [r for r in behind if not any(other.clause.startswith(r.clause + "-") for other in behind)]
        routine = signal == "train" or (signal, state) in (("signal", "danger"), ("driver", "running"))
        events.append(Event(time, signal, state, unique(r.clause for r in deepest), unique(r.id for r in deepest), is_step and not behind and not routine))
    return tuple(events)


def _rank(rule: Behaviour, signal: str, state: str, fault: str) -> int:
    """How directly a rule calls for a step: 0 if it does not."""
    facts = [fact.format(signal) for fact in _MEANS.get(state, ())]
    answers = {"red_side.failed": ("red_side.failed", "red_lamps.failed")}.get(fault, (fault,))
    if fault and not set(answers).isdisjoint(rule.trigger):
        return 4 if rule.effect in facts else 0
    if "train.second" in rule.given or any(fact.endswith(("failed", "overdue", "overran", "dislocated", "detected", "missing")) or "stuck" in fact or "local" in fact or "platform" in fact for fact in rule.trigger if "indicator" not in rule.effect):
        return 0
    if rule.effect in facts:
        return 3 if rule.parameter or (rule.form == "response" and not any("button" in fact for fact in rule.trigger[:1]) or rule.form == "hold") else 2
    lasts = state == "off" and rule.form == "hold" and rule.effect == f"{signal}.on"
    return int(lasts or (signal == "driver_light" and "driver_light" in map(signal_of, rule.trigger)))
