"""Reads an Order's requirements: each sentence goes through the passes, and the results are accounted for."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from msgspec import structs

from extractor.facts.rules import Rule, behaviour_of
from extractor.model import Doubt, NotRead, Order, Requirement
from extractor.requirements.behaviour.forms import Earlier
from extractor.requirements.checks.records import Reading
from extractor.requirements.context.paragraph import Paragraph
from extractor.requirements.corrections import Corrector, Entry
from extractor.requirements.outputs.accounting import account, doubt_in, doubts_about
from extractor.requirements.outputs.crossing_types import with_types
from extractor.requirements.outputs.devices import is_not_required
from extractor.requirements.outputs.exceptions import with_exceptions, with_given_force, with_headings_eased
from extractor.requirements.outputs.excerpts import Excerpt, each_read, excerpts_of
from extractor.requirements.outputs.kinds import in_keeping
from extractor.requirements.outputs.requirement import InOrder, Restatement, requirement_of
from extractor.requirements.outputs.standing import WHY
from extractor.requirements.parse.parser import parser_for
from extractor.requirements.passes import read
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.sentences.passage import Passage
from extractor.requirements.sentences.walk import Sentence, Walk
from extractor.requirements.tree.records import unplaced
from extractor.requirements.words.tagger import tagger_for, words_of
from extractor.structure.sites import limited_to

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())
_READING_CODES = frozenset(
    "amendment no-duty formal-shall unused-shall unused-figure unread-diagram no-parameter unlikely-value unclassified "
    "unread-behaviour doubtful-bound stale-correction unknown-type not-read misprint doubtful-parameter "
    "reader-failed".split()
)
_REMEMBERED_RULES = 20  # of a paragraph


@dataclass(frozen=True, slots=True)
class Worked:
    """A sentence, what the passes made of it, and its requirements. It has no `reading` if the reader failed on it."""

    sentence: Sentence
    reading: Reading | None
    requirements: tuple[Requirement, ...]
    excerpts: tuple[Excerpt, ...] = ()
    doubts: tuple[Doubt, ...] = ()


def with_requirements(order: Order, rules: Rulebook, corrections: tuple[Entry, ...] = ()) -> Order:
    """The Order with its type, its requirements and the accounting of them. Any earlier reading is replaced."""
    return read_order(order, rules, corrections)[0]


def read_order(order: Order, rules: Rulebook, corrections: tuple[Entry, ...] = ()) -> tuple[Order, list[Worked]]:
    """The Order as read, and the workings of each of its sentences."""
    doubts = [doubt for doubt in order.needs_review if doubt.code not in _READING_CODES]
    corrector = Corrector(corrections, order, rules)
    if any(doubt.code == "not-a-crossing-order" for doubt in doubts):
        return corrector.facts(order), []
    clauses = [clause for clause in order.clauses if not clause.other_matter]
    parser_for(rules)  # a mistake in the grammar is the rule file's, and no sentence's
    walk = Walk(clauses, tagger_for(rules))
    sentences = [one for one in walk.sentences() if order.purpose == "principal" or not one.clause.schedule]
    reader = _Reader(order, rules, corrector)
    paragraphs = [list(reader.paragraph(list(own))) for _, own in groupby(sentences, key=lambda one: one.paragraph)]
    worked = [one for paragraph in paragraphs for one in paragraph]
    requirements = _in_the_light_of_each_other(paragraphs, order)
    doubts += [doubt for one in requirements for doubt in doubts_about(one, reader.clauses[one.clause], rules)]
    required = [one for each in worked for one in each.excerpts if not is_not_required(one.read.settled.duties)]
    order = with_types(order, required, rules)
    order = corrector.facts(replace(order, requirements=requirements, corrections=(), verification=None, against=None))
    doubts += _untyped(order) if requirements else ()
    doubts += [doubt for one in worked for doubt in one.doubts]
    doubts += [*account(clauses, walk, sentences, requirements), *corrector.stale()]
    places = {clause.id: place for place, clause in enumerate(order.clauses)}
    doubts = sorted(dict.fromkeys(doubts), key=lambda doubt: places.get(doubt.clause or "", -1))
    return replace(order, needs_review=tuple(doubts)), worked


def _in_the_light_of_each_other(paragraphs: Sequence[Sequence[Worked]], order: Order) -> tuple[Requirement, ...]:
    """The requirements with the kinds of their paragraphs, and with what others say of them."""
    requirements = [
        one for paragraph in paragraphs for one in in_keeping([r for each in paragraph for r in each.requirements])
    ]
    worked = (each for paragraph in paragraphs for each in paragraph)
    excerpts = {
        one.id: excerpt for each in worked for one, excerpt in zip(each.requirements, each.excerpts, strict=False)
    }
    return with_headings_eased(with_given_force(with_exceptions(requirements, excerpts), excerpts, order), order)


def _untyped(order: Order) -> list[Doubt]:
    types = [(f"“{crossing.id}”", crossing.type) for crossing in order.crossings] or [("this", order.type)]
    message = "The words do not show what type of crossing {} is."
    return [Doubt(code="unknown-type", message=message.format(name)) for name, kind in types if not kind]


class _Reader:
    """Reads sentences in order, since "then" and "in this situation" look back, and numbers their requirements."""

    def __init__(self, order: Order, rules: Rulebook, corrector: Corrector) -> None:
        self.order, self.rules, self.corrector = order, rules, corrector
        self.clauses = {clause.id: clause for clause in order.clauses}
        self._counts: Counter[str] = Counter()
        self._by_clause: dict[str, list[Rule]] = {}

    def paragraph(self, sentences: Sequence[Sentence]) -> Iterator[Worked]:
        """The workings of each sentence of one paragraph. One that makes the reader fail costs no other."""
        said, earlier, clause = Paragraph(), list[Rule](), ""
        for sentence in sentences:
            said = Paragraph() if sentence.clause.cells and sentence.clause.id != clause else said  # rows stand apart
            said = structs.replace(said, same_clause=sentence.clause.id == clause)
            try:
                worked, said = self._sentence(sentence, said, earlier)
            except Exception as error:
                _log.exception("The reader failed on %s", sentence.clause.id)
                worked = self._failed(sentence, error)
            clause = sentence.clause.id
            self._counts[clause] += len(worked.requirements)
            rules = [rule for requirement in worked.requirements for rule in behaviour_of(requirement)]
            earlier = [*earlier[-_REMEMBERED_RULES:], *rules]
            self._by_clause.setdefault(clause, []).extend(rules)
            yield worked

    def _sentence(self, sentence: Sentence, said: Paragraph, earlier: Sequence[Rule]) -> tuple[Worked, Paragraph]:
        lead_ins = [read(passage.text, self.rules) for passage in sentence.lead_ins]
        lead = unplaced(tuple(proviso for reading in lead_ins for proviso in reading.tree.provisos))
        said = structs.replace(
            said,
            stepwise=said.stepwise or any(reading.after.stepwise for reading in lead_ins),
            nouns=said.nouns.union(*(reading.after.nouns for reading in lead_ins)),
        )
        reading = read(sentence.passage.text, self.rules, said, lead)
        after = said if sentence.role == "stem" else reading.after
        excerpts = tuple(excerpts_of(sentence, reading, lead_ins))
        cited = tuple(rule for ref in sentence.clause.references for rule in self._by_clause.get(ref.target, ()))
        requirements: list[Requirement] = []
        doubts: list[Doubt] = []
        for excerpt in excerpts:
            restatement, restated = self._restatement(excerpt, said)
            after = restated if restatement and excerpt is excerpts[-1] else after
            so_far = (*earlier, *(rule for one in requirements for rule in behaviour_of(one)))
            name = self._id(sentence, len(requirements))
            in_order = InOrder(name, self.clauses, Earlier(so_far, cited), self.corrector, restatement)
            requirement, own = requirement_of(excerpt, in_order, self.rules)
            requirements.append(self._at_its_crossings(requirement))
            doubts += own
        return Worked(sentence, reading, tuple(requirements), excerpts, tuple(doubts)), after

    def _restatement(self, excerpt: Excerpt, said: Paragraph) -> tuple[Restatement | None, Paragraph]:
        """An engineer's sentences for an obligation, if there are any, and what the paragraph holds after them."""
        sentences, corrections = self.corrector.restated(excerpt)
        reads = []
        for words in sentences:
            passage = Passage(tagger_for(self.rules)(words))
            reading = read(passage.text, self.rules, structs.replace(said, same_clause=False))
            reads += each_read(passage, reading)
            said = reading.after
        return Restatement(tuple(reads), corrections[0]) if corrections else None, said

    def _failed(self, sentence: Sentence, error: Exception) -> Worked:
        clause = sentence.clause
        own = [term for term in sentence.passage.terms if term.clause == clause.id]
        start, end = (own[0].start, own[-1].end) if own else (0, len(clause.text))
        words = NotRead(text=clause.text[start:end], start=start, end=end, clause=clause.id, why=WHY["reader failed"])
        requirement = Requirement(
            id=self._id(sentence, 0),
            clause=clause.id,
            kinds=("general",),
            text=f"{words_of([term for term in sentence.passage.terms if term.clause])}.",
            start=start,
            end=end,
            not_read=(words,),
            standing="not read",
        )
        message = f"This sentence was not read, through a fault in lcx ({type(error).__name__}). Please report it."
        doubt = doubt_in(clause, "reader-failed", message, requirement.text)
        return Worked(sentence, None, (self._at_its_crossings(requirement),), doubts=(doubt,))

    def _id(self, sentence: Sentence, earlier: int) -> str:
        return f"{self.order.id}:{short_id(sentence.clause.id)}:{self._counts[sentence.clause.id] + earlier + 1}"

    def _at_its_crossings(self, requirement: Requirement) -> Requirement:
        holding = [crossing for crossing in self.order.crossings if requirement.clause in crossing.clauses]
        names = limited_to(requirement.text, [crossing.name for crossing in holding]) if holding else []
        return (
            replace(requirement, crossings=tuple(one.id for one in holding if one.name in names))
            if holding
            else requirement
        )


def short_id(clause_id: str) -> str:
    """A clause as a requirement's id has it: "S2.9.c" for "schedule-2-paragraph-9-c"."""
    for long, short in (
        ("schedule-paragraph-", "S-"),
        ("schedule-", "S"),
        ("-paragraph-", "-"),
        ("article-", "A"),
        ("paragraph-", "P"),
        ("-row-", "-R"),
    ):
        clause_id = clause_id.replace(long, short)
    return clause_id.replace("-", ".")
