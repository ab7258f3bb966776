"""The numerals that lists are counted in."""

import re

_ROMAN = ((100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))


def numeral(count: int, style: str) -> str:
    """`count` in one of Word's list styles, such as lowerLetter or upperRoman."""
    if not 0 < count < 400 or not style.endswith(("Letter", "Roman")):
        return str(count)
    if style.endswith("Letter"):
        text = chr(ord("a") + (count - 1) % 26) * ((count - 1) // 26 + 1)
    else:
        text = ""
        for size, letters in _ROMAN:
            times, count = divmod(count, size)
            text += letters * times
    return text.upper() if style.startswith("upper") else text


ROMAN = {numeral(count, "lowerRoman"): count for count in range(1, 40)}


def positions(label: str) -> dict[str, int]:
    """Where a label stands in each style of list that it could belong to: "i" is the ninth letter or the first
    numeral.
    """
    found = {}
    if digits := re.match(r"\d+", label):
        found["number"] = int(digits[0])
    elif len(label) == 1:
        found["capital" if label.isupper() else "letter"] = ord(label.lower()) - ord("a") + 1
    elif len(label) == 2 and label[0] == label[1] and label != "ii":
        found["double"] = ord(label[0]) - ord("a") + 1
    if label in ROMAN:
        found["roman"] = ROMAN[label]
    return found
