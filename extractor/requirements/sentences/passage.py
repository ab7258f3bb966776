"""A sentence's words as one text for the grammar, with the way back from any span of it to the clauses."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby

from extractor.requirements.sentences.splitting import trimmed
from extractor.requirements.words.tagger import Term, Terms

Span = tuple[int, int]
_AFTER_A_LEAD_IN = Term("…", frozenset(), "", 0, 0, True)
_OVER_A_TABLE = Term("¶", frozenset(), "", 0, 0, True)
_OF_A_ROW = Term("shall be", frozenset(["MODAL"]), "", 0, 0, True)


class Passage:
    """The words of one whole sentence, in order. "…" ends a lead-in, and "¶" the words above a table."""

    def __init__(self, terms: Terms) -> None:
        self.terms, self._starts, self._ends = terms, [], []
        parts, length = [], 0
        for before, term in zip([None, *terms], terms, strict=False):
            adjoins = before and before.clause == term.clause and before.end <= term.start <= before.end + 1
            gap = "" if not before or (not term.spaced and (adjoins or term.text in ",;")) else " "
            written = term.text if adjoins else term.text.removeprefix("-") or term.text
            parts += [gap, written]
            length += len(gap) + len(written)
            self._starts.append(length - (term.end - term.start or len(written)))
            self._ends.append(length)
        self.text = "".join(parts)

    @classmethod
    def of(cls, terms: Terms) -> "Passage":
        """A sentence, which may run from a lead-in into an item of its list."""
        return cls(_unbracketed(_unbroken(terms)))

    @classmethod
    def of_lead_in(cls, terms: Terms, over_a_table: bool = False) -> "Passage":
        """Words that govern the sentences after them."""
        return cls([*_unbroken(terms), _OVER_A_TABLE if over_a_table else _AFTER_A_LEAD_IN])

    @classmethod
    def of_row(cls, terms: Terms, colon: int) -> "Passage":
        """A table's row, whose colon stands for "shall be"."""
        return cls.of([*terms[:colon], _OF_A_ROW, *terms[colon + 1 :]])

    @property
    def is_a_lead_in(self) -> bool:
        """Whether it governs the sentences after it."""
        return bool(self.terms) and self.terms[-1] in (_AFTER_A_LEAD_IN, _OVER_A_TABLE)

    @property
    def is_a_row(self) -> bool:
        """Whether its "shall be" stands for a colon."""
        return _OF_A_ROW in self.terms

    def within(self, span: Span) -> Terms:
        """The terms that a span touches."""
        return self.terms[bisect_right(self._ends, span[0]) : bisect_left(self._starts, span[1])]

    def around(self, span: Span) -> tuple[Terms, Terms]:
        """The terms before a span, and those after it."""
        return self.terms[: bisect_right(self._ends, span[0])], self.terms[bisect_left(self._starts, span[1]) :]

    def places(self, span: Span) -> Iterator[tuple[str, int, int]]:
        """Each clause that holds some of a span's words, and where they start and end in it."""
        first = bisect_right(self._ends, span[0])
        placed = [(at, term) for at, term in enumerate(self.within(span), first) if term.clause]
        for clause, group in groupby(placed, key=lambda its: its[1].clause):
            (opening, start), *rest = group
            closing, end = rest[-1] if rest else (opening, start)
            yield (
                clause,
                start.start + max(0, span[0] - self._starts[opening]),
                end.end - max(0, self._ends[closing] - span[1]),
            )


def _unbroken(terms: Terms) -> Terms:
    """Without the dash or colon that leads into a list, or the punctuation at the end."""
    kept: Terms = []
    for term in terms:
        while kept and kept[-1].clause != term.clause and kept[-1].text in ("—", "–", "-", ":"):
            kept.pop()
        kept.append(term)
    return trimmed(kept)


def _unbracketed(terms: Terms) -> Terms:
    """Without a bracket that opens or closes a longer aside."""
    marks = [term.text for term in terms if term.text in "()"]
    if terms and terms[0].text == "(" and (marks == ["("] or (marks == ["(", ")"] and terms[-1].text == ")")):
        terms = terms[1:]
    return trimmed(terms[:-1]) if terms and terms[-1].text == ")" and "(" not in [t.text for t in terms] else terms
