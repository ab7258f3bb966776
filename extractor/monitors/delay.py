"""Monitors the time from one event to another."""

from extractor.facts.fact import Fact
from extractor.facts.names import (
    ALARM,
    AMBER,
    BARRIER,
    BARRIERS,
    EXIT_BARRIER,
    RED,
    SIGNAL,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import Rule
from extractor.facts.words import in_words
from extractor.monitors.monitor import SLACK, Monitor, Waivers, in_seconds
from extractor.monitors.observer import Step
from extractor.settings import Settings
from extractor.wording import interval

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
                word = "without" if self.to_train else "before"
                self._breach(time, f"{in_words(self.effect)} {word} {in_words(self.rule.trigger[0])}", self.required)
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
        outside = early or (self.high is not None and taken > self.high + slack)
        self._record(time, taken, outside)
        if outside:
            self._breach(time, in_seconds(taken), self.required, self._allowed(time - taken))
        else:
            self.passes += 1

    def finish(self, time: float) -> None:
        slack = SLACK + self.settings.resolution
        if self.since is not None and self.high is not None and time - self.since > self.high + slack:
            self._breach(
                self.since + self.high,
                f"still waiting after {in_seconds(time - self.since)}",
                self.required,
                self._allowed(self.since),
            )
        self.since = None

    def _allowed(self, start: float) -> tuple[float | None, float | None]:
        return None if self.low is None else start + self.low, None if self.high is None else start + self.high
