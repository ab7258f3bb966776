"""Walks an Order's clause tree, and gives each whole sentence with the lead-ins that govern it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from extractor.model import Clause
from extractor.requirements.sentences.formalities import asks_nothing, is_amendment, is_formal
from extractor.requirements.sentences.passage import Passage
from extractor.requirements.sentences.splitting import modals, split_sentences, trimmed
from extractor.requirements.words.tagger import Tagger, Tags, Term, Terms, find, tags_of, words_of

_LONGEST_CASE = 200  # terms
_COMMA = Term(",", frozenset(","), "", 0, 0, False)


@dataclass(frozen=True, slots=True, eq=False)
class Sentence:
    """One sentence of a clause. An item that completes its lead-in has that in its `passage` too.

    A "lead-in" governs items that are sentences in themselves. A "stem" is read with the first item that completes it,
    for the duties that it has before that. The last duty of either is a requirement only if it `stands_alone`.
    """

    clause: Clause
    passage: Passage
    paragraph: str
    context: Tags  # of its paragraph so far
    lead_ins: tuple[Passage, ...] = ()
    role: Literal["whole", "lead-in", "stem"] = "whole"
    stands_alone: bool = True
    joined_by: str | None = None  # the "and" or "or" of the list that it is an item of


@dataclass(frozen=True, slots=True)
class _List:
    """The unfinished sentence before a list's items, the words after them, and the lead-ins further out."""

    opening: Terms
    closing: Terms
    joined_by: str | None
    outer: tuple[Passage, ...]
    is_a_table: bool

    @property
    def lead_ins(self) -> tuple[Passage, ...]:
        joint = [_COMMA] * bool(self.closing)
        return (*self.outer, Passage.of_lead_in([*trimmed(self.opening), *joint, *self.closing], self.is_a_table))

    def completed_by(self, item: Terms, leads_in: bool = False) -> Terms:
        """The whole sentence that an item makes of it."""
        if leads_in:
            return [*self.opening, *item]
        return [*self.opening, *trimmed(item), _COMMA, *self.closing] if self.closing else [*self.opening, *item]


