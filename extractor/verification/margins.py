"""Figures that follow from an Order's limits: how much time is in hand, and how far out a train must be detected."""

from collections.abc import Iterator

from extractor.brief import first_value
from extractor.model import Margin, Order
from extractor.settings import Settings
from extractor.wording import figure

_CLOSING = ("amber.duration", "barrier.lower_delay", "barrier.lower_time")


def margins(order: Order, settings: Settings) -> tuple[Margin, ...]:
    """Each margin whose figures the Order states."""
    warning = first_value(order, "warning.minimum")
    least = warning and (warning.min or warning.nominal)
    return (*_time_in_hand(order, least, settings), *_strike_in(order, least)) if least else ()


def _time_in_hand(order: Order, warning: float, settings: Settings) -> Iterator[Margin]:
    steps = [
        *(first_value(order, name) for name in _CLOSING),
        *filter(None, [first_value(order, "exit_barrier.lower_time")]),
    ]
    stated = [step for step in steps if step and (step.max or step.nominal)]
    exact = [step.max or step.nominal or 0 for step in stated]
    loose = [settings.span(step.min, step.max, step.nominal)[1] or 0 for step in stated]
    ways = [
        ("", exact, "approximate figures taken exactly"),
        (", at the slowest", loose, settings.describe("approximately")),
    ]
    for name, times, note in ways[: 1 + (loose != exact)] if len(stated) == len(steps) else ():
        working = f"{figure(warning)} s of warning − {' − '.join(f'{figure(time)} s' for time in times)} ({note})"
        yield Margin(
            name=f"barriers down before the train{name}",
            value=round(warning - sum(times), 3),
            unit="s",
            working=working,
        )


def _strike_in(order: Order, warning: float) -> Iterator[Margin]:
    speeds = (
        v for r in order.requirements for v in r.values if v.parameter == "train.speed" and "failure" not in r.kinds
    )
    if speed := max((value.max or value.nominal or 0 for value in speeds), default=0):
        working = f"{figure(warning)} s at {figure(speed)} m/s"
        yield Margin(name="strike-in distance", value=round(warning * speed), unit="m", working=working)
