"""Makes each draft a statement: its subjects, its predicate, its conditions and its figures."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.amounts import is_a_time, negated
from extractor.requirements.tree.clauses import cases_of, manner_of, predicate_of, timing_of
from extractor.requirements.tree.drafts import Draft, conditions
from extractor.requirements.tree.extents import Extent, extents_of
from extractor.requirements.tree.measures import measures_of
from extractor.requirements.tree.provided import provided_by
from extractor.requirements.tree.provisos import in_a_row
from extractor.requirements.tree.records import NOWHERE, Clause, Measure, Proviso, Statement, Timing, Trait, Words
from extractor.requirements.tree.source import Source, frame, places
from extractor.requirements.tree.things import figures_in, listed, things_of, whole_of


def statement_of(draft: Draft, source: Source) -> Statement:
    """What one predicate says."""
    clause = draft.clause
    stated = Statement(
        force=draft.force,
        provisos=_provisos(draft, source),
        describes=_description(draft, source),
        nouns=frozenset(leaf.name for leaf in clause.leaves if leaf.kind.startswith(("NOUN", "MANNER", "ADJ", "VERB"))),
        traits=frozenset[Trait](["inner"] * draft.inner),
        joint=draft.joint,
        places=draft.places,
    )
    if "exempts" in clause:
        cited = replace(stated.describes, key=source.words(clause["exempts"]).gist.removeprefix("nothing in "))
        return _with_predicate(replace(stated, form="exemption", describes=cited), draft, source)
    if "amount" in clause:
        return _interval(stated, draft, source)
    if "first" in clause:  # "A shall be followed by B"
        stated = _with_occasion(stated, clause["first"], source)
        return _duty(stated, replace(draft, predicate=clause["second"]), clause["second"].get("subject"), source)
    if "predicate" not in clause:
        return replace(stated, form="heading")
    return _duty(*_with_its_real_subject(stated, draft, source), source)


def _provisos(draft: Draft, source: Source) -> tuple[Proviso, ...]:
    restricts = draft.negated or "only" in draft.manners
    leading = conditions([*draft.fronts, *draft.asides])
    after_a_time = draft.clause.all("part") if "amount" in draft.clause else ()
    trailing = conditions([*draft.predicate.all("part"), *after_a_time])
    leading = [part for part in leading if part not in trailing]
    return (
        *in_a_row(leading, source, restricts, True),
        *in_a_row([*trailing, *draft.shared], source, restricts, False),
    )


def _description(draft: Draft, source: Source) -> Words:
    """All the words of a statement but its figures, and but any sentence inside its "so that"."""
    clause, predicate = draft.clause, draft.predicate
    apart = (*clause.all("predicate"), *clause.all("link"), *clause.all("front"))
    inner = [closing["inner"] for closing in predicate.all("closing") if "inner" in closing]
    figured = [part for whole in (clause, *draft.fronts) for part in whole.within("amount") if "verb" not in part]
    figured = [part for part in figured if part is not clause and not part.roles.keys() & {"subject", "predicate"}]
    left_out = {leaf for phrase in apart for leaf in phrase.leaves} - set(predicate.leaves)
    phrases = (*draft.fronts, clause, *draft.shared)
    leaves = list(
        dict.fromkeys(leaf for one in phrases for leaf in one.leaves if one is not clause or leaf not in left_out)
    )
    hidden = places(*inner)
    whole = source.words_of([leaf for leaf in leaves if leaf.start not in hidden])
    gist = source.words_of([leaf for leaf in leaves if leaf.start not in hidden and leaf.start not in places(*figured)])
    provisos = conditions([*draft.fronts, *draft.asides, *predicate.all("part"), *draft.shared])
    amounts = [holder["amount"] for one in phrases for holder in one.within("amount")]
    return replace(
        whole,
        gist=f"{draft.joint * (draft.joint == 'or')} {gist.gist}".strip(),
        places=whole.places - places(*amounts, *provisos),
    )


def _with_predicate(stated: Statement, draft: Draft, source: Source) -> Statement:
    """A statement with its predicate, and with each of its times bounded as the duty's "not" leaves it."""
    parts = [part for part in draft.parts if "amount" not in part]
    predicate = predicate_of(draft.predicate, parts, (), source)
    times, lost = [], NOWHERE
    for part in (part for part in draft.parts if is_a_time(part, source) and "astray" not in part):
        timing = timing_of(part, source, draft.predicate)
        timing = timing and _as_required(timing, draft.negated, "keep" in predicate.aspects)
        times += [timing] if timing else []
        lost |= NOWHERE if timing else places(part["amount"])
    manners = tuple(manner_of(adverb, source) for adverb in draft.adverbs)
    denied = draft.negated != (draft.predicate.named("verb") == "not raised")
    predicate = replace(predicate, negated=denied, manners=manners, times=tuple(times))
    return replace(stated, predicate=predicate, lost=stated.lost | lost)


