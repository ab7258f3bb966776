"""It makes sense: a subject can do its verb, no condition denies its duty, and no rule of last resort was used."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from extractor.requirements.behaviour.forms import is_circular
from extractor.requirements.checks.records import Distrust
from extractor.requirements.context.records import Duty, Event, Settled
from extractor.requirements.knowledge import Knowledge
from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.extents import RELATIONS
from extractor.requirements.tree.records import NOWHERE
from extractor.requirements.tree.source import frame, places

_NOT_NOUNS = ("wide", "long", "deep", "high", "fast")  # though each names a quantity
_OPENING = frozenset("CONJ RELATIVE MEMBER IF WHEN WHILE UNTIL BEFORE UNLESS".split())


def nonsense(settled: Settled, sentence: Phrase) -> Iterator[Distrust]:
    """The words of an obligation that were grouped, and yet cannot mean what the grouping says."""
    words = settled.obligation.own.union(*settled.obligation.wording)
    for rough in sentence.within("rough"):
        if rough.leaves and rough.start in words:
            yield Distrust((frame(rough, "verb", "junk") or places(rough)) & words, "last resort")
        elif not rough.leaves and not words.isdisjoint((rough.start - 1, rough.start)):  # two duties with no joint
            yield Distrust(words & {rough.start - 1, rough.start}, "no joint")
    yield from (Distrust(places(figure) & words, "figure") for figure in _stranded(sentence) if figure.start in words)
    for clause in sentence.within("front"):  # "only the barriers" limits which things, and no duty can say that
        fronts = (front for front in clause.all("front") if [leaf.text.lower() for leaf in front.leaves] == ["only"])
        subjects = {one["subject"].start for one in clause.within("subject")}
        yield from (Distrust(places(one), "no role") for one in fronts if one.end in subjects and one.start in words)
    acts = any(duty.action for duty in settled.duties)
    if {statement.form for statement in settled.obligation.statements} in ({"scope"}, {"heading"}):
        return
    for duty in settled.duties:
        if is_circular(duty) or _cannot_all_hold(duty):
            yield Distrust(
                NOWHERE.union(*(one.span for one in duty.conditions)) or settled.obligation.own, "denies itself"
            )
        elif duty.description and not (
            duty.provides.things
            or duty.buttons
            or duty.time
            or (not duty.may_be_a_step and (duty.inner or _has_an_inner_action(settled)))
        ):
            # The tables say what each thing can do. What they lack may describe, but is no behaviour that was read.
            own = duty.description.places - NOWHERE.union(*(one.span for one in duty.conditions))
            yield Distrust(
                own & settled.obligation.own or own, "unknown action", of_behaviour=not (duty.overrides and not acts)
            )


def _has_an_inner_action(settled: Settled) -> bool:
    inner = any("inner" in statement.traits for statement in settled.obligation.statements)
    return inner and any(duty.action for duty in settled.duties)


def _cannot_all_hold(duty: Duty) -> bool:
    """Whether a duty applies only when something both is and is not so."""
    single = (one.parts[0] for one in duty.conditions if one.marker in ("if", "while") and len(one.parts) == 1)
    facts = {part.fact for part in single if isinstance(part, Event) and part.fact}
    listed = (case[0] for one in duty.conditions if one.marker == "if" for case in one.cases)
    return any(isinstance(part, Event) and part.fact and ~part.fact in facts for part in listed)


def stray_modals(sentence: Phrase, settled: Sequence[Settled]) -> int:
    """Each "shall" after an "and" that is no duty's, and each duty with none before one that has it."""
    statements = [statement for one in settled for statement in one.obligation.statements]
    taken = NOWHERE.union(*(statement.places | statement.predicate.places for statement in statements))
    firm = [at for at, leaf in enumerate(sentence.leaves) if leaf.text in ("shall", "must")]
    openers = ([leaf.kind for leaf in sentence.leaves[:at] if leaf.kind in _OPENING][-1:] for at in firm)
    stray = sum(
        sentence.leaves[at].start not in taken and last == ["CONJ"] for at, last in zip(firm, openers, strict=True)
    )
    first = settled[0].obligation if settled else None
    return stray + bool(
        firm and first and first.statements and not first.modal and sentence.leaves[firm[0]].start in first.own
    )


