"""A duty with no time of its own: a step, a hold or a ban, with what its paragraph supplies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from extractor.facts.fact import Fact
from extractor.facts.names import (
    AMBER,
    AUDIBLE,
    BARRIERS,
    GREEN,
    INDICATOR,
    PEDESTRIAN_LIGHT,
    PLATFORM,
    RED,
    SIGNAL,
    STARTS,
    TRAIN,
    WARNING,
)
from extractor.requirements.reading.clauses import Said
from extractor.requirements.reading.conditions import Stated, settled
from extractor.requirements.reading.events import ARRIVES, SETS_OUT, is_fault
from extractor.requirements.reading.scene import Paragraph, Scene
from extractor.requirements.reading.tree import NOWHERE, Condition, Duty, Event, Force, Time

FIRST_STEPS = (AMBER.on, AUDIBLE.on, WARNING.on, ~GREEN.on)
_ALONGSIDE = (AUDIBLE.on, WARNING.on, PEDESTRIAN_LIGHT.on)  # no later step follows from these
# These say nothing that the conditions do not say already.
IDLE_MANNERS = frozenset(
    {"immediately", "then", "again", "automatically", "always", "only", "in that case", "already", "at any time"}
)


@dataclass(slots=True)
class _Draft:
    """A step while its words are being put in the one form that each meaning has."""

    action: Event
    force: Force
    forbids: bool
    keeps: bool
    manners: list[str]
    stated: list[Stated]


def step_of(action: Event, said: Said, scene: Scene, keeps: bool, timed: bool) -> Duty:
    """A duty with no time of its own."""
    stated = [its for its in said.conditions if not (its.already and _is_so_anyway(its, action, keeps))]
    draft = _Draft(action, said.force, said.negated, keeps, [m for m in said.manners if m not in IDLE_MANNERS], stated)
    _turn_only_into_a_ban(draft, said, scene)
    _turn_round(draft, scene)
    _settle_pace(draft, said)
    action, forbids = draft.action, draft.forbids
    stated = _in_context(draft.stated, action, said, scene, forbids or draft.keeps, timed)
    conditions = settled(stated, scene, forbids, draft.keeps or action.fact == INDICATOR.on, action.fact)
    markers, keeps = {its.marker for its in conditions}, draft.keeps
    if not forbids and markers.isdisjoint(("if", "when")) and markers & {"while", "until"}:
        keeps = action.fact != INDICATOR.on and not action.fact.state.endswith("ing")
    if action.fact in SETS_OUT and not keeps and "before" not in markers:  # "shall be lowered" orders a movement
        action = scene.happenings.of_fact(SETS_OUT[action.fact], action.span)
    manners = tuple(sorted(set(draft.manners)))
    duty = Duty(
        draft.force, action, forbids, keeps and not forbids, manners, conditions=conditions, cites=_cited(said, scene)
    )
    _remember_case(duty, scene.paragraph)
    _remember_event(duty, action, scene)
    return duty


def _cited(said: Said, scene: Scene) -> str:
    """ "shall operate as in paragraph 9" takes that clause's rules. "shall be started, as in" only points to it."""
    cited = (part for part in said.parts if "override" in part or ("cites" in part and "voice" not in said.predicate))
    return " ".join(scene.words.spelt([part]) for part in cited)


def _turn_only_into_a_ban(draft: _Draft, said: Said, scene: Scene) -> None:
    """ "may rise only when" is "shall not rise unless"."""
    if "only" in said.manners and "locally" in draft.manners:
        draft.manners[draft.manners.index("locally")] = "other than locally"
        draft.forbids, draft.force = True, "shall"
    elif "only" in said.manners:
        limiting = [its for its in draft.stated if not its.fronted]
        scene.words.unread += [its.span for its in limiting if its.marker in ("unless", "until", "before")]
        draft.stated = [replace(its, only=True) if its in limiting else its for its in draft.stated]
        scene.words.unread += [draft.action.span] * (not any(its.only for its in draft.stated))
    if any(its.only for its in draft.stated):
        draft.forbids, draft.force = not draft.forbids, "should" if draft.force == "should" else "shall"


def _turn_round(draft: _Draft, scene: Scene) -> None:
    """ "shall not go out until" is "shall stay on until", and "shall be at danger until" is "shall not clear until"."""
    markers, fact = {its.marker for its in draft.stated}, draft.action.fact
    if draft.forbids and fact in (~RED.on, ~AUDIBLE.on, ~AMBER.on) and markers & {"until", "before"}:
        draft.stated = [replace(its, marker="until") if its.marker == "before" else its for its in draft.stated]
    elif draft.forbids or fact != ~SIGNAL.clear or not markers & {"until", "unless"}:
        return
    draft.action = scene.happenings.of_fact(~fact, draft.action.span)
    draft.forbids, draft.keeps = not draft.forbids, draft.forbids


