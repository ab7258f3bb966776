"""Finds lcx's tables in a saved workbook, however they have been sorted, renamed or rearranged, and what was typed."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from pathlib import Path

from openpyxl.utils import get_column_letter

from extractor.errors import LcxError
from extractor.review import records
from extractor.review.records import FINGERPRINT, ID, REVIEWED_WORDS, SHEET, SUSPECT, WORDS, Review, Typed
from extractor.wording import fingerprint
from extractor.xlsx.package import Package
from extractor.xlsx.sheet import SavedSheet, is_formula
from extractor.xlsx.styles import Styles

_HEADING_WITHIN = 60  # rows that hold something
_PARKED = re.compile(rf"(=.*){records.PARKED_FROM}([A-Z]{{1,3}}[1-9]\d*)", re.S)
_ORDER_ID = re.compile(r"[a-z0-9][a-z0-9@-]*")
_FORMAT_1 = {
    records.TRACEABILITY: "ID,Fingerprint,Order,Clause,Kind,Requirement,Values,Link,Status,Evidence,Owner,Comment,"
    "Suspect,Reviewed words,Model,Scenarios,Rule,Corrected",
    records.SURVEY: "ID,Fingerprint,Order,Clause,Parameter,Requirement,Required,Least,Greatest,Unit,Measured,Result,"
    "Surveyed by,Date,Note,Suspect,Reviewed words",
}


@dataclass(frozen=True, slots=True)
class Layout:
    """A table as lcx writes it. `contents` gives the words that it is about to put in one of its `own` columns."""

    name: str
    titles: Sequence[str]
    own: Collection[str]
    contents: Callable[[str], Collection[str]]


@dataclass(slots=True)
class Found:
    """A table in a saved sheet. `columns` go by lcx's name for each, or else by the user's; `rows` are lcx's."""

    sheet: SavedSheet
    heading: int
    columns: dict[str, int]
    own: set[str]
    rows: list[int] = field(default_factory=list)

    def text(self, row: int, title: str) -> str:
        """One cell's words."""
        return self.sheet.text(row, self.columns.get(title))

    def order(self, row: int) -> str:
        """The id of the Order that a row is about."""
        name = self.text(row, ID)
        return name.partition(":")[0] if ":" in name else self.text(row, "Order") or name


class Saved:
    """A saved workbook. One that cannot be read is an error, so that it is never overwritten."""

    def __init__(self, path: Path) -> None:
        self.package = Package(path)
        version = self.package.number(records.FORMAT_PROPERTY) or "1"
        self.format = int(version) if version.isdigit() else 1
        if self.format > records.FORMAT:
            raise LcxError(
                f"{path}: written by a later lcx (workbook format {version}), so it was left as it is; upgrade lcx"
            )
        try:
            self.styles = Styles(self.package)
            self.sheets = [SavedSheet(self.package, name, part) for name, part in self.package.worksheets()]
        except (ValueError, AssertionError) as error:
            raise self.package.unreadable() from error

    def find(self, layouts: Sequence[Layout]) -> dict[str, Found]:
        """Each table that the workbook has, under its own name or, failing that, another."""
        names = {layout.name.casefold() for layout in layouts}
        spare = [sheet for sheet in self.sheets if sheet.name.casefold() not in names]
        found = {}
        for layout in layouts:
            if self.format < records.SINCE_FORMAT.get(layout.name, 1):
                continue
            named = [sheet for sheet in self.sheets if sheet.name.casefold() == layout.name.casefold()]
            tries = [(sheet, 0.3) for sheet in named] + [(sheet, 0.8) for sheet in spare]
            if table := next(filter(None, (self._table(sheet, layout, share) for sheet, share in tries)), None):
                found[layout.name] = table
                spare = [sheet for sheet in spare if sheet is not table.sheet]
            elif named and layout.name in records.REVIEWED and named[0].rows:
                raise self.package.unreadable(f"the headings of the sheet {named[0].name} were not found")
        return found

    def _table(self, sheet: SavedSheet, layout: Layout, share: float) -> Found | None:
        titles = _FORMAT_1[layout.name].split(",") if self.format == 1 and layout.name in _FORMAT_1 else layout.titles
        titles = [title for title in titles if self.format >= records.SINCE_FORMAT.get(title, 1)]
        filled = (row for row, cells in sheet.cells.items() if any(len(cell) for cell in cells.values()))
        for _, row in zip(range(_HEADING_WITHIN), filled, strict=False):
            written = {column: text for column in sheet.cells[row] if (text := sheet.text(row, column))}
            if len(set(written.values()) & set(titles[:20])) >= max(2, share * len(titles[:20])):
                found = Found(sheet, row, _columns(sheet, row, written, titles, layout), set(layout.own))
                found.rows = [its for its in sheet.rows if its > row and _is_lcx_row(found, its, layout.name)]
                return found
        return None

    def typed(self, found: Found, row: int, links: dict[tuple[int, int], str]) -> dict[str, Typed]:
        """What the user has put in one row, by column."""
        sheet = found.sheet
        entries: dict[str, Typed] = {}
        for name, column in found.columns.items():
            cell, note = sheet.cells[row].get(column), sheet.notes.get((row, column))
            if name in found.own:
                entries |= {f"Note on {name}": Typed(None, note=note)} if note else {}
                continue
            value, link = sheet.value(cell), links.get((row, column))
            origin = f"{get_column_letter(column)}{row}" if is_formula(cell) else None
            if isinstance(value, str) and (parked := _PARKED.fullmatch(value)):
                value, origin = parked.groups()
            if value is not None or note or link:
                number_format = "General" if cell is None else self.styles.number_format(int(cell.get("s", 0)))
                entries[name] = Typed(value, number_format, link, note, origin)
        return entries

    def reviews(self, name: str, found: Found) -> Iterator[Review]:
        """A review for each row of a sheet that is reviewed, or of Unmatched reviews."""
        links = found.sheet.links()
        for row in found.rows:
            words = found.text(row, WORDS)
            prints, setting, basis = [*found.text(row, FINGERPRINT).split(";"), "", ""][:3]
            now, _, reviewed = (prints or fingerprint(words)).partition(" ")
            # Emptying the Suspect cell accepts the words as they now stand.
            suspect = bool(reviewed) and (bool(found.text(row, SUSPECT)) or SUSPECT not in found.columns)
            cells = self.typed(found, row, links)
            if records.MEASURED in cells and records.UNIT_USED not in cells:
                unit = found.text(
                    row, records.MEASURE_IN if records.MEASURE_IN in found.own & found.columns.keys() else "Unit"
                )
                cells[records.UNIT_USED] = Typed(unit or records.SI, implied=True)
            yield Review(
                sheet=found.text(row, SHEET) if name == records.UNMATCHED else name,
                id=found.text(row, ID),
                fingerprint=now,
                words=words,
                reviewed=reviewed if suspect else now,
                reviewed_words=found.text(row, REVIEWED_WORDS) if suspect else words,
                cells=cells,
                setting=setting,
                basis=basis,
                row=None if name == records.UNMATCHED else row,
            )


