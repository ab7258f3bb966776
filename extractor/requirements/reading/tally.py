"""Accounts for every word of a sentence that had no role in its duties."""

from collections.abc import Iterable, Iterator, Sequence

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
    conditional = {leaf for its in phrase.within("marker") for leaf in its.leaves}
    loose = list(_loose_figures(phrase, conditional, scene))
    skipped = [leaf for leaf in phrase.leaves if leaf.kind == "JUNK"]
    words.not_read(*_half_pairs(phrase), *skipped, *_unknown_words(phrase, duties))
    words.lost += [words.span(figure) for figure in _bounds_in_doubt(parse, words, conditional, duties, loose)]
    unread = (s for s in words.unread if not any(a <= s[0] and s[1] <= b for a, b in scene.explained))
    misprints = tuple((parse.lattice.spans[at], meant) for at, meant in parse.lattice.misprints)
    garbled = _any_is(skipped, _STRUCTURAL, parse)
    return Reading(
        duties, tuple(loose), tuple(words.lost), merged(unread, words.text), tuple(words.unsure), misprints, garbled
    )


def _loose_figures(phrase: Phrase, conditional: set[Leaf], scene: Scene) -> Iterator[Measure]:
    words = scene.words
    for holder in (*phrase.within("amount"), *phrase.within("lasting")):
        figure = holder["amount"] if "amount" in holder else holder["lasting"]
        if figure.leaves and figure not in words.claimed and (amount := read_amount(figure, words, holder)):
            yield named_loosely(Measure(amount, threshold=figure.leaves[0] in conditional), scene)
            words.not_read(figure)


def _half_pairs(phrase: Phrase) -> list[Phrase]:
    """An "either" or a "both" with no "or" or "and" after it."""
    return [its["pair"] for its in phrase.within("pair") if not any(leaf.name in ("and", "or") for leaf in its.leaves)]


def _unknown_words(phrase: Phrase, duties: Sequence[Duty]) -> list[Leaf]:
    """All of them in a sentence with a figure, a condition or an action. In any other, those that do not describe."""
    figured = any(True for role in ("amount", "count") for _ in phrase.within(role))
    bearing = figured or any(duty.conditions or (duty.action and duty.action.fact) for duty in duties)
    return [
        leaf for leaf in phrase.leaves if leaf.kind == "UNKNOWN" and (bearing or not _describes(leaf.start, phrase))
    ]


def _any_is(leaves: Iterable[Leaf], symbols: frozenset[str], parse: Parse) -> bool:
    return any(not symbols.isdisjoint(parse.lattice.leaves[leaf.start]) for leaf in leaves)


def _bounds_in_doubt(
    parse: Parse, words: Words, conditional: set[Leaf], duties: Sequence[Duty], loose: list[Measure]
) -> Iterator[Phrase]:
    """Plain figures near a word of comparison that no figure took, and comparisons after a "not" that none counted."""
    leaves, figures = parse.phrase.leaves, [holder["amount"] for holder in parse.phrase.within("amount")]
    counted = {leaf for its in (*figures, *parse.phrase.within("count")) for leaf in its.leaves}
    uncounted = [leaf for leaf in leaves if leaf not in counted]
    measured = (its.amount for duty in duties for its in (duty.measure, duty.time) if its)
    unplaced = [its.amount for its in loose]
    plain = {amount.span[1] for amount in (*measured, *unplaced) if amount.nominal is not None}
    for figure in figures:
        end = words.span(figure)[1]
        if end in plain:
            yield from [figure] * _may_have_lost_its_bound(figure, uncounted if words.unread else [], parse)
        elif figure.leaves and figure.leaves[0] not in conditional:
            yield from [figure] * _may_be_denied(figure, uncounted, any(its.span[1] == end for its in unplaced), parse)


def _may_have_lost_its_bound(figure: Phrase, uncounted: Sequence[Leaf], parse: Parse) -> bool:
    skipped = (
        its for its in parse.phrase.leaves if its.kind == "JUNK" and figure.start - _NEAR <= its.start < figure.end + 2
    )
    spare = (its for its in uncounted if figure.start - 2 * _NEAR <= its.start < figure.start)
    return _any_is(skipped, _COMPARING, parse) or _any_is(spare, _BOUNDING, parse)


def _may_be_denied(figure: Phrase, uncounted: Sequence[Leaf], unplaced: bool, parse: Parse) -> bool:
    compares = (figure.named("bound") in ("less than", "more than") or "compared" in figure) and "not" not in figure
    before = (leaf for leaf in uncounted if leaf.start < figure.start and (unplaced or leaf.kind == "JUNK"))
    return compares and _any_is(before, _DENYING, parse)


def _describes(at: int, phrase: Phrase) -> bool:
    """Whether an unknown word only describes a particular thing: "in a galvanised kiosk", and not "on market days"."""
    holders = [its for its in phrase.within("name") if its.start <= at < its["name"].end]
    return any("which" in its or "count" in its for its in holders)
