"""Tells footnotes from the items of a list, where neither markup nor small type does."""

import re
from collections.abc import Iterator, Sequence

from extractor.model import Doubt, Footnote
from extractor.readers.characters import LEVEL
from extractor.readers.lines import DUTY, Line
from extractor.structure.phrases import CLOSED, EXPLANATORY, NUMBER_LINE, SIGNATURE

_FOOTNOTE_MARK = re.compile(
    r"\( ?([a-z]|\d{1,2}) ?\) ?|\[(\d{1,2})\] ?|([¹²³⁴⁵⁶⁷⁸⁹*†‡]+) ?|(\d{1,2})\.? (?=\d{4} |S\.)"
)
_SOURCE = (
    r"\b(?:1[6-9]|20)\d\d,? ?\(?c\.? ?[\dlxvi]|\bS\.? ?[RIl1]\.? ?(?:& ?O|No|\(N|\d{4})"
    r"|\b\d+ (?:& \d+ )?(?:Vict|Geo|Edw|Eliz)\b"
    r"|\bNo\. \d+ of \d{4}"
)
_OPENS_WITH_SOURCE = re.compile(rf"(?:{_SOURCE}|See\b|Formerly\b|The functions of\b)")
_HOLDS_SOURCE = re.compile(_SOURCE)
_REQUIRES = re.compile(
    rf"{DUTY.pattern}|\b(?:should|may not|(?:is|are) (?:not )?(?:required )?to)\b|\d ?(?:mm|metres?|seconds?)\b"
)
_OPENS_CLAUSE = re.compile(r"\d{1,3}\.(?:$|[—–(-]| [A-Z“\"(])|\( ?\w{1,4} ?\) ?(?![\d(.,;]|and\b|as\b|Art|Sch|$)")


def duties_in(footnotes: Sequence[Footnote]) -> Iterator[Doubt]:
    """An entry for each footnote that seems to require something."""
    message = "This footnote seems to hold a duty, which is in no requirement."
    for note in footnotes:
        if _REQUIRES.search(note.text):
            yield Doubt(code="duty-in-footnote", message=message, text=note.text, page=note.page, line=note.line)


def without_footnotes(lines: list[Line]) -> tuple[list[Line], list[Footnote]]:
    """The lines that are no footnote, and the footnotes."""
    body: list[Line] = []
    footnotes: list[Footnote] = []
    index = 0
    after_footnote = False
    while index < len(lines):
        line = lines[index]
        mark = _FOOTNOTE_MARK.match(line.text) or (
            re.match(r"(\d{1,2}) ", line.text) if line.role == "footnote" and not line.mark else None
        )
        if line.role == "footnote" or (line.role == "text" and (mark or line.starts)):
            bare = (
                mark and mark.end() == len(line.text) and index + 1 < len(lines)
            )  # the website sets it on a line alone
            end = _end_of_footnote(lines, index + bool(bare))
            text = " ".join(part.text for part in lines[index:end])
            words = text[mark.end() :] if mark else text
            before = body[-1].text if body else ""
            if (
                line.role == "footnote"
                or _is_footnote(line, mark, words, before, after_footnote)
                or (mark and _interrupts(before, words, lines[end : end + 1]))
            ):
                found = line.mark or (next(filter(None, mark.groups())).translate(LEVEL) if mark else None)
                footnotes.append(Footnote(mark=found, text=words, page=line.page, line=line.number))
                index, after_footnote = end, True
                continue
        body.append(line)
        index, after_footnote = index + 1, False
    return body, footnotes


def _end_of_footnote(lines: list[Line], start: int) -> int:
    end = start + 1
    while end < min(len(lines), start + 30) and not lines[end].starts:
        text = lines[end].text
        if lines[end].role != "footnote":
            if lines[end].page != lines[start].page:
                break
            mark = _FOOTNOTE_MARK.match(text)
            resumes = DUTY.search(text) or _OPENS_CLAUSE.match(text) or EXPLANATORY.match(text) or SIGNATURE.match(text)
            if resumes or text.startswith("SCHEDULE") or (mark and _OPENS_WITH_SOURCE.match(text, mark.end())):
                break
        end += 1
    return end


def _interrupts(before: str, words: str, after: Sequence[Line]) -> bool:
    """Whether the words stand in the middle of another sentence, as a footnote does at the foot of a page."""
    resumes = any(line.starts and line.text[0].islower() for line in after)
    return (
        resumes
        and before[-1:].islower()
        and not CLOSED.search(before)
        and words[:1].isupper()
        and not DUTY.search(words)
    )


def _is_footnote(line: Line, mark: re.Match[str] | None, words: str, before: str, after_footnote: bool) -> bool:
    """Whether a line that may open "(a)" is a footnote, and not an item of the list that it interrupts."""
    if DUTY.search(words) or NUMBER_LINE.fullmatch(words if mark is None else ""):
        return False
    if mark is None:
        return bool(_HOLDS_SOURCE.match(words)) and bool(CLOSED.search(before) or after_footnote)
    if not (line.starts or after_footnote or CLOSED.search(before) or _HOLDS_SOURCE.match(words)):
        return False  # a footnote's mark, wrapped to the start of a line
    if _OPENS_WITH_SOURCE.match(words):
        return not re.search(r"revoked\W*$", before) or after_footnote or len(words) < 25
    return _reads_as_a_note(words, after_footnote)


def _reads_as_a_note(words: str, after_footnote: bool) -> bool:
    names_an_item = re.match(
        r"(?:[Tt]he )?[A-Z][^.]*(?:Order|Act|Regulations)\b|[a-z“\"‘]|Sections? \d+.{0,20} of |In ", words
    )
    transferred = re.search(r"\b(?:transferred|was|were|renamed|amended by|substituted by|inserted by)\b", words)
    if re.search(r"\b(?:is|are) (?:hereby )?(?:revoked|amended)|\bmeans\b", words):
        return False
    if _HOLDS_SOURCE.search(words):
        return bool(transferred) or not names_an_item or (after_footnote and words[0].isupper())
    return after_footnote and words[:1].isupper() and bool(transferred or re.match(r"Now\b|As\b", words))
