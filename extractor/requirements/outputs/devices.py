"""The devices that an obligation calls for, with their count, place and diagram."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from extractor.model import Device
from extractor.requirements.context.records import Duty
from extractor.requirements.knowledge import knowledge_of
from extractor.requirements.outputs.excerpts import Read
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.tree.records import NOWHERE, Thing
from extractor.requirements.words.tagger import Tags, tagger_for, tags_of


def device_name(thing: Thing, read: Read, scopes: Mapping[str, Tags], rules: Rulebook) -> str | None:
    """The name in devices.yaml for a thing, by the tags of its last word."""
    if not thing.head.places:
        return None
    # A misprinted word has no tags, but the name that it was read as does.
    name = read.settled.meant[0] if thing.marks == ("similar",) and read.settled.meant else thing.name
    terms = [term for term in (*tagger_for(rules)(name), *read.terms(thing.head.places)) if "DEVICE" in term.tags]
    is_a_place = thing.name in knowledge_of(rules).places_of_control
    if not terms or is_a_place:
        return None
    # In "the barriers, lights and other devices", the barriers say nothing of what the lights are.
    listed = (one for duty in read.settled.duties if thing in duty.provides.things for one in duty.provides.things)
    beside = tags_of(read.terms(NOWHERE.union(*(one.head.places for one in listed if one != thing))))
    context = scopes["words"] - beside | terms[-1].tags
    rule = first_fit(rules.devices, {"words": terms[-1].tags, "context": context, "sentence": scopes["sentence"]})
    return rule.id if rule else None


def devices_of(read: Read, scopes: Mapping[str, Tags], diagrams: Sequence[str], rules: Rulebook) -> tuple[Device, ...]:
    """Devices that must be provided, and not those that are forbidden, optional, or only described or mentioned."""
    duties = read.settled.duties
    if is_not_required(duties):
        return ()
    provided = ((duty, thing) for duty in duties for thing in duty.provides.things)
    named = (
        (duty, thing, device_name(thing, read, scopes, rules)) for duty, thing in provided if _is_own(thing, diagrams)
    )
    found = list({thing.head: _device(name, thing, duty, diagrams) for duty, thing, name in named if name}.values())
    if spare := tuple(number for number in diagrams if not any(number in device.diagrams for device in found)):
        known = rules.diagrams.get(spare[0])
        likely = "road marking" if "MARKING" in scopes["words"] and "SIGN" not in scopes["words"] else "traffic sign"
        unnamed = Device(name=known.device if known else likely, text=f"diagram {spare[0]}")
        last = found.pop() if found else unnamed
        found.append(replace(last, diagrams=(*last.diagrams, *spare)))
    return tuple(_by_its_diagram(device, rules) for device in found)


def is_not_required(duties: Sequence[Duty]) -> bool:
    """Whether some duties forbid a device, or leave it optional."""
    return any(duty.negated or duty.force in ("may", "need not") for duty in duties if duty.provides.things)


def _is_own(thing: Thing, diagrams: Sequence[str]) -> bool:
    """A subject that is only shared with the obligation before has that one's diagrams."""
    return not thing.diagrams or any(code.split()[0] in diagrams for code in thing.diagrams)


def _device(name: str, thing: Thing, duty: Duty, diagrams: Sequence[str]) -> Device:
    one = 1 if thing.which in ("a", "another") else None
    return Device(
        name=name,
        text=thing.opening.text,
        count=int(thing.count.figure) if thing.count and thing.count.high is None else one,
        place=duty.provides.place or None,
        sites=duty.provides.sites + ("where a condition is met",) * bool(duty.conditions),
        diagrams=tuple(number for code in thing.diagrams if (number := code.split()[0]) in diagrams),
    )


def _by_its_diagram(device: Device, rules: Rulebook) -> Device:
    """A marking may be named by its diagram alone: "a line to diagram 1001" is a stop line."""
    known = rules.diagrams.get(device.diagrams[0]) if device.diagrams else None
    return replace(device, name=known.device) if known and device.name == "road marking" else device
