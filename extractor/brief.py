"""All that the controller and the monitors each take from an Order."""

import re
from dataclasses import dataclass

from extractor.facts.fact import Fact
from extractor.facts.rules import Rule, behaviour_of
from extractor.model import CrossingType, Order, Value

_ONE_PAIR = re.compile(r"\b(?:left-hand|right-hand|entrance|exit)(?: side)? barrier")


@dataclass(frozen=True, slots=True)
class Brief:
    """An Order's behaviour. With `two_pairs` it tells the first barriers from the second, and else they move as one."""

    kind: CrossingType | None
    rules: tuple[Rule, ...]
    two_pairs: bool
    rise_timeout: float | None
    train_timeout: float | None
    standby: float | None

    @property
    def facts(self) -> frozenset[Fact]:
        """Every fact that a rule names, whether as true or as false."""
        return frozenset(f.affirmed for r in self.rules for f in (r.effect, *r.trigger, *r.given, *r.until))

    def figure(self, parameter: str) -> float:
        """The greatest figure that any rule gives a parameter, or 0."""
        return max((r.max or r.nominal or r.min or 0 for r in self.rules if r.parameter == parameter), default=0)


def brief_of(order: Order) -> Brief:
    """An Order's brief. Orders that behave alike have equal ones."""
    rules = tuple(dict.fromkeys(rule for requirement in order.requirements for rule in behaviour_of(requirement)))
    two_pairs = any(fact.signal == "exit_barrier" for rule in rules for fact in (rule.effect, *rule.trigger)) or any(
        _ONE_PAIR.search(" ".join((r.text, *r.reads_as))) for r in order.requirements if "timing" in r.kinds
    )
    rise, train, standby = (
        first_value(order, name) for name in ("barrier.raise_timeout", "no_train.timeout", "standby.duration")
    )
    return Brief(
        order.type,
        rules,
        two_pairs,
        rise.max or rise.nominal or rise.min if rise else None,
        train.max or train.nominal or train.min if train else None,
        standby.min or standby.nominal or standby.max if standby else None,
    )


def first_value(order: Order, parameter: str) -> Value | None:
    """The first value that an Order gives a parameter."""
    return next((v for requirement in order.requirements for v in requirement.values if v.parameter == parameter), None)
