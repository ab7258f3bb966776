"""An action or a time as a sentence, made from the settled tree alone."""

import re

from msgspec.structs import replace

from extractor.facts.names import BARRIERS, INDICATOR, TRAIN
from extractor.requirements.context.records import Condition, Duty, Event, Time
from extractor.requirements.english.amounts import amount_words
from extractor.requirements.english.events import (
    affirmed,
    beside_a_fault,
    condition_words,
    denies_a_fault,
    event_words,
    is_a_denial,
    is_understood,
    subject_words,
)
from extractor.requirements.knowledge import knowledge_of
from extractor.requirements.rulebook import Rulebook

_BEFORE_THE_VERB = ("then", "also", "immediately", "normally")


def with_conditions(core: str, duty: Duty, rules: Rulebook) -> str:
    """A duty's core with its conditions round it, as a sentence."""
    settings = [one for one in _under(duty, "while") if _is_a_setting(one, rules)]
    duty = replace(duty, conditions=tuple(one for one in duty.conditions if one not in settings))
    leading, trailing = _leading(duty, rules), _trailing(duty, rules)
    leading = [*condition_words([replace(one, marker="if") for one in settings], rules), *leading]
    if _is_as_soon_as(duty):
        leading = [re.sub(r"^when ", "as soon as ", clause) for clause in leading]
    text = ", ".join([*leading, core + "".join(trailing)])
    return text[:1].upper() + text[1:] + "."


def _is_a_setting(condition: Condition, rules: Rulebook) -> bool:
    settings = knowledge_of(rules).settings
    return all(isinstance(part, Event) and part.fact.affirmed in settings for part in condition.parts)


def _is_as_soon_as(duty: Duty) -> bool:
    """Whether a duty's "immediately" is better said of its one occasion."""
    occasions = _under(duty, "when")
    plain = (
        len(occasions) == 1 == len(occasions[0].cases)
        and is_understood(occasions[0])
        and not _trails(occasions[0], duty)
    )
    return "immediately" in duty.manners and plain


def _under(duty: Duty, *markers: str) -> list[Condition]:
    return [condition for condition in duty.conditions if condition.marker in markers]


def _has_a_manner(condition: Condition) -> bool:
    return any(isinstance(part, Event) and part.manner for part in condition.parts)


def _trails(condition: Condition, duty: Duty) -> bool:
    """Whether a condition reads better after the duty, though its kind usually stands before it."""
    if duty.action and duty.action.fact == INDICATOR.on:
        return True
    if condition.marker == "while" and is_a_denial(condition):
        return denies_a_fault(condition) or not _under(duty, "if", "when")
    after_a_fault = any(one.fronted for one in _under(duty, "if")) and condition.marker != "if"
    return _has_a_manner(condition) or (after_a_fault and not condition.fronted)


def _leading(duty: Duty, rules: Rulebook) -> list[str]:
    ifs, whiles, whens = (
        [one for one in _under(duty, *markers) if not _trails(one, duty)]
        for markers in (["if"], ["while"], ["when", "after"])
    )
    together = [one for one in whens if one.span and any(one.span == other.span for other in ifs)]
    ifs, whens = [*(replace(one, marker="if") for one in together), *ifs], [one for one in whens if one not in together]
    if ifs:
        *earlier, last = condition_words(ifs, rules)
        beside = " and ".join(dict.fromkeys(beside_a_fault(one, rules) for one in sorted(whiles, key=is_a_denial)))
        gap = ", " if len(ifs[-1].cases) > 1 else " "
        return [*earlier, f"{last}{gap}{beside}".strip(", "), *condition_words(whens, rules)]
    denials = [one for one in whiles if is_a_denial(one)]
    unless = condition_words([affirmed(denials)], rules, "unless") if denials else []
    states = condition_words([one for one in whiles if one not in denials], rules)
    occasions = condition_words(whens, rules)
    return (
        [*unless, f"{occasions[0]} {states[0]}"]
        if len(states) == 1 == len(occasions) and len(whens[0].cases) == 1
        else [*unless, *states, *occasions]
    )


