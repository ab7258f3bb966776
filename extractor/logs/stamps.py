"""Reads a log's times: plain numbers, times of day, or dates with times."""

import math
import re
from datetime import date
from typing import Literal

from extractor.errors import Unreadable
from extractor.facts.signals import DAY, HOUR
from extractor.wording import MONTHS

DateOrder = Literal["dmy", "mdy"]

EPOCH = date(1970, 1, 1)
EXCEL_EPOCH = 25569  # the day number that Excel gives to it
_STAMP = re.compile(
    r"\s*(?:(.{5,40}?)[T,_ ]+)?([01]?\d|2[0-3]):([0-5]\d):([0-6]\d(?:[.,]\d+|:\d{3})?)\s?(?:([AaPp])\.?[Mm]\.?)? ?"
    r"(Z|UTC|GMT|BST|[+-]\d\d(?::?\d\d)?)?\s*"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(?:st|nd|rd|th)\b", re.I)
_MIDNIGHT = re.compile(r"[T ]0?0:00(?::00(?:\.0+)?)?\s*$")


class MonthFirst(Unreadable):
    """A date that can be read only with its month first."""


class Stamps:
    """Turns one table's times into numbers; a dated one is in seconds from 1970. All must be of one `kind`.

    Times that give their zone are put in the first one's, whose offset is `zone`.
    """

    def __init__(self, order: DateOrder | None) -> None:
        self._order = order
        self._days: dict[str, int] = {}
        self.kind = ""
        self.zone: int | None = None
        self.assumed_day_first = False

    def seconds(self, text: str) -> float:
        """The time that a cell gives."""
        if ":" not in text:
            seconds = _number(text)
            if self.kind != "seconds" or not -1e14 < seconds < 1e14:
                self._settle("seconds" if -1e14 < seconds < 1e14 else "", text)
            return seconds
        found = _STAMP.fullmatch(text)
        if not found:
            self._settle("", text)
        assert found
        day, hour, minute, second, half, zone = found.groups()
        hours = int(hour) % 12 + 12 * (half in "Pp") if half else int(hour)
        seconds = hours * HOUR + int(minute) * 60 + float(second.replace(",", ".").replace(":", "."))
        if day:
            seconds += self._days[day] if day in self._days else self._day(day)
        if (kind := "dated" if day else "clock") != self.kind:
            self._settle(kind, text)
        return seconds - self._shift(zone) if zone else seconds

    def joined(self, day: str, time: str) -> float:
        """The time that a date cell and a time cell give. Excel may have made either a number."""
        day = _MIDNIGHT.sub("", day) if ":" in day else day
        if ":" not in time and 0 <= _number(time) < 1:
            return self.seconds(f"{day} 0:00:00") + round(_number(time) * DAY, 3)
        return self.seconds(time if time.count("-") > 1 or "/" in time else f"{day} {time}")

    def _settle(self, kind: str, text: str) -> None:
        if not kind:
            raise Unreadable(f"“{text.strip()[:40]}” is not a time: give seconds, hh:mm:ss, or a date and hh:mm:ss")
        if self.kind:
            raise Unreadable(f"“{text.strip()}” is written differently from the times above it")
        self.kind = kind

    def _shift(self, zone: str) -> int:
        offset = HOUR * (zone == "BST")
        if zone[0] in "+-":
            offset = int(zone[0] + "1") * (int(zone[1:3]) * HOUR + int(zone[3:].lstrip(":") or 0) * 60)
        self.zone = offset if self.zone is None else self.zone
        return offset - self.zone

    def _day(self, text: str) -> int:
        try:
            days = int(text) - EXCEL_EPOCH if re.fullmatch(r"\d{5}", text) else (self._date(text) - EPOCH).days
        except ValueError as error:
            raise Unreadable(f"“{text}” is not a date. Check --dates, which says what comes first") from error
        self._days[text] = days * DAY
        return days * DAY

    def _date(self, text: str) -> date:
        parts = re.findall(r"\d+|[A-Za-z]+", _WEEKDAY.sub("", text.strip()))
        first, middle, last = (text[:4], text[4:6], text[6:]) if re.fullmatch(r"\d{8}", text) else parts
        if first.isalpha():
            first, middle = middle, first
        month = int(middle) if middle.isdigit() else MONTHS.index(middle[:3].lower()) + 1
        year, day = (int(first), int(last)) if len(first) == 4 else (int(last), int(first))
        if len(first) < 4 and middle.isdigit():
            if self._order is None and day <= 12 < month:
                raise MonthFirst(f"“{text}” has its month first")
            day, month = (month, day) if self._order == "mdy" else (day, month)
            self.assumed_day_first |= self._order is None and day <= 12 and day != month
        return date(year if year > 99 else year + (1900 if year >= 92 else 2000), month, day)


def _number(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan
