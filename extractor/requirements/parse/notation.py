"""Compiles the notation of grammar.yaml into sequences of elements."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from extractor.requirements.tokens import stem

_TOKEN = re.compile(r"'\S'|<[\w-]+>|[\w-]+=[\w./]+|~-?\d+|[\w-]+:(?=\S)|[A-Z_]+(?:\.[\w-]+)?|[\w-]+|\S")


@dataclass(frozen=True, slots=True, eq=False)
class Element:
    """One place in a rule: a phrase, or else a class or a word."""

    symbol: str
    is_phrase: bool
    role: str
    optional: bool
    repeats: bool


@dataclass(slots=True, eq=False)
class Production:
    """One way to make a phrase. `first` has all that it can begin with, or is None if it may be empty."""

    source: str
    elements: list[Element] = field(default_factory=list)
    given: list[tuple[str, str]] = field(default_factory=list)
    cost: int = 0
    first: frozenset[str] | None = None


Grammar = dict[str, list[Production]]


class NotationError(ValueError):
    """A rule that cannot be compiled, and why."""

    def __init__(self, source: str, cause: str) -> None:
        super().__init__(cause)
        self.source = source


def compile_grammar(rules: Mapping[str, list[str]], is_class: Callable[[str], bool]) -> Grammar:
    """Each phrase's productions. A bracketed group becomes a phrase of its own."""
    grammar: Grammar = {name: [] for name in rules}
    for name, sources in rules.items():
        for source in sources:
            tokens = _TOKEN.findall(source)[::-1]
            grammar[name] += _alternatives(tokens, source, grammar, is_class)
            if tokens:
                raise NotationError(source, "its brackets do not match")
    _find_firsts(grammar)
    return grammar


def _alternatives(
    tokens: list[str], source: str, grammar: Grammar, is_class: Callable[[str], bool]
) -> list[Production]:
    made, role = [Production(source)], ""
    while tokens and tokens[-1] != ")":
        token = tokens.pop()
        if token == "|":
            made.append(Production(source))
        elif token[0] == "~" and len(token) > 1:
            made[-1].cost += int(token[1:])
        elif "=" in token[1:]:
            name, _, value = token.partition("=")
            made[-1].given.append((name, value.replace("_", " ")))
        elif token.endswith(":") and len(token) > 1:
            role = token[:-1]
        else:
            symbol = _symbol(token, tokens, source, grammar, is_class)
            mark = tokens.pop() if tokens and tokens[-1] in "?*+" else " "
            made[-1].elements.append(Element(symbol, token[0] in "(<", role, mark in "?*", mark in "*+"))
            role = ""
    return made


def _symbol(token: str, tokens: list[str], source: str, grammar: Grammar, is_class: Callable[[str], bool]) -> str:
    if token == "(":
        name = f"group {len(grammar)}"
        grammar[name] = []
        grammar[name] = _alternatives(tokens, source, grammar, is_class)
        if not tokens:
            raise NotationError(source, "its brackets do not match")
        tokens.pop()
        return name
    if token[0] == "<":
        if token[1:-1] not in grammar:
            raise NotationError(source, f"no phrase is named {token}")
        return token[1:-1]
    if token[0].isupper():
        kind, dot, entry = token.partition(".")
        if not is_class(name := kind + dot + entry.replace("_", " ")):
            raise NotationError(source, f"the lexicon has no {token}")
        return name
    return stem(token[1] if len(token) == 3 and token[0] == "'" else token)


def _find_firsts(grammar: Grammar) -> None:
    """Work out what each production can begin with, so that the parser tries few of them at each word."""
    known: dict[str, tuple[frozenset[str], bool]] = {}
    opened: set[str] = set()

    def of_phrase(name: str, source: str) -> tuple[frozenset[str], bool]:
        if name not in known:
            if name in opened:
                raise NotationError(source, "it begins with itself")
            opened.add(name)
            found = [of_production(production) for production in grammar[name]]
            known[name] = frozenset().union(*(first for first, _ in found)), any(empty for _, empty in found)
        return known[name]

    def of_production(production: Production) -> tuple[frozenset[str], bool]:
        first: frozenset[str] = frozenset()
        for element in production.elements:
            its, empty = (
                of_phrase(element.symbol, production.source) if element.is_phrase else ({element.symbol}, False)
            )
            first |= its
            if not (empty or element.optional):
                production.first = first
                return first, False
        return first, True

    for name in grammar:
        of_phrase(name, "")
