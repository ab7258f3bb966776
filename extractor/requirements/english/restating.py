"""An obligation's `reads_as`: its own words if it describes anything, and a sentence for each modelled part."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from extractor.requirements.context.records import Duty
from extractor.requirements.english.duties import action_words, time_words, with_conditions
from extractor.requirements.english.keys import key_of
from extractor.requirements.english.measures import measure_words
from extractor.requirements.knowledge import knowledge_of
from extractor.requirements.rulebook import Rulebook


class Restated(NamedTuple):
    """A sentence, and the key that it is compared by."""

    sentence: str
    key: str


def restated(duties: Sequence[Duty], own_words: str, rules: Rulebook) -> tuple[Restated, ...]:
    """The sentences of one obligation. A measure that has no parameter is left in the quotation that holds it."""
    known = knowledge_of(rules)
    described = any(duty.description for duty in duties)
    quoted = [duty for duty in duties if duty.description or (described and _is_unnamed(duty))]
    sentences = [Restated(own_words, "; ".join(key_of(duty, known) for duty in quoted))] * bool(quoted)
    sentences += _sentences([duty for duty in duties if duty not in quoted], rules)
    keys: dict[str, dict[str, None]] = {}
    for sentence, key in sentences:  # a restatement may be the very words of its quotation
        keys.setdefault(sentence, {})[key] = None
    return tuple(Restated(sentence, "; ".join(own)) for sentence, own in keys.items())


def _is_unnamed(duty: Duty) -> bool:
    return duty.measure is not None and (not duty.measure.parameter or duty.measure.unsure)


def _sentences(duties: Sequence[Duty], rules: Rulebook) -> Iterator[Restated]:
    known, spent = knowledge_of(rules), None
    for duty, following in zip(duties, [*duties[1:], None], strict=False):
        key = key_of(duty, known)
        if duty is spent:
            continue
        if duty.measure:
            core = measure_words(duty, duty.measure, rules)
        elif duty.time and duty.time.form != "deadline":
            core = time_words(duty, duty.time, rules)
        elif duty.action and following and following.time and _lasts_for(duty, following):
            core, key, spent = (
                action_words(duty, duty.action, rules, following.time),
                f"{key}; {key_of(following, known)}",
                following,
            )
        elif duty.action:
            core = action_words(duty, duty.action, rules)
        else:
            continue
        yield Restated(with_conditions(core, duty, rules), key)


def _lasts_for(step: Duty, timed: Duty) -> bool:
    """Whether one duty says how long the light that another starts is to show."""
    time, action = timed.time, step.action
    if not (time and time.start and time.end and action) or time.form != "after" or step.negated:
        return False
    return time.start.fact == action.fact == ~time.end.fact and set(timed.conditions) <= set(step.conditions)
