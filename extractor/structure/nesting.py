"""The clauses that are open at a place in the text, and whether a "(c)" or "(iv)" opens another among them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from extractor.readers.lines import Line
from extractor.readers.numbering import ROMAN, positions
from extractor.structure.markers import Marker, sub_marker
from extractor.structure.outline import Node, Outline
from extractor.structure.phrases import CLOSED, FULL_STOP, OPERATIVE
from extractor.structure.strays import closing_words, heading_of, trailing_strays

_RUN_IN_ITEM = re.compile(r"(?= ?\()(?:(?<=[—–:;])|(?<=; and)|(?<=; or)|(?<=:-)) ?(?=\((?:[a-z]|[ivx]+)\) ?[^\s(])")
_DEFINES = re.compile(r"[”\"’'] (?:means|includes)")
_AFTER_CITATION = re.compile(
    r"[,.;]|(?:and|or|to) \(\w+\)|(?:above|below)\b[ ,.](?!the|each|every|an? )|of (?:this|paragraph|Schedule|that)"
)


def with_run_in_items_apart(lines: Sequence[Line]) -> Iterator[Line]:
    """The lines, with each item of "shall— (a) ...; (b) ..." on a line of its own."""
    for line in lines:
        first, *items = _RUN_IN_ITEM.split(line.text) if line.role == "text" else [line.text]
        yield replace(line, text=first) if items else line
        yield from (replace(line, text=item, starts=False) for item in items if item)


class Nesting:
    """Adds clauses to an outline as `lines` are read. `before` holds the last words that were."""

    def __init__(self, lines: list[Line], outline: Outline) -> None:
        self.lines, self.outline = lines, outline
        self.stack: list[tuple[Node, str, int]] = []  # the open clauses, each with its style and position
        self.schedule: str | None = None
        self.before = ""
        self._ids: set[str] = set()

    def after_heading(self) -> bool:
        """Whether the last lines are no part of the open clause."""
        return bool(self.stack) and bool(trailing_strays(self.stack[-1][0].lines))

    def is_next(self, line: Line) -> bool:
        """Whether a line opens the next item of a list that is open."""
        sub = sub_marker(line.text)
        return sub is not None and any(positions(sub.label).get(style) == at + 1 for _, style, at in self.stack)

    def open_sub(self, line: Line, index: int, same_line: bool = False) -> bool:
        """Open a sub-paragraph at this line, if its mark fits the sequence."""
        marker = sub_marker(line.text)
        if not marker or (_AFTER_CITATION.match(marker.rest) and not self.before.endswith(("—", "–", ":", ";", ":-"))):
            return False
        open_styles = {style: (depth, at) for depth, (_, style, at) in enumerate(self.stack)}
        inserted = self._inserted(marker.label, index)
        for style, at in (inserted or self._settle(marker, index)).items():
            depth, last = open_styles.get(style, (len(self.stack), 0))
            fresh = line.starts and marker.punctuated and not same_line and CLOSED.search(self.before)
            if not (inserted or at == last + 1 or (at > last and fresh and (last or at < 12))):
                continue
            holder = self.stack[depth - 1][0]
            if not last and (self._is_lettered_heading(style) or self._is_in_a_definition(holder, style, index)):
                return False
            strays = self.close(depth) if depth < len(self.stack) else self._run_in_heading(holder)
            self.outline.set_aside(strays, holder.id)
            self.push(f"{holder.id}-{marker.label}", marker, style, at, line, index).heading = heading_of(strays)
            return True
        return False

    def _inserted(self, label: str, index: int) -> dict[str, int]:
        """The place of a provision that an amendment put in: (2A) after (2), (ab) after (a), (za) before (a)."""
        open_at = {style: at for _, style, at in self.stack}
        later = self._next_marker(index)
        introduced = self.before.endswith(("—", "–", ":", "-")) or (later is not None and later.label == "bb")
        if label in ROMAN or (label == "aa" and introduced) or (label[:1] * 2 == label and "double" in open_at):
            return {}
        if re.fullmatch("z+[a-z]", label) and not open_at.get("letter"):
            return {"letter": 0}
        stem = re.fullmatch(r"(\d+)[A-Z]|([ivx]+|[a-z])z?[a-z]", label)
        before = positions(stem[1] or stem[2]) if stem else {}
        return {style: at for style, at in before.items() if open_at.get(style) == at}

    def _next_marker(self, index: int) -> Marker | None:
        return next(filter(None, (sub_marker(line.text) for line in self.lines[index + 1 : index + 40])), None)

    def _is_lettered_heading(self, style: str) -> bool:
        return style == "capital" and bool(FULL_STOP.search(self.before))

    def _is_in_a_definition(self, holder: Node, style: str, index: int) -> bool:
        """The items of one definition among several have no number of their own in the publisher's scheme."""
        defined = sum(len(_DEFINES.findall(line.text)) for line in holder.lines)
        if style == "number" or not defined:
            return False
        ahead = takewhile(lambda line: not re.match(r"\d+\.|\(\d+\)", line.text), self.lines[index + 1 : index + 40])
        return defined > 1 or any(_DEFINES.search(line.text) for line in ahead)

    def _settle(self, marker: Marker, index: int) -> dict[str, int]:
        """Is "(i)" the letter after (h), or the first numeral? The next marker tells."""
        places = positions(marker.label)
        open_at = {style: at for _, style, at in self.stack}
        if open_at.get("roman", 0) + 1 == places.get("roman"):
            later = self._next_marker(index)
            lettered = open_at.get("letter", 0) + 1 == places.get("letter")
            if not lettered or places["roman"] > 1 or (later and later.label == "ii"):
                return {"roman": places["roman"]}
        return places

    def _run_in_heading(self, holder: Node) -> list[Line]:
        """ "3. Barriers" with "(1)" on the next line."""
        bare = holder.parent is None and len(holder.lines) == 1 and not CLOSED.search(holder.lines[0].text)
        if bare and (heading := heading_of(holder.lines)) and len(heading.split()) < 7:
            holder.heading, holder.lines = heading, []
        return []

    def push(self, name: str, marker: Marker, style: str, at: int, line: Line, index: int) -> Node:
        """Open a clause inside those that are open."""
        unique, repeat = name, 1
        while unique in self._ids:
            repeat += 1
            unique = f"{name}n{repeat}" if repeat < 3 else f"{name}n{len(self._ids)}"
        self._ids.add(unique)
        node = Node(unique, self.stack[-1][0].id if self.stack else None, self.schedule, marker.label, line)
        self.outline.nodes.append(node)
        self.stack.append((node, style, at))
        rest = replace(line, text=marker.rest)
        if marker.rest and not self.open_sub(rest, index, same_line=True):
            node.lines.append(rest)
        return node

    def close(self, depth: int = 0) -> list[Line]:
        """Close the clauses from `depth` down, and return the lines after them that are none of their words."""
        if not self.stack:
            return []
        last, style, _ = self.stack[-1]
        strays = trailing_strays(last.lines)
        del last.lines[len(last.lines) - len(strays) :]
        if len(self.stack) - depth > 1 and style not in ("number", "top"):
            holders = [node for node, _, _ in self.stack[depth:-1]]
            unfinished = [
                node for node in holders if node.lines and not any(OPERATIVE.search(line.text) for line in node.lines)
            ]
            holder = unfinished[0] if unfinished else holders[-1]
            holder.tail = closing_words(last.lines, holder in unfinished)
            del last.lines[len(last.lines) - len(holder.tail) :]
        del self.stack[depth:]
        return strays
