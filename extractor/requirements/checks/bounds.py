"""Figures whose bound may have been lost with some word that was not read. Such a figure gives no value."""

from collections.abc import Iterable, Iterator, Sequence

from extractor.requirements.checks.records import Distrust
from extractor.requirements.context.records import Settled
from extractor.requirements.parse.parser import Parse
from extractor.requirements.tree.records import NOWHERE, Figure, Places, Tree
from extractor.requirements.words.lexicon import Leaf

_COMPARING = frozenset(
    "BOUND COMPARED NEG ABOUT EXTREME OR_BEYOND than no within minus VERB.exceed VERB.limit TOLERANCE".split()
)
_BOUNDING = frozenset({"BOUND", "VERB.exceed"})
_DENYING = frozenset({"NEG", "no", "none", "neither", "MODAL.cannot", "nothing"})
_NEAR = 6  # words between a figure and an unread word that may have been its bound


def lost_bounds(settled: Settled, tree: Tree, parse: Parse, distrusts: Sequence[Distrust]) -> Iterator[Places]:
    """Figures that are unsound; plain ones near a comparison that none took; comparisons after an uncounted "not"."""
    own = settled.obligation.own.union(*settled.obligation.wording)
    denied = NOWHERE.union(*(statement.lost for statement in settled.obligation.statements))
    doubted = bool(settled.loose) or any(not distrust.of_behaviour for distrust in distrusts)
    counted = NOWHERE.union(*(figure.places for figure in tree.figures))
    counted = counted.union(
        *(range(one.start, one["count"].end) for one in parse.phrase.within("count")) if doubted else ()
    )
    spare = [leaf for leaf in parse.phrase.leaves if leaf.start not in counted and leaf.start in own] if doubted else []
    loose = [measure.amount.places for measure in settled.loose]
    for figure in (figure for figure in tree.figures if figure.places <= own):
        if figure.amount is None or figure.places <= denied:
            yield figure.places
        elif figure.amount.nominal is not None and not _is_bounded_elsewhere(figure, settled):
            yield from [figure.places] * _is_near_a_comparison(figure, spare, parse)
        elif figure.compares and (figure.places in loose or not figure.in_condition):
            before = (
                leaf
                for leaf in spare
                if leaf.start < min(figure.places) and (figure.places in loose or leaf.kind == "JUNK")
            )
            yield from [figure.places] * any_is(before, _DENYING, parse)


def hidden_figures(settled: Settled, tree: Tree, parse: Parse) -> Iterator[Distrust]:
    """Numbers with no unit that lcx knows, and units with no number: "12 cubits wide", "SO metres"."""
    lattice, taken = parse.lattice, NOWHERE.union(*(figure.places for figure in tree.figures))
    for leaf in parse.phrase.leaves:
        if leaf.start in taken or leaf.start not in settled.obligation.own or leaf.kind in ("LEGEND", "CODE"):
            continue
        here, after, beyond = (lattice.leaves[min(leaf.start + ahead, len(lattice.spans))] for ahead in range(3))
        in_digits = leaf.text[:1].isdigit() and leaf.text.isascii() and len(leaf.text) < 4
        unitless = "NUMBER" in here and ("SIZE" in after or "SIZE" in beyond or (in_digits and "UNKNOWN" in after))
        stray_unit = "UNIT" in after and leaf.kind in ("JUNK", "UNKNOWN", "NAME") and len(after["UNIT"][0].text) > 1
        if (unitless and "NOUN" not in after) or (stray_unit and "NOUN" not in after and not leaf.text.islower()):
            yield Distrust(frozenset([leaf.start, leaf.start + 1]) & settled.obligation.own, "figure")


def _is_bounded_elsewhere(figure: Figure, settled: Settled) -> bool:
    """ "shall not exceed 1 metre" bounds a figure that is plain in itself, and a condition's angle needs no bound."""
    amounts = (record.amount for duty in settled.duties for record in (duty.measure, duty.time) if record)
    taken = [amount for amount in (*amounts, *(one.amount for one in settled.loose)) if amount.places == figure.places]
    return all(amount.nominal is None for amount in taken)


def _is_near_a_comparison(figure: Figure, spare: Sequence[Leaf], parse: Parse) -> bool:
    start, end = min(figure.places), max(figure.places) + 1
    skipped = (leaf for leaf in spare if leaf.kind in ("JUNK", "UNKNOWN") and start - _NEAR <= leaf.start < end + 2)
    before = (leaf for leaf in spare if start - 2 * _NEAR <= leaf.start < start)
    return any_is(skipped, _COMPARING, parse) or any_is(before, _BOUNDING, parse)


def any_is(leaves: Iterable[Leaf], symbols: frozenset[str], parse: Parse) -> bool:
    """Whether any of some words could be of one of some classes, whatever it was taken for."""
    return any(not symbols.isdisjoint(parse.lattice.leaves[leaf.start]) for leaf in leaves)
