"""Turns a log's rows into facts, such as "barriers.lowered" or "train.second".

Each fact is true, false or, until its signal is first seen, unknown. What has been seen is one small immutable value
and a log revisits few of them, so each step is worked out once and remembered. That is what makes long logs fast.
"""

from dataclasses import dataclass, field

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AUDIBLE,
    AUTOMATIC_RAISING,
    BARRIERS,
    DRIVER_LIGHT,
    POWER,
    RAISED_INDICATION,
    RED,
    RED_LAMPS,
    RED_SIDE,
    ROAD,
    SIGNAL,
    TRAIN,
)
from extractor.facts.signals import LAMPS, OCCASIONAL, UPSETS
from extractor.monitors.memory import Instant, Truth, remembered_facts

Rows = tuple[tuple[str, str] | Fact, ...]  # a fact among them is a fault that a timer has brought about

_REMEMBERED = 4000
_MOST_TRAINS = 5
_WAY_TO = {"lowered": "lowering", "raised": "raising"}


@dataclass(slots=True, eq=False)
class Seen:
    """The state of a crossing as far as a log has shown it. `memory` holds what earlier rows left true."""

    states: dict[str, str]
    memory: frozenset[Fact]
    approaching: int
    on_crossing: int
    facts: frozenset[Fact]
    steps: dict[Rows, "Step"] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, eq=False)
class Step:
    """What one instant's rows did.

    `rose` has the facts that became true, and the trains and presses that came again. `skipped` has the
    movements that must have come between two rows, as when raised barriers are next seen lowered.
    """

    before: frozenset[Fact]
    after: Seen
    rose: frozenset[Fact]
    changed: frozenset[Fact]
    skipped: frozenset[Fact]


class Observer:
    """Steps from one `Seen` to the next. With `two_pairs`, "the barriers" are both pairs."""

    def __init__(self, two_pairs: bool) -> None:
        self._pairs = ("barrier", "exit_barrier") if two_pairs else ("barrier",)
        self._seen: dict[object, Seen] = {}
        self._steps = 0
        self.start = self._intern({}, set(), 0, 0, self._plain_facts({}, 0, 0))

    def step(self, seen: Seen, rows: Rows) -> Step:
        """The effect of rows that share a time. Their order among themselves does not matter."""
        step = seen.steps.get(rows)
        if step is None:
            self._steps += 1
            if self._steps > _REMEMBERED:
                for known in self._seen.values():
                    known.steps.clear()
                self._seen, self._steps = {None: self.start}, 0
            step = seen.steps[rows] = self._work_out(seen, rows)
        return step

    def _work_out(self, seen: Seen, rows: Rows) -> Step:
        states, memory = dict(seen.states), set(seen.memory)
        approaching, on_crossing = seen.approaching, seen.on_crossing
        pulses: set[Fact] = set()
        memory.update(row for row in rows if isinstance(row, Fact))
        for signal, state in sorted(
            (r for r in rows if isinstance(r, tuple)), key=lambda row: row == ("train", "clear")
        ):
            if signal == "button":
                pulses.add(Fact(signal, state))
                continue
            if signal == "train":
                if state == "approaching" and ROAD.open in seen.facts and states.get("train") == "clear":
                    approaching = on_crossing = 0  # a row was lost, or no train would still be counted
                approaching, on_crossing = _count_trains(state, approaching, on_crossing)
                if "train" in states or state == "overran":
                    pulses.add(TRAIN.passing if state == "clear" else Fact(signal, state))
            states[signal] = state
        if TRAIN.passing in pulses and ~TRAIN.present in seen.facts and len(pulses) == 1:
            pulses.clear()  # a repeated "clear"
        plain = self._plain_facts(states, approaching, on_crossing)
        Instant(memory, plain, seen.facts, pulses, approaching + on_crossing).remember()
        after = self._intern(states, memory, approaching, on_crossing, plain)
        rose = _became_true(seen.facts, after.facts)
        if TRAIN.overran in pulses:  # such a train never struck in
            rose -= {TRAIN.approaching}
        skipped = _skipped(seen.facts, rose)
        return Step(seen.facts, after, rose | pulses, (after.facts ^ seen.facts) | pulses | skipped, skipped)

    def _intern(
        self, states: dict[str, str], memory: set[Fact], approaching: int, on_crossing: int, plain: Truth
    ) -> Seen:
        key = (frozenset(states.items()), frozenset(memory), approaching, on_crossing)
        if key not in self._seen:
            truth = plain | remembered_facts(plain, memory)
            facts = frozenset([fact if true else ~fact for fact, true in truth.items()])
            self._seen[key] = Seen(states, frozenset(memory), approaching, on_crossing, facts)
        return self._seen[key]

    def _plain_facts(self, states: dict[str, str], approaching: int, on_crossing: int) -> Truth:
        groups: dict[str, list[str]] = {}
        for name, state in states.items():
            groups.setdefault(name.partition(":")[0], []).append(state)
        # Where some are named, the rest are one more, with no name.
        named = {name.partition(":")[0] for name in states if ":" in name}
        singly = {name + ":" * (":" not in name): [s] for name, s in states.items() if name.partition(":")[0] in named}
        truth = {fact: OCCASIONAL[signal][0] in groups.get(signal, ()) for signal, fact in UPSETS.items()}
        truth[AUTOMATIC_RAISING.on] = "on" in groups.get(AUTOMATIC_RAISING.on.signal, ())  # it is never assumed
        truth[RED_LAMPS.failed] |= truth[RED_SIDE.failed]
        for name, its in (groups | singly).items():
            if (group := name.partition(":")[0]) in (*LAMPS, "audible"):
                truth |= _lamp_facts(name, its, truth)
            elif group in ("barrier", "exit_barrier"):
                truth |= _travel_facts(name, its, its)
        if all(pair in groups for pair in self._pairs):
            truth |= _travel_facts("barriers", groups["barrier"], [s for pair in self._pairs for s in groups[pair]])
        if BARRIERS.raised in truth:
            truth[RAISED_INDICATION.given] = truth[BARRIERS.raised] and states.get("raised_indicator") != "off"
        if "signal" in states:
            truth[SIGNAL.clear] = states["signal"] == "clear"
        if "driver" in states:
            truth |= {Fact("driver", state): states["driver"] == state for state in ("stopped", "cautious")}
        if "train" in states:
            present = approaching + on_crossing
            truth |= {TRAIN.approaching: approaching > 0, TRAIN.arrived: on_crossing > 0}
            truth |= {TRAIN.several: present > 1, TRAIN.present: present > 0, TRAIN.clear: not present}
            if "driver_light" in states:
                truth[DRIVER_LIGHT.missing] = approaching > 0 and not truth[DRIVER_LIGHT.on]
        return truth


