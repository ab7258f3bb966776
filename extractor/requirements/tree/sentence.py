"""A whole sentence as a tree: its obligations, each with its statements and the words that make it up."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.amounts import read_amount
from extractor.requirements.tree.drafts import Draft, conditions, drafts_of, marker_of, with_obligations
from extractor.requirements.tree.provisos import in_a_row
from extractor.requirements.tree.records import (
    NOWHERE,
    Clause,
    Figure,
    Obligation,
    Places,
    Proviso,
    Statement,
    Tree,
)
from extractor.requirements.tree.source import Source, frame, places
from extractor.requirements.tree.statements import statement_of
from extractor.requirements.tree.things import is_adverb, things_of


def tree_of(sentence: Phrase, source: Source) -> Tree:
    """The tree of one grouping. A sentence with no duty that could be made out is one obligation all the same."""
    drafts = with_obligations(drafts_of(sentence, source))
    statements = _with_choices([statement_of(draft, source) for draft in drafts])
    nouns = tuple((leaf.start, leaf.name) for leaf in sentence.leaves if leaf.kind == "NOUN")
    obligations = tuple(_obligations(drafts, statements, sentence, source))
    tree = Tree(obligations, tuple(_figures(sentence, source)), nouns or _likely_nouns(source))
    if source.lattice.text.endswith(("…", "¶")):
        return _as_a_lead_in(tree, sentence, drafts, source)
    everything = places(sentence)
    return tree if drafts else replace(tree, obligations=(Obligation((), everything, (everything,)),))


def _with_choices(statements: Sequence[Statement]) -> list[Statement]:
    """Predicates joined by "or" leave a choice, unless they are denied, or are to get somewhere or else stay there."""
    marked = list(statements)
    for at, later in enumerate(statements):
        if at and later.joint == "or" and not later.predicate.negated and "keep" not in later.predicate.aspects:
            for place in (at - 1, at) if later.force != "may" else ():
                marked[place] = replace(marked[place], traits=marked[place].traits | {"choice"})
    return marked


def _obligations(
    drafts: Sequence[Draft], statements: Sequence[Statement], sentence: Phrase, source: Source
) -> Iterator[Obligation]:
    firsts = [at for at, draft in enumerate(drafts) if not at or draft.opens is not None]
    before: Obligation | None = None
    for first, following in zip(firsts, [*firsts[1:], len(drafts)], strict=False):
        draft = drafts[first]
        end = drafts[following].opens if following < len(drafts) else None
        own = frozenset(range(draft.opens or 0, sentence.end if end is None else end))
        front, modal = places(*draft.fronts), places(draft.modal)
        subject = _subject(draft)
        shared = places(*drafts[following - 1].shared) - own
        body = own - _joint(draft) if first else own
        wording: tuple[Places, ...]
        if subject and not subject <= own:  # "and, when it is lowered, must reach": the aside comes before the subject
            aside = places(*draft.predicate.all("front"))
            wording = (front - own, aside, subject, body - aside - _commas_round(draft), shared)
        else:
            wording = (front - own, body, shared)
        if before and draft.link and "sequel" in draft.link:
            wording = _as_a_sequel(wording, draft, drafts[first - 1], before)
        leans_on = before.wording if before and _leans_back(draft, drafts[first - 1], source) else ()
        goes_on = following < len(drafts) and drafts[following].joint == "and"
        comma = _last_comma(drafts[following - 1]) & own if goes_on else NOWHERE
        said = tuple(statements[first:following])
        before = Obligation(said, own, tuple(filter(None, wording)), front, subject, modal, comma, leans_on)
        yield before


def _leans_back(draft: Draft, earlier: Draft, source: Source) -> bool:
    """Whether an obligation needs the one before: for its occasion, or for a "thereof" or a "their" to point to."""
    if any(leaf.text == "thereafter" for adverb in draft.adverbs for leaf in adverb.leaves):
        return True
    if draft.clause is earlier.clause:
        words = [leaf.text for leaf in draft.predicate.leaves]
        if "thereof" in words or words[-2:] == ["of", "this"]:
            return True
    elif draft.link and draft.link.leaves[-1:] and draft.link.leaves[-1].text == "but" and not draft.parts:
        return not (draft.fronts or draft.shared) and bool(conditions(earlier.predicate.all("part")))
    elif draft.link and draft.link.named("joint") == "and" and not draft.fronts and _is_of_a_traveller(earlier, source):
        return not _is_of_a_traveller(draft, source)  # "the driver shall stop and the gates shall be opened"
    leaves = draft.clause.leaves
    their = next((at for at, leaf in enumerate(leaves) if leaf.text == "their"), None)
    is_of_a_part = their is not None and leaves[their].start in places(*draft.parts)
    return is_of_a_part and not any(leaf.form == "s" or leaf.kind == "PRONOUN" for leaf in leaves[:their])


def _is_of_a_traveller(draft: Draft, source: Source) -> bool:
    subjects = (thing for subject in draft.clause.all("subject") for thing in things_of(subject, source))
    return any(thing.name in source.knowledge.travellers for thing in subjects)


def _last_comma(draft: Draft) -> Places:
    """The bare comma before the last of some predicates or figures."""
    figures = [part for part in draft.predicate.all("part") if "amount" in part]
    last = figures[-1] if len(figures) > 1 else draft.link if draft.opens is None else None
    is_bare = last and last.leaves and last.leaves[0].text == "," and "joint" not in last
    return frozenset([last.start]) if last and is_bare else NOWHERE


def _subject(draft: Draft) -> Places:
    """The words between a clause's opening phrases and its "shall", or else its verb."""
    clause = draft.clause
    start = min((leaf.start for leaf in clause.leaves if leaf.start not in _opening(clause)), default=clause.end)
    modals = (
        leaf.start
        for leaf in clause.leaves
        if leaf.kind == "MODAL" and leaf.start not in places(*clause.all("subject"), *clause.all("front"))
    )
    end = min(
        next(modals, clause.end), min((one.start for one in clause.all("predicate") if one.leaves), default=clause.end)
    )
    return frozenset(range(start, end)) or places(*clause.all("subject"))


