"""Writes traceability.xlsx, or updates the saved one in place, without costing the engineer anything."""

import hashlib
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import count
from pathlib import Path

from openpyxl.packaging.custom import IntProperty
from openpyxl.utils import get_column_letter

from extractor.analysis.lint import Finding
from extractor.errors import LcxError
from extractor.export.excel import matrix, summary
from extractor.export.excel.annotated import refind
from extractor.export.excel.handover import Handover, carried
from extractor.export.excel.reviewed import LAYOUTS, Row, reviewed_table, rows_of, unmatched_table, with_entries
from extractor.export.excel.revision import Reviser, Revision
from extractor.export.excel.upgrade import upgraded
from extractor.export.excel.workbook import Book, refuse_if_open
from extractor.export.table import Table, plain
from extractor.files import replacing, write_whole
from extractor.model import Order
from extractor.requirements.rulebook import Rulebook
from extractor.review import records
from extractor.review.matching import Matched, Placed, match
from extractor.review.merging import merged
from extractor.review.owners import Source, owners
from extractor.review.reading import Found, Layout, Saved
from extractor.review.records import HISTORY, REVIEWED, TRACEABILITY, UNMATCHED, Review, order_of
from extractor.settings import Settings
from extractor.wording import counted
from extractor.xlsx.references import quoted

_ONLY_WITH_ROWS = ("Corrections", "Lacks", UNMATCHED)
_WORTH_REBUILDING = 8_000_000  # bytes: a workbook this large that nobody has saved is written afresh


@dataclass(frozen=True, slots=True)
class Work:
    """What is to go in the workbook. With `add`, the Orders that it has already stay. `copies` are colleagues'."""

    orders: Sequence[Order]
    findings: Sequence[Finding]
    sources: Mapping[str, Source]
    rules: Rulebook
    settings: Settings
    add: bool = False
    copies: Sequence[Path] = ()
    handover: Handover | None = None


@dataclass(slots=True)
class Written:
    """The tables, with every review in them; the reviews by row; and what became of them."""

    tables: list[Table] = field(default_factory=list)
    reviews: Placed = field(default_factory=dict)
    changed: bool = True
    kept: int = 0
    unmatched: int = 0
    contested: int = 0
    carried: int = 0
    merged: int = 0
    copy: Path | None = None


def write_traceability(path: Path, work: Work, warn: Callable[[str], None]) -> Written:
    """Write or update the workbook. Whatever cannot be kept is given to `warn` first, and an edited one is copied."""
    refuse_if_open(path)
    seal = path.with_name(f".{path.name}.seal")
    state = _state(path, seal)
    afresh = state == "absent" or (state == "plain" and not work.add and path.stat().st_size > _WORTH_REBUILDING)
    update = _Update(work, None if afresh else Saved(path))
    written = update.written
    if update.saved is None:
        _write_afresh(path, written.tables)
    else:
        reviser = Reviser(update.saved, update.found)
        reviser.revise(update.revisions)
        written.changed = reviser.changed
        if not reviser.changed:
            return written
        for loss in reviser.lost:
            warn(loss)
        written.copy = _keep_copy(path) if state == "edited" else None
        update.saved.package.set_number(records.FORMAT_PROPERTY, records.FORMAT)
        update.saved.package.save()
    is_plain = state in ("absent", "plain") and not any(review.cells for review in written.reviews.values())
    write_whole(seal, f"{_digest(path)} {'plain' if is_plain else 'reviewed'}\n")
    return written


def enter_verdicts(path: Path, verdicts: Mapping[tuple[str, str], str]) -> int:
    """Enter a log's verdicts, given by id and fingerprint, in the rows that have those words. Gives how many did."""
    refuse_if_open(path)
    saved = Saved(path)
    if saved.format < records.FORMAT:
        raise LcxError(f"{path}: it is from an earlier lcx. Run lcx extract on it first")
    found = saved.find([_layout(reviewed_table(TRACEABILITY, [], {}, {}))])
    table = found.get(TRACEABILITY)
    keys = (
        {row: (table.text(row, records.ID), table.text(row, records.FINGERPRINT)[:12]) for row in table.rows}
        if table
        else {}
    )
    cells = {row: verdicts[key] for row, key in keys.items() if key in verdicts}
    if not cells:
        raise LcxError(f"{path}: it has none of this Order's requirements as they now stand. Run lcx extract first")
    reviser = Reviser(saved, found)
    reviser.enter(TRACEABILITY, next(its for its in LAYOUTS[TRACEABILITY] if its.title == records.LOG_VERDICT), cells)
    if reviser.changed:
        _keep_copy(path)
        saved.package.save()
    return len(cells)


