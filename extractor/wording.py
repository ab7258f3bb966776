"""How ids, values and words are shown to people, and when two wordings count as the same."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeVar

from extractor.model import Doubt, Order, Requirement, Value

T = TypeVar("T")
NOT_WHOLE = " (not read whole)"
_FICTIONAL_NUMBERS = 9000  # the specimens are numbered from here, far past a year of any series
MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
_LEVELS = {"article": "Art.", "regulation": "Reg.", "rule": "Rule", "paragraph": "para.", "row": "row"}
_MPH = 0.44704
_OWN_UNITS = {
    "m": (
        ("mm", 0.001, r"mm\b|millimet"),
        ("cm", 0.01, r"cm\b|centimet"),
        ("m", 1, r"[\d ]m\b|\bmet(?:re|er)"),
        ("inches", 0.0254, r"inch"),
        ("ft", 0.3048, r"f(?:ee|oo)?t\b"),
        ("yards", 0.9144, r"yard|yds?\b"),
    ),
    "s": (("s", 1, r"sec|[\d ]s\b"), ("minutes", 60, r"\bmin(?:ute)?s?\b"), ("hours", 3600, r"hour|\bhrs?\b")),
    "m/s": (("km/h", 1 / 3.6, r"km|kilomet|k\.?p\.?h"), ("mph", _MPH, r"mile|m\.?p\.?h")),
}
_UNIT_WORDS = {"deg": "degrees", "count": "", "o'clock": ""}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−", "-"))
_SIGNIFICANT = re.compile(r"\d+(?:\.\d+)*|[^\W\d_]+|[±%°<>≤≥]|(?<=\d)-(?=\d)")


def clause_label(clause_id: str | None) -> str:
    """ "schedule-2-paragraph-9-c" as people cite it: "Sch. 2 para. 9(c)"."""
    words: list[str] = []
    numbered = True
    for part in (clause_id or "").split("-"):
        if part in _LEVELS or part in ("schedule", "part"):
            words.append(_LEVELS.get(part) or ("Sch." if part == "schedule" else "Part"))
            numbered = False
        elif numbered and words:
            words[-1] += f"({part})"
        else:
            words.append(part)
            numbered = True
    return " ".join(words)


def clause_url(order: Order, clause_id: str) -> str | None:
    """The clause on legislation.gov.uk, where the Order's series and number are known."""
    number = re.fullmatch(r"(\d{4}) No\. (\d+)", order.number or "")
    if not number or int(number[2]) >= _FICTIONAL_NUMBERS or order.series not in ("nisr", "uksi", "ssi", "wsi"):
        return None
    path = clause_id.partition("-row-")[0].replace("-", "/")
    return f"https://www.legislation.gov.uk/{order.series}/{number[1]}/{number[2]}/{path}/made"


def order_name(order: Order) -> str:
    """The title, or the file's name for an Order that has none."""
    return order.title or f"Untitled ({order.source})"


def figure(number: float) -> str:
    """A number with no needless digits."""
    return f"{number:.4f}".rstrip("0").rstrip(".")


def own_unit(unit: str, written: str) -> tuple[str, float]:
    """The unit that some words give their figure in, and its worth in the stored `unit`."""
    named = [its for its in _OWN_UNITS.get(unit, ()) if re.search(its[2], written, re.I)]
    return named[0][:2] if len(named) == 1 or (named and unit == "m/s") else (_UNIT_WORDS.get(unit, unit), 1)


def interval(
    low: float | None, high: float | None, nominal: float | None, unit: str, about: bool = False, written: str = ""
) -> str:
    """Bounds in plain words, in the unit that they were `written` in: "4 to 6 s", "at least 900 mm", "40 mph"."""
    name, worth = own_unit(unit, written)

    def shown(number: float) -> str:
        if unit == "o'clock":
            return f"{int(number):02}:{round(number % 1 * 60):02}"
        return figure(number if worth == 1 else round(number / worth, 2))

    if low is not None and high is not None:
        words = f"{shown(low)} to {shown(high)}"
    elif low is not None or high is not None:
        words = f"at least {shown(low)}" if low is not None else f"at most {shown(high or 0)}"
    else:
        words = shown(nominal or 0)
    name = (
        name.removesuffix("s")
        if words.split()[-1] == "1" and name in ("hours", "minutes", "yards", "degrees")
        else name
    )
    return f"{'about ' * about}{words} {name}".strip()


