"""Knows a requirement by the text that an earlier lcx gave it, so that better wording alone makes no review suspect.

Before 1.2.0 a text had a gloss in brackets after each pronoun, and began with every lead-in above it.
"""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from extractor.model import Clause, Order, Requirement
from extractor.review.identity import lineage_of
from extractor.review.records import Place, Review
from extractor.wording import folded

_CORRECTED = re.compile(r"(?: \[corrected to [^\]]*\])+$")
_JOINT = re.compile(r"^\W*(?:(?:and|but|nor|or)\b\W*)*")
_STANDS_IN = frozenset("it they them he she these both the".split())
_LONGEST_NAME = 8  # words that may take the place of a pronoun


def as_worded_then(order: Order, rows: Iterable[Review], clause_texts: Collection[str]) -> Order:
    """An Order with the text of each of some earlier `rows`, wherever the Order's own words have not changed.

    `clause_texts` are the clauses that were stored beside the rows. Without them, less can be shown to be unchanged.
    """
    clauses, stored = {clause.id: clause for clause in order.clauses}, set(map(folded, clause_texts))
    then = {row.id: _CORRECTED.sub("", row.words) for row in rows}
    now = {folded(requirement.text) for requirement in order.requirements}
    spare = [text for text in then.values() if folded(text) not in now]

    def reworded(requirement: Requirement) -> Requirement:
        lineage = lineage_of(clauses[requirement.clause], clauses)
        same_id = then.get(requirement.id, "")
        if folded(same_id) == folded(requirement.text):
            return requirement
        untouched = all(folded(clause.text) in stored for clause in lineage if clause.text)
        if same_id and _was_its_text(same_id, requirement, lineage, untouched):
            return replace(requirement, text=same_id)
        renumbered = {text for text in spare if _was_its_text(text, requirement, lineage, False)}
        return replace(requirement, text=renumbered.pop()) if len(renumbered) == 1 else requirement

    return replace(order, requirements=tuple(map(reworded, order.requirements)))


def _was_its_text(text: str, requirement: Requirement, lineage: Sequence[Clause], untouched: bool) -> bool:
    """Whether a text has all of a requirement's own words, and nothing else that the Order has since lost or gained."""
    clause = lineage[0].text
    bare = re.sub(r" ?\[[^\]]*\]", lambda gloss: gloss[0] * (gloss[0].strip() in clause), text)
    own = _JOINT.sub("", clause[requirement.start : requirement.end])
    if untouched:
        return all(folded(word) in folded(bare) for word in own.split())
    return folded(own) in folded(bare) and _differs_only_in_dress(bare, requirement.text, lineage, bare != text)


def _differs_only_in_dress(then: str, now: str, lineage: Sequence[Clause], glossed: bool) -> bool:
    above = folded(" ".join(clause.text for clause in reversed(lineage[1:])))
    old, new = (re.findall(r"\w+", text.lower()) for text in (then, now))
    lead_in, mark, rest = [*re.split(r"(…|:—?|—)", then, maxsplit=1), "", ""][:3]
    if mark and folded(lead_in) in above and folded(lead_in) not in folded(now):
        old = re.findall(r"\w+", rest.lower())
    for action, i, i_end, j, j_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        lost, gained = old[i:i_end], new[j:j_end]
        while action != "equal" and lost and lost[-1] in _STANDS_IN and folded(" ".join(lost)) not in above:
            lost, glossed = lost[:-1], True
        is_a_lead_in = j == 0 and bool(above) and folded(" ".join(gained)) not in folded(lineage[0].text)
        may_gain = not gained or is_a_lead_in or (glossed and len(gained) <= _LONGEST_NAME and j_end < len(new))
        if action != "equal" and not (may_gain and folded(" ".join(lost)) in above):
            return False
    return True


def as_worded_now(reviews: Iterable[Review], then: Iterable[Place], now: Iterable[Place]) -> list[Review]:
    """Reviews of the rows as they were `then`, as if they had been made against the same rows `now`."""
    present = {(place.sheet, place.id): place for place in now}
    changes: dict[tuple[str, str], list[tuple[Place, Place]]] = {}
    for place in then:
        changes.setdefault((place.sheet, place.fingerprint), []).append((place, present[place.sheet, place.id]))
    return [_adopted(review, changes) for review in reviews]


def _adopted(review: Review, changes: Mapping[tuple[str, str], Sequence[tuple[Place, Place]]]) -> Review:
    pairs = changes.get((review.sheet, review.fingerprint), ())
    if not pairs:
        return review
    then, now = max(pairs, key=lambda pair: (pair[0].setting == review.setting, pair[0].id == review.id))
    is_sound = review.reviewed == review.fingerprint
    return replace(
        review,
        fingerprint=now.fingerprint,
        words=now.words,
        reviewed=now.fingerprint if is_sound else review.reviewed,
        reviewed_words=now.words if is_sound else review.reviewed_words,
        setting=now.setting if review.setting == then.setting else review.setting,
        basis=now.basis if review.basis == then.basis else review.basis,
    )
