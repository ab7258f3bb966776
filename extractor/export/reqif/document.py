"""A plain subset of ReqIF 1.2: a specification for each Order, its clauses as a hierarchy, and typed attributes."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import get_args

from lxml import etree

from extractor.export.reqif.history import NAMESPACE, SETTING, Exported, digest_of, exported
from extractor.model import Clause, Kind, LinkStatus, Order, Requirement
from extractor.review.identity import surroundings
from extractor.review.matching import Placed
from extractor.review.merging import shown
from extractor.review.records import TRACEABILITY, Place, Review
from extractor.version import VERSION
from extractor.wording import clause_label, clause_url, fingerprint, for_xml, order_name, stored_words, value_marks

_XHTML = "http://www.w3.org/1999/xhtml"
_TYPES_CHANGED = "2026-12-20T00:00:00Z"  # move it on whenever _DATATYPES or _TYPES does
_DATATYPES: dict[str, tuple[str, dict[str, str]]] = {
    "Text": ("STRING", {"MAX-LENGTH": "2000000"}),
    "Rich text": ("XHTML", {}),
    "Number": ("REAL", {"ACCURACY": "6", "MIN": "-1E15", "MAX": "1E15"}),
    "Flag": ("BOOLEAN", {}),
    "Kind": ("ENUMERATION", {}),
    "Link status": ("ENUMERATION", {}),
}
_CHOICES = {"Kind": get_args(Kind), "Link status": get_args(LinkStatus)}
_REVIEW = ("Status", "Evidence", "Owner", "Comment")
_TYPES = {
    "Clause": {
        **dict.fromkeys(("ReqIF.ForeignID", "ReqIF.ChapterName", "Source", SETTING), "Text"),
        "ReqIF.Text": "Rich text",
    },
    "Requirement": {
        **dict.fromkeys(("ReqIF.ForeignID", "Clause", "Force", "Values", "Diagrams", "Parameter", "Unit"), "Text"),
        **dict.fromkeys(("Standing", "Reads as", "Not read", *_REVIEW, "Other entries", SETTING), "Text"),
        "ReqIF.Text": "Rich text",
        "Suspect": "Flag",
        **dict.fromkeys(("Min", "Max", "Nominal"), "Number"),
        "Kind": "Kind",
        "Link status": "Link status",
        "Corrected": "Flag",
    },
}


def to_reqif(orders: Sequence[Order], reviews: Placed, earlier: Path) -> bytes:
    """The document. Each object keeps the identifier that it has in an `earlier` one, and its date unless it changed.

    With no earlier one, identifiers come from ids and dates from the Orders, so every run gives the same bytes.
    """
    places = {place.id: place for order in orders for place in _places(order)}
    return _Writer(orders, reviews, places, exported(earlier, orders, _places)).document()


def _places(order: Order) -> Iterator[Place]:
    texts, around = {clause.id: clause.text for clause in order.clauses}, surroundings(order)
    for clause in (*(Clause(id=its.id, text="") for its in order.schedules if its.id not in texts), *order.clauses):
        setting = fingerprint(
            texts.get(clause.parent or "", "") + (clause.heading or "") + clause.id * (not clause.text)
        )
        yield Place("Clause", f"{order.id}:{clause.id}", clause.text, fingerprint(clause.text), setting[:8])
    for its in order.requirements:
        yield Place("Requirement", its.id, its.text, fingerprint(its.text), around[its.id][0])


def _attribute(kind: str, name: str) -> str:
    """An attribute whose type has changed is a new one to a tool."""
    return _identifier("attribute", kind, name, *["XHTML"] * (_TYPES[kind][name] == "Rich text"))


def _identifier(*parts: str) -> str:
    return "lcx-" + hashlib.sha256("\n".join(parts).encode()).hexdigest()[:32]


def _add(
    parent: etree._Element, path: str, text: str | None = None, attributes: Mapping[str, str] | None = None
) -> etree._Element:
    for tag in path.split("/"):
        parent = etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}")
    parent.text = text
    for name, value in (attributes or {}).items():
        parent.set(name, for_xml(value))
    return parent


class _Writer:
    def __init__(
        self,
        orders: Sequence[Order],
        reviews: Placed,
        places: Mapping[str, Place],
        earlier: Mapping[str, Exported] | None,
    ) -> None:
        self.orders, self.reviews, self.places, self.earlier = orders, reviews, places, earlier
        self.date = max((order.made for order in orders if order.made), default="1970-01-01") + "T00:00:00Z"
        if earlier is not None:  # later than anything in the last export, even within the same second
            last = max(
                (datetime.fromisoformat(its.changed) for its in earlier.values()),
                default=datetime.min.replace(tzinfo=UTC),
            )
            self.date = max(datetime.now(UTC), last + timedelta(seconds=1)).strftime("%Y-%m-%dT%H:%M:%SZ")

    def named(self, parent: etree._Element, tag: str, name: str, *key: str, **more: str) -> etree._Element:
        return _add(
            parent,
            tag,
            None,
            {"IDENTIFIER": _identifier(*key), "LAST-CHANGE": _TYPES_CHANGED, "LONG-NAME": name, **more},
        )

    def document(self) -> bytes:
        root = etree.Element(f"{{{NAMESPACE}}}REQ-IF", nsmap={None: NAMESPACE, "xhtml": _XHTML})
        header = _add(
            root,
            "THE-HEADER/REQ-IF-HEADER",
            None,
            {"IDENTIFIER": _identifier("header", *(order.id for order in self.orders))},
        )
        tool = f"lcx {VERSION}"
        for tag, text in {
            "CREATION-TIME": self.date,
            "REQ-IF-TOOL-ID": tool,
            "REQ-IF-VERSION": "1.0",
            "SOURCE-TOOL-ID": tool,
            "TITLE": "Level Crossing Orders",
        }.items():
            _add(header, tag, text)
        content = _add(root, "CORE-CONTENT/REQ-IF-CONTENT")
        self.types(_add(content, "DATATYPES"), _add(content, "SPEC-TYPES"))
        self.objects, specifications = _add(content, "SPEC-OBJECTS"), _add(content, "SPECIFICATIONS")
        for order in self.orders:
            self.specification(specifications, order)
        for dated in specifications:
            dated.set(
                "LAST-CHANGE",
                max((its.get("LAST-CHANGE", "") for its in dated.iterdescendants()), default="") or self.date,
            )
        header[0].text = max((its.get("LAST-CHANGE", "") for its in specifications), default=self.date)
        return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)

    def types(self, datatypes: etree._Element, types: etree._Element) -> None:
        for name, (form, limits) in _DATATYPES.items():
            datatype = self.named(datatypes, f"DATATYPE-DEFINITION-{form}", name, "datatype", name, **limits)
            choices = _add(datatype, "SPECIFIED-VALUES") if name in _CHOICES else datatype
            for key, choice in enumerate(_CHOICES.get(name, ())):
                _add(
                    self.named(choices, "ENUM-VALUE", choice, "choice", name, choice),
                    "PROPERTIES/EMBEDDED-VALUE",
                    None,
                    {"KEY": str(key), "OTHER-CONTENT": choice},
                )
        for kind, attributes in _TYPES.items():
            holder = _add(self.named(types, "SPEC-OBJECT-TYPE", kind, "type", kind), "SPEC-ATTRIBUTES")
            for name, datatype_name in attributes.items():
                form = _DATATYPES[datatype_name][0]
                many = {"MULTI-VALUED": str(name == "Kind").lower()} if form == "ENUMERATION" else {}
                definition = self.named(
                    holder, f"ATTRIBUTE-DEFINITION-{form}", name, **many, IDENTIFIER=_attribute(kind, name)
                )
                _add(definition, f"TYPE/DATATYPE-DEFINITION-{form}-REF", _identifier("datatype", datatype_name))
        self.named(types, "SPECIFICATION-TYPE", "Order", "type", "Order")

    def specification(self, specifications: etree._Element, order: Order) -> None:
        corrected = "; ".join(f"{c.subject} corrected: {c.reason}" for c in order.corrections)
        top = self.named(
            specifications,
            "SPECIFICATION",
            order_name(order),
            "order",
            order.id,
            **({"DESC": corrected} if corrected else {}),
        )
        _add(top, "TYPE/SPECIFICATION-TYPE-REF", _identifier("type", "Order"))
        statuses = {link.requirement: link.status for link in order.verification.links} if order.verification else {}
        own: dict[str, list[Requirement]] = {}
        for requirement in order.requirements:
            own.setdefault(requirement.clause, []).append(requirement)
        schedules = {s.id: Clause(id=s.id, heading=s.title, text="") for s in order.schedules}
        nodes: dict[str | None, etree._Element] = {None: top}
        for clause in order.clauses:
            if clause.schedule in schedules and clause.schedule not in (*nodes, clause.id):
                nodes[clause.schedule] = self.entry(top, "Clause", _clause_values(order, schedules[clause.schedule]))
            node = nodes[clause.id] = self.entry(
                nodes.get(clause.parent or clause.schedule, top), "Clause", _clause_values(order, clause)
            )
            for requirement in own.get(clause.id, ()):
                self.entry(
                    node,
                    "Requirement",
                    _requirement_values(requirement, statuses.get(requirement.id))
                    | _review_values(self.reviews.get((TRACEABILITY, requirement.id))),
                )

    def entry(self, parent: etree._Element, kind: str, values: Mapping[str, object]) -> etree._Element:
        """Add an object, and its place in the hierarchy."""
        key = str(values["ReqIF.ForeignID"])
        was = (self.earlier or {}).get(key)
        # An object that is new to a later export must not take an identifier that some other has ever had.
        fresh = (key,) if self.earlier is None else (key, self.date)
        identifier = was.identifier if was else _identifier("object", *fresh)
        item = self.named(self.objects, "SPEC-OBJECT", key, IDENTIFIER=identifier)
        holder = _add(item, "VALUES")
        for name, value in {**values, SETTING: self.places[key].setting}.items():
            if value in (None, "", ()):
                continue
            form = _DATATYPES[_TYPES[kind][name]][0]
            written = (
                {}
                if isinstance(value, tuple) or form == "XHTML"
                else {"THE-VALUE": str(value).lower() if isinstance(value, bool) else str(value)}
            )
            attribute = _add(holder, f"ATTRIBUTE-VALUE-{form}", None, written)
            _add(attribute, f"DEFINITION/ATTRIBUTE-DEFINITION-{form}-REF", _attribute(kind, name))
            if form == "XHTML":
                etree.SubElement(_add(attribute, "THE-VALUE"), f"{{{_XHTML}}}div").text = for_xml(str(value))
            if isinstance(value, tuple):
                chosen = _add(attribute, "VALUES")
                for choice in value:
                    _add(chosen, "ENUM-VALUE-REF", _identifier("choice", name, choice))
        _add(item, "TYPE/SPEC-OBJECT-TYPE-REF", _identifier("type", kind))
        changed = was.changed if was and was.digest == digest_of(item) else self.date
        item.set("LAST-CHANGE", changed)
        children = parent.find(f"{{{NAMESPACE}}}CHILDREN")
        more = {"IDENTIFIER": was.place if was and was.place else _identifier("place", *fresh), "LAST-CHANGE": changed}
        node = self.named(_add(parent, "CHILDREN") if children is None else children, "SPEC-HIERARCHY", key, **more)
        _add(node, "OBJECT/SPEC-OBJECT-REF", identifier)
        return node


def _clause_values(order: Order, clause: Clause) -> dict[str, object]:
    name = " ".join(filter(None, (clause_label(clause.id), clause.heading)))
    return {
        "ReqIF.ForeignID": f"{order.id}:{clause.id}",
        "ReqIF.ChapterName": name,
        "ReqIF.Text": clause.text,
        "Source": clause_url(order, clause.id),
    }


def _requirement_values(requirement: Requirement, status: str | None) -> dict[str, object]:
    """A requirement with just one value has it as numbers too."""
    only = requirement.values[0] if len(requirement.values) == 1 else None
    return {
        "ReqIF.ForeignID": requirement.id,
        "ReqIF.Text": requirement.text,
        "Clause": clause_label(requirement.clause),
        "Standing": requirement.standing,
        "Reads as": " ".join(requirement.reads_as),
        "Not read": "; ".join(words.text for words in requirement.not_read),
        "Force": requirement.force,
        "Values": "; ".join(stored_words(v) + value_marks(v) for v in requirement.values),
        "Diagrams": ", ".join(requirement.diagrams),
        **(
            {"Parameter": only.parameter, "Unit": only.unit, "Min": only.min, "Max": only.max, "Nominal": only.nominal}
            if only
            else {}
        ),
        "Kind": requirement.kinds,
        "Link status": (status,) if status else (),
        "Corrected": bool(requirement.corrections),
    }


def _review_values(review: Review | None) -> dict[str, object]:
    if review is None or not review.cells:
        return {}
    typed = {name: shown(entry) for name, entry in review.cells.items() if entry.value is not None and not entry.origin}
    others = "; ".join(f"{name}: {value}" for name, value in typed.items() if name not in _REVIEW)
    return {**{name: typed.get(name) for name in _REVIEW}, "Other entries": others, "Suspect": review.suspect}
