"""Writes traceability.xlsx over an earlier one without costing the engineer anything that they typed."""

import hashlib
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import count
from pathlib import Path

from openpyxl.packaging.custom import IntProperty
from openpyxl.workbook.defined_name import DefinedName

from extractor.analysis.lint import Finding
from extractor.export import matrix
from extractor.export.annotated import with_added_columns
from extractor.export.reviewed import (
    as_cell,
    measurable,
    requirement_rows,
    reviewable_words,
    reviewed_table,
    site_test_rows,
    survey_rows,
    unmatched_table,
)
from extractor.export.table import Table
from extractor.export.workbook import Book, refuse_if_open
from extractor.files import replacing, write_whole
from extractor.model import Order
from extractor.requirements.rulebook import Rulebook
from extractor.review import records
from extractor.review.matching import Place, Placed, Successor, carry, match
from extractor.review.reading import read_earlier
from extractor.review.records import SURVEY, TEST_PLAN, TRACEABILITY, Earlier
from extractor.settings import Settings
from extractor.wording import fingerprint

_SHEETS = (
    "Summary",
    "Values",
    "Devices",
    "Failures",
    "Clauses",
    "Needs review",
    "Findings",
    "Scenarios",
    "Model trace",
    "Corrections",
    "Equipment",
    "Lacks",
)


@dataclass(frozen=True, slots=True)
class Handover:
    """A revoked Order, its replacement, and their paired requirements (old id, new id, whether the words are the same).

    The revoked Order's reviews are in `workbook`, or else in the workbook that is being written.
    """

    old: Order
    new: Order
    pairs: Sequence[tuple[str, str, bool]]
    workbook: Path | None = None


@dataclass(frozen=True, slots=True)
class Written:
    """The tables that were written, and what became of the reviews."""

    tables: list[Table]
    kept: int = 0
    suspect: int = 0
    unmatched: int = 0
    carried: int = 0
    copy: Path | None = None
    left_behind: list[str] = field(default_factory=list)


def write_traceability(
    path: Path,
    orders: Sequence[Order],
    findings: Sequence[Finding],
    rules: Rulebook,
    settings: Settings,
    handover: Handover | None = None,
) -> Written:
    """Write the workbook, keeping the reviews in the one that it replaces, and a copy of that one if it was edited."""
    refuse_if_open(path)
    seal = path.with_name(f".{path.name}.seal")
    state = _state(path, seal)
    earlier = read_earlier(path, _SHEETS) if state in ("edited", "reviewed") else Earlier()
    rows = {
        TRACEABILITY: list(requirement_rows(orders, rules)),
        SURVEY: list(survey_rows(orders, rules, settings)),
        TEST_PLAN: list(site_test_rows(orders, settings)),
    }
    places = [row.place for its in rows.values() for row in its]
    placed, unmatched = match(earlier, places)
    carried = _carried(handover, earlier, places, placed) if handover else {}
    placed |= carried
    tables = [
        matrix.summary(orders, findings),
        reviewed_table(TRACEABILITY, rows[TRACEABILITY], placed, earlier.headings.get(TRACEABILITY, ())),
        matrix.needs_review(orders),
        matrix.lint_findings(orders, findings),
        matrix.lacks(orders),
        matrix.equipment(orders, rules),
        *(
            table(orders)
            for table in (
                matrix.values,
                matrix.devices,
                matrix.failures,
                matrix.clauses,
                matrix.scenarios,
                matrix.model_trace,
            )
        ),
        reviewed_table(SURVEY, rows[SURVEY], placed, earlier.headings.get(SURVEY, ())),
        reviewed_table(TEST_PLAN, rows[TEST_PLAN], placed, earlier.headings.get(TEST_PLAN, ())),
        matrix.corrections(orders),
    ]
    fingerprints = {row.place.id: row.place.fingerprint for row in rows[TRACEABILITY]}
    for place, table in enumerate(tables):
        if table.name in _SHEETS:
            parked = [review for review in unmatched if review.sheet == table.name]
            tables[place], parked = with_added_columns(table, earlier, parked, fingerprints)
            unmatched = [review for review in unmatched if review.sheet != table.name] + parked
    tables.append(unmatched_table(unmatched))
    tables = [table for table in tables if table.rows or table.name not in ("Corrections", "Lacks", records.UNMATCHED)]
    copy = _keep_copy(path) if state == "edited" else None
    _save(path, tables, earlier)
    write_whole(seal, f"{_digest(path)} {'plain' if state in ('absent', 'plain') and not placed else 'reviewed'}\n")
    return Written(
        tables,
        len(placed) - len(carried),
        sum(review.suspect for review in placed.values()),
        len(unmatched),
        len(carried),
        copy,
        earlier.left_behind,
    )


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _state(path: Path, seal: Path) -> str:
    """The seal holds the digest of the workbook as lcx wrote it. One that differs has been saved by somebody since."""
    if not path.exists():
        return "absent"
    try:
        digest, _, state = seal.read_text("ascii").strip().partition(" ")
        return state if digest == _digest(path) and state in ("plain", "reviewed") else "edited"
    except (OSError, UnicodeError):
        return "edited"


