"""Reads a data logger's record as a stream of rows, whatever its separators, time format and channel names."""

import csv
import io
import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Literal

import msgspec

from extractor.errors import LcxError, Unreadable
from extractor.facts import ANGLE, SEVERAL, SIGNALS
from extractor.files import cause, encoding_of, read_yaml
from extractor.logs.stamps import DateOrder, Stamps

_COLUMNS = {
    "time": ("time", "timestamp", "datetime", "date_time", "date/time", "seconds", "time_(s)", "time_s", "t"),
    "date": ("date",),
    "signal": ("signal", "channel", "name"),
    "state": ("state", "value", "new_state"),
}
_HEADER_WITHIN = 20
_LISTED = 200
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]$|#N/A$|##+$")  # a damaged time, and not a comment
# Weekday, date, time, type, channel number, name and new state, as the Cerberus logger prints them.
_CERBERUS = re.compile(r"\s*[A-Za-z?]{3}\s+(\d\d-\d\d-\d\d\s+[\d?:.]+)\s+[A-Z]\s+\d+\s+(\S+)\s+(-?[\d.]+).*")


class Channel(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """What one of a logger's channels means. A reading that `states` maps to nothing is passed over."""

    signal: str
    states: dict[str | int, str | None] = {}


class Mapping(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """A logger's own column names, date order, channel names and polarities."""

    version: Literal[1] = 1
    channels: dict[str | int, Channel] = {}
    columns: dict[Literal["time", "date", "signal", "state"], str] = {}
    dates: DateOrder | None = None


def load_mapping(path: Path) -> Mapping:
    """A mapping file, or an error that names the channel at fault."""
    mapping = read_yaml(path, Mapping)
    for name, channel in mapping.channels.items():
        if _group(channel.signal) not in (*SIGNALS, ANGLE):
            raise LcxError(
                f"{path}: channel {name}: “{channel.signal}” is not a signal. Choose from: "
                f"{', '.join(SIGNALS)}, {ANGLE}"
            )
        for state in filter(None, channel.states.values()):
            if state not in SIGNALS.get(_group(channel.signal), ()):
                raise LcxError(f"{path}: channel {name}: {channel.signal} has no state “{state}”")
    return mapping


def _group(signal: str) -> str:
    """ "barrier" for "barrier:north"."""
    group, _, name = signal.partition(":")
    return group if group in SEVERAL and re.fullmatch(r"[^.!]+", name) else signal


def _plain(name: object) -> str:
    return re.sub(r"[\s-]+", "_", str(name).strip().strip("'\u200b\ufeff").lower())


class Log:
    """A log file. Once its rows have been read, `unknown` counts the rows of each signal that lcx does not know."""

    def __init__(self, path: Path, mapping: Mapping | None = None, dates: DateOrder | None = None) -> None:
        self.path = path
        self._mapping = mapping or Mapping()
        self._channels = {_plain(name): channel for name, channel in self._mapping.channels.items()}
        self.stamps = Stamps(dates or self._mapping.dates)
        self.unknown: Counter[str] = Counter()
        self.undated: list[int] = []
        self.count = 0

    def rows(self) -> Iterator[tuple[float, str, str]]:
        """Each row as (seconds, signal, state). The first that cannot be read ends the log with an error."""
        meanings: dict[tuple[str, str], tuple[str, str] | None] = {}
        last, written, line = -math.inf, None, 0
        time = 0.0
        try:
            with self.path.open("rb") as raw:
                encoding = encoding_of(raw.read(1 << 20))
                raw.seek(0)
                for line, stamp, signal, state in self._cells(io.TextIOWrapper(raw, encoding, "replace", newline="")):  # noqa: B007
                    if stamp != written:
                        time, written = self.stamps.seconds(stamp), stamp
                        if time < last:
                            raise Unreadable(f"time runs backwards, from {self.stamps.show(last)} to {stamp.strip()}")
                        last = time
                    try:
                        meaning = meanings[signal, state]
                    except KeyError:
                        meaning = self._meaning(signal, state)
                        if len(meanings) < 50_000:
                            meanings[signal, state] = meaning
                    self.count += 1
                    if meaning and meaning[0]:
                        yield time, *meaning
                    elif meaning and (meaning[1] in self.unknown or len(self.unknown) < _LISTED):
                        self.unknown[meaning[1]] += 1
        except OSError as error:
            raise LcxError(f"{self.path}: {cause(error)}") from error
        except Unreadable as error:
            raise LcxError(f"{self.path}: {f'line {line}: ' if line else ''}{error}") from error
        except csv.Error as error:
            raise LcxError(f"{self.path}: after line {line}: not readable as CSV ({error})") from error
        if not self.count:
            raise LcxError(f"{self.path}: the log has no rows")

    def _meaning(self, signal: str, state: str) -> tuple[str, str] | None:
        """The signal and state that a row stands for; ("", name) for an unknown signal; None for a row to pass over."""
        name, reading = _plain(signal), _plain(state)
        if not name:
            raise Unreadable("the row names no signal")
        if channel := self._channels.get(name):
            name, states = channel.signal, {_plain(key): value for key, value in channel.states.items()}
            if states and reading not in states:
                raise Unreadable(f"the mapping gives {signal.strip()} no meaning for “{state.strip()}”")
            if states and not states[reading]:
                return None
            reading = states.get(reading) or reading
        if name == ANGLE:
            if not re.fullmatch(r"\s*[-+]?\d+(?:[.,]\d*)?\s*°?\s*", state):
                raise Unreadable(f"“{state.strip()}” is not an angle")
            return name, state.strip(" °").replace(",", ".")
        if _group(name) not in SIGNALS:
            return "", signal.strip()
        if reading not in SIGNALS[_group(name)]:
            raise Unreadable(
                f"{name} has no state “{state.strip()}”; it can be {', '.join(SIGNALS[_group(name)])}. "
                "A mapping file (--map) can translate a logger's own states"
            )
        return name, reading

    def _cells(self, text: io.TextIOWrapper) -> Iterator[tuple[int, str, str, str]]:
        opening = [
            line for _, line in zip(range(_HEADER_WITHIN), iter(lambda: text.readline(100_000), ""), strict=False)
        ]
        if not "".join(opening).strip():
            raise Unreadable("the file is empty")
        for number, line in enumerate(opening, 1):
            for separator in ",;\t|":
                names = [
                    _plain(cell)
                    for cell in next(
                        csv.reader([line.replace("\0", "")], delimiter=separator, skipinitialspace=True), []
                    )
                ]
                if places := self._places(names):
                    return self._table(chain(opening[number:], text), number, separator, places, len(names))
        if any(_CERBERUS.match(line) for line in opening):
            return self._cerberus(chain(opening, text))
        raise Unreadable("not an event log: no heading row names the columns time, signal and state")

    def _places(self, names: list[str]) -> dict[str, int] | None:
        named = {
            column: [_plain(self._mapping.columns[column])] if column in self._mapping.columns else usual
            for column, usual in _COLUMNS.items()
        }
        places = {
            column: names.index(found)
            for column, wanted in named.items()
            if (found := next((name for name in wanted if name in names), None))
        }
        if "time" not in places and "date" in places:
            places["time"] = places.pop("date")
        return places if places.keys() >= {"time", "signal", "state"} else None

    def _table(
        self, lines: Iterator[str], above: int, separator: str, places: dict[str, int], width: int
    ) -> Iterator[tuple[int, str, str, str]]:
        time, signal, state, date = places["time"], places["signal"], places["state"], places.get("date")
        needed = max(places.values()) + 1
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        for cells in reader:
            if len(cells) != width or not cells[signal] or cells[0].startswith("#"):
                is_comment = cells[:1] and cells[0].startswith("#") and not _SPREADSHEET_ERROR.match(cells[0])
                if not "".join(cells).strip(" \x1a") or is_comment:
                    continue
                if len(cells) < needed or "".join(cells[width:]).strip():
                    raise LcxError(
                        f"{self.path}: line {above + reader.line_num}: "
                        f"the row has {len(cells)} cells, and the heading has {width}"
                    )
            yield (
                above + reader.line_num,
                cells[time] if date is None else f"{cells[date]} {cells[time]}",
                cells[signal],
                cells[state],
            )

    def _cerberus(self, lines: Iterator[str]) -> Iterator[tuple[int, str, str, str]]:
        self.stamps = Stamps("dmy")
        started = False
        for number, line in enumerate(lines, 1):
            found = _CERBERUS.match(line)
            if line.lstrip().startswith("???"):  # the oldest lines can lose their date
                self.undated.append(number)
            elif found:
                started = True
                yield number, found[1], found[2], found[3]
            elif started and line.strip():
                raise LcxError(
                    f"{self.path}: line {number}: not a row of weekday, date, time, type, channel, name and state"
                )
