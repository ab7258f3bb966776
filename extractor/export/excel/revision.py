"""Brings the tables in a saved workbook up to date. lcx's own cells change, and all else stays the user's."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from io import BytesIO
from itertools import count
from typing import cast
from zipfile import ZipFile

from lxml import etree
from openpyxl.descriptors.serialisable import Serialisable
from openpyxl.utils import get_column_letter

from extractor.export.excel.looks import FILLS, heading_style, height_of, look_of, needs_quoting, style_of
from extractor.export.excel.sheet import as_stored, cell_xml
from extractor.export.excel.workbook import Book
from extractor.export.table import Column, Letters, Styled, Table, plain, resolved
from extractor.review.reading import Found, Saved
from extractor.xlsx.moving import move_rows, recalculate
from extractor.xlsx.package import MAIN, RELATION_ID, Element, child
from extractor.xlsx.references import LAST_ROW, Shift, filled_down, quoted
from extractor.xlsx.sheet import SavedSheet, is_formula, place_of

_UNSPELT = str.maketrans("", "", "' $")
_LABEL = 24  # characters by which a line above the headings is known again


@dataclass(frozen=True, slots=True)
class Revision:
    """A table, and the saved row that each of its rows already has. Saved rows in neither that nor `stay` have gone.

    In a column of the user's, None leaves a cell as it is.
    """

    table: Table
    rows: Sequence[int | None]
    stay: frozenset[int] = frozenset()


@dataclass(slots=True)
class _Plan:
    revision: Revision
    found: Found
    preface: list[int] = field(default_factory=list)  # the new number of each row
    rows: list[int] = field(default_factory=list)
    added: set[int] = field(default_factory=set)


class Reviser:
    """After `revise`, `changed` says whether there is anything to save, and `lost` names what could not be kept."""

    def __init__(self, saved: Saved, found: dict[str, Found]) -> None:
        self.saved, self.found = saved, found
        self.changed = False
        self.lost: list[str] = []
        self._style = cache(self._make_style)

    def revise(self, revisions: Sequence[Revision]) -> None:
        """Make each table as its revision has it."""
        plans = [_Plan(its, self.found.get(its.table.name) or self._add_sheet(its.table)) for its in revisions]
        shifts = {plan.found.sheet.name.casefold(): _lay_out(plan) for plan in plans}
        moves = {name: shift for name, shift in shifts.items() if shift.deleted or shift.inserted}
        if moves:
            self.changed = True
            self.lost += [
                f"{place} refers to a row that has gone"
                for place in move_rows(self.saved.package, self.saved.sheets, moves)
            ]
        for plan in plans:
            self._renumber(plan, shifts[plan.found.sheet.name.casefold()])
            self._add_columns(plan)
        letters = {
            plan.revision.table.name: (
                quoted(plan.found.sheet.name),
                {title: get_column_letter(at) for title, at in plan.found.columns.items()},
            )
            for plan in plans
        }
        for plan in plans:
            self._fill(plan, letters)
        if self.changed:
            recalculate(self.saved.package, self.saved.sheets)

    def enter(self, name: str, spec: Column, cells: Mapping[int, object]) -> None:
        """Write some cells of one column of a table, and leave all else."""
        found = self.found[name]
        self._add_columns(_Plan(Revision(Table(name, [spec], []), []), found))
        for row, cell in cells.items():
            self._write(found.sheet, row, found.columns[spec.title], cell, "text")
        recalculate(self.saved.package, self.saved.sheets)

    def _add_sheet(self, table: Table) -> Found:
        """An empty sheet, laid out as a new workbook's would be. Its drop-downs and filter grow with its rows."""
        package, book, packed = self.saved.package, Book(), BytesIO()
        book.add(replace(table, rows=[], preface=[[] for _ in table.preface]))
        book.book.save(packed)
        with ZipFile(packed) as archive:
            tree = etree.fromstring(archive.read("xl/worksheets/sheet1.xml"))
        for element in (*tree.iterfind(f"{MAIN}conditionalFormatting"), *tree.iter(f"{MAIN}c")):
            element.getparent().remove(element)  # type: ignore[union-attr]
        listing = child(package.tree(package.book), "sheets", ())
        taken = {its.get("name", "").casefold() for its in listing}
        name = next(
            its
            for n in count(1)
            if (its := table.name + f" ({'lcx' if n == 2 else n})" * (n > 1)).casefold() not in taken
        )
        number = max(int(its.get("sheetId", 0)) for its in listing) + 1
        part = f"xl/worksheets/lcx{number}.xml"
        package.add(part, tree, "spreadsheetml.worksheet")
        attributes = {
            "name": name,
            "sheetId": str(number),
            RELATION_ID: package.relate(package.book, "worksheet", f"/{part}"),
        }
        etree.SubElement(listing, f"{MAIN}sheet", attributes)
        heading = len(table.preface) + 1
        names = child(package.tree(package.book), "definedNames", ("sheets", "functionGroups", "externalReferences"))
        titles = etree.SubElement(
            names, f"{MAIN}definedName", name="_xlnm.Print_Titles", localSheetId=str(len(listing) - 1)
        )
        titles.text = f"{quoted(name)}!${heading}:${heading}"
        self.saved.sheets.append(sheet := SavedSheet(package, name, part))
        return Found(sheet, heading, {}, {column.title for column in table.columns if not column.entry})

    def _renumber(self, plan: _Plan, shift: Shift) -> None:
        found, sheet = plan.found, plan.found.sheet
        if shift.deleted or shift.inserted:
            places = {old: new for old in sheet.rows if (new := shift.row(old)) and (new < LAST_ROW or old == LAST_ROW)}
            sheet.renumber(places, iter(plan.added))
            found.heading = shift.row(found.heading) or found.heading
            for dimension in sheet.tree.iterfind(f"{MAIN}dimension"):
                sheet.tree.remove(dimension)

    def _add_columns(self, plan: _Plan) -> None:
        """A column that the sheet lacks goes at its right-hand end, so that no reference has to move."""
        found, table, sheet = plan.found, plan.revision.table, plan.found.sheet
        is_new_sheet, last = not found.columns, max(found.columns.values(), default=0)
        for title, column in found.columns.items():
            if title.endswith(" (own)") and sheet.text(found.heading, column) == title.removesuffix(" (own)"):
                self._write(sheet, found.heading, column, title, "entry heading")
                _name_table_column(sheet, found.heading, column, title)
        for spec in table.columns:
            if spec.title not in found.columns:
                last = found.columns[spec.title] = last + 1
                self._write(sheet, found.heading, last, spec.title, heading_style(spec, table))
                if not is_new_sheet:
                    _widen(sheet, found.heading, last, spec)

    def _fill(self, plan: _Plan, letters: Letters) -> None:
        found, table, sheet = plan.found, plan.revision.table, plan.found.sheet
        self._fill_preface(plan)
        columns = [(found.columns.get(spec.title), spec) for spec in table.columns]
        stale = [
            found.columns[title] for title in found.own & found.columns.keys() - {its.title for its in table.columns}
        ]
        widths = [1e9 if its.hidden else its.width for its in table.columns]
        links: dict[str, str | None] = {}
        model = next((number for number in plan.rows if number not in plan.added), None)
        for number, line in zip(plan.rows, table.rows, strict=True):
            if number in plan.added:
                self._start_row(plan, number, model)
            else:
                model = number
            written = self._fill_row(plan, number, zip(columns, line, strict=True), letters)
            links |= {
                f"{get_column_letter(at)}{number}": its.link
                for at, its in written
                if isinstance(its, Styled) and its.link
            }
            for at in stale:
                self._write(sheet, number, at, None, "text")
            if written and sheet.rows[number].get("customHeight") not in ("1", "true"):
                sheet.rows[number].set("ht", str(height_of(line, widths)))
        if links:
            sheet.set_links(links)

    def _fill_preface(self, plan: _Plan) -> None:
        for number, line in zip(plan.preface, plan.revision.table.preface, strict=True):
            for column, cell in enumerate(line, 1):
                if plain(cell) is not None or (cell is not None and number in plan.added):
                    self._write(plan.found.sheet, number, column, cell, "section")

    def _fill_row(
        self, plan: _Plan, number: int, cells: Iterable[tuple[tuple[int | None, Column], object]], letters: Letters
    ) -> list[tuple[int, object]]:
        """Write a row's cells, and give those that differed."""
        written = []
        for (at, spec), cell in cells:
            if at is None or (cell is None and spec.entry):
                continue
            if isinstance(cell, Styled) and cell.by_name:
                cell = replace(cell, value=resolved(str(cell.value), plan.revision.table.name, number, letters))
            elif isinstance(cell, Styled) and cell.formula:
                cell = replace(cell, value=filled_down(str(cell.value), number - cell.made_for))
            if self._write(plan.found.sheet, number, at, cell, "entry" if spec.entry else "text"):
                written.append((at, cell))
        return written

    def _start_row(self, plan: _Plan, number: int, model: int | None) -> None:
        """A new row takes its neighbour's number formats and borders, and the formulas of an Excel table's columns."""
        found, sheet = plan.found, plan.found.sheet
        formulas = dict(_calculated_columns(sheet, found.heading))
        for title, column in found.columns.items():
            beside = sheet.cells[model].get(column) if model else None
            name = "text" if title in found.own else "entry"
            style = self._style(None if beside is None else int(beside.get("s", 0)), name, None, False)
            formula = column in formulas and filled_down(formulas[column], number - found.heading - 1)
            sheet.put(number, column, _cell(number, column, style, formula or None, bool(formula)))

    def _write(self, sheet: SavedSheet, row: int, column: int, cell: object, usual: str) -> bool:
        """Put a value in a cell, unless it is there already. A colour that the user gave the cell stays."""
        old, value = sheet.cells[row].get(column), as_stored(plain(cell))
        formula = isinstance(cell, Styled) and cell.formula
        is_blank_entry = isinstance(cell, Styled) and cell.style == "entry" and old is None
        if _is_same(sheet.value(old), value, formula) and is_formula(old) == formula and not is_blank_entry:
            return False
        index = None if old is None else int(old.get("s", 0))
        name = style_of(cell, usual)
        number_format = cell.number_format if isinstance(cell, Styled) and cell.number_format != "General" else None
        fill = "" if index is None else self.saved.styles.fill(index)
        keeps_its_look = index is not None and (
            fill not in ("", *FILLS.values()) or (fill == FILLS.get(name, "") and name != "link")
        )
        style = self._style(
            index, None if keeps_its_look else name, number_format, not formula and needs_quoting(value)
        )
        sheet.put(row, column, _cell(row, column, style, value, formula))
        self.changed = True
        return True

    def _make_style(self, like: int | None, name: str | None, number_format: str | None, quote: bool) -> int:
        if like is not None and not (name or number_format or quote):
            return like
        looks = dict(zip(("font", "fill", "alignment"), look_of(name), strict=True)) if name else {}
        parts = {part: _in_main(look) for part, look in looks.items() if like is None or part != "alignment"}
        return self.saved.styles.like(like or 0, parts, number_format, quote)


