"""A log's times: plain seconds, times of day, or dates with times."""

import math
import re
from datetime import date, datetime, timedelta
from typing import Literal

from extractor.errors import Unreadable
from extractor.wording import MONTHS, figure

DateOrder = Literal["dmy", "mdy"]

_DAY = 86400
_STAMP = re.compile(
    r"\s*(?:(?:[A-Za-z]{3},? +)?(?P<date>\d{1,4}[-/. ]\w{1,9}[-/. ]\d{1,4})(?:T|,? +))?"
    r"(?P<hour>\d{1,2}):(?P<minute>[0-5]\d):(?P<second>[0-6]\d(?:[.,]\d+)?) ?(?P<half>[AaPp][Mm])? ?(?P<zone>Z"
    r"|UTC|GMT|[+-]\d\d:?\d\d)?\s*"
)


class Stamps:
    """Turns a log's times into seconds from its first day, and back. All of one log's times must be of one kind."""

    def __init__(self, order: DateOrder | None) -> None:
        self._order = order
        self._kind = ""
        self._days: dict[str, int] = {}
        self._first_day: date | None = None
        self._zone: int | None = None
        self._last = self._midnights = 0.0
        self.assumed_day_first = False

    def seconds(self, text: str) -> float:
        """The time that a cell gives."""
        if ":" not in text:
            try:
                seconds = float(text.replace(",", "."))
            except ValueError:
                seconds = math.nan
            if self._kind != "seconds" or not -1e11 < seconds < 1e11:
                self._settle("seconds" if -1e11 < seconds < 1e11 else "", text)
            return seconds
        found = _STAMP.fullmatch(text)
        kind = "" if not found or int(found["hour"]) > 23 else "dated" if found["date"] else "clock"
        if not found or kind != self._kind or not kind:
            self._settle(kind, text)
        assert found
        day, hour, minute, second, half, zone = found.groups()
        hours = int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour)
        seconds = hours * 3600 + int(minute) * 60 + float(second.replace(",", "."))
        if zone:
            seconds -= self._shift(zone)
        if day:
            return seconds + (self._days[day] if day in self._days else self._day(day))
        if self._last - seconds > _DAY * 0.75:  # a time of day, and midnight has passed
            self._midnights += _DAY
        self._last = seconds
        return seconds + self._midnights

    @property
    def midnight(self) -> float | None:
        """The time of a midnight, if the log has times of day."""
        return None if self._kind in ("seconds", "") else 0.0

    def show(self, seconds: float) -> str:
        """A time as the log would write it, in the time zone of its first row."""
        if self._kind in ("seconds", ""):
            return f"{figure(round(seconds, 3))} s"
        moment = datetime.combine(self._first_day or date.min, datetime.min.time()) + timedelta(
            seconds=round(seconds, 3)
        )
        return moment.isoformat(" ", "milliseconds")[0 if self._first_day else 11 :]

    def _settle(self, kind: str, text: str) -> None:
        if not kind:
            raise Unreadable(f"“{text.strip()[:40]}” is not a time: give seconds, hh:mm:ss, or a date and hh:mm:ss")
        if self._kind:
            raise Unreadable(f"“{text.strip()}” is written differently from the times above it")
        self._kind = kind

    def _shift(self, zone: str) -> int:
        offset = 0 if zone[0] not in "+-" else int(zone[0] + "1") * (int(zone[1:3]) * 3600 + int(zone[-2:]) * 60)
        self._zone = offset if self._zone is None else self._zone
        return offset - self._zone

    def _day(self, text: str) -> int:
        first, middle, last = re.split(r"[-/. ]", text)
        try:
            month = int(middle) if middle.isdigit() else MONTHS.index(middle[:3].lower()) + 1
            year, day = (int(first), int(last)) if len(first) == 4 else (int(last), int(first))
            if len(first) < 4 and middle.isdigit():
                day, month = (month, day) if self._order == "mdy" else (day, month)
                self.assumed_day_first |= self._order is None and day <= 12 and day != month
            named = date(year if year > 99 else year + (1900 if year >= 92 else 2000), month, day)
        except ValueError as error:
            raise Unreadable(f"“{text}” is not a date. If the month comes first, give --dates mdy") from error
        self._first_day = self._first_day or named
        self._days[text] = (named - self._first_day).days * _DAY
        return self._days[text]
