"""A run as people read it: each step with the clause behind it."""

from collections.abc import Sequence
from dataclasses import dataclass

from extractor.controller.design import Design
from extractor.controller.scenarios import Scenario
from extractor.controller.world import Run, simulate
from extractor.facts import ANGLE, FAULTS, OCCASIONAL, as_duty, signal_of
from extractor.model import Behaviour, Order
from extractor.wording import clause_label, unique

_INPUTS = frozenset({"train", ANGLE, *OCCASIONAL})
_SPECIAL = ("train.second", "platform", "button.local")  # rules for these do not explain an ordinary step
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


def endless_run(order: Order, scenario: str, fighting: Sequence[Behaviour]) -> str:
    """Why a run was cut short, naming the rules that fight."""
    demands = unique(
        f"{clause_label(requirement.clause)} says that {as_duty(rule.effect, rule.form == 'hold')}"
        for requirement in order.requirements
        for rule in requirement.behaviour
        if rule in fighting
    )
    return f"“{scenario}” never came to rest, and was cut short" + (f": {'; '.join(demands)}." if demands else ".")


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
        events.append(
            Event(
                time,
                signal,
                state,
                unique(r.clause for r in deepest),
                unique(r.id for r in deepest),
                is_step and not behind and not routine,
            )
        )
    return tuple(events)


def _rank(rule: Behaviour, signal: str, state: str, fault: str) -> int:
    """How directly a rule calls for a step: 0 if it does not."""
    facts = [fact.format(signal) for fact in _MEANS.get(state, ())]
    answers = (fault, "red_lamps.failed") if fault == "red_side.failed" else (fault,)
    if fault and not set(answers).isdisjoint(rule.trigger):
        return 4 * (rule.effect in facts)
    special = any(fact in FAULTS or fact.startswith(_SPECIAL) for fact in (*rule.trigger, *rule.given))
    if (special and "indicator" not in rule.effect and state != "fast") or rule.parameter == "road_open.minimum":
        return 0
    if rule.effect in facts:
        by_hand = bool(rule.trigger) and all(signal_of(fact) in ("button", "crossing") for fact in rule.trigger)
        return 2 if by_hand or rule.until or rule.form == "interlock" or rule.pace == "eventually" else 3
    lasts = state == "off" and rule.form == "hold" and rule.effect == f"{signal}.on"
    return int(lasts or (signal == "driver_light" and "driver_light" in map(signal_of, rule.trigger)))
