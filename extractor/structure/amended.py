"""A revised text's square brackets, and the note marks (F1, F2, ...) that open them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from extractor.readers.lines import Line

_BRACKET = re.compile(r"\[(?:F(?P<digits>\d+)|(?=\d{1,3}[A-Z]{0,2}\.|\(\w{1,4}\) )(?<![^\n]\[)(?P<number>))?|\]")
_AFTER_FIGURE = re.compile(r"[A-Z]{0,2}\.|[.,]\d| ?(?:mm|m|to|metres?|seconds?|minutes?|hours?|degrees)\b")


def without_amendment_marks(lines: Sequence[Line]) -> list[Line]:
    """The lines as if their inserted words had always been there."""
    opened: list[bool] = []  # for each open bracket, whether it is an amendment's
    last = 0

    def unmarked(found: re.Match[str]) -> str:
        nonlocal last
        if found[0] == "]":
            return "" if opened and opened.pop() else "]"
        opened.append(found.lastgroup is not None)
        digits = found["digits"] or ""
        # A mark runs into any figure after it. Marks count up, so "[F11A." with none before it is F1 and then 1A.
        mark = str(last + 1)
        if not (digits.startswith(mark) and _AFTER_FIGURE.match(found.string, found.end())):
            mark = digits
        last = max(last, int(mark or 0))
        return digits.removeprefix(mark) if opened[-1] else "["

    texts = (_BRACKET.sub(unmarked, line.text).strip() for line in lines)
    return [
        its if text == its.text else replace(its, text=text) for its, text in zip(lines, texts, strict=True) if text
    ]
