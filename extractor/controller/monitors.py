"""One monitor for each behaviour rule.

A monitor sees only facts from a log, so it judges a simulation and a real crossing alike.

A monitor wakes only when a fact that it cares about changes. It needs no clock: a missed deadline is found at the next
waking, or when the log ends.
"""

from array import array
from dataclasses import dataclass

from extractor.controller.observer import Step
from extractor.controller.settings import Settings
from extractor.facts import FAULTS, RESPONSE_TIME, in_words, opposite
from extractor.model import Behaviour
from extractor.wording import figure, interval

SLACK = 0.0015  # logs are written to the millisecond
KEPT_BREACHES = 1000
_ANGLE_SLACK = 0.5
_UPRIGHT = (80, 90)  # a raised barrier leans up to 10 degrees from the vertical

# A delay that will never end, because the crossing has gone another way.
_ABANDONED = {
    "barrier.lowering": ("!warning.on",),
    "barrier.lowered": ("barriers.raising",),
    "exit_barrier.lowering": ("barriers.raising",),
    "exit_barrier.lowered": ("barriers.raising",),
    "barriers.raising": ("train.present", "signal.clear"),
    "barriers.raised": ("barriers.lowering",),
    "!red.on": ("train.present",),
    "alarm.on": ("barriers.raised",),
}


@dataclass(frozen=True, slots=True)
class Breach:
    """One time that a rule was broken."""

    time: float
    measured: str
    required: str


class Monitor:
    """What all monitors share. While any fact in `overridden_by` is true, the rule does not apply."""

    def __init__(self, rule: Behaviour, settings: Settings, overridden_by: frozenset[str]) -> None:
        self.rule, self.settings, self.overridden_by = rule, settings, overridden_by
        self.triggers, self.given, self.until = frozenset(rule.trigger), frozenset(rule.given), frozenset(rule.until)
        self.on_fault = not self.triggers.isdisjoint(FAULTS)
        self.watched = {rule.effect, *rule.trigger, *rule.given, *rule.until, *overridden_by}
        self.rests_on: tuple[str, ...] = ()
        self.reset()

    def reset(self) -> None:
        """Forget the last log."""
        self.since: float | None = None
        self.passes = self.failures = self.unjudged = 0
        self.breaches: list[Breach] = []
        self.measures = array("d")

    def see(self, time: float, step: Step) -> None:
        """Take in one instant."""
        raise NotImplementedError

    def finish(self, time: float) -> None:
        """The log has ended."""

    def _breach(self, time: float, measured: str, required: str) -> None:
        self.failures += 1
        if self.failures <= KEPT_BREACHES:
            self.breaches.append(Breach(time, measured, required))


class Delay(Monitor):
    """The time from one event to another."""

    def __init__(self, rule: Behaviour, settings: Settings, overridden_by: frozenset[str]) -> None:
        super().__init__(rule, settings, overridden_by)
        self.low, self.high = settings.span(rule.min, rule.max, rule.nominal)
        self.required = (
            f"{interval(self.low, self.high, None, 's')} from {in_words(rule.trigger[0])} to {in_words(rule.effect)}"
        )
        self.abandoned = frozenset(_ABANDONED.get(rule.effect, ()))
        self.to_train = rule.effect == "train.arrived"
        self.ended = frozenset(map(opposite, rule.trigger)) if self.to_train else frozenset()
        self.starts = self.triggers | {"amber.on"} if "warning.on" in rule.trigger else self.triggers
        self.watched |= self.abandoned | self.starts
        self.rests_on = ("approximately",) * (rule.nominal is not None)

    def see(self, time: float, step: Step) -> None:
        now, rose = step.after.facts, step.rose
        if not self.overridden_by.isdisjoint(now):
            return self.finish(time)
        done_already = self.rule.effect in step.before and self.rule.effect in now and not self.to_train
        if not self.starts.isdisjoint(rose) and self.given <= now and not done_already:
            self.finish(time)
            self.since = time
        if self.rule.effect in rose and self.since is not None:
            self._measure(time, time - self.since, now)
        elif self.rule.effect in rose and self.low and self.given <= now:
            unwarned = self.to_train and self.ended <= now and self.ended <= step.before
            if unwarned or (self.rule.effect == "barrier.lowering" and "amber.on" in now):
                self._breach(
                    time, f"{in_words(self.rule.effect)} before {in_words(self.rule.trigger[0])}", self.required
                )
        elif not self.abandoned.isdisjoint(rose):
            self.finish(time)
        return None

    def _measure(self, time: float, taken: float, now: frozenset[str]) -> None:
        self.since = None
        slack = SLACK + self.settings.resolution
        early = self.low is not None and taken < self.low - slack
        if early and self.rule.effect == "alarm.on" and any(fault in now for fault in FAULTS):
            return  # it sounded for the fault
        self.measures.append(taken)
        if early or (self.high is not None and taken > self.high + slack):
            self._breach(time, f"{figure(round(taken, 3))} s", self.required)
        else:
            self.passes += 1

    def finish(self, time: float) -> None:
        if (
            self.since is not None
            and self.high is not None
            and time - self.since > self.high + SLACK + self.settings.resolution
        ):
            self._breach(
                self.since + self.high, f"still waiting after {figure(round(time - self.since, 3))} s", self.required
            )
        self.since = None


