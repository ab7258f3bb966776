"""Scenarios: the built-in ones, a user's own, and those that are generated to inject faults."""

import random
from collections.abc import Iterator
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Literal

import msgspec

from extractor.controller.design import Design
from extractor.controller.machine import TRANSITIONS
from extractor.errors import LcxError
from extractor.facts import OCCASIONAL
from extractor.files import read_yaml

# What a scenario can break and mend: the log's signal, its two states, the fault, and the feature that it needs.
_BREAKABLE = {
    ("fail red lamps", "restore red lamps"): ("red_lamps", "failed", "ok", "red_lamps.failed", ""),
    ("fail red side", "restore red side"): ("red_side", "failed", "ok", "red_side.failed", ""),
    ("fail mains", "restore mains"): ("mains", "failed", "ok", "mains.failed", ""),
    ("fail power", "restore power"): ("power", "failed", "ok", "power.failed", ""),
    ("jam barriers", "restore barriers"): ("barrier_drive", "failed", "ok", "barrier_drive.failed", "barriers"),
    ("slow barriers", "restore barriers"): ("barrier_drive", "failed", "ok", "barrier_drive.failed", "barriers"),
    ("dislocate barrier", "refit barrier"): ("boom", "dislocated", "ok", "barrier.dislocated", "barriers"),
    ("place obstacle", "remove obstacle"): ("obstacle", "detected", "clear", "obstacle.detected", "obstacle detection"),
    ("fail detector", "restore detector"): ("detector", "failed", "ok", "detector.failed", "obstacle detection"),
}
FAULT_ACTIONS = {
    action: (signal, state, fault)
    for actions, (signal, *states, fault, _) in _BREAKABLE.items()
    for action, state in zip(actions, states, strict=True)
}
ACTIONS = (
    "train",
    "train overruns",
    "train enters platform",
    "switch off automatic raising",
    *(f"press {button.replace('_', ' ')}" for button in OCCASIONAL["button"]),
    *FAULT_ACTIONS,
)
_MENDED = 500.0


class Step(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """Something that happens `at` a time, or `after` some seconds from `when` the controller first enters a state."""

    do: str
    at: float = 0
    when: str = ""
    after: float = 0


class Scenario(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """A story to run. It suits a design that has every feature in `needs`."""

    steps: tuple[Step, ...]
    name: str = ""
    about: str = ""
    needs: tuple[str, ...] = ()
    version: Literal[1] = 1


@cache
def _built_in() -> tuple[Scenario, ...]:
    return read_yaml(Path(str(resources.files("extractor.controller"))) / "scenarios.yaml", tuple[Scenario, ...])


def scenarios_for(design: Design) -> list[Scenario]:
    """The built-in scenarios that suit a design."""
    return [scenario for scenario in _built_in() if design.features.issuperset(scenario.needs)]


def load_scenario(path: Path, design: Design) -> Scenario:
    """A user's scenario, or an error that names the step at fault."""
    scenario = read_yaml(path, Scenario)
    for place, step in enumerate(scenario.steps, 1):
        if step.do not in ACTIONS:
            raise LcxError(f"{path}: step {place}: “{step.do}” is not an action. Choose from: {', '.join(ACTIONS)}")
        if step.when and step.when not in states_of(design):
            raise LcxError(
                f"{path}: step {place}: “{step.when}” is not one of this crossing's states: "
                f"{', '.join(states_of(design))}"
            )
        if not (0 <= step.at < 1e7 and 0 <= step.after < 1e7) or (step.at if step.when else step.after):
            raise LcxError(f"{path}: step {place}: give `at`, or `when` and `after`, in seconds from 0 to 10,000,000")
    return msgspec.structs.replace(scenario, name=scenario.name or path.stem)


def states_of(design: Design) -> list[str]:
    """The states that a design can be in."""
    absent = {
        "open": {"lowering", "lowering exit", "closed", "rising", "stopped"},
        "half": {"lowering exit"},
        "full": set(),
    }[design.family]
    if design.family == "half" and not any(rule.effect == "!barriers.moving" for rule in design.responses):
        absent = absent | {"stopped"}
    return [state for state in TRANSITIONS if state not in absent and (state != "amber" or "amber" in design.features)]


def _faults_of(design: Design) -> list[tuple[str, str]]:
    return [actions for actions, (*_, feature) in _BREAKABLE.items() if not feature or feature in design.features]


def _recovery(design: Design, mend: str, at: float) -> tuple[Step, ...]:
    """Mend the fault and, where barriers can be left stopped, have the signaller raise them."""
    stoppable = "stopped" in states_of(design)
    return (Step(mend, at), *[Step("press raise", at + 100)] * stoppable)


def injections(design: Design) -> Iterator[Scenario]:
    """Each fault in each phase of a closure, mended later and followed by another train."""
    for breaks, mends in _faults_of(design):
        for state in (state for state in states_of(design) if state != "stopped"):
            steps = (
                Step("train", 10),
                Step(breaks, when=state, after=0.5),
                *_recovery(design, mends, _MENDED),
                Step("train", _MENDED + 200),
            )
            yield Scenario(steps, name=f"inject: {breaks}")


def random_scenario(design: Design, chance: random.Random) -> Scenario:
    """Up to three trains at any spacing, and perhaps one fault at any moment."""
    times = [10.0]
    for _ in range(chance.randrange(3)):
        times.append(round(times[-1] + chance.uniform(8, 70), 1))
    steps = [Step("train", time) for time in times]
    if chance.random() < 0.5:
        breaks, mends = chance.choice(_faults_of(design))
        steps += [Step(breaks, round(chance.uniform(1, times[-1] + 45), 1)), *_recovery(design, mends, _MENDED)]
    return Scenario(tuple(steps), name="random")
