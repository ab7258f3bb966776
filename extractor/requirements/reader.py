"""Reads an Order's requirements: each obligation becomes a tree, and all else is derived from that."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import Literal

from extractor.facts.fact import Fact
from extractor.facts.names import FAULTS, NO_FACT
from extractor.facts.rules import QUIET_HOURS, Rule
from extractor.facts.words import as_duty, in_words
from extractor.model import Correction, Doubt, Failure, NotRead, Order, Requirement, Value
from extractor.requirements.accounting import account, doubts_about, doubts_of_reading
from extractor.requirements.behaviour.conduct import Conduct, conduct_of
from extractor.requirements.corrections import Corrector, Entry
from extractor.requirements.crossing_types import with_types
from extractor.requirements.devices import devices_of
from extractor.requirements.diagrams import diagrams_in
from extractor.requirements.exceptions import with_exceptions, with_headings_eased
from extractor.requirements.kinds import in_keeping, is_duty_of_person, kinds_of, scopes_of
from extractor.requirements.obligations import Obligation, Splitter
from extractor.requirements.passage import Passage
from extractor.requirements.reading.amounts import CLOCK
from extractor.requirements.reading.choice import read_in_place
from extractor.requirements.reading.scene import Paragraph
from extractor.requirements.reading.sentences import reads_as
from extractor.requirements.reading.tree import Duty, Reading, Span
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.tagger import Tags, tagger_for, tags_of, words_of
from extractor.requirements.values import Figure, figures_of, with_corrected
from extractor.structure.sites import limited_to
from extractor.wording import unique

_READING_CODES = frozenset(
    "amendment no-duty formal-shall unused-shall unused-figure unread-diagram no-parameter unlikely-value unclassified "
    "unread-behaviour doubtful-bound stale-correction unknown-type not-read misprint doubtful-parameter".split()
)


def with_requirements(order: Order, rules: Rulebook, corrections: tuple[Entry, ...] = ()) -> Order:
    """The Order with its type, its requirements and the accounting of them. Any earlier reading is replaced."""
    doubts = [doubt for doubt in order.needs_review if doubt.code not in _READING_CODES]
    corrector = Corrector(corrections, order, rules)
    if any(doubt.code == "not-a-crossing-order" for doubt in doubts):
        return corrector.facts(order)
    clauses = [clause for clause in order.clauses if not clause.other_matter]
    splitter = Splitter(clauses, tagger_for(rules))
    obligations = [o for o in splitter.obligations() if order.purpose == "principal" or not o.clause.schedule]
    reader = _Reader(order, rules, corrector)
    requirements = reader.requirements(obligations)
    for obligation, requirement in zip(obligations, requirements, strict=True):
        doubts += doubts_about(requirement, obligation.clause, rules)
    order = with_types(order, [o for o in obligations if id(o) not in reader.not_required], rules)
    order = corrector.facts(replace(order, requirements=requirements, corrections=(), verification=None, against=None))
    doubts += _untyped(order) if requirements else ()
    doubts += [*reader.doubts, *account(clauses, splitter, obligations, requirements), *corrector.stale()]
    places = {clause.id: place for place, clause in enumerate(order.clauses)}
    doubts = sorted(dict.fromkeys(doubts), key=lambda doubt: places.get(doubt.clause or "", -1))
    return replace(order, needs_review=tuple(doubts))


def _untyped(order: Order) -> list[Doubt]:
    types = [(f"“{its.id}”", its.type) for its in order.crossings] or [("this", order.type)]
    message = "The words do not show what type of crossing {} is."
    return [Doubt(code="unknown-type", message=message.format(name)) for name, kind in types if not kind]


class _Reader:
    """Reads obligations in order, since "then" and "in this situation" look back."""

    def __init__(self, order: Order, rules: Rulebook, corrector: Corrector) -> None:
        self.order, self.rules, self.corrector = order, rules, corrector
        self.doubts: list[Doubt] = []
        self.not_required: set[int] = set()  # obligations that forbid a device, or leave it optional
        self._units = frozenset(["UNIT_clock", *(f"UNIT_{unit.unit}" for unit in rules.units)])
        self._counts: Counter[str] = Counter()
        self._texts = {clause.id: clause.text for clause in order.clauses}
        self._by_clause: dict[str, list[Rule]] = {}

    def requirements(self, obligations: Sequence[Obligation]) -> tuple[Requirement, ...]:
        paragraphs = (self._paragraph(list(its)) for _, its in groupby(obligations, key=lambda its: its.paragraph))
        read = with_exceptions([requirement for paragraph in paragraphs for requirement in paragraph], obligations)
        return with_headings_eased(read, self.order)

    def _paragraph(self, obligations: Sequence[Obligation]) -> Iterator[Requirement]:
        self._memory = Paragraph()
        self._earlier: list[Rule] = []
        return in_keeping([self._requirement(obligation) for obligation in obligations])

    def _requirement(self, obligation: Obligation) -> Requirement:
        clause, scopes = obligation.clause, scopes_of(obligation)
        start, end = obligation.own[0].start, obligation.own[-1].end
        restated, restatement = self.corrector.restated(obligation)
        passage = Passage(restated) if restated else Passage.of(obligation)
        reading = self._read(obligation, passage, bool(restated))
        mended = tags_of(term for _, meant in reading.misprints for term in tagger_for(self.rules)(meant))
        scopes |= {name: scopes[name] | mended for name in ("words", "sentence")}
        figures = figures_of(reading, passage, clause, scopes, self.rules)
        reading, values, corrections = self._values(obligation, reading, figures, bool(restated))
        conduct = self._conduct(obligation, reading, values)
        diagrams = _diagrams(obligation, scopes)
        kinds, fired = kinds_of(
            _with_findings(scopes, obligation, values, conduct, bool(diagrams), self._units), self.rules
        )
        kinds, rekinded = self.corrector.kinds(obligation, kinds)
        self._counts[clause.id] += 1
        if _is_one_of_several_ways(obligation, reading, passage):
            conduct = replace(
                conduct, rules=(), unmodelled="It is one of a list of alternatives, any of which will do."
            )
        if any(duty.provides and (duty.negated or duty.force in ("may", "need not")) for duty in reading.duties):
            self.not_required.add(id(obligation))
        not_read = self._not_read(reading, passage)
        requirement = Requirement(
            id=f"{self.order.id}:{_short(clause.id)}:{self._counts[clause.id]}",
            clause=clause.id,
            kinds=kinds,
            text=obligation.text,
            start=start,
            end=end,
            force=_force(reading.duties, obligation),
            duty_of_person=is_duty_of_person(scopes),
            rules=fired,
            values=tuple(
                replace(v, doubtful=bool(not_read or reading.unsure or conduct.unmodelled) and not v.corrected)
                for v in values
            ),
            diagrams=diagrams,
            devices=devices_of(reading.duties, passage, scopes, diagrams, self.rules) if "device" in kinds else (),
            failure=_failure(reading, conduct, passage, obligation) if "failure" in kinds else None,
            behaviour=tuple(rule.stored() for rule in conduct.rules),
            unread=conduct.unmodelled or _beyond_the_model(reading, kinds, conduct),
            corrections=(*restatement, *corrections, *rekinded),
            reads_as=_said(reading),
            not_read=not_read,
            crossings=self._crossings(obligation),
        )
        self.doubts += doubts_of_reading(reading, passage, requirement, clause, self.rules)
        return requirement

    def _crossings(self, obligation: Obligation) -> tuple[str, ...]:
        holding = [its for its in self.order.crossings if obligation.clause.id in its.clauses]
        names = limited_to(obligation.text, [its.name for its in holding]) if holding else []
        return tuple(its.id for its in holding if its.name in names)

    def _not_read(self, reading: Reading, passage: Passage) -> tuple[NotRead, ...]:
        places = (place for span in reading.unread for place in passage.places(span))
        return tuple(NotRead(text=self._texts[where][a:b], start=a, end=b, clause=where) for where, a, b in places)

    def _read(self, obligation: Obligation, passage: Passage, restated: bool) -> Reading:
        def taught(span: Span, in_condition: bool) -> Fact:
            tags = passage.tags(span) | ({"CONDITION", "IF", "WHEN"} if in_condition else set())
            rule = first_fit(self.rules.events, {"words": tags})
            fact = Fact.read(rule.fact) if rule else NO_FACT
            return ~fact if rule and not rule.literal and in_condition and "NEG" in tags else fact

        meant = () if restated else tuple(term.text.lstrip("-") for term in obligation.meant)
        follows_on = bool(self._counts[obligation.clause.id])
        if obligation.clause.cells and not follows_on:  # a row owes nothing to the one above it
            self._memory = Paragraph()
        reading, self._memory = read_in_place(
            passage.text, self.rules, self._memory, meant, follows_on, taught if self.rules.events else None
        )
        return reading

    def _values(
        self, obligation: Obligation, reading: Reading, figures: Sequence[Figure], restated: bool
    ) -> tuple[Reading, list[Value], Sequence[Correction]]:
        """The obligation's own values as corrected, and the reading with those corrections in it."""
        start = obligation.own[0].start
        if restated:
            return reading, [replace(f.value, start=start, end=start, corrected=True) for f in figures], []
        # A subject that two obligations share gives its figures to the first alone.
        shared = [t for t in obligation.piece.subject if t.clause == obligation.clause.id and t.start < start]
        own = [
            f
            for f in figures
            if f.value.start >= 0 and not (shared and shared[0].start <= f.value.start < shared[-1].end)
        ]
        values, corrections = self.corrector.values(obligation, [figure.value for figure in own])
        corrected = {figure.span: value for figure, value in zip(own, values, strict=False) if value.corrected}
        if corrected:
            reading = replace(reading, duties=with_corrected(reading.duties, corrected))
        return reading, values, corrections

    def _conduct(self, obligation: Obligation, reading: Reading, values: Sequence[Value]) -> Conduct:
        cited = [rule for ref in obligation.clause.references for rule in self._by_clause.get(ref.target, ())]
        conduct = _conduct(reading, self.rules, tuple(self._earlier), tuple(cited))
        conduct = replace(conduct, rules=()) if reading.garbled else conduct
        # A figure that an engineer's own rule or correction makes a delay is one, whatever was made of its words.
        theirs = {rule.entry.id for rule in self.rules.links}
        for value in (value for value in values if value.corrected or value.rule in theirs):
            known = self.rules.parameters.get(value.parameter or "")
            if known and known.start and known.end and not any(r.parameter == value.parameter for r in conduct.rules):
                low, high, nominal = known.as_meant(value)
                delay = Rule(
                    form="delay",
                    effect=Fact.read(known.end),
                    trigger=(Fact.read(known.start),),
                    min=low,
                    max=high,
                    nominal=nominal,
                    parameter=value.parameter,
                )
                conduct = replace(conduct, rules=(*conduct.rules, delay))
        self._earlier = [*self._earlier[-20:], *conduct.rules]
        self._by_clause.setdefault(obligation.clause.id, []).extend(conduct.rules)
        return conduct


