"""Reviews, and the parts of the workbook's layout that they depend on. These names are a stored format."""

from dataclasses import dataclass

FORMAT = 3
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
CROSSING, STANDING = "Crossing", "Standing"
OPTIONAL = (AGAINST, CROSSING)  # columns that a sheet has only when something is in them
HISTORY, MEASURED, MEASURE_IN, UNIT_USED, CONFLICT = "History", "Measured", "Measure in", "Unit used", "Conflict"
REVIEWED = (TRACEABILITY, SURVEY, TEST_PLAN)
# In an earlier workbook, a column or a sheet of such a name is the user's own.
SINCE_FORMAT = {
    **dict.fromkeys((READS_AS, NOT_READ, AGAINST, TEST_PLAN, "Equipment", "Lacks", HISTORY, MEASURE_IN, UNIT_USED), 2),
    STANDING: 3,
}
PARKED_FROM = " ← formula from "  # on Unmatched reviews, a formula is text that ends with this and its old cell
SI = "SI"  # as a unit used: whichever the Unit column has
LOG_VERDICT = "Log verdict"  # written by `lcx check`, and then kept as a review is
CARRIED_FROM = "Carried from"
STATUSES = ("Open", "In progress", "Compliant", "Non-compliant", "Not applicable")


@dataclass(frozen=True, slots=True)
class Typed:
    """One cell as the user left it. A formula keeps its `origin`, so that it can follow its row.

    An `implied` entry was not typed: it is the unit that the row asked for when its measurement was.
    """

    value: object
    number_format: str = "General"
    link: str | None = None
    note: tuple[str, str] | None = None
    origin: str | None = None
    implied: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Review:
    """What was typed beside one requirement, which may be nothing. `row` is where it stands in the saved workbook.

    `reviewed` fingerprints the words that it was made against, and `fingerprint` the words that it last stood beside.
    `setting` and `basis` are as those of a `Place`, or empty if the workbook is older than they are.
    """

    sheet: str
    id: str
    fingerprint: str
    words: str
    reviewed: str
    reviewed_words: str
    cells: dict[str, Typed]
    setting: str = ""
    basis: str = ""
    row: int | None = None

    @property
    def suspect(self) -> bool:
        """Whether something was typed, and the words or their meaning have changed since."""
        return bool(self.cells) and self.reviewed != self.fingerprint


@dataclass(frozen=True, slots=True)
class Place:
    """A row that can be reviewed. `setting` digests what it stands under, and `basis` what it refers to."""

    sheet: str
    id: str
    words: str
    fingerprint: str
    setting: str = ""
    basis: str = ""


def order_of(row: Place | Review) -> str:
    """The id of the Order that a row belongs to."""
    return row.id.partition(":")[0]


def marks_of(row: Place | Review) -> str:
    """The hidden cell of a row. In format 1 it has only the part before the first semicolon."""
    reviewed = f" {row.reviewed}" if isinstance(row, Review) and row.suspect else ""
    return f"{row.fingerprint}{reviewed};{row.setting};{row.basis}"
