"""Runs a controller, right and deliberately wrong, past the monitors, and gathers what each rule's monitor saw."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import product

from extractor.brief import Brief
from extractor.controller.defects import Defect, defects_for
from extractor.controller.design import Design, make_design
from extractor.controller.scenarios import Scenario, injections, pairs, random_scenario, scenarios_for
from extractor.controller.world import Run, simulate, since_midnight
from extractor.facts.rules import Rule
from extractor.monitors.judge import Judge
from extractor.settings import Settings
from extractor.verification.gaps import Survey
from extractor.wording import figure

RANDOM_RUNS = 30
_SEED = 1967


@dataclass(slots=True)
class Evidence:
    """The scenarios that exercised a rule, its first breach, and the first wrong controller that it caught."""

    scenarios: dict[str, Scenario] = field(default_factory=dict)
    breach: str = ""
    caught: str = ""
    fight: tuple[str, tuple[Rule, ...]] | None = None  # a scenario that never ended, and the rules in it


@dataclass(frozen=True, slots=True)
class Trial:
    """All that was learnt of one controller."""

    design: Design
    evidence: dict[Rule, Evidence]
    survey: Survey
    runs: int


@lru_cache(maxsize=32)
def design_for(brief: Brief, settings: Settings) -> Design | None:
    """One design, and so one chart, for all the Orders that behave alike."""
    return make_design(brief, settings)


def unsound_rules(brief: Brief, settings: Settings) -> set[Rule]:
    """Untimed rules that an ordinary closure breaks. Such a rule was probably misread, so it must not judge a log."""
    design = design_for(brief, settings)
    if design is None:
        return set()
    judge = Judge(brief, settings)
    run = simulate(design, scenarios_for(design)[0], {})
    judge.run(run.rows, run.end)
    return {rule for rule in brief.rules if judge.breaches(rule) and not rule.parameter and rule.form != "delay"}


def corner_runs(design: Design, scenario: Scenario) -> Iterator[Run]:
    """The scenario with each range that it uses at its least and at its greatest.

    The normal closure runs at every combination. The others run at all least, at all greatest, and at enough more
    for every two ranges to meet in all four ways.
    """
    first = simulate(design, scenario, {})
    yield first
    ranged = [name for name in first.consulted if len(set(design.timings[name])) > 1]
    if scenario.name == "normal":
        corners = list(product((0, 1), repeat=len(ranged)))
    else:
        bits = range(max(len(ranged) - 1, 0).bit_length() + 1)
        corners = [tuple(place >> bit & 1 ^ flip for place in range(len(ranged))) for bit in bits for flip in (0, 1)]
    for corner in filter(any, dict.fromkeys(corners)):
        yield simulate(
            design, scenario, {name: design.timings[name][end] for name, end in zip(ranged, corner, strict=True)}
        )


def all_runs(design: Design) -> Iterator[tuple[Scenario, Run]]:
    """Every run that a verification makes of a correct controller."""
    for scenario in scenarios_for(design):
        yield from ((scenario, run) for run in corner_runs(design, scenario))
    slowest = {name: high for name, (_, high) in design.timings.items()}
    for scenario in injections(design):
        yield from ((scenario, simulate(design, scenario, timings)) for timings in ({}, slowest))
    chance = random.Random(_SEED)
    for _ in range(RANDOM_RUNS):
        scenario = random_scenario(design, chance)
        timings = {name: round(chance.uniform(*span), 2) for name, span in design.timings.items()}
        yield scenario, simulate(design, scenario, timings)


@lru_cache(maxsize=64)  # many Orders share their behaviour word for word
def trial_of(brief: Brief, settings: Settings) -> Trial | None:
    """Every scenario at every corner, each fault in each phase, faults in pairs, and seeded random runs."""
    design = design_for(brief, settings)
    if design is None:
        return None
    judge, survey = Judge(brief, settings), Survey(design)
    evidence = {rule: Evidence() for rule in brief.rules}
    runs = [*all_runs(design), *((scenario, simulate(design, scenario, {})) for scenario in pairs(design))]
    for scenario, run in runs:
        if run.endless:
            for found in (evidence[rule] for rule in run.fighting or brief.rules):
                found.fight = found.fight or (scenario.name, run.fighting)
            continue
        judge.run(run.rows, run.end, since_midnight)
        survey.take(scenario, run)
        for rule, monitor in ((rule, monitor) for rule, its in judge.monitors.items() for monitor in its):
            found = evidence[rule]
            if monitor.passes and not scenario.name.startswith("pair"):
                found.scenarios.setdefault(scenario.name, scenario)
            for breach in monitor.breaches:
                if not survey.explains(rule, breach, run) and not found.breach:
                    found.scenarios.setdefault(scenario.name, scenario)
                    at = f"In “{scenario.name}” at {figure(round(breach.time, 2))} s"
                    found.breach = f"{at}: {breach.measured}; required: {breach.required}."
    _try_defects(design, judge, evidence)
    return Trial(design, evidence, survey, len(runs))


def _try_defects(design: Design, judge: Judge, evidence: dict[Rule, Evidence]) -> None:
    """A wrong controller is caught only by a rule that the right one keeps in the same scenario."""
    charts = cache(lambda defect: defect.chart(design))

    @cache
    def tripped(defect: Defect | None, scenario: Scenario) -> set[Rule]:
        run = (
            simulate(design, scenario, dict(defect.timings), charts(defect))
            if defect
            else simulate(design, scenario, {})
        )
        judge.run(run.rows, run.end, since_midnight)
        return {rule for rule in evidence if judge.breaches(rule)}

    for rule, found in evidence.items():
        if found.scenarios and not found.breach:
            # A wrong controller may trigger the rule where the right one never does.
            others = [scenario for scenario in scenarios_for(design) if scenario.name not in found.scenarios]
            trials = product([*found.scenarios.values(), *others], defects_for(rule, design))
            caught = (d.name for s, d in trials if rule in tripped(d, s) and rule not in tripped(None, s))
            found.caught = next(caught, "")
