"""The diagrams of the Traffic Signs Regulations that some words cite, whether or not the rest of them is understood."""

import re
from collections.abc import Iterator

_DIAGRAM = r"\d[\dO]{2,3}(?:\.\d{1,2})?[A-Z]?(?![\w]|\.\d)(?! ?(?:mm|m|metres|millimetres|yards|feet)\b)"
_DIAGRAMS = re.compile(
    rf"\b(?i:diagrams?|diags?\.?)(?: (?i:nos?\.?|numbers?|numbered))? ?({_DIAGRAM}"
    rf"(?:(?: variant| \([^()]{{1,60}}\))?(?:,? (?:and|or|and/or|to|with|&) |, ?|/| )(?:(?i:nos?\.) ?)?{_DIAGRAM})*)"
)


def diagrams_in(text: str) -> Iterator[tuple[str, int]]:
    """Each diagram number that the text cites, and where. A letter O among its digits is a nought."""
    for cited in _DIAGRAMS.finditer(text):
        listed = re.sub(r"\([^()]*\)", lambda aside: " " * len(aside[0]), cited[1])
        yield from (
            (found[0][:4].replace("O", "0") + found[0][4:], cited.start(1) + found.start())
            for found in re.finditer(_DIAGRAM, listed)
        )
