"""The tables that engineers type into: Traceability, Survey, Test plan, and the reviews whose requirement has gone."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from extractor.crossings import labels
from extractor.export.excel.matrix import CLAUSE, ID, ORDER, STATUS_STYLES, clause_cell
from extractor.export.table import Column, Styled, Table
from extractor.model import Link, Order, Requirement, Standing, Value
from extractor.requirements.rulebook import Rulebook
from extractor.review import records
from extractor.review.identity import surroundings
from extractor.review.matching import Placed
from extractor.review.records import (
    AGAINST,
    FINGERPRINT,
    MEASURE_IN,
    MEASURED,
    NOT_READ,
    READS_AS,
    REVIEWED_WORDS,
    SHEET,
    SURVEY,
    SUSPECT,
    TEST_PLAN,
    TRACEABILITY,
    UNIT_USED,
    UNMATCHED,
    WORDS,
    Place,
    Review,
    Typed,
    marks_of,
)
from extractor.settings import Settings
from extractor.verification.site_tests import UNWRITTEN, site_tests
from extractor.wording import (
    NOT_WHOLE,
    clause_label,
    fingerprint,
    interval,
    own_unit,
    sentence_case,
    unique,
)
from extractor.xlsx.sheet import place_of

_HIDDEN = Column(FINGERPRINT, hidden=True)
_SUSPECT = (Column(SUSPECT, 9), Column(REVIEWED_WORDS, 20, working=True))
_KNOWN_BY = (ID, _HIDDEN, ORDER, Column(records.CROSSING, 18), CLAUSE)
LAYOUTS = {
    TRACEABILITY: (
        *(*_KNOWN_BY, Column("Kind", 10), Column(WORDS, 46), Column(records.STANDING, 10)),
        *(Column(READS_AS, 46), Column(NOT_READ, 12)),
        *(Column(AGAINST, 30), Column("Values", 26), Column("Link", 10)),
        Column("Status", 13, entry=True, choices=records.STATUSES),
        *(
            Column("Evidence", 18, entry=True),
            Column(records.LOG_VERDICT, 18, entry=True),
            Column("Owner", 10, entry=True),
            Column("Comment", 20, entry=True),
        ),
        *(*_SUSPECT, Column("Model", 26), Column("Scenarios", 26), Column("Rule", 22), Column("Corrected", 14)),
    ),
    SURVEY: (
        *(*_KNOWN_BY, Column("What is measured", 24), Column(WORDS, 56), Column("Required", 20), Column(MEASURE_IN, 9)),
        *(Column(MEASURED, 11, entry=True), Column(UNIT_USED, 8, entry=True), Column("Result", 12)),
        *(Column("Surveyed by", 13, entry=True), Column("Date", 11, entry=True), Column("Note", 22, entry=True)),
        *(*_SUSPECT, Column("Parameter", 28), Column("Least", 9), Column("Greatest", 10), Column("Unit", 7)),
    ),
    TEST_PLAN: (
        *(
            *_KNOWN_BY,
            Column(WORDS, 44),
            Column("Set up", 24),
            Column("Do", 36),
            Column("Expect", 32),
            Column("Limits", 20),
        ),
        *(
            Column("Observed", 18, entry=True),
            Column("Outcome", 11, entry=True, choices=("Pass", "Fail", "Not tested")),
        ),
        *(Column("Tested by", 13, entry=True), Column("Date", 11, entry=True), *_SUSPECT),
    ),
    UNMATCHED: (Column(SHEET, 12), ID, _HIDDEN, Column(WORDS, 60), Column(SUSPECT, 9), Column(REVIEWED_WORDS, 20)),
}
_SHOWN_SCENARIOS = 3
# The units that a measurement may be typed in, and their worth in each SI unit.
_UNITS: dict[str, dict[str, float]] = {
    "m": {"mm": 0.001, "cm": 0.01, "inches": 0.0254, "ft": 0.3048, "yards": 0.9144, "metres": 1},
    "s": {"ms": 0.001, "seconds": 1, "min": 60, "minutes": 60, "h": 3600, "hours": 3600},
    "m/s": {"mph": 0.44704, "km/h": 0.277777778},
    "deg": {"degrees": 1},
}


@dataclass(frozen=True, slots=True)
class Row:
    """A row that can be reviewed, and lcx's own cells in it."""

    place: Place
    cells: Mapping[str, object]


_Drafted = tuple[str, str, str, Mapping[str, object]]  # a row's id, its words, all that identifies it, and its cells


