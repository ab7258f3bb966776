"""What the last ReqIF export gave each object, so that a second import updates it and does not replace it."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

from extractor.errors import LcxError
from extractor.model import Order
from extractor.review.earlier_wording import as_worded_then
from extractor.review.matching import match
from extractor.review.records import Place, Review, order_of
from extractor.wording import fingerprint

NAMESPACE = "http://www.omg.org/spec/ReqIF/20110401/reqif.xsd"
SETTING = "Setting"


@dataclass(frozen=True, slots=True)
class Exported:
    """An object's identifier, that of its place in the hierarchy, when it last changed, and a digest of its values."""

    identifier: str
    place: str
    changed: str
    digest: str


def digest_of(item: etree._Element) -> str:
    """A digest of an object's values, however they are laid out."""
    parts = [
        (its.get("THE-VALUE"), (its.text or "").strip(), (its.tail or "").strip()) for its in item.iterdescendants()
    ]
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def exported(
    path: Path, orders: Sequence[Order], places_of: Callable[[Order], Iterable[Place]]
) -> dict[str, Exported] | None:
    """For each id that carries on from an object in the file, that object. None if there is no file."""
    if not path.exists():
        return None
    try:
        root = etree.fromstring(path.read_bytes(), etree.XMLParser(resolve_entities=False, no_network=True))
    except (OSError, etree.XMLSyntaxError) as error:
        raise LcxError(
            f"{path}: cannot be read, so its identifiers cannot be kept. Move it away to start afresh."
        ) from error
    names = {
        its.get("IDENTIFIER"): its.get("LONG-NAME", "") for its in root.iterfind(f".//{{{NAMESPACE}}}SPEC-TYPES//*")
    }
    nodes = {
        its.findtext("*/{*}SPEC-OBJECT-REF"): its.get("IDENTIFIER", "")
        for its in root.iter(f"{{{NAMESPACE}}}SPEC-HIERARCHY")
    }
    objects, rows = [], []
    for item in root.iter(f"{{{NAMESPACE}}}SPEC-OBJECT"):
        values = {names.get(its.findtext("{*}DEFINITION/*")): _text(its) for its in item.iterfind("{*}VALUES/*")}
        name = item.get("IDENTIFIER", "")
        objects.append(Exported(name, nodes.get(name, ""), item.get("LAST-CHANGE", ""), digest_of(item)))
        words = values.get("ReqIF.Text", "")
        rows.append(
            Review(
                sheet=names.get(item.findtext("{*}TYPE/*"), ""),
                id=values.get("ReqIF.ForeignID", ""),
                fingerprint=fingerprint(words),
                words=words,
                reviewed=fingerprint(words),
                reviewed_words="",
                cells={},
                setting=values.get(SETTING, ""),
                row=len(objects),
            )
        )
    clause_texts = [row.words for row in rows if row.sheet == "Clause"]
    requirements = [row for row in rows if row.sheet == "Requirement"]
    then = (as_worded_then(its, [r for r in requirements if order_of(r) == its.id], clause_texts) for its in orders)
    places = [place for order in then for place in places_of(order)]
    return {name: objects[row.row - 1] for (_, name), row in match(rows, places).placed.items() if row.row}


def _text(value: etree._Element) -> str:
    return (
        value.get("THE-VALUE")
        or " ".join(str(text).strip() for its in value.iterfind("{*}THE-VALUE") for text in its.itertext()).strip()
    )
