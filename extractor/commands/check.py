"""`lcx check`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import click

from extractor.commands import options
from extractor.commands.console import coloured, heading, say, table, tell, title, wrote
from extractor.errors import LcxError
from extractor.model import Order
from extractor.settings import Settings
from extractor.wording import clause_label, counted, figure, slug, unique

if TYPE_CHECKING:
    from extractor.verification.verdicts import Check, Verdict

_BREACHES_SHOWN = 10


@click.command(short_help="A recorded event log against the Order.")
@click.argument("path", metavar="ORDER")
@click.argument("logs", nargs=-1, required=True, type=options.FILE, metavar="LOG...")
@click.option(
    "--map", "map_file", type=options.FILE, metavar="FILE", help="Translates the logger's channel names and polarities."
)
@click.option(
    "--draft-map",
    is_flag=False,
    flag_value="",
    metavar="[FILE]",
    help="Judge nothing, and write a mapping file to confirm.",
)
@click.option(
    "--dates", type=click.Choice(["dmy", "mdy"]), help="Whether the day or the month comes first.  [default: dmy]"
)
@click.option("--timezone", metavar="ZONE", help="The zone of the crossing's clocks, such as Europe/London.")
@click.option(
    "--resolution",
    type=click.FloatRange(0, 60),
    default=0.0,
    metavar="SECONDS",
    help="How far the logger's scan can blur an interval.",
)
@click.option(
    "--matrix", type=options.FILE, metavar="WORKBOOK", help="Enter the verdicts in this traceability workbook."
)
@click.option("-o", "--output", type=options.FOLDER, metavar="DIR", help="Write a workbook, a page and the JSON here.")
@options.as_json
@options.crossing
@options.rules
@options.settings
def check(
    path: str,
    logs: Sequence[Path],
    map_file: Path | None,
    draft_map: str | None,
    dates: Literal["dmy", "mdy"] | None,
    timezone: str | None,
    matrix: Path | None,
    output: Path | None,
    as_json: bool,
    crossing: str | None,
    extra_rules: Path | None,
    settings: Settings,
) -> None:
    """Judge a data logger's files. The exit status is 1 if they breach the Order, or could not be judged."""
    from msgspec.structs import replace

    from extractor.files import matching, write_whole
    from extractor.logs.drafting import draft_mapping
    from extractor.logs.mapping import Mapping, load_mapping
    from extractor.logs.reading import Log
    from extractor.verification.check import check as checked

    files = list(dict.fromkeys(file for given in logs for file in matching(options.or_specimen(given)) or [given]))
    mapping = load_mapping(options.or_specimen(map_file)) if map_file else Mapping()
    mapping = replace(mapping, dates=dates or mapping.dates, timezone=timezone or mapping.timezone)
    if draft_map is not None:
        target = Path(draft_map) if draft_map else (output or options.OUTPUTS) / f"{slug(files[0].stem)}.mapping.yaml"
        if target.exists():
            raise LcxError(f"{target}: it exists already, and was left as it is. Name a new file after --draft-map")
        wrote(write_whole(target, draft_mapping(files, mapping, tell)))
        return
    order, log = options.read_crossing(path, crossing, extra_rules), Log(files, mapping, tell)
    result, series = checked(order, log, settings)
    name = f"check-{slug(files[0].stem)}"
    options.deliver(result, as_json, output, name)
    if output and not as_json:
        from extractor.export.evidence import Evidence

        wrote(*Evidence(result, series, log).write(output / name))
    if matrix:
        _enter(matrix, order, result, extra_rules, settings)
    if not as_json:
        _show_check(result)
    options.finish(False, result.result != "pass")


