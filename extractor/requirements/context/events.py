"""What happens in a condition, or at one end of a time: each clause as the events that the tables give it."""

from collections.abc import Iterator, Sequence
from itertools import product

from msgspec.structs import replace

from extractor.facts.fact import Fact
from extractor.facts.names import BARRIERS, DEFINED_TIME, NO_FACT, ROAD, TRAIN, WARNING
from extractor.requirements.context.happenings import Doing, Found, denied
from extractor.requirements.context.records import Case, Event, Time
from extractor.requirements.context.referents import Meaning, meanings_of, unnamed
from extractor.requirements.context.setting import Setting
from extractor.requirements.rulebook import first_fit
from extractor.requirements.tree.amounts import negated
from extractor.requirements.tree.records import (
    NOWHERE,
    Amount,
    Cases,
    Clause,
    Places,
    Predicate,
    Thing,
    Timing,
    Words,
    places_of,
)
from extractor.requirements.words.tagger import tagger_for, tags_of


def events_of(cases: Cases, setting: Setting, literal: bool) -> tuple[Case, ...]:
    """Cases of clauses as cases of events. With `literal`, "does not rise" may be a fault."""
    settled = [all_of([_cases(clause, setting, literal) for clause in _unordered(case)]) for case in cases]
    return tuple(dict.fromkeys(tuple(dict.fromkeys(case)) for group in settled for case in group))


def _unordered(case: Sequence[Clause]) -> Iterator[Clause]:
    """Events that are all needed. The tree has no order among them, so "and has then been" is not understood."""
    for at, clause in enumerate(case):
        ordered = at > 0 and any(manner.key == "then" for manner in clause.predicate.manners)
        yield replace(clause, whole=False) if ordered else clause


def all_of(lists: Sequence[Sequence[Case]]) -> list[Case]:
    """The cases in which each of some lists has a case that holds."""
    return [tuple(part for case in chosen for part in case) for chosen in product(*lists)]


def moment_of(clause: Clause, setting: Setting) -> Event:
    """The one event at which a time starts or ends."""
    cases = _cases(clause, setting, False)
    part = cases[0][0] if len(cases) == 1 and len(cases[0]) == 1 else None
    return part if isinstance(part, Event) else _in_own_words(clause.words, setting)


def doing_of(predicate: Predicate) -> Doing:
    """A predicate's verb, with those of its parts that say more of the verb itself."""
    near = (part.words for part in predicate.parts if part.role not in ("cites", "override", "omits", "heading"))
    return Doing(predicate.verb, predicate.aspects, predicate.negated, tuple(words for words in near if words.key))


def happening(thing: Thing, predicate: Predicate, doing: Doing, setting: Setting, literal: bool) -> Found | None:
    """What a subject and its predicate state, in the active or the passive voice, and the words that say so."""
    objects = predicate.objects
    ways = [(thing, replace(doing, beside=(*[predicate.acted_on] * bool(objects), *doing.beside)))]
    agent = next((part for part in predicate.parts if part.prep == "by" and len(part.things) == 1), None)
    if agent and predicate.passive:
        rest = tuple(words for words in doing.beside if words is not agent.words)
        patient = replace(thing.opening, key=thing.key)
        ways.append((agent.things[0], replace(doing, beside=(patient, *thing.beside, *rest))))
    if len(objects) == 1:
        by = Words(f"by {thing.words.text}", f"by {thing.key}", f"by {thing.words.gist}", thing.words.places)
        acting = replace(
            doing, beside=(*doing.beside, *[by] * (bool(thing.name) and thing.key not in setting.knowledge.means))
        )
        ways += [(meaning[0], acting) for meaning in meanings_of(objects[0], setting) if len(meaning) == 1]
    nouns = setting.paragraph.nouns
    found = (setting.happenings.find(who, does, literal, nouns) for who, does in ways)
    best = min(filter(None, found), key=lambda one: len(one.left), default=None)
    if best is None:
        return None
    pointers = (part.words for part in predicate.parts if not part.words.key)
    words = predicate.places | places_of((thing.words, thing.beside, predicate.acted_on, doing.beside, *pointers))
    return replace(best, event=replace(best.event, places=words - places_of(best.left), span=words))


def taught(words: Words, setting: Setting, in_condition: bool) -> Fact:
    """The fact that a user's `events` rule finds in some words, if any does."""
    if not setting.rules.events:
        return NO_FACT
    tags = tags_of(tagger_for(setting.rules)(words.text)) | ({"CONDITION", "IF", "WHEN"} if in_condition else set())
    rule = first_fit(setting.rules.events, {"words": tags})
    fact = Fact.read(rule.fact) if rule else NO_FACT
    return ~fact if rule and not rule.literal and in_condition and "NEG" in tags else fact


def _in_own_words(words: Words, setting: Setting) -> Event:
    """An event that the tables lack, unless a user's rule knows its words."""
    fact = taught(words, setting, True)
    return Event(
        change=words.text, name=words.gist, fact=fact, span=words.places, places=words.places if fact else NOWHERE
    )


def _accounting_for(cases: Sequence[Case], places: Places) -> list[Case]:
    return [(replace(case[0], places=case[0].places | places), *case[1:]) for case in cases]


