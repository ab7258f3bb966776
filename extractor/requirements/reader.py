"""Reads an Order's requirements: each obligation goes through values, behaviour, kinds and devices in turn."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from extractor.facts import FAULTS, in_words
from extractor.model import CrossingType, Doubt, Failure, Kind, Order, Requirement
from extractor.requirements.accounting import account, doubts_about
from extractor.requirements.behaviour import BehaviourReader, Reading
from extractor.requirements.corrections import Corrector, Entry
from extractor.requirements.devices import read_devices
from extractor.requirements.events import operative_piece, split_conditions
from extractor.requirements.figures import CLOCK, diagrams_in
from extractor.requirements.obligations import Obligation, Splitter
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.tagger import Tags, find, tagger_for, tags_of, words_of
from extractor.requirements.values import read_values
from extractor.wording import unique

_READING_CODES = frozenset(
    "amendment no-duty formal-shall unused-shall unused-figure unread-diagram no-parameter unlikely-value unclassified "
    "unread-behaviour doubtful-bound stale-correction unknown-type".split()
)
_WEAK = (("general.unclassified",), ("general.person",))
_MOVERS = frozenset({"BARRIER", "MOVE", "OPERATE", "this"})
_NOUNS = frozenset({"THING", "TOP", "UNDERSIDE", "SPEED"})


def with_requirements(order: Order, rules: Rulebook, corrections: tuple[Entry, ...] = ()) -> Order:
    """The Order with its type, its requirements and the accounting of them. Any earlier reading is replaced."""
    doubts = [doubt for doubt in order.needs_review if doubt.code not in _READING_CODES]
    corrector = Corrector(corrections, order, rules)
    if any(doubt.code == "not-a-crossing-order" for doubt in doubts):
        return corrector.facts(order)
    splitter = Splitter(order.clauses, tagger_for(rules))
    obligations = [o for o in splitter.obligations() if order.purpose == "principal" or not o.clause.schedule]
    reader = _Reader(order, rules, corrector)
    requirements = tuple(
        requirement
        for _, paragraph in groupby(obligations, key=lambda obligation: obligation.paragraph)
        for requirement in _in_keeping(list(map(reader.requirement, paragraph)))
    )
    for obligation, requirement in zip(obligations, requirements, strict=True):
        doubts += doubts_about(requirement, obligation.clause, rules)
    kind = _crossing_type(order, obligations, rules)
    order = corrector.facts(replace(order, type=kind, requirements=requirements, corrections=(), verification=None))
    if requirements and not order.type:
        doubts.append(Doubt(code="unknown-type", message="The words do not show what type of crossing this is."))
    doubts += [*reader.doubts, *account(order.clauses, splitter, obligations, requirements), *corrector.stale()]
    places = {clause.id: place for place, clause in enumerate(order.clauses)}
    return replace(order, needs_review=tuple(sorted(doubts, key=lambda doubt: places.get(doubt.clause or "", -1))))


def _in_keeping(paragraph: list[Requirement]) -> Iterator[Requirement]:
    """A sentence that shows no kind of its own is of the kind of the nearest one in its paragraph that does."""
    weak = [requirement.rules in _WEAK and not requirement.corrections for requirement in paragraph]
    sure = [place for place, requirement in enumerate(paragraph) if not weak[place]]
    for place, requirement in enumerate(paragraph):
        if weak[place] and sure:
            kinds = paragraph[sure[max(0, bisect(sure, place) - 1)]].kinds
            kind: Kind = next((kind for kind in kinds if kind != "dimension"), "general")
            requirement = (
                replace(requirement, kinds=(kind,), rules=(f"{kind}.as-its-paragraph",))
                if kind != "general"
                else requirement
            )
        yield requirement


def _crossing_type(order: Order, obligations: list[Obligation], rules: Rulebook) -> CrossingType | None:
    if order.purpose != "principal":
        return None
    # An article that covers "any barriers, lights and other devices" is no evidence of any.
    scheduled = [o for o in obligations if o.clause.schedule] or obligations
    # "neither gates nor barriers" is no evidence either, though "no barrier shall rise" is.
    sentences = (o.piece.terms for o in scheduled if "ACTION" not in tags_of(o.piece.predicate[:3]))
    denied = {
        id(term)
        for terms in sentences
        for at, term in enumerate(terms)
        if not tags_of(terms[max(0, at - 3) : at]).isdisjoint(("no", "neither", "nor", "without"))
        or ({"not", "PROVIDE", "any"} <= tags_of(terms[max(0, at - 6) : at]))
    }
    rule = first_fit(
        rules.types, {"words": tags_of(term for o in scheduled for term in o.piece.terms if id(term) not in denied)}
    )
    if rule is None and order.explanatory_note:
        new = order.explanatory_note.split(" in lieu of ")[0].split(" in place of ")[0].split(" to replace ")[0]
        rule = first_fit(rules.types, {"words": tags_of(tagger_for(rules)(new))})
    return rule.type if rule else None


class _Reader:
    def __init__(self, order: Order, rules: Rulebook, corrector: Corrector) -> None:
        self.order, self.rules, self.corrector = order, rules, corrector
        self.behaviour = BehaviourReader(rules)
        self.doubts: list[Doubt] = []
        self.counts: Counter[str] = Counter()

    def requirement(self, obligation: Obligation) -> Requirement:
        clause, piece = obligation.clause, obligation.piece
        start, end = obligation.own[0].start, obligation.own[-1].end
        scopes = _scopes(obligation)
        values, doubtful = read_values(obligation, scopes, self.rules)
        values, corrections = self.corrector.values(obligation, values)
        reading = self.behaviour.read(obligation, values)
        # A subject that two obligations share gives its figures to the first alone.
        shared = [term for term in piece.subject if term.clause == clause.id and term.start < start]
        own = tuple(v for v in values if v.start >= 0 and not (shared and shared[0].start <= v.start < shared[-1].end))
        diagrams = [(number, start + at) for number, at in diagrams_in(clause.text[start:end])]
        if "diagram" in scopes["words"] and "diagram" not in tags_of(obligation.own):  # "diagrams— (a) 770; (b) 773"
            diagrams = [(n, start) for n, _ in diagrams_in("diagram " + clause.text[start:end])]
        found = {"UNIT_clock" if value.unit == CLOCK else f"UNIT_{value.unit}" for value in own}
        found |= {
            tag
            for tag, holds in (("FAULT", reading.faults), ("BEHAVIOUR", reading.rules), ("DIAGRAM", diagrams))
            if holds
        }
        found |= {"THRESHOLD" for value in values if value.condition}
        found |= {"STEP"} if "SEQUENCE" in tags_of(obligation.lead_in) else set()
        scopes["words"] = frozenset(tag for tag in scopes["words"] if not tag.startswith("UNIT_")) | found
        kinds, fired = self._kinds(scopes)
        kinds, rekinded = self.corrector.kinds(obligation, kinds)
        self.counts[clause.id] += 1
        modal = piece.modal.tags if piece.modal else frozenset()
        restricts = not scopes["words"].isdisjoint(("NEG", "ONLY"))
        requirement = Requirement(
            id=f"{self.order.id}:{_short(clause.id)}:{self.counts[clause.id]}",
            clause=clause.id,
            kinds=kinds,
            text=obligation.text,
            start=start,
            end=end,
            force="advisory"
            if "ADVISORY" in modal
            else "optional"
            if "OPTIONAL" in modal and not restricts
            else "mandatory",
            duty_of_person=_is_duty_of_person(scopes),
            rules=fired,
            values=own,
            diagrams=unique(number for number, _ in diagrams),
            devices=read_devices(obligation, scopes, diagrams, self.rules) if "device" in kinds else (),
            failure=_failure(obligation, reading) if "failure" in kinds else None,
            behaviour=reading.rules,
            unread=reading.unread if {"timing", "failure"} & set(kinds) or "DARKNESS" not in scopes["words"] else None,
            corrections=(*corrections, *rekinded),
        )
        for value in (value for value in doubtful if value in own):
            message = f"“{value.text}” was read as a plain figure, but the words around it may make it a limit."
            self.doubts.append(Doubt(code="doubtful-bound", message=message, clause=clause.id, text=requirement.text))
        return requirement

    def _kinds(self, scopes: Mapping[str, Tags]) -> tuple[tuple[Kind, ...], tuple[str, ...]]:
        fired: dict[Kind, str] = {}
        for rule in self.rules.kinds:
            if rule.entry.kind not in fired and not (rule.entry.otherwise and fired) and rule.fits(scopes):
                fired[rule.entry.kind] = rule.entry.id
        if "device" in fired and "dimension" in fired and "PROVISION" in scopes["predicate"]:
            fired = {"device": fired["device"], **fired}
        fired = fired or {"general": "general.unclassified"}
        return tuple(fired), tuple(fired.values())


def _scopes(obligation: Obligation) -> dict[str, Tags]:
    piece = obligation.piece
    main, conditions = split_conditions(piece.predicate + piece.shared)
    conditions += [
        piece.lead,
        *split_conditions(obligation.lead_in)[1],
        [t for t in obligation.lead_in if "FAIL" in t.tags],
    ]
    if (inner := operative_piece(obligation)) is not piece:
        main = main + inner.subject + split_conditions(inner.predicate)[0]
    subject = tags_of(piece.subject + obligation.meant)
    return {
        "subject": subject,
        "head": tags_of(
            obligation.meant
            or [
                term for term in piece.subject[: find(piece.subject, "RELATIVE", "that") or None] if term.tags & _NOUNS
            ][:1]
        ),
        "predicate": tags_of(main),
        "topic": subject
        | tags_of(main)
        | (
            obligation.movement
            if "TAKE" in tags_of(main) and tags_of(main).isdisjoint(obligation.movement) and subject & _MOVERS
            else frozenset()
        ),
        "condition": tags_of(term for condition in conditions for term in condition),
        "words": subject | tags_of(piece.terms),
        "sentence": subject | obligation.sentence,
        "context": obligation.context,
    }


def _short(clause_id: str) -> str:
    """ "S2.9.c" for "schedule-2-paragraph-9-c"."""
    for long, short in (
        ("schedule-paragraph-", "S-"),
        ("schedule-", "S"),
        ("-paragraph-", "-"),
        ("article-", "A"),
        ("paragraph-", "P"),
    ):
        clause_id = clause_id.replace(long, short)
    return clause_id.replace("-", ".")


def _is_duty_of_person(scopes: Mapping[str, Tags]) -> bool:
    """A person acts, and not merely by providing equipment or seeing that it behaves."""
    acts = not scopes["head"].isdisjoint(("PERSON", "TRAIN"))
    return "UPKEEP" in scopes["predicate"] or (
        acts and scopes["predicate"].isdisjoint(("PROVIDE", "SO_THAT", "UNIT_s"))
    )


def _failure(obligation: Obligation, reading: Reading) -> Failure:
    piece = obligation.piece
    main, conditions = split_conditions(piece.predicate)
    stated = [*split_conditions(obligation.lead_in)[1], *split_conditions(piece.lead)[1], *conditions]
    return Failure(
        faults=tuple(FAULTS[fault] for fault in reading.faults),
        fault_text=reading.fault_text or " ".join(map(words_of, stated)).strip(" ,.;"),
        responses=unique(("keep " if rule.form == "hold" else "") + in_words(rule.effect) for rule in reading.rules),
        response_text=words_of([*piece.subject, *([piece.modal] if piece.modal else []), *main]).strip(" ,.;"),
    )
