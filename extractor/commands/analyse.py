"""`lcx compare`, `lcx diff`, `lcx lint` and `lcx report`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, get_args

import click

from extractor.commands import options
from extractor.commands.console import Progress, coloured, heading, say, tell, title, wrote
from extractor.crossings import chosen, one_crossing
from extractor.errors import LcxError
from extractor.model import CrossingType, Order
from extractor.settings import Settings
from extractor.wording import clause_label, counted, order_name, slug

if TYPE_CHECKING:
    from extractor.analysis.changes import Diff

_CITED = 4  # clauses shown beside a job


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
@options.crossings
@options.rules
def compare(
    paths: Sequence[str],
    output: Path,
    as_json: bool,
    types: Sequence[str],
    parameters: Sequence[str],
    crossings: Sequence[str],
    extra_rules: Path | None,
) -> None:
    """Compare parameters, devices, failure responses and provisions, in comparison.xlsx and as CSV."""
    from extractor.analysis.compare import compare as compared
    from extractor.requirements.rulebook import load_rules

    orders, unreadable = options.read_orders(paths, extra_rules)
    options.refuse_unknown(orders, crossings)
    comparison = compared(orders, load_rules(extra_rules), types, parameters, crossings)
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
        from extractor.export.data.plain import write_csv
        from extractor.export.excel.comparison import tables, write_comparison

        unusual = sum(cell.unusual for row in comparison.parameters for cell in row.cells)
        columns = counted(len(comparison.orders), "crossing" if any(its.crossings for its in orders) else "Order")
        say(
            f"{columns}, {counted(len(comparison.parameters), 'parameter')}, "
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
@options.crossing
@options.rules
@options.settings
def diff(
    paths: Sequence[str],
    folder: str | None,
    output: Path,
    as_json: bool,
    crossing: str | None,
    extra_rules: Path | None,
    settings: Settings,
) -> None:
    """Show what NEW changes, and write it as JSON, a workbook and an HTML redline."""
    from extractor.analysis.diff import diff as diffed
    from extractor.requirements.rulebook import load_rules

    if len(paths) != (1 if folder else 2):
        raise click.UsageError("Give OLD and NEW, or NEW and --in FOLDER.")
    new = options.read_order(paths[-1], extra_rules)
    old = _revoked(new, paths[-1], folder, extra_rules) if folder else options.read_order(paths[0], extra_rules)
    if crossing:
        old, new = (one_crossing(its, crossing) if its.crossings else its for its in (old, new))
    result = diffed(old, new, load_rules(extra_rules), settings)
    if not result.revokes:
        tell(f"{order_name(new)} does not revoke {order_name(old)}. They are compared all the same.")
    if as_json:
        return options.deliver(result, as_json)

    from extractor.export.changes import tables
    from extractor.export.excel.workbook import write_tables
    from extractor.export.html.pages import redline_page
    from extractor.files import write_whole

    name = f"diff-{old.id}-to-{new.id}".replace("/", "-")
    options.deliver(result, False, output, name)
    wrote(
        write_whole(output / f"{name}.html", redline_page(result)),
        write_tables(tables(result), output / f"{name}.xlsx"),
    )
    return _summarise(result)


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
    best = min(
        found, key=lambda order: (order.purpose != "principal", any(d.code == "ocr-page" for d in order.needs_review))
    )
    tell(
        f"{new.id} revokes {best.id}, in {best.source}."
        + f" {len(found) - 1} more of the folder's Orders also match." * (len(found) > 1)
    )
    return best


def _summarise(result: "Diff") -> None:
    from extractor.export import changes

    counts = Counter(change.status for change in result.clauses)
    title(f"{result.old} → {result.new}")
    say("Clauses: " + ", ".join(f"{counts[status]} {status}" for status in sorted(counts, key=changes.by_importance)))
    if result.works:
        heading("Works")
    for job in result.works:
        clauses = job.new[:_CITED] or job.old[:_CITED]
        more = f" and {len(job.new) - _CITED} more" * (len(job.new) > _CITED)
        say(f"{job.what}. [{'old ' * (not job.new)}{changes.cited(clauses)}{more}]", 2)
    if breaches := changes.breaches(result):
        heading("How the old controls would break the new Order")
        for line in map(": ".join, breaches):
            say(line, 2)
    parameters = [
        (p.change, p.means, *(changes.limits_text(its, p.not_whole) for its in (p.old, p.new)))
        for p in result.parameters
    ]
    failures, devices = (
        [
            (changes.change_text(c), c.name, *(changes.stated_text(side, c.not_whole) for side in (c.old, c.new)))
            for c in its
        ]
        for its in (result.failures, result.devices)
    )
    for subject, rows in (("Failure responses", failures), ("Parameters", parameters), ("Devices and signs", devices)):
        if shown := sorted(
            (row for row in rows if row[0] != "same"), key=lambda row: changes.by_importance(row[0].split()[0])
        ):
            heading(subject)
            for change, name, was, now in shown:
                say(f"{coloured(change)} {name}: {was} → {now}", 2)


@click.command(short_help="Slips and contradictions in the drafting.")
@options.paths
@options.optional_output
@options.as_json
@options.crossings
@options.rules
@options.settings
def lint(
    paths: Sequence[str],
    output: Path | None,
    as_json: bool,
    crossings: Sequence[str],
    extra_rules: Path | None,
    settings: Settings,
) -> None:
    """List slips in the drafting. The exit status is 1 if there is any error or warning."""
    from extractor.analysis.lint import bears_on
    from extractor.analysis.lint import lint as linted
    from extractor.requirements.rulebook import load_rules

    orders, unreadable = options.read_orders(paths, extra_rules)
    options.refuse_unknown(orders, crossings)
    findings = {
        order.id: [
            its
            for its in linted(order, load_rules(extra_rules), settings)
            if not crossings or any(bears_on(its, view) for view in views)
        ]
        for order in orders
        if (views := chosen(order, *crossings))
    }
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
@options.against
@options.rules
@options.settings
def report(
    paths: Sequence[str], output: Path, others: Sequence[str], extra_rules: Path | None, settings: Settings
) -> None:
    """Write report.html: the text, requirements, controller, comparison and redlines, in one file that works
    offline.
    """
    from extractor.export.html.report import report_of
    from extractor.files import write_whole
    from extractor.requirements.rulebook import load_rules

    orders, unreadable = options.read_orders(paths, extra_rules, settings)
    orders, others_unreadable = options.set_against(orders, others, extra_rules)
    unreadable |= others_unreadable
    if orders:
        wrote(
            write_whole(
                output / "report.html",
                report_of(orders, load_rules(extra_rules), settings, Progress("Comparing replaced Orders")),
            )
        )
    options.finish(unreadable)
