"""The key of a duty: equal for two duties only if they require the same, however they are worded."""

from extractor.requirements.context.records import Condition, Duty, Event, Time
from extractor.requirements.english.amounts import amount_words
from extractor.requirements.knowledge import Knowledge
from extractor.requirements.tree.records import Measure

# What these mean is in the conditions, and in whether the duty keeps something so.
_SPENT_MANNERS = frozenset({"then", "also", "always", "already", "at any time"})


def key_of(duty: Duty, known: Knowledge) -> str:
    """A duty's key. That of a description is its words, apart from listed synonyms."""
    if duty.description:
        allowance = amount_words(duty.time.amount) if duty.time else ""
        return f"{duty.description.gist} {allowance}".strip()
    parts = (
        duty.force,
        "not" * duty.negated,
        "keep" * duty.keeps,
        _event_key(duty.action, known) if duty.action else "",
        _time_key(duty.time, known) if duty.time else "",
        _measure_key(duty.measure) if duty.measure else "",
        *(manner for manner in duty.manners if manner not in _SPENT_MANNERS and not _is_idle(manner, duty, known)),
        f"following {_event_key(duty.follows, known)}" if duty.follows else "",
        *sorted(_condition_key(condition, known) for condition in duty.conditions),
        duty.cites.gist,
    )
    return " ".join(filter(None, parts))


def _is_idle(manner: str, duty: Duty, known: Knowledge) -> bool:
    """Whatever starts the sequence starts its first steps at the same time."""
    return manner == "together" and duty.action is not None and duty.action.fact in known.first_steps


def _condition_key(condition: Condition, known: Knowledge) -> str:
    cases = (
        " and ".join(
            sorted(_event_key(part, known) if isinstance(part, Event) else _time_key(part, known) for part in case)
        )
        for case in condition.cases
    )
    return f"{condition.marker} {' or '.join(sorted(cases))}"


def _event_key(event: Event, known: Knowledge) -> str:
    name = f"{'not ' * event.negated}{event.name}"
    if event.fact.affirmed in known.switches:
        name = f"{'not ' * (not event.fact.true)}{event.fact.affirmed}"
    details = (words.key for words in (*event.of_subject, *event.details))
    after = f"after {_event_key(event.after, known)}" if event.after else ""
    return " ".join(
        filter(None, (name, amount_words(event.angle) if event.angle else "", *details, after, event.manner))
    )


def _time_key(time: Time, known: Knowledge) -> str:
    ends = (_event_key(event, known) for event in (time.start, time.end) if event)
    return f"{time.form} {amount_words(time.amount)} {' to '.join(ends)}"


def _measure_key(measure: Measure) -> str:
    limit = f"where {_measure_key(measure.limit)}" if measure.limit else ""
    return " ".join(filter(None, (measure.gist, amount_words(measure.amount), measure.place, limit)))
