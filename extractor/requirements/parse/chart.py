"""Finds the cheapest ways to match a phrase of the grammar, in a bounded number of steps.

It sees only what each word may be, and never the word itself, so sentences that differ in a figure share one result.
"""

from functools import cache
from heapq import heappop, heappush
from typing import Any

from extractor.requirements.parse.notation import Element, Grammar, Production

MOST_STEPS = 150_000
WINDOW = 6  # a way that costs this much more than the cheapest is still kept
_JUNK = 25  # what it costs to pass over a word
_LAST_RESORT = ("JUNK", "ROUGH")

# For each word, the symbols that start there, each with the ends of its leaves.
Shape = tuple[tuple[tuple[str, tuple[int, ...]], ...], ...]
# The cost so far, the trail of what was matched, and the next cheapest way to the same place, if any.
# A trail's last item is a way, for a phrase, or else the place of a leaf among those of its symbol.
Way = tuple[int, Any, Any]
Ways = dict[int, Way]  # by where they end


class TooLong(Exception):
    """The steps ran out."""


class Openings:
    """The productions of each phrase that can begin with a word, by the symbols that the word has."""

    def __init__(self, grammar: Grammar) -> None:
        self.at = cache(lambda symbols: _Opening(grammar, symbols))


class _Opening(dict[str, list[Production]]):
    def __init__(self, grammar: Grammar, symbols: frozenset[str]) -> None:
        self._grammar, self._symbols = grammar, symbols

    def __missing__(self, phrase: str) -> list[Production]:
        symbols = self._symbols
        self[phrase] = [its for its in self._grammar[phrase] if its.first is None or not its.first.isdisjoint(symbols)]
        return self[phrase]


class Chart:
    """Each phrase is tried once at each word, and only its cheapest ways to each end are kept."""

    def __init__(self, openings: Openings, shape: Shape, skipping: bool, steps: float = MOST_STEPS) -> None:
        self._steps = steps
        self._leaves = [
            {symbol: ends for symbol, ends in word if skipping or symbol not in _LAST_RESORT} for word in shape
        ]
        self._openings = [openings.at(frozenset(its)) for its in self._leaves]
        self._known: list[dict[str, Ways]] = [{} for _ in shape]

    def ends(self, phrase: str, at: int) -> Ways:
        """The ways to match a phrase from a word."""
        found = self._known[at][phrase] = {}
        for production in self._openings[at][phrase]:
            ways: Ways = {at: (production.cost, None, None)}
            for element in production.elements:
                ways = self._repeated(element, ways) if element.repeats else self._once(element, ways)
                if not ways:
                    break
            else:
                for end, way in ways.items():
                    _offer(found, end, way[0], (production, way))
        return found

    def _once(self, element: Element, ways: Ways) -> Ways:
        after = ways.copy() if element.optional else {}
        symbol, starting = element.symbol, self._openings if element.is_phrase else None
        for at, way in ways.items():
            if starting[at][symbol] if starting else symbol in self._leaves[at]:
                self._step(element, at, way, after)
        return after

    def _repeated(self, element: Element, ways: Ways) -> Ways:
        ways = ways.copy() if element.optional else self._once(element, ways)
        waiting, seen = sorted(ways), set(ways)
        while waiting:
            at = heappop(waiting)
            for end in self._step(element, at, ways[at], ways):
                if end not in seen:
                    seen.add(end)
                    heappush(waiting, end)
        return ways

    def _step(self, element: Element, at: int, way: Way, after: Ways) -> Ways | tuple[int, ...]:
        """Match an element at a word, and give the places where it can end."""
        if not element.is_phrase:
            places = self._leaves[at].get(element.symbol, ())
            for place, end in enumerate(places):
                price = _JUNK if element.symbol == "JUNK" else end > at
                _offer(after, end, way[0] + price, (way, element, at, end, place))
            return places
        ends = self._known[at].get(element.symbol)
        if ends is None:
            ends = self.ends(element.symbol, at)
        self._steps -= len(ends)
        if self._steps < 0:
            raise TooLong
        for end, inner in ends.items():
            if end > at or not (element.optional or element.repeats):
                _offer(after, end, way[0] + inner[0], (way, element, at, end, inner))
        return ends


def _offer(ways: Ways, end: int, cost: int, trail: Any) -> None:
    best = ways.get(end)
    if best is None or cost < best[0] - WINDOW:
        ways[end] = (cost, trail, None)
    elif cost < best[0]:
        ways[end] = (cost, trail, best)
    elif cost <= best[0] + WINDOW:
        ways[end] = (best[0], best[1], (cost, trail, best[2]))
