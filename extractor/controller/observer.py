"""Turns a log's rows into facts, such as "barriers.lowered" or "train.second".

Each fact is true, false or, until its signal is first seen, unknown. What has been seen is one small immutable value
and a log revisits few of them, so each step is worked out once and remembered. That is what makes long logs fast.
"""

from dataclasses import dataclass, field

from extractor.facts import LAMPS, OCCASIONAL, opposite

Rows = tuple[tuple[str, str], ...]
TIMER = "timer"  # a row that the judge adds when a fact has lasted too long; its state names the resulting fault

_REMEMBERED = 4000
_MOST_TRAINS = 5
_FAULT_STATES = {
    "red_lamps.failed": ("red_lamps", "failed"),
    "red_side.failed": ("red_side", "failed"),
    "mains.failed": ("mains", "failed"),
    "power.failed": ("power", "failed"),
    "barrier_drive.failed": ("barrier_drive", "failed"),
    "detector.failed": ("detector", "failed"),
    "barrier.dislocated": ("boom", "dislocated"),
    "obstacle.detected": ("obstacle", "detected"),
    "platform.occupied": ("platform", "occupied"),
}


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
        _remember(memory, plain, seen.facts, pulses, approaching + on_crossing)
        after = self._intern(states, memory, approaching, on_crossing)
        rose = frozenset(fact for fact in after.facts - seen.facts if opposite(fact) in seen.facts) | pulses
        return Step(seen.facts, after, rose, (after.facts ^ seen.facts) | pulses)

    def _intern(self, states: dict[str, str], memory: set[str], approaching: int, on_crossing: int) -> Seen:
        key = (frozenset(states.items()), frozenset(memory), approaching, on_crossing)
        if key not in self._seen:
            truth = self._plain_facts(states, approaching, on_crossing)
            truth |= _remembered_facts(truth, memory)
            facts = frozenset(name if true else f"!{name}" for name, true in truth.items())
            self._seen[key] = Seen(states, frozenset(memory), approaching, on_crossing, facts)
        return self._seen[key]

    def _plain_facts(self, states: dict[str, str], approaching: int, on_crossing: int) -> dict[str, bool]:
        truth = {fact: states.get(signal) == state for fact, (signal, state) in _FAULT_STATES.items()}
        truth["red_lamps.failed"] |= truth["red_side.failed"]
        truth |= {f"{lamp}.on": states[lamp] != "off" for lamp in (*LAMPS, "audible") if lamp in states}
        if "audible" in states:
            truth["audible.fast"] = states["audible"] == "fast"
        if "red" in states:
            truth["red.showing"] = truth["red.on"] and not truth["red_side.failed"] and not truth["power.failed"]
            truth["red.proved"] = truth["red.showing"] and not truth["red_lamps.failed"]
        if "signal" in states:
            truth["signal.clear"] = states["signal"] == "clear"
        if "driver" in states:
            truth |= {f"driver.{state}": states["driver"] == state for state in ("stopped", "cautious")}
        if "train" in states:
            present = approaching + on_crossing
            truth |= {
                "train.approaching": approaching > 0,
                "train.arrived": on_crossing > 0,
                "train.several": present > 1,
            }
            truth |= {"train.present": present > 0, "train.clear": not present}
            if "driver_light" in states:
                truth["driver_light.missing"] = approaching > 0 and not truth["driver_light.on"]
        for name, pairs in (("barrier", ("barrier",)), ("exit_barrier", ("exit_barrier",)), ("barriers", self._pairs)):
            travel = [states.get(pair) for pair in pairs]
            if None not in travel:
                truth |= {
                    f"{name}.raised": set(travel) == {"raised"},
                    f"{name}.lowered": set(travel) == {"lowered"},
                    f"{name}.lowering": "lowering" in travel,
                    f"{name}.raising": "raising" in travel,
                    f"{name}.stopped": "stopped" in travel,
                    f"{name}.moving": "lowering" in travel or "raising" in travel,
                    f"{name}.closing": travel[0] in ("lowering", "lowered") and "raising" not in travel,
                    f"{name}.opening": set(travel) <= {"raising", "raised"},
                }
        return truth


def _count_trains(state: str, approaching: int, on_crossing: int) -> tuple[int, int]:
    if state in ("approaching", "overran"):
        return min(_MOST_TRAINS, max(approaching, 1) if state == "overran" else approaching + 1), on_crossing
    if state == "arrived":
        return max(0, approaching - 1), min(_MOST_TRAINS, on_crossing + 1)
    return (approaching, on_crossing - 1) if on_crossing else (max(0, approaching - 1), 0)


