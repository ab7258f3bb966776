"""A statechart as data, and the pure part of its interpreter: what follows at once from some facts.

A guard is written as text. Facts with spaces between must all be so, "!" denies one, and "|" parts alternatives. The
empty guard always holds, and a fact that nothing defines or supplies, such as "never", is false.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from extractor.facts.rules import Rule

NEVER = "never"
_MOST_TRANSITIONS = 200  # in one instant
Choices = tuple[tuple[str, str], ...]  # a value and its guard; the first that holds is taken
Compiled = tuple[tuple[int, int], ...]  # for each alternative, the facts that it tests and those that it wants


@dataclass(frozen=True, slots=True)
class Transition:
    """A way from one state of a region to another."""

    source: str
    target: str
    guard: str


@dataclass(frozen=True, slots=True)
class Wait:
    """It is over once its guard has held without a break for `time`: the name of a timing, or seconds."""

    guard: str
    time: str | float


@dataclass(frozen=True, eq=False)
class Chart:
    """Regions that run side by side. Each starts in its first state, and is in the fact "region.state".

    `meanings` name guards, and `waits` are facts too. `outputs` are what is shown, `drives` how each boom is to go, and
    `causes` the fault that commands an output. `words` say a fact in English, and `answers` are the failure rules, by
    the fact that each is in force.
    """

    regions: Mapping[str, tuple[Transition, ...]]
    meanings: Mapping[str, str]
    waits: Mapping[str, Wait]
    outputs: Mapping[str, Choices]
    drives: Mapping[str, Choices]
    causes: Mapping[str, Choices] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)
    answers: Mapping[str, Rule] = field(default_factory=dict)

    def edited(self, meanings: Mapping[str, str], waits: Mapping[str, Wait], drives: Mapping[str, Choices]) -> "Chart":
        """A chart with some meanings changed, and more waits and booms. In a guard, "fact~" is its old meaning."""
        kept = {f"{fact}~": self.meanings.get(fact, NEVER) for fact in meanings}
        return replace(
            self,
            meanings={**self.meanings, **kept, **meanings},
            waits={**self.waits, **waits},
            drives={**self.drives, **drives},
        )

    def states(self, region: str) -> list[str]:
        """A region's states, in the order in which they are first left."""
        return list(dict.fromkeys(its.source for its in self.regions[region]))

    @cached_property
    def logic(self) -> "Logic":
        """Its interpreter, which remembers what it has worked out."""
        return Logic(self)


@lru_cache(maxsize=5000)
def facts_in(guard: str) -> tuple[str, ...]:
    """The facts that a guard tests."""
    return tuple(token.lstrip("!") for token in guard.split() if token != "|")


def either(guards: Iterable[str]) -> str:
    """A guard that holds when any of some do."""
    return " | ".join(guards) or NEVER


@dataclass(frozen=True, slots=True)
class Settled:
    """Where one instant leaves a chart. `base` and `true` are sets of facts, as bits; only `true` has the meanings.

    `running` has the waits whose guards hold, and `broken` those whose guards failed on the way.
    """

    base: int
    true: int
    entered: tuple[tuple[str, str], ...]
    running: frozenset[str]
    broken: frozenset[str]
    outputs: dict[str, str]
    drives: dict[str, str]
    restless: bool


class _Bits(dict[str, int]):
    def __missing__(self, fact: str) -> int:
        return self.setdefault(fact, 1 << len(self))


