"""The things that a duty calls for, and where they are to be."""

from collections.abc import Iterator, Sequence

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.records import Provided, Thing
from extractor.requirements.tree.source import Source
from extractor.requirements.tree.things import things_of

_INTRODUCING = ("a", "", "another")


def provided_by(subjects: Sequence[Thing], predicate: Phrase, parts: Sequence[Phrase], source: Source) -> Provided:
    """What a predicate provides, by its parts. What a figure is measured along or from is no place for it."""
    measured = min((part.start for part in parts if part.leaves[0].name == "measure"), default=predicate.end)
    parts = [part for part in parts if "amount" not in part and (part.start < measured or part.named("prep") == "with")]
    things = tuple(dict.fromkeys(thing for one in subjects for thing in _things(one, predicate, parts, source)))
    if not things:
        return Provided()
    placing = [part for part in parts if "prep" in part and part.names("prep") != ["with"]]
    run = [part for at, part in enumerate(placing) if not at or part.start == placing[at - 1].end]
    place = source.lattice.written(range(run[0].start, run[-1].end)) if run else ""
    return Provided(things, place, tuple(_sites(parts, source)))


def _things(subject: Thing, predicate: Phrase, parts: Sequence[Phrase], source: Source) -> tuple[Thing, ...]:
    verb, verbs = predicate.named("verb"), source.knowledge.verbs
    fitted = [part["object"] for part in parts if part.names("prep") == ["with"] and "object" in part]
    fitted += [part["naming"] for part in parts if "naming" in part]
    is_new = bool(subject.which in _INTRODUCING or subject.count or subject.diagrams)
    if verb in verbs.providing and "voice" in predicate:
        if is_new or not (fitted or verb in verbs.siting):
            return (subject,)
    elif verb in verbs.having or (verb == "several" and any(leaf.name in verbs.providing for leaf in predicate.leaves)):
        bare = [part["object"] for part in parts if part.roles.keys() == {"object"}]
        fitted = fitted or [*predicate.all("object"), *bare]
    else:
        stands = verb in verbs.standing and subject.which in ("a", "another") and "object" not in predicate
        return (subject,) * bool(subject.diagrams or stands)
    return tuple(thing for phrase in fitted for thing in things_of(phrase, source))


def _sites(parts: Sequence[Phrase], source: Source) -> Iterator[str]:
    """Each thing that a device is put on or at, as "each approach" or "the left-hand side of road"."""
    for at, part in enumerate(parts):
        if "described" in part and part.leaves[-1].name == "this":  # "below this"
            yield "the last"
        elif "member" in part and at:  # "two on each approach, one on each side" shares out the two
            continue
        elif "object" in part and part.named("prep") in source.knowledge.siting_prepositions:
            yield from ["several places"] * ("joint" in part["object"])
            for thing in things_of(part["object"], source):
                chain = list(thing.chain())
                for depth, link in enumerate(chain):
                    is_both = link.name == "side" and link.opening.text.lower().startswith("either")
                    which = "each" if is_both else "the" if link.which == "this" else link.which
                    if not depth or which == "each":
                        yield f"{which} {' of '.join(one.key for one in chain[depth:])}".strip()
