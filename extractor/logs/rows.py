"""Reads a table's rows into arrays, oldest first, with each channel's reading as a number."""

import re
from array import array
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from extractor.errors import Unreadable
from extractor.facts.signals import DAY
from extractor.logs.clock import Times, over_midnights, scaled
from extractor.logs.mapping import Meaning, Meanings, plain
from extractor.logs.stamps import Stamps
from extractor.logs.tables import Table

Numbers = NDArray[np.int32]
PROGRESS_EVERY = 250_000  # rows
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]$|#N/A$|##+$")  # a damaged time, and not a comment
_DAMAGED_TIME = re.compile(r"\s*\d[\d.,:/ T-]*")


@dataclass(frozen=True, slots=True)
class Rows:
    """Rows in order of time: each one's reading, and the table and line that it came from."""

    times: Times
    codes: Numbers
    tables: Numbers
    lines: Numbers

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, which: slice | NDArray[np.bool_] | NDArray[np.intp]) -> "Rows":
        return Rows(self.times[which], self.codes[which], self.tables[which], self.lines[which])

    def firsts(self) -> list[int]:
        """Where each reading first comes, in order."""
        return sorted(np.unique(self.codes, return_index=True)[1].tolist())


class Readings:
    """Numbers each channel and state that a log has, and holds what it means."""

    def __init__(self, meanings: Meanings, translate: bool) -> None:
        self.glossary, self._translate = meanings, translate
        self._by_name: dict[tuple[str, str], int] = {}
        self.codes: dict[tuple[str, str], int] = {}
        self.written: list[tuple[str, str]] = []
        self.meanings: list[Meaning | None] = []

    def add(self, channel: str, state: str) -> int:
        """The number for a reading that is spelt in a new way."""
        key = (plain(channel), state.strip().lower())
        if not key[0]:
            raise Unreadable("the row names no signal")
        if key not in self._by_name:
            self.meanings.append(self.glossary.of(channel.strip(), state.strip()) if self._translate else None)
            self._by_name[key] = len(self.written)
            self.written.append((channel.strip(), state.strip()))
        self.codes[channel, state] = self._by_name[key]
        return self._by_name[key]

    def of(self, code: int) -> Meaning:
        """The signals and states that a reading stands for, which may be none."""
        return self.meanings[code] or ()

    def is_channel(self, name: str) -> bool:
        """Whether a name is a signal, in the mapping, or has had a row."""
        return self.glossary.knows(name) or any(name.strip() == channel for channel, _ in self.written[:1000])


def read_rows(table: Table, stamps: Stamps, readings: Readings, progress: Callable[[str], None]) -> Rows:
    """A table's rows as they stand in it. The first that cannot be read is an error."""
    times, codes, lines = array("d"), array("i"), array("i")
    time, date, ms = table.places["time"], table.places.get("date"), table.places.get("ms")
    signal, state = table.places.get("signal"), table.places.get("state", 0)
    channels = [(table.headings[at], at) for at in table.others]
    width, known = len(table.headings), readings.codes
    written, at, line = None, 0.0, 0
    for line, cells in table.lines:
        try:
            try:
                if len(cells) != width or cells[0].startswith("#"):
                    cells = _fitted(cells, table)
                if (stamp := cells[time] if date is None else cells[date] + cells[time]) != written:
                    at = stamps.seconds(stamp) if date is None else stamps.joined(cells[date], cells[time])
                    written = stamp
            except Unreadable:
                if _is_a_row(cells, table, readings):
                    raise
                _pass_over(line, cells, table)
                continue
            now = at if ms is None else _with_milliseconds(at, cells[ms])
            for pair in (
                [(name, cells[its]) for name, its in channels if cells[its].strip()]
                if signal is None
                else ((cells[signal], cells[state]),)
            ):
                codes.append(known[pair] if pair in known else readings.add(*pair))
                times.append(now)
                lines.append(line)
        except Unreadable as error:
            raise type(error)(f"line {line}: {error}") from error
        if not line % PROGRESS_EVERY:
            progress(f"{table.name}: read {line:,} lines")
    return Rows(np.array(times), np.array(codes, np.int32), np.zeros(len(times), np.int32), np.array(lines, np.int32))


def _with_milliseconds(seconds: float, cell: str) -> float:
    if not re.fullmatch(r"\d{0,3}", cell.strip()):
        raise Unreadable(f"“{cell.strip()}” is not a number of milliseconds")
    return seconds if seconds % 1 else seconds + int(cell.strip() or 0) / 1000


def _is_comment(cells: list[str]) -> bool:
    return bool(cells) and cells[0].startswith("#") and not _SPREADSHEET_ERROR.match(cells[0])


def _fitted(cells: list[str], table: Table) -> list[str]:
    width = len(table.headings)
    if _is_comment(cells) or len(cells) <= max(table.places.values()) or "".join(cells[width:]).strip():
        raise Unreadable(f"the row has {len(cells)} cells, and the heading has {width}")
    return cells + [""] * (width - len(cells))


def _is_heading(cells: list[str], table: Table) -> bool:
    return all(at < len(cells) and plain(cells[at]) == plain(table.headings[at]) for at in table.places.values())


def _is_a_row(cells: list[str], table: Table, readings: Readings) -> bool:
    """Whether a line that cannot be read was meant as an event, and so is not a title, heading or footer."""
    if _is_comment(cells) or _is_heading(cells, table):
        return False
    cells = cells + [""] * len(table.headings)
    if _DAMAGED_TIME.fullmatch(cells[table.places["time"]]):
        return True
    if "signal" in table.places:
        return any(readings.is_channel(cell) for cell in cells if cell)
    return any((table.headings[at], cells[at]) in readings.codes for at in table.others)


def _pass_over(line: int, cells: list[str], table: Table) -> None:
    if "".join(cells).strip(" \x1a\0") and not _is_comment(cells) and not _is_heading(cells, table):
        table.remarks.setdefault("Lines that are not events were passed over", []).append(line)


def oldest_first(rows: Rows, kind: str) -> tuple[str, Rows]:
    """What the times count, and the rows with them in seconds. A table that is newest first is turned round."""
    counts, times = scaled(rows.times) if kind == "seconds" else (kind, rows.times)
    rows = Rows(times, rows.codes, rows.tables, rows.lines)
    steps = np.diff(times)
    if (steps < 0).sum() > max(1, (steps > 0).sum()):
        rows = rows[::-1]
    if counts in ("clock", "Excel times of day") and times.max() < DAY:
        rows = Rows(over_midnights(rows.times), rows.codes, rows.tables, rows.lines)
    return counts, rows
