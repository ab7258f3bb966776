"""What each element is, in each of the publisher's three kinds of nested markup."""

from collections.abc import Callable
from typing import Literal

from lxml.etree import _Element

What = Literal[
    "skip", "inline", "block", "image", "mark", "number", "heading", "quote", "provision", "schedule", "part",
    "front", "signature", "note", "footnote", "struck", "raised", "character", "fraction", "table", "item",
]  # fmt: skip
Dialect = Callable[[_Element], What]


def _table(**names: str) -> dict[str, What]:
    return {name: what for what, listed in names.items() for name in listed.split()}  # type: ignore[misc]


_CLML = _table(
    skip="Metadata Contents Commentaries Resources Versions CommentaryRef Reference MarginNotes",
    inline="Citation CitationSubRef Abbreviation Acronym Emphasis Strong Term InlineAmendment Addition Substitution "
    "SmallCaps Inferior Underline Uppercase Span InternalLink ExternalLink Definition DateText Proviso "
    "math mrow mn mi mo mtext",
    struck="Repeal",
    raised="Superior",
    character="Character",
    fraction="mfrac",
    table="table",
    item="ListItem",
    image="Image",
    mark="FootnoteRef",
    number="Pnumber Number",
    heading="Title TitleBlock",
    quote="BlockAmendment BlockExtract",
    provision="P1 P2 P3 P4 P5 P6 P7",
    schedule="Schedule",
    part="Part",
    front="SecondaryPrelims",
    signature="SignedSection",
    note="ExplanatoryNotes EarlierOrders",
    footnote="Footnote",
)
_AKOMA_NTOSO = _table(
    skip="identification classification lifecycle references proprietary analysis temporalData coverPage toc "
    "authorialNote meta head script style marker",
    inline="a abbr b cite concept date def docDate docNumber docTitle em i inline ins mod quotedText ref rref "
    "shortTitle span strong sub term time u math mrow mn mi mo mtext",
    struck="del s strike",
    raised="sup",
    fraction="mfrac",
    table="table",
    image="img",
    mark="noteRef fnRef",
    number="num",
    heading="heading subheading",
    quote="quotedStructure blockquote",
    provision="article regulation rule section subsection paragraph subparagraph clause subclause level point",
    item="item",
    schedule="schedule",
    part="part",
    front="preface preamble",
    signature="signatures",
    note="conclusions",
    footnote="note footnote",
)


def name_of(element: _Element) -> str:
    """An element's name, without its namespace."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def clml(element: _Element) -> What:
    """What an element of the Crown Legislation Markup Language is."""
    if element.get("Status") == "Repealed":
        return "struck"
    return _CLML.get(name_of(element), "block")


def akoma_ntoso(element: _Element) -> What:
    """What an element of Akoma Ntoso is."""
    name = name_of(element)
    if element.get("status") in ("removed", "repealed"):
        return "struck"
    if name == "meta" or (name == "authorialNote" and element.get("class") == "footnote"):
        return "block" if name == "meta" else "footnote"
    return _AKOMA_NTOSO.get(element.get("name", "") if name == "hcontainer" else name, "block")


def html5(element: _Element) -> What:
    """What an element of the publisher's HTML5 is. Its classes are the names of Akoma Ntoso."""
    classes = element.get("class", "").split()
    if "footnote" in classes:
        return "footnote"
    if element.tag == "blockquote":
        return "quote"
    for name in classes:
        if name in _AKOMA_NTOSO and not (name in ("regulation", "rule") and element.tag == "article"):
            return _AKOMA_NTOSO[name]
    return "block" if element.tag in ("section", "article") else _AKOMA_NTOSO.get(name_of(element), "block")
