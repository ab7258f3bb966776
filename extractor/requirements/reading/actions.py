"""Duties about what happens: steps, holds, bans and timings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AMBER,
    AUDIBLE,
    AUTOMATIC_RAISING,
    BARRIERS,
    GREEN,
    INDICATOR,
    PEDESTRIAN_LIGHT,
    PICTURE,
    PLATFORM,
    RED,
    ROAD,
    SIGNAL,
    STARTS,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import RESPONSE_TIME
from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.amounts import negated, read_amount
from extractor.requirements.reading.clauses import Said
from extractor.requirements.reading.conditions import Stated, settled
from extractor.requirements.reading.events import ARRIVES, SETS_OUT, doing_of, happening, is_fault, read_moment
from extractor.requirements.reading.happenings import Doing
from extractor.requirements.reading.naming import named_time
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.things import Mention, mentions
from extractor.requirements.reading.tree import NOWHERE, Amount, Condition, Duty, Event, Time

FIRST_STEPS = (AMBER.on, AUDIBLE.on, WARNING.on, ~GREEN.on)
# These say nothing that the conditions do not say already.
_IDLE_MANNERS = frozenset(
    {"immediately", "then", "again", "automatically", "always", "only", "in that case", "already", "at any time"}
)
# What happens to a crossing, which no Order can command.
_INPUTS = frozenset("button power fault platform obstacle detector red_lamps red_side red_indicator movement".split())


def _is_an_input(fact: Fact) -> bool:
    return fact.signal == "mains" or fact == ~AUTOMATIC_RAISING.off or (fact.true and fact.signal in _INPUTS)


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
    plain = [part for part in said.parts if not part.roles.keys() & {"amount", "cites", "omits", "heading"}]
    doing = replace(doing_of(predicate, scene, plain), negated=False)
    span = words.span(predicate)
    if (
        predicate.named("verb") in ("", "be") and figured and "barrier" not in subject.key
    ):  # "the amber period shall last"
        doing = replace(doing, verb="on")
        said.parts = [replace(part, roles={**part.roles, "lasting": part.all("taking")}) for part in said.parts]
    elif (
        predicate.named("verb") in ("", "be", "move", "complete") and figured and scene.paragraph.movement
    ):  # "take 6 seconds to do so"
        doing = replace(doing, verb="rise" if "rais" in scene.paragraph.movement.fact.state else "lower")
    subject = replace(subject, thing=replace(subject.thing, which="the")) if subject.thing.which == "no" else subject
    if subject.key == "barrier" and subject.thing.which in ("a", "any") and said.negated:
        subject = replace(subject, thing=replace(subject.thing, which="the"))
    if "hinders" in predicate and "object" in predicate:
        subject = (
            scene.subjects[0]
            if mentions(predicate["object"], words)[0].pronoun
            else mentions(predicate["object"], words)[0]
        )
        predicate = Phrase(0, 0)
    found = None if "closing" in predicate else happening(subject, predicate, doing, scene, False, span)
    taught = None if found else scene.taught((subject.thing.span[0], span[1]), False)
    if taught:
        scene.explained.append((subject.thing.span[0], span[1]))
        return Event(subject.thing, words.spelt([predicate]), fact=taught, span=span), doing
    if not found or not found.event.fact or _is_an_input(found.event.fact) or is_fault(found.event):
        return None
    if "object" in predicate and any(its.span == words.span(predicate["object"]) for its in found.left):
        return None  # "shall show a red light" is not "shall show"
    if found.left and not (
        figured or said.conditions or said.negated or scene.paragraph.stepwise or scene.paragraph.case
    ):
        return None  # "shall be worked from the signal box" says how, and not when
    shows_something = doing.verb == "show" and any(
        "object" in its and "prep" not in its for its in (predicate, *said.parts)
    )
    if shows_something and not (figured or any(map(_is_known, said.conditions))):
        return None  # "shall, when lit, show a white light" says what it is like, and not when
    words.unread += [its.span for its in found.left]
    scene.paragraph.actors = (subject, *scene.paragraph.actors)[:12]
    if found.event.negated:  # "shall fail to", "shall be prevented from"
        said.nots += 1
        return scene.happenings.denied(found.event), doing
    return found.event, doing


def _is_known(condition: Stated) -> bool:
    return any(isinstance(part, Time) or part.fact for case in condition.cases for part in case)


def _is_time(part: Phrase, scene: Scene) -> bool:
    units = (scene.words.lexicon.units[leaf.name].unit for leaf in part["amount"].leaves if leaf.kind == "UNIT")
    return "capacity" not in part and next(units, "") == "s"


def _duties(action: Event, doing: Doing, said: Said, scene: Scene) -> Iterator[Duty]:
    times = [part for part in said.parts if "amount" in part and "astray" not in part]
    if delayed := _after_lasting(action, said, scene):
        yield delayed
        return
    keeps = "keep" in doing.aspects or doing.verb == "continue" or "always" in said.manners
    keeps = keeps and "cause" not in said.predicate  # "pressing the button will continue to close the crossing"
    if "hinders" in said.predicate:
        said.nots, keeps = said.nots + 1, said.negated
    for part in times:
        # In "4 seconds later they shall take 6 seconds to fall", the first time runs to the start of the fall.
        sets_out = "later" in part and any("taking" in other for other in times) and action.fact in SETS_OUT
        yield from _timed(
            scene.happenings.of_fact(SETS_OUT[action.fact]) if sets_out else action, doing, said, part, scene
        )
    lasting = times and all("lasting" in part for part in times) and not any("end" in part for part in times)
    travels = times and not any(part.roles.keys() & {"start", "end", "later", "lasting", "taking"} for part in times)
    prompted = (
        travels and action.fact.true and "barrier" in action.fact.signal and "start" not in doing.aspects and _own(said)
    )
    if not times or (lasting and not said.negated) or prompted:
        step = _step(action, said, scene, keeps and not lasting, bool(lasting))
        yield from [step] if not lasting or step.conditions else ()
        for omitted in (m for part in said.parts if "omits" in part for m in mentions(part["omits"], scene.words)):
            found = scene.happenings.find(
                replace(omitted, thing=replace(omitted.thing, which="the")), Doing("show"), False, action.span
            )
            if found and not found.left:
                yield replace(step, action=found.event, negated=True, keeps=False, manners=())
            else:
                scene.words.unread.append(omitted.thing.span)


def _after_lasting(action: Event, said: Said, scene: Scene) -> Duty | None:
    """ "When the red lights have shown for 5 seconds" times the action from their first showing."""
    own = _own(said)
    markers = ("until", "before") if said.negated else ("when", "after")  # "shall not start until" is the same wait
    waits = [its for its in own if its.marker in markers and len(its.cases) == 1 and len(its.cases[0]) == 1]
    time = waits[-1].cases[0][0] if waits else None
    if not isinstance(time, Time) or time.form != "lasting" or not time.start or time.start.fact.state != "on":
        return None
    if any("amount" in part for part in said.parts) or (said.negated and time.amount.high is not None):
        return None
    if said.negated:
        time = replace(time, amount=replace(time.amount, low=time.amount.figure, nominal=None))
    conditions = settled([its for its in own if its is not waits[-1]], scene, False, False)
    end = scene.happenings.of_fact(
        {**SETS_OUT, BARRIERS.moving: BARRIERS.lowering}.get(action.fact, action.fact), action.span
    )
    scene.paragraph.movement = end if end.fact in ARRIVES else scene.paragraph.movement
    scene.paragraph.last_event = scene.happenings.of_fact(ARRIVES.get(end.fact, end.fact))
    return Duty(
        said.force, end, time=named_time(Time(time.amount, time.start, end), scene.rules), conditions=conditions
    )


def _own(said: Said) -> list[Stated]:
    """The conditions that are more than the start of the sequence that the duty is a step of."""
    return [its for its in said.conditions if not _starts(its.cases) or not its.fronted]


def _starts(cases: Sequence[Sequence[Event | Time]]) -> bool:
    return all(isinstance(part, Event) and part.fact in STARTS for case in cases for part in case)


def _step(action: Event, said: Said, scene: Scene, keeps: bool, timed: bool) -> Duty:
    """A duty with no time of its own."""
    happenings, paragraph = scene.happenings, scene.paragraph
    forbids, force, manners = said.negated, said.force, [m for m in said.manners if m not in _IDLE_MANNERS]
    stated = [its for its in said.conditions if not (its.already and _is_so_anyway(its, action, keeps))]
    if "only" in said.manners and "locally" in manners:
        manners[manners.index("locally")], forbids, force = "other than locally", True, "shall"
    elif "only" in said.manners:
        limiting = [its for its in stated if not its.fronted]
        scene.words.unread += [its.span for its in limiting if its.marker in ("unless", "until", "before")]
        stated = [replace(its, only=True) if its in limiting else its for its in stated]
        scene.words.unread += [action.span] * (not any(its.only for its in stated))
    if any(its.only for its in stated):
        forbids, force = not forbids, "should" if force == "should" else "shall"
    markers = {its.marker for its in stated}
    if forbids and action.fact in (~RED.on, ~AUDIBLE.on, ~AMBER.on) and markers & {"until", "before"}:
        action, forbids, keeps = happenings.of_fact(~action.fact, action.span), False, True
        stated = [replace(its, marker="until") if its.marker == "before" else its for its in stated]
    elif not forbids and action.fact == ~SIGNAL.clear and markers & {"until", "unless"}:
        action, forbids, keeps = happenings.of_fact(SIGNAL.clear, action.span), True, False
    if action.fact == BARRIERS.raising and markers == {"after"} and not manners and "immediately" not in said.manners:
        manners.append("as soon as possible")
    if action.fact in FIRST_STEPS:  # whatever starts the sequence starts these at the same time
        manners = [manner for manner in manners if manner != "together"]
    stated = _in_context(stated, action, said, scene, forbids or keeps, timed)
    lasts = keeps or action.fact == INDICATOR.on
    conditions = settled(stated, scene, forbids, lasts, action.fact)
    markers = {its.marker for its in conditions}
    if not forbids and "if" not in markers and "when" not in markers and markers & {"while", "until"}:
        keeps = action.fact != INDICATOR.on and not action.fact.state.endswith("ing")
    if action.fact in SETS_OUT and not keeps and "before" not in markers:  # "shall be lowered" orders a movement
        action = happenings.of_fact(SETS_OUT[action.fact], action.span)
    # "shall operate as in paragraph 9" takes that clause's rules. "shall be started, as in" only points to it.
    cited = (part for part in said.parts if "override" in part or ("cites" in part and "voice" not in said.predicate))
    cites = " ".join(scene.words.spelt([part]) for part in cited)
    duty = Duty(
        force, action, forbids, keeps and not forbids, tuple(sorted(set(manners))), conditions=conditions, cites=cites
    )
    _remember(duty, scene)
    paragraph.movement = action if action.fact in ARRIVES else paragraph.movement
    return duty


def _is_so_anyway(condition: Stated, action: Event, keeps: bool) -> bool:
    """ "shall descend if not already lowered" and "shall stay down if down already" lose nothing without the "if"."""
    event = condition.cases[0][0]
    if not isinstance(event, Event) or len(condition.cases) > 1 or len(condition.cases[0]) > 1:
        return False
    fact = ~event.fact if condition.marker == "unless" and event.fact else event.fact
    done = ARRIVES.get(action.fact, action.fact)
    return fact in (done, ~done) if keeps else fact == ~done


def _in_context(
    stated: list[Stated], action: Event, said: Said, scene: Scene, lasts: bool, timed: bool
) -> list[Stated]:
    """The conditions with what the paragraph supplies, and without a sequence's start where a step has its own."""
    paragraph = scene.paragraph
    opening = [its for its in stated if its.fronted and its.marker in ("when", "if", "after") and _starts(its.cases)]
    own = [its for its in stated if its not in opening]
    if opening:
        paragraph.starts = settled(opening, scene, False, False)
    occasioned = any(its.marker in ("if", "when", "after", "whenever") and not its.only for its in own)
    faulty = any(is_fault(part) for its in own for case in its.cases for part in case)
    answering = paragraph.case and not faulty and not opening
    second = answering and not any(is_fault(part) for its in paragraph.case for part in its.parts)
    if answering and ("in that case" in said.manners or second or (scene.follows_on and not occasioned)):
        return [*_again(paragraph.case if not second else _second_train(paragraph.case)), *own]
    if "in that case" in said.manners and not faulty:
        scene.words.unread.append(action.span)
    if occasioned or (own and (lasts or any(its.marker in ("until", "before") for its in own))):
        return own
    if "then" in said.manners and paragraph.last_event:
        return [Stated("when", ((paragraph.last_event,),), NOWHERE), *own]
    first = action.fact in FIRST_STEPS or not paragraph.last_event
    if opening and (first or not paragraph.stepwise):
        return stated
    if paragraph.stepwise and first:
        return [*_again(paragraph.starts), *own]
    if paragraph.stepwise and paragraph.last_event and not lasts and not timed:
        return [Stated("when", ((paragraph.last_event,),), NOWHERE), *own]
    platform = [its for its in paragraph.starts if _facts(its) == [PLATFORM.occupied]]
    return [*_again(platform), *own] if scene.follows_on and said.negated else own


