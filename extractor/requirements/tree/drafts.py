"""Takes a sentence's duties apart: one draft for each predicate, with all that it shares with its neighbours."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.records import NOWHERE, SOON, Force, Places
from extractor.requirements.tree.source import Source, frame, places
from extractor.requirements.tree.things import is_a_side, is_adverb, listed, names_one_side

_FIRM, _WEAK = ("shall", "must"), ("may", "should", "will")
_SMALL = ("modal", "not", "pair", "ability", "heading", "quantity", "extreme", "relation", "named", "bound", "gapped")


class Draft(Struct, frozen=True):
    """One predicate of a `clause`, still as phrases.

    `fronts` stand before the subject, `asides` between it and the verb, and `shared` after a later predicate. It
    `opens` an obligation at a word if it has a "shall" of its own there.
    """

    clause: Phrase
    predicate: Phrase
    force: Force = "shall"
    nots: int = 0
    adverbs: tuple[Phrase, ...] = ()
    fronts: tuple[Phrase, ...] = ()
    asides: tuple[Phrase, ...] = ()
    shared: tuple[Phrase, ...] = ()
    joint: str = ""
    link: Phrase | None = None  # the joint before it
    opens: int | None = None
    modal: Phrase | None = None
    inner: bool = False  # it stands in a "so that"
    framed: bool = False  # it stands in "the arrangements shall be such that"
    places: Places = NOWHERE

    @property
    def negated(self) -> bool:
        """Whether an odd number of words deny it."""
        return bool(self.nots % 2)

    @property
    def manners(self) -> list[str]:
        """The names of its adverbs."""
        return [adverb.name for adverb in self.adverbs]

    @property
    def parts(self) -> list[Phrase]:
        """All that stands with it but its conditions, adverbs and words that were passed over."""
        standing = (*self.predicate.all("part"), *self.fronts, *self.asides)
        return [part for part in standing if not (part.roles.keys() & {"condition", "junk"} or is_adverb(part))]


def conditions(parts: Sequence[Phrase]) -> list[Phrase]:
    """Those of some parts that are conditions."""
    return [part for part in parts if "condition" in part]


def marker_of(part: Phrase) -> str:
    """The marker of a part's first condition."""
    condition = part["condition"]
    return (condition.all("one") or [condition])[0].named("marker")


def drafts_of(sentence: Phrase, source: Source, fronts: Sequence[Phrase] = (), inner: bool = False) -> list[Draft]:
    """Every predicate of a sentence, in order. `fronts` govern the whole of it."""
    drafts: list[Draft] = []
    carried: Sequence[Phrase] = ()
    links = {link.end: link for link in sentence.all("link")}
    for clause in sentence.all("duty"):
        link = links.get(clause.start)
        carried = (*_carried(carried, clause, link), *clause.all("front"))
        own = list(_of_clause(clause, (*fronts, *carried), source, inner))
        if drafts:
            own[0] = _after(own[0], drafts[-1], link, inner)
        drafts += own
    return _with_trailing_shared(drafts, source)


def with_obligations(drafts: Sequence[Draft]) -> list[Draft]:
    """Drafts that open an obligation only where they have the force to.

    Beside a "shall" or a "must", a weaker verb opens one only after it, outside any "so that", and not if it is "can".
    """
    words = [draft.modal.leaves[0].text.lower() if draft.modal and draft.modal.leaves else "" for draft in drafts]
    firm = [at for at, word in enumerate(words) if word in _FIRM]
    opened = []
    for at, (draft, word) in enumerate(zip(drafts, words, strict=True)):
        is_rough = draft.link is not None and "rough" in draft.link
        weak = word in _WEAK and not (draft.inner or draft.framed or is_rough)
        opens = at > firm[0] and (word in _FIRM or weak) if firm else any(words[:at]) and not is_rough
        opened.append(draft if opens and not _is_relative(draft) else replace(draft, opens=None))
    return opened


