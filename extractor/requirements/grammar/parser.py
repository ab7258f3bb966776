"""Finds the cheapest way to read some words as a phrase of the grammar, in a bounded number of steps."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from heapq import heappop, heappush
from typing import Any

from extractor.errors import LcxError
from extractor.requirements.grammar.lexicon import Lattice, Leaf, Lexicon
from extractor.requirements.grammar.notation import Element, Grammar, NotationError, compile_grammar
from extractor.requirements.rulebook import Rulebook

_JUNK = 25  # what it costs to pass over a word
_MOST_STEPS = 150_000
_MOST_WORDS = 220

_WINDOW = 6  # a way that costs this much more than the cheapest is still kept

# The cost so far, the trail of what was matched, and the next cheapest way to the same place, if any.
Way = tuple[int, Any, Any]


@dataclass(slots=True, eq=False)
class Phrase:
    """Words[start:end], with what fills each of their roles, in order."""

    start: int
    end: int
    leaves: list[Leaf] = field(default_factory=list)
    roles: dict[str, list["Phrase"]] = field(default_factory=dict)
    name: str = ""  # of a lexicon entry, or the value that a rule gave
    rules: set[str] = field(default_factory=set)

    def __contains__(self, role: str) -> bool:
        return bool(self.roles.get(role))

    def __getitem__(self, role: str) -> "Phrase":
        return self.roles[role][-1]

    def get(self, role: str) -> "Phrase | None":
        """The last that has a role, if any."""
        return next(reversed(self.all(role)), None)

    def all(self, role: str) -> list["Phrase"]:
        """Whatever has a role."""
        return self.roles.get(role, [])

    def names(self, role: str) -> list[str]:
        """The names of whatever has a role."""
        return [phrase.name for phrase in self.all(role)]

    def named(self, role: str) -> str:
        """The last name in a role, or ""."""
        return self[role].name if role in self else ""

    def within(self, role: str) -> Iterator["Phrase"]:
        """This phrase and those inside it that have a role filled."""
        if role in self.roles:
            yield self
        for phrases in self.roles.values():
            for phrase in phrases:
                yield from phrase.within(role)


@dataclass(frozen=True, slots=True)
class Parse:
    """One grouping of some words, which costs `extra` more than the cheapest."""

    phrase: Phrase
    lattice: Lattice
    extra: int = 0
    _whole: Way | None = None
    _chosen: tuple[tuple[int, Way], ...] = ()
    _forks: tuple[Way, ...] = ()

    def rivals(self, most_extra: int = _WINDOW) -> Iterator["Parse"]:
        """The groupings that differ from this in one choice, cheapest first."""
        choices = []
        for fork in self._forks:
            other = fork[2]
            while other:
                choices.append((self.extra + other[0] - fork[0], id(fork), other))
                other = other[2]
        for extra, fork_id, other in sorted(choices, key=lambda choice: choice[0]):
            if extra <= most_extra and self._whole:
                yield _grouped(self._whole, self.lattice, (*self._chosen, (fork_id, other)), extra)


class _TooLong(Exception):
    pass


class Parser:
    """The lexicon and the grammar of one set of rules."""

    def __init__(self, rules: Rulebook) -> None:
        self.lexicon = Lexicon(rules)
        try:
            self.grammar = compile_grammar(
                {name: list(its) for name, its in rules.grammar.items()}, self.lexicon.symbols.__contains__
            )
        except NotationError as error:
            raise LcxError(f"{rules.grammar_files[error.source]}: rule “{error.source}”: {error}") from error
        elements = (e for its in self.grammar.values() for production in its for e in production.elements)
        self.lexicon.words |= {element.symbol for element in elements if not element.is_phrase}

    def parse(self, text: str, symbol: str = "sentence") -> Parse:
        """The text read whole if it can be, or else with words passed over, or else as figures among unread words."""
        lattice = self.lexicon.lattice(text)
        for skipping in (False, True) if len(lattice.spans) <= _MOST_WORDS else ():
            try:
                if way := _Chart(self.grammar, lattice, skipping).ends(symbol, 0).get(len(lattice.spans)):
                    return _grouped(way, lattice)
            except _TooLong:
                break
        return Parse(self._fragments(lattice), lattice)

    def _fragments(self, lattice: Lattice) -> Phrase:
        """The longest figure at each place, and every other word as passed over."""
        whole, at = Phrase(0, len(lattice.spans)), 0
        chart = _Chart(self.grammar, lattice, False, steps=-1)
        while at < whole.end:
            ways = chart.ends("fragment", at)
            if ways:
                part = _grouped(ways[max(ways)], lattice).phrase
                whole.roles.setdefault("part", []).append(part)
                whole.leaves += part.leaves
            else:
                whole.leaves.append(Leaf("JUNK", "", at, at + 1, ""))
            at = whole.leaves[-1].end
        return whole


class _Chart:
    """Each phrase is tried once at each word, and only its cheapest ways to each end are kept."""

    def __init__(self, grammar: Grammar, lattice: Lattice, skipping: bool, steps: int = _MOST_STEPS) -> None:
        self._grammar, self._steps = grammar, steps
        self._leaves = [its if skipping else {k: v for k, v in its.items() if k != "JUNK"} for its in lattice.leaves]
        self._known: dict[tuple[str, int], dict[int, Way]] = {}

    def ends(self, symbol: str, at: int) -> dict[int, Way]:
        found = self._known[symbol, at] = {}
        here = self._leaves[at]
        for production in self._grammar[symbol]:
            if production.first is not None and production.first.isdisjoint(here):
                continue
            ways: dict[int, Way] = {at: (production.cost, None, None)}
            for element in production.elements:
                ways = self._repeated(element, ways) if element.repeats else self._once(element, ways)
                if not ways:
                    break
            for end, way in ways.items():
                _offer(found, end, way[0], (production, way))
        return found

    def _once(self, element: Element, ways: dict[int, Way]) -> dict[int, Way]:
        after = dict(ways) if element.optional else {}
        for at, way in ways.items():
            self._step(element, at, way, after)
        return after

    def _repeated(self, element: Element, ways: dict[int, Way]) -> dict[int, Way]:
        ways = self._once(element, ways) if not element.optional else dict(ways)
        waiting, seen = sorted(ways), set(ways)
        while waiting:
            at = heappop(waiting)
            for end in self._step(element, at, ways[at], ways):
                if end not in seen:
                    seen.add(end)
                    heappush(waiting, end)
        return ways

    def _step(self, element: Element, at: int, way: Way, after: dict[int, Way]) -> Any:
        """Match an element at a word, and give the places where it can end."""
        if not element.is_phrase:
            leaves = self._leaves[at].get(element.symbol, ())
            for leaf in leaves:
                price = _JUNK if leaf.kind == "JUNK" else leaf.end > at
                _offer(after, leaf.end, way[0] + price, (way, element, at, leaf.end, leaf))
            return [leaf.end for leaf in leaves] if element.repeats else ()
        ends = self._known.get((element.symbol, at))
        if ends is None:
            ends = self.ends(element.symbol, at)
        if self._steps >= 0:
            self._steps -= len(ends)
            if self._steps < 0:
                raise _TooLong
        for end, inner in ends.items():
            if end > at or not (element.optional or element.repeats):
                _offer(after, end, way[0] + inner[0], (way, element, at, end, inner))
        return ends


def _offer(ways: dict[int, Way], end: int, cost: int, trail: Any) -> None:
    best = ways.get(end)
    if best is None or cost < best[0] - _WINDOW:
        ways[end] = (cost, trail, None)
    elif cost < best[0]:
        ways[end] = (cost, trail, best)
    elif cost <= best[0] + _WINDOW:
        ways[end] = (best[0], best[1], (cost, trail, best[2]))


def _grouped(whole: Way, lattice: Lattice, chosen: tuple[tuple[int, Way], ...] = (), extra: int = 0) -> Parse:
    """The phrase that the cheapest ways make, except at the forks where another has been `chosen`."""
    instead, forks, phrase = dict(chosen), [], Phrase(0, 0)

    def trail_of(way: Way) -> Any:
        if way[2] and id(way) not in instead:
            forks.append(way)
        return instead.get(id(way), way)[1]

    def fill(outer: Phrase, way: Way, start: int) -> None:
        """A phrase with no role of its own hands its roles to the one around it."""
        production, last = trail_of(way)
        phrase.rules.add(production.source)
        steps = []
        while trail := trail_of(last):
            last = trail[0]
            steps.append(trail[1:])
        for element, at, end, matched in reversed(steps):
            inner = Phrase(at, end) if element.role else outer
            if not isinstance(matched, Leaf):
                fill(inner, matched, at)
            elif end > at:
                inner.leaves.append(matched)
            if element.role:
                inner.name = " ".join(leaf.name for leaf in inner.leaves)
                outer.roles.setdefault(element.role, []).append(inner)
                outer.leaves += inner.leaves
        for role, value in production.given:
            outer.roles.setdefault(role, []).append(Phrase(start, start, name=value))

    fill(phrase, whole, 0)
    if phrase.leaves:
        phrase.start, phrase.end = phrase.leaves[0].start, phrase.leaves[-1].end
    return Parse(phrase, lattice, extra, whole, chosen, tuple(forks))


@cache
def parser_for(rules: Rulebook) -> Parser:
    """One parser for each set of rules."""
    return Parser(rules)
