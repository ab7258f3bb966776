"""What a replacing Order means on the ground: the old Order's controller is run against the new Order's monitors."""

from dataclasses import dataclass
from typing import Any

from extractor.brief import brief_of
from extractor.controller.design import Design
from extractor.controller.timeline import Event, timeline
from extractor.controller.world import since_midnight
from extractor.facts.names import RISE
from extractor.facts.rules import Rule, behaviour_of
from extractor.model import Order
from extractor.monitors.judge import Judge
from extractor.settings import Settings
from extractor.verification.evidence import all_runs, design_for, unsound_rules
from extractor.verification.gaps import Survey

_AROUND = 60.0  # seconds of timeline on either side of a breach


@dataclass(frozen=True, slots=True, kw_only=True)
class Impact:
    """A new requirement that equipment built to the old Order could breach, or has no `lacking` signals for."""

    requirement: str
    clause: str
    text: str
    scenario: str | None = None
    time: float | None = None
    measured: str | None = None
    required: str | None = None
    lacking: tuple[str, ...] = ()
    timeline: tuple[Event, ...] = ()


def impacts(old: Order, new: Order, settings: Settings) -> tuple[Impact, ...]:
    """For each such requirement, the first run that breaches it."""
    before, after = brief_of(old), brief_of(new)
    design = design_for(before, settings)
    same_timeout = before.rise_timeout == after.rise_timeout
    settled = {rule for rule in before.rules if same_timeout or RISE.overdue not in rule.trigger}
    settled |= unsound_rules(after, settings)
    open_rules = [rule for rule in after.rules if rule not in settled]
    if design is None or not open_rules:
        return ()
    judge = Judge(after, settings)
    breached = _first_breaches(old, design, judge, open_rules)
    found = []
    for requirement in new.requirements:
        rules = [rule for rule in behaviour_of(requirement) if rule in open_rules]
        first = next((breached[rule] for rule in rules if rule in breached), {})
        lacking = tuple(sorted({signal for rule in rules for signal in judge.missing(rule)}))
        if first or lacking:
            found.append(
                Impact(
                    requirement=requirement.id,
                    clause=requirement.clause,
                    text=requirement.text,
                    lacking=lacking,
                    **first,
                )
            )
    return tuple(sorted(found, key=lambda impact: not impact.timeline))


def _first_breaches(old: Order, design: Design, judge: Judge, open_rules: list[Rule]) -> dict[Rule, dict[str, Any]]:
    survey = Survey(design)
    breached: dict[Rule, dict[str, Any]] = {}
    for scenario, run in all_runs(design):
        judge.run(run.rows, run.end, since_midnight)
        for rule in (rule for rule in open_rules if rule not in breached and not judge.missing(rule)):
            if breach := next((its for its in judge.breaches(rule) if not survey.explains(rule, its, run)), None):
                events = tuple(
                    event for event in timeline(old, run) if event.time > 0 and abs(event.time - breach.time) <= _AROUND
                )
                breached[rule] = {
                    "scenario": scenario.name,
                    "time": round(breach.time, 3),
                    "measured": breach.measured,
                    "required": breach.required,
                    "timeline": events,
                }
    return breached