class Walk:
    """Afterwards `formal` has the sentences that only give the Order legal effect, `recitals` those that ask nothing,
    and `amending` the clauses that change another Order.
    """

    def __init__(self, clauses: Sequence[Clause], tagger: Tagger) -> None:
        self.terms = {clause.id: tagger(clause.text, clause.id) for clause in clauses}
        self.formal: list[Terms] = []
        self.recitals: list[Terms] = []
        self.amending: list[Clause] = []
        self._children: dict[str | None, list[Clause]] = {}
        for clause in clauses:
            self._children.setdefault(clause.parent, []).append(clause)
        self._references = {clause.id: clause.references for clause in clauses}
        self._case: Terms = []
        self._governed: tuple[str, ...] = ()
        self._context: Tags = frozenset()
        self._paragraph = ""

    def sentences(self) -> Iterator[Sentence]:
        """Every sentence that may hold a duty, in the order of the text."""
        for clause in self._children.get(None, ()):
            self._paragraph, self._context = clause.id, frozenset()
            yield from self._walk(clause, None)

    def _walk(self, clause: Clause, above: _List | None) -> Iterator[Sentence]:
        children = self._children.get(clause.id, [])
        if clause.cells:
            yield from self._row(clause, above)
            return
        if is_amendment(self.terms[clause.id], clause):
            self.amending.append(clause)
            self._pass_over(clause)
            return
        sentences, lead, closing, after = self._divided(clause, children)
        for place, sentence in enumerate(sentences):
            yield from self._whole(clause, sentence, above, place == 0)
        if lead and is_formal(lead + closing, clause):
            self._pass_over(clause)
            return
        inner = self._list(lead, closing, children, above, not sentences) if lead else None if sentences else above
        if lead and inner:
            yield from self._lead_in(clause, lead, inner, children)
        for child in children:
            yield from self._walk(child, inner)
        for sentence in after:
            yield from self._whole(clause, sentence[len(sentence) > 1 and "and" in sentence[0].tags :], None, False)

    def _divided(self, clause: Clause, children: Sequence[Clause]) -> tuple[list[Terms], Terms, Terms, list[Terms]]:
        """A clause's whole sentences; any that leads into its list; the words that close that; and those after."""
        terms = self.terms[clause.id]
        opening = [term for term in terms if clause.closing is None or term.start < clause.closing]
        sentences, after = list(split_sentences(opening)), list(split_sentences(terms[len(opening) :]))
        if not (children and sentences) or (sentences[-1][-1].text == "." and not children[0].cells):
            return sentences, [], [], after
        lead = sentences.pop()
        resumes = after and (after[0][0].text[0].islower() or "provided that" in after[0][0].tags)
        # "and each board shall be lit" is a duty of its own, and not the end of every item.
        apart = resumes and "AND" in after[0][0].tags and modals(after[0]) and modals(lead)
        closing = after.pop(0) if resumes and not apart else self._proviso_after(children[-1])
        return sentences, lead, closing, after

    def _whole(self, clause: Clause, own: Terms, above: _List | None, first: bool) -> Iterator[Sentence]:
        if is_formal(own, clause):
            self.formal.append(own)
            return
        completes = above is not None and first and not _is_independent(above.opening, own)
        terms = above.completed_by(own) if above and completes else own
        lead_ins = () if above is None else above.outer if completes else above.lead_ins
        if not any(term.text[0].isalnum() for term in own) or asks_nothing(terms, clause):
            self.recitals.append(own)
        elif not modals(terms) and "APPLIES" in tags_of(terms[:12]):
            self._note_case(terms, own)
            yield self._sentence(clause, Passage.of_lead_in(terms), lead_ins, own, governed=False)
        else:
            joined_by = above.joined_by if above else None
            yield replace(self._sentence(clause, Passage.of(terms), lead_ins, own), joined_by=joined_by)

    def _sentence(
        self, clause: Clause, passage: Passage, lead_ins: tuple[Passage, ...], own: Terms, governed: bool = True
    ) -> Sentence:
        self._context |= tags_of(own)
        case = (Passage.of_lead_in(self._case),) * (governed and f"{clause.id}-".startswith(self._governed))
        return Sentence(clause, passage, self._paragraph, self._context, (*case, *lead_ins))

    def _list(self, lead: Terms, closing: Terms, items: Sequence[Clause], above: _List | None, first: bool) -> _List:
        endings = tags_of(term for item in items[:-1] for term in self.terms[item.id][-1:])
        joined_by = "and" if "AND" in endings else "or" if "OR" in endings else None
        if above and first and not _is_independent(above.opening, lead):
            opening, closing = above.completed_by(lead, True), closing or above.closing
            return _List(opening, closing, joined_by, above.outer, bool(items[0].cells))
        return _List(lead, closing, joined_by, above.lead_ins if above else (), bool(items[0].cells))

    def _lead_in(self, clause: Clause, own: Terms, led: _List, items: Sequence[Clause]) -> Iterator[Sentence]:
        """The sentence that leads into a list or a table, if it has any duty of its own."""
        item = next(split_sentences(self.terms[items[0].id]), [])
        last = led.opening[(modals(led.opening) or [0, 0])[-2] + 1 :] if len(modals(led.opening)) > 1 else own
        if led.is_a_table:
            alone = "UNIT" in tags_of(last) or not re.search(r"(?i)\b(?:table|follow|below)", words_of(led.opening))
            sentence = self._sentence(clause, Passage.of([*led.opening, *led.closing]), led.outer, own)
            yield from [sentence] if alone else ()
            return
        figured = not tags_of(last + led.closing).isdisjoint(("UNIT", "diagram"))
        if _is_independent(led.opening, item):
            sentence = self._sentence(clause, led.lead_ins[-1], led.outer, own)
            yield replace(sentence, role="lead-in", stands_alone=figured or _is_a_duty_itself(led.opening))
        else:
            sentence = self._sentence(clause, Passage.of(led.completed_by(item)), led.outer, own)
            yield from [replace(sentence, role="stem", stands_alone=figured)] * (figured or len(modals(own)) > 1)

    def _row(self, clause: Clause, above: _List | None) -> Iterator[Sentence]:
        """A row's colon stands for "shall be", unless the row has a verb of its own."""
        terms = self.terms[clause.id]
        colon = find(terms, ":")
        rows = [] if colon is None or modals(terms) else [Passage.of_row(terms, colon)]
        for passage in rows or [Passage.of(sentence) for sentence in split_sentences(terms)]:
            if rows or not asks_nothing(passage.terms, clause):
                yield self._sentence(clause, passage, above.lead_ins if above else (), terms)
            else:
                self.recitals.append(passage.terms)

    def _proviso_after(self, item: Clause) -> Terms:
        """Take from a list's last item a proviso that speaks of the whole paragraph, since it closes every item."""
        terms = self.terms[item.id]
        at = next((at for at, term in enumerate(terms) if at and "provided that" in term.tags), len(terms))
        if not {"EXCEPTS", "paragraph"} <= tags_of(terms[at : at + 4]):
            return []
        self.terms[item.id] = terms[:at]
        return terms[at:]

    def _pass_over(self, clause: Clause) -> None:
        self.formal.append(self.terms[clause.id])
        for child in self._children.get(clause.id, ()):
            self._pass_over(child)

    def _note_case(self, terms: Terms, own: Terms) -> None:
        """ "This paragraph applies where ..." governs it all, and "Sub-paragraph (2) applies if ..." only that."""
        if self._case and self._case[0] is terms[0]:  # the next item in a list of cases
            self._case = [*self._case, *own][:_LONGEST_CASE]
            return
        opening = words_of(terms[: find(terms, "APPLIES")]).lower()
        named = [f"{ref.target}-" for ref in self._references[terms[0].clause] if ref.text.lower() in opening]
        self._case, self._governed = terms[:_LONGEST_CASE], tuple(named) or (f"{self._paragraph}-",)


