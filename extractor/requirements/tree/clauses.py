"""Predicates, and the clauses that say what happens in a condition or at one end of a time."""

from collections.abc import Sequence

from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.amounts import read_amount
from extractor.requirements.tree.records import Cases, Clause, Part, Places, Predicate, Thing, Timing, Words
from extractor.requirements.tree.source import Source, frame, places
from extractor.requirements.tree.things import beside, is_adverb, listed, things_of

_VERBAL = ("verb", "not", "aspect", "voice", "bound", "modal")
_FORMS = ("lasting", "taking", "later", "until")
_ROLES = ("cites", "override", "omits", "heading", "naming")


def cases_of(phrase: Phrase, source: Source) -> Cases:
    """A list of events as cases, any one of which will do. There are none if "and" and "or" are mixed."""
    if "predicate" in phrase:
        return _event_cases(phrase, source)
    return joined([_event_cases(event, source) for event in phrase.all("event")], phrase.all("joint"))


def joined(lists: Sequence[Cases], joints: Sequence[Phrase]) -> Cases:
    """Lists of cases, joined by "and" or by "or"."""
    names = {joint.name for joint in joints} or {"and"}
    if len(lists) == 1:
        return lists[0]
    if names == {"or"}:
        return tuple(case for cases in lists for case in cases)
    if names == {"and"} and all(len(cases) == 1 for cases in lists):
        return (tuple(clause for cases in lists for clause in cases[0]),)
    return ()


def moment_of(phrase: Phrase, source: Source) -> Clause:
    """The one event at which a time starts or ends."""
    cases = cases_of(phrase, source)
    if len(cases) == 1 and len(cases[0]) == 1:
        return replace(cases[0][0], places=cases[0][0].places | frame(phrase))
    return Clause(source.words(phrase), whole=False)


def _event_cases(phrase: Phrase, source: Source) -> Cases:
    """One event's words. They make several clauses if they have several predicates."""
    words = source.words(phrase, without=phrase.all("meanwhile"))
    unclear = ((Clause(words, whole=False),),)
    if "denies" in phrase:
        return ((Clause(words, form="denial", also=(moment_of(phrase["denies"], source),), places=frame(phrase)),),)
    if "lapse" in phrase:
        return ((Clause(words, form="lapse", places=words.places),),)
    if "amount" in phrase:
        gap = timing_of(phrase, source)
        return ((Clause(words, predicate=Predicate(times=(gap,)), form="gap"),),) if gap else unclear
    predicates = phrase.all("predicate") or [phrase]
    if len(predicates) > 1 and ("not" in phrase or "not" in predicates[0]):  # "is not A and B"
        return unclear
    joints = [joint for joint in phrase.all("joint") if joint.leaves]
    if len(predicates) == 1 and "way" in (verbal := predicates[0]):  # "are raised by a train or by hand"
        return tuple((_clause(phrase, verbal.with_roles(part=[way]), words, source),) for way in verbal.all("way"))
    return joined([((_clause(phrase, one, words, source),),) for one in predicates], joints) or unclear


def _clause(phrase: Phrase, verbal: Phrase, words: Words, source: Source) -> Clause:
    outer = [] if verbal is phrase else [phrase]
    parts = [*phrase.all("front"), *verbal.all("part"), *(part for whole in outer for part in whole.all("part"))]
    predicate = predicate_of(verbal, parts, outer, source)
    lasting = read_amount(phrase["lasting"], source) if "lasting" in phrase else None
    predicate = replace(
        predicate,
        negated=predicate.negated != (phrase.named("which") == "no"),
        times=predicate.times + ((Timing(lasting, "lasting"),) if lasting else ()),
    )
    also = [case for state in (*phrase.all("with"), *verbal.all("result")) for case in _event_cases(state, source)]
    subjects = phrase.get("subject")
    unread = any(leaf.kind in ("JUNK", "UNKNOWN") for leaf in phrase.leaves) or "lacking" in phrase
    hides_a_condition = any(
        "condition" in part for one in (listed(subjects) if subjects else ()) for part in one.all("part")
    )
    return Clause(
        words,
        _subjects(phrase, source),
        predicate,
        subjects.named("joint") if subjects else "",
        phrase.named("which"),
        also=tuple(clause for case in also for clause in case),
        after=moment_of(phrase["after"], source) if "after" in phrase else None,
        whole=not (unread or hides_a_condition or len(also) > len(phrase.all("with")) + len(verbal.all("result"))),
        places=frame(phrase, "which", "mark", "pair", "joint", "state")
        | (frame(subjects, "joint", "pair") if subjects and "thing" in subjects else frozenset()),
    )


