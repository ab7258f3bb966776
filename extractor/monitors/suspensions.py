"""When a rule gives way: only to something that demands its opposite, and only while that is in force."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from extractor.facts import LAMPS, as_duty, in_words, is_on_fault, opposed, opposite, signal_of
from extractor.model import Behaviour
from extractor.monitors.observer import Step

# Road lights stay on for as long as the barriers are made to stay down.
_IMPLIED = {
    "barriers.closing": ("red.on", "audible.on", "pedestrian_light.on"),
    "!barriers.raising": ("red.on", "audible.on", "pedestrian_light.on"),
    "!barriers.moving": ("red.on",),
    "barriers.opening": ("!red.on", "!audible.on", "!pedestrian_light.on"),
}
_NO_POWER = (
    *(f"!{lamp}.on" for lamp in (*LAMPS, "audible")),
    *("!audible.fast", "!signal.clear", "!barriers.moving", "barriers.closing", "barrier.lowered"),
)
# What equipment cannot help, and what people may lawfully do, whatever the Order says.
_CIRCUMSTANCES = (
    ("power.failed", _NO_POWER, "nothing can be lit or driven with no power"),
    ("barrier_drive.failed", ("!barriers.raising",), "a barrier whose drive has failed cannot rise"),
    ("button.stop", ("!barriers.moving",), "the signaller stopped the barriers"),
    ("button.local_lower", ("barriers.closing", "!barriers.moving"), "the crossing was under local control"),
    ("signal.clear", ("!barriers.raising",), "the protecting signal was clear"),
    ("obstacle.detected", ("!exit_barrier.lowering", "!signal.clear"), "an obstacle was detected"),
    ("detector.failed", ("!signal.clear",), "the obstacle detector had failed"),
    ("mains.failed", ("!driver_light.on",), "the main supply had failed"),
    ("red_lamps.failed", ("!driver_light.on",), "red lights had failed"),
)
# These are inferred from the very timings that the delays measure, so they must not excuse them.
_INFERRED = frozenset({"barriers.stuck_up", "barriers.stuck_down", "movement.overdue", "raising.slow", "lowering.slow"})
_SLOW_DESCENT = frozenset({"barriers.stuck_up", "movement.overdue", "lowering.slow"})


@dataclass(slots=True, eq=False)
class Override:
    """Something that makes `demands`. It is `active` from when a trigger and `given` are so, while the trigger is."""

    triggers: frozenset[str]
    demands: tuple[str, ...]
    reason: str
    given: frozenset[str] = frozenset()
    rule: Behaviour | None = None
    active: bool = False

    @property
    def watched(self) -> frozenset[str]:
        """The facts that can start or end it."""
        return self.triggers | self.given

    def see(self, time: float, step: Step) -> None:
        """Take in one instant."""
        now = step.after.facts
        begins = self.given <= now or (self.given <= step.before and not self.triggers.isdisjoint(step.rose))
        self.active = not self.triggers.isdisjoint(now) and (self.active or begins)


class Overrides:
    """All that can suspend one of an Order's rules."""

    def __init__(self, rules: Sequence[Behaviour]) -> None:
        triggers = {fact for rule in rules for fact in rule.trigger}
        self._general = [*_of_the_order(rules)]
        self._general += [Override(frozenset({fact}), demands, why) for fact, demands, why in _CIRCUMSTANCES]
        if triggers & _SLOW_DESCENT:
            why = "a barrier's drive failed on the way down, which the Order provides for"
            stuck = frozenset({"barriers.stuck_up"})
            self._general.append(Override(frozenset({"barrier_drive.failed"}), ("!barriers.moving",), why, stuck))
        self._alarms = [Override(frozenset({"fault.any"}), (), "the alarm sounded for a fault")]
        provided_for = (
            ("driver_light.missing", "driver.cautious", "the driver went on with caution, as the Order provides"),
            ("train.overran", "train.overran", "a train overran its signal, which the Order provides for"),
        )
        self._trains = [Override(frozenset({fact}), (), why) for fault, fact, why in provided_for if fault in triggers]
        self.all = [*self._general, *self._alarms, *self._trains]

    def of(self, rule: Behaviour, demand: str) -> list[Override]:
        """What suspends one of a rule's demands."""
        if demand == "!train.arrived":  # a least warning, or a ban on crossing
            return self._trains
        found = [its for its in self._general if _suspends(its, rule, demand)]
        return found + self._alarms * (demand == "!alarm.on" and rule.form == "delay")


def _of_the_order(rules: Sequence[Behaviour]) -> Iterator[Override]:
    for rule in rules:
        is_special = is_on_fault(rule.trigger) or (rule.trigger == ("platform.waiting",) and not rule.parameter)
        if is_special and rule.form in ("response", "hold"):
            reason = f"{' or '.join(map(in_words, rule.trigger))}, so {as_duty(rule.effect, rule.form == 'hold')}"
            yield Override(frozenset(rule.trigger), (rule.effect,), reason, frozenset(rule.given), rule)


def _suspends(override: Override, rule: Behaviour, demand: str) -> bool:
    mentioned = {fact.lstrip("!") for fact in (*rule.trigger, *rule.given)}
    by_hand = override.triggers == {"button.local_lower"} and "button.local_raise" in mentioned
    if by_hand or (rule.form != "interlock" and override.triggers & mentioned and demand != "mains_indicator.on"):
        return False
    if rule.form == "delay" and override.triggers <= _INFERRED:
        return False
    if rule.form == "interlock":
        return _lifts(override, rule)
    demand = demand.replace("barriers.closing", "barrier.closing")
    implied = (its for fact in override.demands for its in _IMPLIED.get(fact, ()))
    return any(opposed(fact, demand) for fact in (*override.demands, *implied))


def _lifts(override: Override, interlock: Behaviour) -> bool:
    """An interlock gives way only to a demand for the very thing that it forbids, and never where a signal is in it."""
    if "signal" in map(signal_of, (interlock.effect, *interlock.trigger)):
        return False
    if not override.rule and override.triggers != {"power.failed"}:
        return False
    if interlock.effect == "barriers.raising" and override.demands != ("exit_barrier.opening",):
        return override.triggers == {"train.overdue"}
    return any(opposed(fact, opposite(interlock.effect)) for fact in override.demands if "moving" not in fact)
