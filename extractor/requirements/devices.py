"""The devices that an obligation calls for, with their count, place and diagram."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from extractor.model import Device
from extractor.requirements.obligations import Obligation
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.sentences import Terms
from extractor.requirements.tagger import Tags, find, tags_of, words_of

_PLACE = re.compile(
    r"\b(?:on|at|across|along|below|above|adjacent|beside|in|to|for|as close|immediately|between|under|within)\b"
    r"(?! (?:the Regulations|[Dd]iagram|accordance|conform|operate|reduce|guard|show|enable|allow|be |Schedule)|:).*?"
    r"(?= (?:so |which\b|facing |and shall|with a |of the size|approximately|not (?:less|more))|[,;]|\.?$)"
)


def read_devices(
    obligation: Obligation, scopes: Mapping[str, Tags], diagrams: Sequence[tuple[str, int]], rules: Rulebook
) -> tuple[Device, ...]:
    """Devices that are provided, and not those that are only described or mentioned."""
    piece = obligation.piece
    verb = find(piece.predicate[:6], "PROVIDE", "have", "carry", "be" if "there" in scopes["subject"] else "PROVIDE")
    if verb is None and not diagrams:
        return ()
    rest = piece.predicate if verb is None else piece.predicate[verb + 1 :]
    if (
        "PERSON" in scopes["head"]
        and (fitted := find(rest[:12], "with"))
        and piece.predicate[verb or 0].tags & {"fit", "equip", "mark"}
    ):
        rest = rest[fitted:]  # "must fit each post with a sounder"
    as_object = "DEVICE" not in scopes["subject"] or not tags_of(rest[:1]).isdisjoint(("with", "DET", "NUMBER"))
    if obligation.meant and not diagrams and not as_object:
        return ()
    named = (_heads(rest) if as_object else []) or _heads(piece.subject) or [obligation.meant] * bool(obligation.meant)
    if verb is not None and piece.predicate[verb].tags & {"positioned", "connected", "located"} and not diagrams:
        return ()
    if diagrams and (not named or named[0][0].start > diagrams[0][1] or "to" in tags_of(rest[:2])):
        named = [[term] for term in obligation.own if "DEVICE" in term.tags and term.start < diagrams[0][1]][
            :1
        ] or named
    if diagrams and not named:
        known = rules.diagrams.get(diagrams[0][0])
        numbers = tuple(number for number, _ in diagrams)
        return (Device(name=known.device if known else "traffic sign", text=f"diagram {numbers[0]}", diagrams=numbers),)
    place = _PLACE.search(words_of(rest[:80])) or _PLACE.search(words_of(piece.lead[:20]).lower())
    devices = []
    for phrase in named:
        rule = first_fit(rules.devices, {"words": phrase[-1].tags, "context": scopes["words"]})
        if rule:
            devices.append(Device(name=rule.id, text=words_of(phrase), count=_count(phrase), place=place and place[0]))
    if not devices:
        return ()
    # A diagram belongs to the last device named before it.
    starts = [phrase[0].start for phrase in named][: len(devices)]
    for number, at in diagrams:
        owner = max((index for index, start in enumerate(starts) if start <= at), default=0)
        device, known = devices[owner], rules.diagrams.get(number)
        name = known.device if known and device.name == "road marking" else device.name
        devices[owner] = replace(device, name=name, diagrams=(*device.diagrams, number))
    return tuple(devices)


def _heads(terms: Terms) -> list[Terms]:
    """Each coordinated noun phrase that names a device, up to the device's name."""
    phrases: list[Terms] = []
    start: int | None = 0
    for index, term in enumerate(terms[:80]):
        if "AND" in term.tags and (
            (start is not None and not phrases)
            or tags_of(terms[index + 1 : index + 2]) & {"a", "an", "NUMBER"}
            or (index and "DEVICE" in terms[index - 1].tags)
        ):
            start = index + 1 if phrases else start
        elif start is not None and "DEVICE" in term.tags and "DEVICE" not in tags_of(terms[index + 1 : index + 2]):
            phrase = terms[start : index + 1]
            opening = max(
                (i for i, its in enumerate(phrase) if its.tags & {"a", "an", "with"} or its.number), default=0
            )
            if "PREP" not in tags_of(phrase[opening + 1 :]) or len(phrase) < 5:
                phrases.append(phrase[opening + ("with" in phrase[opening].tags) :])
                start = None
    return phrases


def _count(phrase: Terms) -> int | None:
    if phrase[0].number is not None and not phrase[1].unit:
        return int(phrase[0].number)
    return 1 if phrase[0].tags & {"a", "an"} else None
