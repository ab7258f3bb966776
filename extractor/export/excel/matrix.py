"""The tables of the traceability workbook that lcx alone fills in."""

from collections.abc import Sequence

from extractor.analysis.equipment import schedule
from extractor.analysis.lint import Finding
from extractor.crossings import crossing_id, each_crossing
from extractor.export.table import Column, Style, Styled, Table
from extractor.model import Order
from extractor.requirements.rulebook import Rulebook
from extractor.wording import (
    all_doubts,
    clause_label,
    clause_url,
    figure,
    not_stated,
    order_name,
    sentence_case,
    unique,
)

STATUS_STYLES: dict[str, Style] = {
    "verified": "good",
    "failed": "bad",
    "unlinked": "warn",
    "error": "bad",
    "warning": "warn",
    "check": "warn",
}

MARK = "●"
ID, ORDER, CLAUSE = Column("ID", 23), Column("Order", 15), Column("Clause", 15)


def clause_cell(order: Order, clause: str | None) -> object:
    """A clause as people cite it, linked to the publisher's page where there is one."""
    return (
        Styled(clause_label(clause), link=url)
        if clause and (url := clause_url(order, clause))
        else clause_label(clause) or None
    )


def values(orders: Sequence[Order]) -> Table:
    """A row for each value, with its figures as numbers."""
    columns = [
        ID,
        ORDER,
        CLAUSE,
        Column("Parameter", 30),
        Column("Min", 9),
        Column("Max", 9),
        Column("Nominal", 10),
        Column("Unit", 8),
        Column("Approximate", 13),
        Column("In a condition", 11),
        Column("As written", 36),
        Column("Rule", 22),
        Column("Corrected", 11),
        Column("Read whole", 11),
    ]
    rows = [
        [
            r.id,
            order.id,
            clause_label(r.clause),
            v.parameter or Styled("none", "warn"),
            v.min,
            v.max,
            v.nominal,
            v.unit,
            _yes(v.approximate),
            _yes(v.condition),
            v.text,
            v.rule,
            _yes(v.corrected),
            Styled("no", "warn") if v.doubtful else "yes",
        ]
        for order in orders
        for r in order.requirements
        for v in r.values
    ]
    return Table("Values", columns, rows)


def _views(orders: Sequence[Order]) -> list[tuple[Order, Order]]:
    return [(order, view) for order in orders for view in each_crossing(order)]


def _at(view: Order) -> str:
    return f" (at {view.crossing})" * bool(crossing_id(view))


def _yes(true: bool) -> str | None:
    return "yes" if true else None


def devices(orders: Sequence[Order]) -> Table:
    """A row for each device that is called for."""
    columns = [
        ID,
        ORDER,
        CLAUSE,
        Column("Device", 20),
        Column("Count", 8),
        Column("Diagram", 11),
        Column("Place", 62),
        Column("As written", 32),
        Column("Force", 11),
    ]
    rows = [
        [
            r.id,
            order.id,
            clause_label(r.clause),
            d.name,
            d.count,
            ", ".join(d.diagrams) or None,
            d.place,
            d.text,
            r.force,
        ]
        for order in orders
        for r in order.requirements
        for d in r.devices
    ]
    return Table("Devices", columns, rows)


def equipment(orders: Sequence[Order], rules: Rulebook) -> Table:
    """A row for each kind of equipment, with how many there are at the crossing."""
    columns = [
        ORDER,
        Column("Item", 22),
        Column("Diagram", 11),
        Column("Total", 9),
        Column("Working", 40),
        Column("Places", 70),
        Column("Clauses", 22),
    ]
    rows = [
        [
            order.id,
            sentence_case(item.name) + _at(view),
            ", ".join(item.diagrams) or None,
            Styled("open", "warn") if item.total is None else item.total,
            "\n".join("at least " * entry.at_least + entry.working for entry in item.entries),
            "\n".join(entry.device.place or "(no place given)" for entry in item.entries),
            ", ".join(map(clause_label, item.clauses)),
        ]
        for order, view in _views(orders)
        for item in schedule(view, rules).values()
    ]
    return Table("Equipment", columns, rows, frozen=2)


def lacks(orders: Sequence[Order]) -> Table:
    """What most of the Orders that each was set against require, and it does not."""
    columns = [ORDER, Column("Provision", 30), Column("Here", 24), Column("Usually", 80), Column("Required by", 36)]
    rows = [
        [order.id, lack.subject, not_stated(lack.not_whole), "\n".join(lack.usual), ", ".join(lack.orders)]
        for order in orders
        for lack in (order.against.lacks if order.against else ())
    ]
    return Table("Lacks", columns, rows, frozen=2)


def failures(orders: Sequence[Order]) -> Table:
    """A row for each failure requirement, as a fault and its responses."""
    columns = [
        ID,
        ORDER,
        CLAUSE,
        Column("Fault", 28),
        Column("Responses", 32),
        Column("Fault as written", 44),
        Column("Response as written", 44),
    ]
    rows = [
        [
            r.id,
            order.id,
            clause_label(r.clause),
            "\n".join(f.faults) or None,
            "\n".join(f.responses) or None,
            f.fault_text or None,
            f.response_text,
        ]
        for order in orders
        for r in order.requirements
        if (f := r.failure)
    ]
    return Table("Failures", columns, rows)


