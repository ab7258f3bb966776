"""comparison.xlsx: a column for each crossing, and a chart of the timing ranges."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl.chart import BarChart, Reference

from extractor.analysis.compare import Cell, Comparison, Row
from extractor.analysis.compare import Column as Crossing
from extractor.analysis.wordings import Group
from extractor.export.excel.looks import NAVY
from extractor.export.excel.workbook import Book, refuse_if_open
from extractor.export.table import Column, Styled, Table
from extractor.wording import clause_label, not_stated, sentence_case

_CHARTED = (
    "amber.duration",
    "barrier.lower_delay",
    "barrier.lower_time",
    "exit_barrier.lower_time",
    "barrier.raise_time",
    "road_open.minimum",
    "warning.minimum",
)
_MOST_WORDINGS, _MOST_NAMED = 4, 8  # across one row, and in one cell
_POINT = 0.2  # seconds: a single figure is drawn as a sliver
_KEY = (
    "▲ differs from most Orders of its type. “not stated”: the Order is silent. “does not apply”: "
    "this type of crossing has no such equipment."
)


def cell_text(cell: Cell) -> str:
    """A cell's words, with its clauses beneath."""
    if cell.state != "stated":
        return not_stated(cell.not_whole) if cell.state == "not stated" else cell.state
    shown = [clause_label(clause) for clause in cell.clauses]
    return f"{'▲ ' * cell.unusual}{cell.text}{' (corrected)' * cell.corrected}\n{', '.join(shown)}"


def _heading(crossing: Crossing) -> str:
    revoked = f"\nREVOKED by {crossing.revoked_by}" if crossing.revoked_by else ""
    return (
        f"{crossing.order.replace('/', chr(10))}\n{crossing.type or 'type unknown'}, "
        f"{crossing.date or 'undated'}{' (corrected)' * crossing.corrected}{revoked}"
    )


def _table(name: str, subject: str, rows: Sequence[Row], comparison: Comparison) -> Table:
    described = any(row.about for row in rows)
    columns = [
        Column(subject, 28),
        *[Column("Meaning", 30)] * described,
        *(Column(_heading(crossing), 34 if name.startswith("Fail") else 25) for crossing in comparison.orders),
    ]
    lines = [
        [
            Styled(row.name, "muted" if name == "Parameters" else "strong"),
            *[Styled(row.about, "strong") if name == "Parameters" else row.about or None] * described,
            *(
                Styled(
                    cell_text(cell),
                    "warn" if cell.unusual or cell.not_whole else "text" if cell.state != "does not apply" else "muted",
                )
                for cell in row.cells
            ),
        ]
        for row in rows
    ]
    return Table(name, columns, lines, frozen=1 + described, preface=([_KEY],))


def _wording_table(comparison: Comparison) -> Table:
    """A row for each provision, and a column for each thing that it is made to require, the rarest first."""
    most = min(_MOST_WORDINGS, max((len(row.groups) for row in comparison.wording), default=1))

    def cell(group: Group) -> Styled:
        who = [f"{order} {', '.join(map(clause_label, its))}" for order, its in group.orders.items()]
        named = "; ".join(who[:_MOST_NAMED]) + f"; and {len(who) - _MOST_NAMED} more" * (len(who) > _MOST_NAMED)
        return Styled(f"{'▲ ' * group.odd}{named}:\n" + "\n".join(group.reads_as), "warn" if group.odd else "text")

    lines = []
    for row in comparison.wording:
        for start in range(0, len(row.groups), most):
            cells: list[object] = [*map(cell, row.groups[start : start + most]), *[None] * most]
            lines.append(
                [
                    Styled(row.subject + " (continued)" * bool(start), "strong"),
                    row.type or "unknown",
                    len(row.groups),
                    *cells[:most],
                ]
            )
    columns = [
        Column("Provision", 26),
        Column("Type", 10),
        Column("Wordings", 10),
        *(Column(f"Wording {n + 1}", 50) for n in range(most)),
    ]
    key = "Orders of one type are grouped by what they require, the fewest first. ▲ marks an odd one out."
    return Table("Wording", columns, lines, preface=([key],))


