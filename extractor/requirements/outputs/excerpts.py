"""One obligation of a sentence as the Order's own words: those that are its alone, and those that it shares."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from extractor.model import Clause
from extractor.requirements.checks.records import Checked, Reading
from extractor.requirements.context.conditions import is_a_start
from extractor.requirements.context.records import Fill, Settled
from extractor.requirements.sentences.passage import Passage, Span
from extractor.requirements.sentences.splitting import modals, trimmed
from extractor.requirements.sentences.walk import Sentence
from extractor.requirements.tree.records import NOWHERE, Places
from extractor.requirements.words.lexicon import Lattice
from extractor.requirements.words.tagger import Terms, words_of


@dataclass(frozen=True, slots=True)
class Read:
    """One obligation as the passes left it, and the way back from its words to the clauses."""

    passage: Passage
    lattice: Lattice
    settled: Settled
    checked: Checked

    def span(self, places: Places) -> Span:
        """Where some words start and end in the passage."""
        return self.lattice.spans[min(places)][0], self.lattice.spans[max(places)][1]

    def terms(self, places: Iterable[int]) -> Terms:
        """The tagged terms that some words are part of."""
        return list(dict.fromkeys(term for run in self.lattice.runs(places) for term in self.passage.within(run)))


def each_read(passage: Passage, reading: Reading) -> list[Read]:
    """Each obligation of a reading."""
    return [Read(passage, reading.parse.lattice, *pair) for pair in zip(reading.settled, reading.checked, strict=True)]


@dataclass(frozen=True, slots=True, eq=False)
class Excerpt:
    """An obligation's terms. `own` are those of its clause that are its alone, and `text` is it made whole.

    `quotation` is that as a sentence, which a table's row is not.
    """

    sentence: Sentence
    read: Read
    own: Terms
    terms: Terms
    front: Terms
    subject: Terms
    predicate: Terms
    text: str
    quotation: str
    unfinished: bool = False  # its list's items complete it

    @property
    def clause(self) -> Clause:
        """The deepest clause that holds its words."""
        return self.sentence.clause

    @property
    def lead_in(self) -> Terms:
        """The terms of the lead-ins that govern it."""
        return [term for passage in self.sentence.lead_ins for term in passage.terms]


def excerpts_of(sentence: Sentence, reading: Reading, lead_ins: Sequence[Reading]) -> Iterator[Excerpt]:
    """The obligations of a sentence that are requirements of its clause."""
    reads = each_read(sentence.passage, reading)
    for read in reads:
        obligation = read.settled.obligation
        spanned = read.terms(obligation.own)
        own = [term for term in spanned if term.clause == sentence.clause.id]
        goes_on = sentence.role == "stem" and any(term.clause.startswith(f"{sentence.clause.id}-") for term in spanned)
        is_last = goes_on or (sentence.role == "lead-in" and read is reads[-1])
        if any(term.text[0].isalnum() for term in own) and (sentence.stands_alone or not is_last):
            yield _excerpt(sentence, read, own, goes_on, lead_ins)


def _excerpt(sentence: Sentence, read: Read, own: Terms, unfinished: bool, lead_ins: Sequence[Reading]) -> Excerpt:
    obligation = read.settled.obligation
    wording = obligation.wording
    if unfinished:  # the words of its first item are that item's
        of_items = {at for at in obligation.own if any(term not in own for term in read.terms([at]))}
        wording = tuple(filter(None, (run - of_items for run in wording)))
    terms = read.terms(at for run in wording for at in run)
    front, subject = read.terms(obligation.front), read.terms(obligation.subject)
    if not obligation.statements and modals(terms):  # its words could not be grouped
        subject = terms[: modals(terms)[0]]
    modal = read.terms(obligation.modal)
    predicate = [term for term in terms if term not in front and term not in subject and term not in modal]
    if obligation.leans_on:
        wording = (*obligation.leans_on, NOWHERE.union(obligation.own, *wording).difference(*obligation.leans_on))
    words = _sentence(
        _joined(wording, read, (*read.settled.fills, *_colons(read, sentence), Fill(obligation.last_comma, "and")))
    )
    text = _sentence(", ".join([*_opening(sentence, read, lead_ins), _inside(words)]).replace(":, ", ": "))
    if not sentence.clause.cells:
        return Excerpt(sentence, read, own, terms, front, subject, predicate, text, text, unfinished)
    row = words.replace(" shall be ", ": ", 1) if sentence.passage.is_a_row else words
    above = [words_of(trimmed(passage.terms[:-1])) for passage in sentence.lead_ins]
    return Excerpt(sentence, read, own, terms, front, subject, predicate, _sentence(". ".join([*above, row])), words)


def _colons(read: Read, sentence: Sentence) -> Iterator[Fill]:
    """An item that "the following" points to is set off by a colon, where any other runs straight on."""
    terms = sentence.passage.terms
    for at, (term, following) in enumerate(pairwise(terms)):
        pointing = any("follow" in one.text for one in terms[max(0, at - 4) : at + 1])
        if pointing and term.clause and following.clause.startswith(f"{term.clause}-"):
            last = max(place for place in range(len(read.lattice.spans)) if term in read.terms([place]))
            yield Fill(frozenset([last]), f"{read.lattice.word(last)}:")


def _joined(wording: Sequence[Places], read: Read, fills: Sequence[Fill]) -> str:
    """Some runs of words, with a comma after any opening phrase that was borrowed, and each pronoun filled in."""
    obligation, text = read.settled.obligation, ""
    for at, run in enumerate(wording):
        words = _filled(run, fills, read.lattice).strip(" ,;")
        opens = at > 0 and wording[at - 1] <= obligation.front | {min(obligation.own) - 1}
        comma = "," if opens or (at > 0 and words.startswith(("after which", "whereupon"))) else ""
        text += f"{comma} {_inside(words) if min(run) == 0 else words}" if text else words
    # "nor shall any boom come" is "no boom shall come".
    text = re.sub(
        r"^(.*?\b)nor (shall|must|may) (?:any|an?) ((?:\w+ ){1,3}?)(?=(?:be|come|stand|exceed)\b)", r"\1no \3\2 ", text
    )
    return re.sub(r"\bnor (shall|must|may)\b(?! (?:any|an?|the|it|they)\b)", r"\1 not", text)


def _filled(run: Places, fills: Sequence[Fill], lattice: Lattice) -> str:
    fill = next((fill for fill in fills if fill.span and fill.span <= run), None)
    if fill is None:
        return lattice.written(run)
    before, after = (frozenset(at for at in run if test(at)) for test in (min(fill.span).__gt__, max(fill.span).__lt__))
    words = f"{_filled(before, fills, lattice)} {fill.text} {_filled(after, fills, lattice)}"
    return re.sub(r" (?=[,;])", "", words).strip()


def _opening(sentence: Sentence, read: Read, lead_ins: Sequence[Reading]) -> list[str]:
    """What an item needs of its lead-ins. The start of a sequence is needed only by the steps that it sets off."""
    conditions = [one for duty in read.settled.duties for one in duty.conditions if not one.span]
    is_set_off = any(map(is_a_start, conditions))
    words = []
    for passage, reading in zip(sentence.lead_ins, lead_ins, strict=True):
        stated = [one for duty in reading.settled[-1].duties for one in duty.conditions]
        provisos = [one.words.text for one in reading.tree.provisos if one.words.places]
        causes = {one.cause for one in reading.checked[-1].distrusts}
        clauses = (clause for one in reading.tree.provisos for case in one.cases for clause in case)
        is_sure = (
            all(provisos)
            and all(clause.whole for clause in clauses)
            and causes.isdisjoint(("passed over", "unknown word", "last resort", "unknown event"))
        )
        if not is_sure or not (provisos or reading.tree.heads_steps):
            words.append(f"{words_of(trimmed(passage.terms[:-1]))}:")
        elif is_set_off or not any(map(is_a_start, stated)):
            words += provisos or [one.text for one in conditions if is_set_off and one.text]
    return [_inside(one) if at else one for at, one in enumerate(dict.fromkeys(words))]


def _inside(words: str) -> str:
    """Words that opened a sentence, as they stand after others."""
    is_a_name = re.match(r"[A-Z]{2}|(?!(?:The|An?|If|When|Where|At|On|In) )[A-Z]\w* [A-Z]", words)
    return words if is_a_name else words[:1].lower() + words[1:]


def _sentence(words: str) -> str:
    words = re.sub(r"^(?:and|but) ", "", words.rstrip(" ,;:."))
    return f"{words[:1].upper()}{words[1:]}."
