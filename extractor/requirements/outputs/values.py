"""An obligation's values: each figure in its tree, in the stored form."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from msgspec import Struct, structs

from extractor.facts.names import NO_FACT
from extractor.model import Clause, Value
from extractor.requirements.context.records import Duty, Time
from extractor.requirements.outputs.devices import device_name
from extractor.requirements.outputs.excerpts import Read
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.sentences.passage import Passage, Span
from extractor.requirements.tree.records import NOWHERE, Amount, Measure, Places
from extractor.requirements.words.tagger import Tags, tags_of

_SLIGHT = ("DET", "BE", "MODAL", "NEG", "of", "in", "at", "to", "for", "than", "(", ")", ",", "ABOUT", "-")
_BOUND_BEFORE = re.compile(r"\b(?:(?:not|never|nowhere) (?:be (?=\w+ than|$))?|(?:(?:not|never|nowhere) )?exceed )$")


@dataclass(frozen=True, slots=True)
class Figure:
    """A value, and its amount's words and span in the passage. The value's `start` is -1 if another clause holds it.

    It is `unsure` if its measure is only like its parameter's.
    """

    places: Places
    span: Span
    value: Value
    unsure: bool = False


def figures_of(read: Read, clause: Clause, scopes: Mapping[str, Tags], rules: Rulebook) -> list[Figure]:
    """Every figure of an obligation whose bound is known, in the order of the words."""
    obligation, passage = read.settled.obligation, read.passage
    words = obligation.own.union(*obligation.wording) - NOWHERE.union(*read.checked.lost)
    stated = [pair for duty in read.settled.duties for pair in _stated(duty, rules)]
    stated += [*_counts(read, scopes, rules), *(_named(measure, measure.threshold) for measure in read.settled.loose)]
    found: dict[tuple[Span, str | None], Figure] = {}
    for amount, value in sorted(
        (pair for pair in stated if pair[0].written & words), key=lambda pair: min(pair[0].written)
    ):
        span = read.span(amount.written)
        bound = amount.nominal is None and _BOUND_BEFORE.search(passage.text, max(0, span[0] - 20), span[0])
        places = [
            place for place in passage.places((bound.start(), span[1]) if bound else span) if place[0] == clause.id
        ]
        start, end = places[-1][1:] if places else (-1, -1)
        text = clause.text[start:end] if places else passage.text[slice(*span)]
        stored = replace(value, unit=amount.unit, approximate=amount.approximate, text=text, start=start, end=end)
        stored = replace(stored, min=amount.low, max=amount.high, nominal=amount.nominal)
        if value.parameter or not any(span == other for other, _ in found):
            found.pop((span, None), None)
            found.setdefault(
                (span, value.parameter), Figure(amount.places, span, replace(stored, doubtful=False), value.doubtful)
            )
    return _by_users_links(list(found.values()), passage, scopes, rules) if rules.links else list(found.values())


def _named(record: Time | Measure, condition: bool = False) -> tuple[Amount, Value]:
    place = record.place or None if isinstance(record, Measure) else None
    named = Value(unit="", text="", parameter=record.parameter, rule=record.rule, condition=condition, place=place)
    return record.amount, replace(named, doubtful=record.unsure)


def _stated(duty: Duty, rules: Rulebook) -> Iterator[tuple[Amount, Value]]:
    yield from (_named(record) for record in (duty.time, duty.measure) if record)
    yield from [_named(duty.measure.limit, True)] if duty.measure and duty.measure.limit else ()
    for condition in duty.conditions:
        for part in condition.parts:
            if isinstance(part, Time):
                yield _named(part, True)
            elif part.angle:
                yield _angle(part.angle, condition.marker, duty, rules)


def _counts(read: Read, scopes: Mapping[str, Tags], rules: Rulebook) -> Iterator[tuple[Amount, Value]]:
    """How many there are of each device that is provided or described, and any limit on how many of anything."""
    described = {duty.description for duty in read.settled.duties if duty.description}
    for statement in (one for one in read.settled.obligation.statements if one.describes in described):
        named = (*statement.provides.things, *statement.subjects)
        others = (*statement.predicate.objects, *(one for part in statement.predicate.parts for one in part.things))
        for thing in (*named, *others):
            name = device_name(thing, read, scopes, rules) if thing.count and thing in named else None
            if thing.count and (name := name or thing.name * (thing.count.nominal is None)):
                yield thing.count, Value(unit="", text="", parameter=f"{name.replace(' ', '_')}.count", rule="count")


def _angle(angle: Amount, marker: str, duty: Duty, rules: Rulebook) -> tuple[Amount, Value]:
    """Lights that go out "before" the barriers reach an angle do so below it. Those that show "until" then, above."""
    fact = duty.action.fact if duty.action else NO_FACT
    stops = not fact.true and not duty.negated and marker in ("before", "when", "after")
    lasts = fact.true and not duty.negated and marker == "until"
    named = f"{fact.signal}.off_angle"
    parameter = named if (stops or lasts) and named in rules.parameters else None
    if parameter and marker != "when":
        angle = structs.replace(angle, nominal=None, **{"high" if marker == "before" else "low": angle.nominal})
    return angle, Value(unit="", text="", parameter=parameter, rule=parameter and "off-angle", condition=not parameter)


def _by_users_links(
    figures: Sequence[Figure], passage: Passage, scopes: Mapping[str, Tags], rules: Rulebook
) -> list[Figure]:
    """A user's `links` test the tags of the words around each figure, and win over the tree's own name for it."""
    linked: list[Figure] = []
    measured = [figure.span for figure in figures if figure.value.unit != "count"]
    for figure in figures:
        value = figure.value
        marks = {
            "THRESHOLD": value.condition,
            "LEADING": "MODAL" not in tags_of(passage.around(figure.span)[0]),
            "MIN": value.min is not None,
            "MAX": value.max is not None,
            **{earlier.value.parameter or "": True for earlier in linked[-1:]},
            **{term.unit.id: True for term in passage.within(figure.span) if term.unit},
        }
        around = {
            **_around(figure.span, measured, passage),
            "figure": frozenset(its for its, holds in marks.items() if holds),
        }
        fitting = (rule for rule in rules.links if rules.parameters[rule.entry.parameter].unit == value.unit)
        link = first_fit(fitting, {**scopes, **around})
        named = replace(value, parameter=link.parameter, rule=link.id) if link else value
        linked.append(replace(figure, value=named, unsure=figure.unsure and not link))
    return linked


def _around(span: Span, measured: Sequence[Span], passage: Passage) -> dict[str, Tags]:
    """The tags on each side of a figure, as far as the next."""
    floor = max((end for _, end in measured if end <= span[0]), default=0)
    ceiling = min((start for start, _ in measured if start >= span[1]), default=len(passage.text))
    before, own, after = passage.within((floor, span[0])), passage.within(span), passage.within((span[1], ceiling))
    leading, following = ([term for term in its if term.tags.isdisjoint(_SLIGHT)] for its in (before, after))
    return {
        "before": tags_of([*before, *(term for term in own if term.number is None and not term.unit)]),
        "after": tags_of(after),
        "phrase": tags_of(before + after),
        "previous": tags_of(leading[-1:]),
        "near": tags_of([*leading[-3:], *own, *following[:2]]),
        "next": tags_of([*after[:1], *following[:1]]),
    }


def with_corrected(duties: tuple[Duty, ...], corrected: Mapping[Places, Value]) -> tuple[Duty, ...]:
    """Duties with an engineer's figures in place of those that were read."""

    def changed(record: Any) -> Any:
        if isinstance(record, tuple):
            return tuple(map(changed, record))
        if isinstance(record, Amount) and (value := corrected.get(record.places)):
            return Amount(value.unit, value.min, value.max, value.nominal, value.approximate, False, record.places)
        if not isinstance(record, Struct):
            return record
        record = type(record)(*map(changed, structs.astuple(record)))
        if isinstance(record, Time | Measure) and record.amount.places in corrected:
            return structs.replace(record, parameter=corrected[record.amount.places].parameter)
        return record

    return tuple(map(changed, duties))