def _is_relative(draft: Draft) -> bool:
    """Whether a "shall" stands in a relative clause that no rule could place: "which they shall do"."""
    start = draft.link.end if draft.link else 0
    before = (leaf for leaf in draft.clause.leaves if draft.modal and start <= leaf.start < draft.modal.start)
    words = [leaf.text.lower() for leaf in before]
    return not {"which", "whose", "who"}.isdisjoint((*words[:1], *words[-1:], *words[-3:] * ("of" in words[-4:])))


def _carried(fronts: Sequence[Phrase], clause: Phrase, link: Phrase | None) -> list[Phrase]:
    """The opening phrases of the duty before that govern this one too. An "if" does until there is another."""
    own = conditions(clause.all("front"))
    lasting = [front for front in fronts if "amount" not in front and front.named("manner") != "then"]
    ifs = [front for front in conditions(fronts)[:1] if marker_of(front) == "if"]
    if ifs and not any(marker_of(front) == "if" for front in own[:1]):
        return lasting if not own else ifs
    sequel = (link and "sequel" in link) or any(front.named("manner") == "then" for front in clause.all("front"))
    if own or sequel or (link and link.leaves and link.leaves[0].text == ";"):
        return []
    return lasting


def _after(draft: Draft, before: Draft, link: Phrase | None, inner: bool) -> Draft:
    """The first draft of a later duty. In "the lights shall continue to show and the bells to sound", they continue."""
    joint = link.named("joint") if link else ""
    is_choice = joint == "or" and bool(link) and link is not None and link.leaves[-1].text.lower() != "nor"
    by_comma = link is not None and [leaf.text for leaf in link.leaves] == [","]
    opens = link.start if link and draft.modal and not is_choice and not (inner and by_comma) else None
    draft = replace(draft, link=link, opens=opens, joint="or" if is_choice else "")
    # "A may, or B may" allows both. "A shall, or B shall" leaves a choice that no rule can follow.
    small = places(link) if not is_choice or draft.force == before.force == "may" else NOWHERE
    if (
        link
        and link.named("sequel") == "when"
        and "until" not in map(marker_of, conditions(before.predicate.all("part")))
    ):
        small = NOWHERE  # only "until X, when ..." says when
    nots = draft.nots + (joint == "or" and not is_choice)
    adverbs = (*draft.adverbs, *(link.all("manner") if link else ()))
    if "gapped" in draft.clause:
        predicate = draft.predicate.with_roles(aspect=before.predicate.all("aspect"))
        draft, nots = replace(draft, predicate=predicate), nots + before.nots
    force = draft.force if draft.modal else before.force
    return replace(draft, nots=nots, force=force, adverbs=adverbs, places=draft.places | small)


def _of_clause(clause: Phrase, fronts: tuple[Phrase, ...], source: Source, inner: bool) -> Iterator[Draft]:
    small = frame(clause, *_SMALL)
    if "inner" in clause:  # "the arrangements shall be such that ..."
        first, *rest = drafts_of(clause["inner"], source, fronts, True)
        modal = next(leaf for leaf in clause.leaves if leaf.kind == "MODAL" and leaf.start in small)
        first = replace(first, modal=Phrase(modal.start, modal.end, (modal,)), places=first.places | small)
        yield from (replace(draft, inner=inner, framed=True) for draft in (first, *rest))
        return
    subjects = listed(clause["subject"]) if "subject" in clause else ()
    held = [part for subject in subjects[:1] for part in conditions(subject.all("part"))]
    denials = sum(map(_says_no, subjects[:1])) + (len(clause["subject"].all("not")) if subjects else 0)
    base = _with_adverbs(Draft(clause, clause, nots=denials, fronts=fronts, inner=inner, places=small), fronts)
    asides = (*held, *clause.all("part"))
    first = _with_adverbs(_with_modal(replace(base, asides=asides), clause), [clause, *asides])
    links = {link.end: link for link in clause.all("link")}
    before: Draft | None = None
    for predicate in _predicates(clause):
        draft = replace(first, predicate=predicate)
        if before:
            draft = _on_its_side(_later_predicate(draft, base, before, links.get(predicate.start)), before, source)
        before = draft
        yield (draft := _with_adverbs(draft, [predicate, *predicate.all("part")]))
        if (closing := predicate.get("closing")) and "inner" in closing:
            governing = (*conditions(draft.fronts), *conditions(predicate.all("part")))
            yield from drafts_of(closing["inner"], source, governing, True)
    for too in clause.all("too"):  # "the interval shall be at least 27 seconds, and should not exceed 60"
        again = clause.with_roles(
            **{role: too.all(role) for role in ("amount", "bound", "modal", "not", "manner", "part")}
        )
        link = links[too.start]
        small = base.places | places(link) | frame(too, *_SMALL)
        draft = replace(
            base, clause=again, predicate=Phrase(too.end, too.end), link=link, opens=link.start, places=small
        )
        yield _with_adverbs(_with_modal(draft, again), [again])


