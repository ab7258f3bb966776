"""An obligation's values: each figure in its tree, in the stored form."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from extractor.facts.names import AUDIBLE, NO_FACT, RED
from extractor.model import Clause, Value
from extractor.requirements.devices import device_name
from extractor.requirements.passage import Passage
from extractor.requirements.reading.tree import Amount, Duty, Measure, Reading, Span, Time, mapped
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.tagger import Tags, tags_of

_SLIGHT = ("DET", "BE", "MODAL", "NEG", "of", "in", "at", "to", "for", "than", "(", ")", ",", "ABOUT", "-")
_BOUND_BEFORE = re.compile(r"\b(?:(?:not|never|nowhere) (?:be (?=\w+ than|$))?|(?:(?:not|never|nowhere) )?exceed )$")
_ANGLE_OF = {RED.on: "red.off_angle", AUDIBLE.on: "audible.off_angle"}


@dataclass(frozen=True, slots=True)
class Figure:
    """A value, and the span of its amount in the passage. The value's `start` is -1 if another clause holds it."""

    span: Span
    value: Value


def figures_of(
    reading: Reading, passage: Passage, clause: Clause, scopes: Mapping[str, Tags], rules: Rulebook
) -> list[Figure]:
    """Every figure whose bound is known, in the order of the words."""
    found: dict[tuple[Span, str | None], Value] = {}
    stated = [its for duty in reading.duties for its in _stated(duty, passage, scopes, rules)]
    stated += [
        (its.amount, Value(unit="", text="", parameter=its.parameter, rule=its.rule, condition=its.threshold))
        for its in reading.loose
    ]
    for amount, value in sorted(stated, key=lambda its: its[0].span):
        if any(start <= amount.span[0] < end for start, end in reading.lost) or amount.span == (0, 0):
            continue
        bound = amount.nominal is None and _BOUND_BEFORE.search(
            passage.text, max(0, amount.span[0] - 20), amount.span[0]
        )
        written = (bound.start(), amount.span[1]) if bound else amount.span
        places = [place for place in passage.places(written) if place[0] == clause.id]
        start, end = places[-1][1:] if places else (-1, -1)
        value = replace(
            value,
            unit=amount.unit,
            min=amount.low,
            max=amount.high,
            nominal=amount.nominal,
            approximate=amount.approximate,
            text=clause.text[start:end] if places else passage.words(amount.span),
            start=start,
            end=end,
        )
        if value.parameter or not any(span == amount.span for span, _ in found):
            found.pop((amount.span, None), None)
            found.setdefault((amount.span, value.parameter), value)
    figures = [Figure(span, value) for (span, _), value in found.items()]
    return _by_users_links(figures, passage, scopes, rules) if rules.links else figures


def _stated(
    duty: Duty, passage: Passage, scopes: Mapping[str, Tags], rules: Rulebook
) -> Iterator[tuple[Amount, Value]]:
    def named(record: Time | Measure, condition: bool = False) -> tuple[Amount, Value]:
        place = " ".join(record.places) or None if isinstance(record, Measure) else None
        return record.amount, Value(
            unit="", text="", parameter=record.parameter, rule=record.rule, condition=condition, place=place
        )

    yield from (named(record) for record in (duty.time, duty.measure) if record)
    yield from [named(duty.measure.limit, True)] if duty.measure and duty.measure.limit else ()
    for condition in duty.conditions:
        for part in condition.parts:
            if isinstance(part, Time):
                yield named(part, True)
            elif part.angle:
                yield _angle(part.angle, condition.marker, duty)
    described = duty.action.thing if duty.action and not duty.action.known else None
    things = [*duty.provides, *filter(None, [described])]
    for thing in things:
        if thing.count and (name := device_name(thing, passage, scopes, rules)):
            yield thing.count, Value(unit="", text="", parameter=f"{name.replace(' ', '_')}.count", rule="count")


def _angle(angle: Amount, marker: str, duty: Duty) -> tuple[Amount, Value]:
    """Lights that go out "before" the barriers reach an angle do so below it. Those that show "until" then, above."""
    fact = duty.action.fact if duty.action else NO_FACT
    stops = not fact.true and not duty.negated and marker in ("before", "when", "after")
    lasts = fact.true and not duty.negated and marker == "until"
    parameter = _ANGLE_OF.get(fact.affirmed) if stops or lasts else None
    if parameter and marker != "when":
        side = "high" if marker == "before" else "low"
        angle = replace(angle, nominal=None, **{side: angle.nominal})  # type: ignore[arg-type]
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
        linked.append(Figure(figure.span, replace(value, parameter=link.parameter, rule=link.id)) if link else figure)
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


def with_corrected(duties: tuple[Duty, ...], corrected: Mapping[Span, Value]) -> tuple[Duty, ...]:
    """Duties with an engineer's figures in place of those that were read."""

    def change(record: object) -> object:
        if isinstance(record, Amount) and (value := corrected.get(record.span)):
            return Amount(value.unit, value.min, value.max, value.nominal, value.approximate, span=record.span)
        if isinstance(record, Time | Measure) and record.amount.span in corrected:
            return replace(record, parameter=corrected[record.amount.span].parameter)
        return record

    return tuple(mapped(duties, change))
