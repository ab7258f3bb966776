"""Duties about what there is and what it is like: things provided, descriptions and measures."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from extractor.facts.fact import Fact
from extractor.facts.names import BARRIERS
from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.amounts import bounded_like, negated, read_amount
from extractor.requirements.reading.clauses import Said
from extractor.requirements.reading.conditions import Stated, settled
from extractor.requirements.reading.naming import named_measure
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.things import Mention, beside, figures_in, mention, mentions
from extractor.requirements.reading.tree import NOWHERE, Amount, Condition, Duty, Event, Measure, Thing

# These verbs only tie a thing to its measure.
_MEASURING = frozenset(
    "be extend stand lie locate measure travel dislocate incline come project encroach rate "
    "go reach continue rest operate apply".split()
)
_HAVING = frozenset("have carry bear include contain provide fit mark lay hang mount fix attach".split())
_PROVIDING = frozenset("provide fit pivot mount mark lay fix attach hang locate supply paint implement".split())
_SITING = (
    "on",
    "at",
    "in",
    "to",
    "adjacent to",
    "below",
    "above",
    "immediately above",
    "immediately below",
    "across",
    "along",
)
_RELATIONS = {"from": "from", "before": "before", "beyond": "beyond", "above": "above", "below": "below", "to": "from"}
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


@dataclass(slots=True)
class _Extent:
    """A figure's phrase, the thing that it measures, and the places that follow it."""

    phrase: Phrase
    host: Mention
    of_verb: bool
    places: list[Phrase] = field(default_factory=list)


def statics_of(subjects: Sequence[Mention], said: Said, clause: Phrase, scene: Scene) -> Iterator[Duty]:
    """What is said of each subject, and each of its measures."""
    answers = scene.follows_on and not said.conditions and said.predicate.named("verb") not in (*_PROVIDING, *_HAVING)
    if scene.paragraph.case and ("in that case" in said.manners or (answers and said.force == "shall")):
        case = [Stated(its.marker, its.cases, NOWHERE) for its in scene.paragraph.case]
        said = replace(
            said, conditions=[*case, *said.conditions], manners=[m for m in said.manners if m != "in that case"]
        )
    for subject in subjects:
        extents, rest = _extents(subject, said, scene)
        verb = said.predicate.named("verb")
        only_measures = any(its.of_verb for its in extents) and "closing" not in said.predicate
        only_measures &= "object" not in said.predicate and (
            verb in _MEASURING or verb in ("have", "show", "flash", "proceed")
        )
        if only_measures:
            first = next(its for its in extents if its.of_verb)
            first.places, rest = sorted([*rest, *first.places], key=said.parts.index), []
        elif not _says_only_what_is_measured(subject, said, extents, rest):
            # "shall not cross at more than 10 mph" does not forbid crossing.
            limiting = [its.phrase for its in extents if its.of_verb and said.negated and its.phrase in said.parts]
            yield _statement(subject, said, sorted([*rest, *limiting], key=said.parts.index), clause, scene)
        yield from _measures(subject, extents, said, clause, scene, only_measures)


def _says_only_what_is_measured(
    subject: Mention, said: Said, extents: Sequence[_Extent], rest: Sequence[Phrase]
) -> bool:
    """ "The crossing shall have a carriageway 7 metres wide" calls for no more than the width."""
    has = subject.thing.name == "crossing" and said.predicate.named("verb") == "have" and not rest and not said.negated
    objects = said.predicate["object"].all("thing") if "object" in said.predicate else []
    return has and len(objects) == 1 and [its.host.key for its in extents] == ["carriageway"]


