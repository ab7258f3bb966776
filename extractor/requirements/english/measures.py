"""A measure as a sentence: its thing and its datum in the Order's own words, round a figure with one plain bound."""

import re

from extractor.requirements.context.records import Duty
from extractor.requirements.english.amounts import amount_words
from extractor.requirements.knowledge import knowledge_of
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import CLOCK, Measure, Thing

# How a quantity that is not said after its figure ties that to its thing.
_TIES = {"fast": "travel at a speed of", "angle": "be at an angle of", "in rating": "have a rating of", "rate": "flash"}
_PICTURED = re.compile(r" of (?:a|the) (?:size|colour|type)\b.*")  # it may be of the subject, and the quotation has it
_FOR_ALL = {"no": "every", "neither": "each", "none": "each"}


def measure_words(duty: Duty, measure: Measure, rules: Rulebook) -> str:
    """What a measure requires, without the duty's conditions."""
    subject = _subject_words(measure)
    if measure.limit:
        subject += f" which is {_extent_words(measure.limit)}"
    said_as = knowledge_of(rules).said_as
    manners = [said_as.get(manner, manner) for manner in duty.manners if manner != "normally"]
    verb, _, reaching = _tie(measure).partition(" by")
    extent = _extent_words(measure)
    tie = " ".join(filter(None, (verb, *manners, "by" * _tie(measure).endswith(" by"), reaching)))
    tie = tie.removesuffix(" at") if extent.startswith(("at ", "between ")) else tie
    where = "".join(f"{', ' if _stands_off(words.text, measure) else ' '}{words.text}" for words in measure.where)
    where += ", or equivalent" * _allows_an_equivalent(measure)
    return f"{subject} {duty.force}{' normally' * ('normally' in duty.manners)} {tie} {extent}{where}"


def _allows_an_equivalent(measure: Measure) -> bool:
    """Whether an "or equivalent" follows a rating. One before it is about the kind of lamp."""
    end = max(measure.amount.places, default=0)
    later = (one for one in (measure.thing.beside if measure.thing else ()) if min(one.places, default=0) > end)
    return measure.amount.unit == "W" and any(words.key.startswith("or equivalent") for words in later)


def _tie(measure: Measure) -> str:
    if measure.quantity == "lasting" and measure.datum:
        return f"be able to operate {measure.datum.words.text or 'the crossing'} for"
    if measure.quantity == "fast":
        return "show a speed of" if measure.parameter == "board.speed" else _TIES["fast"]
    if measure.amount.unit == CLOCK:
        return measure.verb or "operate"
    if measure.amount.unit in ("W", "/min"):
        return _TIES["in rating" if measure.amount.unit == "W" else "rate"]
    if measure.quantity not in (*_TIES, "", "long") or (
        measure.quantity == "long" and not measure.verb.endswith(" for")
    ):
        return "be"
    return measure.verb or _TIES.get(measure.quantity, "be")


def _stands_off(place: str, measure: Measure) -> bool:
    """Whether a place needs a comma, lest it seem to say which datum is meant."""
    return place.startswith(("forming", "measured", "so as")) or (
        bool(measure.datum) and place.startswith(("towards", "in the", "on the up", "on the down"))
    )


def _extent_words(measure: Measure) -> str:
    is_said = measure.quantity not in (*_TIES, "lasting") and not (
        measure.quantity == "long" and measure.verb.endswith(" for")
    )
    equal = f"({amount_words(measure.amount.equal)})" if measure.amount.equal and measure.quantity == "fast" else ""
    relation = "clear of" if measure.clear and not measure.parameter else measure.relation
    datum = f"{relation} {_own_words(measure.datum)}" if measure.datum and measure.quantity != "lasting" else ""
    datum = datum if measure.alone else _PICTURED.sub("", datum)
    return " ".join(filter(None, (amount_words(measure.amount), equal, measure.quantity * is_said, datum)))


def _own_words(thing: Thing) -> str:
    if not thing.words.text:
        return " of ".join(f"the {link.name}" for link in thing.chain())
    return thing.words.text if thing.which or thing.pronoun or thing.count else f"the {_lower(thing.words.text)}"


def _subject_words(measure: Measure) -> str:
    thing = measure.thing
    if thing is None or not (thing.name or thing.pronoun):
        return "it"
    if not thing.words.text or measure.alone:
        first, _, rest = _lower(thing.words.text or _own_words(thing)).partition(" ")
        return f"{_FOR_ALL.get(first, first)} {rest}".strip()
    called = _lower(thing.called.text or thing.key).removeprefix("similar ")
    owners = (words.text for words in thing.beside if words.text.startswith("of ") and "iagram" not in words.text)
    owner = "".join(f" {words}" for words in owners)
    if measure.verb and thing.which != "no":
        return f"{_lower(thing.opening.text)}{owner}"
    if thing.which in ("one", "the outermost", "the other") and not thing.count:
        return f"{thing.which} of the {called}"
    if thing.which == "one" and thing.count and thing.count.figure > 1:
        return f"one of the {called}"
    return f"{'each' if thing.which == 'each' and not called.endswith('s') else 'the'} {called}{owner}"


def _lower(words: str) -> str:
    """Words that may have opened a sentence, as they stand inside one."""
    return words if re.match(r"[A-Z]\w* [A-Z]|[A-Z]{2}", words) else words[:1].lower() + words[1:]
