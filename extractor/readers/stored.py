"""The JSON that `lcx extract` wrote, read back."""

import re

import msgspec

from extractor.errors import Unreadable
from extractor.files import encoding_of
from extractor.model import SCHEMA, Order, Stored

_OPENS = re.compile(r'\s*\{\s*"')


class _Versioned(msgspec.Struct):
    schema: int | None = None


def is_json(content: bytes) -> bool:
    """Whether a file opens as a JSON object does."""
    return bool(_OPENS.match(content[:200].decode(encoding_of(content[:200]), "ignore")))


def read_stored(content: bytes) -> tuple[Order, ...]:
    """The Orders in a stored document of this schema version. A later version's migrations belong here."""
    text = content.decode(encoding_of(content), "replace")
    try:
        version = msgspec.json.decode(text, type=_Versioned).schema
        if version is None:
            raise Unreadable("JSON that `lcx extract` did not write")
        if version > SCHEMA:
            raise Unreadable(f"written by a later lcx (schema {version}); upgrade lcx to read it")
        orders = msgspec.json.decode(text, type=Stored).orders
    except (msgspec.DecodeError, RecursionError) as error:
        raise Unreadable(f"corrupt JSON, or JSON that `lcx extract` did not write ({error})") from error
    for order in orders:
        clauses = {clause.id for clause in order.clauses}
        if not re.fullmatch(r"[a-z0-9][a-z0-9-]*", order.id) or any(
            r.clause not in clauses for r in order.requirements
        ):
            raise Unreadable("damaged JSON: an Order's id is not valid, or a requirement's clause is missing")
    return orders
