"""`lcx simulate` and `lcx verify`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from extractor.commands import options
from extractor.commands.console import coloured, heading, say, table, tell, title, wrote
from extractor.crossings import chosen, crossing_id, order_id
from extractor.errors import LcxError
from extractor.model import Order, Verification
from extractor.settings import Settings
from extractor.wording import behavioural, clause_label, counted, figure, slug

if TYPE_CHECKING:
    from extractor.controller.timeline import Event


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
@options.crossing
@options.rules
@options.settings
def simulate(
    path: str,
    name: str,
    listing: bool,
    output: Path,
    as_json: bool,
    crossing: str | None,
    extra_rules: Path | None,
    settings: Settings,
) -> None:
    """Run one scenario, with each timing at the middle of its range. Write its event log and timing diagram."""
    from extractor.controller.scenarios import load_scenario, scenarios_for
    from extractor.controller.timeline import endless_run, timeline, typical_timings
    from extractor.controller.world import simulate as simulated
    from extractor.export.data.plain import write_log
    from extractor.export.html.diagrams import timing_diagram
    from extractor.files import write_whole
    from extractor.verification.verify import design_of

    order = options.read_crossing(path, crossing, extra_rules)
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
        tell(endless_run(order, scenario.name, run.fighting))
    if as_json:
        return options.deliver({**_whose(order), "scenario": scenario.name, "events": events}, as_json)
    _show_timeline(order, scenario.name, scenario.about, events)
    stem = f"{order.id.replace('/', '-')}-{slug(scenario.name) or 'scenario'}"
    rows = [(event.time, event.signal, event.state) for event in events]
    # A last row that changes nothing shows how long the final state was watched.
    rows.append((rows[-1][0] + 2 * settings.promptly, *next(row[1:] for row in reversed(rows) if row[1] == "red")))
    return wrote(
        write_log(rows, output / f"{stem}.csv"),
        write_whole(output / f"{stem}.svg", timing_diagram(events, f"{order.id}: {scenario.name}")),
    )


def _show_timeline(order: Order, name: str, about: str, events: Sequence["Event"]) -> None:
    corrected = {requirement.id for requirement in order.requirements if requirement.corrections}
    title(f"{order.id}: {name}. {about}".strip())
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


@click.command(short_help="Every scenario against every monitor.")
@options.paths
@options.optional_output
@options.as_json
@options.crossings
@options.rules
@options.settings
def verify(
    paths: Sequence[str],
    output: Path | None,
    as_json: bool,
    crossings: Sequence[str],
    extra_rules: Path | None,
    settings: Settings,
) -> None:
    """Run each Order's controller against its monitors. The exit status is 1 if any requirement fails."""
    orders, unreadable = options.read_orders(paths, extra_rules, settings)
    options.refuse_unknown(orders, crossings)
    verified = [
        (view, view.verification) for order in orders for view in chosen(order, *crossings) if view.verification
    ]
    corrected = {requirement.id for order in orders for requirement in order.requirements if requirement.corrections}
    for order, verification in () if as_json else verified:
        _show_verification(order, verification)
    result = {
        "settings": asdict(settings),
        "links": [
            {**_whose(o), **asdict(link), "corrected": link.requirement in corrected}
            for o, its in verified
            for link in its.links
        ],
        "assumptions": [
            {**_whose(o), "part": p.name, "setting": p.setting}
            for o, its in verified
            for p in its.parts
            if not p.requirements
        ],
        "gaps": [{**_whose(o), **asdict(gap)} for o, its in verified for gap in its.gaps],
        "margins": [{**_whose(o), **asdict(margin)} for o, its in verified for margin in its.margins],
    }
    options.deliver(result, as_json, output, "verify")
    options.finish(unreadable, any(link.status == "failed" for _, its in verified for link in its.links))


def _whose(view: Order) -> dict[str, str | None]:
    return {"order": order_id(view), "crossing": crossing_id(view)}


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
