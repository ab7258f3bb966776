"""The reference controller as one small public class, for an engineer's own test rig."""

import math
from collections.abc import Mapping

from extractor.brief import brief_of
from extractor.controller.building import chart_of
from extractor.controller.design import make_design
from extractor.controller.machine import Machine
from extractor.controller.plant import Clock
from extractor.crossings import one_crossing
from extractor.errors import LcxError
from extractor.facts.signals import OCCASIONAL, SIGNALS
from extractor.model import Order
from extractor.settings import Settings

_INPUTS = {"train": (*SIGNALS["train"], "announced"), "signal": ("danger",), "night": ("on", "off"), **OCCASIONAL}


class Controller:
    """An Order's controller, with the road open at time 0. Inputs and outputs are the signals and states of a log.

    Each timing stands at the middle of its range, unless `timings` gives it. `crossing` chooses among several.
    """

    def __init__(self, order: Order, timings: Mapping[str, float] | None = None, crossing: str | None = None) -> None:
        design = make_design(brief_of(one_crossing(order, crossing)), Settings())
        if design is None:
            raise LcxError(f"{order.source}: it describes no working of lights or barriers that lcx could read")
        self._ranges = design.timings
        for name, time in (timings or {}).items():
            if name not in design.timings or not 0 <= time < math.inf:
                raise LcxError(f"{name}: give a figure from 0 up, for any of {', '.join(design.timings)}")
        chosen = {name: round(sum(span) / 2, 2) for name, span in design.timings.items()} | dict(timings or {})
        self._clock = Clock()
        self._machine = Machine(chart_of(design), chosen.get, self._clock, lambda *row: None)
        self._machine.settle()

    @property
    def time(self) -> float:
        """Seconds since the start."""
        return self._clock.now

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        """The least and the greatest of each timing."""
        return dict(self._ranges)

    @property
    def outputs(self) -> dict[str, str]:
        """The state of each lamp, sounder, pair of barriers and signal."""
        return {signal: state for signal, state in self._machine.shown.items() if signal != "power"}

    def send(self, signal: str, state: str) -> None:
        """Give an input now, such as ("train", "approaching"), ("button", "lower") or ("mains", "failed")."""
        if state not in _INPUTS.get(signal, ()):
            raise LcxError(f"{signal}, {state}: not an input. Choose from: {', '.join(_INPUTS.get(signal, _INPUTS))}")
        self._machine.send(signal, state)
        self._clock.advance(0)

    def advance(self, seconds: float) -> None:
        """Let time pass."""
        if not 0 <= seconds < math.inf:
            raise LcxError(f"{seconds}: time can only go forward")
        self._clock.advance(seconds)
