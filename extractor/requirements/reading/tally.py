"""Accounts for every word of a sentence that had no role in its duties."""

from collections.abc import Iterator, Sequence

from extractor.requirements.grammar.lexicon import Leaf
from extractor.requirements.grammar.parser import Parse, Phrase
from extractor.requirements.reading.amounts import read_amount
from extractor.requirements.reading.naming import named_loosely
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.tree import Duty, Measure, Reading
from extractor.requirements.reading.words import Words, merged

_COMPARING = frozenset(
    "BOUND COMPARED NEG ABOUT EXTREME OR_BEYOND than no within VERB.exceed VERB.limit TOLERANCE".split()
)
_BOUNDING = frozenset({"BOUND", "VERB.exceed"})
_STRUCTURAL = frozenset("IF WHEN WHILE UNTIL BEFORE UNLESS NEG MODAL".split())
_DENYING = frozenset({"NEG", "no", "none", "neither", "MODAL.cannot", "nothing"})
_NEAR = 6  # words between a figure and an unread word that may have been its bound


def tally(duties: tuple[Duty, ...], parse: Parse, scene: Scene) -> Reading:
    """Account for the words that the grammar passed over, and the figures that no record took."""
    words, phrase = scene.words, parse.phrase
    loose = []
    conditional = {leaf for its in phrase.within("marker") for leaf in its.leaves}
    for holder in (*phrase.within("amount"), *phrase.within("lasting")):
        figure = holder["amount"] if "amount" in holder else holder["lasting"]
        if figure.leaves and figure not in words.claimed and (amount := read_amount(figure, words, holder)):
            loose.append(named_loosely(Measure(amount, threshold=figure.leaves[0] in conditional), scene))
            words.not_read(figure)
    bearing = any(True for role in ("amount", "count") for _ in phrase.within(role)) or any(
        d.conditions or (d.action and d.action.fact) for d in duties
    )
    words.not_read(
        *(its["pair"] for its in phrase.within("pair") if not any(leaf.name in ("and", "or") for leaf in its.leaves))
    )
    skipped = [leaf for leaf in phrase.leaves if leaf.kind == "JUNK"]
    unknown = [leaf for leaf in phrase.leaves if leaf.kind == "UNKNOWN"]
    words.not_read(*skipped, *(leaf for leaf in unknown if bearing or not _describes(leaf.start, phrase)))
    words.lost += [words.span(figure) for figure in _bounds_in_doubt(parse, words, conditional, duties, loose)]
    unread = (s for s in words.unread if not any(a <= s[0] and s[1] <= b for a, b in scene.explained))
    misprints = tuple((parse.lattice.spans[at], meant) for at, meant in parse.lattice.misprints)
    garbled = any(not _STRUCTURAL.isdisjoint(parse.lattice.leaves[leaf.start]) for leaf in skipped)
    return Reading(
        duties, tuple(loose), tuple(words.lost), merged(unread, words.text), tuple(words.unsure), misprints, garbled
    )


def _bounds_in_doubt(
    parse: Parse, words: Words, conditional: set[Leaf], duties: Sequence[Duty], loose: list[Measure]
) -> Iterator[Phrase]:
    """Plain figures near a word of comparison that no figure took, and comparisons after a "not" that none counted."""

    def is_any(leaf: Leaf, symbols: frozenset[str]) -> bool:
        return not symbols.isdisjoint(parse.lattice.leaves[leaf.start])

    leaves, figures = parse.phrase.leaves, [holder["amount"] for holder in parse.phrase.within("amount")]
    counted = {leaf for its in (*figures, *parse.phrase.within("count")) for leaf in its.leaves}
    skipped = [leaf for leaf in leaves if leaf.kind == "JUNK"]
    spare = [leaf for leaf in leaves if is_any(leaf, _BOUNDING) and leaf not in counted and words.unread]

    measured = (its.amount for duty in duties for its in (duty.measure, duty.time) if its)
    plain = {amount.span[1] for amount in (*measured, *(its.amount for its in loose)) if amount.nominal is not None}
    for figure in figures:
        near = [leaf for leaf in skipped if figure.start - _NEAR <= leaf.start < figure.end + 2]
        near += [leaf for leaf in spare if figure.start - 2 * _NEAR <= leaf.start < figure.start]
        if words.span(figure)[1] in plain:
            yield from [figure] * any(is_any(leaf, _COMPARING) for leaf in near)
        elif (figure.named("bound") in ("less than", "more than") or "compared" in figure) and "not" not in figure:
            unplaced = any(its.amount.span[1] == words.span(figure)[1] for its in loose)
            before = [leaf for leaf in (leaves if unplaced else skipped) if leaf.start < figure.start]
            denied = any(is_any(leaf, _DENYING) for leaf in before if leaf not in counted)
            yield from [figure] * (denied and figure.leaves[0] not in conditional)


def _describes(at: int, phrase: Phrase) -> bool:
    """Whether an unknown word only describes a particular thing: "in a galvanised kiosk", and not "on market days"."""
    holders = [its for its in phrase.within("name") if its.start <= at < its["name"].end]
    return any("which" in its or "count" in its for its in holders)
