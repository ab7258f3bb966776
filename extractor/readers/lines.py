"""What every reader returns: lines that know their place."""

import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Literal

from extractor.model import Doubt

Role = Literal["text", "heading", "footnote", "quote", "front", "signature", "schedule", "note", "clause"]


@dataclass(frozen=True, slots=True)
class Line:
    """A line of a document. `starts` is true where the layout shows a new paragraph.

    Only markup that states its own structure fills `clause`, `parent` and `mark`.
    """

    text: str
    number: int | None = None
    page: int | None = None
    role: Role = "text"
    starts: bool = True
    clause: str | None = None
    parent: str | None = None
    mark: str | None = None


@dataclass(frozen=True, slots=True)
class Document:
    """A file's lines. It is `marked_up` when they carry the publisher's own clause tree."""

    lines: tuple[Line, ...]
    doubts: tuple[Doubt, ...] = ()
    marked_up: bool = False


_INVISIBLE = re.compile(
    "\x1b\\[[\\d;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b-\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff\ud800-\udfff]|\xad(?!$)"
)
_SPELT_OUT = str.maketrans(
    {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st", "‐": "-", "‑": "-", "\xad": "-"}
    | {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width forms
)


_UNIT = r"(?:mm|m|metres?|millimetres?|seconds?|minutes?|hours?|degrees?|watts?|miles?|yards?|feet)\b"
# Figures that are printed in pieces, and a note's mark that parts a figure from its unit.
_FIGURES = (
    (re.compile(r"(?<=\d)\(o\)"), "°"),
    (re.compile(r"(?<=\d)(?:\((\d)\)|([¹²³]))[/⁄](?=\d)"), lambda it: f" {it[1] or '¹²³'.index(it[2]) + 1}/"),
    (re.compile(r"(?<=\d)-(?=[1-7]/[2348]\b)"), " "),
    (
        re.compile(rf"\b((?:least|than|approximately|about|placed|within|exceed) \d{{1,2}}) (?=\d{{3}} ?{_UNIT})"),
        r"\1,",
    ),
    (re.compile(rf"(?<=\d)(\(\d{{1,2}}\)|[⁰¹²³⁴⁵⁶⁷⁸⁹]+)( {_UNIT})"), r"\2 \1"),
)


def as_printed(line: Line) -> Line:
    """A line with each figure in one piece."""
    text = line.text
    for pattern, replacement in _FIGURES:
        text = pattern.sub(replacement, text)
    return line if text == line.text else replace(line, text=text)


def struck_out(text: str, line: int | None) -> Doubt:
    """The entry for words that are in the file, but that a reader would not take as the Order's."""
    message = "These words are struck out, hidden or repealed, and were not read."
    return Doubt(code="struck-out", message=message, text=tidy(text), line=line)


def tidy(text: str) -> str:
    """One line with single spaces, and with no ligatures or invisible characters."""
    text = _INVISIBLE.sub("", text.rstrip())
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_SPELT_OUT)
    return " ".join(text.split())
