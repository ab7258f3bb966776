"""When a rule gives way: only to something that demands its opposite, and only while that is in force."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from extractor.facts.fact import Fact
from extractor.facts.names import (
    ALARM,
    AUDIBLE,
    BARRIER,
    BARRIER_DRIVE,
    BARRIERS,
    BUTTON,
    DETECTOR,
    DRIVER,
    DRIVER_LIGHT,
    EXIT_BARRIER,
    FAULT,
    LOWERING,
    MAINS,
    MAINS_INDICATOR,
    MOVEMENT,
    NOT_READY,
    OBSTACLE,
    PEDESTRIAN_LIGHT,
    PLATFORM,
    POWER,
    RAISING,
    RED,
    RED_LAMPS,
    SIGNAL,
    TRAIN,
)
from extractor.facts.rules import Rule, opposed, signals_of
from extractor.facts.signals import LAMPS
from extractor.facts.words import as_duty, in_words
from extractor.monitors.observer import Step

# Road lights stay on for as long as the barriers are made to stay down.
_IMPLIED = {
    BARRIERS.closing: (RED.on, AUDIBLE.on, PEDESTRIAN_LIGHT.on),
    ~BARRIERS.raising: (RED.on, AUDIBLE.on, PEDESTRIAN_LIGHT.on),
    ~BARRIERS.moving: (RED.on,),
    BARRIERS.opening: (~RED.on, ~AUDIBLE.on, ~PEDESTRIAN_LIGHT.on),
}
_NO_POWER = (
    *(~Fact(lamp, "on") for lamp in (*LAMPS, "audible")),
    *(~AUDIBLE.fast, ~SIGNAL.clear, ~BARRIERS.moving, BARRIERS.closing, BARRIER.lowered),
)
# What equipment cannot help, and what people may lawfully do, whatever the Order says.
_CIRCUMSTANCES = (
    (POWER.failed, _NO_POWER, "nothing can be lit or driven with no power"),
    (BARRIER_DRIVE.failed, (~BARRIERS.raising,), "a barrier whose drive has failed cannot rise"),
    (BUTTON.stop, (~BARRIERS.moving,), "the signaller stopped the barriers"),
    (BUTTON.local_lower, (BARRIERS.closing, ~BARRIERS.moving), "the crossing was under local control"),
    (SIGNAL.clear, (~BARRIERS.raising,), "the protecting signal was clear"),
    (OBSTACLE.detected, (~EXIT_BARRIER.lowering, ~SIGNAL.clear), "an obstacle was detected"),
    (DETECTOR.failed, (~SIGNAL.clear,), "the obstacle detector had failed"),
    (MAINS.failed, (~DRIVER_LIGHT.on,), "the main supply had failed"),
    (RED_LAMPS.failed, (~DRIVER_LIGHT.on,), "red lights had failed"),
)
# These are inferred from the very timings that the delays measure, so they must not excuse them.
_INFERRED = frozenset({BARRIERS.stuck_up, BARRIERS.stuck_down, MOVEMENT.overdue, RAISING.slow, LOWERING.slow})
_SLOW_DESCENT = frozenset({BARRIERS.stuck_up, MOVEMENT.overdue, LOWERING.slow})


@dataclass(slots=True, eq=False)
class Override:
    """Something that makes `demands`. It is `active` from when a trigger and `given` are so, while the trigger is."""

    triggers: frozenset[Fact]
    demands: tuple[Fact, ...]
    reason: str
    given: frozenset[Fact] = frozenset()
    rule: Rule | None = None
    active: bool = False

    @property
    def watched(self) -> frozenset[Fact]:
        """The facts that can start or end it."""
        return self.triggers | self.given

    def see(self, time: float, step: Step) -> None:
        """Take in one instant."""
        now = step.after.facts
        begins = self.given <= now or (self.given <= step.before and not self.triggers.isdisjoint(step.rose))
        self.active = not self.triggers.isdisjoint(now) and (self.active or begins)


class Overrides:
    """All that can suspend one of an Order's rules."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        triggers = {fact for rule in rules for fact in rule.trigger}
        self._general = [*_of_the_order(rules)]
        self._general += [Override(frozenset({fact}), demands, why) for fact, demands, why in _CIRCUMSTANCES]
        if triggers & _SLOW_DESCENT:
            why = "a barrier's drive failed on the way down, which the Order provides for"
            stuck = frozenset({BARRIERS.stuck_up})
            self._general.append(Override(frozenset({BARRIER_DRIVE.failed}), (~BARRIERS.moving,), why, stuck))
        self._alarms = [Override(frozenset({FAULT.any}), (), "the alarm sounded for a fault")]
        provided_for = (
            (DRIVER_LIGHT.missing, DRIVER.cautious, "the driver went on with caution, as the Order provides"),
            (TRAIN.overran, TRAIN.overran, "a train overran its signal, which the Order provides for"),
        )
        self._trains = [Override(frozenset({fact}), (), why) for fault, fact, why in provided_for if fault in triggers]
        self.all = [*self._general, *self._alarms, *self._trains]

    def of(self, rule: Rule, demand: Fact) -> list[Override]:
        """What suspends one of a rule's demands."""
        if demand == ~TRAIN.arrived:  # a least warning, or a ban on crossing
            return self._trains
        found = [its for its in self._general if _suspends(its, rule, demand)]
        return found + self._alarms * (demand == ~ALARM.on and rule.form == "delay")


def _of_the_order(rules: Sequence[Rule]) -> Iterator[Override]:
    for rule in rules:
        is_special = rule.on_fault or (rule.trigger == (PLATFORM.waiting,) and not rule.parameter)
        if is_special and rule.form in ("response", "hold"):
            reason = f"{' or '.join(map(in_words, rule.trigger))}, so {as_duty(rule.effect, rule.form == 'hold')}"
            yield Override(frozenset(rule.trigger), (rule.effect,), reason, frozenset(rule.given), rule)
        elif rule.form == "interlock" and (waits := NOT_READY.intersection(rule.given)):
            reason = f"{' and '.join(sorted(map(in_words, waits)))}, so the barriers wait for the signaller"
            yield Override(waits, (~rule.effect,), reason, rule=rule)


def _suspends(override: Override, rule: Rule, demand: Fact) -> bool:
    mentioned = {fact.affirmed for fact in (*rule.trigger, *rule.given)}
    by_hand = override.triggers == {BUTTON.local_lower} and BUTTON.local_raise in mentioned
    if by_hand or (rule.form != "interlock" and override.triggers & mentioned and demand != MAINS_INDICATOR.on):
        return False
    if rule.form == "delay" and override.triggers <= _INFERRED:
        return False
    if rule.form == "interlock":
        return _lifts(override, rule)
    demand = Fact("barrier", "closing", demand.true) if demand.affirmed == BARRIERS.closing else demand
    implied = (its for fact in override.demands for its in _IMPLIED.get(fact, ()))
    return any(opposed(fact, demand) for fact in (*override.demands, *implied))


def _lifts(override: Override, interlock: Rule) -> bool:
    """An interlock gives way only to a demand for the very thing that it forbids, and never where a signal is in it."""
    if "signal" in signals_of((interlock.effect, *interlock.trigger)):
        return False
    if not override.triggers.isdisjoint(interlock.given):  # it puts the answers to that very fault in order
        return False
    if not override.rule and override.triggers != {POWER.failed}:
        return False
    if interlock.effect == BARRIERS.raising and override.demands != (EXIT_BARRIER.opening,):
        return override.triggers == {TRAIN.overdue}
    return any(opposed(fact, ~interlock.effect) for fact in override.demands if fact.state != "moving")
