"""The tables that engineers type into: Traceability, Survey, Test plan, and the reviews whose requirement has gone."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from openpyxl.formula.translate import Translator, TranslatorError
from openpyxl.utils import coordinate_to_tuple, get_column_letter

from extractor.export.matrix import CLAUSE, ID, ORDER, STATUS_STYLES, clause_cell
from extractor.export.table import Column, Styled, Table
from extractor.model import Link, Order, Requirement, Standing, Value
from extractor.requirements.rulebook import Rulebook
from extractor.review import records
from extractor.review.matching import Place, Placed
from extractor.review.records import (
    AGAINST,
    FINGERPRINT,
    NOT_READ,
    READS_AS,
    REVIEWED_WORDS,
    SHEET,
    SURVEY,
    SUSPECT,
    TEST_PLAN,
    TRACEABILITY,
    UNMATCHED,
    WORDS,
    Review,
    Typed,
)
from extractor.settings import Settings
from extractor.verification.site_tests import site_tests
from extractor.wording import NOT_WHOLE, clause_label, fingerprint, interval, unique, value_marks, value_words

_HIDDEN = Column(FINGERPRINT, hidden=True)
_SUSPECT = (Column(SUSPECT, 11), Column(REVIEWED_WORDS, 20))
_LAYOUTS = {
    TRACEABILITY: (
        *(
            ID,
            _HIDDEN,
            ORDER,
            CLAUSE,
            Column("Kind", 10),
            Column(WORDS, 56),
            Column(READS_AS, 56),
            Column(NOT_READ, 18),
            Column(AGAINST, 40),
        ),
        *(Column("Values", 32), Column("Link", 16)),
        Column("Status", 14, entry=True, choices=records.STATUSES),
        *(Column("Evidence", 22, entry=True), Column("Owner", 12, entry=True), Column("Comment", 24, entry=True)),
        *(*_SUSPECT, Column("Model", 26), Column("Scenarios", 26), Column("Rule", 22), Column("Corrected", 14)),
    ),
    SURVEY: (
        *(ID, _HIDDEN, ORDER, CLAUSE, Column("Parameter", 28), Column(WORDS, 70), Column("Required", 20)),
        *(
            Column("Least", 9),
            Column("Greatest", 10),
            Column("Unit", 7),
            Column("Measured", 11, entry=True),
            Column("Result", 12),
        ),
        *(
            Column("Surveyed by", 13, entry=True),
            Column("Date", 11, entry=True),
            Column("Note", 22, entry=True),
            *_SUSPECT,
        ),
    ),
    TEST_PLAN: (
        *(ID, _HIDDEN, ORDER, CLAUSE, Column(WORDS, 44)),
        *(Column("Set up", 26), Column("Do", 36), Column("Expect", 32), Column("Limits", 20)),
        *(
            Column("Observed", 18, entry=True),
            Column("Outcome", 11, entry=True, choices=("Pass", "Fail", "Not tested")),
        ),
        *(Column("Tested by", 13, entry=True), Column("Date", 11, entry=True), *_SUSPECT),
    ),
    UNMATCHED: (Column(SHEET, 12), ID, _HIDDEN, Column(WORDS, 60), *_SUSPECT),
}
_SHOWN_SCENARIOS = 3


@dataclass(frozen=True, slots=True)
class Row:
    """A row that can be reviewed, and lcx's own cells in it.

    A callable cell is a formula, given the row's cell names.
    """

    place: Place
    cells: Mapping[str, object]


def requirement_rows(orders: Sequence[Order], rules: Rulebook) -> Iterator[Row]:
    """A row for each requirement."""
    for order in orders:
        links = {link.requirement: link for link in order.verification.links} if order.verification else {}
        standings = {its.requirement: its for its in order.against.standings} if order.against else {}
        for requirement in order.requirements:
            force = f"\n({requirement.force})" if requirement.force != "mandatory" else ""
            cells = {
                "Order": order.id,
                "Clause": clause_cell(order, requirement.clause),
                "Kind": ", ".join(requirement.kinds) + force,
                "Values": "\n".join(
                    [
                        *(
                            f"{rules.meaning(v.parameter)}: {value_words(v)}{value_marks(v)}"
                            for v in requirement.values
                        ),
                        *(f"diagram {n}" for n in requirement.diagrams),
                    ]
                )
                or None,
                READS_AS: "\n".join(requirement.reads_as) or None,
                NOT_READ: Styled("\n".join(words.text for words in requirement.not_read), "warn")
                if requirement.not_read
                else None,
                AGAINST: _standing_cell(standings.get(requirement.id)),
                "Rule": "\n".join(requirement.rules),
                "Corrected": Styled("corrected: " + "; ".join(c.reason for c in requirement.corrections), "warn")
                if requirement.corrections
                else None,
                **_link_cells(links.get(requirement.id)),
            }
            words = reviewable_words(requirement)
            yield Row(Place(TRACEABILITY, requirement.id, words, fingerprint(words)), cells)


def _standing_cell(standing: Standing | None) -> object:
    if standing is None or standing.mark == "same":
        return standing and standing.mark
    usual = f". Usually: {' '.join(standing.usual)}" * bool(standing.usual)
    return Styled(
        f"{standing.mark}{usual}" + f" The same in {', '.join(standing.same_in[:3])}." * bool(standing.same_in), "warn"
    )


def reviewable_words(requirement: Requirement) -> str:
    """What a review is made against. A corrected value changes that as surely as new words do."""
    return requirement.text + "".join(
        f" [corrected to {c.now}]" for c in requirement.corrections if c.subject == "value"
    )


def _link_cells(link: Link | None) -> dict[str, object]:
    if link is None:
        return {}
    more = len(link.scenarios) - _SHOWN_SCENARIOS
    return {
        "Link": Styled(link.status, STATUS_STYLES[link.status]) if link.status in STATUS_STYLES else link.status,
        "Model": "\n".join([*link.parts, *[link.reason] * (link.status in ("failed", "unlinked"))]) or None,
        "Scenarios": ", ".join(link.scenarios[:_SHOWN_SCENARIOS]) + f" and {more} more" * (more > 0) or None,
    }


def measurable(requirement: Requirement) -> Iterator[tuple[str, str, Value]]:
    """The id, words and value of each figure in a requirement that can be measured on site."""
    for number, value in enumerate(requirement.values, 1):
        if (
            not value.condition
            and value.unit not in ("count", "o'clock", "day", "month")
            and value.parameter != "barrier.clearance_height"
        ):
            yield f"{requirement.id}/{number}", f"{requirement.text} [{value.text}]", value


def survey_rows(orders: Sequence[Order], rules: Rulebook, settings: Settings) -> Iterator[Row]:
    """A row for each measurable value, with a formula that judges what is typed beside it."""
    for order in orders:
        for requirement in order.requirements:
            for name, words, value in measurable(requirement):
                known = rules.parameters.get(value.parameter or "")
                low, high, nominal = known.as_meant(value) if known else (value.min, value.max, value.nominal)
                required = (
                    interval(low, high, nominal, value.unit, value.approximate, value.text)
                    + " (corrected)" * value.corrected
                    + NOT_WHOLE * value.doubtful
                )
                exact = nominal is not None and not value.approximate
                if nominal is not None:
                    low, high = (nominal, nominal) if exact else settings.span(None, None, nominal)
                    required += "" if exact else f"\n{settings.describe('approximately')}"
                cells = {
                    "Order": order.id,
                    "Clause": clause_label(requirement.clause),
                    "Parameter": value.parameter,
                    "Required": required,
                }
                limits = {
                    "Least": low,
                    "Greatest": high,
                    "Unit": value.unit,
                    "Result": _judge("differs" if exact else "fail"),
                }
                yield Row(Place(SURVEY, name, words, fingerprint(words)), {**cells, **limits})


def site_test_rows(orders: Sequence[Order], settings: Settings) -> Iterator[Row]:
    """A row for each site test. Its result is tied to the requirement's words and to what was expected."""
    for order in orders:
        numbers: Counter[str] = Counter()
        for test in site_tests(order, settings):
            requirement = test.requirement
            numbers[requirement.id] += 1
            steps = {"Set up": test.set_up, "Do": test.do, "Expect": test.expect, "Limits": test.limits}
            place = Place(
                TEST_PLAN,
                f"{requirement.id}/T{numbers[requirement.id]}",
                requirement.text,
                fingerprint(" ".join((requirement.text, *steps.values()))),
            )
            yield Row(place, {"Order": order.id, "Clause": clause_label(requirement.clause), **steps})


