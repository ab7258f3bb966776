"""Judges a recorded log against an Order, requirement by requirement."""

from dataclasses import dataclass, replace
from itertools import chain, islice
from statistics import median
from typing import Literal

from extractor.brief import brief_of
from extractor.facts import signal_of
from extractor.files import name_of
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
    """One breach. `time` is in seconds, and `at` is the same as the log writes it."""

    time: float
    at: str
    measured: str
    required: str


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
    """Behaviour that no monitor covers, so the log says nothing about it."""

    requirement: str
    clause: str
    text: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Check:
    """The judgement of one log. With nothing judged, its `result` is not a pass."""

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


def check(order: Order, log: Log, settings: Settings) -> Check:
    """Stream a log past an Order's monitors."""
    brief = brief_of(order)
    unsound = unsound_rules(brief, settings)
    judge = Judge(replace(brief, rules=tuple(rule for rule in brief.rules if rule not in unsound)), settings)
    rows = log.rows()
    first = list(islice(rows, 1))  # which shows whether the log has times of day
    judge.run(chain(first, rows), midnight=log.stamps.midnight)
    monitored = [r for r in order.requirements if any(rule in judge.monitors for rule in r.behaviour)]
    verdicts = tuple(_verdict(requirement, order, judge, log, settings) for requirement in monitored)
    notes = [
        "Dates were read with the day first. If the month comes first, give --dates mdy."
    ] * log.stamps.assumed_day_first
    notes += [f"Lines with no date were passed over: {', '.join(map(str, log.undated[:20]))}."] * bool(log.undated)
    unread = [r for r in order.requirements if "failure" in r.kinds and not r.behaviour and not r.duty_of_person]
    if unread and judge.saw_a_fault and any(verdict.failures for verdict in verdicts):
        cited = ", ".join(unique(clause_label(requirement.clause) for requirement in unread))
        notes.append(
            f"The log has a fault, and lcx has no rule for {cited}, which may allow what it lists as a breach."
        )
    return Check(
        order=order.id,
        log=name_of(log.path),
        result="fail"
        if any(verdict.failures for verdict in verdicts)
        else "pass"
        if any(verdict.passes for verdict in verdicts)
        else "nothing-judged",
        rows=log.count,
        verdicts=verdicts,
        timings=_timings(monitored, judge, settings),
        unmonitored=tuple(
            Unmonitored(r.id, r.clause, r.text)
            for r in order.requirements
            if r.unread
            or (r.not_read and r.behaviour)
            or not unsound.isdisjoint(r.behaviour)
            or (r not in monitored and {"timing", "failure"} & set(r.kinds) and not r.duty_of_person)
        ),
        unknown_signals=dict(log.unknown),
        notes=tuple(notes),
        corrections=tuple(r.id for r in monitored if r.corrections),
    )


def _verdict(requirement: Requirement, order: Order, judge: Judge, log: Log, settings: Settings) -> Verdict:
    rules = [rule for rule in requirement.behaviour if rule in judge.monitors]
    missing = [name for rule in rules for name in judge.missing(rule)]
    seen = [monitor for rule in rules if not judge.missing(rule) for monitor in judge.monitors[rule]]
    if "driver" not in judge.signals and any(its.unjudged and its.rule.effect == "train.arrived" for its in seen):
        missing.append("driver")
    failures, passes = sum(monitor.failures for monitor in seen), max((monitor.passes for monitor in seen), default=0)
    breaches = sorted({breach for monitor in seen for breach in monitor.breaches}, key=lambda b: (b.time, b.required))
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
        breaches=tuple(Breach(round(b.time, 3), log.stamps.show(b.time), b.measured, b.required) for b in breaches),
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
            unique(r.clause for r in order.requirements if its.rule in r.behaviour),
            count,
            log.stamps.show(first),
        )
        for its, (count, first) in found.items()
    )


def _rests_on(monitor: Monitor, settings: Settings) -> tuple[str, ...]:
    return (
        monitor.rests_on
        + ("eventually",) * ("movement.overdue" in monitor.triggers)
        + ("resolution",) * bool(settings.resolution)
    )


def _timings(requirements: list[Requirement], judge: Judge, settings: Settings) -> tuple[Timing, ...]:
    timings = {}
    for requirement in requirements:
        for rule in requirement.behaviour:
            measures = [time for monitor in judge.monitors.get(rule, ()) for time in monitor.measures]
            if measures and rule not in timings:
                name, unit = (
                    (f"{signal_of(rule.effect)}.off_angle", "deg")
                    if rule.form == "angle"
                    else (rule.parameter or "", "s")
                )
                required = interval(*settings.span(rule.min, rule.max, rule.nominal), None, unit)
                figures = (round(figure, 3) for figure in (min(measures), median(measures), max(measures)))
                timings[rule] = Timing(name, requirement.clause, unit, required, len(measures), *figures)
    return tuple(timings.values())
