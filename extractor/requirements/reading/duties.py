"""Reads one obligation: each duty in its sentence."""

from collections.abc import Iterator
from dataclasses import replace

from extractor.facts.names import BARRIERS, DRIVER_LIGHT, RED, STARTS, TRAIN, WARNING
from extractor.requirements.grammar.lexicon import Leaf
from extractor.requirements.grammar.parser import Parse, Phrase
from extractor.requirements.reading.actions import actions_of
from extractor.requirements.reading.amounts import negated, read_amount
from extractor.requirements.reading.clauses import Said, said_of, share_trailing, subjects_of
from extractor.requirements.reading.conditions import Stated, settled
from extractor.requirements.reading.events import THE_BARRIERS, read_events, read_moment
from extractor.requirements.reading.naming import named_time
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.statics import statics_of
from extractor.requirements.reading.tally import tally
from extractor.requirements.reading.things import Mention, mentions
from extractor.requirements.reading.tree import Duty, Event, Reading, Thing, Time

_OR = Leaf("CONJ", "or", 0, 0, "or")
_NOBODY = Mention(Thing("", ""))


def read_sentence(parse: Parse, scene: Scene) -> Reading:
    """The duties in one grouping of a sentence's words."""
    scene.paragraph.nouns |= {leaf.name for leaf in parse.phrase.leaves if leaf.kind == "NOUN"}
    return tally(tuple(dict.fromkeys(_sentence(parse.phrase, scene, Said(parse.phrase)))), parse, scene)


def _sentence(phrase: Phrase, scene: Scene, inherited: Said) -> Iterator[Duty]:
    clauses: list[tuple[Phrase, list[Mention], list[Said]]] = []
    for lead_in in phrase.all("lead"):
        inherited = _lead_in(lead_in, scene, inherited)
    permits = all(clause.named("modal") == "may" for clause in phrase.all("duty"))  # "A may, or B may" allows both
    scene.words.not_read(*(joint for joint in phrase.all("joint") if joint.name == "or" and not permits))
    for clause in phrase.all("duty"):
        subjects = _subjects(clause, scene)
        scene.subjects = tuple(subjects) or scene.subjects
        fronted = any("condition" in front for front in clause.all("front"))
        made = said_of(clause, scene, subjects, inherited if not (fronted and clauses) else Said(clause))
        made = _filled_in(made, clauses[-1][2][-1]) if "gapped" in clause and clauses else made
        inherited = replace(made[0], nots=0, manners=[], conditions=[its for its in made[0].conditions if its.fronted])
        clauses.append((clause, subjects, made))
    share_trailing([made[-1] for _, _, made in clauses] if "or" not in phrase.names("joint") else [])
    for clause, subjects, made in clauses:
        scene.subjects = tuple(subjects) or scene.subjects
        yield from _with_nouns(_clause(clause, subjects, made, scene), clause, scene)


def _filled_in(gapped: list[Said], before: Said) -> list[Said]:
    """In "the lights shall continue to show and the bells to sound", the bells continue too."""
    aspects = before.predicate.all("aspect")
    return [replace(its, nots=its.nots + before.nots, predicate=_with(its.predicate, aspect=aspects)) for its in gapped]


def _with_nouns(duties: Iterator[Duty], clause: Phrase, scene: Scene) -> Iterator[Duty]:
    nouns = frozenset(leaf.name for leaf in clause.leaves if leaf.kind in ("NOUN", "MANNER", "ADJ", "VERB"))
    return (replace(duty, nouns=duty.nouns or nouns | scene.paragraph.nouns) for duty in duties)


def _with(phrase: Phrase, **roles: list[Phrase]) -> Phrase:
    return Phrase(phrase.start, phrase.end, phrase.leaves, {**phrase.roles, **roles})


def _without(phrase: Phrase, role: str) -> Phrase:
    """A predicate without its closing clause, or without all that leads up to its second verb."""
    cut = phrase[role]
    leaves = [leaf for leaf in phrase.leaves if (leaf.end <= cut.start if role == "closing" else leaf.start > cut.end)]
    return Phrase(
        leaves[0].start, leaves[-1].end, leaves, {name: its for name, its in phrase.roles.items() if name != role}
    )


def _lead_in(phrase: Phrase, scene: Scene, inherited: Said) -> Said:
    """A list's lead-in hands its conditions down to each item. Any duty of its own is a requirement apart."""
    (said, *_) = said_of(phrase, scene, [], inherited)
    if phrase.leaves and phrase.leaves[-1].name == "¶":
        scene.words.not_read(*phrase.all("junk"), *(its for its in said.parts if "heading" not in its))
        return Said(phrase, conditions=[replace(its, fronted=True) for its in said.conditions])
    scene.paragraph.stepwise |= any("heading" in its for its in phrase.within("heading")) or not phrase.all("predicate")
    scene.words.claimed |= {
        its["amount"]
        for its in phrase.within("amount")
        if "predicate" in phrase and its.start >= phrase["predicate"].start
    }
    scene.words.not_read(*(part for part in said.parts if part in phrase.all("front") and "heading" not in part))
    conditions = [replace(its, fronted=True) for its in said.conditions]
    return Said(phrase, conditions=conditions)


