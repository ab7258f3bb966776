"""The steps of a site test for each behaviour rule: set up, do, expect, and within what limits."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import invert

from extractor.facts.fact import Fact
from extractor.facts.names import (
    ALARM,
    BARRIER,
    BARRIERS,
    CROSSING,
    DETECTOR,
    DRIVER_LIGHT,
    FAILURE_INDICATOR,
    HAND_WORKING,
    LOWERING,
    MAINS,
    MOVEMENT,
    OBSTACLE,
    PLATFORM,
    POWER,
    RAISED_INDICATION,
    RAISING,
    RED_LAMPS,
    RED_SIDE,
    RISE,
    ROAD,
    TRAIN,
)
from extractor.facts.rules import NO_TRAIN, QUIET_HOURS, RESPONSE_TIME, Rule, behaviour_of
from extractor.facts.words import as_duty, in_words
from extractor.model import Order, Requirement
from extractor.settings import Settings
from extractor.wording import interval, is_behaviour, sentence_case, shortfall, unique

UNWRITTEN = "Write this test from the clause."
_CLOSE = "Start a closure, and let it run"
_PASS = "Run a train over the crossing, or simulate one"
_KEEP_CLOSED = "Start a closure, and keep the barriers down"
_SECOND = "With one train approaching, simulate a second striking in"
# How a tester brings each fact about. Any other comes in the course of a closure.
_ACTIONS = {
    TRAIN.approaching: "Simulate a train striking in",
    **dict.fromkeys((TRAIN.arrived, TRAIN.clear, TRAIN.passed, ~CROSSING.called), _PASS),
    **dict.fromkeys((TRAIN.second, TRAIN.second_due, TRAIN.several), _SECOND),
    TRAIN.overran: "Simulate a train passing a protecting signal at danger",
    TRAIN.overdue: "Simulate a train striking in, and let none arrive",
    **dict.fromkeys((PLATFORM.occupied, PLATFORM.waiting), "Simulate a train entering the platform, and press nothing"),
    RED_LAMPS.failed: "Disconnect both red lamps of one road signal",
    RED_SIDE.failed: "Disconnect every red lamp that faces one way",
    MAINS.failed: "Switch off the main supply",
    ~MAINS.failed: "Switch on the main supply",
    POWER.failed: "Switch off every supply",
    BARRIERS.stuck_up: "Hold one barrier part way down",
    BARRIERS.stuck_down: "Hold one barrier down when it is due to rise",
    **dict.fromkeys((RISE.overdue, RAISING.slow), "Hold one barrier part way up until its time has run out"),
    **dict.fromkeys((MOVEMENT.overdue, LOWERING.slow), "Hold one barrier part way down until its time has run out"),
    BARRIER.dislocated: "Break the proving circuit of one boom",
    OBSTACLE.detected: "Place a test obstacle on the crossing",
    DETECTOR.failed: "Disable the obstacle detector",
    DRIVER_LIGHT.missing: "Disconnect the white light, and let a train approach",
}
_BROUGHT_ABOUT_BY = {~RAISED_INDICATION.given: ~BARRIERS.raised}
_AT_REST = "The road open, with no fault"


@dataclass(frozen=True, slots=True)
class SiteTest:
    """One test of one requirement."""

    requirement: Requirement
    set_up: str
    do: str
    expect: str
    limits: str


def site_tests(order: Order, settings: Settings) -> Iterator[SiteTest]:
    """A test for each rule, and one for the engineer to write wherever behaviour has a part with no rule."""
    for requirement in order.requirements:
        tests = [SiteTest(requirement, *_steps(rule, settings)) for rule in behaviour_of(requirement)]
        yield from dict.fromkeys(tests)
        is_tested = tests or (is_behaviour(requirement) and not requirement.duty_of_person)
        if is_tested and (shortfall(requirement) or not tests):
            why = shortfall(requirement) or "No rule was read from its words."
            yield SiteTest(requirement, "", f"{UNWRITTEN} {why}", "", "")


def _action(fact: Fact) -> str:
    if fact.signal == "button":
        return f"Press “{fact.state.replace('_', ' ')}”"
    return _ACTIONS.get(fact, _CLOSE)


def _steps(rule: Rule, settings: Settings) -> tuple[str, str, str, str]:
    given = [fact for fact in rule.given if fact not in (ROAD.open, ~HAND_WORKING.on)]
    rule = replace(rule, trigger=tuple(_BROUGHT_ABOUT_BY.get(fact, fact) for fact in rule.trigger))
    set_up = _sentence(", and ".join(map(in_words, given))) if given else f"{_AT_REST}."
    do = "; and in a second test, ".join(
        action if not place else action[0].lower() + action[1:]
        for place, action in enumerate(unique(map(_action, rule.trigger)) or [_CLOSE])
    )
    effect, occasions = in_words(rule.effect), " or ".join(map(in_words, rule.trigger))
    if rule.parameter == QUIET_HOURS:
        hours = interval(rule.min, rule.max, None, "o'clock")
        do = "Start a closure just inside, and just outside, each end of the quiet hours."
        return set_up, do, "The sound reduced only inside them.", f"{hours} ({settings.describe('thereabouts')})"
    if rule.form == "interlock":
        set_up = _sentence(", and ".join(map(in_words, (*given, *map(invert, rule.trigger)))))
        return (
            set_up,
            f"Try by every control to bring about {effect}.",
            f"It is refused. It is possible only with {occasions}.",
            "Never sooner",
        )
    if rule.form in ("delay", "angle"):
        return set_up, *_measuring(rule, settings, do, effect, occasions)
    ends = " or ".join(map(in_words, rule.until))
    if rule.form == "hold":
        lasts = (
            f"ending only with {ends}"
            if ends
            else "for as long as the fault lasts"
            if rule.on_fault
            else f"with {occasions}"
        )
        return (
            set_up,
            f"{do}.",
            _sentence(f"{as_duty(rule.effect, True)}, {lasts}"),
            settings.describe("patiently") if rule.parameter == NO_TRAIN else "Throughout",
        )
    stated = rule.parameter == RESPONSE_TIME and interval(None, rule.max, None, "s")
    limits = f"Before {ends}" if ends else stated or settings.describe(rule.pace)
    return set_up, f"{do}.", _sentence(as_duty(rule.effect) + f", on {occasions}" * (do == _CLOSE)), limits


def _measuring(rule: Rule, settings: Settings, do: str, effect: str, occasions: str) -> tuple[str, str, str]:
    unit, measure = (
        ("s", f"Time from {occasions} to") if rule.form == "delay" else ("deg", "Read the rising booms' angle at")
    )
    rests = f" ({settings.describe('approximately')})" * (rule.nominal is not None)
    limits = interval(*settings.span(rule.min, rule.max, rule.nominal), None, unit) + rests
    do = _PASS if rule.form == "angle" or rule.effect == TRAIN.arrived else do
    do = _KEEP_CLOSED if rule.effect in (ALARM.on, FAILURE_INDICATOR.on) and do == _CLOSE else do
    return f"{do}. {measure} {effect}.", "The reading is within the limits.", limits


def _sentence(words: str) -> str:
    return f"{sentence_case(words)}."
