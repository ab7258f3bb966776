"""Dates as instruments write them."""

import re
from datetime import date

from extractor.wording import MONTHS

_DAYS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth "
    "fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
).split()
_DAY_WORDS = {word: day for day, word in enumerate(_DAYS, 1)} | {"thirtieth": 30, "thirtyfirst": 31}
_DAY_WORDS |= {f"twenty{word}": 20 + day for day, word in enumerate(_DAYS[:9], 1)}

DATE = re.compile(
    rf"\b(?:(?P<day>\d{{1,2}}) ?(?:st|nd|rd|th)?|(?P<word>(?:twenty|thirty)?[- ]?(?:{'|'.join(_DAYS)}|thirtieth)))"
    rf"(?: day)?(?: of)? ?(?P<month>{'|'.join(MONTHS)})[a-z]*\.?,? (?P<year>\d{{4}})",
    re.I,
)


def to_iso(found: re.Match[str]) -> str | None:
    """A match of `DATE` as YYYY-MM-DD, or None if there is no such day."""
    day = int(found["day"]) if found["day"] else _DAY_WORDS.get(re.sub(r"\W", "", found["word"].lower()), 0)
    try:
        return date(int(found["year"]), MONTHS.index(found["month"].lower()) + 1, day).isoformat()
    except ValueError:
        return None


def date_after(lead: str, text: str) -> str | None:
    """The first date that follows the pattern `lead` with nothing but leaders ("- - -") or "the" between."""
    for found in re.finditer(rf"{lead}[\W_]{{0,80}}(?:the |this )?", text):
        if day := DATE.match(text, found.end()):
            return to_iso(day)
    return None
