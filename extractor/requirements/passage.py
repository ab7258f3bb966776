"""An obligation's words as one text for the grammar, with the way back from any span of it to the clauses."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby

from extractor.requirements.obligations import Obligation
from extractor.requirements.reading.tree import Span
from extractor.requirements.sentences import trimmed
from extractor.requirements.tagger import Tags, Term, Terms, tags_of

_AFTER_LEAD_IN = Term("…", frozenset(), "", 0, 0, True)
_OVER_A_TABLE = Term("¶", frozenset(), "", 0, 0, True)
_OF_A_ROW = Term("shall be", frozenset(), "", 0, 0, True)


class Passage:
    """The words that are needed to read one obligation alone, in order. "…" follows a lead-in, and "¶" a table's."""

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
    def of(cls, obligation: Obligation) -> "Passage":
        """An obligation with its lead-in."""
        piece = obligation.piece
        predicate = trimmed(piece.predicate) if piece.shared else piece.predicate
        modal = [_OF_A_ROW if piece.modal.text == ":" else piece.modal] if piece.modal else []
        own = [*piece.lead, *piece.subject, *modal, *predicate, *piece.shared]
        lead_in = _unbroken([term for term in obligation.lead_in if term.text != "…"])
        lead_in += [_OVER_A_TABLE] * bool(lead_in and obligation.clause.cells)
        return cls([*lead_in, *[_AFTER_LEAD_IN] * bool(lead_in), *_unbracketed(_unbroken(own))])

    def within(self, span: Span) -> Terms:
        """The terms that a span touches."""
        return self.terms[bisect_right(self._ends, span[0]) : bisect_left(self._starts, span[1])]

    def around(self, span: Span) -> tuple[Terms, Terms]:
        """The terms before a span, and those after it."""
        return self.terms[: bisect_right(self._ends, span[0])], self.terms[bisect_left(self._starts, span[1]) :]

    def tags(self, span: Span) -> Tags:
        """The tags of a span's words."""
        return tags_of(self.within(span))

    def words(self, span: Span) -> str:
        """A span's words."""
        return self.text[span[0] : span[1]]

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
