"""A duty's conditions: read as they stand, and then put in the one form that each meaning has."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import cast

from extractor.facts.fact import Fact
from extractor.facts.names import DEFINED_TIME, MAINS, NO_FACT, SIGNAL, STARTS, TRAIN
from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.amounts import negated
from extractor.requirements.reading.events import Case, is_fault, read_events
from extractor.requirements.reading.naming import named_time
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.sentences import case_words
from extractor.requirements.reading.tree import Condition, Event, Marker, Span, Time

_ORDER: tuple[Marker, ...] = ("if", "while", "when", "after", "before", "until", "unless")
_OCCASIONS = frozenset({"if", "when", "after", "whenever"})


@dataclass(frozen=True, slots=True)
class Stated:
    """A condition with the marker that the Order gave it. It is `only` if the duty may be done in no other case."""

    marker: str
    cases: tuple[Case, ...]
    span: Span
    only: bool = False
    already: bool = False
    fronted: bool = False

    @property
    def is_known(self) -> bool:
        """Whether the model has a name for any part of it."""
        return any(isinstance(part, Time) or part.fact for case in self.cases for part in case)


def read_conditions(phrase: Phrase, scene: Scene, restricts: bool = False) -> list[Stated]:
    """Conditions in a row. "When A and when B" names two occasions, unless the duty `restricts`, and needs both."""
    only = "only" in phrase.names("manner")
    stated = [replace(its, only=only) for one in phrase.all("one") or [phrase] for its in _condition(one, scene)]
    joint = _joint(stated, set(phrase.names("joint")), only or restricts) if len(phrase.all("one")) > 1 else "and"
    if joint == "or":
        marker = stated[0].marker if len({its.marker for its in stated}) == 1 else "when"
        return [Stated(marker, tuple(case for its in stated for case in its.cases), scene.words.span(phrase), only)]
    if joint is None:
        scene.words.not_read(*phrase.all("joint"))
    return stated


def _joint(stated: Sequence[Stated], joints: set[str], restricts: bool) -> str | None:
    """ "or" if any of some conditions will do, "and" if all are needed, and None if that is unclear."""
    markers = {its.marker for its in stated}
    if joints == {"or"}:
        return "or" if markers <= _OCCASIONS or len(markers) == 1 else None
    if joints == {"and"} and markers <= {"when", "whenever", "if"} and not restricts:
        return "or" if "if" not in markers or all(is_fault(case[0]) for its in stated for case in its.cases) else None
    return "and" if joints == {"and"} else None


def _condition(phrase: Phrase, scene: Scene) -> Iterator[Stated]:
    marker, span = phrase.named("marker"), scene.words.span(phrase)
    for inner in (*phrase.all("within"), *(its for event in phrase.all("event") for its in event.all("meanwhile"))):
        yield from (
            replace(its, marker="while") if its.marker in _OCCASIONS else its for its in _condition(inner, scene)
        )
    literal = marker in _OCCASIONS
    if "case" in phrase:
        read = [read_events(_with_and(case), scene, False) for case in phrase.all("case")]
        cases = [its[0] for its in read if its and len(its) == 1]
        cases = cases if len(cases) == len(read) else []
    else:
        cases = read_events(phrase, scene, literal) or []
    if not cases:  # "A and B or C" can be read two ways
        scene.words.not_read(*phrase.all("joint") or [phrase])
        cases = [(Event(None, scene.words.spelt([phrase], phrase.all("marker")), span=span),)]
    already = any("already" in its.names("manner") for its in phrase.within("manner"))
    yield Stated(marker, tuple(cases), span, already=already)


def _with_and(case: Phrase) -> Phrase:
    return Phrase(case.start, case.end, case.leaves, {"event": case.all("event"), "joint": [Phrase(0, 0, name="and")]})


def settled(
    stated: Sequence[Stated], scene: Scene, forbids: bool, lasts: bool, effect: Fact = NO_FACT
) -> tuple[Condition, ...]:
    """The conditions of a duty that `forbids` something or not, and that `lasts` or is a step.

    "If" is kept for faults, "when" for what sets a step off and "while" for what must be so meanwhile. A ban has what
    would lift it, under "unless".
    """
    occasions = (its for its in stated if its.marker in (*_OCCASIONS, "while"))
    faulty = any(is_fault(part) for its in occasions for case in its.cases for part in case)
    made: list[Condition] = []
    for its in stated:
        cases = tuple(
            tuple(named_time(p, scene.rules, effect) if isinstance(p, Time) else p for p in case) for case in its.cases
        )
        marker, turned = _turned(its, forbids, faulty, len(stated) == 1)
        cases = _denied(cases, scene) if turned else cases
        for group in [((part,),) for part in cases[0]] if len(cases) == 1 else [cases]:
            parts = [part for case in group for part in case]
            made.append(Condition(_marker(marker, parts, faulty, lasts, _is_angled(its)), _in_order(group), its.span))
    return tuple(
        sorted(dict.fromkeys(made), key=lambda its: (_ORDER.index(its.marker), list(map(case_words, its.cases))))
    )


def _is_angled(stated: Stated) -> bool:
    return any(isinstance(part, Event) and part.angle for case in stated.cases for part in case)


def _turned(stated: Stated, forbids: bool, faulty: bool, alone: bool) -> tuple[str, bool]:
    """A condition's marker once the duty's "not" is counted, and whether the condition is then to be denied."""
    marker, bans = stated.marker, forbids and not _is_angled(stated)
    if stated.only or (bans and not faulty and marker in ("until", "before", "unless")):
        return "unless", False
    if bans and marker == "before" and not stated.fronted:
        return "until", False
    if marker == "unless" or (marker == "before" and faulty and stated.fronted):
        return "while", True
    return ("unless", True) if forbids and not faulty and alone and _is_a_state(stated.cases) else (marker, False)


def _marker(marker: str, parts: list[Event | Time], faulty: bool, lasts: bool, angled: bool) -> Marker:
    if marker in ("before", "until", "unless") or (marker == "after" and angled):
        return cast(Marker, marker)
    if any(is_fault(part) or isinstance(part, Time) or part.fact == TRAIN.second for part in parts):
        return "if"
    events = [part for part in parts if isinstance(part, Event)]
    if not all(event.known or event.fact not in (NO_FACT, DEFINED_TIME) for event in events):
        return cast(Marker, marker) if marker in ("while", "if", "after") else "when"
    return "while" if marker == "while" or faulty or _stand(events, lasts or marker == "whenever") else "when"


def _stand(events: Sequence[Event], lasting: bool) -> bool:
    """Whether events are how things stand, and not what sets a step off."""
    states = all(event.change.startswith("be ") and "pressed" not in event.change for event in events)
    return (states and lasting) or all(its.negated or its.fact in (~MAINS.failed, ~SIGNAL.clear) for its in events)


def _is_a_state(cases: Sequence[Case]) -> bool:
    """Whether a ban's condition can be turned round into what would lift the ban."""
    return all(isinstance(part, Event) and part.fact and part.fact not in STARTS for case in cases for part in case)


def _denied(cases: Sequence[Case], scene: Scene) -> tuple[Case, ...]:
    """Not (A or B) is neither, and not (A and B) is one or the other."""
    parts = [part for case in cases for part in case]
    events = [part for part in parts if isinstance(part, Event)]
    if (
        len(parts) == 1
        and isinstance(time := parts[0], Time)
        and time.form != "overdue"
        and (amount := negated(time.amount))
    ):
        return ((replace(time, amount=amount),),)  # "unless it can be open for at least 10 seconds"
    if len(events) < len(parts) or (len(cases) > 1 and len(parts) > len(cases)):
        return ((Event(None, " or ".join(map(case_words, cases)), negated=True),),)
    denied = tuple(map(scene.happenings.denied, events))
    return (denied,) if len(cases) > 1 else tuple((event,) for event in denied)


def _in_order(cases: Sequence[Case]) -> tuple[Case, ...]:
    return tuple(sorted(dict.fromkeys(cases), key=case_words))
