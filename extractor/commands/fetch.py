"""`lcx fetch`."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from urllib.parse import urlsplit

import click

from extractor.commands import options
from extractor.commands.console import say, tell, warn
from extractor.wording import counted

_SERIES = ("nisr", "uksi", "ssi", "wsi")
SITE = "https://www.legislation.gov.uk"


@click.command(short_help="Orders from legislation.gov.uk.")
@click.argument("targets", nargs=-1, metavar="[ITEM]...")
@click.option(
    "--all", "everything", is_flag=True, help="Every Northern Ireland rule with “Level Crossing” in its title."
)
@click.option("--title", metavar="WORDS", help="Every instrument with these words in its title.")
@click.option(
    "--series",
    multiple=True,
    type=click.Choice(_SERIES),
    help="Where --all and --title search. Repeatable.  [default: nisr with --all, and otherwise all four]",
)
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
    title: str | None,
    series: Sequence[str],
    follow: bool,
    contact: str | None,
    site: str | None,
    output: Path,
) -> None:
    """Download Orders. Running it again resumes where it stopped.

    An ITEM is a number such as nisr/2010/419 or uksi/1994/1803, a web address, "S.I. 1994/1803", or a whole title.
    """
    from extractor.fetch.client import Client
    from extractor.fetch.items import item_of
    from extractor.fetch.library import Library

    if not (targets or everything or title):
        raise click.UsageError("Name an Order, such as nisr/2010/419, or give --all or --title.")
    if wrong := [target for target in targets if not item_of(target)]:
        raise click.UsageError(f"{wrong[0]} is not like nisr/2010/419, a web address, or an Order's whole title.")
    if contact and not (contact.isascii() and contact.isprintable()):
        raise click.UsageError("--contact must be plain ASCII.")
    library = Library(Client(_site_of(targets, site), contact, tell), output, tell)
    searched = (series or (_SERIES[:1] if everything else _SERIES)) if everything or title else ()
    found = (item for its in searched for item in library.search(title or "Level Crossing", its))
    library.fetch(chain(filter(None, map(item_of, targets)), found), follow)
    for line in library.result.errors:
        warn(line)
    say(
        f"Fetched {counted(len(library.result.saved), 'Order')} into {output}; "
        f"{len(library.result.present)} were there already."
    )
    options.finish(bool(library.result.errors))


def _site_of(targets: Sequence[str], given: str | None) -> str:
    named = {f"{parts.scheme}://{parts.netloc}" for parts in map(urlsplit, targets) if parts.netloc}
    sites = {SITE if name.endswith((".legislation.gov.uk", "/legislation.gov.uk")) else name for name in named}
    site, *others = [given] if given else sites or [SITE]
    if others or urlsplit(site).scheme not in ("http", "https"):
        raise click.UsageError("Name one site, with an address that starts http:// or https://.")
    return site
