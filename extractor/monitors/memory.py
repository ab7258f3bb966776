"""The facts that depend on what came earlier in a log, such as "train.second" or "barriers.stuck_up"."""

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AMBER,
    BARRIER,
    BARRIER_DRIVE,
    BARRIERS,
    BUTTON,
    CLOSING,
    CLOSURE,
    CROSSING,
    FAULT,
    FAULTS,
    LOWERING,
    MOVEMENT,
    PLATFORM,
    POWER,
    RAISING,
    RED,
    RISE,
    ROAD,
    SIGNAL,
    TRAIN,
    WARNING,
)
from extractor.facts.signals import OCCASIONAL, UPSETS

Truth = dict[Fact, bool]
# Each is set by a timer, and lasts only as long as one of these.
_LASTS_WHILE = {
    RISE.overdue: {BARRIERS.rising},
    RAISING.slow: {BARRIERS.rising},
    LOWERING.slow: {BARRIERS.descending},
    TRAIN.overdue: {TRAIN.awaited},
}
_CALLS = frozenset({BUTTON.lower, BUTTON.local_lower, CLOSING.at_start})


class Instant:
    """Brings `memory` up to date with one instant, in which `pulses` came and the plain facts became `now`."""

    def __init__(self, memory: set[Fact], now: Truth, before: frozenset[Fact], pulses: set[Fact], trains: int) -> None:
        self.memory, self.now, self.before, self.pulses, self.trains = memory, now, before, pulses, trains
        self.raised, self.lowered = now.get(BARRIERS.raised), now.get(BARRIERS.lowered)

    def remember(self) -> None:
        """Set and clear every latch."""
        self._warning()
        reopened = WARNING.on not in self.memory and self.raised is not False and not self.trains
        self._barriers()
        self._trains(reopened)
        self._buttons(reopened)
        self._faults()

    def _began(self, fact: Fact) -> bool:
        known = ~fact in self.before or fact.in_state("mixed") in self.before
        return self.now.get(fact, False) and known

    def _latch(self, name: Fact, on: object, off: object) -> None:
        if on:
            self.memory.add(name)
        elif off:
            self.memory.discard(name)

    def _is_lit(self, lamp: str) -> bool:
        return self.now.get(Fact(lamp, "on")) or self.now.get(Fact(lamp, "mixed"), False)

    def _warning(self) -> None:
        """Neither a dark gap after the amber, nor lights out behind lowered barriers, ends the warning."""
        now, shut = self.now, self.now.get(BARRIER.closing)
        self._latch(RED.shown, self._is_lit("red"), not self.trains)
        dark = self.before & {RED.on, RED.mixed, BARRIER.closing} or TRAIN.passing in self.pulses
        warns = self._is_lit("amber") or self._is_lit("red") or (now[POWER.failed] and shut)
        self._latch(WARNING.on, warns, (dark or now[POWER.failed]) and not shut)
        self._latch(AMBER.shown, self._is_lit("amber"), shut or WARNING.on not in self.memory)
        first_red = self._is_lit("red") and ~RED.on in self.before
        first_red = first_red and (AMBER.shown in self.memory or BARRIER.raised in self.before)
        self._latch(RED.closing, first_red, not self._is_lit("red") or now.get(BARRIER.lowered))

    def _barriers(self) -> None:
        now, before, falls = self.now, self.before, self._began(BARRIERS.lowering)
        for its in (fact.in_state for fact in now if fact.state == "closing"):
            leaves = self._began(its("lowering"))
            self._latch(its("left_raised"), leaves and its("raised") in before, not now[its("lowering")])
            lifts = self._began(its("raising")) and its("lowered") in before
            self._latch(its("left_lowered"), lifts, now[its("raised")] or leaves)
        self._latch(BARRIERS.rising, self._began(BARRIER.raising), self.raised or falls)
        self._latch(BARRIERS.descending, falls and not self.lowered, self.lowered or self.raised)
        self._latch(BARRIERS.were_down, self.lowered, self.raised or falls)

    def _trains(self, reopened: bool) -> None:
        pulses, passing = self.pulses, TRAIN.passing in self.pulses
        self._latch(TRAIN.overran, TRAIN.overran in pulses, passing)
        new_closure = self._began(AMBER.on) or (reopened and not passing)
        self._latch(TRAIN.passed, passing and not reopened, new_closure)
        self._latch(TRAIN.second, self.trains > 1 or (self.trains and TRAIN.passed in self.memory), new_closure)
        warned = WARNING.on in self.memory and ~WARNING.on in self.before
        self._latch(TRAIN.awaited, warned, TRAIN.arrived in pulses or reopened)

    def _buttons(self, reopened: bool) -> None:
        pulses, ended = self.pulses, reopened and WARNING.on in self.before
        over = self._began(BARRIER.raising) or ended
        served = (TRAIN.passing in pulses and not self.trains) or BUTTON.raise_ in pulses
        ends = {
            BUTTON.lower: over or served,
            BUTTON.crossing_clear: over,
            BUTTON.raise_: self.raised or self._began(BARRIERS.lowering),
            BUTTON.stop: self.raised or self.lowered,
            BUTTON.local_lower: self._began(BARRIERS.raised) or ended,
            BUTTON.local_raise: self.raised,
        }
        for button, end in ends.items():
            self._latch(button, button in pulses, end)
        starts_shut = WARNING.on in self.memory and not self.before & {WARNING.on, ~WARNING.on}
        self._latch(CLOSING.at_start, starts_shut, over or served)
        called = BUTTON.lower in pulses or TRAIN.approaching in pulses
        enters = self._began(PLATFORM.occupied) and ROAD.open in self.before
        self._latch(PLATFORM.waiting, enters and not called, called or ended)

    def _faults(self) -> None:
        memory, now = self.memory, self.now
        halted = now.get(BARRIERS.stopped) and BUTTON.stop not in memory
        abandoned = self._began(BARRIERS.raising) and not memory & {BUTTON.stop, BUTTON.local_lower}
        passed = TRAIN.passing in self.pulses and not self.trains
        descending = BARRIERS.descending in memory
        incomplete = halted or now[BARRIER_DRIVE.failed] or abandoned or passed
        self._latch(BARRIERS.stuck_up, descending and incomplete, not descending)
        memory -= {fault for fault, lasting in _LASTS_WHILE.items() if not memory & lasting}
        self._latch(RISE.missed, False, not now.get(BARRIERS.some_lowered) or self.trains)


