"""A measure for each figure of a duty: its bound, its quantity and its datum."""

from collections.abc import Sequence

from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.amounts import bounded_like, is_a_time, negated, read_amount
from extractor.requirements.tree.drafts import Draft
from extractor.requirements.tree.extents import RELATIONS, Extent
from extractor.requirements.tree.records import NOWHERE, Amount, Measure, Places, Thing
from extractor.requirements.tree.source import Source, places
from extractor.requirements.tree.things import beside, thing_of, things_of, whole_of

_COMPARED_SIZES = {
    "wider": "wide",
    "narrower": "wide",
    "deeper": "deep",
    "shallower": "deep",
    "higher": "high",
    "longer": "long",
}


def measures_of(
    subject: Phrase, extents: Sequence[Extent], draft: Draft, source: Source
) -> tuple[list[Measure], Places]:
    """A measure for each figure that is no time, and the places of those whose bound could not be told."""
    measures: list[Measure] = []
    lost = NOWHERE
    earlier: Measure | None = None
    for extent in (extent for extent in extents if not is_a_time(extent.phrase, source)):
        amount = _amount(extent, draft, source, earlier)
        if amount is None:
            lost |= places(extent.phrase["amount"])
        else:
            measure = _measure(extent, amount, draft, source, earlier)
            if extent.host is subject:
                measure = replace(measure, of_subject=True, limit=_limit(subject, source))
            measures.append(_of_one(measure, extent.phrase))
            earlier = measure if extent.of_verb else earlier
    return _one_for_each(measures), lost


def _one_for_each(measures: list[Measure]) -> list[Measure]:
    """ "Two arrows, at 13 and 43 metres from the line" puts one at each distance."""
    counted = {one.thing for one in measures}
    thing = counted.pop() if len(counted) == 1 else None
    if not (thing and thing.count and thing.count.nominal == len(measures) > 1):
        return measures
    if len({(one.quantity, one.relation, one.datum) for one in measures}) > 1 or any(one.where for one in measures):
        return measures
    return [replace(one, thing=replace(thing, which="one"), verb="") for one in measures]


def _of_one(measure: Measure, phrase: Phrase) -> Measure:
    """ "one within 150 mm of its tip" measures one of the things."""
    if phrase.named("member") in ("", "each") or not measure.thing:
        return measure
    thing = replace(measure.thing, which=phrase.named("member"))
    return replace(measure, thing=thing, of_verb=False, verb="")


def _limit(subject: Phrase, source: Source) -> Measure | None:
    """ "No part which is less than 5 metres above the road"."""
    part = next((part for part in subject.all("part") if "limit" in part), None)
    amount = read_amount(part["amount"], source, part) if part else None
    if not part or not amount:
        return None
    datum = thing_of(part["datum"], source) if "datum" in part else None
    return Measure(amount, None, part.named("size"), part.named("relation"), datum, threshold=True, places=places(part))


def _measure(extent: Extent, amount: Amount, draft: Draft, source: Source, earlier: Measure | None) -> Measure:
    phrase, where = extent.phrase, [*extent.phrase.all("side"), *extent.where]
    small = places(phrase) - (places(phrase.get("joint")) if _joint_is_unclear(phrase, draft) else NOWHERE)
    measure = Measure(amount, whole_of(thing_of(extent.host, source), source), of_verb=extent.of_verb, places=small)
    if "capacity" in phrase:
        measure = replace(measure, quantity="lasting", datum=things_of(phrase["worked"], source)[0])
    else:
        quantity = "fast" if amount.unit == "m/s" else _quantity(extent, draft.clause)
        relation, datum = _datum(extent, draft.clause, source)
        if not (quantity or datum) and (apart := _datum_apart(extent)):
            where.remove(apart)
            relation, datum = apart.named("prep"), thing_of(apart["object"]["thing"], source)
            measure = replace(measure, places=small | places(apart))
        if earlier and extent.of_verb and "joint" in phrase and not quantity and not datum:
            quantity, relation, datum = earlier.quantity, earlier.relation, earlier.datum
        if not quantity and not datum and phrase.named("reaching").endswith("for") and amount.unit == "m":
            quantity = "long"
        verb = _verb(phrase, draft, source, earlier) if extent.of_verb else ""
        clear = any(leaf.text.startswith("clear") for one in phrase.all("relation") for leaf in one.leaves)
        measure = replace(measure, quantity=quantity, relation=relation, datum=datum, verb=verb, clear=clear)
    measure = replace(measure, where=tuple(beside(part, source) for part in where))
    implied = next((thing for role, thing in source.knowledge.measured_by_role.items() if role in phrase), None)
    if implied:  # "from a point 600 metres before the crossing" measures where a speed limit starts
        return replace(
            measure, thing=_named(implied.thing), quantity=implied.quantity, verb="", of_verb="onset" not in phrase
        )
    return measure


