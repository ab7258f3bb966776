"""The records of a sentence's tree.

Each has the `places` of the words that it accounts for. A word that no record accounts for has been lost, and the
checks say so.
"""

from collections.abc import Iterator
from typing import Any, Literal, TypeVar

from msgspec import Struct, structs

Places = frozenset[int]  # of words in their sentence
NOWHERE: Places = frozenset()
Force = Literal["shall", "should", "may", "need not"]
CLOCK = "o'clock"
SOON = frozenset({"as soon as possible", "as soon as reasonably possible"})
Trait = Literal[
    "measuring",  # its measures are all that it says
    "figured",  # it has a figure that is no time
    "inner",  # it stands in a "so that"
    "closed",  # it ends in a "so that" or a "that"
    "caused",  # its subject is its occasion: "pressing the button shall"
    "able",  # it says what shall be possible
    "choice",  # it is one of some predicates joined by "or"
    "open",  # it is a delay with no start of its own
]


class Words(Struct, frozen=True):
    """Some of the Order's own words.

    `key` is how the tables in rules/ give them, with no article or ending. `gist` is the same for two runs of words
    only if they differ in nothing but listed synonyms.
    """

    text: str = ""
    key: str = ""
    gist: str = ""
    places: Places = NOWHERE

    def __bool__(self) -> bool:
        return bool(self.text or self.key)


NO_WORDS = Words()


class Amount(Struct, frozen=True):
    """A bounded figure in SI units. A `strict` bound leaves out the figure itself. `written` places its own words."""

    unit: str
    low: float | None = None
    high: float | None = None
    nominal: float | None = None
    approximate: bool = False
    strict: bool = False
    places: Places = NOWHERE
    written: Places = NOWHERE
    equal: "Amount | None" = None  # the same figure in another unit, in brackets

    @property
    def figure(self) -> float:
        """Its first figure, whatever the bound."""
        return next(figure for figure in (self.nominal, self.low, self.high) if figure is not None)


class Thing(Struct, frozen=True):
    """A device, a place or a person, and which ones. A pronoun has no name until its context gives it one.

    `words` are all that names it, without any figure or condition, and `called` only its marks and its noun.
    """

    name: str
    which: str = "the"
    plural: bool = False
    count: Amount | None = None
    marks: tuple[str, ...] = ()
    owner: "Thing | None" = None
    diagrams: tuple[str, ...] = ()
    beside: tuple[Words, ...] = ()
    pronoun: str = ""
    words: Words = NO_WORDS
    called: Words = NO_WORDS
    opening: Words = NO_WORDS  # from its first word to its noun
    head: Words = NO_WORDS

    @property
    def key(self) -> str:
        """Its marks and its name."""
        return " ".join((*self.marks, self.name))

    def chain(self) -> Iterator["Thing"]:
        """The thing, what it is part of, and so on."""
        yield self
        yield from self.owner.chain() if self.owner else ()


def name_with_owners(thing: Thing | None) -> str:
    """A thing as measures.yaml names it: "tip of barrier"."""
    return " of ".join(link.name for link in thing.chain()) if thing else ""


class Part(Struct, frozen=True):
    """A phrase that stands beside a verb, and the things that it brings in."""

    words: Words
    role: Literal["place", "object", "description", "cites", "override", "omits", "heading", "naming"]
    prep: str = ""
    things: tuple[Thing, ...] = ()
    purpose: "Clause | None" = None  # "to lower the barriers"


class Timing(Struct, frozen=True):
    """A time as the sentence gives it, with any event that it names at either end.

    Its form is "for 3 seconds" (lasting), "take 3 seconds" (taking), "3 seconds later", "until 3 seconds after", a
    bare "within 3 seconds" (limit), or any other. In a condition it may be an angle.
    """

    amount: Amount
    form: Literal["lasting", "taking", "later", "until", "limit", "other"] = "other"
    start: "Clause | None" = None
    end: "Clause | None" = None
    relation: str = ""
    datum: str = ""
    places: Places = NOWHERE


class Predicate(Struct, frozen=True):
    """A verb and what goes with it. `aspects` run from the outermost: "has failed to start" is done, fail, start."""

    verb: str = ""
    aspects: tuple[str, ...] = ()
    negated: bool = False
    passive: bool = False
    objects: tuple[Thing, ...] = ()
    acted_on: Words = NO_WORDS  # the objects together
    parts: tuple[Part, ...] = ()
    manners: tuple[Words, ...] = ()
    times: tuple[Timing, ...] = ()
    told: "Cases" = ()  # "... that the barriers are raised"
    places: Places = NOWHERE  # of the verb, with its helpers and its "not"


