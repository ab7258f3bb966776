"""A duty's conditions as facts, and those of them that the model cannot express."""

from collections.abc import Sequence

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AUTOMATIC_RAISING,
    BARRIERS,
    BUTTON,
    DRIVER_LIGHT,
    FAULTS,
    NO_FACT,
    RAISED_INDICATION,
    RISE,
    TRAIN,
)
from extractor.facts.rules import NO_TRAIN
from extractor.requirements.reading.tree import Condition, Duty, Event, Time
from extractor.wording import unique

_TIMED_FACTS = {
    "barrier.raise_timeout": RISE.overdue,
    NO_TRAIN: TRAIN.overdue,
    "road_open.minimum": TRAIN.second,
    "alarm.delay": RAISED_INDICATION.missing,
}
_MODELLED_MANNERS = frozenset(
    {"as soon as possible", "and not before", "under gravity", "other than by hand", "other than locally"}
)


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


def not_modelled(duty: Duty) -> list[Condition]:
    """The conditions that no rule can express."""

    def modelled(its: Condition) -> bool:
        plain = all(len(ending(case) if its.marker == "until" else case) == 1 for case in its.cases) and (
            len(its.cases) == 1 or its.marker != "while" or not faults_of(duty)
        )
        return plain and all(fact_of(part) or (isinstance(part, Event) and part.angle) for part in its.parts)

    return [its for its in duty.conditions if not modelled(its)]


def ending(case: Sequence[Event | Time]) -> list[Fact]:
    """What ends a hold, without the way of working in which it does."""
    facts = list(map(fact_of, case))
    return [fact for fact in facts if len(facts) == 1 or fact not in (~AUTOMATIC_RAISING.off, BUTTON.raise_)]


def other_manners(duty: Duty) -> set[str]:
    """The ways of acting that no rule can express."""
    rises = duty.action and duty.action.fact == BARRIERS.raising
    return {
        manner for manner in duty.manners if manner not in _MODELLED_MANNERS and not (rises and manner == "together")
    }
