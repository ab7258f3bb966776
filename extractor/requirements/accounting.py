"""The accounting: whatever looks like a duty or a measurement, and became neither, is put before the engineer."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.model import Clause, Doubt, Requirement, Value
from extractor.requirements.diagrams import diagrams_in
from extractor.requirements.obligations import Obligation, Splitter
from extractor.requirements.passage import Passage
from extractor.requirements.reading.tree import Reading
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.sentences import Terms
from extractor.requirements.tagger import words_of
from extractor.wording import value_words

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
    splitter: Splitter,
    obligations: Sequence[Obligation],
    requirements: Sequence[Requirement],
) -> Iterator[Doubt]:
    """Each "shall" or "must" in no requirement, and each figure with a unit or diagram in no value."""
    covered = {id(term) for o in obligations for term in (*o.piece.terms, *o.lead_in, *o.own)}
    formal = {id(term) for sentence in splitter.formal for term in sentence}
    by_clause: dict[str, list[Requirement]] = {}
    for requirement in requirements:
        by_clause.setdefault(requirement.clause, []).append(requirement)
    amending = {clause.id for clause in splitter.amending}
    scheduled = {clause.id for clause in clauses if clause.schedule}
    for words in (words for words in splitter.recitals if len(words) > 3 and words[0].clause in scheduled):
        message = "These words seem to require nothing, so they are in no requirement."
        yield Doubt(code="no-duty", message=message, clause=words[0].clause, text=words_of(words))
    for clause in clauses:
        terms, own = splitter.terms[clause.id], by_clause.get(clause.id, [])
        doubt = Doubt(code="", message="", clause=clause.id, page=clause.page, line=clause.line)
        if clause.id in amending or clause.parent in amending:
            amending.add(clause.id)
            message = (
                "This clause amends another Order. lcx does not apply amendments, and took no requirement from it."
            )
            yield replace(doubt, code="amendment", message=message, text=clause.text)
            continue
        for index, term in enumerate(terms):
            if term.text.lower().split()[0] in ("shall", "must") and id(term) not in covered:
                if id(term) in formal:
                    message = f"This “{term.text}” gives the Order legal effect, and asks nothing of the crossing."
                    yield replace(doubt, code="formal-shall", level="note", message=message, text=_around(terms, index))
                else:
                    message = f"This “{term.text}” is in no requirement."
                    yield replace(doubt, code="unused-shall", message=message, text=_around(terms, index))
        valued = {at for requirement in own for value in requirement.values for at in range(value.start, value.end)}
        measured = {term.end: (terms[i - 1].start, term.end) for i, term in enumerate(terms) if term.unit}
        measured |= {found.end(): found.span() for found in _MEASUREMENT.finditer(clause.text) if len(found[0]) < 40}
        for start, end in sorted(measured.values()):
            if end - 1 not in valued:
                message = f"The figure “{clause.text[start:end]}” is in no value."
                yield replace(
                    doubt, code="unused-figure", message=message, text=clause.text[max(0, start - 80) : end + 80]
                )
        cited = {at for _, at in diagrams_in(clause.text)}
        for found in _CITING.finditer(clause.text):
            if re.match(r"\W+(?:No\. )?\S*\d", clause.text[found.end() : found.end() + 20]) and not any(
                found.end() + gap in cited for gap in range(12)
            ):
                text = clause.text[max(0, found.start() - 80) : found.end() + 80]
                yield replace(doubt, code="unread-diagram", message="A diagram's number could not be read.", text=text)


def _around(terms: Terms, index: int) -> str:
    return words_of(terms[max(0, index - 20) : index + 20])


def _lacks_its_limit(value: Value, side: str) -> bool:
    """Whether a value is a limit on the other side alone."""
    return not value.condition and value.nominal is None and getattr(value, side) is None


def doubts_about(requirement: Requirement, clause: Clause, rules: Rulebook) -> Iterator[Doubt]:
    """Values with no parameter or an unlikely size or bound, and behaviour that could not be read."""
    doubt = Doubt(code="", message="", clause=clause.id, text=requirement.text, page=clause.page, line=clause.line)
    for value in requirement.values:
        parameter = rules.parameters.get(value.parameter or "")
        figures = [figure for figure in (value.min, value.max, value.nominal) if figure is not None]
        if not value.parameter:
            yield replace(
                doubt, code="no-parameter", message=f"“{value.text}” ({value_words(value)}) is linked to no parameter."
            )
        elif parameter and parameter.usual and not all(parameter.usual[0] <= f <= parameter.usual[1] for f in figures):
            message = f"{value_words(value)} is unlikely for the {parameter.means}. It may be misread."
            yield replace(doubt, code="unlikely-value", message=message)
        elif parameter and parameter.limit and _lacks_its_limit(value, parameter.limit):
            message = (
                f"The {parameter.means} is seldom “{value_words(value)}”. The bound or its parameter may be misread."
            )
            yield replace(doubt, code="doubtful-bound", message=message)
    shapes = {
        (v.parameter, v.place, v.min, v.max, v.nominal) for v in requirement.values if v.parameter and v.unit != "count"
    }
    for (name, *_), count in Counter(
        (name, place, low is None, high is None) for name, place, low, high, _ in shapes
    ).items():
        if count > 1 and name in rules.parameters and not rules.parameters[name].several:
            message = f"Two figures were taken for the {rules.meaning(name)}, so one may measure something else."
            yield replace(doubt, code="doubtful-parameter", message=message)
    if requirement.rules == ("general.unclassified",):
        yield replace(
            doubt, code="unclassified", message="No rule knew this requirement's kind, so it stands as general."
        )
    if requirement.not_read:
        quoted = ", ".join(f"“{words.text}”" for words in requirement.not_read)
        yield replace(doubt, code="not-read", message=f"These words were not read: {quoted}.")
    if requirement.unread:
        yield replace(doubt, code="unread-behaviour", message=requirement.unread)


def doubts_of_reading(
    reading: Reading, passage: Passage, requirement: Requirement, clause: Clause, rules: Rulebook
) -> Iterator[Doubt]:
    """Misprints that were put right, figures whose bound was lost, and measures that are only like their parameter."""
    doubt = Doubt(code="", message="", clause=clause.id, text=requirement.text, page=clause.page, line=clause.line)
    for span, meant in reading.misprints:
        yield replace(doubt, code="misprint", message=f"“{passage.words(span)}” was read as “{meant}”.")
    for span in reading.lost:
        message = (
            f"The words around “{passage.words(span)}” make it a limit that lcx could not tell, so it gives no value."
        )
        yield replace(doubt, code="doubtful-bound", message=message)
    unsure = {start for span in reading.unsure for _, start, _ in passage.places(span)}
    for value in (value for value in requirement.values if value.start in unsure and not value.corrected):
        message = f"“{value.text}” was taken for the {rules.meaning(value.parameter)}, though not in the usual words."
        yield replace(doubt, code="doubtful-parameter", message=message)
