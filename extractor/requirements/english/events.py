"""Events and conditions as clauses, in the tense that their place calls for."""

from collections.abc import Sequence
from itertools import groupby
from typing import Literal

from extractor.facts.names import DEFINED_TIME
from extractor.requirements.context.happenings import denied
from extractor.requirements.context.paragraph import is_fault
from extractor.requirements.context.records import Case, Condition, Event, Time
from extractor.requirements.english.amounts import amount_words
from extractor.requirements.knowledge import knowledge_of
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.words.lexicon import lexicon_for, with_s

# An event happens, or is how things stand, or is the moment at which a time starts or ends.
Tense = Literal["happens", "stands", "moment"]


def subject_words(event: Event) -> str:
    """The thing that an event is about."""
    return " ".join((event.subject, *(words.text for words in event.of_subject)))


def event_words(event: Event, rules: Rulebook, tense: Tense = "happens") -> str:
    """An event as a clause."""
    if not event.known:
        return f"it is not so that {event.change}" if event.negated else event.change
    angle = f"{amount_words(event.angle)} above the horizontal" if event.angle else ""
    after = f"after {event_words(event.after, rules)}" if event.after else ""
    details = (words.text for words in event.details)
    return " ".join(filter(None, (subject_words(event), _verb_words(event, rules, tense), angle, *details, after)))


def _verb_words(event: Event, rules: Rulebook, tense: Tense) -> str:
    change = event.meanwhile if tense == "stands" and event.meanwhile else event.change
    verb, _, rest = change.partition(" ")
    lasts = verb in knowledge_of(rules).verbs.lasting and not event.subject.startswith("at least")
    if tense == "moment" and lasts and verb != "approach" and not event.negated:
        verb, rest = "start", f"to {change}"
    elif tense == "stands" and (lasts or verb in knowledge_of(rules).verbs.lasting):
        verb, rest = "be", f"{lexicon_for(rules).inflected(verb, 'ing')} {rest}"
    elif tense == "stands" and not event.meanwhile and verb != "have" and (verb != "be" or _is_done_once(rest)):
        verb, rest = "have", f"{'been' if verb == 'be' else lexicon_for(rules).inflected(verb, 'ed')} {rest}"
    if verb in ("be", "have"):
        verb = {"be": ("is", "are"), "have": ("has", "have")}[verb][event.plural] + " not" * event.negated
    elif event.negated:
        verb = f"{'do' if event.plural else 'does'} not {verb}"
    elif not event.plural:
        verb = with_s(verb)
    return f"{verb} {rest}".strip()


def _is_done_once(complement: str) -> bool:
    """ "pressed" and "cleared" are done to a thing, where "fully raised" and "available" are how it stands."""
    return complement.partition(" ")[0].endswith("ed")


def case_words(case: Case, rules: Rulebook, tense: Tense = "happens") -> str:
    """Things that are all so."""
    return _listed([_part_words(part, rules, tense) for part in case])


def _part_words(part: Event | Time, rules: Rulebook, tense: Tense) -> str:
    return event_words(part, rules, tense) if isinstance(part, Event) else _time_words(part, rules)


def _listed(clauses: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(clauses[:-1]), clauses[-1])))


def _alternatives(cases: Sequence[Case], rules: Rulebook, tense: Tense) -> list[str]:
    """Single events, with two of one subject as one clause: "a train enters the platform or operates a treadle"."""
    clauses: list[str] = []
    before = ""
    for (part,) in cases:
        words = _part_words(part, rules, tense)
        subject = subject_words(part) if isinstance(part, Event) and part.known and not part.negated else ""
        if subject and subject == before:
            clauses[-1] += f" or{words.removeprefix(subject)}"
        else:
            clauses.append(words)
        before = subject
    return clauses


def _time_words(time: Time, rules: Rulebook) -> str:
    figure = amount_words(time.amount)
    if time.start is None:
        return figure
    if time.end is None:
        return f"{event_words(time.start, rules)} for {figure}"
    start = event_words(time.start, rules, "moment")
    if time.form == "overdue":
        start = (
            start.replace(time.start.subject, "they", 1)
            if time.start.subject == time.end.subject and time.start.plural
            else start
        )
        return f"{event_words(denied(time.end), rules)} {figure.replace('at most', 'within')} after {start}"
    end = event_words(time.end, rules, "moment")
    return f"{figure} would elapse between the time when {start} and the time when {end}"


