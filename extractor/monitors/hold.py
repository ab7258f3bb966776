"""Monitors what must last, and what may be so only at certain hours."""

from collections.abc import Callable

from extractor.facts.names import (
    BARRIERS,
    BUTTON,
    CLOSURE,
    PICTURE,
    RED,
    ROAD,
    TRAIN,
)
from extractor.facts.rules import NO_TRAIN, Rule
from extractor.facts.signals import DAY
from extractor.facts.words import as_duty, in_words
from extractor.monitors.monitor import SLACK, Monitor, Waivers, in_seconds
from extractor.monitors.observer import Step
from extractor.settings import Settings


class Hold(Monitor):
    """A state that must last. One that waits `on_a_person` is given their time to come about."""

    def __init__(self, rule: Rule, settings: Settings, waivers: Waivers, on_a_person: bool) -> None:
        super().__init__(rule, settings, waivers)
        # A lamp that follows a barrier may lag it. A lamp that goes out early, or a barrier that moves, is wrong at
        # once.
        self.strict = bool(rule.until) or (not rule.effect.true and "barrier" in rule.effect.signal)
        pace = "patiently" if on_a_person or rule.parameter == NO_TRAIN else rule.pace
        self.grace = getattr(settings, pace) + settings.resolution + SLACK
        lasts = ("until", rule.until) if rule.until else ("while" if self.on_fault else "with", rule.trigger)
        self.required = f"{as_duty(rule.effect, True)} {lasts[0]} {' or '.join(map(in_words, lasts[1]))}"
        if rule.until and BARRIERS.raising not in rule.until:
            self.until |= {BUTTON.raise_, BUTTON.local_raise}  # the closure was called off
            self.until |= {ROAD.open} if rule.effect == PICTURE.on else set()
        self.on_barriers = not self.on_fault and any("barrier" in fact.signal for fact in rule.until)
        self.watched |= self.until | {CLOSURE.called_off}
        # The crossing rests in these, so only their coming again ends a hold.
        self.past = frozenset(rule.until) - {TRAIN.clear, BARRIERS.raised}
        self.rests_on = () if self.strict else (pace,)

    def forget(self) -> None:
        super().forget()
        self.wrong_since: float | None = None
        self.spent = False

    def see(self, time: float, step: Step) -> None:
        now = step.after.facts
        triggered = not self.triggers.isdisjoint(now)
        if step.skipped and self._moved_unseen(time, step, triggered):
            self._breach(time, f"{in_words(~self.rule.effect)}, between two rows", self.required)
            self.since, self.wrong_since, self.spent = None, None, triggered
        elif self.since is None:
            self._begin(time, step, triggered)
        elif self._is_over(step, triggered) or self._excused(time, self.if_absent):
            self._end(time)
            self.spent = triggered and bool(self.until)
        elif self.rule.effect in now:
            if self.wrong_since is not None and time - self.wrong_since > self.grace:
                self._end(time)
                self.since = time
            self.wrong_since = None
        elif self.wrong_since is None and self.strict:
            self._breach(time, in_words(~self.rule.effect), self.required)
            self.since, self.spent = None, triggered
        elif self.wrong_since is None:
            self.wrong_since = time

    def _moved_unseen(self, time: float, step: Step, triggered: bool) -> bool:
        """Whether barriers that were to stay are found at the other end of their travel."""
        begins = self.on_fault and triggered and self.given <= step.before and ROAD.open in step.before
        lasting = self.since is not None and not self._is_over(step, triggered)
        return ~self.rule.effect in step.skipped and (begins or lasting) and not self._excused(time, self.if_absent)

    def _begin(self, time: float, step: Step, triggered: bool) -> None:
        now = step.after.facts
        at_start = self.triggers.isdisjoint(step.rose) and self.triggers.isdisjoint(step.before)
        over = not (frozenset(self.rule.until) if at_start else self.past).isdisjoint(now)
        self.spent = triggered and (self.spent or over)
        if triggered and not self.spent and self._applies(step) and not self._excused(time, self.if_absent):
            self.since = time
            self.wrong_since = None if self.rule.effect in now else time

    def _is_over(self, step: Step, triggered: bool) -> bool:
        """Lights that wait for the barriers need not wait for barriers that were never to move."""
        called_off = (
            self.on_barriers and CLOSURE.called_off in step.after.facts and self.rule.effect not in step.after.facts
        )
        lapsed = not triggered and (self.on_fault or not self.until)
        return called_off or lapsed or not self.until.isdisjoint(step.rose)

    def _applies(self, step: Step) -> bool:
        """A response in the fault's own instant may undo what was given: red lights end "the road is open"."""
        now = step.after.facts
        begins = self.on_fault and not self.triggers.isdisjoint(step.rose) and self.given <= step.before
        answered = self.rule.effect in now or ROAD.open in self.given or _moves_uncalled(step)
        return self.given <= now or (begins and answered)

    def _end(self, time: float) -> None:
        if self.wrong_since is not None and time - self.wrong_since > self.grace:
            measured = f"{in_words(~self.rule.effect)} for {in_seconds(time - self.wrong_since)}"
            self._breach(self.wrong_since, measured, self.required)
        elif self.since is not None and time > self.since:
            self.passes += 1
        self.since = self.wrong_since = None

    def finish(self, time: float) -> None:
        self._end(time)


class Hours(Monitor):
    """Something that may be so only between two times of day. `local` gives a log's time from a midnight, if it can."""

    def __init__(self, rule: Rule, settings: Settings, waivers: Waivers) -> None:
        super().__init__(rule, settings, waivers)
        start, end = ((hour or 0) * 3600 for hour in (rule.min, rule.max))
        self.opens, self.lasts = start - settings.thereabouts * 60, (end - start) % DAY + settings.thereabouts * 120
        self.required = f"{in_words(rule.trigger[0])} only between {_clock(start)} and {_clock(end)}"
        self.rests_on = ("thereabouts",)
        self.local: Callable[[float], float] | None = None

    def see(self, time: float, step: Step) -> None:
        if self.triggers.isdisjoint(step.after.facts):
            self.finish(time)
        elif self.since is None:
            self.since = time

    def finish(self, time: float) -> None:
        if self.since is not None and self.local is not None:
            into = (self.local(self.since) - self.opens) % DAY
            if into + time - self.since <= self.lasts:
                self.passes += 1
            else:
                at = self.since + max(0, self.lasts - into)
                self._breach(at, f"{in_words(self.rule.trigger[0])} at {_clock(self.local(at))}", self.required)
        self.since = None


def _moves_uncalled(step: Step) -> bool:
    """Whether barriers start to move when no closure or opening was due, so that only a fault can have moved them."""
    now = step.after.facts
    if BARRIERS.lowering in step.rose:
        return ~RED.on in step.before or ROAD.open in step.before
    due = TRAIN.passed in now and TRAIN.present not in now
    return BARRIERS.raising in step.rose and not due and now.isdisjoint((BUTTON.raise_, BUTTON.local_raise))


def _clock(seconds: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(seconds / 60) % 1440, 60))