def _settle_pace(draft: _Draft, said: Said) -> None:
    follows = {its.marker for its in draft.stated} == {"after"} and "immediately" not in said.manners
    if draft.action.fact == BARRIERS.raising and follows and not draft.manners:
        draft.manners.append("as soon as possible")
    if draft.action.fact in FIRST_STEPS:  # whatever starts the sequence starts these at the same time
        draft.manners = [manner for manner in draft.manners if manner != "together"]


def own_conditions(said: Said) -> list[Stated]:
    """The conditions that are more than the start of the sequence that the duty is a step of."""
    return [its for its in said.conditions if not _starts(its.cases) or not its.fronted]


def _starts(cases: Sequence[Sequence[Event | Time]]) -> bool:
    return all(isinstance(part, Event) and part.fact in STARTS for case in cases for part in case)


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
    opening = [its for its in stated if its.fronted and its.marker in ("when", "if", "after") and _starts(its.cases)]
    own = [its for its in stated if its not in opening]
    if opening:
        scene.paragraph.starts = settled(opening, scene, False, False)
    occasioned = any(its.marker in ("if", "when", "after", "whenever") and not its.only for its in own)
    if not any(is_fault(part) for its in own for case in its.cases for part in case):
        if not opening and (case := _case_in_hand(said, scene, occasioned)) is not None:
            return [*again(case), *own]
        scene.words.unread += [action.span] * ("in that case" in said.manners)
    return own if occasioned else _in_sequence(stated, own, action, said, scene, lasts, timed)


def _case_in_hand(said: Said, scene: Scene, occasioned: bool) -> Sequence[Condition] | None:
    """The fault or the second train that the paragraph is still answering, if it is."""
    case = scene.paragraph.case
    if case and not any(is_fault(part) for its in case for part in its.parts):
        return second_train(case)
    return case if case and ("in that case" in said.manners or (scene.follows_on and not occasioned)) else None


def _in_sequence(
    stated: list[Stated], own: list[Stated], action: Event, said: Said, scene: Scene, lasts: bool, timed: bool
) -> list[Stated]:
    """A step with no occasion of its own comes at the start of its sequence, or after the step before."""
    paragraph = scene.paragraph
    after_last = [Stated("when", ((paragraph.last_event,),), NOWHERE), *own] if paragraph.last_event else []
    first = action.fact in FIRST_STEPS or not after_last
    if own and (lasts or any(its.marker in ("until", "before") for its in own)):
        return own
    if "then" in said.manners and after_last:
        return after_last
    if len(own) < len(stated) and (first or not paragraph.stepwise):
        return stated
    if paragraph.stepwise and first:
        return [*again(paragraph.starts), *own]
    return after_last if paragraph.stepwise and not (lasts or timed) else [*_at_the_platform(said, scene), *own]


def _at_the_platform(said: Said, scene: Scene) -> list[Stated]:
    """A ban that follows a start from the platform holds for that start."""
    platform = [its for its in scene.paragraph.starts if _facts(its) == [PLATFORM.occupied]]
    return again(platform) if scene.follows_on and said.negated else []


def second_train(case: Sequence[Condition]) -> list[Condition]:
    """The part of a case that says that a second train is coming."""
    return [its for its in case if TRAIN.second in _facts(its)]


def again(conditions: Sequence[Condition]) -> list[Stated]:
    """Conditions that the paragraph stated earlier, as if they stood in front of this duty too."""
    return [Stated(its.marker, its.cases, NOWHERE, fronted=True) for its in conditions]


def _facts(condition: Condition) -> list[Fact]:
    return [part.fact for part in condition.parts if isinstance(part, Event)]


def _remember_case(duty: Duty, paragraph: Paragraph) -> None:
    """Note what a later "in that case" or "such a failure" will mean."""
    if case := [its for its in duty.conditions if its.marker == "if"]:
        paragraph.case = (*case, *(its for its in duty.conditions if its.marker == "while"))
        faults = [its for its in case if all(isinstance(part, Event) and is_fault(part) for part in its.parts)]
        paragraph.fault = faults[0].cases if faults else paragraph.fault  # type: ignore[assignment]
    elif any(its.marker == "when" for its in duty.conditions):
        paragraph.case = ()


def _remember_event(duty: Duty, action: Event, scene: Scene) -> None:
    """Note what a later "then", "to do so" or "that indication" will mean."""
    paragraph = scene.paragraph
    events = {its.marker: part for its in duty.conditions for part in its.parts if isinstance(part, Event)}
    starts = "when" in events and events["when"].fact in STARTS
    if starts:
        paragraph.starts = tuple(its for its in duty.conditions if its.marker == "when")
    paragraph.movement = action if action.fact in ARRIVES else paragraph.movement
    heads_the_steps = starts and not paragraph.stepwise and action.fact in ARRIVES
    if action.fact == INDICATOR.on:
        paragraph.indication = events.get("while")
    elif "until" in events:
        paragraph.last_event = events["until"]
    elif not (duty.negated or duty.keeps or heads_the_steps or action.fact in _ALONGSIDE):
        ends = {AMBER.on: ~AMBER.on, **ARRIVES}.get(action.fact)
        paragraph.last_event = scene.happenings.of_fact(ends) if ends else action
