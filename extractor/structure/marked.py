"""The outline of a document whose markup states its clause tree."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from extractor.model import Footnote, Schedule
from extractor.readers.lines import Line
from extractor.structure.outline import Node, Outline
from extractor.structure.phrases import PART
from extractor.structure.strays import part_of


def outline_of_markup(lines: Sequence[Line]) -> Outline:
    """Sort lines into the parts that their markup names."""
    outline = Outline()
    parts = {"front": outline.front, "signature": outline.signature, "note": outline.note}
    nodes: dict[str | None, Node] = {}
    parents: set[str | None] = set()
    headings: list[Line] = []
    schedule = part = None
    for line in lines:
        node = nodes.get(line.clause)
        if line.role in parts:
            parts[line.role].append(line)
        elif line.role == "footnote":
            outline.footnotes.append(Footnote(mark=line.mark, text=line.text, line=line.number))
        elif line.role == "schedule" and line.clause:
            schedule, part, headings = line.clause, None, []
            outline.schedules.append(Schedule(id=schedule))
        elif line.role == "clause" and line.clause:
            nodes[line.clause] = node = Node(line.clause, line.parent, schedule, line.mark or "", line)
            part = part_of(headings, part)
            node.heading, node.part = headings[-1].text if headings else None, None if line.parent else part
            parents.add(line.parent)
            headings = []
        elif node:
            _add(line, node, node.id in parents)
        elif line.role == "heading" and _titles(line, outline, nodes.values(), headings):
            outline.schedules[-1] = replace(outline.schedules[-1], title=line.text)
        elif line.role == "heading":
            headings.append(line)
        elif line.cells and schedule:
            nodes.setdefault(schedule, Node(schedule, None, schedule, "", line)).lines.append(line)
        else:
            outline.set_aside([line], schedule)
    outline.nodes = list(nodes.values())
    return outline


def _add(line: Line, node: Node, after_children: bool) -> None:
    if line.role == "heading" and not node.lines and not after_children:
        node.heading = line.text
    else:
        (node.tail if after_children else node.lines).append(line)


def _titles(line: Line, outline: Outline, nodes: Iterable[Node], above: Sequence[Line]) -> bool:
    """Whether a heading is the first thing under a Schedule's number."""
    if not outline.schedules or outline.schedules[-1].title or above or PART.match(line.text):
        return False
    return not any(node.schedule == outline.schedules[-1].id for node in nodes)
