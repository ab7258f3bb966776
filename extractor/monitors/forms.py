"""One monitor for each behaviour rule.

A monitor sees only facts from a log, so it judges a simulation and a real crossing alike.

A monitor wakes only when a fact that it cares about changes. It needs no clock: a missed deadline is found at the next
waking, or when the log ends.
"""

from array import array
from collections.abc import Callable
from dataclasses import dataclass
from operator import invert

from extractor.facts.fact import Fact
from extractor.facts.names import (
    ALARM,
    AMBER,
    AUDIBLE,
    BARRIER,
    BARRIERS,
    BUTTON,
    CLOSURE,
    DRIVER,
    DRIVER_LIGHT,
    EXIT_BARRIER,
    PICTURE,
    RED,
    ROAD,
    SIGNAL,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import NO_TRAIN, RESPONSE_TIME, Rule
from extractor.facts.signals import DAY
from extractor.facts.words import as_duty, in_words
from extractor.monitors.observer import Step
from extractor.monitors.suspensions import Override
from extractor.settings import Settings
from extractor.wording import figure, interval

Waivers = Callable[[Fact], list[Override]]  # what can suspend each demand of a rule
SLACK = 0.0015  # logs are written to the millisecond
KEPT_BREACHES = 1000
_ANGLE_SLACK = 0.5
_UPRIGHT = (80, 90)  # a raised barrier leans up to 10 degrees from the vertical

# A delay that will never end, because the crossing has gone another way.
_ABANDONED = {
    BARRIER.lowering: (~WARNING.on,),
    BARRIER.lowered: (BARRIERS.raising,),
    EXIT_BARRIER.lowering: (BARRIERS.raising,),
    EXIT_BARRIER.lowered: (BARRIERS.raising,),
    BARRIERS.raising: (TRAIN.present, SIGNAL.clear),
    BARRIERS.raised: (BARRIERS.lowering,),
    ~RED.on: (TRAIN.present,),
    ALARM.on: (BARRIERS.raised,),
}
_ABANDONED |= {BARRIERS.lowering: _ABANDONED[BARRIER.lowering], TRAIN.arrived: (~WARNING.on,)}
_ARRIVALS = {
    BARRIERS.closing: BARRIER.lowered,
    EXIT_BARRIER.closing: EXIT_BARRIER.lowered,
    BARRIERS.opening: BARRIERS.raised,
}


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
        self.measures, self.measured_at = array("d"), array("d")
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

    def _breach(
        self, time: float, measured: str, required: str, allowed: tuple[float | None, float | None] = (None, None)
    ) -> None:
        self.failures += 1
        if self.failures <= KEPT_BREACHES:
            self.breaches.append(Breach(time, measured, required, allowed))


def _seconds(taken: float) -> str:
    return f"{figure(round(taken, 3))} s"


class Delay(Monitor):
    """The time from one event to another. With a `member` (signal and name), that of one boom or road signal."""

    def __init__(self, rule: Rule, settings: Settings, waivers: Waivers, member: tuple[str, str] | None = None) -> None:
        super().__init__(rule, settings, waivers)

        def own(fact: Fact) -> Fact:
            return Fact(member[0], fact.state, fact.true, member[1]) if member else fact

        self.effect = own(rule.effect)
        self.either_way = frozenset({self.effect, ~self.effect, self.effect.in_state("mixed")})
        triggers = [
            own(fact) if fact.state.startswith("left_") or fact == ~rule.effect else fact for fact in rule.trigger
        ]
        self.low, self.high = settings.span(rule.min, rule.max, rule.nominal)
        self.required = (
            f"{interval(self.low, self.high, None, 's')} from {in_words(triggers[0])} to {in_words(self.effect)}"
        )
        self.abandoned = frozenset(_ABANDONED.get(rule.effect, ()))
        self.to_train = rule.effect == TRAIN.arrived
        self.starts = frozenset([*triggers, *[AMBER.on] * (WARNING.on in triggers)])
        # The road is no longer open once the barriers start back down, amber or no amber.
        self.ends = frozenset([self.effect, *[BARRIERS.lowering] * (rule.parameter == "road_open.minimum")])
        if rule.parameter == "road_open.minimum":
            self.if_early = [*self.if_early, *waivers(~BARRIERS.lowering)]
        self.watched |= self.abandoned | self.starts | self.ends
        self.rests_on = ("approximately",) * (rule.nominal is not None)

    def see(self, time: float, step: Step) -> None:
        now, rose = step.after.facts, step.rose
        done_already = self.effect in step.before and self.effect in now and not self.to_train
        is_logged = self.to_train or not self.either_way.isdisjoint(now)
        if not self.starts.isdisjoint(rose) and self.given <= now and is_logged and not done_already:
            self.finish(time)
            self.since = time
        if self.since is None:
            if (
                self.effect in rose
                and self.low
                and self._is_unheralded(step)
                and not self._excused(time, self.if_early)
            ):
                self._breach(time, f"{in_words(self.effect)} before {in_words(self.rule.trigger[0])}", self.required)
        elif not self.ends.isdisjoint(rose):
            self._measure(time, time - self.since)
        elif not self.abandoned.isdisjoint(rose) or (self.high is not None and self._excused(time, self.if_absent)):
            self.finish(time)

    def _is_unheralded(self, step: Step) -> bool:
        """Whether the effect came when the log shows that its trigger had not."""
        now = step.after.facts
        if self.to_train:
            return self.given <= now and all(~fact in now & step.before for fact in self.triggers)
        from_raised = self.effect.state == "lowering" and self.effect.in_state("raised") in step.before
        unlit = AMBER.on in now if RED.closing in self.triggers else False
        return self.given <= now and from_raised and (unlit or (~WARNING.on in now and TRAIN.present in now))

    def _measure(self, time: float, taken: float) -> None:
        self.since = None
        slack = SLACK + self.settings.resolution
        early = self.low is not None and taken < self.low - slack
        if early and self._excused(time, self.if_early):
            return
        self.measures.append(taken)
        self.measured_at.append(time)
        if early or (self.high is not None and taken > self.high + slack):
            self._breach(time, _seconds(taken), self.required, self._allowed(time - taken))
        else:
            self.passes += 1

    def finish(self, time: float) -> None:
        slack = SLACK + self.settings.resolution
        if self.since is not None and self.high is not None and time - self.since > self.high + slack:
            self._breach(
                self.since + self.high,
                f"still waiting after {_seconds(time - self.since)}",
                self.required,
                self._allowed(self.since),
            )
        self.since = None

    def _allowed(self, start: float) -> tuple[float | None, float | None]:
        return None if self.low is None else start + self.low, None if self.high is None else start + self.high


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
        deadline = f"before {in_words(rule.until[0])}" if rule.until else f"within {_seconds(self.limit - SLACK)}"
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
            self._breach(time, _seconds(taken), self.required, (None, time - taken + self.limit - SLACK))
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
            ended = f"{in_words(self.rule.effect)} for only {_seconds(time - begun)}"
            self._breach(
                time,
                ended,
                f"{in_words(self.arrival or self.rule.effect)} {'in the end' if self.arrival else 'throughout'}",
            )

    def _end_following(self, time: float) -> None:
        if self.arrival and self.begun is not None and time - self.begun > self.settings.eventually + SLACK:
            required = f"{in_words(self.arrival)} within {_seconds(self.settings.eventually)} of starting"
            self._breach(
                self.begun + self.settings.eventually, f"still moving after {_seconds(time - self.begun)}", required
            )
        self.begun = None

    def _stop_waiting(self, time: float, too_late: bool) -> None:
        if self.since is not None and time - self.since > self.limit + self.terms.excuse:
            waited = f"still waiting after {_seconds(time - self.since)}"
            deadline = self.since + self.limit - SLACK
            self._breach(deadline, waited, self.required, (None, deadline))
        elif too_late:
            self._breach(time, in_words(~self.rule.effect), self.required)
        self.since = None

    def finish(self, time: float) -> None:
        self._stop_waiting(time, False)
        self._end_following(time)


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
        if self.since is None:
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
        return self.given <= now or (begins and (self.rule.effect in now or ROAD.open in self.given))

    def _end(self, time: float) -> None:
        if self.wrong_since is not None and time - self.wrong_since > self.grace:
            measured = f"{in_words(~self.rule.effect)} for {_seconds(time - self.wrong_since)}"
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


def _clock(seconds: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(seconds / 60) % 1440, 60))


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
        if self.rule.effect not in step.rose or not self.given <= now:
            return
        if not self.triggers.isdisjoint(now) or not self.triggers.isdisjoint(before):
            self.passes += 1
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


