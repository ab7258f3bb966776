"""Tags a clause's words: spaCy's PhraseMatcher for the lexicon's phrases, then its Matcher for patterns of tags."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from extractor.requirements.rule_files import Unit
from extractor.requirements.rulebook import Rulebook, is_tag
from extractor.requirements.rulebook import phrases as spelt_out
from extractor.requirements.tokens import keys_of, stem, tokenise
from extractor.requirements.words.lexicon import lexicon_for
from extractor.requirements.words.matchers import Patterns, Phrases
from extractor.requirements.words.numerals import read_number

Tags = frozenset[str]
_TO_STAFF = re.compile(r"signal(?:ler|m[ae]n| box| cabin)|control (?:point|centre|room)|fail|fault")
_NUMBER = frozenset({"NUMBER"})
_REMEMBERED = 1000  # clauses: Orders repeat each other


@dataclass(slots=True, eq=False)
class Term:
    """A word or phrase in a clause. Its tags include its own stemmed words, so rules can name either."""

    text: str
    tags: Tags
    clause: str
    start: int
    end: int
    spaced: bool
    number: float | None = None
    unit: Unit | None = None


Terms = list[Term]


def tags_of(terms: Iterable[Term]) -> Tags:
    """Every tag that any of the terms has."""
    return frozenset().union(*[term.tags for term in terms])


def words_of(terms: Sequence[Term]) -> str:
    """The terms as they were written."""
    return "".join([" " + term.text if term.spaced else term.text for term in terms]).strip()


def find(terms: Sequence[Term], *tags: str) -> int | None:
    """The place of the first term with any of the tags."""
    for index, term in enumerate(terms):
        if not term.tags.isdisjoint(tags):
            return index
    return None


class Tagger:
    """Turns text into terms."""

    def __init__(self, rules: Rulebook) -> None:
        self._units = {key: unit for unit in reversed(rules.units) for key in keys_of(spelt_out(unit.words))}
        self._groups: dict[str, set[str]] = {}
        for group, members in rules.groups.items():
            for member in members:
                self._groups.setdefault(member, set()).add(group)
        self._tags = self._tags_by_phrase(rules)
        # A marking may be named by its diagram alone: "a line to diagram 1001" is a stop line.
        named = {rule.entry.id: rule.entry.words for rule in rules.devices}
        self._pictured = {
            number: frozenset({named[diagram.device]})
            for number, diagram in rules.diagrams.items()
            if named.get(diagram.device, "").endswith("_LINE")
        }
        self._phrases = Phrases(self._tags)
        self._terms = lru_cache(_REMEMBERED)(self._find_terms)
        # The Matcher's cost grows with its patterns, so terms that no pattern tells apart share one symbol.
        self._named = frozenset(
            name for pattern in rules.patterns for part in pattern.match.split() for name in _names(part)
        )
        self._symbols = {key: self._symbol(tags) for key, tags in self._tags.items()} | {"0": "NUMBER"}
        self._symbols |= {name: name for name in self._named if not is_tag(name) and name not in self._tags}
        self._patterns = Patterns((its.id, self._compile(its.match)) for its in rules.patterns)
        self._changes = {its.id: (self._with_groups({its.tag}), frozenset(its.drop.split())) for its in rules.patterns}

    def _tags_by_phrase(self, rules: Rulebook) -> dict[str, Tags]:
        listed: dict[str, set[str]] = {key: {"UNIT", f"UNIT_{unit.unit}"} for key, unit in self._units.items()}
        for key, tags in lexicon_for(rules).tags.items():
            listed.setdefault(key, set()).update(tags)
        for tag, phrases in rules.vocabulary.items():
            for key in keys_of(phrases):
                listed.setdefault(key, set()).add(tag)
        grouped = cache(self._with_groups)
        return {key: grouped(frozenset(tags)) | {key} for key, tags in listed.items()}

    def __call__(self, text: str, clause: str = "") -> list[Term]:
        return [Term(t.text, t.tags, clause, t.start, t.end, t.spaced, t.number, t.unit) for t in self._terms(text)]

    def _find_terms(self, text: str) -> list[Term]:
        tokens = tokenise(text)
        words = [token[0] for token in tokens]
        longest: dict[int, int] = {}
        for first, last in self._phrases(words):
            longest[first] = max(last, longest.get(first, 0))
        terms: list[Term] = []
        keys: list[str] = []
        first = 0
        while first < len(words):
            last = longest.get(first, first + 1)
            key = " ".join(words[first:last])
            number = read_number(words, first) if last == first + 1 else None
            if number:
                key, last = "0", number[1]
            start, end = tokens[first][1], tokens[last - 1][2]
            tags = _NUMBER | {words[first]} if number else self._tags.get(key) or frozenset((key,))
            term = Term(
                text[start:end], tags, "", start, end, start == 0 or text[start - 1] == " ", number and number[0]
            )
            if terms and terms[-1].end < start and text[start - 1] == "-":
                term.text = "-" + term.text
            if meant := _as_meant(term, text):
                term.tags = self._tags[key := meant]
            if number and "diagram" in tags_of(terms[-2:]):
                term.tags |= self._pictured.get(text[start : end + 1].rstrip(" ,.;)"), frozenset())
            if "UNIT" in tags:
                key = self._as_unit(term, key, terms)
            terms.append(term)
            keys.append(self._symbols.get(key, "_"))
            first = last
        for change, first in self._patterns(keys):
            added, dropped = self._changes[change]
            terms[first].tags = (terms[first].tags - dropped) | added
        return terms

    def _as_unit(self, term: Term, key: str, before: list[Term]) -> str:
        """ "second", "foot" and "s" are units only after a figure."""
        if before and (
            before[-1].number is not None or (")" in before[-1].tags and len(before) > 1 and before[-2].number)
        ):
            term.unit = self._units[key]
            return key
        term.tags = frozenset(tag for tag in term.tags if not tag.startswith("UNIT"))
        return "_"

    def _with_groups(self, tags: Iterable[str]) -> Tags:
        found = set(tags)
        while more := {group for tag in found for group in self._groups.get(tag, ())} - found:
            found |= more
        return frozenset(found)

    def _symbol(self, tags: Tags) -> str:
        return "|".join(sorted(tags & self._named)) or "_"

    def _compile(self, match: str) -> list[list[dict[str, Any]]]:
        """Matcher patterns over the symbols. An exact first token keeps the Matcher in compiled code."""
        known = sorted(set(self._symbols.values()))

        def symbols(element: str) -> list[str]:
            names = _names(element)
            return [symbol for symbol in known if not names.isdisjoint(symbol.split("|"))]

        first, *rest = match.split()
        tail = [
            ({"ORTH": {"NOT_IN" if element[0] == "!" else "IN": symbols(element)}} if _names(element) else {})
            | ({"OP": "?"} if element[-1] == "?" else {})
            for element in rest
        ]
        return [[{"ORTH": symbol}, *tail] for symbol in symbols(first)]


def _as_meant(term: Term, text: str) -> str | None:
    """The phrase that a word stands for in its place, where that is not its usual sense."""
    if term.text.endswith("alarms") and not _TO_STAFF.search(text, max(0, term.start - 300), term.end + 300):
        return "sounder"  # as in Great Britain
    # A railway's Board is not one beside the line, and only a condition opens a sentence with "Should".
    return {"Board": "undertaker", "Should": "if"}.get(term.text)


def _names(element: str) -> set[str]:
    """The tags and stemmed words that one element of a pattern accepts. "_" accepts anything, and names none."""
    return {name if is_tag(name) else stem(name) for name in element.strip("!?").split("|")} - {"_"}


@cache
def tagger_for(rules: Rulebook) -> Tagger:
    """One tagger for each set of rules."""
    return Tagger(rules)
