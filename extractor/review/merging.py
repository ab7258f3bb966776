"""Takes in the reviews from a colleague's copy of a workbook."""

from dataclasses import replace

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import from_excel

from extractor.review.records import CONFLICT, Review, Typed
from extractor.xlsx.references import filled_down
from extractor.xlsx.sheet import place_of

_JOINT = " | "


def merged(mine: Review | None, theirs: Review, source: str) -> Review:
    """Both reviews of one row. Where they differ on a cell, both entries are kept and the row is marked."""
    if mine is None or not mine.cells:
        return replace(theirs, row=mine.row if mine else None)
    cells, differing = dict(mine.cells), []
    for name, entry in theirs.cells.items():
        own = cells.get(name)
        if own is None or own.value is None:
            cells[name] = replace(entry, note=entry.note or (own.note if own else None))
        elif entry.value is not None and name != CONFLICT and not _includes(own, entry):
            cells[name] = replace(
                own, value=f"{shown(own)}{_JOINT}{shown(entry)}", origin=None, number_format="General"
            )
            differing.append(name)
    if differing:
        earlier = f"{cells[CONFLICT].value}; " if CONFLICT in cells else ""
        cells[CONFLICT] = Typed(f"{earlier}{source} differs on {', '.join(differing)}")
    doubted = theirs if theirs.suspect and cells != mine.cells and not mine.suspect else mine
    return replace(mine, cells=cells, reviewed=doubted.reviewed, reviewed_words=doubted.reviewed_words)


def _includes(own: Typed, entry: Typed) -> bool:
    if own.origin and entry.origin:
        return filled_down(str(entry.value), place_of(own.origin)[0] - place_of(entry.origin)[0]) == own.value
    return set(shown(entry).split(_JOINT)) <= set(shown(own).split(_JOINT))


def shown(entry: Typed) -> str:
    """An entry as words."""
    if isinstance(entry.value, int | float) and is_date_format(entry.number_format):
        return str(from_excel(entry.value)).removesuffix(" 00:00:00")
    return str(entry.value).strip()
