"""Columns that a user added to a sheet that lcx alone fills in. An entry stays while its row reads the same."""

from collections.abc import Sequence
from dataclasses import replace

from openpyxl.utils import get_column_letter

from extractor.export.matrix import MARK
from extractor.export.reviewed import as_cell
from extractor.export.table import Column, Table, plain
from extractor.review.records import Typed

# These say which row it is. Counts, places on the page and lcx's own readings may change under an entry.
_IDENTIFYING = (
    "ID",
    "Order",
    "Clause",
    "Code",
    "Words",
    "Finding",
    "Text",
    "As written",
    "Fault as written",
    "Part",
    "Where",
    "What",
)


def with_added_columns(table: Table, earlier: Sequence[Sequence[Typed | None]]) -> tuple[Table, int]:
    """The table with the columns added to its `earlier` rows, and how many rows of entries found no place."""
    titles = [column.title for column in table.columns]
    identifying = [title for title in titles if title in _IDENTIFYING]
    top = next((at for at, row in enumerate(earlier) if set(identifying) <= set(map(_text, row))), None)
    if top is None:
        return table, 0
    headings = [_text(cell) or f"Column {get_column_letter(at)}" for at, cell in enumerate(earlier[top], 1)]
    rows = earlier[top + 1 :]
    added = [
        at
        for at, heading in enumerate(headings)
        if heading not in titles and any(row[at] and row[at].value != MARK for row in rows)  # type: ignore[union-attr]
    ]
    if not added:
        return table, 0
    entries: dict[tuple[str, ...], list[list[Typed | None]]] = {}
    for row in rows:
        entries.setdefault(tuple(_text(row[headings.index(t)]) for t in identifying), []).append(
            [row[at] for at in added]
        )
    lines = []
    for number, line in enumerate(table.rows, len(table.preface) + 2):
        waiting = entries.get(tuple(str(plain(line[titles.index(t)]) or "").strip() for t in identifying))
        cells = waiting.pop(0) if waiting else [None] * len(added)
        places = (f"{get_column_letter(len(titles) + at)}{number}" for at in range(1, len(added) + 1))
        lines.append([*line, *(cell and as_cell(cell, place) for cell, place in zip(cells, places, strict=True))])
    columns = [*table.columns, *(Column(headings[at], 20, entry=True) for at in added)]
    return replace(table, columns=columns, rows=lines), sum(any(cells) for its in entries.values() for cells in its)


def _text(cell: Typed | None) -> str:
    return str(cell.value or "").strip() if cell else ""
