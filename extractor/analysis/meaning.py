"""Whether two wordings of a clause differ in meaning. Only what was read whole, and reads the same, is reworded."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from extractor.analysis.pairing import Side
from extractor.model import Clause, Order, Requirement
from extractor.requirements.reader import with_requirements
from extractor.requirements.rulebook import Rulebook
from extractor.wording import folded, unique

_CITATION = re.compile(
    r"\b((?:sub[- ]?)?paragraph|article|schedule)s? \(?\d[\w()]*(?:(?:,| and| or| to) \(?\d[\w()]*)*", re.I
)
_ALIKE = 0.45
_STRAY_WORDS = 4  # a shorter run between two requirements only joins them


def without_references(clause: Clause) -> str:
    """A clause's words, with nothing left of how other clauses are numbered or how a list is strung together."""
    text = clause.text
    for reference in clause.references:
        text = text.replace(reference.text, "reference")
    return folded(re.sub(r";? (?:and|or)$", "", text) if clause.parent and text.endswith("; and") else text)


def gist(sentence: str) -> str:
    """A sentence of a reading, apart from how the clauses that it cites are numbered."""
    return folded(_CITATION.sub(r"\1", sentence))


def keyed(requirement: Requirement) -> dict[str, str]:
    """The sentences of a reading, each under what it is compared by. One from before 1.2.0 has only its words."""
    return dict(zip(map(gist, requirement.keys or requirement.reads_as), requirement.reads_as, strict=True))


def read_alike(orders: Sequence[Order], rules: Rulebook) -> list[Order]:
    """Orders whose readings can be compared. Beside a later one, an uncorrected one from before 1.2.0 is read again."""

    def is_earlier(order: Order) -> bool:
        return any(requirement.standing is None for requirement in order.requirements)

    def is_corrected(order: Order) -> bool:
        return any(requirement.corrections for requirement in order.requirements)

    if all(map(is_earlier, orders)):
        return list(orders)
    return [
        replace(order, requirements=with_requirements(order, rules).requirements, verification=None)
        if is_earlier(order) and not is_corrected(order)
        else order
        for order in orders
    ]


def differences(old: Side, before: Sequence[Clause], new: Side, after: Sequence[Clause]) -> tuple[str, ...]:
    """Why two runs of clauses cannot be shown to mean the same: their readings side by side, and any words not read."""
    was, now = (
        [r for clause in its for r in side.requirements.get(clause.id, ())]
        for side, its in ((old, before), (new, after))
    )
    reasons = list(_side_by_side(_sentences(was), _sentences(now)))
    unchanged = {without_references(clause) for clause in before} & {without_references(clause) for clause in after}
    edited = [[clause for clause in its if without_references(clause) not in unchanged] for its in (before, after)]
    if any(edited):
        texts = {gist(r.text) for r in was} & {gist(r.text) for r in now}
        unread = [
            unique(
                w.text
                for r in its
                if r.clause in {c.id for c in clauses} or gist(r.text) not in texts
                for w in r.not_read
            )
            for its, clauses in zip((was, now), edited, strict=True)
        ]
        reasons += [f"Not read: {_quoted(unread[0])} → {_quoted(unread[1])}"] * any(unread)
        outside = [
            {gist(words): words for words in _outside(clauses, its)}
            for clauses, its in zip(edited, (was, now), strict=True)
        ]
        reasons += [f"In no requirement: {reason}" for reason in _side_by_side(*outside)]
    return tuple(reasons)


def _sentences(requirements: Sequence[Requirement]) -> dict[str, str]:
    sentences: dict[str, str] = {}
    for requirement in requirements:
        alternative = " (one of a list of alternatives)" * ("alternatives" in (requirement.unread or ""))
        sentences |= {key + alternative: sentence + alternative for key, sentence in keyed(requirement).items()}
    return sentences


def _outside(clauses: Sequence[Clause], requirements: Sequence[Requirement]) -> Iterator[str]:
    """The sentences of some clauses that no requirement has: definitions, and formal words."""
    texts = [folded(re.sub(r" ?\[.*?]", "", r.text)) for r in requirements]
    for clause in clauses:
        spans = sorted((r.start, r.end) for r in requirements if r.clause == clause.id)
        for start, end in zip((0, *(end for _, end in spans)), (*(start for start, _ in spans), None), strict=True):
            words = clause.text[start:end].strip(" ,;:.—")
            is_a_lead_in = any(folded(words)[:25] in text or folded(words)[-25:] in text for text in texts)
            if words and (not requirements or (len(words.split()) >= _STRAY_WORDS and not is_a_lead_in)):
                yield words


def _side_by_side(old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[str]:
    """Each sentence that only one side has, beside the likest that only the other has."""
    gone, come = (
        [sentence for key, sentence in its.items() if key not in other and sentence not in other.values()]
        for its, other in ((old, new), (new, old))
    )
    for sentence in gone:
        score, match = max(((likeness(sentence, other), other) for other in come), default=(0, ""))
        if match and (score >= _ALIKE or len(gone) == len(come) == 1):
            come.remove(match)
            yield f"“{sentence}” → “{match}”"
        else:
            yield f"No longer: “{sentence}”"
    yield from (f"Now also: “{sentence}”" for sentence in come)


def likeness(one: str, other: str) -> float:
    """How alike two sentences are, from 0 to 1."""
    return SequenceMatcher(None, one.lower().split(), other.lower().split(), autojunk=False).ratio()


def _quoted(runs: Sequence[str]) -> str:
    return ", ".join(f"“{words}”" for words in runs) or "nothing"
