"""lcx turns Level Crossing Orders into requirements.

The names in `__all__` are the whole public API, and docs/formats.md describes them. Every submodule is internal.
"""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

from extractor.errors import LcxError
from extractor.model import Clause, Device, Doubt, Order, Requirement, Value
from extractor.version import VERSION

if TYPE_CHECKING:
    import pandas as pd

    from extractor.controller.oracle import Controller

__version__ = VERSION
__all__ = [
    "Clause",
    "Controller",
    "Device",
    "Doubt",
    "LcxError",
    "Order",
    "Requirement",
    "Value",
    "frames",
    "read",
    "to_json",
]


def __getattr__(name: str) -> object:
    """`Controller` is imported when it is asked for, so that the command line starts quickly."""
    if name != "Controller":
        raise AttributeError(f"module 'extractor' has no attribute {name!r}")
    from extractor.controller.oracle import Controller

    return Controller


def read(
    *paths: str | os.PathLike[str], rules: str | os.PathLike[str] | None = None, verify: bool = False
) -> list[Order]:
    """The Orders in files or folders of any format, with their corrections applied.

    "corpus", where there is no such folder, is the fictional specimens.
    `rules` is a folder of extra rule files. With `verify`, each Order has its `verification`.
    Raises `LcxError`, with a line for each file, if any cannot be read.
    """
    from pathlib import Path

    from extractor.loading import Job, load, or_specimen
    from extractor.settings import Settings

    # No worker processes: on Windows they would run the caller's script again.
    job = Job(None if rules is None else Path(rules), Settings() if verify else None, parallel=False)
    loaded = load(map(or_specimen, paths), job)
    if loaded.errors:
        raise LcxError("\n".join(loaded.errors))
    return list(loaded.orders)


def frames(orders: Iterable[Order]) -> "dict[str, pd.DataFrame]":
    """DataFrames named orders, clauses, requirements, values, devices and needs_review, with the records' own
    fields.
    """
    from extractor.export.data.frames import frames_of

    return frames_of(list(orders))


def to_json(orders: Iterable[Order]) -> str:
    """The stored format, which `read` takes back."""
    from extractor.export.data.plain import stored

    return stored(list(orders)).decode()
