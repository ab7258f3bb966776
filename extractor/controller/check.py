"""Judges a recorded log against an Order, requirement by requirement."""

from dataclasses import dataclass
from statistics import median
from typing import Literal

from extractor.controller.judge import Judge, rules_of
from extractor.controller.logs import Log
from extractor.controller.margins import rise_timeout
from extractor.controller.monitors import Monitor
from extractor.controller.settings import Settings
from extractor.controller.verify import unsound_rules
from extractor.facts import signal_of
from extractor.files import name_of
from extractor.model import Order, Requirement
from extractor.wording import interval, shortfall, unique


@dataclass(frozen=True, slots=True)
class Breach:
    """One breach. `time` is in seconds, and `at` is the same as the log writes it."""

    time: float
    at: str
    measured: str
    required: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Verdict:
    """What a log shows of one requirement. `breaches` lists the first of the `failures`.

    One with a part that is `unjudged` is never a pass: at best it is not observed.
    """

    requirement: str
    clause: str
    verdict: Literal["pass", "fail", "not-exercised", "not-observed"]
    text: str
    passes: int = 0
    failures: int = 0
    breaches: tuple[Breach, ...] = ()
    missing: tuple[str, ...] = ()
    settings: tuple[str, ...] = ()
    unjudged: str = ""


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
    unsound = unsound_rules(order, settings)
    judge = Judge([rule for rule in rules_of(order) if rule not in unsound], rise_timeout(order), settings)
    judge.run(log.rows())
    monitored = [r for r in order.requirements if any(rule in judge.monitors for rule in r.behaviour)]
    verdicts = tuple(_verdict(requirement, judge, log, settings) for requirement in monitored)
    found = {verdict.verdict for verdict in verdicts}
    notes = [
        "Dates were read with the day first. If the month comes first, give --dates mdy."
    ] * log.stamps.assumed_day_first
    notes += [f"Lines with no date were passed over: {', '.join(map(str, log.undated[:20]))}."] * bool(log.undated)
    return Check(
        order=order.id,
        log=name_of(log.path),
        result="fail" if "fail" in found else "pass" if "pass" in found else "nothing-judged",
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


def _verdict(requirement: Requirement, judge: Judge, log: Log, settings: Settings) -> Verdict:
    monitors = [judge.monitors[rule] for rule in requirement.behaviour if rule in judge.monitors]
    missing = [name for monitor in monitors for name in judge.missing(monitor.rule)]
    missing += [
        "driver" for m in monitors if m.unjudged and m.rule.effect == "train.arrived" and "driver" not in judge.signals
    ]
    seen = [monitor for monitor in monitors if not judge.missing(monitor.rule)]
    failures, passes = sum(monitor.failures for monitor in seen), max((monitor.passes for monitor in seen), default=0)
    breaches = sorted({breach for monitor in seen for breach in monitor.breaches}, key=lambda b: (b.time, b.required))
    blind = len(seen) < len(monitors) if not passes else "driver" in missing and any(m.unjudged for m in seen)
    return Verdict(
        requirement=requirement.id,
        clause=requirement.clause,
        verdict="fail"
        if failures
        else "not-observed"
        if blind or (missing and not passes) or (passes and shortfall(requirement))
        else "pass"
        if passes
        else "not-exercised",
        text=requirement.text,
        passes=passes,
        failures=failures,
        breaches=tuple(Breach(round(b.time, 3), log.stamps.show(b.time), b.measured, b.required) for b in breaches),
        missing=unique(missing),
        unjudged=shortfall(requirement),
        settings=unique(
            settings.describe(name)
            for monitor in seen
            if monitor.passes or monitor.failures
            for name in _rests_on(monitor, settings)
        ),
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
            if rule in judge.monitors and (measures := judge.monitors[rule].measures) and rule not in timings:
                name, unit = (
                    (f"{signal_of(rule.effect)}.off_angle", "deg")
                    if rule.form == "angle"
                    else (rule.parameter or "", "s")
                )
                required = interval(*settings.span(rule.min, rule.max, rule.nominal), None, unit)
                figures = (round(figure, 3) for figure in (min(measures), median(measures), max(measures)))
                timings[rule] = Timing(name, requirement.clause, unit, required, len(measures), *figures)
    return tuple(timings.values())