def is_understood(condition: Condition) -> bool:
    """Whether the tables have every event of a condition."""
    return all(isinstance(part, Time) or part.known for part in condition.parts)


def condition_words(conditions: Sequence[Condition], rules: Rulebook, marker: str = "") -> list[str]:
    """Conditions with one marker are joined by "and". One with several cases, or not understood, stands apart."""
    own = {condition.text for condition in conditions if condition.text and not is_understood(condition)}
    clauses: list[str] = []
    for (said, form), group in groupby(conditions, key=lambda one: (marker or one.marker, _form(one, own))):
        run = list(group)
        tense: Tense = "stands" if run[0].marker in ("while", "unless") else "happens"
        if form == "own":
            clauses += [one.text[:1].lower() + one.text[1:] for one in run]
        elif form == "single":
            clauses.append(f"{said} {_listed([case_words(one.cases[0], rules, tense) for one in run])}")
        else:
            clauses += [_any_of(one, said, rules, tense) for one in run]
    return list(dict.fromkeys(clauses))


def _form(condition: Condition, own: set[str]) -> str:
    is_lapse = any(isinstance(part, Event) and part.fact == DEFINED_TIME for part in condition.parts)
    return (
        "own"
        if condition.text in own or (is_lapse and condition.text)
        else "single"
        if len(condition.cases) == 1
        else "several"
    )


def _any_of(condition: Condition, marker: str, rules: Rulebook, tense: Tense) -> str:
    cases = sorted(condition.cases, key=lambda case: bool(getattr(case[0], "manner", "")))
    if any(getattr(case[0], "manner", "") for case in cases):
        opening = (
            f"{getattr(case[0], 'manner', '')} {marker}".replace(f"as soon as {marker}", "as soon as") for case in cases
        )
        return ", or ".join(
            f"{words} {case_words(case, rules, tense)}".strip() for words, case in zip(opening, cases, strict=True)
        )
    if any(len(case) > 1 or getattr(case[0], "after", None) for case in cases):
        if len(cases) > 2:
            return ", or ".join(f"{marker} {case_words(case, rules, tense)}" for case in cases)
        return f"{marker} either " + ", or ".join(case_words(case, rules, tense) for case in cases)
    repeats = len(cases) > 2 or any(isinstance(case[0], Time) for case in cases)
    return f"{marker} " + (f", or {marker} " if repeats else " or ").join(_alternatives(cases, rules, tense))


def is_a_denial(condition: Condition) -> bool:
    """Whether a condition is nothing but one thing's not being so."""
    part, *others = condition.parts
    return not others and isinstance(part, Event) and part.negated and (part.known or not condition.text)


def affirmed(conditions: Sequence[Condition]) -> Condition:
    """ "Not A and not B" as the "A or B" that it denies."""
    cases = tuple((denied(part),) for one in conditions for part in one.parts if isinstance(part, Event))
    return Condition("while", cases)


def beside_a_fault(condition: Condition, rules: Rulebook) -> str:
    """How things stand when a fault comes: "during the sequence", "before the barriers have started to lower"."""
    part, *others = condition.parts
    if isinstance(part, Event) and part.meanwhile and not (others or part.negated or part.details):
        return f"during {part.subject}"
    if (
        others
        or not isinstance(part, Event)
        or not part.known
        or not part.change.startswith(("start to", "be due to start"))
    ):
        return condition_words([condition], rules)[0]
    if part.negated:
        return f"before {event_words(denied(part), rules, 'stands' if part.change.startswith('start') else 'happens')}"
    return f"after {event_words(part, rules, 'stands')}"


def denies_a_fault(condition: Condition) -> bool:
    """Whether a condition is that something has not failed."""
    return is_a_denial(condition) and all(
        isinstance(part, Event) and is_fault(denied(part)) for part in condition.parts
    )
