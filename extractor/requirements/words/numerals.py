"""Numbers in figures or in words."""

import re
from collections.abc import Sequence

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen"
).split()
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split()
_WORDS = {word: value for value, word in enumerate(_SMALL)} | {word: 20 + 10 * i for i, word in enumerate(_TENS)}
_SCALES = {"hundred": 100, "thousand": 1000}
_FRACTIONS = {"½": 0.5, "¼": 0.25, "¾": 0.75, "half": 0.5, "quarter": 0.25}
_FRACTION_OF = frozenset({"second", "minute", "hour", "metre", "mile", "inch", "foot", "yard", "kilometre"})
_OPENERS = frozenset({*_WORDS, *_FRACTIONS, "a", "an"})


def read_number(words: Sequence[str], start: int) -> tuple[float, int] | None:
    """The number that begins at `start`, and the place after it."""
    word = words[start]
    if word[-1] in "0123456789":
        return _in_figures(words, start)
    if word not in _OPENERS:
        return None
    ahead = [*words[start : start + 5], "", "", "", ""]
    if word in "½¼¾":
        return _FRACTIONS[word], start + 1
    # "half a mile", "a quarter of a mile", "three quarters of an inch"; but not "half barrier".
    skip = 1 if ahead[1] in _FRACTIONS and word not in _FRACTIONS else 0
    if ahead[skip] in _FRACTIONS:
        end = skip + 1
        while ahead[end] in ("of", "a", "an"):
            end += 1
        if ahead[end] in _FRACTION_OF:
            return _WORDS.get(word, 1) * _FRACTIONS[ahead[skip]], start + end
    if word in _WORDS or (word == "a" and ahead[1] in _SCALES):
        return _in_words(words, start)
    return None


def _in_figures(words: Sequence[str], start: int) -> tuple[float, int] | None:
    digits = re.sub(r",(?=\d{3})", "", words[start]).replace("·", ".").replace(",", ".").replace(":", ".")
    if digits.count(".") > 1 or len(digits) > 15 or not digits.isascii():
        return None
    value, ahead = float(digits), list(words[start + 1 : start + 2])
    if ahead and ahead[0] in "½¼¾":
        return value + _FRACTIONS[ahead[0]], start + 2
    hyphen = ahead[:1] == ["-"] and value % 1 == 0  # "2-1/2"
    for whole, at in ((value, start + 1 + hyphen), (0, start)):
        part = re.fullmatch(r"([1-7]) / ([2348])", " ".join(words[at : at + 3]))
        if part and int(part[1]) < int(part[2]):
            return whole + int(part[1]) / int(part[2]), at + 3
    return _with_fraction(value, words, start + 1)


def _in_words(words: Sequence[str], start: int) -> tuple[float, int]:
    total, part, at = 0, _WORDS.get(words[start], 1), start + 1
    while at < min(len(words), start + 12):
        word = words[at]
        following = words[at + 1] if at + 1 < len(words) else ""
        if word in _SCALES:
            total, part = (total + part * 1000, 0) if word == "thousand" else (total, part * 100)
        elif word in _WORDS and (words[at - 1] in (*_SCALES, "and") or (words[at - 1] in _TENS and _WORDS[word] < 10)):
            part += _WORDS[word]
        elif word == "point" and _WORDS.get(following, 10) < 10:
            digits = ""
            while at + 1 < len(words) and _WORDS.get(words[at + 1], 10) < 10:
                at += 1
                digits += str(_WORDS[words[at]])
            return float(f"{total + part}.{digits}"), at + 1
        # "one hundred and fifty" is one number; "between one hundred and two hundred" is two.
        elif not (
            word == "and"
            and words[at - 1] in _SCALES
            and following in _WORDS
            and words[at - 1] not in words[at + 2 : at + 3]
        ):
            break
        at += 1
    return _with_fraction(total + part, words, at)


def _with_fraction(value: float, words: Sequence[str], at: int) -> tuple[float, int]:
    ahead = words[at : at + 3]
    if len(ahead) == 3 and ahead[0] == "and" and ahead[1] in ("a", "one", "three") and ahead[2] in _FRACTIONS:
        return value + _WORDS.get(ahead[1], 1) * _FRACTIONS[ahead[2]], at + 3
    return value, at
