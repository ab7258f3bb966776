"""An Order's equipment schedule: each sign, signal, marking and device, with its places and its number in all."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from extractor.analysis.digest import Stated, current_number
from extractor.model import Device, Order, Requirement
from extractor.requirements.rulebook import Rulebook
from extractor.wording import unique

# There are two of each of these, and each group is one and the same pair of places.
_PAIRS = {
    "on 2 approaches": r"approach|side of (?:railway|crossing)",
    "on 2 railway approaches": r"railway approach",
    "on 2 sides of the road": r"side of (?:\w+ )?(?:road|carriageway)",
}
_HOSTS = {
    "barrier": r"barrier(?: machine)?",
    "traffic light signal": r"(?:post of )?(?P<side>(?:left|right)-hand )?(?:traffic light )?signal(?: post)?",
}
_ONE_PLACE = r"(?:the|a) (?:\w+ )?(?:crossing|control point|control centre|signal box)|the (?:up|down) railway approach"


@dataclass(frozen=True, slots=True)
class Entry:
    """What one requirement calls for. With no `total`, `working` says why it is left open."""

    device: Device
    requirement: Requirement
    total: int | None
    working: str
    at_least: bool = False
    host: str = ""  # the device that there are `device.count` of it on


@dataclass(frozen=True, slots=True)
class Item:
    """One kind of equipment, wherever the Order calls for it."""

    name: str
    diagrams: tuple[str, ...]
    entries: tuple[Entry, ...]

    @property
    def total(self) -> int | None:
        """How many there are at the crossing, if every entry settles its own number."""
        totals = [entry.total for entry in self.entries if entry.total is not None]
        return sum(totals) if len(totals) == len(self.entries) else None

    @property
    def number(self) -> str:
        """Its total in words."""
        if self.total is None:
            return "number left open"
        return f"{'at least ' * any(entry.at_least for entry in self.entries)}{self.total} in all"

    @property
    def clauses(self) -> tuple[str, ...]:
        """The clauses that call for it."""
        return unique(entry.requirement.clause for entry in self.entries)


def schedule(order: Order, rules: Rulebook) -> dict[str, Item]:
    """Each item by name. A sign is known by its diagram, under the 1997 number where one is inferred."""
    called = list(_called_for(order))
    entries: dict[int, Entry] = {}
    for hosts_only in (True, False):  # barriers and signals first, since other things are counted by them
        for place, (device, requirement) in enumerate(called):
            if (device.name in _HOSTS) == hosts_only:
                entries[place] = _entry(device, requirement, list(entries.values()), entries.get(place - 1))
    items: dict[str, Item] = {}
    for _, entry in sorted(entries.items()):
        device = entry.device
        signs = [(f"traffic sign {current_number(number, rules)}", (number,)) for number in device.diagrams]
        for name, diagrams in signs if signs and device.name == "traffic sign" else [(device.name, device.diagrams)]:
            known = items.get(name, Item(name, (), ()))
            items[name] = Item(name, unique((*known.diagrams, *diagrams)), (*known.entries, entry))
    return items


def devices_of(order: Order, rules: Rulebook) -> dict[str, Stated]:
    """Each item with its diagrams and its total."""
    return {
        name: Stated(
            (*(f"diagram {number}" for number in item.diagrams), *[item.number] * (item.total is not None)),
            item.clauses,
            any(entry.requirement.corrections for entry in item.entries),
            item.total,
        )
        for name, item in schedule(order, rules).items()
    }


def _called_for(order: Order) -> Iterator[tuple[Device, Requirement]]:
    """Devices, but not an article's mention of what a Schedule details, or a clause's second mention of one."""
    scheduled = any(r.devices for r in order.requirements if r.clause.startswith("schedule"))
    met = set()
    for requirement in order.requirements:
        for device in requirement.devices:
            in_passing = scheduled and not requirement.clause.startswith("schedule") and device.count is None
            again = (requirement.clause, device.name, device.diagrams) in met and not device.sites
            met.add((requirement.clause, device.name, device.diagrams))
            if not in_passing and not again:
                yield device, requirement


def _entry(device: Device, requirement: Requirement, earlier: Sequence[Entry], last: Entry | None) -> Entry:
    count = device.count or (1 if device.name == "push-button" and not device.text.endswith("s") else None)
    at_least = any(v.unit == "count" and v.min == count and v.parameter for v in requirement.values)
    if requirement.not_read or not count:
        why = "Its clause was not read whole." if requirement.not_read else "The words give no number."
        return Entry(device, requirement, None, why)
    try:
        times, working, host = _places(device, earlier, last)
    except _Open as error:
        return Entry(device, requirement, None, str(error))
    return Entry(device, requirement, count * times, f"{count} {working or 'in one place'}", at_least, host)


class _Open(Exception):
    """The words do not settle in how many places a device stands."""


def _places(device: Device, earlier: Sequence[Entry], last: Entry | None) -> tuple[int, str, str]:
    """How many places there are, that in words, and the device that they are on, if any."""
    if not {"several places", "where a condition is met"}.isdisjoint(device.sites):
        raise _Open("It is called for in several places, or on a condition.")
    if "the last" in device.sites:
        if not last or last.total is None:
            raise _Open("It goes with the one before, whose number is open.")
        return last.total, f"with each of the {last.total} before it", ""
    each = [site.removeprefix("each ") for site in device.sites if site.startswith("each ")]
    for site, (host, pattern) in ((site, its) for site in each for its in _HOSTS.items()):
        if found := re.fullmatch(pattern, site):
            number = _hosts(host, (found.groupdict().get("side") or "").strip(), earlier)
            return number, f"on each of {number} {found.groupdict().get('side') or ''}{host}s", host
    return _pairs_of_places(device, each)


def _pairs_of_places(device: Device, each: Sequence[str]) -> tuple[int, str, str]:
    """Each side of the road, and each side of the railway, doubles the number."""
    axes = {next((axis for axis, its in _PAIRS.items() if re.fullmatch(its, site)), f"“each {site}”") for site in each}
    if unknown := sorted(axes - _PAIRS.keys()):
        raise _Open(f"The Order does not say how many there are of {unknown[0]}.")
    if not axes and not all(re.fullmatch(_ONE_PLACE, site) for site in device.sites):
        raise _Open("The words do not say at how many such places it stands.")
    if (
        not axes
        and re.search(r"sign|line|marking|arrow|stud|board", device.name)
        and "railway" not in "".join(device.sites)
    ):
        raise _Open("The words do not say in how many places it stands.")
    return 2 ** len(axes), ", ".join(sorted(axes, reverse=True)), ""


def _hosts(name: str, side: str, earlier: Sequence[Entry]) -> int:
    def stands_on(entry: Entry, hand: str) -> bool:
        return any(hand in site for site in entry.device.sites)

    entries = [entry for entry in earlier if entry.device.name == name]
    if side and all(stands_on(entry, "-hand") for entry in entries):
        entries = [entry for entry in entries if stands_on(entry, side)]
    elif side:
        raise _Open(f"The Order does not say how many {name}s are on the {side} side.")
    if not entries or any(entry.total is None for entry in entries):
        raise _Open(f"The number of {name}s is itself open.")
    return sum(entry.total or 0 for entry in entries)
