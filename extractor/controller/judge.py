"""Compiles an Order's rules into monitors, and runs a stream of log rows past them."""

from collections.abc import Iterable, Sequence

from extractor.controller.monitors import SLACK, Angle, Delay, Hold, Interlock, Monitor, Response
from extractor.controller.observer import TIMER, Observer, Rows, Step
from extractor.controller.settings import Settings
from extractor.facts import ANGLE, FAULTS, OCCASIONAL, signal_of
from extractor.model import Behaviour, Order

Row = tuple[float, str, str]

_OBSERVERS = {two_pairs: Observer(two_pairs) for two_pairs in (False, True)}
_DEVICE = {"barrier": "barriers", "exit_barrier": "barriers"}
# These are inferred from the very timings that the delays measure, so they must not excuse them.
_INFERRED = frozenset({"barriers.stuck_up", "barriers.stuck_down", "movement.overdue"})
_SOURCES = {
    "rise": ("barrier",),
    "movement": ("barrier",),
    "crossing": ("train",),
    "road": (),
    "raised_indication": ("barrier",),
}


def rules_of(order: Order) -> tuple[Behaviour, ...]:
    """An Order's behaviour rules, once each."""
    return tuple(dict.fromkeys(rule for requirement in order.requirements for rule in requirement.behaviour))


class Judge:
    """The monitors of one Order. `monitors` lacks any rule that could never be broken on this kind of crossing."""

    def __init__(self, rules: Sequence[Behaviour], timeout: float | None, settings: Settings) -> None:
        facts = {fact.lstrip("!") for rule in rules for fact in (rule.effect, *rule.trigger, *rule.given)}
        self.two_pairs = any(signal_of(fact) == "exit_barrier" for fact in facts)
        self._amber = "amber.on" in facts
        self._observer = _OBSERVERS[self.two_pairs]
        by_hand = bool(facts & {"button.raise", "button.lower", "signal.clear"})
        self.monitors = {rule: _monitor(rule, rules, settings) for rule in rules if not self._is_vacuous(rule, by_hand)}
        self._angles = [monitor for monitor in self.monitors.values() if isinstance(monitor, Angle)]
        self._waking: dict[frozenset[str], list[Monitor]] = {}
        waits = settings.promptly + _figure(rules, "road_open.minimum") + _figure(rules, "barrier.raise_delay")
        timers = (
            ("barriers.rising", timeout, "rise.overdue"),
            ("barriers.travelling", "movement.overdue" in facts and settings.eventually, "movement.overdue"),
            ("rise.ordered" if by_hand else "rise.due", "barriers.stuck_down" in facts and waits, "rise.missed"),
        )
        self._timers = [(fact, seconds + 2 * SLACK, fault) for fact, seconds, fault in timers if seconds]
        self.signals: set[str] = set()

    def _is_vacuous(self, rule: Behaviour, by_hand: bool) -> bool:
        together = rule.trigger == ("barriers.raising",) and rule.effect == "barriers.opening"
        return (together and not self.two_pairs) or (by_hand and rule.trigger == ("!crossing.called",))

    def run(self, rows: Iterable[Row], end: float | None = None) -> None:
        """Judge one log, whose rows are in order of time. The results are left in the monitors."""
        for monitor in self.monitors.values():
            monitor.reset()
        self._seen = self._observer.start
        self._due: dict[str, float] = {}
        rows_now: list[tuple[str, str]] = []
        batch: set[str] = set()
        time = 0.0
        angle = False
        for at, signal, state in rows:
            # Rows that share a time are one instant, unless a signal passes through two states in it.
            if at != time or (signal in batch and signal not in ("train", "button")) or len(rows_now) > 100:
                if rows_now:
                    self._instant(time, tuple(rows_now))
                    rows_now.clear()
                    batch.clear()
                time = at
            if signal == ANGLE:
                angle = True
                for watcher in self._angles:
                    watcher.sample(at, float(state))
            else:
                rows_now.append((signal, state))
                batch.add(signal)
        self._instant(time, tuple(rows_now))
        self._instant(end or time, ())
        for monitor in self.monitors.values():
            monitor.finish(end or time)
        self.signals = {*self._seen.states, *OCCASIONAL, *[ANGLE] * angle}

    def _instant(self, time: float, rows: Rows) -> None:
        while self._due and (first := min(self._due, key=self._due.__getitem__)) and self._due[first] < time:
            self._step(self._due.pop(first), ((TIMER, first),))
        self._step(time, rows)

    def _step(self, time: float, rows: Rows) -> None:
        step: Step = self._observer.step(self._seen, rows)
        self._seen = step.after
        waking = self._waking.get(step.changed)
        if waking is None:
            changed = {fact.lstrip("!") for fact in step.changed}
            waking = [m for m in self.monitors.values() if any(fact.lstrip("!") in changed for fact in m.watched)]
            if len(self._waking) > 4000:
                self._waking.clear()
            self._waking[step.changed] = waking
        for monitor in waking:
            monitor.see(time, step)
        for fact, seconds, fault in self._timers:
            if fact in step.rose:
                self._due[fault] = time + seconds
            elif self._due and fact not in step.after.facts:
                self._due.pop(fault, None)

    def missing(self, rule: Behaviour) -> list[str]:
        """The signals that a rule needs and the last log lacked."""

        def lacking(fact: str) -> list[str]:
            signal = signal_of(fact)
            if fact.lstrip("!") in ("train.overran", "barrier.dislocated"):
                return []
            both = ("barrier", "exit_barrier") if self.two_pairs else ("barrier",)
            needs = {"barriers": both, "warning": ("amber" if self._amber else "red",), **_SOURCES}.get(
                signal, (signal,)
            )
            return [name for name in needs if name not in self.signals]

        triggers = [lacking(fact) for fact in rule.trigger]
        needed = [name for names in triggers for name in names] if all(triggers) or rule.form == "interlock" else []
        others = (rule.effect, *rule.given, *rule.until, *["barriers.raised"] * (rule.form == "angle"))
        return sorted({*needed, *(name for fact in others for name in lacking(fact))})