def _subjects(clause: Phrase, scene: Scene) -> list[Mention]:
    if "cause" in clause and "subject" in clause["cause"] and _times_a_movement(clause):
        return subjects_of(clause["cause"], scene)
    return subjects_of(clause, scene)


def _times_a_movement(clause: Phrase) -> bool:
    """ "The descent of the barriers shall take 8 seconds"."""
    return clause["cause"].named("verb") in (
        "lower",
        "rise",
        "raise",
        "move",
        "lowered",
        "raised",
        "show",
        "on",
    ) and clause["predicate"].named("verb") in ("", "complete", "be")


def _clause(clause: Phrase, subjects: list[Mention], made: list[Said], scene: Scene) -> Iterator[Duty]:
    words = scene.words
    if "inner" in clause:
        yield from _sentence(clause["inner"], scene, made[0])
    elif "exempts" in clause:
        scope = [
            Stated("when", ((Event(None, words.spelt([part]), span=words.span(part)),),), words.span(part))
            for part in made[0].parts
        ]
        words.not_read(*([] if made[0].negated else [clause]))
        conditions = settled([*made[0].conditions, *scope], scene, False, True)
        yield Duty(conditions=conditions, cites=words.spelt([clause["exempts"]]).removeprefix("nothing in "))
    elif "first" in clause:  # "A shall be followed by B"
        earlier = read_events(_with(Phrase(clause.start, clause.end), event=[clause["first"]]), scene) or []
        said = replace(made[0], predicate=_with(clause["second"], subject=[]))
        said.conditions = [*said.conditions, Stated("when", tuple(earlier), words.span(clause["first"]))]
        yield from _predicate(Phrase(clause.start, clause.end), subjects_of(clause["second"], scene), said, scene)
    elif "amount" in clause:
        yield from _interval(clause, made[0], scene)
    elif "predicate" not in clause:
        scene.paragraph.stepwise = True
    else:
        for said in _alternatives(made, scene):
            yield from _predicate(clause, subjects, said, scene)


def _alternatives(made: list[Said], scene: Scene) -> Iterator[Said]:
    """Predicates joined by "or" leave a choice, unless they are denied, or are to get somewhere or else stay there."""
    for earlier, said in zip([None, *made], made, strict=False):
        if earlier and said.joint == "or" and not said.negated and "keep" not in said.predicate.names("aspect"):
            continue
        others = [its for its in made[made.index(said) + 1 :] if its.joint == "or" and not its.negated]
        chosen = [its.predicate for its in others if "keep" not in its.predicate.names("aspect")]
        if chosen:
            choice = Phrase(
                said.predicate.start, chosen[-1].end, [leaf for its in chosen for leaf in (_OR, *its.leaves)]
            )
            said = replace(said, predicate=_with(said.predicate, closing=[choice]))
        yield said


def _predicate(clause: Phrase, subjects: list[Mention], said: Said, scene: Scene) -> Iterator[Duty]:
    predicate = said.predicate
    if "cause" in clause and _times_a_movement(clause):
        said, subjects = _as_timed(said, clause["cause"]), subjects or list(scene.meant[:1]) or [THE_BARRIERS]
    elif "cause" in clause:
        said = _as_caused(said, clause, scene)
    if "instead" in predicate:  # "shall cause the barriers to fall"
        subjects = mentions(predicate["instead"], scene.words)
        said = replace(said, predicate=_without(said.predicate, "instead"))
        if said.negated and "cause" in clause:  # that one thing must not cause another does not forbid the other
            scene.words.not_read(clause["cause"])
            return
    said, inner = _with_closing_apart(said, scene)
    yield from _of_subjects(clause, subjects, said, scene)
    yield from inner


def _as_timed(said: Said, timed: Phrase) -> Said:
    """ "The descent shall take" is said of the barriers, and "the amber period shall be" of the lights."""
    shows = timed.named("verb") in ("show", "on")
    parts = [_with(part, lasting=part.all("taking")) if shows else part for part in said.parts]
    return replace(
        said,
        predicate=_with(said.predicate, verb=timed.all("verb"), aspect=[]),
        parts=[_with(part, extreme=timed.all("extreme")) for part in parts],
    )


def _as_caused(said: Said, clause: Phrase, scene: Scene) -> Said:
    """ "Pressing the button shall close the crossing": the subject is the occasion."""
    cause = read_events(_with(Phrase(clause.start, clause.end), event=[clause["cause"]]), scene) or []
    occasion = Stated("when", tuple(cause), scene.words.span(clause["cause"]), fronted=True)
    scene.subjects = (THE_BARRIERS,) if "hinders" in said.predicate else scene.subjects
    return replace(
        said, conditions=[*said.conditions, occasion], predicate=_with(said.predicate, cause=[clause["cause"]])
    )


