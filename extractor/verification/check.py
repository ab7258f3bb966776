"""Judges a recorded log against an Order, requirement by requirement."""

from dataclasses import dataclass, replace
from statistics import median
from typing import Literal

from extractor.brief import brief_of
from extractor.crossings import crossing_id, order_id
from extractor.facts.names import MOVEMENT, TRAIN
from extractor.facts.rules import behaviour_of
from extractor.logs.reading import Log
from extractor.model import Order, Requirement
from extractor.monitors.forms import Monitor
from extractor.monitors.judge import Judge
from extractor.monitors.suspensions import Override
from extractor.settings import Settings
from extractor.verification.evidence import unsound_rules
from extractor.wording import clause_label, interval, shortfall, unique

Word = Literal["pass", "fail", "not-exercised", "not-observed"]
_UNSOUND = (
    "One of its rules is broken by the controller's ordinary closure, so it was probably misread and was not used."
)


@dataclass(frozen=True, slots=True)
class Breach:
    """One breach. `time` is in seconds, and `at` is the same as the log writes it.

    `file` and `line` are those of the last row by then. `allowed` has the earliest and latest lawful times, if any.
    """

    time: float
    at: str
    measured: str
    required: str
    file: str = ""
    line: int = 0
    allowed: tuple[float | None, float | None] = (None, None)


@dataclass(frozen=True, slots=True)
class Suspension:
    """Why a requirement was set aside, under which clauses, how many times, and when it first was."""

    reason: str
    clauses: tuple[str, ...]
    count: int
    at: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Verdict:
    """What a log shows of one requirement. `breaches` lists the first of the `failures`.

    One with a part that is `unjudged` is never a pass: at best it is not observed.
    """

    requirement: str
    clause: str
    verdict: Word
    text: str
    passes: int = 0
    failures: int = 0
    breaches: tuple[Breach, ...] = ()
    missing: tuple[str, ...] = ()
    settings: tuple[str, ...] = ()
    unjudged: str = ""
    suspensions: tuple[Suspension, ...] = ()


@dataclass(frozen=True, slots=True)
class Timing:
    """One timing over all the closures in a log."""

    parameter: str
    clause: str
    unit: str
    required: str
    count: int
    least: float
    median: float
    greatest: float


@dataclass(frozen=True, slots=True)
class Unmonitored:
    """Rule that no monitor covers, so the log says nothing about it."""

    requirement: str
    clause: str
    text: str


@dataclass(frozen=True, slots=True)
class Unjudged:
    """A closure that was not judged, and why."""

    at: str
    reason: str


@dataclass(frozen=True, slots=True)
class Series:
    """Every measurement of one timing, when each was made, and its limits."""

    timing: Timing
    low: float | None
    high: float | None
    points: list[tuple[float, float]]


@dataclass(frozen=True, slots=True, kw_only=True)
class Check:
    """The judgement of one log. With nothing judged, or with any `doubts`, its `result` is not a pass."""

    order: str
    log: str
    result: Literal["pass", "fail", "nothing-judged"]
    rows: int
    verdicts: tuple[Verdict, ...]
    timings: tuple[Timing, ...]
    unmonitored: tuple[Unmonitored, ...]
    unknown_signals: dict[str, int]
    notes: tuple[str, ...]
    corrections: tuple[str, ...]
    period: tuple[str, str]
    rows_used: int
    passed_over: dict[str, int]
    closures_seen: int
    closures_judged: int
    closures_not_judged: tuple[Unjudged, ...]
    doubts: tuple[str, ...]
    crossing: str | None = None


