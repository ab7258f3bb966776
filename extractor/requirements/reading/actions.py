"""Finds whether a duty is about what happens, and so a step or a timing, or only describes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.facts.names import (
    AUTOMATIC_RAISING,
)
from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.clauses import Said
from extractor.requirements.reading.events import doing_of, happening, is_fault
from extractor.requirements.reading.happenings import Doing, Found
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.steps import own_conditions, step_of
from extractor.requirements.reading.things import Mention, mentions
from extractor.requirements.reading.timings import after_lasting, timings_of
from extractor.requirements.reading.tree import Duty, Event

# What happens to a crossing, which no Order can command.
_INPUTS = frozenset("button power fault platform obstacle detector red_lamps red_side red_indicator movement".split())


def actions_of(subjects: Sequence[Mention], said: Said, scene: Scene) -> tuple[list[Duty], list[Mention]]:
    """The duties of those subjects whose action is in the tables, and the subjects whose action is not."""
    duties: list[Duty] = []
    others = []
    before = replace(scene.paragraph)
    for subject in subjects:
        now, scene.paragraph = scene.paragraph, replace(before, actors=scene.paragraph.actors)
        action = _action(subject, said, scene)
        if action is None:
            others.append(subject)
            scene.paragraph = now
        else:
            duties += _duties(*action, replace(said, conditions=list(said.conditions)), scene)
            if scene.paragraph.last_event == before.last_event:
                scene.paragraph.last_event = now.last_event
    return duties, others


def _action(subject: Mention, said: Said, scene: Scene) -> tuple[Event, Doing] | None:
    predicate, words = said.predicate, scene.words
    figured = [part for part in (*said.parts, *subject.parts) if "amount" in part]
    if any(not _is_time(part, scene) for part in figured) or ("able" in predicate and not said.negated):
        return None
    doing, span = _doing(subject, said, scene, bool(figured)), words.span(predicate)
    subject = _actor(subject, said, scene)
    predicate = Phrase(0, 0) if "hinders" in predicate and "object" in predicate else predicate
    found = None if "closing" in predicate else happening(subject, predicate, doing, scene, False, span)
    if not found and (taught := scene.taught((subject.thing.span[0], span[1]), False)):
        scene.explained.append((subject.thing.span[0], span[1]))
        return Event(subject.thing, words.spelt([predicate]), fact=taught, span=span), doing
    if (
        not found
        or not _can_be_commanded(found.event)
        or _describes(found, predicate, doing, said, scene, bool(figured))
    ):
        return None
    words.unread += [its.span for its in found.left]
    scene.paragraph.actors = (subject, *scene.paragraph.actors)[:12]
    if found.event.negated:  # "shall fail to", "shall be prevented from"
        said.nots += 1
        return scene.happenings.denied(found.event), doing
    return found.event, doing


def _doing(subject: Mention, said: Said, scene: Scene, timed: bool) -> Doing:
    """The verb, or the one that a time implies: "the amber period shall last", "shall take 6 seconds to do so"."""
    plain = [part for part in said.parts if not part.roles.keys() & {"amount", "cites", "omits", "heading"}]
    doing, verb = replace(doing_of(said.predicate, scene, plain), negated=False), said.predicate.named("verb")
    if timed and verb in ("", "be") and "barrier" not in subject.key:
        said.parts = [replace(part, roles={**part.roles, "lasting": part.all("taking")}) for part in said.parts]
        return replace(doing, verb="on")
    if timed and verb in ("", "be", "move", "complete") and scene.paragraph.movement:
        return replace(doing, verb="rise" if "rais" in scene.paragraph.movement.fact.state else "lower")
    return doing


def _actor(subject: Mention, said: Said, scene: Scene) -> Mention:
    """Whose action it is: what is hindered, or the subject without a "no" that has been counted."""
    if "hinders" in said.predicate and "object" in said.predicate:
        hindered = mentions(said.predicate["object"], scene.words)[0]
        return scene.subjects[0] if hindered.pronoun else hindered
    which = subject.thing.which
    of_all = which == "no" or (subject.key == "barrier" and which in ("a", "any") and said.negated)
    return replace(subject, thing=replace(subject.thing, which="the")) if of_all else subject


def _can_be_commanded(event: Event) -> bool:
    fact = event.fact
    is_input = fact.signal == "mains" or fact == ~AUTOMATIC_RAISING.off or (fact.true and fact.signal in _INPUTS)
    return bool(fact) and not is_input and not is_fault(event)


def _describes(found: Found, predicate: Phrase, doing: Doing, said: Said, scene: Scene, timed: bool) -> bool:
    """Whether the words say what a thing is like or how it is worked, and not when."""
    if "object" in predicate and any(its.span == scene.words.span(predicate["object"]) for its in found.left):
        return True  # "shall show a red light" is not "shall show"
    placed = timed or said.conditions or said.negated or scene.paragraph.stepwise or scene.paragraph.case
    if found.left and not placed:
        return True  # "shall be worked from the signal box"
    has_object = any("object" in its and "prep" not in its for its in (predicate, *said.parts))
    return doing.verb == "show" and has_object and not (timed or any(its.is_known for its in said.conditions))


def _is_time(part: Phrase, scene: Scene) -> bool:
    units = (scene.words.lexicon.units[leaf.name].unit for leaf in part["amount"].leaves if leaf.kind == "UNIT")
    return "capacity" not in part and next(units, "") == "s"


def _duties(action: Event, doing: Doing, said: Said, scene: Scene) -> Iterator[Duty]:
    if delayed := after_lasting(action, said, scene):
        yield delayed
        return
    keeps = "keep" in doing.aspects or doing.verb == "continue" or "always" in said.manners
    keeps = keeps and "cause" not in said.predicate  # "pressing the button will continue to close the crossing"
    if "hinders" in said.predicate:
        said.nots, keeps = said.nots + 1, said.negated
    times = [part for part in said.parts if "amount" in part and "astray" not in part]
    yield from timings_of(action, doing, said, times, scene)
    lasting = bool(times) and all("lasting" in part and "end" not in part for part in times)
    if not times or (lasting and not said.negated) or _is_prompted(action, doing, said, times):
        step = step_of(action, said, scene, keeps and not lasting, lasting)
        yield from [step] if not lasting or step.conditions else ()
        yield from _omissions(step, action, said, scene)


def _is_prompted(action: Event, doing: Doing, said: Said, times: Sequence[Phrase]) -> bool:
    """ "When X, the barriers shall fall in 8 seconds" orders the fall, as well as timing it."""
    travels = not any(part.roles.keys() & {"start", "end", "later", "lasting", "taking"} for part in times)
    moves = action.fact.true and "barrier" in action.fact.signal and "start" not in doing.aspects
    return travels and moves and bool(own_conditions(said))


def _omissions(step: Duty, action: Event, said: Said, scene: Scene) -> Iterator[Duty]:
    """ "omitting the amber lights" forbids them in the same case."""
    for omitted in (m for part in said.parts if "omits" in part for m in mentions(part["omits"], scene.words)):
        lights = replace(omitted, thing=replace(omitted.thing, which="the"))
        found = scene.happenings.find(lights, Doing("show"), False, action.span)
        if found and not found.left:
            yield replace(step, action=found.event, negated=True, keeps=False, manners=())
        else:
            scene.words.unread.append(omitted.thing.span)
