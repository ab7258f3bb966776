"""How references move when rows are inserted and deleted."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass

LAST_ROW = 1_048_576
BROKEN = "#REF!"
_TOKEN = re.compile(
    r""""(?:[^"]|"")*"|(?<![\w.$])(?P<sheet>(?:'(?:[^']|'')+'|(?:\[\d+])?[\w.]+)!)?"""
    r"(?:(?P<left>\$?[A-Z]{1,3}\$?)(?P<top>\d+)(?::(?P<right>\$?[A-Z]{1,3}\$?)(?P<bottom>\d+))?"
    r"|(?P<from>\$?)(?P<first>\d+):(?P<to>\$?)(?P<last>\d+))(?![\w(!])"
    r"|\[(?:[^][]|\[[^][]*])*]"
)


@dataclass(frozen=True, slots=True)
class Shift:
    """Rows `deleted`, and one inserted after each of `inserted`, both in order and by their old numbers.

    A table's rows were `block`, and are now `new_block`. A range that took in all of them still does.
    """

    deleted: tuple[int, ...]
    inserted: tuple[int, ...]
    block: tuple[int, int]
    new_block: tuple[int, int]

    def row(self, old: int) -> int | None:
        """Where a row now is, or None if it has gone."""
        gone = bisect_left(self.deleted, old)
        if self.deleted[gone : gone + 1] == (old,):
            return None
        return min(LAST_ROW, old - gone + bisect_left(self.inserted, old))

    def span(self, top: int, bottom: int) -> tuple[int, int] | None:
        """Where a range of rows now is, or None if all have gone."""
        first = top - bisect_left(self.deleted, top) + bisect_left(self.inserted, top)
        last = bottom - bisect_right(self.deleted, bottom) + bisect_left(self.inserted, bottom)
        if top <= self.block[0] and bottom >= self.block[1] and top < bottom:
            first, last = min(first, self.new_block[0]), max(last, self.new_block[1], min(first, self.new_block[0]))
        elif bisect_right(self.deleted, bottom) - bisect_left(self.deleted, top) > bottom - top:
            return None
        return min(first, LAST_ROW), LAST_ROW if bottom == LAST_ROW else min(last, LAST_ROW)


def shifted(formula: str, home: str, shifts: Mapping[str, Shift]) -> str:
    """A formula on the sheet `home`, once rows have moved. `shifts` go by sheet name in lower case."""

    def rows(sheet: str, top: tuple[int, bool], bottom: tuple[int, bool] | None) -> tuple[int, int] | None:
        shift = shifts.get((sheet or home).casefold())
        if shift is None:
            return top[0], (bottom or top)[0]
        if bottom is None:
            return None if (row := shift.row(top[0])) is None else (row, row)
        return shift.span(*sorted((top[0], bottom[0])))

    return _rewritten(formula, rows)


def filled_down(formula: str, by: int) -> str:
    """A formula as it would be some rows further down."""

    def rows(sheet: str, top: tuple[int, bool], bottom: tuple[int, bool] | None) -> tuple[int, int] | None:
        first, last = (row + by * (not fixed) for row, fixed in (top, bottom or top))
        return (first, last) if min(first, last) > 0 else None

    return _rewritten(formula, rows)


def _rewritten(
    formula: str, rows: Callable[[str, tuple[int, bool], tuple[int, bool] | None], tuple[int, int] | None]
) -> str:
    def one(found: re.Match[str]) -> str:
        if not (found["top"] or found["first"]):
            return found[0]
        prefix = found["sheet"] or ""
        left, right = found["left"] or found["from"], found["right"] or found["to"] or ""
        top, bottom = found["top"] or found["first"], found["bottom"] or found["last"]
        sheet = prefix.removesuffix("!").strip("'").replace("''", "'")
        now = rows(sheet, (int(top), left.endswith("$")), (int(bottom), right.endswith("$")) if bottom else None)
        if now is None:
            return prefix + BROKEN
        return f"{prefix}{left}{now[0]}" + f":{right}{now[1]}" * bool(bottom)

    return _TOKEN.sub(one, formula)


def quoted(sheet: str) -> str:
    """A sheet's name as a formula has it."""
    return "'" + sheet.replace("'", "''") + "'"
