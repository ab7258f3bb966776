"""Deliberate errors, each a change to a statechart or a timing. A monitor that none trips has proved nothing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from extractor.controller.building import chart_of
from extractor.controller.chart import NEVER, Chart, Choices, Wait
from extractor.controller.design import Design, timing_of
from extractor.facts.names import (
    AUDIBLE,
    BARRIER,
    BARRIERS,
    EXIT_BARRIER,
    FAILURE_INDICATOR,
    FAULTS,
    SIGNAL,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import Rule


@dataclass(frozen=True, slots=True)
class Defect:
    """An error. The fact "later" is so once the guard `cue` has held for `lag` seconds."""

    name: str
    meanings: Mapping[str, str] = field(default_factory=dict, compare=False)
    cue: str = NEVER
    lag: float = 0.4
    timings: tuple[tuple[str, float], ...] = ()
    booms: Mapping[str, Choices] = field(default_factory=dict, compare=False)

    def chart(self, design: Design) -> Chart:
        """A design's chart with this error in it."""
        if self.timings:
            return chart_of(design)
        return chart_of(design).edited(self.meanings, {"later": Wait(self.cue, self.lag)}, self.booms)


_ON_A_FAULT = "fault.any | call.lights"
_DEAF = Defect("ignores trains", {"train.calls": NEVER, "platform.calls": NEVER})
_STAYS_UP = Defect("never lowers", {"barriers.go_down": NEVER})
_HALTS = Defect("stops on any fault", {"barriers.kept_still": "later"}, _ON_A_FAULT)
_DROPS = Defect(
    "lowers on any fault",
    {"barriers.go_down": "barriers.go_down~ | later", "barriers.kept_still": NEVER, "exit.waits": NEVER},
    _ON_A_FAULT,
)
_LIFTS = Defect(
    "rises on any fault",
    {"barriers.go_down": "barriers.go_down~ !later", "barriers.kept_still": NEVER},
    "fault.any",
    12,
)
_UNCALLED = Defect("lowers uncalled", {"barriers.go_down": "barriers.go_down~ | later"}, "")
_HASTY = Defect(
    "raises too soon",
    {"barriers.go_down": "barriers.go_down~ !later", "signal.may_clear": "release.given"},
    "sequence.closed",
    5,
)
_FORGETFUL = Defect(
    "ignores a second train", {"barriers.go_down": "barriers.go_down~ !later"}, "train.came !train.arrived"
)
_ONE_LATE = Defect(
    "one boom rises late",
    cue="!barriers.go_down",
    lag=3,
    booms={"barrier:far": (("down", "barriers.go_down"), ("up", "later"), ("still", ""))},
)
_STAYS_DOWN = Defect("never raises", {"may.rise": NEVER, "lift.demanded": NEVER})
_BLIND = Defect("ignores obstacles", {"obstacle.detected": NEVER})
_FOR_EFFECT = {
    BARRIERS.closing: (_STAYS_UP, _DEAF, _HALTS),
    BARRIERS.lowered: (_HALTS, _STAYS_UP, _HASTY),
    BARRIER.left_raised: (_UNCALLED,),
    BARRIERS.lowering: (_DROPS, _UNCALLED, Defect("never waits for the signaller", {"waits.for_signaller": NEVER})),
    BARRIERS.raised: (_DROPS, _UNCALLED),
    BARRIERS.opening: (_STAYS_DOWN, _ONE_LATE),
    BARRIERS.raising: (_HASTY, _FORGETFUL, _LIFTS, Defect("rises when stuck", {"barriers.go_down": "train.present"})),
    BARRIERS.moving: (_DROPS, _LIFTS),
    BARRIERS.stopped: (_HALTS,),
    EXIT_BARRIER.closing: (Defect("second pair never lowers", {"exit.goes_down": NEVER}),),
    EXIT_BARRIER.opening: (_STAYS_DOWN,),
    EXIT_BARRIER.lowering: (Defect("second pair lowers early", {"exit.waits": NEVER}), _BLIND),
    SIGNAL.clear: (
        Defect("clears the signal unchecked", {"signal.may_clear": ""}),
        Defect("never clears the signal", {"signal.may_clear": NEVER}),
        _BLIND,
    ),
    TRAIN.arrived: (_STAYS_UP,),
    WARNING.on: (_DEAF, Defect("never times out", {"called.off": NEVER})),
    FAILURE_INDICATOR.on: (
        Defect(
            "the failure indication ignores the red lights",
            {"failure_indicator.on": "demand.failure_indicator.on", "red.on": "red.on~ | later"},
            "rise.overdue | later",
        ),
    ),
    AUDIBLE.fast: (Defect("audible never speeds up", {"audible.fast": NEVER}),),
}
# The timing that is changed to break one that the controller does not set itself.
_SET_BY = {
    "warning.maximum": "warning.minimum",
    "barrier.down_before_train": "warning.minimum",
    "barrier.raise_allowance": "barrier.raise_timeout",
}


def defects_for(rule: Rule, design: Design) -> Iterator[Defect]:
    """The errors that a rule's monitor ought to notice."""
    name = timing_of(rule) if rule.form in ("delay", "angle") else rule.parameter or ""
    name = _SET_BY.get(name, name)
    if name in design.timings:
        low, high = design.timings[name]
        longer = 84 if rule.form == "angle" else round(max(high, rule.max or 0) * 1.5 + 2, 2)
        yield Defect(f"{name} too short", timings=((name, round(low * 0.5, 2)),))
        yield Defect(f"{name} too long", timings=((name, longer),))
    for fact in rule.trigger:
        if fact in FAULTS:
            yield Defect(f"{fact} is ignored", {str(fact): NEVER})
        elif fact.signal == "button":
            yield Defect(f"the {fact.state} button is ignored", {f"press.{fact.state}": NEVER})
    if rule.effect.signal in ("train", "driver"):
        yield Defect("driver ignores the light", {"driver.must_stop": NEVER})
        yield Defect("driver slows without stopping", {"driver.rolls_on": "driver.must_stop"})
    yield from _FOR_EFFECT.get(rule.effect.affirmed, ())
    if TRAIN.overran in rule.trigger:
        yield Defect("takes an overrun for a call", {"train.overran": NEVER, "train.calls": "pulse.overran"})
    for lamp in (its.signal for its in (rule.effect, *rule.trigger) if its.signal in design.outputs):
        yield from _spoilt(lamp)


def _spoilt(lamp: str) -> Iterator[Defect]:
    on = f"{lamp}.on"
    yield Defect(f"{lamp} never comes on", {on: NEVER})
    yield Defect(f"{lamp} is always on", {on: ""})
    yield Defect(f"{lamp} cuts out", {on: f"{on}~ !later"}, f"{on}~")
    yield Defect(f"{lamp} goes off as the train arrives", {on: f"{on}~ !train.came"})
    yield Defect(f"{lamp} goes off on any fault", {on: f"{on}~ !later"}, "fault.any", 12)
    yield Defect(f"{lamp} never goes off", {on: f"{on}~ | later"}, "!sequence.open | later")
