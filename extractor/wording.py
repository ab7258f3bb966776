"""How ids, values and words are shown to people, and when two wordings count as the same."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

from extractor.model import Doubt, Order, Requirement, Value

NOT_WHOLE = " (not read whole)"
MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
_LEVELS = {"article": "Art.", "regulation": "Reg.", "rule": "Rule", "paragraph": "para."}
_MPH = 0.44704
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
    if not number or order.series not in ("nisr", "uksi", "ssi", "wsi"):
        return None
    return f"https://www.legislation.gov.uk/{order.series}/{number[1]}/{number[2]}/{clause_id.replace('-', '/')}/made"


def order_name(order: Order) -> str:
    """The title, or the file's name for an Order that has none."""
    return order.title or f"Untitled ({order.source})"


def figure(number: float) -> str:
    """A number with no needless digits."""
    return f"{number:.4f}".rstrip("0").rstrip(".")


def interval(low: float | None, high: float | None, nominal: float | None, unit: str, about: bool = False) -> str:
    """Bounds in plain words: "4 to 6 s", "at least 0.9 m", "about 3 s"."""

    def shown(number: float) -> str:
        return f"{int(number):02}:{round(number % 1 * 60):02}" if unit == "o'clock" else figure(number)

    if low is not None and high is not None:
        words = f"{shown(low)} to {shown(high)}"
    elif low is not None:
        words = f"at least {shown(low)}"
    elif high is not None:
        words = f"at most {shown(high)}"
    else:
        words = shown(nominal or 0)
    words = ("about " if about else "") + words + ("" if unit in ("count", "o'clock") else f" {unit}")
    figures = [number for number in (low, high, nominal) if number is not None]
    if len(figures) == 1 and unit == "m/s":
        return f"{words} ({figure(round(figures[0] / _MPH, 1))} mph)"
    return (
        f"{words} ({figure(figures[0] / 3600)} h)"
        if len(figures) == 1 and unit == "s" and figures[0] >= 3600
        else words
    )


def value_words(value: Value) -> str:
    """A value in plain words."""
    return interval(value.min, value.max, value.nominal, value.unit, value.approximate)


def linked_words(value: Value, marked: bool = False) -> str:
    """A value after its parameter and, if `marked`, with what sets it apart. Stored reviews rely on the plain form."""
    marks = " (in a condition)" * value.condition + " (corrected)" * value.corrected + NOT_WHOLE * value.doubtful
    return f"{value.parameter or 'no parameter'}: {value_words(value)}{marks * marked}"


def shortfall(requirement: Requirement) -> str:
    """What of a requirement was not read or cannot be modelled, or "" if it is whole."""
    quoted = ", ".join(f"“{words.text}”" for words in requirement.not_read)
    return " ".join(filter(None, (quoted and f"These words were not read: {quoted}.", requirement.unread)))


def behavioural(statuses: Counter[str]) -> int:
    """Of links counted by status, how many are about behaviour."""
    return statuses["verified"] + statuses["failed"] + statuses["unlinked"]


def counted(number: int, noun: str) -> str:
    """ "1 Order", "2 Orders"."""
    return f"{number:,} {noun}" + ("" if number == 1 else "es" if noun.endswith("ch") else "s")


def unique(items: Iterable[str]) -> tuple[str, ...]:
    """The items once each, in their first order."""
    return tuple(dict.fromkeys(items))


def folded(text: str) -> str:
    """The words alone: case, spacing, hyphens and punctuation differ between copies of one Order."""
    tokens = _SIGNIFICANT.findall(unicodedata.normalize("NFKC", text).translate(_DASHES).casefold())
    return "".join(f" {token} " if token[0].isdigit() else token for token in tokens)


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