def remembered_facts(now: Truth, memory: set[Fact]) -> Truth:
    """The latches that the log has the signals for, and what follows from them."""
    names = [Fact("button", button) for button in OCCASIONAL["button"]] + [TRAIN.overran, PLATFORM.waiting]
    names += [TRAIN.passed, TRAIN.second, TRAIN.awaited, TRAIN.overdue] * (TRAIN.present in now)
    names += [WARNING.on, RED.closing] * (AMBER.mixed in now or RED.mixed in now)
    booms = [fact for fact in now if fact.state == "closing"]
    names += [its.in_state(state) for its in booms for state in ("left_raised", "left_lowered")]
    names += [BARRIERS.rising, BARRIERS.stuck_up, *list(_LASTS_WHILE)[:3]] * (BARRIERS.closing in now)
    truth = {name: name in memory for name in names}
    present = now.get(TRAIN.present, False)
    if WARNING.on in truth:
        truth[ROAD.open] = not truth[WARNING.on] and now.get(BARRIER.raised, True)
    if TRAIN.present in now:
        truth[CROSSING.called] = present or bool(memory & {*_CALLS, PLATFORM.waiting}) or now.get(SIGNAL.clear, False)
        closed = BARRIERS.were_down in memory or (BARRIER.raised not in now and RED.shown in memory)
        truth[TRAIN.second_due] = closed and (now[TRAIN.several] or (present and truth[TRAIN.passed]))
    if BARRIERS.closing in now:
        truth |= _barrier_facts(now, memory, present)
    truth[FAULT.any] = any(truth.get(fault, now.get(fault)) for fault in (*FAULTS, BARRIER_DRIVE.failed))
    return truth


def _barrier_facts(now: Truth, memory: set[Fact], present: bool) -> Truth:
    drive, running = now[BARRIER_DRIVE.failed], BUTTON.stop not in memory
    upsets = (fact for signal, fact in UPSETS.items() if signal not in ("barrier_drive", "automatic_raising"))
    held = any(map(now.get, upsets)) or now.get(SIGNAL.clear) or present
    down = now[BARRIERS.some_lowered] and BARRIERS.were_down in memory and not held
    return {
        CLOSURE.called_off: now[BARRIERS.raised] and not present and not memory & _CALLS,
        BARRIERS.going_up: BARRIERS.rising in memory and running,
        BARRIERS.going_down: BARRIERS.descending in memory and running,
        MOVEMENT.overdue: bool(memory & {RAISING.slow, LOWERING.slow}),
        RISE.ordered: down and (BUTTON.raise_ in memory or (drive and TRAIN.passed in memory)),
        RISE.due: down and TRAIN.passed in memory,
        BARRIERS.stuck_down: RISE.missed in memory or (BARRIERS.rising in memory and drive),
    }