def _says_no(subject: Phrase) -> bool:
    return subject.named("which") == "no" or subject.named("pronoun") == "neither"


def _predicates(clause: Phrase) -> Iterator[Phrase]:
    """ "there shall be left X" is "X shall be left"."""
    for predicate in clause.all("predicate") or [Phrase(clause.end, clause.end)]:
        verb, parts = clause.all("moved") or predicate.all("verb"), (*clause.all("much"), *predicate.all("part"))
        yield predicate.with_roles(verb=verb, part=parts) if clause.roles.keys() & {"moved", "much"} else predicate


def _later_predicate(draft: Draft, base: Draft, before: Draft, link: Phrase | None) -> Draft:
    """A second predicate has its own "shall", or shares that of the one before with its "not"."""
    predicate, joint = draft.predicate, link.named("joint") if link else ""
    is_nor = link is not None and bool(link.leaves) and link.leaves[-1].text.lower() == "nor"
    fronts = tuple(front for front in draft.fronts if "amount" not in front)
    if link and link.leaves and link.leaves[0].text == ";" and "modal" in predicate:
        fronts = tuple(front for front in conditions(fronts) if marker_of(front) == "if")
    draft = replace(draft, fronts=(*fronts, *predicate.all("front")), joint=joint, link=link)
    draft = replace(draft, places=draft.places | places(link))
    if "modal" in predicate:
        opens = link.start if link and (joint != "or" or is_nor) else None
        adverbs = tuple(adverb for adverb in base.adverbs if adverb.name not in ("then", "immediately"))
        held = tuple(aside for aside in draft.asides if draft.modal and aside.start < draft.modal.start)
        draft = replace(draft, nots=base.nots + is_nor, adverbs=adverbs, asides=held, opens=opens)
        return _with_modal(replace(draft, joint="and" if is_nor else joint), predicate)
    # "then" governs both verbs of "shall then A and B", but "immediately" only the first.
    adverbs = tuple(adverb for adverb in before.adverbs if adverb.name != "immediately" or joint == "or")
    asides = tuple(aside for aside in before.asides if "amount" not in aside and not _says_already(aside))
    draft = replace(draft, force=before.force, nots=before.nots, adverbs=adverbs, asides=asides, modal=before.modal)
    unclear = joint == "and" and before.nots != base.nots  # "shall not A and B"
    return replace(draft, places=draft.places - places(link)) if unclear else draft


def _on_its_side(draft: Draft, before: Draft, source: Source) -> Draft:
    """In "the board shall be placed on the Up approach and shall show 10 mph", that is the speed on the Up approach."""

    def sides(one: Draft) -> list[Phrase]:
        parts = one.predicate.all("part")
        return [part for part in parts if is_a_side(part, source) and names_one_side(part, source)]

    places_it = before.predicate.named("verb") in source.knowledge.verbs.siting | source.knowledge.verbs.standing
    if places_it and len(sides(before)) == 1 and not sides(draft) and draft.predicate.within("amount"):
        return replace(draft, fronts=(*draft.fronts, *sides(before)))
    return draft