def _opening(clause: Phrase) -> Places:
    last = max((front.end for front in clause.all("front")), default=clause.start)
    commas = [leaf.start for leaf in clause.leaves if leaf.start == last and leaf.text in (",", "-", "—", "and", "but")]
    return frozenset([*range(clause.start, last), *commas])


def _joint(draft: Draft) -> Places:
    """The "and" or the semicolon that an obligation starts with. A "nor" stays, since it denies."""
    leaves = draft.link.leaves if draft.link else ()
    return frozenset(at for leaf in leaves if leaf.text.lower() != "nor" for at in range(leaf.start, leaf.end))


def _commas_round(draft: Draft) -> Places:
    fronts = draft.predicate.all("front")
    return frozenset([fronts[0].start - 1, fronts[-1].end]) if fronts else NOWHERE


def _as_a_sequel(wording: tuple[Places, ...], draft: Draft, earlier: Draft, before: Obligation) -> tuple[Places, ...]:
    """ "after which" needs what it comes after, and the "when" of "until X, when both shall stop" needs X."""
    link = places(draft.link)
    until = [part["condition"] for part in conditions(earlier.predicate.all("part")) if marker_of(part) == "until"]
    if draft.link and draft.link.named("sequel") == "when" and until:
        events = places(until[-1]) - places(*(one["marker"] for one in until[-1].within("marker")))
        return (wording[0], frozenset([max(link)]), events, *wording[1:])
    return (*before.wording, link, *wording[1:])


def _figures(sentence: Phrase, source: Source) -> Iterator[Figure]:
    conditional = places(*sentence.within("marker"))
    for holder in sentence.walk():
        figure = holder.get("amount") or holder.get("lasting")
        if figure and figure.leaves:
            compares = figure.named("bound") in ("less than", "more than") or "compared" in figure
            amount = read_amount(figure, source, holder)
            yield Figure(amount, places(figure), figure.start in conditional, compares and "not" not in figure)


def _likely_nouns(source: Source) -> tuple[tuple[int, str], ...]:
    """The longest noun at each place, where the words could not be grouped."""
    nouns, at = [], 0
    while at < len(source.lattice.spans):
        noun = max(source.lattice.leaves[at].get("NOUN", ()), key=lambda leaf: leaf.end, default=None)
        nouns += [(at, noun.name)] if noun else []
        at = noun.end if noun else at + 1
    return tuple(nouns)


def _as_a_lead_in(tree: Tree, sentence: Phrase, drafts: Sequence[Draft], source: Source) -> Tree:
    """A lead-in hands its conditions down to each item. Any other opening phrase is one that is not understood."""
    fronts = drafts[-1].fronts if drafts else sentence.all("front")
    provisos = (
        tree.obligations[-1].statements[-1].provisos if drafts else in_a_row(conditions(fronts), source, False, True)
    )
    ungrouped = sentence.all("junk") if "leads" in sentence else [Phrase(0, sentence.end - 1, sentence.leaves[:-1])]
    others = [part for part in (*fronts, *ungrouped) if not part.roles.keys() & {"condition", "heading"}]
    unclear = [source.words(part) for part in others if not is_adverb(part)]
    unclear = [words for words in unclear if words.key not in source.knowledge.idle_places]
    provisos = (*provisos, *(Proviso("if", ((Clause(words, whole=False),),), words) for words in unclear))
    provisos = tuple(replace(proviso, fronted=True) for proviso in provisos)
    own = frozenset(range(sentence.end - 1))
    small = frame(sentence) | places(*(part for part in fronts if "condition" not in part))
    last = Obligation((Statement("scope", provisos=provisos, places=small),), own, (own,), own)
    if drafts:
        last = tree.obligations[-1]
        last = replace(last, own=last.own & own, wording=tuple(filter(None, (run & own for run in last.wording))))
    heads = bool(sentence.within("heading"))
    return replace(tree, obligations=(*tree.obligations[:-1], last), provisos=provisos, heads_steps=heads)


def under(tree: Tree, provisos: Sequence[Proviso]) -> Tree:
    """A tree with the conditions that its lead-ins hand down."""
    if not provisos:
        return tree

    def governed(obligation: Obligation) -> Obligation:
        statements = (replace(one, provisos=(*provisos, *one.provisos)) for one in obligation.statements)
        return replace(obligation, statements=tuple(statements))

    return replace(tree, obligations=tuple(map(governed, tree.obligations)), provisos=(*provisos, *tree.provisos))
