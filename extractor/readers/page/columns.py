"""Parts a page into the blocks that are read one after another."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from extractor.readers.page.sheet import Row, Sheet, Word, base_of, rows_of, size_of

_NARROWEST = 0.2  # of the page: anything less is no column of prose
_PROSE = re.compile(r"\b(?:shall|must|cited|means|Order)\b")


def blocks_of(sheet: Sheet) -> list[list[Row]]:
    """The page's rows: in one block, or in one for each column and for whatever runs across them."""
    rows = rows_of(sheet.words)
    head = int(len(rows) > 1 and _stands_apart(rows[0], rows[1], sheet))
    foot = len(rows) - int(len(rows) > 2 and _stands_apart(rows[-1], rows[-2], sheet))
    blocks = list(_columns([word for row in rows[head:foot] for word in row], sheet))
    return [its for its in (rows[:head], *blocks, rows[foot:]) if its] if len(blocks) > 1 else [rows] * bool(rows)


def _stands_apart(row: Row, neighbour: Row, sheet: Sheet) -> bool:
    base = base_of(row)
    return sheet.in_margin(base) and abs(base - base_of(neighbour)) > 2 * row[0].size and len(row) < 14


def _columns(words: Sequence[Word], sheet: Sheet) -> Iterator[list[Row]]:
    rows = rows_of(words)
    gutter = _gutter(rows, sheet)
    if gutter is None:
        yield rows
        return
    across: list[Row] = []
    for crosses, group in groupby(rows, key=lambda row: _crosses(row, gutter)):
        band = list(group)
        left, right = ([w for row in band for w in row if (w.left > gutter) == side] for side in (False, True))
        if crosses or not _are_prose(left, right, gutter, sheet):
            across += band
            continue
        # The short last line of a paragraph that runs across the page is no part of the left column.
        while (
            across
            and left
            and base_of(band[0]) < min(w.base for w in right) - left[0].size
            and band[0][0].text[0].islower()
        ):
            across.append(band.pop(0))
            left = left[len(across[-1]) :]
        yield from [across] * bool(across)
        yield from _columns(left, sheet)
        yield from _columns(right, sheet)
        across = []
    yield from [across] * bool(across)


def _crosses(row: Row, x: float) -> bool:
    before = max((word.right for word in row if word.left <= x), default=None)
    after = min((word.left for word in row if word.left > x), default=None)
    return before is not None and (before > x or (after is not None and after - before < 0.8 * row[0].size))


def _gutter(rows: Sequence[Row], sheet: Sheet) -> float | None:
    """The place just left of where most lines start after a wide gap, with a column's width on each side of it."""
    if not rows:
        return None
    size, room = size_of(word for row in rows for word in row), _NARROWEST * sheet.width
    low, high = min(row[0].left for row in rows) + room, max(row[-1].right for row in rows) - room / 2
    starts = {
        round(word.left - 0.3 * size)
        for row in rows
        for before, word in zip([None, *row], row, strict=False)
        if low < word.left < high and (before is None or word.left - before.right > 0.8 * size)
    }

    def worth(x: int) -> tuple[int, int]:
        clear = [row for row in rows if not _crosses(row, x)]
        return len(clear) * any(row[0].left < x for row in clear) + sum(row[-1].left > x for row in clear), -x

    return max(starts, key=worth, default=None)


def _are_prose(left: Sequence[Word], right: Sequence[Word], gutter: float, sheet: Sheet) -> bool:
    """Whether two sides are each running text, and not the cells of one table."""
    if not left or not right:
        return False
    top, bottom = min(word.base for word in left), max(word.base for word in (*left, *right))
    ruled = sum(rule.left < gutter < rule.right and top < rule.top < bottom for rule in sheet.rules)
    sides = [rows_of(side) for side in (left, right)]
    wordy = [sum(map(len, rows)) / len(rows) > 3.5 for rows in sides]
    said = [bool(_PROSE.search(" ".join(word.text for row in rows for word in row))) for rows in sides]
    return ruled < 2 and len(sides[0]) > 2 and said[0] and wordy[0] and (said[1] or (wordy[1] and len(sides[0]) > 12))
