"""Makes one requirement of an obligation: its values, rules, kinds, devices, standing and English."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, Protocol

from extractor.facts.rules import QUIET_HOURS
from extractor.model import Clause, Correction, Doubt, Kind, Requirement, Value
from extractor.requirements.behaviour.forms import Earlier
from extractor.requirements.checks.lost_words import events_in
from extractor.requirements.context.records import Duty
from extractor.requirements.english.restating import restated
from extractor.requirements.outputs.accounting import doubt_in
from extractor.requirements.outputs.conduct import Conduct, conduct_of, delays_by_decree, failure_of
from extractor.requirements.outputs.devices import devices_of
from extractor.requirements.outputs.diagrams import diagrams_in
from extractor.requirements.outputs.excerpts import Excerpt, Read
from extractor.requirements.outputs.kinds import is_duty_of_person, kinds_of, moves_a_train, scopes_of
from extractor.requirements.outputs.standing import distrusted, not_read_in, standing_of
from extractor.requirements.outputs.values import Figure, figures_of, with_corrected
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import CLOCK, NOWHERE, Force
from extractor.requirements.words.tagger import Tags, tags_of
from extractor.wording import unique

_FORCES: Mapping[str, Force] = {"MANDATORY": "shall", "ADVISORY": "should", "OPTIONAL": "may"}
_restated = lru_cache(maxsize=2000)(restated)  # words that Orders repeat have the very same duties


class Corrections(Protocol):
    """An engineer's corrections to the values and the kinds that are read."""

    def values(self, excerpt: Excerpt, values: list[Value]) -> tuple[list[Value], list[Correction]]: ...

    def kinds(self, excerpt: Excerpt, kinds: tuple[Kind, ...]) -> tuple[tuple[Kind, ...], list[Correction]]: ...


@dataclass(frozen=True, slots=True)
class Restatement:
    """An engineer's sentences as they were read, in place of an obligation's own."""

    reads: tuple[Read, ...]
    correction: Correction


@dataclass(frozen=True, slots=True)
class InOrder:
    """What a requirement takes from its Order: its id, the clauses, the earlier rules and the corrections."""

    id: str
    clauses: Mapping[str, Clause]
    earlier: Earlier
    corrections: Corrections
    restatement: Restatement | None = None


def requirement_of(excerpt: Excerpt, order: InOrder, rules: Rulebook) -> tuple[Requirement, list[Doubt]]:
    """The requirement, and the doubts that only its reading can raise."""
    reads = order.restatement.reads if order.restatement else (excerpt.read,)
    scopes, diagrams = scopes_of(excerpt, rules), _diagrams(excerpt)
    figures = [figure for read in reads for figure in figures_of(read, excerpt.clause, scopes, rules)]
    duties, values, corrections = _as_corrected(excerpt, reads, figures, order)
    conduct = _conduct(excerpt, reads, duties, values, order.earlier, rules)
    kinds, fired = kinds_of(_with_findings(scopes, excerpt, values, conduct, bool(diagrams)), rules)
    kinds, rekinded = order.corrections.kinds(excerpt, kinds)
    of_person = is_duty_of_person(scopes)
    happens = not {"timing", "failure"}.isdisjoint(kinds) or any(duty.may_be_a_step for duty in duties)
    behaves = (happens and not of_person) or moves_a_train(scopes)
    figured = (
        bool(figures)
        or any(one.cause == "figure" for read in reads for one in read.checked.distrusts)
        or "UNIT" in tags_of(excerpt.own)
    )
    not_read = not_read_in(excerpt, distrusted(reads, figured, behaves), order.clauses)
    unsure = [figure.value for figure in figures if figure.unsure and figure.value in values]
    doubtful = bool(not_read or unsure or conduct.unmodelled)
    quotation = order.restatement.correction.now or "" if order.restatement else excerpt.quotation
    understood = tuple(filter(_stands_by_itself, duties)) if not_read else duties
    sentences = _restated(understood, quotation, rules) if understood and not excerpt.unfinished else ()
    requirement = Requirement(
        id=order.id,
        clause=excerpt.clause.id,
        kinds=kinds,
        text=excerpt.text,
        start=next(term for term in excerpt.own if term.text not in ",;").start,
        end=excerpt.own[-1].end,
        force=_force(duties, excerpt),
        duty_of_person=of_person,
        rules=fired,
        values=tuple(replace(value, doubtful=doubtful and not value.corrected) for value in values),
        diagrams=diagrams,
        devices=tuple(one for read in reads for one in devices_of(read, scopes, diagrams, rules)) * ("device" in kinds),
        failure=failure_of(excerpt, duties, conduct) if "failure" in kinds else None,
        behaviour=tuple(rule.stored() for rule in conduct.rules),
        unread=conduct.unmodelled,
        corrections=(*([order.restatement.correction] if order.restatement else ()), *corrections, *rekinded),
        reads_as=tuple(one.sentence for one in sentences) or (quotation,) * (not not_read),
        not_read=not_read,
        standing=standing_of(not_read, bool(values or figures or conduct.rules) or any(duty.action for duty in duties)),
        keys=tuple(one.key for one in sentences) or (quotation,) * (not not_read),
    )
    return requirement, list(_doubts(excerpt, reads, requirement, unsure, rules))


def _stands_by_itself(duty: Duty) -> bool:
    """Whether a duty can be restated though some words were not read. Any of them might turn a bare action round."""
    is_known = all(event.known or event.fact or event.angle for event in events_in(duty))
    return bool(duty.measure or duty.time) and is_known and not duty.description