def misfits(sentence: Phrase, known: Knowledge) -> int:
    """Verbs with an object that they cannot have or without a complement that they must, and "by" with no passive.

    These count against a grouping, so that one which makes sense is chosen if there is one.
    """
    marks = (mark.leaves for thing in sentence.within("mark") for mark in thing.all("mark"))
    count = sum(len(mark) == 1 and mark[0].kind == "NOUN" and mark[0].form == "s" for mark in marks)  # "bells start"
    names = [thing["name"].leaves for thing in sentence.within("name")]
    count += sum(name[0].kind == "QUANTITY" and name[0].text in _NOT_NOUNS for name in names if name)
    count += sum(name[0].kind == "UNKNOWN" and name[0].text.endswith("ed") for name in names if name)
    afters = {leaf.start for leaf in sentence.leaves if (leaf.kind, leaf.name) == ("WHEN", "after")}
    count += sum(time.end in afters and "lasting" not in time for time in sentence.within("amount"))  # "5 s | after"
    # "2 metres | from the rail": a figure's datum is never a mere place beside it.
    places_from = {part.start for part in sentence.within("prep") if part.named("prep") in ("to", *RELATIONS)}
    bare = (one for one in sentence.within("amount") if one.roles.keys().isdisjoint(("datum", "size", "quantity")))
    count += sum(one.end in places_from and "datum" not in one["amount"] for one in bare)
    for condition in sentence.within("event"):  # "when the lights should be shown" does not say that they are
        events = condition.all("event") if condition.leaves and condition.leaves[0].kind in ("WHEN", "WHILE") else ()
        count += sum(_drops_its_should(event) for event in events)
        # "by a train as described in paragraph 8" describes the duty, and not the train
        count += sum(one["pointer"].leaves[0].kind == "AS_IN" for one in condition.within("pointer"))
    for clause in sentence.within("front"):  # a time that runs straight on from a condition is part of it
        fronts = pairwise(clause.all("front"))
        count += sum("condition" in one and "amount" in other and one.end == other.start for one, other in fronts)
    for phrase in sentence.within("verb"):
        verb = phrase.named("verb")
        state = "voice" in phrase or any(leaf.kind in ("STATE", "POSITION") for leaf in phrase["verb"].leaves)
        count += state and "object" in phrase and verb != "give"
        count += verb == "be" and bool(phrase.leaves) and phrase.roles.keys() <= {"verb", "not", "aspect", "manner"}
        first = phrase.all("part")[0].leaves if verb == "be" and "part" in phrase else ()
        count += len(first) == 1 and first[0].kind in ("VERBED", "STATE")  # "shall be | lit"
        conditions = [part["condition"] for part in phrase.all("part") if "condition" in part]
        count += sum(one.leaves[0].text == "by" and (at > 0 or not state) for at, one in enumerate(conditions))
        if verb in known.verbs.providing:  # "on the left-hand side facing traffic" is no occasion
            occasions = (
                one for condition in conditions for one in condition.all("one") if one.leaves[0].kind == "ON_EVENT"
            )
            count += sum("predicate" in event for one in occasions for event in one.all("event"))
    return count


def _drops_its_should(event: Phrase) -> bool:
    is_due = any(one.named("aspect") == "due" for one in event.all("predicate"))
    return not is_due and any(leaf.text == "should" for leaf in event.leaves)


def _stranded(sentence: Phrase) -> Iterator[Phrase]:
    """A bare figure before a later duty's subject may belong to the duty before."""
    placing = {"reaching", "later", "start", "end", "datum", "onset", "lasting"}
    joined = {link.end for link in sentence.all("link") if [leaf.text for leaf in link.leaves] != [","]}
    fronts = (front for clause in sentence.all("duty")[1:] for front in clause.all("front") if "amount" in front)
    return (
        front for front in fronts if placing.isdisjoint(front.roles) or (front.start not in joined and "datum" in front)
    )