def _figure(rules: Sequence[Behaviour], parameter: str) -> float:
    return max((r.max or r.nominal or r.min or 0 for r in rules if r.parameter == parameter), default=0)


def _monitor(rule: Behaviour, rules: Sequence[Behaviour], settings: Settings) -> Monitor:
    overridden_by = _overriding(rule, rules)
    if rule.form != "response":
        return {"delay": Delay, "hold": Hold, "interlock": Interlock, "angle": Angle}[rule.form](
            rule, settings, overridden_by
        )
    allowance = _figure(rules, "barrier.raise_allowance") if "rise.overdue" in rule.trigger else 0
    after_train = "train.clear" in rule.trigger and rule.effect in ("barriers.opening", "!red.on", "!audible.on")
    allowance += _figure(rules, "barrier.raise_delay") if after_train else 0
    return Response(rule, settings, overridden_by, allowance, _figure(rules, "road_open.minimum") if after_train else 0)


def _devices(fact: str) -> set[str]:
    signal = signal_of(fact)
    return {"amber", "red"} if signal == "warning" else {_DEVICE.get(signal, signal)}


def _overriding(rule: Behaviour, rules: Sequence[Behaviour]) -> frozenset[str]:
    """A failure rule overrides the normal rules for the devices that it commands, while its fault lasts."""
    mentioned = {*rule.trigger, *rule.given}
    devices = _devices(rule.effect)
    overriding = {"power.failed"}
    if "barriers" in devices:
        overriding |= {"button.local_lower"} if not any("local" in fact for fact in mentioned) else set()
        if (rule.form in ("delay", "response") and rule.effect != "!barriers.moving") or rule.effect in (
            "barriers.opening",
            "!barriers.stopped",
        ):
            overriding |= {"barrier_drive.failed", "button.stop"}
    if mentioned.isdisjoint(FAULTS) or (rule.trigger == ("mains.failed",) and "indicator" in rule.effect):
        if devices & {"red", "audible"} and (rule.until or rule.effect[0] == "!"):
            # Lights that wait on the barriers wait longer when the barriers are held, or worked by hand.
            devices = devices | {"barriers"} if rule.form == "response" else devices
            overriding |= {"barrier_drive.failed", "button.stop"}
        if signal_of(rule.effect) == "amber":  # a fault that drops the barriers cuts it short
            devices = devices | {"barriers"}
        for other in (other for other in rules if not _devices(other.effect).isdisjoint(devices)):
            faults = (
                FAULTS.keys() & set(other.trigger)
                if other.form in ("response", "hold") and "indicator" not in other.effect
                else set()
            )
            overriding |= faults - (_INFERRED if rule.form == "delay" else set())
        if "red" in devices and rule.form != "angle":
            overriding.add("red_lamps.failed")
        if devices & {"barriers", "red", "audible", "picture"} and not any(
            signal_of(fact) == "platform" for fact in mentioned
        ):
            overriding.add("platform.waiting")
        if rule.effect in ("train.arrived", "barrier.lowering") or (
            rule.form == "response" and ("barriers" in devices or mentioned & {"train.approaching", "warning.on"})
        ):
            overriding.add("train.overran")
        if "barriers.lowered" in rule.until:  # after an overrun they never will be
            overriding.add("train.overran")
        if rule.effect in ("barriers.opening", "barriers.raising") and rule.form != "interlock":
            overriding.add("signal.clear")
        if (
            rule.effect in ("exit_barrier.closing", "exit_barrier.lowering", "exit_barrier.lowered")
            and rule.form != "interlock"
        ):
            overriding.add("obstacle.detected")
        if rule.effect == "signal.clear" and rule.form == "response":
            overriding |= {"obstacle.detected", "detector.failed"}
        if rule.effect == "driver_light.on":
            overriding |= {"mains.failed", "red_lamps.failed"}
        if rule.effect == "alarm.on":
            overriding = {"power.failed"} | (overriding & {"mains.failed", "red_side.failed", "barrier.dislocated"})
    return frozenset(
        overriding - mentioned - ({"obstacle.detected"} if "!obstacle.detected" in rule.trigger else set())
    )
