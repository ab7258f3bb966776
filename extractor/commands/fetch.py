"""`lcx fetch`."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from urllib.parse import urlsplit

import click

from extractor.commands import options
from extractor.commands.console import say, tell, warn
from extractor.wording import counted

SITE = "https://www.legislation.gov.uk"


@click.command(short_help="Orders from legislation.gov.uk.")
@click.argument("targets", nargs=-1, metavar="[ITEM]...")
@click.option(
    "--all", "everything", is_flag=True, help="Every Northern Ireland rule whose title has the words of --title."
)
@click.option("--title", default="Level Crossing", show_default=True, help="The words that --all searches for.")
@click.option("--follow", is_flag=True, help="Also fetch the Orders that each one revokes.")
@click.option(
    "--contact",
    envvar="LCX_CONTACT",
    metavar="ADDRESS",
    help="Your e-mail address, which the publisher asks to be sent.",
)
@click.option("--site", envvar="LCX_SITE", metavar="URL", help=f"The site to ask.  [default: that of ITEM, or {SITE}]")
@click.option(
    "-o",
    "--output",
    type=options.FOLDER,
    metavar="DIR",
    default=options.OUTPUTS / "fetched",
    show_default=True,
    help="Where to save.",
)
def fetch(
    targets: Sequence[str],
    everything: bool,
    title: str,
    follow: bool,
    contact: str | None,
    site: str | None,
    output: Path,
) -> None:
    """Download Orders. An ITEM is nisr/2010/419 or its web address. Running it again resumes where it stopped."""
    from extractor.fetch.client import Client
    from extractor.fetch.library import Library, item_of

    if not targets and not everything:
        raise click.UsageError("Name an Order, such as nisr/2010/419, or give --all.")
    if wrong := [target for target in targets if not item_of(target)]:
        raise click.UsageError(f"{wrong[0]} is not like nisr/2010/419, or the web address of such an item.")
    if contact and not (contact.isascii() and contact.isprintable()):
        raise click.UsageError("--contact must be plain ASCII.")
    named = {f"{parts.scheme}://{parts.netloc}" for parts in map(urlsplit, targets) if parts.netloc}
    sites = (
        {site}
        if site
        else {SITE if name.endswith((".legislation.gov.uk", "/legislation.gov.uk")) else name for name in named}
        or {SITE}
    )
    if len(sites) > 1 or urlsplit(min(sites)).scheme not in ("http", "https"):
        raise click.UsageError("Name one site, with an address that starts http:// or https://.")
    library = Library(Client(sites.pop(), contact, tell), output, tell)
    library.fetch(chain(filter(None, map(item_of, targets)), library.search(title) if everything else ()), follow)
    for line in library.result.errors:
        warn(line)
    say(
        f"Fetched {counted(len(library.result.saved), 'Order')} into {output}; "
        f"{len(library.result.present)} were there already."
    )
    options.finish(bool(library.result.errors))
