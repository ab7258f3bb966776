"""What the checks find."""

from typing import Literal

from msgspec import Struct

from extractor.requirements.context.paragraph import Paragraph
from extractor.requirements.context.records import Settled
from extractor.requirements.parse.parser import Parse
from extractor.requirements.tree.records import Places, Tree

Cause = Literal[
    "unknown word",
    "passed over",
    "unknown event",
    "unknown action",
    "figure",
    "two ways",
    "no role",
    "last resort",
    "no joint",
    "denies itself",
    "reader failed",
]


class Distrust(Struct, frozen=True):
    """Words that cannot be trusted, and why. Those of another sentence have no places, and only their `text`.

    One that is `of_behaviour` counts only if its description turns out to be about what happens.
    """

    places: Places
    cause: Cause
    text: str = ""
    of_behaviour: bool = False


class Checked(Struct, frozen=True):
    """What was found in one obligation. Each of `lost` is a figure whose bound could not be told.

    It is `garbled` if an "if", a "not" or a "may" was passed over, so that no rule or device can rest on it.
    """

    distrusts: tuple[Distrust, ...] = ()
    lost: tuple[Places, ...] = ()
    garbled: bool = False


class Reading(Struct, frozen=True, eq=False):
    """What each pass made of a sentence in one grouping, what its paragraph holds `after` it, and its `cost`."""

    parse: Parse
    tree: Tree
    settled: tuple[Settled, ...]
    checked: tuple[Checked, ...]
    after: Paragraph
    cost: int = 0
