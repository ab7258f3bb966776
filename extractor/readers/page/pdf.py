"""PDF: the text layer where it is sound, and OCR for pictures and for pages where it is absent or poor."""

import io
import logging
import re
from dataclasses import replace

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError

from extractor.errors import Unreadable
from extractor.model import Doubt
from extractor.readers import limits
from extractor.readers.lines import Document, unread_picture
from extractor.readers.page.ink import ink_of
from extractor.readers.page.layout import lay_out
from extractor.readers.page.sheet import Sheet
from extractor.readers.page.sight import Seen, seen

_COMMON = frozenset({"the", "of", "and", "to", "shall", "be", "in", "a", "on", "or", "must", "order", "is", "by"})
_MANGLED = re.compile(r"\ufffd|[a-z][0-9~^|][a-z]|[a-z]{2}[A-Z][a-z]*$|\b(?:tbe|tlie|sha11|shal1|sball)\b")

logging.getLogger("pdfminer").setLevel(logging.ERROR)


def read_pdf(content: bytes) -> Document:
    """Read each page in the best way that it allows."""
    sheets: list[Sheet] = []
    doubts: list[Doubt] = []
    for page, is_poor in _text_layer(content):
        sheet, found = _scanned(content, page) if is_poor else _with_pictures(content, page)
        sheets.append(sheet)
        doubts += found
    return lay_out(sheets, doubts)


def _text_layer(content: bytes) -> list[tuple[Seen, bool]]:
    pages, characters = [], 0
    try:
        with pdfplumber.open(io.BytesIO(content)) as pdf:
            limits.refuse_above(limits.PAGES, len(pdf.pages), "pages")
            for page in pdf.pages:
                ink = ink_of(page, characters)
                characters += len(ink.glyphs)
                shown = seen(ink, page.page_number)
                drawn = not ink.glyphs and bool(ink.pictures or ink.fills)
                pages.append((shown, drawn or _is_poor([word.text for word in shown.sheet.words], shown.pictured)))
    except Unreadable:
        raise
    except Exception as error:  # pdfminer fails in many ways on a damaged file
        if any(isinstance(reason, PDFEncryptionError) for reason in (error, *error.args)):
            raise Unreadable("an encrypted PDF; save a copy with no password") from error
        raise Unreadable("a corrupt or incomplete PDF") from error
    return pages


def _is_poor(words: list[str], pictured: bool) -> bool:
    if len(words) < 40:
        return pictured
    mangled = sum(bool(_MANGLED.search(word)) for word in words) / len(words)
    common = sum(word.lower() in _COMMON for word in words) / len(words)
    readable = sum(word.isalpha() and len(word) > 3 and not set(word).isdisjoint("aeiou") for word in words) / len(
        words
    )
    return common < 0.12 or mangled > 0.01 if pictured else (common < 0.02 and readable < 0.15) or mangled > 0.1


def _scanned(content: bytes, page: Seen) -> tuple[Sheet, list[Doubt]]:
    from extractor.readers.page.scan import read_pdf_page

    return read_pdf_page(content, page.sheet.number)


def _with_pictures(content: bytes, page: Seen) -> tuple[Sheet, list[Doubt]]:
    """A text page, with the words of any picture that was pasted into it."""
    sheet, doubts = page.sheet, list(page.doubts)
    for box in page.pictures:
        from extractor.readers.page.scan import read_pdf_picture

        words, found = read_pdf_picture(content, sheet.number, box) if not page.turned else ((), [])
        sheet = replace(sheet, words=sheet.words + words)
        doubts += found if words else [unread_picture(page=sheet.number)]
    return sheet, doubts
