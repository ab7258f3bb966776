"""Pairs the clauses and requirements of two Orders by what they mean, never by their numbers."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from extractor.analysis.digest import current_number
from extractor.facts.rules import behaviour_of
from extractor.model import Clause, Order, Requirement
from extractor.requirements.rulebook import Rulebook, is_tag
from extractor.requirements.words.tagger import Term, tagger_for
from extractor.wording import folded

Features = Counter[str]

_PARAGRAPH, _ITEM, _MERGED, _REQUIREMENT = 0.2, 0.15, 0.42, 0.2  # the least likeness that makes a pair
_GRAMMAR = frozenset(
    {
        "DET",
        "PREP",
        "BE",
        "MODAL",
        "CONJ",
        "PRONOUN",
        "NUMBER",
        "UNIT",
        "NUMBERED",
        "RELATIVE",
        "LESS",
        "MORE",
        "NEG",
        "MINIMUM",
        "MAXIMUM",
        "ABOUT",
    }
)
_GROUPS = frozenset({"THING", "DEVICE", "ACTOR", "ACTION", "DYNAMIC", "MARKER", "FILLER", "LIGHT"})


@dataclass(frozen=True, slots=True)
class Pair:
    """Two clauses that say the same sort of thing. `shared` means that one of them is also in another pair."""

    old: Clause | None
    new: Clause | None
    shared: bool = False


def concept(term: Term) -> str:
    """What a term means: "boom" and "barrier" are one concept. A word with no tag stands for itself."""
    tags = sorted(tag for tag in term.tags if is_tag(tag) and tag not in _GROUPS)
    return "+".join(tags) or min(term.tags)


class Side:
    """One Order, indexed for pairing."""

    def __init__(self, order: Order, rules: Rulebook) -> None:
        self.order, self.rules = order, rules
        self.tagger = tagger_for(rules)
        self.terms = {clause.id: self.tagger(clause.text) for clause in order.clauses}
        self.children: dict[str | None, list[Clause]] = {}
        self.requirements: dict[str, list[Requirement]] = {}
        for clause in order.clauses:
            self.children.setdefault(clause.parent, []).append(clause)
        for requirement in order.requirements:
            self.requirements.setdefault(requirement.clause, []).append(requirement)
        self.features = {clause.id: self._features(clause) for clause in order.clauses}

    def family(self, clause: Clause) -> list[Clause]:
        """A clause and all below it."""
        return [clause, *(below for child in self.children.get(clause.id, ()) for below in self.family(child))]

    def of_requirement(self, requirement: Requirement) -> Features:
        """A requirement's own words, and what was read from them."""
        own = [t for t in self.terms[requirement.clause] if requirement.start <= t.start < requirement.end]
        return _of_words(own) + self._of_reading(requirement)

    def _features(self, clause: Clause) -> Features:
        features: Features = Counter()
        for member in self.family(clause):
            features.update(_of_words(self.terms[member.id]))
            for requirement in self.requirements.get(member.id, ()):
                features |= self._of_reading(requirement)
        return features

    def _of_reading(self, requirement: Requirement) -> Features:
        features: Features = Counter()
        for value in requirement.values:
            features[f"parameter {value.parameter}"] = 9 if value.parameter and value.unit != "count" else 0
        for number in requirement.diagrams:
            # A diagram is all that tells one sign from another, but a marking is known by its job.
            is_sign = any(device.name == "traffic sign" for device in requirement.devices)
            features[f"diagram {current_number(number, self.rules)}"] = 24 if is_sign else 3
            features[f"diagram like {number.partition('.')[0]}"] = 6 if is_sign else 0
        for device in requirement.devices:
            features[f"device {device.name}"] = 12
        for fault in requirement.failure.faults if requirement.failure else ():
            features[f"fault {fault}"] = 12
        for rule in behaviour_of(requirement):
            features[f"rule {rule.effect} {rule.trigger}"] = 4
            features[f"commands {rule.effect.signal}"] = 2
        return +features


def _of_words(terms: Iterable[Term]) -> Features:
    concepts = [concept(term) for term in terms if term.text[-1].isalpha() and term.tags.isdisjoint(_GRAMMAR)]
    return Counter(concepts) + Counter(dict.fromkeys(map(" ".join, pairwise(concepts)), 0.5))


