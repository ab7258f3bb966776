"""Finds the table in a logger's file, whether text or a workbook, and which of its columns holds what."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO

from extractor.errors import Unreadable
from extractor.files import encoding_of, name_of
from extractor.logs.mapping import Role, plain

Lines = Iterator[tuple[int, list[str]]]

_CHANNELS = ("signal", "channel", "input", "tag", "point", "event", "circuit", "function", "device")
_COLUMNS: dict[Role, tuple[str, ...]] = {
    "time": (
        *("time", "timestamp", "time_stamp", "datetime", "date_time", "date/time", "date_and_time", "seconds"),
        *("time_(s)", "time_s", "t", "event_time", "local_time", "time_(utc)", "time_(local)", "epoch", "unix_time"),
    ),
    "date": ("date", "event_date"),
    "ms": ("ms", "msec", "msecs", "millis", "millisec", "millisecs", "millisecond", "milliseconds"),
    "signal": (
        *("signal", "channel", "name", "channel_name", "input", "tag", "point"),
        *(f"{what}_{label}" for label in ("name", "description", "label", "id") for what in _CHANNELS),
    ),
    "state": (
        *("state", "value", "new_state", "status", "level"),
        *(
            f"{what}_{state}"
            for state in ("state", "value", "status")
            for what in ("new", "current", "input", "channel")
        ),
    ),
}
_HEADER_WITHIN = 60
_LARGEST_UNPACKED = 1_000_000_000
# Weekday, date, time, type, channel number, name and new state, as the Cerberus logger prints them.
_CERBERUS = re.compile(r"\s*[A-Za-z?]{3}\s+(\d\d-\d\d-\d\d\s+[\d?:.]+)\s+[A-Z]\s+\d+\s+(\S+)\s+(-?[\d.]+).*")


@dataclass(slots=True)
class Table:
    """The rows under a heading. With no `signal` among its `places`, each other column is a channel."""

    name: str
    headings: list[str]
    places: dict[Role, int]
    lines: Lines = field(default_factory=lambda: iter(()))
    day_first: bool = False
    remarks: dict[str, list[int]] = field(default_factory=dict)  # with the lines that each is about

    @property
    def others(self) -> list[int]:
        """The columns that have no role."""
        return [at for at, name in enumerate(self.headings) if at not in self.places.values() and name.strip()]


class Finder:
    """Finds tables by the mapping's `columns` or the usual ones, and by headings that it `knows` as channels."""

    def __init__(self, columns: Mapping[Role, str], knows: Callable[[str], bool]) -> None:
        self._wanted = _COLUMNS | {role: (plain(name),) for role, name in columns.items()}
        self._knows = knows
        self.passed_over: list[str] = []

    def tables(self, path: Path) -> Iterator[Table]:
        """The one table of a text file, or one for each sheet of a workbook that has any."""
        with path.open("rb") as raw:
            start = raw.read(1 << 20)
            raw.seek(0)
            if start.startswith(b"\xd0\xcf\x11\xe0"):
                raise Unreadable("an old or encrypted Excel workbook: save it as .xlsx or CSV")
            if start.startswith(b"PK\x03\x04"):
                yield from self._sheets(raw, name_of(path))
            else:
                yield self._text(io.TextIOWrapper(raw, encoding_of(start), "replace"), name_of(path))

    def _text(self, text: io.TextIOWrapper, name: str) -> Table:
        opening = list(islice(iter(lambda: text.readline(100_000), ""), _HEADER_WITHIN))
        if not "".join(opening).strip():
            raise Unreadable("the file is empty")
        for wide in (False, True):
            for number, line in enumerate(opening, 1):
                for separator in ",;\t|":
                    if table := self._headed(name, _cells(line.replace("\0", ""), separator), wide):
                        table.lines = _split(chain(opening[number:], text), number, separator, table)
                        return table
        if not any(_CERBERUS.match(line) for line in opening):
            raise Unreadable(_NO_HEADING)
        table = Table(name, ["time", "signal", "state"], {"time": 0, "signal": 1, "state": 2}, day_first=True)
        table.lines = _cerberus(chain(opening, text), table)
        return table

    def _sheets(self, raw: BinaryIO, name: str) -> Iterator[Table]:
        from openpyxl import load_workbook

        try:
            if sum(its.file_size for its in zipfile.ZipFile(raw).infolist()) > _LARGEST_UNPACKED:
                raise Unreadable("it is larger than 1,000 MB unpacked: save it as CSV")
            sheets = load_workbook(raw, read_only=True, data_only=True).worksheets
        except Unreadable:
            raise
        except Exception as error:  # a damaged zip fails in many ways
            raise Unreadable(_DAMAGED) from error
        without = []
        for sheet in sheets:
            sheet.reset_dimensions()
            lines = _as_text(sheet.iter_rows(values_only=True))
            opening = list(islice(lines, _HEADER_WITHIN))
            label = f"{name} ({sheet.title})" if len(sheets) > 1 else name
            found = ((at, self._headed(label, cells, wide)) for wide in (False, True) for at, cells in opening)
            at, table = next((its for its in found if its[1]), (0, None))
            if table:
                table.lines = chain(opening[at:], lines)
                yield table
            else:
                without.append(label)
        if len(without) == len(sheets):
            raise Unreadable(_NO_HEADING)
        self.passed_over += without

    def _headed(self, name: str, cells: list[str], wide: bool) -> Table | None:
        names = [plain(cell) for cell in cells]
        places = {
            role: names.index(found)
            for role, wanted in self._wanted.items()
            if (found := next((its for its in wanted if its in names), None))
            and not (wide and role in ("signal", "state"))
        }
        if "time" not in places and "date" in places:
            places["time"] = places.pop("date")
        table = Table(name, cells, places)
        has_channels = (
            any(self._knows(cells[at]) for at in table.others) if wide else {"signal", "state"} <= set(places)
        )
        return table if "time" in places and has_channels else None


