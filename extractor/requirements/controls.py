"""What it means to provide a button, or a means of working the crossing on the spot."""

from collections.abc import Iterator

from extractor.model import Behaviour
from extractor.requirements.reading.tree import Duty

_BUTTONS = {
    "“lower” button": Behaviour(
        form="response", trigger=("button.lower",), given=("road.open",), effect="barriers.closing", pace="eventually"
    ),
    "“raise” button": Behaviour(
        form="response",
        trigger=("button.raise",),
        given=("barriers.lowered", "train.clear", "!signal.clear"),
        effect="barriers.opening",
        pace="promptly",
    ),
    "“crossing clear” button": Behaviour(
        form="response",
        trigger=("button.crossing_clear",),
        given=("barriers.lowered", "train.approaching"),
        effect="signal.clear",
        pace="eventually",
    ),
    "“stop” button": Behaviour(
        form="response", trigger=("button.stop",), given=("barriers.moving",), effect="!barriers.moving"
    ),
}
LOCAL = (
    Behaviour(form="response", trigger=("button.local_lower",), effect="barriers.closing", pace="eventually"),
    Behaviour(
        form="response",
        trigger=("button.local_raise",),
        given=("barriers.lowered", "train.clear"),
        effect="barriers.opening",
        pace="promptly",
    ),
)


def control_rules(duty: Duty) -> Iterator[Behaviour]:
    """The rules for the controls that a duty provides."""
    if duty.negated or duty.conditions or not duty.action:
        return
    names = {thing.name for thing in duty.provides}
    by_hand = "facility" in names and "crossing" in duty.nouns and not duty.nouns.isdisjoint(("operate", "manual"))
    possible = "locally" in duty.manners and duty.action.change.startswith("be possible")
    if (by_hand or possible or "local control unit" in names) and "barrier" in duty.nouns:
        yield from LOCAL
    yield from (rule for button, rule in _BUTTONS.items() if button in names)
