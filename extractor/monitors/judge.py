"""Compiles an Order's rules into monitors, and runs a stream of log rows past them."""

from collections.abc import Callable, Iterable
from functools import partial

from extractor.brief import Brief
from extractor.facts.fact import Fact
from extractor.facts.names import (
    AMBER,
    AUDIBLE,
    BARRIER,
    BARRIERS,
    BUTTON,
    CROSSING,
    EXIT_BARRIER,
    LOWERING,
    MOVEMENT,
    RAISING,
    RED,
    RISE,
    SIGNAL,
    TRAIN,
)
from extractor.facts.rules import QUIET_HOURS, Rule
from extractor.facts.signals import ANGLE, GAP, OCCASIONAL, UPSETS, Row
from extractor.monitors.angle import Angle
from extractor.monitors.delay import Delay
from extractor.monitors.hold import Hold, Hours
from extractor.monitors.interlock import Interlock
from extractor.monitors.monitor import SLACK, Breach, Monitor
from extractor.monitors.observer import Observer, Rows
from extractor.monitors.response import Response, Terms
from extractor.monitors.suspensions import Override, Overrides
from extractor.settings import Settings

_OBSERVERS = {two_pairs: Observer(two_pairs) for two_pairs in (False, True)}
_LOGGED_AS = {
    **dict.fromkeys(("rise", "raising", "lowering", "movement", "raised_indication"), ("barrier",)),
    "crossing": ("train",),
    "quiet": ("the time of day",),
    "road": (),
}
_TRAVEL_TIMES = {
    BARRIERS.closing: "barrier.lower_time",
    EXIT_BARRIER.closing: "exit_barrier.lower_time",
    BARRIERS.opening: "barrier.raise_time",
}
_MOST_IN_AN_INSTANT = 100
_MOST_REMEMBERED = 4000