def _in_main(look: Serialisable) -> Element:
    tree = cast(Element, look.to_tree())  # openpyxl builds on lxml where that is installed
    for element in tree.iter():
        element.tag = f"{MAIN}{etree.QName(element).localname}"
    return tree


def _cell(row: int, column: int, style: int, value: object, formula: bool) -> Element:
    xml = cell_xml(f"{get_column_letter(column)}{row}", style, value, formula)
    return etree.fromstring(f'<c xmlns="{MAIN[1:-1]}"{xml[2:]}')


def _is_same(old: object, new: object, formula: bool) -> bool:
    if formula:  # each program has its own way with quotation marks, spaces and case
        return str(old).translate(_UNSPELT).upper() == str(new).translate(_UNSPELT).upper()
    if isinstance(old, float | int) and isinstance(new, float | int):
        return abs(old - new) <= 1e-12 * abs(new)
    return old == new


def _lay_out(plan: _Plan) -> Shift:
    """Saved rows keep their order, whatever the user has made it. A new row follows the one before it in the table."""
    found, revision = plan.found, plan.revision
    ends = (min(found.rows, default=found.heading + 1), max(found.rows, default=found.heading))
    preface = _preface_rows(found, revision.table)
    first = max(revision.stay, default=ends[0] - 1)
    wanted = [*_followers(preface, 0), *_followers(revision.rows, first)]
    deleted = tuple(sorted(set(found.rows) - set(revision.rows) - revision.stay))
    inserted = tuple(sorted(after for old, after in wanted if old is None))
    shift = Shift(deleted, inserted, ends, ends)
    latest: dict[int, int] = {}
    numbers = []
    for old, after in wanted:
        if old is None:
            latest[after] = latest.get(after, _last_at_or_above(shift, after)) + 1
            plan.added.add(latest[after])
        numbers.append(latest[after] if old is None else shift.row(old) or 0)
    plan.preface, plan.rows = numbers[: len(preface)], numbers[len(preface) :]
    held = [*plan.rows, *(shift.row(old) or 0 for old in revision.stay)] or [(shift.row(found.heading) or 0) + 1]
    return replace(shift, block=(ends[0], max(ends)), new_block=(min(held), max(held)))


