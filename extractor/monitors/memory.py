"""The facts that depend on what came earlier in a log, such as "train.second" or "barriers.stuck_up"."""

from extractor.facts import FAULTS, OCCASIONAL, UPSETS, signal_of

Truth = dict[str, bool]
# Each is set by a timer, and lasts only as long as one of these.
_LASTS_WHILE = {
    "rise.overdue": {"barriers.rising"},
    "raising.slow": {"barriers.rising"},
    "lowering.slow": {"barriers.descending"},
    "train.overdue": {"train.awaited"},
}
_CALLS = frozenset({"button.lower", "button.local_lower", "closing.at_start"})


class Instant:
    """Brings `memory` up to date with one instant, in which `pulses` came and the plain facts became `now`."""

    def __init__(self, memory: set[str], now: Truth, before: frozenset[str], pulses: set[str], trains: int) -> None:
        self.memory, self.now, self.before, self.pulses, self.trains = memory, now, before, pulses, trains
        self.raised, self.lowered = now.get("barriers.raised"), now.get("barriers.lowered")

    def remember(self) -> None:
        """Set and clear every latch."""
        self._warning()
        reopened = "warning.on" not in self.memory and self.raised is not False and not self.trains
        self._barriers()
        self._trains(reopened)
        self._buttons(reopened)
        self._faults()

    def _began(self, fact: str) -> bool:
        known = f"!{fact}" in self.before or f"{signal_of(fact)}.mixed" in self.before
        return self.now.get(fact, False) and known

    def _latch(self, name: str, on: object, off: object) -> None:
        if on:
            self.memory.add(name)
        elif off:
            self.memory.discard(name)

    def _is_lit(self, lamp: str) -> bool:
        return self.now.get(f"{lamp}.on") or self.now.get(f"{lamp}.mixed", False)

    def _warning(self) -> None:
        """Neither a dark gap after the amber, nor lights out behind lowered barriers, ends the warning."""
        now, shut = self.now, self.now.get("barrier.closing")
        self._latch("red.shown", self._is_lit("red"), not self.trains)
        dark = self.before & {"red.on", "red.mixed", "barrier.closing"} or "train.passing" in self.pulses
        warns = self._is_lit("amber") or self._is_lit("red") or (now["power.failed"] and shut)
        self._latch("warning.on", warns, (dark or now["power.failed"]) and not shut)
        self._latch("amber.shown", self._is_lit("amber"), shut or "warning.on" not in self.memory)
        first_red = self._is_lit("red") and "!red.on" in self.before
        first_red = first_red and ("amber.shown" in self.memory or "barrier.raised" in self.before)
        self._latch("red.closing", first_red, not self._is_lit("red") or now.get("barrier.lowered"))

    def _barriers(self) -> None:
        now, before, falls = self.now, self.before, self._began("barriers.lowering")
        for name in (fact.removesuffix(".closing") for fact in now if fact.endswith(".closing")):
            leaves = self._began(f"{name}.lowering")
            self._latch(f"{name}.left_raised", leaves and f"{name}.raised" in before, not now[f"{name}.lowering"])
            lifts = self._began(f"{name}.raising") and f"{name}.lowered" in before
            self._latch(f"{name}.left_lowered", lifts, now[f"{name}.raised"] or leaves)
        self._latch("barriers.rising", self._began("barrier.raising"), self.raised or falls)
        self._latch("barriers.descending", falls and not self.lowered, self.lowered or self.raised)
        self._latch("barriers.were_down", self.lowered, self.raised or falls)

    def _trains(self, reopened: bool) -> None:
        pulses, passing = self.pulses, "train.passing" in self.pulses
        self._latch("train.overran", "train.overran" in pulses, passing)
        new_closure = self._began("amber.on") or (reopened and not passing)
        self._latch("train.passed", passing and not reopened, new_closure)
        self._latch("train.second", self.trains > 1 or (self.trains and "train.passed" in self.memory), new_closure)
        warned = "warning.on" in self.memory and "!warning.on" in self.before
        self._latch("train.awaited", warned, "train.arrived" in pulses or reopened)

    def _buttons(self, reopened: bool) -> None:
        pulses, ended = self.pulses, reopened and "warning.on" in self.before
        over = self._began("barrier.raising") or ended
        served = ("train.passing" in pulses and not self.trains) or "button.raise" in pulses
        ends = {
            "lower": over or served,
            "crossing_clear": over,
            "raise": self.raised or self._began("barriers.lowering"),
            "stop": self.raised or self.lowered,
            "local_lower": self._began("barriers.raised") or ended,
            "local_raise": self.raised,
        }
        for button, end in ends.items():
            self._latch(f"button.{button}", f"button.{button}" in pulses, end)
        starts_shut = "warning.on" in self.memory and not self.before & {"warning.on", "!warning.on"}
        self._latch("closing.at_start", starts_shut, over or served)
        called = "button.lower" in pulses or "train.approaching" in pulses
        enters = self._began("platform.occupied") and "road.open" in self.before
        self._latch("platform.waiting", enters and not called, called or ended)

    def _faults(self) -> None:
        memory, now = self.memory, self.now
        halted = now.get("barriers.stopped") and "button.stop" not in memory
        abandoned = self._began("barriers.raising") and not memory & {"button.stop", "button.local_lower"}
        passed = "train.passing" in self.pulses and not self.trains
        descending = "barriers.descending" in memory
        incomplete = halted or now["barrier_drive.failed"] or abandoned or passed
        self._latch("barriers.stuck_up", descending and incomplete, not descending)
        memory -= {fault for fault, lasting in _LASTS_WHILE.items() if not memory & lasting}
        self._latch("rise.missed", False, not now.get("barriers.some_lowered") or self.trains)


