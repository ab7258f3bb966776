"""A requirement's kinds, by the tests on tags in kinds.yaml."""

from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import replace

from extractor.model import Kind, Requirement
from extractor.requirements.obligations import Obligation
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tagger import Tags, Terms, find, tags_of

_WEAK = (("general.unclassified",), ("general.person",))
_MOVERS = frozenset({"BARRIER", "MOVE", "OPERATE", "this"})
_NOUNS = frozenset({"THING", "TOP", "UNDERSIDE", "SPEED"})


def scopes_of(obligation: Obligation) -> dict[str, Tags]:
    """The tags of each part of an obligation that a rule can test."""
    piece = obligation.piece
    main, conditions = _apart(piece.predicate + piece.shared)
    conditions += [*piece.lead, *_apart(obligation.lead_in)[1], *(t for t in obligation.lead_in if "FAIL" in t.tags)]
    subject, predicate = tags_of(piece.subject + obligation.meant), tags_of(main)
    nouns = [term for term in piece.subject[: find(piece.subject, "RELATIVE", "that") or None] if term.tags & _NOUNS]
    does_so = "TAKE" in predicate and predicate.isdisjoint(obligation.movement) and subject & _MOVERS
    return {
        "subject": subject,
        "head": tags_of(obligation.meant or nouns[:1]),
        "predicate": predicate,
        "topic": subject | predicate | (obligation.movement if does_so else frozenset()),
        "condition": tags_of(conditions),
        "words": subject | tags_of(piece.terms),
        "sentence": subject | obligation.sentence,
        "context": obligation.context,
    }


def _apart(terms: Terms) -> tuple[Terms, Terms]:
    """The words that state the duty, and those from a word such as "if" onwards."""
    main: Terms = []
    conditions: Terms = []
    current = main
    for index, term in enumerate(terms):
        if "MARKER" in term.tags and not (index and "UNIT_m" in terms[index - 1].tags):
            current = conditions
        current.append(term)
        # "shall, when the barriers are down, lower the exit barriers": the duty was only interrupted.
        interrupted = "," in term.tags and len(main) < 3 and "ACTION" not in tags_of(main)
        if interrupted and tags_of(terms[index + 1 : index + 2]).isdisjoint(
            ("DET", "THING", "MARKER", "CONJ", "NUMBER", "then")
        ):
            current = main
    return main, conditions


def kinds_of(scopes: Mapping[str, Tags], rules: Rulebook) -> tuple[tuple[Kind, ...], tuple[str, ...]]:
    """The kinds, main one first, and the rules that gave them."""
    fired: dict[Kind, str] = {}
    for rule in rules.kinds:
        if rule.entry.kind not in fired and not (rule.entry.otherwise and fired) and rule.fits(scopes):
            fired[rule.entry.kind] = rule.entry.id
    if "device" in fired and "dimension" in fired and "PROVISION" in scopes["predicate"]:
        fired = {"device": fired["device"], **fired}
    fired = fired or {"general": "general.unclassified"}
    return tuple(fired), tuple(fired.values())


def is_duty_of_person(scopes: Mapping[str, Tags]) -> bool:
    """A person acts, and not merely by providing equipment or seeing that it behaves."""
    acts = not scopes["head"].isdisjoint(("PERSON", "TRAIN"))
    return "UPKEEP" in scopes["predicate"] or (
        acts and scopes["predicate"].isdisjoint(("PROVIDE", "SO_THAT", "UNIT_s"))
    )


def in_keeping(paragraph: list[Requirement]) -> Iterator[Requirement]:
    """A sentence that shows no kind of its own is of the kind of the nearest one in its paragraph that does."""
    weak = [requirement.rules in _WEAK and not requirement.corrections for requirement in paragraph]
    sure = [place for place, requirement in enumerate(paragraph) if not weak[place]]
    for place, requirement in enumerate(paragraph):
        if weak[place] and sure:
            kinds = paragraph[sure[max(0, bisect(sure, place) - 1)]].kinds
            kind: Kind = next((kind for kind in kinds if kind != "dimension"), "general")
            if kind != "general":
                requirement = replace(requirement, kinds=(kind,), rules=(f"{kind}.as-its-paragraph",))
        yield requirement