def _became_true(before: frozenset[Fact], after: frozenset[Fact]) -> frozenset[Fact]:
    """What is first seen to be so has not become so."""
    return frozenset(fact for fact in after - before if ~fact in before or fact.in_state("mixed") in before)


def _skipped(before: frozenset[Fact], rose: frozenset[Fact]) -> frozenset[Fact]:
    ways = (fact.in_state(_WAY_TO[fact.state]) for fact in rose if fact.true and fact.state in _WAY_TO)
    return frozenset(way for way in ways if ~way in before)


def _lamp_facts(name: str, states: list[str], upsets: Truth) -> Truth:
    """Lights are on when all are, and off when all are. A signal whose reds are known to be out does not count."""
    lit = any(state != "off" for state in states)
    mixed = lit and "off" in states and not (name == "red" and upsets[RED_LAMPS.failed])
    truth = {Fact.logged(name, "mixed"): mixed} | ({} if mixed else {Fact.logged(name, "on"): lit})
    if name == "audible":
        truth[AUDIBLE.fast] = "fast" in states
    if name == "red":
        truth[RED.showing] = lit and not upsets[RED_SIDE.failed] and not upsets[POWER.failed]
        truth[RED.proved] = truth[RED.showing] and not mixed and not upsets[RED_LAMPS.failed]
    return truth


def _travel_facts(name: str, first: list[str], travel: list[str]) -> Truth:
    """Barriers are raised or lowered when all are, and moving or stopped when any is."""
    truth = {
        "raised": set(travel) == {"raised"},
        "lowered": set(travel) == {"lowered"},
        "some_lowered": "lowered" in travel,
        "lowering": "lowering" in travel,
        "raising": "raising" in travel,
        "stopped": "stopped" in travel,
        "moving": "lowering" in travel or "raising" in travel,
        "closing": set(first) <= {"lowering", "lowered"} and "raising" not in travel,
        "opening": set(travel) <= {"raising", "raised"},
    }
    return {Fact.logged(name, state): true for state, true in truth.items()}


def _count_trains(state: str, approaching: int, on_crossing: int) -> tuple[int, int]:
    if state in ("approaching", "overran"):
        return min(_MOST_TRAINS, max(approaching, 1) if state == "overran" else approaching + 1), on_crossing
    if state == "arrived":
        return max(0, approaching - 1), min(_MOST_TRAINS, on_crossing + 1)
    return (approaching, on_crossing - 1) if on_crossing else (max(0, approaching - 1), 0)
