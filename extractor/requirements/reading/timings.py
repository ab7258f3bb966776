"""A duty with a time: the events at its two ends, and its bound."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AMBER,
    BARRIERS,
    INDICATOR,
    PICTURE,
    RED,
    ROAD,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import RESPONSE_TIME
from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.amounts import negated, read_amount
from extractor.requirements.reading.clauses import Said
from extractor.requirements.reading.conditions import settled
from extractor.requirements.reading.events import ARRIVES, SETS_OUT, read_moment
from extractor.requirements.reading.happenings import Doing
from extractor.requirements.reading.naming import named_time
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.steps import IDLE_MANNERS, again, own_conditions, second_train, step_of
from extractor.requirements.reading.tree import Amount, Duty, Event, Time


def after_lasting(action: Event, said: Said, scene: Scene) -> Duty | None:
    """ "When the red lights have shown for 5 seconds" times the action from their first showing."""
    own = own_conditions(said)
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


def timings_of(action: Event, doing: Doing, said: Said, times: Sequence[Phrase], scene: Scene) -> Iterator[Duty]:
    """A duty for each time that goes with an action."""
    for part in times:
        # In "4 seconds later they shall take 6 seconds to fall", the first time runs to the start of the fall.
        sets_out = "later" in part and any("taking" in other for other in times) and action.fact in SETS_OUT
        timed = scene.happenings.of_fact(SETS_OUT[action.fact]) if sets_out else action
        amount = _as_required(read_amount(part["amount"], scene.words, part, said.predicate), said, part, doing, scene)
        yield from _timed(_Timing(timed, doing, said, part, scene), amount) if amount else ()


class _Timing:
    """Finds the events at the two ends of a time. `own` are the conditions that are then left over."""

    def __init__(self, action: Event, doing: Doing, said: Said, part: Phrase, scene: Scene) -> None:
        self.said, self.part, self.scene, self.own = said, part, scene, own_conditions(said)
        sets_out = action.fact in ARRIVES and "start" not in doing.aspects
        self.moving = SETS_OUT.get(action.fact) or (action.fact if sets_out else None)
        lasts_until = "until" in part and "keep" in doing.aspects  # "shall stay raised until 4 seconds after"
        self.action = (_ending(action, scene) if lasts_until else None) or action
        single = (
            its for its in self.own if its.marker in ("when", "after") and [len(case) for case in its.cases] == [1]
        )
        self.triggers = [its for its in single if its.is_known or not (its.fronted and scene.paragraph.last_event)]

    def ends(self) -> tuple[Event | Time | None, Event | None]:
        start, end = self._stated() or self._implied()
        of_fact = self.scene.happenings.of_fact
        if isinstance(start, Event) and start.fact == BARRIERS.moving and self.moving:  # "after they begin to move"
            start = of_fact(self.moving, start.span)
        if start == end and end and end.fact in ARRIVES:  # "shall fall within 10 seconds of starting to"
            end = of_fact(ARRIVES[end.fact], end.span)
        if end and end.fact == BARRIERS.moving and isinstance(start, Event) and start.fact == RED.on:
            end = of_fact(BARRIERS.lowering, end.span)
        return start, end

    def _stated(self) -> tuple[Event, Event | None] | None:
        part, action, scene = self.part, self.action, self.scene
        if "start" in part or "end" in part:
            start, end = (read_moment(part[role], scene) if role in part else action for role in ("start", "end"))
            scene.words.unread += [action.span] * ("start" in part and "end" in part and action.fact != ROAD.open)
            return start, end
        if "lasting" in part and not (self.moving and action.fact in ARRIVES):
            return action, _ending(action, scene)
        if self.moving and "later" not in part:
            self.own = [its for its in self.own if its not in self.triggers]
            return scene.happenings.of_fact(self.moving), scene.happenings.of_fact(ARRIVES[self.moving], action.span)
        return None

    def _implied(self) -> tuple[Event | Time | None, Event]:
        """A time with no start of its own runs from the movement's, from its trigger, or from the step before."""
        paragraph, of_fact, later = self.scene.paragraph, self.scene.happenings.of_fact, "later" in self.part
        started = of_fact(self.moving) if self.moving and paragraph.movement and self.action.fact in SETS_OUT else None
        trigger = self.triggers[-1].cases[0][0] if self.triggers else None
        before = paragraph.last_event if later or not self.own else None
        start = next(filter(None, (started, trigger, before) if later else (trigger, started, before)), None)
        self.own = [its for its in self.own if its not in self.triggers[-1:]]
        if start == self.action and self.action.fact == ~AMBER.on:  # "after 3 seconds the amber lights shall go out"
            start = of_fact(AMBER.on)
        if start is None and later and paragraph.starts and len(paragraph.starts[0].parts) == 1:
            start = paragraph.starts[0].parts[0]
        return start, self.action


def _timed(timing: _Timing, amount: Amount) -> Iterator[Duty]:
    """A time between two events, one of which is the duty's action; or else a deadline for a step."""
    said, part, scene = timing.said, timing.part, timing.scene
    start, end = timing.ends()
    time = named_time(Time(amount, start, end), scene.rules) if isinstance(start, Event) and end else None
    is_bare_limit = part.roles.keys() <= {"amount", "bound"} and amount.low is None and amount.high
    if is_bare_limit and not (time and time.parameter):
        step = step_of(timing.action, said, scene, False, True)
        if step.conditions:
            yield replace(step, time=Time(amount, None, timing.action, "deadline", RESPONSE_TIME, "response"))
            return
    if time is None or end is None:
        scene.words.claimed.discard(part["amount"])
        return
    own = [its for its in timing.own if "lasting" not in part or its.marker not in ("when", "after")]
    manners = set(said.manners) - IDLE_MANNERS - ({"as soon as possible", "together"} if "taking" in part else set())
    conditions = settled(own or again(second_train(scene.paragraph.case)), scene, False, False, timing.action.fact)
    yield Duty(said.force, end, manners=tuple(sorted(manners)), time=time, conditions=conditions)
    _remember_end(end, timing.moving, scene)


def _remember_end(end: Event, moving: Fact | None, scene: Scene) -> None:
    paragraph, of_fact = scene.paragraph, scene.happenings.of_fact
    if end.fact in ARRIVES:
        paragraph.last_event, paragraph.movement = of_fact(ARRIVES[end.fact]), end
        return
    paragraph.last_event = paragraph.last_event if end.fact == TRAIN.arrived else end
    paragraph.movement = of_fact(moving) if moving else paragraph.movement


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
