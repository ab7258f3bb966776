"""How a web page's own styles make an element look: unseen, raised, or set in Symbol."""

import re
from typing import Literal

from lxml.etree import _Element

Look = Literal["unseen", "raised", "symbol", ""]
_WHITE = r"(?:white|#fff(?:fff)?|transparent|rgb\(255,255,255\))(?![\w])"
_UNSEEN = re.compile(
    r"line-through|display:none|visibility:(?:hidden|collapse)|mso-hide:all|(?:opacity|font-size):0(?![.\d])"
)
_PALE = re.compile(rf"(?<![-\w])color:{_WHITE}")
_TINTED = re.compile(rf"background(?:-color)?:(?!{_WHITE}|none)")
_BY_TAG = {"s": "line-through", "strike": "line-through", "del": "line-through", "sup": "vertical-align:super"}
_SIMPLE = re.compile(r"(\w*)((?:[.#][\w-]+)*)")


class Styles:
    """The rules in a page's `style` elements whose selectors name tags, classes and ids, and what holds them."""

    def __init__(self, page: _Element) -> None:
        sheets = re.sub(r"(?s)/\*.*?\*/|<!--|-->", "", " ".join(style.text or "" for style in page.iter("style")))
        sheets = re.sub(r"@media[^{]*\{(?:[^{}]*\{[^{}]*\})*[^{}]*\}", "", sheets)
        self._rules = [
            (selector.replace(">", " ").split(), declared)
            for rule in sheets.split("}")
            for selectors, _, declared in [rule.partition("{")]
            if re.search("line-through|display|visibility|color|background|opacity|super|ymbol|font-size", declared)
            for selector in selectors.split(",")
            if selector.strip()
        ]

    def look(self, element: _Element) -> Look:
        """What is unusual in how an element shows, if anything."""
        style = self._of(element)
        blends = _PALE.search(style) and not any(
            _TINTED.search(self._of(its)) for its in (element, *element.iterancestors())
        )
        if _UNSEEN.search(style) or blends or element.get("hidden") is not None:
            return "unseen"
        return "raised" if "align:super" in style else "symbol" if re.search("font-family:.?symbol", style) else ""

    def _of(self, element: _Element) -> str:
        ruled = (declared for selector, declared in self._rules if _selects(selector, element))
        older = (
            f"{name}:{element.get(key)}"
            for key, name in (("color", "color"), ("bgcolor", "background"), ("face", "font-family"))
            if element.get(key)
        )
        return re.sub(
            r"\s", "", ";".join([_BY_TAG.get(str(element.tag), ""), *ruled, *older, element.get("style", "")])
        ).lower()


def _selects(selector: list[str], element: _Element) -> bool:
    return _is(selector[-1], element) and all(
        any(_is(outer, above) for above in element.iterancestors()) for outer in selector[:-1]
    )


def _is(simple: str, element: _Element) -> bool:
    found = _SIMPLE.fullmatch(simple)
    if not found or found[1].lower() not in ("", element.tag):
        return False
    has = {f".{name}" for name in element.get("class", "").split()} | {f"#{element.get('id')}"}
    return has.issuperset(re.findall(r"[.#][\w-]+", found[2]))