class Logic:
    """Takes every transition that is due, each time the first in the chart's order."""

    def __init__(self, chart: Chart) -> None:
        self._all_waits = frozenset(chart.waits)
        self.bit = _Bits().__getitem__  # a fact's place in a set
        self._meanings = [(self.bit(fact), self._compile(chart.meanings[fact])) for fact in _in_order(chart.meanings)]
        self._waits = [(fact, self.bit(fact), self._compile(wait.guard)) for fact, wait in chart.waits.items()]
        self._transitions = [
            (
                self.bit(f"{name}.{its.source}"),
                self.bit(f"{name}.{its.target}"),
                self._compile(its.guard),
                (name, its.target),
            )
            for name, region in chart.regions.items()
            for its in region
        ]
        self._outputs, self._drives, self._causes = (
            {name: [(value, self._compile(guard)) for value, guard in choices] for name, choices in table.items()}
            for table in (chart.outputs, chart.drives, chart.causes)
        )
        self.answers = [(self.bit(fact), rule) for fact, rule in chart.answers.items()]
        self.start = sum(self.bit(f"{name}.{region[0].source}") for name, region in chart.regions.items())
        self._implied: dict[int, tuple[int, list[tuple[str, int]]]] = {}
        self._settled: dict[int, Settled] = {}

    def _compile(self, guard: str) -> Compiled:
        bit = self.bit
        return tuple([(sum(map(bit, tested)), sum(map(bit, wanted))) for tested, wanted in _cases(guard)])

    def cause(self, output: str, true: int) -> str:
        """The fault that commands an output, or ""."""
        return _first(self._causes.get(output, []), true)

    def settle(self, base: int) -> Settled:
        """What follows from some states, inputs and finished waits."""
        return self._settled.get(base) or self._settled.setdefault(base, self._work_out(base))

    def _implications(self, true: int) -> tuple[int, list[tuple[str, int]]]:
        """Some facts with the meanings that follow from them, and the waits whose guards then fail."""
        for bit, guard in self._meanings:
            for tested, wanted in guard:
                if true & tested == wanted:
                    true |= bit
                    break
        return true, [(fact, bit) for fact, bit, guard in self._waits if not _holds(guard, true)]

    def _work_out(self, base: int) -> Settled:
        entered: list[tuple[str, str]] = []
        broken: set[str] = set()
        for _ in range(_MOST_TRANSITIONS):
            true, failed = self._implied.get(base) or self._implied.setdefault(base, self._implications(base))
            broken.update(fact for fact, _ in failed)
            if undone := sum(bit for _, bit in failed) & base:
                base -= undone
                continue
            due = next((its for its in self._transitions if its[0] & true and _holds(its[2], true)), None)
            if due is None:
                break
            base = base - due[0] + due[1]
            entered.append(due[3])
        outputs, drives = (
            {name: _first(its, true) for name, its in table.items()} for table in (self._outputs, self._drives)
        )
        running = self._all_waits.difference([fact for fact, _ in failed])
        return Settled(base, true, tuple(entered), running, frozenset(broken), outputs, drives, due is not None)


@lru_cache(maxsize=5000)  # a wrong chart shares nearly all its guards with the right one
def _cases(guard: str) -> tuple[tuple[frozenset[str], frozenset[str]], ...]:
    """For each alternative that can hold, the facts that it tests and those that it wants."""
    return tuple(
        (frozenset(fact.lstrip("!") for fact in case), frozenset(fact for fact in case if fact[0] != "!"))
        for case in (set(its.split()) for its in guard.split("|"))
        if not any(f"!{fact}" in case for fact in case)
    )


def _first(choices: list[tuple[str, Compiled]], true: int) -> str:
    for value, guard in choices:
        for tested, wanted in guard:
            if true & tested == wanted:
                return value
    return ""


def _holds(guard: Compiled, true: int) -> bool:
    for tested, wanted in guard:  # noqa: SIM110 - a generator takes twice as long, and this is the innermost loop
        if true & tested == wanted:
            return True
    return False


def _in_order(meanings: Mapping[str, str]) -> list[str]:
    """Each meaning after those that it tests. One that comes round to itself finds itself false."""
    ordered: list[str] = []
    met: set[str] = set()

    def visit(fact: str) -> None:
        if fact in meanings and fact not in met:
            met.add(fact)
            for other in facts_in(meanings[fact]):
                visit(other)
            ordered.append(fact)

    for fact in meanings:
        visit(fact)
    return ordered
