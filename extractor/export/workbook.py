"""Writes tables as sheets that are ready to read, filter and print."""

import re
from collections.abc import Iterable, Sequence
from copy import copy
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from extractor.errors import LcxError
from extractor.export.table import Column, Styled, Table
from extractor.files import replacing

NAVY = "1F3A5F"
_CELL_LIMIT = 32767
_LINK_LIMIT = 65000  # Excel refuses a sheet with more
_PAGE_WIDTH = 260  # characters that still print legibly across one landscape page
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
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
    **dict.fromkeys(("heading", "entry heading", "upright"), {"bold": True, "color": "FFFFFF"}),
}


class Book:
    """A workbook that is written row by row, so that a thousand Orders fit in memory."""

    def __init__(self) -> None:
        self.book = Workbook(write_only=True)
        self.book.properties.creator = "lcx"
        self._styles: dict[tuple[str, str], Any] = {}
        self._links = 0

    def add(self, table: Table) -> Any:
        """Add a table as a sheet, and return the sheet."""
        sheet = self.book.create_sheet(table.name)
        top = len(table.preface) + 1
        self._lay_out(sheet, table, top)
        self._links = 0
        for row in table.preface:
            sheet.append([self._cell(sheet, value, "section") for value in row])
        upright = [
            "upright" if table.upright_headings and column.width < 6 else "entry heading" if column.entry else "heading"
            for column in table.columns
        ]
        sheet.append(
            [self._cell(sheet, column.title, style) for column, style in zip(table.columns, upright, strict=True)]
        )
        styles = ["entry" if column.entry else "text" for column in table.columns]
        for row in table.rows:
            sheet.append(
                [
                    self._cell(sheet, value, style) if value is not None or style == "entry" else None
                    for value, style in zip(row, styles, strict=True)
                ]
            )
        return sheet

    def add_plain(self, name: str, rows: Iterable[Sequence[object]], widths: dict[str, float]) -> None:
        """Add a sheet of cells with no headings."""
        sheet = self.book.create_sheet(name)
        for letter, width in widths.items():
            sheet.column_dimensions[letter].width = width
        for row in rows:
            sheet.append([value and self._cell(sheet, value, "section") for value in row])

    def save(self, path: Path) -> None:
        """Write the workbook whole or not at all."""
        with replacing(path) as scratch:
            self.book.save(scratch)

    def _lay_out(self, sheet: Any, table: Table, top: int) -> None:
        last = top + max(len(table.rows), 1)
        for number, column in enumerate(table.columns, 1):
            letter = get_column_letter(number)
            sheet.column_dimensions[letter].width = column.width
            sheet.column_dimensions[letter].hidden = column.hidden
            _guide_entry(sheet, column, f"{letter}{top + 1}:{letter}{last}")
        if table.upright_headings:
            sheet.row_dimensions[top].height = 175
        sheet.freeze_panes = f"{get_column_letter(table.frozen + 1)}{top + 1}"
        sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(table.columns))}{last}"
        sheet.sheet_view.showGridLines = False
        sheet.print_title_rows = f"{top}:{top}"
        width = sum(column.width for column in table.columns if not column.hidden)
        pages = max(1, round(width / _PAGE_WIDTH))
        if pages > 1:
            sheet.print_title_cols = f"A:{get_column_letter(table.frozen)}"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        setup = sheet.page_setup
        setup.orientation, setup.fitToWidth, setup.fitToHeight = "landscape", pages, 0
        setup.paperSize = 8 if width > 190 else 9  # A3 or A4
        sheet.page_margins.left = sheet.page_margins.right = 0.4
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&F: &A", "Page &P of &N"

    def _cell(self, sheet: Any, value: object, style: str) -> Cell:
        rich = value if isinstance(value, Styled) else None
        if rich:
            value = rich.value
            style = rich.style if rich.style != "text" else "link" if rich.link and style != "entry" else style
        cell = Cell(
            sheet, row=1, column=1, style_array=self._style(sheet, style, rich.number_format if rich else "General")
        )
        if isinstance(value, str) and not (rich and rich.formula):
            text = _ILLEGAL.sub("", value)
            # Set directly: openpyxl would take "=..." for a formula and "#N/A" for an error.
            cell._value, cell.data_type = (
                text
                if len(text) <= _CELL_LIMIT
                else text[: _CELL_LIMIT - 40] + " [cut short: Excel's limit for a cell]",
                "s",
            )  # type: ignore[attr-defined]
            if text.startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True
        elif value is not None:
            cell.value = value  # type: ignore[assignment]
        if rich and rich.link and self._links < _LINK_LIMIT + 500 * (style == "entry"):
            self._links += 1
            cell.hyperlink = rich.link
        if rich and rich.note:
            cell.comment = Comment(*rich.note)
        return cell

    def _style(self, sheet: Any, name: str, number_format: str) -> Any:
        """Styles are slow to assign, so each is made once and its index is copied."""
        if (name, number_format) not in self._styles:
            model = Cell(sheet)
            model.font = Font(**{"name": "Calibri", "size": 10, **_FONTS.get(name, {})})
            loose = name in ("title", "section")
            model.alignment = Alignment(
                wrap_text=not loose and name != "upright",
                vertical="bottom" if name == "upright" else "top",
                horizontal="center" if name in ("mark", "upright") else None,
                text_rotation=90 if name == "upright" else 0,
            )
            model.border = Border() if loose else Border(bottom=Side("thin", color="D9DEE4"))
            model.fill = PatternFill("solid", fgColor=_FILLS[name]) if name in _FILLS else PatternFill()
            model.number_format = number_format
            self._styles[name, number_format] = copy(model._style)  # type: ignore[attr-defined]
        return self._styles[name, number_format]


def _guide_entry(sheet: Any, column: Column, cells: str) -> None:
    if column.choices:
        choice = DataValidation(type="list", formula1=f'"{",".join(column.choices)}"', allow_blank=True)
        choice.add(cells)
        sheet.data_validations.append(choice)
    if column.title == "Result":
        for word, style in (("pass", "good"), ("fail", "bad")):
            sheet.conditional_formatting.add(
                cells, CellIsRule(operator="equal", formula=[f'"{word}"'], fill=PatternFill(bgColor=_FILLS[style]))
            )


def refuse_if_open(path: Path) -> None:
    """Excel and LibreOffice leave a lock file beside an open workbook, whose unsaved changes would be lost."""
    for lock in (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#")):
        if lock.exists() and path.exists():
            raise LcxError(
                f"{path}: is open in Excel or another program. Close it and run again (if it is closed, delete {lock.name})."
            )


def write_tables(tables: Iterable[Table], path: Path) -> Path:
    """A workbook of tables."""
    refuse_if_open(path)
    book = Book()
    for table in tables:
        book.add(table)
    book.save(path)
    return path
