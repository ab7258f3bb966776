"""Finds each review's requirement again, and carries reviews from a revoked Order to its replacement."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from extractor.review.records import CARRIED_FROM, Earlier, Review, Typed
from extractor.wording import fingerprint

_ALIKE = 0.8


@dataclass(frozen=True, slots=True)
class Place:
    """A row that can be reviewed."""

    sheet: str
    id: str
    words: str
    fingerprint: str


@dataclass(frozen=True, slots=True)
class Successor:
    """The row of a replacing Order that takes over from a revoked one's, and the revoked row's words."""

    id: str
    old_words: str
    unchanged: bool


Placed = dict[tuple[str, str], Review]


def _order_of(row: Place | Review) -> tuple[str, str]:
    return row.sheet, row.id.partition(":")[0]


def match(earlier: Earlier, places: Sequence[Place]) -> tuple[Placed, list[Review]]:
    """The reviews by sheet and id, and those whose requirement has gone.

    Words count for more than ids, which shift when a paragraph is renumbered. A review follows changed words only to
    a row whose words are new: a row that has merely moved into its old id is somebody else's.
    """
    by_order: dict[tuple[str, str], list[Place]] = {}
    for place in places if earlier.reviews else ():
        by_order.setdefault(_order_of(place), []).append(place)

    def is_new(place: Place) -> bool:
        return (*_order_of(place), place.fingerprint) not in earlier.fingerprints

    def likeness(review: Review, place: Place) -> float:
        ratio = (
            SequenceMatcher(None, review.words.split(), place.words.split(), autojunk=False).ratio()
            if is_new(place)
            else 0
        )
        return ratio + (place.id == review.id) / 100 if ratio >= _ALIKE else 0

    tests: tuple[Callable[[Review, Place], float], ...] = (
        lambda review, place: place.id == review.id and place.fingerprint == review.fingerprint,
        lambda review, place: place.fingerprint in (review.fingerprint, review.reviewed),
        likeness,
        lambda review, place: place.id == review.id and is_new(place),
    )
    placed: Placed = {}
    waiting = list(enumerate(earlier.reviews))
    for test in tests:
        scored = [
            (-score, number, index, place)
            for number, review in waiting
            for index, place in enumerate(by_order.get(_order_of(review), ()))
            if (place.sheet, place.id) not in placed and (score := test(review, place))
        ]
        free = dict(waiting)
        for _, number, _, place in sorted(scored, key=lambda entry: entry[:3]):
            if number in free and (place.sheet, place.id) not in placed:
                placed[place.sheet, place.id] = replace(
                    free.pop(number), id=place.id, fingerprint=place.fingerprint, words=place.words
                )
        waiting = list(free.items())
    return placed, [review for _, review in waiting]


def carry(
    reviews: Sequence[Review], successors: Mapping[tuple[str, str], Successor], places: Sequence[Place], placed: Placed
) -> Placed:
    """Copies of a revoked Order's reviews for its successors' rows. A row that has a review already keeps its own."""
    by_id = {(place.sheet, place.id): place for place in places}
    carried: Placed = {}
    for review in reviews:
        successor = successors.get((review.sheet, review.id))
        place = by_id.get((review.sheet, successor.id)) if successor else None
        if successor and place and (place.sheet, place.id) not in placed:
            sound = successor.unchanged and review.reviewed == fingerprint(successor.old_words)
            # The same words can carry a changed meaning, when a reference in them now points elsewhere.
            reviewed = place.fingerprint if sound else review.reviewed + "*" * (review.reviewed == place.fingerprint)
            carried[place.sheet, place.id] = replace(
                review,
                id=place.id,
                fingerprint=place.fingerprint,
                words=place.words,
                reviewed=reviewed,
                cells={**review.cells, CARRIED_FROM: Typed(review.id)},
            )
    return carried