def _trailing(duty: Duty, rules: Rulebook) -> list[str]:
    moved = [one for one in _under(duty, "if", "while", "when", "after") if _trails(one, duty)]
    denials = [one for one in moved if one.marker == "while" and is_a_denial(one)]
    provisos = [one for one in denials if denies_a_fault(one)]
    excepted = [one for one in denials if one not in provisos]
    lifting = _under(duty, "unless")
    indicated = "when" if duty.action and duty.action.fact == INDICATOR.on else ""
    words = condition_words([one for one in moved if one not in denials], rules, indicated)
    words += condition_words(_under(duty, "before", "until"), rules)
    words += condition_words([affirmed(excepted)], rules, "except while") if excepted else []
    if lifting and all(map(is_a_denial, lifting)):  # "not unless the barriers are not raised" is "not while they are"
        words += condition_words([affirmed(lifting)], rules)
    else:
        words += condition_words(lifting, rules, "only if" if _is_said_with_only(duty) else "")
    return [
        *(f" {clause}" for clause in words),
        *(f", {clause}" for clause in condition_words(provisos, rules, "provided that")),
    ]


def _is_said_with_only(duty: Duty) -> bool:
    """A ban that is lifted by something's not being so would have two "not"s, and one on going on would mislead."""
    lifting = _under(duty, "unless")
    return duty.negated and not all(map(is_a_denial, lifting)) and (duty.keeps or any(map(is_a_denial, lifting)))


def action_words(duty: Duty, action: Event, rules: Rulebook, lasting: Time | None = None) -> str:
    """What a duty commands, without its conditions. It may be `lasting` for a time that another duty gives."""
    change = "operate" if duty.repeats else action.change
    if duty.keeps:
        change = "be where they are" if action.fact == BARRIERS.stopped else change
        action = replace(action, details=()) if action.fact == BARRIERS.stopped else action
        if change.startswith("be ") and (duty.continues or action.fact.signal != "driver_light"):
            change = "remain " + change[3:]
        elif duty.continues:
            change = "continue to " + change.removeprefix("start to ")
    timing = f"for {amount_words(lasting.amount)}" if lasting else ""
    if duty.time and duty.time.form == "deadline":
        timing = amount_words(duty.time.amount).replace("at most", "within")
    return _commanded(duty, action, change, timing, rules)


def _commanded(duty: Duty, action: Event, change: str, timing: str, rules: Rulebook) -> str:
    said_as = knowledge_of(rules).said_as
    force = duty.force + " not" * (duty.negated and not _is_said_with_only(duty))
    force += f", after {event_words(duty.follows, rules, 'stands')}," if duty.follows else ""
    before = [manner for manner in _BEFORE_THE_VERB if manner in duty.manners]
    after = sorted((manner for manner in duty.manners if manner not in before), key=len)
    before = [manner for manner in before if manner != "immediately" or not _is_as_soon_as(duty)]
    last = ", and not before" * ("and not before" in after)
    done = "lowered" if "lower" in action.change else "raised"
    already = f"{'if' if duty.keeps else 'unless'} already {done}" * duty.already
    words = (
        *(words.text for words in action.details),
        *(said_as.get(one, one) for one in after if one != "and not before"),
    )
    return (
        " ".join(
            filter(None, (subject_words(action), force, *before, change, *words, timing, already, duty.cites.text))
        )
        + last
    )


def time_words(duty: Duty, time: Time, rules: Rulebook) -> str:
    """A time between two events, without the duty's conditions."""
    known, figure = knowledge_of(rules), amount_words(time.amount)
    start, end = time.start, time.end
    if start is None or end is None:
        return f"a further {figure} {duty.force} be added"
    if start.fact and known.ends_in.get(start.fact) == end.fact and start.subject == end.subject:
        position = end.change.removeprefix("be ")
        return _commanded(duty, end, f"take {figure} to reach the {position} position", "", rules)
    if start.fact and known.ended_by.get(start.fact) == end.fact and start.fact.state == "on":
        return _commanded(duty, start, start.change, f"for {figure}", rules)
    since = event_words(start, rules, "moment")
    if end.fact == TRAIN.arrived or not end.known or end.fact in known.inputs:
        until = event_words(end, rules, "moment")
        return f"{figure} {duty.force} elapse between the time when {since} and the time when {until}"
    figure = figure.replace("at most", "within").replace("at least", "no sooner than")
    change = f"start to {end.change}" if end.change.partition(" ")[0] in known.verbs.lasting else end.change
    return _commanded(duty, end, change, f"{figure} after {since}", rules)
