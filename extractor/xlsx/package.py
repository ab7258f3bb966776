"""A workbook as the zip of XML parts that it is."""

import posixpath
import zipfile
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from lxml import etree

from extractor.errors import LcxError, Unreadable
from extractor.files import cause, replacing
from extractor.readers.limits import FILE_BYTES, refuse_above

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
RELATION_ID = f"{{{RELATION}}}id"
UNPACKED_BYTES = 400_000_000
MOST_PARTS = 10_000
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES = "[Content_Types].xml"
_PROPERTIES = "http://schemas.openxmlformats.org/officeDocument/2006/custom-properties"
_VARIANT = "{http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes}"
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)

Element = etree._Element


class Package:
    """A part is parsed when it is first asked for. One that never is stays as it was, byte for byte."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._trees: dict[str, Element] = {}
        try:
            refuse_above(FILE_BYTES, path.stat().st_size, "bytes")
            with zipfile.ZipFile(path) as archive:
                members = archive.infolist()
                refuse_above(MOST_PARTS, len(members), "parts")
                refuse_above(UNPACKED_BYTES, sum(member.file_size for member in members), "bytes when unpacked")
                self.parts = {member.filename: archive.read(member) for member in members}
            (self.book,) = self.related("", "officeDocument")
        except PermissionError as error:
            raise LcxError(f"{path}: cannot be opened. If it is open in Excel, close it and run again.") from error
        except OSError as error:
            raise self.unreadable(cause(error)) from error
        except Unreadable as error:
            raise self.unreadable(str(error)) from error
        except Exception as error:  # a damaged zip fails in many ways
            raise self.unreadable() from error

    def unreadable(self, why: str = "it is damaged, encrypted or not a workbook") -> LcxError:
        """The error for a workbook that must be left alone."""
        advice = "Move it away, or give another folder with -o."
        return LcxError(f"{self.path}: cannot be read ({why}), so it was left as it is. {advice}")

    def tree(self, part: str) -> Element:
        """A part's XML, to read or to change."""
        if part not in self._trees:
            try:
                self._trees[part] = etree.fromstring(self.parts[part], _PARSER)
            except (KeyError, etree.XMLSyntaxError) as error:
                raise self.unreadable() from error
        return self._trees[part]

    def relationships(self, part: str) -> Element:
        """The list of what a part refers to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self.parts and listing not in self._trees:
            self._trees[listing] = etree.Element(f"{{{_RELATIONSHIPS}}}Relationships", nsmap={None: _RELATIONSHIPS})
        return self.tree(listing)

    def target(self, part: str, relationship: Element) -> str:
        """The part that a relationship leads to."""
        target = relationship.get("Target", "")
        return posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target)).lstrip("/")

    def related(self, part: str, kind: str) -> list[str]:
        """The parts of one kind that a part refers to."""
        return [self.target(part, its) for its in self.relationships(part) if its.get("Type", "").endswith(f"/{kind}")]

    def relate(self, part: str, kind: str, target: str, external: bool = False) -> str:
        """Add a relationship, and give its id."""
        listing = self.relationships(part)
        name = f"lcx{len(listing)}"
        while listing.find(f"*[@Id='{name}']") is not None:
            name += "x"
        attributes = {
            "Id": name,
            "Type": f"{RELATION}/{kind}",
            "Target": target,
            **({"TargetMode": "External"} if external else {}),
        }
        etree.SubElement(listing, f"{{{_RELATIONSHIPS}}}Relationship", attributes)
        return name

    def add(self, part: str, tree: Element, content_type: str) -> None:
        """Add a part."""
        self._trees[part], types = tree, self.tree(_TYPES)
        tag = f"{{{etree.QName(types).namespace}}}Override"
        etree.SubElement(
            types,
            tag,
            PartName=f"/{part}",
            ContentType=f"application/vnd.openxmlformats-officedocument.{content_type}+xml",
        )

    def drop(self, kind: str) -> None:
        """Remove the workbook's parts of one kind."""
        for relationship in [its for its in self.relationships(self.book) if its.get("Type", "").endswith(f"/{kind}")]:
            part = self.target(self.book, relationship)
            self.relationships(self.book).remove(relationship)
            self.parts.pop(part, None)
            for override in self.tree(_TYPES).findall(f"*[@PartName='/{part}']"):
                self.tree(_TYPES).remove(override)

    def worksheets(self) -> Iterator[tuple[str, str]]:
        """Each worksheet's name and part."""
        targets = {its.get("Id"): its for its in self.relationships(self.book)}
        for sheet in self.tree(self.book).iter(f"{MAIN}sheet"):
            relationship = targets.get(sheet.get(RELATION_ID))
            if relationship is not None and relationship.get("Type", "").endswith("/worksheet"):
                yield sheet.get("name", ""), self.target(self.book, relationship)

    @cached_property
    def strings(self) -> list[str]:
        """The text that cells share."""
        return [text_of(item) for part in self.related(self.book, "sharedStrings") for item in self.tree(part)]

    def number(self, name: str) -> str | None:
        """One of the document's own properties."""
        found = self._property(name)
        return None if found is None else "".join(map(str, found.itertext())).strip()

    def set_number(self, name: str, value: int) -> None:
        """Set one of the document's own properties."""
        if not self.related("", "custom-properties"):
            self.add(
                "docProps/custom.xml",
                etree.Element(f"{{{_PROPERTIES}}}Properties", nsmap={None: _PROPERTIES}),
                "custom-properties",
            )
            self.relate("", "custom-properties", "docProps/custom.xml")
        found = self._property(name)
        if found is None:
            listing = self.tree(self.related("", "custom-properties")[0])
            number = max((int(its.get("pid", 1)) for its in listing), default=1) + 1
            attributes = {"fmtid": "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}", "pid": str(number), "name": name}
            found = etree.SubElement(listing, f"{{{_PROPERTIES}}}property", attributes)
        del found[:]
        etree.SubElement(found, f"{_VARIANT}i4").text = str(value)

    def _property(self, name: str) -> Element | None:
        listed = (its for part in self.related("", "custom-properties") for its in self.tree(part))
        return next((its for its in listed if its.get("name") == name), None)

    def save(self) -> None:
        """Write the workbook whole or not at all."""
        changed = {
            part: etree.tostring(tree, xml_declaration=True, encoding="UTF-8", standalone=True)
            for part, tree in self._trees.items()
            if len(tree) or part in self.parts
        }
        with (
            replacing(self.path) as scratch,
            zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive,
        ):
            for part, content in (self.parts | changed).items():
                archive.writestr(part, content)


def text_of(item: Element) -> str:
    """The words of a string or a note, whether or not it is in runs."""
    return "".join(its.text or "" for its in item.iter(f"{MAIN}t") if its.getparent().tag != f"{MAIN}rPh")  # type: ignore[union-attr]


def child(parent: Element, name: str, order: tuple[str, ...]) -> Element:
    """A child, made in its proper place if there is none. `order` lists the children that may come before it."""
    found = parent.find(f"{MAIN}{name}")
    if found is None:
        before = [at for at, its in enumerate(parent) if etree.QName(its).localname in order]
        found = etree.Element(f"{MAIN}{name}")
        parent.insert(max(before, default=-1) + 1, found)
    return found
