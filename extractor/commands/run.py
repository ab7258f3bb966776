"""`lcx simulate`, `lcx verify` and `lcx check`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import click

from extractor.commands import options
from extractor.commands.console import coloured, heading, say, table, wrote
from extractor.errors import LcxError
from extractor.model import Order, Verification
from extractor.settings import Settings
from extractor.wording import behavioural, clause_label, counted, figure, slug, unique

if TYPE_CHECKING:
    from extractor.verification.check import Check

_BREACHES_SHOWN = 10
_RESULTS = {
    "pass": "No breach was found in what could be judged.",
    "fail": "The log breaches the Order.",
    "nothing-judged": "Nothing in this log could be judged, so this is not a pass.",
}


@click.command(short_help="One scenario on the controller: a timeline and an event log.")
@click.argument("path", metavar="ORDER")
@click.option(
    "--scenario",
    "name",
    default="normal",
    show_default=True,
    metavar="NAME",
    help="A built-in scenario, or a YAML file of your own.",
)
@click.option("--list", "listing", is_flag=True, help="Name the scenarios that suit this Order.")
@options.output
@options.as_json
@options.rules
@options.settings
def simulate(
    path: str, name: str, listing: bool, output: Path, as_json: bool, extra_rules: Path | None, settings: Settings
) -> None:
    """Run one scenario, with each timing at the middle of its range. Write its event log and timing diagram."""
    from extractor.controller.scenarios import load_scenario, scenarios_for
    from extractor.controller.timeline import endless_run, timeline, typical_timings
    from extractor.controller.world import simulate as simulated
    from extractor.export.diagrams import timing_diagram
    from extractor.export.plain import write_log
    from extractor.files import write_whole
    from extractor.verification.verify import design_of

    order = options.read_order(path, extra_rules)
    design = design_of(order, settings)
    if design is None:
        raise LcxError(
            f"{path}: nothing to simulate: it describes no working of lights or barriers that lcx could read"
        )
    built_in = {scenario.name: scenario for scenario in scenarios_for(design)}
    if listing:
        options.deliver({"scenarios": [{"name": s.name, "about": s.about} for s in built_in.values()]}, as_json)
        return table([] if as_json else [(scenario.name, scenario.about) for scenario in built_in.values()], indent=0)
    if name not in built_in and not Path(name).is_file():
        raise LcxError(f"{name}: neither a file nor a scenario for this crossing. Choose from: {', '.join(built_in)}")
    scenario = built_in.get(name) or load_scenario(Path(name), design)
    run = simulated(design, scenario, typical_timings(design))
    events = timeline(order, run)
    if run.endless:
        click.echo(endless_run(order, scenario.name, run.fighting), err=True)
    if as_json:
        return options.deliver({"order": order.id, "scenario": scenario.name, "events": events}, as_json)
    corrected = {requirement.id for requirement in order.requirements if requirement.corrections}
    click.secho(f"{order.id}: {scenario.name}. {scenario.about}".strip(), bold=True)
    table(
        [
            (
                f"{e.time:8.1f} s",
                e.signal,
                e.state,
                coloured("assumed")
                if e.assumed
                else ", ".join(map(clause_label, e.clauses)) + " (corrected)" * bool(corrected & set(e.requirements)),
            )
            for e in events
            if e.time > 0
        ],
        indent=0,
    )
    stem = f"{order.id}-{slug(scenario.name) or 'scenario'}"
    rows = [(event.time, event.signal, event.state) for event in events]
    # A last row that changes nothing shows how long the final state was watched.
    rows.append((rows[-1][0] + 2 * settings.promptly, *next(row[1:] for row in reversed(rows) if row[1] == "red")))
    return wrote(
        write_log(rows, output / f"{stem}.csv"),
        write_whole(output / f"{stem}.svg", timing_diagram(events, f"{order.id}: {scenario.name}")),
    )


@click.command(short_help="Every scenario against every monitor.")
@options.paths
@options.optional_output
@options.as_json
@options.rules
@options.settings
def verify(
    paths: Sequence[str], output: Path | None, as_json: bool, extra_rules: Path | None, settings: Settings
) -> None:
    """Run each Order's controller against its monitors. The exit status is 1 if any requirement fails."""
    orders, unreadable = options.read_orders(paths, extra_rules, settings)
    verified = [(order, order.verification) for order in orders if order.verification]
    corrected = {requirement.id for order in orders for requirement in order.requirements if requirement.corrections}
    for order, verification in () if as_json else verified:
        _show_verification(order, verification)
    result = {
        "settings": asdict(settings),
        "links": [
            {"order": o.id, **asdict(link), "corrected": link.requirement in corrected}
            for o, its in verified
            for link in its.links
        ],
        "assumptions": [
            {"order": o.id, "part": p.name, "setting": p.setting}
            for o, its in verified
            for p in its.parts
            if not p.requirements
        ],
        "gaps": [{"order": o.id, **asdict(gap)} for o, its in verified for gap in its.gaps],
        "margins": [{"order": o.id, **asdict(margin)} for o, its in verified for margin in its.margins],
    }
    options.deliver(result, as_json, output, "verify")
    options.finish(unreadable, any(link.status == "failed" for _, its in verified for link in its.links))


