"""Figures with their units: single, in ranges, with tolerances, as times of day and as counts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from extractor.requirements.rulebook import Unit
from extractor.requirements.sentences import Terms
from extractor.requirements.tagger import tags_of

CLOCK = "o'clock"
_SMALLER = {"foot": "inch", "yard": "foot", "mile": "yard", "minute": "second", "hour": "minute"}
_JOINS = (
    "CONJ",
    ",",
    "NEG",
    "LESS",
    "MORE",
    "than",
    "MINIMUM",
    "MAXIMUM",
    "OVER",
    "UNDER",
    "ABOUT",
    "a",
    "of",
    "to",
    "-",
    "TOLERANCE",
    "(",
    ")",
    "OR_MORE",
    "OR_LESS",
)
_DIAGRAM = r"\d{3,4}(?:\.\d{1,2})?[A-Z]?(?![\w]|\.\d)(?! ?(?:mm|m|metres|millimetres|yards|feet)\b)"
_DIAGRAMS = re.compile(
    rf"\b(?i:diagrams?|diags?\.?)(?: (?i:nos?\.?|numbers?|numbered))? ?({_DIAGRAM}"
    rf"(?:(?: variant| \([^()]{{1,60}}\))?(?:,? (?:and|or|and/or|to|with|&) |, ?|/)(?:(?i:nos?\.) ?)?{_DIAGRAM})*)"
)


@dataclass(frozen=True, slots=True)
class Figure:
    """A quantity at terms[first:last]. `low` and `high` differ for a range or a tolerance."""

    first: int
    last: int
    unit: str
    low: float
    high: float
    ranged: bool = False


def diagrams_in(text: str) -> Iterator[tuple[str, int]]:
    """Each diagram number that the text cites, and where."""
    for cited in _DIAGRAMS.finditer(text):
        listed = re.sub(r"\([^()]*\)", lambda aside: " " * len(aside[0]), cited[1])
        yield from ((found[0], cited.start(1) + found.start()) for found in re.finditer(_DIAGRAM, listed))


def find_figures(terms: Terms) -> list[Figure]:
    """Every quantity among the terms, in order."""
    figures: list[Figure] = []
    index = 0
    while index < len(terms):
        figure = None
        if terms[index].number is not None or not terms[index].tags.isdisjoint(("midnight", "noon")):
            figure = _clock(terms, index) or _measure(terms, index) or _count(terms, index)
        if figure and figures and (whole := _range(terms, figures[-1], figure)):
            figures[-1] = whole
        elif figure:
            figures.append(figure)
        index = figure.last if figure else index + 1
    return [_with_tolerance(terms, figure) for figure in _without_tolerances(terms, figures)]


def _point(first: int, last: int, unit: str, value: float) -> Figure:
    return Figure(first, last, unit, value, value)


def _has(terms: Terms, index: int, *tags: str) -> bool:
    return 0 <= index < len(terms) and not terms[index].tags.isdisjoint(tags)


def _clock(terms: Terms, index: int) -> Figure | None:
    term = terms[index]
    if term.number is None:
        return _point(index, index + 1, CLOCK, 0 if "midnight" in term.tags else 12)
    written = re.fullmatch(r"([01]?\d|2[0-4])(?:([.:]?)([0-5]\d))?", term.text)
    hour, minute = (int(written[1]), int(written[3] or 0)) if written else (int(term.number), 0)
    following = " ".join(later.text.lower() for later in terms[index + 1 : index + 4])
    if hour <= 12 and (half := re.match(r"([ap]) \. m\b|(am|pm)\b", following)):
        hour = hour % 12 + 12 * (half[0][0] == "p")
        return _point(index, index + (4 if half[1] else 2), CLOCK, hour + minute / 60)
    if not written or not written[3] or (not written[2] and len(term.text) != 4):
        return None
    hours = _has(terms, index + 1, "hour", "hr", "hrs", "h")
    paired = (
        _has(terms, index + 1, "and", "to", "-")
        and index + 2 < len(terms)
        and (other := _clock(terms, index + 2))
        and other
    )
    timed = (
        _has(terms, index - 1, "between", "from", "and", "to", "until", "at", "after", "before", "-")
        or term.text[0] == "0"
    )
    if written[2] == ":" or (timed and (hours or paired)):
        return _point(index, index + 1 + hours, CLOCK, hour + minute / 60)
    return None


def _measure(terms: Terms, index: int) -> Figure | None:
    number = terms[index].number or 0
    at = index + 1
    if _has(terms, at, "(") and _has(terms, at + 2, ")") and terms[at + 1].number == number:  # "three (3) seconds"
        at += 3
    at += _has(terms, at, "-") and not terms[at].spaced and _has(terms, at + 1, "UNIT")
    unit = terms[at].unit if at < len(terms) else None
    if unit is None:
        unit = None if _is_cited(terms, index) else _borrowed_unit(terms, at)
        return _point(index, at, unit.unit, number * unit.factor) if unit else None
    if unit.unit == "day" and _has(terms, at + 1, "of"):
        return None
    value, last = number * unit.factor, at + 1
    rest = last + _has(terms, last, "and", ".")  # "5 feet 6 inches"
    if (
        rest + 1 < len(terms)
        and (smaller := terms[rest + 1].unit)
        and smaller.id == _SMALLER.get(unit.id)
        and not (_has(terms, index - 1, "between") and rest > last)
    ):
        value, last = value + (terms[rest].number or 0) * smaller.factor, rest + 2
    elif unit.id == "foot" and _has(terms, last, "NUMBER") and _has(terms, last + 1, "in"):
        value, last = value + (terms[last].number or 0) * 0.0254, last + 2
    return _point(index, _after_equivalent(terms, last, unit.unit, value), unit.unit, value)


def _after_equivalent(terms: Terms, last: int, unit: str, value: float) -> int:
    """Pass over "(25 mph)" after "40 km/h": it is the same value again."""
    opening = last + _has(terms, last, ".")
    if not _has(terms, opening, "("):
        return last
    closing = next((at for at in range(opening, min(len(terms), opening + 10)) if _has(terms, at, ")")), None)
    inside = find_figures(terms[opening + 1 : closing]) if closing else []
    same = len(inside) == 1 and inside[0].unit == unit and abs(inside[0].high - value) <= 0.12 * value
    return closing + 1 if closing and same else last


def _is_cited(terms: Terms, index: int) -> bool:
    return _has(terms, index - 1, "NUMBERED") or (
        not terms[index].spaced and index > 0 and terms[index - 1].text[-1].isalpha()
    )


def _borrowed_unit(terms: Terms, at: int) -> Unit | None:
    """The unit of the next figure, for the first in "4 to 6 seconds" or "not less than 4 nor more than 6 seconds"."""
    joined = _has(terms, at, "CONJ", "to", "-", "TOLERANCE", "OR_MORE", "OR_LESS")
    listed = _has(terms, at, ",", "(") and _has(terms, at + 1, "NUMBER", "TOLERANCE", "but")
    for term in terms[at : at + 12] if joined or listed else ():
        if term.unit or (term.number is None and term.tags.isdisjoint(_JOINS)):
            return term.unit
    return None


def _count(terms: Terms, index: int) -> Figure | None:
    number = terms[index].number or 0
    if _is_cited(terms, index) or _has(terms, index - 1, "(") or number % 1 or not 0 < number < 100:
        return None
    if terms[index + 1 : index + 2] and terms[index + 1].text[0] == "-":  # "a two-tone warbler"
        return None
    last = None
    for at in range(index + 1, min(len(terms), index + 6)):
        if not terms[at].text[-1].isalpha() or _has(
            terms, at, "PREP", "CONJ", "MODAL", "BE", "DET", "MARKER", "RELATIVE"
        ):
            break
        if last and terms[at].text.endswith("ing") and not _has(terms, at, "DEVICE"):  # "two lamps having lenses"
            break
        last = at + 1 if _has(terms, at, "DEVICE") else last  # the noun comes last: "four power-operated barriers"
    return _point(index, last, "count", number) if last else None


def _range(terms: Terms, first: Figure, second: Figure) -> Figure | None:
    between = terms[first.last : second.first]
    if first.unit != second.unit or first.ranged or not 0 < len(between) < 4:
        return None
    joint = tags_of(between)
    opened = _has(terms, first.first - 1 - _has(terms, first.first - 1, "ABOUT"), "between")
    words = [term for term in between if term.tags.isdisjoint(("ABOUT", ".", "WIDE", "LONG", "HIGH", "DEEP"))]
    if len(words) == 1 and (not joint.isdisjoint(("to", "-", "until")) or ("and" in joint and opened)):
        return Figure(first.first, second.last, first.unit, first.low, second.high, ranged=True)
    return None


def _tolerance_at(terms: Terms, last: int) -> int | None:
    """The place of the figure in a following "± 0.5 s", "(plus or minus 10%)" or "with a tolerance of 1 s"."""
    at = last
    while at < min(last + 9, len(terms)) and not _has(terms, at, "TOLERANCE", "NUMBER", "CONJ", "MODAL", ";"):
        at += 1
    return at + 1 if _has(terms, at, "TOLERANCE") and _has(terms, at + 1, "NUMBER") else None


def _without_tolerances(terms: Terms, figures: list[Figure]) -> list[Figure]:
    taken = {_tolerance_at(terms, figure.last) for figure in figures}
    return [figure for figure in figures if figure.first not in taken]


def _with_tolerance(terms: Terms, figure: Figure) -> Figure:
    at = _tolerance_at(terms, figure.last)
    spread = _measure(terms, at) if at is not None else None
    if not spread or spread.unit not in (figure.unit, "%"):
        return figure
    amount = figure.low * spread.low / 100 if spread.unit == "%" != figure.unit else spread.low
    last = spread.last + (_has(terms, spread.last, ")") and "(" in tags_of(terms[figure.last : spread.first]))
    return replace(figure, last=last, low=figure.low - amount, high=figure.high + amount, ranged=True)
