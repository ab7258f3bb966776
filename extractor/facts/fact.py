"""The record of one thing that is so, or not so, at a crossing."""

from functools import cache
from typing import ClassVar, Self, final


@final
class Fact:
    """A `signal` is in a `state`, or is not. Of several booms or lights, it may be about one `member`.

    `~fact` is its denial. There is one object for each fact, so that a monitor's tests on sets of them are quick.
    """

    __slots__ = ("_denial", "member", "signal", "state", "true")
    _made: ClassVar[dict[tuple[str, str, bool, str | None], "Fact"]] = {}
    signal: str
    state: str
    true: bool
    member: str | None
    _denial: "Fact"

    def __new__(cls, signal: str, state: str, true: bool = True, member: str | None = None) -> "Fact":
        key = (signal, state, true or not signal, member)
        if key not in cls._made:
            made = cls._made[key] = super().__new__(cls)
            for name, value in zip(("signal", "state", "true", "member"), key, strict=True):
                object.__setattr__(made, name, value)
            object.__setattr__(made, "_denial", cls(signal, state, not true, member))
        return cls._made[key]

    @classmethod
    def read(cls, written: str) -> Self:
        """A fact as stored JSON and rule files write it: "!barriers.raised"."""
        signal, _, state = written.lstrip("!").partition(".")
        return cls(signal, state, not written.startswith("!"))

    @classmethod
    @cache
    def logged(cls, name: str, state: str) -> Self:
        """A fact about a log's signal, which may name one of several: "barrier:north"."""
        signal, colon, member = name.partition(":")
        return cls(signal, state, True, member if colon else None)

    @property
    def affirmed(self) -> "Fact":
        """The same without any denial."""
        return self if self.true else ~self

    def in_state(self, state: str) -> "Fact":
        """That the same thing is in another state."""
        return Fact(self.signal, state, True, self.member)

    def __invert__(self) -> "Fact":
        return self._denial

    def __bool__(self) -> bool:
        return bool(self.signal)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a fact cannot be changed")

    def __repr__(self) -> str:
        member = "" if self.member is None else f":{self.member}"
        return f"{'!' * (not self.true)}{self.signal}{member}{'.' * bool(self.state)}{self.state}"


class Signal:
    """Gives each of a signal's facts by name, as in `BARRIERS.raised`. A state that it lacks is an error."""

    def __init__(self, name: str, states: str) -> None:
        vars(self).update({state + "_" * (state == "raise"): Fact(name, state) for state in states.split()})

    def __getattr__(self, state: str) -> Fact:
        raise AttributeError(f"this signal has no state “{state}”")
