"""Runs an Order's controller against its monitors, and says how far each requirement can be trusted."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product

from extractor.controller.basis import basis_of
from extractor.controller.defects import Defect, defects_for
from extractor.controller.design import Design, make_design
from extractor.controller.judge import Judge, rules_of
from extractor.controller.margins import margins, rise_timeout, standby_time
from extractor.controller.parts import parts_of, trace
from extractor.controller.scenarios import Scenario, injections, random_scenario, scenarios_for
from extractor.controller.settings import Settings
from extractor.controller.timeline import endless_run
from extractor.controller.world import Run, simulate
from extractor.model import Behaviour, CrossingType, Link, Order, Requirement, Verification
from extractor.wording import figure, shortfall, unique

RANDOM_RUNS = 30
_SEED = 1967


@dataclass(slots=True)
class _Evidence:
    scenarios: dict[str, Scenario] = field(default_factory=dict)
    breach: str = ""
    caught: str = ""
    fight: tuple[str, tuple[Behaviour, ...]] | None = None  # a scenario that never ended, and the rules in it


def design_of(order: Order, settings: Settings) -> Design | None:
    """The controller that an Order describes."""
    return make_design(order.type, rules_of(order), rise_timeout(order), standby_time(order), settings)


def verify(order: Order, settings: Settings) -> Verification:
    """Every scenario at every corner, each fault in each phase, and seeded random runs, against every monitor."""
    design, evidence, runs = _evidence(order.type, rules_of(order), rise_timeout(order), standby_time(order), settings)
    requirements = [_with_its_list(requirement, order) for requirement in order.requirements]
    return Verification(
        basis=basis_of(order, settings),
        settings=str(settings),
        runs=runs,
        links=tuple(_link(requirement, order, design, evidence) for requirement in requirements),
        parts=trace(order, design) if design else (),
        margins=margins(order, settings),
    )


def unsound_rules(order: Order, settings: Settings) -> set[Behaviour]:
    """Untimed rules that an ordinary closure breaks.

    Such a rule was probably misread, so it must not judge a real log.
    """
    design = design_of(order, settings)
    if design is None:
        return set()
    judge = Judge(rules_of(order), rise_timeout(order), settings)
    run = simulate(design, scenarios_for(design)[0], {})
    judge.run(run.rows, run.end)
    return {
        rule
        for rule, monitor in judge.monitors.items()
        if monitor.failures and not rule.parameter and rule.form != "delay"
    }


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


@lru_cache(maxsize=256)  # many Orders share their behaviour word for word
def _evidence(
    kind: CrossingType | None,
    rules: tuple[Behaviour, ...],
    timeout: float | None,
    standby: float | None,
    settings: Settings,
) -> tuple[Design | None, dict[Behaviour, _Evidence], int]:
    design = make_design(kind, rules, timeout, standby, settings)
    if design is None:
        return None, {}, 0
    judge = Judge(rules, timeout, settings)
    evidence = {rule: _Evidence() for rule in judge.monitors}
    watched = [(judge.monitors[rule], found) for rule, found in evidence.items()]
    runs = 0
    for scenario, run in all_runs(design):
        runs += 1
        if run.endless:
            for rule in run.fighting or rules:
                if rule in evidence:
                    evidence[rule].fight = evidence[rule].fight or (scenario.name, run.fighting)
            continue
        judge.run(run.rows, run.end)
        for monitor, found in watched:
            if monitor.passes or monitor.failures:
                found.scenarios.setdefault(scenario.name, scenario)
            if monitor.failures and not found.breach:
                breach = monitor.breaches[0]
                found.breach = (
                    f"In “{scenario.name}” at {figure(round(breach.time, 2))} s: {breach.measured}; required: "
                    f"{breach.required}."
                )
    _try_defects(design, judge, evidence)
    return design, evidence, runs


def _try_defects(design: Design, judge: Judge, evidence: dict[Behaviour, _Evidence]) -> None:
    tripped: dict[tuple[Defect, Scenario], set[Behaviour]] = {}
    for rule, found in evidence.items():
        # A wrong controller may trigger the rule where the right one never does.
        others = [scenario for scenario in scenarios_for(design) if scenario.name not in found.scenarios]
        trials = product([*found.scenarios.values(), *others], defects_for(rule, design))
        for scenario, defect in trials if found.scenarios else ():
            if found.breach or found.caught:
                break
            key = (defect, scenario)
            if key not in tripped:
                run = defect.world(design, dict(defect.timings)).run(scenario)
                judge.run(run.rows, run.end)
                tripped[key] = {other for other, monitor in judge.monitors.items() if monitor.failures}
            found.caught = defect.name if rule in tripped[key] else ""


def _with_its_list(requirement: Requirement, order: Order) -> Requirement:
    """A condition that only leads into a list stands or falls with the list's items."""
    if requirement.behaviour or not requirement.values or not all(value.condition for value in requirement.values):
        return requirement
    items = (other for other in order.requirements if other.clause.startswith(requirement.clause + "-"))
    return replace(requirement, behaviour=tuple(rule for item in items for rule in item.behaviour))


def _link(requirement: Requirement, order: Order, design: Design | None, evidence: dict[Behaviour, _Evidence]) -> Link:
    found = [evidence[rule] for rule in requirement.behaviour if rule in evidence]
    fight = next((its.fight for its in found if its.fight), None)
    status, reason = ("failed", endless_run(order, *fight)) if fight else _status(requirement, design, found)
    linked = design and requirement.behaviour and status in ("verified", "failed")
    return Link(
        requirement=requirement.id,
        clause=requirement.clause,
        status=status,  # type: ignore[arg-type]
        reason=reason,
        parts=unique(name for rule in requirement.behaviour for name in parts_of(rule, design))
        if linked and design
        else (),
        scenarios=unique(name for its in found for name in its.scenarios),
        caught=unique(its.caught for its in found if its.caught),
    )


def _status(requirement: Requirement, design: Design | None, found: list[_Evidence]) -> tuple[str, str]:
    if requirement.not_read and (requirement.behaviour or not {"timing", "failure"}.isdisjoint(requirement.kinds)):
        return "procedure" if requirement.duty_of_person and not requirement.behaviour else "unlinked", shortfall(
            requirement
        )
    if any(rule.form == "delay" and not rule.parameter for rule in requirement.behaviour) and requirement.unread:
        return "unlinked", requirement.unread  # a log is judged by it, but the controller does not take its time
    if breach := next((its.breach for its in found if its.breach), None):
        return "failed", breach
    if found and not requirement.unread:
        if not all(its.scenarios for its in found):
            return "unlinked", "No scenario triggers all of it: the model lacks what it speaks of."
        if not all(its.caught for its in found):
            return "unlinked", "Its monitor passed, but no wrong controller tripped it, so that proves nothing."
        return "verified", ""
    if requirement.duty_of_person and not requirement.behaviour:
        return "procedure", "A person's duty."
    if requirement.unread:
        return "unlinked", requirement.unread
    if requirement.behaviour:
        return "unlinked", "The model has no such part." if design else "No controller works a crossing of this type."
    if any(value.parameter == "standby.duration" for value in requirement.values):
        return "inspection", "A capacity, for a discharge test."
    if {"timing", "failure"} & set(requirement.kinds):
        return (
            "unlinked",
            "It permits and does not require, so nothing can breach it."
            if requirement.force == "optional"
            else "No rule that a log could show was read from its words.",
        )
    return "inspection", "A static fact, for a site survey."
