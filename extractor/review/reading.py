"""Reads back what was typed into a workbook, however it has since been sorted, filtered, rearranged or saved."""

import re
import warnings
import zipfile
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter

from extractor.errors import LcxError, Unreadable
from extractor.files import cause
from extractor.readers import limits
from extractor.review import records
from extractor.review.records import (
    FINGERPRINT,
    GENERATED,
    ID,
    REVIEWED_WORDS,
    SHEET,
    SUSPECT,
    WORDS,
    Earlier,
    OwnSheet,
    Review,
    Typed,
)
from extractor.wording import fingerprint

_HEADING_WITHIN = 30
_PARKED = re.compile(rf"(=.*){records.PARKED_FROM}([A-Z]{{1,3}}[1-9]\d*)", re.S)


def read_earlier(path: Path, lcx_sheets: Collection[str]) -> Earlier:
    """The reviews in a workbook. One that cannot be read is an error, so that it is never overwritten."""
    book = _open(path)
    version = next((p.value for p in book.custom_doc_props.props if p.name == records.FORMAT_PROPERTY), records.FORMAT)
    if str(version).isdigit() and int(version) > records.FORMAT:
        raise LcxError(
            f"{path}: written by a later lcx (workbook format {version}), so it was left as it is; upgrade lcx"
        )
    earlier = Earlier(names={name: its.attr_text for name, its in book.defined_names.items()})
    for sheet in (its for its in book.worksheets if str(version) == "1" and its.title in records.SINCE_FORMAT_2):
        sheet.title = f"{sheet.title} (own)"
    tables = {sheet.title: found for sheet in book.worksheets if (found := _headings(sheet))}
    if str(version) == "1":
        for _, names in tables.values():
            names[:] = [f"{name} (own)" if name in records.SINCE_FORMAT_2 else name for name in names]
    roles = {title: title for title in tables if title in GENERATED}
    for role, mark in ((records.TRACEABILITY, "Kind"), (records.SURVEY, "Least")):
        if role not in book.sheetnames:  # renamed
            roles |= dict.fromkeys(
                [t for t, (_, names) in tables.items() if {FINGERPRINT, mark} <= set(names) and t not in roles][:1],
                role,
            )
    for sheet in book.worksheets:
        if sheet.title in roles:
            _read_table(sheet, roles[sheet.title], *tables[sheet.title], earlier)
        elif sheet.title in GENERATED:
            earlier.left_behind.append(f"everything on the sheet {sheet.title}, which has lost its {ID} heading")
        elif sheet.title.casefold() in map(str.casefold, lcx_sheets):
            earlier.lcx_sheets[sheet.title.casefold()] = _rows(sheet)
        else:
            widths = {letter: column.width for letter, column in sheet.column_dimensions.items() if column.width}
            earlier.own_sheets.append(OwnSheet(sheet.title, _rows(sheet), widths))
    earlier.left_behind.extend(f"the chart sheet {chart.title}" for chart in book.chartsheets)
    return earlier


def _open(path: Path) -> Any:
    try:
        with zipfile.ZipFile(path) as archive:
            limits.refuse_above(
                10 * limits.UNPACKED_BYTES, sum(m.file_size for m in archive.infolist()), "bytes when unpacked"
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of features that openpyxl drops, which the copy keeps
            return load_workbook(path, keep_links=False)
    except PermissionError as error:
        raise LcxError(f"{path}: cannot be opened. If it is open in Excel, close it and run again.") from error
    except Exception as error:  # openpyxl fails in many ways on a damaged file
        why = (
            cause(error)
            if isinstance(error, OSError)
            else str(error)
            if isinstance(error, Unreadable)
            else "it is damaged, encrypted or not a workbook"
        )
        raise LcxError(
            f"{path}: cannot be read ({why}), so it was left as it is. Move it away, or give another folder with -o."
        ) from error


def _headings(sheet: Any) -> tuple[int, list[str]] | None:
    """The heading row's number, and a distinct name for each column."""
    for number, row in enumerate(sheet.iter_rows(max_row=_HEADING_WITHIN, values_only=True), 1):
        written = ["" if value is None else str(value).strip() for value in row]
        if ID in written and (FINGERPRINT in written or WORDS in written):
            return number, distinct_names(written)
    return None


def distinct_names(headings: Iterable[str]) -> list[str]:
    """A name for each column, even one whose heading is empty or repeated."""
    names: list[str] = []
    for column, name in enumerate(headings, 1):
        name = name or f"Column {get_column_letter(column)}"
        names.append(name if name not in names else f"{name} ({get_column_letter(column)})")
    return names


def _rows(sheet: Any) -> list[list[Typed | None]]:
    return [[_typed(cell) for cell in row] for row in sheet.iter_rows()]


def _typed(cell: Any) -> Typed | None:
    value = getattr(cell.value, "text", cell.value)  # an array formula holds its text
    if value in (None, "") and not cell.comment and not cell.hyperlink:
        return None
    link = cell.hyperlink and (cell.hyperlink.target or "") + (
        f"#{cell.hyperlink.location}" if cell.hyperlink.location else ""
    )
    note = (cell.comment.text, cell.comment.author or "") if cell.comment else None
    origin = cell.coordinate if cell.data_type == "f" else None
    if isinstance(value, str) and (parked := _PARKED.fullmatch(value)):
        value, origin = parked.groups()
    return Typed(value, cell.number_format, link or None, note, origin)


def _read_table(sheet: Any, role: str, heading_row: int, names: list[str], earlier: Earlier) -> None:
    used: set[str] = set()
    notes = 0
    for row in sheet.iter_rows(min_row=heading_row + 1):
        cells = dict(zip(names, row, strict=False))
        typed = {name: found for name, cell in cells.items() if name not in GENERATED[role] and (found := _typed(cell))}
        text = {name: str(cells[name].value or "").strip() if name in cells else "" for name in GENERATED[role]}
        notes += sum(bool(cell.comment) for name, cell in cells.items() if name in GENERATED[role])
        now, _, reviewed = (text[FINGERPRINT] or fingerprint(text[WORDS])).partition(" ")
        if role != records.UNMATCHED:
            earlier.fingerprints.add((role, text[ID].partition(":")[0], now))
        if role == records.TRACEABILITY:
            earlier.requirements[text[ID]] = now
        if not typed:
            continue
        used |= typed.keys()
        # Emptying the Suspect cell accepts the words as they now stand.
        suspect = bool(reviewed) and (bool(text[SUSPECT]) or SUSPECT not in cells)
        earlier.reviews.append(
            Review(
                sheet=text.get(SHEET) or role,
                id=text[ID],
                fingerprint=now,
                words=text[WORDS],
                reviewed=reviewed if suspect else now,
                reviewed_words=text[REVIEWED_WORDS] if suspect else text[WORDS],
                cells=typed,
            )
        )
    last = max((place for place, name in enumerate(names) if name in used or not name.startswith("Column ")), default=0)
    earlier.headings[role] = names[: last + 1]
    earlier.left_behind.extend([f"notes on lcx's own cells in {sheet.title}"] * bool(notes))
    earlier.left_behind.extend([f"the rows above the headings in {sheet.title}"] * (heading_row > 1))
