"""A page as words with places, and those words as printed lines. `base` is measured down from the top."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import median

from extractor.readers.characters import raised
from extractor.readers.lines import tidy

MARGIN = 0.11  # of the page's height: where running heads and page numbers stand


@dataclass(frozen=True, slots=True)
class Word:
    """Characters that touch, in one size. It is `spaced` if a space was typed before it."""

    text: str
    left: float
    right: float
    base: float
    size: float
    spaced: bool = False


@dataclass(frozen=True, slots=True)
class Box:
    """A rectangle, or a straight rule."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        """From side to side."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """From top to bottom."""
        return self.bottom - self.top

    def holds(self, x: float, y: float) -> bool:
        """Whether a point is inside."""
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def strikes(self, left: float, right: float, base: float, size: float) -> bool:
        """Whether it is a thin line through the middle of some type, and not under it."""
        through = base - 0.6 * size < (self.top + self.bottom) / 2 < base - 0.12 * size
        return through and self.height < 0.25 * size and self.left <= (left + right) / 2 <= self.right


@dataclass(frozen=True, slots=True)
class Sheet:
    """One page, turned so that its words are upright."""

    number: int
    width: float
    height: float
    words: tuple[Word, ...]
    rules: tuple[Box, ...] = ()
    by_ocr: bool = False

    def in_margin(self, base: float) -> bool:
        """Whether a line at this height stands at the head or the foot of the page."""
        return in_margin(base / self.height)


def in_margin(share: float) -> bool:
    """The same for a height that is given as a share of the page's."""
    return not MARGIN < share < 1 - MARGIN


Row = list[Word]


def rows_of(words: Iterable[Word]) -> list[Row]:
    """Printed lines from the top down. The largest type fixes each line, so that a raised mark joins its own."""
    bases: list[float] = []
    rows: list[Row] = []
    for word in sorted(words, key=lambda its: -round(its.size, 1)):
        at = bisect(bases, word.base)
        near = min((i for i in (at - 1, at) if 0 <= i < len(rows)), key=lambda i: abs(bases[i] - word.base), default=-1)
        if near >= 0 and abs(bases[near] - word.base) < 0.55 * rows[near][0].size:
            rows[near].append(word)
        else:
            bases.insert(at, word.base)
            rows.insert(at, [word])
    return [sorted(row, key=lambda its: round(its.left / its.size, 1) * its.size) for row in rows]


def size_of(words: Iterable[Word]) -> float:
    """The size of most of the type."""
    return median(word.size for word in words for _ in range(len(word.text) // 3 + 1))


def base_of(row: Row) -> float:
    """The line that a row's full-size words stand on."""
    largest = max(word.size for word in row)
    return median(word.base for word in row if word.size > 0.85 * largest)


def text_of(row: Sequence[Word]) -> str:
    """A row's words, with raised characters shown as raised and a stacked fraction written out."""
    size, base = max(word.size for word in row), base_of(list(row))
    parts: list[str] = []
    for before, word in zip([None, *row], row, strict=False):
        if before and _is_stacked(before, word, size):
            upper, lower = sorted((before, word), key=lambda its: its.base)
            parts[-1] = f" {upper.text}/{lower.text}"
            continue
        gap = " " * bool(before and (word.spaced or word.left - before.right > 0.15 * size))
        parts.append(gap + (raised(word.text) if base - word.base > 0.2 * size else word.text))
    return tidy("".join(parts))


def _is_stacked(one: Word, other: Word, size: float) -> bool:
    overlap = min(one.right, other.right) - max(one.left, other.left)
    return (one.text + other.text).isdigit() and overlap > 0.15 * size and abs(one.base - other.base) > 0.4 * size
