"""The rows of a sheet that lcx alone fills in, found again by their words, with a user's entries beside them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from extractor.export.excel.matrix import MARK
from extractor.export.table import Table, plain
from extractor.review.reading import Found, Saved
from extractor.review.records import ID, Review, Typed
from extractor.wording import fingerprint

# These say which row it is. Counts, places on the page and lcx's own readings may change under an entry.
_WORDS = ("Words", "Finding", "Text", "As written", "Fault as written", "Part", "Where")
_IDENTIFYING = (ID, "Order", "Clause", "Code", "What", *_WORDS)


@dataclass(frozen=True, slots=True)
class Refound:
    """The saved row of each of a table's rows; entries that come `back` to some; and entries `left` with no row."""

    rows: list[int | None]
    back: dict[int, Mapping[str, Typed]]
    left: list[Review]


def refind(
    table: Table,
    saved: Saved,
    found: Found | None,
    parked: Sequence[Review],
    prints: tuple[Mapping[str, str], Mapping[str, str]],
    owner: Callable[[str], str | None],
) -> Refound:
    """`prints` are fingerprints by requirement id, old and new. `owner` gives an old Order's id, or None to skip."""
    titles = [column.title for column in table.columns]
    waiting: dict[str, list[Review]] = {}
    for entry in (*(_entries(table.name, titles, saved, found, prints[0], owner) if found else ()), *parked):
        waiting.setdefault(entry.fingerprint, []).append(entry)
    rows: list[int | None] = []
    back: dict[int, Mapping[str, Typed]] = {}
    keys = []
    for at, row in enumerate(table.rows):
        said = {
            name: str(plain(cell) or "").strip() for name, cell in zip(titles, row, strict=True) if name in _IDENTIFYING
        }
        own, returning = _claim(waiting.get(_identity(said, prints[1]), []))
        back |= {at: returning.cells} if returning else {}
        rows.append(own.row if own else None)
        keys.append(said.get(ID) or said.get("Order", ""))
    left = [entry for its in waiting.values() for entry in its]
    return Refound(_with_blank_rows(rows, keys, left), back, [entry for entry in left if entry.cells])


def _claim(alike: list[Review]) -> tuple[Review | None, Review | None]:
    """Take the first of some entries with a row's words, and any that comes back to it from Unmatched reviews."""
    own = alike.pop(0) if alike else None
    if own and not own.cells:
        at = next((at for at, its in enumerate(alike) if its.row is None), None)
        return own, None if at is None else alike.pop(at)
    return own, own if own and own.row is None else None


def _with_blank_rows(rows: Sequence[int | None], keys: Sequence[str], left: Sequence[Review]) -> list[int | None]:
    """A row whose words changed keeps its place, if nothing was typed in it."""
    blank: dict[str, list[int | None]] = {}
    for entry in (entry for entry in left if not entry.cells):
        blank.setdefault(entry.id, []).append(entry.row)
    return [row or (blank[key].pop(0) if blank.get(key) else None) for row, key in zip(rows, keys, strict=True)]


def _entries(
    name: str,
    titles: Sequence[str],
    saved: Saved,
    found: Found,
    prints: Mapping[str, str],
    owner: Callable[[str], str | None],
) -> list[Review]:
    for title in found.columns.keys() - found.own if name == "Scenarios" else ():  # a scenario that is no longer run
        found.own |= {title} if {found.text(row, title) for row in found.rows} - {""} == {MARK} else set()
    links, entries = found.sheet.links(), []
    for row, order in ((row, order) for row in found.rows if (order := owner(found.order(row)))):
        said = {title: found.text(row, title) for title in _IDENTIFYING if title in titles}
        fingerprints = {
            said.get(ID, "").replace(found.order(row), order, 1): prints.get(said.get(ID, ""), said.get(ID, ""))
        }
        said |= {title: said[title].replace(found.order(row), order, 1) for title in (ID, "Order") if title in said}
        identity = _identity(said, fingerprints)
        entries.append(
            Review(
                sheet=name,
                id=said.get(ID) or said.get("Order", ""),
                fingerprint=identity,
                words="; ".join(filter(None, list(said.values())[1:])),
                reviewed=identity,
                reviewed_words="",
                cells=saved.typed(found, row, links),
                row=row,
            )
        )
    return entries


def _identity(said: Mapping[str, str], fingerprints: Mapping[str, str]) -> str:
    """A row's words, without the ids and clause numbers that change when a paragraph is renumbered.

    Unmatched reviews stores the result, so it must never change.
    """
    parts = dict(said)
    if ID in said:
        parts[ID] = f"{said[ID].partition(':')[0]} {fingerprints.get(said[ID], said[ID])}"
    if ID in said or any(said.get(name) for name in _WORDS):
        parts.pop("Clause", None)
    return fingerprint(" ".join(parts.get(name, "") for name in _IDENTIFYING))
