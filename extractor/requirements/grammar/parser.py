"""Groups some words as a phrase of the grammar: the cheapest way, and its rivals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from extractor.errors import LcxError
from extractor.requirements.grammar.chart import WINDOW, Chart, Openings, Shape, TooLong, Way
from extractor.requirements.grammar.lexicon import Lattice, Leaf, Lexicon
from extractor.requirements.grammar.notation import NotationError, compile_grammar
from extractor.requirements.rulebook import Rulebook

_MOST_WORDS = 220
_REMEMBERED = 1000  # shapes of sentence


@dataclass(slots=True, eq=False)
class Phrase:
    """Words[start:end], with what fills each of their roles, in order."""

    start: int
    end: int
    leaves: list[Leaf] = field(default_factory=list)
    roles: dict[str, list["Phrase"]] = field(default_factory=dict)
    name: str = ""  # of a lexicon entry, or the value that a rule gave
    _inside: list["Phrase"] | None = field(default=None, init=False, repr=False)

    def __contains__(self, role: str) -> bool:
        return bool(self.roles.get(role))

    def __getitem__(self, role: str) -> "Phrase":
        return self.roles[role][-1]

    def get(self, role: str) -> "Phrase | None":
        """The last that has a role, if any."""
        return found[-1] if (found := self.roles.get(role)) else None

    def all(self, role: str) -> list["Phrase"]:
        """Whatever has a role."""
        return self.roles.get(role, [])

    def names(self, role: str) -> list[str]:
        """The names of whatever has a role."""
        return [phrase.name for phrase in self.all(role)]

    def named(self, role: str) -> str:
        """The last name in a role, or ""."""
        return found[-1].name if (found := self.roles.get(role)) else ""

    def within(self, role: str) -> list["Phrase"]:
        """This phrase and those inside it that have a role filled."""
        if self._inside is None:
            self._inside = self._gathered([])
        return [self] * (role in self.roles) + [phrase for phrase in self._inside if role in phrase.roles]

    def _gathered(self, found: list["Phrase"]) -> list["Phrase"]:
        for phrases in self.roles.values():
            for phrase in phrases:
                if phrase.roles:
                    found.append(phrase)
                    phrase._gathered(found)
        return found


@dataclass(frozen=True, slots=True)
class Parse:
    """One grouping of some words, which costs `extra` more than the cheapest."""

    phrase: Phrase
    lattice: Lattice
    extra: int = 0
    rules: frozenset[str] = frozenset()  # of the grammar, that it uses
    _whole: Way | None = None
    _chosen: tuple[tuple[int, Way], ...] = ()
    _forks: tuple[Way, ...] = ()

    def rivals(self, most_extra: int = WINDOW) -> Iterator["Parse"]:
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
        elements = [e for its in self.grammar.values() for production in its for e in production.elements]
        self._symbols = {element.symbol for element in elements if not element.is_phrase}
        self.lexicon.words |= self._symbols
        self._openings = Openings(self.grammar)
        self._cheapest = lru_cache(_REMEMBERED)(self._find_cheapest)

    def parse(self, text: str, symbol: str = "sentence") -> Parse:
        """The text read whole if it can be, or else with words passed over, or else as figures among unread words."""
        lattice = self.lexicon.lattice(text)
        way = self._cheapest(self._shape(lattice), symbol) if len(lattice.spans) <= _MOST_WORDS else None
        return _grouped(way, lattice) if way else Parse(self._fragments(lattice), lattice)

    def _shape(self, lattice: Lattice) -> Shape:
        return tuple(
            tuple([(symbol, tuple([its.end for its in word[symbol]])) for symbol in word if symbol in self._symbols])
            for word in lattice.leaves
        )

    def _find_cheapest(self, shape: Shape, symbol: str) -> Way | None:
        for skipping in (False, True):
            try:
                if way := Chart(self._openings, shape, skipping).ends(symbol, 0).get(len(shape) - 1):
                    return way
            except TooLong:
                break
        return None

    def _fragments(self, lattice: Lattice) -> Phrase:
        """The longest figure at each place, and every other word as passed over."""
        whole, at = Phrase(0, len(lattice.spans)), 0
        chart = Chart(self._openings, self._shape(lattice), False, math.inf)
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


def _grouped(whole: Way, lattice: Lattice, chosen: tuple[tuple[int, Way], ...] = (), extra: int = 0) -> Parse:
    """The phrase that the cheapest ways make, except at the forks where another has been `chosen`."""
    grouping = _Grouping(lattice, dict(chosen))
    grouping.fill(phrase := Phrase(0, 0), whole, 0)
    if phrase.leaves:
        phrase.start, phrase.end = phrase.leaves[0].start, phrase.leaves[-1].end
    return Parse(phrase, lattice, extra, frozenset(grouping.rules), whole, chosen, tuple(grouping.forks))


@dataclass(slots=True)
class _Grouping:
    lattice: Lattice
    instead: dict[int, Way]
    forks: list[Way] = field(default_factory=list)
    rules: set[str] = field(default_factory=set)

    def _at_fork(self, way: Way) -> Any:
        if id(way) not in self.instead:
            self.forks.append(way)
        return self.instead.get(id(way), way)[1]

    def fill(self, outer: Phrase, way: Way, start: int) -> None:
        """A phrase with no role of its own hands its roles to the one around it."""
        production, last = self._at_fork(way) if way[2] else way[1]
        self.rules.add(production.source)
        steps = []
        while trail := self._at_fork(last) if last[2] else last[1]:
            last = trail[0]
            steps.append(trail)
        for _, element, at, end, matched in reversed(steps):
            inner = Phrase(at, end) if element.role else outer
            if element.is_phrase:
                self.fill(inner, matched, at)
            elif end > at:
                inner.leaves.append(self.lattice.leaves[at][element.symbol][matched])
            if element.role:
                inner.name = " ".join([leaf.name for leaf in inner.leaves])
                outer.roles.setdefault(element.role, []).append(inner)
                outer.leaves += inner.leaves
        for role, value in production.given:
            outer.roles.setdefault(role, []).append(Phrase(start, start, name=value))


@cache
def parser_for(rules: Rulebook) -> Parser:
    """One parser for each set of rules."""
    return Parser(rules)
