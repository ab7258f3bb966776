"""One run: the trains, the driver and the signaller act out a scenario around the controller."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from extractor.controller.building import chart_of
from extractor.controller.chart import Chart
from extractor.controller.design import Design
from extractor.controller.machine import Machine
from extractor.controller.plant import Clock
from extractor.controller.scenarios import ROWS, Scenario, Step
from extractor.facts.rules import QUIET_HOURS, Rule
from extractor.facts.signals import DAY

CROSSING_TIME = 6.0
_MIDNIGHT = -43200.0  # every run starts at noon
_SIGNAL_TO_CROSSING = 4.0
_REACTION = 3.0
_SLOWNESS = 6.0
_AFTERMATH = 600.0  # long enough after the last event for every missed deadline to show
_EVENTS_FOR_A_STEP = 200  # a train's whole closure takes about 35
_LATEST = 1e8  # seconds: ten times the latest step that a scenario may have


@dataclass(frozen=True, slots=True)
class Run:
    """A run's log rows, the fault behind each row (or ""), and the timings that it turned out to need.

    `together` has each set of failure rules that were in force at once, with when. A run that never came to rest is
    `endless`, and `fighting` has the most failure rules that were in force at once.
    """

    rows: list[tuple[float, str, str]]
    causes: list[str]
    consulted: list[str]
    end: float
    together: dict[tuple[Rule, ...], float]
    endless: bool = False
    fighting: tuple[Rule, ...] = ()


def simulate(design: Design, scenario: Scenario, timings: Mapping[str, float], chart: Chart | None = None) -> Run:
    """Run a scenario, on the design's own chart or another. A timing that is not given stands at its least."""
    return _World(design, timings, chart or chart_of(design)).run(scenario)


