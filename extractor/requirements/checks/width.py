"""The rules are as wide as the words: each part of a behaviour changes its rules, or is named as not modelled."""

from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from extractor.facts.fact import Fact
from extractor.facts.names import TRAIN
from extractor.facts.rules import QUIET_HOURS, Rule
from extractor.requirements.behaviour.conditions import all_under, covering, not_modelled
from extractor.requirements.behaviour.forms import Earlier, is_circular, other_manners, rules_of_duty
from extractor.requirements.context.happenings import denied
from extractor.requirements.context.records import Condition, Duty, Event
from extractor.requirements.english.amounts import amount_words
from extractor.requirements.english.events import condition_words, event_words
from extractor.requirements.knowledge import Knowledge, knowledge_of
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import CLOCK

_Variants = tuple[str, list[Duty]]  # a part in words, and the duty with that part changed in each way


def beyond_the_rules(duties: Sequence[Duty], rules: Rulebook, earlier: Earlier) -> str | None:
    """Why an obligation's rules say less than its words, if they do."""

    def rules_of(duty: Duty) -> list[Rule]:
        return rules_of_duty(duty, rules, earlier)

    reasons = [
        _not_expressed(duty, bool(rules_of(duty)), rules) or _idle_part(duty, rules, rules_of) for duty in duties
    ]
    if any(map(rules_of, duties)):
        measures = (duty.measure for duty in duties if duty.measure and duty.measure.parameter != QUIET_HOURS)
        reasons += [f"No monitor covers “{amount_words(one.amount)}”, which is for a survey." for one in measures]
    return next(filter(None, reasons), None)


def _quoted(condition: Condition, rules: Rulebook) -> str:
    return f"“{condition_words([condition], rules)[0]}”"


def _not_expressed(duty: Duty, has_rules: bool, rules: Rulebook) -> str | None:
    """A part that the model has nothing for."""
    known, acts = knowledge_of(rules), bool(duty.time or duty.action)
    if duty.overrides:
        return f"The model cannot weigh “{duty.cites.text}” against the clause that it names."
    lacking = [
        one for one in not_modelled(duty, known) if acts or not all(getattr(p, "known", True) for p in one.parts)
    ]
    if lacking and (acts or duty.measure) and (duty.force != "may" or duty.measure):
        return f"The model has nothing for {' or '.join(dict.fromkeys(_quoted(one, rules) for one in lacking))}."
    if is_circular(duty):
        return "It makes a light depend on its own being out, so one of the two is misprinted or misread."
    if duty.time and not duty.time.parameter and not has_rules:
        return f"The model has no timing for “{amount_words(duty.time.amount)}” between these two events."
    if duty.measure and duty.measure.amount.unit == CLOCK and not has_rules:
        return f"The model has nothing that depends on “{amount_words(duty.measure.amount)}”."
    if not acts or duty.force not in ("shall", "should"):
        return None
    if duty.action and not duty.action.fact:
        return f"No log can show whether {event_words(duty.action, rules)}."
    if manners := other_manners(duty, known):
        return f"The model has nothing for “{known.said_as.get(min(manners), min(manners))}”."
    return None if has_rules else "No rule that a log could show follows from its words."


def _idle_part(duty: Duty, rules: Rulebook, rules_of: Callable[[Duty], list[Rule]]) -> str | None:
    """A part whose absence or denial makes no difference to the rules is one that nothing monitors."""
    own = rules_of(duty)
    if not own or duty.repeats:
        return None
    idle = (part for part, variants in parts_of(duty, rules) if all(rules_of(one) == own for one in variants))
    part = next(idle, None) or _told_apart(duty, rules)
    return part and f"No monitor covers {part}."


def parts_of(duty: Duty, rules: Rulebook) -> Iterator[_Variants]:
    """Each part of a behaviour's tree that should bear on its rules, with the duty as it would be otherwise."""
    known = knowledge_of(rules)
    yield from _conditions_of(duty, rules, known)
    for manner in (one for one in duty.manners if one != "immediately" and not covering(one, duty, known)):
        yield f"“{manner}”", [replace(duty, manners=tuple(other for other in duty.manners if other != manner))]
    if duty.follows:
        yield f"“after {event_words(duty.follows, rules)}”", [replace(duty, follows=None)]
    if duty.time and duty.time.amount.strict:
        amount = replace(duty.time.amount, strict=False)
        yield (
            f"the “{amount_words(duty.time.amount).partition(' than')[0]} than” of its time",
            [replace(duty, time=replace(duty.time, amount=amount))],
        )


def _conditions_of(duty: Duty, rules: Rulebook, known: Knowledge) -> Iterator[_Variants]:
    implied: set[Fact] = {*known.without_saying, *[TRAIN.clear] * (TRAIN.second in all_under(duty, "if"))}
    for condition in duty.conditions:
        if condition.marker == "when" and duty.time and duty.time.form == "after":
            continue  # a movement takes its time whatever began it
        others = tuple(other for other in duty.conditions if other is not condition)
        events = [part for part in condition.parts if isinstance(part, Event) and part.fact not in implied]
        if events:
            opposite = replace(condition, cases=tuple((denied(event),) for event in events))
            yield _quoted(condition, rules), [replace(duty, conditions=rest) for rest in (others, (*others, opposite))]


def _told_apart(duty: Duty, rules: Rulebook) -> str | None:
    """Two things that must both happen, and that a log shows as one: a treadle and a track circuit."""
    single = (one.parts[0] for one in duty.conditions if len(one.parts) == 1)
    events = [part for part in single if isinstance(part, Event) and part.fact]
    markers = {one.parts[0]: one.marker for one in duty.conditions}
    for at, event in enumerate(events):
        for other in events[:at]:
            if (
                other.fact == event.fact
                and other.name != event.name
                and {markers[event], markers[other]} <= {"when", "while", "if"}
            ):
                return f"both “{event_words(other, rules)}” and “{event_words(event, rules)}”, which a log shows as one"
    return None