def value_words(value: Value) -> str:
    """A value in plain words, in the Order's own unit."""
    return interval(value.min, value.max, value.nominal, value.unit, value.approximate, value.text)


def value_marks(value: Value) -> str:
    """What sets a value apart, to follow its words."""
    return " (in a condition)" * value.condition + " (corrected)" * value.corrected + NOT_WHOLE * value.doubtful


def stored_words(value: Value) -> str:
    """A value after its parameter, in SI units. Stored reviews rely on this form, so it must never change."""
    figures = [number for number in (value.min, value.max, value.nominal) if number is not None]
    words = interval(
        value.min, value.max, value.nominal, value.unit if value.unit == "o'clock" else "count", value.approximate
    )
    words += "" if value.unit in ("count", "o'clock") else f" {value.unit}"
    if len(figures) == 1 and value.unit == "m/s":
        words += f" ({figure(round(figures[0] / _MPH, 1))} mph)"
    elif len(figures) == 1 and value.unit == "s" and figures[0] >= 3600:
        words += f" ({figure(figures[0] / 3600)} h)"
    return f"{value.parameter or 'no parameter'}: {words}"


def sentence_case(words: str) -> str:
    """Words with a capital at the start."""
    return words[:1].upper() + words[1:]


def shortfall(requirement: Requirement) -> str:
    """What of a requirement was not read or cannot be modelled, or "" if it is whole."""
    quoted = ", ".join(f"“{words.text}”" for words in requirement.not_read)
    return " ".join(filter(None, (quoted and f"These words were not read: {quoted}.", requirement.unread)))


def is_behaviour(requirement: Requirement) -> bool:
    """Whether a requirement is about what happens, whether or not any rule was read from it."""
    return not {"timing", "failure"}.isdisjoint(requirement.kinds)


def behavioural(statuses: Counter[str]) -> int:
    """Of links counted by status, how many are about behaviour."""
    return statuses["verified"] + statuses["failed"] + statuses["unlinked"]


def counted(number: int, noun: str) -> str:
    """ "1 Order", "2 Orders"."""
    return f"{number:,} {noun}" + ("" if number == 1 else "es" if noun.endswith("ch") else "s")


def unique(items: Iterable[T]) -> tuple[T, ...]:
    """The items once each, in their first order."""
    return tuple(dict.fromkeys(items))


@lru_cache(maxsize=4096)  # each clause is folded for every requirement that it bears on
def folded(text: str) -> str:
    """The words alone: case, spacing, hyphens and punctuation differ between copies of one Order."""
    plain = text if text.isascii() else unicodedata.normalize("NFKC", text).translate(_DASHES)
    return "".join([f" {its} " if its[0].isdigit() else its for its in _SIGNIFICANT.findall(plain.casefold())])


def fingerprint(text: str) -> str:
    """A short digest that changes only when the words do. Stored reviews rely on it, so it must never change."""
    return hashlib.sha256(folded(text).encode()).hexdigest()[:12]


def for_xml(text: str) -> str:
    """Text without the control characters that XML cannot hold."""
    return _NOT_XML.sub("", text)


def slug(text: str) -> str:
    """Lower-case ASCII, safe in an id or a file name."""
    plain = unicodedata.normalize("NFKD", re.sub("['’]", "", text)).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z0-9]+", "-", plain.lower())[:60].strip("-")


def all_doubts(order: Order) -> tuple[Doubt, ...]:
    """What needs review: each requirement that the Order's own controller breaks, and all that was not understood."""
    texts = {requirement.id: requirement.text for requirement in order.requirements}
    failed = (link for link in (order.verification.links if order.verification else ()) if link.status == "failed")
    why = "The Order contradicts itself, or lcx has misread it."
    return (
        *(
            Doubt(code="failed-link", message=f"{why} {its.reason}", clause=its.clause, text=texts[its.requirement])
            for its in failed
        ),
        *order.needs_review,
    )


def not_stated(not_whole: Sequence[str]) -> str:
    """That an Order is silent, or that it may not be."""
    cited = ", ".join(map(clause_label, not_whole))
    return f"not found, but {cited} {'were' if not_whole[1:] else 'was'} not read whole" if cited else "not stated"