def rows_of(orders: Sequence[Order], rules: Rulebook, settings: Settings) -> dict[str, list[Row]]:
    """The rows of each sheet that is reviewed. Each takes the setting and the basis of its requirement."""
    around = {name: digests for order in orders for name, digests in surroundings(order).items()}
    sheets = {
        TRACEABILITY: _requirement_rows(orders, rules),
        SURVEY: _survey_rows(orders, rules, settings),
        TEST_PLAN: _site_test_rows(orders, settings),
    }
    return {
        sheet: [
            Row(Place(sheet, name, words, fingerprint(identity), *around[name.partition("/")[0]]), cells)
            for name, words, identity, cells in rows
        ]
        for sheet, rows in sheets.items()
    }


def _requirement_rows(orders: Sequence[Order], rules: Rulebook) -> Iterator[_Drafted]:
    for order in orders:
        links = {link.requirement: link for link in order.verification.links} if order.verification else {}
        standings = {its.requirement: its for its in order.against.standings} if order.against else {}
        for requirement in order.requirements:
            force = f"\n({requirement.force})" if requirement.force != "mandatory" else ""
            cells = {
                "Order": order.id,
                records.CROSSING: _crossings(order, requirement),
                "Clause": clause_cell(order, requirement.clause),
                "Kind": ", ".join(requirement.kinds) + force,
                "Values": "\n".join(
                    [
                        *map(rules.value_in_words, requirement.values),
                        *(f"diagram {n}" for n in requirement.diagrams),
                    ]
                )
                or None,
                records.STANDING: Styled("not read", "warn") if requirement.not_read else requirement.standing,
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
            yield requirement.id, words, words, cells


def _crossings(order: Order, requirement: Requirement) -> str | None:
    return "\n".join(labels(order, requirement)) or None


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


def _survey_rows(orders: Sequence[Order], rules: Rulebook, settings: Settings) -> Iterator[_Drafted]:
    """A row for each measurable value, with a formula that judges what is typed beside it."""
    for order in orders:
        for requirement in order.requirements:
            for name, words, value in measurable(requirement):
                meant = rules.as_meant(value)
                low, high, nominal = meant.min, meant.max, meant.nominal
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
                    records.CROSSING: _crossings(order, requirement),
                    "Clause": clause_label(requirement.clause),
                    "Parameter": value.parameter,
                    "Required": required,
                }
                limits = {
                    "Least": low,
                    "Greatest": high,
                    "Unit": value.unit,
                    "What is measured": sentence_case(rules.meaning(value.parameter)) if value.parameter else None,
                    MEASURE_IN: own_unit(value.unit, value.text)[0],
                    "Result": _judge(value.unit, "differs" if exact else "fail"),
                }
                yield name, words, words, {**cells, **limits}


def _site_test_rows(orders: Sequence[Order], settings: Settings) -> Iterator[_Drafted]:
    """A row for each site test. Its result is tied to the requirement's words and to what was expected."""
    for order in orders:
        numbers: Counter[str] = Counter()
        for test in site_tests(order, settings):
            requirement = test.requirement
            numbers[requirement.id] += 1
            steps = {"Set up": test.set_up, "Do": test.do, "Expect": test.expect, "Limits": test.limits}
            cells = {
                "Order": order.id,
                records.CROSSING: _crossings(order, requirement),
                "Clause": clause_label(requirement.clause),
                **steps,
            }
            name = f"{requirement.id}/T{numbers[requirement.id]}"
            is_unwritten = test.do.startswith(UNWRITTEN)  # why lcx could not write it is no part of what was tested
            yield name, requirement.text, " ".join((requirement.text, *([] if is_unwritten else steps.values()))), cells


@cache
def _judge(unit: str, otherwise: str) -> Styled:
    """A figure with no tolerance cannot be met exactly, so a measurement "differs" from it and the engineer decides."""
    units = {unit: 1, records.SI: 1, **_UNITS.get(unit, {})}
    names, worths = ",".join(f'"{name}"' for name in units), ",".join(map(str, units.values()))
    gap = f'FIND(" ",«{MEASURED}»&" ")'
    number = f"IF(ISNUMBER(«{MEASURED}»),«{MEASURED}»,VALUE(LEFT(«{MEASURED}»,{gap}-1)))"
    beside = f'IF(«{UNIT_USED}»="",«{MEASURE_IN}»,TRIM(«{UNIT_USED}»))'
    typed = f"IF(ISNUMBER(«{MEASURED}»),{beside},TRIM(MID(«{MEASURED}»,{gap},12)))"
    si = f"ROUND({number}*CHOOSE(MATCH({typed},{{{names}}},0),{worths}),6)"
    within = f'MEDIAN({si},IF(«Least»="",-1000000000,«Least»),IF(«Greatest»="",1000000000,«Greatest»))={si}'
    formula = f'=IF(«{MEASURED}»="","",IFERROR(IF({within},"pass","{otherwise}"),"not a number, or not a unit"))'
    return Styled(formula, formula=True, by_name=True)


