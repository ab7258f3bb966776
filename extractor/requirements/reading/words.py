"""One parsed text while it is being read: its phrases in the lexicon's words, and a tally of what had no role."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from extractor.requirements.grammar.lexicon import Lattice, Leaf, Lexicon, with_s
from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.tree import NOWHERE, Span

# The name of an entry in these classes cannot stand in place of its phrases.
_AS_WRITTEN = frozenset(
    "DEED ON_EVENT THE_TIME SIZE QUANTITY RELATION COMPARED EXTREME OR_BEYOND UNIT POSITION PRONOUN IN_ORDER".split()
)
_SINGULAR_AFTER = frozenset({"each", "any", "one", "at least one", "no"})
_EMPTY = frozenset(
    {
        "numbered",
        "if not already done",
        "in the regulations",
        "also",
        "as well",
        "too",
        "however",
        "nevertheless",
        "in addition",
        "in either case",
        "as the case may be",
    }
)
_SLIGHT = frozenset({"the", "a", "this", ",", "(", ")", "'", "s"})


@dataclass(slots=True)
class Words:
    """`claimed` holds the phrases of the figures that have a place in the tree."""

    text: str
    lattice: Lattice
    lexicon: Lexicon
    unread: list[Span] = field(default_factory=list)
    lost: list[Span] = field(default_factory=list)
    unsure: list[Span] = field(default_factory=list)
    claimed: set[Phrase] = field(default_factory=set)

    def span(self, *phrases: Phrase | Leaf) -> Span:
        """Where phrases stand in the text."""
        start, end = min(phrase.start for phrase in phrases), max(phrase.end for phrase in phrases)
        return (self.lattice.spans[start][0], self.lattice.spans[end - 1][1]) if end > start else NOWHERE

    def not_read(self, *phrases: Phrase | Leaf) -> None:
        """These words have no role."""
        self.unread += [self.span(phrase) for phrase in phrases]

    def nouns_around(self, span: Span) -> tuple[list[str], list[str]]:
        """The nouns before a span and those after it, the nearest first."""
        before, after, at = [], [], 0
        while at < len(self.lattice.spans):
            noun = max(self.lattice.leaves[at].get("NOUN", ()), key=lambda leaf: leaf.end, default=None)
            start, end = self.lattice.spans[at]
            before += [noun.name] if noun and end <= span[0] else []
            after += [noun.name] if noun and start >= span[1] else []
            at = noun.end if noun else at + 1
        return before[::-1], after

    def spelt(self, phrases: Iterable[Phrase], without: Iterable[Phrase] = ()) -> str:
        """Phrases in the lexicon's own words."""
        left_out = {leaf for phrase in without for leaf in phrase.leaves}
        leaves = [leaf for phrase in phrases for leaf in phrase.leaves if leaf not in left_out]
        said, determiner = [], ""
        for leaf in leaves:
            determiner = leaf.name if leaf.kind == "WHICH" else determiner * (leaf.kind in ("ADJ", "NOUN"))
            bare = leaf.name == "road surface" and not determiner  # "to carriageway level"
            said.append("the " * bare + self._word(leaf, determiner))
        text = re.sub(r" (?=[,;)'’])|(?<=\() |(?<=['’]) (?=s\b)", "", " ".join(filter(None, said)))
        return with_articles(re.sub(r"^(?:[,;] ?|and )+|,+$|,(?=,)", "", text).strip())

    def _word(self, leaf: Leaf, determiner: str) -> str:
        if leaf.kind == "NOUN":
            return plural_of(leaf.name) if leaf.form == "s" and determiner not in _SINGULAR_AFTER else leaf.name
        if leaf.kind.startswith("VERB"):
            return self.lexicon.inflected(leaf.name, leaf.form)
        if leaf.kind == "JUNK" or (leaf.kind == "PADDING" and leaf.name in _EMPTY):
            return ""
        if leaf.kind == "COUNT":
            return str(int(leaf.number))
        return (
            leaf.text.lower()
            if leaf.kind in _AS_WRITTEN
            or leaf.name in ("this", "its")
            or (leaf.kind == "STATE" and leaf.name in ("on", "off"))
            or leaf.text.endswith("which")
            else leaf.name
        )


def key_of(leaves: Sequence[Leaf]) -> str:
    """Words as the tables in rules/ give them: the lexicon's names, with no article, ending or punctuation."""
    names = (
        _key(leaf, following)
        for leaf, following in zip(leaves, [*leaves[1:], None], strict=False)
        if leaf.kind != "PADDING"
    )
    return " ".join(filter(None, names)).removeprefix("and ").replace("at least one", "any")


def _key(leaf: Leaf, following: Leaf | None) -> str:
    if leaf.name == "a" and following and following.name.endswith("signal"):  # "both red lights of a signal"
        return "any"
    if leaf.kind in ("POSITION", "QUANTITY"):
        return f"{leaf.name} position" if leaf.kind == "POSITION" else leaf.text.lower()
    return "" if leaf.name in _SLIGHT else leaf.name


def plural_of(name: str) -> str:
    """A noun's plural."""
    return name if re.search(r"(?<!len)s$|equipment$| of | or ", name) else with_s(name)


def with_articles(text: str) -> str:
    """The text with "an" for "a" before a vowel."""
    return re.sub(r"a(?<!\wa) (?=[aeio]|un(?!i))", "an ", text)


def merged(spans: Iterable[Span], text: str) -> tuple[Span, ...]:
    """Spans in order, with those joined that only spaces or hyphens part."""
    runs: list[Span] = []
    for start, end in sorted(span for span in spans if span != NOWHERE):
        if runs and not text[runs[-1][1] : start].strip(" -"):
            runs[-1] = (runs[-1][0], max(end, runs[-1][1]))
        else:
            runs.append((start, end))
    return tuple(runs)
