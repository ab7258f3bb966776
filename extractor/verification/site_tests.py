"""The steps of a site test for each behaviour rule: set up, do, expect, and within what limits."""

from collections.abc import Iterator
from dataclasses import dataclass

from extractor.facts import NO_TRAIN, QUIET_HOURS, RESPONSE_TIME, as_duty, in_words, is_on_fault, opposite, signal_of
from extractor.model import Behaviour, Order, Requirement
from extractor.settings import Settings
from extractor.wording import interval, sentence_case, shortfall, unique

_CLOSE = "Start a closure, and let it run"
_PASS = "Run a train over the crossing, or simulate one"
_SECOND = "With one train approaching, simulate a second striking in"
# How a tester brings each fact about. Any other comes in the course of a closure.
_ACTIONS = {
    "train.approaching": "Simulate a train striking in",
    **dict.fromkeys(("train.arrived", "train.clear", "train.passed", "!crossing.called"), _PASS),
    **dict.fromkeys(("train.second", "train.second_due", "train.several"), _SECOND),
    "train.overran": "Simulate a train passing a protecting signal at danger",
    "train.overdue": "Simulate a train striking in, and let none arrive",
    **dict.fromkeys(
        ("platform.occupied", "platform.waiting"), "Simulate a train entering the platform, and press nothing"
    ),
    "red_lamps.failed": "Disconnect both red lamps of one road signal",
    "red_side.failed": "Disconnect every red lamp that faces one way",
    "mains.failed": "Switch off the main supply",
    "!mains.failed": "Switch on the main supply",
    "power.failed": "Switch off every supply",
    "barriers.stuck_up": "Hold one barrier part way down",
    "barriers.stuck_down": "Hold one barrier down when it is due to rise",
    **dict.fromkeys(("rise.overdue", "raising.slow"), "Hold one barrier part way up until its time has run out"),
    **dict.fromkeys(("movement.overdue", "lowering.slow"), "Hold one barrier part way down until its time has run out"),
    "barrier.dislocated": "Break the proving circuit of one boom",
    "obstacle.detected": "Place a test obstacle on the crossing",
    "detector.failed": "Disable the obstacle detector",
    "driver_light.missing": "Disconnect the white light, and let a train approach",
}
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
        tests = [SiteTest(requirement, *_steps(rule, settings)) for rule in requirement.behaviour]
        yield from dict.fromkeys(tests)
        is_behaviour = tests or ({"timing", "failure"} & set(requirement.kinds) and not requirement.duty_of_person)
        if is_behaviour and (shortfall(requirement) or not tests):
            why = shortfall(requirement) or "No rule was read from its words."
            yield SiteTest(requirement, "", f"Write this test from the clause. {why}", "", "")


def _action(fact: str) -> str:
    if signal_of(fact) == "button":
        return f"Press “{fact.partition('.')[2].replace('_', ' ')}”"
    return _ACTIONS.get(fact, _CLOSE)


def _steps(rule: Behaviour, settings: Settings) -> tuple[str, str, str, str]:
    given = [fact for fact in rule.given if fact != "road.open"]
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
        set_up = _sentence(", and ".join(map(in_words, (*given, *map(opposite, rule.trigger)))))
        return (
            set_up,
            f"Try by every control to bring about {effect}.",
            f"It is refused, until {occasions}.",
            "Never sooner",
        )
    if rule.form in ("delay", "angle"):
        unit, measure = (
            ("s", f"Time from {occasions} to") if rule.form == "delay" else ("deg", "Read the rising booms' angle at")
        )
        rests = f" ({settings.describe('approximately')})" * (rule.nominal is not None)
        limits = interval(*settings.span(rule.min, rule.max, rule.nominal), None, unit) + rests
        do = _PASS if rule.form == "angle" or rule.effect == "train.arrived" else do
        return set_up, f"{do}. {measure} {effect}.", "The reading is within the limits.", limits
    ends = " or ".join(map(in_words, rule.until))
    if rule.form == "hold":
        lasts = (
            f"until {ends}"
            if ends
            else "for as long as the fault lasts"
            if is_on_fault(rule.trigger)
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


def _sentence(words: str) -> str:
    return f"{sentence_case(words)}."
