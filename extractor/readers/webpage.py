"""Flat HTML: the publisher's XHTML page, or any page that holds an Order.

Nesting is rebuilt later, from the numbers.
"""

import base64
import re
from contextlib import suppress

from lxml.etree import _Element

from extractor.model import Doubt
from extractor.readers.cells import html_rows, table_lines
from extractor.readers.characters import in_symbol_font, raised
from extractor.readers.lines import DUTY, Document, Line, Role, struck_out, tidy, unread_picture
from extractor.readers.numbering import numeral
from extractor.readers.styles import Styles
from extractor.readers.text import read_text

_SKIPPED = {"head", "script", "style", "nav", "noscript", "template", "button", "select"}
_SKIPPED_CLASSES = re.compile(r"\b(?:eniw|LegExtentRestriction|LegAnnotations|LegCommentaryLink|LegChangeDelimiter)\b")
_INLINE = frozenset("a abbr acronym b cite del em font i ins mark q s small span strike strong sub sup time u".split())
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
    reader = _Blocks(Styles(page))
    for root in snippets[:1] or [page]:
        reader.visit(root, "text")
    reader.flush("text")
    return Document(tuple(reader.lines), tuple(reader.doubts))


def _text(element: _Element) -> str:
    return "".join(map(str, element.itertext()))


class _Blocks:
    def __init__(self, styles: Styles) -> None:
        self.styles = styles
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
        if element.tag in _SKIPPED or _SKIPPED_CLASSES.search(element.get("class", "")):
            return
        look = self.styles.look(element)
        if look == "unseen":
            text = _text(element)
            if text.strip() and (element.tag in _INLINE or DUTY.search(text) or re.search(r"\d", text)):  # not a menu
                self.doubts.append(struck_out(text, element.sourceline))
        elif look in ("raised", "symbol"):
            self.words.append((raised if look == "raised" else in_symbol_font)(_text(element)))
        elif element.tag == "img":
            self.picture(element, role)
        elif element.tag in _INLINE:
            self.inside(element, role)
        else:
            self.flush(role)
            self.place = element.sourceline
            self.block(element, role)

    def block(self, element: _Element, role: Role) -> None:
        if element.tag == "pre":
            self.lines += read_text(_text(element)).lines
        elif element.tag == "table" and role == "text":
            for caption in element.iterchildren("caption"):
                self.visit(caption, role)
            self.lines += table_lines(html_rows(element, self.cell))
        else:
            self.flush(self.inside(element, role))

    def cell(self, element: _Element) -> list[Line]:
        start = len(self.lines)
        row = next(element.iterancestors())
        if self.styles.look(row) == "unseen":
            self.doubts.append(struck_out(_text(element), element.sourceline))
        else:
            self.visit(element, "text")
        cell, self.lines[start:] = self.lines[start:], []
        return cell

    def inside(self, element: _Element, role: Role) -> Role:
        """Gather an element's words, and give the role that they have."""
        classes = element.get("class", "")
        inner = next((found for pattern, found in _ROLES if pattern.search(classes)), role)
        if inner == "quote":
            self.flush(role)
        space = " " if _SPACED.search(classes) else ""
        self.words.append(space + (element.text or ""))
        count = int(element.get("start", "1")) - 1 if element.get("start", "1").isdecimal() else 0
        for child in element:
            if element.tag == "ol" and child.tag == "li":
                count = int(child.get("value", "")) if child.get("value", "").isdecimal() else count + 1
                self.flush(inner)
                self.label = _list_label(element, count)
            self.visit(child, inner)
            self.words.append(child.tail or "")
        self.words.append(space)
        if inner == "quote":
            self.flush(inner)
        return inner

    def picture(self, element: _Element, role: Role) -> None:
        """One above the first clause is a crest or a logo. One that the page does not hold is never fetched."""
        if not any(DUTY.search(line.text) for line in self.lines):
            return
        read = Document((), (unread_picture(element.sourceline),))
        if (source := element.get("src", "")).startswith("data:"):
            from extractor.readers.page.scan import read_pasted

            with suppress(ValueError):
                read = read_pasted(base64.b64decode(source.partition(",")[2]), element.sourceline)
        if read.lines:
            self.flush(role)
        self.lines += read.lines
        self.doubts += read.doubts


def _list_label(ordered_list: _Element, count: int) -> str:
    style = _LIST_STYLES.get(ordered_list.get("type", "1"), "decimal")
    top = style == "decimal" and next(ordered_list.iterancestors("ol"), None) is None
    return f"{count}. " if top else f"({numeral(count, style)}) "
