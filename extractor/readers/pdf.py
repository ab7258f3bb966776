"""PDF: the text layer where it is sound, and OCR for the pages where it is absent or poor."""

import io
import logging
import re
from itertools import pairwise
from statistics import median
from typing import Any

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError
from pdfplumber.page import Page

from extractor.errors import Unreadable
from extractor.model import Doubt
from extractor.readers import limits
from extractor.readers.layout import Placed, lay_out
from extractor.readers.lines import Document, tidy
from extractor.readers.repairs import repair_page

_COMMON = frozenset({"the", "of", "and", "to", "shall", "be", "in", "a", "on", "or", "must", "order", "is", "by"})
_MANGLED = re.compile(r"\(cid:|\ufffd|[a-z][0-9~^|][a-z]|[a-z]{2}[A-Z][a-z]*$|\b(?:tbe|tlie|sha11|shal1|sball)\b")

logging.getLogger("pdfminer").setLevel(logging.ERROR)


def read_pdf(content: bytes) -> Document:
    """Read each page in the best way that it allows."""
    pages, to_scan, doubts = _text_layer(content)
    if to_scan:
        from extractor.readers.scan import read_pdf_pages

        for number, (lines, found) in zip(to_scan, read_pdf_pages(content, to_scan), strict=True):
            pages[number - 1] = lines
            doubts += found
    return Document(lay_out(pages), tuple(doubts))


def _text_layer(content: bytes) -> tuple[list[list[Placed]], list[int], list[Doubt]]:
    pages: list[list[Placed]] = []
    to_scan: list[int] = []
    doubts: list[Doubt] = []
    try:
        with pdfplumber.open(io.BytesIO(content)) as pdf:
            limits.refuse_above(limits.PAGES, len(pdf.pages), "pages")
            for page in pdf.pages:
                lines = _placed_lines(page)
                words = " ".join(line.text for line in lines).split()
                pictured = sum(i["width"] * i["height"] for i in page.images) > 0.3 * page.width * page.height
                if _is_poor(words, pictured) or (not words and (page.images or page.curves)):
                    to_scan.append(page.page_number)
                elif pictured:
                    lines, repairs = repair_page(lines, page.page_number)
                    doubts += repairs
                if page.page_number not in to_scan:
                    doubts += _not_taken_in(page, lines, pictured)
                pages.append(lines)
                page.close()
    except Unreadable:
        raise
    except Exception as error:  # pdfminer fails in many ways on a damaged file
        if any(isinstance(reason, PDFEncryptionError) for reason in (error, *error.args)):
            raise Unreadable("an encrypted PDF; save a copy with no password") from error
        raise Unreadable("a corrupt or incomplete PDF") from error
    return pages, to_scan, doubts


def _not_taken_in(page: Page, lines: list[Placed], pictured: bool) -> list[Doubt]:
    """What a person would see on the page, and its text layer does not give in order."""
    turned = sum(not char["upright"] or char["matrix"][0] < 0 for char in page.chars)
    numbers = [int(found[0]) for line in lines if (found := re.match(r"\d{1,3}(?= |$)", line.text))]
    signs = {
        "Text on this page is turned, and may not have been read.": turned > 40,
        "This page has a picture, which was not read.": not pictured
        and any(image["width"] > 0.4 * page.width for image in page.images),
        "The lines of this page seem to be numbered, and the numbers may have been read as its words.": sum(
            after - before == 1 for before, after in pairwise(numbers)
        )
        > max(8, len(lines) / 2),
    }
    return [Doubt(code="page-layout", message=its, page=page.page_number) for its, shows in signs.items() if shows]


def _is_poor(words: list[str], pictured: bool) -> bool:
    if len(words) < 40:
        return pictured
    mangled = sum(bool(_MANGLED.search(word)) for word in words) / len(words)
    common = sum(word.lower() in _COMMON for word in words) / len(words)
    return common < 0.12 or mangled > 0.01 if pictured else common < 0.02 or mangled > 0.1


def _placed_lines(page: Page) -> list[Placed]:
    rows: list[list[dict[str, Any]]] = []
    for char in sorted((c for c in page.chars if c["upright"]), key=lambda c: -c["bottom"]):
        # Working up the page puts a raised footnote mark on the line that it stands above.
        if rows and rows[-1][0]["bottom"] - char["bottom"] < 0.6 * max(rows[-1][0]["size"], char["size"]):
            rows[-1].append(char)
        else:
            rows.append([char])
    placed = (_place(sorted(row, key=lambda c: c["x0"]), page) for row in reversed(rows))
    return [line for line in placed if line.text]


def _place(row: list[dict[str, Any]], page: Page) -> Placed:
    size = median(char["size"] for char in row)
    base = median(char["bottom"] for char in row)
    text = ""
    before = None
    for char in row:
        if before and char["text"] == before["text"] and char["x0"] - before["x0"] < 0.05 * size:
            continue  # bold made by printing twice
        if before and char["x0"] - before["x1"] > 0.15 * size:
            text += " "
        # A raised digit is a footnote mark, and must not lengthen the figure that it touches.
        raised = char["text"].isdigit() and char["size"] < 0.8 * size and base - char["bottom"] > 0.2 * size
        text += "⁰¹²³⁴⁵⁶⁷⁸⁹"[int(char["text"])] if raised and char["text"] in "0123456789" else char["text"]
        before = char
    left, right = row[0]["x0"] / page.width, row[-1]["x1"] / page.width
    return Placed(tidy(text), left, right, (base - page.bbox[1]) / page.height, size / page.height)
