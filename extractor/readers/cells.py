"""Tells a table of data from one that only lays out an Order's paragraphs, in any format."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import dropwhile

from lxml.etree import _Element

from extractor.readers.lines import DUTY, MARKER, Line

Cell = list[Line]
_HEADING = re.compile(r"(?i:made|laid before|coming into|sealed|signed)\b|SCHEDULE|PART\b")
_MOST_LINES, _MOST_SPANNED = 4, 20  # of one cell


def content(cells: Iterable[str]) -> list[str]:
    """A row's filled cells, after any that number it."""
    return list(dropwhile(MARKER.fullmatch, filter(None, cells)))


def is_data(rows: Sequence[Sequence[str]], least: int = 2) -> bool:
    """Whether at least so many rows set one thing against another."""
    paired = [row for row in rows if len(set(content(row))) > 1 or len(content(row)) > 2]
    numbered_duties = (
        any(map(DUTY.search, row)) and any(re.match(r"\d+[A-Z]?\.(?!\d)|\(\w+\)", cell) for cell in row[:2])
        for row in paired
    )
    return len(paired) >= least and not any(numbered_duties) and not any(_HEADING.match(content(r)[0]) for r in paired)


def row_line(cells: Sequence[str], like: Line) -> Line:
    """A row of data, in the place of another line."""
    return replace(like, text=" ".join(filter(None, cells)), role="row", starts=True, cells=tuple(cells))


def table_lines(rows: Sequence[Sequence[Cell]]) -> list[Line]:
    """A line for each row of data, or else the cells' own lines. A cell stands in every place that it spans."""
    rows = [row for row in rows if any(row)]
    texts = [[" ".join(line.text for line in cell) for cell in row] for row in rows]
    simple = all(len(cell) <= _MOST_LINES and all(line.role == "text" for line in cell) for row in rows for cell in row)
    if simple and is_data(texts):
        return [row_line(cells, next(filter(None, row))[0]) for cells, row in zip(texts, rows, strict=True)]
    once = {id(cell): (place, cell) for place, row in enumerate(rows) for cell in row if cell}
    lines: list[Line] = []
    numbered = None  # the row whose last cell was a number alone
    for place, cell in once.values():
        if numbered == place:
            lines[-1:] = [replace(cell[0], text=f"{lines[-1].text} {cell[0].text}"), *cell[1:]]
        else:
            lines += cell
        numbered = place if MARKER.fullmatch(cell[-1].text) else None
    return lines


def html_rows(table: _Element, read: Callable[[_Element], Cell]) -> list[list[Cell]]:
    """The cells of an HTML table, which the publisher's XML uses too."""
    rows: list[list[Cell]] = []
    spanning: dict[tuple[int, int], Cell] = {}
    for place, element in enumerate(its for its in table.iter("{*}tr") if next(its.iterancestors("{*}table")) is table):
        row: list[Cell] = []
        for child in (*element.iterchildren("{*}td", "{*}th"), None):
            while (place, len(row)) in spanning:
                row.append(spanning.pop((place, len(row))))
            if child is not None:
                cell, across, down = read(child), span(child.get("colspan")), span(child.get("rowspan"))
                spanning |= {(place + y, len(row) + x): cell for y in range(1, down) for x in range(across)}
                row += [cell] * across
        rows.append(row)
    return rows


def span(written: str | None) -> int:
    """How many rows or columns a cell takes up."""
    return min(max(int(written), 1), _MOST_SPANNED) if written and written.isdecimal() else 1
