"""The parts of a Word file, found as Word finds them: by the package's relationships."""

import io
import posixpath
import zipfile
import zlib

from lxml.etree import _Element

from extractor.errors import Unreadable
from extractor.readers import limits
from extractor.readers.dialects import name_of
from extractor.readers.markup import parse_xml


class Parts:
    """A document, and what it refers to."""

    def __init__(self, content: bytes) -> None:
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                unpacked = sum(member.file_size for member in archive.infolist())
                limits.refuse_above(limits.UNPACKED_BYTES, unpacked, "bytes when unpacked")
                self._members = {name: archive.read(name) for name in archive.namelist()}
        except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
            raise Unreadable("a corrupt or encrypted Word file") from error
        main = self._related("").get("officeDocument", "word/document.xml")
        self._targets = self._related(main)
        document = parse_xml(self._members[main]) if main in self._members else None
        if document is None or name_of(document) != "document":
            raise Unreadable("a zip archive or Office file that is not a Word document")
        self.document = document
        self._styles = self.by_id("styles", "style", "styleId")

    def _related(self, source: str) -> dict[str, str]:
        """The members that a part points to, each under its id and under its kind."""
        folder, name = posixpath.split(source)
        listed = self._members.get(posixpath.join(folder, "_rels", f"{name}.rels"))
        return {
            key: posixpath.normpath(posixpath.join("/", folder, its.get("Target", ""))).lstrip("/")
            for its in (parse_xml(listed) if listed else ())
            for key in (its.get("Id", ""), its.get("Type", "").rpartition("/")[2])
        }

    def member(self, key: str) -> bytes:
        """The part with an id or of a kind, or nothing."""
        return self._members.get(self._targets.get(key, f"word/{key}.xml"), b"")

    def by_id(self, kind: str, name: str, key: str) -> dict[str | None, _Element]:
        """A part's elements of one name, by an attribute."""
        part = self.member(kind)
        return {attribute(its, key): its for its in parse_xml(part).iterfind("{*}" + name)} if part else {}

    def styled(self, style: str | None, path: str) -> _Element | None:
        """A property that a style has, or inherits."""
        for _ in range(limits.NESTING):
            if style is None or style not in self._styles:
                break
            if (found := child(self._styles[style], path)) is not None:
                return found
            style = setting(self._styles[style], "basedOn")
        return None

    def of_paragraph(self, paragraph: _Element, path: str) -> str | None:
        """A paragraph's own setting, or else its style's."""
        return setting(paragraph, path) or attribute(self.styled(setting(paragraph, "pPr/pStyle"), path))

    def of_run(self, run: _Element, name: str) -> _Element | None:
        """A run's own property, or else its style's, or else that of its paragraph's style."""
        paragraph = next(run.iterancestors("{*}p"), None)
        found = (
            child(run, f"rPr/{name}"),
            self.styled(setting(run, "rPr/rStyle"), f"rPr/{name}"),
            self.styled(setting(paragraph, "pPr/pStyle"), f"rPr/{name}"),
        )
        return next((its for its in found if its is not None), None)


def child(element: _Element | None, path: str) -> _Element | None:
    """What a path of names leads to, whatever their namespace."""
    return None if element is None else element.find("{*}" + path.replace("/", "/{*}"))


def attribute(element: _Element | None, name: str = "val") -> str | None:
    """An attribute, whatever its namespace."""
    attributes = [] if element is None else element.items()
    return next((str(value) for key, value in attributes if str(key).endswith("}" + name)), None)


def setting(element: _Element | None, path: str) -> str | None:
    """The value at a path."""
    return attribute(child(element, path))


def is_on(switch: _Element | None) -> bool:
    """Whether a property is there, and not turned off."""
    return switch is not None and attribute(switch) not in ("0", "false", "off")
