"""Judges a recorded log against an Order, requirement by requirement."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median
from typing import Literal

from extractor.brief import brief_of
from extractor.crossings import crossing_id, order_id
from extractor.facts.names import MOVEMENT, TRAIN
from extractor.facts.rules import Rule, behaviour_of
from extractor.logs.reading import Log
from extractor.model import Order, Requirement
from extractor.monitors.judge import Judge
from extractor.monitors.monitor import Monitor
from extractor.monitors.suspensions import Override
from extractor.settings import Settings
from extractor.verification.evidence import unsound_rules
from extractor.verification.verdicts import (
    Breach,
    Check,
    Series,
    Suspension,
    Timing,
    Unjudged,
    Unmonitored,
    Verdict,
    Word,
)
from extractor.wording import clause_label, interval, is_behaviour, shortfall, unique

_UNSOUND = (
    "One of its rules is broken by the controller's ordinary closure, so it was probably misread and was not used."
)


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
    if judge.saw_a_fault and any(verdict.failures for verdict in verdicts):
        notes += _unread_failure_rules(order)
    result = Check(
        order=order_id(order),
        crossing=crossing_id(order),
        log=log.name,
        result=_result(verdicts, bool(log.doubts)),
        rows=log.count,
        verdicts=verdicts,
        timings=tuple(its.timing for its in series),
        unmonitored=tuple(
            Unmonitored(r.id, r.clause, r.text) for r in order.requirements if _is_unmonitored(r, unsound)
        ),
        unknown_signals=dict(log.unknown),
        notes=tuple(notes),
        corrections=tuple(r.id for r in monitored if r.corrections),
        period=(log.clock.show(log.period[0]), log.clock.show(log.period[1])),
        rows_used=log.used,
        passed_over=dict(log.passed_over),
        closures_seen=len(log.closures),
        closures_judged=(len(log.closures) - len(unjudged)) * any(its.passes or its.failures for its in verdicts),
        closures_not_judged=unjudged,
        doubts=tuple(log.doubts),
    )
    return result, series


def _result(verdicts: Sequence[Verdict], in_doubt: bool) -> Literal["pass", "fail", "nothing-judged"]:
    if any(verdict.failures for verdict in verdicts):
        return "fail"
    return "pass" if any(verdict.passes for verdict in verdicts) and not in_doubt else "nothing-judged"


def _unread_failure_rules(order: Order) -> list[str]:
    unread = (r for r in order.requirements if "failure" in r.kinds and not r.behaviour and not r.duty_of_person)
    cited = ", ".join(unique(clause_label(requirement.clause) for requirement in unread))
    return [f"The log has a fault, and lcx has no rule for {cited}, which may allow what it lists as a breach."] * bool(
        cited
    )


def _is_unmonitored(requirement: Requirement, unsound: set[Rule]) -> bool:
    """Whether any of a requirement's behaviour has no monitor."""
    if requirement.behaviour:
        return bool(shortfall(requirement)) or not unsound.isdisjoint(behaviour_of(requirement))
    return bool(requirement.unread) or (is_behaviour(requirement) and not requirement.duty_of_person)


def _verdict(requirement: Requirement, order: Order, judge: Judge, log: Log, settings: Settings) -> Verdict:
    rules = [rule for rule in behaviour_of(requirement) if rule in judge.monitors]
    seen = [monitor for rule in rules if not judge.missing(rule) for monitor in judge.monitors[rule]]
    missing = _missing(rules, seen, judge)
    failures, passes = sum(monitor.failures for monitor in seen), max((monitor.passes for monitor in seen), default=0)
    unjudged = shortfall(requirement) or _UNSOUND * (len(rules) < len(requirement.behaviour))
    judging = (monitor for monitor in seen if monitor.passes or monitor.failures)
    return Verdict(
        requirement=requirement.id,
        clause=requirement.clause,
        verdict="fail" if failures else _short_of_a_breach(bool(passes), bool(missing), bool(unjudged)),
        text=requirement.text,
        passes=passes,
        failures=failures,
        breaches=_breaches(seen, log),
        missing=missing,
        settings=unique(settings.describe(name) for monitor in judging for name in _rests_on(monitor, settings)),
        unjudged=unjudged,
        suspensions=_suspensions(seen, order, log),
    )


def _short_of_a_breach(passed: bool, lacks_signals: bool, partly_judged: bool) -> Word:
    return "not-observed" if lacks_signals or (passed and partly_judged) else "pass" if passed else "not-exercised"


def _missing(rules: Sequence[Rule], seen: Sequence[Monitor], judge: Judge) -> tuple[str, ...]:
    """The signals that some rules need and the log lacks."""
    driven = "driver" not in judge.signals and any(its.unjudged and its.rule.effect == TRAIN.arrived for its in seen)
    return unique([*(name for rule in rules for name in judge.missing(rule)), *["driver"] * driven])


def _breaches(seen: Sequence[Monitor], log: Log) -> tuple[Breach, ...]:
    found = {breach: monitor.rule.effect.signal.removesuffix("s") for monitor in seen for breach in monitor.breaches}
    return tuple(
        Breach(
            round(b.time, 3), log.clock.show(b.time), b.measured, b.required, *log.place(b.time, found[b]), b.allowed
        )
        for b in sorted(found, key=lambda b: (b.time, b.required))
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
            points = sorted(
                point
                for its in monitors
                for point in zip(its.measured_at, its.measures, map(bool, its.outside), strict=True)
            )
            if points and rule not in series:
                name, unit = (
                    (f"{rule.effect.signal}.off_angle", "deg") if rule.form == "angle" else (rule.parameter or "", "s")
                )
                low, high = settings.span(rule.min, rule.max, rule.nominal)
                measures = [measure for _, measure, _ in points]
                figures = (round(figure, 3) for figure in (min(measures), median(measures), max(measures)))
                timing = Timing(name, requirement.clause, unit, interval(low, high, None, unit), len(points), *figures)
                series[rule] = Series(timing, low, high, points)
    return list(series.values())
