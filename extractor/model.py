"""The typed, immutable records that pass between stages. An `Order` and all that it holds is the stored JSON."""

from dataclasses import dataclass
from typing import Literal

SCHEMA = 1

Kind = Literal["failure", "timing", "dimension", "device", "general"]
CrossingType = Literal["AHB", "AOCL", "AOCR", "ABCL", "MCB", "MCB-CCTV", "MCB-OD", "MSL", "MG", "OPEN"]
LinkStatus = Literal["verified", "failed", "unlinked", "inspection", "procedure"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Doubt:
    """An entry under "Needs review". A `check` may hide a misreading; a `note` only says what lcx did."""

    code: str
    message: str
    level: Literal["check", "note"] = "check"
    clause: str | None = None
    text: str = ""
    page: int | None = None
    line: int | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Reference:
    """A cross-reference to a clause or Schedule of the same Order."""

    text: str
    target: str
    resolved: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Clause:
    """An article, paragraph or sub-paragraph. `text` is its own words; from `closing` on they follow its children.

    A table's row has its `cells` as printed, and its `text` has their column headings written in. `part` is the heading
    of the Part or stage that it stands in. One about some `other_matter` than a crossing gives no requirement.
    """

    id: str
    parent: str | None = None
    schedule: str | None = None
    number: str = ""
    heading: str | None = None
    text: str
    closing: int | None = None
    page: int | None = None
    line: int | None = None
    references: tuple[Reference, ...] = ()
    footnotes: tuple[str, ...] = ()
    cells: tuple[str, ...] = ()
    part: str | None = None
    other_matter: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Schedule:
    """A Schedule. It is `inferred` when its heading is lost and its number comes from its place."""

    id: str
    title: str | None = None
    inferred: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Footnote:
    """A footnote, with the mark that it is printed under."""

    mark: str | None
    text: str
    page: int | None = None
    line: int | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Definition:
    """A defined term."""

    term: str
    meaning: str
    clause: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Citation:
    """Another Order, as this one names it."""

    title: str
    number: str | None = None
    clause: str | None = None
    series: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Value:
    """A figure in SI units. `start` and `end` place its words in the clause's text.

    `place` says where it holds, if not everywhere. It is `doubtful` if its requirement was not read whole.
    """

    parameter: str | None = None
    unit: str
    min: float | None = None
    max: float | None = None
    nominal: float | None = None
    approximate: bool = False
    condition: bool = False
    text: str
    start: int = 0
    end: int = 0
    rule: str | None = None
    corrected: bool = False
    place: str | None = None
    doubtful: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Device:
    """Equipment, a sign or a marking that a requirement calls for. `count` is for each `place`.

    `sites` are the things that it is put on or at, in lcx's own words, such as "each approach".
    """

    name: str
    text: str
    count: int | None = None
    place: str | None = None
    diagrams: tuple[str, ...] = ()
    sites: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Failure:
    """A fault and what must follow, by name where lcx knows one, and in the Order's words."""

    faults: tuple[str, ...]
    fault_text: str
    responses: tuple[str, ...]
    response_text: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Behaviour:
    """A rule that a monitor can judge, over the facts that docs/controller.md lists ("amber.on", "!barriers.raised").

    delay      `effect` comes between `min` and `max` seconds after `trigger`
    response   `effect` is true within `pace` of `trigger`, or by the time that `until` comes
    hold       `effect` stays true from `trigger` until `until`, or for as long as `trigger` is true
    interlock  `effect` happens only when one of `trigger` is true
    angle      `effect` happens when the rising barriers stand between `min` and `max` degrees

    Any one `trigger` is enough. The rule applies only when all of `given` are true.
    """

    form: Literal["delay", "response", "hold", "interlock", "angle"]
    effect: str
    trigger: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    until: tuple[str, ...] = ()
    pace: Literal["immediately", "promptly", "eventually"] = "immediately"
    min: float | None = None
    max: float | None = None
    nominal: float | None = None
    parameter: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Correction:
    """What an engineer changed, and why."""

    subject: str
    was: str | None
    now: str | None
    reason: str


@dataclass(frozen=True, slots=True, kw_only=True)
class NotRead:
    """A run of words that has no role in a reading. `start` and `end` place it in the text of `clause`."""

    text: str
    start: int
    end: int
    clause: str
    why: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Requirement:
    """One obligation, worded to be read alone. `start` and `end` place its own words in the clause's text.

    Its `standing` says whether it is restated from a model, only quoted, or has words that were not read. `reads_as`
    is what was understood, and `not_read` the words that were not. `unread` says what part of it the model cannot
    express. `crossings` are the ids of those that it holds at, where its Order has several. Each sentence of
    `reads_as` has one of `keys`, by which it is compared. JSON from before 1.2.0 has no standing and no keys.
    """

    id: str
    clause: str
    kinds: tuple[Kind, ...]
    text: str
    start: int = 0
    end: int = 0
    force: Literal["mandatory", "advisory", "optional"] = "mandatory"
    duty_of_person: bool = False
    rules: tuple[str, ...] = ()
    values: tuple[Value, ...] = ()
    diagrams: tuple[str, ...] = ()
    devices: tuple[Device, ...] = ()
    failure: Failure | None = None
    behaviour: tuple[Behaviour, ...] = ()
    unread: str | None = None
    corrections: tuple[Correction, ...] = ()
    reads_as: tuple[str, ...] = ()
    not_read: tuple[NotRead, ...] = ()
    crossings: tuple[str, ...] = ()
    standing: Literal["modelled", "quoted", "not read"] | None = None
    keys: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Link:
    """How a requirement stands against the reference controller."""

    requirement: str
    clause: str
    status: LinkStatus
    reason: str = ""
    parts: tuple[str, ...] = ()
    scenarios: tuple[str, ...] = ()
    caught: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    """A state, transition, parameter or policy of the controller. With no requirement, it is an assumption."""

    name: str
    setting: str
    requirements: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Margin:
    """A figure worked out from an Order's limits, with its working."""

    name: str
    value: float
    unit: str
    working: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Gap:
    """Faults for which an Order demands opposite things (`conflict`), or nothing (`silent`), with a short timeline."""

    kind: Literal["conflict", "silent"]
    faults: tuple[str, ...]
    message: str
    requirements: tuple[str, ...] = ()
    timeline: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Verification:
    """The result of running an Order's controller against its monitors. `basis` digests all that it rests on."""

    basis: str
    settings: str
    runs: int
    links: tuple[Link, ...]
    parts: tuple[Part, ...] = ()
    margins: tuple[Margin, ...] = ()
    gaps: tuple[Gap, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Standing:
    """How a requirement stands against other Orders. `usual` is what most of those that have its like require."""

    requirement: str
    mark: Literal["same", "other figures", "different", "new"]
    usual: tuple[str, ...] = ()
    same_in: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Lack:
    """What most of the other Orders require, and this one was not found to. See first the clauses `not_whole`."""

    subject: str
    usual: tuple[str, ...]
    orders: tuple[str, ...]
    not_whole: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Against:
    """An Order set against some `others`, which are `of_its_type` unless there were none that are."""

    others: tuple[str, ...]
    of_its_type: bool
    standings: tuple[Standing, ...]
    lacks: tuple[Lack, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Crossing:
    """One of an Order's several crossings, or one `stage` of a crossing, and the clauses that hold there."""

    id: str
    name: str | None = None
    stage: str | None = None
    type: CrossingType | None = None
    clauses: tuple[str, ...] = ()
    verification: Verification | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Order:
    """One Order. A fact that its text does not state is None.

    `crossings` is empty unless it has several, or stages. Its `type` is then that of the first, at its last stage.
    """

    id: str
    source: str
    title: str | None = None
    number: str | None = None
    series: str | None = None
    crossing: str | None = None
    townland: str | None = None
    county: str | None = None
    road: str | None = None
    type: CrossingType | None = None
    made: str | None = None
    in_force: str | None = None
    maker: str | None = None
    purpose: Literal["principal", "amending", "revoking"] = "principal"
    revokes: tuple[Citation, ...] = ()
    amends: tuple[Citation, ...] = ()
    explanatory_note: str | None = None
    schedules: tuple[Schedule, ...] = ()
    clauses: tuple[Clause, ...] = ()
    definitions: tuple[Definition, ...] = ()
    footnotes: tuple[Footnote, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    needs_review: tuple[Doubt, ...] = ()
    corrections: tuple[Correction, ...] = ()
    verification: Verification | None = None
    against: Against | None = None
    crossings: tuple[Crossing, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Stored:
    """The JSON document that `lcx extract` writes."""

    schema: int
    orders: tuple[Order, ...]
