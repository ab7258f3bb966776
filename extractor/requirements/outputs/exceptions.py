"""How one requirement bears on another: as an exception to it, as a step of its sequence, or by giving it force."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from extractor.facts.names import STARTS
from extractor.facts.rules import Rule, behaviour_of
from extractor.model import Order, Requirement
from extractor.requirements.outputs.excerpts import Excerpt
from extractor.requirements.words.tagger import tags_of
from extractor.wording import clause_label


def with_exceptions(requirements: Sequence[Requirement], excerpts: Mapping[str, Excerpt]) -> tuple[Requirement, ...]:
    """The requirements, each marked if another makes an exception to it."""
    marked = list(requirements)
    for place, excerpt in enumerate(excerpts.get(requirement.id) for requirement in requirements):
        if excerpt is None or "EXCEPTS" not in tags_of(excerpt.own) or "enactment" in tags_of(excerpt.own):
            continue
        start, end = excerpt.own[0].start, excerpt.own[-1].end
        cited = [its.target for its in excerpt.clause.references if its.text in excerpt.clause.text[start:end]]
        targets = tuple(f"{target}-" for target in cited or [excerpt.sentence.paragraph])
        reason = f"{clause_label(excerpt.clause.id)} makes an exception to it: “{requirements[place].text}”"
        for at, other in enumerate(marked):
            theirs = excerpts[other.id].terms if other.id in excerpts else []
            shares_it = any(term in theirs for term in excerpt.own if "EXCEPTS" in term.tags)
            if not shares_it and f"{other.clause}-".startswith(targets) and (cited or at < place):
                values = tuple(replace(value, doubtful=True) for value in other.values)
                marked[at] = replace(other, unread=other.unread or reason, values=values)
    return tuple(marked)


def with_given_force(
    requirements: Sequence[Requirement], excerpts: Mapping[str, Excerpt], order: Order
) -> tuple[Requirement, ...]:
    """A Schedule's entry with no verb is optional if the articles only say that what it lists "may" be provided."""
    clauses = {clause.id: clause for clause in order.clauses}
    forces: dict[str, set[str]] = {}
    for article in (one for one in requirements if one.id in excerpts and not clauses[one.clause].schedule):
        for reference in clauses[article.clause].references if "PROVIDE" in tags_of(excerpts[article.id].terms) else ():
            forces.setdefault(reference.target.partition("-part")[0], set()).add(article.force)

    def is_optional(requirement: Requirement) -> bool:
        excerpt = excerpts.get(requirement.id)
        has_no_verb = excerpt is not None and "MODAL" not in tags_of([*excerpt.terms, *excerpt.lead_in])
        return has_no_verb and forces.get(clauses[requirement.clause].schedule or "") == {"optional"}

    return tuple(replace(one, force="optional") if is_optional(one) else one for one in requirements)


def with_headings_eased(requirements: Sequence[Requirement], order: Order) -> tuple[Requirement, ...]:
    """ "The sounder shall start in the following sequence" sets no time, if that sequence starts it at a later step."""
    cited = {clause.id: [clause.id, *(its.target for its in clause.references)] for clause in order.clauses}
    later = [
        (requirement.clause, rule.effect)
        for requirement in requirements
        for rule in behaviour_of(requirement)
        if rule.form in ("response", "delay") and not rule.on_fault and STARTS.isdisjoint(rule.trigger)
    ]

    def eased(rule: Rule, clause: str) -> Rule:
        inside = tuple(f"{target}-" for target in cited[clause])
        defers = any(effect == rule.effect and step.startswith(inside) for step, effect in later)
        return (
            replace(rule, pace="eventually")
            if defers and rule.form == "response" and set(rule.trigger) <= STARTS
            else rule
        )

    return tuple(
        replace(r, behaviour=tuple(eased(rule, r.clause).stored() for rule in behaviour_of(r))) if r.behaviour else r
        for r in requirements
    )
