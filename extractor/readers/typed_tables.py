"""Tables in plain text: cells parted by bars, by tabs, or by spaces that line up."""

import re
from collections.abc import Sequence
from itertools import groupby

from extractor.readers.cells import content, is_data
from extractor.readers.lines import tidy
from extractor.readers.page.grid import tables_in
from extractor.readers.page.sheet import Word

_RULE = re.compile(r"[-=_+|:─━┼│ \t]{3,}")
_SPACED = re.compile(r"\w\)? {2,}\S")
_PITCH, _LEADING = 0.6, 1.2  # of typewriter type, in its own size


def typed_tables(rows: Sequence[str]) -> dict[int, tuple[str, ...]]:
    """The cells of each line of a table, by its number. A rule, or the wrapped rest of a row, has none."""
    found: dict[int, tuple[str, ...]] = {}
    filled = [(number, row) for number, row in enumerate(rows, 1) if row.strip() and not _RULE.fullmatch(row)]
    parted = [(number, _delimited(row)) for number, row in filled]
    for in_table, group in groupby(parted, key=lambda its: bool(its[1])):
        table = dict(group)
        found |= table if in_table and is_data(list(table.values())) else {}
    if sum(bool(_SPACED.search(row)) for _, row in filled) > 1:
        found |= _aligned([(number, row) for number, row in filled if number not in found])
    return found


def _delimited(row: str) -> tuple[str, ...]:
    if "|" in row:
        return tuple(map(tidy, row.strip().removeprefix("|").removesuffix("|").split("|")))
    cells = tuple(map(tidy, row.split("\t"))) if "\t" in row else ()
    return cells if len(content(cells)) > 1 else ()


def _aligned(rows: Sequence[tuple[int, str]]) -> dict[int, tuple[str, ...]]:
    printed = [
        [
            Word(its[0], its.start() * _PITCH, its.end() * _PITCH, number * _LEADING, 1)
            for its in re.finditer(r"\S+", row)
        ]
        for number, row in rows
    ]
    kept = {round(row[0].base / _LEADING): cells for row, cells in tables_in(printed, (), False)}
    return {number: kept.get(number, ()) for number, _ in rows if kept.get(number) != ()}
