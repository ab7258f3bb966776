"""A logger's own names and polarities, and what each of its readings means."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal

import msgspec

from extractor.errors import LcxError, Unreadable
from extractor.facts.signals import ANGLE, SEVERAL, SIGNALS
from extractor.files import read_yaml
from extractor.logs.stamps import DateOrder

Meaning = tuple[tuple[str, str], ...]  # the signals and states that one reading stands for
Role = Literal["time", "date", "ms", "signal", "state"]
PULSES = ("train", "button")  # a row of these is an event, even if it is the same as the last
_ON_THE_WAY = frozenset({"lowering", "raising", "stopped"})


class Channel(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """What one of a logger's channels means. A reading that `states` maps to nothing is passed over."""

    signal: str | None
    states: dict[str | int, str | None] = {}
    suggested: bool = False


class Mapping(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """A logger's own column names, date order, time zone, channel names and polarities."""

    version: Literal[1, 2] = 1
    channels: dict[str | int, Channel] = {}
    columns: dict[Role, str] = {}
    dates: DateOrder | None = None
    timezone: str | None = None


def load_mapping(path: Path) -> Mapping:
    """A mapping file, or an error that names the channel at fault."""
    mapping = read_yaml(path, Mapping)
    for name, channel in mapping.channels.items():
        if channel.signal is None:
            continue
        group = group_of(plain(channel.signal))
        if group not in (*SIGNALS, ANGLE):
            raise LcxError(
                f"{path}: channel {name}: “{channel.signal}” is not a signal. Choose from: "
                f"{', '.join(SIGNALS)}, {ANGLE}"
            )
        for state in filter(None, channel.states.values()):
            if plain(state) not in SIGNALS.get(group, ()):
                raise LcxError(f"{path}: channel {name}: {channel.signal} has no state “{state}”")
    return mapping


def group_of(signal: str) -> str:
    """The signal that a name is one of: `barrier` for `barrier:north`."""
    group, _, name = signal.partition(":")
    return group if group in SEVERAL and re.fullmatch(r"[^.!]+", name) else signal


def plain(name: object) -> str:
    """A name without its letter case and spacing."""
    return re.sub(r"[\s-]+", "_", str(name).strip().strip("'\u200b\ufeff").lower())


class Meanings:
    """Channels that give the same states of one signal are twins: each is another boom, lamp or supply.

    Twins of a signal that can be logged singly are named apart. Those of any other are listed in `combined`.
    """

    def __init__(self, mapping: Mapping) -> None:
        self._channels = {plain(name): channel for name, channel in mapping.channels.items()}
        self._names: dict[str, tuple[str, ...]] = {}
        self.combined: dict[str, list[str]] = {}
        self.notes: list[str] = []
        alike: dict[str, dict[frozenset[str], list[str]]] = {}
        for name, channel in self._channels.items():
            if channel.signal:
                states = frozenset(map(plain, filter(None, channel.states.values())))
                alike.setdefault(plain(channel.signal), {}).setdefault(states, []).append(name)
        for signal, kinds in alike.items():
            self._names |= dict(self._name_apart(signal, kinds))
        trains = [(states, name) for states, names in alike.get("train", {}).items() for name in names]
        if any("arrived" in states and "clear" in states for states, _ in trains):
            self.notes += [
                f"Both {name} and another channel say that the train is clear. If it is an approach track circuit, "
                "which clears first, map that state to null."
                for states, name in trains
                if states == {"approaching", "clear"}
            ]
        self.has_contacts = any("barrier" in signal and len(kinds) > 1 for signal, kinds in alike.items())

    def _name_apart(self, signal: str, kinds: dict[frozenset[str], list[str]]) -> Iterator[tuple[str, tuple[str, ...]]]:
        twins = [names for states, names in kinds.items() if len(names) > 1 and (not states or states - _ON_THE_WAY)]
        whole = [name for states, names in kinds.items() if states >= {"raised", "lowered"} for name in names]
        twins = [whole] if len(whole) > 1 else twins
        if not twins or signal in (*PULSES, ANGLE):
            return
        if group_of(signal) not in SEVERAL:
            self.combined[signal] = [name for names in twins for name in names]
            return
        first = max(twins, key=len)
        members = [f"{signal}{'_' if ':' in signal else ':'}{re.sub('[.!]', '_', name)}" for name in first]
        for names in kinds.values():
            for at, name in enumerate(names):
                if name in first:
                    yield name, (members[first.index(name)],)
                else:
                    yield name, (members[at],) if len(names) == len(first) else tuple(members)
        self.notes.append(
            f"{', '.join(first)} were each taken as a separate {signal}, with any other channels in the same order. "
            f"To say which belong together, map them to names such as {group_of(signal)}:north."
        )

    def knows(self, channel: str) -> bool:
        """Whether it is a signal, or in the mapping."""
        return plain(channel) in self._channels or group_of(plain(channel)) in (*SIGNALS, ANGLE)

    def ignores(self, channel: str) -> bool:
        """Whether the mapping passes over all its readings."""
        return (its := self._channels.get(plain(channel))) is not None and its.signal is None

    def of(self, logged: str, state: str) -> Meaning | None:
        """What a reading stands for: nothing if it is to be passed over, and None if its channel is unknown."""
        name, reading = plain(logged), plain(state)
        apart = self._names.get(name)
        if channel := self._channels.get(name):
            if channel.signal is None:
                return ()
            name, states = plain(channel.signal), {plain(key): value for key, value in channel.states.items()}
            if states and reading not in states:
                raise Unreadable(f"the mapping gives {logged} no meaning for “{state}”")
            if states and not states[reading]:
                return ()
            reading = plain(states.get(reading) or reading)
        if name == ANGLE:
            if not re.fullmatch(r"[-+]?\d+(?:[.,]\d*)?\s*°?", state):
                raise Unreadable(f"“{state}” is not an angle")
            return ((name, state.strip(" °").replace(",", ".")),)
        if group_of(name) not in SIGNALS:
            return None
        if reading not in SIGNALS[group_of(name)]:
            raise Unreadable(
                f"{name} has no state “{state}”; it can be {', '.join(SIGNALS[group_of(name)])}. "
                "A mapping file (--map) can translate a logger's own states, and --draft-map starts one"
            )
        return tuple((its, reading) for its in apart or (name,))