def _as_required(timing: Timing, denied: bool, keeps: bool) -> Timing | None:
    """A time's bound once the duty's "not" is counted: "not until 27 seconds after" is at least 27."""
    amount = timing.amount
    if timing.form == "until":
        least = replace(amount, low=amount.figure, nominal=None) if amount.high is None else amount
        return replace(timing, amount=least) if denied != keeps else None
    turned = negated(amount) if denied else amount
    return replace(timing, amount=turned) if turned else None


def _interval(stated: Statement, draft: Draft, source: Source) -> Statement:
    """ "27 seconds shall elapse between ..." and "a further 2 seconds may be added"."""
    clause = draft.clause
    stated = _with_predicate(stated, draft, source)
    timing = timing_of(clause, source)
    timing = timing and _as_required(replace(timing, places=NOWHERE), draft.negated, False)
    agents = things_of(clause["subject"], source) if "subject" in clause else ()
    return replace(
        stated,
        form="allowance" if "allowance" in clause else "interval",
        predicate=replace(stated.predicate, negated=False, times=(timing,) if timing else ()),
        traits=stated.traits | frozenset[Trait](["open"] * ("open" in clause)),
        lost=NOWHERE if timing else places(clause["amount"]),
        places=stated.places.union(
            *(thing.words.places for thing in agents), places(*clause.all("thing"), *clause.all("joint"))
        ),
    )


def _with_occasion(stated: Statement, deed: Phrase, source: Source) -> Statement:
    cases = cases_of(Phrase(deed.start, deed.end, deed.leaves, {"event": [deed]}), source)
    words = source.words(deed)
    occasion = Proviso("when", cases or ((Clause(words, whole=False),),), Words(places=words.places), fronted=True)
    return replace(stated, provisos=(*stated.provisos, occasion))


def _with_its_real_subject(stated: Statement, draft: Draft, source: Source) -> tuple[Statement, Draft, Phrase | None]:
    """Whose action a duty is. Its grammatical subject may be its occasion, its time, or only the means."""
    clause, predicate, verbs = draft.clause, draft.predicate, source.knowledge.verbs
    subject, cause = clause.get("subject"), clause.get("cause")
    if cause and cause.named("verb") in verbs.timed and predicate.named("verb") in ("", "complete", "be"):
        stated = replace(stated, places=stated.places | frame(cause, "verb", "extreme", "which", "aspect"))
        return stated, _as_timed(draft, cause, source), cause.get("subject")
    if cause:
        caused = frozenset[Trait](["caused"] * ("hinders" not in predicate))
        stated = replace(_with_occasion(stated, cause, source), traits=stated.traits | caused)
    if "instead" in predicate or "hinders" in predicate:
        agents = source.knowledge.means | source.knowledge.travellers
        means = subject and all(thing.key in agents for thing in things_of(subject, source))
        small = (places(subject) if means else NOWHERE) | frame(predicate, "hinders")
        # That A must not cause B does not forbid B, and that A need not stop B asks nothing of B.
        if ("instead" in predicate and cause and draft.negated) or (
            "hinders" in predicate and stated.force == "need not"
        ):
            return replace(stated, traits=stated.traits | {"able", "closed"}), draft, None
        subject = predicate.get("instead") or predicate.get("object")
        stated = replace(stated, places=stated.places | small)
        if "hinders" in predicate:  # "shall not stop them lowering" keeps them lowering
            aspects = [Phrase(0, 0, name="keep")] * draft.negated
            draft = replace(draft, nots=draft.nots + 1, predicate=predicate.with_roles(object=(), aspect=aspects))
    return stated, draft, subject