def _remember(memory: set[str], now: dict[str, bool], before: frozenset[str], pulses: set[str], trains: int) -> None:
    """Bring up to date the facts that depend on what came earlier."""

    def began(fact: str) -> bool:
        return now.get(fact, False) and f"!{fact}" in before

    def latch(name: str, on: object, off: object) -> None:
        if on:
            memory.add(name)
        elif off:
            memory.discard(name)

    lit = now.get("amber.on") or now.get("red.on")
    raised, lowered = now.get("barriers.raised"), now.get("barriers.lowered")
    # A dark gap between amber and red is a breach of its own, and does not end the warning.
    latch("warning.on", lit, "red.on" in before or "train.passing" in pulses or now["power.failed"])
    reopened = "warning.on" not in memory and raised is not False and not trains
    rising = began("barrier.raising")
    latch("amber.shown", now.get("amber.on"), now.get("barrier.closing") or reopened)
    latch("red.shown", now.get("red.on"), not trains)
    first_red = began("red.on") and ("amber.shown" in memory or "barrier.raised" in before)
    latch("red.closing", first_red, not now.get("red.on") or now.get("barrier.lowered"))
    for pair in ("barrier", "exit_barrier"):
        latch(
            f"{pair}.left_raised",
            began(f"{pair}.lowering") and f"{pair}.raised" in before,
            not now.get(f"{pair}.lowering"),
        )
    latch(
        "barriers.left_lowered",
        began("barriers.raising") and "barriers.lowered" in before,
        raised or began("barriers.lowering"),
    )
    latch("barriers.rising", rising, raised or began("barriers.lowering"))
    latch("barriers.descending", began("barriers.lowering") and not lowered, lowered or raised)
    latch("barriers.were_down", lowered, raised or began("barriers.lowering"))
    latch("train.overran", "train.overran" in pulses, "train.passing" in pulses)
    new_closure = began("amber.on") or (reopened and "train.passing" not in pulses)
    latch("train.passed", "train.passing" in pulses and not reopened, new_closure)
    latch("train.second", trains > 1 or (trains and "train.passed" in memory), new_closure)
    over = rising or (reopened and "warning.on" in before)
    for button in ("lower", "crossing_clear"):
        latch(f"button.{button}", f"button.{button}" in pulses, over)
    latch("button.raise", "button.raise" in pulses, raised or began("barriers.lowering"))
    latch("button.stop", "button.stop" in pulses, raised or lowered)
    latch(
        "button.local_lower",
        "button.local_lower" in pulses,
        began("barriers.raised") or (reopened and "warning.on" in before),
    )
    latch("button.local_raise", "button.local_raise" in pulses, raised)
    latch("closing.at_start", lit and not before & {"warning.on", "!warning.on"}, over)
    called = "button.lower" in pulses or "train.approaching" in pulses
    latch(
        "platform.waiting",
        began("platform.occupied") and "road.open" in before and not called,
        called or (reopened and "warning.on" in before),
    )
    halted = now.get("barriers.stopped") and "button.stop" not in memory
    incomplete = (
        halted or now["barrier_drive.failed"] or began("barriers.raising") or ("train.passing" in pulses and not trains)
    )
    latch("barriers.stuck_up", "barriers.descending" in memory and incomplete, "barriers.descending" not in memory)
    if "barriers.rising" not in memory:
        memory.discard("rise.overdue")
    if not memory & {"barriers.rising", "barriers.descending"}:
        memory.discard("movement.overdue")
    if not lowered or trains:
        memory.discard("rise.missed")


def _remembered_facts(now: dict[str, bool], memory: set[str]) -> dict[str, bool]:
    names = [f"button.{button}" for button in OCCASIONAL["button"]] + ["train.overran", "platform.waiting"]
    if "train.present" in now:
        names += ["train.passed", "train.second"]
    if "amber.on" in now or "red.on" in now:
        names += ["warning.on", "red.closing"]
    names += [f"{pair}.left_raised" for pair in ("barrier", "exit_barrier") if f"{pair}.raised" in now]
    if "barriers.raised" in now:
        names += ["barriers.left_lowered", "barriers.rising", "barriers.stuck_up", "rise.overdue", "movement.overdue"]
    truth = {name: name in memory for name in names}
    if "warning.on" in truth:
        truth["road.open"] = not truth["warning.on"] and now.get("barrier.raised", True)
    if "train.present" in now:
        by_hand = memory & {"button.lower", "button.local_lower", "platform.waiting", "closing.at_start"}
        truth["crossing.called"] = now["train.present"] or bool(by_hand) or now.get("signal.clear", False)
        closed = "barriers.were_down" in memory or ("barrier.raised" not in now and "red.shown" in memory)
        truth["train.second_due"] = closed and (
            now["train.several"] or (now["train.present"] and truth["train.passed"])
        )
    if "barriers.raised" in now:
        drive = now["barrier_drive.failed"]
        truth["barriers.travelling"] = (
            bool(memory & {"barriers.rising", "barriers.descending"}) and "button.stop" not in memory
        )
        held = any(now[fault] for fault in _FAULT_STATES if fault != "barrier_drive.failed") or now.get("signal.clear")
        down = now["barriers.lowered"] and not held and not now.get("train.present")
        truth["rise.ordered"] = down and ("button.raise" in memory or (drive and "train.passed" in memory))
        truth["rise.due"] = down and "train.passed" in memory
        truth["barriers.stuck_down"] = "rise.missed" in memory or ("barriers.rising" in memory and drive)
    return truth