def _extents(subject: Mention, said: Said, scene: Scene) -> tuple[list[_Extent], list[Phrase]]:
    """The figures of a duty, and the parts that belong to none of them."""
    words, predicate = scene.words, said.predicate
    extents = [_Extent(part, subject, False) for part in subject.parts if "amount" in part and "limit" not in part]
    rest: list[Phrase] = []
    host = mentions(predicate["object"], words)[-1] if "object" in predicate else None
    open_to: _Extent | None = None
    sides: list[Phrase] = []
    for part in said.parts:
        open_to = open_to if part.start >= predicate.start else None
        if "amount" in part:
            bare = not part.roles.keys() & {"reaching", "joint"} or "capacity" in part
            owner = (
                host if host and (bare or "member" in part) and ("member" not in part or host.thing.plural) else subject
            )
            if part.named("member") not in ("", "each"):
                owner = replace(owner, thing=replace(owner.thing, which="one", plural=False))
            extents.append(_Extent(part, owner, owner is subject))
            open_to = extents[-1] if owner is subject else None
        elif _alone(said) and "object" in part and part.named("prep") == "on" and _is_a_side(part["object"]):
            sides.append(part)
        elif open_to and not _alone(said) and _goes_on(part):
            open_to.places.append(part)
        else:
            rest.append(part)
            open_to = None
            introduces = "object" in part and (part.names("prep") in ([], ["with"]) or "described" in part)
            host = mentions(part["object"], words)[-1] if introduces else host
    fronted = [
        part for part in rest if part.start < predicate.start and part.named("prep") in _RELATIONS.keys() - {"to"}
    ]
    for extent in (its for its in extents if its.of_verb and "datum" not in its.phrase and _alone(said)):
        extent.places, rest = (
            extent.places + fronted,
            [part for part in rest if part not in fronted],
        )  # "Beyond each edge, ..."
    lone = next((its for its in extents if its.of_verb and "datum" not in its.phrase), None)
    if lone and sides:  # a length holds on the side named, wherever that is said
        lone.places += sides
    else:
        rest = sorted([*rest, *sides], key=said.parts.index)
    named = [*predicate.all("object"), *rest]
    for inner in (inner for phrase in named for inner in phrase.within("name")):
        extents += [_Extent(part, mention(inner, words), False) for part in inner.all("part") if "amount" in part]
    for inner in (inner for its in subject.phrases for inner in its.within("name")):
        extents += [_Extent(part, mention(inner, words), False) for part in inner.all("part") if "amount" in part]
    return sorted(extents, key=lambda its: its.phrase.start), rest


def _goes_on(part: Phrase) -> bool:
    """Whether a part still belongs to the figure before it, where a duty has several."""
    return "forms" in part or ("prep" in part and "joint" not in part and part.leaves[0].name not in (",", "with"))


def _is_a_side(things: Phrase) -> bool:
    names = [(its.named("name"), [owner.named("name") for owner in its.all("owner")]) for its in things.all("thing")]
    return names in ([("side", ["railway"])], [("side", ["crossing"])], [("side", [])])


def _alone(said: Said) -> bool:
    return sum("amount" in part for part in said.parts) == 1


def _statement(subject: Mention, said: Said, rest: Sequence[Phrase], clause: Phrase, scene: Scene) -> Duty:
    words, predicate = scene.words, said.predicate
    adverbs = [*predicate.all("not"), *predicate.all("modal"), *predicate.all("manner"), *predicate.all("part")]
    closing = predicate.all("closing")
    verbal = words.spelt([predicate], [*adverbs, *closing, *figures_in(predicate)])
    if "object" not in predicate and "voice" in predicate and not verbal:  # "there shall be"
        verbal = "be " + words.lexicon.inflected(predicate.named("verb"), "ed")
    tail = [beside(part, words).said if "or" not in part.names("joint") else words.spelt([part]) for part in rest]
    verbal = re.sub(r"^(?:is|are)\b", "be", verbal)
    if predicate.named("verb") in ("continue", "extend") and "object" not in predicate:  # in either voice
        verbal = predicate.named("verb")
    tail = [
        f", {said}" if any(leaf.kind == "MEMBER" for leaf in part.leaves[:2]) else said
        for part, said in zip(rest, tail, strict=True)
    ]
    if "ability" in clause:
        verbal = f"be possible to {verbal}"
    change = " ".join(filter(None, (verbal, *tail, words.spelt(closing)))).replace(" , ", ", ")
    thing = replace(subject.thing, which="a") if subject.thing.which == "no" else subject.thing
    provides, place = _provided(subject, said, rest, scene)
    if verbal == "be required" and said.negated:
        thing = replace(thing, which="", plural=False)
        return Duty(
            "need not", Event(thing, " ".join(["be provided", *tail])), conditions=_conditions(said.conditions, scene)
        )
    return Duty(
        "shall" if said.force == "may" and any(its.only for its in said.conditions) else said.force,
        Event(thing if thing.name else None, change, span=words.span(predicate)),
        said.negated != any(its.only for its in said.conditions),
        manners=tuple(sorted(set(said.manners) - {"then"})),
        conditions=_conditions(said.conditions, scene),
        provides=provides,
        place=place,
        sites=tuple(_sites(rest, scene)) if provides else (),
    )


