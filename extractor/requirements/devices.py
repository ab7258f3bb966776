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
    devices: dict[tuple[int, int], Device] = {}
    for duty in duties:
        for thing in duty.provides:
            cited = [code.split()[0] for code in thing.diagrams]
            anothers = cited and not set(cited) & set(diagrams)  # a subject that is only shared
            if not anothers and (name := device_name(thing, passage, scopes, rules)):
                counted = thing.count and thing.count.high is None
                devices[thing.head] = Device(
                    name=name,
                    text=passage.words(thing.span),
                    count=int(thing.count.figure)
                    if thing.count and counted
                    else 1
                    if thing.which in ("a", "another")
                    else None,
                    place=passage.words(duty.place) or None,
                    sites=duty.sites + ("where a condition is met",) * bool(duty.conditions),
                    diagrams=tuple(number for number in cited if number in diagrams),
                )
    found = list(devices.values())
    if spare := tuple(number for number in diagrams if not any(number in device.diagrams for device in found)):
        known = rules.diagrams.get(spare[0])
        unnamed = Device(name=known.device if known else "traffic sign", text=f"diagram {spare[0]}")
        last = found.pop() if found else unnamed
        found.append(replace(last, diagrams=(*last.diagrams, *spare)))
    return tuple(_by_its_diagram(device, rules) for device in found)


def _by_its_diagram(device: Device, rules: Rulebook) -> Device:
    """A marking may be named by its diagram alone: "a line to diagram 1001" is a stop line."""
    known = rules.diagrams.get(device.diagrams[0]) if device.diagrams else None
    return replace(device, name=known.device) if known and device.name == "road marking" else device