class Angle(Monitor):
    """The angle of the rising barriers when a light or sounder stops."""

    def __init__(self, rule: Rule, settings: Settings, waivers: Waivers) -> None:
        super().__init__(rule, settings, waivers)
        self.low, self.high = settings.span(rule.min, rule.max, rule.nominal)
        self.required = f"{in_words(rule.effect)} with the barriers risen {interval(self.low, self.high, None, 'deg')}"
        # One road signal that goes out too soon is enough.
        self.offs = {rule.effect, *[rule.effect.in_state("mixed")] * (self.low is not None)}
        self.watched |= {BARRIERS.left_lowered, BARRIERS.raised, TRAIN.approaching, *self.offs}
        self.rests_on = ("approximately",) * (rule.nominal is not None)

    def forget(self) -> None:
        super().forget()
        self.off: float | None = None
        self.below = self.above = (0.0, 0.0)  # the readings (time, angle) on either side of `off`
        self.sampled = False

    def sample(self, time: float, angle: float) -> None:
        """Take in a reading of `barrier_angle`."""
        if self.since is None or time <= self.since:
            return
        self.sampled = True
        if self.off is None or time <= self.off:
            self.below = self.above = (time, angle)
        elif self.above[0] < self.off or (self.above == self.below and self.below[0] < self.off):
            self.above = (time, angle)

    def see(self, time: float, step: Step) -> None:
        now = step.after.facts
        if BARRIERS.left_lowered in step.rose and self.given <= now and self.rule.effect not in step.before:
            self.since, self.off, self.sampled = time, None, False
            self.below = self.above = (time, 0.0)
        if self.since is None:
            return
        if self.off is None and not self.offs.isdisjoint(now):
            self.off = time
            if self.low is not None and self._excused(time, self.if_early):
                self.since = None
                return
        stays_on = self.off is None and (
            TRAIN.approaching in now or (self.high and self._excused(time, self.if_absent))
        )
        if BARRIERS.raised in now and not stays_on:
            self._judge(time, self.since)
        elif stays_on or BARRIERS.left_lowered not in now:
            self.since = None

    def _judge(self, end: float, start: float) -> None:
        self.since = None
        off = end if self.off is None else self.off
        if self.sampled:
            (before, low), (after, high) = self.below, self.above if self.above[0] >= off else (end, sum(_UPRIGHT) / 2)
            least = most = low if after <= before else low + (high - low) * (off - before) / (after - before)
            measured = f"{least:.0f} deg"
            self.measures.append(least)
            self.measured_at.append(off)
        else:  # with no readings, only what no even rise could explain is a breach
            blur = self.settings.resolution
            least, most = (
                (off - start + sign * blur) / max(end - start, SLACK) * top
                for sign, top in zip((-1, 1), _UPRIGHT, strict=True)
            )
            measured = f"{least:.0f} to {most:.0f} deg if the rise was even"
        if (self.low is not None and most < self.low - _ANGLE_SLACK) or (
            self.high is not None and least > self.high + _ANGLE_SLACK
        ):
            self._breach(
                off, measured if self.off is not None else "still on when the barriers were raised", self.required
            )
        else:
            self.passes += 1
