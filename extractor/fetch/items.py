"""What a user can name to be fetched: an item's number, its web address, its citation or its title."""

import re
from dataclasses import dataclass
from urllib.parse import urlsplit

from extractor.structure.repeals import numbered

_ITEM = re.compile(r"(?:^|/)([a-z]{3,5}/\d{4}/\d+)(/.*|$)")
_VERSION = re.compile(r"/(\d{4}-\d\d-\d\d|prospective)(?:/|$)")


@dataclass(frozen=True, slots=True)
class Item:
    """An instrument, by its `path` or else by its `title`. With both, the title is checked.

    It is `unversioned` if it was named by the address at which the site shows its latest text.
    """

    path: str | None
    title: str | None = None
    version: str = "made"
    unversioned: bool = False

    @property
    def stem(self) -> str:
        """The name of its file."""
        return str(self.path).replace("/", "-") + f"-{self.version}" * (self.version != "made")


def path_of(address: str) -> str | None:
    """ "nisr/2010/419" from any of its addresses."""
    found = _ITEM.search(urlsplit(address).path)
    return found and found[1]


def cited(series: str, number: str) -> str:
    """The path of "1994 No. 1803" in a series."""
    return f"{series}/{number.replace(' No. ', '/')}"


def item_of(target: str) -> Item | None:
    """The item that some words name, if they are like any."""
    parts = urlsplit(target)
    if found := _ITEM.search(parts.path):
        version = _VERSION.search(found[2])
        latest = bool(parts.netloc or found[2].strip("/")) and not version and "/made" not in found[2]
        return Item(found[1], None, version[1] if version else "made", latest and "/id/" not in parts.path)
    if (number := numbered(target)) and number[0] != "ie":
        return Item(cited(*number))
    return Item(None, target) if re.search(r"(?i)\border\b.*\d{4}$", target) else None
