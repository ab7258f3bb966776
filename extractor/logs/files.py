"""Reads all of a log's files onto one clock."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import tzinfo
from itertools import pairwise
from pathlib import Path

import numpy as np

from extractor.errors import LcxError, Unreadable
from extractor.facts.signals import DAY
from extractor.files import cause
from extractor.logs.clock import Clock, fixed_zone, in_utc, is_clock_change, zone_named
from extractor.logs.mapping import Mapping, Meanings
from extractor.logs.rows import Readings, Rows, oldest_first, read_rows
from extractor.logs.stamps import DateOrder, MonthFirst, Stamps
from extractor.logs.tables import Finder, Table

_KINDS = {"seconds": "seconds", "clock": "clock", "Excel times of day": "clock"}  # and the rest are dated
_LINES_LISTED = 20


@dataclass(slots=True)
class Files:
    """Each part is a table's rows, and whether the clocks had just gone back. `is_local` times may jump."""

    readings: Readings
    clock: Clock = field(default_factory=lambda: Clock("seconds"))
    tables: list[Table] = field(default_factory=list)
    parts: list[tuple[Rows, bool]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    month_first: bool = False
    is_local: bool = False


def read_files(paths: Sequence[Path], mapping: Mapping, progress: Callable[[str], None], raw: bool = False) -> Files:
    """Read every table. With `raw`, any heading may be a channel, and no reading is given a meaning."""
    try:
        return _read(paths, mapping, mapping.dates, progress, raw)
    except MonthFirst as error:
        files = _read(paths, mapping, "mdy", progress, raw)
        files.notes.append(f"Dates were read with the month first ({error}).")
        return files


def _read(
    paths: Sequence[Path], mapping: Mapping, dates: DateOrder | None, progress: Callable[[str], None], raw: bool
) -> Files:
    meanings = Meanings(mapping)
    files = Files(Readings(meanings, not raw), month_first=dates == "mdy")
    finder = Finder(mapping.columns, (lambda name: not any(its in name for its in ":/")) if raw else meanings.knows)
    zone = zone_named(mapping.timezone) if mapping.timezone else None
    read: list[tuple[Path, Rows, str, int | None]] = []
    for path in paths:
        try:
            before = len(read)
            for table in finder.tables(path):
                stamps = Stamps("dmy" if table.day_first else dates)
                if len(rows := read_rows(table, stamps, files.readings, progress)):
                    counts, rows = oldest_first(replace(rows, tables=rows.tables + len(files.tables)), stamps.kind)
                    read.append((path, rows, counts, 0 if "epoch" in counts else stamps.zone))
                    files.tables.append(table)
                    files.notes += _notes(table, stamps, counts)
            if len(read) == before:
                raise Unreadable("the log has no rows")
        except OSError as error:
            raise LcxError(f"{path}: {cause(error)}") from error
        except MonthFirst:
            raise
        except Unreadable as error:
            raise LcxError(f"{path}: {error}") from error
    files.notes += [f"{name} has no log in it, and was passed over." for name in finder.passed_over]
    _put_on_one_clock(files, read, zone)
    return files


def _notes(table: Table, stamps: Stamps, counts: str) -> Iterator[str]:
    if stamps.assumed_day_first:
        yield "Dates were read with the day first. If the month comes first, give --dates mdy."
    for remark, lines in table.remarks.items():
        more = f" and {len(lines) - _LINES_LISTED:,} more" * (len(lines) > _LINES_LISTED)
        yield f"{remark}: {table.name}, line {', '.join(map(str, lines[:_LINES_LISTED]))}{more}."
    if " " in counts:
        yield f"The times in {table.name} were read as {counts}."
    if "signal" in table.places and table.others:
        yield (
            f"Unused columns of {table.name}: {', '.join(table.headings[at].strip() for at in table.others)}"
            ". If one holds part of the time, name it under `columns` in a mapping file."
        )


def _put_on_one_clock(files: Files, read: list[tuple[Path, Rows, str, int | None]], zone: tzinfo | None) -> None:
    first, _, counts, offset = min(read, key=lambda its: its[1].times[0])
    kind = _KINDS.get(counts, "dated")
    if zone and kind != "dated":
        files.notes.append("The times have no dates, so the time zone was not used.")
        zone = None
    parts = []
    for path, rows, its_counts, its_offset in read:
        if _KINDS.get(its_counts, "dated") != kind or (not zone and (its_offset is None) != (offset is None)):
            raise LcxError(f"{path}: its times are written differently from those of {first}. Give --timezone if local")
        times = in_utc(rows.times, zone) if zone and its_offset is None else rows.times - (its_offset or 0)
        parts.append((path, replace(rows, times=times)))
    clock = Clock(kind, 0, zone or fixed_zone(offset or 0))
    if kind == "dated" and counts != "epoch seconds":
        start = min(rows.times[0] for _, rows in parts)
        clock = replace(clock, origin=round(start - clock.local(start) % DAY))
    files.clock, files.is_local = clock, kind != "seconds" and not zone and offset is None
    for path, rows in parts:
        files.parts += _in_order(path, replace(rows, times=(rows.times - clock.origin).round(6)), files)


def _in_order(path: Path, rows: Rows, files: Files) -> Iterator[tuple[Rows, bool]]:
    clock, backs = files.clock, (np.flatnonzero(np.diff(rows.times) < 0) + 1).tolist()
    for at in backs:
        before, after = rows.times[at - 1 : at + 1].tolist()
        if not (
            files.is_local and len(backs) < 10 and is_clock_change(clock.local(before), clock.local(after), clock.kind)
        ):
            raise LcxError(
                f"{path}: line {rows.lines[at]}: time runs backwards, from {clock.show(before)} to {clock.show(after)}"
            )
    return ((rows[start:end], start > 0) for start, end in pairwise([0, *backs, len(rows)]))
