"""Words as the rules see them: lower case, singular, and with one kind of dash and quotation mark."""

import re
from collections.abc import Iterable
from functools import lru_cache

# "1 200 metres" is one figure, but not in "diagram 1 200 metres away" or "2 200 mm lenses".
_IN_THOUSANDS = (
    r"(?=\d{1,3} \d{3})(?<![\d.,])(?<!iagram )(?<!agraph )(?<![Cc]lass )(?<!No\. )(?<!edule )"
    r"\d{1,3}(?: \d{3})+(?:\.\d+)?(?= ?(?:mm|m|km|(?:milli|kilo)?met(?:re|er)s?|yards|feet|seconds|watts|kg|Hz)\b"
    r"(?! (?!plus|less|unless|across|\w+wards)[a-z]{3,}s\b))"
)
# Digits part from letters ("450mm"), and a hyphen between letters is only a space ("left-hand").
_TOKEN = re.compile(
    rf"{_IN_THOUSANDS}|\d{{1,3}}(?:,\d{{3}})+(?![\d,])(?:\.\d+)?"
    r"|\d+(?:[.·:]\d+|,\d{1,2}(?!\d)(?= ?(?:m|s)))*|(?<![\w.)])\.\d+"
    r"|[^\W\d_½¼¾º]+|(?<![^\W\d])-|-(?![^\W\d])|[^\s-]"
)
_SAME = str.maketrans(dict.fromkeys('‘’“”"`´', "'") | dict.fromkeys("‒–—―−", "-") | {"⁄": "/"})
_NEVER_JOINED = frozenset("the and that when which with while for".split())
_NOT_PLURAL = frozenset({"mains", "means", "does", "goes", "lens", "always", "plus", "minus"})


@lru_cache(maxsize=20_000)
def stem(word: str) -> str:
    """A token in lower case, without the "s" of a plural or a verb."""
    word = word.lower().translate(_SAME).replace(" ", ",")
    if len(word) < 4 or word[-1] != "s" or word in _NOT_PLURAL or word.endswith(("ss", "us", "is")):
        return word
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("ches", "shes", "sses", "xes")) else word[:-1]


def tokenise(text: str) -> list[tuple[str, int, int]]:
    """Each token's stem, start and end."""
    return [(stem(found[0]), *found.span()) for found in _TOKEN.finditer(text)]


def stems(text: str) -> list[str]:
    """Each token's stem alone."""
    return list(map(stem, text.split() if text.replace(" ", "").isalpha() and text.isascii() else _TOKEN.findall(text)))


def keys_of(phrases: Iterable[str]) -> set[str]:
    """Each phrase's stems, apart and with a pair joined: "under clearance" is also "underclearance"."""
    keys = set()
    for phrase in phrases:
        words = stems(phrase)
        keys.add(" ".join(words))
        pair = words[:2]
        if len(pair) > 1 and min(map(len, pair)) > 1 and "".join(pair).isalpha() and _NEVER_JOINED.isdisjoint(pair):
            keys.add(" ".join([stem(words[0] + words[1]), *words[2:]]))
    return keys
