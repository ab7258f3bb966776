"""An Order's clauses as single obligations, each with the lead-in and the context that it needs."""

import re
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass, field, replace

from extractor.model import Clause
from extractor.requirements.formalities import asks_nothing, is_amendment, is_formal
from extractor.requirements.referents import MOVEMENTS, meant_by
from extractor.requirements.sentences import Piece, main_modals, split_obligations, split_sentences, trimmed
from extractor.requirements.tagger import Tagger, Tags, Term, Terms, find, tags_of, words_of

_LONGEST_CASE = 200
_MEMORY = 12  # obligations that a "they" or "the line" can look back over


@dataclass(slots=True)
class Obligation:
    """One obligation. `meant` holds the terms that its subject's pronoun, or "the lights", stands for."""

    clause: Clause
    piece: Piece
    own: Terms
    paragraph: str
    sentence: Tags
    context: Tags
    lead_in: Terms = field(default_factory=list)
    meant: Terms = field(default_factory=list)
    follows: Terms = field(default_factory=list)  # what "after which" comes after
    movement: Tags = frozenset()  # what "to do so" stands for
    joined_by: str | None = None  # the "and" or "or" of the list that it is an item of

    @property
    def text(self) -> str:
        """Its words, made whole."""
        piece = self.piece
        gloss = ", ".join(dict.fromkeys(term.text.lstrip("-").lower() for term in self.meant))
        predicate = trimmed(piece.predicate) if piece.shared else piece.predicate
        rest = trimmed([*([piece.modal] if piece.modal else []), *predicate, *piece.shared])
        subject = words_of(piece.subject if rest else trimmed(piece.subject))
        sequel = find(piece.lead, "SEQUEL") or 0
        parts = (
            words_of(self.lead_in),
            words_of(piece.lead[:sequel]),
            words_of(self.follows),
            words_of(piece.lead[sequel:] if rest or piece.subject else trimmed(piece.lead[sequel:])),
            subject[:1].lower() + subject[1:] if piece.lead and "DET" in tags_of(piece.subject[:1]) else subject,
            gloss and f"[{gloss}]",
            words_of(rest),
        )
        text = re.sub(
            r" (?=[Nn]or\b)(?:(?<=\bshall )|(?<=\bmust )|(?<=\bmay ))\w+", " not", " ".join(filter(None, parts))
        )
        text = re.sub(r" (?=[,;:.](?: |$))", "", text)
        return text[:1].upper() + text[1:].removesuffix(", of which") + "."


@dataclass(frozen=True, slots=True)
class _Stem:
    """The unfinished sentence that a list's items complete, and the words after the list."""

    piece: Piece
    closing: Terms
    joined_by: str | None
    outer: Terms


