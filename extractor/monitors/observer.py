"""Turns a log's rows into facts, such as "barriers.lowered" or "train.second".

Each fact is true, false or, until its signal is first seen, unknown. What has been seen is one small immutable value
and a log revisits few of them, so each step is worked out once and remembered. That is what makes long logs fast.
"""

from dataclasses import dataclass, field

from extractor.facts import LAMPS, OCCASIONAL, UPSETS, opposite, signal_of
from extractor.monitors.memory import Instant, Truth, remembered_facts

Rows = tuple[tuple[str, str], ...]
TIMER = "timer"  # a row that the judge adds when a fact has lasted too long; its state names the resulting fault

_REMEMBERED = 4000
_MOST_TRAINS = 5


@dataclass(slots=True, eq=False)
class Seen:
    """The state of a crossing as far as a log has shown it. `memory` holds what earlier rows left true."""

    states: dict[str, str]
    memory: frozenset[str]
    approaching: int
    on_crossing: int
    facts: frozenset[str]
    steps: dict[Rows, "Step"] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, eq=False)
class Step:
    """What one instant's rows did.

    `rose` has the facts that became true, and the trains and presses that came again.
    """

    before: frozenset[str]
    after: Seen
    rose: frozenset[str]
    changed: frozenset[str]


class Observer:
    """Steps from one `Seen` to the next. With `two_pairs`, "the barriers" are both pairs."""

    def __init__(self, two_pairs: bool) -> None:
        self._pairs = ("barrier", "exit_barrier") if two_pairs else ("barrier",)
        self._seen: dict[object, Seen] = {}
        self._steps = 0
        self.start = self._intern({}, set(), 0, 0)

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
        pulses: set[str] = set()
        for signal, state in sorted(rows, key=lambda row: row == ("train", "clear")):
            if signal == TIMER:
                memory.add(state)
            elif signal == "button":
                pulses.add(f"button.{state}")
            else:
                if signal == "train":
                    if state == "approaching" and "road.open" in seen.facts and states.get("train") == "clear":
                        approaching = on_crossing = 0  # a row was lost, or no train would still be counted
                    approaching, on_crossing = _count_trains(state, approaching, on_crossing)
                    if "train" in states or state == "overran":
                        pulses.add("train.passing" if state == "clear" else f"train.{state}")
                states[signal] = state
        if "train.passing" in pulses and "!train.present" in seen.facts and len(pulses) == 1:
            pulses.clear()  # a repeated "clear"
        plain = self._plain_facts(states, approaching, on_crossing)
        Instant(memory, plain, seen.facts, pulses, approaching + on_crossing).remember()
        after = self._intern(states, memory, approaching, on_crossing)
        rose = frozenset(
            fact
            for fact in after.facts - seen.facts
            if not seen.facts.isdisjoint((opposite(fact), f"{signal_of(fact)}.mixed"))
        )
        if "train.overran" in pulses:  # such a train never struck in
            rose -= {"train.approaching"}
        return Step(seen.facts, after, rose | pulses, (after.facts ^ seen.facts) | pulses)

    def _intern(self, states: dict[str, str], memory: set[str], approaching: int, on_crossing: int) -> Seen:
        key = (frozenset(states.items()), frozenset(memory), approaching, on_crossing)
        if key not in self._seen:
            truth = self._plain_facts(states, approaching, on_crossing)
            truth |= remembered_facts(truth, memory)
            facts = frozenset(name if true else f"!{name}" for name, true in truth.items())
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
        truth["red_lamps.failed"] |= truth["red_side.failed"]
        for name, its in (groups | singly).items():
            if (group := name.partition(":")[0]) in (*LAMPS, "audible"):
                truth |= _lamp_facts(name, its, truth)
            elif group in ("barrier", "exit_barrier"):
                truth |= _travel_facts(name, its, its)
        if all(pair in groups for pair in self._pairs):
            truth |= _travel_facts("barriers", groups["barrier"], [s for pair in self._pairs for s in groups[pair]])
        if "signal" in states:
            truth["signal.clear"] = states["signal"] == "clear"
        if "driver" in states:
            truth |= {f"driver.{state}": states["driver"] == state for state in ("stopped", "cautious")}
        if "train" in states:
            present = approaching + on_crossing
            truth |= {"train.approaching": approaching > 0, "train.arrived": on_crossing > 0}
            truth |= {"train.several": present > 1, "train.present": present > 0, "train.clear": not present}
            if "driver_light" in states:
                truth["driver_light.missing"] = approaching > 0 and not truth["driver_light.on"]
        return truth


def _lamp_facts(name: str, states: list[str], upsets: Truth) -> Truth:
    """Lights are on when all are, and off when all are. A signal whose reds are known to be out does not count."""
    lit = any(state != "off" for state in states)
    mixed = lit and "off" in states and not (name == "red" and upsets["red_lamps.failed"])
    truth = {f"{name}.mixed": mixed} | ({} if mixed else {f"{name}.on": lit})
    if name == "audible":
        truth["audible.fast"] = "fast" in states
    if name == "red":
        truth["red.showing"] = lit and not upsets["red_side.failed"] and not upsets["power.failed"]
        truth["red.proved"] = truth["red.showing"] and not mixed and not upsets["red_lamps.failed"]
    return truth


def _travel_facts(name: str, first: list[str], travel: list[str]) -> Truth:
    """Barriers are raised or lowered when all are, and moving or stopped when any is."""
    return {
        f"{name}.raised": set(travel) == {"raised"},
        f"{name}.lowered": set(travel) == {"lowered"},
        f"{name}.some_lowered": "lowered" in travel,
        f"{name}.lowering": "lowering" in travel,
        f"{name}.raising": "raising" in travel,
        f"{name}.stopped": "stopped" in travel,
        f"{name}.moving": "lowering" in travel or "raising" in travel,
        f"{name}.closing": set(first) <= {"lowering", "lowered"} and "raising" not in travel,
        f"{name}.opening": set(travel) <= {"raising", "raised"},
    }


def _count_trains(state: str, approaching: int, on_crossing: int) -> tuple[int, int]:
    if state in ("approaching", "overran"):
        return min(_MOST_TRAINS, max(approaching, 1) if state == "overran" else approaching + 1), on_crossing
    if state == "arrived":
        return max(0, approaching - 1), min(_MOST_TRAINS, on_crossing + 1)
    return (approaching, on_crossing - 1) if on_crossing else (max(0, approaching - 1), 0)
