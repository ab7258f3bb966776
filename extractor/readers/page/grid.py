"""Finds tables among printed lines, by their rules or by the gaps that run down between their columns."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from extractor.readers.cells import content, is_data
from extractor.readers.lines import DUTY, MARKER
from extractor.readers.page.margins import OPENS_CLAUSE
from extractor.readers.page.sheet import Box, Row, base_of, text_of

Cells = list[Row]  # one printed line, parted at its wide gaps
_OPENS = re.compile(rf"{OPENS_CLAUSE.pattern}|\([a-z]{{1,4}}\) |SCHEDULE|PART |EXPLANATORY|Sealed |Signed |Notes?\b")
_UNFINISHED = re.compile(r"\b(?:the|of|and|or|to|an?|than|be|shall|not|at|for)$")


def tables_in(rows: Sequence[Row], rules: Sequence[Box], continues: bool) -> Iterator[tuple[Row, tuple[str, ...]]]:
    """Each printed line with no cells, or the first line of a table's row with all that row's cells.

    A page that `continues` a table may open with a single row of it.
    """
    upright = [rule for rule in rules if rule.height > rule.width]
    level = [rule for rule in rules if rule.width > rule.height]
    lines = [_parted(row, upright) for row in rows]
    at = 0
    while at < len(rows):
        end = _end_of_table(lines, at, upright) if _is_parted(lines[at]) else at
        table = list(_rows(lines[at:end], upright, level)) if end > at else []
        texts = [cells for _, cells in table]
        if is_data(texts, 1 if continues and at < 2 else 2) and (_is_boxed(lines[at], upright) or _is_no_prose(texts)):
            yield from table
            at = end
        else:
            yield rows[at], ()
            at += 1


def is_in_doubt(row: Row) -> bool:
    """Whether a line that is in no table holds two duties side by side, as a line across two columns would."""
    return sum(bool(DUTY.search(text_of(cell))) for cell in _parted(row, ())) > 1


def _beside(rules: Sequence[Box], row: Row) -> list[float]:
    middle = base_of(row) - 0.3 * row[0].size
    return sorted(rule.left for rule in rules if rule.top <= middle <= rule.bottom)


def _parted(row: Row, upright: Sequence[Box]) -> Cells:
    size, walls = max(word.size for word in row), _beside(upright, row) if upright else []
    gaps = [after.left - before.right for before, after in pairwise(row)]
    justified = len(gaps) > 3 and max(gaps[1:]) < 1.15 * min(gaps[1:]) and sum(w.text.isalpha() for w in row) > 3
    cells = [[row[0]]]
    for gap, word in zip(gaps, row[1:], strict=True):
        before = cells[-1][-1]
        wide = gap > size * (1.6 if before.text[-1] in ".:;" else 0.95) and not justified
        if wide or any(before.right - 1 <= wall <= word.left + 1 for wall in walls):
            cells.append([])
        cells[-1].append(word)
    return cells


def _is_parted(line: Cells) -> bool:
    return len(line) > 1 and (len(content(map(text_of, line))) > 1 or all(text_of(its)[0].isdigit() for its in line))


def _is_boxed(line: Cells, upright: Sequence[Box]) -> bool:
    return any(line[0][0].left < wall < line[-1][-1].right for wall in _beside(upright, line[0]))


def _end_of_table(lines: Sequence[Cells], start: int, upright: Sequence[Box]) -> int:
    """A table lasts while a gap runs down through it, and until a line that is a clause of its own."""
    first = lines[start]
    gaps = [
        (before[-1].right, after[0].left) for before, after in pairwise(first) if not MARKER.fullmatch(text_of(before))
    ]
    gaps = gaps or [(first[0][-1].right, first[1][0].left)]
    boxed = _is_boxed(first, upright)
    for end in range(start + 1, len(lines)):
        line, size = lines[end], lines[end][0][0].size
        if boxed:
            if not _beside(upright, line[0]):
                return end
            continue
        for cell in line:
            left, right = cell[0].left, cell[-1].right
            gaps = [
                its for a, b in gaps for its in ((a, min(b, left)), (max(a, right), b)) if its[1] - its[0] > 0.5 * size
            ]
        text, drop = " ".join(map(text_of, line)), base_of(line[0]) - base_of(lines[end - 1][0])
        alone = not _is_parted(line) and (_OPENS.match(text) or text.isupper() or drop > 1.7 * size)
        if not gaps or alone or drop > 4 * size:
            return end
    return len(lines)


def _columns(lines: Sequence[Cells], upright: Sequence[Box]) -> list[tuple[float, float]]:
    """Where each column runs: between its rules, or as far as the fullest lines reach."""
    if _is_boxed(lines[0], upright):
        walls = sorted({round(wall) for line in lines for wall in _beside(upright, line[0])})
        edges = [min(line[0][0].left for line in lines), *walls, max(line[-1][-1].right for line in lines)]
        return [(left, right) for left, right in pairwise(edges) if right - left > lines[0][0][0].size / 2]
    most = max(map(len, lines))
    fullest = [line for line in lines if len(line) == most]
    return [(min(c[0].left for c in cells), max(c[-1].right for c in cells)) for cells in zip(*fullest, strict=True)]


def _placed(line: Cells, columns: Sequence[tuple[float, float]]) -> list[str]:
    """A line's words in each column. A heading that stands over several columns is in each of them."""
    if len(line) == len(columns):
        return list(map(text_of, line))
    texts = [""] * len(columns)
    for cell in line:
        overlaps = [min(right, cell[-1].right) - max(left, cell[0].left) for left, right in columns]
        nearest = overlaps.index(max(overlaps))
        for at in [at for at, overlap in enumerate(overlaps) if overlap > 0] or [nearest]:
            texts[at] = f"{texts[at]} {text_of(cell)}".strip()
    return texts


