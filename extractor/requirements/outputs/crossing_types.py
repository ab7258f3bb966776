"""The type of each crossing that an Order governs, by the tests on tags in kinds.yaml."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.model import CrossingType, Order
from extractor.requirements.outputs.excerpts import Excerpt
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.sentences.splitting import quoted
from extractor.requirements.words.tagger import Term, Terms, tagger_for, tags_of

_DENIALS = ("no", "neither", "nor", "without")


def with_types(order: Order, required: Sequence[Excerpt], rules: Rulebook) -> Order:
    """The Order with the types that its `required` obligations settle. Failing those, its explanatory note may."""
    if order.purpose != "principal":
        return replace(order, type=None)
    if not order.crossings:
        return replace(order, type=_type_of(required, rules) or _type_in_note(order.explanatory_note or "", rules))
    crossings = []
    for crossing in order.crossings:
        shared = {clause for its in order.crossings if its.name != crossing.name for clause in its.clauses}
        holding = [its for its in required if its.clause.id in crossing.clauses]
        kind = _type_of([its for its in holding if its.clause.id not in shared], rules) or _type_of(holding, rules)
        crossings.append(replace(crossing, type=kind, verification=None))
    kind = [its.type for its in crossings if its.name == crossings[0].name][-1]
    return replace(order, crossings=tuple(crossings), type=kind)


def _type_of(required: Sequence[Excerpt], rules: Rulebook) -> CrossingType | None:
    # An article that covers "any barriers, lights and other devices" is no evidence of any.
    scheduled = [its for its in required if its.clause.schedule] or required
    no_evidence = {id(term) for its in scheduled for term in (*_denied(its), *_legend(its.terms))}
    terms = [term for its in scheduled for term in (*its.lead_in, *its.terms) if id(term) not in no_evidence]
    rule = first_fit(rules.types, {"words": tags_of(terms)})
    return rule.type if rule else None


def _denied(excerpt: Excerpt) -> Iterator[Term]:
    """ "neither gates nor barriers" shows none, though "no barrier shall rise" does."""
    terms = excerpt.terms
    denials = ("without",) if "ACTION" in tags_of(excerpt.predicate[:3]) else _DENIALS
    said = tags_of(terms)
    if said.isdisjoint(denials) and not {"not", "PROVIDE", "any"} <= said:
        return
    listing = False  # "without gates, barriers or lights"
    for at, term in enumerate(terms):
        near = not tags_of(terms[max(0, at - 3) : at]).isdisjoint(denials)
        listing = near or (listing and not term.tags.isdisjoint(("DEVICE", ",", "or")))
        if listing or {"not", "PROVIDE", "any"} <= tags_of(terms[max(0, at - 6) : at]):
            yield term


def _legend(terms: Terms) -> Terms:
    """The words on a sign are no evidence, though a button's name is."""
    inside = quoted(terms)
    return [terms[at] for at in inside] if len(inside) > 4 else []


def _type_in_note(note: str, rules: Rulebook) -> CrossingType | None:
    new = note.split(" in lieu of ")[0].split(" in place of ")[0].split(" to replace ")[0]
    rule = first_fit(rules.types, {"words": tags_of(tagger_for(rules)(new))}) if new else None
    return rule.type if rule else None
