"""Word .docx as a reader would see it, with every tracked change accepted."""

from collections.abc import Iterator
from string import hexdigits

from lxml.etree import _Element

from extractor.model import Doubt
from extractor.readers.cells import Cell, span, table_lines
from extractor.readers.characters import in_symbol_font, note_mark, raised
from extractor.readers.dialects import name_of
from extractor.readers.lines import DUTY, Document, Line, struck_out, tidy
from extractor.readers.word.counting import Counter
from extractor.readers.word.parts import Parts, attribute, child, is_on, setting

_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "rad": "√"}
_GONE = ("del", "moveFrom", "Fallback")
_NO_WORDS = (*_GONE, "pPr", "rPr", "txbxContent")
_UNTINTED = (None, "auto", "FFFFFF")


def read_word(content: bytes) -> Document:
    """The paragraphs, tables, pictures and notes of a document."""
    parts = Parts(content)
    reader = _Reader(parts)
    lines = list(reader.blocks(parts.document))
    for kind in ("footnote", "endnote"):
        for number, note in parts.by_id(f"{kind}s", kind, "id").items():
            if text := tidy("".join(reader.words(note))).removeprefix("()").strip():
                lines.append(Line(text, role="footnote", mark=_mark(kind, number)))
    message = "The document has tracked changes. It was read as if all were accepted."
    tracked = any(parts.document.find(f".//{{*}}{change}") is not None for change in ("ins", "del", "moveFrom"))
    return Document(tuple(lines), (*reader.doubts, *[Doubt(code="tracked-changes", message=message)] * tracked))


def _mark(kind: str, number: str | None) -> str:
    """Endnotes are counted apart from footnotes, so their marks are kept apart too."""
    return str(number) if kind == "footnote" else f"0{number}"


class _Reader:
    def __init__(self, parts: Parts) -> None:
        self.parts, self.counter = parts, Counter(parts)
        self.doubts: list[Doubt] = []
        self._number = 0
        self._in_clauses = False

    def blocks(self, holder: _Element) -> Iterator[Line]:
        for element in holder:
            if name_of(element) == "p":
                yield from self._paragraph(element)
            elif name_of(element) == "tbl":
                yield from table_lines(self._rows(element))
            elif name_of(element) not in _GONE:
                yield from self.blocks(element)

    def _rows(self, table: _Element) -> list[list[Cell]]:
        rows: list[list[Cell]] = []
        for element in table.iter("{*}tr"):
            if next(element.iterancestors("{*}tbl")) is not table or child(element, "trPr/del") is not None:
                continue
            row: list[Cell] = []
            for cell in (its for its in element.iter("{*}tc") if next(its.iterancestors("{*}tr")) is element):
                merged = child(cell, "tcPr/vMerge") is not None and setting(cell, "tcPr/vMerge") != "restart"
                above = rows[-1][len(row)] if merged and rows and len(row) < len(rows[-1]) else []
                row += [list(self.blocks(cell)) or above] * span(setting(cell, "tcPr/gridSpan"))
            rows.append(row)
        return rows

    def _paragraph(self, paragraph: _Element) -> Iterator[Line]:
        self._number += 1
        runs = [run for run in paragraph.iter("{*}r") if run.find("{*}t") is not None]
        unseen = [run for run in runs if self._is_unseen(run)]
        if (struck := "".join(its.text or "" for run in unseen for its in run.iterfind("{*}t"))).strip():
            self.doubts.append(struck_out(struck, self._number))
        # A paragraph that was deleted or moved away has no number. One that is struck through keeps its own.
        gone = any(child(paragraph, f"pPr/rPr/{name}") is not None for name in (*_GONE, "vanish"))
        shown = any(run not in unseen and next(run.iterancestors("{*}moveFrom"), None) is None for run in runs)
        label = self.counter.label(paragraph) if shown or not gone else ""
        text = label + "".join(self.words(paragraph))
        self._in_clauses |= bool(DUTY.search(text))
        yield from (Line(row, self._number) for row in map(tidy, text.split("\n")) if row)
        for inner in paragraph.iter("{*}txbxContent", "{*}blip", "{*}imagedata"):
            if not any(name_of(above) in _GONE for above in inner.iterancestors()):
                yield from self.blocks(inner) if name_of(inner) == "txbxContent" else self._picture(inner)

    def _picture(self, picture: _Element) -> tuple[Line, ...]:
        """A picture with no words, above the first duty, is a crest and is not listed."""
        from extractor.readers.page.scan import read_pasted

        read = read_pasted(
            self.parts.member(attribute(picture, "embed") or attribute(picture, "id") or ""), self._number
        )
        self.doubts += read.doubts if read.lines or self._in_clauses else ()
        return read.lines

    def _is_unseen(self, run: _Element) -> bool:
        if any(is_on(self.parts.of_run(run, name)) for name in ("strike", "dstrike", "vanish")):
            return True
        if (attribute(self.parts.of_run(run, "color")) or "").upper() != "FFFFFF":
            return False
        behind = [self.parts.of_run(run, "shd"), *(child(its, "*/shd") for its in run.iterancestors())]
        in_table = next(run.iterancestors("{*}tbl"), None) is not None  # whose style may tint its heading row
        tinted = any(attribute(its, "fill") not in _UNTINTED for its in behind)
        return not (tinted or in_table or self.parts.of_run(run, "highlight") is not None)

    def words(self, element: _Element) -> Iterator[str]:
        for inner in element:
            name = name_of(inner)
            if (text := self._characters(inner, name, element)) is not None:
                yield text
            elif name not in _NO_WORDS and not (name == "r" and self._is_unseen(inner)):
                yield _CHARACTERS.get(name, "")
                yield from self.words(inner)

    def _characters(self, element: _Element, name: str, run: _Element) -> str | None:
        """The characters that an element stands for, if it is one of those that stand for any."""
        instruction = element.text if name == "instrText" else attribute(element, "instr")
        if name == "t":
            return self._as_set(element.text or "", run)
        if name in ("footnoteReference", "endnoteReference"):
            return note_mark(_mark(name.removesuffix("Reference"), attribute(element, "id")))
        if name == "sym":
            is_symbol = attribute(element, "font") in (None, "Symbol")
            code = (attribute(element, "char") or "")[-4:]
            return (
                in_symbol_font(chr(int(code, 16))) if is_symbol and code and set(code) <= set(hexdigits) else "\ufffd"
            )
        if name == "f":  # in an equation
            return " " + "/".join("".join(self.words(part)) for part in element if name_of(part) in ("num", "den"))
        if name == "sup":
            return raised("".join(self.words(element)).replace("∘", "o"))
        return self.counter.field(instruction) if instruction and "LISTNUM" in instruction else None

    def _as_set(self, text: str, run: _Element) -> str:
        if attribute(self.parts.of_run(run, "rFonts"), "ascii") == "Symbol":
            text = in_symbol_font(text)
        lifted = attribute(self.parts.of_run(run, "position")) or ""
        is_raised = attribute(self.parts.of_run(run, "vertAlign")) == "superscript"
        return raised(text) if is_raised or (lifted.isdecimal() and int(lifted) > 3) else text