class Splitter:
    """Walks the clause tree. Afterwards `formal` holds the sentences that only give the Order legal effect."""

    def __init__(self, clauses: Sequence[Clause], tagger: Tagger) -> None:
        self.terms = {clause.id: tagger(clause.text, clause.id) for clause in clauses}
        self.formal: list[Terms] = []
        self.recitals: list[Terms] = []
        self.amending: list[Clause] = []
        self._tagger = tagger
        self._children: dict[str | None, list[Clause]] = {}
        for clause in clauses:
            self._children.setdefault(clause.parent, []).append(clause)
        self._earlier: list[Obligation] = []
        self._references = {clause.id: clause.references for clause in clauses}
        self._case: Terms = []
        self._governed: tuple[str, ...] = ()
        self._context: Tags = frozenset()
        self._paragraph = ""

    def obligations(self) -> Iterator[Obligation]:
        """Every obligation, in the order of the text."""
        for clause in self._children.get(None, ()):
            self._earlier, self._paragraph = [], clause.id
            self._context = frozenset()
            yield from self._walk(clause, None)

    def _walk(self, clause: Clause, stem: _Stem | None) -> Iterator[Obligation]:
        children = self._children.get(clause.id, [])
        if clause.cells:
            return (yield from self._row(clause, stem))
        if is_amendment(self.terms[clause.id], clause):
            self.amending.append(clause)
            return self._pass_over(clause)
        sentences, lead, closing, after = self._sentences(clause, children)
        for place, sentence in enumerate(sentences):
            yield from self._sentence(clause, sentence, stem, place == 0)
        inner = None if sentences else stem
        if lead and is_formal(lead + closing, clause):
            return self._pass_over(clause)
        if lead:
            inner = yield from self._lead_in(clause, lead, closing, stem, not sentences)
        for child in children:
            yield from self._walk(child, inner)
        for sentence in after:
            if is_formal(sentence, clause):
                self.formal.append(sentence)
            else:
                words = sentence[len(sentence) > 1 and "and" in sentence[0].tags :]
                yield from self._finish(clause, split_obligations(words), [], None)
        return None

    def _sentences(self, clause: Clause, children: Sequence[Clause]) -> tuple[list[Terms], Terms, Terms, list[Terms]]:
        """A clause's whole sentences; any that leads into its list; the words that close that; and those after."""
        terms = self.terms[clause.id]
        opening = [term for term in terms if clause.closing is None or term.start < clause.closing]
        sentences, after = list(split_sentences(opening)), list(split_sentences(terms[len(opening) :]))
        if not (children and sentences) or (sentences[-1][-1].text == "." and not children[0].cells):
            return sentences, [], [], after
        lead = sentences.pop()
        resumes = after and (after[0][0].text[0].islower() or "provided that" in after[0][0].tags)
        # "and each board shall be lit" is a duty of its own, and not the end of every item.
        apart = resumes and "AND" in after[0][0].tags and main_modals(after[0]) and main_modals(lead)
        closing = after.pop(0) if resumes and not apart else self._proviso_after(children[-1])
        return sentences, lead, closing, after

    def _sentence(self, clause: Clause, sentence: Terms, stem: _Stem | None, first: bool) -> Iterator[Obligation]:
        if is_formal(sentence, clause):
            self.formal.append(sentence)
        else:
            yield from self._finish(clause, *self._pieces(sentence, stem, first, False), stem)
            self._context |= tags_of(sentence)

    def _lead_in(
        self, clause: Clause, sentence: Terms, closing: Terms, stem: _Stem | None, first: bool
    ) -> Generator[Obligation, None, _Stem]:
        """The obligations of a sentence that leads into a list or a table. Gives the stem that its items complete."""
        children = self._children[clause.id]
        pieces, lead_in = self._pieces(sentence, stem, first, True)
        last = pieces.pop()
        if _says_more_than_table(last) if children[0].cells else self._stands_alone(last, closing, children):
            pieces.append(replace(last, own=last.own + closing, shared=closing) if closing else last)
        inner = _Stem(last, closing, self._conjunction(children), lead_in)
        yield from self._finish(clause, pieces, lead_in, stem)
        self._context |= tags_of(sentence)
        return inner

    def _row(self, clause: Clause, stem: _Stem | None) -> Iterator[Obligation]:
        """A row's colon stands for "shall be", unless the row has a verb of its own."""
        terms = self.terms[clause.id]
        colon = find(terms, ":")
        if colon is None or main_modals(terms):
            pieces = [piece for sentence in split_sentences(terms) for piece in split_obligations(sentence)]
        else:
            pieces = [Piece(terms, [], terms[:colon], terms[colon], terms[colon + 1 :], [])]
        lead_in = [*stem.outer, *stem.piece.terms, *stem.closing] if stem else []
        yield from self._finish(clause, pieces, lead_in, None)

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

    def _pieces(self, sentence: Terms, stem: _Stem | None, first: bool, leads_in: bool) -> tuple[list[Piece], Terms]:
        """A sentence's obligations, and the lead-in that stands before them without being part of their grammar."""
        if stem is None:
            return split_obligations(sentence), []
        whole = stem.piece.terms
        if not first or _is_independent(stem.piece, sentence):
            brief = whole if len(whole) < 16 or not stem.piece.lead else [*trimmed(stem.piece.lead), _ELLIPSIS]
            return split_obligations(sentence), [
                *stem.outer,
                *(brief if stem.piece.modal else stem.piece.lead or whole),
            ]
        item = trimmed(sentence) if stem.closing and not leads_in else sentence
        joint = [_COMMA] if stem.closing else []
        return split_obligations([*whole, *item, *joint, *stem.closing]), stem.outer

    def _stands_alone(self, piece: Piece, closing: Terms, children: Sequence[Clause]) -> bool:
        """Whether a lead-in is a requirement too: it is a whole sentence about something, or it has figures of its
        own.
        """
        own = tags_of(piece.own + closing)
        if "UNIT" in own or "diagram" in own:
            return True
        item = next(split_sentences(self.terms[children[0].id]), [])
        return (
            piece.modal is not None
            and _is_independent(piece, item)
            and (
                ("ACTION" in tags_of(piece.predicate) and len(piece.terms) > 8)
                or "PROVISION" in tags_of(piece.predicate)
                or {"DESCRIBE", "DEVICE"} <= tags_of(piece.predicate)
            )
        )

    def _conjunction(self, children: Sequence[Clause]) -> str | None:
        endings = tags_of(term for child in children[:-1] for term in self.terms[child.id][-1:])
        return "and" if "AND" in endings else "or" if "OR" in endings else None

    def _finish(self, clause: Clause, pieces: list[Piece], lead_in: Terms, stem: _Stem | None) -> Iterator[Obligation]:
        sentence = tags_of(term for piece in pieces for term in piece.own)
        self._context |= sentence
        for piece in pieces:
            own = [term for term in piece.own if term.clause == clause.id] or [
                t for t in piece.lead if t.clause == clause.id
            ]
            if not any(term.text[0].isalnum() for term in own) or asks_nothing(piece, clause):
                self.recitals.append(own)
                continue
            obligation = Obligation(clause, piece, own, self._paragraph, sentence, self._context, lead_in)
            if piece.modal is None and "APPLIES" in tags_of(piece.lead[:12]):
                self._note_case(piece.lead, own)
            elif f"{clause.id}-".startswith(self._governed):
                obligation.lead_in = self._case + lead_in
            if "SEQUEL" in tags_of(piece.lead) and self._earlier:
                last = self._earlier[-1].piece
                obligation.follows = [*trimmed(last.terms[len(last.lead) :]), _COMMA]
            obligation.joined_by = stem.joined_by if stem else None
            obligation.meant = meant_by(piece, lead_in, self._earlier, self._tagger)
            moves = tags_of(piece.subject + piece.predicate) & MOVEMENTS
            obligation.movement = moves or (self._earlier[-1].movement if self._earlier else frozenset())
            self._earlier = [*self._earlier[-_MEMORY:], obligation]
            yield obligation

    def _note_case(self, lead: Terms, own: Terms) -> None:
        """ "This paragraph applies where ..." governs it all, and "Sub-paragraph (2) applies if ..." only that."""
        if self._case and self._case[0] is lead[0]:  # the next item in a list of cases
            self._case = [*self._case, *own][:_LONGEST_CASE]
            return
        opening = words_of(lead[: find(lead, "APPLIES")]).lower()
        named = [f"{ref.target}-" for ref in self._references[lead[0].clause] if ref.text.lower() in opening]
        self._case, self._governed = lead[:_LONGEST_CASE], tuple(named) or (f"{self._paragraph}-",)