def _provided(
    subject: Mention, said: Said, rest: Sequence[Phrase], scene: Scene
) -> tuple[tuple[Thing, ...], tuple[int, int]]:
    """The things that a duty calls for, and the words that say where."""
    words, predicate = scene.words, said.predicate
    verb, passive = predicate.named("verb"), "voice" in predicate
    fitted = [part["object"] for part in rest if part.names("prep") == ["with"] and "object" in part]
    fitted += [part["naming"] for part in rest if "naming" in part]
    objects = [*predicate.all("object"), *(part["object"] for part in rest if part.roles.keys() == {"object"})]
    if verb in _PROVIDING and passive:
        own = subject.thing.which in ("a", "", "another") or subject.thing.count or subject.thing.diagrams
        things = [subject.thing] if own or not (fitted or verb == "locate") else []
        things += [m.thing for its in fitted for m in mentions(its, words)] if not own else []
    elif verb in _HAVING or (verb == "several" and any(leaf.name == "provide" for leaf in predicate.leaves)):
        things = [m.thing for its in fitted or objects for m in mentions(its, words)]
    else:
        things = [subject.thing] * bool(subject.thing.diagrams)
    places = [part for part in rest if "prep" in part and part.names("prep") != ["with"]]
    run = [part for at, part in enumerate(places) if not at or part.start == places[at - 1].end]
    return tuple(things), words.span(*run) if run else NOWHERE


def _sites(parts: Sequence[Phrase], scene: Scene) -> Iterator[str]:
    """Each thing that a device is put on or at, as "each approach" or "the left-hand side of road"."""
    for part in parts:
        if "described" in part and part.leaves[-1].name == "this":  # "below this"
            yield "the last"
        elif "prep" in part and part.named("prep") in _SITING:
            yield from ["several places"] * ("joint" in part["object"])
            for thing in (its.thing for its in mentions(part["object"], scene.words)):
                chain = list(thing.chain())
                names = [" ".join((*its.marks, its.name)) for its in chain]
                yield from (
                    f"{its.which} {' of '.join(names[at:])}".strip()
                    for at, its in enumerate(chain)
                    if not at or its.which == "each"
                )


def _conditions(stated: Sequence[Stated], scene: Scene) -> tuple[Condition, ...]:
    return settled(stated, scene, False, True)


