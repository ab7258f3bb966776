"""What happens, as a condition or as one end of a time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.facts.fact import Fact
from extractor.facts.names import (
    BARRIER,
    BARRIERS,
    DEFINED_TIME,
    DRIVER_LIGHT,
    EXIT_BARRIER,
    FAULTS,
    NO_FACT,
    ROAD,
    TRAIN,
    WARNING,
)
from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.amounts import negated, read_amount
from extractor.requirements.reading.happenings import Doing, Found
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.things import Beside, Mention, beside, is_adverb, mentions, standing_for
from extractor.requirements.reading.tree import Amount, Event, Span, Thing, Time
from extractor.requirements.reading.words import key_of

Case = tuple[Event | Time, ...]
THE_BARRIERS = Mention(Thing("barrier", plural=True))
# Where each movement ends.
ARRIVES = {
    BARRIERS.lowering: BARRIERS.lowered,
    BARRIER.lowering: BARRIER.lowered,
    EXIT_BARRIER.lowering: EXIT_BARRIER.lowered,
    BARRIERS.raising: BARRIERS.raised,
    EXIT_BARRIER.raising: EXIT_BARRIER.raised,
}
SETS_OUT = {end: start for start, end in ARRIVES.items()}
_IDLE_MANNERS = frozenset({"already", "again", "then", "automatically", "at any time"})
_MEANS = ("", "equipment", "railway undertaking")  # whatever happens is their doing
_LIGHTS = ("amber lights", "red lights", "barrier lamps", "white light", "green lights")


def read_events(phrase: Phrase, scene: Scene, literal: bool = True) -> list[Case] | None:
    """A list of events as cases, any one of which will do. None if "and" and "or" are mixed, and so unclear."""
    read = [_cases(event, scene, literal) for event in phrase.all("event")]
    if "predicate" in phrase:
        read = [_cases(phrase, scene, literal)]
    return joined(read, set(phrase.names("joint")))


def joined(read: Sequence[list[Case]], joints: set[str]) -> list[Case] | None:
    """Lists of cases, joined by "and" or by "or"."""
    if len(read) == 1:
        return read[0]
    if joints == {"or"}:
        return [case for cases in read for case in cases]
    if joints == {"and"} and all(len(cases) == 1 for cases in read):
        return [tuple(part for cases in read for part in cases[0])]
    return None


def read_moment(phrase: Phrase, scene: Scene) -> Event:
    """The one event at which a time starts or ends."""
    cases = read_events(phrase, scene, False) or [()]
    part = cases[0][0] if len(cases) == 1 and len(cases[0]) == 1 else None
    return part if isinstance(part, Event) else _in_own_words(phrase, scene)


def doing_of(predicate: Phrase, scene: Scene, parts: Sequence[Phrase], nots: int = 0) -> Doing:
    """A predicate's verb, with those of its parts that say more of the verb itself."""
    verb = predicate["verb"].name if "verb" in predicate else ""
    aspects = predicate.names("aspect")[::-1]
    nots += len(predicate.all("not")) + sum(len(part.all("not")) for part in parts)
    if verb == "not raised":
        verb, nots = "raised", nots + 1
    near = [beside(part, scene.words) for part in parts if not is_adverb(part) and "cites" not in part]
    return Doing(verb, tuple(aspects), bool(nots % 2), tuple(its for its in near if its.key))


def happening(
    mentioned: Mention, predicate: Phrase, doing: Doing, scene: Scene, literal: bool, span: Span
) -> Found | None:
    """What a subject and its predicate state, in the active or the passive voice."""
    words = scene.words
    objects = mentions(predicate["object"], words) if "object" in predicate else []
    acted_on = [beside(predicate["object"], words)] if objects else []
    ways = [(mentioned, replace(doing, beside=(*acted_on, *doing.beside)))]
    agent = next((part for part in predicate.all("part") if part.names("prep") == ["by"]), None)
    if agent and "voice" in predicate and len(agents := mentions(agent["object"], words)) == 1:
        rest = tuple(its for its in doing.beside if its.span != words.span(agent))
        ways.append((agents[0], replace(doing, beside=(Beside(mentioned.key), *mentioned.beside, *rest))))
    if len(objects) == 1 and not objects[0].pronoun:
        by = Beside(f"by {mentioned.key}", span=mentioned.thing.span)
        ways.append((objects[0], replace(doing, beside=(*doing.beside, *[by] * (mentioned.key not in _MEANS)))))
    found = (scene.happenings.find(who, does, literal, span) for who, does in ways)
    return min(filter(None, found), key=lambda its: len(its.left), default=None)


