"""Behaviour rules from a tree's duties. A part that the model cannot express yields no rule, only a reason."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from extractor.facts.fact import Fact
from extractor.facts.names import (
    ALARM,
    ALARM_AND_LIGHT,
    FAILURE_INDICATOR,
    FAULT,
    NO_FACT,
    STARTS,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import QUIET_HOURS, Rule
from extractor.requirements.behaviour.conditions import (
    all_under,
    faults_of,
    not_modelled,
    other_manners,
)
from extractor.requirements.behaviour.forms import rules_of_duty
from extractor.requirements.reading.sentences import amount_words, case_words
from extractor.requirements.reading.tree import Condition, Duty, Event
from extractor.requirements.rulebook import Rulebook
from extractor.wording import unique

# Every step comes in a closure, and every answer to a fault lasts until that is put right.
_WITHOUT_SAYING = frozenset({*STARTS, WARNING.on, TRAIN.second, FAULT.rectified})


@dataclass(frozen=True, slots=True)
class Conduct:
    """The rules of one obligation, the faults that it answers, and why any of it could not be modelled."""

    rules: tuple[Rule, ...] = ()
    faults: tuple[Fact, ...] = ()
    unmodelled: str | None = None


def conduct_of(duties: Sequence[Duty], rules: Rulebook, earlier: Sequence[Rule], cited: Sequence[Rule]) -> Conduct:
    """`earlier` are the rules of the paragraph so far, and `cited` those of the clauses that the words refer to."""
    made: list[Rule] = []
    reasons = []

    def rules_of(duty: Duty) -> list[Rule]:
        binds = duty.force in ("shall", "should") or duty.time
        return (
            list(dict.fromkeys(rules_of_duty(duty, rules, earlier, cited))) if binds and not _is_circular(duty) else []
        )

    for duty in (its for whole in duties for its in _apart(whole)):
        own = rules_of(duty)
        made += own
        reasons.append(_unmodelled(duty, bool(own)) or _idle_condition(duty, own, rules_of))
    measured = (duty.measure for duty in duties if duty.measure and duty.measure.parameter != QUIET_HOURS)
    reasons += [f"No monitor covers “{amount_words(its.amount)}”, which is for a survey." for its in measured if made]
    faults = unique(fault for duty in duties for fault in faults_of(duty))
    return Conduct(tuple(dict.fromkeys(made)), faults, next(filter(None, reasons), None))


def _apart(duty: Duty) -> list[Duty]:
    """A warning that is both heard and seen is two duties."""
    action = duty.action
    if not action or action.fact != ALARM_AND_LIGHT.on:
        return [duty]
    return [replace(duty, action=replace(action, fact=fact)) for fact in (ALARM.on, FAILURE_INDICATOR.on)]


def _is_circular(duty: Duty) -> bool:
    fact = duty.action.fact if duty.action else NO_FACT
    return fact.state == "on" and not duty.negated and ~fact in all_under(duty, "while")


def _idle_condition(duty: Duty, own: list[Rule], rules_of: Callable[[Duty], list[Rule]]) -> str | None:
    """A condition whose absence or denial makes no difference to the rules is one that nothing monitors."""
    implied = _WITHOUT_SAYING | ({TRAIN.clear} if TRAIN.second in all_under(duty, "if") else set())
    for its in duty.conditions if own and not duty.cites else ():
        if (
            its.marker == "when" and duty.time and duty.time.form == "after"
        ):  # a movement takes its time whatever began it
            continue
        events = [part for part in its.parts if isinstance(part, Event) and part.fact not in implied]
        others = tuple(other for other in duty.conditions if other is not its)
        denied = replace(its, cases=tuple((replace(event, fact=~event.fact),) for event in events))
        if events and all(rules_of(replace(duty, conditions=rest)) == own for rest in (others, (*others, denied))):
            return f"No monitor covers {_quoted(its)}."
    return None


def _unmodelled(duty: Duty, has_rules: bool) -> str | None:
    acts = bool(duty.time or (duty.action and duty.action.fact))
    if duty.cites and not duty.cites.startswith(("as ", "to ", "for ")):
        return f"The model cannot weigh “{duty.cites}” against the clause that it names."
    if lacking := _lacking_conditions(duty, acts):
        return f"The model has nothing for {' or '.join(lacking)}."
    if _is_circular(duty):
        return "It makes a light depend on its own being out, so one of the two is misprinted or misread."
    if not has_rules and (reason := _unmodelled_figure(duty)):
        return reason
    if acts and (manners := other_manners(duty)):
        return f"The model has nothing for “{min(manners)}”."
    binds = acts and duty.force in ("shall", "should")
    return "No rule that a log could show follows from its words." if binds and not has_rules else None


def _lacking_conditions(duty: Duty, acts: bool) -> list[str]:
    unknown = (
        its for its in not_modelled(duty) if acts or not all(getattr(part, "known", False) for part in its.parts)
    )
    return [_quoted(its) for its in unknown if acts or duty.measure]


def _quoted(condition: Condition) -> str:
    return f"“{condition.marker} {' or '.join(map(case_words, condition.cases))}”"


def _unmodelled_figure(duty: Duty) -> str | None:
    if duty.time and not duty.time.parameter:
        return f"The model has no timing for “{amount_words(duty.time.amount)}” between these two events."
    if duty.measure and duty.measure.amount.unit == "o'clock":
        return f"The model has nothing that depends on “{amount_words(duty.measure.amount)}”."
    return None
