"""What, beside its own words, makes a requirement the one that it is, and makes it mean what it does."""

import re
from dataclasses import replace

from extractor.analysis.meaning import without_references
from extractor.model import Clause, Order, Requirement
from extractor.wording import fingerprint

_INTRODUCES = re.compile(r"(?:An?|There|One|Two|Three|Four)\b")
_LOOKS_BACK = re.compile(r"\b(?:the same|similar|such|likewise)\b", re.I)
_DIGITS = 8
_REACH = 20  # requirements looked back over


def settings_with_fewer_devices(order: Order) -> dict[tuple[str, str], str]:
    """Each requirement's setting, by its id and a setting that it had when lcx found fewer devices before it."""
    found: dict[tuple[str, str], str] = {}
    now = surroundings(order)
    for was_missed in (_LOOKS_BACK.search, bool):
        fewer = (replace(one, devices=()) if was_missed(one.text) else one for one in order.requirements)
        then = surroundings(replace(order, requirements=tuple(fewer)))
        found |= {(name, setting): now[name][0] for name, (setting, _) in then.items()}
    return found


def surroundings(order: Order) -> dict[str, tuple[str, str]]:
    """For each requirement, digests of its setting and of its basis.

    Its setting is its crossing, its heading, its lead-ins, and the sentence that brought in what it speaks of. Its
    basis is the paragraphs that it cites, the definitions that it uses, and whatever "of the same type" looks back to.
    """
    clauses = {clause.id: clause for clause in order.clauses}
    words: dict[str, list[str]] = {}
    for clause in order.clauses:
        for above in lineage_of(clause, clauses):
            words.setdefault(above.id, []).append(without_references(clause))
    terms = [(re.compile(rf"\b{re.escape(its.term.removeprefix('the '))}", re.I), its) for its in order.definitions]
    found = {}
    earlier: list[Requirement] = []
    for requirement in order.requirements:
        lineage = lineage_of(clauses[requirement.clause], clauses)
        earlier = earlier[-_REACH:]
        setting = [*requirement.crossings, *_setting(requirement, lineage, earlier)]
        cited = (ref.target for its in lineage for ref in its.references if ref.text in requirement.text)
        basis = [text for target in cited for text in words.get(target, ())]
        basis += [its.meaning for pattern, its in terms if pattern.search(requirement.text)]
        basis += _looked_back_to(earlier) if _LOOKS_BACK.search(requirement.text) else ()
        found[requirement.id] = (fingerprint(" ".join(setting))[:_DIGITS], fingerprint(" ".join(basis))[:_DIGITS])
        earlier.append(requirement)
    return found


def _setting(requirement: Requirement, lineage: list[Clause], earlier: list[Requirement]) -> list[str]:
    above = [its.heading or "" for its in lineage] + [without_references(its) for its in lineage[1:]]
    brought_in = [
        its.text for its in earlier if its.clause == requirement.clause and its.devices and _INTRODUCES.match(its.text)
    ]
    return above if _INTRODUCES.match(requirement.text) else above + brought_in[-1:]


def _looked_back_to(earlier: list[Requirement]) -> list[str]:
    devices = [its for its in earlier if its.devices and not _LOOKS_BACK.search(its.text)]
    return [its.text for its in (devices or earlier)[-1:]]


def lineage_of(clause: Clause, clauses: dict[str, Clause]) -> list[Clause]:
    """A clause, and each that it is part of."""
    return [clause, *(lineage_of(clauses[clause.parent], clauses) if clause.parent in clauses else ())]
