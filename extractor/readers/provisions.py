"""The publisher's nested markup, which states its own clause tree. One walk turns any dialect of it into lines."""

import re
from dataclasses import replace

from lxml.etree import _Element

from extractor.model import Doubt
from extractor.readers.cells import html_rows, table_lines
from extractor.readers.characters import note_mark, raised
from extractor.readers.dialects import Dialect, What, name_of
from extractor.readers.lines import Document, Line, Role, struck_out, tidy, unread_picture
from extractor.readers.numbering import numeral

_CHARACTERS = {
    "Minus": "−",
    "DotPadding": " ",
    "EmSpace": " ",
    "EnSpace": " ",
    "ThinSpace": " ",
    "LinePadding": " ",
    "NonBreakingSpace": " ",
}
_LISTS = {"alpha": "lowerLetter", "alphaUpper": "upperLetter", "roman": "lowerRoman", "romanUpper": "upperRoman"}


def read_provisions(root: _Element, dialect: Dialect) -> Document:
    """Lines that carry the markup's clause ids."""
    walk = _Walk(root, dialect)
    walk.visit(root, "text", None)
    walk.flush("text", None)
    return Document(tuple(walk.lines), tuple(walk.doubts), marked_up=True)


class _Walk:
    def __init__(self, root: _Element, dialect: Dialect) -> None:
        self.dialect = dialect
        self.lines: list[Line] = []
        self.doubts: list[Doubt] = []
        self.words: list[str] = []
        self.place: int | None = None
        self.ids: set[str] = set()
        self.prefix = "article"
        self.schedule: str | None = None
        notes = (element for element in root.iter() if dialect(element) == "footnote")
        self.marks = {note.get("id") or note.get("eId"): str(number) for number, note in enumerate(notes, 1)}

    def flush(self, role: Role, clause: str | None, mark: str | None = None) -> None:
        if text := tidy("".join(self.words)):
            self.lines.append(Line(text, self.place, role=role, clause=clause, mark=mark))
        self.words.clear()

    def visit(self, element: _Element, role: Role, clause: str | None) -> None:
        what = self.dialect(element)
        if (words := self.in_line(element, what)) is not None:
            self.words.append(words)
        elif what == "struck":
            self.doubts.append(replace(struck_out(self.text_of(element), element.sourceline), clause=clause))
        elif what == "inline":
            self.words.append(" " * (name_of(element) in ("DateText", "docDate", "time")))
            self.inside(element, role, clause)
        elif what == "image":
            doubt = unread_picture(clause=clause or self.schedule)
            self.doubts += [doubt] * bool(doubt.clause and doubt not in self.doubts)
        elif what == "footnote":
            mark = self.marks[element.get("id") or element.get("eId")]
            self.lines.append(Line(self.text_of(element), element.sourceline, role="footnote", mark=mark))
        elif what != "skip":
            self.flush(role, clause)
            self.place = element.sourceline
            self.block(element, what, role, clause)

    def in_line(self, element: _Element, what: What) -> str | None:
        """The characters that an element stands for, if it is one of those that stand for any."""
        if what == "mark":
            target = (element.get("Ref") or element.get("href") or "").lstrip("#")
            return note_mark(self.marks.get(target) or self.text_of(element).strip("()") or element.get("marker", "1"))
        if what == "raised":
            inner = (self.in_line(child, self.dialect(child)) for child in element)
            return next(filter(None, inner), None) or raised(self.text_of(element))
        if what == "character":
            return _CHARACTERS.get(element.get("Name", ""), "\ufffd")
        if what == "fraction":
            return " " + "/".join(map(self.text_of, element))
        return None

    def block(self, element: _Element, what: What, role: Role, clause: str | None) -> None:
        if name_of(element) in ("MadeDate", "ComingIntoForce"):
            self.words.append(self.text_of(element))
        elif role != "text":
            self.inside(element, role, clause)
        elif what == "table":
            self.lines += table_lines(html_rows(element, lambda cell: self.cell(cell, clause)))
        elif not (what == "number" and self.is_used(element)):
            role = what if what in ("front", "signature", "note", "quote", "heading") else role
            if what == "schedule":
                self.open_schedule(element)
            elif what == "part":
                self.lines.append(Line(self.number_of(element) or "PART", self.place, role="heading"))
            elif (
                what == "item"
                and (number := self.number_of(element))
                and (not clause or self.is_in_a_definition(element))
            ):
                self.lines.append(Line(f"({number.strip('()')})", self.place, clause=clause))
            elif what in ("provision", "item") and (number := self.number_of(element)):
                clause = self.open_clause(element, number, clause)
            self.inside(element, role, clause)
        self.flush(role, clause)

    def cell(self, element: _Element, clause: str | None) -> list[Line]:
        start = len(self.lines)
        self.visit(element, "text", clause)
        cell, self.lines[start:] = self.lines[start:], []
        return cell

    def open_schedule(self, element: _Element) -> None:
        number = self.number_of(element)
        found = re.search(r"\d+\w*", number or "")
        self.schedule = element.get("id") or element.get("eId") or "schedule" + (f"-{found[0]}" if found else "")
        self.prefix = f"{self.schedule}-paragraph"
        self.lines.append(Line(number or "SCHEDULE", self.place, role="schedule", clause=self.schedule))

    def inside(self, element: _Element, role: Role, clause: str | None) -> None:
        self.words.append(element.text or "")
        for child in element:
            self.visit(child, role, clause)
            self.words.append(child.tail or "")

    def open_clause(self, element: _Element, number: str, parent: str | None) -> str:
        number = number.strip("().— ")
        stated = element.get("id") or element.get("eId") or ""
        built = f"{parent or self.prefix}-{number}"
        clause = first = stated if re.match("article|regulation|rule|schedule|paragraph|section", stated) else built
        repeat = 1
        while clause in self.ids:
            repeat += 1
            clause = f"{first}n{repeat}"
        self.ids.add(clause)
        self.lines.append(Line("", self.place, role="clause", clause=clause, parent=parent, mark=number))
        return clause

    def number_of(self, element: _Element) -> str | None:
        holder = element.getparent()
        if holder is not None and name_of(holder) == "OrderedList":
            counted = numeral(holder.index(element) + 1, _LISTS.get(holder.get("Type", ""), "decimal"))
            return element.get("NumberOverride") or counted
        for child in element:
            for candidate in child if re.fullmatch(r"h\d", name_of(child)) else [child]:
                if self.dialect(candidate) == "number":
                    return self.text_of(candidate)
        return None

    def is_in_a_definition(self, item: _Element) -> bool:
        """Whether a list stands inside one with no numbers, so that its items cannot be cited."""
        return any(self.dialect(above) == "item" and not self.number_of(above) for above in item.iterancestors())

    def is_used(self, number: _Element) -> bool:
        """Whether a number belongs to a provision or a Schedule, and so is no part of the words."""
        owner = next(above for above in number.iterancestors() if not re.fullmatch(r"h\d", name_of(above)))
        return self.dialect(owner) in ("provision", "schedule", "part", "item")

    def text_of(self, element: _Element) -> str:
        def words(node: _Element) -> str:
            return (node.text or "") + "".join(
                {"skip": "", "inline": "{}"}.get(self.dialect(child), " {} ").format(words(child)) + (child.tail or "")
                for child in node
            )

        return tidy(words(element))
