"""A digest of all that a verification rests on, so that a stored one is reused only while it still holds."""

import hashlib

import msgspec

from extractor.model import Order
from extractor.settings import Settings
from extractor.version import VERSION


def basis_of(order: Order, settings: Settings) -> str:
    """It changes with the requirements, the crossing's type, the settings and the version of lcx."""
    packed = msgspec.json.encode(
        (VERSION, str(settings), order.type, order.requirements, [its.type for its in order.crossings])
    )
    return hashlib.sha256(packed.replace(f'"{order.id}:'.encode(), b'"')).hexdigest()[:16]
