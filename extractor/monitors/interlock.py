"""Monitors what may happen only in certain states."""

from operator import invert

from extractor.facts.fact import Fact
from extractor.facts.names import (
    BUTTON,
    DRIVER,
    DRIVER_LIGHT,
    TRAIN,
)
from extractor.facts.rules import Rule
from extractor.facts.words import in_words
from extractor.monitors.monitor import Monitor, Waivers
from extractor.monitors.observer import Step
from extractor.settings import Settings


class Interlock(Monitor):
    """An event that may happen only in certain states. Rows that share a time may be in either order."""

    def __init__(self, rule: Rule, settings: Settings, waivers: Waivers) -> None:
        super().__init__(rule, settings, waivers)
        self.watched = {rule.effect}
        self.required = f"{in_words(rule.effect)} only with {' or '.join(map(in_words, rule.trigger))}"
        self.denials = frozenset(map(invert, rule.trigger))
        self.triggers |= {BUTTON.local_raise} if BUTTON.raise_ in self.triggers else set()

    def see(self, time: float, step: Step) -> None:
        now, before = step.after.facts, step.before
        if not (self.rule.effect in step.rose or self.rule.effect in step.skipped) or not self.given <= now:
            return
        if not self.triggers.isdisjoint(now) or not self.triggers.isdisjoint(before):
            self.passes += self.rule.effect in step.rose  # one that was skipped may have begun too soon
        elif self._excused(time, self.if_early):
            return
        elif not self.denials <= now or self._may_have_stopped(now):
            self.unjudged += 1
        else:
            denied = " and ".join(map(in_words, sorted(self.denials, key=str)))
            self._breach(time, f"{in_words(self.rule.effect)} with {denied}", self.required)

    def _may_have_stopped(self, now: frozenset[Fact]) -> bool:
        """A driver with no white light may stop and then cross, which only the `driver` signal can show."""
        return self.rule.effect == TRAIN.arrived and DRIVER_LIGHT.on in self.triggers and ~DRIVER.cautious not in now