class Matcher:
    """Weighs features by how rare they are in the two Orders together, so that swapping the two changes nothing."""

    def __init__(self, old: Side, new: Side) -> None:
        self.old, self.new = old, new
        documents = [side.features[clause.id] for side in (old, new) for clause in side.children.get(None, ())]
        spread = Counter(feature for features in documents for feature in features)
        self._rarity = {feature: math.log(1 + len(documents) / max(count, 2)) for feature, count in spread.items()}

    def clauses(self) -> list[Pair]:
        """Paragraphs first, then the items within each pair, then whatever has merged into another clause or split
        from one.
        """
        pairs = self._level(self.old.children.get(None, []), self.new.children.get(None, []), _PARAGRAPH)
        pairs = [pair for pair in pairs if not self._has_better_home(pair, pairs)]
        matched = list(pairs)
        for side, other, flip in ((self.old, self.new, False), (self.new, self.old, True)):
            paired = {id(pair.new if flip else pair.old) for pair in matched}
            homes = [pair.old if flip else pair.new for pair in matched]
            for clause in side.order.clauses:
                if id(clause) in paired:
                    continue
                _, home = self._home(side, clause, other, [home for home in homes if home])
                pairs.append(Pair(home, clause, home is not None) if flip else Pair(clause, home, home is not None))
        return pairs

    def requirements(
        self, old: Sequence[Requirement], new: Sequence[Requirement]
    ) -> list[tuple[Requirement, Requirement]]:
        """The requirements of paired clauses, one to one."""
        scored = self._best(
            [self.old.of_requirement(r) for r in old],
            [self.new.of_requirement(r) for r in new],
            _REQUIREMENT,
            [r.text for r in old],
            [r.text for r in new],
        )
        return [(old[i], new[j]) for i, j in scored]

    def _level(self, old: Sequence[Clause], new: Sequence[Clause], least: float) -> list[Pair]:
        texts = (
            [" ".join(member.text for member in side.family(c)) for c in its]
            for side, its in ((self.old, old), (self.new, new))
        )
        pairs = []
        for i, j in self._best(
            [self.old.features[c.id] for c in old], [self.new.features[c.id] for c in new], least, *texts
        ):
            pairs += [
                Pair(old[i], new[j]),
                *self._level(self.old.children.get(old[i].id, []), self.new.children.get(new[j].id, []), _ITEM),
            ]
        return pairs

    def _best(
        self,
        old: Sequence[Features],
        new: Sequence[Features],
        least: float,
        old_texts: Sequence[str],
        new_texts: Sequence[str],
    ) -> list[tuple[int, int]]:
        olds, news = list(map(self._vector, old)), list(map(self._vector, new))
        old_words, new_words = list(map(folded, old_texts)), list(map(folded, new_texts))
        scores = [
            (
                -(
                    2
                    if old_words[i] == new_words[j]
                    else round(max(_cosine(a, b), _nearly_the_same(old_texts[i], new_texts[j])), 9)
                ),
                abs(i - j),
                i + j,
                i,
                j,
            )
            for i, a in enumerate(olds)
            for j, b in enumerate(news)
        ]
        chosen: dict[int, int] = {}
        for score, _, _, i, j in sorted(scores):
            if -score >= least and i not in chosen and j not in chosen.values():
                chosen[i] = j
        return sorted(chosen.items())

    def _has_better_home(self, pair: Pair, pairs: Sequence[Pair]) -> bool:
        """Whether a loose pair hides a merger: one of the two says just what another paired clause says."""
        if not pair.old or not pair.new or pair.old.parent:
            return False
        likeness = _cosine(self._vector(self.old.features[pair.old.id]), self._vector(self.new.features[pair.new.id]))
        if likeness > _MERGED:
            return False
        homes = (
            self._home(self.old, pair.old, self.new, [other.new for other in pairs if other.new and other is not pair]),
            self._home(self.new, pair.new, self.old, [other.old for other in pairs if other.old and other is not pair]),
        )
        leaves = pair.old.id not in self.old.children or pair.new.id not in self.new.children
        return leaves and any(home and score > likeness + _MERGED / 2 for score, home in homes)

    def _home(self, side: Side, clause: Clause, other: Side, homes: Sequence[Clause]) -> tuple[float, Clause | None]:
        """The paired clause that holds all of an unpaired one's rules and values, if any does."""
        own = side.requirements.get(clause.id, [])
        if not own or clause.id in side.children or not all(r.behaviour or r.values for r in own):
            return 0, None
        best: tuple[float, Clause | None] = (_MERGED, None)
        for home in homes:
            theirs = other.requirements.get(home.id, [])
            if theirs and all(any(_covers(their, mine) for their in theirs) for mine in own):
                likeness = min(
                    max(
                        _cosine(self._vector(side.of_requirement(mine)), self._vector(other.of_requirement(their)))
                        for their in theirs
                    )
                    for mine in own
                )
                best = max(best, (likeness, home), key=lambda scored: scored[0])
        return best

    def _vector(self, features: Features) -> dict[str, float]:
        weights = {feature: math.sqrt(count) * self._rarity.get(feature, 1) for feature, count in features.items()}
        length = math.hypot(*weights.values()) or 1
        return {feature: weight / length for feature, weight in weights.items()}


def _cosine(first: dict[str, float], second: dict[str, float]) -> float:
    return math.fsum(first[feature] * second[feature] for feature in first.keys() & second.keys())


def _nearly_the_same(first: str, second: str) -> float:
    """Just enough likeness for two short clauses that differ in a word or two, however weighty. Signs are excepted."""
    if max(len(first), len(second)) > 200 or "iagram" in first + second:
        return 0
    mine, theirs = set(first.lower().split()), set(second.lower().split())
    return _PARAGRAPH * (len(mine & theirs) >= 0.6 * len(mine | theirs))


def _covers(their: Requirement, mine: Requirement) -> bool:
    def marks(requirement: Requirement) -> set[object]:
        return {(r.effect, r.trigger, r.given) for r in requirement.behaviour if not r.parameter} | {
            v.parameter for v in requirement.values
        }

    return not marks(their).isdisjoint(marks(mine))
