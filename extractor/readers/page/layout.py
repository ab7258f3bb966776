"""Printed pages become lines: position and size tell the body from footnotes and running heads."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from statistics import median

from extractor.model import Doubt
from extractor.readers.cells import row_line
from extractor.readers.lines import DUTY, Document, Line
from extractor.readers.page.columns import blocks_of
from extractor.readers.page.grid import is_in_doubt, tables_in
from extractor.readers.page.margins import OPENS_CLAUSE, side_notes, without_line_numbers
from extractor.readers.page.repairs import by_ocr, repaired
from extractor.readers.page.sheet import MARGIN, Sheet, base_of, in_margin, size_of, text_of

_SMALL = 0.9
_PAGE_NUMBER = re.compile(r"\W*(?:page )?\d{1,4}(?: of \d+)?\W*", re.I)
_NUMBERED_HEAD = re.compile(r"(?:\d{1,4} )?No\. ?\d+ \D+(?: \d{1,4})?|(?:\d{1,4} )?\D+ No\. ?\d+(?: \d{1,4})?")
_FOOTNOTE_MARK = re.compile(r"\(\w{1,2}\)|\d{1,2} |[*†¹²³⁴⁵⁶⁷⁸⁹]")
_BODY = re.compile(r"\b(?:shall|must|SCHEDULE|PART)\b|^\d+\. |^\(\w+\) ")


@dataclass(frozen=True, slots=True)
class Placed:
    """A printed line. `left` and `right` are shares of the page's width; `base` and `size` of its height."""

    text: str
    left: float
    right: float
    base: float
    size: float
    block: int = 0
    cells: tuple[str, ...] = ()
    heading: str = ""  # the side note beside it


def lay_out(sheets: Sequence[Sheet], doubts: Sequence[Doubt]) -> Document:
    """The pages' lines in reading order, without their running heads and page numbers."""
    found = list(doubts)
    pages: list[list[Placed]] = []
    for sheet in without_line_numbers(sheets):
        pages.append(_placed(sheet, bool(pages) and any(line.cells for line in pages[-1][-4:]), found))
    edges = Counter(_shape(line) for page in pages for line in page if in_margin(line.base))
    lines: list[Line] = []
    short = True
    for sheet, page in zip(sheets, pages, strict=True):
        kept = [line for line in page if not _is_running(line, page, edges)]
        size = _body_size(kept) if kept else 0.0
        for _, block in groupby(kept, key=lambda line: line.block):
            for line, is_short in _lines(list(block), size, sheet.number):
                lines.append(replace(line, starts=True) if short and line.role == "text" else line)
                short = short if line.role == "footnote" else is_short
    return Document(tuple(lines), tuple(found))


def _placed(sheet: Sheet, continues: bool, doubts: list[Doubt]) -> list[Placed]:
    sheet, notes = side_notes(sheet)
    placed: list[Placed] = []
    for block, rows in enumerate(blocks_of(sheet)):
        for row, cells in tables_in(rows, sheet.rules, continues):
            across = (row[0].left / sheet.width, row[-1].right / sheet.width)
            line = Placed(text_of(row), *across, base_of(row) / sheet.height, size_of(row) / sheet.height, block, cells)
            placed += [line] * bool(line.text)
            if not cells and is_in_doubt(row):
                message = "This line seems to run across two columns, so the page's words may be out of order."
                doubts.append(Doubt(code="page-layout", message=message, text=line.text, page=sheet.number))
    if sheet.by_ocr:
        doubts.append(by_ocr(sheet.number))
        placed = [_repaired(line, sheet.number, doubts) for line in placed]
    for note in notes:
        at = min(range(len(placed)), key=lambda at: abs(placed[at].base - note[0].base / sheet.height))
        words = text_of(note)
        if OPENS_CLAUSE.match(placed[at].text) and not placed[at].heading and not re.search(r"\d", words):
            placed[at] = replace(placed[at], heading=words)
        else:
            level = "check" if DUTY.search(words) or re.search(r"\d ?[a-z]{1,3}(?!\.)", words) else "note"
            message = "These words stand in the margin, and are in no clause."
            doubts.append(Doubt(code="side-note", level=level, message=message, text=words, page=sheet.number))  # type: ignore[arg-type]
    return placed


def _repaired(line: Placed, page: int, doubts: list[Doubt]) -> Placed:
    texts = []
    for text in line.cells or [line.text]:
        mended, repairs = repaired(text, page)
        texts.append(mended)
        doubts += repairs
    return replace(line, cells=tuple(texts)) if line.cells else replace(line, text=texts[0])


def _lines(block: Sequence[Placed], size: float, page: int) -> Iterator[tuple[Line, bool]]:
    """A block's lines, each with whether it stops short, so that the next must start a paragraph."""
    right = sorted(line.right for line in block)[int(len(block) * 0.85)]
    room = 0.2 * (right - min(line.left for line in block))
    gaps = sorted(below.base - above.base for above, below in pairwise(block))
    leading = gaps[len(gaps) // 4] if gaps else 1.0
    footnotes = _first_footnote(block, size)
    for index, line in enumerate(block):
        if line.heading:
            yield Line(line.heading, page=page, role="heading"), True
        if index >= footnotes:
            opens = index == footnotes or bool(_FOOTNOTE_MARK.match(line.text))
            yield Line(line.text, page=page, role="footnote", starts=opens), True
        elif line.cells:
            yield row_line(line.cells, Line("", page=page)), True
        else:
            spaced = index > 0 and line.base - block[index - 1].base > 1.25 * leading
            yield Line(line.text, page=page, starts=spaced), line.right < right - room


def _shape(line: Placed) -> str:
    return re.sub(r"[\W\d]+", "", line.text).lower()


def _is_running(line: Placed, page: Sequence[Placed], edges: Counter[str]) -> bool:
    if not in_margin(line.base) or line.cells or _BODY.search(line.text) or re.fullmatch(r"\d{4} No\. ?\d+", line.text):
        return False
    if _PAGE_NUMBER.fullmatch(line.text) or _NUMBERED_HEAD.fullmatch(line.text):
        return (line is page[0] or line is page[-1]) and not line.text.endswith(".") and _stands_apart(line, page)
    return edges[_shape(line)] > 1 and line.base < MARGIN and _stands_apart(line, page)


def _stands_apart(line: Placed, page: Sequence[Placed]) -> bool:
    return all(other is line or abs(other.base - line.base) > 1.5 * line.size for other in page)


def _body_size(page: Sequence[Placed]) -> float:
    upper = page[: len(page) * 2 // 3 + 1]
    return median(line.size for line in upper for _ in range(len(line.text) // 10 + 1))


def _first_footnote(page: Sequence[Placed], size: float) -> int:
    """Footnotes are the small type at the foot of the page, from the first mark on."""
    first = len(page)
    while first and page[first - 1].size < _SMALL * size and page[first - 1].base > 0.5 and not page[first - 1].cells:
        first -= 1
    while first < len(page) and not _FOOTNOTE_MARK.match(page[first].text) and page[first].size > 0.85 * size:
        first += 1
    return first
