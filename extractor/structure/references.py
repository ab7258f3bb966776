"""Cross-references between an Order's clauses, and its defined terms."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.model import Clause, Definition, Reference, Schedule
from extractor.readers.numbering import ROMAN

_ITEM = r"(?:\d{1,3}[A-Z]?(?:\.\d+)?(?!\d)(?: ?\(\w{1,4}\))*|(?:\(\w{1,4}\))+|I{1,3}\b)"
_NOT_A_FIGURE = r"(?![\d.]* ?(?:to \d+ )?(?:seconds?|metres?|mm|m|s)\b)"
_REFERENCE = re.compile(
    rf"\b(?P<level>(?i:(?:sub-? ?)?paragraphs?|articles?|schedules?)) (?P<items>{_ITEM}(?:(?:,| and| or"
    rf"| to) {_ITEM}{_NOT_A_FIGURE}){{0,20}})"
    r"(?: above| below)?(?P<of> (?:of|in) (?:Part \w+ of )?(?:Schedule (?P<schedule>\d+|I{1,3}\b)"
    r"|(?P<sole>the Schedule)|this \w+"
    rf"|(?P<level2>paragraph|article) (?P<within>{_ITEM})))?"
)
_ELSEWHERE = re.compile(
    r",? (?:of|to|in) (?:the|that|those) (?:[\w(),.]+ ){0,12}?(?:Act|Regulations|Order|Directive|Manual)\b"
)
_DEFINITION = re.compile(
    r"[“\"‘'](?P<term>[^“”\"‘]{1,60})[”\"’'],? (?:means|includes|has the (?:same )?meaning)[ —:-]*"
    r"(?P<meaning>.*?)(?=[;.,]?(?: and)? [“\"‘'][^“”\"‘]{1,60}[”\"’'],? (?:means|includes|has the)|[;.]?$)"
)


def with_references(clauses: Sequence[Clause], schedules: Sequence[Schedule]) -> tuple[Clause, ...]:
    """The clauses, each with its references resolved to clause ids."""
    by_id = {clause.id: clause for clause in clauses}
    known = by_id.keys() | {schedule.id for schedule in schedules}
    return tuple(
        replace(clause, references=found) if (found := tuple(_references(clause, by_id, known))) else clause
        for clause in clauses
    )


def _references(clause: Clause, by_id: dict[str, Clause], known: set[str]) -> Iterator[Reference]:
    for found in _REFERENCE.finditer(clause.text):
        if _ELSEWHERE.match(clause.text, found.end()):
            continue
        stem: list[str] = []
        for item in re.findall(_ITEM, found["items"]):
            path = re.findall(r"[\w.]+", item)
            if item.startswith("(") and stem:
                path = stem[: -len(path)] + path  # "3(a) and (b)"
            elif not item.startswith("("):
                stem = path
            candidates = list(_candidates(found, path, bool(stem), clause, by_id))
            target = next((name for name in candidates if name in known), candidates[0])
            yield Reference(text=found[0], target=target, resolved=target in known)


def _candidates(
    found: re.Match[str], path: list[str], numbered: bool, clause: Clause, by_id: dict[str, Clause]
) -> Iterator[str]:
    level, tail = found["level"].lower(), "-".join(path)
    if found["within"]:
        level, numbered = found["level2"], True
        tail = "-".join([*re.findall(r"[\w.]+", found["within"]), tail])
    if level.startswith("schedule"):
        yield f"schedule-{ROMAN.get(tail.lower(), tail)}"
    elif level.startswith("article"):
        yield f"article-{tail}"
    elif found["schedule"] or found["sole"]:
        number = found["schedule"] and ROMAN.get(found["schedule"].lower(), found["schedule"])
        yield f"schedule-{number}-paragraph-{tail}" if number else f"schedule-paragraph-{tail}"
    elif numbered:
        yield (
            clause.id.partition("paragraph")[0] + f"paragraph-{tail}" if "paragraph" in clause.id else f"article-{tail}"
        )
        yield f"{clause.schedule}-paragraph-{tail}"
    else:
        holder = by_id[clause.parent] if clause.parent in by_id and clause.parent else clause
        yield f"{holder.id}-{tail}"
        yield f"{clause.id}-{tail}"
        while holder.parent:
            holder = by_id[holder.parent]
            yield f"{holder.id}-{tail}"


def definitions(clauses: Sequence[Clause]) -> tuple[Definition, ...]:
    """Every "“term” means ..." in the Order."""
    return tuple(
        Definition(term=found["term"], meaning=found["meaning"], clause=clause.id)
        for clause in clauses
        if " mean" in clause.text or " includes" in clause.text
        for found in _DEFINITION.finditer(clause.text)
    )
