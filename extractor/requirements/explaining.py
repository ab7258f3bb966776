"""How each pass read a sentence, in words, and what would mend anything that was not read."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from extractor.facts.rule_words import rule_in_words
from extractor.facts.rules import behaviour_of
from extractor.model import NotRead, Requirement
from extractor.requirements.checks.records import Reading
from extractor.requirements.context.records import Condition, Duty, Event, Time
from extractor.requirements.english.amounts import amount_words
from extractor.requirements.english.events import event_words
from extractor.requirements.outputs.standing import WHY
from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.reader import Worked
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import Measure, name_with_owners
from extractor.requirements.words.lexicon import Lattice, Leaf
from extractor.wording import clause_label


@dataclass(frozen=True, slots=True)
class Word:
    """A word or phrase, its class, and the lexicon's name for it. A plain word of the grammar has neither."""

    text: str
    kind: str
    entry: str


@dataclass(frozen=True, slots=True)
class Mend:
    """Words that were not read or a figure that has no parameter, why, and a rule that may teach lcx to read them."""

    words: str
    why: str
    rule: str


@dataclass(frozen=True, slots=True)
class Outcome:
    """One requirement. `correction` would restate it, where it was not read whole."""

    id: str
    standing: str
    text: str
    reads_as: tuple[str, ...]
    values: tuple[str, ...]
    rules: tuple[str, ...]
    not_modelled: str | None
    mends: tuple[Mend, ...]
    correction: str | None


@dataclass(frozen=True, slots=True)
class Explained:
    """One sentence, pass by pass. `grouping` and `tree` are outlines, with two spaces for each level."""

    clause: str
    sentence: str
    words: tuple[Word, ...]
    grouping: tuple[str, ...]
    tree: tuple[str, ...]
    requirements: tuple[Outcome, ...]


def explained(worked: Worked, rules: Rulebook) -> Explained:
    """The workings of one sentence."""
    reading, sentence = worked.reading, worked.sentence
    return Explained(
        sentence.clause.id,
        sentence.passage.text,
        tuple(map(_word, reading.parse.phrase.leaves)) if reading else (),
        tuple(_grouping(reading.parse.phrase, reading.parse.lattice, 0)) if reading else (),
        tuple(line for one in reading.settled for duty in one.duties for line in _duty(duty, rules)) if reading else (),
        tuple(_outcome(requirement, reading, rules) for requirement in worked.requirements),
    )


def _word(leaf: Leaf) -> Word:
    kind = {"JUNK": "passed over", "UNKNOWN": "unknown"}.get(leaf.kind, leaf.kind)
    return Word(leaf.text, kind, leaf.name if leaf.kind and leaf.name.lower() != leaf.text.lower() else "")


def _grouping(phrase: Phrase, lattice: Lattice, depth: int) -> Iterator[str]:
    filled = sorted(
        ((one, role) for role, phrases in phrase.roles.items() for one in phrases), key=lambda pair: pair[0].start
    )
    for inner, role in filled:
        words = lattice.written(range(inner.start, inner.end)) if inner.leaves else f"({inner.name})"
        if inner.leaves or inner.name or inner.roles:
            yield f"{'  ' * depth}{role}: {words}".removesuffix(" ()")
        if len(inner.leaves) > 1 or not inner.leaves:
            yield from _grouping(inner, lattice, depth + 1)


def _duty(duty: Duty, rules: Rulebook) -> Iterator[str]:
    yield f"{duty.force}{' not' * duty.negated}{', and keep so' * duty.keeps}"
    parts = {
        "describes": duty.description.text,
        "provides": ", ".join(thing.key for thing in duty.provides.things),
        "action": duty.action and _event(duty.action, rules),
        "manner": ", ".join(duty.manners),
        "follows": duty.follows and _event(duty.follows, rules),
        "time": duty.time and _time(duty.time, rules),
        "measure": duty.measure and _measure(duty.measure),
        "cites": duty.cites.text,
    }
    yield from (f"  {name}: {words}" for name, words in parts.items() if words)
    yield from (f"  {condition.marker}: {_cases(condition, rules)}" for condition in duty.conditions)


