"""Sorts a duty's parts: which are figures, what each measures, and which places go with it."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.drafts import Draft
from extractor.requirements.tree.source import Source
from extractor.requirements.tree.things import is_a_side, listed, names_one_side

RELATIONS = frozenset({"from", "before", "beyond", "above", "below"})


class Extent(Struct, frozen=True):
    """A figure's phrase, the noun phrase that it measures, and the places that go with it.

    It is `of_verb` if the duty's verb ties it to the subject.
    """

    phrase: Phrase
    host: Phrase
    of_verb: bool = False
    where: tuple[Phrase, ...] = ()


def extents_of(subject: Phrase, draft: Draft, source: Source) -> tuple[list[Extent], list[Phrase]]:
    """The figures of a duty in the order of their words, and the parts that belong to none of them."""
    stated, rest = _in_turn(subject, draft, source)
    own = [Extent(part, subject) for part in subject.all("part") if "amount" in part and "limit" not in part]
    holders = (*draft.predicate.all("object"), *rest, *(part for part in subject.all("part") if "amount" not in part))
    nested = [
        Extent(part, inner)
        for holder in holders
        for inner in holder.within("name")
        for part in inner.all("part")
        if "amount" in part
    ]
    return _with_datums_shared(sorted([*own, *stated, *nested], key=lambda extent: extent.phrase.start)), rest


def _in_turn(subject: Phrase, draft: Draft, source: Source) -> tuple[list[Extent], list[Phrase]]:
    """The figures among a duty's own parts. Each takes the places after it, or before it if they come first."""
    predicate, parts = draft.predicate, draft.parts
    extents: list[Extent] = []
    rest: list[Phrase] = []
    host = listed(predicate["object"])[-1] if "object" in predicate else None
    leading = _places_that_lead(parts)
    alone, is_open, is_of_host = sum("amount" in part for part in parts) == 1, False, False
    for part in parts:
        is_open = is_open and part.start >= predicate.start
        if "amount" in part:
            owner = host if host and is_of_host and "joint" not in part else _measured_by(part, subject, host)
            extents.append(Extent(part, owner, owner is subject, leading.get(part, ())))
            is_open = owner is subject
        elif any(part in led for led in leading.values()):
            is_open = False
        elif is_open and _goes_on(part, extents[-1], alone, source):
            extents[-1] = replace(extents[-1], where=(*extents[-1].where, part))
        else:
            rest.append(part)
            is_open = False
            introduces = "object" in part and (part.names("prep") in ([], ["with"]) or "described" in part)
            host = listed(part["object"])[-1] if introduces else host
            is_of_host = not introduces and (is_of_host or _places_its_noun(part, source))
    return _with_sides(extents, rest, predicate, source) if alone else (_measured_alike(extents), rest)


def _places_its_noun(part: Phrase, source: Source) -> bool:
    """In "marked with a line, continued for 25 m", it is the line that is continued."""
    words = [leaf for leaf in part.leaves if leaf.text != ","]
    is_a_participle = len(words) == 1 and words[0].kind in ("VERBED", "VERBING") and words[0].name != "measure"
    return is_a_participle and words[0].name in source.knowledge.verbs.measuring


def _measured_alike(extents: list[Extent]) -> list[Extent]:
    """In "12 m on one side and 10 m on the other, measured from the stop lines", both are measured so."""
    last = extents[-1].where if extents else ()
    how = next((last[at:] for at, part in enumerate(last) if part.leaves[0].name == "measure"), ())
    earlier = [
        replace(one, where=(*one.where, *how)) if one.of_verb and "datum" not in one.phrase else one
        for one in extents[:-1]
    ]
    return [*earlier, *extents[-1:]]


def _places_that_lead(parts: Sequence[Phrase]) -> dict[Phrase, tuple[Phrase, ...]]:
    """In "on the west side 205 m out and on the east side 187 m out", the places before each figure."""
    led: dict[Phrase, tuple[Phrase, ...]] = {}
    run: list[Phrase] = []
    for part in parts:
        if "amount" in part:
            led[part], run = tuple(run), []
        else:
            run = [*(run if "joint" not in part else ()), part] if "prep" in part else []
    later = list(led.values())[1:]
    return led if later and all(led.values()) and all("joint" in before[0] for before in later) else {}


def _measured_by(part: Phrase, subject: Phrase, host: Phrase | None) -> Phrase:
    """The thing last brought in, if the figure follows straight on from it, and else the subject."""
    bare = not part.roles.keys() & {"reaching", "joint"} or "capacity" in part
    several = host is not None and "name" in host and any(leaf.form == "s" for leaf in host["name"].leaves)
    return host if host and (several if "member" in part else bare) else subject


def _goes_on(part: Phrase, extent: Extent, alone: bool, source: Source) -> bool:
    """Whether a part still belongs to the figure before it."""
    if "forms" in part or part.named("verb") == "measure" or part.leaves[0].name == "measure":
        return True
    if "prep" not in part or "joint" in part or part.leaves[0].name in (",", "with"):
        return False
    measured = any(earlier.leaves[0].name == "measure" for earlier in extent.where)
    return not alone or measured or ("datum" not in extent.phrase and is_a_side(part, source))


def _with_sides(
    extents: list[Extent], rest: list[Phrase], predicate: Phrase, source: Source
) -> tuple[list[Extent], list[Phrase]]:
    """A lone figure holds on any side that is named, and one with no datum takes "Beyond each edge, ..."."""
    if not extents or not extents[0].of_verb:
        return extents, rest
    open_ended = "datum" not in extents[0].phrase
    means = min((part.start for part in rest if part.named("prep") == "with"), default=predicate.end)
    taken = [
        part
        for part in rest
        if (is_a_side(part, source) and ((open_ended and part.start < means) or names_one_side(part, source)))
        or (open_ended and part.start < predicate.start and part.named("prep") in RELATIONS)
    ]
    where = tuple(sorted((*extents[0].where, *taken), key=lambda part: part.start))
    return [replace(extents[0], where=where)], [part for part in rest if part not in taken]


def _with_datums_shared(extents: Sequence[Extent]) -> list[Extent]:
    """ "13 metres and 43 metres from the line" gives both figures the line."""
    shared = list(extents)
    for at in range(len(shared) - 2, -1, -1):
        phrase, following = shared[at].phrase, shared[at + 1].phrase
        bare = phrase.roles.keys() <= {"amount", "reaching", "quantity", "joint"} and following.start == phrase.end
        plain = following.roles.keys() <= {"amount", "joint", "relation", "datum", "size"}
        if bare and plain and shared[at].host is shared[at + 1].host and following.leaves[0].name in ("and", ","):
            roles = {role: filled for role, filled in following.roles.items() if role not in ("joint", "amount")}
            shared[at] = replace(shared[at], phrase=phrase.with_roles(**roles))
    return shared