class Response(Monitor):
    """Something that must follow a trigger. For `excuse` seconds more, a second train's coming may still excuse it."""

    def __init__(
        self,
        rule: Behaviour,
        settings: Settings,
        overridden_by: frozenset[str],
        allowance: float = 0,
        excuse: float = 0,
    ) -> None:
        super().__init__(rule, settings, overridden_by)
        stated = rule.max if rule.parameter == RESPONSE_TIME else None
        allowed = stated or getattr(settings, rule.pace) + allowance
        self.limit = float("inf") if rule.until else allowed + settings.resolution + SLACK
        self.excuse = excuse
        deadline = (
            f"before {in_words(rule.until[0])}" if rule.until else f"within {figure(round(self.limit - SLACK, 3))} s"
        )
        self.required = f"{in_words(rule.effect)} {deadline} (trigger: {' or '.join(map(in_words, rule.trigger))})"
        self.rests_on = () if rule.until or stated else (rule.pace,)
        self.lasting = "train.approaching" in rule.trigger and not self.on_fault

    def see(self, time: float, step: Step) -> None:
        now = step.after.facts
        overridden = not self.overridden_by.isdisjoint(now)
        if self.since is not None:
            if self.rule.effect in now:
                self._done(time, time - self.since)
            elif not self.until.isdisjoint(step.rose):
                self.since = None
                self._breach(time, f"{in_words(opposite(self.rule.effect))}", self.required)
            elif overridden or (self.triggers.isdisjoint(now) and not self.lasting):
                self.finish(time)
        if self.since is None and not overridden and self._is_triggered(step):
            self.since = time
            if self.rule.effect in now:
                self._done(time, 0)

    def _is_triggered(self, step: Step) -> bool:
        now = step.after.facts
        if not self.on_fault:
            return not self.triggers.isdisjoint(step.rose) and self.given <= step.before
        due_before = not self.triggers.isdisjoint(step.before) and self.given <= step.before
        return not due_before and not self.triggers.isdisjoint(now) and (self.given <= now or self.given <= step.before)

    def _done(self, time: float, taken: float) -> None:
        self.since = None
        if taken > self.limit:
            self._breach(time, f"{figure(round(taken, 3))} s", self.required)
        else:
            self.passes += 1

    def finish(self, time: float) -> None:
        if self.since is not None and time - self.since > self.limit + self.excuse:
            self._breach(
                self.since + self.limit - SLACK,
                f"still waiting after {figure(round(time - self.since, 3))} s",
                self.required,
            )
        self.since = None