class _Update:
    """Works out where every review now belongs, and so what each table must become."""

    def __init__(self, work: Work, saved: Saved | None) -> None:
        self.work, self.saved, self.written = work, saved, Written()
        self.rows = rows_of(work.orders, work.rules, work.settings)
        self.places = [row.place for rows in self.rows.values() for row in rows]
        tables = _tables(work, self.rows)
        self.layouts = [_layout(table) for table in tables]
        self.found = saved.find(self.layouts) if saved else {}
        self.reviews, self.owner = self._read(saved, self.found) if saved else ([], lambda name: name)
        matched = match([its for its in self.reviews if its.sheet in REVIEWED], self.places)
        self._place(matched)
        self._take_in_copies()
        revisions = (self._revision(table, matched) for table in tables)
        self.revisions = [
            its
            for its in revisions
            if its.table.rows or its.table.name in self.found or its.table.name not in _ONLY_WITH_ROWS
        ]
        self.written.reviews, self.written.unmatched = self.placed, len(self.parked)
        self.written.tables = [
            reviewed_table(its.table.name, self.rows[its.table.name], self.placed, {})
            if self.standing and its.table.name in REVIEWED
            else its.table
            for its in self.revisions
        ]

    def _place(self, matched: Matched) -> None:
        """Note the reviews that have a row, as they stood and as they will, and those that must wait."""
        by_row = {(its.sheet, its.row): its for its in self.reviews if its.row}
        self.standing = {key: by_row[key[0], its.row] for key, its in matched.placed.items() if its.row}
        self.placed = dict(matched.placed)
        self.parked = [
            its for its in (*matched.left, *(r for r in self.reviews if r.sheet not in REVIEWED)) if its.cells
        ]
        self.written.kept = sum(bool(its.cells) for its in self.placed.values())
        self.written.contested = matched.contested

    def _read(self, saved: Saved, found: Mapping[str, Found]) -> tuple[list[Review], Callable[[str], str | None]]:
        """A workbook's reviews under their Orders' present ids, and an old id's present one, or None if it stays."""
        reviews = [
            review for name in (*REVIEWED, UNMATCHED) if name in found for review in saved.reviews(name, found[name])
        ]
        listed = found.get("Summary")
        old = {listed.order(row): _source(listed, row) for row in listed.rows} if listed else {}
        renamed = owners(old, self.work.sources, [order_of(review) for review in reviews if review.row is None])

        def owner(name: str) -> str | None:
            name = (
                renamed.get(name, name)
                if not self.work.add or "@" not in renamed.get(name, "") or name in self.work.sources
                else name
            )
            return None if self.work.add and name not in self.work.sources and "@" not in name else name

        owned = (
            (review, owner(order_of(review)) if review.row or "@" in review.id else order_of(review))
            for review in reviews
        )
        reviews = [replace(its, id=its.id.replace(order_of(its), name, 1)) for its, name in owned if name]
        if saved.format < records.SINCE_FORMAT[records.STANDING]:
            revoked = [self.work.handover.old] if self.work.handover else []
            reviews = upgraded(reviews, found, (*revoked, *self.work.orders), self.work.rules, self.work.settings)
        return reviews, owner

    def _take_in_copies(self) -> None:
        handover = self.work.handover
        for path in (*self.work.copies, *(handover.workbooks if handover else ())):
            copy = Saved(path)
            theirs = [its for its in self._read(copy, copy.find(self.layouts))[0] if its.sheet in REVIEWED]
            if handover:
                self._carry(handover, theirs)
                continue
            matched = match(theirs, self.places)
            for key, review in ((key, its) for key, its in matched.placed.items() if its.cells):
                was = self.placed.get(key)
                self.placed[key] = merged(was, review, path.name if path.name != "traceability.xlsx" else str(path))
                self.written.merged += not was or self.placed[key].cells != was.cells
            known = {_content(its) for its in self.parked}
            self.parked += [its for its in matched.left if its.cells and _content(its) not in known]
        if handover and not handover.workbooks:
            self._carry(handover, [its for its in self.reviews if its.sheet in REVIEWED])

    def _carry(self, handover: Handover, reviews: Sequence[Review]) -> None:
        copies = carried(handover, reviews, self.places, self.placed)
        self.placed |= copies
        self.written.carried += len(copies)

    def _revision(self, table: Table, matched: Matched) -> Revision:
        name, found = table.name, self.found.get(table.name)
        stay = frozenset(row for row in found.rows if not self.owner(found.order(row))) if found else frozenset()
        if name in REVIEWED:
            rows = [
                review.row if (review := self.placed.get((name, row.place.id))) else None for row in self.rows[name]
            ]
            return Revision(reviewed_table(name, self.rows[name], self.placed, self.standing), rows, stay)
        if name == HISTORY:
            table = summary.history(datetime.now().strftime("%Y-%m-%d %H:%M"), list(self._events(matched)))
            return Revision(table, [None] * len(table.rows), frozenset(found.rows if found else ()))
        if name == UNMATCHED:
            return self._unmatched(found)
        if not self.saved:
            return Revision(table, [])
        old = self.found.get(TRACEABILITY)
        before = {old.text(row, records.ID): old.text(row, records.FINGERPRINT)[:12] for row in old.rows} if old else {}
        after = {row.place.id: row.place.fingerprint for row in self.rows[TRACEABILITY]}
        again = refind(
            table, self.saved, found, [its for its in self.parked if its.sheet == name], (before, after), self.owner
        )
        self.parked = [its for its in self.parked if its.sheet != name] + again.left
        return Revision(with_entries(table, again.back), again.rows, stay)

    def _unmatched(self, found: Found | None) -> Revision:
        """Reviews that were waiting keep their rows, and those that join them come after."""
        waiting = zip(found.rows, self.saved.reviews(UNMATCHED, found), strict=True) if found and self.saved else ()
        rows: dict[object, list[int]] = {}
        for row, review in waiting:
            rows.setdefault(_content(review), []).append(row)
        stay = {id(its): rows[_content(its)].pop() for its in self.parked if rows.get(_content(its))}
        joining = [its for its in self.parked if id(its) not in stay]
        return Revision(unmatched_table(joining), [None] * len(joining), frozenset(stay.values()))

    def _events(self, matched: Matched) -> Iterator[tuple[str, str, str]]:
        known = {order_of(review) for review in self.reviews if review.row}
        for order in self.work.orders:
            if order.id not in known and order.requirements:
                yield order.id, "added", f"{counted(len(order.requirements), 'requirement')}, from {order.source}"
        for place in (row.place for row in self.rows[TRACEABILITY]):
            was, now = self.standing.get((TRACEABILITY, place.id)), self.placed.get((TRACEABILITY, place.id))
            if was is None and order_of(place) in known:
                yield place.id, "added", place.words
            elif now and now.suspect and not (was and was.suspect and was.fingerprint == place.fingerprint):
                yield place.id, "made suspect", place.words
            elif was and was.fingerprint != place.fingerprint:
                yield place.id, "changed", place.words
        yield from ((its.id, "removed", its.words) for its in matched.left if its.sheet == TRACEABILITY and its.row)