def _judge(otherwise: str) -> Callable[[Mapping[str, str]], str]:
    """A figure with no tolerance cannot be met exactly, so a measurement "differs" from it and the engineer decides."""

    def formula(at: Mapping[str, str]) -> str:
        measured, low, high = at["Measured"], at["Least"], at["Greatest"]
        within = f'AND(OR({low}="",{measured}>={low}),OR({high}="",{measured}<={high}))'
        return f'=IF({measured}="","",IF(ISNUMBER({measured}),IF({within},"pass","{otherwise}"),"not a number"))'

    return formula


def reviewed_table(sheet: str, rows: Sequence[Row], placed: Placed, headings: Sequence[str] = ()) -> Table:
    """A table with its reviews. Columns keep the order in `headings`, so that a user's formulas still point true."""
    typed = unique(name for (its, _), review in placed.items() if its == sheet for name in review.cells)
    usual = (its.title for its in _LAYOUTS[sheet] if its.title != AGAINST or any(row.cells[AGAINST] for row in rows))
    columns = _columns(sheet, [*headings, *usual, *typed])
    letters = {column.title: get_column_letter(number) for number, column in enumerate(columns, 1)}
    lines = []
    for number, row in enumerate(rows, 2):
        place, review = row.place, placed.get((sheet, row.place.id))
        cells = {records.ID: place.id, FINGERPRINT: place.fingerprint, WORDS: place.words, **row.cells}
        if callable(formula := cells.get("Result")):
            cells["Result"] = Styled(
                formula({name: f"{letter}{number}" for name, letter in letters.items()}), formula=True
            )
        if review:
            cells |= {
                name: as_cell(entry, f"{letters[name]}{number}") for name, entry in review.cells.items()
            } | _suspicion(review)
        lines.append([cells.get(column.title) for column in columns])
    return Table(sheet, columns, lines)