def _with_closing_apart(said: Said, scene: Scene) -> tuple[Said, list[Duty]]:
    """A duty without any closing words that are duties of their own, and those."""
    inner = _inner_duties(said, scene)
    if indicated := _indications(said, scene):
        start = next((at for at, part in enumerate(said.parts) if part.named("verb") == "indicate"), len(said.parts))
        said = replace(
            said, parts=said.parts[:start] + [p for p in said.parts[start + 1 :] if p.names("prep") != ["to"]]
        )
    inner = inner or indicated
    return replace(said, predicate=_without(said.predicate, "closing")) if inner else said, inner


def _of_subjects(clause: Phrase, subjects: list[Mention], said: Said, scene: Scene) -> Iterator[Duty]:
    limited = said.negated or "only" in said.manners or any(its.only for its in said.conditions)
    able = "ability" in clause and not limited
    duties, others = ([], subjects) if able else actions_of(subjects or [_NOBODY], said, scene)
    yield from duties
    if others or able:
        scene.words.not_read(
            *(its for listed in clause.all("subject") for its in listed.all("joint") if its.name == "or")
        )
        yield from statics_of(others or [_NOBODY], said, clause, scene)


def _inner_duties(said: Said, scene: Scene) -> list[Duty]:
    """What must happen inside a "so that". A description may not hide it."""
    closing = said.predicate.get("closing")
    if not closing or "inner" not in closing:
        return []
    if any(True for _ in closing.within("amount")):
        return list(_sentence(closing["inner"], scene, Said(closing, conditions=list(said.conditions))))
    if not any("modal" in its for its in closing["inner"].all("duty")):
        return []
    words = scene.words
    trial = replace(
        scene, paragraph=replace(scene.paragraph), words=replace(words, unread=[], lost=[], unsure=[], claimed=set())
    )
    if not any(
        duty.action and duty.action.fact and duty.force != "may"
        for duty in _sentence(closing["inner"], trial, Said(closing))
    ):
        return []
    return list(_sentence(closing["inner"], scene, Said(closing, conditions=list(said.conditions))))


def _indications(said: Said, scene: Scene) -> list[Duty]:
    """A white light that indicates something to drivers may not show unless that is so."""
    closing = said.predicate.get("closing")
    words = {leaf.name for leaf in said.predicate.leaves} | {mark for its in scene.subjects for mark in its.thing.marks}
    if not closing or closing.roles.keys() != {"told"} or not {"indicate", "white"} <= words or said.negated:
        return []
    span, cases = scene.words.span(closing), read_events(closing["told"], scene, False)
    if not cases:
        scene.words.not_read(closing)
        return []
    conditions = settled([Stated("unless", tuple(cases), span)], scene, True, False)
    return [Duty(action=scene.happenings.of_fact(DRIVER_LIGHT.on, span), negated=True, conditions=conditions)]


def _interval(clause: Phrase, said: Said, scene: Scene) -> Iterator[Duty]:
    """ "27 seconds shall elapse between ..." and "a further 2 seconds may be added"."""
    amount = read_amount(clause["amount"], scene.words, clause)
    if amount and said.negated and not (amount := negated(amount)):
        scene.words.lost.append(scene.words.span(clause["amount"]))
        scene.words.not_read(clause["amount"])
    if amount is None:
        return
    own = [
        its
        for its in said.conditions
        if not all(getattr(p, "fact", None) in STARTS for case in its.cases for p in case)
    ]
    if "allowance" in clause:
        case = scene.paragraph.case if not own else ()
        conditions = (*case, *settled(own, scene, False, False))
        overdue = any(
            getattr(part, "parameter", "") == "barrier.raise_timeout" for its in conditions for part in its.parts
        )
        time = Time(amount, None, None, "allowance", "barrier.raise_allowance" if overdue else None, "allowance")
        yield Duty(said.force, time=time, conditions=conditions, cites=scene.words.spelt(said.parts))
        return
    scene.words.not_read(*said.parts, *clause.all("manner"))
    end = read_moment(clause["end"], scene) if "end" in clause else scene.happenings.of_fact(TRAIN.arrived)
    if "start" in clause:
        start = read_moment(clause["start"], scene)
    else:  # a bare "delay before the barriers start to fall" runs from the step before
        start = scene.happenings.of_fact(RED.on if "open" in clause else WARNING.on)
        scene.words.unsure += [amount.span] * ("open" in clause)
        scene.words.unread += [end.span] * (end.fact != (BARRIERS.lowering if "open" in clause else TRAIN.arrived))
    time = named_time(Time(amount, start, end), scene.rules)
    yield Duty(said.force, end, time=time, conditions=settled(own, scene, False, False))