def _content(review: Review) -> object:
    return (
        review.sheet,
        review.id,
        review.fingerprint,
        frozenset((name, str(its.value)) for name, its in review.cells.items()),
    )


def _source(listed: Found, row: int) -> Source:
    file, folder, checksum = (listed.text(row, title) for title in (summary.FILE, summary.FOLDER, summary.CHECKSUM))
    return Source(file, folder, checksum, titled=listed.text(row, summary.TITLE) != summary.NOT_STATED)


def _tables(work: Work, rows: Mapping[str, Sequence[Row]]) -> list[Table]:
    """Every table, with no review in it, in the order of a new workbook's sheets."""
    orders, reviewed = work.orders, {name: reviewed_table(name, its, {}, {}) for name, its in rows.items()}
    listings = (matrix.values, matrix.devices, matrix.failures, matrix.clauses, matrix.scenarios, matrix.model_trace)
    return [
        summary.summary(orders, work.findings, work.sources, str(work.settings)),
        reviewed[TRACEABILITY],
        matrix.needs_review(orders),
        matrix.lint_findings(orders, work.findings),
        matrix.lacks(orders),
        matrix.equipment(orders, work.rules),
        *(table(orders) for table in listings),
        reviewed[records.SURVEY],
        reviewed[records.TEST_PLAN],
        matrix.corrections(orders),
        summary.history("", []),
        unmatched_table([]),
    ]


def _layout(table: Table) -> Layout:
    columns = LAYOUTS.get(table.name, table.columns)
    places = {column.title: at for at, column in enumerate(table.columns)}

    def contents(title: str) -> set[str]:
        return {str(plain(row[places[title]])).strip() for row in table.rows} if title in places else set()

    return Layout(table.name, [its.title for its in columns], {its.title for its in columns if not its.entry}, contents)


def _write_afresh(path: Path, tables: Sequence[Table]) -> None:
    letters = {
        table.name: (quoted(table.name), {its.title: get_column_letter(at) for at, its in enumerate(table.columns, 1)})
        for table in tables
    }
    book = Book(letters)
    book.book.custom_doc_props.append(IntProperty(name=records.FORMAT_PROPERTY, value=records.FORMAT))  # type: ignore[attr-defined]
    for table in tables:
        book.add(table)
    book.save(path)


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
