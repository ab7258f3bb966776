"""The controller: a state machine whose timings and policies all come from a `Design`."""

from collections.abc import Callable
from functools import partial

from extractor.controller.design import Design
from extractor.controller.plant import Barriers, Clock, Timer
from extractor.facts import ANGLE, signal_of
from extractor.model import Behaviour

PLATFORM_WAIT = 60.0
_PROVING = 0.2  # the barriers rest this long before they can rise

# Each state's ways out, in order of precedence, with the method that guards each.
TRANSITIONS: dict[str, tuple[tuple[str, str], ...]] = {
    "open": (("lowering", "_must_drop"), ("amber", "_warns_with_amber"), ("red", "_is_called")),
    "amber": (("lowering", "_must_drop"), ("red", "_is_timed_out")),
    "red": (("lowering", "_may_lower"), ("open", "_is_called_off")),
    "lowering": (
        ("stopped", "_must_stop"),
        ("red", "_must_lift"),
        ("lowering exit", "_exit_may_lower"),
        ("closed", "_is_down"),
    ),
    "lowering exit": (("stopped", "_must_stop"), ("red", "_must_lift"), ("closed", "_is_down")),
    "closed": (("red", "_must_lift"), ("lowering exit", "_exit_must_lift"), ("rising", "_may_rise")),
    "rising": (
        ("stopped", "_must_stop"),
        ("lowering", "_must_go_back"),
        ("amber", "_warns_with_amber"),
        ("open", "_is_up"),
    ),
    "stopped": (("lowering", "_resumes_lowering"), ("rising", "_resumes_rising")),
}
# The states in which the barriers move, and the fault that a failed drive is in each.
_STUCK = {"lowering": "barriers.stuck_up", "lowering exit": "barriers.stuck_up", "rising": "barriers.stuck_down"}
_SHUT = frozenset({"red", "lowering", "lowering exit", "closed", "stopped"})