def _last_at_or_above(shift: Shift, old: int) -> int:
    """The new number of the last row that comes before those inserted after an old one."""
    return old - bisect_right(shift.deleted, old) + bisect_left(shift.inserted, old)


def _followers(rows: Sequence[int | None], first: int) -> Iterator[tuple[int | None, int]]:
    """Each row, with the saved row that it follows."""
    after = first
    for old in rows:
        after = old or after
        yield old, after


def _preface_rows(found: Found, table: Table) -> list[int | None]:
    """The saved row of each line above the headings, known by how it starts."""
    free = {row: found.sheet.text(row, 1)[:_LABEL] for row in range(1, found.heading)}
    rows: list[int | None] = []
    for line in table.preface:
        label = str(plain(line[0]) if line else "")[:_LABEL].strip()
        row = next((row for row, text in free.items() if text.strip() == label or not found.columns), None)
        rows.append(row)
        free.pop(row or 0, None)
    for row in (row for row in rows if row and row not in found.sheet.rows):
        found.sheet.renumber({its: its for its in found.sheet.rows}, iter([row]))
    return rows


def _tables_at(sheet: SavedSheet, heading: int) -> list[Element]:
    return [table for table in sheet.tables() if place_of(table.get("ref", "A1"))[0] == heading]


def _calculated_columns(sheet: SavedSheet, heading: int) -> Iterator[tuple[int, str]]:
    for table in _tables_at(sheet, heading):
        for at, column in enumerate(table.iter(f"{MAIN}tableColumn"), place_of(table.get("ref", "A1"))[1]):
            if formula := column.findtext(f"{MAIN}calculatedColumnFormula"):
                yield at, formula


