"""`lcx extract`."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from extractor.commands import options
from extractor.commands.console import heading, say, table, tell, warn, wrote
from extractor.commands.startup import load_openpyxl
from extractor.crossings import types_of
from extractor.errors import LcxError
from extractor.files import allowed_name, name_of, write_whole
from extractor.model import Order
from extractor.settings import Settings
from extractor.wording import all_doubts, behavioural, clause_label, counted, not_stated, slug

if TYPE_CHECKING:
    from extractor.export.excel.handover import Handover
    from extractor.export.excel.traceability import Written
    from extractor.review.owners import Source

_LISTED = 20
# These bear on the whole Order, so they are worth the terminal as well as the workbook.
_TOLD = (
    "two-commencement-dates",
    "same-id",
    "not-a-crossing-order",
    "no-clauses",
    "several-crossings",
    "unplaced-paragraphs",
    "tracked-changes",
)


@click.command(short_help="Orders to requirements: JSON and traceability.xlsx.")
@options.paths
@options.output
@options.as_json
@click.option("--csv", is_flag=True, help="Also write each sheet as CSV.")
@click.option("--reqif", is_flag=True, help="Also write requirements.reqif.")
@click.option("--carry-from", metavar="OLD", help="Carry the reviews of the revoked Order OLD to its replacement.")
@click.option("--add", is_flag=True, help="Leave the workbook's other Orders, and their reviews, in place.")
@click.option(
    "--reviews",
    type=options.FILE,
    multiple=True,
    metavar="WORKBOOK",
    help="Merge a colleague's copy. Repeatable. With --carry-from, where OLD's reviews are.",
)
@options.against
@options.rules
@options.settings
def extract(
    paths: Sequence[str],
    output: Path,
    as_json: bool,
    csv: bool,
    reqif: bool,
    carry_from: str | None,
    add: bool,
    reviews: Sequence[Path],
    others: Sequence[str],
    extra_rules: Path | None,
    settings: Settings,
) -> None:
    """Write a JSON file for each Order, and one traceability.xlsx for all.

    A traceability.xlsx that is in the folder already is updated in place, with all that you have added to it.
    """
    from extractor.export.data.plain import stored

    if as_json and (csv or reqif or carry_from or add or reviews):
        raise click.UsageError(
            "--json writes no file, so it cannot go with --csv, --reqif, --add, --reviews or --carry-from."
        )
    loaded = options.load_orders(paths, extra_rules, None if as_json else settings)
    orders, unreadable = options.set_against(loaded.orders, others, extra_rules)
    unreadable |= bool(loaded.errors)
    _tell_of_doubts(orders)
    if as_json:
        options.print_json(stored(orders))
    if as_json or not orders:
        options.finish(unreadable)

    load_openpyxl()
    from extractor.analysis.lint import lint
    from extractor.export.excel.traceability import Work, write_traceability
    from extractor.requirements.rulebook import load_rules

    rules = load_rules(extra_rules)
    handover = _handover(carry_from, orders, reviews, extra_rules) if carry_from else None
    findings = [finding for order in orders for finding in lint(order, rules, settings)]
    _summarise(orders, Counter(finding.order for finding in findings if finding.severity != "note"))
    sources = {order.id: _source(order, path) for order, path in zip(orders, loaded.paths, strict=True)}
    work = Work(orders, findings, sources, rules, settings, add, () if handover else reviews, handover)
    book = output / "traceability.xlsx"
    written = write_traceability(book, work, lambda loss: warn(f"{book}: cannot be kept: {loss}."))
    for order in orders:
        write_whole(output / f"{allowed_name(order.id)}.json", stored([order]))
    tell(f"Wrote {counted(len(orders), 'JSON file')} in {output}")
    wrote(book) if written.changed else tell(f"{book} is up to date.")
    _tell_of_reviews(written, handover)
    _export(orders, written, output, csv, reqif)
    options.finish(unreadable)


def _tell_of_doubts(orders: Sequence[Order]) -> None:
    for order in orders:
        for doubt in (doubt for doubt in order.needs_review if doubt.code in _TOLD):
            tell(f"{order.id}{', ' * bool(doubt.clause)}{clause_label(doubt.clause)}: {doubt.message}")


def _export(orders: Sequence[Order], written: "Written", output: Path, csv: bool, reqif: bool) -> None:
    from extractor.export.data.plain import write_csv

    if csv:
        wrote(*(write_csv(its, output / f"{slug(its.name)}.csv") for its in written.tables if its.name != "Survey"))
    if reqif:
        from extractor.export.reqif.document import to_reqif

        path = output / "requirements.reqif"
        wrote(write_whole(path, to_reqif(orders, written.reviews, path)))


def _source(order: Order, path: Path) -> "Source":
    from extractor.review.owners import Source

    with path.open("rb") as file:
        checksum = hashlib.file_digest(file, "sha256").hexdigest()
    via = f" (of {name_of(path)})" * (name_of(path) != order.source)
    return Source(order.source, name_of(path.absolute().parent), checksum + via, bool(order.title))


def _summarise(orders: Sequence[Order], slips: Counter[str]) -> None:
    rows: list[Sequence[object]] = [
        ("Order", "Type", "Clauses", "Requirements", "Verified", "Needs review", "Findings")
    ]
    for order in orders[:_LISTED]:
        statuses: Counter[str] = Counter(
            link.status for link in (order.verification.links if order.verification else ())
        )
        doubts = sum(doubt.level == "check" for doubt in all_doubts(order))
        kind = types_of(order) or (order.purpose if order.purpose != "principal" else "?")
        rows.append(
            (
                order.id,
                kind,
                len(order.clauses),
                len(order.requirements),
                f"{statuses['verified']} of {behavioural(statuses)}"
                + f", {statuses['failed']} FAILED" * bool(statuses["failed"]),
                doubts,
                slips[order.id],
            )
        )
    table(rows, indent=0)
    if len(orders) > _LISTED:
        say(f"and {len(orders) - _LISTED} more, on the Summary sheet")
    for order, against in ((order, order.against) for order in orders[:_LISTED] if order.against):
        marks = Counter(standing.mark for standing in against.standings)
        counts = ", ".join(f"{marks[mark]} {mark}" for mark in ("same", "other figures", "different", "new"))
        heading(f"{order.id}, against {counted(len(against.others), 'Order')}: {counts}")
        for lack in against.lacks:
            say(f"lacks: {lack.subject}" + f" ({not_stated(lack.not_whole)})" * bool(lack.not_whole), 2)


def _handover(old_path: str, orders: Sequence[Order], reviews: Sequence[Path], extra_rules: Path | None) -> "Handover":
    from extractor.analysis.diff import diff
    from extractor.analysis.digest import is_cited
    from extractor.export.excel.handover import Handover
    from extractor.requirements.rulebook import load_rules

    old = options.read_order(old_path, extra_rules)
    others = [order for order in orders if order.id != old.id]
    successors = [order for order in others if any(is_cited(old, cited) for cited in order.revokes)] or others
    if len(successors) != 1:
        raise LcxError(f"{old_path}: cannot tell which Order replaces it; name just that one Order to extract")
    changes = diff(old, successors[0], load_rules(extra_rules), None)
    if not changes.revokes:
        tell(f"{changes.new} does not revoke {old.id}. The reviews are carried all the same.")
    return Handover(
        old, successors[0], [(pair.old, pair.new, pair.same_words) for pair in changes.requirements], reviews
    )


def _tell_of_reviews(written: "Written", handover: "Handover | None") -> None:
    if written.kept:
        tell(f"Kept {counted(written.kept, 'review')}.")
    if handover:
        tell(f"Carried {counted(written.carried, 'review')} from {handover.old.id} to {handover.new.id}.")
    if handover and not written.carried and not handover.workbooks:
        tell("If its reviews are in another folder's workbook, name that with --reviews.")
    if written.merged:
        tell(f"Merged {counted(written.merged, 'review')} from other copies.")
    if conflicts := sum("Conflict" in review.cells for review in written.reviews.values()):
        tell(f"Marked in the Conflict column, because two copies differ: {counted(conflicts, 'review')}.")
    if suspect := sum(review.suspect for review in written.reviews.values()):
        tell(f"Suspect, because the words or what they refer to have changed: {counted(suspect, 'review')}.")
    if written.contested:
        tell(f"Given to no row, because more than one could claim it: {counted(written.contested, 'review')}.")
    if written.unmatched:
        tell(
            "On the sheet “Unmatched reviews”, because the row is not in this workbook: "
            f"{counted(written.unmatched, 'review')}."
        )
    if written.copy:
        tell(f"The workbook as you left it is in {written.copy}.")