class Controller:
    """Inputs call `press`, `strike_in` and the like. After each, the machine settles and its outputs are recorded."""

    def __init__(
        self,
        design: Design,
        timing: Callable[[str], float],
        clock: Clock,
        record: Callable[[str, str, str], None],
    ) -> None:
        self.design, self.timing, self.clock, self.record = design, timing, clock, record
        self.state = "open"
        self.on_change: Callable[[], None] = lambda: None
        self.faults: set[str] = set()
        self.slowness = 1.0
        self.trains = self.announced = self.at_signal = 0
        self.automatic_raising = "automatic raising" in design.features
        self.shown: dict[str, str] = {}
        self._latched: set[str] = set()  # presses and events that are remembered until they are acted on
        self._released: set[str] = set()
        self._armed: dict[Behaviour, str] = {}
        self._forced: dict[str, str] = {}  # what a failure rule commands, and for which fault
        self._timers = {
            name: Timer(clock) for name in ("state", "alarm", "rise.overdue", "movement.overdue", "platform", "standby")
        }
        names = {"open": (), "half": ("barrier",), "full": ("barrier", "exit_barrier")}[design.family]
        self.pairs = {name: Barriers(clock, self._moved, self._marks if name == "barrier" else tuple) for name in names}

    def strike_in(self) -> None:
        """A train has been detected."""
        self.trains += 1
        if "automatic lowering" in self.design.features:
            self._call()
        self.settle()

    def train_arrived(self) -> None:
        """A train has reached the crossing."""
        if self.trains > 1 and "faster warble" in self.design.features:
            self._latched.add("fast")
        self.settle()

    def train_clear(self) -> None:
        """A train has passed."""
        self.trains = max(0, self.trains - 1)
        if not self.trains and self.automatic_raising:
            if self.pairs and (delay := self.timing("barrier.raise_delay")):
                self.clock.after(delay, lambda: None if self.trains else self._forget_call())
            else:
                self._latched.discard("called")
        self.settle()

    def platform_occupied(self) -> None:
        """A train has entered a platform, which starts the lights but not the barriers."""
        if self.state == "open":
            self._latched.add("platform")
            self._timers["platform"].start(PLATFORM_WAIT, lambda: self._unlatch("platform"))
        self.settle()

    def press(self, button: str) -> None:
        """A button has been pressed."""
        if button in ("lower", "local_lower"):
            self._call()
            self._latched |= {"local"} if button == "local_lower" else set()
        elif button in ("raise", "local_raise"):
            if self.shown.get("signal") != "clear" and not self.trains:
                self._latched -= {"called", "local", "platform"}
                self._latched |= {"raise"} if self.state == "stopped" else set()
        elif (button == "stop" and self._is_moving()) or (button == "crossing_clear" and self.state == "closed"):
            self._latched.add(button)
        self.settle()

    def set_fault(self, fault: str, present: bool) -> None:
        """A fault has begun or ended."""
        (self.faults.add if present else self.faults.discard)(fault)
        if fault == "mains.failed" and "standby.duration" in self.design.timings:
            self._timers["standby"].cancel()
            if present:
                self._timers["standby"].start(self.timing("standby.duration"), self._standby_spent)
        if fault == "power.failed" and not present and self._is_up():
            self._enter("open")  # a closure that was called for begins afresh
        self.settle()

    def settle(self) -> None:
        """Take every transition that is due, then drive the barriers and the outputs."""
        for _ in TRANSITIONS:
            if self.faults or self._armed or self._forced:
                self._apply_failure_rules()
            target = next((to for to, guard in TRANSITIONS[self.state] if getattr(self, guard)()), None)
            if target is None:
                break
            self._enter(target)
            self._drive()
        self._drive()
        self._show()
        self.on_change()

    def holds(self, fact: str) -> bool:
        """The controller's own view of a fact. One that it cannot see is taken as true."""
        name = fact.lstrip("!")
        signal, _, state = name.partition(".")
        if signal in ("barriers", "barrier", "exit_barrier") and state in ("raised", "lowered", "closing"):
            states = [pair.state for key, pair in self.pairs.items() if signal in (key, "barriers")]
            true = bool(states) and (
                states[0] in ("lowering", "lowered") if state == "closing" else set(states) == {state}
            )
        elif name in ("red.showing", "red.proved"):
            dark = ("red_side.failed", "power.failed", *["red_lamps.failed"] * (state == "proved"))
            true = self._is_lit("red") and self.faults.isdisjoint(dark)
        elif state == "on":
            true = self._is_lit(signal) if signal in ("red", "audible") else self.shown.get(signal, "off") != "off"
        elif state == "failed" or name == "signal.clear":
            true = name in self.faults or (name == "signal.clear" and self.shown.get("signal") == "clear")
        else:
            return True
        return true != (name != fact)

    def barrier_rules(self) -> tuple[Behaviour, ...]:
        """The failure rules that now command the barriers."""
        return tuple(rule for rule in self._armed if "barrier" in signal_of(rule.effect))

    # Guards

    def _is_called(self) -> bool:
        return bool(self._latched & {"called", "platform"}) and "power.failed" not in self.faults

    def _warns_with_amber(self) -> bool:
        return self._is_called() and "amber" in self.design.features

    def _is_timed_out(self) -> bool:
        return not self._timers["state"].running

    def _is_called_off(self) -> bool:
        return not self._latched & {"called", "platform"} and all(
            pair.state == "raised" for pair in self.pairs.values()
        )

    def _must_drop(self) -> bool:
        return bool(self.pairs) and "barriers.closing" in self._forced

    def _may_lower(self) -> bool:
        held = (
            not self._forced.keys().isdisjoint(("!barriers.lowering", "barriers.opening"))
            and "local" not in self._latched
        )
        due = self._is_timed_out() and "called" in self._latched and not held
        return bool(self.pairs) and (due or self._must_drop())

    def _must_stop(self) -> bool:
        return "stop" in self._latched

    def _must_lift(self) -> bool:
        never_moved = (
            not self._is_called() and self._is_up() and "barrier_drive.failed" in self.faults and not self._must_drop()
        )
        return never_moved or ("barriers.opening" in self._forced and "local" not in self._latched)

    def _exit_may_lower(self) -> bool:
        return self.design.family == "full" and ("first down" in self._latched or self._must_drop())

    def _exit_must_lift(self) -> bool:
        return "exit_barrier.opening" in self._forced and "exit_barrier" in self.pairs

    def _is_down(self) -> bool:
        return all(pair.state == "lowered" for pair in self.pairs.values()) and not self._exit_must_lift()

    def _may_rise(self) -> bool:
        held = (
            not self._forced.keys().isdisjoint(("!barriers.raising", "barriers.closing"))
            or "power.failed" in self.faults
        )
        return self._is_timed_out() and not (self._is_called() or held or self._awaits_a_train())

    def _awaits_a_train(self) -> bool:
        return self.announced > 0

    def _must_go_back(self) -> bool:
        return self._must_drop() or (self._is_called() and (self._is_lit("red") or "amber" not in self.design.features))

    def _is_up(self) -> bool:
        return {pair.state for pair in self.pairs.values()} <= {"raised"}

    def _resumes_lowering(self) -> bool:
        return "lower" in self._latched or self._must_drop()

    def _resumes_rising(self) -> bool:
        return "raise" in self._latched

    # Actions

    def _call(self) -> None:
        self._latched |= {"called", "lower"}
        self._latched.discard("platform")

    def _forget_call(self) -> None:
        self._unlatch("called")

    def _unlatch(self, name: str) -> None:
        self._latched.discard(name)
        self.settle()

    def _is_moving(self) -> bool:
        return any(pair.state in ("lowering", "raising") for pair in self.pairs.values())

    def _enter(self, state: str) -> None:
        self.state = state
        self._latched -= {"stop", "lower", "raise"}
        self._timers["state"].cancel()
        if state == "amber" or (state == "red" and self.pairs):
            self._timers["state"].start(
                self.timing("amber.duration" if state == "amber" else "barrier.lower_delay"), self.settle
            )
        if state in ("amber", "lowering", "open"):
            self._released.clear()
            self._latched -= {"first down", "crossing_clear"} | ({"fast"} if state != "lowering" else set())
        if state in ("closed", "rising"):
            moment = "barriers.lowered" if state == "closed" else "train.clear"
            self._released |= {signal for signal, release in self.design.releases.items() if release == moment}
        if state == "closed":
            self._timers["state"].start(_PROVING, self.settle)
        if state in ("lowering", "closed"):
            self._timers["rise.overdue"].cancel()
            self.faults.discard("rise.overdue")

    def _time_movement(self, was: str) -> None:
        """Time the barriers from when they really start, and raise a fault if they take too long."""
        now = self.pairs["barrier"].state
        for fault, limit in (("rise.overdue", "barrier.raise_timeout"), ("movement.overdue", "movement.limit")):
            if limit not in self.design.timings:
                continue
            if self._is_up() or self.state == "closed":
                self._timers[fault].cancel()
                self.faults.discard(fault)
            elif now != was != "stopped" and (now == "raising" or (now == "lowering" and fault == "movement.overdue")):
                self._timers[fault].start(self.timing(limit), partial(self.set_fault, fault, True))

    def _standby_spent(self) -> None:
        self.record("power", "failed", "")
        self.set_fault("power.failed", True)

    def _faults_to_answer(self) -> set[str]:
        faults = set(self.faults)
        if "red_side.failed" in faults:
            faults.add("red_lamps.failed")
        if "barrier_drive.failed" in faults and self.state in _STUCK:
            faults.add(_STUCK[self.state])
        return faults

    def _apply_failure_rules(self) -> None:
        faults = self._faults_to_answer()
        armed = {}
        for rule in self.design.responses:
            fault = next((f for f in rule.trigger if f in faults), None)
            if fault and (rule in self._armed or all(map(self.holds, rule.given))):
                armed[rule] = fault
                if rule.effect == "!barriers.moving" and rule not in self._armed and self.state in _STUCK:
                    self._latched.add("stop")
        self._armed = armed
        self._forced = {rule.effect: fault for rule, fault in armed.items()}
        stated = any("power.failed" in rule.trigger and "barrier" in rule.effect for rule in self.design.responses)
        if "power.failed" in self.faults:
            self._forced = {effect: fault for effect, fault in self._forced.items() if fault == "power.failed"}
            if not stated and self.design.family == "half":
                self._forced["barriers.closing"] = "power.failed"

    def _marks(self) -> list[float]:
        return [
            self.timing(f"{signal}.off_angle") for signal, release in self.design.releases.items() if release == "angle"
        ]

    def _moved(self, at_mark: bool) -> None:
        first = self.pairs["barrier"]
        self._time_movement(first.state)
        if at_mark:
            self.record(ANGLE, f"{first.angle:.1f}", "")
        if self.state == "rising":
            angled = (signal for signal, release in self.design.releases.items() if release == "angle")
            self._released |= {signal for signal in angled if first.angle >= self.timing(f"{signal}.off_angle") - 1e-6}
        self.settle()

    def _direction(self) -> int:
        """Up (1), down (-1) or still (0)."""
        unpowered = "power.failed" in self.faults and "barriers.closing" not in self._forced
        jammed = "barrier_drive.failed" in self.faults and self.slowness == 1
        if self.state == "stopped" or jammed or unpowered:
            return 0
        return -1 if self.state in _SHUT and self.state != "red" else 1

    def _exit_direction(self, direction: int) -> int:
        """The second pair goes the way of the first, but may have to wait or lift while that goes down."""
        if direction >= 0:
            return direction
        waits = self.state == "lowering" or "!exit_barrier.lowering" in self._forced
        obstructed = "obstacle.detected" in self.faults and self.pairs["exit_barrier"].state == "raised"
        return 1 if self._exit_must_lift() else 0 if (waits or obstructed) and not self._must_drop() else -1

    def _drive(self) -> None:
        if not self.pairs:
            return
        direction, was = self._direction(), self.pairs["barrier"].state
        for name, pair in self.pairs.items():
            way = direction if name == "barrier" else self._exit_direction(direction)
            pair.move(way, partial(self._travel_time, "barrier.raise_time" if way > 0 else f"{name}.lower_time"))
        self._time_movement(was)
        first = self.pairs["barrier"].state
        if self.state == "rising" and first == "raising":
            self._released |= {
                signal for signal, release in self.design.releases.items() if release == "barriers.raising"
            }
        if (
            self.state == "lowering"
            and first == "lowered"
            and "exit_barrier" in self.pairs
            and not self._timers["state"].running
            and "first down" not in self._latched
        ):
            self._timers["state"].start(self.timing("exit_barrier.lower_delay"), self._first_pair_down)
        if "alarm.delay" in self.design.timings:
            if self._is_up():
                self._timers["alarm"].cancel()
                self._latched.discard("alarm")
            elif not self._timers["alarm"].running and "alarm" not in self._latched:
                self._timers["alarm"].start(self.timing("alarm.delay"), self._sound_alarm)

    def _travel_time(self, parameter: str) -> float:
        return self.slowness * self.timing(parameter)

    def _first_pair_down(self) -> None:
        self._latched.add("first down")
        self.settle()

    def _sound_alarm(self) -> None:
        self._latched.add("alarm")
        self.settle()

    def _is_lit(self, signal: str) -> bool:
        if f"{signal}.on" in self._forced or f"!{signal}.on" in self._forced:
            return f"{signal}.on" in self._forced
        if signal == "red" and self.state == "stopped":
            return True
        return (
            self.state in _SHUT or self.state == "rising" or (signal, self.state) == ("audible", "amber")
        ) and signal not in self._released

    def _wanted(self) -> dict[str, bool]:
        """Each lamp and sounder as it would be with power, and with no failure rule commanding it."""
        state, up, red = self.state, self._is_up(), self._is_lit("red")
        showing = red and "red_side.failed" not in self.faults
        mains = "mains.failed" not in self.faults
        return {
            "amber": state == "amber",
            "red": red,
            "green": state == "open",
            "audible": self._is_lit("audible"),
            "barrier_lamps": not up,
            "driver_light": showing and mains and all(map(self.holds, self.design.white_needs)),
            "picture": state != "open",
            "alarm": "alarm" in self._latched,
            "raised_indicator": up,
            "lowered_indicator": {pair.state for pair in self.pairs.values()} == {"lowered"},
            "mains_indicator": mains,
            "red_indicator": showing,
            # Once lit, it stays lit until the barriers are at one end or the other.
            "failure_indicator": self.shown.get("failure_indicator") == "on" and state not in ("open", "closed"),
        }

    def _may_clear_signal(self) -> bool:
        proved = self.state == "closed" and "crossing_clear" in self._latched and self._is_down()
        safe = self.faults.isdisjoint(("power.failed", "obstacle.detected", "detector.failed"))
        return proved and safe and "!signal.clear" not in self._forced

    def _show(self) -> None:
        forced, shown = self._forced, self.shown
        powered = "power.failed" not in self.faults
        states = {name: pair.state for name, pair in self.pairs.items()}
        wanted = self._wanted() if powered else {}
        for effect in forced:
            if effect.endswith(".on"):
                wanted[signal_of(effect)] = effect.lstrip("!") in forced
        states |= {signal: "on" if wanted.get(signal) else "off" for signal in self.design.outputs}
        if states["audible"] == "on" and "fast" in self._latched:
            states["audible"] = "fast"
        if self.design.family == "full":
            states["signal"] = "clear" if self.at_signal and self._may_clear_signal() else "danger"
        for signal, state in states.items():
            if shown.get(signal) != state:
                shown[signal] = state
                commanding = (
                    fault
                    for effect, fault in forced.items()
                    if effect.lstrip("!").startswith(signal + ".") or ("barrier" in signal and "barriers." in effect)
                )
                self.record(signal, state, next(commanding, "" if powered else "power.failed"))
