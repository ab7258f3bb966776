"""Puts a log's times on one scale of seconds, and shows them again as the log would."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np
from numpy.typing import NDArray

from extractor.errors import LcxError
from extractor.facts.signals import DAY, HOUR
from extractor.logs.stamps import EXCEL_EPOCH
from extractor.wording import figure

Times = NDArray[np.float64]
_START = datetime(1970, 1, 1)
_EPOCH_SECONDS = (6e8, 5e9)  # from 1989 to 2128


@dataclass(frozen=True, slots=True)
class Clock:
    """`kind` is seconds, clock or dated. A dated log's second 0 is `origin` seconds after 1970 began."""

    kind: str
    origin: float = 0
    zone: tzinfo = UTC

    def show(self, seconds: float) -> str:
        """A time as the log would write it."""
        if self.kind == "seconds":
            return f"{figure(round(seconds, 3))} s"
        moment = _START + timedelta(seconds=round(self.local(seconds), 3))
        return moment.isoformat(" ", "milliseconds")[0 if self.kind == "dated" else 11 :]

    def local(self, seconds: float) -> float:
        """A time as the clocks at the crossing had it, in seconds from a midnight."""
        moment = (_START + timedelta(seconds=self.origin + seconds)).replace(tzinfo=UTC)
        return self.origin + seconds + (moment.astimezone(self.zone).utcoffset() or timedelta()).total_seconds()


def zone_named(name: str) -> tzinfo:
    """A time zone, or an error."""
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise LcxError(f"“{name}” is not a time zone. Give a name such as Europe/London") from error


def fixed_zone(offset: int) -> tzinfo:
    """The zone that is always so many seconds ahead of UTC."""
    return timezone(timedelta(seconds=offset))


def scaled(numbers: Times) -> tuple[str, Times]:
    """What plain numbers count, and the same in seconds. Day numbers are told by steps too fine to be seconds."""
    low, high = numbers.min(), numbers.max()
    for name, per_second in (("epoch seconds", 1), ("epoch milliseconds", 1000)):
        if _EPOCH_SECONDS[0] * per_second < low and high < _EPOCH_SECONDS[1] * per_second:
            return name, numbers / per_second
    steps = np.diff(np.unique(numbers))
    if len(steps) and np.median(steps) < 0.01 and np.abs(numbers - numbers.round(3)).max() > 1e-7:
        if low > EXCEL_EPOCH and high < 80_000:
            return "Excel day numbers", ((numbers - EXCEL_EPOCH) * DAY).round(3)
        if low >= 0 and high < 2:
            return "Excel times of day", (numbers * DAY).round(3)
    return "seconds", numbers


def over_midnights(times: Times) -> Times:
    """Times of day, oldest first, with a day added at each midnight."""
    return times + DAY * np.cumsum(np.diff(times, prepend=times[0]) < -0.75 * DAY)


def in_utc(times: Times, zone: tzinfo) -> Times:
    """Local times, oldest first. An hour that comes twice is the first until the times run back."""
    quarters, which = np.unique(times // 900, return_inverse=True)

    def offsets(fold: int) -> Times:
        moments = ((_START + timedelta(seconds=900 * its)).replace(tzinfo=zone, fold=fold) for its in quarters.tolist())
        return np.array([(its.utcoffset() or timedelta()).total_seconds() for its in moments])[which]

    used, second = offsets(0), offsets(1)
    for at in np.flatnonzero((np.diff(times) < 0) & (used > second)[1:]) + 1:
        again = (np.arange(len(times)) >= at) & (times < times[at] + 2 * HOUR)
        used = np.where(again, second, used)
    return times - used


def is_clock_change(before: float, after: float, kind: str) -> bool:
    """Whether a step between two local times looks like the clocks going forward or back, in the small hours."""
    night = kind != "seconds" and max(before % DAY, after % DAY) < 3.5 * HOUR
    sunday = kind != "dated" or (_START + timedelta(seconds=after)).weekday() == 6
    return night and sunday and (HOUR <= after - before < 2 * HOUR or -HOUR <= after - before < 0)