def _as_timed(draft: Draft, timed: Phrase, source: Source) -> Draft:
    """ "The descent shall take" is said of the barriers, and "the amber period shall be" of the lights."""
    lasts = timed.named("verb") in source.knowledge.verbs.showing
    parts = [
        part.with_roles(extreme=timed.all("extreme"), **{"lasting": part.all("taking")} if lasts else {})
        for part in draft.predicate.all("part")
    ]
    return replace(draft, predicate=draft.predicate.with_roles(verb=timed.all("verb"), aspect=(), part=parts))


def _duty(stated: Statement, draft: Draft, subject: Phrase | None, source: Source) -> Statement:
    stated, predicate = _with_predicate(stated, draft, source), draft.predicate
    subjects = things_of(subject, source) if subject else ()
    measures: list[Measure] = []
    lost, measuring = stated.lost, False
    for one in listed(subject) if subject else [Phrase(0, 0)]:
        extents, rest = extents_of(one, draft, source)
        if measuring := _only_measures(predicate, extents, rest, source):
            extents = list(_with_all_places(extents, rest))
        own, unsound = measures_of(one, extents, draft, source)
        measures, lost = [*measures, *own], lost | unsound
    figured = any(
        "amount" in part and not is_a_time(part, source) for part in (*draft.parts, *figures_in(subject or predicate))
    )
    traits: dict[Trait, object] = {
        "measuring": measuring and any(measure.of_verb for measure in measures),
        "figured": figured,
        "closed": "closing" in predicate,
        "able": "ability" in draft.clause or "able" in predicate,
    }
    # "A or B shall" leaves a choice, so its "or" has no role.
    listing = (
        frame(subject, "pair", "not", *["joint"] * (subject.named("joint") != "or" or draft.negated))
        if subject and "thing" in subject
        else NOWHERE
    )
    return replace(
        stated,
        subjects=tuple(whole_of(thing, source) for thing in subjects),
        measures=tuple(measures),
        provides=provided_by(subjects, predicate, draft.parts, source),
        traits=stated.traits | {trait for trait, holds in traits.items() if holds},
        lost=lost,
        places=stated.places | listing | places(*draft.clause.all("moved")),
    )


def _only_measures(predicate: Phrase, extents: Sequence[Extent], rest: Sequence[Phrase], source: Source) -> bool:
    """Whether a verb only ties its subject to some figures, with nothing beside them but places."""
    placed = all(("described" not in part or "forms" in part) and part.named("prep") != "with" for part in rest)
    ties = placed and predicate.named("verb") in source.knowledge.verbs.measuring
    has_an_object = "object" in predicate and source.words(predicate["object"]).key != "crossing"
    return ties and not (has_an_object or "closing" in predicate) and any(extent.of_verb for extent in extents)


def _with_all_places(extents: Sequence[Extent], rest: Sequence[Phrase]) -> Iterator[Extent]:
    """Where figures are all that is said, any other part says where the first of them holds."""
    first = next(extent for extent in extents if extent.of_verb)
    where = tuple(sorted((*rest, *first.where), key=lambda part: part.start))
    return (replace(extent, where=where) if extent is first else extent for extent in extents)
