"""Finds whether a statement is about what happens, and so a step or a timing, or only describes."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from extractor.facts.names import INDICATOR
from extractor.requirements.context.conditions import are_settings, is_known
from extractor.requirements.context.events import doing_of, happening, taught
from extractor.requirements.context.happenings import Doing, Found, denied
from extractor.requirements.context.paragraph import is_fault
from extractor.requirements.context.records import Duty, Event, Stated
from extractor.requirements.context.setting import Setting
from extractor.requirements.context.steps import Step, duty_of, own_conditions
from extractor.requirements.context.timings import after_lasting, timings_of
from extractor.requirements.tree.records import Predicate, Statement, Thing, Words, places_of


def may_be_an_action(statement: Statement) -> bool:
    """Whether a statement's form lets it say what is to happen. What is only to be possible does not."""
    predicate = statement.predicate
    only = any(manner.key == "only" for manner in predicate.manners) or any(one.only for one in statement.provisos)
    limited = predicate.negated or only
    return statement.traits.isdisjoint(("figured", "closed", "choice")) and ("able" not in statement.traits or limited)


def action_of(thing: Thing, statement: Statement, setting: Setting) -> Event | None:
    """What a statement commands of one subject, if the tables have it."""
    if thing.which == "no" and statement.subjects[0].which != "no":
        return None  # "the lights but no sounder" says two things
    predicate = _with_its_verb(thing, statement.predicate, setting)
    doing = replace(doing_of(predicate), negated=False)
    of_all = thing.which == "no" or (
        thing.key in setting.knowledge.movers and thing.which in ("a", "any") and predicate.negated
    )
    found = happening(replace(thing, which="the") if of_all else thing, predicate, doing, setting, False)
    if not found:
        whole = statement.describes
        own = replace(
            whole,
            text=" ".join(words.text for words in (thing.words, whole) if words.text not in whole.text) or whole.text,
        )
        fact = taught(own, setting, False) if not statement.provisos else taught(thing.words, setting, False)
        return Event(thing.words.text, "operate", whole.gist, fact=fact, places=whole.places) if fact else None
    event = found.event
    can_be_commanded = event.fact not in setting.knowledge.inputs and not is_fault(event) and event.change != "be"
    return event if can_be_commanded and not _describes(found, statement, setting) else None


def _with_its_verb(thing: Thing, predicate: Predicate, setting: Setting) -> Predicate:
    """The verb that a time implies: "the amber period shall last", "shall take 6 seconds to do so"."""
    verb, movement = predicate.verb, setting.paragraph.movement
    if predicate.times and verb in ("", "be") and thing.name not in setting.knowledge.movers:
        times = tuple(replace(one, form="lasting") if one.form == "taking" else one for one in predicate.times)
        return replace(predicate, verb="on", times=times)
    if predicate.times and verb in ("", "be", "move", "complete") and movement:
        return replace(predicate, verb=movement.change.rpartition(" ")[2])
    return predicate


def _describes(found: Found, statement: Statement, setting: Setting) -> bool:
    """Whether the words say what a thing is like or how it is worked, and not when."""
    predicate, paragraph = statement.predicate, setting.paragraph
    if predicate.objects and predicate.acted_on in found.left:
        return True  # "shall show a red light" is not "shall show"
    placed = predicate.times or statement.provisos or predicate.negated or paragraph.stepwise or paragraph.case
    is_a_movement = found.event.subject.removeprefix("the ") in setting.knowledge.travellers
    if (found.left or not (found.event.fact or is_a_movement)) and not placed:
        return True  # "shall be worked from the signal box"
    manners = {manner.key for manner in predicate.manners}
    if manners & {"manually", "locally", "locally or manually"} and "only" not in manners and not placed:
        return True  # "shall be operated by hand"
    has_object = predicate.objects or any(part.role == "object" for part in predicate.parts)
    own_state = all(not clause.subjects for one in statement.provisos for case in one.cases for clause in case)
    return (
        predicate.verb in setting.knowledge.verbs.showing
        and bool(has_object)
        and own_state
        and not (predicate.times or (paragraph.case and paragraph.same_clause))
    )


