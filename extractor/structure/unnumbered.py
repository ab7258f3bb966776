"""A Schedule that lists equipment with no numbers and no "shall". Each of its entries is a paragraph all the same."""

import re
from collections.abc import Iterator, Sequence

from extractor.readers.lines import Line
from extractor.structure.outline import Node
from extractor.structure.phrases import PART

_EQUIPMENT = re.compile(r"(?:An?|One|Two|Three|Four) .*\b(?:gate|sign|barrier|light|board|telephone|stile|fence)s?\b")


def entries_of(lines: Sequence[Line], schedule: str) -> list[Node]:
    """A paragraph for each entry, in order, under the Part and the heading above it. None if none is equipment."""
    blocks = [(block, " ".join(line.text for line in block)) for block in _blocks(lines)]
    if not any(_EQUIPMENT.match(text) for _, text in blocks):
        return []
    nodes: list[Node] = []
    part = heading = None
    for block, text in blocks:
        if PART.match(text) and not text.endswith("."):
            part, heading = text, None
        elif text.endswith((":", "—")):
            heading = text.rstrip(":— ")
        else:
            nodes.append(Node(f"{schedule}-paragraph-{len(nodes) + 1}", None, schedule, "", block[0], lines=block))
            nodes[-1].heading, nodes[-1].part = heading, part
    return nodes


def _blocks(lines: Sequence[Line]) -> Iterator[list[Line]]:
    block: list[Line] = []
    for line in lines:
        if block and line.starts:
            yield block
            block = []
        block.append(line)
    yield from [block] * bool(block)
