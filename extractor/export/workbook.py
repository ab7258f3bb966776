"""Writes tables as sheets that are ready to read, filter and print."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from extractor.errors import LcxError
from extractor.export.sheet import Sheet, cell_xml
from extractor.export.table import Column, Styled, Table
from extractor.files import replacing

NAVY = "1F3A5F"
_LINK_LIMIT = 60000  # Excel refuses a sheet with over 65,530
_PAGE_WIDTH = 220  # characters that still print legibly across one landscape page
_FILLS = {
    "entry": "FFFDF0",
    "good": "DDEFE0",
    "bad": "F9DAD7",
    "warn": "FDECC8",
    "heading": NAVY,
    "entry heading": "7A5C00",
    "upright": NAVY,
}
_FONTS: dict[str, dict[str, Any]] = {
    "bad": {"bold": True, "color": "8C1D18"},
    "warn": {"bold": True},
    "muted": {"italic": True, "color": "666666"},
    "strong": {"bold": True},
    "title": {"bold": True, "size": 15, "color": NAVY},
    "link": {"underline": "single", "color": "0B57A4"},
    **{name: {"bold": True, "color": "FFFFFF"} for name in ("heading", "entry heading", "upright")},
}


class Book:
    """A workbook that is written row by row, so that a thousand Orders fit in memory."""

    def __init__(self) -> None:
        self.book = Workbook(write_only=True)
        self.book.properties.creator = "lcx"
        self._styles: dict[tuple[str, str, bool], int] = {}
        self._links = 0

    def add(self, table: Table) -> Sheet:
        """Add a table as a sheet, and return the sheet."""
        sheet = self._new_sheet(table.name)
        top = len(table.preface) + 1
        _lay_out(sheet, table, top)
        for number, row in enumerate(table.preface, 1):
            sheet.add_row(number, self._cells(sheet, number, row, repeat("section")))
        titles = [column.title for column in table.columns]
        turned = [table.upright_headings and column.width < 6 for column in table.columns]
        widths = [1e9 if column.hidden else column.width for column in table.columns]
        longest = max((len(title) for title, upright in zip(titles, turned, strict=True) if upright), default=0)
        # Headings are bold, and share their cell with a filter button.
        height = 5.5 * longest + 20 if longest else _height(titles, [width - 2.5 for width in widths]) + 4
        styles = [
            "upright" if upright else "entry heading" if column.entry else "heading"
            for column, upright in zip(table.columns, turned, strict=True)
        ]
        sheet.add_row(top, self._cells(sheet, top, titles, styles), height)
        styles = ["entry" if column.entry else "text" for column in table.columns]
        for number, row in enumerate(table.rows, top + 1):
            sheet.add_row(number, self._cells(sheet, number, row, styles), _height(row, widths))
        return sheet

    def add_plain(self, name: str, rows: Iterable[Sequence[object]], widths: dict[str, float]) -> None:
        """Add a sheet of cells with no headings."""
        sheet: Any = self._new_sheet(name)
        for letter, width in widths.items():
            sheet.column_dimensions[letter].width = width
        for number, row in enumerate(rows, 1):
            sheet.add_row(number, self._cells(sheet, number, row, repeat("section")))

    def save(self, path: Path) -> None:
        """Write the workbook whole or not at all."""
        with replacing(path) as scratch:
            self.book.save(scratch)

    def _new_sheet(self, name: str) -> Sheet:
        sheet = Sheet(self.book, name)
        self.book._add_sheet(sheet)  # type: ignore[attr-defined]
        self._links = 0
        return sheet

    def _cells(self, sheet: Sheet, number: int, row: Sequence[object], styles: Iterable[str]) -> Iterator[str]:
        for column, (value, style) in enumerate(zip(row, styles, strict=False), 1):
            if value is None and style != "entry":
                continue
            at, number_format, formula = f"{get_column_letter(column)}{number}", "General", False
            if isinstance(rich := value, Styled):
                value, number_format, formula = rich.value, rich.number_format, rich.formula
                if rich.link and (self._links < _LINK_LIMIT or style == "entry"):
                    self._links += 1
                    sheet.add_link(at, rich.link)
                if rich.note:
                    sheet.add_note(at, *rich.note)
                style = rich.style if rich.style != "text" else "link" if rich.link and style != "entry" else style
            # The quote prefix keeps text from becoming a formula when its cell is edited.
            quoted = not formula and isinstance(value, str) and value.startswith(("=", "+", "-", "@"))
            yield cell_xml(at, self._style(sheet, style, number_format, quoted), value, formula)

    def _style(self, sheet: Any, name: str, number_format: str, quoted: bool) -> int:
        """A style's index in the workbook."""
        key = (name, number_format, quoted)
        if key not in self._styles:
            model: Any = Cell(sheet, 1, 1)
            model.font = Font(**{"name": "Calibri", "size": 10, **_FONTS.get(name, {})})
            loose = name in ("title", "section")
            model.alignment = Alignment(
                wrap_text=not loose and name != "upright",
                vertical="bottom" if name == "upright" or "heading" in name else "top",
                horizontal="center" if name in ("mark", "upright") else None,
                text_rotation=90 if name == "upright" else 0,
            )
            model.fill = PatternFill("solid", fgColor=_FILLS[name]) if name in _FILLS else PatternFill()
            model.number_format, model.quotePrefix = number_format, quoted
            self._styles[key] = model.style_id
        return self._styles[key]