def _rows(
    lines: Sequence[Cells], upright: Sequence[Box], level: Sequence[Box]
) -> Iterator[tuple[Row, tuple[str, ...]]]:
    columns = _columns(lines, upright)
    bases = [base_of(line[0]) for line in lines]
    inner = [rule.top for rule in level if rule.left < columns[-1][1] and rule.right > columns[-1][0]]
    ruled = [any(above < top < below for top in inner) for above, below in pairwise(bases)]
    first, row = lines[0], _placed(lines[0], columns)
    for line, after_rule in zip(lines[1:], ruled, strict=True):
        texts = _placed(line, columns)
        if after_rule or _opens_row(row, texts, sum(ruled) > 1):
            yield [word for cell in first for word in cell], tuple(row)
            first, row = line, texts
        else:
            row = [
                f"{above}{' ' * (above[-1:] != '-')}{below}".strip() for above, below in zip(row, texts, strict=True)
            ]
    yield [word for cell in first for word in cell], tuple(row)


def _opens_row(row: Sequence[str], line: Sequence[str], ruled: bool) -> bool:
    """Whether a line starts a row, and is not the wrapped rest of the cells above it."""
    pairs = list(zip(row[1:], line[1:], strict=True))
    if any(re.search(r"\d$", above) and re.fullmatch(r"[\d.,]+", below) for above, below in pairs):
        return True
    if not line[0] or ruled or _UNFINISHED.search(row[0]):
        return False
    figures = any(re.search(r"\d", below) and not _UNFINISHED.search(above) for above, below in pairs)
    headed = not any(re.search(r"\d", above) for above, _ in pairs)
    if line[0][0].islower() and not row[0][:1].islower():
        return figures and headed
    return figures or (any(row[1:]) and not line[0][0].islower() and not line[0].startswith("("))


def _is_no_prose(rows: Sequence[Sequence[str]]) -> bool:
    """Gaps can line up by chance in running text, so a table with no rules must have figures against whole phrases."""
    filled = [cells for cells in map(content, rows) if len(cells) > 1]
    broken = any(DUTY.search(cells[0]) or _UNFINISHED.search(cells[0]) for cells in filled)
    return not broken and any(re.search(r"\d", cell) for cells in filled for cell in cells[1:])
