"""Finds each closure of the road in a stretch of a log, and how the crossing stood before its first rows."""

from dataclasses import dataclass

import numpy as np

from extractor.logs.changes import Mask
from extractor.logs.mapping import group_of
from extractor.logs.rows import Readings, Rows

# For each signal that shows a closure: its state at rest, and the state that it leaves that for.
RESTS = {
    "train": ("clear", "approaching"),
    **dict.fromkeys(("amber", "red", "audible"), ("off", "on")),
    **dict.fromkeys(("barrier", "exit_barrier"), ("raised", "lowering")),
}
_FIRST_TO_CHANGE = ("train", "amber", "audible")
_SCAN = 1.0  # seconds that a logger may take over its starting rows


@dataclass(frozen=True, slots=True)
class Closure:
    """From the first sign of a train until all is at rest. `doubt` says why it was not judged, if it was not."""

    start: float
    end: float
    doubt: str = ""


def closed(rows: Rows, readings: Readings) -> Mask:
    """Whether the road was closed once each row's instant was over."""
    shut = np.zeros(len(rows), np.bool_)
    signals = {signal for meaning in readings.meanings for signal, _ in meaning or () if group_of(signal) in RESTS}
    for signal in signals:
        states = [dict(meaning or ()).get(signal) for meaning in readings.meanings]
        own = np.array([state is not None for state in states])[rows.codes]
        active = np.array([state not in (None, RESTS[group_of(signal)][0]) for state in states])[rows.codes]
        latest = np.maximum.accumulate(np.where(own, np.arange(len(rows)), 0))
        shut |= active[latest]
    return shut[np.searchsorted(rows.times, rows.times, "right") - 1]


def spans(rows: Rows, shut: Mask) -> list[tuple[float, float]]:
    """When each closure began and ended."""
    edges = np.flatnonzero(np.diff(shut, prepend=False, append=False)).clip(max=len(rows) - 1)
    return list(zip(rows.times[edges[::2]].tolist(), rows.times[edges[1::2]].tolist(), strict=True))


def missing_starts(rows: Rows, readings: Readings) -> list[tuple[str, str]]:
    """Signals that were at rest, though no row says so, because their first row is a change.

    It is one if it comes after the starting rows, or if the log has none and opens as a closure does.
    """
    firsts: dict[str, tuple[float, str]] = {}
    for at in rows.firsts():
        for signal, state in readings.of(rows.codes[at]):
            if group_of(signal) in RESTS:
                firsts.setdefault(signal, (rows.times[at] - rows.times[0], state))
    leaving = {signal for signal, (_, state) in firsts.items() if state == RESTS[group_of(signal)][1]}
    early = {signal for signal, (after, _) in firsts.items() if after <= _SCAN}
    only_changes = early < firsts.keys() and all(its in leaving and group_of(its) in _FIRST_TO_CHANGE for its in early)
    return [(signal, RESTS[group_of(signal)][0]) for signal in sorted(leaving) if only_changes or signal not in early]
