"""What it means to provide a button, or a means of working the crossing on the spot."""

from collections.abc import Iterator

from extractor.facts.names import BARRIERS, BUTTON, ROAD, SIGNAL, TRAIN
from extractor.facts.rules import Rule
from extractor.requirements.reading.tree import Duty

_BUTTONS = {
    "“lower” button": Rule(
        form="response", trigger=(BUTTON.lower,), given=(ROAD.open,), effect=BARRIERS.closing, pace="eventually"
    ),
    "“raise” button": Rule(
        form="response",
        trigger=(BUTTON.raise_,),
        given=(BARRIERS.lowered, TRAIN.clear, ~SIGNAL.clear),
        effect=BARRIERS.opening,
        pace="promptly",
    ),
    "“crossing clear” button": Rule(
        form="response",
        trigger=(BUTTON.crossing_clear,),
        given=(BARRIERS.lowered, TRAIN.approaching),
        effect=SIGNAL.clear,
        pace="eventually",
    ),
    "“stop” button": Rule(form="response", trigger=(BUTTON.stop,), given=(BARRIERS.moving,), effect=~BARRIERS.moving),
}
LOCAL = (
    Rule(form="response", trigger=(BUTTON.local_lower,), effect=BARRIERS.closing, pace="eventually"),
    Rule(
        form="response",
        trigger=(BUTTON.local_raise,),
        given=(BARRIERS.lowered, TRAIN.clear),
        effect=BARRIERS.opening,
        pace="promptly",
    ),
)


def control_rules(duty: Duty) -> Iterator[Rule]:
    """The rules for the controls that a duty provides."""
    if duty.negated or duty.conditions or not duty.action:
        return
    names = {thing.name for thing in duty.provides}
    by_hand = "facility" in names and "crossing" in duty.nouns and not duty.nouns.isdisjoint(("operate", "manual"))
    possible = "locally" in duty.manners and duty.action.change.startswith("be possible")
    if (by_hand or possible or "local control unit" in names) and "barrier" in duty.nouns:
        yield from LOCAL
    yield from (rule for button, rule in _BUTTONS.items() if button in names)
