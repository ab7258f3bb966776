"""Misreadings by OCR that the context leaves in no doubt. Each repair is listed for review."""

import re
from collections.abc import Callable

from extractor.model import Doubt

_UNIT = r"(?:mm|millimetres?|metres?|seconds?|minutes?|degrees|watts?|miles|hours)\b"
_DIGITS = str.maketrans("OoSlI|[", "0051111")
_MISSPELT = {
    "tbe": "the",
    "tlie": "the",
    "sball": "shall",
    "sha11": "shall",
    "shal1": "shall",
    "shail": "shall",
    "cach": "each",
}

_REPAIRS: tuple[tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]], ...] = (
    (re.compile(r"\b[JI1]ess(?= than|$)"), "less"),
    (re.compile(rf"\b(?:{'|'.join(_MISSPELT)})\b"), lambda m: _MISSPELT[m[0]]),
    (re.compile(r"(?<=\d)( ?)(?:rnm|mrn|rnrn)\b"), r"\1mm"),
    # Only these letters stand for one digit each, and only a figure can stand before a unit.
    (
        re.compile(rf"(?<![\w|.])(?!\d+(?:\.\d+)? ?[a-z]{{2}})(?![Ss]o )[\dOSlI|][\dOoSlI|.]{{0,5}}(?= ?{_UNIT})"),
        lambda m: m[0].translate(_DIGITS),
    ),
    (re.compile(r"(?<=[Dd]iagram )(?=\S*\d)[\dOSlI|\[]{3,4}\b"), lambda m: m[0].translate(_DIGITS)),
    (re.compile(r"\b(Schedules?|SCHEDULE|[Pp]aragraphs?|Class) [|l\]](?!\w)"), r"\1 1"),
    (re.compile(r"^\((?:@|a@|@a)\)"), "(a)"),
    (re.compile(r"^\((?:¢|c¢|©)\)"), "(c)"),
    (re.compile(r"^[lI|]\.(?=[—-]\(| [A-Z][a-z]* [a-z])"), "1."),
    (re.compile(r"^(?:S|5S|S5)\.(?= [A-Z][a-z]* [a-z])"), "5."),
    (re.compile(r" ?(?:-+—|—-+|--+)"), "—"),
    (re.compile(r"(?<=[—-])\([lI|]\)(?= This)"), "(1)"),
    (re.compile(r"^(\d{1,2}),(?= [A-Z][a-z]* [a-z])"), r"\1."),
    (re.compile(r"(?<=\d{4}) ?¢\."), " c."),
    (re.compile(r"\b(the|of|and|to|be|on|shall)\.(?=[a-z]{2})"), r"\1 "),
    (re.compile(r"^['‘_.](?=[a-z]+ (?!.*['’]))"), ""),
)


def by_ocr(page: int | None) -> Doubt:
    """The note that goes with all that OCR read."""
    message = "These words were read from a picture by OCR. Check their figures against the page."
    return Doubt(code="ocr-page", level="note", message=message, page=page)


def repaired(read: str, page: int) -> tuple[str, list[Doubt]]:
    """A line with its sure misreadings put right, and a record of each."""
    text, doubts = read, []
    for pattern, replacement in _REPAIRS:
        for found in pattern.finditer(text):
            now = found.expand(replacement) if isinstance(replacement, str) else replacement(found)
            if now != found[0]:
                message = f"OCR gave “{found[0]}”, which was " + (f"read as “{now}”." if now else "dropped.")
                doubts.append(Doubt(code="ocr-repair", message=message, text=read, page=page))
        text = pattern.sub(replacement, text)
    return text, doubts
