"""What "they", "both", "the lights" or "the line" stands for."""

from collections.abc import Sequence
from typing import Protocol

from extractor.requirements.sentences import Piece, trimmed
from extractor.requirements.tagger import Tagger, Tags, Terms, find, tags_of

MOVEMENTS = frozenset({"LOWER", "LOWERED", "RISE", "RAISED"})
_PARTICULAR_LIGHTS = ("AMBER", "RED_LIGHT", "BARRIER_LAMP", "DRIVER_LIGHT", "GREEN_LIGHT", "ROAD_SIGNAL")
_PARTICULAR_LINES = ("STOP_LINE", "PEDESTRIAN_LINE", "CENTRE_LINE", "EDGE_LINE")
_PARTICULAR = {"LAMP": _PARTICULAR_LIGHTS, "line": _PARTICULAR_LINES, "marking": _PARTICULAR_LINES}


class Said(Protocol):
    """An earlier obligation, and what its own subject stood for."""

    piece: Piece
    meant: Terms


def meant_by(piece: Piece, lead_in: Terms, said: Sequence[Said], tagger: Tagger) -> Terms:
    """The terms that a piece's subject stands for, if any. `said` holds its paragraph's earlier obligations."""
    if said and (shared := _of_a_shared_subject(piece, said)) is not None:
        return shared
    tags = tags_of(piece.subject)
    if "it" in (core := tags_of(piece.subject[: find(piece.subject, "RELATIVE", "UNIT")])):
        tags = core  # "every part of it lower than 5 metres above the road"
    recent = [piece.lead, *(its.meant + its.piece.subject + its.piece.predicate for its in reversed(said))]
    owner = _heads(said[-1]) if said and not tags.isdisjoint(("their", "its")) else []
    if "LAMP" in tags and "BARRIER" in tags_of(piece.lead if "them" in tags else owner):
        return tagger("barrier lamps")
    devices = "EQUIPMENT" in tags and not tags.isdisjoint(("said", "these", "those", "LAMP"))
    sounder = _latest(recent, ("AUDIBLE",)) if devices else []
    if (particular := _of_a_general_word(tags, recent, sounder)) is not None:
        return particular
    return _of_a_pronoun(piece, tags, lead_in, said, recent) if _is_a_pronoun(piece, tags) else sounder


def _of_a_shared_subject(piece: Piece, said: Sequence[Said]) -> Terms | None:
    """In "A shall ... and B shall ... until X, and shall then", it is both. Otherwise it is what it was before."""
    together = len(said) > 1 and said[-2].piece.shared and "THEN" in tags_of(piece.predicate[:1])
    if said[-1].piece.subject == piece.subject and together and "UNTIL" in said[-2].piece.shared[0].tags:
        return [term for earlier in said[-2:] for term in _heads(earlier)]
    return said[-1].meant if said[-1].piece.subject is piece.subject else None


def _of_a_general_word(tags: Tags, recent: Sequence[Terms], also: Terms) -> Terms | None:
    """ "the lights", "the line", "those barriers" and "he"."""
    for general, particular in _PARTICULAR.items():
        if general in tags and tags.isdisjoint((*particular, "a", "NUMBER", "the following")):
            return _latest([*recent[1:], *recent[:1]], particular) + also
    if "BARRIER" in tags and not tags.isdisjoint(("those", "these")):
        return _latest(recent, ("EXIT_BARRIER", "ENTRY_BARRIER"))
    return None if tags.isdisjoint(("he", "she")) else _latest(recent, ("DRIVER", "SIGNALLER"))


def _is_a_pronoun(piece: Piece, tags: Tags) -> bool:
    if len(piece.subject) == 2 and "each" in piece.subject[0].tags and len(piece.subject[1].tags) == 1:
        return False  # "each scan" is not "each"
    impersonal = "there" in tags or ("it" in tags and "POSSIBLE" in tags_of(piece.predicate[:4]))
    return not (
        "THING" in tags or impersonal or tags.isdisjoint(("PRONOUN", "LOWER", "RISE", "movement", "one", "other"))
    )


def _of_a_pronoun(piece: Piece, tags: Tags, lead_in: Terms, said: Sequence[Said], recent: Sequence[Terms]) -> Terms:
    lead = tags_of(piece.lead)
    if "RELATIVE" in tags_of(trimmed(lead_in)[-1:]):  # "two lamps, of which— (a) each shall"
        return _latest([lead_in[::-1]], ("DEVICE",))
    if ("POSITION" in lead or tags & MOVEMENTS) and (barrier := _latest(recent, ("BARRIER",))):
        return barrier
    if {"MARKER", "UNIT_s", "LIGHT"} <= lead and "they" in tags:  # "after they have shown for 3 seconds"
        return _latest([piece.lead], ("DEVICE",))
    if said and (several := _several(tags, said)) is not None:
        return several
    if "IF" in lead or ("MARKER" in lead and not said):
        return _latest([piece.lead], ("BARRIER",)) or _latest([piece.lead], ("DEVICE",)) or _latest(recent, ("DEVICE",))
    return next(filter(None, map(_heads, reversed(said))), [])


def _several(tags: Tags, said: Sequence[Said]) -> Terms | None:
    """ "both" or "they", after one obligation with two subjects or two with one each."""
    if len(subjects := _subjects(said[-1].piece)) > 1 and not tags.isdisjoint(("both", "they", "all", "these")):
        return subjects
    if "both" in tags and len(said) > 1 and "BARRIER" not in tags_of(said[-1].piece.subject):
        return [term for earlier in said[-2:] for term in _heads(earlier)]
    return None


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
