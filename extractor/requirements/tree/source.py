"""The sentence that a tree is made from: its phrases as the Order's own words, and where they stand."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from extractor.requirements.knowledge import Knowledge
from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.records import NO_WORDS, Places, Words
from extractor.requirements.words.lexicon import Lattice, Leaf, Lexicon, plural_of

# The name of an entry in these classes cannot stand in place of its phrases.
_AS_WRITTEN = frozenset(
    "DEED ON_EVENT THE_TIME SIZE QUANTITY RELATION COMPARED EXTREME OR_BEYOND UNIT POSITION PRONOUN IN_ORDER".split()
)
# Nor can these names, which each stand for words that a description must keep apart.
_WIDE_NAMES = frozenset({("WHICH", "this"), ("WHICH", "its"), ("WHICH", "any"), ("STATE", "on"), ("STATE", "off")})
_SINGULAR_AFTER = frozenset({"each", "any", "one", "at least one", "no"})
_UNKEYED = ("PADDING", "NAME")  # "the control centre at Portadown" is a control centre
_SLIGHT = frozenset({"the", "a", "this", ",", "(", ")", "'", "s"})


@dataclass(frozen=True, slots=True)
class Source:
    """One sentence. Its groupings share their leaves, so the words of each run of them are worked out once."""

    lattice: Lattice
    lexicon: Lexicon
    knowledge: Knowledge
    _runs: dict[tuple[Leaf, ...], Words] = field(default_factory=dict)

    def words(self, *phrases: Phrase, without: Iterable[Phrase] = ()) -> Words:
        """Some phrases as the Order's own words."""
        left_out = {leaf for phrase in without for leaf in phrase.leaves}
        return self.words_of([leaf for phrase in phrases for leaf in phrase.leaves if leaf not in left_out])

    def words_of(self, leaves: Sequence[Leaf]) -> Words:
        """Some leaves as the Order's own words. Their text has no joint or comma at its start."""
        if not leaves:
            return NO_WORDS
        if (run := tuple(leaves)) not in self._runs:
            places = frozenset([place for leaf in run for place in range(leaf.start, leaf.end)])
            text = re.sub(r"^(?:[,;] ?|and )+|,+$", "", self.lattice.written(places))
            self._runs[run] = Words(text, key_of(run), self._gist(run), places)
        return self._runs[run]

    def _gist(self, leaves: Sequence[Leaf]) -> str:
        names, determiner = [], ""
        for leaf in leaves:
            determiner = leaf.name if leaf.kind == "WHICH" else determiner * (leaf.kind in ("ADJ", "NOUN"))
            names.append(self._synonym(leaf, determiner))
        text = re.sub(r" (?=[,;)'’])|(?<=\() |(?<=['’]) (?=s\b)", "", " ".join(filter(None, names)))
        return re.sub(r"^(?:[,;] ?|and )+|,+$|,(?=,)", "", text).strip()

    def _synonym(self, leaf: Leaf, determiner: str) -> str:
        if leaf.kind == "NOUN":
            return plural_of(leaf.name) if leaf.form == "s" and determiner not in _SINGULAR_AFTER else leaf.name
        if leaf.kind.startswith("VERB"):
            return self.lexicon.inflected(leaf.name, leaf.form)
        if leaf.kind in ("PADDING", "MANNER") and leaf.name in self.knowledge.empty_words:
            return ""
        if leaf.kind == "COUNT":
            return str(int(leaf.number))
        as_written = leaf.kind in _AS_WRITTEN or (leaf.kind, leaf.name) in _WIDE_NAMES or leaf.text.endswith("which")
        return leaf.text.lower() if as_written else leaf.name


def places(*phrases: Phrase | None) -> Places:
    """The places of some phrases' words."""
    return frozenset([place for phrase in phrases if phrase for place in range(phrase.start, phrase.end)])


def frame(phrase: Phrase, *roles: str) -> Places:
    """The places of a phrase's own small words, which have no role, and of whatever has one of some roles."""
    apart = [inner for role, filled in phrase.roles.items() if role not in roles for inner in filled]
    return places(phrase) - places(*apart)


def key_of(leaves: Sequence[Leaf]) -> str:
    """Words as the tables in rules/ give them: the lexicon's names, with no article, ending or punctuation."""
    pairs = zip(leaves, [*leaves[1:], None], strict=False)
    names = (_key(leaf, following) for leaf, following in pairs if leaf.kind not in _UNKEYED and leaf.name != "also")
    return " ".join(filter(None, names)).removeprefix("and ").replace("at least one", "any")


def _key(leaf: Leaf, following: Leaf | None) -> str:
    if leaf.name == "a" and following and following.name.endswith("signal"):  # "both red lights of a signal"
        return "any"
    if leaf.kind in ("POSITION", "QUANTITY"):
        return f"{leaf.name} position" if leaf.kind == "POSITION" else leaf.text.lower()
    return "" if leaf.name in _SLIGHT else leaf.name
