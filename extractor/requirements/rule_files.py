"""The shape of a rule file, and of each kind of rule in it. docs/rules.md describes them."""

from typing import Any, Literal

import msgspec

from extractor.model import CrossingType, Kind, Value

Needs = Literal["barriers", "half barriers", "full barriers", "automatic working"]


class Entry(msgspec.Struct, forbid_unknown_fields=True, frozen=True, kw_only=True):
    """What every rule has."""

    id: str
    example: str = ""


class Unit(Entry, frozen=True, kw_only=True):
    """A unit's spellings and its worth in the stored unit."""

    words: str
    unit: str
    factor: float


class Pattern(Entry, frozen=True, kw_only=True):
    """A sequence of tags that changes the tags of its first term."""

    match: str
    tag: str
    drop: str = ""


class Scoped(Entry, frozen=True, kw_only=True):
    """A rule that tests parts of a requirement for tags."""

    words: str = ""
    subject: str = ""
    head: str = ""
    predicate: str = ""
    topic: str = ""
    condition: str = ""
    sentence: str = ""
    context: str = ""


class KindRule(Scoped, frozen=True, kw_only=True):
    """Gives a requirement a kind."""

    kind: Kind
    otherwise: bool = False


class TypeRule(Entry, frozen=True, kw_only=True):
    """Gives an Order its crossing type."""

    type: CrossingType
    words: str


class LinkRule(Scoped, frozen=True, kw_only=True):
    """Gives a figure its parameter."""

    parameter: str
    before: str = ""
    after: str = ""
    phrase: str = ""
    near: str = ""
    previous: str = ""
    next: str = ""
    figure: str = ""


class DeviceRule(Entry, frozen=True, kw_only=True):
    """Names a device."""

    words: str
    context: str = ""
    sentence: str = ""


class EventRule(Entry, frozen=True, kw_only=True):
    """Says which fact a phrase states."""

    fact: str
    words: str
    literal: bool = False


class Parameter(msgspec.Struct, forbid_unknown_fields=True, frozen=True, rename={"start": "from", "end": "to"}):
    """A named quantity. An Order may give it `several` values without contradicting itself."""

    unit: str
    means: str
    usual: tuple[float, float] | None = None
    limit: Literal["min", "max"] | None = None
    start: str | None = None
    end: str | None = None
    needs: Needs | None = None
    several: bool = False
    reads: Literal["min", "max", "nominal"] | None = None

    def as_meant(self, value: Value) -> tuple[float | None, float | None, float | None]:
        """A value's minimum, maximum and plain figure. "If less than 10 seconds would pass, stay down" is a minimum."""
        figures = [figure for figure in (value.min, value.max, value.nominal) if figure is not None]
        if not self.reads or len(figures) > 1 or not (value.condition or value.nominal is not None):
            return value.min, value.max, value.nominal
        low, high, nominal = (figures[0] if self.reads == side else None for side in ("min", "max", "nominal"))
        return low, high, nominal


class Diagram(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """A diagram of the Traffic Signs Regulations."""

    device: str
    means: str | None = None
    was: str | None = None


class Provision(Entry, frozen=True, kw_only=True):
    """A standard provision, and how to know it in a requirement. It is `expected` or only `common` for some types."""

    device: str = ""
    parameter: str = ""
    trigger: str = ""
    effect: str = ""
    words: str = ""
    needs: Needs | None = None
    expected: tuple[CrossingType, ...] = ()
    common: tuple[CrossingType, ...] = ()


class Actor(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """Something that acts. It `is_` any of some phrases. Words that are `idle` beside it add nothing, and those that
    are `kept` say what its facts mean already. With `about`, it is one thing in a paragraph that has such a noun.
    """

    is_: str = msgspec.field(name="is")
    idle: str = ""
    kept: str = ""
    about: str = ""


class Happening(Entry, frozen=True, kw_only=True):
    """An event or a state. Its id is how it is said: its thing, a slash, and what that does."""

    actor: str
    does: tuple[str, ...]
    fact: str = ""
    which: str = "the, each, a"
    needs: tuple[str, ...] = ()
    idle: str = ""
    kept: str = ""
    meanwhile: str = ""
    given: str = ""


class MeasureRule(Entry, frozen=True, kw_only=True):
    """Names a measure by its parts. The first choice for each part is how it is said, and "-" is none."""

    parameter: str
    thing: str
    quantity: str = "-"
    relation: str = "-"
    datum: str = "-"
    idle: str = ""
    usual_datum: str = "*"
    usual_places: str = ""
    qualified_by: str = ""
    about: str = ""
    unsure_about: str = ""
    posture: str = ""
    threshold: bool = False


class TimeRule(Entry, frozen=True, kw_only=True):
    """Names a time by the facts at its ends."""

    parameter: str
    start: str = msgspec.field(name="from")
    end: str = msgspec.field(name="to")
    form: str = "after"
    bound: Literal["min", "max"] | None = None


class Control(msgspec.Struct, forbid_unknown_fields=True, frozen=True, kw_only=True):
    """What a control must do if its purpose is some fact. Unless its clause gives another, that is the `button`'s."""

    purpose: str
    button: str = ""
    form: Literal["response", "interlock"] = "response"
    effect: str
    given: tuple[str, ...] = ()
    pace: Literal["immediately", "promptly", "eventually"] = "immediately"


class LocalControl(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """A thing that is a means of working the crossing on the spot, where one of each list of `words` is near it."""

    thing: str
    words: tuple[str, ...] = ()


class Manner(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """A manner that needs no rule of its own: for some facts alone if it is `of` them, or only `with_` some."""

    manner: str
    of: str = ""
    with_: str = msgspec.field(name="with", default="")
    given: str = ""


class Crossing(msgspec.Struct, forbid_unknown_fields=True):
    """What the reader knows of crossings. crossing.yaml says what each table is for."""

    facts: dict[str, str] = {}
    pairs: dict[str, dict[str, str]] = {}
    words: dict[str, str] = {}
    verbs: dict[str, str] = {}
    general: dict[str, str] = {}
    jobs: dict[str, str] = {}
    said_as: dict[str, str] = {}
    implied_measures: dict[str, tuple[str, str]] = {}
    buttons: dict[str, str] = {}
    controls: tuple[Control, ...] = ()
    local_rules: tuple[Control, ...] = ()
    local_controls: tuple[LocalControl, ...] = ()
    manners: tuple[Manner, ...] = ()


class RuleFile(msgspec.Struct, forbid_unknown_fields=True):
    """Any file may have any of the sections."""

    version: Literal[1] = 1
    vocabulary: dict[str, str] = {}
    groups: dict[str, list[str]] = {}
    parameters: dict[str, Parameter] = {}
    diagrams: dict[str, Diagram] = {}
    lexicon: dict[str, dict[str, str]] = {}
    irregular: dict[str, str] = {}
    grammar: dict[str, dict[str, str]] = {}
    actors: dict[str, Actor] = {}
    crossing: Crossing | None = None
    happenings: list[Any] = []
    measures: list[Any] = []
    times: list[Any] = []
    units: list[Any] = []
    patterns: list[Any] = []
    kinds: list[Any] = []
    types: list[Any] = []
    links: list[Any] = []
    devices: list[Any] = []
    events: list[Any] = []
    provisions: list[Any] = []
