"""Printed pages: position and size tell the body from footnotes and running heads."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from extractor.readers.lines import Line

_MARGIN = 0.11
_SMALL = 0.9
_PAGE_NUMBER = re.compile(r"\W*(?:page )?\d{1,4}(?: of \d+)?\W*", re.I)
_NUMBERED_HEAD = re.compile(r"(?:\d{1,4} )?No\. ?\d+ \D+(?: \d{1,4})?|(?:\d{1,4} )?\D+ No\. ?\d+(?: \d{1,4})?")
_FOOTNOTE_MARK = re.compile(r"\(\w{1,2}\)|\d{1,2} |[*†]")
_BODY = re.compile(r"\b(?:shall|must|SCHEDULE|PART)\b|^\d+\. |^\(\w+\) ")


@dataclass(frozen=True, slots=True)
class Placed:
    """A printed line. `left` and `right` are shares of the page's width; `base` and `size` of its height."""

    text: str
    left: float
    right: float
    base: float
    size: float


def lay_out(pages: Sequence[Sequence[Placed]]) -> tuple[Line, ...]:
    """The pages' lines in reading order, without their running heads and page numbers."""
    edges = Counter(_shape(line) for page in pages for line in page if _in_margin(line))
    lines: list[Line] = []
    short = True
    for number, page in enumerate(pages, 1):
        kept = [line for line in page if not _is_running(line, page, edges)]
        if not kept:
            continue
        size = _body_size(kept)
        right = sorted(line.right for line in kept)[int(len(kept) * 0.85)]
        gaps = sorted(below.base - above.base for above, below in pairwise(kept))
        leading = gaps[len(gaps) // 4] if gaps else 1.0
        footnotes = _first_footnote(kept, size)
        for index, line in enumerate(kept):
            if index >= footnotes:
                opens = index == footnotes or bool(_FOOTNOTE_MARK.match(line.text))
                lines.append(Line(line.text, page=number, role="footnote", starts=opens))
                continue
            spaced = index > 0 and line.base - kept[index - 1].base > 1.25 * leading
            lines.append(Line(line.text, page=number, starts=spaced or short))
            short = line.right < right - 0.15
    return tuple(lines)


def _shape(line: Placed) -> str:
    return re.sub(r"[\W\d]+", "", line.text).lower()


def _in_margin(line: Placed) -> bool:
    return not _MARGIN < line.base < 1 - _MARGIN


def _is_running(line: Placed, page: Sequence[Placed], edges: Counter[str]) -> bool:
    if not _in_margin(line) or _BODY.search(line.text) or re.fullmatch(r"\d{4} No\. ?\d+", line.text):
        return False
    if _PAGE_NUMBER.fullmatch(line.text) or _NUMBERED_HEAD.fullmatch(line.text):
        return (line is page[0] or line is page[-1]) and not line.text.endswith(".") and _stands_apart(line, page)
    return edges[_shape(line)] > 1 and line.base < _MARGIN and _stands_apart(line, page)


def _stands_apart(line: Placed, page: Sequence[Placed]) -> bool:
    return all(other is line or abs(other.base - line.base) > 1.5 * line.size for other in page)


def _body_size(page: Sequence[Placed]) -> float:
    upper = page[: len(page) * 2 // 3 + 1]
    return median(line.size for line in upper for _ in range(len(line.text) // 10 + 1))


def _first_footnote(page: Sequence[Placed], size: float) -> int:
    """Footnotes are the small type at the foot of the page, from the first mark on."""
    first = len(page)
    while first and page[first - 1].size < _SMALL * size and page[first - 1].base > 0.5:
        first -= 1
    while first < len(page) and not _FOOTNOTE_MARK.match(page[first].text) and page[first].size > 0.85 * size:
        first += 1
    return first
