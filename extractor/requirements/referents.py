"""What "they", "both", "the lights" or "the line" stands for."""

from collections.abc import Sequence
from typing import Protocol

from extractor.requirements.sentences import Piece, Terms, trimmed
from extractor.requirements.tagger import Tagger, find, tags_of

MOVEMENTS = frozenset({"LOWER", "LOWERED", "RISE", "RAISED"})
_PARTICULAR_LIGHTS = ("AMBER", "RED_LIGHT", "BARRIER_LAMP", "DRIVER_LIGHT", "GREEN_LIGHT", "ROAD_SIGNAL")
_PARTICULAR_LINES = ("STOP_LINE", "PEDESTRIAN_LINE", "CENTRE_LINE", "EDGE_LINE")


class Said(Protocol):
    """An earlier obligation, and what its own subject stood for."""

    piece: Piece
    meant: Terms


def meant_by(piece: Piece, lead_in: Terms, said: Sequence[Said], tagger: Tagger) -> Terms:
    """The terms that a piece's subject stands for, if any. `said` holds its paragraph's earlier obligations."""
    tags = tags_of(piece.subject)
    if "it" in (core := tags_of(piece.subject[: find(piece.subject, "RELATIVE", "UNIT")])):
        tags = core  # "every part of it lower than 5 metres above the road"
    recent = [
        piece.lead,
        *(earlier.meant + earlier.piece.subject + earlier.piece.predicate for earlier in reversed(said)),
    ]
    if said and said[-1].piece.subject == piece.subject:
        together = len(said) > 1 and said[-2].piece.shared and "THEN" in tags_of(piece.predicate[:1])
        if (
            together and "UNTIL" in said[-2].piece.shared[0].tags
        ):  # "A shall ... and B shall ... until X, and shall then"
            return [term for earlier in said[-2:] for term in _heads(earlier)]
    if said and said[-1].piece.subject is piece.subject:
        return said[-1].meant
    meant: Terms = []
    owner = _heads(said[-1]) if said and not tags.isdisjoint(("their", "its")) else []
    if "LAMP" in tags and "BARRIER" in tags_of(piece.lead if "them" in tags else owner):
        return tagger("barrier lamps")
    if "EQUIPMENT" in tags and not tags.isdisjoint(("said", "these", "those", "LAMP")):
        meant += _latest(recent, ("AUDIBLE",))
    for general, particular in (
        ("LAMP", _PARTICULAR_LIGHTS),
        ("line", _PARTICULAR_LINES),
        ("marking", _PARTICULAR_LINES),
    ):
        if general in tags and tags.isdisjoint(particular) and tags.isdisjoint(("a", "NUMBER", "the following")):
            return _latest(recent[1:] + recent[:1], particular) + meant
    if "BARRIER" in tags and not tags.isdisjoint(("those", "these")):
        return _latest(recent, ("EXIT_BARRIER", "ENTRY_BARRIER"))
    if not tags.isdisjoint(("he", "she")):
        return _latest(recent, ("DRIVER", "SIGNALLER"))
    if len(piece.subject) == 2 and "each" in piece.subject[0].tags and len(piece.subject[1].tags) == 1:
        return meant  # "each scan" is not "each"
    impersonal = "there" in tags or ("it" in tags and "POSSIBLE" in tags_of(piece.predicate[:4]))
    if "THING" in tags or impersonal or (tags.isdisjoint(("PRONOUN", "LOWER", "RISE", "movement", "one", "other"))):
        return meant
    if "RELATIVE" in tags_of(trimmed(lead_in)[-1:]):  # "two lamps, of which— (a) each shall"
        return _latest([lead_in[::-1]], ("DEVICE",))
    if ("POSITION" in tags_of(piece.lead) or tags & MOVEMENTS) and (barrier := _latest(recent, ("BARRIER",))):
        return barrier
    if {"MARKER", "UNIT_s", "LIGHT"} <= tags_of(piece.lead) and "they" in tags:  # "after they have shown for 3 seconds"
        return _latest([piece.lead], ("DEVICE",))
    if said and len(several := _subjects(said[-1].piece)) > 1 and not tags.isdisjoint(("both", "they", "all", "these")):
        return several
    if "both" in tags and len(said) > 1 and "BARRIER" not in tags_of(said[-1].piece.subject):
        return [term for earlier in said[-2:] for term in _heads(earlier)]
    if "IF" in (lead := tags_of(piece.lead)) or ("MARKER" in lead and not said):
        return _latest([piece.lead], ("BARRIER",)) or _latest([piece.lead], ("DEVICE",)) or _latest(recent, ("DEVICE",))
    return next(filter(None, map(_heads, reversed(said))), [])


def _latest(groups: Sequence[Terms], tags: tuple[str, ...]) -> Terms:
    return next(([term] for terms in groups for term in terms if not term.tags.isdisjoint(tags)), [])


def _heads(obligation: Said) -> Terms:
    """What an obligation is about: its subject, or its object where a person is told to provide something."""
    provides = "PROVIDE" in tags_of(obligation.piece.predicate[:4])
    things = obligation.meant or [
        t for t in obligation.piece.subject if "THING" in t.tags and not (provides and "PERSON" in t.tags)
    ]
    return (
        things[:1]
        or _latest([obligation.piece.predicate], ("DEVICE",))
        or _latest([obligation.piece.subject], ("THING",))
    )


def _subjects(piece: Piece) -> Terms:
    """Each device that a piece is about: "A and B shall", or "A shall continue to show and B to sound"."""
    terms = [*piece.subject, *piece.predicate]
    joined = [
        at
        for at, term in enumerate(terms)
        if "DEVICE" in term.tags
        and "AND" in tags_of(terms[max(0, at - 3) : at])
        and (at < len(piece.subject) or "to" in tags_of(terms[at + 1 : at + 2]))
    ]
    return [term for term in piece.subject if "DEVICE" in term.tags][:1] + [terms[at] for at in joined]
