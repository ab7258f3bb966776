"""What is printed beside the text: line numbers and side notes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from extractor.readers.lines import DUTY, MARKER
from extractor.readers.page.sheet import MARGIN, Row, Sheet, Word, base_of, rows_of, size_of, text_of

_WIDEST_NOTE = 0.24  # of the page
OPENS_CLAUSE = re.compile(r"\d{1,3}[A-Z]?\.(?!\d)")


def without_line_numbers(sheets: Sequence[Sheet]) -> list[Sheet]:
    """The pages without a column of figures that counts their lines. One that counts paragraphs stays."""
    for side in (0, -1):
        found = [list(_outside_figures(sheet, side)) for sheet in sheets]
        if _count_lines([its for page in found for its in page]):
            counting = {id(word) for page in found for word, _ in page}
            sheets = [replace(its, words=tuple(w for w in its.words if id(w) not in counting)) for its in sheets]
    return list(sheets)


def _outside_figures(sheet: Sheet, side: int) -> Iterator[tuple[Word, str]]:
    """Each whole number that stands clear of all the text on one side, with the rest of its line."""
    rows = rows_of(sheet.words)
    ends = {id(row[side]) for row in rows if row[side].text.isdecimal()}
    text = [w for w in sheet.words if id(w) not in ends and MARGIN < w.base / sheet.height < 1 - MARGIN / 2]
    if not ends or not text:
        return
    left, right = min(word.left for word in text), max(word.right for word in text)
    for row in rows:
        word = row[side]
        clear = word.left - right if side else left - word.right
        in_head = len(row) == 1 and sheet.in_margin(word.base)
        if id(word) in ends and clear > 0.4 * word.size and not in_head:
            yield word, " ".join(its.text for its in row if its is not word)


def _count_lines(figures: Sequence[tuple[Word, str]]) -> bool:
    steps = [int(after.text) - int(before.text) for (before, _), (after, _) in pairwise(figures)]
    step = max(set(steps), key=steps.count, default=0)
    if step < 1 or len(steps) < 2 or sum(its == step or its <= 0 for its in steps) < 0.8 * len(steps):
        return False
    # A paragraph's number never stands before another, a heading in capitals, or the middle of a sentence.
    odd = sum(not rest or rest[0].islower() or rest.isupper() or bool(OPENS_CLAUSE.match(rest)) for _, rest in figures)
    return odd > len(figures) / 4 or (step > 1 and all(int(word.text) % step == 0 for word, _ in figures))


def side_notes(sheet: Sheet) -> tuple[Sheet, list[Row]]:
    """A page without its side notes, and each of them as one row at the height of its first line."""
    body = sorted((w for w in sheet.words if not sheet.in_margin(w.base)), key=lambda its: its.left)
    reaches = accumulate((word.right for word in body), max)
    gaps = [
        ((word.left - reach) / word.size, at)
        for at, (word, reach) in enumerate(zip(body[1:], reaches, strict=False), 1)
    ]
    for _, at in sorted((its for its in gaps if its[0] > 0.7), reverse=True):
        for aside, text in ((body[:at], body[at:]), (body[at:], body[:at])):
            left, right = min(its.left for its in aside), max(its.right for its in aside)
            if right - left < _WIDEST_NOTE * sheet.width and _are_notes(aside, text):
                size = size_of(aside)
                column = {its for its in sheet.words if _is_within(its, left, right, size, sheet)}
                rest = tuple(its for its in sheet.words if its not in column)
                return replace(sheet, words=rest), _notes(list(column))
    return sheet, []


def _is_within(word: Word, left: float, right: float, size: float, sheet: Sheet) -> bool:
    beside = left - size <= word.left and word.right <= right + size / 2
    return beside and (not sheet.in_margin(word.base) or abs(word.size - size) < 0.02 * size)


def _are_notes(aside: Sequence[Word], text: Sequence[Word]) -> bool:
    """Small type beside prose, or short headings that each stand level with the start of a clause."""
    prose = rows_of(text)
    if all(MARKER.fullmatch(word.text) for word in aside) or not any(
        DUTY.search(word.text) or word.text == "Order" for word in text
    ):
        return False
    openings = [base_of(row) for row in prose if OPENS_CLAUSE.match(row[0].text)]
    level = (any(abs(note[0].base - base) < note[0].size for base in openings) for note in _notes(aside))
    return size_of(aside) < 0.92 * size_of(text) or all(level)


def _notes(words: Sequence[Word]) -> list[Row]:
    notes: list[Row] = []
    last = 0.0
    for row in rows_of(words):
        base, text = base_of(row), text_of(row)
        close = notes and base - last < 1.45 * row[0].size
        if close and not (text[:1].isupper() and notes[-1][-1].text.endswith(".")):
            notes[-1] += [replace(word, base=notes[-1][0].base, spaced=True) for word in row]
        else:
            notes.append(list(row))
        last = base
    return notes
