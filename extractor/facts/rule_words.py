"""A behaviour rule as one plain sentence, with all that its facts are taken to mean."""

from collections.abc import Iterable

from extractor.facts.fact import Fact
from extractor.facts.names import BARRIERS, PLATFORM, SIGNAL, TRAIN
from extractor.facts.rules import NO_TRAIN, Rule
from extractor.facts.words import as_duty, in_words

# A rule is not understood from the short names of these.
_IN_FULL = {
    TRAIN.second_due: "a second train due before the road could be open for its least time",
    PLATFORM.waiting: "a train waiting at the platform and “lower” not yet pressed",
}
_AS_GIVEN = _IN_FULL | {~SIGNAL.clear: "any protecting signal at danger"}


def rule_in_words(rule: Rule) -> str:
    """A rule as a sentence."""
    effect, occasions = in_words(rule.effect), _any_of(rule.trigger)
    given = f", given {' and '.join(_AS_GIVEN.get(fact) or in_words(fact) for fact in rule.given)}" * bool(rule.given)
    limits = (("at least", rule.min), ("at most", rule.max), ("about", rule.nominal))
    figures = " and ".join(f"{side} {figure:g}" for side, figure in limits if figure is not None)
    if rule.form == "delay":
        return f"From {occasions} to {effect} must take {figures} s{given}."
    if rule.form == "angle":
        return f"The rising barriers must stand at {figures} degrees with {effect}{given}."
    if rule.form == "interlock":
        return f"There may be {effect} only with {occasions}{given}."
    if rule.form == "hold":
        return f"With {occasions}{_held(rule)}{given}."
    if rule.effect == BARRIERS.opening and rule.trigger == (BARRIERS.raising,):
        return f"Once any barrier starts to rise, all must do so together{given}."
    pace = f"within {rule.max:g} s" if rule.max is not None else rule.pace
    return f"On {occasions}, {as_duty(rule.effect)} {f'before {_any_of(rule.until)}' if rule.until else pace}{given}."


def _any_of(facts: Iterable[Fact]) -> str:
    return " or ".join(_IN_FULL.get(fact) or in_words(fact) for fact in facts)


def _held(rule: Rule) -> str:
    waited = ", once a defined time has passed" * (rule.parameter == NO_TRAIN)
    locally = " except under local control" * (rule.on_fault and rule.effect == ~BARRIERS.lowering)
    until = f", until {_any_of(rule.until)}" * bool(rule.until)
    return f"{waited}, {as_duty(rule.effect, True)}{locally}{until}"
