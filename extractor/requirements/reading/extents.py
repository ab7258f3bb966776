"""Sorts a duty's parts: which are figures, what each measures, and which places go with it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.clauses import Said
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.things import Mention, mention, mentions

RELATIONS = {"from": "from", "before": "before", "beyond": "beyond", "above": "above", "below": "below", "to": "from"}


@dataclass(slots=True)
class Extent:
    """A figure's phrase, the thing that it measures, and the places that follow it."""

    phrase: Phrase
    host: Mention
    of_verb: bool
    places: list[Phrase] = field(default_factory=list)


def extents_of(subject: Mention, said: Said, scene: Scene) -> tuple[list[Extent], list[Phrase]]:
    """The figures of a duty, and the parts that belong to none of them."""
    extents = [Extent(part, subject, False) for part in subject.parts if "amount" in part and "limit" not in part]
    stated, rest, sides = _in_turn(subject, said, scene)
    rest = _share_places([its for its in stated if its.of_verb and "datum" not in its.phrase], rest, sides, said)
    for inner in (
        inner for phrase in (*said.predicate.all("object"), *rest, *subject.phrases) for inner in phrase.within("name")
    ):
        stated += [Extent(part, mention(inner, scene.words), False) for part in inner.all("part") if "amount" in part]
    return sorted([*extents, *stated], key=lambda its: its.phrase.start), rest


def _in_turn(subject: Mention, said: Said, scene: Scene) -> tuple[list[Extent], list[Phrase], list[Phrase]]:
    """A duty's parts sorted into figures, sides of the railway, and the rest. A figure takes the places after it."""
    predicate, alone = said.predicate, _alone(said)
    extents: list[Extent] = []
    rest: list[Phrase] = []
    sides: list[Phrase] = []
    host = mentions(predicate["object"], scene.words)[-1] if "object" in predicate else None
    open_to: Extent | None = None
    for part in said.parts:
        open_to = open_to if part.start >= predicate.start else None
        if "amount" in part:
            owner = _measured_by(part, subject, host)
            extents.append(Extent(part, owner, owner is subject))
            open_to = extents[-1] if owner is subject else None
        elif alone and _is_on_a_side(part):
            sides.append(part)
        elif open_to and not alone and _goes_on(part):
            open_to.places.append(part)
        else:
            rest.append(part)
            open_to = None
            introduces = "object" in part and (part.names("prep") in ([], ["with"]) or "described" in part)
            host = mentions(part["object"], scene.words)[-1] if introduces else host
    return extents, rest, sides


def _measured_by(part: Phrase, subject: Mention, host: Mention | None) -> Mention:
    """The thing last brought in, if the figure follows straight on from it, and else the subject."""
    bare = not part.roles.keys() & {"reaching", "joint"} or "capacity" in part
    owner = host if host and (host.thing.plural if "member" in part else bare) else subject
    if part.named("member") in ("", "each"):
        return owner
    return replace(owner, thing=replace(owner.thing, which="one", plural=False))


def _share_places(open_ended: Sequence[Extent], rest: list[Phrase], sides: list[Phrase], said: Said) -> list[Phrase]:
    """A lone figure with no datum takes "Beyond each edge, ..." and any side that is named. Gives what is left."""
    if not open_ended:
        return sorted([*rest, *sides], key=said.parts.index)
    relations = RELATIONS.keys() - {"to"} if _alone(said) else ()
    fronted = [part for part in rest if part.start < said.predicate.start and part.named("prep") in relations]
    open_ended[0].places += fronted + sides
    return [part for part in rest if part not in fronted]


def _goes_on(part: Phrase) -> bool:
    """Whether a part still belongs to the figure before it, where a duty has several."""
    return "forms" in part or ("prep" in part and "joint" not in part and part.leaves[0].name not in (",", "with"))


def _is_on_a_side(part: Phrase) -> bool:
    things = part["object"].all("thing") if "object" in part and part.named("prep") == "on" else []
    names = [(its.named("name"), [owner.named("name") for owner in its.all("owner")]) for its in things]
    return names in ([("side", ["railway"])], [("side", ["crossing"])], [("side", [])])


def _alone(said: Said) -> bool:
    return sum("amount" in part for part in said.parts) == 1
