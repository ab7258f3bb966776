"""How each of lcx's cell styles looks, and how tall a row of them must be."""

from collections.abc import Sequence
from typing import Any

from openpyxl.styles import Alignment, Font, PatternFill

from extractor.export.table import Column, Styled, Table

NAVY = "1F3A5F"
FILLS = {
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


def look_of(name: str) -> tuple[Font, PatternFill, Alignment]:
    """A style's font, background and alignment."""
    alignment = Alignment(
        wrap_text=name not in ("title", "section", "upright"),
        vertical="bottom" if name == "upright" or "heading" in name else "top",
        horizontal="center" if name in ("mark", "upright") else None,
        text_rotation=90 if name == "upright" else 0,
    )
    fill = PatternFill("solid", fgColor=FILLS[name]) if name in FILLS else PatternFill()
    return Font(**{"name": "Calibri", "size": 10, **_FONTS.get(name, {})}), fill, alignment


def style_of(cell: object, usual: str) -> str:
    """The style of a cell in a column whose cells are `usual`."""
    if not isinstance(cell, Styled):
        return usual
    return cell.style if cell.style != "text" else "link" if cell.link and usual != "entry" else usual


def heading_style(column: Column, table: Table) -> str:
    """The style of a column's heading."""
    return "upright" if table.upright_headings and column.width < 6 else "entry heading" if column.entry else "heading"


def needs_quoting(value: object) -> bool:
    """Whether text would become a formula when its cell is edited, unless it has the quote prefix."""
    return isinstance(value, str) and value.startswith(("=", "+", "-", "@"))


def height_of(row: Sequence[object], widths: Sequence[float]) -> float:
    """Points that the row's wrapped text needs, at a little over one character to a unit of width."""
    lines = 1
    for cell, width in zip(row, widths, strict=True):
        if cell is None:
            continue
        text = cell.value if isinstance(cell, Styled) and not cell.formula else cell
        if isinstance(text, str) and (len(text) > width or "\n" in text):
            lines = max(lines, sum([int(len(line) / (width * 1.08)) + 1 for line in text.split("\n")]))
    return min(409, 12.75 * lines + 3)
