"""Each row of a table becomes a clause, with its column headings written in.

Under "Stage | Minimum (seconds) | Maximum (seconds)", the row "Barriers rising | 4 | 10" reads "Barriers rising:
minimum 4 seconds and maximum 10 seconds". A heading that says more than "Stage" or "Value" stays in the words, so that
one which the grammar does not know is shown as not read. A table of signs to be provided is worded as a clause would
be: "2 signs to diagram 775 “Keep crossing clear”: provided on each approach".
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from string import ascii_uppercase

from extractor.readers.lines import DUTY, MARKER, Line
from extractor.structure.outline import Node

_UNIT = (
    r"(?:mm|cm|m|km|s|secs?|mins?|h|hrs?|W|°|mph|km/h|%|(?:milli|centi|kilo)?met(?:re|er)s|seconds|minutes|hours|degrees"
    r"|deg|watts|feet|inches|yards|miles(?: per hour)?)"
)
_STATED_UNIT = re.compile(rf"[(\[](?:in )?({_UNIT})\.?[)\]]|(?:, | ?/ ?|\bin )({_UNIT})$|(?:^| )((?i:{_UNIT}))$")
_BOUND = re.compile(
    r"(?i:min(?:imum|\.)?|max(?:imum|\.)?|nominal|at (?:least|most)|not? \w+ than|approx\w*\.?|least|greatest|shortest"
    r"|longest|upper|lower)(?!\w)"
)
_PLAIN_HEADING = re.compile(
    r"(?i:no\.?|ref\.?|items?|matters?|stages?|steps?|events?|parameters?|descriptions?|subjects?|features?|quantity"
    r"|requirements?|required|values?|figures?|dimensions?|measurements?|measure[sd]?|sizes?|times?|timings?|periods?"
    r"|durations?|intervals?|phases?|particulars|elements?|characteristics?|permitted|allowed|limits?|range"
    r"|of|the|or|and|to|which|what|is|be|applies|sequence|operation|equipment|units?)"
)
_COLUMN = re.compile(r"\(\d\)|(?i:column) \d|\[\d+\]")
_NUMBERS_ROWS = re.compile(r"(?i:no\.?|ref\.?|reference|item|number|)")
_BARE = re.compile(r"(?:[\d.,/ ½¼¾±≤≥<>~–−-]|to|and|between|about|approx\w*\.?|not|less|more|than|at|least|most)+")
_BLANK = re.compile(r"[-–—]*|n/?a|\.{2,}", re.I)
_PROVIDES_SIGNS = re.compile(r"(?i)\bsigns\b[^.]* (?:shall|must) be (?:provided|erected|installed|placed)\b[^.]*\.?$")
_SIGN_COLUMNS = re.compile(
    r"(?i)(?P<name>(?:traffic )?sign|description)|(?P<diagram>diagram(?: no\.?| number)?)"
    r"|(?P<count>(?:number|no\.|quantity)(?: of signs)?(?P<place> (?:on|at|in) .+)?)"
    r"|(?P<distance>(?P<bound>minimum |maximum |approximate )?distance (?P<datum>(?:from|before) .+))"
)
# A name that says where or when is no mere name.
_QUALIFIED = re.compile(
    r"(?i)[\d(,;]|\b(?:only|except|if|not|at|on|in|side|approach|facing|north|south|east|west|each)"
)
_CAPTION = re.compile(r"(?:THE )?(?:TABLE|Table)\b(?! below)")


def with_rows(nodes: Sequence[Node]) -> Iterator[Node]:
    """The clauses, each followed by the rows of any table in it. Words after its table close the clause."""
    for node in nodes:
        rows = [line for line in (*node.lines, *node.tail) if line.cells]
        first = next((at for at, line in enumerate(node.lines) if line.cells), len(node.lines))
        opening, after = node.lines[:first], [line for line in (*node.lines[first:], *node.tail) if not line.cells]
        caption = opening.pop().text if rows and opening and _is_caption(opening[-1]) else None
        yield replace(node, lines=opening, tail=after) if rows else node
        for count, (line, words) in enumerate(_worded(rows, " ".join(line.text for line in opening)), 1):
            name = f"{node.id}-row-{count}"
            yield Node(name, node.id, node.schedule, "", line, caption, [replace(line, text=words)])


def _is_caption(line: Line) -> bool:
    return line.starts and bool(_CAPTION.match(line.text)) and not DUTY.search(line.text)


def _worded(rows: Sequence[Line], lead_in: str) -> Iterator[tuple[Line, str]]:
    headings: list[str] = []
    group, in_heading = "", True
    has_figures = any(_has_figure(row.cells) for row in rows)
    for line in _upright(rows):
        several = len(set(filter(None, line.cells))) > 1
        plain = not _has_figure(line.cells) and not DUTY.search(line.text)
        if plain and (
            (in_heading and (has_figures or (len(line.cells) > 2 and not headings)) and (several or not headings))
            or _is_heading(line.cells)
        ):
            above = headings if in_heading else []
            headings = [" ".join(dict.fromkeys(filter(None, its))) for its in zip_longest(above, line.cells)]
            in_heading = True
            continue
        in_heading = False
        if plain and not several:
            group = line.text.rstrip(":—") + ", "  # it heads the rows below it
        else:
            over = _headings_of(line.cells, headings)
            yield line, group + (_sign(line.cells, over, lead_in) or _row(line.cells, over))


def _has_figure(cells: Sequence[str]) -> bool:
    return any(re.search(r"\d", _COLUMN.sub("", cell)) for cell in cells)


def _headings_of(cells: Sequence[str], headings: Sequence[str]) -> Sequence[str]:
    """Where it is not sure which heading a figure stands under, it is given one that no rule can read."""
    if len(cells) == len(headings) or (not headings and len(cells) < 3):
        return [_COLUMN.sub("", heading).strip() for heading in headings]
    return ["", *["unheaded"] * (len(cells) - 1)]


def _upright(rows: Sequence[Line]) -> Sequence[Line]:
    """A table whose rows are "Minimum" and "Maximum" has its subjects across the top."""
    if len(rows) < 2 or not all(_BOUND.match(row.cells[0]) and len(row.cells[0].split()) < 4 for row in rows[1:]):
        return rows
    columns = list(zip_longest(*(row.cells for row in rows), fillvalue=""))
    named = not any(_PLAIN_HEADING.fullmatch(word) for word in rows[0].cells[-1].split()[:1])
    return [replace(rows[0], text=" ".join(its), cells=its) for its in columns] if named and len(columns) > 2 else rows


def _is_heading(cells: Sequence[str]) -> bool:
    known = (
        not _telling(its) or _BOUND.match(its) or _STATED_UNIT.search(its)
        for its in (_COLUMN.sub("", c).strip() for c in cells)
    )
    return len(set(filter(None, cells))) > 1 and all(known)


def _telling(heading: str) -> str:
    """A heading's words, but for its unit and those that any column might have."""
    words = _STATED_UNIT.sub("", heading).replace(",", " ").split()
    telling = " ".join(word for word in words if not _PLAIN_HEADING.fullmatch(word))
    return telling if not telling or _BOUND.fullmatch(telling) else " ".join(words)


