"""Reviews, and the parts of the workbook's layout that they depend on. These names are a stored format."""

from dataclasses import dataclass, field

FORMAT = 2
FORMAT_PROPERTY = "lcx workbook format"

TRACEABILITY, SURVEY, TEST_PLAN, UNMATCHED = "Traceability", "Survey", "Test plan", "Unmatched reviews"
ID, FINGERPRINT, WORDS, SUSPECT, REVIEWED_WORDS, SHEET = (
    "ID",
    "Fingerprint",
    "Requirement",
    "Suspect",
    "Reviewed words",
    "Sheet",
)
READS_AS, NOT_READ, AGAINST = "Reads as", "Not read", "Against others"
# In an earlier workbook, a column or a sheet of such a name is the user's own.
SINCE_FORMAT_2 = (READS_AS, NOT_READ, AGAINST, TEST_PLAN, "Equipment", "Lacks")
PARKED_FROM = " ← formula from "  # on Unmatched reviews, a formula is text that ends with this and its old cell
CARRIED_FROM = "Carried from"
STATUSES = ("Open", "In progress", "Compliant", "Non-compliant", "Not applicable")

# The columns that lcx fills in. Every other column is the user's.
GENERATED = {
    TRACEABILITY: (
        ID,
        FINGERPRINT,
        "Order",
        "Clause",
        "Kind",
        WORDS,
        READS_AS,
        NOT_READ,
        AGAINST,
        "Values",
        "Link",
        "Model",
        "Scenarios",
        "Rule",
        "Corrected",
        SUSPECT,
        REVIEWED_WORDS,
    ),
    SURVEY: (
        ID,
        FINGERPRINT,
        "Order",
        "Clause",
        "Parameter",
        WORDS,
        "Required",
        "Least",
        "Greatest",
        "Unit",
        "Result",
        SUSPECT,
        REVIEWED_WORDS,
    ),
    TEST_PLAN: (ID, FINGERPRINT, "Order", "Clause", WORDS, "Set up", "Do", "Expect", "Limits", SUSPECT, REVIEWED_WORDS),
    UNMATCHED: (SHEET, ID, FINGERPRINT, WORDS, SUSPECT, REVIEWED_WORDS),
}


@dataclass(frozen=True, slots=True)
class Typed:
    """One cell as the user left it. A formula keeps its `origin`, so that it can follow its row."""

    value: object
    number_format: str = "General"
    link: str | None = None
    note: tuple[str, str] | None = None
    origin: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Review:
    """What was typed beside one requirement.

    `reviewed` fingerprints the words that it was made against, and `fingerprint` the words that it last stood beside.
    """

    sheet: str
    id: str
    fingerprint: str
    words: str
    reviewed: str
    reviewed_words: str
    cells: dict[str, Typed]

    @property
    def suspect(self) -> bool:
        """Whether the words have changed since the review was made."""
        return self.reviewed != self.fingerprint


@dataclass(frozen=True, slots=True)
class OwnSheet:
    """A sheet that the user added: its cells by row, and its column widths."""

    name: str
    rows: list[list[Typed | None]]
    widths: dict[str, float]


@dataclass(frozen=True, slots=True)
class Earlier:
    """All that was read from an earlier workbook. `left_behind` names what cannot be carried over."""

    reviews: list[Review] = field(default_factory=list)
    headings: dict[str, list[str]] = field(default_factory=dict)
    fingerprints: set[tuple[str, str, str]] = field(default_factory=set)  # sheet, Order and fingerprint of every row
    requirements: dict[str, str] = field(default_factory=dict)  # each one's fingerprint, by id
    names: dict[str, str] = field(default_factory=dict)  # the user's named ranges
    lcx_sheets: dict[str, list[list[Typed | None]]] = field(default_factory=dict)  # those with no entry columns
    own_sheets: list[OwnSheet] = field(default_factory=list)
    left_behind: list[str] = field(default_factory=list)