@lru_cache(maxsize=2000)  # words that Orders repeat have the very same reading
def _said(reading: Reading) -> tuple[str, ...]:
    return reads_as(reading.duties)


@lru_cache(maxsize=2000)
def _conduct(reading: Reading, rules: Rulebook, earlier: tuple[Rule, ...], cited: tuple[Rule, ...]) -> Conduct:
    return conduct_of(reading.duties, rules, earlier, cited)


def _is_one_of_several_ways(obligation: Obligation, reading: Reading, passage: Passage) -> bool:
    """Whether it is an item of "shall— (a) ...; or (b) ...", and not one of a list of bans or of conditions."""
    if obligation.joined_by != "or" or any(duty.negated or duty.force == "may" for duty in reading.duties):
        return False
    conditional = {id(t) for duty in reading.duties for its in duty.conditions for t in passage.within(its.span)}
    return bool(obligation.piece.modal) and conditional.isdisjoint(map(id, obligation.own))


def _diagrams(obligation: Obligation, scopes: Mapping[str, Tags]) -> tuple[str, ...]:
    words = obligation.clause.text[obligation.own[0].start : obligation.own[-1].end]
    listed = "diagram" in scopes["words"] and "diagram" not in tags_of(obligation.own)  # "diagrams— (a) 770; (b) 773"
    return unique(number for number, _ in diagrams_in("diagram " * listed + words))


