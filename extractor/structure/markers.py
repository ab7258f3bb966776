"""The number or letter that opens a clause, and its place in a sequence."""

import re
from dataclasses import dataclass

_TOP = re.compile(
    r"(?:(?:Article|ARTICLE) (?=\d+\.[ —]))?(?P<number>\d{1,3})(?P<suffix>[A-Z]{1,2}(?=\.)"
    r"|(?:\.\d{1,2})+[A-Z]{0,2}(?=\.? [A-Z“\"]|\.?$))?"
    r"(?:(?P<stop> ?\.(?!\d+(?![\d-]* ?(?:to|seconds)))|\)(?= ))\s*[—–―−-]{0,2}\s*"
    r"|\s*[—–―−-]{0,2}\s*(?=\( ?1 ?\))|\s+(?=[A-Z“\"])|(?=[A-Z][a-z ])|$)"
)
_SUB = re.compile(
    r"[—–-]? ?\( ?(\d{1,2}[A-Z]?|z?[a-z]{1,2}|[ivx]{1,6}[a-h]?|[A-Z]) ?\)\s*"
    r"|([a-z]|[ivx]{1,4})[.)] (?![\d(])|\d+\.([a-z])(?: |$)"
)
_CITES = (
    r"\b(?:(?:sub-? ?)?para(?:graph)?s?\.?|articles?|(?:sub)?sections?|schedules?|regulations?|diagrams?|class|chapter"
    r"|parts?|items?|steps?|heads?|No\.|c\.)"
)
_CITED = r"(?:\d+[\w.]*?(?: ?\(\w+\))*|(?:\( ?\w+ ?\))+)"
_OPEN_CITATION = re.compile(rf"{_CITES}(?: {_CITED}(?:,| and| or| to))*$", re.I)


@dataclass(frozen=True, slots=True)
class Marker:
    """A clause's number as written, and the words after it."""

    label: str
    rest: str
    number: int = 0
    punctuated: bool = True


def top_marker(text: str) -> Marker | None:
    """The "12." of an article or paragraph."""
    found = _TOP.match(text)
    if not found:
        return None
    rest = text[found.end() :]
    label = found["number"] + (found["suffix"] or "")
    return Marker(label, rest, int(found["number"]), bool(found["stop"]) or rest.startswith("(") or "." in label)


def sub_marker(text: str) -> Marker | None:
    """The "(2)", "(c)" or "(iv)" of a sub-paragraph."""
    found = _SUB.match(text)
    return Marker(found[1] or found[2] or found[3], text[found.end() :], punctuated=bool(found[1])) if found else None


def ends_in_citation(text: str) -> bool:
    """Whether the next line's number belongs to these words, as after "mentioned in paragraphs (a) and"."""
    return not text.endswith((";", ":", "—")) and bool(_OPEN_CITATION.search(text[-80:]))
