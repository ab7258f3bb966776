"""Finds Orders on the site and saves each once: as XML where there is any, and otherwise as the printed PDF."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from lxml.etree import _Element

from extractor.errors import LcxError, Unreadable
from extractor.fetch.client import Client, Reply, Stopped
from extractor.files import write_whole
from extractor.loading import Job, load
from extractor.readers.markup import parse_xml

_ITEM = re.compile(r"(?:^|/)([a-z]{3,5})/(\d{4})/(\d+)(?:/|$)")


@dataclass(slots=True)
class Fetched:
    """The files that were saved, those that were there already, and a line for each Order that could not be had."""

    saved: list[str] = field(default_factory=list)
    present: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def item_of(target: str) -> str | None:
    """ "nisr/2010/419" from that, or from any of its addresses."""
    found = _ITEM.search(urlsplit(target).path)
    return found and "/".join(found.groups())


class Library:
    """A folder of fetched Orders. Files are written whole, so one that exists need never be fetched again."""

    def __init__(self, client: Client, folder: Path, tell: Callable[[str], None]) -> None:
        self._client, self._folder, self._tell = client, folder, tell
        self._done: set[str] = set()
        self.result = Fetched()

    def fetch(self, items: Iterable[str], follow: bool) -> None:
        """Fetch each item and, with `follow`, the Orders that it revokes, and those that they revoke."""
        try:
            for item in items:
                self._fetch(item, follow)
        except LcxError as error:
            self.result.errors.append(str(error))

    def search(self, title: str) -> Iterator[str]:
        """Every Northern Ireland rule with these words in its title, page by page."""
        address: str | None = "/nisr/data.feed?" + urlencode({"title": f'"{title}"', "sort": "title"})
        visited = set()
        while address and address not in visited:
            visited.add(address)
            feed = _xml(self._client.get(address), address)
            yield from filter(
                None, (item_of((entry.findtext("{*}id") or "").strip()) for entry in feed.iterfind("{*}entry"))
            )
            address = next((link.get("href") for link in feed.iterfind("{*}link") if link.get("rel") == "next"), None)

    def _fetch(self, item: str, follow: bool) -> None:
        if item in self._done:
            return
        self._done.add(item)
        try:
            path = self._save(item)
            for revoked in self._revoked(path) if follow else ():
                self._fetch(revoked, follow)
        except Stopped:
            raise
        except LcxError as error:
            self.result.errors.append(str(error))

    def _save(self, item: str) -> Path:
        xml, pdf = (self._folder / f"{item.replace('/', '-')}.{suffix}" for suffix in ("xml", "pdf"))
        if present := next(filter(Path.exists, (xml, pdf)), None):
            self.result.present.append(str(present))
            return present
        metadata = xml.with_name(
            f".{xml.name}"
        )  # kept until its PDF has come, so that a resumed run need not ask again
        reply = Reply(200, metadata.read_bytes()) if metadata.exists() else self._client.get(f"/{item}/made/data.xml")
        if reply.status == 404:
            reply = self._client.get(f"/{item}/resources/data.xml")
        root = _xml(reply, item)
        if root.find(".//{*}P1") is not None or root.find("{*}Secondary/{*}Body") is not None:
            path = write_whole(xml, reply.body)
        else:
            write_whole(metadata, reply.body)
            path = write_whole(pdf, self._printed(item, root))
            metadata.unlink()
        self.result.saved.append(str(path))
        self._tell(f"Saved {path}")
        return path

    def _printed(self, item: str, root: _Element) -> bytes:
        # Only at this depth: the same element under Notes is the explanatory memorandum.
        prints = [
            e
            for e in root.iterfind("{*}Metadata/{*}Alternatives/{*}Alternative")
            if e.get("Revised") is None and e.get("URI")
        ]
        if not prints:
            raise LcxError(f"{item}: the site holds neither its text nor a printed PDF")
        reply = self._client.get(str(prints[0].get("URI")))
        if reply.status != 200 or b"%PDF-" not in reply.body[:1024]:
            raise LcxError(f"{item}: the site did not send its printed PDF")
        return reply.body

    def _revoked(self, path: Path) -> Iterator[str]:
        loaded = load([path], Job())
        self.result.errors += [f"{error}; so its revocations were not followed" for error in loaded.errors]
        for order in loaded.orders:
            for cited in order.revokes:
                if cited.number:
                    yield f"{path.name.partition('-')[0]}/{cited.number.replace(' No. ', '/')}"
                    continue
                reply = self._client.get("/id?" + urlencode({"title": cited.title}), follow=False)
                if item := item_of(reply.location):
                    yield item
                else:
                    self.result.errors.append(
                        f"{cited.title}: the site has "
                        f"{'several Orders' if reply.status in (200, 300) else 'no Order'} of this title"
                    )


def _xml(reply: Reply, name: str) -> _Element:
    if reply.status != 200:
        raise LcxError(f"{name}: the site has {'no such item' if reply.status == 404 else 'several such items'}")
    try:
        root = parse_xml(reply.body)
    except Unreadable as error:
        raise LcxError(f"{name}: the site sent {error}") from error
    if not str(root.tag).endswith(("Legislation", "feed")):
        raise LcxError(f"{name}: the site sent a page that is not legislation")
    return root
