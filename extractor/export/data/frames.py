"""Orders as DataFrames, for the Python API. Each column is a field of a record."""

from collections.abc import Iterable, Sequence

import pandas as pd

from extractor.model import Order

_FIELDS = {
    "orders": "id source title number crossing townland county road type made in_force maker purpose",
    "clauses": "id parent schedule number heading text page line part other_matter",
    "requirements": "id clause kinds text force diagrams reads_as not_read crossings standing",
    "values": "parameter unit min max nominal approximate condition text corrected place doubtful",
    "devices": "name text count place diagrams",
    "needs_review": "code level message clause text page line",
}
_TYPES = dict.fromkeys(("min", "max", "nominal"), "float64") | dict.fromkeys(("page", "line", "count"), "Int64")


def frames_of(orders: Sequence[Order]) -> dict[str, pd.DataFrame]:
    """One frame for each sort of record, with the ids of the records that hold it."""
    frames = {"orders": _frame("orders", (), (((), order) for order in orders))}
    for name in ("clauses", "requirements", "needs_review"):
        frames[name] = _frame(
            name, ("order",), (((order.id,), item) for order in orders for item in getattr(order, name))
        )
    for name in ("values", "devices"):
        held = (
            ((order.id, r.id, r.clause), item)
            for order in orders
            for r in order.requirements
            for item in getattr(r, name)
        )
        frames[name] = _frame(name, ("order", "requirement", "clause"), held)
    return frames


def _frame(name: str, holders: tuple[str, ...], records: Iterable[tuple[tuple[str, ...], object]]) -> pd.DataFrame:
    fields = _FIELDS[name].split()
    rows = [[*ids, *(getattr(record, field) for field in fields)] for ids, record in records]
    return pd.DataFrame(rows, columns=[*holders, *fields]).astype(
        {field: _TYPES[field] for field in fields if field in _TYPES}
    )
