"""Reading and editing traceability.xlsx as its user would."""

import shutil
import subprocess
from pathlib import Path

import pytest
from openpyxl import load_workbook

BOOK = Path("outputs/traceability.xlsx")
WIDTH, SURFACE, AMBER, SPEED = (f"aghlisk-1984:S2.{number}" for number in ("1:1", "3:1", "5.a:2", "4:1"))
needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def rows(sheet="Traceability", **options):
    headings, *lines = load_workbook(BOOK, **options)[sheet].values
    return {row["ID"]: row for row in (dict(zip(headings, line, strict=True)) for line in lines)}


def type_in(entries, sheet="Traceability"):
    book = load_workbook(BOOK)
    page = book[sheet]
    for name, cells in entries.items():
        row = next(cell.row for cell in page["A"] if cell.value == name)
        for heading, value in cells.items():
            column = next((cell.column for cell in page[1] if cell.value == heading), page.max_column + 1)
            page.cell(1, column, heading)
            page.cell(row, column).value = value.format(row=row) if isinstance(value, str) else value
    book.save(BOOK)


def save_through_libreoffice():
    profile = f"-env:UserInstallation={Path('profile').absolute().as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", BOOK],
        check=True,
        capture_output=True,
    )
    shutil.move(f"saved/{BOOK.name}", BOOK)
