"""Whether two wordings of a clause differ in meaning. Only what can be shown to be the same is called reworded."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from extractor.analysis.pairing import Side, concept
from extractor.facts import in_words
from extractor.model import Behaviour, Clause
from extractor.requirements.tagger import Term
from extractor.wording import folded, unique, value_words

_CONTRASTS = frozenset(
    "left right nearside offside north south east west northern southern eastern western above below red white green "
    "yellow amber black blue front rear inward outward towards away one both all each only either continuous broken "
    "double single leaving approaching manual automatic".split()
)
_SAME_SIDE = {"nearside": "left", "offside": "right", "every": "each"}
_MARKERS = {"IF": "if", "UNLESS": "unless", "UNTIL": "until", "BEFORE": "before", "WHEN": "when", "WHILE": "when"}
_SLIGHT = ("DET", "PREP", "BE", "MODAL", "CONJ", "PRONOUN", "RELATIVE", "PROVIDE", "ASIDE", "MARKER")


@dataclass(frozen=True, slots=True)
class Difference:
    """Why two wordings differ in meaning, if they do, and the differing words whose meaning lcx could not weigh."""

    reasons: tuple[str, ...]
    unweighed: tuple[str, ...]


def without_references(clause: Clause) -> str:
    """A clause's words, with nothing left of how other clauses are numbered or how a list is strung together."""
    text = clause.text
    for reference in clause.references:
        text = text.replace(reference.text, "reference")
    return folded(re.sub(r";? (?:and|or)$", "", text) if clause.parent and text.endswith("; and") else text)


def difference(old: Side, before: Sequence[Clause], new: Side, after: Sequence[Clause]) -> Difference:
    """Compare the values, diagrams, rules, negations, conditions and subjects of two runs of clauses."""
    was, now = _meaning(old, before), _meaning(new, after)
    # Where both are wholly rules, and the same ones, the rules are the meaning and the choice of verbs is not.
    ruled = was["rule"] == now["rule"] and _wholly_ruled(old, before) and _wholly_ruled(new, after)
    reasons = []
    for aspect in was:
        gone, come = was[aspect] - now[aspect], now[aspect] - was[aspect]
        if aspect != "word" and (gone or come) and not (ruled and aspect in ("subject", "detail", "order of events")):
            reasons.append(f"{aspect}: {_listed(gone)} → {_listed(come)}")
    return Difference(tuple(reasons), unique([*(was["word"] - now["word"]), *(now["word"] - was["word"])]))


def _listed(items: Iterable[str]) -> str:
    return ", ".join(items) or "none"


def _wholly_ruled(side: Side, clauses: Sequence[Clause]) -> bool:
    requirements = [r for clause in clauses for r in side.requirements.get(clause.id, ())]
    return bool(requirements) and all(r.behaviour and not r.unread and not r.devices for r in requirements)


def _rule_words(rule: Behaviour) -> str:
    joint = {
        "response": "after:",
        "hold": "kept with:",
        "interlock": "only with:",
        "delay": "timed from",
        "angle": "at an angle",
    }[rule.form]
    words = f"{in_words(rule.effect)} {joint} {' or '.join(map(in_words, rule.trigger))}".strip()
    words += "".join(f" and {in_words(fact)}" for fact in rule.given if fact != "road.open")
    return (
        words
        + "".join(f" until {in_words(fact)}" for fact in rule.until)
        + (f" ({rule.pace})" if rule.form == "response" else "")
    )


def _meaning(side: Side, clauses: Sequence[Clause]) -> dict[str, Counter[str]]:
    requirements = [r for clause in clauses for r in side.requirements.get(clause.id, ())]
    terms = [term for clause in clauses for term in _outside_figures(side, clause)]
    markers = [
        name for term in terms if (name := next((word for tag, word in _MARKERS.items() if tag in term.tags), None))
    ]
    return {
        "value": Counter({f"{v.parameter or v.text} {value_words(v)}" for r in requirements for v in r.values}),
        "diagram": Counter({number for r in requirements for number in r.diagrams}),
        "rule": Counter({_rule_words(rule) for r in requirements for rule in r.behaviour if not rule.parameter}),
        "force": Counter({r.force for r in requirements if r.force != "mandatory"}),
        "negation": Counter("not" for term in terms if not term.tags.isdisjoint(("NEG", "OMIT", "CONTRARY"))),
        "condition": Counter(name for name in markers if name in ("if", "unless")),
        "alternative": Counter("or" for term in terms if "OR" in term.tags),  # "if A or B" is not "if A and B"
        "order of events": Counter(name for name in markers if name not in ("if", "unless")),
        "subject": Counter(
            {
                _name(term)
                for term in terms
                if not term.tags.isdisjoint(("THING", "ACTION", "IMMEDIATELY", "VAGUE")) and "PROVIDE" not in term.tags
            }
        ),
        "detail": Counter(set(_details(terms))),
        "word": Counter(
            {
                term.text.lower().strip("-")
                for term in terms
                if len(term.tags) == 1 and term.text[-1].isalpha() and term.tags.isdisjoint(_SLIGHT)
            }
        ),
    }


def _name(term: Term) -> str:
    return concept(term).replace("_", " ").replace("+", "/").lower()


def _details(terms: Sequence[Term]) -> Iterable[str]:
    """Sides, colours, names and bare numbers."""
    for earlier, term in zip([None, *terms], terms, strict=False):
        word = _SAME_SIDE.get(term.text.lower().strip("-"), term.text.lower().strip("-"))
        named = term.text[0].isupper() and earlier is not None and earlier.text[-1].isalpha() and len(term.tags) == 1
        if word in _CONTRASTS or named or term.number is not None:
            yield f"{term.number:g}" if term.number is not None else word


def _outside_figures(side: Side, clause: Clause) -> Iterable[Term]:
    """The "not" of "not less than 1 metre" is part of the value, and a reference's number is no figure."""
    spans = [(v.start, v.end) for r in side.requirements.get(clause.id, ()) for v in r.values if v.unit != "count"]
    spans += [
        found.span() for reference in clause.references for found in re.finditer(re.escape(reference.text), clause.text)
    ]
    spans += [
        found.span()
        for r in side.requirements.get(clause.id, ())
        for n in r.diagrams
        for found in re.finditer(re.escape(n), clause.text)
    ]
    terms = side.terms[clause.id]
    starts = {start for start, _ in spans}
    for place, term in enumerate(terms):
        before_figure = (
            "NEG" in term.tags
            and any(later.start in starts for later in terms[place + 1 : place + 3])
            and "not" in term.tags
        )
        if not before_figure and not any(start <= term.start < end for start, end in spans):
            yield term
