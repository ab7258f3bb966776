"""What it means to provide a button, or a means of working the crossing on the spot."""

from collections.abc import Iterator
from dataclasses import replace

from extractor.facts.fact import Fact
from extractor.facts.rules import Rule
from extractor.requirements.context.records import Button, Duty
from extractor.requirements.knowledge import Knowledge
from extractor.requirements.rule_files import Control


def control_rules(duty: Duty, known: Knowledge) -> Iterator[Rule]:
    """The rules for the controls that a duty provides. A button does what its clause says, whatever its name."""
    for button in duty.buttons:
        if control := control_for(button, known):
            yield replace(rule_of(control), trigger=(button.fact,))


def control_for(button: Button, known: Knowledge) -> Control | None:
    """The entry for a button's purpose, or for its name where its clause gives it no purpose."""
    if button.purpose:
        return next((control for control in known.controls if Fact.read(control.purpose) == button.purpose.fact), None)
    return next(
        (control for control in (*known.controls, *known.local_rules) if control.button == str(button.fact)), None
    )


def rule_of(control: Control) -> Rule:
    """What a control must do."""
    trigger, given = (Fact.read(control.button),), tuple(map(Fact.read, control.given))
    return Rule(form=control.form, effect=Fact.read(control.effect), trigger=trigger, given=given, pace=control.pace)
