"""The simulated barriers, on SimPy's virtual clock."""

import math
from collections.abc import Callable, Iterable

import simpy

UPRIGHT = 85.0


class Clock:
    """Virtual time, with callbacks."""

    def __init__(self) -> None:
        self._environment = simpy.Environment()

    @property
    def now(self) -> float:
        """Seconds since the start."""
        return self._environment.now

    def after(self, seconds: float, action: Callable[[], object]) -> None:
        """Do something later."""
        self._environment.timeout(seconds).callbacks.append(lambda _: action())  # type: ignore[arg-type]

    def advance(self, seconds: float) -> None:
        """Go on for a time, taking in whatever falls on its very end."""
        self._environment.timeout(seconds)
        end = self.now + seconds
        while self._environment.peek() <= end:
            self._environment.step()

    def run(self, most_events: int, latest: float) -> bool:
        """Go on until nothing is left to happen, or to either bound. Say whether all came to rest."""
        for _ in range(most_events):
            if self._environment.peek() > latest:
                break
            self._environment.step()
        return self._environment.peek() == math.inf


class Timer:
    """A delay that can be called off or started again."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._ticket: object = None

    @property
    def running(self) -> bool:
        """Whether it has been started, and has neither fired nor been called off."""
        return self._ticket is not None

    def start(self, seconds: float, action: Callable[[], object]) -> None:
        """Start, in place of any earlier start."""
        ticket = self._ticket = object()

        def fire() -> None:
            if self._ticket is ticket:
                self._ticket = None
                action()

        self._clock.after(seconds, fire)

    def cancel(self) -> None:
        """Call it off."""
        self._ticket = None


class Boom:
    """A boom, or a pair, that moves evenly. It reports the end of its travel, and each mark that it rises through."""

    def __init__(self, clock: Clock, report: Callable[[bool], None], marks: Callable[[], Iterable[float]]) -> None:
        self.state = "raised"
        self._clock, self._report, self._marks = clock, report, marks
        self._angle, self._since, self._speed = UPRIGHT, 0.0, 0.0
        self._timer = Timer(clock)

    @property
    def angle(self) -> float:
        """Degrees above the horizontal."""
        return self._angle + self._speed * (self._clock.now - self._since)

    def move(self, direction: int, travel_time: Callable[[], float]) -> None:
        """Go up (1) or down (-1), or stop (0). The full travel's time is asked for only if they start to move."""
        heading, goal = {1: ("raising", "raised"), -1: ("lowering", "lowered"), 0: ("stopped", "stopped")}[direction]
        if self.state in (heading, goal) or (not direction and not self._speed):
            return
        self._angle, self._since = self.angle, self._clock.now
        self._speed = direction and direction * UPRIGHT / max(travel_time(), 0.01)
        self.state = heading
        self._timer.cancel()
        if direction:
            self._head_on()

    def _head_on(self) -> None:
        rising = self._speed > 0
        target = (
            min((mark for mark in self._marks() if self._angle < mark < UPRIGHT), default=UPRIGHT) if rising else 0.0
        )
        self._timer.start(max(0.0, (target - self._angle) / self._speed), lambda: self._reach(target))

    def _reach(self, angle: float) -> None:
        self._angle, self._since = angle, self._clock.now
        if 0 < angle < UPRIGHT:
            self._head_on()
        else:
            self.state, self._speed = "raised" if angle else "lowered", 0.0
        self._report(0 < angle < UPRIGHT)
