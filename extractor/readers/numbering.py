"""The numerals that lists are counted in."""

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