_COMMA = Term(",", frozenset(","), "", 0, 0, False)
_ELLIPSIS = Term("…", frozenset("…"), "", 0, 0, True)


def _says_more_than_table(piece: Piece) -> bool:
    """Whether the sentence above a table is a requirement too, and does not only point to it."""
    return "UNIT" in tags_of(piece.own) or not re.search(r"(?i)\b(?:table|follow|below)", words_of(piece.terms))


def _is_independent(lead_in: Piece, item: Terms) -> bool:
    """Whether an item is a sentence in itself, and not the rest of its lead-in's."""
    if lead_in.modal is None:
        tags = tags_of(lead_in.terms)
        return ("SEQUENCE" in tags and "MARKER" not in tags_of(lead_in.terms[:2])) or (
            bool(main_modals(item)) and "as follow" in tags
        )
    modals = main_modals(item)
    if (
        modals
        and item[modals[0] - 1].tags.isdisjoint(("CONJ",))
        and not tags_of(trimmed(lead_in.predicate)[-1:]) & {"MARKER"}
    ):
        return "ACTION" not in item[0].tags or "THING" in item[0].tags
    if "whereupon" in tags_of(lead_in.predicate[-2:]):
        return True
    said = tags_of(lead_in.subject + lead_in.predicate) if trimmed(lead_in.predicate) else frozenset()
    return ("SEQUENCE" in said or "as follow" in said) and tags_of(trimmed(lead_in.predicate)[-1:]).isdisjoint(
        ("MARKER", "PREP")
    )
