"""Finds each review's requirement again, and carries reviews from a revoked Order to its replacement."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher

from extractor.review.records import CARRIED_FROM, Place, Review, Typed, order_of
from extractor.wording import fingerprint

_ALIKE, _MARGIN = 0.8, 0.02
_CONTESTED = "?"  # as a setting: it matches none, so the review waits for the user

Placed = dict[tuple[str, str], Review]


@dataclass(frozen=True, slots=True)
class Successor:
    """The row of a replacing Order that takes over from a revoked one's, and the revoked row's words."""

    id: str
    old_words: str
    unchanged: bool


@dataclass(slots=True)
class Matched:
    """Reviews by the sheet and id of their rows, and those `left` with none. `contested` ones had several."""

    placed: Placed = field(default_factory=dict)
    left: list[Review] = field(default_factory=list)
    contested: int = 0


def match(reviews: Sequence[Review], places: Sequence[Place]) -> Matched:
    """Give each old row its new one. Rows with nothing typed take part, so that none is taken for another.

    Words count for more than ids, which shift when a paragraph is renumbered. A review follows changed words only to
    a row whose words are new, and is then suspect. Where two rows could claim a review, neither has it.
    """
    groups: dict[tuple[str, str], tuple[list[Review], list[Place]]] = {}
    for review in reviews:
        groups.setdefault((review.sheet, order_of(review)), ([], []))[0].append(review)
    for place in places:
        groups.get((place.sheet, order_of(place)), ([], []))[1].append(place)
    matched = Matched()
    for olds, news in groups.values():
        _Group(olds, news, matched).match()
    return matched


class _Group:
    """The rows of one Order on one sheet."""

    def __init__(self, olds: list[Review], news: list[Place], matched: Matched) -> None:
        self.matched, self.news = matched, news
        self.live = [review for review in olds if review.row is not None]
        self.parked = [review for review in olds if review.row is None]
        self.were, self.are = Counter(its.fingerprint for its in self.live), Counter(its.fingerprint for its in news)

    def match(self) -> None:
        waiting, free = self._by_words(self.live, self.news)
        fresh = [place for place in free if place.fingerprint not in self.were]
        twins = [its for its in waiting if its.fingerprint in self.are]
        waiting, fresh = self._by_likeness([its for its in waiting if its.fingerprint not in self.are], fresh)
        waiting, _ = self._pair(waiting, fresh, lambda its: its.id)
        claimed = {place.fingerprint for place in free}
        for review in twins:
            contested = review.fingerprint in claimed or not review.setting
            self.matched.contested += contested and bool(review.cells)
            waiting.append(replace(review, setting=_CONTESTED) if contested and not review.setting else review)
        empty = [
            its for its in self.news if not (held := self.matched.placed.get((its.sheet, its.id))) or not held.cells
        ]
        parked, _ = self._by_words(self.parked, empty)
        self.matched.left += [*waiting, *parked]

    def _by_words(self, olds: list[Review], news: list[Place]) -> tuple[list[Review], list[Place]]:
        counts = Counter((its.fingerprint, its.setting) for its in olds)
        counts.subtract((its.fingerprint, its.setting) for its in news)
        # Rows that are alike in every way are told apart by their ids, but only if as many are left as there were.
        olds, news = self._pair(
            olds,
            news,
            lambda its: (its.fingerprint, its.setting, its.id if not counts[its.fingerprint, its.setting] else None),
        )
        olds, news = self._pair(olds, news, lambda its: (its.fingerprint, its.setting))
        olds, news = self._in_their_settings(olds, news)
        for review in [its for its in olds if its.row is not None or not its.setting]:
            for words in dict.fromkeys((review.fingerprint, review.reviewed)):
                same = [place for place in news if place.fingerprint == words]
                if self.are[words] > 1 or self.were[words] > 1:
                    unmoved = not review.setting and self.are[words] == self.were[words]
                    same = [place for place in same if unmoved and place.id == review.id]
                if len(same) == 1 and review in olds:
                    self._place(review, same[0])
                    olds.remove(review)
                    news.remove(same[0])
        return olds, news

    def _in_their_settings(self, olds: list[Review], news: list[Place]) -> tuple[list[Review], list[Place]]:
        """Where a row's words now stand only at another crossing or heading, its review stays with their like here."""
        settings = {(its.fingerprint, its.setting) for its in news}
        elsewhere = {words for words, _ in settings}
        moved = [its for its in olds if its.row and its.fingerprint in elsewhere]
        for review in (its for its in moved if (its.fingerprint, its.setting) not in settings):
            alike = [its for its in news if its.setting == review.setting and _likeness(review, its)]
            alike = [its for its in alike if its.id == review.id] or alike
            if len(alike) == 1:
                self._place(review, alike[0])
                olds.remove(review)
                news.remove(alike[0])
        return olds, news

    def _pair(
        self, olds: list[Review], news: list[Place], key: Callable[[Review | Place], Hashable]
    ) -> tuple[list[Review], list[Place]]:
        """Pair the rows whose key is one old row's and one new row's, and give the rest."""
        before, after = _grouped(olds, key), _grouped(news, key)
        paired = {its for its, found in before.items() if len(found) == 1 == len(after.get(its, ()))}
        for its in paired:
            self._place(olds[before[its][0]], news[after[its][0]])
        return [its for its in olds if key(its) not in paired], [its for its in news if key(its) not in paired]

    def _by_likeness(self, olds: list[Review], news: list[Place]) -> tuple[list[Review], list[Place]]:
        scores = {
            (old, new): score
            for old, review in enumerate(olds)
            for new, place in enumerate(news)
            if (score := _likeness(review, place))
        }
        taken: dict[int, int] = {}
        for (old, new), score in sorted(scores.items(), key=lambda its: -its[1]):
            if old in taken or new in taken.values():
                continue
            rivals = (
                its
                for (o, n), its in scores.items()
                if (o == old) != (n == new) and o not in taken and n not in taken.values()
            )
            if all(rival < score - _MARGIN for rival in rivals):
                taken[old] = new
                self._place(olds[old], news[new])
        return [its for at, its in enumerate(olds) if at not in taken], [
            its for at, its in enumerate(news) if at not in taken.values()
        ]

    def _place(self, review: Review, place: Place) -> None:
        held = self.matched.placed.get((place.sheet, place.id))
        moved = bool(review.setting) and (review.setting, review.basis) != (place.setting, place.basis)
        self.matched.placed[place.sheet, place.id] = replace(
            review,
            id=place.id,
            fingerprint=place.fingerprint,
            words=place.words,
            reviewed=review.reviewed + "*" * (moved and review.reviewed == review.fingerprint == place.fingerprint),
            setting=place.setting,
            basis=place.basis,
            row=held.row if held else review.row,
        )