def check(order: Order, log: Log, settings: Settings) -> tuple[Check, list[Series]]:
    """Stream a log past an Order's monitors."""
    brief = brief_of(order)
    unsound = unsound_rules(brief, settings)
    judge = Judge(replace(brief, rules=tuple(rule for rule in brief.rules if rule not in unsound)), settings)
    judge.run(log.rows(), local=None if log.clock.kind == "seconds" else log.clock.local)
    monitored = [r for r in order.requirements if any(rule in judge.monitors for rule in behaviour_of(r))]
    verdicts = tuple(_verdict(requirement, order, judge, log, settings) for requirement in monitored)
    notes, series = [*log.notes, *log.doubts], _series(monitored, judge, settings)
    unjudged = tuple(Unjudged(log.clock.show(its.start), its.doubt) for its in log.closures if its.doubt)
    unread = [r for r in order.requirements if "failure" in r.kinds and not r.behaviour and not r.duty_of_person]
    if unread and judge.saw_a_fault and any(verdict.failures for verdict in verdicts):
        cited = ", ".join(unique(clause_label(requirement.clause) for requirement in unread))
        notes.append(
            f"The log has a fault, and lcx has no rule for {cited}, which may allow what it lists as a breach."
        )
    result = Check(
        order=order_id(order),
        crossing=crossing_id(order),
        log=log.name,
        result="fail"
        if any(verdict.failures for verdict in verdicts)
        else "pass"
        if any(verdict.passes for verdict in verdicts) and not log.doubts
        else "nothing-judged",
        rows=log.count,
        verdicts=verdicts,
        timings=tuple(its.timing for its in series),
        unmonitored=tuple(
            Unmonitored(r.id, r.clause, r.text)
            for r in order.requirements
            if r.unread
            or (r.not_read and r.behaviour)
            or not unsound.isdisjoint(behaviour_of(r))
            or (r not in monitored and {"timing", "failure"} & set(r.kinds) and not r.duty_of_person)
        ),
        unknown_signals=dict(log.unknown),
        notes=tuple(notes),
        corrections=tuple(r.id for r in monitored if r.corrections),
        period=(log.clock.show(log.period[0]), log.clock.show(log.period[1])),
        rows_used=log.used,
        passed_over=dict(log.passed_over),
        closures_seen=len(log.closures),
        closures_judged=len(log.closures) - len(unjudged),
        closures_not_judged=unjudged,
        doubts=tuple(log.doubts),
    )
    return result, series


def _verdict(requirement: Requirement, order: Order, judge: Judge, log: Log, settings: Settings) -> Verdict:
    rules = [rule for rule in behaviour_of(requirement) if rule in judge.monitors]
    missing = [name for rule in rules for name in judge.missing(rule)]
    seen = [monitor for rule in rules if not judge.missing(rule) for monitor in judge.monitors[rule]]
    if "driver" not in judge.signals and any(its.unjudged and its.rule.effect == TRAIN.arrived for its in seen):
        missing.append("driver")
    failures, passes = sum(monitor.failures for monitor in seen), max((monitor.passes for monitor in seen), default=0)
    found = {breach: monitor.rule.effect.signal.removesuffix("s") for monitor in seen for breach in monitor.breaches}
    breaches = (
        Breach(
            round(b.time, 3), log.clock.show(b.time), b.measured, b.required, *log.place(b.time, found[b]), b.allowed
        )
        for b in sorted(found, key=lambda b: (b.time, b.required))
    )
    unjudged = shortfall(requirement) or _UNSOUND * (len(rules) < len(requirement.behaviour))
    word: Word = "pass" if passes else "not-exercised"
    if failures or missing or (passes and unjudged):
        word = "fail" if failures else "not-observed"
    judging = (monitor for monitor in seen if monitor.passes or monitor.failures)
    return Verdict(
        requirement=requirement.id,
        clause=requirement.clause,
        verdict=word,
        text=requirement.text,
        passes=passes,
        failures=failures,
        breaches=tuple(breaches),
        missing=unique(missing),
        settings=unique(settings.describe(name) for monitor in judging for name in _rests_on(monitor, settings)),
        unjudged=unjudged,
        suspensions=_suspensions(seen, order, log),
    )


def _suspensions(monitors: list[Monitor], order: Order, log: Log) -> tuple[Suspension, ...]:
    found: dict[Override, tuple[int, float]] = {}
    for override, (count, first) in (its for monitor in monitors for its in monitor.suspended.items()):
        most, earliest = found.get(override, (count, first))
        found[override] = (max(most, count), min(earliest, first))
    return tuple(
        Suspension(
            its.reason,
            unique(r.clause for r in order.requirements if its.rule in behaviour_of(r)),
            count,
            log.clock.show(first),
        )
        for its, (count, first) in found.items()
    )


def _rests_on(monitor: Monitor, settings: Settings) -> tuple[str, ...]:
    return (
        monitor.rests_on
        + ("eventually",) * (MOVEMENT.overdue in monitor.triggers)
        + ("resolution",) * bool(settings.resolution)
    )


def _series(requirements: list[Requirement], judge: Judge, settings: Settings) -> list[Series]:
    series = {}
    for requirement in requirements:
        for rule in behaviour_of(requirement):
            monitors = judge.monitors.get(rule, ())
            points = sorted(point for its in monitors for point in zip(its.measured_at, its.measures, strict=True))
            if points and rule not in series:
                name, unit = (
                    (f"{rule.effect.signal}.off_angle", "deg") if rule.form == "angle" else (rule.parameter or "", "s")
                )
                low, high = settings.span(rule.min, rule.max, rule.nominal)
                measures = [measure for _, measure in points]
                figures = (round(figure, 3) for figure in (min(measures), median(measures), max(measures)))
                timing = Timing(name, requirement.clause, unit, interval(low, high, None, unit), len(points), *figures)
                series[rule] = Series(timing, low, high, points)
    return list(series.values())
