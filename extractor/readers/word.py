"""Word .docx, with its automatic numbers written out as a reader would see them."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator

from lxml.etree import _Element

from extractor.errors import Unreadable
from extractor.model import Doubt
from extractor.readers import limits
from extractor.readers.lines import Document, Line, struck_out, tidy
from extractor.readers.markup import parse_xml
from extractor.readers.numbering import numeral

_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOLS = {"F0B1": "±", "F0B0": "°", "F0A3": "≤", "F0B3": "≥", "F02D": "-", "F0BE": "—"}
_SYMBOL_FONT = {int(code, 16): character for code, character in _SYMBOLS.items()}
_UNSEEN = ("del", "moveFrom", "Fallback", "pPr", "txbxContent")


def read_word(content: bytes) -> Document:
    """The paragraphs and footnotes of a document, as they stand with every tracked change accepted."""
    document, styles, numbering, footnotes = _parts(content, "document", "styles", "numbering", "footnotes")
    if document is None:
        raise Unreadable("a zip archive or Office file that is not a Word document")
    counter, doubts = _Counter(styles, numbering), list[Doubt]()
    lines: list[Line] = []
    for number, paragraph in enumerate(document.iterfind(".//{*}p"), 1):
        text = "".join(_words(paragraph))
        if (struck := "".join(its for run in paragraph.iter("{*}r") if _is_struck(run) for its in _words(run))).strip():
            doubts.append(struck_out(struck, number))
        if any(_name(above) in _UNSEEN[:3] for above in paragraph.iterancestors()):
            continue
        if text.strip() or paragraph.find("{*}pPr/{*}rPr/{*}del") is None:
            text = counter.label(paragraph) + text
        lines += [Line(row, number) for row in map(tidy, text.split("\n")) if row]
    for note in () if footnotes is None else footnotes.iterfind("{*}footnote"):
        if text := tidy("".join(_words(note))):
            lines.append(Line(text, role="footnote", mark=_attribute(note, "id")))
    message = "The document has tracked changes. It was read as if all were accepted."
    tracked = any(document.find(f".//{{*}}{change}") is not None for change in ("ins", "del"))
    return Document(tuple(lines), (*doubts, *[Doubt(code="tracked-changes", message=message)] * tracked))


def _parts(content: bytes, *names: str) -> list[_Element | None]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            limits.refuse_above(limits.UNPACKED_BYTES, unpacked, "bytes when unpacked")
            paths = [f"word/{name}.xml" for name in names]
            return [parse_xml(archive.read(path)) if path in archive.namelist() else None for path in paths]
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
        raise Unreadable("a corrupt or encrypted Word file") from error


def _name(element: _Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _attribute(element: _Element | None, name: str = "val") -> str | None:
    attributes = [] if element is None else element.items()
    return next((str(value) for key, value in attributes if str(key).endswith("}" + name)), None)


def _setting(element: _Element | None, path: str) -> str | None:
    return None if element is None else _attribute(element.find("{*}" + path.replace("/", "/{*}")))


def _is_struck(run: _Element) -> bool:
    marks = (its for its in run.iterfind("{*}rPr/*") if _name(its) in ("strike", "dstrike", "vanish"))
    return any(_attribute(its) not in ("0", "false", "off") for its in marks)


def _words(element: _Element) -> Iterator[str]:
    for child in element:
        name = _name(child)
        if name == "t":
            raised = _setting(element, "rPr/vertAlign") == "superscript" and re.fullmatch(r"\d+|o", child.text or "")
            yield f"({child.text})" if raised else (child.text or "").translate(_SYMBOL_FONT)
        elif name == "footnoteReference":
            yield f"({_attribute(child, 'id')})"
        elif name == "sym":
            yield _SYMBOLS.get((_attribute(child, "char") or "").upper(), "\ufffd")
        elif name == "f":  # a fraction in an equation
            yield " " + "/".join("".join(_words(part)) for part in child if _name(part) in ("num", "den"))
        elif name not in _UNSEEN and not (name == "r" and _is_struck(child)):
            yield _CHARACTERS.get(name, "")
            yield from _words(child)


class _Counter:
    """Counts paragraphs as Word does: lists that share a definition share its counts, until one restarts."""

    def __init__(self, styles: _Element | None, numbering: _Element | None) -> None:
        def by_id(root: _Element | None, name: str, key: str) -> dict[str | None, _Element]:
            return {} if root is None else {_attribute(e, key): e for e in root.iterfind("{*}" + name)}

        self.styles = by_id(styles, "style", "styleId")
        self.lists = by_id(numbering, "num", "numId")
        self.definitions = by_id(numbering, "abstractNum", "abstractNumId")
        self.counts: dict[str | None, dict[int, int]] = {}
        self.restarted: set[tuple[str | None, int]] = set()

    def label(self, paragraph: _Element) -> str:
        list_id = self._inherited(paragraph, "pPr/numPr/numId")
        if list_id not in self.lists:
            return ""
        definition_id = _setting(self.lists[list_id], "abstractNumId")
        if linked := _setting(self.definitions.get(definition_id), "numStyleLink"):
            definition_id = _setting(
                self.lists.get(_setting(self.styles.get(linked), "pPr/numPr/numId")), "abstractNumId"
            )
        holders = (self.definitions.get(definition_id), self.lists[list_id])
        levels = {_attribute(e, "ilvl"): e for h in holders if h is not None for e in h.iterfind(".//{*}lvl")}
        style = _setting(paragraph, "pPr/pStyle")
        by_style = next((key for key, level in levels.items() if style and _setting(level, "pStyle") == style), "0")
        depth = _whole(self._inherited(paragraph, "pPr/numPr/ilvl") or by_style, 0)

        def start(at: int) -> int:
            return _whole(_setting(levels.get(str(at)), "start"), 1)

        counts = self.counts.setdefault(definition_id, {})
        for override in self.lists[list_id].iterfind("{*}lvlOverride"):
            restart = _setting(override, "startOverride")
            if restart and _attribute(override, "ilvl") == str(depth) and (list_id, depth) not in self.restarted:
                self.restarted.add((list_id, depth))
                counts[depth] = _whole(restart, 1) - 1
        counts[depth] = counts.get(depth, start(depth) - 1) + 1
        for deeper in [at for at in counts if at > depth]:
            del counts[deeper]

        def written(placeholder: re.Match[str]) -> str:
            at = int(placeholder[1]) - 1
            return numeral(counts.setdefault(at, start(at)), _setting(levels.get(str(at)), "numFmt") or "decimal")

        if _setting(levels.get(str(depth)), "numFmt") == "bullet":
            return ""
        return re.sub(r"%(\d)", written, _setting(levels.get(str(depth)), "lvlText") or "") + " "

    def _inherited(self, paragraph: _Element, path: str) -> str | None:
        found, style = _setting(paragraph, path), _setting(paragraph, "pPr/pStyle")
        for _ in range(limits.NESTING):
            if found is not None or style not in self.styles:
                break
            found, style = _setting(self.styles[style], path), _setting(self.styles[style], "basedOn")
        return found


def _whole(text: str | None, default: int) -> int:
    return int(text) if text and text.isdecimal() else default