def _cases(phrase: Phrase, scene: Scene, literal: bool) -> list[Case]:
    """One clause, which may have several subjects or predicates. What is not all known stands in its own words."""
    if "denies" in phrase:
        return [(scene.happenings.denied(read_moment(phrase["denies"], scene)),)]
    claimed = set(scene.words.claimed)
    cases = _known_cases(phrase, scene, literal)
    if cases is None:
        scene.words.claimed = claimed
        return [(_in_own_words(phrase, scene),)]
    return cases


def _known_cases(phrase: Phrase, scene: Scene, literal: bool) -> list[Case] | None:
    if "lapse" in phrase and any(leaf.name == "defined" for leaf in phrase.leaves):
        return [(Event(None, "a defined time", fact=DEFINED_TIME, span=scene.words.span(phrase)),)]
    if phrase.roles.keys() & {"lacking", "lapse"} or any(leaf.kind in ("JUNK", "UNKNOWN") for leaf in phrase.leaves):
        return None
    if "amount" in phrase:
        return _gap(phrase, scene)
    predicates = phrase.all("predicate") or [phrase]
    if len(predicates) > 1 and ("not" in phrase or "not" in predicates[0]):
        return None  # "is not A and B"
    if "subject" not in phrase and phrase.named("verb") == "fail":
        return _that_fault(phrase, scene)
    if key_of(phrase.leaves) == "automatic start of sequence" and len(scene.paragraph.starts) == 1:
        return list(scene.paragraph.starts[0].cases)
    read = [_of_predicate(phrase, predicate, scene, literal) for predicate in predicates]
    cases = None if None in read else joined(read, set(phrase.names("joint")) - {"and"} or {"and"})  # type: ignore[arg-type]
    return _with_lasting(_with_state(cases, phrase, scene), phrase, scene)


def _gap(phrase: Phrase, scene: Scene) -> list[Case] | None:
    """ "less than 10 seconds would elapse between A and B"."""
    amount = read_amount(phrase["amount"], scene.words)
    ends = [read_moment(phrase[end], scene) for end in ("start", "end") if end in phrase]
    return [(Time(amount, ends[0], ends[1], "gap"),)] if amount and len(ends) == 2 else None


def _that_fault(phrase: Phrase, scene: Scene) -> list[Case] | None:
    """ "such a failure", "the fault"."""
    fault: list[Case] = list(scene.paragraph.fault)
    same = phrase.named("which") in ("this", "the") and not phrase.roles.keys() & {"part", "not"}
    return _with_state(fault, phrase, scene) if fault and same else None


def _with_lasting(cases: list[Case] | None, phrase: Phrase, scene: Scene) -> list[Case] | None:
    """ "3 minutes elapse and the barriers are not raised"."""
    if not cases or "lasting" not in phrase:
        return cases
    amount, (event, *others) = read_amount(phrase["lasting"], scene.words), cases[0]
    return [(Time(amount, event, None, "lasting"),)] if amount and isinstance(event, Event) and not others else None


def _with_state(cases: list[Case] | None, phrase: Phrase, scene: Scene) -> list[Case] | None:
    """ "occurs with the barriers raised"."""
    for state in phrase.all("with"):
        also = _known_cases(state, scene, False)
        cases = cases and also and joined([cases, also], {"and"})
    return cases


def _of_predicate(phrase: Phrase, predicate: Phrase, scene: Scene, literal: bool) -> list[Case] | None:
    span = scene.words.span(phrase)
    parts = [*phrase.all("front"), *predicate.all("part"), *(phrase.all("part") if predicate is not phrase else ())]
    figured = [part for part in parts if "amount" in part]
    nots = len(phrase.all("not")) * (predicate is not phrase) + (phrase.named("which") == "no")
    doing = doing_of(predicate, scene, [part for part in parts if part not in figured], nots)
    if phrase.named("which") in ("another", "one", "each") and phrase.named("verb") != "fail":
        return None
    doing = replace(doing, beside=(*doing.beside, *map(Beside, _adverbs(doing, [phrase, predicate], parts))))
    for subjects, joints in _subjects(phrase, scene):
        read = [_of_subject(its, predicate, doing, figured, scene, literal and not figured, span) for its in subjects]
        if None not in read:
            scene.paragraph.actors = (*subjects, *scene.paragraph.actors)[:12]
            return joined([[case] for case in read if case], joints or {"and"})
    return None


def _adverbs(doing: Doing, phrases: Sequence[Phrase], parts: Sequence[Phrase]) -> list[str]:
    manners = {name for its in (*phrases, *parts) for name in its.names("manner")} - _IDLE_MANNERS
    stressed = (leaf.name for part in parts for leaf in part.leaves if leaf.name == "completely")
    return [*sorted(manners), *(stressed if doing.verb == "fail" else ())]


