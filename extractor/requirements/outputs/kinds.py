"""A requirement's kinds, by the tests on tags in kinds.yaml."""

from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import replace

from extractor.model import Kind, Requirement
from extractor.requirements.outputs.excerpts import Excerpt
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.words.tagger import Tags, Terms, find, tagger_for, tags_of

_WEAK = (("general.unclassified",), ("general.person",))
_NOUNS = frozenset({"THING", "TOP", "UNDERSIDE", "SPEED"})


def scopes_of(excerpt: Excerpt, rules: Rulebook) -> dict[str, Tags]:
    """The tags of each part of an obligation that a rule can test. A pronoun has those of what it stands for."""
    tagger, settled, lead_in = tagger_for(rules), excerpt.read.settled, excerpt.lead_in
    meant = [term for name in settled.meant for term in tagger(name)]
    main, conditions = _apart(excerpt.predicate)
    conditions += [*excerpt.front, *_apart(lead_in)[1], *(term for term in lead_in if "FAIL" in term.tags)]
    subject, predicate = tags_of(excerpt.subject + meant), tags_of(main)
    named = meant or excerpt.subject[: find(excerpt.subject, "RELATIVE", "that") or None]
    actions = (duty.action.change for duty in settled.duties if duty.action and "TAKE" in predicate)  # "to do so"
    mended = tags_of(term for _, word in excerpt.read.lattice.misprints for term in tagger(word))
    return {
        "subject": subject,
        "head": tags_of([term for term in named if term.tags & _NOUNS][:1]),
        "predicate": predicate,
        "topic": subject | predicate | tags_of(term for action in actions for term in tagger(action)),
        "condition": tags_of(conditions),
        "words": subject | tags_of(excerpt.terms) | mended,
        "sentence": subject
        | tags_of(term for term in excerpt.sentence.passage.terms if term.clause == excerpt.clause.id)
        | mended,
        "context": excerpt.sentence.context,
    }


def _apart(terms: Terms) -> tuple[Terms, Terms]:
    """The words that state the duty, and those from a word such as "if" onwards.

    "2 metres before" and "for use when" start no condition.
    """
    main: Terms = []
    conditions: Terms = []
    current = main
    for index, term in enumerate(terms):
        if "MARKER" in term.tags and not (index and terms[index - 1].tags & {"UNIT_m", "use"}):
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
    """A person acts, and not merely by providing equipment, by seeing that it behaves, or by moving a train."""
    acts = not scopes["head"].isdisjoint(("PERSON", "TRAIN")) and not moves_a_train(scopes)
    return "UPKEEP" in scopes["predicate"] or (
        acts and scopes["predicate"].isdisjoint(("PROVIDE", "SO_THAT", "UNIT_s"))
    )


def moves_a_train(scopes: Mapping[str, Tags]) -> bool:
    """Whether a train or its driver is to stop, to go on or to keep to a speed."""
    moves = not scopes["predicate"].isdisjoint(("STOP", "PROCEED", "SPEED", "UNIT_m/s"))
    if "SPEED" in scopes["head"] and "exceeded" in scopes["predicate"]:
        return True
    return moves and not scopes["head"].isdisjoint(("DRIVER", "TRAIN")) and "UPKEEP" not in scopes["predicate"]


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