def _second_train(case: Sequence[Condition]) -> list[Condition]:
    return [its for its in case if TRAIN.second in _facts(its)]


def _again(conditions: Sequence[Condition]) -> list[Stated]:
    return [Stated(its.marker, its.cases, NOWHERE, fronted=True) for its in conditions]


def _facts(condition: Condition) -> list[Fact]:
    return [part.fact for part in condition.parts if isinstance(part, Event)]


def _remember(duty: Duty, scene: Scene) -> None:
    """Note what a later "then", "that indication" or "in that case" will mean."""
    paragraph = scene.paragraph
    assert duty.action
    if case := [its for its in duty.conditions if its.marker == "if"]:
        paragraph.case = (*case, *(its for its in duty.conditions if its.marker == "while"))
        faults = [its for its in case if all(isinstance(part, Event) and is_fault(part) for part in its.parts)]
        paragraph.fault = faults[0].cases if faults else paragraph.fault  # type: ignore[assignment]
    elif any(its.marker == "when" for its in duty.conditions):
        paragraph.case = ()
    events = {its.marker: part for its in duty.conditions for part in its.parts if isinstance(part, Event)}
    if "when" in events and events["when"].fact in STARTS:
        paragraph.starts = tuple(its for its in duty.conditions if its.marker == "when")
    if duty.action.fact == INDICATOR.on:
        paragraph.indication = events.get("while")
    elif "until" in events:
        paragraph.last_event = events["until"]
    elif not (duty.negated or duty.keeps or duty.action.fact in (AUDIBLE.on, WARNING.on, PEDESTRIAN_LIGHT.on)):
        ends = {AMBER.on: ~AMBER.on, **ARRIVES}.get(duty.action.fact)
        heading = (
            not paragraph.stepwise
            and "when" in events
            and events["when"].fact in STARTS
            and duty.action.fact in ARRIVES
        )
        paragraph.last_event = (
            paragraph.last_event if heading else scene.happenings.of_fact(ends) if ends else duty.action
        )


