"""comparison.xlsx: a column for each crossing, and a chart of the timing ranges."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl.chart import BarChart, Reference

from extractor.analysis.compare import Cell, Comparison, Row
from extractor.analysis.compare import Column as Crossing
from extractor.export.table import Column, Styled, Table
from extractor.export.workbook import NAVY, Book, refuse_if_open
from extractor.wording import clause_label

_CHARTED = (
    "amber.duration",
    "barrier.lower_delay",
    "barrier.lower_time",
    "exit_barrier.lower_time",
    "barrier.raise_time",
    "road_open.minimum",
    "warning.minimum",
)
_POINT = 0.2  # seconds: a single figure is drawn as a sliver
_KEY = (
    "▲ differs from most Orders of its type. “not stated”: the Order is silent. “does not apply”: "
    "this type of crossing has no such equipment."
)


def cell_text(cell: Cell) -> str:
    """A cell's words, with its clauses beneath."""
    if cell.state != "stated":
        return cell.state
    shown = [clause_label(clause) for clause in cell.clauses]
    return f"{'▲ ' * cell.unusual}{cell.text}{' (corrected)' * cell.corrected}\n{', '.join(shown)}"


def _heading(crossing: Crossing) -> str:
    revoked = f"\nREVOKED by {crossing.revoked_by}" if crossing.revoked_by else ""
    return (
        f"{crossing.order}\n{crossing.type or 'type unknown'}, "
        f"{crossing.date or 'undated'}{' (corrected)' * crossing.corrected}{revoked}"
    )


def _table(name: str, subject: str, rows: Sequence[Row], comparison: Comparison) -> Table:
    described = any(row.about for row in rows)
    columns = [
        Column(subject, 30),
        *[Column("Meaning", 28)] * described,
        *(Column(_heading(crossing), 34 if name.startswith("Fail") else 25) for crossing in comparison.orders),
    ]
    lines = [
        [
            Styled(row.name, "strong"),
            *[row.about or None] * described,
            *(
                Styled(
                    cell_text(cell), "warn" if cell.unusual else "text" if cell.state != "does not apply" else "muted"
                )
                for cell in row.cells
            ),
        ]
        for row in rows
    ]
    return Table(name, columns, lines, preface=([_KEY],))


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
                [f"{row.name} {words}: {who}", start, max(_POINT, high - start if high < float("inf") else 0), cited]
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
