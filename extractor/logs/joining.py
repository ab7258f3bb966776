"""Joins the tables of one log into stretches that have no gap."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from extractor.facts.signals import HOUR
from extractor.logs.rows import Rows

LONGEST_JOINT = 60  # seconds from one file's last row to the next one's first; any longer is a gap


def joined(parts: Sequence[tuple[Rows, bool]]) -> list[Rows]:
    """Stretches, oldest first. Rows that two parts share count once. A part marked True has the repeated hour."""
    stretches: list[Rows] = []
    for rows, apart in sorted(parts, key=lambda its: (its[0].times[0] + HOUR * its[1], -len(its[0]))):
        last = stretches[-1] if stretches else None
        if apart or last is None or rows.times[0] - last.times[-1] > LONGEST_JOINT or _disagree(last, rows):
            stretches.append(rows)
        else:
            stretches[-1] = _merged(last, rows)
    return stretches


def _disagree(first: Rows, second: Rows) -> bool:
    """Whether both tell of the same channels in one period, at quite different times. They are not one record."""
    start, end = max(first.times[0], second.times[0]), min(first.times[-1], second.times[-1])
    one, other = (its[(its.times >= start) & (its.times <= end)] for its in (first, second))
    return bool(np.isin(one.codes, other.codes).any() and not np.isin(one.times, other.times).any())


def _merged(first: Rows, second: Rows) -> Rows:
    shared = first[int(np.searchsorted(first.times, second.times[0])) :]
    known = Counter(zip(shared.times.tolist(), shared.codes.tolist(), strict=True))
    overlap = second[: int(np.searchsorted(second.times, first.times[-1], "right"))]
    new = np.ones(len(second), np.bool_)
    for at, row in enumerate(zip(overlap.times.tolist(), overlap.codes.tolist(), strict=True)):
        if known[row]:
            known[row] -= 1
            new[at] = False
    second = second[new]
    both = Rows(
        np.concatenate((first.times, second.times)),
        np.concatenate((first.codes, second.codes)),
        np.concatenate((first.tables, second.tables)),
        np.concatenate((first.lines, second.lines)),
    )
    return both[np.argsort(both.times, kind="stable")]
