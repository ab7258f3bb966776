"""`lcx compare`, `lcx diff`, `lcx lint` and `lcx report`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, get_args

import click

from extractor.commands import options
from extractor.commands.console import Progress, coloured, heading, say, table, tell, wrote
from extractor.errors import LcxError
from extractor.model import CrossingType, Order
from extractor.settings import Settings
from extractor.wording import clause_label, counted, order_name, slug

if TYPE_CHECKING:
    from extractor.analysis.diff import Diff

_LISTED = 12


@click.command(short_help="Crossings side by side: comparison.xlsx.")
@options.paths
@options.output
@options.as_json
@click.option(
    "--type",
    "types",
    multiple=True,
    type=click.Choice(get_args(CrossingType), case_sensitive=False),
    metavar="TYPE",
    help="Only this type, such as AHB. Repeatable.",
)
@click.option(
    "--parameter",
    "parameters",
    multiple=True,
    metavar="NAME",
    help="Only this parameter, or a group such as barrier. Repeatable.",
)
@options.rules
def compare(
    paths: Sequence[str],
    output: Path,
    as_json: bool,
    types: Sequence[str],
    parameters: Sequence[str],
    extra_rules: Path | None,
) -> None:
    """Compare parameters, devices, failure responses and provisions, in comparison.xlsx and as CSV."""
    from extractor.analysis.compare import compare as compared
    from extractor.requirements.rulebook import load_rules

    orders, unreadable = options.read_orders(paths, extra_rules)
    comparison = compared(orders, load_rules(extra_rules), types, parameters)
    if orders and not comparison.orders:
        raise LcxError(
            "Nothing to compare: none of these Orders "
            f"{'is of type ' + ' or '.join(types) if types else 'has any requirements'}."
        )
    if orders and parameters and not comparison.parameters:
        raise LcxError(f"Nothing to compare: none of these Orders states {' or '.join(parameters)}.")
    for order in (order for order in orders if not order.requirements):
        tell(f"{order.id} has no requirements, so it has no column.")
    options.deliver(comparison, as_json)
    if orders and not as_json:
        from extractor.export.comparison import tables, write_comparison
        from extractor.export.plain import write_csv

        unusual = sum(cell.unusual for row in comparison.parameters for cell in row.cells)
        say(
            f"{counted(len(comparison.orders), 'Order')}, {counted(len(comparison.parameters), 'parameter')}, "
            f"{counted(unusual, 'value')} unlike the rest of a type."
        )
        wrote(write_comparison(comparison, output / "comparison.xlsx"))
        wrote(*(write_csv(sheet, output / f"comparison-{slug(sheet.name)}.csv") for sheet in tables(comparison)))
    options.finish(unreadable)


@click.command(short_help="What a replacing Order changes.")
@click.argument("paths", nargs=-1, required=True, metavar="[OLD] NEW")
@click.option("--in", "folder", metavar="FOLDER", help="Look here for the Order that NEW revokes.")
@options.output
@options.as_json
@options.rules
@options.settings
def diff(
    paths: Sequence[str], folder: str | None, output: Path, as_json: bool, extra_rules: Path | None, settings: Settings
) -> None:
    """Show what NEW changes, and write it as JSON, a workbook and an HTML redline."""
    from extractor.analysis.diff import diff as diffed
    from extractor.requirements.rulebook import load_rules

    if len(paths) != (1 if folder else 2):
        raise click.UsageError("Give OLD and NEW, or NEW and --in FOLDER.")
    new = options.read_order(paths[-1], extra_rules)
    old = _revoked(new, paths[-1], folder, extra_rules) if folder else options.read_order(paths[0], extra_rules)
    result = diffed(old, new, load_rules(extra_rules), settings)
    if not result.revokes:
        tell(f"{order_name(new)} does not revoke {order_name(old)}. They are compared all the same.")
    if as_json:
        return options.deliver(result, as_json)

    from extractor.export.changes import tables
    from extractor.export.pages import redline_page
    from extractor.export.workbook import write_tables
    from extractor.files import write_whole

    _summarise(result)
    name = f"diff-{old.id}-to-{new.id}"
    options.deliver(result, False, output, name)
    return wrote(
        write_whole(output / f"{name}.html", redline_page(result)),
        write_tables(tables(result), output / f"{name}.xlsx"),
    )


def _revoked(new: Order, path: str, folder: str, extra_rules: Path | None) -> Order:
    from extractor.analysis.digest import is_cited

    if not new.revokes:
        raise LcxError(f"{path}: it revokes no Order, so there is none to look for. Give OLD and NEW.")
    orders, _ = options.read_orders([folder], extra_rules)
    found = [order for order in orders if any(is_cited(order, cited) for cited in new.revokes)]
    if not found:
        raise LcxError(
            f"{folder}: does not hold {' or '.join(cited.title for cited in new.revokes)}, which {new.id} revokes"
        )
    chosen = min(
        found, key=lambda order: (order.purpose != "principal", any(d.code == "ocr-page" for d in order.needs_review))
    )
    tell(
        f"{new.id} revokes {chosen.id}, in {chosen.source}."
        + f" {len(found) - 1} more of the folder's Orders also match." * (len(found) > 1)
    )
    return chosen


def _summarise(result: "Diff") -> None:
    from extractor.export import changes

    counts = Counter(change.status for change in result.clauses)
    click.secho(f"{result.old} → {result.new}", bold=True)
    say("Clauses: " + ", ".join(f"{counts[status]} {status}" for status in sorted(counts, key=changes.by_importance)))
    if result.impacts:
        heading("What equipment built to the old Order could breach")
        for line in map(": ".join, changes.impact_lines(result)):
            say(line, 2)
    parameters = [
        (p.change, p.parameter, changes.limits_text(p.old), changes.limits_text(p.new)) for p in result.parameters
    ]
    failures, devices = (
        [(changes.change_text(c), c.name, changes.stated_text(c.old), changes.stated_text(c.new)) for c in its]
        for its in (result.failures, result.devices)
    )
    for title, rows in (("Failure responses", failures), ("Parameters", parameters), ("Devices and signs", devices)):
        if shown := sorted(
            (row for row in rows if row[0] != "same"), key=lambda row: changes.by_importance(row[0].split()[0])
        ):
            heading(title)
            table([(coloured(change), name, f"{was} → {now}") for change, name, was, now in shown])
    if weighty := sorted((change for change in result.clauses if change.weight), key=lambda change: -change.weight):
        heading("Weightiest clauses")
        table(
            [
                (
                    coloured(changes.status_text(c)),
                    clause_label(c.old) or "-",
                    clause_label(c.new) or "-",
                    ", ".join(reason.partition(":")[0] for reason in c.reasons),
                )
                for c in weighty[:_LISTED]
            ]
        )
        if len(weighty) > _LISTED:
            say(f"and {len(weighty) - _LISTED} more, in the redline", 2)


@click.command(short_help="Slips and contradictions in the drafting.")
@options.paths
@options.optional_output
@options.as_json
@options.rules
@options.settings
def lint(
    paths: Sequence[str], output: Path | None, as_json: bool, extra_rules: Path | None, settings: Settings
) -> None:
    """List slips in the drafting. The exit status is 1 if there is any error or warning."""
    from extractor.analysis.lint import lint as linted
    from extractor.requirements.rulebook import load_rules

    orders, unreadable = options.read_orders(paths, extra_rules)
    findings = {order.id: linted(order, load_rules(extra_rules), settings) for order in orders}
    every = [finding for its in findings.values() for finding in its]
    for name, its in () if as_json else findings.items():
        counts = Counter(finding.severity for finding in its)
        heading(
            f"{name}: {', '.join(counted(counts[severity], severity) for severity in ('error', 'warning', 'note'))}"
        )
        for finding in its:
            say(
                f"{coloured(finding.severity)} {finding.code} "
                f"{clause_label(finding.clause) or 'Whole Order'}: {finding.message}",
                2,
            )
    options.deliver({"findings": every}, as_json, output, "lint")
    options.finish(unreadable, any(finding.severity != "note" for finding in every))


@click.command(short_help="One HTML file to read it all in.")
@options.paths
@options.output
@options.rules
@options.settings
def report(paths: Sequence[str], output: Path, extra_rules: Path | None, settings: Settings) -> None:
    """Write report.html: the text, requirements, controller, comparison and redlines, in one file that works
    offline.
    """
    from extractor.export.report import report_of
    from extractor.files import write_whole
    from extractor.requirements.rulebook import load_rules

    orders, unreadable = options.read_orders(paths, extra_rules, settings)
    if orders:
        wrote(
            write_whole(
                output / "report.html",
                report_of(orders, load_rules(extra_rules), settings, Progress("Comparing replaced Orders")),
            )
        )
    options.finish(unreadable)
