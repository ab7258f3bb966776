"""Writes tables as sheets that are ready to read, filter and print."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat, takewhile
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.writer.excel import ExcelWriter

from extractor.errors import LcxError
from extractor.export.excel.looks import FILLS, heading_style, height_of, look_of, needs_quoting, style_of
from extractor.export.excel.sheet import Sheet, cell_xml
from extractor.export.table import Column, Letters, Styled, Table, resolved
from extractor.files import replacing
from extractor.xlsx.references import filled_down

_LINK_LIMIT = 60000  # Excel refuses a sheet with over 65,530
_QUICKLY = 2  # of zlib's nine levels
_A4_WIDTH = 170  # characters that print legibly across it, in landscape


class Book:
    """A workbook that is written row by row, so that a thousand Orders fit in memory."""

    def __init__(self, letters: Letters | None = None) -> None:
        self._letters = letters or {}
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
        styles = [heading_style(column, table) for column in table.columns]
        widths = [1e9 if column.hidden else column.width for column in table.columns]
        longest = max(
            (len(title) for title, style in zip(titles, styles, strict=True) if style == "upright"), default=0
        )
        # Headings are bold, and share their cell with a filter button.
        height = 5.5 * longest + 20 if longest else height_of(titles, [width - 2.5 for width in widths]) + 4
        sheet.add_row(top, self._cells(sheet, top, titles, styles), height)
        styles = ["entry" if column.entry else "text" for column in table.columns]
        for number, row in enumerate(table.rows, top + 1):
            sheet.add_row(number, self._cells(sheet, number, row, styles), height_of(row, widths))
        return sheet

    def save(self, path: Path) -> None:
        """Write the workbook whole or not at all."""
        with replacing(path) as scratch, ZipFile(scratch, "w", ZIP_DEFLATED, compresslevel=_QUICKLY) as archive:
            ExcelWriter(self.book, archive).write_data()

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
                if rich.by_name:
                    value = resolved(str(value), sheet.title, number, self._letters)
                elif formula:
                    value = filled_down(str(value), number - rich.made_for)
                style = style_of(rich, style)
            quoted = not formula and needs_quoting(value)
            yield cell_xml(at, self._style(sheet, style, number_format, quoted), value, formula)

    def _style(self, sheet: Any, name: str, number_format: str, quoted: bool) -> int:
        """A style's index in the workbook."""
        key = (name, number_format, quoted)
        if key not in self._styles:
            model: Any = Cell(sheet, 1, 1)
            model.font, model.fill, model.alignment = look_of(name)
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
    sheet.freeze_panes = (
        f"{get_column_letter(table.frozen + 1)}{top + 1 if top < 6 else 1}"  # a tall preface must scroll away
    )
    sheet.print_title_rows = f"{top}:{top}"
    sheet.print_options.gridLines = True
    printed = list(takewhile(lambda column: not column.working, table.columns))
    width = sum(column.width for column in printed if not column.hidden)
    if len(printed) < len(table.columns):
        sheet.print_area = f"A1:{get_column_letter(len(printed))}{last}"
    pages = 1 if width < 2 * _A4_WIDTH else round(width / _A4_WIDTH / 1.4)  # only a comparison of many Orders has more
    if pages > 1:
        sheet.print_title_cols = f"A:{get_column_letter(table.frozen)}"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.orientation, setup.fitToWidth, setup.fitToHeight = "landscape", pages, 0
    setup.paperSize = 8 if width > _A4_WIDTH else 9  # A3 or A4
    margins.left, margins.right, margins.top, margins.bottom = 0.4, 0.4, 0.5, 0.75
    sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&F: &A", "Page &P of &N"


def _guide_entry(sheet: Any, column: Column, cells: str) -> None:
    if column.choices:
        choice = DataValidation(type="list", formula1=f'"{",".join(column.choices)}"', allow_blank=True)
        choice.add(cells)
        sheet.data_validations.append(choice)
    if column.title == "Result":
        for word, style in (("pass", "good"), ("fail", "bad")):
            fill = DifferentialStyle(fill=PatternFill(bgColor=FILLS[style]))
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
