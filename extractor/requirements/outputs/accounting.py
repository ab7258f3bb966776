"""The accounting: whatever looks like a duty or a measurement, and became neither, is put before the engineer."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from extractor.model import Clause, Doubt, Requirement, Value
from extractor.requirements.outputs.diagrams import diagrams_in
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.sentences.walk import Sentence, Walk
from extractor.requirements.words.tagger import Terms, words_of
from extractor.wording import shortfall, value_words

# Independent of the tagger, so that a unit or a number that it cannot read is still noticed.
_MEASUREMENT = re.compile(
    r"\S*\d\S* ?(?:mm|cm|km|m|s|ft|secs?|mins?|kW|mph|furlongs?|fathoms?|knots?|newtons?|candelas?|lumens?"
    r"|amps?|tons?|lbs?|radians?)\b(?![’'])"
    r"|(?:\b(?:an?|several|few|dozen)|\S*[\d|]\S*|\b[SOIl]{1,3}) (?:(?:milli|centi|kilo)?met(?:re|er)s?"
    r"|seconds|minutes?|hours?|degrees|feet|yards?|inch(?:es)?|miles?|watts?)\b"
    r"|\b[SOIl]{1,3}mm\b|\d+ ?['\"] ?\d+ ?\""
)
_CITING = re.compile(r"(?i:diagrams?\b(?! (?:number|no)s?\b\W*$))")


def account(
    clauses: Sequence[Clause],
    walk: Walk,
    sentences: Sequence[Sentence],
    requirements: Sequence[Requirement],
) -> Iterator[Doubt]:
    """Each "shall" or "must" in no requirement, and each figure with a unit or diagram in no value."""
    covered = {id(term) for one in sentences for passage in (one.passage, *one.lead_ins) for term in passage.terms}
    formal = {id(term) for sentence in walk.formal for term in sentence}
    values: dict[str, list[Value]] = {}
    for requirement in requirements:
        values.setdefault(requirement.clause, []).extend(requirement.values)
    amending = {clause.id for clause in walk.amending}
    yield from _recitals(walk.recitals, {clause.id for clause in clauses if clause.schedule})
    for clause in clauses:
        terms = walk.terms[clause.id]
        if clause.id in amending or clause.parent in amending:
            amending.add(clause.id)
            message = (
                "This clause amends another Order. lcx does not apply amendments, and took no requirement from it."
            )
            yield doubt_in(clause, "amendment", message, clause.text)
        else:
            yield from _unused_modals(clause, terms, covered, formal)
            yield from _unused_figures(clause, terms, values.get(clause.id, ()))
            yield from _unread_diagrams(clause)


def doubt_in(clause: Clause, code: str, message: str, text: str) -> Doubt:
    return Doubt(code=code, message=message, clause=clause.id, text=text, page=clause.page, line=clause.line)


def _recitals(recitals: Sequence[Terms], scheduled: set[str]) -> Iterator[Doubt]:
    message = "These words seem to require nothing, so they are in no requirement."
    for words in (words for words in recitals if len(words) > 3 and words[0].clause in scheduled):
        yield Doubt(code="no-duty", message=message, clause=words[0].clause, text=words_of(words))


def _unused_modals(clause: Clause, terms: Terms, covered: set[int], formal: set[int]) -> Iterator[Doubt]:
    for index, term in enumerate(terms):
        if id(term) not in covered and term.text.lower().split()[0] in ("shall", "must"):
            around = words_of(terms[max(0, index - 20) : index + 20])
            if id(term) in formal:
                message = f"This “{term.text}” gives the Order legal effect, and asks nothing of the crossing."
                yield replace(doubt_in(clause, "formal-shall", message, around), level="note")
            else:
                yield doubt_in(clause, "unused-shall", f"This “{term.text}” is in no requirement.", around)


@lru_cache(maxsize=1000)  # Orders repeat each other
def _measurements(text: str) -> dict[int, tuple[int, int]]:
    return {found.end(): found.span() for found in _MEASUREMENT.finditer(text) if len(found[0]) < 40}


def _unused_figures(clause: Clause, terms: Terms, values: Sequence[Value]) -> Iterator[Doubt]:
    measured = {term.end: (terms[i - 1].start, term.end) for i, term in enumerate(terms) if term.unit}
    measured |= _measurements(clause.text)
    valued = {at for value in values for at in range(value.start, value.end)}
    for start, end in sorted(its for its in measured.values() if its[1] - 1 not in valued):
        message = f"The figure “{clause.text[start:end]}” is in no value."
        yield doubt_in(clause, "unused-figure", message, clause.text[max(0, start - 80) : end + 80])


def _unread_diagrams(clause: Clause) -> Iterator[Doubt]:
    if "diagram" not in clause.text.lower():
        return
    cited = {at for _, at in diagrams_in(clause.text)}
    for start, end in (found.span() for found in _CITING.finditer(clause.text)):
        if re.match(r"\W+(?:No\. )?\S*\d", clause.text[end : end + 20]) and cited.isdisjoint(range(end, end + 12)):
            around = clause.text[max(0, start - 80) : end + 80]
            yield doubt_in(clause, "unread-diagram", "A diagram's number could not be read.", around)


def _lacks_its_limit(value: Value, side: str) -> bool:
    """Whether a value is a limit on the other side alone."""
    return not value.condition and value.nominal is None and getattr(value, side) is None


def doubts_about(requirement: Requirement, clause: Clause, rules: Rulebook) -> Iterator[Doubt]:
    """Values with no parameter or an unlikely size or bound, and behaviour that could not be read."""
    found = [
        *filter(None, (_fault_in(value, rules) for value in requirement.values)),
        *_twice_named(requirement, rules),
    ]
    if requirement.rules == ("general.unclassified",):
        found.append(("unclassified", "No rule knew this requirement's kind, so it stands as general."))
    if requirement.not_read:
        found.append(("not-read", shortfall(replace(requirement, unread=None))))
    if requirement.unread:
        found.append(("unread-behaviour", requirement.unread))
    return (doubt_in(clause, code, message, requirement.text) for code, message in found)


def _fault_in(value: Value, rules: Rulebook) -> tuple[str, str] | None:
    parameter = rules.parameters.get(value.parameter or "")
    figures = [figure for figure in (value.min, value.max, value.nominal) if figure is not None]
    if not value.parameter:
        return "no-parameter", f"“{value.text}” ({value_words(value)}) is linked to no parameter."
    if parameter and parameter.usual and not all(parameter.usual[0] <= f <= parameter.usual[1] for f in figures):
        return "unlikely-value", f"{value_words(value)} is unlikely for the {parameter.means}. It may be misread."
    if parameter and parameter.limit and _lacks_its_limit(value, parameter.limit):
        seldom = f"The {parameter.means} is seldom “{value_words(value)}”."
        return "doubtful-bound", f"{seldom} The bound or its parameter may be misread."
    return None


def _twice_named(requirement: Requirement, rules: Rulebook) -> Iterator[tuple[str, str]]:
    limits = {(v.parameter, v.place, v.min, v.max, v.nominal) for v in requirement.values if v.unit != "count"}
    for (name, *_), count in Counter((*its[:2], its[2] is None, its[3] is None) for its in limits).items():
        if count > 1 and name in rules.parameters and not rules.parameters[name].several:
            yield (
                "doubtful-parameter",
                f"Two figures were taken for the {rules.meaning(name)}, so one may measure something else.",
            )
