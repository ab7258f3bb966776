"""What a person sees of a PDF page's ink, and what they would not take as the Order's words."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from statistics import median

from extractor.model import Doubt
from extractor.readers.lines import DUTY, struck_out, tidy
from extractor.readers.page.ink import Glyph, Ink, Shape
from extractor.readers.page.sheet import Box, Sheet, Word

_UNSEEN, _PALE = 0.07, 0.42  # contrast with what lies behind
_SMALLEST = 2.0  # points
_FULL_PAGE = 0.3  # of the page's area
_THIN = 3.0  # points: a filled box thinner than this is a rule
_WEIGHTY = re.compile(rf"{DUTY.pattern}|\d ?(?:mm|m|s|met|sec|min|deg)")


@dataclass(frozen=True, slots=True)
class Seen:
    """A page's words, with the pictures that may hold more. It is `pictured` if its words are a scan's text layer."""

    sheet: Sheet
    doubts: tuple[Doubt, ...]
    pictures: tuple[Box, ...]
    pictured: bool
    turned: bool


def seen(ink: Ink, number: int) -> Seen:
    """The page as it shows, turned the way that most of its words run."""
    quarter = Counter(round(glyph.angle / 90) % 4 for glyph in ink.glyphs).most_common(1)[0][0] if ink.glyphs else 0
    upright = _turned(ink, quarter)
    rules = [*upright.strokes, *(its.box for its in upright.fills if min(its.box.width, its.box.height) < _THIN)]
    area = sum(its.box.width * its.box.height for its in ink.pictures)
    # A scan's text layer is invisible, or lies under its picture.
    scanned = area > _FULL_PAGE * ink.width * ink.height and _lies_on_pictures(upright)
    sorts = _sorted(upright, rules, scanned)
    doubts = [struck_out(words, page=number) for words in _passages(sorts["unseen"])]
    doubts += [_watermark(words, number) for words in _passages(sorts["watermark"])]
    message = "These words run another way from the rest of the page, and were not read."
    doubts += [Doubt(code="page-layout", message=message, text=its, page=number) for its in _passages(sorts["turned"])]
    message = "Something was typed or drawn on this page afterwards, and was not read."
    doubts += [
        Doubt(code="page-layout", message=message, text=tidy(its), page=number) for its in dict.fromkeys(ink.remarks)
    ]
    sheet = Sheet(number, upright.width, upright.height, _words(_once(sorts["read"])), tuple(rules), scanned)
    bare = (its.box for its in upright.pictures if not scanned and _may_hold_words(its.box, sheet))
    return Seen(sheet, tuple(doubts), tuple(bare), scanned, bool(quarter))


def _lies_on_pictures(ink: Ink) -> bool:
    """Whether the words are a scan's text layer, and not print over a tinted background or beside a picture."""
    sample = ink.glyphs[:: len(ink.glyphs) // 50 + 1]
    layered = (
        any(its.box.holds(glyph.x, glyph.y) and (not glyph.opacity or its.order > glyph.order) for its in ink.pictures)
        for glyph in sample
    )
    return sum(layered) >= len(sample) / 2


def _may_hold_words(picture: Box, sheet: Sheet) -> bool:
    """Not a background with words on it, a speck, or a crest above the first line."""
    behind = sum(picture.holds(word.left, word.base) for word in sheet.words) > 3
    crest = picture.width < 0.4 * sheet.width and all(word.base > picture.bottom for word in sheet.words)
    return min(picture.width, picture.height) > 2 * _THIN and not behind and not (crest and sheet.words)


def _turned(ink: Ink, quarter: int) -> Ink:
    if not quarter:
        return ink

    def point(x: float, y: float) -> tuple[float, float]:
        return ((ink.height - y, x), (ink.width - x, ink.height - y), (y, ink.width - x))[quarter - 1]

    def box(its: Box) -> Box:
        xs, ys = zip(point(its.left, its.top), point(its.right, its.bottom), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def glyph(its: Glyph) -> Glyph:
        x, y = point(its.x, its.y)
        return its._replace(x=x, y=y, angle=(its.angle - 90 * quarter) % 360)

    return Ink(
        *((ink.height, ink.width) if quarter % 2 else (ink.width, ink.height)),
        glyphs=list(map(glyph, ink.glyphs)),
        fills=[its._replace(box=box(its.box)) for its in ink.fills],
        strokes=list(map(box, ink.strokes)),
        pictures=[its._replace(box=box(its.box)) for its in ink.pictures],
    )


def _sorted(ink: Ink, rules: Sequence[Box], scanned: bool) -> dict[str, list[Glyph]]:
    sorts: dict[str, list[Glyph]] = {"read": [], "unseen": [], "watermark": [], "turned": []}
    if not ink.glyphs:
        return sorts
    body = median(glyph.size for glyph in ink.glyphs)
    palest = 0 if _PALE > median((1 - its.shade) * its.opacity for its in ink.glyphs) > _UNSEEN else _PALE
    filled = [its for its in ink.fills if min(its.box.width, its.box.height) >= _THIN]
    areas = sorted(filled + ink.pictures * (not scanned), key=lambda its: its.order)

    @cache
    def near(line: int) -> tuple[list[Shape], list[Box]]:
        level = [its for its in rules if its.width > its.height and line - 2 * body <= its.top <= line]
        return [its for its in areas if its.box.top <= line <= its.box.bottom + body], level

    for glyph in ink.glyphs:
        behind, level = near(round(glyph.y))
        contrast = 1 if scanned and not glyph.opacity else _contrast(glyph, behind)
        sorts[_sort_of(glyph, contrast, contrast < palest or glyph.size > 3 * body, level)].append(glyph)
    return sorts


def _sort_of(glyph: Glyph, contrast: float, unlike_the_body: bool, level: Sequence[Box]) -> str:
    slant = min(glyph.angle, 360 - glyph.angle)
    if contrast < _UNSEEN or glyph.size < _SMALLEST:
        return "unseen"
    if unlike_the_body or 10 < slant % 90 < 80:
        return "watermark"
    if slant > 10:
        return "turned"
    struck = level and any(its.strikes(glyph.x, glyph.x + glyph.width, glyph.y, glyph.size) for its in level)
    return "unseen" if struck else "read"


def _contrast(glyph: Glyph, areas: Iterable[Shape]) -> float:
    """How far a character stands out from what is behind it. One that is painted over does not at all."""
    behind = 1.0
    for area in areas:
        if area.box.holds(glyph.x + glyph.width / 2, glyph.y - 0.3 * glyph.size):
            if area.order < glyph.order:
                behind = area.shade
            elif area.opaque:
                return 0
    return abs(glyph.shade - behind) * glyph.opacity


def _once(glyphs: Iterable[Glyph]) -> Iterator[Glyph]:
    """Without the repeats that make bold type by printing twice."""
    printed: dict[tuple[str, int], list[Glyph]] = {}
    for glyph in glyphs:
        near, column = 0.13 * glyph.size, int(glyph.x / 4)
        if not any(
            abs(its.x - glyph.x) < near and abs(its.y - glyph.y) < near
            for step in (-1, 0, 1)
            for its in printed.get((glyph.text, column + step), ())
        ):
            printed.setdefault((glyph.text, column), []).append(glyph)
            yield glyph


def _words(glyphs: Iterable[Glyph]) -> tuple[Word, ...]:
    runs: list[tuple[bool, list[Glyph]]] = []
    last = None
    for glyph in glyphs:
        touches = (
            last is not None
            and abs(glyph.y - last.y) < 0.1 * glyph.size
            and abs(glyph.size - last.size) < 0.1 * glyph.size
            and -0.3 * glyph.size < glyph.x - last.x - last.width < 0.15 * glyph.size
        )
        spaced = last is not None and last.text.isspace()
        last = glyph
        if glyph.text.isspace():
            continue
        if touches and not spaced:
            runs[-1][1].append(glyph)
        else:
            runs.append((touches, [glyph]))
    return tuple(
        Word("".join([its.text for its in run]), run[0].x, run[-1].x + run[-1].width, run[0].y, run[0].size, spaced)
        for spaced, run in runs
    )


def _passages(glyphs: Sequence[Glyph]) -> list[str]:
    """Characters as they were painted, in a passage for each place on the page."""
    passages: list[str] = []
    for before, glyph in zip([None, *glyphs], glyphs, strict=False):
        if before is None or (glyph.order > before.order + 1 and abs(glyph.y - before.y) > 2 * glyph.size):
            passages.append("")
        apart = (
            before is not None and abs(complex(glyph.x - before.x, glyph.y - before.y)) > before.width + glyph.size / 5
        )
        passages[-1] += " " * apart + glyph.text
    return list(dict.fromkeys(filter(None, map(tidy, passages))))


def _watermark(words: str, page: int) -> Doubt:
    """Pale words that could be part of a clause are for an engineer to judge."""
    plain = words[0].isupper() and not _WEIGHTY.search(words)
    message = "These words are pale, slanting or very large. They were taken for a watermark, and not read."
    return Doubt(code="watermark", level="note" if plain else "check", message=message, text=words, page=page)
