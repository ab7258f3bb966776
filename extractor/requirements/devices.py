"""The devices that an obligation calls for, with their count, place and diagram."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from extractor.model import Device
from extractor.requirements.passage import Passage
from extractor.requirements.reading.tree import NOWHERE, Duty, Thing
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.tagger import Tags, tagger_for


def device_name(thing: Thing, passage: Passage, scopes: Mapping[str, Tags], rules: Rulebook) -> str | None:
    """The name in devices.yaml for a thing, by the tags of its last word."""
    if thing.head == NOWHERE:
        return None
    # A misprinted word has no tags, but the name that it was read as does.
    terms = [term for term in (*tagger_for(rules)(thing.name), *passage.within(thing.head)) if "DEVICE" in term.tags]
    is_a_place = thing.name in ("control centre", "signal box", "control point")
    rule = (
        first_fit(rules.devices, {"words": terms[-1].tags, "context": scopes["words"]})
        if terms and not is_a_place
        else None
    )
    return rule.id if rule else None


def devices_of(
    duties: Sequence[Duty], passage: Passage, scopes: Mapping[str, Tags], diagrams: Sequence[str], rules: Rulebook
) -> tuple[Device, ...]:
    """Devices that must be provided, and not those that are forbidden, optional, or only described or mentioned."""
    if any(duty.negated or duty.force in ("may", "need not") for duty in duties if duty.provides):
        return ()
    provided = ((duty, thing) for duty in duties for thing in duty.provides)
    named = (
        (duty, thing, device_name(thing, passage, scopes, rules))
        for duty, thing in provided
        if _is_own(thing, diagrams)
    )
    found = list(
        {thing.head: _device(name, thing, duty, passage, diagrams) for duty, thing, name in named if name}.values()
    )
    if spare := tuple(number for number in diagrams if not any(number in device.diagrams for device in found)):
        known = rules.diagrams.get(spare[0])
        unnamed = Device(name=known.device if known else "traffic sign", text=f"diagram {spare[0]}")
        last = found.pop() if found else unnamed
        found.append(replace(last, diagrams=(*last.diagrams, *spare)))
    return tuple(_by_its_diagram(device, rules) for device in found)


def _is_own(thing: Thing, diagrams: Sequence[str]) -> bool:
    """A subject that is only shared with the obligation before has that one's diagrams."""
    return not thing.diagrams or any(code.split()[0] in diagrams for code in thing.diagrams)


def _device(name: str, thing: Thing, duty: Duty, passage: Passage, diagrams: Sequence[str]) -> Device:
    one = 1 if thing.which in ("a", "another") else None
    return Device(
        name=name,
        text=passage.words(thing.span),
        count=int(thing.count.figure) if thing.count and thing.count.high is None else one,
        place=passage.words(duty.place) or None,
        sites=duty.sites + ("where a condition is met",) * bool(duty.conditions),
        diagrams=tuple(number for code in thing.diagrams if (number := code.split()[0]) in diagrams),
    )


def _by_its_diagram(device: Device, rules: Rulebook) -> Device:
    """A marking may be named by its diagram alone: "a line to diagram 1001" is a stop line."""
    known = rules.diagrams.get(device.diagrams[0]) if device.diagrams else None
    return replace(device, name=known.device) if known and device.name == "road marking" else device
