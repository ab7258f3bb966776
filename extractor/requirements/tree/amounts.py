"""Figures and their bounds, once every "not" has been counted."""

import math

from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.records import CLOCK, Amount
from extractor.requirements.tree.source import Source, places

_SAME_WITHIN = 0.12  # "40 km/h (25 mph)" is one figure, rounded
_SIDES = {"at least": (True, False), "more than": (True, True), "at most": (False, False), "less than": (False, True)}
# Words that lead up to a figure, and are no part of it as written.
_LEADING = frozenset({"PERIOD", "WHICH", "EXTREME"})


class _Unsound(Exception):
    """The parts of a figure disagree."""


def read_amount(phrase: Phrase, source: Source, *outer: Phrase) -> Amount | None:
    """The amount that a phrase states, with any bound in the `outer` phrases ("exceed", "minimum width").

    There is none if its parts disagree.
    """
    try:
        amount = _range(phrase, source) if "low" in phrase or "first" in phrase else _single(phrase, source)
        for around in (phrase, *outer):
            amount = _qualified(amount, around, source)
    except _Unsound:
        return None
    leaves = phrase.leaves
    while leaves[0].kind in _LEADING or leaves[0].name in ("of", "a", "an", "further", "another", "additional"):
        leaves = leaves[1:]
    defines_its_unit = len(leaves) > 3 and leaves[-2].kind == "LEGEND"  # 900 millimetres (“mm”)
    end = leaves[-3].start if defines_its_unit else phrase.end
    return replace(amount, places=places(phrase), written=frozenset(range(leaves[0].start, end)))


def is_a_time(part: Phrase, source: Source) -> bool:
    """Whether a phrase has a figure that is a time, and not how long a supply must last."""
    leaves = part["amount"].leaves if "amount" in part and "capacity" not in part else ()
    return next((source.lexicon.units[leaf.name].unit for leaf in leaves if leaf.kind == "UNIT"), "") == "s"


def negated(amount: Amount) -> Amount | None:
    """What "not" leaves of a bound. Of a range or a plain figure it leaves nothing that can be stated."""
    if amount.nominal is not None or (amount.low is None) == (amount.high is None):
        return None
    return replace(amount, low=amount.high, high=amount.low, strict=not amount.strict)


def bounded_like(amount: Amount, other: Amount) -> Amount:
    """A plain figure with another's bound: "at least 125 mm at the middle and 75 mm at the tip"."""
    if amount.nominal is None or amount.approximate or amount.unit != other.unit or None not in (other.low, other.high):
        return amount
    if other.nominal is not None:
        return replace(amount, approximate=other.approximate)
    return _bounded(amount, other.low is not None, other.strict)


def read_count(phrase: Phrase, source: Source) -> Amount | None:
    """How many of a thing there are."""
    number = phrase["count"]
    stated = [*phrase.all("not"), *phrase.all("compared"), *phrase.all("bound"), number]
    own = frozenset(range(min(word.start for word in stated), max(word.end for word in stated)))
    count = Amount("count", nominal=number.leaves[0].number, places=own, written=own)
    try:
        return _qualified(count, phrase, source, True)
    except _Unsound:
        return None


def _single(phrase: Phrase, source: Source, unit_from: Phrase | None = None) -> Amount:
    if "clock" in phrase:
        return Amount(CLOCK, nominal=round(phrase["clock"].leaves[0].number, 6))
    named = phrase if "unit" in phrase else unit_from or phrase.get("tolerance")
    if named is None or "unit" not in named:
        raise _Unsound
    unit, number = source.lexicon.units[named.named("unit")], phrase["number"].leaves[0].number
    figure = (number + float(phrase.named("fraction") or 0)) * unit.factor
    for lesser in phrase.all("lesser"):
        rest = _single(lesser, source)
        if rest.unit != unit.unit or rest.figure >= unit.factor:
            raise _Unsound
        figure += rest.figure
    same = None
    for equal in phrase.all("equal"):
        same = _single(equal, source) if "number" in equal else None
        if not same or same.unit != unit.unit or not math.isclose(same.figure, figure, rel_tol=_SAME_WITHIN):
            raise _Unsound
    if "again" in phrase and phrase["again"].leaves[0].number != number:
        raise _Unsound
    return Amount(unit.unit, nominal=round(-figure if "sign" in phrase else figure, 6), equal=same)


def _range(phrase: Phrase, source: Source) -> Amount:
    first, second = (phrase["low"], phrase["high"]) if "low" in phrase else (phrase["first"], phrase["second"])
    one, other = _single(first, source, second), _single(second, source)
    if one.unit != other.unit:
        raise _Unsound
    if "low" in phrase:
        return Amount(one.unit, one.nominal, other.nominal)
    one, other = _qualified(one, first, source, True), _qualified(other, second, source, True)
    if "carried" in second and "not" not in second:  # "not less than 4 or more than 6"
        other = negated(other) or other
    if (one.low is None) == (other.low is None):
        raise _Unsound
    low, high = (one.low, other.high) if one.low is not None else (other.low, one.high)
    return Amount(one.unit, low, high)


def _qualified(amount: Amount, phrase: Phrase, source: Source, own: bool = False) -> Amount:
    """The amount with a phrase's tolerance, bound and "about". A "not" counts only inside the figure's own phrase."""
    own = own or "number" in phrase or "clock" in phrase
    for tolerance in phrase.all("tolerance"):
        spread = _single(tolerance, source)
        if amount.nominal is None or spread.unit not in (amount.unit, "%"):
            raise _Unsound
        by = amount.nominal * spread.figure / 100 if spread.unit != amount.unit else spread.figure
        amount = Amount(amount.unit, round(amount.nominal - by, 6), round(amount.nominal + by, 6))
    sides = {*phrase.names("bound"), *phrase.names("extreme"), *(f"{name} than" for name in phrase.names("compared"))}
    for side in sides:
        is_low, strict = _SIDES[side]
        if amount.nominal is not None:
            amount = _bounded(amount, is_low, strict)
        elif (amount.low is None) == is_low or None not in (amount.low, amount.high):
            raise _Unsound
    if own and len(phrase.all("not")) % 2:
        amount = negated(amount) or _refuse()
    return replace(amount, approximate=True) if "about" in phrase else amount


def _bounded(amount: Amount, is_low: bool, strict: bool) -> Amount:
    low, high = (amount.nominal, None) if is_low else (None, amount.nominal)
    return replace(amount, low=low, high=high, nominal=None, strict=strict)


def _refuse() -> Amount:
    raise _Unsound