def _columns(
    sheet: SavedSheet, heading: int, written: dict[int, str], titles: Sequence[str], layout: Layout
) -> dict[str, int]:
    """A distinct name for each column that holds anything. A renamed one of lcx's is known by its place or contents."""
    below = [row for row in sheet.cells if row > heading]
    names = {column: written.get(column, "") for column in sorted(_used(sheet, heading) | written.keys())}
    spare = {column: name for column, name in names.items() if name not in titles}
    in_place = _in_place(titles, names)
    for title in [title for title in titles if title not in names.values()]:
        likeliest = sorted(spare, key=lambda its: its != in_place.get(title))
        held = ((column, {text for row in below if (text := sheet.text(row, column))}) for column in likeliest)
        if renamed := next(
            (at for at, its in held if _was_headed(title, its, at == in_place.get(title), layout)), None
        ):
            names[renamed] = title
            del spare[renamed]
    return _distinct(names, {column for column in spare if names[column] in layout.titles})


def _used(sheet: SavedSheet, heading: int) -> set[int]:
    filled = {
        column for row, cells in sheet.cells.items() if row > heading for column, cell in cells.items() if len(cell)
    }
    return filled | {column for row, column in sheet.notes if row > heading}


def _in_place(titles: Sequence[str], names: dict[int, str]) -> dict[str, int]:
    """The column that stands where each missing heading would."""
    changes = SequenceMatcher(None, titles, list(names.values()), autojunk=False).get_opcodes()
    return {
        title: column
        for action, i, i_end, j, j_end in changes
        if action == "replace" and (i_end - i == j_end - j or j_end == len(names))
        for title, column in zip(titles[i:i_end], list(names)[j:j_end], strict=False)
    }


def _was_headed(title: str, held: set[str], in_place: bool, layout: Layout) -> bool:
    if held and title in layout.own:
        return _are_lcx_words(title, held, layout.contents(title))
    return in_place and title not in records.OPTIONAL


def _distinct(names: dict[int, str], clashing: set[int]) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, name in names.items():
        letter = get_column_letter(column)
        name = f"{name} (own)" if column in clashing else name or f"Column {letter}"
        columns[name if name not in columns else f"{name} ({letter})"] = column
    return columns


def _are_lcx_words(title: str, held: set[str], expected: Collection[str]) -> bool:
    shapes = {
        FINGERPRINT: r"[0-9a-f]{12}\b.*",
        ID: r"[a-z0-9@-]+:\w\S*",
        SUSPECT: "suspect",
        "Result": r"=IF\(.*pass.*",
    }
    known = sum(text in expected or bool(re.fullmatch(shapes.get(title, "(?!)"), text)) for text in held)
    return 2 * known > len(held)


def _is_lcx_row(found: Found, row: int, table: str) -> bool:
    """Whether lcx wrote a row. A total, or a row of the user's own, is left where it stands."""
    if table == records.UNMATCHED:
        return bool(found.text(row, SHEET) and found.text(row, FINGERPRINT))
    cells = found.sheet.cells[row]
    filled = sum(
        len(cell) > 0 and not is_formula(cell)
        for title in found.own
        if (cell := cells.get(found.columns.get(title, 0))) is not None
    )
    return filled >= 2 and bool(_ORDER_ID.fullmatch(found.order(row)))
