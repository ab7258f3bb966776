"""A duty for each figure of a description: its bound, its quantity and its datum."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from extractor.facts.fact import Fact
from extractor.facts.names import BARRIERS
from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.amounts import bounded_like, negated, read_amount
from extractor.requirements.reading.clauses import Said
from extractor.requirements.reading.conditions import Stated, settled
from extractor.requirements.reading.extents import RELATIONS, Extent
from extractor.requirements.reading.naming import named_measure
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.things import Mention, beside, mention, mentions
from extractor.requirements.reading.tree import NOWHERE, Amount, Condition, Duty, Event, Measure, Thing

_SIZES = {
    "wider": "wide",
    "narrower": "wide",
    "deeper": "deep",
    "shallower": "deep",
    "higher": "high",
    "longer": "long",
}
_LINES = {"stop line": "stop line", "pedestrian line": "pedestrian stop line", "centre marking": "centre line"}
_IDLE_MANNERS = frozenset({"always", "horizontally", "then"})


def measures_of(
    subject: Mention, extents: Sequence[Extent], said: Said, clause: Phrase, scene: Scene, alone: bool
) -> Iterator[Duty]:
    """A duty for each figure. Where the figures are all that is said, they take the subject's words with them."""
    conditions, posture = _conditions(subject, said, clause, scene)
    scene.words.unread += [its.span for its in said.conditions if its.only and extents]
    limit = _limit(subject, posture, scene)
    manners = tuple(sorted(set(said.manners) - _IDLE_MANNERS)) if alone else ()
    force = said.force if alone or said.force != "need not" else "may"
    earlier: Measure | None = None
    _share_datums(extents)
    for extent in extents:
        own = extent.host is subject
        measure = _measure(extent, _host(extent, own, alone, scene), said, clause, scene, earlier)
        if measure is None:
            continue
        earlier = measure if extent.of_verb else earlier
        near = subject.beside if own and alone and "onset" not in extent.phrase else ()
        places = [*(its for its in near if its.said), *(beside(part, scene.words) for part in extent.places)]
        measure = named_measure(replace(measure, limit=limit if own else None), places, posture, scene)
        yield Duty(force, measure=measure, manners=manners, conditions=conditions * extent.of_verb)


def _conditions(subject: Mention, said: Said, clause: Phrase, scene: Scene) -> tuple[tuple[Condition, ...], str]:
    """The conditions of a duty's measures, and the position of the barriers that any of them states."""
    things = [subject.thing, *(mention(its, scene.words).thing for its in clause.all("datum"))]
    posed = (scene.happenings.of_fact(Fact("barriers", pose)) for its in things for pose in _without_posture(its)[1])
    conditions = settled(
        [*said.conditions, *(Stated("while", ((its,),), NOWHERE) for its in posed)], scene, False, True
    )
    facts = (part.fact for its in conditions if its.marker == "while" for part in its.parts if isinstance(part, Event))
    return conditions, next((fact.state for fact in facts if fact in (BARRIERS.lowered, BARRIERS.raised)), "")


def _share_datums(extents: Sequence[Extent]) -> None:
    """ "13 metres and 43 metres from the line"."""
    for extent, following in pairwise(extents):
        bare = extent.phrase.roles.keys() == {"amount"} and following.phrase.start == extent.phrase.end
        plain = following.phrase.roles.keys() <= {"amount", "joint", "relation", "datum", "size"}
        if bare and plain and following.phrase.leaves[0].name == "and":
            shared = {role: its for role, its in following.phrase.roles.items() if role != "joint"}
            extent.phrase = replace(extent.phrase, roles={**shared, **extent.phrase.roles})


def _host(extent: Extent, own: bool, alone: bool, scene: Scene) -> Thing:
    thing = _without_posture(extent.host.thing)[0] if own else extent.host.thing
    host = replace(_by_its_job(thing, scene), diagrams=(), details=())
    if own and alone:
        return host
    # Its marks and its number are in the sentence that provides it.
    return replace(host, marks=(), which="one" if host.which == "one" and not own else "the", count=None)


def _by_its_job(thing: Thing, scene: Scene) -> Thing:
    """ "A line to diagram 1001" is a stop line, and a double line is a centre line."""
    known = scene.rules.diagrams.get(thing.diagrams[0]) if thing.diagrams else None
    job = _LINES.get(known.device) if known else "centre line" if "double" in thing.marks else None
    return replace(thing, name=job, marks=()) if job and thing.name in ("line", "marking") else thing


def _without_posture(thing: Thing) -> tuple[Thing, list[str]]:
    """ "a lowered barrier" is a barrier, while it is lowered."""
    posed = [mark for mark in thing.marks if mark in ("lowered", "raised") and thing.name.startswith("barrier")]
    owner, more = _without_posture(thing.owner) if thing.owner else (None, [])
    return replace(thing, marks=tuple(m for m in thing.marks if m not in posed), owner=owner), posed + more