def duties_of(
    thing: Thing, action: Event, statement: Statement, stated: tuple[Stated, ...], setting: Setting
) -> list[Duty]:
    """The step, and the times, that a statement makes of one subject's action."""
    predicate = _with_its_verb(thing, statement.predicate, setting)
    keeps = ("keep" in predicate.aspects or predicate.verb == "continue") and "caused" not in statement.traits
    manners = list(predicate.manners)
    prompt = [one for one in statement.provisos if one.prompt and one.words.places and not one.several]
    manners += [Words(key="immediately")] * (bool(prompt) and not predicate.negated and not keeps)
    step = Step(
        denied(action) if action.negated else action,  # "shall fail to"
        statement.force,
        predicate.negated != action.negated,
        keeps,
        tuple(manners),
        stated,
        statement.places,
    )
    duties = [_with_citations(duty, predicate) for duty in _steps_and_times(step, predicate, setting)]
    if statement.joint == "or" and keeps:  # "shall fall, or remain lowered"
        duties = [replace(duty, already=True) for duty in duties]
    return duties


def _steps_and_times(step: Step, predicate: Predicate, setting: Setting) -> Iterator[Duty]:
    if delayed := after_lasting(step, predicate, setting):
        yield delayed
        return
    times = predicate.times
    lasting = bool(times) and all(timing.form == "lasting" and not timing.end for timing in times)
    if not times or (lasting and not step.forbids) or _is_prompted(step, predicate, setting):
        for one in _each_case(replace(step, keeps=step.keeps and not lasting), setting):
            reaches = "end" in predicate.aspects or ("reach" in predicate.aspects and not step.stated)
            duty = duty_of(one, setting, timed=lasting, reaches=reaches and not times)
            yield from [duty] if not lasting or duty.conditions else ()
            yield from _omissions(duty, predicate, setting)
    timed = list(timings_of(step, predicate, setting))
    yield from timed
    if times and not timed and not lasting:
        yield Duty(step.force, step.action, places=step.places)


def _each_case(step: Step, setting: Setting) -> Iterator[Step]:
    """ "The indicators shall show when A and when B" calls for one indication of each, and "if A or if B" an answer."""
    listed = next((one for one in step.stated if one.several and not (step.forbids or one.only)), None)
    if listed and step.action.fact != INDICATOR.on and not any(map(is_fault, listed.parts)):
        listed = None
    ways = (one for one in step.stated if one.marker == "while" and not one.only and len(one.cases) > 1)
    listed = listed or next((one for one in ways if are_settings(one.cases, setting)), None)
    if not listed:
        yield step
        return
    for case in listed.cases:
        yield replace(
            step, stated=tuple(replace(one, cases=(case,), text="") if one is listed else one for one in step.stated)
        )


def _is_prompted(step: Step, predicate: Predicate, setting: Setting) -> bool:
    """ "When X, the barriers shall fall in 8 seconds" orders the fall, as well as timing it."""
    travels = all(one.form in ("other", "limit") and not (one.start or one.end) for one in predicate.times)
    known, fact = setting.knowledge, step.action.fact
    moves = (fact in known.ends_in or fact in known.begins_with) and "start" not in predicate.aspects
    own: Sequence[Stated] = own_conditions(step, setting)[0]
    return travels and moves and (any(map(is_known, own)) or "then" in step.names)


def _omissions(duty: Duty, predicate: Predicate, setting: Setting) -> Iterator[Duty]:
    """ "omitting the amber lights" forbids them in the same case."""
    for part in (part for part in predicate.parts if part.role == "omits"):
        found = [
            setting.happenings.find(replace(one, which="the"), Doing("show"), False, frozenset()) for one in part.things
        ]
        for one in filter(None, found if all(one and not one.left for one in found) else ()):
            omitted = replace(one.event, places=part.words.places)
            yield replace(duty, action=omitted, negated=True, keeps=False, continues=False, manners=(), follows=None)


def _with_citations(duty: Duty, predicate: Predicate) -> Duty:
    """ "shall operate as in paragraph 9" takes that clause's rules. "shall be started, as in" only points to it."""
    cited = [part for part in predicate.parts if part.role in ("cites", "override", "heading")]
    if not cited:
        return duty
    text, gist = (" ".join(getattr(part.words, field) for part in cited) for field in ("text", "gist"))
    return replace(
        duty,
        cites=Words(text, gist, gist, places_of(tuple(part.words for part in cited))),
        repeats=any(part.role == "cites" for part in cited) and not predicate.passive,
        overrides=any(part.role == "override" for part in cited),
    )