def reviewed_table(sheet: str, rows: Sequence[Row], placed: Placed, standing: Placed) -> Table:
    """A table with its reviews, but for the entries that are `standing` in its rows already."""
    lines = []
    for row in rows:
        place, review = row.place, placed.get((sheet, row.place.id))
        cells = {records.ID: place.id, FINGERPRINT: marks_of(review or place), WORDS: place.words, **row.cells}
        if review and review.cells:
            there = standing[sheet, place.id].cells if (sheet, place.id) in standing else {}
            wanted = {
                name: entry
                for name, entry in review.cells.items()
                if (_unit_differs(entry, row) if entry.implied else there.get(name) != entry)
            }
            cells |= _entries(wanted, False) | _suspicion(review)
        lines.append(cells)
    layout = [
        its for its in LAYOUTS[sheet] if its.title not in records.OPTIONAL or any(cells[its.title] for cells in lines)
    ]
    return _table(sheet, layout, lines, 1)


def _unit_differs(used: Typed, row: Row) -> bool:
    """Whether a measurement was typed when its row asked for another unit than it now does."""
    unit = row.cells.get("Unit") if used.value == records.SI else used.value
    return {"deg": "degrees"}.get(str(unit), unit) != row.cells.get(MEASURE_IN)


def unmatched_table(reviews: Sequence[Review]) -> Table:
    """Reviews whose requirement is not in this workbook. They go back if it returns."""
    reserved = {column.title for column in LAYOUTS[UNMATCHED]}
    lines = [
        {(f"{name} (own)" if name in reserved else name): cell for name, cell in _entries(review.cells, True).items()}
        | {
            SHEET: review.sheet,
            records.ID: review.id or None,
            FINGERPRINT: marks_of(review),
            WORDS: review.words or None,
        }
        | _suspicion(review)
        for review in reviews
    ]
    return _table(UNMATCHED, LAYOUTS[UNMATCHED], lines, 2)


def with_entries(table: Table, entries: Mapping[int, Mapping[str, Typed]]) -> Table:
    """A table that lcx alone fills in, with the user's entries that have come back to some of its rows."""
    if not entries:
        return table
    titles = [column.title for column in table.columns]
    lines = [
        dict(zip(titles, row, strict=True)) | _entries(entries.get(at, {}), False) for at, row in enumerate(table.rows)
    ]
    made = _table(table.name, table.columns, lines, table.frozen)
    return replace(table, columns=made.columns, rows=made.rows)


def _table(name: str, layout: Sequence[Column], lines: Sequence[Mapping[str, object]], frozen: int) -> Table:
    known = {column.title for column in LAYOUTS.get(name, layout)}
    added = unique(title for line in lines for title in line if title not in known)
    columns = [*layout, *(Column(title, 20, entry=True) for title in added)]
    return Table(name, columns, [[line.get(column.title) for column in columns] for line in lines], frozen)


def _suspicion(review: Review) -> dict[str, object]:
    return {SUSPECT: Styled("suspect", "bad"), REVIEWED_WORDS: review.reviewed_words} if review.suspect else {}


def _entries(cells: Mapping[str, Typed], parked: bool) -> dict[str, object]:
    """What a user typed, for another row. A formula with no row to follow waits as text, and a note becomes a cell."""
    made: dict[str, object] = {}
    for name, entry in cells.items():
        value = f"{entry.value}{records.PARKED_FROM}{entry.origin}" if entry.origin and parked else entry.value
        if value is not None or entry.link:
            made[name] = Styled(
                entry.link if value is None else value,
                "warn" if name == records.CONFLICT else "text",
                link=entry.link,
                formula=bool(entry.origin) and not parked,
                number_format=entry.number_format,
                made_for=place_of(entry.origin or "A1")[0],
            )
        if entry.note:
            made[f"Note on {name.removeprefix('Note on ')}"] = ": ".join(filter(None, entry.note[::-1]))
    return made
