"""What every reader returns: lines that know their place."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from extractor.model import Doubt

Role = Literal["text", "heading", "footnote", "quote", "front", "signature", "schedule", "note", "clause", "row"]


@dataclass(frozen=True, slots=True)
class Line:
    """A line of a document. `starts` is true where the layout shows a new paragraph.

    Only markup that states its own structure fills `clause`, `parent` and `mark`. A table's row has `cells`.
    """

    text: str
    number: int | None = None
    page: int | None = None
    role: Role = "text"
    starts: bool = True
    clause: str | None = None
    parent: str | None = None
    mark: str | None = None
    cells: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Document:
    """A file's lines. It is `marked_up` when they carry the publisher's own clause tree."""

    lines: tuple[Line, ...]
    doubts: tuple[Doubt, ...] = ()
    marked_up: bool = False


DUTY = re.compile(r"\b(?:shall|must)\b")
MARKER = re.compile(r"\d{1,3}[A-Z]{0,2}(?:\.\d{1,2})*\.?(?:[—–-]?\(\w{1,4}\))?|\(\w{1,4}\)|[a-z][.)]|[-•]")
_INVISIBLE = re.compile(
    "\x1b\\[[\\d;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b-\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff\ud800-\udfff]|\xad(?!$)"
)
_SPELT_OUT = str.maketrans(
    {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st", "‐": "-", "‑": "-", "\xad": "-"}
    | {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width forms
)


def struck_out(text: str, line: int | None = None, page: int | None = None) -> Doubt:
    """The entry for words that are in the file, but that a reader would not take as the Order's."""
    message = "These words are struck out, hidden, covered or repealed, and were not read."
    return Doubt(code="struck-out", message=message, text=tidy(text), line=line, page=page)


def unread_picture(line: int | None = None, page: int | None = None, clause: str | None = None) -> Doubt:
    """The entry for a picture whose words, if it has any, are in no clause."""
    message = "There is a picture here, which was not read."
    return Doubt(code="picture", message=message, line=line, page=page, clause=clause)


def tidy(text: str) -> str:
    """One line with single spaces, and with no ligatures or invisible characters."""
    text = _INVISIBLE.sub("", text.rstrip())
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_SPELT_OUT)
    return " ".join(text.split())
