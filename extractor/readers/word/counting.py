"""Counts paragraphs as Word does: lists that share a definition share its counts, until one restarts."""

import re

from lxml.etree import _Element

from extractor.readers.numbering import numeral
from extractor.readers.word.parts import Parts, attribute, child, is_on, setting


class Counter:
    """Gives each numbered paragraph, and each LISTNUM field, its label in turn."""

    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._lists = parts.by_id("numbering", "num", "numId")
        self._definitions = parts.by_id("numbering", "abstractNum", "abstractNumId")
        self._counts: dict[str | None, dict[int, int]] = {}
        self._restarted: set[tuple[str | None, int]] = set()
        self._last: tuple[str | None, int] = (None, 0)

    def label(self, paragraph: _Element) -> str:
        """The number that Word prints before a paragraph, if any."""
        list_id = self._parts.of_paragraph(paragraph, "pPr/numPr/numId")
        if list_id not in self._lists:
            return ""
        style = setting(paragraph, "pPr/pStyle")
        by_style = next(
            (at for at, its in self._levels(list_id).items() if style and setting(its, "pStyle") == style), 0
        )
        return self._next(list_id, _whole(self._parts.of_paragraph(paragraph, "pPr/numPr/ilvl"), by_style))

    def field(self, instruction: str) -> str:
        """The number that a LISTNUM field shows: in the list that it names, or else one level inside the last."""
        name, level = re.search(r'LISTNUM\s+"?(\w+)', instruction), re.search(r"\\l\s*(\d)", instruction)
        named = (
            list_id
            for list_id in (self._last[0], *self._lists)
            if name and setting(self._definitions.get(self._definition(list_id)), "name") == name[1]
        )
        list_id = next(named, self._last[0])
        return self._next(list_id, int(level[1]) - 1 if level else self._last[1] + 1) if list_id else "\ufffd"

    def _definition(self, list_id: str | None) -> str | None:
        own = setting(self._lists.get(list_id), "abstractNumId")
        linked = self._parts.styled(setting(self._definitions.get(own), "numStyleLink"), "pPr/numPr/numId")
        return own if linked is None else setting(self._lists.get(attribute(linked)), "abstractNumId")

    def _levels(self, list_id: str | None) -> dict[int, _Element]:
        holders = (self._definitions.get(self._definition(list_id)), self._lists[list_id])
        return {_whole(attribute(e, "ilvl"), 0): e for h in holders if h is not None for e in h.iterfind(".//{*}lvl")}

    def _next(self, list_id: str | None, depth: int) -> str:
        levels, counts = self._levels(list_id), self._counts.setdefault(self._definition(list_id), {})
        self._last = (list_id, depth)

        def start(at: int) -> int:
            return _whole(setting(levels.get(at), "start"), 1)

        for override in self._lists[list_id].iterfind("{*}lvlOverride"):
            restart = setting(override, "startOverride")
            if restart and attribute(override, "ilvl") == str(depth) and self._last not in self._restarted:
                self._restarted.add(self._last)
                counts[depth] = _whole(restart, 1) - 1
        counts[depth] = counts.get(depth, start(depth) - 1) + 1
        for deeper in [at for at in counts if at > depth and depth < _whole(setting(levels.get(at), "lvlRestart"), at)]:
            del counts[deeper]

        def written(placeholder: re.Match[str]) -> str:
            at = int(placeholder[1]) - 1
            style, count = setting(levels.get(at), "numFmt") or "decimal", counts.setdefault(at, start(at))
            return (
                ""
                if style == "none"
                else str(count)
                if is_on(child(levels.get(depth), "isLgl"))
                else numeral(count, style)
            )

        if setting(levels.get(depth), "numFmt") == "bullet":
            return ""
        gap = " " * (setting(levels.get(depth), "suff") != "nothing")
        return re.sub(r"%(\d)", written, setting(levels.get(depth), "lvlText") or "") + gap


def _whole(text: str | None, default: int) -> int:
    return int(text) if text and text.isdecimal() else default
