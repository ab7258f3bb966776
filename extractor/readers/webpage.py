"""Flat HTML: the publisher's XHTML page, or any page that holds an Order.

Nesting is rebuilt later, from the numbers.
"""

import re

from lxml.etree import _Element

from extractor.model import Doubt
from extractor.readers.lines import Document, Line, Role, struck_out, tidy
from extractor.readers.numbering import numeral
from extractor.readers.text import read_text

_SKIPPED = {"head", "script", "style", "nav", "noscript", "template", "button", "select"}
_SKIPPED_CLASSES = re.compile(r"\b(?:eniw|LegExtentRestriction|LegAnnotations|LegCommentaryLink|LegChangeDelimiter)\b")
_INLINE = {
    "a",
    "abbr",
    "acronym",
    "b",
    "cite",
    "em",
    "font",
    "i",
    "ins",
    "mark",
    "q",
    "small",
    "span",
    "strong",
    "sub",
    "sup",
    "time",
    "u",
    "td",
    "th",
}
_SPACED = re.compile(r"\bLeg(?:\w+No|Date\w+|TitleBlockTitle|DS)\b")
_ROLES: tuple[tuple[re.Pattern[str], Role], ...] = (
    (re.compile(r"\bLeg\w*Amend\b"), "quote"),
    (re.compile(r"\bLegFootnotes?\b"), "footnote"),
    (re.compile(r"\bLegP1GroupTitle"), "heading"),
)
_LIST_STYLES = {"1": "decimal", "a": "lowerLetter", "i": "lowerRoman", "A": "upperLetter", "I": "upperRoman"}


def read_webpage(page: _Element) -> Document:
    """A line for each block of the page, or of its `LegSnippet` where it has one."""
    snippets = [div for div in page.iter("div") if "LegSnippet" in div.get("class", "").split()]
    sheets = " ".join(style.text or "" for style in page.iter("style"))
    reader = _Blocks(set(re.findall(r"(?:^|[\s}])\.([\w-]+)\s*\{[^{}]{0,500}line-through", sheets)))
    for root in snippets[:1] or [page]:
        reader.visit(root, "text")
    reader.flush("text")
    return Document(tuple(reader.lines), tuple(reader.doubts))


class _Blocks:
    def __init__(self, struck_classes: set[str]) -> None:
        self.struck_classes = struck_classes
        self.doubts: list[Doubt] = []
        self.lines: list[Line] = []
        self.words: list[str] = []
        self.label = ""
        self.place: int | None = None

    def flush(self, role: Role) -> None:
        if text := tidy("".join(self.words)):
            self.lines.append(Line(self.label + text, self.place, role=role))
            self.label = ""
        self.words.clear()

    def visit(self, element: _Element, role: Role) -> None:
        classes = element.get("class", "")
        if element.tag in _SKIPPED or _SKIPPED_CLASSES.search(classes):
            return
        styled = "line-through" in element.get("style", "") or self.struck_classes.intersection(classes.split())
        if styled or element.tag in ("s", "strike", "del"):
            self.doubts.append(struck_out("".join(map(str, element.itertext())), element.sourceline))
            return
        inline = element.tag in _INLINE
        if not inline:
            self.flush(role)
            self.place = element.sourceline
        if element.tag == "pre":
            self.lines += read_text("".join(map(str, element.itertext()))).lines
            return
        inner = next((found for pattern, found in _ROLES if pattern.search(classes)), role)
        if inline and inner == "quote":
            self.flush(role)
        mark = element.tag == "sup" and re.fullmatch(r"\w", "".join(map(str, element.itertext())))
        space = " " if element.tag in ("td", "th") or _SPACED.search(classes) else ""
        self.words.append(("(" if mark else space) + (element.text or ""))
        count = int(element.get("start", "1")) - 1 if element.get("start", "1").isdecimal() else 0
        for child in element:
            if element.tag == "ol" and child.tag == "li":
                count = int(child.get("value", "")) if child.get("value", "").isdecimal() else count + 1
                self.flush(inner)
                self.label = _list_label(element, count)
            self.visit(child, inner)
            self.words.append(child.tail or "")
        self.words.append(")" if mark else space)
        if not inline or inner == "quote":
            self.flush(inner)


def _list_label(ordered_list: _Element, count: int) -> str:
    style = _LIST_STYLES.get(ordered_list.get("type", "1"), "decimal")
    top = style == "decimal" and next(ordered_list.iterancestors("ol"), None) is None
    return f"{count}. " if top else f"({numeral(count, style)}) "