def _unit_in(text: str) -> str:
    found = _STATED_UNIT.search(text)
    unit = next(filter(None, found.groups())) if found else ""
    # "Min" alone is a bound, and no minute.
    return "" if unit.lower() == "min" and not text.endswith(")") else unit if unit == "W" else unit.lower()


def _sign(cells: Sequence[str], headings: Sequence[str], lead_in: str) -> str | None:
    """A row of a table of signs, if every column is one that such a table has."""
    found = [_SIGN_COLUMNS.fullmatch(_STATED_UNIT.sub("", heading).strip()) for heading in headings]
    columns = {
        its.lastgroup: (its, heading, cell) for its, heading, cell in zip(found, headings, cells, strict=False) if its
    }
    if len(columns) != len(cells) or "diagram" not in columns or not _PROVIDES_SIGNS.search(lead_in):
        return None
    said = {role: cell for role, (_, _, cell) in columns.items() if not _BLANK.fullmatch(cell)}
    count, name = said.get("count", "1"), said.get("name", "")
    if "diagram" not in said or not count.isdigit() or not int(count) or _QUALIFIED.search(name):
        return None
    words = f"{'A sign' if count == '1' else f'{count} signs'} to diagram {said['diagram']}{f' “{name}”' * bool(name)}"
    words += ": provided" + ((columns["count"][0]["place"] or "").lower() if "count" in said else "")
    if "distance" in said:
        parts, heading, cell = columns["distance"]
        bound = (parts["bound"] or "").lower().replace("approximate", "approximately")
        words += f", {bound}{cell}{f' {_unit_in(heading)}' * bool(_BARE.fullmatch(cell))} {parts['datum'].lower()}"
    return words


def _row(cells: Sequence[str], headings: Sequence[str]) -> str:
    columns = [(heading or "", cell or "") for heading, cell in zip_longest(headings, cells)]
    columns = [its for its in columns if not _BLANK.fullmatch(its[1])]
    if (
        len(columns) > 2
        and _NUMBERS_ROWS.fullmatch(columns[0][0])
        and MARKER.fullmatch(columns[0][1].lstrip(ascii_uppercase) or "1")
    ):
        del columns[0]
    units = [cell for _, cell in columns if re.fullmatch(_UNIT, cell)]
    columns = [its for its in columns if its[1] not in units]
    named = min(columns, key=lambda its: bool(re.fullmatch(rf"{_BARE.pattern}{_UNIT}?", its[1])), default=("", ""))
    unit = "".join(units[:1]) or _unit_in(named[1])
    subject = _STATED_UNIT.sub("", named[1]).strip() if _unit_in(named[1]) and not DUTY.search(named[1]) else named[1]
    said = [_cell(heading, cell, unit) for heading, cell in dict.fromkeys(columns) if cell != named[1]]
    return f"{' '.join(filter(None, (_telling(named[0]), subject)))}: {' and '.join(said)}".strip(": ")


def _cell(heading: str, cell: str, unit_of_row: str) -> str:
    bare = _BARE.fullmatch(cell)
    unit = (_unit_in(heading) or unit_of_row) if bare else ""
    told = _telling(re.sub(r"(?i)\b(min|max)\b\.?(?!\))", r"\1imum", heading)).lower()
    told = {"upper": "maximum", "lower": "minimum"}.get(told, told)
    # A plain figure under "Limit" does not say which way it is bounded.
    if not told and re.search(r"(?i)limit", heading) and re.fullmatch(rf"[\d.,]+ ?{_UNIT}?", cell):
        told = "limit"
    return " ".join(filter(None, (told, cell, unit)))
