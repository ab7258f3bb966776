"""An instrument's lines sorted into their parts, and how those lines are joined into clauses."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from extractor.model import Clause, Doubt, Footnote, Schedule
from extractor.readers.characters import LEVEL
from extractor.readers.lines import DUTY, Line
from extractor.structure.phrases import OPERATIVE


@dataclass(slots=True)
class Node:
    """A clause that is being gathered. Its `tail` is the words that follow its sub-paragraphs."""

    id: str
    parent: str | None
    schedule: str | None
    number: str
    opening: Line
    heading: str | None = None
    lines: list[Line] = field(default_factory=list)
    tail: list[Line] = field(default_factory=list)
    part: str | None = None


@dataclass(slots=True)
class Outline:
    """The parts of one instrument."""

    front: list[Line] = field(default_factory=list)
    nodes: list[Node] = field(default_factory=list)
    schedules: list[Schedule] = field(default_factory=list)
    signature: list[Line] = field(default_factory=list)
    note: list[Line] = field(default_factory=list)
    footnotes: list[Footnote] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    is_contents: bool = False

    def set_aside(self, lines: Sequence[Line], clause: str | None = None) -> None:
        """Leave lines out of every clause, and say so if they could have been an obligation."""
        text = " ".join(line.text for line in lines)
        if DUTY.search(text) or any(line.cells for line in lines) or (OPERATIVE.search(text) and len(text) < 400):
            message = "These words stand outside any numbered clause, so no requirement was read from them."
            where = lines[0]
            self.doubts.append(
                Doubt(
                    code="outside-clauses",
                    message=message,
                    clause=clause,
                    text=text,
                    page=where.page,
                    line=where.number,
                )
            )


@dataclass(frozen=True, slots=True)
class Surround:
    """The words around the clauses, from which an Order's facts are read."""

    front: tuple[str, ...]
    signature: str
    note: str
    back: tuple[str, ...]


# Not after "paragraph 9" or "Diagram 1001", and not the "(s)" of "barrier(s)".
_MARK = re.compile(
    r"(?= ?\(|[\[⁰¹²³⁴⁵⁶⁷⁸⁹])"  # only a quick test of where one can start
    r"(?:(?:(?<=\b(?:18|19|20)\d\d) ?|(?<=[a-z]{2})(?<!paragraph)(?<!paragraphs)|(?<=Ireland\)) ?"
    r"|(?<=[a-z]\.))\((?!s\))(?P<mark>[a-z]|\d{1,2})\)"
    r"|(?<=\S)\[(?P<square>\d{1,2})\]|(?!(?:(?<=\dm)|(?<=[ /]m)|(?<=[ \d][mc]m))[²³])(?P<raised>[⁰¹²³⁴⁵⁶⁷⁸⁹]+))"
)
_KEEPS_HYPHEN = frozenset(
    "cattle cum left right made retro push self weather mid non half fully sub twenty thirty forty fifty sixty".split()
)
_NOTE_HEADING = re.compile(r"(?i:explanatory note\.?\s*)?(?i:\(?this note (?:is|does) not[^.)]*\.?\)?\.?)?\s*")
_IMPRINT = re.compile(r"©|Crown [Cc]opyright|Printed (?:in|and)|STATUTORY RULES|\d{4} No\. \d+$")


class Joiner:
    """Joins wrapped lines. The document's own spelling decides whether a hyphen at the end of a line belongs."""

    def __init__(self, lines: Iterable[Line]) -> None:
        text = "\n".join(line.text for line in lines)
        whole = re.sub(r"\w+-\n\w+", " ", text).lower() if "-\n" in text else ""
        self.words = set(re.findall(r"[a-z]+(?:-[a-z]+)*", whole))

    def __call__(self, lines: Iterable[Line]) -> str:
        parts: list[str] = []
        for line in lines:
            broken = re.search(r"(\w+)-$", parts[-1][-40:]) if parts else None
            rest = re.match(r"\w+", line.text)
            if not broken or not rest or line.text.startswith(("and ", "or ")):
                parts.append(" " + line.text)
                continue
            if not self._keeps_hyphen(broken[1].lower(), rest[0]):
                parts[-1] = parts[-1][:-1]
            parts.append(line.text)
        return "".join(parts).strip()

    def _keeps_hyphen(self, first: str, second: str) -> bool:
        if not first.isalpha() or not second.isalpha() or f"{first}-{second.lower()}" in self.words:
            return True
        if first + second.lower() in self.words:
            return False
        apart = min(len(first), len(second)) > 3 and first in self.words and second in self.words
        return first in _KEEPS_HYPHEN or second in _KEEPS_HYPHEN or apart or second.istitle()


def write_out(outline: Outline) -> tuple[tuple[Clause, ...], Surround]:
    """The finished clauses, and the words around them."""
    join = Joiner(
        [*outline.front, *(line for node in outline.nodes for line in (*node.lines, *node.tail)), *outline.note]
    )
    imprint = next((i for i, line in enumerate(outline.note) if _IMPRINT.match(line.text)), len(outline.note))
    surround = Surround(
        front=tuple(line.text for line in outline.front),
        signature=join(outline.signature),
        note=_NOTE_HEADING.sub("", join(outline.note[:imprint]), count=1),
        back=tuple(line.text for line in outline.note[imprint:]),
    )
    return tuple(_clause(node, join) for node in outline.nodes), surround


def without_marks(text: str) -> str:
    """Words without their footnote marks, which differ from one copy of an Order to the next."""
    return _MARK.sub(lambda mark: " " if text[mark.end() : mark.end() + 1] == "(" else "", text)


def _clause(node: Node, join: Joiner) -> Clause:
    opening, closing = join(node.lines), join(node.tail)
    marks = [
        found["mark"] or found["square"] or found["raised"].translate(LEVEL)
        for found in _MARK.finditer(f"{opening} {closing}")
    ]
    opening, closing = without_marks(opening), without_marks(closing)
    text = f"{opening} {closing}".strip()
    return Clause(
        id=node.id,
        parent=node.parent,
        schedule=node.schedule,
        number=node.number,
        heading=node.heading,
        text=text,
        closing=len(text) - len(closing) if closing else None,
        page=node.opening.page,
        line=node.opening.number,
        footnotes=tuple(marks),
        part=node.part,
        cells=node.opening.cells if "-row-" in node.id else (),
    )