def _limit(subject: Mention, posture: str, scene: Scene) -> Measure | None:
    """ "No part which is less than 5 metres above the road"."""
    part = next((part for part in subject.parts if "limit" in part), None)
    amount = read_amount(part["amount"], scene.words, part) if part else None
    if not part or not amount:
        return None
    datum = mention(part["datum"], scene.words).thing if "datum" in part else None
    limit = Measure(amount, None, part.named("size"), part.named("relation"), datum, threshold=True)
    return named_measure(limit, (), posture, scene)


def _measure(
    extent: Extent, host: Thing, said: Said, clause: Phrase, scene: Scene, earlier: Measure | None
) -> Measure | None:
    words, phrase = scene.words, extent.phrase
    amount = _amount(extent, said, clause, scene, earlier)
    if amount is None:
        return None
    if "capacity" in phrase:
        return Measure(amount, host, "lasting", datum=mentions(phrase["worked"], words)[0].thing)
    if amount.unit == "s":  # a time with no events at its ends
        words.claimed.discard(phrase["amount"])
        return None
    quantity = "fast" if amount.unit == "m/s" else _quantity(extent, clause)
    relation, datum = _datum(extent, clause, scene, quantity)
    if earlier and extent.of_verb and "joint" in phrase and not quantity and not datum:
        quantity, relation, datum = earlier.quantity, earlier.relation, earlier.datum
    if not quantity and not datum and phrase.named("reaching").endswith("for") and amount.unit == "m":
        quantity = "long"
    if "onset" in phrase:
        host, quantity = Thing("start", owner=Thing("speed limit")), ""
    if "left" in phrase:  # "leave 3 metres of the carriageway clear"
        host, quantity = Thing("clear exit"), "wide"
    return Measure(amount, host, quantity, relation, datum)


def _amount(extent: Extent, said: Said, clause: Phrase, scene: Scene, earlier: Measure | None) -> Amount | None:
    phrase = extent.phrase
    outer = [said.predicate, clause] if extent.of_verb and not earlier and "onset" not in phrase else []
    amount = read_amount(phrase["amount"], scene.words, phrase, *outer)
    if amount and "denied" in phrase:
        return _as_required(amount, phrase, replace(said, nots=1), scene, None)
    governed = extent.of_verb or (said.negated and phrase.start >= said.predicate.start)
    return (
        _as_required(amount, phrase, said, scene, earlier) if amount and governed and "onset" not in phrase else amount
    )


def _quantity(extent: Extent, clause: Phrase) -> str:
    phrase, inside = extent.phrase, extent.phrase["amount"]
    sizes = (
        *phrase.names("size"),
        *phrase.names("quantity"),
        *(n for its in inside.within("size") for n in its.names("size")),
    )
    compared = (_SIZES.get(leaf.text.lower(), "") for its in inside.all("compared") for leaf in its.leaves)
    quantity = next(filter(None, (*sizes, *compared, clause.named("quantity") * extent.of_verb)), "")
    return "" if quantity == "distance" else quantity


def _datum(extent: Extent, clause: Phrase, scene: Scene, quantity: str) -> tuple[str, Thing | None]:
    if source := next((its for its in (extent.phrase, extent.phrase["amount"]) if "datum" in its), None):
        return source.named("relation"), mention(source["datum"], scene.words).thing
    if extent.of_verb and "datum" in clause:
        return clause.named("relation") or "from", _without_posture(mention(clause["datum"], scene.words).thing)[0]
    return ("", None) if quantity else _datum_apart(extent, scene)


def _datum_apart(extent: Extent, scene: Scene) -> tuple[str, Thing | None]:
    """ "displaced from the kerb by less than 450 mm"."""
    for part in extent.places:
        prep = part.named("prep")
        if (
            prep in RELATIONS
            and prep != "to"
            and len(part["object"].all("thing")) == 1
            and part.start < extent.phrase.start
        ):
            extent.places.remove(part)
            return RELATIONS[prep], mention(part["object"]["thing"], scene.words).thing
    return "", None


def _as_required(amount: Amount, phrase: Phrase, said: Said, scene: Scene, earlier: Measure | None) -> Amount | None:
    """A figure's bound once the duty's "not" is counted."""
    joint = phrase.named("joint")
    bare = [leaf.kind for leaf in phrase.leaves[1:3] if leaf.name != "of"][:1] == ["NUMBER"]
    if earlier and (joint == "and" or (joint == "or" and (said.negated or earlier.amount.nominal is None))) and bare:
        return bounded_like(amount, earlier.amount)
    required = negated(amount) if said.negated and not (joint == "and" and "not" in phrase["amount"]) else amount
    if joint == "or" and not said.negated:
        scene.words.not_read(phrase["joint"])
    if required is None:
        scene.words.lost.append(amount.span)
        scene.words.unread.append(amount.span)
    return required