class Hold(Monitor):
    """A state that must last."""

    def __init__(self, rule: Behaviour, settings: Settings, overridden_by: frozenset[str]) -> None:
        super().__init__(rule, settings, overridden_by)
        # A lamp that follows a barrier may lag it. A lamp that goes out early, or a barrier that moves, is wrong at
        # once.
        self.strict = bool(rule.until) or rule.effect.startswith(("!barrier", "!exit_barrier"))
        self.grace = getattr(settings, rule.pace) + settings.resolution + SLACK
        lasts = (
            f"until {' or '.join(map(in_words, rule.until))}"
            if rule.until
            else f"while {' or '.join(map(in_words, rule.trigger))}"
        )
        self.required = f"{in_words(rule.effect)} {lasts}"
        if rule.until and "barriers.raising" not in rule.until:
            self.until |= {"button.raise", "button.local_raise"}  # the closure was called off
            self.until |= {"road.open"} if rule.effect == "picture.on" else set()
            self.watched |= self.until
        # The crossing rests in these, so only their coming again ends a hold.
        self.past = frozenset(rule.until) - {"train.clear", "barriers.raised"}
        self.rests_on = () if self.strict else (rule.pace,)

    def reset(self) -> None:
        super().reset()
        self.wrong_since: float | None = None
        self.spent = False

    def see(self, time: float, step: Step) -> None:
        now = step.after.facts
        triggered = not self.triggers.isdisjoint(now)
        overridden = not self.overridden_by.isdisjoint(now)
        if self.since is None:
            at_start = self.triggers.isdisjoint(step.rose) and self.triggers.isdisjoint(step.before)
            over = bool(self.until) and (
                overridden or not (frozenset(self.rule.until) if at_start else self.past).isdisjoint(now)
            )
            self.spent = triggered and (self.spent or over)
            if triggered and not self.spent and not overridden and self._applies(step):
                self.since = time
                self.wrong_since = None if self.rule.effect in now else time
        elif (
            overridden or not self.until.isdisjoint(step.rose) or (not triggered and (self.on_fault or not self.until))
        ):
            self._end(time)
            self.spent = triggered and bool(self.until)
        elif self.rule.effect in now:
            if self.wrong_since is not None and time - self.wrong_since > self.grace:
                self._end(time)
            self.wrong_since = None
        elif self.wrong_since is None and self.strict:
            self._breach(time, in_words(opposite(self.rule.effect)), self.required)
            self.since, self.spent = None, triggered
        elif self.wrong_since is None:
            self.wrong_since = time

    def _applies(self, step: Step) -> bool:
        """A response in the fault's own instant may undo what was given: red lights end "the road is open"."""
        now = step.after.facts
        begins = self.on_fault and not self.triggers.isdisjoint(step.rose) and self.given <= step.before
        return self.given <= now or (begins and (self.rule.effect in now or "road.open" in self.given))

    def _end(self, time: float) -> None:
        if self.wrong_since is not None and time - self.wrong_since > self.grace:
            measured = f"{in_words(opposite(self.rule.effect))} for {figure(round(time - self.wrong_since, 3))} s"
            self._breach(self.wrong_since, measured, self.required)
        elif self.since is not None and time > self.since:
            self.passes += 1
        self.since = self.wrong_since = None

    def finish(self, time: float) -> None:
        self._end(time)


class Interlock(Monitor):
    """An event that may happen only in certain states. Rows that share a time may be in either order."""

    def __init__(self, rule: Behaviour, settings: Settings, overridden_by: frozenset[str]) -> None:
        super().__init__(rule, settings, overridden_by)
        self.watched = {rule.effect}
        self.required = f"{in_words(rule.effect)} only with {' or '.join(map(in_words, rule.trigger))}"
        self.denials = frozenset(map(opposite, rule.trigger))

    def see(self, time: float, step: Step) -> None:
        now, before = step.after.facts, step.before
        if self.rule.effect not in step.rose or not self.overridden_by.isdisjoint(now) or not self.given <= now:
            return
        if not self.triggers.isdisjoint(now) or not self.triggers.isdisjoint(before):
            self.passes += 1
        elif not self.denials <= now or self._may_have_stopped(now):
            self.unjudged += 1
        else:
            self._breach(
                time,
                f"{in_words(self.rule.effect)} with {' and '.join(map(in_words, sorted(self.denials)))}",
                self.required,
            )

    def _may_have_stopped(self, now: frozenset[str]) -> bool:
        """A driver with no white light may stop and then cross, which only the `driver` signal can show."""
        return (
            self.rule.effect == "train.arrived" and "driver_light.on" in self.triggers and "!driver.cautious" not in now
        )


class Angle(Monitor):
    """The angle of the rising barriers when a light or sounder stops."""

    def __init__(self, rule: Behaviour, settings: Settings, overridden_by: frozenset[str]) -> None:
        super().__init__(rule, settings, overridden_by)
        self.low, self.high = settings.span(rule.min, rule.max, rule.nominal)
        self.required = f"{in_words(rule.effect)} with the barriers risen {interval(self.low, self.high, None, 'deg')}"
        self.watched |= {"barriers.left_lowered", "barriers.raised", "train.approaching"}
        self.rests_on = ("approximately",) * (rule.nominal is not None)

    def reset(self) -> None:
        super().reset()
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
        if "barriers.left_lowered" in step.rose and self.given <= now and self.rule.effect not in step.before:
            self.since, self.off, self.sampled = time, None, False
            self.below = self.above = (time, 0.0)
        if self.since is None:
            return
        overridden = not self.overridden_by.isdisjoint(now)
        if self.off is None and self.rule.effect in now and not overridden:
            self.off = time
        if "barriers.raised" in now:
            self._judge(time, self.since)
        elif "barriers.left_lowered" not in now or (self.off is None and (overridden or "train.approaching" in now)):
            self.since = None

    def _judge(self, end: float, start: float) -> None:
        self.since = None
        off = end if self.off is None else self.off
        if self.sampled:
            (before, low), (after, high) = self.below, self.above if self.above[0] >= off else (end, sum(_UPRIGHT) / 2)
            least = most = low if after <= before else low + (high - low) * (off - before) / (after - before)
            measured = f"{least:.0f} deg"
            self.measures.append(least)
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
