"""Monitors what must follow a trigger."""

from dataclasses import dataclass

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AUDIBLE,
    BARRIER,
    BARRIERS,
    EXIT_BARRIER,
    ROAD,
    TRAIN,
)
from extractor.facts.rules import RESPONSE_TIME, Rule
from extractor.facts.words import as_duty, in_words
from extractor.monitors.monitor import SLACK, Monitor, Waivers, in_seconds
from extractor.monitors.observer import Step
from extractor.settings import Settings

_ARRIVALS = {
    BARRIERS.closing: BARRIER.lowered,
    EXIT_BARRIER.closing: EXIT_BARRIER.lowered,
    BARRIERS.opening: BARRIERS.raised,
}


@dataclass(frozen=True, slots=True)
class Terms:
    """What the rest of an Order makes of one response.

    It has `allowance` seconds more, and for `excuse` seconds beyond that a second train's coming may still excuse it.
    It is followed `to_its_end` unless other rules govern what comes after its start.
    """

    allowance: float = 0
    excuse: float = 0
    to_its_end: bool = False


class Response(Monitor):
    """Something that must follow a trigger: barriers that start must arrive, and lights that come on must stay on."""

    def __init__(self, rule: Rule, settings: Settings, waivers: Waivers, terms: Terms) -> None:
        super().__init__(rule, settings, waivers)
        stated = rule.max if rule.parameter == RESPONSE_TIME else None
        allowed = stated or getattr(settings, rule.pace) + terms.allowance
        self.limit = float("inf") if rule.until else allowed + settings.resolution + SLACK
        self.terms = terms
        deadline = f"before {in_words(rule.until[0])}" if rule.until else f"within {in_seconds(self.limit - SLACK)}"
        occasion = " or ".join(map(in_words, rule.trigger))
        self.required = f"{as_duty(rule.effect)} {deadline} ({'if' if self.on_fault else 'on'} {occasion})"
        self.rests_on = () if rule.until or stated else (rule.pace,)
        self.for_a_train = TRAIN.approaching in rule.trigger and not self.on_fault
        if self.for_a_train:
            self.until |= {TRAIN.arrived}
            self.given -= {ROAD.open} if rule.effect == BARRIERS.closing else set()  # even from half way up
        self.arrival = _ARRIVALS.get(rule.effect)
        if self.arrival and terms.to_its_end:
            self.rests_on = (*self.rests_on, "eventually")
        self.watched |= {*self.until, TRAIN.present, self.arrival or BARRIER.lowered}

    def forget(self) -> None:
        super().forget()
        self.begun: float | None = None

    def see(self, time: float, step: Step) -> None:
        now = step.after.facts
        if self.begun is None and self.since is None and self.triggers.isdisjoint(now if self.on_fault else step.rose):
            return
        if self.begun is not None:
            self._follow(time, self.begun, now)
        if self.since is not None:
            if self.rule.effect in now:
                self._done(time, time - self.since, now)
            elif (self.triggers.isdisjoint(now) and not self.for_a_train) or self._excused(time, self.if_absent):
                self._stop_waiting(time, not self.until.isdisjoint(step.rose) and not self.for_a_train)
            elif not self.until.isdisjoint(step.rose):
                self._stop_waiting(time, True)
        if self.since is None and self._is_triggered(step):
            if self.rule.effect in now:
                self._done(time, 0, now)
            elif not self._excused(time, self.if_absent):
                self.since = time

    def _is_triggered(self, step: Step) -> bool:
        now = step.after.facts
        if not self.on_fault:
            return not self.triggers.isdisjoint(step.rose) and self.given <= step.before
        due_before = not self.triggers.isdisjoint(step.before) and self.given <= step.before
        return not due_before and not self.triggers.isdisjoint(now) and (self.given <= now or self.given <= step.before)

    def _done(self, time: float, taken: float, now: frozenset[Fact]) -> None:
        self.since = None
        if taken > self.limit:
            self._breach(time, in_seconds(taken), self.required, (None, time - taken + self.limit - SLACK))
        else:
            self.passes += 1
            if self.terms.to_its_end and self.begun is None and self.arrival not in now:
                self.begun = time

    def _follow(self, time: float, begun: float, now: frozenset[Fact]) -> None:
        """Watch a response that has begun, for as long as its occasion lasts."""
        if self.on_fault:
            lasts = not self.triggers.isdisjoint(now)
        else:
            lasts = (TRAIN.present in now) != (self.rule.effect == BARRIERS.opening)
            lasts &= not (self.rule.effect == AUDIBLE.on and BARRIER.lowered in now)  # it may stop once they are down
        if self.arrival in now or not lasts or self._excused(time, self.if_absent):
            self._end_following(time)
        elif self.rule.effect not in now:
            self.begun = None
            ended = f"{in_words(self.rule.effect)} for only {in_seconds(time - begun)}"
            self._breach(
                time,
                ended,
                f"{in_words(self.arrival or self.rule.effect)} {'in the end' if self.arrival else 'throughout'}",
            )

    def _end_following(self, time: float) -> None:
        if self.arrival and self.begun is not None and time - self.begun > self.settings.eventually + SLACK:
            required = f"{in_words(self.arrival)} within {in_seconds(self.settings.eventually)} of starting"
            self._breach(
                self.begun + self.settings.eventually, f"still moving after {in_seconds(time - self.begun)}", required
            )
        self.begun = None

    def _stop_waiting(self, time: float, too_late: bool) -> None:
        if self.since is not None and time - self.since > self.limit + self.terms.excuse:
            waited = f"still waiting after {in_seconds(time - self.since)}"
            deadline = self.since + self.limit - SLACK
            self._breach(deadline, waited, self.required, (None, deadline))
        elif too_late:
            self._breach(time, in_words(~self.rule.effect), self.required)
        self.since = None

    def finish(self, time: float) -> None:
        self._stop_waiting(time, False)
        self._end_following(time)