def _with_modal(draft: Draft, phrase: Phrase) -> Draft:
    """A draft with the force of a phrase's modal. "May not" and "cannot" forbid."""
    literal = (leaf for leaf in phrase.leaves if leaf.kind == "MODAL" and leaf.start in draft.places)
    named = [modal for modal in phrase.all("modal") if modal.leaves]
    own = named[-1] if named else next((Phrase(leaf.start, leaf.end, (leaf,)) for leaf in literal), None)
    modal, denies = phrase.named("modal") or "shall", "not" in phrase or draft.negated
    draft = replace(draft, modal=own)
    if modal == "need" or ("ability" in phrase and modal == "may"):
        return replace(draft, force="need not", nots=draft.nots - denies)
    if modal == "cannot" or (modal == "may" and denies):
        return replace(draft, force="shall", nots=draft.nots + (modal == "cannot"))
    return replace(draft, force=modal)


def _with_adverbs(draft: Draft, phrases: Sequence[Phrase]) -> Draft:
    """A draft with the "not"s and the manners of some phrases: its clause, its predicate, or parts that are adverbs."""
    holders = [one for one in phrases if one is draft.clause or one is draft.predicate or is_adverb(one)]
    nots = [word for holder in holders for word in holder.all("not")]
    adverbs = [word for holder in holders for word in holder.all("manner")]
    small = [frame(holder) for holder in holders if holder is not draft.clause and holder is not draft.predicate]
    return replace(
        draft,
        nots=draft.nots + len(nots),
        adverbs=(*draft.adverbs, *adverbs),
        places=draft.places.union(places(*nots), *small),
    )


def _with_trailing_shared(drafts: Sequence[Draft], source: Source) -> list[Draft]:
    """In "A and B until X", the condition at the end governs A too, unless A has its own or B comes after it."""
    shared = list(drafts)
    for at in range(len(shared) - 2, -1, -1):
        earlier, later = shared[at], shared[at + 1]
        trailing = [
            part
            for part in (*conditions(later.predicate.all("part")), *later.shared)
            if not _says_already(part) and _governs(part, earlier, later)
        ]
        if trailing and not earlier.shared and _may_share(earlier, later, source):
            shared[at] = replace(earlier, shared=tuple(trailing))
        # "closed and locked as soon as possible" says how soon of both.
        if later.opens is None and later.joint == "and" and not earlier.parts:
            paces = (one for one in later.adverbs if one.name in SOON and one not in earlier.adverbs)
            shared[at] = replace(shared[at], adverbs=(*earlier.adverbs, *paces))
    return shared


def _says_already(part: Phrase) -> bool:
    return any("already" in inner.names("manner") for inner in part.within("manner"))


def _lasts(draft: Draft) -> bool:
    return "keep" in draft.predicate.names("aspect") or draft.predicate.named("verb") == "continue" or draft.negated


def _may_share(earlier: Draft, later: Draft, source: Source) -> bool:
    has_its_own = any(not _says_already(part) for part in conditions(earlier.predicate.all("part")))
    figured = any("amount" in part for part in (*earlier.parts, *later.parts))
    if has_its_own or figured or earlier.inner != later.inner or "then" in later.manners or not later.link:
        return False
    if later.opens is None:
        return later.joint != "or" or earlier.clause is later.clause
    verb, verbs = earlier.predicate.named("verb"), source.knowledge.verbs
    acts = verb not in verbs.providing | verbs.having | verbs.measuring | {"several"}
    same_fronts = conditions(earlier.fronts) == conditions(later.fronts)
    return (acts or _lasts(earlier)) and same_fronts and not any(leaf.text == ";" for leaf in later.link.leaves)


def _governs(part: Phrase, earlier: Draft, later: Draft) -> bool:
    """Whether a condition after a later predicate is of a kind that an earlier one can have too."""
    marker = marker_of(part)
    if marker == "until" and not _lasts(earlier):
        return False
    unbounded = (
        _lasts(earlier) and not earlier.negated and not conditions(earlier.fronts) and marker in ("until", "unless")
    )
    if later.opens is None or unbounded or (marker == "if" and not conditions(earlier.fronts)):
        return True
    by_comma = later.link is not None and bool(later.link.leaves) and later.link.leaves[0].text == ","
    return _lasts(earlier) == _lasts(later) and not by_comma and (marker == "until" or not conditions(earlier.fronts))