def remembered_facts(now: Truth, memory: set[str]) -> Truth:
    """The latches that the log has the signals for, and what follows from them."""
    names = [f"button.{button}" for button in OCCASIONAL["button"]] + ["train.overran", "platform.waiting"]
    names += ["train.passed", "train.second", "train.awaited", "train.overdue"] * ("train.present" in now)
    names += ["warning.on", "red.closing"] * ("amber.mixed" in now or "red.mixed" in now)
    booms = [fact.removesuffix(".closing") for fact in now if fact.endswith(".closing")]
    names += [f"{name}.left_{end}" for name in booms for end in ("raised", "lowered")]
    names += ["barriers.rising", "barriers.stuck_up", *list(_LASTS_WHILE)[:3]] * ("barriers" in booms)
    truth = {name: name in memory for name in names}
    present = now.get("train.present", False)
    if "warning.on" in truth:
        truth["road.open"] = not truth["warning.on"] and now.get("barrier.raised", True)
    if "train.present" in now:
        truth["crossing.called"] = (
            present or bool(memory & {*_CALLS, "platform.waiting"}) or now.get("signal.clear", False)
        )
        closed = "barriers.were_down" in memory or ("barrier.raised" not in now and "red.shown" in memory)
        truth["train.second_due"] = closed and (now["train.several"] or (present and truth["train.passed"]))
    if "barriers" in booms:
        truth |= _barrier_facts(now, memory, present)
    truth["fault.any"] = any({**now, **truth}.get(fault) for fault in (*FAULTS, "barrier_drive.failed"))
    return truth


def _barrier_facts(now: Truth, memory: set[str], present: bool) -> Truth:
    drive, running = now["barrier_drive.failed"], "button.stop" not in memory
    upsets = (fact for signal, fact in UPSETS.items() if signal not in ("barrier_drive", "automatic_raising"))
    held = any(map(now.get, upsets)) or now.get("signal.clear") or present
    down = now["barriers.some_lowered"] and "barriers.were_down" in memory and not held
    return {
        "closure.called_off": now["barriers.raised"] and not present and not memory & _CALLS,
        "barriers.going_up": "barriers.rising" in memory and running,
        "barriers.going_down": "barriers.descending" in memory and running,
        "movement.overdue": bool(memory & {"raising.slow", "lowering.slow"}),
        "rise.ordered": down and ("button.raise" in memory or (drive and "train.passed" in memory)),
        "rise.due": down and "train.passed" in memory,
        "barriers.stuck_down": "rise.missed" in memory or ("barriers.rising" in memory and drive),
    }
