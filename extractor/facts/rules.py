"""A behaviour rule over facts, and when two demands are at odds."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from extractor.facts.fact import Fact
from extractor.facts.names import AMBER, FAULTS, RED, WARNING
from extractor.model import Behaviour, Requirement

QUIET_HOURS = "audible.quiet_hours"  # the parameter of a hold whose `min` and `max` are hours of the day
NO_TRAIN = "no_train.timeout"
RESPONSE_TIME = "response.time"  # the parameter of a response whose deadline the Order states

Pace = Literal["immediately", "promptly", "eventually"]

_AT_ODDS = ({AMBER.on, RED.on}, {WARNING.on, ~RED.on}, {~WARNING.on, RED.on})
# Which barriers a fact is about, and the ways in which it lets them move.
_PAIRS = {"barrier": {"first"}, "exit_barrier": {"second"}, "barriers": {"first", "second"}}
_WAYS = {
    **{(state, True): {"down"} for state in ("closing", "lowering", "lowered", "left_raised")},
    **{(state, True): {"up"} for state in ("opening", "raising", "raised")},
    **{(state, False): {"up", "still"} for state in ("lowering", "left_raised")},
    ("raising", False): {"down", "still"},
    ("moving", False): {"still"},
    ("stopped", False): {"up", "down"},
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Rule:
    """What a monitor judges. `model.Behaviour` is its stored form, and says what each field means."""

    form: Literal["delay", "response", "hold", "interlock", "angle"]
    effect: Fact
    trigger: tuple[Fact, ...] = ()
    given: tuple[Fact, ...] = ()
    until: tuple[Fact, ...] = ()
    pace: Pace = "immediately"
    min: float | None = None
    max: float | None = None
    nominal: float | None = None
    parameter: str | None = None

    @property
    def on_fault(self) -> bool:
        """Whether it answers a fault."""
        return not FAULTS.keys().isdisjoint(self.trigger)

    def stored(self) -> Behaviour:
        """The rule with its facts written out."""
        trigger, given, until = (tuple(map(str, its)) for its in (self.trigger, self.given, self.until))
        return Behaviour(
            form=self.form, effect=str(self.effect), trigger=trigger, given=given, until=until, pace=self.pace,
            min=self.min, max=self.max, nominal=self.nominal, parameter=self.parameter,
        )  # fmt: skip


@lru_cache(maxsize=4000)
def _read(its: Behaviour) -> Rule:
    trigger, given, until = (tuple(map(Fact.read, facts)) for facts in (its.trigger, its.given, its.until))
    return Rule(
        form=its.form, effect=Fact.read(its.effect), trigger=trigger, given=given, until=until, pace=its.pace,
        min=its.min, max=its.max, nominal=its.nominal, parameter=its.parameter,
    )  # fmt: skip


def behaviour_of(requirement: Requirement) -> tuple[Rule, ...]:
    """A requirement's rules."""
    return tuple(map(_read, requirement.behaviour))


def signals_of(facts: Iterable[Fact]) -> set[str]:
    """What some facts are about."""
    return {fact.signal for fact in facts}


def opposed(one: Fact, other: Fact) -> bool:
    """Whether two facts cannot both be demanded of the crossing at one moment."""
    if one == ~other or {one, other} in _AT_ODDS:
        return True
    pairs = [_PAIRS.get(fact.signal, set()) for fact in (one, other)]
    ways = [_WAYS.get((fact.state, fact.true)) for fact in (one, other)]
    return bool(pairs[0] & pairs[1] and ways[0] and ways[1] and ways[0].isdisjoint(ways[1]))