def _grouped(rows: Iterable[Review | Place], key: Callable[[Review | Place], Hashable]) -> dict[Hashable, list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for at, row in enumerate(rows):
        groups.setdefault(key(row), []).append(at)
    return groups


def _likeness(review: Review, place: Place) -> float:
    matcher = SequenceMatcher(None, review.words.split(), place.words.split(), autojunk=False)
    ratio = matcher.ratio() if matcher.quick_ratio() >= _ALIKE else 0
    return ratio + 2 * _MARGIN * ((place.id == review.id) + (place.setting == review.setting)) if ratio >= _ALIKE else 0


def carry(
    reviews: Sequence[Review], successors: Mapping[tuple[str, str], Successor], places: Sequence[Place], placed: Placed
) -> Placed:
    """Copies of a revoked Order's reviews for its successors' rows. A row that has a review already keeps its own."""
    by_id = {(place.sheet, place.id): place for place in places}
    carried: Placed = {}
    for review in reviews:
        successor = successors.get((review.sheet, review.id))
        place = by_id.get((review.sheet, successor.id)) if successor else None
        if successor and place and review.cells and not ((held := placed.get((place.sheet, place.id))) and held.cells):
            sound = successor.unchanged and review.reviewed == fingerprint(successor.old_words)
            # The same words can carry a changed meaning, when a reference in them now points elsewhere.
            reviewed = place.fingerprint if sound else review.reviewed + "*" * (review.reviewed == place.fingerprint)
            carried[place.sheet, place.id] = replace(
                review,
                id=place.id,
                fingerprint=place.fingerprint,
                words=place.words,
                reviewed=reviewed,
                setting=place.setting,
                basis=place.basis,
                row=held.row if held else None,
                cells={**review.cells, CARRIED_FROM: Typed(review.id)},
            )
    return carried