class Judge:
    """The monitors of one Order. A rule has several once a log names its booms or road signals one by one."""

    def __init__(self, brief: Brief, settings: Settings) -> None:
        self._brief, self._settings, facts = brief, settings, brief.facts
        self._by_hand = bool(facts & {BUTTON.raise_, BUTTON.lower, SIGNAL.clear})
        self._overrides = Overrides(brief.rules)
        self._whole = {rule: self._monitor(rule) for rule in brief.rules}
        self.monitors: dict[Rule, list[Monitor]] = {rule: [its] for rule, its in self._whole.items()}
        self._angles = [monitor for monitor in self._whole.values() if isinstance(monitor, Angle)]
        waits = settings.promptly + brief.figure("road_open.minimum") + brief.figure("barrier.raise_delay")
        slow = settings.eventually * bool(facts & {MOVEMENT.overdue, RAISING.slow, LOWERING.slow})
        timers = (
            (BARRIERS.rising, brief.rise_timeout, RISE.overdue),
            (TRAIN.awaited, brief.train_timeout, TRAIN.overdue),
            (BARRIERS.going_up, slow, RAISING.slow),
            (BARRIERS.going_down, slow, LOWERING.slow),
            (RISE.ordered if self._by_hand else RISE.due, BARRIERS.stuck_down in facts and waits, RISE.missed),
        )
        self._timers = [(fact, seconds + 2 * SLACK, fault) for fact, seconds, fault in timers if seconds]
        self._members: set[tuple[str, str]] = set()
        self._waking: dict[frozenset[Fact], list[Monitor | Override]] = {}
        self.signals: set[str] = set()
        self.saw_a_fault = False

    def _monitor(self, rule: Rule) -> Monitor:
        settings, waivers = self._settings, partial(self._overrides.of, rule)
        if rule.parameter == QUIET_HOURS:
            return Hours(rule, settings, waivers)
        if rule.form == "response":
            return Response(rule, settings, waivers, _terms(rule, self._brief))
        if rule.form == "hold":
            return Hold(rule, settings, waivers, self._by_hand and rule.trigger == (~CROSSING.called,))
        forms: dict[str, type[Monitor]] = {"delay": Delay, "interlock": Interlock, "angle": Angle}
        return forms[rule.form](rule, settings, waivers)

    def run(self, rows: Iterable[Row], end: float | None = None, local: Callable[[float], float] | None = None) -> None:
        """Judge one log, whose rows are in order of time. `local` gives a time from a midnight, if it can."""
        self._start(local)
        names: dict[str, str] = {}
        rows_now: list[tuple[str, str]] = []
        batch: set[str] = set()
        time = 0.0
        for at, logged, state in rows:
            signal = names.get(logged) or names.setdefault(logged, self._meet(logged))
            # Rows that share a time are one instant, unless a signal passes through two states in it.
            again = signal in batch and signal not in ("train", "button")
            if at != time or again or len(rows_now) > _MOST_IN_AN_INSTANT:
                if rows_now:
                    self._instant(time, tuple(rows_now))
                    rows_now.clear()
                    batch.clear()
                time = at
            if signal == ANGLE:
                for watcher in self._angles:
                    watcher.sample(at, float(state))
            elif signal == GAP:
                self._instant(at, tuple(rows_now))
                rows_now.clear()
                batch.clear()
                self._stop(at)
            else:
                rows_now.append((signal, state))
                batch.add(signal)
        self._instant(time, tuple(rows_now))
        self._stop(end or time)
        self.signals = {name.partition(":")[0] for name in names} | {*OCCASIONAL}
        self.saw_a_fault = any(name.partition(":")[0] in UPSETS for name in names)
        self.signals |= {"the time of day"} if local else set()

    def _start(self, local: Callable[[float], float] | None) -> None:
        if self._members:
            self._members.clear()
            self._waking.clear()
            self.monitors = {rule: [its] for rule, its in self._whole.items()}
        self._running = list(self._whole.values())
        for monitor in self._running:
            monitor.reset()
            if isinstance(monitor, Hours):
                monitor.local = local
        self._know_nothing()

    def _stop(self, time: float) -> None:
        self._instant(time, ())
        for monitor in self._running:
            monitor.finish(time)
            monitor.forget()
        self._know_nothing()

    def _know_nothing(self) -> None:
        for override in self._overrides.all:
            override.active = False
        self._observer = _OBSERVERS[self._brief.two_pairs]
        self._seen = self._observer.start
        self._due: dict[Fact, float] = {}

    def _meet(self, signal: str) -> str:
        """A signal's name for the observer. One that is one of several gets its own monitors of its timings."""
        group, _, name = signal.partition(":")
        if group == "exit_barrier" and not self._brief.two_pairs:
            group, name = "barrier", f"exit {name}".strip()
        if not name:
            return signal
        for member in {(group, name), (group, "")} - self._members:
            self._members.add(member)
            for rule in (rule for rule in self._whole if _times(rule, group)):
                own = Delay(rule, self._settings, partial(self._overrides.of, rule), member)
                self.monitors[rule].append(own)
                self._running = [its for its in self._running if its is not self._whole[rule]] + [own]
            self._waking.clear()
        return f"{group}:{name}"

    def _instant(self, time: float, rows: Rows) -> None:
        while self._due and (first := min(self._due, key=self._due.__getitem__)) and self._due[first] < time:
            self._step(self._due.pop(first), (first,))
        self._step(time, rows)

    def _step(self, time: float, rows: Rows) -> None:
        step = self._observer.step(self._seen, rows)
        self._seen = step.after
        waking = self._waking.get(step.changed)
        if waking is None:
            changed = step.changed | {~fact for fact in step.changed}
            watchers: list[Monitor | Override] = [*self._overrides.all, *self._running]
            if len(self._waking) > _MOST_REMEMBERED:
                self._waking.clear()
            waking = self._waking[step.changed] = [its for its in watchers if not changed.isdisjoint(its.watched)]
        for watcher in waking:
            watcher.see(time, step)
        for fact, seconds, fault in self._timers:
            if fact in step.rose:
                self._due[fault] = time + seconds
            elif self._due and fact not in step.after.facts:
                self._due.pop(fault, None)

    def breaches(self, rule: Rule) -> list[Breach]:
        """The last log's breaches of a rule, or the first of very many."""
        return [breach for monitor in self.monitors[rule] for breach in monitor.breaches]

    def missing(self, rule: Rule) -> list[str]:
        """The signals that a rule needs and the last log lacked."""
        sources = {
            "barriers": ("barrier", "exit_barrier")[: 1 + self._brief.two_pairs],
            "warning": ("amber" if AMBER.on in self._brief.facts else "red",),
            **_LOGGED_AS,
        }

        def lacking(fact: Fact) -> list[str]:
            signal = fact.signal
            occasional = fact.affirmed in (TRAIN.overran, BARRIER.dislocated)
            return [] if occasional else [name for name in sources.get(signal, (signal,)) if name not in self.signals]

        triggers = [lacking(fact) for fact in rule.trigger]
        needed = [name for names in triggers for name in names] if all(triggers) or rule.form == "interlock" else []
        others = (rule.effect, *rule.given, *rule.until, *[BARRIERS.raised] * (rule.form == "angle"))
        return sorted({*needed, *(name for fact in others for name in lacking(fact))})


def _times(rule: Rule, group: str) -> bool:
    """Whether a rule times each of a group of devices."""
    signal = rule.effect.signal
    of_all = signal == "barriers" and "barrier" in group
    return rule.form == "delay" and (of_all or signal == group) and rule.parameter != "road_open.minimum"


def _terms(rule: Rule, brief: Brief) -> Terms:
    allowance = brief.figure("barrier.raise_allowance") if RISE.overdue in rule.trigger else 0
    after_train = TRAIN.clear in rule.trigger and rule.effect in (BARRIERS.opening, ~RED.on, ~AUDIBLE.on)
    if rule.effect in _TRAVEL_TIMES:
        timed = any(its.parameter == _TRAVEL_TIMES[rule.effect] and not its.given for its in brief.rules)
        governed = timed or (rule.effect == BARRIERS.opening and bool(brief.rise_timeout))
    else:  # an alarm may be acknowledged, so only road lights and sounders must last
        own = (its for its in brief.rules if its.effect.signal == rule.effect.signal and its.effect != rule.effect)
        held = any(its.form == "hold" and its.effect == rule.effect and its.until for its in brief.rules)
        governed = held or any(own)
    followed = rule.effect in (*_TRAVEL_TIMES, RED.on, AUDIBLE.on) and rule.trigger != (BARRIERS.raising,)
    return Terms(
        allowance + brief.figure("barrier.raise_delay") * after_train,
        brief.figure("road_open.minimum") * after_train,
        followed and (rule.on_fault or not governed),
    )
