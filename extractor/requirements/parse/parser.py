"""Groups some words as a phrase of the grammar: the cheapest way, and its rivals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from extractor.errors import LcxError
from extractor.requirements.parse.chart import WINDOW, Chart, Openings, Shape, TooLong, Way
from extractor.requirements.parse.notation import NotationError, compile_grammar
from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.words.lexicon import Lattice, Leaf, lexicon_for

_MOST_WORDS = 220
_REMEMBERED = 1000  # shapes of sentence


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
        self.lexicon = lexicon_for(rules)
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

    def parse(self, lattice: Lattice, symbol: str = "sentence") -> Parse:
        """The words read whole if they can be, or else with some passed over, or else as figures among the rest."""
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
        chart = Chart(self._openings, self._shape(lattice), False, math.inf)
        parts: list[Phrase] = []
        leaves: list[Leaf] = []
        at = 0
        while at < len(lattice.spans):
            if ways := chart.ends("fragment", at):
                parts.append(_grouped(ways[max(ways)], lattice).phrase)
                leaves += parts[-1].leaves
            else:
                leaves.append(Leaf("JUNK", lattice.word(at), at, at + 1, lattice.word(at)))
            at = leaves[-1].end
        return Phrase(0, at, tuple(leaves), {"part": parts} if parts else {})


def _grouped(whole: Way, lattice: Lattice, chosen: tuple[tuple[int, Way], ...] = (), extra: int = 0) -> Parse:
    """The phrase that the cheapest ways make, except at the forks where another has been `chosen`."""
    grouping = _Grouping(lattice, dict(chosen))
    leaves, roles = grouping.matched(whole, 0)
    phrase = Phrase(leaves[0].start if leaves else 0, leaves[-1].end if leaves else 0, tuple(leaves), roles)
    return Parse(phrase, lattice, extra, frozenset(grouping.rules), whole, chosen, tuple(grouping.forks))


@dataclass(slots=True)
class _Grouping:
    lattice: Lattice
    instead: dict[int, Way]
    forks: list[Way] = field(default_factory=list)
    rules: set[str] = field(default_factory=set)

    def matched(self, way: Way, start: int) -> tuple[list[Leaf], dict[str, list[Phrase]]]:
        """The leaves of one way to match a phrase, and what fills each of its roles."""
        leaves: list[Leaf] = []
        roles: dict[str, list[Phrase]] = {}
        self._fill(leaves, roles, way, start)
        return leaves, roles

    def _at_fork(self, way: Way) -> Any:
        if id(way) not in self.instead:
            self.forks.append(way)
        return self.instead.get(id(way), way)[1]

    def _fill(self, leaves: list[Leaf], roles: dict[str, list[Phrase]], way: Way, start: int) -> None:
        """A phrase with no role of its own hands its roles to the one around it."""
        production, last = self._at_fork(way) if way[2] else way[1]
        self.rules.add(production.source)
        steps = []
        while trail := self._at_fork(last) if last[2] else last[1]:
            last = trail[0]
            steps.append(trail)
        for _, element, at, end, matched in reversed(steps):
            if element.is_phrase and not element.role:
                self._fill(leaves, roles, matched, at)
                continue
            if element.is_phrase:
                own, inner = self.matched(matched, at)
            else:
                own, inner = [self.lattice.leaves[at][element.symbol][matched]] if end > at else [], {}
            leaves += own
            if element.role:
                name = " ".join([leaf.name for leaf in own])
                roles.setdefault(element.role, []).append(Phrase(at, end, tuple(own), inner, name))
        for role, value in production.given:
            roles.setdefault(role, []).append(Phrase(start, start, name=value))


@cache
def parser_for(rules: Rulebook) -> Parser:
    """One parser for each set of rules."""
    return Parser(rules)
