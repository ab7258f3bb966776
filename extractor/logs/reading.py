"""A log as the monitors need it: one stream of changes, with its gaps marked and its closures listed."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from extractor.facts.signals import DAY, GAP, HOUR, Row
from extractor.files import name_of
from extractor.logs.changes import Twins, open_contacts, repeats
from extractor.logs.clock import is_clock_change
from extractor.logs.closures import Closure, closed, missing_starts, spans
from extractor.logs.files import read_files
from extractor.logs.joining import joined
from extractor.logs.mapping import Mapping
from extractor.logs.rows import PROGRESS_EVERY, Rows
from extractor.wording import counted, unique

_LISTED = 200
_JUST_BEFORE = 0.001
_LONGEST_SILENCE = 2 * DAY  # within a closure
_BEGAN_UNSEEN = "it began before the rows that lcx has"


class Log:
    """The files of one crossing. `doubts` are the reasons why it cannot be a pass, whatever the monitors find."""

    def __init__(
        self, paths: Sequence[Path], mapping: Mapping | None = None, progress: Callable[[str], None] = lambda _: None
    ) -> None:
        mapping = mapping or Mapping()
        self._files = read_files(paths, mapping, progress)
        self._meanings = self._files.readings.glossary
        self._readings, self._progress, self.clock = self._files.readings, progress, self._files.clock
        self.name = ", ".join(map(name_of, paths))
        self.count = sum(len(rows) for rows, _ in self._files.parts)
        self.notes, self.doubts = [*self._files.notes, *self._meanings.notes], list[str]()
        self.closures: list[Closure] = []
        self.unknown, self.passed_over = Counter[str](), Counter[str]()
        self._stretches: list[tuple[Rows, list[tuple[str, str]], float]] = []
        stretches = joined(self._files.parts)
        self._files.parts.clear()
        self.period = (min(its.times[0] for its in stretches).item(), max(its.times[-1] for its in stretches).item())
        if shared := self.count - sum(map(len, stretches)):
            self.notes.append(f"{counted(shared, 'row')} stood in more than one file, and counted once.")
        for before, after in pairwise(stretches):
            self._name_gap(before, after)
        for rows in stretches:
            self._take(rows)
        self.used = sum(len(rows) for rows, _, _ in self._stretches)
        if suggested := [str(name) for name, its in mapping.channels.items() if its.suggested]:
            self.doubts.append(f"The mapping only suggests what these are: {', '.join(suggested)}. Confirm each.")
        if self.closures and all(closure.doubt for closure in self.closures):
            self.doubts.append("No closure could be judged from its start.")
        self.notes = list(unique(self.notes))

    def _name_gap(self, before: Rows, after: Rows) -> None:
        end, start = before.times[-1].item(), after.times[0].item()
        between = f"from {self.clock.show(end)} to {self.clock.show(start)}"
        if start > end:
            self.notes.append(f"No file covers the gap {between}, and nothing was judged across it.")
        else:
            found = self.doubts if closed(before, self._readings)[-1] else self.notes
            found.append(
                f"Time goes back {between}, and nothing was judged across it. For a clock change give --timezone."
            )

    def _take(self, rows: Rows) -> None:
        """Add one stretch, cut wherever its time jumps within a closure."""
        end, rows = rows.times[-1].item(), self._changes(rows)
        if not len(rows):
            return
        whole = closed(rows, self._readings)
        within = np.flatnonzero(whole[:-1] & (np.diff(rows.times) >= HOUR)).tolist()
        jumps = {at + 1: why for at in within if (why := self._jump(*rows.times[at : at + 2].tolist()))}
        for start, stop in pairwise([0, *jumps, len(rows)]):
            piece = rows[start:stop]
            starts, shut = missing_starts(piece, self._readings), closed(piece, self._readings) if jumps else whole
            closures = [Closure(*span) for span in spans(piece, shut)]
            opening = {
                its
                for code in piece.codes[:50][piece.times[:50] == piece.times[0]]
                for its, _ in self._readings.of(code)
            }
            if shut[0] and not opening & dict(starts).keys():
                closures[0] = replace(closures[0], doubt=_BEGAN_UNSEEN)
            if stop in jumps and closures:
                closures[-1] = replace(closures[-1], doubt=jumps[stop])
                self.doubts.append(f"The closure at {self.clock.show(closures[-1].start)} is no pass: {jumps[stop]}.")
            self.closures += closures[1:] if start and shut[0] else closures
            self._stretches.append((piece, starts, piece.times[-1].item() if stop in jumps else end))
            if starts and not self._stretches[:-1]:
                self.notes.append(f"With no starting row, these were taken to be at rest: {', '.join(dict(starts))}.")

    def _changes(self, rows: Rows) -> Rows:
        readings = self._readings
        for code, count in enumerate(np.bincount(rows.codes).tolist()):
            (channel, state), meaning = readings.written[code], readings.meanings[code]
            tally = self.unknown if meaning is None else self.passed_over
            name = channel if meaning is None or self._meanings.ignores(channel) else f"{channel} = {state}"
            if count and not meaning and (name in tally or len(tally) < _LISTED):
                tally[name] += count
        idle, doubtful = repeats(rows, readings)
        if doubtful:
            self.notes.append(
                f"A second “train approaching” was taken as the same train {counted(len(doubtful), 'time')}, "
                f"first at {self.clock.show(doubtful[0])}, because no second train came."
            )
        idle |= self._meanings.has_contacts and open_contacts(rows, readings)
        return rows[~idle & np.array([bool(its) for its in readings.meanings])[rows.codes]]

    def _jump(self, before: float, after: float) -> str:
        step = f"its time jumps from {self.clock.show(before)} to {self.clock.show(after)}"
        if after - before > _LONGEST_SILENCE and self.clock.kind == "dated":
            return f"{step}, so the dates may be the wrong way round (see --dates) or rows may be missing"
        if self._files.is_local and is_clock_change(self.clock.local(before), self.clock.local(after), self.clock.kind):
            return f"{step}, as when the clocks go forward (give --timezone)"
        return ""

    def rows(self) -> Iterator[Row]:
        """Each change as (seconds, signal, state). Every stretch ends with a row for the gap after it."""
        done = 0
        for rows, starts, end in self._stretches:
            yield from ((rows.times[0].item() - _JUST_BEFORE, *its) for its in starts)
            twins = Twins(self._meanings.combined)
            for at in range(0, len(rows), PROGRESS_EVERY):
                if at:
                    self._progress(f"Judged {done + at:,} of {self.used:,} rows")
                yield from self._events(rows[at : at + PROGRESS_EVERY], twins)
            done += len(rows)
            yield end, GAP, ""

    def _events(self, rows: Rows, twins: Twins) -> Iterator[Row]:
        meanings, written, combined = self._readings.meanings, self._readings.written, self._meanings.combined
        for time, code in zip(rows.times.tolist(), rows.codes.tolist(), strict=True):
            for signal, state in meanings[code] or ():
                if signal not in combined:
                    yield time, signal, state
                elif agreed := twins.state(signal, written[code][0], state):
                    yield time, signal, agreed

    def between(self, start: float, end: float) -> list[Row]:
        """The changes in a short period."""
        return [
            row
            for rows, _, _ in self._stretches
            for row in self._events(
                rows[int(np.searchsorted(rows.times, start)) : int(np.searchsorted(rows.times, end, "right"))],
                Twins(self._meanings.combined),
            )
        ]

    def place(self, time: float, signal: str) -> tuple[str, int]:
        """The file and line of the last instant at or before a time, and of this signal if it has a row then."""
        began = [rows for rows, _, _ in self._stretches if rows.times[0] <= time] or [self._stretches[0][0]]
        lasts = [(rows, max(0, int(np.searchsorted(rows.times, time + 1e-6)) - 1)) for rows in began]
        rows, last = max(lasts, key=lambda its: its[0].times[its[1]])
        instant = range(int(np.searchsorted(rows.times, rows.times[last])), last + 1)
        own = (
            at for at in instant if any(its.partition(":")[0] == signal for its, _ in self._readings.of(rows.codes[at]))
        )
        at = next(own, instant[0])
        return self._files.tables[rows.tables[at]].name, int(rows.lines[at])
