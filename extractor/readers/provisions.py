"""The publisher's nested markup (CLML, Akoma Ntoso and HTML5), which states its own clause tree.

A dialect says only what each element is. One walk turns any of them into lines.
"""

import re
from collections.abc import Callable
from typing import Literal

from lxml.etree import _Element

from extractor.model import Doubt
from extractor.readers.lines import Document, Line, Role, struck_out, tidy

What = Literal[
    "skip", "inline", "block", "image", "mark", "number", "heading", "quote", "provision", "schedule", "part",
    "front", "signature", "note", "footnote",
]  # fmt: skip
Dialect = Callable[[_Element], What]


def _table(**names: str) -> dict[str, What]:
    return {name: what for what, listed in names.items() for name in listed.split()}  # type: ignore[misc]


_CLML = _table(
    skip="Metadata Contents Commentaries Resources Versions CommentaryRef Reference MarginNotes",
    inline="Citation CitationSubRef Abbreviation Acronym Emphasis Strong Term InlineAmendment Addition Substitution "
    "Repeal SmallCaps Superior Inferior Underline Uppercase Span InternalLink ExternalLink Character Definition "
    "DateText Proviso",
    image="Image",
    mark="FootnoteRef",
    number="Pnumber Number",
    heading="Title TitleBlock",
    quote="BlockAmendment BlockExtract",
    provision="P1 P2 P3 P4 P5 P6 P7",
    schedule="Schedule",
    part="Part",
    front="SecondaryPrelims",
    signature="SignedSection",
    note="ExplanatoryNotes EarlierOrders",
    footnote="Footnote",
)
_AKOMA_NTOSO = _table(
    skip="identification classification lifecycle references proprietary analysis temporalData coverPage toc "
    "authorialNote meta head script style marker",
    inline="a abbr b cite concept date def del docDate docNumber docTitle em i inline ins mod quotedText ref rref "
    "shortTitle span strong sub sup term time u",
    image="img",
    mark="noteRef fnRef",
    number="num",
    heading="heading subheading",
    quote="quotedStructure blockquote",
    provision="article regulation rule section subsection paragraph subparagraph clause subclause level point",
    schedule="schedule",
    part="part",
    front="preface preamble",
    signature="signatures",
    note="conclusions",
    footnote="note footnote",
)


def _name(element: _Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def clml(element: _Element) -> What:
    """What an element of the Crown Legislation Markup Language is."""
    return _CLML.get(_name(element), "block")


def akoma_ntoso(element: _Element) -> What:
    """What an element of Akoma Ntoso is."""
    name = _name(element)
    if name == "meta" or (name == "authorialNote" and element.get("class") == "footnote"):
        return "block" if name == "meta" else "footnote"
    return _AKOMA_NTOSO.get(element.get("name", "") if name == "hcontainer" else name, "block")


def html5(element: _Element) -> What:
    """What an element of the publisher's HTML5 is. Its classes are the names of Akoma Ntoso."""
    classes = element.get("class", "").split()
    if "footnote" in classes:
        return "footnote"
    if element.tag == "blockquote":
        return "quote"
    for name in classes:
        if name in _AKOMA_NTOSO and not (name in ("regulation", "rule") and element.tag == "article"):
            return _AKOMA_NTOSO[name]
    return "block" if element.tag in ("section", "article") else _AKOMA_NTOSO.get(_name(element), "block")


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
        if _name(element) in ("Repeal", "del"):
            self.doubts.append(struck_out(self.text_of(element), element.sourceline))
        elif _name(element) in ("Superior", "sup") and not len(element) and re.fullmatch(r"\d+|o", element.text or ""):
            self.words.append(f"({element.text})")
        elif _name(element) == "Character" and element.get("Name") == "Minus":
            self.words.append("-")
        elif what == "inline":
            spaced = _name(element) in ("DateText", "docDate", "time", "Character")
            self.words.append(" " if spaced else "")
            self.inside(element, role, clause)
        elif what == "mark":
            target = (element.get("Ref") or element.get("href") or "").lstrip("#")
            self.words.append(f"({self.marks.get(target) or self.text_of(element) or element.get('marker', '1')})")
        elif what == "image":
            self.note_image(clause)
        elif what == "footnote":
            mark = self.marks[element.get("id") or element.get("eId")]
            self.lines.append(Line(self.text_of(element), element.sourceline, role="footnote", mark=mark))
        elif what != "skip":
            self.block(element, what, role, clause)

    def block(self, element: _Element, what: What, role: Role, clause: str | None) -> None:
        self.flush(role, clause)
        self.place = element.sourceline
        number = self.number_of(element) if what in ("provision", "schedule", "part") and role == "text" else None
        if what in ("front", "signature", "note", "quote") and role == "text":
            role = what
        elif what == "heading" and role == "text":
            role = "heading"
        elif what == "schedule" and role == "text":
            found = re.search(r"\d+\w*", number or "")
            self.schedule = element.get("id") or element.get("eId") or "schedule" + (f"-{found[0]}" if found else "")
            self.prefix = f"{self.schedule}-paragraph"
            self.lines.append(Line(number or "SCHEDULE", self.place, role="schedule", clause=self.schedule))
        elif what == "provision" and number:
            clause = self.open_clause(element, number, clause)
        elif what == "number" and role == "text" and self.is_used(element):
            return
        if _name(element) in ("MadeDate", "ComingIntoForce"):
            self.words.append(self.text_of(element))
        else:
            self.inside(element, role, clause)
        self.flush(role, clause)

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
        for child in element:
            for candidate in child if re.fullmatch(r"h\d", _name(child)) else [child]:
                if self.dialect(candidate) == "number":
                    return self.text_of(candidate)
        return None

    def is_used(self, number: _Element) -> bool:
        """Whether a number belongs to a provision or a Schedule, and so is no part of the words."""
        owner = next(above for above in number.iterancestors() if not re.fullmatch(r"h\d", _name(above)))
        return self.dialect(owner) in ("provision", "schedule", "part")

    def text_of(self, element: _Element) -> str:
        def words(node: _Element) -> str:
            return (node.text or "") + "".join(
                {"skip": "", "inline": "{}"}.get(self.dialect(child), " {} ").format(words(child)) + (child.tail or "")
                for child in node
            )

        return tidy(words(element))

    def note_image(self, clause: str | None) -> None:
        doubt = Doubt(
            code="picture", message="There is a picture here, which was not read.", clause=clause or self.schedule
        )
        if doubt.clause and doubt not in self.doubts:
            self.doubts.append(doubt)
