"""The records of a reading. Each keeps its span in the obligation's words, which takes no part in equality."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from extractor.facts.fact import Fact
from extractor.facts.names import NO_FACT

Span = tuple[int, int]
Force = Literal["shall", "should", "may", "need not"]
Marker = Literal["if", "while", "when", "after", "before", "until", "unless"]
NOWHERE: Span = (0, 0)


@dataclass(frozen=True, slots=True)
class Amount:
    """A bounded figure in SI units. A `strict` bound leaves out the figure itself."""

    unit: str
    low: float | None = None
    high: float | None = None
    nominal: float | None = None
    approximate: bool = False
    strict: bool = False
    span: Span = field(default=NOWHERE, compare=False)

    @property
    def figure(self) -> float:
        """Its first figure, whatever the bound."""
        return next(figure for figure in (self.nominal, self.low, self.high) if figure is not None)


@dataclass(frozen=True, slots=True)
class Thing:
    """A device, a place or a person, and which ones. `details` are plain descriptions, in the lexicon's words."""

    name: str
    which: str = "the"
    plural: bool = False
    count: Amount | None = None
    marks: tuple[str, ...] = ()
    owner: "Thing | None" = None
    diagrams: tuple[str, ...] = ()
    details: tuple[str, ...] = ()
    span: Span = field(default=NOWHERE, compare=False)
    head: Span = field(default=NOWHERE, compare=False)

    def chain(self) -> Iterator["Thing"]:
        """The thing, what it is part of, and so on."""
        yield self
        yield from self.owner.chain() if self.owner else ()


@dataclass(frozen=True, slots=True)
class Event:
    """What a thing does or is. One that events.yaml does not list is not `known`, and stands in its own words."""

    thing: Thing | None
    change: str
    negated: bool = False
    angle: Amount | None = None
    fact: Fact = NO_FACT
    known: bool = False
    span: Span = field(default=NOWHERE, compare=False)


@dataclass(frozen=True, slots=True)
class Time:
    """A figure from one event to another, in a form of measures.yaml. A `deadline` runs from its duty's trigger."""

    amount: Amount
    start: Event | None
    end: Event | None
    form: Literal["after", "overdue", "lasting", "gap", "deadline", "allowance"] = "after"
    parameter: str | None = None
    rule: str | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Measure:
    """A figure, what it measures, and where from. `limit` says which part of the thing it applies to."""

    amount: Amount
    thing: Thing | None = None
    quantity: str = ""
    relation: str = ""
    datum: Thing | None = None
    places: tuple[str, ...] = ()
    limit: "Measure | None" = None
    parameter: str | None = None
    rule: str | None = field(default=None, compare=False)
    threshold: bool = field(default=False, compare=False)


@dataclass(frozen=True, slots=True)
class Condition:
    """When a duty applies. It has several `cases` if any one will do, and each case is all of its parts."""

    marker: Marker
    cases: tuple[tuple[Event | Time, ...], ...]
    span: Span = field(default=NOWHERE, compare=False)

    @property
    def parts(self) -> list[Event | Time]:
        """The parts of all its cases."""
        return [part for case in self.cases for part in case]


@dataclass(frozen=True, slots=True)
class Duty:
    """One thing that must, may or must not be so: an `action`, with any `time` that leads to it, or a `measure`."""

    force: Force = "shall"
    action: Event | None = None
    negated: bool = False
    keeps: bool = False
    manners: tuple[str, ...] = ()
    time: Time | None = None
    measure: Measure | None = None
    conditions: tuple[Condition, ...] = ()
    cites: str = ""  # the clause that describes it, that it overrides or is subject to, or that it exempts from
    provides: tuple[Thing, ...] = field(default=(), compare=False)
    place: Span = field(default=NOWHERE, compare=False)
    sites: tuple[str, ...] = field(default=(), compare=False)
    nouns: frozenset[str] = field(default=frozenset(), compare=False)


@dataclass(frozen=True, slots=True, eq=False)
class Reading:
    """All that was made of one obligation.

    `loose` figures stand in words that were not read. Each of `lost` is a figure whose bound could not be told.
    """

    duties: tuple[Duty, ...] = ()
    loose: tuple[Measure, ...] = ()
    lost: tuple[Span, ...] = ()
    unread: tuple[Span, ...] = ()
    unsure: tuple[Span, ...] = ()  # measures that are like a parameter, and not exactly it
    misprints: tuple[tuple[Span, str], ...] = ()
    garbled: bool = False  # an "if", a "not" or a "shall" was passed over, so no rule can rest on the duties


def mapped(record: Any, change: Callable[[Any], Any]) -> Any:
    """A tree, or any part of one, with each record changed, from the leaves up."""
    if isinstance(record, tuple):
        return tuple(mapped(part, change) for part in record)
    names = getattr(type(record), "__dataclass_fields__", None)
    if names is None:
        return record
    return change(type(record)(**{name: mapped(getattr(record, name), change) for name in names}))


def unplaced(record: Any) -> Any:
    """A record with no span, so that it can be carried into another obligation's tree."""
    return mapped(record, lambda its: replace(its, span=NOWHERE) if hasattr(its, "span") else its)
