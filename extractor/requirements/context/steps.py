"""A duty with no time of its own: a step, a hold or a ban, with what its paragraph supplies."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from extractor.facts.names import AMBER, AUDIBLE, BARRIERS, INDICATOR, PLATFORM, RED, SIGNAL, TRAIN, WARNING
from extractor.requirements.context.conditions import again, are_settings, is_a_start, settled
from extractor.requirements.context.paragraph import is_fault
from extractor.requirements.context.records import Condition, Duty, Event, Stated, name_of
from extractor.requirements.context.setting import Setting
from extractor.requirements.tree.provisos import OCCASIONS
from extractor.requirements.tree.records import NOWHERE, SOON, Force, Places, Words, places_of

_WITH_THE_LAST = ("also", "together")


class Step(Struct, frozen=True):
    """An action while its words are being put in the one form that each meaning has."""

    action: Event
    force: Force
    forbids: bool
    keeps: bool
    manners: tuple[Words, ...]
    stated: tuple[Stated, ...]
    places: Places = NOWHERE

    @property
    def names(self) -> list[str]:
        """The names of its manners."""
        return [manner.key for manner in self.manners]

    def without(self, *names: str) -> "Step":
        """The step once some manners have done their work."""
        spent = tuple(manner for manner in self.manners if manner.key in names)
        manners = tuple(manner for manner in self.manners if manner not in spent)
        return replace(self, manners=manners, places=self.places | places_of(spent))


def duty_of(step: Step, setting: Setting, timed: bool = False, reaches: bool = False) -> Duty:
    """A duty with no time of its own. It is `timed` if another gives it one, and `reaches` the end of a movement."""
    known, continues = setting.knowledge, step.keeps
    anyway = tuple(one for one in step.stated if one.already and _is_so_anyway(one, step, setting))
    step = replace(step, stated=tuple(one for one in step.stated if one not in anyway))
    step = _turned_round(_only_as_a_ban(replace(step, places=step.places | places_of(anyway))), setting)
    step, follows = _in_context(_with_its_pace(step), setting, timed, reaches)
    action, forbids, keeps = step.action, step.forbids, step.keeps or "always" in step.names
    conditions = settled(step.stated, setting, forbids, keeps or action.fact == INDICATOR.on, action.fact)
    markers = {condition.marker for condition in conditions}
    if not forbids and markers.isdisjoint(("if", "when")) and markers & {"while", "until"}:
        keeps = action.fact != INDICATOR.on and (keeps or not action.fact.state.endswith("ing"))
    if action.fact in known.begins_with and not (keeps or reaches) and "before" not in markers:
        action = setting.happenings.in_place_of(action, known.begins_with[action.fact])  # "shall be lowered"
    return Duty(
        step.force,
        action,
        forbids,
        keeps and (continues or not forbids),
        continues or (step.keeps and not forbids),
        bool(anyway),
        tuple(sorted(set(step.names))),
        follows,
        conditions=conditions,
        places=step.places | places_of(step.manners),
    )


def _is_so_anyway(condition: Stated, step: Step, setting: Setting) -> bool:
    """ "shall descend if not already lowered" and "shall stay down if down already" lose nothing without the "if"."""
    event, *others = condition.parts
    if not isinstance(event, Event) or others:
        return False
    fact = ~event.fact if condition.marker == "unless" and event.fact else event.fact
    done = setting.knowledge.ends_in.get(step.action.fact, step.action.fact)
    return fact == (done if step.keeps else ~done)


def _only_as_a_ban(step: Step) -> Step:
    """ "may rise only when" is "shall not rise unless". An "only" with nothing to limit is left with no role."""
    if "only" in step.names and "locally" in step.names:
        step = step.without("only", "locally")
        return replace(step, manners=(*step.manners, Words(key="other than locally")), forbids=True, force="shall")
    if "only" in step.names:
        limiting = [one for one in step.stated if not one.fronted]
        if limiting and not any(one.marker in ("unless", "until", "before") for one in limiting):
            stated = tuple(replace(one, only=True) if one in limiting else one for one in step.stated)
            step = replace(step.without("only"), stated=stated)
        else:
            step = replace(step, manners=tuple(manner for manner in step.manners if manner.key != "only"))
    if any(one.only for one in step.stated):
        return replace(step, forbids=not step.forbids, force="should" if step.force == "should" else "shall")
    return step


def _turned_round(step: Step, setting: Setting) -> Step:
    """ "shall not go out until" is "shall stay on until", and "shall be at danger until" is "shall not clear until"."""
    markers, fact = {one.marker for one in step.stated}, step.action.fact
    if step.forbids and fact in (~RED.on, ~AUDIBLE.on, ~AMBER.on) and markers & {"until", "before"}:
        stated = tuple(replace(one, marker="until", text="") if one.marker == "before" else one for one in step.stated)
        step = replace(step, stated=stated)
    elif step.forbids or fact != ~SIGNAL.clear or not markers & {"until", "unless"}:
        return step
    action = setting.happenings.in_place_of(step.action, ~fact)
    return replace(step, action=action, forbids=not step.forbids, keeps=step.forbids)


def _with_its_pace(step: Step) -> Step:
    """Barriers that are to rise "after" something, with no word on how soon, are to do so as soon as possible."""
    follows = {one.marker for one in step.stated} == {"after"} and not step.forbids
    if step.action.fact == BARRIERS.raising and follows and not {"immediately", *SOON} & set(step.names):
        return replace(step, manners=(*step.manners, Words(key="as soon as possible")))
    return step


def own_conditions(step: Step, setting: Setting) -> tuple[list[Stated], Places]:
    """The conditions that are more than the start of the sequence that a duty is a step of, and the words of that."""
    opening = _opening(step.stated, setting)
    return [one for one in step.stated if one not in opening], places_of(tuple(opening))


def _opening(stated: Sequence[Stated], setting: Setting) -> list[Stated]:
    """What sets the sequence off, where a lead-in or an earlier step has said it, with whatever goes with that."""
    earlier = {name_of(case) for condition in setting.paragraph.starts for case in condition.cases}
    said = [one for one in stated if one.fronted and (not one.span or {*map(name_of, one.cases)} <= earlier)]
    starts = any(one.marker in OCCASIONS and is_a_start(one) for one in said)
    starts_too = any(one.marker in OCCASIONS and is_a_start(one) for one in stated if one not in said)
    return [one for one in said if starts and not starts_too and not any(map(is_fault, one.parts))]


def _in_context(step: Step, setting: Setting, timed: bool, reaches: bool) -> tuple[Step, Event | None]:
    """A step with the conditions that its paragraph supplies, and any earlier answer to them that it follows."""
    own, opening = own_conditions(step, setting)
    started = len(own) < len(step.stated)
    occasioned = any(one.marker in OCCASIONS and not one.only for one in own)
    stated, faulty = own, any(is_fault(part) for one in own for part in one.parts)
    if not faulty and not started and (case := _case_in_hand(step, setting, occasioned)) is not None:
        stated, step = [*again(case), *own], step.without("in that case")
    elif "in that case" in step.names and not faulty:  # there is no case for it to mean
        step = replace(step, manners=tuple(manner for manner in step.manners if manner.key != "in that case"))
    elif not occasioned:
        stated = _in_sequence(step, own, setting, timed, reaches)
        if own and len(stated) > len(own) and are_settings(own[0].cases, setting) and is_a_start(stated[0]):
            is_later = step.action.fact not in setting.knowledge.first_steps
            step = replace(step, manners=(*step.manners, *[Words(key="later in the sequence")] * is_later))
    return _in_turn(replace(step, stated=tuple(stated), places=step.places | opening), setting)


def _in_turn(step: Step, setting: Setting) -> tuple[Step, Event | None]:
    """Of two answers to one fault, the second follows the first if it says "then", or "after" that."""
    paragraph, last = setting.paragraph, setting.paragraph.last_step
    faults = [one for one in step.stated if one.marker in OCCASIONS and one.fronted and any(map(is_fault, one.parts))]
    if not faults or step.forbids or step.keeps:
        return (step.without("then") if faults else step), None
    for one in step.stated:
        if (
            one.marker == "after"
            and min(one.span, default=-1) > min(step.action.span, default=0)
            and len(one.parts) == 1
            and isinstance(earlier := one.parts[0], Event)
            and earlier.fact
        ):
            stated = tuple(other for other in step.stated if other is not one)
            return replace(step.without("then"), stated=stated, places=step.places | one.places), earlier
    shares = last and paragraph.same_sentence and _names(last.conditions) & _names(faults)
    return step.without("then"), paragraph.last_event if shares and "then" in step.names else None


def _names(conditions: Sequence[Stated | Condition]) -> set[str]:
    return {name_of((part,)) for condition in conditions for part in condition.parts}


def _case_in_hand(step: Step, setting: Setting, occasioned: bool) -> Sequence[Condition] | None:
    """The fault or the second train that the paragraph is still answering, if it is."""
    case = setting.paragraph.case
    if case and not any(is_fault(part) for condition in case for part in condition.parts):
        return _second_train(case)
    return (
        case if case and ("in that case" in step.names or (setting.paragraph.same_clause and not occasioned)) else None
    )


def _in_sequence(step: Step, own: list[Stated], setting: Setting, timed: bool, reaches: bool) -> list[Stated]:
    """A step with no occasion of its own. It follows the step before, or goes with it, only where the words say so."""
    paragraph, names, fact = setting.paragraph, step.names, step.action.fact
    lasts = step.forbids or step.keeps or "always" in names
    if own and not lasts and paragraph.starts and all(are_settings(one.cases, setting) for one in own):
        return [*again(paragraph.starts), *own]
    if own and (lasts or any(one.marker in ("until", "before", "while") for one in own)):
        return own
    if reaches and paragraph.movement and setting.knowledge.ends_in.get(paragraph.movement.fact) == fact:
        return [_when(paragraph.movement), *own]
    if "then" in names and paragraph.last_event:
        return [_when(paragraph.last_event), *own]
    if paragraph.last_step and _goes_with_the_last(step, setting):
        return [*_with_the_last(paragraph.last_step), *own]
    is_first = not paragraph.last_event or (fact in setting.knowledge.first_steps and not paragraph.under_way)
    if len(own) < len(step.stated) and (is_first or not paragraph.stepwise):
        return list(step.stated)
    if paragraph.stepwise and is_first and not lasts:
        return [*(again(paragraph.starts) or [_when(setting.happenings.of_fact(WARNING.on))]), *own]
    if paragraph.stepwise and paragraph.last_event and not (lasts or timed):
        return [_when(paragraph.last_event), *own]
    return [*_at_the_platform(step, setting), *own]


def _goes_with_the_last(step: Step, setting: Setting) -> bool:
    """ "also" and "at the same time" say so. So does a bare "and" within one item of a sequence."""
    paragraph, fact = setting.paragraph, step.action.fact
    if step.forbids or step.keeps or (paragraph.last_step and paragraph.last_step.keeps):
        return False
    says_so = any(manner.key in _WITH_THE_LAST for manner in step.manners) and not (
        step.names == ["together"] and fact == BARRIERS.raising
    )
    opens = paragraph.last_step is not None and all(map(is_a_start, paragraph.last_step.conditions))
    near = paragraph.same_sentence or (paragraph.same_clause and opens and fact in setting.knowledge.first_steps)
    return says_so or (paragraph.stepwise and near)


def _with_the_last(last: Duty) -> list[Stated]:
    """The occasion of the step before, or its own start where it had a time to wait."""
    if last.conditions and not last.time and not (last.action and last.action.fact.state.endswith("ing")):
        return again(last.conditions)
    return [_when(last.action)] if last.action else []


def _when(event: Event) -> Stated:
    return Stated("when", ((replace(event, details=(), of_subject=()),),))


def _at_the_platform(step: Step, setting: Setting) -> list[Stated]:
    """A ban that follows a start from the platform holds for that start."""
    starts = [
        one
        for one in setting.paragraph.starts
        if [getattr(part, "fact", None) for part in one.parts] == [PLATFORM.occupied]
    ]
    return again(starts) if setting.paragraph.same_clause and step.forbids else []


def _second_train(case: Sequence[Condition]) -> list[Condition]:
    """The part of a case that says that a second train is coming."""
    return [one for one in case if any(isinstance(part, Event) and part.fact == TRAIN.second for part in one.parts)]