def unmatched_table(reviews: Sequence[Review]) -> Table:
    """Reviews whose requirement is not in this workbook. They go back if it returns."""
    reserved = records.GENERATED[UNMATCHED]
    lines = [
        {(f"{name} (own)" if name in reserved else name): as_cell(entry, None) for name, entry in review.cells.items()}
        | {
            SHEET: review.sheet,
            records.ID: review.id or None,
            FINGERPRINT: review.fingerprint,
            WORDS: review.words or None,
            **_suspicion(review),
        }
        for review in reviews
    ]
    columns = _columns(
        UNMATCHED, [*reserved[:4], *(name for line in lines for name in line if name not in reserved), *reserved]
    )
    return Table(UNMATCHED, columns, [[line.get(column.title) for column in columns] for line in lines], frozen=2)


def _columns(sheet: str, titles: Sequence[str]) -> list[Column]:
    known = {column.title: column for column in _LAYOUTS[sheet]}
    return [known.get(title) or Column(title, 20, entry=True) for title in unique(titles)]


def _suspicion(review: Review) -> dict[str, object]:
    if not review.suspect:
        return {}
    return {
        FINGERPRINT: f"{review.fingerprint} {review.reviewed}",
        SUSPECT: Styled("suspect", "bad"),
        REVIEWED_WORDS: review.reviewed_words,
    }


def as_cell(entry: Typed, coordinate: str | None) -> Styled:
    """What a user typed, for the cell at `coordinate`. A formula with no row to follow waits as text."""
    value, formula = entry.value, bool(entry.origin and coordinate)
    if entry.origin and not coordinate:
        value = f"{value}{records.PARKED_FROM}{entry.origin}"
    elif (
        entry.origin
        and coordinate
        and (rows := coordinate_to_tuple(coordinate)[0] - coordinate_to_tuple(entry.origin)[0])
    ):
        try:
            value = Translator(str(value), entry.origin).translate_formula(row_delta=rows)
        except TranslatorError:
            formula = False
    return Styled(value, link=entry.link, formula=formula, number_format=entry.number_format, note=entry.note)
