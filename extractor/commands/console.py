"""Writing to a terminal that may be narrow, redirected, or unable to show Unicode."""

import codecs
import errno
import io
import os
import shutil
import sys
import textwrap
import time
import unicodedata
from collections.abc import Sequence
from pathlib import Path

import click

_PLAIN = {
    "→": "->",
    "“": '"',
    "”": '"',
    "‘": "'",
    "’": "'",
    "—": "-",
    "–": "-",
    "−": "-",
    "±": "+/-",
    "…": "...",
    "×": "x",
    "°": " deg",
}
_COLOURS = {
    **dict.fromkeys(("error", "fail", "failed", "removed", "relaxed"), "red"),
    **dict.fromkeys(("warning", "unlinked", "changed", "tightened", "shifted", "not-observed", "assumed"), "yellow"),
    **dict.fromkeys(("pass", "verified", "added"), "green"),
}


def _transliterate(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lost = error.object[error.start : error.end]
    return "".join(
        _PLAIN.get(c) or unicodedata.normalize("NFKD", c).encode("ascii", "ignore").decode() or "?" for c in lost
    ), error.end


def prepare_streams() -> None:
    """Let a console that is not UTF-8 show the nearest plain characters instead of failing."""
    codecs.register_error("lcx", _transliterate)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="lcx")


def echo(text: str | bytes, *, err: bool = False, nl: bool = True) -> None:
    """All printing goes through here. If the reader stops early, as `head` does, the command still does its work."""
    try:
        click.echo(text, err=err, nl=nl)
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), (sys.stderr if err else sys.stdout).fileno())


def say(text: str = "", indent: int = 0) -> None:
    """A result, on standard output. On a terminal, long lines are wrapped."""
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    echo(
        textwrap.fill(
            text, width, initial_indent=" " * indent, subsequent_indent=" " * (indent + 4), break_on_hyphens=False
        )
    )


def tell(text: str) -> None:
    """A message, on standard error."""
    echo(text, err=True)


def warn(text: str) -> None:
    """A problem, on standard error."""
    echo(click.style(text, fg="red"), err=True)


def title(text: str) -> None:
    """A first line, in bold."""
    echo(click.style(text, bold=True))


def heading(text: str) -> None:
    """A heading, after a blank line."""
    title(f"\n{text}")


def coloured(word: str) -> str:
    """A status in its colour. The word itself always says the same."""
    colour = _COLOURS.get(word.split()[0]) if word else None
    return click.style(word, fg=colour) if colour else word


def table(rows: Sequence[Sequence[object]], indent: int = 2) -> None:
    """Rows in aligned columns."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(len(click.unstyle(cell)) for cell in column) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (cell + " " * (width - len(click.unstyle(cell))) for cell, width in zip(row, widths, strict=True))
        echo(" " * indent + "  ".join(padded).rstrip())


def wrote(*paths: Path) -> None:
    """Say which files were written."""
    for path in paths:
        tell(f"Wrote {path}")


class Progress:
    """Counts long work from its start. Work that is known to be short has none."""

    def __init__(self, what: str) -> None:
        self._what, self._next = what, 0.0

    def __call__(self, done: int, total: int) -> None:
        live = sys.stderr.isatty()
        if time.monotonic() >= self._next or done == total:
            echo(f"{chr(13) * live}{self._what}: {done} of {total}", err=True, nl=not live or done == total)
            self._next = time.monotonic() + (0.2 if live else 10)
