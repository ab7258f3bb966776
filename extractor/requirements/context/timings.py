"""A duty with a time: the events at its two ends."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from extractor.facts.fact import Fact
from extractor.facts.names import AMBER, BARRIERS, RED, ROAD, TRAIN, WARNING
from extractor.facts.rules import RESPONSE_TIME
from extractor.requirements.context.conditions import again, is_a_start, is_known, settled
from extractor.requirements.context.events import moment_of
from extractor.requirements.context.naming import named_time
from extractor.requirements.context.records import Duty, Event, Stated, Time
from extractor.requirements.context.setting import Setting
from extractor.requirements.context.steps import Step, duty_of, own_conditions
from extractor.requirements.tree.records import SOON, Predicate, Statement, Timing, places_of

# A time says how soon, so these add nothing to it.
_OUTDONE = ("immediately", "then", "also")


class _Ends(Struct, frozen=True):
    """The events at the two ends of a time, and the conditions that are then left over."""

    start: Event | Time | None
    end: Event | None
    left: list[Stated]


def after_lasting(step: Step, predicate: Predicate, setting: Setting) -> Duty | None:
    """ "When the red lights have shown for 5 seconds" times the action from their first showing."""
    own, opening = own_conditions(step, setting)
    markers = ("until", "before") if step.forbids else ("when", "after")  # "shall not start until" is the same wait
    waits = [one for one in own if one.marker in markers and len(one.parts) == 1]
    time = waits[-1].parts[0] if waits else None
    if not isinstance(time, Time) or time.form != "lasting" or not time.start or time.start.fact.state != "on":
        return None
    if predicate.times or (step.forbids and time.amount.high is not None):
        return None
    amount = replace(time.amount, low=time.amount.figure, nominal=None) if step.forbids else time.amount
    starts = {**setting.knowledge.begins_with, BARRIERS.moving: BARRIERS.lowering}
    end = setting.happenings.in_place_of(step.action, starts.get(step.action.fact, step.action.fact))
    step = step.without(*_OUTDONE)
    return Duty(
        step.force,
        end,
        manners=tuple(sorted(step.names)),
        time=named_time(Time(amount, time.start, end, places=time.places), setting.rules),
        conditions=settled([one for one in own if one is not waits[-1]], setting, False, False),
        places=step.places | opening | waits[-1].places | places_of(step.manners),
    )


def timings_of(step: Step, predicate: Predicate, setting: Setting) -> Iterator[Duty]:
    """A duty for each time that goes with an action. A time whose ends cannot be found gives none."""
    begins_with = setting.knowledge.begins_with
    for timing in predicate.times:
        # In "4 seconds later they shall take 6 seconds to fall", the first time runs to the start of the fall.
        sets_out = timing.form == "later" and any(other.form == "taking" for other in predicate.times)
        fact = step.action.fact
        action = (
            setting.happenings.in_place_of(step.action, begins_with[fact])
            if sets_out and fact in begins_with
            else step.action
        )
        yield from _timed(replace(step, action=action, forbids=False), predicate, timing, setting)


def _timed(step: Step, predicate: Predicate, timing: Timing, setting: Setting) -> Iterator[Duty]:
    """A time between two events, one of which is the duty's action; or else a deadline for a step."""
    if timing.form == "until" and "keep" in predicate.aspects:  # "shall stay raised until 4 seconds after"
        step = replace(step, action=_ending(step.action, setting) or step.action)
    ends = _ends(step, predicate, timing, setting)
    start, end = ends.start, ends.end
    time = Time(timing.amount, start, end, places=timing.places) if isinstance(start, Event) and end else None
    time = time and named_time(time, setting.rules)
    if timing.form == "limit" and not (timing.start or timing.end) and not (time and time.parameter):
        due = duty_of(replace(step, keeps=False), setting, timed=True)
        if due.conditions:
            deadline = Time(
                timing.amount, None, step.action, "deadline", RESPONSE_TIME, "response", places=timing.places
            )
            yield replace(due, time=deadline)
            return
    if time is None or end is None:
        return
    own, opening = own_conditions(step, setting)
    left = [one for one in ends.left if timing.form != "lasting" or one.marker not in ("when", "after")]
    last = setting.paragraph.last_step if setting.paragraph.same_sentence else None
    spent = [
        one
        for one in left
        if last and any(one.span == earlier.span and earlier.marker == "when" for earlier in last.conditions)
    ]
    left = [one for one in left if one not in spent]  # the step that this times has them
    step = step.without(*_OUTDONE, *((*SOON, "together") if timing.form == "taking" else ()))
    conditions = settled(left, setting, False, False, step.action.fact)
    used = tuple(one for one in own if one not in ends.left and start in one.parts)
    places = step.places | opening | places_of((used, step.manners, tuple(spent)))
    yield Duty(step.force, end, manners=tuple(sorted(step.names)), time=time, conditions=conditions, places=places)


