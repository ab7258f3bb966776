"""What every monitor has. There is one for each behaviour rule.

A monitor sees only facts from a log, so it judges a simulation and a real crossing alike.

A monitor wakes only when a fact that it cares about changes. It needs no clock: a missed deadline is found at the next
waking, or when the log ends.
"""

from array import array
from collections.abc import Callable
from dataclasses import dataclass

from extractor.facts.fact import Fact
from extractor.facts.rules import Rule
from extractor.monitors.observer import Step
from extractor.monitors.suspensions import Override
from extractor.settings import Settings
from extractor.wording import figure

Waivers = Callable[[Fact], list[Override]]  # what can suspend each demand of a rule
SLACK = 0.0015  # logs are written to the millisecond
KEPT_BREACHES = 1000


@dataclass(frozen=True, slots=True)
class Breach:
    """One time that a rule was broken. `allowed` has the earliest and latest times for its effect, if it has any."""

    time: float
    measured: str
    required: str
    allowed: tuple[float | None, float | None] = (None, None)


class Monitor:
    """What all monitors share. `suspended` has how often each override set the rule aside, and when it first did."""

    def __init__(self, rule: Rule, settings: Settings, waivers: Waivers) -> None:
        self.rule, self.settings = rule, settings
        self.triggers, self.given, self.until = frozenset(rule.trigger), frozenset(rule.given), frozenset(rule.until)
        self.on_fault = rule.on_fault
        # What excuses the effect's not coming, and what excuses its coming too soon.
        self.if_absent, self.if_early = waivers(rule.effect), waivers(~rule.effect)
        self.watched = {rule.effect, *rule.trigger, *rule.given, *rule.until}
        self.watched |= {fact for override in self.if_absent for fact in override.watched}
        self.rests_on: tuple[str, ...] = ()
        self.reset()

    def reset(self) -> None:
        """Forget the last log."""
        self.forget()
        self.passes = self.failures = self.unjudged = 0
        self.breaches: list[Breach] = []
        self.measures, self.measured_at, self.outside = array("d"), array("d"), bytearray()
        self.suspended: dict[Override, tuple[int, float]] = {}

    def forget(self) -> None:
        """Forget what was under way."""
        self.since: float | None = None

    def see(self, time: float, step: Step) -> None:
        """Take in one instant."""
        raise NotImplementedError

    def finish(self, time: float) -> None:
        """The log has ended."""

    def _excused(self, time: float, overrides: list[Override]) -> bool:
        """Whether any of them is in force. Ask only when the rule would apply, since a yes is recorded."""
        for override in overrides:
            if override.active:
                count, first = self.suspended.get(override, (0, time))
                self.suspended[override] = (count + 1, first)
                return True
        return False

    def _record(self, time: float, measure: float, outside: bool) -> None:
        self.measured_at.append(time)
        self.measures.append(measure)
        self.outside.append(outside)

    def _breach(
        self, time: float, measured: str, required: str, allowed: tuple[float | None, float | None] = (None, None)
    ) -> None:
        self.failures += 1
        if self.failures <= KEPT_BREACHES:
            self.breaches.append(Breach(time, measured, required, allowed))


def in_seconds(taken: float) -> str:
    """A time as a breach states it."""
    return f"{figure(round(taken, 3))} s"
