"""Unnumbered lines after a clause: its own continuation, its parent's closing words, or the next clause's heading."""

import re
from collections.abc import Sequence
from itertools import takewhile

from extractor.readers.lines import DUTY, Line
from extractor.structure.phrases import FULL_STOP, OPERATIVE, PART, STAGE

_LONGEST_HEADING = 20
_SENTENCE = re.compile(r"\b(?:is|are|was|has|have|does|do|can|cannot|applies|apply|need)\b")
_TOPIC = re.compile(r"(?:[A-Z]\.|PART|Part|Articles?|Stage(?= \d)) ")


def trailing_strays(lines: Sequence[Line]) -> list[Line]:
    """The lines at the end that are no part of the clause: a heading, a signatory's name, a website's menu."""
    first = len(lines)
    for index in range(len(lines) - 1, 0, -1):
        line, above = lines[index], lines[index - 1]
        if line.cells or (OPERATIVE.search(line.text) and not _is_heading([line], strict=True)):
            break
        if line.text[0].islower() and line.role != "heading":
            continue
        end = next(
            (later for later in range(index + 1, min(len(lines), index + 6)) if lines[later].starts),
            min(len(lines), index + 6),
        )
        ended = (above.cells or FULL_STOP.search(above.text)) and not re.search(r"\b(?:No|c|etc|[A-Z])\.$", above.text)
        if line.role == "heading" or (ended and _is_heading(lines[index:end], strict=not line.starts)):
            first = index
    return list(lines[first:])


def _is_heading(lines: Sequence[Line], strict: bool) -> bool:
    text = " ".join(line.text for line in lines)
    words = len(text.split())
    if _TOPIC.match(text) or text.isupper():
        return not re.search(r"\b(?:shall|must|may)\b", text)
    if OPERATIVE.search(text.replace("Means of", "")) or text[0] in "“\"‘'":
        return False
    if text.endswith((".", ";", ":", ",", "—", ".)")):
        return (
            not strict
            and words < 7
            and text.endswith(".")
            and text[0].isupper()
            and not _SENTENCE.search(text)
            and not re.search(r"\d|^(?:The|An?|Both|All|No|It) ", text)
        )
    return words <= _LONGEST_HEADING


def heading_of(strays: Sequence[Line]) -> str | None:
    """The heading that stands last above a clause."""
    first = max((index for index, line in enumerate(strays) if line.starts), default=0)
    last = strays[first:]
    return " ".join(line.text for line in last).rstrip(".") if last and _is_heading(last, strict=False) else None


def part_of(strays: Sequence[Line], above: str | None) -> str | None:
    """The heading of the Part or stage that is open after some lines. A stage may stand inside the Part `above`."""
    for at in reversed(range(len(strays))):
        if PART.match(strays[at].text) or STAGE.match(strays[at].text):
            titles = takewhile(
                lambda its: not re.match(r"[A-Z]\. ", its.text) and not DUTY.search(its.text), strays[at:]
            )
            outer = part_of(strays[:at], above) if STAGE.match(strays[at].text) else None
            return " ".join([STAGE.split(outer or "")[0], *(line.text for line in titles)]).strip().rstrip(".")
    return above


def closing_words(lines: Sequence[Line], awaited: bool) -> list[Line]:
    """The lines after a list's last item that go back to its lead-in. They are `awaited` if that had no verb."""
    for index in range(1, len(lines)):
        line, above = lines[index], lines[index - 1]
        if line.cells:
            break
        if line.text[0].islower() and above.text.endswith((",", ";", "—")):
            if line.starts or (awaited and re.match(r"(?:shall|must|is|are|do|does|then)\b", line.text)):
                return list(lines[index:])
        elif line.starts and line.text[0] not in "“\"‘'" and FULL_STOP.search(above.text):
            return list(lines[index:])
    return []
