"""A saved workbook's cell formats: what they are, and new ones made from them."""

from copy import deepcopy

from lxml import etree
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_REVERSE

from extractor.xlsx.package import MAIN, Element, Package, child


class Styles:
    """Formats are only ever added, so that every cell that is left alone looks as it did."""

    def __init__(self, package: Package) -> None:
        parts = package.related(package.book, "styles")
        if not parts:
            raise package.unreadable()
        self._tree = package.tree(parts[0])
        self._codes = BUILTIN_FORMATS | {
            int(its.get("numFmtId", 0)): its.get("formatCode", "") for its in self._tree.iterfind(f"{MAIN}numFmts/*")
        }
        self._lists = {name: self._tree.find(f"{MAIN}{name}") for name in ("fonts", "fills", "cellXfs")}
        self._known = {
            name: {etree.tostring(its): at for at, its in enumerate(self._list(name))} for name in self._lists
        }

    def _list(self, name: str) -> Element:
        found = self._lists[name]
        assert found is not None
        return found

    def _format(self, index: int) -> Element:
        formats = self._list("cellXfs")
        return formats[index if index < len(formats) else 0]

    def number_format(self, index: int) -> str:
        """A format's way of showing numbers."""
        return str(self._codes.get(int(self._format(index).get("numFmtId", 0)), "General"))

    def fill(self, index: int) -> str:
        """A format's background as "RRGGBB", or "" for none, or "?" for one that is not a plain colour."""
        pattern = self._list("fills")[int(self._format(index).get("fillId", 0))][0]
        colour = pattern.find(f"{MAIN}fgColor")
        return (
            ""
            if pattern.get("patternType", "none") == "none"
            else "?"
            if colour is None
            else colour.get("rgb", "?")[-6:]
        )

    def like(self, index: int, parts: dict[str, Element], number_format: str | None, quoted: bool) -> int:
        """The format that is like another, but for any "font", "fill" or "alignment", and its number format."""
        made = deepcopy(self._format(index))
        for name, part in parts.items():
            if name == "alignment":
                made[:] = [part, *(its for its in made if its.tag != part.tag)]
            else:
                made.set(f"{name}Id", str(self._index(f"{name}s", part)))
            made.set(f"apply{name.capitalize()}", "1")
        if number_format:
            made.set("numFmtId", str(self._code(number_format)))
            made.set("applyNumberFormat", "1")
        if quoted:
            made.set("quotePrefix", "1")
        return self._index("cellXfs", made)

    def _code(self, number_format: str) -> int:
        known = BUILTIN_FORMATS_REVERSE | {code: number for number, code in self._codes.items()}
        if number_format not in known:
            number = known[number_format] = max(163, *self._codes) + 1
            self._codes[number] = number_format
            listing = child(self._tree, "numFmts", ())
            etree.SubElement(listing, f"{MAIN}numFmt", numFmtId=str(number), formatCode=number_format)
            listing.set("count", str(len(listing)))
        return int(known[number_format])

    def _index(self, name: str, item: Element) -> int:
        listing = self._list(name)
        listing.append(item)
        index = self._known[name].setdefault(etree.tostring(item), len(listing) - 1)
        del listing[len(listing) - (index < len(listing) - 1) :]
        listing.set("count", str(len(listing)))
        return index
