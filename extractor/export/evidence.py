"""The check of a log as a document: a workbook and a page."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from extractor.controller.timeline import Event
from extractor.export.excel.workbook import write_tables
from extractor.export.html.diagrams import timing_diagram
from extractor.export.html.pages import page
from extractor.export.html.plots import spread, trend
from extractor.export.table import Column, Style, Styled, Table
from extractor.files import write_whole
from extractor.logs.reading import Log
from extractor.verification.verdicts import Breach, Check, Series, Verdict
from extractor.version import VERSION
from extractor.wording import clause_label, counted

_STYLES: dict[str, Style] = {"pass": "good", "fail": "bad", "not-observed": "warn", "not-exercised": "muted"}
_DIAGRAMS = 200
_BEFORE, _AFTER = 300, 60  # the most seconds drawn on either side of a breach


def conclusion(result: Check) -> str:
    """The result in a sentence."""
    if result.result == "nothing-judged":
        what = "Part of this log could not" if result.doubts else "Nothing in this log could"
        return f"{what} be judged, so this is not a pass."
    return "The log breaches the Order." if result.result == "fail" else "No breach was found in what could be judged."


def accounts(result: Check) -> Iterator[str]:
    """What was read, and what was not used or not judged."""
    yield f"{counted(result.rows, 'row')} read, of which {result.rows_used:,} gave a new state and were used."
    yield f"{counted(result.closures_seen, 'closure')} seen, and {result.closures_judged:,} judged."
    for its in result.closures_not_judged[:20]:
        yield f"The closure at {its.at} was not judged: {its.reason}."
    if result.unknown_signals:
        yield f"Unknown signals, which were passed over: {', '.join(result.unknown_signals)}. --map can translate them."
    if result.passed_over:
        yield f"States that the mapping passes over: {', '.join(result.passed_over)}."
    yield from result.notes


def remarks(verdict: Verdict) -> str:
    """What a verdict rests on, or lacks."""
    parts = [f"The log lacks {', '.join(verdict.missing)}." * bool(verdict.missing), verdict.unjudged]
    parts += [f"Set aside {counted(its.count, 'time')}: {its.reason}." for its in verdict.suspensions]
    return " ".join(filter(None, [*parts, f"With {', '.join(verdict.settings)}." * bool(verdict.settings)]))


@dataclass(frozen=True, slots=True)
class Evidence:
    """A check, with the log and the measurements behind it."""

    result: Check
    series: Sequence[Series]
    log: Log

    def write(self, stem: Path) -> tuple[Path, Path]:
        """Write the workbook and the page."""
        book = write_tables(self._tables(), stem.with_name(f"{stem.name}.xlsx"))
        breaches, log = self._breaches(), self.log
        text = page(
            "check.html",
            result=self.result,
            conclusion=conclusion(self.result),
            accounts=list(accounts(self.result)),
            remarks=remarks,
            breaches=[(*its, self._diagram(its[1]) if at < _DIAGRAMS else None) for at, its in enumerate(breaches)],
            plots=[
                (
                    its.timing,
                    trend(its, log.period, log.clock.show),
                    its.timing.parameter.startswith("warning") and spread(its),
                )
                for its in self.series
            ],
        )
        return book, write_whole(stem.with_name(f"{stem.name}.html"), text)

    def _breaches(self) -> list[tuple[Verdict, Breach]]:
        found = ((verdict, breach) for verdict in self.result.verdicts for breach in verdict.breaches)
        return sorted(found, key=lambda its: its[1].time)

    def _closure_at(self, time: float) -> int | None:
        at = bisect_right(self.log.closures, time + 1e-3, key=lambda its: its.start) - 1
        return at if at >= 0 and time <= self.log.closures[at].end + 1e-3 else None

    def _diagram(self, breach: Breach) -> Markup:
        at = self._closure_at(breach.time)
        closure = None if at is None else self.log.closures[at]
        start = max(closure.start if closure else breach.time - _AFTER, breach.time - _BEFORE) - 2
        end = min(closure.end if closure else breach.time + _AFTER, breach.time + _AFTER)
        events = [Event(round(time - start, 3), *row) for time, *row in self.log.between(start, end)]  # type: ignore[arg-type]
        limits = zip(("earliest", "latest"), breach.allowed, strict=True)
        drawn = [(name, round(time - start, 3)) for name, time in limits if time is not None]
        return timing_diagram(events, f"From {self.log.clock.show(start)}", round(breach.time - start, 3), drawn)

    def _tables(self) -> Iterator[Table]:
        result = self.result
        facts = [("Order", result.order), ("Log", result.log), ("Period", " to ".join(result.period))]
        facts += [("Result", conclusion(result)), *(("Note", its) for its in accounts(result))]
        yield Table("Summary", (Column("Item", 12), Column("Detail", 120)), [*facts, ("Written by", f"lcx {VERSION}")])
        known_by = (Column("ID", 26), Column("Clause", 18))
        yield Table(
            "Verdicts",
            (
                *known_by,
                Column("Requirement", 70),
                Column("Verdict", 14),
                Column("Kept", 9),
                Column("Breaches", 10),
                Column("Remarks", 44),
            ),
            [
                *(
                    (
                        v.requirement,
                        clause_label(v.clause),
                        v.text,
                        Styled(v.verdict, _STYLES[v.verdict]),
                        v.passes,
                        v.failures,
                        remarks(v),
                    )
                    for v in result.verdicts
                ),
                *(
                    (
                        its.requirement,
                        clause_label(its.clause),
                        its.text,
                        Styled("no monitor", "warn"),
                        None,
                        None,
                        None,
                    )
                    for its in result.unmonitored
                    if all(its.requirement != v.requirement for v in result.verdicts)
                ),
            ],
        )
        yield self._closures()
        yield Table(
            "Breaches",
            (
                *known_by,
                Column("At", 24),
                Column("Found", 30),
                Column("Required", 56),
                Column("File", 26),
                Column("Line", 9),
            ),
            [
                (v.requirement, clause_label(v.clause), b.at, b.measured, b.required, b.file, b.line)
                for v, b in self._breaches()
            ],
        )

    def _closures(self) -> Table:
        """A row for each closure. Of several measurements of one timing, it has the worst."""
        closures, show = self.log.closures, self.log.clock.show
        breached: list[dict[str, None]] = [{} for _ in closures]
        for verdict, breach in self._breaches():
            if (at := self._closure_at(breach.time)) is not None:
                breached[at][clause_label(verdict.clause)] = None
        rows: list[list[object]] = [
            [show(its.start), show(its.end), Styled(", ".join(clauses), "bad") if clauses else None, its.doubt or None]
            for its, clauses in zip(closures, breached, strict=True)
        ]
        columns = [Column("From", 24), Column("To", 24), Column("Breaches", 20), Column("Not judged, because", 24)]
        for series in self.series:
            worst: dict[int | None, tuple[float, float, bool]] = {}
            for time, measure, outside in series.points:
                margins = [measure - series.low] if series.low is not None else []
                margin = min(margins + ([series.high - measure] if series.high is not None else []), default=0)
                at = self._closure_at(time)
                worst[at] = min(worst.get(at, (margin, measure, outside)), (margin, measure, outside))
            timing = series.timing
            title = f"{timing.parameter}, {clause_label(timing.clause)}: {timing.required}"
            columns.append(Column(title + " " * sum(its.title.strip() == title for its in columns), 22))
            for at, row in enumerate(rows):
                value = round(worst[at][1], 3) if at in worst else None
                row.append(Styled(value, "bad") if at in worst and worst[at][2] else value)
        return Table("Closures", columns, rows)