def _ends(step: Step, predicate: Predicate, timing: Timing, setting: Setting) -> _Ends:
    known, of_fact, action = setting.knowledge, setting.happenings.of_fact, step.action
    sets_out = action.fact in known.ends_in and "start" not in predicate.aspects
    moving = known.begins_with.get(action.fact) or (action.fact if sets_out else None)
    own = own_conditions(step, setting)[0]
    ends = _stated(step, timing, moving, own, setting) or _implied(step, timing, moving, own, setting)
    start, end = ends.start, ends.end
    if isinstance(start, Event) and start.fact == BARRIERS.moving and moving:  # "after they begin to move"
        start = of_fact(moving, start.places)
    if isinstance(start, Event) and end and start.fact == end.fact and end.fact in known.ends_in:
        end = of_fact(known.ends_in[end.fact], end.places)  # "shall fall within 10 seconds of starting to"
    if end and end.fact == BARRIERS.moving and isinstance(start, Event) and start.fact == RED.on:
        end = of_fact(BARRIERS.lowering, end.places)
    return _Ends(start, end, ends.left)


def _stated(step: Step, timing: Timing, moving: Fact | None, own: list[Stated], setting: Setting) -> _Ends | None:
    """The ends that the words give, or that the action has in itself."""
    action, known, happenings = step.action, setting.knowledge, setting.happenings
    if timing.start or timing.end:
        inner = replace(setting, nearby=())
        start, end = (moment_of(one, inner) if one else action for one in (timing.start, timing.end))
        if timing.start and timing.end and action.fact == ROAD.open:
            end = replace(end, places=end.places | action.places)
        return _Ends(start, end, own)
    if timing.form == "lasting" and not (moving and action.fact in known.ends_in):
        return _Ends(action, _ending(action, setting), own)
    if moving and timing.form != "later":
        return _Ends(happenings.of_fact(moving), happenings.in_place_of(action, known.ends_in[moving]), own)
    return None


def _implied(step: Step, timing: Timing, moving: Fact | None, own: list[Stated], setting: Setting) -> _Ends:
    """A time with no start of its own runs from the movement's, from its trigger, or from the step before."""
    paragraph, of_fact, later = setting.paragraph, setting.happenings.of_fact, timing.form == "later"
    arrives = step.action.fact in setting.knowledge.begins_with
    started = of_fact(moving) if moving and paragraph.movement and arrives else None
    single = (one for one in own if one.marker in ("when", "after") and len(one.parts) == 1)
    triggers = [one for one in single if is_known(one) or not (one.fronted and paragraph.last_event)][-1:]
    trigger = triggers[0].parts[0] if triggers else None
    before = paragraph.last_event if later or not own else None
    start = next(filter(None, (started, trigger, before) if later else (trigger, started, before)), None)
    if isinstance(start, Event) and start.fact == step.action.fact == ~AMBER.on:  # "3 seconds later they shall go out"
        start = of_fact(AMBER.on)
    if start is None and later:
        opening = [one.parts for one in (*step.stated, *again(paragraph.starts)) if is_a_start(one)]
        start = (
            opening[0][0]
            if opening and len({part.fact for part in opening[0] if isinstance(part, Event)}) == 1
            else None
        )
    return _Ends(start, step.action, [one for one in own if one not in triggers or start is not trigger])


def _ending(action: Event, setting: Setting) -> Event | None:
    """What ends a state: a light's going out, or a barrier's starting to move."""
    ends = setting.knowledge.ended_by.get(action.fact)
    return setting.happenings.in_place_of(action, ends) if ends else None


def interval_of(statement: Statement, stated: tuple[Stated, ...], setting: Setting) -> Duty:
    """ "27 seconds shall elapse between ..." and "a further 2 seconds may be added"."""
    predicate, of_fact = statement.predicate, setting.happenings.of_fact
    step = Step(Event(), statement.force, False, False, predicate.manners, stated).without(*_OUTDONE, "always")
    own, opening = own_conditions(step, setting)
    places = statement.places | predicate.places | opening | step.places
    if not predicate.times:
        return Duty(statement.force, description=statement.describes)
    (timing,) = predicate.times
    if statement.form == "allowance":
        conditions = (*(() if own else setting.paragraph.case), *settled(own, setting, False, False))
        overdue = any(
            getattr(part, "parameter", "") == "barrier.raise_timeout" for one in conditions for part in one.parts
        )
        parameter = "barrier.raise_allowance" if overdue and statement.force == "may" else None
        time = Time(timing.amount, None, None, "allowance", parameter, "allowance")
        return Duty(statement.force, time=time, conditions=conditions, description=statement.describes)
    end = moment_of(timing.end, setting) if timing.end else of_fact(TRAIN.arrived)
    is_open = "open" in statement.traits  # a bare "delay before the barriers start to fall" runs from the step before
    start = moment_of(timing.start, setting) if timing.start else of_fact(RED.on if is_open else WARNING.on)
    if not timing.start and end.fact != (BARRIERS.lowering if is_open else TRAIN.arrived):
        end = Event(change=timing.end.words.text if timing.end else "", span=end.span)
    time = named_time(Time(timing.amount, start, end, unsure=is_open), setting.rules)
    return Duty(statement.force, end, time=time, conditions=settled(own, setting, False, False), places=places)
