"""What a paragraph has said so far, and what each duty adds to that."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from extractor.facts.names import AMBER, DRIVER_LIGHT, FAULTS, INDICATOR, STARTS, TRAIN
from extractor.requirements.context.happenings import Happenings
from extractor.requirements.context.records import Case, Condition, Duty, Event, Time
from extractor.requirements.tree.records import NO_WORDS, Thing, Words

_REMEMBERED = 6  # duties that a "they" or "the line" can look back over


class Paragraph(Struct, frozen=True):
    """What earlier duties leave for "they", "then", "such a failure", "to do so" and "in that case" to mean."""

    nouns: frozenset[str] = frozenset()
    subjects: tuple[tuple[Thing, ...], ...] = ()  # of each duty, the latest first
    objects: tuple[Thing, ...] = ()  # of the last duty
    mentioned: tuple[Thing, ...] = ()
    paired: bool = False  # the last two subjects were in one sentence
    ends_together: bool = False  # the last two duties last until the same thing
    last_step: Duty | None = None
    last_event: Event | None = None  # in which the last step ends
    movement: Event | None = None
    position: str = ""  # in which the barriers were last said to be
    starts: tuple[Condition, ...] = ()  # what sets the sequence off
    case: tuple[Condition, ...] = ()  # the fault, or the second train, that is being answered
    fault: tuple[Case, ...] = ()
    indication: Event | None = None
    trains: Words = NO_WORDS  # which trains it is about: "for trains approaching from the north"
    stepwise: bool = False  # its items are said to be a sequence
    under_way: bool = False  # the sequence has gone beyond its first steps
    same_clause: bool = False  # the last duty was in the clause that is being read
    same_sentence: bool = False


def is_fault(part: Event | Time) -> bool:
    """Whether a part of a condition is something gone wrong."""
    if isinstance(part, Time):
        of_barriers = bool(part.start and ("barrier" in part.start.fact.signal or part.parameter == "alarm.delay"))
        return part.form == "overdue" or (part.form == "lasting" and of_barriers)
    return part.fact in FAULTS or (part.fact == ~DRIVER_LIGHT.on and part.negated)


def with_things(
    paragraph: Paragraph, subjects: Sequence[Thing], objects: Sequence[Thing], others: Sequence[Thing]
) -> Paragraph:
    """The paragraph once a duty has spoken of some things."""
    named = tuple(thing for thing in subjects if thing.name)
    earlier = paragraph.subjects if paragraph.subjects[:1] != (named,) else paragraph.subjects[1:]
    mentioned = (*(thing for thing in (*objects, *others) if thing.name), *paragraph.mentioned)
    return replace(
        paragraph,
        subjects=((named, *earlier) if named else earlier)[:_REMEMBERED],
        objects=tuple(thing for thing in objects if thing.name),
        mentioned=mentioned[:_REMEMBERED],
        paired=paragraph.same_sentence if named and paragraph.subjects[:1] != (named,) else paragraph.paired,
        same_clause=True,
        same_sentence=True,
    )


def with_duty(paragraph: Paragraph, duty: Duty, happenings: Happenings) -> Paragraph:
    """The paragraph once it has an action."""
    if duty.action is None or duty.description:
        return paragraph
    if duty.time and duty.time.form == "after":
        return _with_time(paragraph, duty, duty.action, happenings)
    return _with_step(_with_case(paragraph, duty), duty, duty.action, happenings)


def _with_time(paragraph: Paragraph, duty: Duty, end: Event, happenings: Happenings) -> Paragraph:
    known = happenings.knowledge
    if end.fact == TRAIN.arrived:
        return paragraph
    if end.fact in known.ends_in:
        last = happenings.of_fact(known.ends_in[end.fact])
        return replace(paragraph, last_event=last, movement=end, last_step=duty, under_way=True)
    movement = happenings.of_fact(known.begins_with[end.fact]) if end.fact in known.begins_with else paragraph.movement
    start = duty.time.start if duty.time else None
    times_the_last = bool(start and paragraph.last_step and paragraph.last_step.action) and (
        end.fact in known.begins_with or (start is not None and start.fact == ~end.fact)
    )
    last_step = paragraph.last_step if times_the_last else duty
    return replace(paragraph, last_event=end, movement=movement, last_step=last_step, under_way=True)


def _with_case(paragraph: Paragraph, duty: Duty) -> Paragraph:
    """Note what a later "in that case" or "such a failure" will mean."""
    if case := [condition for condition in duty.conditions if condition.marker == "if"]:
        faults = [one for one in case if all(isinstance(part, Event) and is_fault(part) for part in one.parts)]
        meanwhile = (condition for condition in duty.conditions if condition.marker == "while")
        return replace(paragraph, case=(*case, *meanwhile), fault=faults[0].cases if faults else paragraph.fault)
    return replace(paragraph, case=()) if any(one.marker == "when" for one in duty.conditions) else paragraph


def _with_step(paragraph: Paragraph, duty: Duty, action: Event, happenings: Happenings) -> Paragraph:
    """Note what a later "then", "to do so" or "that indication" will mean."""
    known = happenings.knowledge
    events = {one.marker: part for one in duty.conditions for part in one.parts if isinstance(part, Event)}
    if action.fact == INDICATOR.on:
        return replace(paragraph, indication=events.get("while"))
    if duty.force == "may":
        return paragraph
    starts = "when" in events and events["when"].fact in STARTS
    if starts or (action.fact in known.first_steps and "when" in events and not paragraph.starts):
        paragraph = replace(paragraph, starts=tuple(one for one in duty.conditions if one.marker != "until"))
    if action.fact in known.ends_in:
        paragraph = replace(paragraph, movement=action)
    if action.fact in known.begins_with:
        paragraph = replace(paragraph, position=action.fact.state)
    if "until" in events:
        before = paragraph.last_step.conditions if paragraph.last_step else ()
        together = any(one.marker == "until" and one in before for one in duty.conditions)
        return replace(paragraph, last_event=events["until"], last_step=duty, ends_together=together, under_way=True)
    if duty.negated or duty.keeps or (starts and not paragraph.stepwise and action.fact in known.ends_in):
        return paragraph
    paragraph = replace(paragraph, last_step=duty, ends_together=False)
    if action.fact in known.alongside:
        return paragraph
    ends = {AMBER.on: ~AMBER.on, **known.ends_in}.get(action.fact)
    under_way = paragraph.under_way or action.fact not in known.first_steps
    return replace(paragraph, last_event=happenings.of_fact(ends) if ends else action, under_way=under_way)
