"""The records of a settled tree, in which each event has its fact and each figure its parameter."""

from typing import Literal

from msgspec import Struct

from extractor.facts.fact import Fact
from extractor.facts.names import NO_FACT
from extractor.requirements.tree.records import (
    NO_WORDS,
    NOWHERE,
    Amount,
    Force,
    Measure,
    Obligation,
    Places,
    Provided,
    Words,
)

Marker = Literal["if", "while", "when", "after", "before", "until", "unless"]


class Event(Struct, frozen=True):
    """What a thing does or is, as events.yaml says it. Its `name` is the same however it was worded.

    One that the tables lack is not `known`: it stands in its own words, which are at `span`, and accounts for none.
    `of_subject` and `details` are words that stood beside its thing and its verb, and say what its fact means already.
    """

    subject: str = ""
    change: str = ""
    name: str = ""
    plural: bool = False
    negated: bool = False
    angle: Amount | None = None
    fact: Fact = NO_FACT
    known: bool = False
    of_subject: tuple[Words, ...] = ()
    details: tuple[Words, ...] = ()
    meanwhile: str = ""  # how it is said as a state of affairs, if not by its verb
    given: tuple[Fact, ...] = ()  # what its words say besides its fact
    after: "Event | None" = None
    manner: str = ""  # in which its duty is done in this case
    span: Places = NOWHERE
    places: Places = NOWHERE


class Time(Struct, frozen=True):
    """A figure from one event to another, in a form of measures.yaml. A `deadline` runs from its duty's trigger."""

    amount: Amount
    start: Event | None
    end: Event | None
    form: Literal["after", "overdue", "lasting", "gap", "deadline", "allowance"] = "after"
    parameter: str | None = None
    rule: str | None = None
    unsure: bool = False
    places: Places = NOWHERE


Case = tuple[Event | Time, ...]


class Stated(Struct, frozen=True):
    """A proviso with its events looked up. Its marker is still the Order's."""

    marker: str
    cases: tuple[Case, ...]
    text: str = ""
    only: bool = False
    already: bool = False
    fronted: bool = False
    several: bool = False
    span: Places = NOWHERE
    places: Places = NOWHERE

    @property
    def parts(self) -> list[Event | Time]:
        """The parts of all its cases."""
        return [part for case in self.cases for part in case]


class Condition(Struct, frozen=True):
    """When a duty applies. It has several `cases` if any one will do, and each case is all of its parts.

    `text` is its own words, unless its marker has been turned round. One with no `span` comes from another sentence.
    """

    marker: Marker
    cases: tuple[Case, ...]
    text: str = ""
    several: bool = False
    span: Places = NOWHERE
    places: Places = NOWHERE
    fronted: bool = True

    @property
    def parts(self) -> list[Event | Time]:
        """The parts of all its cases."""
        return [part for case in self.cases for part in case]


class Button(Struct, frozen=True):
    """A control that a duty provides, and what its clause says that it is for, if that says anything."""

    fact: Fact
    purpose: Event | None = None


class Duty(Struct, frozen=True):
    """One thing that must, may or must not be so: an `action` with any `time`, a `measure`, or a `description`.

    An action that `keeps` must go on being so; it `continues` if the words say that, and is needed only if not
    `already` so. It `follows` another answer to the same occasion. `cites` names a clause that describes it, which it
    `repeats` if it has no rules of its own, or one that it `overrides`.
    """

    force: Force = "shall"
    action: Event | None = None
    negated: bool = False
    keeps: bool = False
    continues: bool = False
    already: bool = False
    manners: tuple[str, ...] = ()
    follows: Event | None = None
    time: Time | None = None
    measure: Measure | None = None
    conditions: tuple[Condition, ...] = ()
    cites: Words = NO_WORDS
    repeats: bool = False
    overrides: bool = False
    description: Words = NO_WORDS
    provides: Provided = Provided()
    buttons: tuple[Button, ...] = ()
    inner: bool = False
    may_be_a_step: bool = False  # it describes a thing that acts, in a sequence or in answer to a fault
    places: Places = NOWHERE


class Fill(Struct, frozen=True):
    """Words to stand in place of a pronoun, or of "the lights", so that an obligation can be read alone."""

    span: Places
    text: str


class Settled(Struct, frozen=True):
    """An obligation's duties. `meant` names what its subject stands for, and `loose` has figures that no duty took.

    `unclear` places any subject that could as well stand for something else.
    """

    obligation: Obligation
    duties: tuple[Duty, ...]
    fills: tuple[Fill, ...] = ()
    meant: tuple[str, ...] = ()
    loose: tuple[Measure, ...] = ()
    unclear: Places = NOWHERE


def name_of(case: Case) -> str:
    """Some events and times in a form that sorts them, and is the same however they were worded."""
    return " and ".join(
        f"{'not ' * part.negated}{part.name}"
        if isinstance(part, Event)
        else f"{part.form} {name_of(tuple(filter(None, (part.start, part.end))))}"
        for part in case
    )