def _measures(
    subject: Mention, extents: Sequence[_Extent], said: Said, clause: Phrase, scene: Scene, alone: bool
) -> Iterator[Duty]:
    """A duty for each figure. Where the figures are all that is said, they take the subject's words with them."""
    thing, posed = _without_posture(subject.thing)
    posed += [pose for its in clause.all("datum") for pose in _without_posture(mention(its, scene.words).thing)[1]]
    stated = [
        *said.conditions,
        *(Stated("while", ((scene.happenings.of_fact(Fact("barriers", p)),),), NOWHERE) for p in posed),
    ]
    conditions = _conditions(stated, scene)
    facts = [part.fact for its in conditions if its.marker == "while" for part in its.parts if isinstance(part, Event)]
    posture = next((fact.state for fact in facts if fact in (BARRIERS.lowered, BARRIERS.raised)), "")
    scene.words.unread += [its.span for its in said.conditions if its.only and extents]
    limit = _limit(subject, posture, scene)
    manners = tuple(sorted(set(said.manners) - _IDLE_MANNERS)) if alone else ()
    earlier: Measure | None = None
    for extent, following in pairwise(extents):  # "13 metres and 43 metres from the line"
        bare = extent.phrase.roles.keys() == {"amount"} and following.phrase.start == extent.phrase.end
        if (
            bare
            and following.phrase.roles.keys() <= {"amount", "joint", "relation", "datum", "size"}
            and following.phrase.leaves[0].name == "and"
        ):
            shared = {role: its for role, its in following.phrase.roles.items() if role != "joint"}
            extent.phrase = replace(extent.phrase, roles={**shared, **extent.phrase.roles})
    for extent in extents:
        own = extent.host is subject
        host = replace(_by_its_job(thing if own else extent.host.thing, scene), diagrams=(), details=())
        if not (own and alone):  # its marks and its number are in the sentence that provides it
            host = replace(host, marks=(), which="one" if host.which == "one" and not own else "the", count=None)
        measure = _measure(extent, host, said, clause, scene, earlier)
        if measure is None:
            continue
        earlier = measure if extent.of_verb else earlier
        near = [its for its in subject.beside if its.said] if own and alone and "onset" not in extent.phrase else []
        places = [*near, *(beside(part, scene.words) for part in extent.places)]
        measure = named_measure(replace(measure, limit=limit if own else None), places, posture, scene)
        force = said.force if alone or said.force != "need not" else "may"
        yield Duty(force, measure=measure, manners=manners, conditions=conditions if extent.of_verb else ())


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
    extent: _Extent, host: Thing, said: Said, clause: Phrase, scene: Scene, earlier: Measure | None
) -> Measure | None:
    words, phrase = scene.words, extent.phrase
    outer = [said.predicate, clause] if extent.of_verb and not earlier and "onset" not in phrase else []
    amount = read_amount(phrase["amount"], words, phrase, *outer)
    if amount and "denied" in phrase:
        amount = _as_required(amount, phrase, replace(said, nots=1), scene, None)
    elif (
        amount and "onset" not in phrase and (extent.of_verb or (said.negated and phrase.start >= said.predicate.start))
    ):
        amount = _as_required(amount, phrase, said, scene, earlier)
    if amount is None:
        return None
    if amount.unit == "s" and "capacity" not in phrase:  # a time with no events at its ends
        words.claimed.discard(phrase["amount"])
        return None
    if "capacity" in phrase:
        return Measure(amount, host, "lasting", datum=mentions(phrase["worked"], words)[0].thing)
    inside = phrase["amount"]
    compared = (_SIZES.get(leaf.text.lower(), "") for its in inside.all("compared") for leaf in its.leaves)
    sizes = (
        *phrase.names("size"),
        *phrase.names("quantity"),
        *(n for its in inside.within("size") for n in its.names("size")),
    )
    quantity = next(filter(None, (*sizes, *compared, clause.named("quantity") * extent.of_verb)), "")
    quantity = "fast" if amount.unit == "m/s" else "" if quantity == "distance" else quantity
    source = next((its for its in (phrase, inside) if "datum" in its), None)
    datum: Thing | None
    if source:
        relation, datum = source.named("relation"), mention(source["datum"], words).thing
    elif extent.of_verb and "datum" in clause:
        relation, datum = clause.named("relation") or "from", _without_posture(mention(clause["datum"], words).thing)[0]
    else:
        relation, datum = _datum_apart(extent, scene) if not quantity else ("", None)
    if earlier and extent.of_verb and "joint" in phrase and not quantity and not datum:
        quantity, relation, datum = earlier.quantity, earlier.relation, earlier.datum
    if not quantity and not datum and phrase.named("reaching").endswith("for") and amount.unit == "m":
        quantity = "long"
    host = Thing("start", owner=Thing("speed limit")) if "onset" in phrase else host
    quantity = "" if "onset" in phrase else quantity
    if "left" in phrase:  # "leave 3 metres of the carriageway clear"
        host, quantity = Thing("clear exit"), "wide"
    return Measure(amount, host, quantity, relation, datum)


def _datum_apart(extent: _Extent, scene: Scene) -> tuple[str, Thing | None]:
    """ "displaced from the kerb by less than 450 mm"."""
    for part in extent.places:
        prep = part.named("prep")
        if (
            prep in _RELATIONS
            and prep != "to"
            and len(part["object"].all("thing")) == 1
            and part.start < extent.phrase.start
        ):
            extent.places.remove(part)
            return _RELATIONS[prep], mention(part["object"]["thing"], scene.words).thing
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
