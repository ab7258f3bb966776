"""The records of a log's judgement. A `Check` is what `lcx check --json` prints."""

from dataclasses import dataclass
from typing import Literal

Word = Literal["pass", "fail", "not-exercised", "not-observed"]


@dataclass(frozen=True, slots=True)
class Breach:
    """One breach. `time` is in seconds, and `at` is the same as the log writes it.

    `file` and `line` are those of the last row by then. `allowed` has the earliest and latest lawful times, if any.
    """

    time: float
    at: str
    measured: str
    required: str
    file: str = ""
    line: int = 0
    allowed: tuple[float | None, float | None] = (None, None)


@dataclass(frozen=True, slots=True)
class Suspension:
    """Why a requirement was set aside, under which clauses, how many times, and when it first was."""

    reason: str
    clauses: tuple[str, ...]
    count: int
    at: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Verdict:
    """What a log shows of one requirement. `breaches` lists the first of the `failures`.

    One with a part that is `unjudged` is never a pass: at best it is not observed.
    """

    requirement: str
    clause: str
    verdict: Word
    text: str
    passes: int = 0
    failures: int = 0
    breaches: tuple[Breach, ...] = ()
    missing: tuple[str, ...] = ()
    settings: tuple[str, ...] = ()
    unjudged: str = ""
    suspensions: tuple[Suspension, ...] = ()


@dataclass(frozen=True, slots=True)
class Timing:
    """One timing over all the closures in a log."""

    parameter: str
    clause: str
    unit: str
    required: str
    count: int
    least: float
    median: float
    greatest: float


@dataclass(frozen=True, slots=True)
class Unmonitored:
    """Rule that no monitor covers, so the log says nothing about it."""

    requirement: str
    clause: str
    text: str


@dataclass(frozen=True, slots=True)
class Unjudged:
    """A closure that was not judged, and why."""

    at: str
    reason: str


@dataclass(frozen=True, slots=True)
class Series:
    """Every measurement of one timing, when each was made, and its limits."""

    timing: Timing
    low: float | None
    high: float | None
    points: list[tuple[float, float, bool]]  # when, what, and whether its monitor found it beyond a limit


@dataclass(frozen=True, slots=True, kw_only=True)
class Check:
    """The judgement of one log. With nothing judged, or with any `doubts`, its `result` is not a pass."""

    order: str
    log: str
    result: Literal["pass", "fail", "nothing-judged"]
    rows: int
    verdicts: tuple[Verdict, ...]
    timings: tuple[Timing, ...]
    unmonitored: tuple[Unmonitored, ...]
    unknown_signals: dict[str, int]
    notes: tuple[str, ...]
    corrections: tuple[str, ...]
    period: tuple[str, str]
    rows_used: int
    passed_over: dict[str, int]
    closures_seen: int
    closures_judged: int
    closures_not_judged: tuple[Unjudged, ...]
    doubts: tuple[str, ...]
    crossing: str | None = None
