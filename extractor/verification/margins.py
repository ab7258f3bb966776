"""Figures that follow from an Order's limits: how much time is in hand, and how far out a train must be detected."""

from extractor.brief import first_value
from extractor.model import Margin, Order
from extractor.settings import Settings
from extractor.wording import figure

_CLOSING = ("amber.duration", "barrier.lower_delay", "barrier.lower_time")


def margins(order: Order, settings: Settings) -> tuple[Margin, ...]:
    """Each margin whose figures the Order states."""
    warning = first_value(order, "warning.minimum")
    least = warning and (warning.min or warning.nominal)
    if not least:
        return ()
    found = []
    steps = [first_value(order, name) for name in _CLOSING] + list(
        filter(None, [first_value(order, "exit_barrier.lower_time")])
    )
    stated = [step for step in steps if step and (step.max or step.nominal)]
    if len(stated) == len(steps):
        exact = [step.max or step.nominal or 0 for step in stated]
        loose = [settings.span(step.min, step.max, step.nominal)[1] or 0 for step in stated]
        for name, times, note in (
            ("barriers down before the train", exact, "approximate figures taken exactly"),
            ("barriers down before the train, at the slowest", loose, settings.describe("approximately")),
        ):
            if times is exact or loose != exact:
                working = f"{figure(least)} s of warning − {' − '.join(f'{figure(time)} s' for time in times)} ({note})"
                found.append(Margin(name=name, value=round(least - sum(times), 3), unit="s", working=working))
    speeds = [
        v for r in order.requirements for v in r.values if v.parameter == "train.speed" and "failure" not in r.kinds
    ]
    if speed := max((value.max or value.nominal or 0 for value in speeds), default=0):
        working = f"{figure(least)} s at {figure(speed)} m/s"
        found.append(Margin(name="strike-in distance", value=round(least * speed), unit="m", working=working))
    return tuple(found)