def _name_table_column(sheet: SavedSheet, heading: int, column: int, title: str) -> None:
    for table in _tables_at(sheet, heading):
        for at, its in enumerate(table.iter(f"{MAIN}tableColumn"), place_of(table.get("ref", "A1"))[1]):
            if at == column:
                its.set("name", title)


def _widen(sheet: SavedSheet, heading: int, column: int, spec: Column) -> None:
    """Give a new column its width, and take it into the filter or Excel table beside it, so that it sorts with them."""
    listing = child(sheet.tree, "cols", ("sheetPr", "dimension", "sheetViews", "sheetFormatPr"))
    for its in [its for its in listing if int(its.get("max", 0)) >= column]:
        its.set("max", str(column - 1)) if int(its.get("min", 0)) < column else listing.remove(its)
    etree.SubElement(
        listing,
        f"{MAIN}col",
        {
            "min": str(column),
            "max": str(column),
            "width": str(spec.width),
            "customWidth": "1",
            "hidden": str(int(spec.hidden)),
        },
    )
    tables = _tables_at(sheet, heading)
    for ranged in (*tables, *(its for root in (sheet.tree, *tables) for its in root.iterfind(f"{MAIN}autoFilter"))):
        first, _, last = ranged.get("ref", "A1").partition(":")
        bottom, right = place_of(last or first)
        if right == column - 1 or (not tables and right < column):
            ranged.set("ref", f"{first}:{get_column_letter(column)}{bottom}")
            for columns in ranged.iterfind(f"{MAIN}tableColumns"):
                number = max(int(its.get("id", 0)) for its in columns) + 1
                etree.SubElement(columns, f"{MAIN}tableColumn", id=str(number), name=spec.title)
                columns.set("count", str(len(columns)))
