"""One run: the trains, the driver and the signaller act out a scenario around the controller."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from extractor.controller.design import Design
from extractor.controller.machine import Controller
from extractor.controller.plant import Clock
from extractor.controller.scenarios import FAULT_ACTIONS, Scenario, Step
from extractor.model import Behaviour

CROSSING_TIME = 6.0
_SIGNAL_TO_CROSSING = 4.0
_REACTION = 3.0
_SLOWNESS = 6.0
_AFTERMATH = 600.0  # long enough after the last event for every missed deadline to show
_EVENTS_FOR_A_STEP = 150  # a train's whole closure takes about 25
_LATEST = 1e8  # seconds: ten times the latest step that a scenario may have


@dataclass(frozen=True, slots=True)
class Run:
    """A run's log rows, the fault behind each row (or ""), and the timings that it turned out to need.

    A run that never came to rest is `endless`, and `fighting` has the failure rules that were then in force.
    """

    rows: list[tuple[float, str, str]]
    causes: list[str]
    consulted: list[str]
    end: float
    endless: bool = False
    fighting: tuple[Behaviour, ...] = ()


def simulate(design: Design, scenario: Scenario, timings: Mapping[str, float]) -> Run:
    """Run a scenario. A timing that is not given stands at its least."""
    return World(design, timings).run(scenario)


class World:
    """Everything around one controller, for one run."""

    def __init__(
        self, design: Design, timings: Mapping[str, float], machine: Callable[..., Controller] = Controller
    ) -> None:
        self.design, self.timings = design, timings
        self.clock = Clock()
        self.rows: list[tuple[float, str, str]] = []
        self.causes: list[str] = []
        self.consulted: dict[str, float] = {}
        self.controller = machine(design, self.timing, self.clock, self.output)
        self.awaited: list[tuple[Callable[[], bool], Callable[[], None]]] = []
        self.state = ""
        self.cued: list[Step] = []

    def timing(self, name: str) -> float:
        if name not in self.consulted:
            self.consulted[name] = self.timings.get(name, self.design.timings[name][0])
        return self.consulted[name]

    def run(self, scenario: Scenario) -> Run:
        self.log("train", "clear")
        if "driver's light" in self.design.features:
            self.log("driver", "running")
        self.controller.on_change = self.look_around
        self.cued = [step for step in scenario.steps if step.when]
        for step in (step for step in scenario.steps if not step.when):
            self.clock.after(step.at, partial(self.act, step.do))
        self.controller.settle()
        if self.clock.run(_EVENTS_FOR_A_STEP * (len(scenario.steps) + 1), _LATEST):
            return Run(self.rows, self.causes, list(self.consulted), self.rows[-1][0] + _AFTERMATH)
        return Run(self.rows, self.causes, list(self.consulted), self.clock.now, True, self.controller.barrier_rules())

    def log(self, signal: str, state: str, cause: str = "") -> None:
        self.rows.append((round(self.clock.now, 3), signal, state))
        self.causes.append(cause)

    def output(self, signal: str, state: str, cause: str) -> None:
        """Record what the controller shows."""
        self.log(signal, state, cause)

    def look_around(self) -> None:
        """Fire the steps that wait on a state, and let whoever was waiting for something go on."""
        if self.controller.state != self.state:
            self.state = self.controller.state
            for step in [step for step in self.cued if step.when == self.state]:
                self.cued.remove(step)
                self.clock.after(step.after, partial(self.act, step.do))
        for waiter in [waiter for waiter in self.awaited if waiter[0]()]:
            self.awaited.remove(waiter)
            self.clock.after(0, waiter[1])

    def when(self, ready: Callable[[], bool], action: Callable[[], None]) -> None:
        self.awaited.append((ready, action))
        self.look_around()

    def act(self, action: str) -> None:
        controller = self.controller
        if action in FAULT_ACTIONS:
            signal, state, fault = FAULT_ACTIONS[action]
            controller.slowness = (
                _SLOWNESS if action == "slow barriers" else 1 if signal == "barrier_drive" else controller.slowness
            )
            self.log(signal, state)
            controller.set_fault(fault, state not in ("ok", "clear"))
        elif action.startswith("press "):
            self.press(action.removeprefix("press ").replace(" ", "_"))
        elif action == "switch off automatic raising":
            controller.automatic_raising = False
        elif action == "train enters platform":
            self.log("platform", "occupied")
            controller.platform_occupied()
        elif action == "train overruns":
            self.log("train", "overran")
            controller.trains += 1
            controller.set_fault("train.overran", True)
            self.clock.after(_SIGNAL_TO_CROSSING, self.arrive)
        else:
            self.announce()

    def press(self, button: str) -> None:
        self.log("button", button)
        self.controller.press(button)

    def announce(self) -> None:
        """Where the road must stay open for a time or not open at all, a train is detected that much earlier."""
        if "road_open.minimum" not in self.design.timings:
            return self.strike_in()
        self.controller.announced += 1
        return self.clock.after(self.timing("road_open.minimum"), partial(self.strike_in, 1))

    def strike_in(self, announced: int = 0) -> None:
        controller = self.controller
        if "automatic lowering" not in self.design.features:
            self.press("lower")
        self.log("train", "approaching")
        controller.announced -= announced
        full = self.design.family == "full"
        controller.at_signal += full
        controller.strike_in()
        if not full:
            return self.clock.after(self.timing("warning.minimum"), self.near_crossing)
        self.when(
            lambda: controller.state == "closed",
            lambda: self.clock.after(_REACTION, partial(self.press, "crossing_clear")),
        )
        return self.clock.after(max(0, self.timing("warning.minimum") - _SIGNAL_TO_CROSSING), self.reach_signal)

    def reach_signal(self) -> None:
        self.when(
            lambda: self.controller.shown.get("signal") == "clear",
            lambda: self.clock.after(_REACTION, self.pass_signal),
        )

    def pass_signal(self) -> None:
        if self.controller.shown.get("signal") != "clear":
            return self.reach_signal()
        self.controller.at_signal -= 1
        self.controller.settle()
        return self.clock.after(_SIGNAL_TO_CROSSING, self.arrive)

    def near_crossing(self) -> None:
        """With no white light, the driver stops short and then goes on with caution."""
        if "driver's light" not in self.design.features or self.controller.shown.get("driver_light") == "on":
            return self.arrive()
        self.log("driver", "stopped", "driver_light.missing")
        self.clock.after(_REACTION, lambda: self.log("driver", "cautious", "driver_light.missing"))
        self.clock.after(2 * _REACTION + CROSSING_TIME, lambda: self.log("driver", "running"))
        return self.clock.after(2 * _REACTION, self.arrive)

    def arrive(self) -> None:
        self.log("train", "arrived")
        self.controller.train_arrived()
        self.clock.after(CROSSING_TIME, self.leave)

    def leave(self) -> None:
        controller = self.controller
        self.log("train", "clear")
        controller.faults.discard("train.overran")
        controller.train_clear()
        if not controller.automatic_raising and not controller.trains and controller.state != "open":
            self.clock.after(_REACTION, partial(self.press, "raise"))
