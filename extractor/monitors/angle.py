"""Monitors the angle of the rising barriers at which a light or a sounder stops."""

from extractor.facts.names import (
    BARRIERS,
    TRAIN,
)
from extractor.facts.rules import Rule
from extractor.facts.words import in_words
from extractor.monitors.monitor import SLACK, Monitor, Waivers
from extractor.monitors.observer import Step
from extractor.settings import Settings
from extractor.wording import interval

_ANGLE_SLACK = 0.5
_UPRIGHT = (80, 90)  # a raised barrier leans up to 10 degrees from the vertical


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
        else:  # with no readings, only what no even rise could explain is a breach
            blur = self.settings.resolution
            least, most = (
                (off - start + sign * blur) / max(end - start, SLACK) * top
                for sign, top in zip((-1, 1), _UPRIGHT, strict=True)
            )
            measured = f"{least:.0f} to {most:.0f} deg if the rise was even"
        outside = (self.low is not None and most < self.low - _ANGLE_SLACK) or (
            self.high is not None and least > self.high + _ANGLE_SLACK
        )
        if self.sampled:
            self._record(off, least, outside)
        if outside:
            self._breach(
                off, measured if self.off is not None else "still on when the barriers were raised", self.required
            )
        else:
            self.passes += 1