def _cases(clause: Clause, setting: Setting, literal: bool) -> list[Case]:
    """One clause, which may have several subjects. What is not all known stands in its own words."""
    cases = _known_cases(clause, setting, literal) if clause.whole else None
    states = [_known_cases(state, setting, False) for state in clause.also if clause.form != "denial"]
    if not cases or None in states:
        return [(_in_own_words(clause.words, setting),)]
    if clause.after or clause.manner:
        after = clause.after and moment_of(clause.after, setting)
        if not all(isinstance(case[0], Event) for case in cases):
            return [(_in_own_words(clause.words, setting),)]
        cases = [(replace(case[0], after=after, manner=clause.manner), *case[1:]) for case in cases]
    return _accounting_for(all_of([cases, *filter(None, states)]), clause.places)


def _known_cases(clause: Clause, setting: Setting, literal: bool) -> list[Case] | None:
    predicate, paragraph = clause.predicate, setting.paragraph
    if clause.form == "denial":
        return [(denied(moment_of(clause.also[0], setting)),)]
    if clause.form == "lapse":
        lapse = Event("", clause.words.text, "a defined time", fact=DEFINED_TIME, places=clause.places)
        return [(lapse,)] if "defined" in clause.words.key.split() else None
    if clause.form == "gap":
        (gap,) = predicate.times
        start, end = (moment_of(one, setting) if one else None for one in (gap.start, gap.end))
        return [(Time(gap.amount, start, end, "gap", places=gap.places),)] if start and end else None
    if not clause.subjects and predicate.verb == "fail":  # "such a failure", "the fault"
        same = clause.which in ("this", "the") and not (predicate.parts or predicate.negated)
        return _accounting_for(paragraph.fault, predicate.places | clause.places) if same and paragraph.fault else None
    if predicate.verb == "elsewhere" and paragraph.position:  # "in any other position"
        predicate = replace(predicate, verb=paragraph.position, negated=not predicate.negated)
    if clause.words.key == "automatic start of sequence" and len(paragraph.starts) == 1:
        return _accounting_for(paragraph.starts[0].cases, clause.words.places)
    if clause.which in ("another", "one", "each") and predicate.verb != "fail":
        return None
    starts = (thing for timing in predicate.times if timing.start for thing in timing.start.subjects if thing.name)
    setting = replace(setting, nearby=(*setting.nearby, *starts))
    for meaning, joint in _subjects(clause, setting):
        each = [_of_subject(thing, predicate, setting, literal) for thing in meaning]
        if known := [case for case in each if case] * (None not in each):
            cases = known if joint == "or" else [tuple(part for case in known for part in case)]
            return _accounting_for(cases, clause.places | places_of(tuple(thing.opening for thing in clause.subjects)))
    return None


def _subjects(clause: Clause, setting: Setting) -> Iterator[tuple[Meaning, str]]:
    """Each thing or list of things that a clause can be about, the likeliest first, and what joins them."""
    named = clause.subjects
    if len(named) > 1:  # "lowering or raising", "the barriers and other equipment"
        yield (as_one(named, clause.joint),), ""
        yield tuple(next(meanings_of(thing, setting), (thing,))[0] for thing in named), clause.joint
    else:
        yield from ((meaning, "") for meaning in (meanings_of(named[0], setting) if named else unnamed(setting)))


def as_one(things: Sequence[Thing], joint: str) -> Thing:
    """Several things under one name, for an actor that the tables list as a pair."""
    name = f" {joint or 'and'} ".join(thing.key for thing in things)
    words = replace(things[-1].words, places=places_of(tuple(thing.words for thing in things)))
    return replace(things[-1], name=name, marks=(), words=words)


def _of_subject(thing: Thing, predicate: Predicate, setting: Setting, literal: bool) -> Case | None:
    known, doing = setting.knowledge, doing_of(predicate)
    idle = tuple(manner for manner in predicate.manners if manner.key in known.idle_adverbs)
    doing = replace(doing, beside=(*doing.beside, *(manner for manner in predicate.manners if manner not in idle)))
    posture: Case = ()
    if (pose := Fact("barriers", "".join(thing.marks[:1]))) in known.begins_with:  # "a lowered barrier is dislocated"
        posture, thing = (setting.happenings.of_fact(pose),), replace(thing, marks=thing.marks[1:])
    if len(predicate.times) > 1:
        return None
    timing = predicate.times[0] if predicate.times else None
    if timing and timing.amount.unit == "deg":
        return _at_angle(thing, predicate, doing, timing, setting)
    if timing and thing.which in ("a", "any", "one") and thing.key in known.movers:
        thing = replace(thing, which="the")  # if any one is late, they are not all up in time
    is_of_each = any(link.name in known.movers for subject in setting.subjects for link in subject.chain())
    if (
        thing.which == "a"
        and thing.key in known.movers
        and is_of_each
        and Fact("barriers", doing.verb) in known.begins_with
    ):
        thing = replace(thing, which="the")  # "when a barrier is down, its top shall be"
    event = _event(thing, predicate, doing, setting, literal and not timing)
    if event is None:
        return None
    event = replace(event, places=event.places | places_of(idle))
    timed = _timed(event, doing, timing, replace(setting, subjects=(thing,))) if timing else (event,)
    return (*posture, *timed) if timed else None