def _enter(matrix: Path, order: Order, result: "Check", extra_rules: Path | None, settings: Settings) -> None:
    from extractor.export.excel.reviewed import rows_of
    from extractor.export.excel.traceability import enter_verdicts
    from extractor.requirements.rulebook import load_rules
    from extractor.review.records import TRACEABILITY

    rows = rows_of([order], load_rules(extra_rules), settings)[TRACEABILITY]
    prints = {row.place.id: row.place.fingerprint for row in rows}
    source = f"{result.log}, {' to '.join(result.period)}"
    caution = " (part of the log could not be judged)" * bool(result.doubts)
    verdicts = {(v.requirement, prints[v.requirement]): f"{v.verdict}{caution}: {source}" for v in result.verdicts}
    entered = enter_verdicts(matrix, verdicts)
    left = " The rest differ from its rows: run lcx extract first." * (entered < len(verdicts))
    tell(f"Entered {entered} of {counted(len(verdicts), 'verdict')} in {matrix}.{left}")


def _show_check(result: "Check") -> None:
    from extractor.export.evidence import accounts, conclusion

    against = "/".join(filter(None, (result.order, result.crossing)))
    title(f"{result.log} against {against}, from {' to '.join(result.period)}")
    for show in (_show_breaches, _show_suspensions, _show_timings, _show_verdicts):
        show(result)
    heading("The log")
    for line in accounts(result):
        say(line, 2)
    heading(conclusion(result))


def _show_breaches(result: "Check") -> None:
    for verdict in (verdict for verdict in result.verdicts if verdict.failures):
        heading(
            f"{clause_label(verdict.clause)}{' (corrected)' * (verdict.requirement in result.corrections)}: "
            f"{counted(verdict.failures, 'breach')}"
        )
        say(f"“{verdict.text}”", 2)
        for breach in verdict.breaches[:_BREACHES_SHOWN]:
            say(f"{coloured('fail')} at {breach.at}: {breach.measured}; required: {breach.required}", 2)
        if verdict.failures > _BREACHES_SHOWN:
            say(f"and {verdict.failures - _BREACHES_SHOWN:,} more, which --json lists", 2)
        if verdict.settings:
            say(f"with {', '.join(verdict.settings)}", 2)


def _show_suspensions(result: "Check") -> None:
    suspended = [(verdict, its) for verdict in result.verdicts for its in verdict.suspensions]
    if suspended:
        heading("Set aside")
    for reason, under in dict.fromkeys((why.reason, why.clauses) for _, why in suspended):
        clauses = unique(clause_label(verdict.clause) for verdict, why in suspended if why.reason == reason)
        first = next(why.at for _, why in suspended if why.reason == reason)
        say(
            f"{', '.join(clauses)}, first at {first}: {reason}"
            + f" ({', '.join(map(clause_label, under))})" * bool(under),
            2,
        )


def _show_timings(result: "Check") -> None:
    if result.timings:
        heading("Timings")
        rows = [
            (
                t.parameter,
                clause_label(t.clause),
                t.count,
                *(f"{figure(f)} {t.unit}" for f in (t.least, t.median, t.greatest)),
                t.required,
            )
            for t in result.timings
        ]
        table([("", "clause", "times", "least", "median", "greatest", "required"), *rows])


def _show_verdicts(result: "Check") -> None:
    heading("Requirements")
    for word in ("fail", "pass", "not-exercised", "not-observed"):
        if its := [verdict for verdict in result.verdicts if verdict.verdict == word]:
            cited = ", ".join(unique(clause_label(verdict.clause) for verdict in its))
            say(f"{coloured(word)} {len(its)}: {cited}{_provisos(word, its)}", 2)
    if result.unmonitored:
        cited = ", ".join(unique(clause_label(its.clause) for its in result.unmonitored))
        say(f"no monitor {len(result.unmonitored)}: {cited}", 2)


def _provisos(word: str, verdicts: Sequence["Verdict"]) -> str:
    if word == "pass":
        rests = ", ".join(unique(name for verdict in verdicts for name in verdict.settings))
        return f" (with {rests})" * bool(rests)
    if word != "not-observed":
        return ""
    lacking = ", ".join(unique(name for verdict in verdicts for name in verdict.missing))
    partial = sum(bool(verdict.unjudged and verdict.passes) for verdict in verdicts)
    kept = f" ({partial} kept as far as lcx could read and model them)" * bool(partial)
    return f" (the log lacks {lacking})" * bool(lacking) + kept
