"""The options and steps that commands share."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import click

from extractor.commands.console import Progress, echo, tell, warn, wrote
from extractor.crossings import chosen, crossing_id, names_of, one_crossing
from extractor.errors import LcxError
from extractor.model import Order
from extractor.settings import Settings

if TYPE_CHECKING:
    from extractor.loading import Loaded

Command = Callable[..., Any]
OUTPUTS = Path("outputs")
FOLDER = click.Path(file_okay=False, path_type=Path)
FILE = click.Path(dir_okay=False, path_type=Path)

paths = click.argument("paths", nargs=-1, metavar="[PATH]...")
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON document, and write no file.")
rules = click.option("--rules", "extra_rules", type=FOLDER, metavar="DIR", help="A folder of your own rule files.")
against = click.option(
    "--against", "others", multiple=True, metavar="OTHERS", help="Mark what is unusual beside these Orders. Repeatable."
)
crossing = click.option("--crossing", metavar="NAME", help="Which one, of an Order with several crossings or stages.")
crossings = click.option(
    "--crossing", "crossings", multiple=True, metavar="NAME", help="Only this crossing or stage. Repeatable."
)
output = click.option(
    "-o", "--output", type=FOLDER, metavar="DIR", default=OUTPUTS, show_default=True, help="Where to write."
)
optional_output = click.option(
    "-o", "--output", type=FOLDER, metavar="DIR", help="Also save the result as JSON in this folder."
)

_SETTINGS = {
    "approximately": ("PERCENT", 100, "How near “approximately” is, either way."),
    "immediately": ("SECONDS", 3600, "How soon “immediately” is."),
    "promptly": ("SECONDS", 3600, "How soon “as soon as possible”, “then” and “after” are."),
    "patiently": ("SECONDS", 86400, "For a person's act, and “a defined time”."),
    "thereabouts": ("MINUTES", 180, "How near an approximate time of day is."),
    "eventually": ("SECONDS", 3600, "How long a step with no stated time may take."),
}


class _Setting(click.FloatRange):
    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        unit = "%" if param and param.metavar == "PERCENT" else "s"
        figure: Any = str(value).removesuffix(unit)
        return super().convert(figure, param, ctx)


def settings(command: Command) -> Command:
    """Add the options for lcx's own assumptions, and pass them on as one `settings` argument."""

    @functools.wraps(command)
    def with_settings(**arguments: Any) -> Any:
        given = {field.name: arguments.pop(field.name) for field in fields(Settings) if field.name in arguments}
        if any(value != value for value in given.values()):
            raise click.UsageError("A setting must be a number.")
        return command(settings=Settings(**given), **arguments)

    for name, (metavar, most, text) in reversed(_SETTINGS.items()):
        default = getattr(Settings(), name)
        option = click.option(
            f"--{name}", type=_Setting(0, most), metavar=metavar, default=default, show_default=True, help=text
        )
        with_settings = option(with_settings)
    return with_settings


def read_orders(
    given: Sequence[str], extra_rules: Path | None, verify: Settings | None = None
) -> tuple[Sequence[Order], bool]:
    """The Orders that could be read, and whether any file could not. With no path, the specimens."""
    loaded = load_orders(given, extra_rules, verify)
    return loaded.orders, bool(loaded.errors)


def load_orders(given: Sequence[str], extra_rules: Path | None, verify: Settings | None) -> "Loaded":
    """All that was loaded, having told of what was not."""
    from extractor.loading import Job, load, specimen_folder

    if not given:
        tell("No path was given, so the fictional specimen Orders are used.")
    loaded = load(
        [*map(or_specimen, given)] or [specimen_folder()], Job(extra_rules, verify), Progress("Reading files")
    )
    for line in loaded.errors:
        warn(line)
    _tell_of_corrections(loaded.orders)
    return loaded


def set_against(
    orders: Sequence[Order], given: Sequence[str], extra_rules: Path | None
) -> tuple[Sequence[Order], bool]:
    """The Orders, each set against those that `given` names, and whether any of those could not be read."""
    if not given or not orders:
        return orders, False
    from extractor.analysis.wordings import against as set_beside
    from extractor.requirements.rulebook import load_rules

    others, unreadable = read_orders(given, extra_rules)
    marked = [replace(order, against=set_beside(order, others, load_rules(extra_rules))) for order in orders]
    for order in marked:
        if order.against and not order.against.others:
            raise LcxError(f"{', '.join(given)}: holds no other Order to set {order.id} against")
        if order.against and not order.against.of_its_type:
            what = f"a crossing in {order.id}" if order.crossings else order.id
            tell(f"None of the others is of the type of {what}, so it was set against all of them.")
    return marked, unreadable


def read_order(path: str, extra_rules: Path | None) -> Order:
    """The one Order in a file."""
    from extractor.loading import Job, load

    loaded = load([or_specimen(path)], Job(extra_rules))
    if loaded.errors:
        raise LcxError("\n".join(loaded.errors))
    if len(loaded.orders) != 1:
        names = ", ".join(order.id for order in loaded.orders[:6])
        raise LcxError(
            f"{path}: holds {len(loaded.orders)} Orders ({names}). "
            "Run `lcx extract` on it, then name one Order's JSON file."
        )
    _tell_of_corrections(loaded.orders)
    return loaded.orders[0]


def read_crossing(path: str, wanted: str | None, extra_rules: Path | None) -> Order:
    """One crossing of the one Order in a file."""
    order = read_order(path, extra_rules)
    view = one_crossing(order, wanted)
    if order.crossings and not wanted:
        tell(f"Of the crossings or stages of {order.id}, only {crossing_id(view)} has any behaviour, so that is used.")
    return view


def refuse_unknown(orders: Sequence[Order], wanted: Sequence[str]) -> None:
    """Refuse the name of a crossing that none of the Orders has."""
    for name in (name for name in wanted if orders and not any(chosen(order, name) for order in orders)):
        known = ", ".join(its for order in orders for its in names_of(order))
        raise LcxError(f"{name}: none of these Orders has such a crossing. Choose from: {known}")


def or_specimen(given: str | Path) -> Path:
    """The path, or the specimen that it names. It is said when `corpus` is taken to mean the specimens."""
    from extractor import loading

    path = loading.or_specimen(given)
    if path != Path(given) and Path(given).parts[0] == "corpus":
        tell(f"There is no folder “corpus” here, so {given} is taken from lcx's fictional specimens.")
    return path


def _tell_of_corrections(orders: Sequence[Order]) -> None:
    for order in orders:
        if count := len(order.corrections) + sum(len(requirement.corrections) for requirement in order.requirements):
            tell(f"{order.id}: corrected in {count} place{'s' * (count > 1)}.")
        for doubt in (doubt for doubt in order.needs_review if doubt.code == "stale-correction"):
            warn(f"{order.id}: {doubt.message}")


def print_json(document: bytes) -> None:
    """JSON is UTF-8 whatever the console is."""
    echo(document, nl=False)


def deliver(result: object, as_json: bool, output: Path | None = None, name: str = "") -> None:
    """Print a result as JSON, or save it if a folder was named."""
    from extractor.export.data.plain import as_json as encoded
    from extractor.export.data.plain import versioned
    from extractor.files import write_whole

    if as_json:
        print_json(encoded(versioned(result)))
    elif output:
        wrote(write_whole(output / f"{name}.json", encoded(versioned(result))))


def finish(unreadable: bool, failed: bool = False) -> NoReturn:
    """Exit with the status that the run has earned."""
    raise click.exceptions.Exit(2 if unreadable else 1 if failed else 0)
