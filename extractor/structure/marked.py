"""The outline of a document whose markup states its clause tree."""

from collections.abc import Sequence
from dataclasses import replace

from extractor.model import Footnote, Schedule
from extractor.readers.lines import Line
from extractor.structure.outline import Node, Outline
from extractor.structure.phrases import PART


def outline_of_markup(lines: Sequence[Line]) -> Outline:
    """Sort lines into the parts that their markup names."""
    outline = Outline()
    parts = {"front": outline.front, "signature": outline.signature, "note": outline.note}
    nodes: dict[str | None, Node] = {}
    parents: set[str | None] = set()
    heading = schedule = None
    for line in lines:
        node = nodes.get(line.clause)
        if line.role in parts:
            parts[line.role].append(line)
        elif line.role == "footnote":
            outline.footnotes.append(Footnote(mark=line.mark, text=line.text, line=line.number))
        elif line.role == "schedule" and line.clause:
            schedule, heading = line.clause, None
            outline.schedules.append(Schedule(id=schedule))
        elif line.role == "clause" and line.clause:
            nodes[line.clause] = Node(line.clause, line.parent, schedule, line.mark or "", line, heading)
            parents.add(line.parent)
            heading = None
        elif line.role == "heading" and node and not node.lines and node.id not in parents:
            node.heading = line.text
        elif node:
            (node.tail if node.id in parents else node.lines).append(line)
        elif line.cells and schedule:
            nodes.setdefault(schedule, Node(schedule, None, schedule, "", line)).lines.append(line)
        elif line.role != "heading":
            outline.set_aside([line], schedule)
        elif (
            schedule
            and not outline.schedules[-1].title
            and not any(n.schedule == schedule for n in nodes.values())
            and not PART.match(line.text)
        ):
            outline.schedules[-1] = replace(outline.schedules[-1], title=line.text)
        else:
            heading = line.text
    outline.nodes = list(nodes.values())
    return outline
