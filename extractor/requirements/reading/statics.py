"""Duties about what there is and what it is like: things provided, and descriptions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.clauses import Said
from extractor.requirements.reading.conditions import Stated, settled
from extractor.requirements.reading.extents import Extent, extents_of
from extractor.requirements.reading.measures import measures_of
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.things import Mention, beside, figures_in, mentions
from extractor.requirements.reading.tree import NOWHERE, Duty, Event, Span, Thing
from extractor.requirements.reading.words import Words

# These verbs only tie a thing to its measure.
_MEASURING = frozenset(
    "be extend stand lie locate measure travel dislocate incline come project encroach rate "
    "go reach continue rest operate apply have show flash proceed".split()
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


def statics_of(subjects: Sequence[Mention], said: Said, clause: Phrase, scene: Scene) -> Iterator[Duty]:
    """What is said of each subject, and each of its measures."""
    said, predicate = _in_the_case_in_hand(said, scene), said.predicate
    measuring = predicate.named("verb") in _MEASURING and "closing" not in predicate and "object" not in predicate
    for subject in subjects:
        extents, rest = extents_of(subject, said, scene)
        of_verb = [its for its in extents if its.of_verb]
        if of_verb and measuring:
            of_verb[0].places = sorted([*rest, *of_verb[0].places], key=said.parts.index)
        elif not _says_only_what_is_measured(subject, said, extents, rest):
            # "shall not cross at more than 10 mph" does not forbid crossing.
            limiting = [its.phrase for its in of_verb if said.negated and its.phrase in said.parts]
            yield _statement(subject, said, sorted([*rest, *limiting], key=said.parts.index), clause, scene)
        yield from measures_of(subject, extents, said, clause, scene, bool(of_verb and measuring))


def _in_the_case_in_hand(said: Said, scene: Scene) -> Said:
    """A sentence that goes on answering a fault has that fault as its condition."""
    answers = scene.follows_on and not said.conditions and said.predicate.named("verb") not in (*_PROVIDING, *_HAVING)
    if not scene.paragraph.case or not ("in that case" in said.manners or (answers and said.force == "shall")):
        return said
    case = [Stated(its.marker, its.cases, NOWHERE) for its in scene.paragraph.case]
    return replace(said, conditions=[*case, *said.conditions], manners=[m for m in said.manners if m != "in that case"])


def _says_only_what_is_measured(
    subject: Mention, said: Said, extents: Sequence[Extent], rest: Sequence[Phrase]
) -> bool:
    """ "The crossing shall have a carriageway 7 metres wide" calls for no more than the width."""
    has = subject.thing.name == "crossing" and said.predicate.named("verb") == "have" and not rest and not said.negated
    objects = said.predicate["object"].all("thing") if "object" in said.predicate else []
    return has and len(objects) == 1 and [its.host.key for its in extents] == ["carriageway"]


def _statement(subject: Mention, said: Said, rest: Sequence[Phrase], clause: Phrase, scene: Scene) -> Duty:
    words, predicate = scene.words, said.predicate
    closing, verbal = predicate.all("closing"), _verbal(predicate, words)
    tail = [_said(part, words) for part in rest]
    if "ability" in clause:
        verbal = f"be possible to {verbal}"
    change = " ".join(filter(None, (verbal, *tail, words.spelt(closing)))).replace(" , ", ", ")
    thing = replace(subject.thing, which="a") if subject.thing.which == "no" else subject.thing
    provides, place = _provided(subject, said, rest, words), _place(rest, words)
    if verbal == "be required" and said.negated:
        thing = replace(thing, which="", plural=False)
        return Duty(
            "need not",
            Event(thing, " ".join(["be provided", *tail])),
            conditions=settled(said.conditions, scene, False, True),
        )
    return Duty(
        "shall" if said.force == "may" and any(its.only for its in said.conditions) else said.force,
        Event(thing if thing.name else None, change, span=words.span(predicate)),
        said.negated != any(its.only for its in said.conditions),
        manners=tuple(sorted(set(said.manners) - {"then"})),
        conditions=settled(said.conditions, scene, False, True),
        provides=provides,
        place=place,
        sites=tuple(_sites(rest, scene)) if provides else (),
    )


def _verbal(predicate: Phrase, words: Words) -> str:
    """The verb and its object, without all that stands beside them."""
    verb = predicate.named("verb")
    if verb in ("continue", "extend") and "object" not in predicate:  # in either voice
        return verb
    beside_it = [its for role in ("not", "modal", "manner", "part", "closing") for its in predicate.all(role)]
    verbal = words.spelt([predicate], [*beside_it, *figures_in(predicate)])
    if "object" not in predicate and "voice" in predicate and not verbal:  # "there shall be"
        return "be " + words.lexicon.inflected(verb, "ed")
    return re.sub(r"^(?:is|are)\b", "be", verbal)


def _said(part: Phrase, words: Words) -> str:
    said = beside(part, words).said if "or" not in part.names("joint") else words.spelt([part])
    return f", {said}" if any(leaf.kind == "MEMBER" for leaf in part.leaves[:2]) else said


def _provided(subject: Mention, said: Said, rest: Sequence[Phrase], words: Words) -> tuple[Thing, ...]:
    """The things that a duty calls for."""
    predicate, verb, thing = said.predicate, said.predicate.named("verb"), subject.thing
    fitted = _fitted(rest)
    if verb in _PROVIDING and "voice" in predicate:
        own = thing.which in ("a", "", "another") or thing.count or thing.diagrams
        named = fitted
        if own or not (fitted or verb == "locate"):
            return (thing,)
    elif verb in _HAVING or (verb == "several" and any(leaf.name == "provide" for leaf in predicate.leaves)):
        named = fitted or [
            *predicate.all("object"),
            *(part["object"] for part in rest if part.roles.keys() == {"object"}),
        ]
    else:
        return (thing,) * bool(thing.diagrams)
    return tuple(its.thing for phrase in named for its in mentions(phrase, words))


def _fitted(parts: Sequence[Phrase]) -> list[Phrase]:
    """What follows "with", or a dash that names it."""
    with_them = [part["object"] for part in parts if part.names("prep") == ["with"] and "object" in part]
    return with_them + [part["naming"] for part in parts if "naming" in part]


def _place(parts: Sequence[Phrase], words: Words) -> Span:
    """The words that say where a thing is provided."""
    places = [part for part in parts if "prep" in part and part.names("prep") != ["with"]]
    run = [part for at, part in enumerate(places) if not at or part.start == places[at - 1].end]
    return words.span(*run) if run else NOWHERE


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
