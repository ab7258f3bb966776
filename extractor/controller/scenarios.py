"""Scenarios: the built-in ones, a user's own, and those that are generated to inject faults."""

import random
from collections.abc import Iterator
from functools import cache
from importlib import resources
from itertools import permutations
from pathlib import Path
from typing import Literal

import msgspec

from extractor.controller.building import chart_of
from extractor.controller.design import Design
from extractor.errors import LcxError
from extractor.facts.signals import OCCASIONAL
from extractor.files import read_yaml

# What a scenario can break and mend: the log's signal, and the feature that it needs.
_BREAKABLE = {
    ("fail red lamps", "restore red lamps"): ("red_lamps", ""),
    ("fail red side", "restore red side"): ("red_side", ""),
    ("fail mains", "restore mains"): ("mains", ""),
    ("fail power", "restore power"): ("power", ""),
    ("jam barriers", "restore barriers"): ("barrier_drive", "barriers"),
    ("slow barriers", "restore barriers"): ("barrier_drive", "barriers"),
    ("dislocate barrier", "refit barrier"): ("boom", "barriers"),
    ("place obstacle", "remove obstacle"): ("obstacle", "obstacle detection"),
    ("fail detector", "restore detector"): ("detector", "obstacle detection"),
}
# The log row that each action makes.
ROWS = {
    "train": ("train", "approaching"),
    "train strikes in and waits": ("train", "approaching"),
    "train sets back": ("train", "clear"),
    "train overruns": ("train", "overran"),
    "train enters platform": ("platform", "occupied"),
    "switch off automatic raising": ("automatic_raising", "off"),
    "switch on automatic raising": ("automatic_raising", "on"),
    "switch off automatic lower": ("automatic_lower", "off"),
    "cancel route": ("route", "unset"),
    **{f"press {button.replace('_', ' ')}": ("button", button) for button in OCCASIONAL["button"]},
    **{
        action: (signal, state)
        for actions, (signal, _) in _BREAKABLE.items()
        for action, state in zip(actions, OCCASIONAL[signal], strict=True)
    },
}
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
        if step.do not in ROWS:
            raise LcxError(f"{path}: step {place}: “{step.do}” is not an action. Choose from: {', '.join(ROWS)}")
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
    return [state.replace("_", " ") for state in chart_of(design).states("sequence")]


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


def pairs(design: Design) -> Iterator[Scenario]:
    """Each fault with each other a second later: with the road open, under the red lights, and on the way down."""
    phases = [state for state in ("open", "red", "lowering") if state in states_of(design)]
    faults = [actions for actions in _faults_of(design) if actions[0] not in ("slow barriers", "fail red side")]
    for (first, mend_first), (second, mend_second) in permutations(faults, 2):
        for state in phases:
            steps = (Step("train", 10), Step(first, when=state, after=0.5), Step(second, when=state, after=1.5))
            ending = (Step(mend_first, _MENDED), *_recovery(design, mend_second, _MENDED))
            yield Scenario((*steps, *ending), name=f"pair: {first}, {second}")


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