class _World:
    def __init__(self, design: Design, timings: Mapping[str, float], chart: Chart) -> None:
        self.design, self.timings = design, timings
        self.clock = Clock()
        self.rows: list[tuple[float, str, str]] = []
        self.causes: list[str] = []
        self.consulted: dict[str, float] = {}
        self.together: dict[tuple[Rule, ...], float] = {}
        self.machine = Machine(chart, self.timing, self.clock, self.log)
        self.awaited: list[tuple[Callable[[], bool], Callable[[], None]]] = []
        self.cued: list[Step] = []

    def timing(self, name: str) -> float | None:
        if name not in self.consulted and name in self.design.timings:
            self.consulted[name] = self.timings.get(name, self.design.timings[name][0])
        return self.consulted.get(name)

    def run(self, scenario: Scenario) -> Run:
        self.log("train", "clear")
        if "driver's light" in self.design.features:
            self.log("driver", "running")
        self.machine.on_change = self.look_around
        self.cued = [step for step in scenario.steps if step.when]
        for step in (step for step in scenario.steps if not step.when):
            self.clock.after(step.at, partial(self.act, step.do))
        self.machine.settle()
        self.look_around(["open"])
        nights = self.keep_hours(max((step.at for step in scenario.steps), default=0) + _AFTERMATH)
        rested = self.clock.run(_EVENTS_FOR_A_STEP * (len(scenario.steps) + 1) + nights, _LATEST)
        known = (self.rows, self.causes, list(self.consulted))
        if rested and not self.machine.restless:
            return Run(*known, self.rows[-1][0] + _AFTERMATH, self.together)
        return Run(*known, self.clock.now, self.together, True, max(self.together, key=len, default=()))

    def keep_hours(self, until: float) -> int:
        """Tell the controller as each quiet period starts and ends, and say how many times that is."""
        rules = [rule for rule in self.design.brief.rules if rule.parameter == QUIET_HOURS][:1]
        changes = [
            (day + ((hour or 0) * 3600 + _MIDNIGHT) % DAY, state)
            for rule in rules
            for hour, state in ((rule.min, "on"), (rule.max, "off"))
            for day in range(0, int(until) + 1, DAY)
        ]
        for at, state in changes:
            self.clock.after(at, partial(self.machine.send, "night", state))
        return len(changes)

    def log(self, signal: str, state: str, cause: str = "") -> None:
        self.rows.append((round(self.clock.now, 3), signal, state))
        self.causes.append(cause)

    def happen(self, signal: str, state: str) -> None:
        self.log(signal, state)
        self.machine.send(signal, state)

    def look_around(self, entered: list[str]) -> None:
        """Fire the steps that wait on a state, and let whoever was waiting for something go on."""
        for step in [step for step in self.cued if step.when in entered]:
            self.cued.remove(step)
            self.clock.after(step.after, partial(self.act, step.do))
        for waiter in [waiter for waiter in self.awaited if waiter[0]()]:
            self.awaited.remove(waiter)
            self.clock.after(0, waiter[1])
        if self.machine.holds("fault.any"):
            self.together.setdefault(self.machine.rules_in_force(), round(self.clock.now, 3))

    def when(self, ready: Callable[[], bool], action: Callable[[], None]) -> None:
        self.awaited.append((ready, action))
        self.look_around([])

    def act(self, action: str) -> None:
        if action == "train":
            return self.announce()
        if action in ("slow barriers", "jam barriers"):
            self.machine.slowness = _SLOWNESS if action == "slow barriers" else math.inf
        if action == "train overruns":
            self.clock.after(_SIGNAL_TO_CROSSING, self.arrive)
        return self.leave() if action == "train sets back" else self.happen(*ROWS[action])

    def announce(self) -> None:
        """Where the road must stay open for a time or not open at all, a train is detected that much earlier."""
        ahead = self.timing("road_open.minimum")
        if ahead is None:
            return self.strike_in()
        self.machine.send("train", "announced")
        return self.clock.after(ahead, self.strike_in)

    def strike_in(self) -> None:
        if "automatic lowering" not in self.design.features:
            self.happen("button", "lower")
        self.happen("train", "approaching")
        warning = self.timing("warning.minimum") or 0
        if self.design.family != "full":
            return self.clock.after(warning, self.near_crossing)
        self.when(
            lambda: self.machine.state == "closed",
            lambda: self.clock.after(_REACTION, partial(self.happen, "button", "crossing_clear")),
        )
        return self.clock.after(max(0, warning - _SIGNAL_TO_CROSSING), self.reach_signal)

    def reach_signal(self) -> None:
        self.when(lambda: self.machine.holds("signal.clear"), lambda: self.clock.after(_REACTION, self.pass_signal))

    def pass_signal(self) -> None:
        if not self.machine.holds("signal.clear"):
            return self.reach_signal()
        self.machine.send("signal", "danger")
        return self.clock.after(_SIGNAL_TO_CROSSING, self.near_crossing)

    def near_crossing(self) -> None:
        """With no white light, the driver stops short and then goes on with caution."""
        if not self.machine.holds("driver.must_stop"):
            return self.arrive()
        if not self.machine.holds("driver.rolls_on"):
            self.log("driver", "stopped", "driver_light.missing")
        self.clock.after(_REACTION, lambda: self.log("driver", "cautious", "driver_light.missing"))
        self.clock.after(2 * _REACTION + CROSSING_TIME, lambda: self.log("driver", "running"))
        return self.clock.after(2 * _REACTION, self.arrive)

    def arrive(self) -> None:
        self.happen("train", "arrived")
        self.clock.after(CROSSING_TIME, self.leave)

    def leave(self) -> None:
        machine = self.machine
        self.happen("train", "clear")
        if not machine.holds("raises.itself") and machine.holds("train.clear") and machine.state != "open":
            self.clock.after(_REACTION, partial(self.happen, "button", "raise"))


def since_midnight(time: float) -> float:
    """A run's time, counted from the midnight before it."""
    return time - _MIDNIGHT