def _event(event: Event, rules: Rulebook) -> str:
    return f"{event_words(event, rules)} [{event.fact or ('no fact' if event.known else 'not in the tables')}]"


def _time(time: Time, rules: Rulebook) -> str:
    ends = (f"{word} {_event(event, rules)}" for word, event in (("from", time.start), ("to", time.end)) if event)
    return " ".join((amount_words(time.amount), *ends, f"= {time.parameter or 'no parameter'}"))


def _parts_of(measure: Measure) -> dict[str, str]:
    parts = {"thing": name_with_owners(measure.thing), "quantity": measure.quantity, "relation": measure.relation}
    return {name: words for name, words in {**parts, "datum": name_with_owners(measure.datum)}.items() if words}


def _measure(measure: Measure) -> str:
    parts = (f"{name} “{words}”" for name, words in _parts_of(measure).items())
    return f"{amount_words(measure.amount)}, {', '.join(parts)} = {measure.parameter or 'no parameter'}"


def _cases(condition: Condition, rules: Rulebook) -> str:
    def words(part: Event | Time) -> str:
        return _event(part, rules) if isinstance(part, Event) else _time(part, rules)

    return ", or ".join(" and ".join(map(words, case)) for case in condition.cases)


def _outcome(requirement: Requirement, reading: Reading | None, rules: Rulebook) -> Outcome:
    mends = [Mend(words.text, words.why, _rule_for(words)) for words in requirement.not_read]
    measures = (duty.measure for one in (reading.settled if reading else ()) for duty in one.duties if duty.measure)
    unnamed = {amount_words(one.amount): one for one in measures if not one.parameter or one.unsure}
    if any(not value.parameter or value.doubtful for value in requirement.values):
        mends += [
            Mend(figure, "No measure in the tables has just these parts.", _measure_rule(one))
            for figure, one in unnamed.items()
        ]
    return Outcome(
        requirement.id,
        requirement.standing or "",
        requirement.text,
        requirement.reads_as,
        tuple(rules.value_in_words(value) for value in requirement.values),
        tuple(map(rule_in_words, behaviour_of(requirement))),
        requirement.unread,
        tuple(mends),
        _correction(requirement) if requirement.not_read else None,
    )


def _quoted(words: str) -> str:
    return json.dumps(words, ensure_ascii=False)


def _rule_for(words: NotRead) -> str:
    """The section of a rule file that lacks some words, with what can be filled in. Capitals are for the user."""
    text = _quoted(words.text.lower())
    if words.why == WHY["unknown word"]:
        return f"lexicon:\n  NOUN:  # or VERB, or ADJ\n    THE NAME THAT MEANS THE SAME: {text}"
    if words.why in (WHY["unknown event"], WHY["unknown action"]):
        return (
            "actors:\n  ACTOR: {is: THING}\nhappenings:\n"
            f"  - {{id: THE THING / DOES, fact: FACT, actor: ACTOR, does: [VERB], example: {text}}}"
        )
    if words.why in (WHY["passed over"], WHY["last resort"]):
        return f"grammar:\n  PHRASE:\n    RULE: {text}"
    return ""


def _measure_rule(measure: Measure) -> str:
    parts = ", ".join(f"{name}: {words}" for name, words in _parts_of(measure).items())
    return (
        f"parameters:\n  NAME: {{unit: {_quoted(measure.amount.unit)}, means: WHAT IT MEASURES}}\n"
        f"measures:\n  - {{id: NAME, parameter: NAME, {parts}}}"
    )


def _correction(requirement: Requirement) -> str:
    own = [
        words.text
        for words in requirement.not_read
        if words.clause == requirement.clause and words.start >= requirement.start
    ]
    words = (
        own[0]
        if own and any(letter.isalnum() for letter in own[0])
        else " ".join(requirement.text.rstrip(".").split()[-3:])
    )
    return (
        f"version: 1\ncorrections:\n  - clause: {clause_label(requirement.clause)}\n    words: {_quoted(words)}\n"
        "    reads_as: THE REQUIREMENT IN PLAINER WORDS\n    reason: WHY IT MEANS THAT"
    )