def _with_findings(
    scopes: Mapping[str, Tags],
    obligation: Obligation,
    values: Sequence[Value],
    conduct: Conduct,
    has_diagram: bool,
    units: Tags,
) -> dict[str, Tags]:
    """The scopes with the tags that say what the tree holds."""
    found = {"UNIT_clock" if value.unit == CLOCK else f"UNIT_{value.unit}" for value in values}
    holds = {
        "FAULT": conduct.faults,
        "BEHAVIOUR": any(rule.parameter != QUIET_HOURS for rule in conduct.rules),
        "DIAGRAM": has_diagram,
        "THRESHOLD": any(value.condition for value in values),
        "STEP": "SEQUENCE" in tags_of(obligation.lead_in),
    }
    words = scopes["words"] - units
    return {**scopes, "words": words | found | {tag for tag, true in holds.items() if true}}


def _force(duties: Sequence[Duty], obligation: Obligation) -> Literal["mandatory", "advisory", "optional"]:
    modal = obligation.piece.modal.tags if obligation.piece.modal else frozenset()
    forces = {duty.force for duty in duties} or {
        "should" if "ADVISORY" in modal else "may" if "OPTIONAL" in modal else "shall"
    }
    return "mandatory" if "shall" in forces else "advisory" if "should" in forces else "optional"


