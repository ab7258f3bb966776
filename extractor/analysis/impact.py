"""What a replacing Order means on the ground: the old Order's controller is run against the new Order's monitors."""

from dataclasses import dataclass
from typing import Any

from extractor.controller.judge import Judge, rules_of
from extractor.controller.margins import rise_timeout
from extractor.controller.settings import Settings
from extractor.controller.timeline import Event, timeline
from extractor.controller.verify import all_runs, design_of, unsound_rules
from extractor.model import Behaviour, Order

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
    design = design_of(old, settings)
    same_timeout = rise_timeout(old) == rise_timeout(new)
    settled = {rule for rule in rules_of(old) if same_timeout or "rise.overdue" not in rule.trigger} | unsound_rules(
        new, settings
    )
    if design is None or settled >= set(rules_of(new)):
        return ()
    judge = Judge(rules_of(new), rise_timeout(new), settings)
    open_rules = {rule: monitor for rule, monitor in judge.monitors.items() if rule not in settled}
    breached: dict[Behaviour, dict[str, Any]] = {}
    for scenario, run in all_runs(design):
        judge.run(run.rows, run.end)
        for rule, monitor in open_rules.items():
            if monitor.failures and rule not in breached and not judge.missing(rule):
                breach = monitor.breaches[0]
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
    found = []
    for requirement in new.requirements:
        rules = [rule for rule in requirement.behaviour if rule in open_rules]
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
