"""Plain text and Markdown, as people save them."""

import html
import re
from contextlib import suppress

from extractor.errors import Unreadable
from extractor.files import encoding_of
from extractor.readers import limits
from extractor.readers.cells import row_line
from extractor.readers.characters import note_mark, raised
from extractor.readers.lines import Document, Line, Role, struck_out, tidy
from extractor.readers.typed_tables import typed_tables

_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_TWICE_ENCODED = re.compile("â€.|[ÂÃ][\x81-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]")
_BREAK = re.compile("\r\r\n|\r\n|[\n\r\x0b\x85\u2028\u2029]")
_RULE = re.compile(r"(?:[-_*=|:─━—] ?){3,}")
_HEADING = re.compile(r"#{1,6} ")
_FOOTNOTE = re.compile(r"<sup>|\[\^\w+\]:")
# A bullet is dropped only before a word or a clause's number: the dash of a wrapped "4 - 6 seconds" must stay.
_BULLET = re.compile(r"^(?:> ?)*(?:[-*+•] (?=[(\"'“‘*]|[^\W\d]|\d+\.(?!\d)))?")
_STRUCK = re.compile(r"(?:~~|<(?:s|del|strike)>)([^~<]+)(?:~~|</(?:s|del|strike)>)")
_MARKDOWN = (
    (re.compile(r"^(?:<sup>\(?(\w{1,2})\)?</sup>|\[\^(\w+)\]:)"), r"(\1\2)"),
    (re.compile(r"<sup>([^<]{1,4})</sup>"), lambda mark: raised(mark[1])),
    (re.compile(r"\[\^(\w+)\]"), lambda mark: note_mark(mark[1])),
    (re.compile(r"</?(?:sup|sub|b|i|u|em|strong)>"), ""),
    (re.compile(r"\[([^\[\]]{0,200})\]\((?:#|https?:|/)[^() ]{0,500}\)"), r"\1"),
    (re.compile(r"\\([.()\[\]*_#-])"), r"\1"),
    (re.compile(r"\*{1,3}(?=[^\s*])|(?<=[^\s*])\*{1,3}|(?<!\w)_{1,2}(?=[^\W_])|(?<=[^\s_])_{1,2}(?!\w)"), ""),
    (re.compile(r"&#?\w{2,8};"), lambda entity: html.unescape(entity[0])),
)


def decode(content: bytes) -> str:
    """Text from bytes in any encoding that Windows or the web gives."""
    text = content.decode(encoding_of(content), errors="replace")
    if len(_CONTROL.findall(text[:4000].rstrip("\x00"))) > 0.02 * min(len(text), 4000):
        raise Unreadable("not text, PDF, an image, XML, HTML or Word; it may be corrupt")
    return _TWICE_ENCODED.sub(_decode_again, text)


def _decode_again(garbled: re.Match[str]) -> str:
    """Undo UTF-8 that was once opened as Windows-1252, which turns a dash into "â€”"."""
    with suppress(UnicodeError):
        return b"".join(c.encode("cp1252", "ignore") or c.encode("latin-1") for c in garbled[0]).decode()
    return garbled[0]


def read_text(text: str) -> Document:
    """Lines of text, each marked as starting a paragraph or as the wrapped rest of one."""
    limits.refuse_above(limits.CHARACTERS, len(text), "characters")
    rows = _BREAK.split(text)
    lengths = sorted(len(row.rstrip()) for row in rows if row.strip())
    width = lengths[int(len(lengths) * 0.9)] if lengths else 0
    lines: list[Line] = []
    struck = [struck_out(its, number) for number, row in enumerate(rows, 1) for its in _STRUCK.findall(row)]
    rows = [_STRUCK.sub("", row) for row in rows]
    tables = typed_tables(rows)
    before = 0
    for number, row in enumerate(rows, 1):
        words = tidy(row.replace("|", " ") if row.lstrip().startswith("|") else row)
        if number in tables:
            cells = [_without_markdown(cell) for cell in tables[number]]
            lines += [row_line(cells, Line("", number))] * any(cells)
        if not words or _RULE.fullmatch(words) or number in tables:
            before = 0
            continue
        # A line was wrapped if the next word would not have fitted on it.
        starts = not before or width > 200 or before + len(words.partition(" ")[0]) + 1 < width * 0.85
        before = len(row.rstrip())
        role: Role = "heading" if _HEADING.match(words) else "footnote" if _FOOTNOTE.match(words) else "text"
        if words := _without_markdown(words):
            lines.append(Line(words, number, role=role, starts=starts or role != "text"))
    return Document(tuple(lines), tuple(struck))


def _without_markdown(words: str) -> str:
    words = _BULLET.sub("", words.lstrip("# ") if _HEADING.match(words) else words)
    if re.search(r"[<\[\\*_&]", words):
        for pattern, replacement in _MARKDOWN:
            words = pattern.sub(replacement, words)
    return tidy(words)
