"""Stage 1: a file becomes lines that know their page and place. The format is told by content."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.errors import Unreadable
from extractor.model import Doubt
from extractor.readers import limits
from extractor.readers.characters import LEVEL, as_printed
from extractor.readers.lines import Document, Line

_IMAGES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"GIF87a", b"GIF89a")
_RAISED_AFTER_FIGURE = re.compile(r"(?<=\d)[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_MARKUP = re.compile(
    r"\s*(?:<\?xml|<!--|<!doctype|<(?:\w+:)?(?:html|head|meta|body|div|p|h\d|article|section|legislation|akomantoso)\b)",
    re.I,
)


def read_document(content: bytes) -> Document:
    """Read a file's bytes in whatever format they are. Each format's libraries load only when it is met."""
    from extractor.readers.text import decode, read_text

    if b"%PDF-" in content[:1024]:
        from extractor.readers.page.pdf import read_pdf

        document = read_pdf(content)
    elif content.startswith(_IMAGES) or (content.startswith(b"BM") and content[6:10] == bytes(4)):
        from extractor.readers.page.scan import read_images

        document = read_images(content)
    elif content.startswith(b"PK\x03\x04"):
        from extractor.readers.word import read_word

        document = read_word(content)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable("an encrypted or pre-2007 Office file; save it as .docx with no password")
    elif content.startswith(b"{\\rtf"):
        raise Unreadable("Rich Text Format is not read; save it as .docx or as plain text")
    elif _MARKUP.match(text := decode(content)):
        from extractor.readers.markup import read_markup

        document = read_markup(text)
    else:
        document = read_text(text)
    if not document.lines:
        raise Unreadable("empty: it holds no text")
    limits.refuse_above(limits.CHARACTERS, sum(len(line.text) for line in document.lines), "characters")
    lines = tuple(map(_as_printed, document.lines))
    return replace(document, lines=lines, doubts=(*document.doubts, *_doubts(lines)))


def _as_printed(line: Line) -> Line:
    text = as_printed(line.text)
    return line if text == line.text else replace(line, text=text, cells=tuple(map(as_printed, line.cells)))


def _doubts(lines: Sequence[Line]) -> Iterator[Doubt]:
    """What is in doubt in any format."""
    noted = {line.mark or line.text[:2].translate(LEVEL).strip("( ") for line in lines if line.role == "footnote"}
    for line in lines:
        raised = {mark.translate(LEVEL) for mark in _RAISED_AFTER_FIGURE.findall(line.text)}
        signs = (
            ("lost-character", "A character was lost from this line.", "\ufffd" in line.text),
            (
                "raised-figure",
                "A raised digit here was taken for a note's mark, but there is no such note.",
                raised - noted,
            ),
        )
        for code, message, shows in signs:
            if shows:
                yield Doubt(code=code, message=message, text=line.text, page=line.page, line=line.number)
