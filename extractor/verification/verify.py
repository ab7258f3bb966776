"""Says how far each of an Order's requirements can be trusted, from its controller's trial against its monitors."""

from dataclasses import replace

from extractor.brief import brief_of
from extractor.controller.building import chart_of
from extractor.controller.design import Design, timing_of
from extractor.controller.parts import parts_of, trace
from extractor.controller.timeline import endless_run
from extractor.crossings import each_crossing
from extractor.facts.rules import behaviour_of
from extractor.model import Link, LinkStatus, Order, Requirement, Verification
from extractor.settings import Settings
from extractor.verification.basis import basis_of
from extractor.verification.evidence import Trial, design_for, trial_of
from extractor.verification.margins import margins
from extractor.wording import is_behaviour, shortfall, unique

_WORST_LAST = ("verified", "inspection", "procedure", "unlinked", "failed")


def design_of(order: Order, settings: Settings) -> Design | None:
    """The controller that an Order describes."""
    return design_for(brief_of(order), settings)


def verified(order: Order, settings: Settings) -> Order:
    """The Order with its verification, and with that of each of its crossings or stages."""
    if not order.crossings:
        return replace(order, verification=verify(order, settings))
    each = [
        (crossing, verify(view, settings)) for crossing, view in zip(order.crossings, each_crossing(order), strict=True)
    ]
    # A requirement that holds at several crossings stands as it does at the worst of them.
    links = sorted((link for _, its in each for link in its.links), key=lambda link: _WORST_LAST.index(link.status))
    worst = {link.requirement: link for link in links}
    whole = Verification(
        basis=basis_of(order, settings),
        settings=str(settings),
        runs=sum(its.runs for _, its in each),
        links=tuple(worst[its.id] for its in order.requirements if its.id in worst),
    )
    return replace(order, verification=whole, crossings=tuple(replace(c, verification=its) for c, its in each))


def verify(order: Order, settings: Settings) -> Verification:
    """For one crossing: each requirement's link, the controller's parts, the margins and the gaps."""
    trial = trial_of(brief_of(order), settings)
    return Verification(
        basis=basis_of(order, settings),
        settings=str(settings),
        runs=trial.runs if trial else 0,
        links=tuple(_link(_with_its_list(requirement, order), order, trial) for requirement in order.requirements),
        parts=trace(order, trial.design) if trial else (),
        margins=margins(order, settings),
        gaps=trial.survey.gaps(order) if trial else (),
    )


def _with_its_list(requirement: Requirement, order: Order) -> Requirement:
    """A condition that only leads into a list stands or falls with the list's items."""
    if requirement.behaviour or not requirement.values or not all(value.condition for value in requirement.values):
        return requirement
    items = (other for other in order.requirements if other.clause.startswith(requirement.clause + "-"))
    return replace(requirement, behaviour=tuple(rule for item in items for rule in item.behaviour))


def _link(requirement: Requirement, order: Order, trial: Trial | None) -> Link:
    if not trial or not requirement.behaviour:
        status, reason = _status_with_no_monitor(requirement)
        return Link(requirement=requirement.id, clause=requirement.clause, status=status, reason=reason)
    found = [trial.evidence[rule] for rule in behaviour_of(requirement)]
    fight = next((its.fight for its in found if its.fight), None)
    status, reason = ("failed", endless_run(order, *fight)) if fight else _status(requirement, trial)
    rules = behaviour_of(requirement) if status != "unlinked" else ()
    return Link(
        requirement=requirement.id,
        clause=requirement.clause,
        status=status,
        reason=reason,
        parts=unique(name for rule in rules for name in parts_of(rule, trial.design)),
        scenarios=unique(name for its in found for name in its.scenarios),
        caught=unique(its.caught for its in found if its.caught),
    )


def _status(requirement: Requirement, trial: Trial) -> tuple[LinkStatus, str]:
    found = [trial.evidence[rule] for rule in behaviour_of(requirement)]
    waits = {wait.time for wait in chart_of(trial.design).waits.values()}
    unnamed = [rule for rule in behaviour_of(requirement) if rule.form == "delay" and not rule.parameter]
    if requirement.not_read:
        return "unlinked", shortfall(requirement)
    if any(timing_of(rule) not in waits for rule in unnamed):
        return "unlinked", "A log is judged by its time, but no step of the controller can take that time."
    if breach := next((its.breach for its in found if its.breach), None):
        return "failed", breach
    if requirement.unread:
        return "unlinked", requirement.unread
    if not all(its.scenarios for its in found):
        return "unlinked", "No scenario triggers all of it: the model lacks what it speaks of."
    if not all(its.caught for its in found):
        return "unlinked", "Its monitor passed, but no wrong controller tripped it, so that proves nothing."
    return "verified", ""


def _status_with_no_monitor(requirement: Requirement) -> tuple[LinkStatus, str]:
    if requirement.behaviour:
        return "unlinked", shortfall(requirement) or "No controller works a crossing of this type."
    if requirement.duty_of_person:
        return "procedure", "A person's duty."
    if requirement.unread or (requirement.not_read and is_behaviour(requirement)):
        return "unlinked", shortfall(requirement)
    if any(value.parameter == "standby.duration" for value in requirement.values):
        return "inspection", "A capacity, for a discharge test."
    if is_behaviour(requirement) and requirement.force == "optional":
        return "unlinked", "It permits and does not require, so nothing can breach it."
    if is_behaviour(requirement):
        return "unlinked", "No rule that a log could show was read from its words."
    return "inspection", "A static fact, for a site survey."
