"""Runs a statechart in time: it takes inputs, keeps the chart's timers, moves the booms and records what is shown."""

import math
from collections.abc import Callable
from functools import partial

from extractor.controller.chart import Chart
from extractor.controller.plant import Boom, Clock, Timer
from extractor.facts.rules import Rule
from extractor.facts.signals import ANGLE, OCCASIONAL

_MOST_ROUNDS = 20  # of the booms' answering the chart, and the chart the booms, in one instant
_ANGLES = ("red.off_angle", "audible.off_angle")
_DIRECTIONS = {"up": 1, "down": -1, "still": 0}


class Machine:
    """`record` is given each change of an output, with the fault behind it. A `restless` machine never settled."""

    def __init__(
        self,
        chart: Chart,
        timings: Callable[[str], float | None],
        clock: Clock,
        record: Callable[[str, str, str], None],
    ) -> None:
        self.chart, self._logic, self._timings, self._record = chart, chart.logic, timings, record
        self.on_change: Callable[[list[str]], None] = lambda entered: None
        self.state = "open"
        self.shown: dict[str, str] = {"power": "ok"}
        self.slowness = math.inf  # how many times as long the booms take while their drive has failed
        self.restless = False
        self._base = self._true = self._logic.start
        self._counts = dict.fromkeys(("announced", "approaching", "at_signal", "arrived"), 0)
        self._timers = {fact: Timer(clock) for fact in chart.waits}
        self._running: frozenset[str] = frozenset()
        self._booms = {
            name: Boom(clock, self._moved, self._marks if name == "barrier" else tuple) for name in chart.drives
        }
        self._driven: object = None
        self._sensed: dict[str, str] = {}
        self._sense()

    def holds(self, fact: str) -> bool:
        """Whether one of the chart's facts is so."""
        return bool(self._true & self._logic.bit(fact))

    def rules_in_force(self) -> tuple[Rule, ...]:
        """The failure rules that now command the crossing."""
        return tuple(rule for bit, rule in self._logic.answers if self._true & bit)

    def send(self, signal: str, state: str) -> None:
        """Take an input, in the words of a log. ("signal", "danger") is a train's passing the protecting signal."""
        if signal in ("train", "signal"):
            self._count(state)
        elif signal != "button":
            self._set(f"input.{signal}", state == OCCASIONAL.get(signal, ("on",))[0])
        pulses = signal in ("train", "button") or (signal, state) == ("platform", "occupied")
        self.settle(self._logic.bit(f"pulse.{signal if signal == 'platform' else state}") if pulses else 0)

    def _count(self, state: str) -> None:
        counts = self._counts
        changes = {
            "announced": {"announced": 1},
            "approaching": {"announced": -1, "approaching": 1, "at_signal": 1},
            "danger": {"at_signal": -1},
            "overran": {"approaching": 1},
            "arrived": {"approaching": -1, "arrived": 1},
            "clear": {"arrived" if counts["arrived"] else "approaching": -1},
        }
        for name, by in changes[state].items():
            counts[name] = max(0, counts[name] + by)
        counts["at_signal"] = min(counts["at_signal"], counts["approaching"])
        present = counts["approaching"] + counts["arrived"]
        for name, count in {**counts, "present": present, "several": present > 1}.items():
            self._set(f"train.{name}", bool(count))
        if state in ("overran", "clear"):
            self._set("train.overrunning", state == "overran")

    def _set(self, fact: str, true: bool) -> None:
        bit = self._logic.bit(fact)
        self._base = self._base | bit if true else self._base & ~bit

    def settle(self, pulse: int = 0) -> None:
        """Take every transition that is due, drive the booms, and show the result."""
        entered: list[str] = []
        for _ in range(_MOST_ROUNDS):
            settled = self._logic.settle(self._base | pulse)
            self._base, self._true = settled.base & ~pulse, settled.true
            entered += [state.replace("_", " ") for region, state in settled.entered if region == "sequence"]
            self._keep_time(settled.running, settled.broken)
            moved = self._drive_all(settled.drives)
            if moved:
                self._sense()
            elif not pulse:
                break
            pulse = 0
        self.restless |= settled.restless or moved
        self.state = entered[-1] if entered else self.state
        for signal, state in (*((name, boom.state) for name, boom in self._booms.items()), *settled.outputs.items()):
            if self.shown.get(signal) != state:
                self.shown[signal] = state
                self._record(signal, state, self._logic.cause(signal, self._true))
        self.on_change(entered)

    def _keep_time(self, running: frozenset[str], broken: frozenset[str]) -> None:
        stopped = self._running & broken
        if not stopped and running == self._running:
            return
        for fact in stopped:
            self._timers[fact].cancel()
        for fact in sorted(running - (self._running - stopped)):
            time = self.chart.waits[fact].time
            self._timers[fact].start(
                (self._timings(time) or 0) if isinstance(time, str) else time, partial(self._expire, fact)
            )
        self._running = running

    def _expire(self, fact: str) -> None:
        self._set(fact, True)
        self.settle()

    def _drive_all(self, drives: dict[str, str]) -> bool:
        """Say whether any boom's state changed. None does if the same orders have been obeyed already."""
        orders = (drives, self.holds("input.barrier_drive"), self.slowness)
        if orders == self._driven:
            return False
        self._driven = orders
        return any([self._drive(name, way) for name, way in drives.items()])  # noqa: C419 - drive them all

    def _drive(self, name: str, way: str) -> bool:
        """Send a boom on its way, and say whether its state changed."""
        boom, slowness = self._booms[name], self.slowness if self.holds("input.barrier_drive") else 1
        direction = _DIRECTIONS[way] if slowness < math.inf else 0
        own, was = "barrier.raise_time" if direction > 0 else f"{name}.lower_time", boom.state
        boom.move(direction, lambda: slowness * (self._timings(own) or self._timings("barrier.lower_time") or 0))
        return boom.state != was

    def _marks(self) -> list[float]:
        return [angle for angle in map(self._timings, _ANGLES) if angle is not None]

    def _sense(self) -> None:
        """Tell the chart how each boom stands."""
        for name, boom in self._booms.items():
            if (was := self._sensed.get(name)) != boom.state:
                self._set(f"{name}.{was or boom.state}", False)
                self._set(f"{name}.{boom.state}", True)
                self._sensed[name] = boom.state
        first = self._booms.get("barrier")
        for name in _ANGLES:
            mark = self._timings(name) if first and first.state == "raising" else None
            self._set(name, first is not None and mark is not None and first.angle >= mark - 1e-6)

    def _moved(self, at_mark: bool) -> None:
        if at_mark:
            self._record(ANGLE, f"{self._booms['barrier'].angle:.1f}", "")
        self._sense()
        self.settle()