def _subjects(phrase: Phrase, source: Source) -> tuple[Thing, ...]:
    """A clause's subjects, with whatever is said of their failure that is really said of them."""
    things = things_of(phrase["subject"], source) if "subject" in phrase else ()
    if phrase.named("which") == "another":  # "a further failure of the red lights"
        things = tuple(replace(thing, which="another") for thing in things)
    if marks := tuple(phrase.names("mark")):  # "a total failure of power"
        things = tuple(replace(thing, marks=marks + thing.marks) for thing in things)
    if "site" in phrase:  # "any signal suffers a failure of both its red lights"
        site = beside(phrase["site"], source)
        site = replace(site, key=f"in {site.key}")
        things = tuple(replace(thing, beside=(*thing.beside, site)) for thing in things)
    return things


def predicate_of(phrase: Phrase, parts: Sequence[Phrase], outer: Sequence[Phrase], source: Source) -> Predicate:
    """A verb with its objects and some parts. Each "not" and manner of the `outer` phrases counts too."""
    adverbial = [*outer, phrase, *filter(is_adverb, parts)]
    nots = [word for holder in adverbial for word in holder.all("not")]
    verb, denied = phrase.named("verb"), len(nots)
    if verb == "not raised":
        verb, denied = "raised", denied + 1
    figured = [part for part in parts if "amount" in part]
    others = [part for part in parts if not is_adverb(part) and not part.roles.keys() & {"amount", "junk"}]
    told = [*phrase.all("told"), *(inner for closing in phrase.all("closing") for inner in closing.all("told"))]
    small: Places = frame(phrase, *_VERBAL).union(*(frame(part) for part in parts if is_adverb(part)))
    return Predicate(
        verb,
        tuple(reversed(phrase.names("aspect"))),
        bool(denied % 2),
        "voice" in phrase,
        things_of(phrase["object"], source) if "object" in phrase else (),
        beside(phrase["object"], source) if "object" in phrase else Words(),
        tuple(part_of(part, source) for part in others),
        tuple(manner_of(manner, source) for holder in adverbial for manner in holder.all("manner")),
        tuple(filter(None, (timing_of(part, source) for part in figured))),
        _told(told[0], source) if told else (),
        small | places(*nots),
    )


def _told(phrase: Phrase, source: Source) -> Cases:
    cases = cases_of(phrase, source) if "event" in phrase else _event_cases(phrase, source)
    small = frame(phrase, "joint", "pair") if "event" in phrase else frozenset()
    return tuple(tuple(replace(clause, places=clause.places | small) for clause in case) for case in cases)


def manner_of(phrase: Phrase, source: Source) -> Words:
    """An adverb, whose key is its entry's name."""
    return replace(source.words(phrase), key=phrase.name, gist=phrase.name)


def part_of(phrase: Phrase, source: Source) -> Part:
    """A phrase beside a verb."""
    role = next((role for role in _ROLES if role in phrase), "")
    role = "override" if "override" in phrase else role
    role = role or ("place" if "prep" in phrase else "object" if phrase.roles.keys() <= {"object", "joint"} else "")
    named = phrase.get("omits") or phrase.get("naming") or phrase.get("object")
    words, purpose = beside(phrase, source), None
    if "verb" in phrase and "described" in phrase:
        purpose = Clause(words, predicate=predicate_of(phrase, (), (), source))
    things = things_of(named, source) if named else ()
    return Part(words, role or "description", " or ".join(phrase.names("prep")), things, purpose)  # type: ignore[arg-type]


def timing_of(phrase: Phrase, source: Source, *outer: Phrase) -> Timing | None:
    """A time or an angle, with any bound in the `outer` phrases. There is none if its figure is unsound or astray."""
    amount = read_amount(phrase["amount"], source, phrase, *outer)
    if amount is None:
        return None
    is_limit = phrase.roles.keys() <= {"amount", "bound"} and amount.low is None and amount.high is not None
    form = next((form for form in _FORMS if form in phrase), "limit" if is_limit else "other")
    start, end = (moment_of(phrase[role], source) if role in phrase else None for role in ("start", "end"))
    datum = source.words(phrase["datum"]).key if "datum" in phrase else ""
    relation = "astray" if phrase.roles.keys() & {"astray", "capacity", "size"} else phrase.named("relation")
    small = frame(phrase, "bound", "about", "relation", "datum", "reaching", "quantity", "joint", "tolerance")
    return Timing(amount, form, start, end, relation, datum, small)  # type: ignore[arg-type]
