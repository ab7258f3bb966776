"""A duty's conditions, put in the one form that each meaning has."""

from collections.abc import Sequence
from typing import cast

from msgspec.structs import replace

from extractor.facts.fact import Fact
from extractor.facts.names import DEFINED_TIME, MAINS, NO_FACT, SIGNAL, STARTS, TRAIN
from extractor.requirements.context.events import all_of, events_of
from extractor.requirements.context.happenings import denied
from extractor.requirements.context.naming import named_time
from extractor.requirements.context.paragraph import is_fault
from extractor.requirements.context.records import Case, Condition, Event, Marker, Stated, Time, name_of
from extractor.requirements.context.setting import Setting
from extractor.requirements.tree.amounts import negated
from extractor.requirements.tree.provisos import OCCASIONS
from extractor.requirements.tree.records import Proviso, places_of

_ORDER: tuple[Marker, ...] = ("if", "while", "when", "after", "before", "until", "unless")


def stated_of(proviso: Proviso, setting: Setting) -> Stated:
    """A proviso with its events looked up."""
    cases = events_of(proviso.cases, setting, proviso.marker in OCCASIONS)
    is_a_setting = proviso.marker in OCCASIONS and are_settings(cases, setting)
    return Stated(
        "while" if is_a_setting else proviso.marker,
        cases,
        proviso.words.text,
        proviso.only,
        proviso.already,
        proviso.fronted,
        proviso.several,
        proviso.words.places,
        proviso.places,
    )


def are_settings(cases: Sequence[Case], setting: Setting) -> bool:
    """Whether some cases only say how things have been left, as "if the route is set" does."""
    parts = (part for case in cases for part in case)
    return all(isinstance(part, Event) and part.fact.affirmed in setting.knowledge.settings for part in parts)


def again(conditions: Sequence[Condition]) -> list[Stated]:
    """Conditions that the paragraph stated earlier, as if they stood in front of this duty too."""
    return [Stated(one.marker, one.cases, one.text, fronted=True, several=one.several) for one in conditions]


def is_known(stated: Stated) -> bool:
    """Whether the model has a name for any part of a condition."""
    return any(isinstance(part, Time) or part.fact for part in stated.parts)


def is_a_start(stated: Stated | Condition) -> bool:
    """Whether a condition is nothing but what sets the sequence off."""
    return all(isinstance(part, Event) and part.fact in STARTS for part in stated.parts)


def settled(
    stated: Sequence[Stated], setting: Setting, forbids: bool, lasts: bool, effect: Fact = NO_FACT
) -> tuple[Condition, ...]:
    """The conditions of a duty that `forbids` something or not, and that `lasts` or is a step.

    "If" is kept for faults, "when" for what sets a step off and "while" for what must be so meanwhile. A ban has what
    would lift it, under "unless".
    """
    faulty = any(is_fault(part) for one in stated if one.marker in (*OCCASIONS, "while") for part in one.parts)
    conditions: dict[tuple[int, tuple[str, ...]], Condition] = {}
    for one in stated:
        cases = tuple(
            tuple(named_time(part, setting.rules, effect) if isinstance(part, Time) else part for part in case)
            for case in one.cases
        )
        marker, turned = _turned(one, forbids, faulty, len(stated) == 1)
        cases = _denied(cases, one) if turned else cases
        text = one.text if marker == one.marker or (turned and not forbids) else ""
        for group in [((part,),) for part in cases[0]] if len(cases) == 1 else [cases]:
            parts = [part for case in group for part in case]
            own = _marker(marker, parts, faulty, lasts, _is_angled(one))
            condition = Condition(
                own, tuple(sorted(group, key=name_of)), text, one.several, one.span, one.places, one.fronted
            )
            key = (_ORDER.index(own), tuple(map(name_of, condition.cases)))
            twin = conditions.get(key)
            conditions[key] = replace(condition, places=condition.places | places_of(twin)) if twin else condition
    return tuple(conditions[key] for key in sorted(conditions))


def _is_angled(stated: Stated) -> bool:
    return any(isinstance(part, Event) and part.angle for part in stated.parts)


def _turned(stated: Stated, forbids: bool, faulty: bool, alone: bool) -> tuple[str, bool]:
    """A condition's marker once the duty's "not" is counted, and whether the condition is then to be denied."""
    marker, bans = stated.marker, forbids and not _is_angled(stated)
    if stated.only or (bans and not faulty and marker in ("until", "before", "unless")):
        return "unless", False
    if bans and marker == "before" and not stated.fronted:
        return "until", False
    if marker == "unless" or (marker == "before" and faulty and (stated.fronted or not bans)):
        return "while", True
    return ("unless", True) if forbids and not faulty and alone and _is_a_state(stated.cases) else (marker, False)


def _marker(marker: str, parts: list[Event | Time], faulty: bool, lasts: bool, angled: bool) -> Marker:
    if marker in ("before", "until", "unless") or (marker == "after" and angled):
        return cast(Marker, marker)
    if any(is_fault(part) or isinstance(part, Time) or part.fact == TRAIN.second for part in parts):
        return "if" if marker != "while" or not _only_denials(parts) else "while"
    events = [part for part in parts if isinstance(part, Event)]
    if not all(event.angle or event.fact not in (NO_FACT, DEFINED_TIME) for event in events):
        return cast(Marker, marker) if marker in ("while", "if", "after") else "when"
    return "while" if marker == "while" or faulty or _stand(events, lasts or marker == "whenever") else "when"


def _only_denials(parts: Sequence[Event | Time]) -> bool:
    """ "except while the white light shows" is how things stand, and no failure of that light."""
    return all(isinstance(part, Event) and part.negated for part in parts)


def _stand(events: Sequence[Event], lasting: bool) -> bool:
    """Whether events are how things stand, and not what sets a step off."""
    states = all(event.change.startswith("be ") and event.fact.signal != "button" for event in events)
    return (states and lasting) or all(one.negated or one.fact in (~MAINS.failed, ~SIGNAL.clear) for one in events)


def _is_a_state(cases: Sequence[Case]) -> bool:
    """Whether a ban's condition can be turned round into what would lift the ban."""
    return all(isinstance(part, Event) and part.fact and part.fact not in STARTS for case in cases for part in case)


def _denied(cases: Sequence[Case], stated: Stated) -> tuple[Case, ...]:
    """Not (A or B) is neither, and not (A and B) is one or the other."""
    parts = [part for case in cases for part in case]
    time = parts[0]
    if len(parts) == 1 and isinstance(time, Time) and time.form != "overdue" and (amount := negated(time.amount)):
        return ((replace(time, amount=amount),),)  # "unless it can be open for at least 10 seconds"
    if any(isinstance(part, Time) for part in parts):
        words = stated.text.partition(" ")[2]
        return ((Event(change=words, name=words, negated=True, span=stated.span),),)
    return tuple(all_of([[(denied(part),) for part in case if isinstance(part, Event)] for case in cases]))