def _as_corrected(
    excerpt: Excerpt, reads: Sequence[Read], figures: Sequence[Figure], order: InOrder
) -> tuple[tuple[Duty, ...], list[Value], Sequence[Correction]]:
    """An obligation's duties and its own values, with an engineer's corrections in both."""
    duties, start = tuple(duty for read in reads for duty in read.settled.duties), excerpt.own[0].start
    if order.restatement:
        return duties, [replace(figure.value, start=start, end=start, corrected=True) for figure in figures], []
    # A subject that two obligations share gives its figures to the first alone.
    obligation = excerpt.read.settled.obligation
    shared = obligation.subject - obligation.own
    own = [figure for figure in figures if figure.value.start >= 0 and shared.isdisjoint(figure.places)]
    values, corrections = order.corrections.values(excerpt, [figure.value for figure in own])
    corrected = {figure.places: value for figure, value in zip(own, values, strict=False) if value.corrected}
    return with_corrected(duties, corrected) if corrected else duties, values, corrections


def _conduct(
    excerpt: Excerpt,
    reads: Sequence[Read],
    duties: tuple[Duty, ...],
    values: Sequence[Value],
    earlier: Earlier,
    rules: Rulebook,
) -> Conduct:
    conduct = conduct_of(duties, rules, earlier)
    if excerpt.unfinished:
        return Conduct(faults=conduct.faults)  # its items have its rules
    if _is_one_of_several_ways(excerpt, duties):
        return Conduct((), conduct.faults, "It is one of a list of alternatives, any of which will do.")
    conduct = replace(conduct, rules=()) if any(read.checked.garbled for read in reads) else conduct
    return replace(conduct, rules=(*conduct.rules, *delays_by_decree(values, conduct, rules)))


def _is_one_of_several_ways(excerpt: Excerpt, duties: Sequence[Duty]) -> bool:
    """Whether it is an item of "shall— (a) ...; or (b) ...", and not one of a list of bans or of conditions."""
    if excerpt.sentence.joined_by != "or" or any(duty.negated or duty.force == "may" for duty in duties):
        return False
    provisos = (proviso for statement in excerpt.read.settled.obligation.statements for proviso in statement.provisos)
    conditional = excerpt.read.terms(NOWHERE.union(*(proviso.words.places for proviso in provisos)))
    return bool(excerpt.read.settled.obligation.modal) and not any(term in conditional for term in excerpt.own)


def _diagrams(excerpt: Excerpt) -> tuple[str, ...]:
    words = excerpt.clause.text[excerpt.own[0].start : excerpt.own[-1].end]
    listed = "diagram" in tags_of(excerpt.terms) - tags_of(excerpt.own)  # "diagrams— (a) 770; (b) 773"
    return unique(number for number, _ in diagrams_in("diagram " * listed + words))


def _with_findings(
    scopes: Mapping[str, Tags],
    excerpt: Excerpt,
    values: Sequence[Value],
    conduct: Conduct,
    has_diagram: bool,
) -> dict[str, Tags]:
    """The scopes with the tags that say what the tree holds."""
    units = {"UNIT_clock" if value.unit == CLOCK else f"UNIT_{value.unit}" for value in values}
    holds = {
        "FAULT": conduct.faults,
        "BEHAVIOUR": any(rule.parameter != QUIET_HOURS for rule in conduct.rules),
        "DIAGRAM": has_diagram,
        "THRESHOLD": any(value.condition for value in values),
        "STEP": "SEQUENCE" in tags_of(excerpt.lead_in),
    }
    words = frozenset(tag for tag in scopes["words"] if not tag.startswith("UNIT_"))
    return {**scopes, "words": words | units | {tag for tag, true in holds.items() if true}}


def _force(duties: Sequence[Duty], excerpt: Excerpt) -> Literal["mandatory", "advisory", "optional"]:
    tags = tags_of(excerpt.terms)
    tagged = next((tag for tag in _FORCES if tag in tags), "MANDATORY")
    described = any(duty.description and not duty.inner for duty in duties)  # its measures hold only if it is there
    forces = {
        duty.force for duty in duties if not (duty.inner and duty.description) and not (described and duty.measure)
    }
    forces = forces or {_FORCES[tagged]}
    return "mandatory" if "shall" in forces else "advisory" if "should" in forces else "optional"


def _doubts(
    excerpt: Excerpt, reads: Sequence[Read], requirement: Requirement, unsure: Sequence[Value], rules: Rulebook
) -> Iterator[Doubt]:
    """Misprints that were put right, figures whose bound was lost, and measures that are only like their parameter."""
    found = []
    for read in reads if requirement.standing != "quoted" else ():
        words = read.settled.obligation.own.union(*read.settled.obligation.wording)
        mended = ((at, meant) for at, meant in read.lattice.misprints if at in words)
        found += [("misprint", f"“{read.lattice.word(at)}” was read as “{meant}”.") for at, meant in mended]
        message = "The words around “{}” make it a limit that lcx could not tell, so it gives no value."
        found += [("doubtful-bound", message.format(read.lattice.written(figure))) for figure in read.checked.lost]
    message = "“{}” was taken for the {}, though not in the usual words."
    found += [("doubtful-parameter", message.format(value.text, rules.meaning(value.parameter))) for value in unsure]
    return (doubt_in(excerpt.clause, code, message, requirement.text) for code, message in found)
