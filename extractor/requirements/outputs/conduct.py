"""An obligation's rules, the faults that it answers, and why any of it could not be modelled."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from extractor.facts.fact import Fact
from extractor.facts.names import FAULTS
from extractor.facts.rules import Rule
from extractor.facts.words import as_duty, in_words
from extractor.model import Failure, Value
from extractor.requirements.behaviour.conditions import faults_of
from extractor.requirements.behaviour.forms import Earlier, rules_of_duty
from extractor.requirements.checks.habit import against_habit
from extractor.requirements.checks.width import beyond_the_rules
from extractor.requirements.context.records import Duty
from extractor.requirements.outputs.excerpts import Excerpt
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import NOWHERE
from extractor.requirements.words.tagger import words_of
from extractor.wording import unique


@dataclass(frozen=True, slots=True)
class Conduct:
    """What a monitor can judge of one obligation, and what it cannot."""

    rules: tuple[Rule, ...] = ()
    faults: tuple[Fact, ...] = ()
    unmodelled: str | None = None


@lru_cache(maxsize=2000)  # words that Orders repeat have the very same duties
def conduct_of(duties: tuple[Duty, ...], rules: Rulebook, earlier: Earlier) -> Conduct:
    """The conduct that some duties call for."""
    return Conduct(
        unique(rule for duty in duties for rule in rules_of_duty(duty, rules, earlier)),
        unique(fault for duty in duties for fault in faults_of(duty)),
        beyond_the_rules(duties, rules, earlier) or next(against_habit(duties, rules), None),
    )


def delays_by_decree(values: Sequence[Value], conduct: Conduct, rules: Rulebook) -> Iterator[Rule]:
    """A figure that an engineer's own rule or correction makes a delay is one, whatever was made of its words."""
    theirs = {rule.entry.id for rule in rules.links}
    for value in (value for value in values if value.corrected or value.rule in theirs):
        known = rules.parameters.get(value.parameter or "")
        if known and known.start and known.end and not any(rule.parameter == value.parameter for rule in conduct.rules):
            low, high, nominal = known.as_meant(value)
            effect, trigger = Fact.read(known.end), (Fact.read(known.start),)
            yield Rule(
                form="delay",
                effect=effect,
                trigger=trigger,
                min=low,
                max=high,
                nominal=nominal,
                parameter=value.parameter,
            )


def failure_of(excerpt: Excerpt, duties: Sequence[Duty], conduct: Conduct) -> Failure:
    """A fault and what must follow, by name and in the Order's words."""
    conditions = [condition for duty in duties for condition in duty.conditions]
    faults = [condition for condition in conditions if condition.marker == "if"] or conditions
    own = (duty.conditions for duty in excerpt.read.settled.duties)
    conditional = excerpt.read.terms(NOWHERE.union(*(condition.span for each in own for condition in each)))
    response = [term for term in excerpt.terms if term not in conditional and term not in excerpt.front and term.clause]
    return Failure(
        faults=tuple(FAULTS[fault] for fault in conduct.faults),
        fault_text=" ".join(unique(condition.text for condition in faults)).strip(" ,.;"),
        responses=unique(map(_response_words, conduct.rules)),
        response_text=words_of(response).strip(" ,.;"),
    )


def _response_words(rule: Rule) -> str:
    """What must happen, and anything beside the fault that it depends on."""
    beside = [fact for fact in (*rule.trigger, *rule.given) if fact.affirmed not in FAULTS and fact != rule.effect]
    where = f" (with {' and '.join(map(in_words, beside))})" * (bool(beside) and rule.form in ("hold", "response"))
    return as_duty(rule.effect, rule.form == "hold") + where