def _subjects(phrase: Phrase, scene: Scene) -> Iterator[tuple[list[Mention], set[str]]]:
    """Each thing or list of things that a clause can be about, the likeliest first."""
    named = _named(phrase, scene)
    if any(its.parts for its in named):
        return
    if len(named) > 1:  # "lowering or raising", "the barriers and other equipment"
        last, joints = named[-1], set(phrase["subject"].names("joint"))
        name = f" {'or' if joints == {'or'} else 'and'} ".join(its.key for its in named)
        yield [replace(last, thing=replace(last.thing, name=name, marks=()))], set()
        yield named, joints
    elif named and not named[0].pronoun:
        yield named, set()
        lights = (its for its in (*scene.subjects, *scene.paragraph.actors) if _is_particular_light(its, scene))
        yield from ((standing_for(named[0], [its]), set()) for its in lights if named[0].key == "light")
    else:
        yield from _unnamed(named[0] if named else None, scene)


def _named(phrase: Phrase, scene: Scene) -> list[Mention]:
    """A clause's subjects, with whatever is said of their failure that is really said of them."""
    named = mentions(phrase["subject"], scene.words) if "subject" in phrase else []
    if phrase.named("which") == "another":  # "a further failure of the red lights"
        named = [replace(its, thing=replace(its.thing, which="another")) for its in named]
    if marks := tuple(phrase.names("mark")):  # "a total failure of power"
        named = [replace(its, thing=replace(its.thing, marks=marks + its.thing.marks)) for its in named]
    if "site" in phrase:  # "any signal suffers a failure of both its red lights"
        site = beside(phrase["site"], scene.words)
        named = [replace(its, beside=(*its.beside, replace(site, key=f"in {site.key}"))) for its in named]
    return named


def _unnamed(pronoun: Mention | None, scene: Scene) -> Iterator[tuple[list[Mention], set[str]]]:
    """What "they" can stand for, or a clause with no subject can be about."""
    earlier = [*scene.paragraph.actors[:1], *scene.subjects, *scene.paragraph.actors[1:], THE_BARRIERS]
    if pronoun is None:
        for its in (*scene.subjects, *earlier):
            yield [replace(its, thing=replace(its.thing, which="the", count=None))], set()
        return
    if len(scene.subjects) > 1:
        yield standing_for(pronoun, scene.subjects), {"and"}
    yield from ((standing_for(pronoun, [its]), set()) for its in earlier)


def _is_particular_light(mentioned: Mention, scene: Scene) -> bool:
    return any(actor in _LIGHTS for actor, _ in scene.happenings.actors(mentioned))


def _of_subject(
    mentioned: Mention, predicate: Phrase, doing: Doing, figured: list[Phrase], scene: Scene, literal: bool, span: Span
) -> Case | None:
    posture: Case = ()
    if {"lowered", "raised"} & set(mentioned.thing.marks[:1]):  # "a lowered barrier is dislocated"
        posture = (scene.happenings.of_fact(Fact("barriers", mentioned.thing.marks[0]), span),)
        mentioned = replace(mentioned, thing=replace(mentioned.thing, marks=mentioned.thing.marks[1:]))
    if len(figured) > 1:
        return None
    amount = read_amount(figured[0]["amount"], scene.words, figured[0]) if figured else None
    if figured and not amount:
        return None
    if amount and amount.unit == "deg":
        mentioned = replace(
            mentioned, thing=replace(mentioned.thing, marks=tuple(set(mentioned.thing.marks) - {"rising"}))
        )
        return _at_angle(mentioned, doing, figured[0], amount, scene, span)
    if amount and mentioned.thing.which in ("a", "any") and mentioned.key == "barrier":
        mentioned = THE_BARRIERS  # if any one is late, they are not all up in time
        scene.paragraph.actors = (mentioned, *scene.paragraph.actors)
    event = _event(mentioned, predicate, doing, scene, literal, span)
    if event is None:
        return None
    timed = _timed(event, doing, figured[0], amount, scene) if amount else (event,)
    results = read_events(_listing(predicate["result"]), scene) if "result" in predicate else [()]
    return (*posture, *timed, *results[0]) if timed and results and len(results) == 1 else None


def _event(
    mentioned: Mention, predicate: Phrase, doing: Doing, scene: Scene, literal: bool, span: Span
) -> Event | None:
    event = _indicated(mentioned, predicate, doing, scene, span)
    if event is None:
        found = happening(mentioned, predicate, doing, scene, literal, span)
        event = found.event if found and not found.left else None
    return None if "told" in predicate and "indication" not in mentioned.key else event


def _listing(event: Phrase) -> Phrase:
    return Phrase(event.start, event.end, event.leaves, {"event": [event]})