def _keep_copy(path: Path) -> Path:
    saved = datetime.fromtimestamp(path.stat().st_mtime).strftime("%Y-%m-%d-%H%M%S")
    names = (
        path.parent / "earlier" / f"{path.stem}-{saved}{f'-{number}' * (number > 1)}{path.suffix}"
        for number in count(1)
    )
    copy = next(name for name in names if not name.exists())
    with replacing(copy) as scratch:
        shutil.copyfile(path, scratch)
    return copy


def _save(path: Path, tables: Sequence[Table], earlier: Earlier) -> None:
    book = Book()
    book.book.custom_doc_props.append(IntProperty(name=records.FORMAT_PROPERTY, value=records.FORMAT))  # type: ignore[attr-defined]
    for name, cells in earlier.names.items():
        book.book.defined_names[name] = DefinedName(name, attr_text=cells)
    for table in tables:
        book.add(table)
    for own in earlier.own_sheets:
        book.add_plain(
            own.name, ([entry and as_cell(entry, entry.origin) for entry in row] for row in own.rows), own.widths
        )
    book.save(path)


def _carried(handover: Handover, earlier: Earlier, places: Sequence[Place], placed: Placed) -> Placed:
    source = read_earlier(handover.workbook, _SHEETS) if handover.workbook else earlier
    successors = dict(_successors(handover))
    # The reviews may be older than the revoked Order's text, so they are first matched to it.
    old_places = [
        Place(sheet, name, its.old_words, fingerprint(its.old_words)) for (sheet, name), its in successors.items()
    ]
    reviews = list(match(source, old_places)[0].values())
    return carry(reviews, successors, places, placed)


def _successors(handover: Handover) -> Iterator[tuple[tuple[str, str], Successor]]:
    new = {requirement.id: requirement for requirement in handover.new.requirements}
    paired = {before: (after, same) for before, after, same in handover.pairs}
    for requirement in handover.old.requirements:
        after, same = paired.get(requirement.id, ("", False))
        corrected = bool(requirement.corrections or (after and new[after].corrections))
        yield (TRACEABILITY, requirement.id), Successor(after, reviewable_words(requirement), same and not corrected)
        theirs = list(measurable(new[after])) if after else []
        for name, words, value in measurable(requirement):
            # A measurement follows its parameter, and the same end of it if the Order gives the two ends apart.
            alike = sorted(
                (its for its in theirs if its[2].parameter == value.parameter),
                key=lambda its: (its[2].min is None) != (value.min is None),
            )
            theirs = [its for its in theirs if its not in alike[:1]]
            yield (SURVEY, name), Successor(alike[0][0] if alike else "", words, same)
