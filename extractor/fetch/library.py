"""Finds Orders on the site and saves each once: as XML where there is any, and otherwise as the printed PDF."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from urllib.parse import urlencode

from lxml.etree import _Element

from extractor.errors import LcxError, Unreadable
from extractor.fetch.client import Client, Reply, Stopped
from extractor.fetch.items import Item, cited, path_of
from extractor.files import write_whole
from extractor.loading import Job, load
from extractor.readers.markup import parse_xml
from extractor.wording import folded


@dataclass(slots=True)
class Fetched:
    """The files that were saved, those that were there already, and a line for each Order that could not be had."""

    saved: list[str] = field(default_factory=list)
    present: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


class _Another(LcxError):
    """The item that came is not the one that was meant."""


class Library:
    """A folder of fetched Orders. Files are written whole, so one that exists need never be fetched again."""

    def __init__(self, client: Client, folder: Path, tell: Callable[[str], None]) -> None:
        self._client, self._folder, self._tell = client, folder, tell
        self._done: set[str] = set()
        self.result = Fetched()

    def fetch(self, items: Iterable[Item], follow: bool) -> None:
        """Fetch each item and, with `follow`, the Orders that it revokes, and those that they revoke."""
        try:
            for item in items:
                self._fetch(item, follow)
        except LcxError as error:
            self.result.errors.append(str(error))

    def search(self, title: str, series: str) -> Iterator[Item]:
        """Every instrument of a series with these words in its title, page by page."""
        address: str | None = f"/{series}/data.feed?" + urlencode({"title": f'"{title}"', "sort": "title"})
        visited = set()
        while address and address not in visited:
            visited.add(address)
            reply = self._client.get(address)
            if reply.status == 404:
                return
            feed = _xml(reply, address)
            paths = (path_of((entry.findtext("{*}id") or "").strip()) for entry in feed.iterfind("{*}entry"))
            yield from map(Item, filter(None, paths))
            address = next((link.get("href") for link in feed.iterfind("{*}link") if link.get("rel") == "next"), None)

    def _fetch(self, item: Item, follow: bool) -> None:
        try:
            path = self._found(item)
            for revoked in self._revoked(path) if follow and path else ():
                self._fetch(revoked, follow)
        except Stopped:
            raise
        except LcxError as error:
            self.result.errors.append(str(error))

    def _found(self, item: Item) -> Path | None:
        """Save an item, once. If its number gives another instrument or none, its title is looked up."""
        causes = []
        if item.path:
            try:
                return self._save(item)
            except _Another as error:
                if not item.title:
                    raise
                causes.append(str(error))
        reply = self._client.get("/id?" + urlencode({"title": item.title}), follow=False)
        if (path := path_of(reply.location)) and path != item.path:
            for cause in causes:
                self._tell(f"{cause}, so it was looked up by its title.")
            return self._save(replace(item, path=path))
        how_many = "several Orders" if reply.status in (200, 300) else "no Order"
        raise LcxError(causes[0] if causes else f"{item.title}: the site has {how_many} of this title")

    def _save(self, item: Item) -> Path | None:
        xml, pdf = (self._folder / f"{item.stem}.{suffix}" for suffix in ("xml", "pdf"))
        present = next(filter(Path.exists, (xml, pdf)), None)
        if present and item.title:
            _check_title(item, [order.title or "" for order in load([present], Job()).orders])
        if item.stem in self._done:
            return None
        if item.unversioned:
            self._tell(
                f"{item.path}: that address shows the latest text, but this is the text as made. For a revised "
                f"one, add its date: {item.path}/{date.today()}"
            )
        path = present or self._download(item, xml, pdf)
        self._done.add(item.stem)
        (self.result.present if present else self.result.saved).append(str(path))
        return path

    def _download(self, item: Item, xml: Path, pdf: Path) -> Path:
        # Metadata is kept only by a run that was stopped before the PDF came, so that the next need not ask again.
        kept = xml.with_name(f".{xml.name}")
        resumed = kept.exists()
        reply = Reply(200, kept.read_bytes()) if resumed else self._client.get(f"/{item.path}/{item.version}/data.xml")
        kept.unlink(missing_ok=True)
        if reply.status == 404 and item.version == "made":
            reply = self._client.get(f"/{item.path}/resources/data.xml")
        root = _xml(reply, f"{item.path}/{item.version}".removesuffix("/made"))
        _check_title(item, _titles(root))
        if root.find(".//{*}P1") is not None or root.find("{*}Secondary/{*}Body") is not None:
            path = write_whole(xml, reply.body)
        else:
            try:
                path = write_whole(pdf, self._printed(item, root))
            except Stopped:
                write_whole(kept, reply.body)
                raise
            except LcxError:
                if resumed:
                    return self._download(item, xml, pdf)
                raise
        unchecked = " The site gave no title to check it by." * bool(item.title and not _titles(root))
        self._tell(f"Saved {path} ({'as made' if item.version == 'made' else f'version {item.version}'}).{unchecked}")
        return path

    def _printed(self, item: Item, root: _Element) -> bytes:
        # Only at this depth: the same element under Notes is the explanatory memorandum.
        prints = [
            e
            for e in root.iterfind("{*}Metadata/{*}Alternatives/{*}Alternative")
            if e.get("Revised", "made") == item.version and e.get("URI")
        ]
        if not prints:
            raise LcxError(f"{item.path}: the site holds neither its text nor a printed PDF")
        reply = self._client.get(str(prints[0].get("URI")))
        if reply.status != 200 or b"%PDF-" not in reply.body[:1024]:
            raise LcxError(f"{item.path}: the site did not send its printed PDF")
        return reply.body

    def _revoked(self, path: Path) -> Iterator[Item]:
        loaded = load([path], Job())
        self.result.errors += [f"{error}; so its revocations were not followed" for error in loaded.errors]
        for its in (citation for order in loaded.orders for citation in order.revokes):
            yield Item(
                cited(its.series, its.number) if its.number and its.series and its.series != "ie" else None, its.title
            )


def _titles(root: _Element) -> list[str]:
    found = (*root.iterfind("{*}Metadata/{*}title"), *root.iterfind("{*}Secondary/{*}SecondaryPrelims/{*}Title"))
    return ["".join(map(str, its.itertext())) for its in found]


def _check_title(item: Item, titles: Sequence[str]) -> None:
    def plain(title: str) -> str:
        return folded(re.sub(r"(?i)^\s*the |\((?:revoked|repealed)[^)]*\)\s*$", "", title))

    if item.title and any(titles) and plain(item.title) not in map(plain, titles):
        raise _Another(f"{item.path} is “{' '.join(max(titles, key=len).split())}”, and not “{item.title}”")


def _xml(reply: Reply, name: str) -> _Element:
    if reply.status != 200:
        raise _Another(f"{name}: the site has {'no such item' if reply.status == 404 else 'several such items'}")
    try:
        root = parse_xml(reply.body)
    except Unreadable as error:
        raise LcxError(f"{name}: the site sent {error}") from error
    if not str(root.tag).endswith(("Legislation", "feed")):
        raise LcxError(f"{name}: the site sent a page that is not legislation")
    return root
