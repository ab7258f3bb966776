"""Characters that are printed as something else: raised, built up, or set in the Symbol font."""

import re

_DIGITS, _RAISED, _LOWERED = "0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_RAISE = str.maketrans(_DIGITS, _RAISED)
LEVEL = str.maketrans(_RAISED + _LOWERED, _DIGITS * 2)
# Where the Symbol font departs from ASCII in a way that an Order could use. Its letters are Greek.
_SYMBOL = dict(zip(b"-@~m\xa2\xa3\xa4\xb0\xb1\xb2\xb3\xb4\xb7\xb9\xbb\xbc\xbe", "−≈~μ′≤⁄°±″≥×•≠≈…—", strict=True))
_PRIVATE = 0xF000  # where Word and PDF writers put a symbol font's characters
_BUILT = (
    (re.compile(r"(?<=\d) ?ᵒ|(?<=\d)⁰(?![⁰¹²³⁴⁵⁶⁷⁸⁹/⁄])"), "°"),
    (re.compile("ᵒ"), "(o)"),
    (
        re.compile(rf"(?<![{_RAISED}])([{_RAISED}]+)[/⁄]([\d{_LOWERED}]+)"),
        lambda it: f" {it[1]}/{it[2]}".translate(LEVEL),
    ),
    (re.compile(r"\((\[\d+\])\)"), r"\1"),  # a note's mark, in brackets of the drafter's own
    (re.compile("[\uf020-\uf0ff]"), lambda it: in_symbol_font(it[0])),
)


def raised(text: str) -> str:
    """Raised type as plain characters. A letter alone is a note's mark, and the "th" of a date is itself."""
    bare = text.strip()
    if re.fullmatch(r"\(?[0-9]+\)?|[0-9][/⁄]", bare):
        return text.replace(bare, bare.strip("()").translate(_RAISE))
    return text.replace(bare, "ᵒ" if bare in "oO" else f"({bare})") if re.fullmatch("[a-zO]", bare) else text


def note_mark(mark: str) -> str:
    """What stands in the text for a note that markup points to. No figure can take it for one of its digits."""
    return f"[{mark}]" if mark.isdigit() else f"({mark})"


def in_symbol_font(text: str) -> str:
    """What characters look like when set in Symbol. One that an Order has no use for is shown as lost."""
    codes = (ord(character) % _PRIVATE for character in text)
    return "".join(
        _SYMBOL.get(code) or (chr(code) if code < 0x40 or code in b"[]_{|}" else chr(code) if code > 0xFF else "\ufffd")
        for code in codes
    )


def as_printed(text: str) -> str:
    """Words with each degree sign and fraction in one piece."""
    if text.isascii() and "([" not in text:
        return text
    for pattern, replacement in _BUILT:
        text = pattern.sub(replacement, text)
    return " ".join(text.split())
