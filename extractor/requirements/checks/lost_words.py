"""No word is lost: each word of an obligation is accounted for by a duty, or is padding, or is not read."""

from collections.abc import Iterator

from extractor.requirements.checks.records import Cause, Distrust
from extractor.requirements.context.records import Duty, Event, Settled
from extractor.requirements.parse.parser import Parse
from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.records import NOWHERE, Places, Tree, places_of

_PUNCTUATION = frozenset(",;:.…¶-—–'‘’“”\"()")


def lost_words(settled: Settled, tree: Tree, parse: Parse) -> Iterator[Distrust]:
    """The words that reach no duty, those that the grammar passed over, and unknown ones that do more than describe."""
    words = settled.obligation.own.union(*settled.obligation.wording)
    figures = NOWHERE.union(*(figure.places for figure in tree.figures))
    unknown_events = list(_unknown_events(settled))
    yield from unknown_events
    accounted = places_of(settled.duties) | places_of(tuple(unknown_events))
    accounted |= (
        words - settled.obligation.own - settled.obligation.front - settled.obligation.subject
        if _is_a_sequel(settled)
        else NOWHERE
    )
    bearing = words if unknown_events else _bearing_words(settled)
    for leaf in parse.phrase.leaves:
        own = frozenset(range(leaf.start, leaf.end))
        if leaf.start not in words:
            continue
        if leaf.kind == "JUNK":
            yield Distrust(own, "unknown word" if "UNKNOWN" in parse.lattice.leaves[leaf.start] else "passed over")
        elif leaf.kind == "UNKNOWN" and (leaf.start in bearing or not _only_describes(leaf.start, parse.phrase)):
            yield Distrust(own, "unknown word")
        elif leaf.start not in accounted and leaf.kind != "PADDING" and leaf.text not in _PUNCTUATION:
            cause: Cause = "figure" if leaf.start in figures else "two ways" if leaf.kind == "CONJ" else "no role"
            yield Distrust(own, cause)
    yield from (half for half in _half_pairs(parse.phrase) if half.places <= words)


def _is_a_sequel(settled: Settled) -> bool:
    """Whether an obligation's wording takes in words before its own that belong to another: "..., after which"."""
    obligation = settled.obligation
    others = NOWHERE.union(*obligation.wording) - obligation.own - obligation.front - obligation.subject
    return bool(others) and min(others) < min(obligation.own, default=0)


def events_in(duty: Duty) -> Iterator[Event]:
    """Every event of a duty: in its conditions, at the ends of its times, and as a button's purpose."""
    parts = [
        *(part for one in duty.conditions for part in one.parts),
        duty.time,
        *(one.purpose for one in duty.buttons),
    ]
    while parts:
        part = parts.pop()
        if isinstance(part, Event):
            yield part
            parts.append(part.after)
        elif part:
            parts += [part.start, part.end]


def _unknown_events(settled: Settled) -> Iterator[Distrust]:
    """Events that the tables lack. Those of a description matter only if it is about what happens."""
    own = settled.obligation.own.union(*settled.obligation.wording)
    for duty in settled.duties:
        purposes = [button.purpose for button in duty.buttons]
        for event in events_in(duty):
            if not (event.known or event.fact or event.angle):
                described = bool(duty.description) and event not in purposes
                yield Distrust(event.span & own, "unknown event", event.change, described)


def _bearing_words(settled: Settled) -> Places:
    """The words that a figure or an action rests on. Of a thing that is described too, only its name does."""
    bearing = NOWHERE
    for duty in settled.duties:
        measure = duty.measure
        if measure and measure.thing and not measure.alone:
            verb = (statement.predicate.places for statement in settled.obligation.statements if measure.of_verb)
            bearing = bearing.union(
                measure.places, places_of((measure.where, measure.limit, measure.thing.called)), *verb
            )
        elif not duty.description:
            bearing |= places_of(duty)
    return bearing


def _only_describes(at: int, phrase: Phrase) -> bool:
    """Whether an unknown word says what a particular thing is like or is for.

    So it does in "in a galvanised kiosk" and "to energise the system", but not in "on market days".
    """
    for holder in phrase.walk():
        if "name" in holder and holder.start <= at < holder["name"].end:
            if holder.roles.keys() & {"which", "count"} or (
                at < holder["name"].start and holder["name"].leaves[0].kind == "NOUN" and _is_no_place(holder, phrase)
            ):
                return True
        elif "described" in holder and "verb" in holder and holder["verb"].start == at and "object" in holder:
            return True
    return False


def _is_no_place(thing: Phrase, phrase: Phrase) -> bool:
    """Whether a bare noun phrase is a subject, an object or a material, which cannot say when or where."""
    places = (part for part in phrase.within("prep") if part.named("prep") != "with" and "object" in part)
    return not any(thing in part["object"].all("thing") for part in places)


def _half_pairs(phrase: Phrase) -> list[Distrust]:
    """An "either" or a "both" with no "or" or "and" after it."""
    halves = (one for one in phrase.within("pair") if not any(leaf.name in ("and", "or") for leaf in one.leaves))
    return [Distrust(frozenset(range(one["pair"].start, one["pair"].end)), "no role") for one in halves]