def _lay_out(sheet: Any, table: Table, top: int) -> None:
    last = top + max(len(table.rows), 1)
    for number, column in enumerate(table.columns, 1):
        letter = get_column_letter(number)
        sheet.column_dimensions[letter].width = column.width
        sheet.column_dimensions[letter].hidden = column.hidden
        _guide_entry(sheet, column, f"{letter}{top + 1}:{letter}{last}")
    corner = f"{get_column_letter(len(table.columns))}{last}"
    sheet.calculate_dimension = lambda: f"A1:{corner}"
    sheet.auto_filter.ref = f"A{top}:{corner}"
    sheet.freeze_panes = f"{get_column_letter(table.frozen + 1)}{top + 1}"
    sheet.print_title_rows = f"{top}:{top}"
    sheet.print_options.gridLines = True
    width = sum(column.width for column in table.columns if not column.hidden)
    pages = max(1, round(width / _PAGE_WIDTH))
    if pages > 1:
        sheet.print_title_cols = f"A:{get_column_letter(table.frozen)}"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.orientation, setup.fitToWidth, setup.fitToHeight = "landscape", pages, 0
    setup.paperSize = 8 if width > 190 else 9  # A3 or A4
    margins.left, margins.right, margins.top, margins.bottom = 0.4, 0.4, 0.5, 0.75
    sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&F: &A", "Page &P of &N"


def _height(row: Sequence[object], widths: Sequence[float]) -> float:
    """Points that the row's wrapped text needs, at a little over one character to a unit of width."""
    lines = 1
    for cell, width in zip(row, widths, strict=True):
        text = cell.value if isinstance(cell, Styled) and not cell.formula else cell
        if isinstance(text, str) and (len(text) > width or "\n" in text):
            lines = max(lines, sum(int(len(line) / (width * 1.08)) + 1 for line in text.split("\n")))
    return min(409, 12.75 * lines + 3)


def _guide_entry(sheet: Any, column: Column, cells: str) -> None:
    if column.choices:
        choice = DataValidation(type="list", formula1=f'"{",".join(column.choices)}"', allow_blank=True)
        choice.add(cells)
        sheet.data_validations.append(choice)
    if column.title == "Result":
        for word, style in (("pass", "good"), ("fail", "bad")):
            fill = DifferentialStyle(fill=PatternFill(bgColor=_FILLS[style]))
            sheet.conditional_formatting.add(cells, Rule("cellIs", operator="equal", formula=[f'"{word}"'], dxf=fill))


def refuse_if_open(path: Path) -> None:
    """Excel and LibreOffice leave a lock file beside an open workbook, whose unsaved changes would be lost."""
    for lock in (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#")):
        if lock.exists() and path.exists():
            raise LcxError(
                f"{path}: is open in Excel or another program. "
                f"Close it and run again (if it is closed, delete {lock.name})."
            )


def write_tables(tables: Iterable[Table], path: Path) -> Path:
    """A workbook of tables."""
    refuse_if_open(path)
    book = Book()
    for table in tables:
        book.add(table)
    book.save(path)
    return path
