"""Columns that a user added to a sheet that lcx alone fills in. An entry follows its row's words."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from openpyxl.utils import get_column_letter

from extractor.export.matrix import MARK
from extractor.export.reviewed import as_cell
from extractor.export.table import Column, Table, plain
from extractor.review.reading import distinct_names
from extractor.review.records import ID, Earlier, Review, Typed
from extractor.wording import fingerprint, unique

# These say which row it is. Counts, places on the page and lcx's own readings may change under an entry.
_WORDS = ("Words", "Finding", "Text", "As written", "Fault as written", "Part", "Where")
_IDENTIFYING = (ID, "Order", "Clause", "Code", "What", *_WORDS)


def with_added_columns(
    table: Table, earlier: Earlier, parked: Sequence[Review], fingerprints: Mapping[str, str]
) -> tuple[Table, list[Review]]:
    """The table with the user's columns where they stood, and the entries whose row it lacks.

    `parked` are entries that lacked a row last time, and `fingerprints` are those of the requirements, by id.
    """
    known = {column.title: column for column in table.columns}
    headings, entries = _read(table, earlier)
    entries += parked
    names = unique([*headings, *known, *(name for entry in entries for name in entry.cells)])
    if len(names) == len(known) and not entries:
        return table, []
    waiting: dict[str, list[Review]] = {}
    for entry in entries:
        waiting.setdefault(entry.fingerprint, []).append(entry)
    letters = {name: get_column_letter(number) for number, name in enumerate(names, 1)}
    rows = []
    for number, row in enumerate(table.rows, len(table.preface) + 2):
        cells = dict(zip(known, row, strict=True))
        said = {name: str(plain(cell) or "").strip() for name, cell in cells.items() if name in _IDENTIFYING}
        if found := waiting.get(_identity(said, fingerprints)):
            cells |= {name: as_cell(its, f"{letters[name]}{number}") for name, its in found.pop(0).cells.items()}
        rows.append([cells.get(name) for name in names])
    columns = [known.get(name) or Column(name, 20, entry=True) for name in names]
    return replace(table, columns=columns, rows=rows), [e for its in waiting.values() for e in its if e.cells]


def _read(table: Table, earlier: Earlier) -> tuple[list[str], list[Review]]:
    """The earlier sheet's headings, and an entry for each row. Empty ones keep rows that read alike in step."""
    titles = {column.title for column in table.columns}
    identifying = [name for name in _IDENTIFYING if name in titles]
    rows = earlier.lcx_sheets.get(table.name.casefold(), [])
    top = next((at for at, row in enumerate(rows) if set(identifying) <= set(map(_text, row))), None)
    if top is None:
        return [], []
    names = distinct_names(map(_text, rows[top]))
    lines = [dict(zip(names, row, strict=True)) for row in rows[top + 1 :]]
    held = {name: {_text(line[name]) for line in lines if line[name]} for name in names if name not in titles}
    names = [name for name in names if held.get(name) != {MARK}]  # a scenario that is no longer run
    while names[-1].startswith("Column ") and not held[names[-1]]:
        names.pop()
    added = [name for name in names if name in held]
    entries = []
    for line in lines if added else ():
        said = {name: _text(line[name]) for name in identifying}
        identity = _identity(said, earlier.requirements)
        entries.append(
            Review(
                sheet=table.name,
                id=said.get(ID) or said.get("Order", ""),
                fingerprint=identity,
                words="; ".join(filter(None, list(said.values())[1:])),
                reviewed=identity,
                reviewed_words="",
                cells={name: typed for name in added if (typed := line[name])},
            )
        )
    used = {entry.fingerprint for entry in entries if entry.cells}
    return names, [entry for entry in entries if entry.fingerprint in used]


def _identity(said: Mapping[str, str], fingerprints: Mapping[str, str]) -> str:
    """A row's words, without the ids and clause numbers that change when a paragraph is renumbered.

    Unmatched reviews stores the result, so it must never change.
    """
    parts = dict(said)
    if ID in said:
        parts[ID] = f"{said[ID].partition(':')[0]} {fingerprints.get(said[ID], said[ID])}"
    if ID in said or any(said.get(name) for name in _WORDS):
        parts.pop("Clause", None)
    return fingerprint(" ".join(parts.get(name, "") for name in _IDENTIFYING))


def _text(cell: Typed | None) -> str:
    return str(cell.value or "").strip() if cell else ""