def _predicate(lead_in: Terms) -> Terms:
    """The words after a lead-in's last modal verb."""
    return lead_in[modals(lead_in)[-1] + 1 :]


def _is_a_duty_itself(lead_in: Terms) -> bool:
    """Whether a lead-in says something of its own, beside pointing to its items."""
    tags = tags_of(_predicate(lead_in)) if modals(lead_in) else frozenset()
    return ("ACTION" in tags and len(lead_in) > 8) or "PROVISION" in tags or {"DESCRIBE", "DEVICE"} <= tags


def _is_independent(lead_in: Terms, item: Terms) -> bool:
    """Whether an item is a sentence in itself, and not the rest of its lead-in's."""
    tags, own = tags_of(lead_in), modals(item)
    if not modals(lead_in):
        return ("SEQUENCE" in tags and "MARKER" not in tags_of(lead_in[:2])) or (
            bool(own) and "APPLIES" not in tags and _stands_first(item, own)
        )
    predicate = trimmed(_predicate(lead_in))
    last = tags_of(predicate[-1:])
    if own and "CONJ" not in item[own[0] - 1].tags and "MARKER" not in last:
        return "ACTION" not in item[0].tags or "THING" in item[0].tags
    if "whereupon" in tags_of(lead_in[-2:]):
        return True
    points = not tags_of(lead_in[max(0, modals(lead_in)[-1] - 12) :]).isdisjoint(("SEQUENCE", "as follow"))
    return bool(predicate) and points and last.isdisjoint(("MARKER", "PREP"))


def _stands_first(item: Terms, own: Sequence[int]) -> bool:
    """Whether an item has its own subject before its "shall", which a lead-in with none would otherwise give."""
    return own[0] > 0 and "CONJ" not in item[own[0] - 1].tags