def _timed(action: Event, doing: Doing, said: Said, part: Phrase, scene: Scene) -> Iterator[Duty]:
    """A time between two events, one of which is the duty's action."""
    happenings, paragraph = scene.happenings, scene.paragraph
    amount = _as_required(read_amount(part["amount"], scene.words, part, said.predicate), said, part, doing, scene)
    if amount is None:
        return
    own = _own(said)
    triggers = [
        its for its in own if its.marker in ("when", "after") and len(its.cases) == 1 and len(its.cases[0]) == 1
    ]
    triggers = [its for its in triggers if _is_known(its) or not (its.fronted and paragraph.last_event)]
    trigger = triggers[-1].cases[0][0] if triggers else None
    moving = SETS_OUT.get(action.fact) or (
        action.fact if action.fact in ARRIVES and "start" not in doing.aspects else None
    )
    start: Event | Time | None
    end: Event | None
    if "until" in part and "keep" in doing.aspects:  # "shall stay raised until 4 seconds after"
        action = _ending(action, scene) or action
    if "start" in part and "end" in part:
        start, end = read_moment(part["start"], scene), read_moment(part["end"], scene)
        scene.words.unread += [action.span] * (action.fact != ROAD.open)
    elif "start" in part:
        start, end = read_moment(part["start"], scene), action
    elif "end" in part:
        start, end = action, read_moment(part["end"], scene)
    elif "lasting" in part and not (moving and action.fact in ARRIVES):
        start, end = action, _ending(action, scene)
    elif moving and "later" not in part:
        start, end = happenings.of_fact(moving), happenings.of_fact(ARRIVES[moving], action.span)
        own = [its for its in own if its not in triggers]
    else:
        started = happenings.of_fact(moving) if moving and paragraph.movement and action.fact in SETS_OUT else None
        start, end = (
            (started if "later" in part else None)
            or trigger
            or started
            or (paragraph.last_event if "later" in part or not own else None),
            action,
        )
        own = [its for its in own if its not in triggers[-1:]]
        if start == end and end.fact == ~AMBER.on:  # "after 3 seconds the amber lights shall go out"
            start = happenings.of_fact(AMBER.on)
        if start is None and "later" in part and paragraph.starts and len(paragraph.starts[0].parts) == 1:
            start = paragraph.starts[0].parts[0]
    if isinstance(start, Event) and start.fact == BARRIERS.moving and moving:  # "after they begin to move"
        start = happenings.of_fact(moving, start.span)
    if start == end and end and end.fact in ARRIVES:  # "shall fall within 10 seconds of starting to"
        end = happenings.of_fact(ARRIVES[end.fact], end.span)
    if end and end.fact == BARRIERS.moving and isinstance(start, Event) and start.fact == RED.on:
        end = happenings.of_fact(BARRIERS.lowering, end.span)
    time = named_time(Time(amount, start, end), scene.rules) if isinstance(start, Event) and end else None
    if (
        (not time or not time.parameter)
        and part.roles.keys() <= {"amount", "bound"}
        and amount.low is None
        and amount.high
    ):
        step = _step(action, said, scene, False, True)
        if step.conditions:
            yield replace(step, time=Time(amount, None, action, "deadline", RESPONSE_TIME, "response"))
            return
    if time is None or time.end is None:
        scene.words.claimed.discard(part["amount"])
        return
    if "lasting" in part:
        own = [its for its in own if its.marker not in ("when", "after")]
    case = _again(_second_train(paragraph.case)) if not own else []
    manners = tuple(
        sorted(set(said.manners) - _IDLE_MANNERS - ({"as soon as possible", "together"} if "taking" in part else set()))
    )
    conditions = settled([*case, *own], scene, False, False, action.fact)
    yield Duty(said.force, time.end, manners=manners, time=time, conditions=conditions)
    if time.end.fact != TRAIN.arrived:
        paragraph.last_event = happenings.of_fact(ARRIVES[time.end.fact]) if time.end.fact in ARRIVES else time.end
    paragraph.movement = (
        time.end if time.end.fact in ARRIVES else happenings.of_fact(moving) if moving else paragraph.movement
    )


def _ending(action: Event, scene: Scene) -> Event | None:
    """What ends a state: a light's going out, or a barrier's starting to move."""
    ends = {BARRIERS.raised: BARRIERS.lowering, BARRIERS.lowered: BARRIERS.raising}
    if action.fact.state == "on" and action.fact.affirmed not in (WARNING.on, PICTURE.on, INDICATOR.on):
        return scene.happenings.of_fact(~action.fact, action.span)
    return scene.happenings.of_fact(ends[action.fact], action.span) if action.fact in ends else None


def _as_required(amount: Amount | None, said: Said, part: Phrase, doing: Doing, scene: Scene) -> Amount | None:
    """A time's bound once the duty's "not" is counted: "not until 27 seconds after" is at least 27."""
    if amount is None or not (said.negated or "until" in part):
        return amount
    waits = "until" in part and said.negated != ("keep" in doing.aspects)
    required = (replace(amount, low=amount.figure, nominal=None) if amount.high is None else amount) if waits else None
    required = required or (negated(amount) if "until" not in part else None)
    if required is None:
        scene.words.lost.append(amount.span)
        scene.words.unread.append(amount.span)
    return required
