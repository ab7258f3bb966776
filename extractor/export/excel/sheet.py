"""An openpyxl sheet that takes each row whole.

openpyxl builds two objects and three XML elements for every cell, which was most of the time that a workbook took.
Everything else in the file (styles, links, validation, printing) is still openpyxl's work.
"""

import re
import shutil
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet._write_only import WriteOnlyWorksheet
from openpyxl.worksheet.hyperlink import Hyperlink

from extractor.wording import for_xml

_CELL_LIMIT = 32767
_KEPT_IN_MEMORY = 5_000_000  # bytes of one sheet
_CUT = " [cut short at Excel's limit for a cell]"


def cell_xml(at: str, style: int, value: object, formula: bool = False) -> str:
    """One cell. Text stays text, even if it looks like a formula or an error."""
    opening = f'<c r="{at}" s="{style}"'
    if value is None or value == "":
        return f"{opening}/>"
    if formula:
        return f"{opening}><f>{escape(for_xml(str(value)).removeprefix('='), quote=False)}</f><v/></c>"
    if isinstance(value, (int, float)):
        return f'{opening} t="{"b" if isinstance(value, bool) else "n"}"><v>{value:.16g}</v></c>'
    return opening + _text_xml(str(value))


def as_stored(value: object) -> object:
    """A value as its cell will hold it."""
    return _fitted(value) or None if isinstance(value, str) else value


def _fitted(text: str) -> str:
    text = for_xml(text)
    return text[: _CELL_LIMIT - len(_CUT)] + _CUT if len(text) > _CELL_LIMIT else text


@lru_cache(maxsize=4096)  # most columns repeat a few words
def _text_xml(text: str) -> str:
    text = _fitted(text)
    space = ' xml:space="preserve"' * (text != text.strip())
    return f' t="inlineStr"><is><t{space}>{escape(text, quote=False)}</t></is></c>'.replace("\r", "&#13;")


class Sheet(WriteOnlyWorksheet):
    """A sheet whose rows go straight to its file."""

    _writer: Any
    _hyperlinks: list[Hyperlink]

    def __init__(self, book: Workbook, name: str) -> None:
        super().__init__(book, name)
        self._links: list[Hyperlink] = []
        self._body = SpooledTemporaryFile(_KEPT_IN_MEMORY)  # noqa: SIM115 - closed with the sheet

    def add_row(self, number: int, cells: Iterable[str], height: float | None = None) -> None:
        """Not every program fits rows on opening. With no `customHeight`, Excel still refits a row that is typed in."""
        fitted = f' ht="{height}"' if height else ""
        self._body.write(f'<row r="{number}"{fitted}>{"".join(cells)}</row>'.encode())

    def add_link(self, at: str, target: str) -> None:
        """Make a cell a hyperlink."""
        self._links.append(Hyperlink(ref=at, target=target))

    def close(self) -> None:
        """Let openpyxl write the sheet with no rows, and then put them in."""
        self._get_writer()  # type: ignore[attr-defined]
        self._hyperlinks = self._links  # a new writer has none
        super().close()
        path = Path(self._writer.out)
        before, after = re.split(rb"<sheetData ?/>|<sheetData></sheetData>", path.read_bytes())
        with path.open("wb") as file, self._body:
            file.write(before + b"<sheetData>")
            self._body.seek(0)
            shutil.copyfileobj(self._body, file)
            file.write(b"</sheetData>" + after)