_DAMAGED = "it is damaged, or is not an Excel workbook"
_NO_HEADING = (
    "not an event log: no heading row names the columns time, signal and state, or time and a signal. "
    "A mapping file (--map) can give a logger's own names"
)


def _cells(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line.rstrip("\n")], delimiter=separator, skipinitialspace=True), [])
    except csv.Error as error:
        raise Unreadable(f"not readable as CSV ({error})") from error


def _split(lines: Iterable[str], above: int, separator: str, table: Table) -> Lines:
    """Each line is split alone, so that a quotation mark that is never closed cannot swallow the rows below it."""
    in_a_note = False
    for number, line in enumerate(lines, above + 1):
        if '"' not in line and not in_a_note:
            yield number, line.rstrip("\n").split(separator)
            continue
        cells, odd = _cells(line, separator), line.count('"') % 2 == 1
        time = cells[table.places["time"]] if len(cells) > max(table.places.values()) else ""
        if in_a_note and not any(its.isdigit() for its in time):
            in_a_note = not odd
            continue
        if in_a_note := odd:
            table.remarks.setdefault("A quotation mark is left open, and was ended with its line", []).append(number)
        yield number, cells


def _as_text(rows: Iterable[tuple[object, ...]]) -> Lines:
    def text(value: object) -> str:
        if isinstance(value, datetime | timedelta):
            return value.isoformat(" ") if isinstance(value, datetime) else str(value.total_seconds())
        return "" if value is None else str(value).removesuffix(".0" if isinstance(value, float) else "")

    try:
        for number, row in enumerate(rows, 1):
            yield number, list(map(text, row))
    except Exception as error:
        raise Unreadable(_DAMAGED) from error


def _cerberus(lines: Iterable[str], table: Table) -> Lines:
    started = False
    for number, line in enumerate(lines, 1):
        found = _CERBERUS.match(line)
        if line.lstrip().startswith("???"):  # the oldest lines can lose their date
            table.remarks.setdefault("Lines with no date were passed over", []).append(number)
        elif found:
            started = True
            yield number, list(found.groups())
        elif started and line.strip():
            raise Unreadable(f"line {number}: not a row of weekday, date, time, type, channel, name and state")