def clauses(orders: Sequence[Order]) -> Table:
    """A row for each clause, with where it stands in its file."""
    columns = [
        ORDER,
        CLAUSE,
        Column("Heading", 22),
        Column("Text", 100),
        Column("Refers to", 18),
        Column("Page", 7),
        Column("Line", 7),
    ]
    rows = [
        [
            order.id,
            clause_label(c.id),
            c.heading,
            c.text or None,
            "\n".join(unique(clause_label(ref.target) + " (missing)" * (not ref.resolved) for ref in c.references))
            or None,
            c.page,
            c.line,
        ]
        for order in orders
        for c in order.clauses
    ]
    return Table("Clauses", columns, rows, frozen=2)


def needs_review(orders: Sequence[Order]) -> Table:
    """What lcx did not understand, then what it only wants known."""
    columns = [
        ORDER,
        CLAUSE,
        Column("Level", 8),
        Column("Code", 22),
        Column("What to look at", 56),
        Column("Words", 66),
        Column("Page", 7),
        Column("Line", 7),
    ]
    found = sorted(((order, doubt) for order in orders for doubt in all_doubts(order)), key=lambda pair: pair[1].level)
    rows = [
        [
            o.id,
            clause_cell(o, d.clause),
            Styled(d.level, STATUS_STYLES.get(d.level, "muted")),
            d.code,
            d.message,
            d.text or None,
            d.page,
            d.line,
        ]
        for o, d in found
    ]
    return Table("Needs review", columns, rows, frozen=2)


def lint_findings(orders: Sequence[Order], findings: Sequence[Finding]) -> Table:
    """Slips in the drafting, then the faults for which an Order demands opposite things or says nothing."""
    by_id = {order.id: order for order in orders}
    rows: list[list[object]] = [
        [
            f.order,
            clause_cell(by_id[f.order], f.clause),
            Styled(f.severity, STATUS_STYLES.get(f.severity, "muted")),
            f.code,
            f.message,
            None,
        ]
        for f in findings
    ]
    for order, view in _views(orders):
        clause_of = {requirement.id: requirement.clause for requirement in order.requirements}
        for gap in view.verification.gaps if view.verification else ():
            clause = clause_cell(order, clause_of[gap.requirements[0]]) if gap.requirements else None
            rows.append(
                [order.id, clause, Styled("gap", "warn"), gap.kind, gap.message + _at(view), "\n".join(gap.timeline)]
            )
    columns = [ORDER, CLAUSE, Column("Severity", 10), Column("Code", 8), Column("Finding", 80), Column("Timeline", 56)]
    return Table("Findings", columns, rows, frozen=2)


def scenarios(orders: Sequence[Order]) -> Table:
    """Which scenarios exercise each behavioural requirement."""
    links = [link for order in orders if order.verification for link in order.verification.links if link.scenarios]
    names = sorted(
        unique(name for link in links for name in link.scenarios),
        key=lambda name: name.startswith(("inject", "random")),
    )
    mark = Styled(MARK, "mark")
    rows = [
        [
            link.requirement,
            clause_label(link.clause),
            Styled(link.status, STATUS_STYLES[link.status]),
            "; ".join(link.caught) or None,
            *(mark if name in link.scenarios else None for name in names),
        ]
        for link in links
    ]
    return Table(
        "Scenarios",
        [ID, CLAUSE, Column("Link", 9), Column("Wrong controller caught", 34), *(Column(name, 3.5) for name in names)],
        rows,
        upright_headings=True,
    )


def model_trace(orders: Sequence[Order]) -> Table:
    """From each part of the controller back to its clauses, or to the assumption that stands in for one; and the
    margins.
    """
    rows: list[list[object]] = []
    for order, view in _views(orders):
        clause_of = {requirement.id: requirement.clause for requirement in order.requirements}
        for part in view.verification.parts if view.verification else ():
            cited = ", ".join(unique(clause_label(clause_of.get(name)) for name in part.requirements))
            rows.append(
                [
                    order.id,
                    part.name + _at(view),
                    part.setting,
                    cited or Styled("assumption: the Order is silent", "warn"),
                    ", ".join(part.requirements) or None,
                ]
            )
        for margin in view.verification.margins if view.verification else ():
            rows.append(
                [
                    order.id,
                    f"margin: {margin.name}{_at(view)}",
                    f"{figure(margin.value)} {margin.unit}",
                    margin.working,
                    None,
                ]
            )
    return Table(
        "Model trace",
        [ORDER, Column("Part", 40), Column("Setting", 52), Column("Source", 34), Column("Requirements", 46)],
        rows,
        frozen=2,
    )


def corrections(orders: Sequence[Order]) -> Table:
    """What engineers have corrected, and why."""
    rows = [
        [order.id, where, c.subject, c.was, c.now, c.reason]
        for order in orders
        for where, made in (
            (order_name(order), order.corrections),
            *((r.id, r.corrections) for r in order.requirements),
        )
        for c in made
    ]
    return Table(
        "Corrections",
        [ORDER, Column("Where", 30), Column("What", 10), Column("Was", 34), Column("Now", 34), Column("Reason", 50)],
        rows,
    )