def _joint_is_unclear(phrase: Phrase, draft: Draft) -> bool:
    """ "shall be A or B" leaves a choice, and "shall not be A and B" may deny each or only both."""
    if phrase.named("joint") == "and":
        return draft.negated and "not" not in phrase["amount"] and not _is_bare(phrase)
    return phrase.named("joint") == "or" and not draft.negated


def _is_bare(phrase: Phrase) -> bool:
    """Whether a later figure has no bound of its own."""
    kinds = (leaf.kind for leaf in phrase.leaves if leaf.kind != "CONJ" and leaf.name not in ("of", ","))
    return next(kinds, "") == "NUMBER"


def _named(chain: str) -> Thing:
    name, _, owner = chain.partition(" of ")
    return Thing(name, owner=_named(owner) if owner else None)


def _verb(phrase: Phrase, draft: Draft, source: Source, earlier: Measure | None) -> str:
    """The words that tie the subject to a figure, as "be inclined at" or "extend to a point", if more than "be"."""
    predicate, verb = draft.predicate, draft.predicate.get("verb")
    passive = "voice" in predicate
    if (
        not verb
        or not verb.leaves
        or "object" in predicate
        or (verb.name in source.knowledge.verbs.having and not passive)
    ):
        return ""
    if draft.negated and not (passive and verb.name in source.knowledge.verbs.measuring):
        return ""
    reaching = source.words(*phrase.all("reaching")).text
    if earlier and "joint" in phrase and not reaching:
        return earlier.verb
    own = f"be {verb.leaves[0].text}" if passive else verb.leaves[0].text if not verb.leaves[0].form else verb.name
    return f"{own} {reaching * (phrase.named('reaching') not in ('of', 'with', 'to be'))}".strip()


def _amount(extent: Extent, draft: Draft, source: Source, earlier: Measure | None) -> Amount | None:
    phrase = extent.phrase
    outer = [draft.predicate, draft.clause] if extent.of_verb and not earlier and "onset" not in phrase else []
    amount = read_amount(phrase["amount"], source, phrase, *outer)
    if amount is None or "onset" in phrase:
        return amount
    if "denied" in phrase:
        return negated(amount)
    governed = extent.of_verb or (draft.negated and phrase.start >= draft.predicate.start)
    return _as_required(amount, phrase, draft.negated, earlier) if governed else amount


def _as_required(amount: Amount, phrase: Phrase, denied: bool, earlier: Measure | None) -> Amount | None:
    """A figure's bound once the duty's "not" is counted."""
    joint = phrase.named("joint")
    if (
        earlier
        and (joint == "and" or (joint == "or" and (denied or earlier.amount.nominal is None)))
        and _is_bare(phrase)
    ):
        return bounded_like(amount, earlier.amount)
    return negated(amount) if denied and not (joint == "and" and "not" in phrase["amount"]) else amount


def _quantity(extent: Extent, clause: Phrase) -> str:
    phrase, inside = extent.phrase, extent.phrase["amount"]
    sizes = (
        *phrase.names("size"),
        *phrase.names("quantity"),
        *(name for inner in inside.within("size") for name in inner.names("size")),
    )
    compared = (_COMPARED_SIZES.get(leaf.text.lower(), "") for word in inside.all("compared") for leaf in word.leaves)
    quantity = next(filter(None, (*sizes, *compared, clause.named("quantity") * extent.of_verb)), "")
    return "" if quantity == "distance" else quantity


def _datum(extent: Extent, clause: Phrase, source: Source) -> tuple[str, Thing | None]:
    if holder := next((one for one in (extent.phrase, extent.phrase["amount"]) if "datum" in one), None):
        return holder.named("relation"), thing_of(holder["datum"], source)
    if extent.of_verb and "datum" in clause:
        return clause.named("relation") or "from", thing_of(clause["datum"], source)
    return "", None


def _datum_apart(extent: Extent) -> Phrase | None:
    """The "from the kerb" of "displaced from the kerb by less than 450 mm"."""
    before = (part for part in extent.where if part.start < extent.phrase.start and part.named("prep") in RELATIONS)
    return next((part for part in before if len(part["object"].all("thing")) == 1), None)
