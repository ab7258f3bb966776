"""An HTTP client that keeps to the publisher's rules: its robots.txt, its crawl delay and its status codes."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from urllib.parse import urljoin, urlsplit

import requests
from protego import Protego

from extractor.errors import LcxError
from extractor.readers import limits
from extractor.version import VERSION

_LEAST_DELAY = 0.3  # two thirds of the strictest published limit, which is 1,500 requests in five minutes
_REDIRECTS = 8
_LONGEST_WAIT = 3600.0
# For each status that is worth asking again: the least wait in seconds, and how many more tries.
_PATIENCE = {202: (10, 6), 429: (0, 3), 436: (0, 3), 500: (10, 2), 502: (10, 2), 503: (300, 1), 504: (300, 1)}
_RATE_LIMITED_WAIT = 60


class Stopped(LcxError):
    """The site will not answer now, so asking for anything else would only add to its load."""


@dataclass(frozen=True, slots=True)
class Reply:
    """A final answer: 200, 300, 404, or a redirect that was not to be followed."""

    status: int
    body: bytes
    location: str = ""


class Client:
    """Asks one site, and never any other, whatever its links and redirects say."""

    def __init__(self, site: str, contact: str | None, tell: Callable[[str], None]) -> None:
        self.site, self._tell = site.rstrip("/"), tell
        self._session = requests.Session()
        self._session.headers["User-Agent"] = f"lcx/{VERSION} ({contact or 'Level Crossing Order reader'})"
        self._robots: Protego | None = None
        self._delay = _LEAST_DELAY
        self._last: float | None = None

    def get(self, address: str, follow: bool = True) -> Reply:
        """GET a path. Of a whole address only the path and query are used, since documents name the live site."""
        url = self._on_site(address)
        if self._robots is None:
            self._robots = Protego.parse("")
            try:
                reply = self.get("/robots.txt")
            except LcxError as error:
                raise Stopped(str(error)) from error
            self._robots = Protego.parse(reply.body.decode(errors="replace") if reply.status == 200 else "")
            self._delay = max(_LEAST_DELAY, self._robots.crawl_delay("lcx") or 0)
        for _ in range(_REDIRECTS):
            if not self._robots.can_fetch(url, "lcx"):
                raise LcxError(f"{url}: the site's robots.txt does not allow it")
            reply = self._ask(url)
            if not reply.location or not follow:
                return reply
            target = urljoin(url, reply.location)
            if _host(target) not in (_host(self.site), "legislation.gov.uk"):
                raise LcxError(f"{url}: redirects to another site, which lcx does not follow")
            url = self._on_site(target)
        raise LcxError(f"{url}: too many redirects")

    def _on_site(self, address: str) -> str:
        parts = urlsplit(address)
        return f"{self.site}/{parts.path.lstrip('/')}{'?' * bool(parts.query)}{parts.query}"

    def _ask(self, url: str) -> Reply:
        tries = 0
        while True:
            status, headers, body = self._request(url)
            if status in (200, 300, 404) or (300 < status < 400 and "Location" in headers):
                return Reply(status, body, headers.get("Location", "") if status > 300 and status != 404 else "")
            least, more = _PATIENCE.get(status, (0, 0))
            wait = max(least, _retry_after(headers.get("Retry-After"), 0 if least else _RATE_LIMITED_WAIT))
            if status == 403:
                raise Stopped(
                    f"{url}: refused (403): over the site's rate limit, or blocked. "
                    "Run the same command later to resume."
                )
            if tries >= more or wait > _LONGEST_WAIT:
                overloaded = status in (429, 436, 503, 504)
                raise (Stopped if overloaded else LcxError)(
                    f"{url}: the site answered {status}" + ". Run the same command later to resume." * bool(more)
                )
            tries += 1
            self._tell(f"The site answered {status}. Waiting {wait:.0f} s.")
            time.sleep(wait)

    def _request(self, url: str) -> tuple[int, "requests.structures.CaseInsensitiveDict[str]", bytes]:
        if self._last is not None:
            time.sleep(max(0.0, self._last + self._delay - time.monotonic()))
        try:
            with self._session.get(url, allow_redirects=False, stream=True, timeout=60) as response:
                body = bytearray()
                for chunk in response.iter_content(1 << 16):
                    body += chunk
                    if len(body) > limits.FILE_BYTES:
                        raise LcxError(f"{url}: too large: the limit is {limits.FILE_BYTES:,} bytes")
                return response.status_code, response.headers, bytes(body)
        except requests.RequestException as error:
            raise Stopped(
                f"{url}: no answer, or only part of one ({type(error).__name__}). Run the same command to resume."
            ) from error
        finally:
            self._last = time.monotonic()


def _host(url: str) -> str:
    return urlsplit(url).netloc.lower().removeprefix("www.")


def _retry_after(header: str | None, default: float) -> float:
    try:
        return (
            float(header)
            if header and header.isdecimal()
            else parsedate_to_datetime(header or "").timestamp() - time.time()
        )
    except ValueError:
        return default