def _beyond_the_model(reading: Reading, kinds: Sequence[str], conduct: Conduct) -> str | None:
    """Words about what happens that were read only as a description."""
    described = [d.action.change for d in reading.duties if d.action and not (d.action.fact or d.time or d.provides)]
    described = [change for change in described if not (conduct.rules and change.startswith("be interlocked"))]
    if described and {"timing", "failure"} & set(kinds) and not reading.unread:
        return f"The model has nothing for “{described[0]}”."
    return None


def _short(clause_id: str) -> str:
    """ "S2.9.c" for "schedule-2-paragraph-9-c"."""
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


def _response_words(rule: Rule) -> str:
    """What must happen, and anything beside the fault that it depends on."""
    beside = [fact for fact in (*rule.trigger, *rule.given) if fact.affirmed not in FAULTS and fact != rule.effect]
    where = f" (with {' and '.join(map(in_words, beside))})" * (bool(beside) and rule.form in ("hold", "response"))
    return as_duty(rule.effect, rule.form == "hold") + where


def _failure(reading: Reading, conduct: Conduct, passage: Passage, obligation: Obligation) -> Failure:
    spans = sorted({its.span for duty in reading.duties for its in duty.conditions if its.marker == "if"})
    spans = spans or sorted({its.span for duty in reading.duties for its in duty.conditions})
    conditional = {id(t) for duty in reading.duties for its in duty.conditions for t in passage.within(its.span)}
    piece = obligation.piece
    response = [t for t in (*piece.subject, *filter(None, [piece.modal]), *piece.predicate) if id(t) not in conditional]
    return Failure(
        faults=tuple(FAULTS[fault] for fault in conduct.faults),
        fault_text=" ".join(map(passage.words, spans)).strip(" ,.;"),
        responses=unique(_response_words(rule) for rule in conduct.rules),
        response_text=words_of(response).strip(" ,.;"),
    )
