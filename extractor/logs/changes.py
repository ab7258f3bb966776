"""Leaves only the rows that say something new: a scan repeats every state, and two contacts tell of one boom."""

import numpy as np
from numpy.typing import NDArray

from extractor.facts.signals import ANGLE, OCCASIONAL
from extractor.logs.mapping import PULSES, plain
from extractor.logs.rows import Readings, Rows

Mask = NDArray[np.bool_]
_FEWEST_SCANS = 10


def repeats(rows: Rows, readings: Readings) -> tuple[Mask, list[float]]:
    """Which rows only repeat a state, and when a train's row was taken as one though it could be a second train."""
    names = [plain(channel) for channel, _ in readings.written]
    signals = [meaning[0][0] if meaning else "" for meaning in readings.meanings]
    same_reading = _same_as_last(rows, _numbered(names), rows.codes.astype(np.int64))
    same_state = _same_as_last(rows, _numbered(signals), _numbered(readings.meanings)[rows.codes])
    steady = np.array([its not in ("", ANGLE, *PULSES) for its in signals])[rows.codes]
    idle = same_reading & same_state & steady
    polled = (same_reading & steady).sum() > max(_FEWEST_SCANS, steady.sum() / 2)
    in_a_scan = np.isin(rows.times, rows.times[idle]) | polled
    repeated = idle | (same_reading & in_a_scan & np.array([its != ANGLE for its in signals])[rows.codes])
    trains = np.flatnonzero(np.array([its == "train" for its in signals])[rows.codes] & ~repeated)
    doubtful = _lone_repeats(rows, trains, same_reading, readings) if same_reading[trains].any() else []
    repeated[doubtful] = True
    return repeated, rows.times[doubtful].tolist()


def _numbered(keys: list[str] | list[tuple[tuple[str, str], ...] | None]) -> NDArray[np.int64]:
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys])


def _same_as_last(rows: Rows, groups: NDArray[np.int64], values: NDArray[np.int64]) -> Mask:
    order = np.argsort(groups[rows.codes], kind="stable")
    same = np.zeros(len(rows), np.bool_)
    same[order[1:]] = values[order[1:]] == values[order[:-1]]
    return same


def _lone_repeats(rows: Rows, trains: NDArray[np.intp], same_reading: Mask, readings: Readings) -> list[int]:
    """A second `approaching` is a second train, unless it came with another signal's row and that train never does."""
    steps = np.diff(rows.times, prepend=np.nan, append=np.nan)
    others = np.ones(len(rows) + 2, np.bool_)
    others[trains + 1] = False
    accompanied = ((steps[:-1] == 0) & others[:-2]) | ((steps[1:] == 0) & others[2:])
    found: list[int] = []
    doubted: list[int] = []
    counts = dict.fromkeys(("approaching", "arrived", "clear", "overran"), 0)
    for at in trains.tolist():
        state = readings.of(rows.codes[at])[0][1]
        if state == "approaching" and counts["clear"] >= counts["approaching"]:
            found += doubted
            doubted, counts = [], dict.fromkeys(counts, 0)
        if state == "approaching" and counts["approaching"] and same_reading[at] and accompanied[at]:
            doubted.append(at)
            continue
        counts[state] += 1
        if doubted and counts[state] > counts["approaching"]:
            doubted.pop(0)
            counts["approaching"] += 1
    return found + doubted


def open_contacts(rows: Rows, readings: Readings) -> Mask:
    """The first row of an up or down contact that is open only because the boom rests at its other end."""
    mask = np.zeros(len(rows), np.bool_)
    firsts: dict[str, int] = {}
    for at in rows.firsts():
        firsts.setdefault(plain(readings.written[rows.codes[at]][0]), at)
    said = {at: set(readings.of(rows.codes[at])) for at in firsts.values()}
    for at, meaning in said.items():
        resting = {
            its for other, states in said.items() if abs(rows.times[other] - rows.times[at]) <= 1 for its in states
        }
        ends = {(signal, {"raising": "raised", "lowering": "lowered"}.get(state)) for signal, state in meaning}
        mask[at] = not resting.isdisjoint(ends)
    return mask


class Twins:
    """Several channels for one signal. A fault on any is a fault, and otherwise it changes only when all have."""

    def __init__(self, combined: dict[str, list[str]]) -> None:
        self._states = {signal: dict.fromkeys(names, "") for signal, names in combined.items()}

    def state(self, signal: str, channel: str, state: str) -> str | None:
        """The signal's state once a channel has changed, or None if they disagree."""
        if plain(channel) not in (states := self._states.get(signal, {})):
            return state
        states[plain(channel)] = state
        known = set(states.values()) - {""}
        if signal in OCCASIONAL and OCCASIONAL[signal][0] in known:
            return OCCASIONAL[signal][0]
        return state if len(known) == 1 else None