def _event(thing: Thing, predicate: Predicate, doing: Doing, setting: Setting, literal: bool) -> Event | None:
    if thing.name in setting.knowledge.indications:
        return _not_indicated(thing, predicate, doing, setting)
    found = None if predicate.told else happening(thing, predicate, doing, setting, literal)
    if not found or found.left:
        return None
    if setting.paragraph.trains and (thing.key, thing.beside) == ("train", ()):
        return replace(found.event, of_subject=(setting.paragraph.trains,))
    # "If both barriers fail to rise" is some fault, and not every moment at which they are not rising.
    is_a_failure = literal and found.event.negated and found.event.fact.affirmed in setting.knowledge.ends_in
    return None if is_a_failure and "start" not in doing.aspects else found.event


def _not_indicated(thing: Thing, predicate: Predicate, doing: Doing, setting: Setting) -> Event | None:
    """ "There is no indication that the barriers are raised". The tables list it by what is not indicated."""
    verbs, happenings = setting.knowledge.verbs, setting.happenings
    told = [moment_of(clause, setting) for case in predicate.told for clause in case]
    shown = told[0] if told else setting.paragraph.indication
    key = f"indication that {shown.fact}" if shown and thing.name == "indication" else thing.name
    absent = (thing.which == "no") ^ doing.negated ^ (doing.verb in verbs.lacking)
    if len(told) > 1 or not absent or doing.verb not in verbs.giving | verbs.lacking:
        return None
    indication = Thing(key, beside=thing.beside)
    found = happenings.find(indication, Doing("absent", beside=doing.beside), False, setting.paragraph.nouns)
    if not found or found.left:
        return None
    words = predicate.places | places_of((thing.words, doing.beside, tuple(told)))
    return replace(found.event, places=words, span=words)


def _at_angle(thing: Thing, predicate: Predicate, doing: Doing, timing: Timing, setting: Setting) -> Case | None:
    """The rising barriers at an angle above the horizontal."""
    amount, thing = timing.amount, replace(thing, marks=tuple(mark for mark in thing.marks if mark != "rising"))
    rises = doing.verb in setting.knowledge.verbs.turning and not doing.negated
    rises = rises and all(words.key in ("up", "raised") for words in doing.beside)
    found = happening(thing, replace(predicate, objects=()), Doing("rise"), setting, False)
    if not (rises and found and not found.left and found.event.fact == BARRIERS.raising) or predicate.objects:
        return None
    if timing.datum not in ("", "horizontal") or timing.relation not in ("", "above", "from"):
        return None
    if amount.high is not None:  # barriers are at "at most 45 degrees" from the moment that they start
        return None
    angle = replace(amount, low=None, high=None, nominal=amount.figure, strict=False)
    places = found.event.places | timing.places | places_of(doing.beside)
    return (replace(found.event, change="rise to", name="rise to", angle=angle, fact=NO_FACT, places=places),)


def _timed(event: Event, doing: Doing, timing: Timing, setting: Setting) -> Case | None:
    """An event with a time inside a condition: one that is overdue, has lasted, or comes soon after another."""
    happenings, amount, places = setting.happenings, timing.amount, timing.places
    start = moment_of(timing.start, setting) if timing.start else None
    if start and timing.end and event.fact == ROAD.open:  # "open for 10 seconds between A and B"
        return (Time(amount, start, moment_of(timing.end, setting), "gap", places=places | event.places),)
    if amount.unit != "s" or timing.end or timing.form in ("later", "until") or timing.relation:
        return None
    if timing.form == "lasting":
        return (Time(amount, event, None, "lasting", places=places),)
    if start and event.fact == TRAIN.second and doing.verb in ("start", "restart"):
        return event, Time(amount, start, happenings.of_fact(WARNING.on), "gap", places=places)
    start = start or (happenings.of_fact(WARNING.on) if event.fact == ~TRAIN.arrived else None)
    # "if they are not up 10 seconds after they start" gives them 10 seconds.
    limit = amount if event.negated else negated(amount) if timing.form == "taking" else None
    if limit and (overdue := _overdue(event, doing, limit, start, setting)):
        return (replace(overdue, places=places),)
    return (Time(amount, start, event, "gap", places=places),) if start and not event.negated else None


def _overdue(event: Event, doing: Doing, limit: Amount, start: Event | None, setting: Setting) -> Time | None:
    """ "fails to rise within 8 seconds", "takes more than 8 seconds to rise"."""
    happenings, known, fact = setting.happenings, setting.knowledge, event.fact.affirmed
    end = known.ends_in.get(fact, fact) if "start" not in doing.aspects else fact
    if limit.low is not None or not (start or end in known.begins_with):
        return None
    within = replace(limit, high=limit.figure, nominal=None, strict=False)
    ends = happenings.in_place_of(event, end) if end in known.begins_with else denied(event)
    return Time(within, start or happenings.of_fact(known.begins_with[end]), ends, "overdue")
