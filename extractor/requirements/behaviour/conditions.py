"""A duty's conditions as facts, and those of them that the model cannot express."""

from collections.abc import Sequence

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AUTOMATIC_RAISING,
    DRIVER_LIGHT,
    FAULT,
    FAULTS,
    NO_FACT,
    RAISED_INDICATION,
    RISE,
    TRAIN,
)
from extractor.facts.rules import NO_TRAIN
from extractor.requirements.context.records import Condition, Duty, Event, Time
from extractor.requirements.knowledge import Knowledge, facts_in
from extractor.requirements.rule_files import Manner
from extractor.wording import unique

_TIMED_FACTS = {
    "barrier.raise_timeout": RISE.overdue,
    NO_TRAIN: TRAIN.overdue,
    "road_open.minimum": TRAIN.second,
    "alarm.delay": RAISED_INDICATION.missing,
}


def fact_of(part: Event | Time) -> Fact:
    """The fact that a part of a condition states, if the model has one."""
    if isinstance(part, Time):
        return _TIMED_FACTS.get(part.parameter or "", NO_FACT)
    return part.fact


def facts_under(duty: Duty, *markers: str) -> list[tuple[Fact, ...]]:
    """For each condition with one of the markers, the facts any one of which meets it."""
    marked = (its for its in duty.conditions if its.marker in markers)
    return [
        facts
        for its in marked
        if (facts := unique(next(filter(None, map(fact_of, case)), NO_FACT) for case in its.cases)) and all(facts)
    ]


def all_under(duty: Duty, *markers: str) -> tuple[Fact, ...]:
    """Every fact of the conditions that have one of the markers."""
    return unique(fact for facts in facts_under(duty, *markers) for fact in facts)


def faults_of(duty: Duty) -> tuple[Fact, ...]:
    """The faults that a duty answers."""
    facts = (fact_of(part) for its in duty.conditions if its.marker == "if" for part in its.parts)
    return unique(
        fault for fact in facts if (fault := DRIVER_LIGHT.missing if fact == ~DRIVER_LIGHT.on else fact) in FAULTS
    )


def not_modelled(duty: Duty, known: Knowledge) -> list[Condition]:
    """The conditions that no rule can express."""

    def is_modelled(condition: Condition) -> bool:
        plain = all(len(ending(case) if condition.marker == "until" else case) == 1 for case in condition.cases)
        single = len(condition.cases) == 1 or condition.marker != "while" or not (faults_of(duty) or duty.negated)
        is_an_end = condition.marker in ("until", "unless", "before")
        if not is_an_end and FAULT.rectified in map(fact_of, condition.parts):
            return False  # a fault's answer ends when it is put right, and the model has nothing that starts then
        return plain and single and all(has_a_fact(part, known) for part in condition.parts)

    return [condition for condition in duty.conditions if not is_modelled(condition)]


def has_a_fact(part: Event | Time, known: Knowledge) -> bool:
    """Whether the model can express a part of a condition. It has no "A after B", unless A implies B."""
    if isinstance(part, Time):
        return bool(fact_of(part))
    in_order = part.after is None or known.implies.get(part.fact) == part.after.fact
    return bool(part.fact or part.angle) and in_order


def ending(case: Sequence[Event | Time]) -> list[Fact]:
    """What ends a hold, without the way of working in which it does."""
    return [fact for fact in map(fact_of, case) if len(case) == 1 or fact != ~AUTOMATIC_RAISING.off]


def covering(manner: str, duty: Duty, known: Knowledge) -> Manner | None:
    """The entry under which a manner of a duty needs no rule of its own, if there is one."""
    fact = duty.action.fact if duty.action else NO_FACT
    stated = all_under(duty, "if", "while", "when")
    fitting = (entry for entry in known.manners if entry.manner == manner)
    return next(
        (
            entry
            for entry in fitting
            if (not entry.of or fact in facts_in(entry.of)) and (not entry.with_ or Fact.read(entry.with_) in stated)
        ),
        None,
    )
