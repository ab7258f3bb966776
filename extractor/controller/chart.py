"""A statechart as data, and the pure part of its interpreter: what follows at once from some facts.

A guard is written as text. Facts with spaces between must all be so, "!" denies one, and "|" parts alternatives. The
empty guard always holds, and a fact that nothing defines or supplies, such as "never", is false.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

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


def facts_in(guard: str) -> list[str]:
    """The facts that a guard tests."""
    return [token.lstrip("!") for token in guard.split() if token != "|"]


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


class Logic:
    """Takes every transition that is due, each time the first in the chart's order."""

    def __init__(self, chart: Chart) -> None:
        self._chart = chart
        self._bits: dict[str, int] = {}
        self._compiled: dict[str, Compiled] = {}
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
        self.start = sum(self.bit(f"{name}.{region[0].source}") for name, region in chart.regions.items())
        self._settled: dict[int, Settled] = {}

    def bit(self, fact: str) -> int:
        """A fact's place in a set."""
        return self._bits.get(fact) or self._bits.setdefault(fact, 1 << len(self._bits))

    def _compile(self, guard: str) -> Compiled:
        if guard not in self._compiled:
            cases = [set(case.split()) for case in guard.split("|")]
            self._compiled[guard] = tuple(
                (sum(self.bit(f.lstrip("!")) for f in case), sum(self.bit(f) for f in case if f[0] != "!"))
                for case in cases
                if not any(f"!{fact}" in case for fact in case)
            )
        return self._compiled[guard]

    def choose(self, choices: Choices, true: int) -> str:
        """The first value whose guard holds, or ""."""
        return next((value for value, guard in choices if _holds(self._compile(guard), true)), "")

    def settle(self, base: int) -> Settled:
        """What follows from some states, inputs and finished waits."""
        return self._settled.get(base) or self._settled.setdefault(base, self._work_out(base))

    def _work_out(self, base: int) -> Settled:
        entered: list[tuple[str, str]] = []
        broken: set[str] = set()
        for _ in range(_MOST_TRANSITIONS):
            true = base
            for bit, guard in self._meanings:
                for tested, wanted in guard:
                    if true & tested == wanted:
                        true |= bit
                        break
            failed = [(fact, bit) for fact, bit, guard in self._waits if not _holds(guard, true)]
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
            {name: self.choose(choices, true) for name, choices in table.items()}
            for table in (self._chart.outputs, self._chart.drives)
        )
        running = frozenset(self._chart.waits.keys() - {fact for fact, _ in failed})
        return Settled(base, true, tuple(entered), running, frozenset(broken), outputs, drives, due is not None)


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
