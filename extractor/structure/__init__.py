"""Stage 2: lines become an Order, with its facts, clause tree, footnotes and cross-references."""

import re
from dataclasses import replace
from pathlib import PurePath

from extractor.errors import Unreadable
from extractor.model import Doubt, Order
from extractor.readers.lines import Document
from extractor.structure.footnotes import duties_in
from extractor.structure.furniture import without_furniture
from extractor.structure.instruments import split_instruments
from extractor.structure.marked import outline_of_markup
from extractor.structure.outline import Outline, write_out
from extractor.structure.particulars import crossing_of_its_schedule, with_particulars
from extractor.structure.references import definitions, with_references
from extractor.structure.sites import with_crossings, with_other_matters
from extractor.structure.tables import with_rows
from extractor.structure.tree import outline_of_text
from extractor.wording import slug

_CROSSING = re.compile(r"\b(?:crossings?|barriers?|carriageway|trains?)\b", re.I)
_RAILWAY = re.compile(r"(?i)\b(?:railways?|tramways?|tramroad|rheilffordd|transport and works)\b.* Order\b")


def build_orders(document: Document, source: str) -> list[Order]:
    """The Orders in a document, as yet with no requirements. `source` is the file's name."""
    if document.marked_up:
        outlines = [outline_of_markup(document.lines)]
    else:
        outlines = [outline_of_text(*without_furniture(lines)) for lines in split_instruments(document.lines)]
    orders = [_order(outline, source) for outline in outlines]
    kept = [order for order in orders if _concerns_a_crossing(order)]
    if not kept:
        kept = [order for order in orders if order.clauses and (order.title or order.schedules)]
    if not kept:
        contents = any(outline.is_contents for outline in outlines)
        raise Unreadable(
            "a contents page, not the text of an Order"
            if contents
            else "not an Order: it has neither an Order's title nor numbered clauses about a crossing"
        )
    others = [order for order in orders if not any(order is its for its in kept) and (order.title or order.clauses)]
    return [_with_doubts(_with_sites(order), (*document.doubts, *map(_passed_over, others))) for order in kept]


def _passed_over(other: Order) -> Doubt:
    message = f"The file also holds {other.title or 'part of another rule'}, which was left out."
    return Doubt(code="other-rule", level="note", message=message)


def _order(outline: Outline, source: str) -> Order:
    outline.nodes = list(with_rows(outline.nodes))
    clauses, preamble = write_out(outline)
    order = Order(
        id="",
        source=source,
        schedules=tuple(outline.schedules),
        clauses=with_references(clauses, outline.schedules),
        definitions=definitions(clauses),
        footnotes=tuple(outline.footnotes),
        explanatory_note=preamble.note or None,
        needs_review=(*outline.doubts, *duties_in(outline.footnotes)),
    )
    order = with_particulars(order, preamble)
    if outline.is_contents:
        return replace(order, title=None, clauses=())
    year = re.findall(r"\b\d{4}\b", order.title or "")[-1:]
    name = " ".join([order.crossing, *year]) if order.crossing else order.title or ""
    if order.crossing and order.purpose != "principal":
        name += f" {order.purpose}"
    # A name from a Schedule's title stays out of the id, which stored reviews are tied to.
    crossing = order.crossing or crossing_of_its_schedule(order)
    return replace(order, id=slug(name) or slug(PurePath(source).stem) or "order", crossing=crossing)


def _concerns_a_crossing(order: Order) -> bool:
    if re.search("crossing", order.title or "", re.I):
        return True
    duties = [c.text for c in order.clauses if re.search(r"\b(?:shall|must|will|is to|are to)\b", c.text)]
    headings = [its for c in order.clauses for its in (c.heading, c.part) if its] + [
        s.title or "" for s in order.schedules
    ]
    if any(re.fullmatch(r"(?i)level crossings?", heading) for heading in headings):
        return True
    if duties and _RAILWAY.search(order.title or "") and re.search(r"(?i)\bcrossings?\b", " ".join(duties + headings)):
        return True
    # A rule with any other title needs more than a passing mention.
    return sum(bool(_CROSSING.search(text)) for text in duties) >= (3 if order.title else 1)


def _with_sites(order: Order) -> Order:
    return with_crossings(with_other_matters(order)) if _concerns_a_crossing(order) else order


def _with_doubts(order: Order, of_file: tuple[Doubt, ...]) -> Order:
    doubts = [_placed(doubt, order) for doubt in of_file]
    if not _concerns_a_crossing(order):
        message = "This is not a Level Crossing Order. Its clauses are listed, but no requirements were read from it."
        doubts.append(Doubt(code="not-a-crossing-order", message=message))
    elif not order.clauses:
        doubts.append(Doubt(code="no-clauses", message="The text has a title but no numbered clauses."))
    return replace(order, needs_review=(*order.needs_review, *doubts))


def _placed(doubt: Doubt, order: Order) -> Doubt:
    """Give a reader's doubt the clause that holds its line."""
    if doubt.clause or len(doubt.text) < 15:
        return doubt
    middle = doubt.text[5:-3]
    holders = [c for c in order.clauses if middle in c.text and (c.page or 0) <= (doubt.page or 0)]
    return replace(doubt, clause=holders[-1].id) if holders else doubt
