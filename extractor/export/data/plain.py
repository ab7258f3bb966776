"""JSON and CSV."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import msgspec

from extractor.export.table import Table
from extractor.files import write_whole
from extractor.model import SCHEMA, Order, Stored


def as_json(document: object) -> bytes:
    """Indented UTF-8 JSON, which is the same for the same input."""
    return msgspec.json.format(msgspec.json.encode(document), indent=1) + b"\n"


def versioned(record: object) -> dict[str, object]:
    """A command's result as a JSON object that says its format's version."""
    return {"schema": SCHEMA, **msgspec.to_builtins(record)}


def stored(orders: Sequence[Order]) -> bytes:
    """The stored format."""
    return as_json(Stored(schema=SCHEMA, orders=tuple(orders)))


def write_csv(table: Table, path: Path) -> Path:
    """CSV that Excel opens as UTF-8. Text that it would run as a formula gets a leading apostrophe."""
    frame = table.frame().map(_inert).rename(columns=_inert)
    return write_whole(path, frame.to_csv(index=False, lineterminator="\r\n", float_format="%.10g").encode("utf-8-sig"))


def _inert(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def write_log(rows: Iterable[tuple[float, str, str]], path: Path) -> Path:
    """An event log, as `lcx check` reads it."""
    return write_whole(
        path, "time,signal,state\n" + "".join(f"{time:.3f},{signal},{state}\n" for time, signal, state in rows)
    )