class Clause(Struct, frozen=True):
    """What some things do or are, in a condition or at one end of a time. `joint` joins its subjects.

    It holds `also` when other clauses do, and may come `after` one or be its `denial`. One that is not `whole` has
    words with no role.
    """

    words: Words
    subjects: tuple[Thing, ...] = ()
    predicate: Predicate = Predicate()
    joint: str = ""
    which: str = ""  # of a deed: "such a failure"
    form: Literal["plain", "gap", "lapse", "denial"] = "plain"
    also: tuple["Clause", ...] = ()
    after: "Clause | None" = None
    manner: str = ""  # in which the duty is done in this case: "or automatically when the train has passed"
    whole: bool = True
    places: Places = NOWHERE  # of its own small words


Cases = tuple[tuple[Clause, ...], ...]  # any one will do, and each needs all of its clauses


class Proviso(Struct, frozen=True):
    """A condition with the marker that the Order gave it.

    It is `only` if the duty may be done in no other case, `prompt` if it says "as soon as", and `several` if its
    cases were given one by one, as in "when A and when B".
    """

    marker: str
    cases: Cases
    words: Words
    only: bool = False
    already: bool = False
    fronted: bool = False
    prompt: bool = False
    several: bool = False
    places: Places = NOWHERE  # of its marker and its joints


class Measure(Struct, frozen=True):
    """A figure, what it measures, and where from. `limit` says which part of the thing it applies to.

    `verb` is how the sentence ties the thing to the figure, and `where` the places at which it holds. The context gives
    it a `parameter`, which is `unsure` if the measure is only like that one, or is that one in `unusual` company.
    """

    amount: Amount
    thing: Thing | None = None
    quantity: str = ""
    relation: str = ""
    datum: Thing | None = None
    where: tuple[Words, ...] = ()
    limit: "Measure | None" = None
    verb: str = ""
    of_subject: bool = False
    alone: bool = False  # it is all that is said of its thing
    of_verb: bool = False
    threshold: bool = False
    clear: bool = False  # it is "clear of" its datum, which says on which side of it
    parameter: str | None = None
    rule: str | None = None
    unsure: bool = False
    unusual: bool = False
    gist: str = ""
    place: str = ""
    places: Places = NOWHERE


class Provided(Struct, frozen=True):
    """The things that a duty calls for, the words that say where, and each thing that they are put on or at."""

    things: tuple[Thing, ...] = ()
    place: str = ""
    sites: tuple[str, ...] = ()


class Statement(Struct, frozen=True):
    """One thing that a sentence says of its subjects.

    `describes` has all its words but its figures, for when it only describes. `joint` joins it to the predicate before
    it, and `lost` places any figure whose bound could not be told.
    """

    form: Literal["duty", "interval", "allowance", "exemption", "heading", "scope"] = "duty"
    force: Force = "shall"
    subjects: tuple[Thing, ...] = ()
    predicate: Predicate = Predicate()
    provisos: tuple[Proviso, ...] = ()
    measures: tuple[Measure, ...] = ()
    describes: Words = NO_WORDS
    provides: Provided = Provided()
    nouns: frozenset[str] = frozenset()
    traits: frozenset[Trait] = frozenset()
    joint: str = ""
    lost: Places = NOWHERE
    places: Places = NOWHERE  # of its modal and its other small words


class Obligation(Struct, frozen=True):
    """The statements that go with one "shall".

    `own` are its words alone, and `wording` all the runs of words, in order, that are needed to read it by itself.
    """

    statements: tuple[Statement, ...]
    own: Places
    wording: tuple[Places, ...]
    front: Places = NOWHERE
    subject: Places = NOWHERE
    modal: Places = NOWHERE
    last_comma: Places = NOWHERE  # of a list whose "and" went to the next obligation
    leans_on: tuple[Places, ...] = ()  # the words before it, where a "their" or a "thereafter" needs them


class Figure(Struct, frozen=True):
    """Any figure of a sentence. It has no `amount` if its parts disagree."""

    amount: Amount | None
    places: Places
    in_condition: bool
    compares: bool  # it says "less than" or "more than", with no "not" of its own


class Tree(Struct, frozen=True):
    """A sentence. `nouns` are its nouns with their places, in order. A lead-in hands `provisos` down to its items."""

    obligations: tuple[Obligation, ...]
    figures: tuple[Figure, ...]
    nouns: tuple[tuple[int, str], ...]
    provisos: tuple[Proviso, ...] = ()
    heads_steps: bool = False


Record = TypeVar("Record")


def places_of(record: object) -> Places:
    """The places that a record, or any part of it, accounts for."""
    if isinstance(record, tuple):
        return NOWHERE.union(*map(places_of, record))
    if isinstance(record, Struct):
        return NOWHERE.union(getattr(record, "places", NOWHERE), *map(places_of, structs.astuple(record)))
    return NOWHERE


def unplaced(record: Record) -> Record:
    """A record with no places, so that it can be carried into another sentence."""
    changed: Any = record
    if isinstance(record, tuple):
        changed = tuple(map(unplaced, record))
    elif isinstance(record, Struct):
        changed = type(record)(*map(unplaced, structs.astuple(record)))
    elif isinstance(record, frozenset) and all(isinstance(member, int) for member in record):
        changed = NOWHERE
    return changed  # type: ignore[no-any-return]
