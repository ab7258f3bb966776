"""One worksheet of a saved workbook. Its time follows the cells that are in the file, wherever they stand."""

import re
from collections.abc import Iterator
from functools import cached_property

from lxml import etree
from openpyxl.formula.translate import Translator
from openpyxl.utils import column_index_from_string, get_column_letter

from extractor.xlsx.package import MAIN, RELATION_ID, Element, Package, child, text_of

_ROW, _CELL, _FORMULA = (f"{MAIN}{name}" for name in ("row", "c", "f"))
_BEFORE_LINKS = (
    *("sheetData", "sheetCalcPr", "sheetProtection", "protectedRanges", "scenarios", "autoFilter", "sortState"),
    *("dataConsolidate", "customSheetViews", "mergeCells", "phoneticPr", "conditionalFormatting", "dataValidations"),
)
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def place_of(reference: str) -> tuple[int, int]:
    """The row and column of a cell, or of the first cell of a range."""
    first = reference.partition(":")[0].replace("$", "")
    letters = first.rstrip("0123456789")
    return int(first[len(letters) :] or 1), column_index_from_string(letters or "A")


class SavedSheet:
    """`rows` has each row's element, and `cells` each row's cells by column."""

    def __init__(self, package: Package, name: str, part: str) -> None:
        self.package, self.name, self.part = package, name, part
        self.tree = package.tree(part)
        self.data = child(self.tree, "sheetData", ("sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols"))
        self.rows: dict[int, Element] = {}
        self.cells: dict[int, dict[int, Element]] = {}
        number = 0
        for row in self.data.iterchildren(_ROW):
            number, column = int(row.get("r", number + 1)), 0
            self.rows[number], cells = row, self.cells.setdefault(number, {})
            for cell in row.iterchildren(_CELL):
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) if letters else column + 1
                cells[column] = cell
        self._unshare_formulas()

    def _unshare_formulas(self) -> None:
        """Excel writes a filled-down formula once. Each cell needs its own before rows can move."""
        first: dict[str | None, Translator] = {}
        for formula in [its for its in self.data.iter(_FORMULA) if its.get("t") == "shared"]:
            at = formula.getparent().get("r", "A1")  # type: ignore[union-attr]
            if formula.text:
                first[formula.get("si")] = Translator(f"={formula.text}", at)
            elif formula.get("si") in first:
                formula.text = first[formula.get("si")].translate_formula(at)[1:]
            for name in ("t", "si", "ref"):
                formula.attrib.pop(name, "")

    def value(self, cell: Element | None) -> object:
        """What a cell holds, or None. A formula starts with "="; see `is_formula`."""
        if cell is None or not len(cell):
            return None
        first, kind = cell[0], cell.get("t")
        if first.tag == _FORMULA:
            return f"={first.text or ''}"
        if kind == "inlineStr":
            text = first[0].text or "" if len(first) == 1 and first[0].text else text_of(first)
        elif not first.text:
            return None
        elif kind in (None, "n", "b"):
            number = float(first.text)
            return bool(number) if kind == "b" else int(number) if number.is_integer() else number
        else:
            text = self.package.strings[int(first.text)] if kind == "s" else first.text
        return (_ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text) or None

    def text(self, row: int, column: int | None) -> str:
        """A cell's value as words, or ""."""
        value = self.value(self.cells.get(row, {}).get(column or 0))
        return "" if value is None else str(value).strip()

    @cached_property
    def notes(self) -> dict[tuple[int, int], tuple[str, str]]:
        """Each note's words and author, by row and column."""
        found = {}
        for tree in map(self.package.tree, self.package.related(self.part, "comments")):
            authors = dict(enumerate(its.text or "" for its in tree.iter(f"{MAIN}author")))
            for note in tree.iter(f"{MAIN}comment"):
                found[place_of(note.get("ref", "A1"))] = (text_of(note), authors.get(int(note.get("authorId", 0)), ""))
        return found

    def links(self) -> dict[tuple[int, int], str]:
        """Each link's address, by row and column."""
        targets = {its.get("Id"): its.get("Target", "") for its in self.package.relationships(self.part)}
        return {
            place_of(link.get("ref", "A1")): targets.get(link.get(RELATION_ID), "")
            + f"#{link.get('location')}" * ("location" in link.attrib)
            for link in self.tree.iter(f"{MAIN}hyperlink")
        }

    def set_links(self, links: dict[str, str | None]) -> None:
        """Give some cells a new address, or none."""
        listing = child(self.tree, "hyperlinks", _BEFORE_LINKS)
        listing[:] = [link for link in listing if link.get("ref") not in links]
        for at, address in links.items():
            target, _, location = (address or "").partition("#")
            attributes = {RELATION_ID: self.package.relate(self.part, "hyperlink", target, True)} if target else {}
            if address:
                link = etree.SubElement(listing, f"{MAIN}hyperlink", ref=at)
                link.attrib.update({**attributes, **({"location": location} if location else {})})
        if not len(listing):
            self.tree.remove(listing)

    def put(self, row: int, column: int, cell: Element) -> None:
        """Put a cell in its place, instead of any that is there. The row must exist."""
        cells = self.cells[row]
        if column in cells:
            self.rows[row].replace(cells[column], cell)
        else:
            self.rows[row].insert(sum(other < column for other in cells), cell)
            self.rows[row].attrib.pop("spans", "")
        cells[column] = cell

    def renumber(self, places: dict[int, int], added: Iterator[int]) -> None:
        """Move each row to its new place, drop those that have none, and add empty ones."""
        rows = {new: self.rows[old] for old, new in places.items()}
        cells = {new: self.cells[old] for old, new in places.items()}
        for old, new in places.items():
            if old != new or "r" not in rows[new].attrib:
                rows[new].set("r", str(new))
                for column, cell in cells[new].items():
                    cell.set("r", f"{get_column_letter(column)}{new}")
        for number in added:
            rows[number], cells[number] = etree.Element(_ROW, r=str(number)), {}
        for old in self.rows.keys() - places.keys():
            self.data.remove(self.rows[old])
        following = None
        for number in sorted(rows, reverse=True):
            if rows[number].getparent() is None:
                self.data.append(rows[number]) if following is None else following.addprevious(rows[number])
            following = rows[number]
        self.rows, self.cells = rows, cells
        self.__dict__.pop("notes", None)

    def tables(self) -> list[Element]:
        """Its Excel tables."""
        return [self.package.tree(part) for part in self.package.related(self.part, "table")]


def is_formula(cell: Element | None) -> bool:
    """Whether a cell is worked out, and is not text that only looks so."""
    return cell is not None and len(cell) > 0 and cell[0].tag == _FORMULA
