"""A run as people read it: each step with the clause behind it."""

from collections.abc import Sequence
from dataclasses import dataclass

from extractor.controller.design import Design
from extractor.controller.scenarios import Scenario
from extractor.controller.world import Run, simulate
from extractor.facts.fact import Fact
from extractor.facts.names import BARRIERS, BUTTON, FAULTS, PLATFORM, RED_LAMPS, RED_SIDE, TRAIN
from extractor.facts.rules import Rule, behaviour_of, signals_of
from extractor.facts.signals import ANGLE, OCCASIONAL
from extractor.facts.words import as_duty
from extractor.model import Order
from extractor.wording import clause_label, unique

_INPUTS = frozenset({"train", ANGLE, *OCCASIONAL})
# The states of a row's own signal that each step brings about, and the facts about all the barriers that it does.
_OWN = {"lowering": ("lowering", "closing"), "raising": (), "raised": ()}
_OF_ALL = {
    "lowering": (BARRIERS.closing,),
    "raising": (BARRIERS.opening, BARRIERS.raising),
    "raised": (BARRIERS.raised,),
    "stopped": (~BARRIERS.moving,),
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


def endless_run(order: Order, scenario: str, fighting: Sequence[Rule]) -> str:
    """Why a run was cut short, naming the rules that fight."""
    demands = unique(
        f"{clause_label(requirement.clause)} says that {as_duty(rule.effect, rule.form == 'hold')}"
        for requirement in order.requirements
        for rule in behaviour_of(requirement)
        if rule in fighting
    )
    return f"“{scenario}” never came to rest, and was cut short" + (f": {'; '.join(demands)}." if demands else ".")


def timeline(order: Order, run: Run) -> tuple[Event, ...]:
    """A run's rows, each with the requirements that call for it."""
    rules = [(rule, requirement) for requirement in order.requirements for rule in behaviour_of(requirement)]
    events = []
    seen: set[str] = set()
    for (time, signal, state), fault in zip(run.rows, run.causes, strict=True):
        is_step = signal in seen and (signal not in _INPUTS or state == "arrived")
        seen.add(signal)
        ranked = (
            [(rank, its) for rule, its in rules if (rank := _rank(rule, signal, state, Fact.read(fault)))]
            if is_step
            else []
        )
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


def _rank(rule: Rule, signal: str, state: str, fault: Fact) -> int:
    """How directly a rule calls for a step: 0 if it does not."""
    own = [~Fact(signal, "on")] if state == "off" else [Fact(signal, its) for its in _OWN.get(state, (state,))]
    brings_it = rule.effect in (*own, *_OF_ALL.get(state, ()))
    if fault in rule.trigger or (fault == RED_SIDE.failed and RED_LAMPS.failed in rule.trigger):
        return 4 * brings_it
    if _is_special(rule, state):
        return 0
    if brings_it:
        by_hand = bool(rule.trigger) and signals_of(rule.trigger) <= {"button", "crossing"}
        return 2 if by_hand or rule.until or rule.form == "interlock" or rule.pace == "eventually" else 3
    lasts = state == "off" and rule.form == "hold" and rule.effect == Fact(signal, "on")
    return int(lasts or (signal == "driver_light" and signal in signals_of(rule.trigger)))


def _is_special(rule: Rule, state: str) -> bool:
    """Whether a rule is for a fault, a second train, a platform or local control, and so explains no ordinary step."""
    cases = (
        *FAULTS,
        TRAIN.second,
        TRAIN.second_due,
        PLATFORM.occupied,
        PLATFORM.waiting,
        BUTTON.local_lower,
        BUTTON.local_raise,
    )
    special = any(fact in cases for fact in (*rule.trigger, *rule.given))
    return (
        special and "indicator" not in rule.effect.signal and state != "fast"
    ) or rule.parameter == "road_open.minimum"
