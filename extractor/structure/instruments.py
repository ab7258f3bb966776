"""Where one instrument ends and the next begins, in a file or on a page that holds several."""

import re
from collections.abc import Sequence

from extractor.readers.lines import DUTY, Line
from extractor.structure.phrases import NUMBER_LINE, TITLE_END

_CITATION = re.compile(r"(?:This Order|These Regulations|These Rules) (?:may|shall) be cited")
_TITLE = re.compile(rf"[A-ZÀ-Ý][^.;:]{{0,200}}{TITLE_END}\.?")
_BANNER = re.compile(r"(?i:statutory (?:rules?|instruments?)( of northern ireland)?)\.?")
_MADE = re.compile(r"Made\b[^a-z]*(?:$|\d)")
_FRONT_LINES = 80


def split_instruments(lines: Sequence[Line]) -> list[Sequence[Line]]:
    """Each instrument's lines. One begins at the heading above its "Made" line or its citation clause."""
    starts = [0]
    floor = 0
    for index, line in enumerate(lines):
        run_on = (
            " ".join(later.text for later in lines[index : index + 3])
            if line.text.startswith(("1", "(1)", "Th"))
            else ""
        )
        cited = (found := _CITATION.search(run_on)) is not None and found.start() < len(line.text)
        if not cited and not _MADE.match(line.text):
            continue
        heading = _heading_above(lines, index, max(floor, index - _FRONT_LINES))
        if heading is None and cited and floor and _has_clauses(lines[floor:index]):
            heading = index
        if heading is not None and _has_clauses(lines[starts[-1] : heading]):
            starts.append(heading)
        floor = index + 1
    return [lines[start:end] for start, end in zip(starts, [*starts[1:], len(lines)], strict=True)]


def _heading_above(lines: Sequence[Line], index: int, floor: int) -> int | None:
    """The nearest title or number above `index`, and the rest of the heading that it stands in."""
    top = None
    numbered = False
    for above in range(index - 1, floor - 1, -1):
        text = lines[above].text
        if NUMBER_LINE.fullmatch(text):
            if numbered:
                break
            top, numbered = above, True
        elif _BANNER.fullmatch(text) and top is not None:
            return above
        elif not numbered and _is_title(lines, above):
            top = above
        elif top is not None and (numbered or top - above > 4 or text.endswith(".")):
            break
    return top


def _is_title(lines: Sequence[Line], index: int) -> bool:
    if not lines[index].starts:
        return False
    joined = (" ".join(line.text for line in lines[index : index + count]) for count in (1, 2, 3))
    return any(_TITLE.fullmatch(text) and not re.search(r"\b(?:revokes|is|under|by)\b", text) for text in joined)


def _has_clauses(lines: Sequence[Line]) -> bool:
    return any(DUTY.search(line.text) or "cited" in line.text or "EXPLANATORY" in line.text for line in lines)