def _show_verification(order: Order, verification: Verification) -> None:
    counts: Counter[str] = Counter(link.status for link in verification.links)
    heading(
        f"{order.id}: {counts['verified']} of {counted(behavioural(counts), 'behavioural requirement')} verified in "
        f"{counted(verification.runs, 'run')}"
    )
    say(
        f"Also {counts['inspection']} for inspection and {counts['procedure']} for procedure. Settings: "
        f"{verification.settings}.",
        2,
    )
    for link in (link for link in verification.links if link.status in ("failed", "unlinked")):
        say(f"{coloured(link.status)} {clause_label(link.clause)}: {link.reason}", 2)
    for gap in verification.gaps:
        say(f"{coloured(gap.kind)} {gap.message}", 2)
        say("; ".join(gap.timeline), 6)
    for margin in verification.margins:
        say(f"margin: {margin.name}: {figure(margin.value)} {margin.unit} = {margin.working}", 2)
    for part in (part for part in verification.parts if not part.requirements):
        say(f"{coloured('assumed')} {part.name}: {part.setting}", 2)


@click.command(short_help="A recorded event log against the Order.")
@click.argument("path", metavar="ORDER")
@click.argument("log", type=options.FILE)
@click.option(
    "--map", "mapping", type=options.FILE, metavar="FILE", help="Translates the logger's channel names and polarities."
)
@click.option(
    "--dates", type=click.Choice(["dmy", "mdy"]), help="Whether the day or the month comes first.  [default: dmy]"
)
@click.option(
    "--resolution",
    type=click.FloatRange(0, 60),
    default=0.0,
    metavar="SECONDS",
    help="How far the logger's scan can blur an interval.",
)
@options.optional_output
@options.as_json
@options.rules
@options.settings
def check(
    path: str,
    log: Path,
    mapping: Path | None,
    dates: Literal["dmy", "mdy"] | None,
    output: Path | None,
    as_json: bool,
    extra_rules: Path | None,
    settings: Settings,
) -> None:
    """Judge a data logger's record. The exit status is 1 if it breaches the Order, or if nothing could be judged."""
    from extractor.logs.reading import Log, load_mapping
    from extractor.verification.check import check as checked

    record = Log(options.or_specimen(log), load_mapping(options.or_specimen(mapping)) if mapping else None, dates)
    result = checked(options.read_order(path, extra_rules), record, settings)
    if not as_json:
        _show_check(result)
    options.deliver(result, as_json, output, f"check-{slug(log.stem)}")
    options.finish(False, result.result != "pass")


def _show_check(result: "Check") -> None:
    counts = Counter(verdict.verdict for verdict in result.verdicts)
    click.secho(f"{result.log} against {result.order}: {counted(result.rows, 'row')}", bold=True)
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
    heading("Requirements")
    for word in (word for word in ("fail", "pass", "not-exercised", "not-observed") if counts[word]):
        its = [verdict for verdict in result.verdicts if verdict.verdict == word]
        lacking = (
            ", ".join(dict.fromkeys(name for verdict in its for name in verdict.missing))
            if word == "not-observed"
            else ""
        )
        partial = sum(bool(verdict.unjudged and verdict.passes) for verdict in its) * (word == "not-observed")
        rests = ", ".join(dict.fromkeys(name for verdict in its for name in verdict.settings)) if word == "pass" else ""
        cited = ", ".join(dict.fromkeys(clause_label(verdict.clause) for verdict in its))
        say(
            f"{coloured(word)} {len(its)}: {cited}"
            + f" (the log lacks {lacking})" * bool(lacking)
            + f" ({partial} kept as far as lcx could read and model them)" * bool(partial)
            + f" (with {rests})" * bool(rests),
            2,
        )
    if result.unmonitored:
        say(
            f"no monitor {len(result.unmonitored)}: "
            f"{', '.join(dict.fromkeys(clause_label(its.clause) for its in result.unmonitored))}",
            2,
        )
    if result.unknown_signals:
        say(f"Unknown signals, which were passed over: {', '.join(result.unknown_signals)}. --map can translate them.")
    for note in result.notes:
        say(note)
    heading(_RESULTS[result.result])
