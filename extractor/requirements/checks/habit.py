"""Nothing comes from habit. The context supplies only what words call for, and this names where they defy the usual."""

from collections.abc import Iterator, Sequence

from extractor.facts.words import in_words
from extractor.requirements.behaviour.conditions import all_under
from extractor.requirements.behaviour.controls import control_for
from extractor.requirements.context.records import Duty
from extractor.requirements.english.events import event_words
from extractor.requirements.knowledge import knowledge_of
from extractor.requirements.rulebook import Rulebook


def against_habit(duties: Sequence[Duty], rules: Rulebook) -> Iterator[str]:
    """A sentence for each button that is not for what its name says, or is for something that no rule can express."""
    known = knowledge_of(rules)
    for button in (button for duty in duties for button in duty.buttons):
        if not button.purpose or not button.purpose.known:
            continue
        control, purpose = control_for(button, known), event_words(button.purpose, rules)
        if control is None:
            yield f"The model has no control by which {purpose}."
        elif control.button and control.button != str(button.fact):
            yield f"With {in_words(button.fact)}, {purpose}. That is not what its name says, so it may be a misprint."
    for duty in duties:  # what "can" be done with a button is a facility, where any other "may" only allows
        if duty.force == "may" and duty.action and not set(known.buttons.values()).isdisjoint(all_under(duty, "when")):
            yield "What it says can be done with a button must be possible, and no rule tests any of that."
