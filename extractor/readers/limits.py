"""Limits on input, far above any real Order. Past them a file is refused at once."""

from extractor.errors import Unreadable

FILE_BYTES = 100_000_000
UNPACKED_BYTES = 100_000_000
CHARACTERS = 2_000_000
PAGES = 200
PAGE_PIXELS = 80_000_000
NESTING = 100


def refuse_above(limit: int, size: float, what: str) -> None:
    """Refuse a file that has more than `limit` of something."""
    if size > limit:
        raise Unreadable(f"too large: {size:,.0f} {what}, and the limit is {limit:,}")