def tables(comparison: Comparison) -> list[Table]:
    """The comparison's tables."""
    revocations = [
        [
            r.revoked_title,
            r.revoked_number,
            r.revoked or Styled("not among these Orders", "muted"),
            r.title,
            r.order,
            clause_label(r.clause) or None,
            r.in_force,
        ]
        for r in comparison.replacements
    ]
    columns = [
        Column("Revoked", 52),
        Column("Number", 14),
        Column("Revoked id", 22),
        Column("Replaced by", 52),
        Column("Replacing id", 22),
        Column("Clause", 10),
        Column("From", 12),
    ]
    return [
        _table("Parameters", "Parameter", comparison.parameters, comparison),
        _table("Devices and signs", "Device", comparison.devices, comparison),
        _table("Failure responses", "Fault", comparison.failures, comparison),
        _table("Provisions", "Provision", comparison.provisions, comparison),
        _wording_table(comparison),
        Table("Replacements", columns, revocations),
    ]


def _timing_table(comparison: Comparison) -> Table:
    """Orders that share a range share a bar, which keeps the chart short however many there are."""
    lines = []
    for row in (row for row in comparison.parameters if row.name in _CHARTED):
        sharing: dict[tuple[tuple[float, float], str], list[Cell]] = {}
        for cell in (cell for cell in row.cells if cell.limits):
            sharing.setdefault((cell.limits[0].span, str(cell.limits[0])), []).append(cell)
        for ((low, high), words), cells in sorted(sharing.items()):
            start = max(low, 0)
            who = ", ".join(cell.order for cell in cells) if len(cells) < 3 else f"{len(cells)} Orders"
            cited = "; ".join(f"{cell.order} {clause_label(cell.clauses[0])}" for cell in cells)
            lines.append(
                [
                    f"{sentence_case(row.about)}, {words}: {who}",
                    start,
                    max(_POINT, high - start if high < float("inf") else 0),
                    cited,
                ]
            )
    return Table(
        "Timing ranges",
        [Column("Range", 62), Column("From (s)", 9), Column("Length (s)", 10), Column("Clauses", 90)],
        lines,
    )


def _add_chart(book: Book, data: Any, count: int) -> None:
    chart = BarChart()
    chart.type, chart.grouping, chart.overlap, chart.gapWidth, chart.legend = "bar", "stacked", 100, 60, None
    chart.add_data(Reference(data, min_col=2, max_col=3, min_row=1, max_row=count + 1), titles_from_data=True)
    chart.set_categories(Reference(data, min_col=1, min_row=2, max_row=count + 1))
    chart.series[0].graphicalProperties.noFill = True
    chart.series[0].graphicalProperties.line.noFill = True
    chart.series[1].graphicalProperties.solidFill = NAVY
    chart.title, chart.y_axis.title = (
        "Timing ranges",
        "seconds (a single figure, or a minimum with no maximum, is a thin mark)",
    )
    chart.title.overlay = chart.y_axis.title.overlay = False  # type: ignore[union-attr]
    chart.x_axis.scaling.orientation, chart.y_axis.crosses = "maxMin", "max"
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.width, chart.height = 27, 4 + 0.65 * count
    sheet = book.book.create_sheet("Timing chart")
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation = "landscape"
    sheet.add_chart(chart, "A1")


def write_comparison(comparison: Comparison, path: Path) -> Path:
    """Write the workbook."""
    refuse_if_open(path)
    book = Book()
    for table in tables(comparison):
        book.add(table)
    if (timings := _timing_table(comparison)).rows:
        _add_chart(book, book.add(timings), len(timings.rows))
    book.save(path)
    return path
