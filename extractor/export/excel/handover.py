"""The reviews of a revoked Order, for the rows of the Order that replaces it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from extractor.export.excel.reviewed import measurable, reviewable_words
from extractor.model import Order
from extractor.review.identity import surroundings
from extractor.review.matching import Placed, Successor, carry, match
from extractor.review.records import SURVEY, TRACEABILITY, Place, Review
from extractor.wording import fingerprint


@dataclass(frozen=True, slots=True)
class Handover:
    """A revoked Order, its replacement, and their paired requirements (old id, new id, whether the words are the same).

    The revoked Order's reviews are in `workbooks`, or else in the workbook that is being written.
    """

    old: Order
    new: Order
    pairs: Sequence[tuple[str, str, bool]]
    workbooks: Sequence[Path] = ()


def carried(handover: Handover, reviews: Sequence[Review], places: Sequence[Place], placed: Placed) -> Placed:
    """Copies of the revoked Order's reviews, for those of its successors' rows that have none."""
    successors, around = dict(_successors(handover)), surroundings(handover.old)
    # The reviews may be older than the revoked Order's text, so they are first matched to it.
    old_places = [
        Place(sheet, name, its.old_words, fingerprint(its.old_words), *around[name.partition("/")[0]])
        for (sheet, name), its in successors.items()
    ]
    return carry(list(match(reviews, old_places).placed.values()), successors, places, placed)


def _successors(handover: Handover) -> Iterator[tuple[tuple[str, str], Successor]]:
    new = {requirement.id: requirement for requirement in handover.new.requirements}
    paired = {before: (after, same) for before, after, same in handover.pairs}
    for requirement in handover.old.requirements:
        after, same = paired.get(requirement.id, ("", False))
        corrected = bool(requirement.corrections or (after and new[after].corrections))
        yield (TRACEABILITY, requirement.id), Successor(after, reviewable_words(requirement), same and not corrected)
        theirs = list(measurable(new[after])) if after else []
        for name, words, value in measurable(requirement):
            # A measurement follows its parameter, and the same end of it if the Order gives the two ends apart.
            alike = sorted(
                (its for its in theirs if its[2].parameter == value.parameter),
                key=lambda its: (its[2].min is None) != (value.min is None),
            )
            theirs = [its for its in theirs if its not in alike[:1]]
            yield (SURVEY, name), Successor(alike[0][0] if alike else "", words, same)