def _indicated(mentioned: Mention, predicate: Phrase, doing: Doing, scene: Scene, span: Span) -> Event | None:
    """ "There is no indication that the barriers are raised" is, to a log, their not being raised."""
    if mentioned.thing.name not in ("indication", "raised indication") or doing.verb not in (
        "be",
        "give",
        "receive",
        "available",
        "absent",
        "lose",
        "unavailable",
    ):
        return None
    told = [*predicate.all("told"), *(its["told"] for its in predicate.within("told") if its is not predicate)]
    shown = (
        read_moment(told[0] if "event" in told[0] else _listing(told[0]), scene) if told else scene.paragraph.indication
    )
    shown = scene.happenings.of_fact(BARRIERS.raised) if mentioned.thing.name != "indication" else shown
    absent = (mentioned.thing.which == "no") ^ doing.negated ^ (doing.verb in ("absent", "lose", "unavailable"))
    if not shown or not shown.known or not absent or doing.beside or mentioned.beside:
        return None
    return replace(scene.happenings.denied(shown), span=span)


def _at_angle(
    mentioned: Mention, doing: Doing, extent: Phrase, amount: Amount, scene: Scene, span: Span
) -> Case | None:
    """The rising barriers at an angle above the horizontal."""
    datum = key_of(extent["datum"].leaves) if "datum" in extent else "horizontal"
    rises = (
        doing.verb in ("rise", "raise", "raised", "reach", "be", "pass", "make", "stand")
        and not doing.negated
        and not doing.beside
    )
    found = scene.happenings.find(mentioned, Doing("rise"), False, span)
    if not (rises and found and not found.left and datum == "horizontal" and None in (amount.low, amount.high)):
        return None
    if extent.named("relation") not in ("", "above", "from") or "size" in extent:
        return None
    angle = Amount("deg", nominal=amount.figure, approximate=amount.approximate, span=amount.span)
    return (replace(found.event, change="rise to", angle=angle, fact=NO_FACT),)


def _timed(event: Event, doing: Doing, part: Phrase, amount: Amount, scene: Scene) -> Case | None:
    """An event with a time inside a condition: one that is overdue, has lasted, or comes soon after another."""
    happenings = scene.happenings
    start = read_moment(part["start"], scene) if "start" in part else None
    if start and "end" in part and event.fact == ROAD.open:  # "open for 10 seconds between A and B"
        return (Time(amount, start, read_moment(part["end"], scene), "gap"),)
    if amount.unit != "s" or part.roles.keys() & {"end", "later", "capacity", "until", "astray"}:
        return None
    if "lasting" in part:
        return (Time(amount, event, None, "lasting"),)
    if start and event.fact == TRAIN.second and doing.verb in ("start", "restart"):
        return event, Time(amount, start, happenings.of_fact(WARNING.on), "gap")
    start = start or (happenings.of_fact(WARNING.on) if event.fact == ~TRAIN.arrived else None)
    limit = amount if event.negated else negated(amount) if "taking" in part else None
    if limit and (overdue := _overdue(event, doing, limit, start, scene)):
        return (overdue,)
    return (Time(amount, start, event, "gap"),) if start and not event.negated else None


def _overdue(event: Event, doing: Doing, limit: Amount, start: Event | None, scene: Scene) -> Time | None:
    """ "fails to rise within 8 seconds", "takes more than 8 seconds to rise"."""
    happenings, fact = scene.happenings, event.fact.affirmed
    end = ARRIVES.get(fact, fact) if "start" not in doing.aspects else fact
    if limit.low is not None or not (start or end in SETS_OUT):
        return None
    within = Amount("s", high=limit.figure, approximate=limit.approximate, span=limit.span)
    ends = happenings.of_fact(end, event.span) if end in SETS_OUT else happenings.denied(event)
    return Time(within, start or happenings.of_fact(SETS_OUT[end]), ends, "overdue")


def _in_own_words(phrase: Phrase, scene: Scene) -> Event:
    """An event that the tables lack, unless a user's rule knows its words."""
    span = scene.words.span(phrase)
    fact = scene.taught(span, True)
    scene.explained += [span] * bool(fact)
    said = scene.words.text[slice(*span)] if fact else "there is " * ("lacking" in phrase) + scene.words.spelt([phrase])
    return Event(None, said, fact=fact, span=span)


def is_fault(part: Event | Time) -> bool:
    """Whether a part of a condition is something gone wrong."""
    if isinstance(part, Time):
        return part.form == "overdue" or (
            part.form == "lasting" and bool(part.start and "barrier" in part.start.fact.signal)
        )
    return part.fact in FAULTS or (part.fact == ~DRIVER_LIGHT.on and part.negated)
