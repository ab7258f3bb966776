"""Controllers and worlds that each have one deliberate error. `defects` chooses which to try against a rule."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from extractor.controller.design import Design
from extractor.controller.machine import Controller
from extractor.controller.world import World


class IgnoresTrains(Controller):
    def strike_in(self) -> None:
        self.trains += 1
        self.settle()

    def platform_occupied(self) -> None:
        self.settle()


class IgnoresSecondTrain(Controller):
    def train_clear(self) -> None:
        self.trains = 0
        super().train_clear()

    def _awaits_a_train(self) -> bool:
        return False


class Ignores(Controller):
    """It has no answer to one fault or button."""

    def __init__(self, ignored: str, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.ignored = ignored

    def press(self, button: str) -> None:
        if self.ignored != f"button.{button}":
            super().press(button)

    def _faults_to_answer(self) -> set[str]:
        return super()._faults_to_answer() - {self.ignored}


class IgnoresObstacles(Controller):
    def set_fault(self, fault: str, present: bool) -> None:
        super().set_fault(fault, present and fault != "obstacle.detected")


class TakesOverrunForCall(Controller):
    def set_fault(self, fault: str, present: bool) -> None:
        if fault == "train.overran":
            self._call()
        super().set_fault(fault, present and fault != "train.overran")


class StopsOnAnyFault(Controller):
    def set_fault(self, fault: str, present: bool) -> None:
        if present:
            self.clock.after(0.5, partial(self.press, "stop"))
        super().set_fault(fault, present)


class LowersOnAnyFault(Controller):
    def set_fault(self, fault: str, present: bool) -> None:
        super().set_fault(fault, present)
        if present:
            self.press("local_lower")

    def platform_occupied(self) -> None:
        self._call()
        self.settle()


class RisesOnAnyFault(Controller):
    def _direction(self) -> int:
        return 1 if self.faults and not self.trains else super()._direction()


class RisesWhenStuck(Controller):
    def _direction(self) -> int:
        return 1 if "barrier_drive.failed" in self.faults and not self.trains else super()._direction()


class LowersUncalled(Controller):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.clock.after(0.5, partial(self.press, "lower"))


class NeverLowers(Controller):
    def _may_lower(self) -> bool:
        return self._must_drop()


class NeverRaises(Controller):
    def _may_rise(self) -> bool:
        return False


class RaisesTooSoon(Controller):
    def _enter(self, state: str) -> None:
        super()._enter(state)
        if state == "closed":
            self.clock.after(5, self._forget_call)

    def _may_clear_signal(self) -> bool:
        return self.shown.get("signal") == "clear" or super()._may_clear_signal()


class SecondPairNeverLowers(Controller):
    def _exit_may_lower(self) -> bool:
        return False


class SecondPairLowersEarly(Controller):
    def _exit_may_lower(self) -> bool:
        return self.design.family == "full"


class SecondPairRisesLate(Controller):
    def _exit_direction(self, direction: int) -> int:
        return 0 if direction > 0 and self.pairs["barrier"].state != "raised" else super()._exit_direction(direction)


class ClearsSignalUnchecked(Controller):
    def _may_clear_signal(self) -> bool:
        return True


class DriverIgnoresLight(World):
    def near_crossing(self) -> None:
        self.arrive()


class SpoiltOutput(World):
    """One lamp or sounder does not show what the controller tells it to."""

    def __init__(self, signal: str, how: str, design: Design, timings: Mapping[str, float]) -> None:
        super().__init__(design, timings)
        self.signal, self.how = signal, how

    def output(self, signal: str, state: str, cause: str) -> None:
        how = self.how if signal == self.signal else ""
        if how == "never comes on":
            state = "off"
        elif how == "is always on" or (how == "never speeds up" and state == "fast"):
            state = "on"
        elif how == "never goes off" and state == "off" and any(row[1] == signal for row in self.rows):
            return
        elif how == "cuts out" and state != "off":
            self.clock.after(0.4, partial(self.log, signal, "off"))
        self.log(signal, state, cause)

    def arrive(self) -> None:
        super().arrive()
        if self.how == "goes off as the train arrives":
            self.log(self.signal, "off")
