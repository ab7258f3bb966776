"""Finds every lexicon phrase, number and name among some words. The grammar chooses between those that overlap."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from msgspec import Struct

from extractor.requirements.rulebook import Rulebook, phrases
from extractor.requirements.tokens import keys_of, stem, tokenise
from extractor.requirements.words.matchers import Phrases
from extractor.requirements.words.numerals import read_number

# Classes that the code gives. The last nine take up no word: they say what the sentence holds, or that no
# grouping was found without passing over a word.
GIVEN = frozenset(
    "NUMBER COUNT CLOCK CODE NAME LEGEND DASH UNKNOWN JUNK "
    "TIMED MEASURED PLAIN FINITE AHEAD_ED AHEAD_ING AHEAD_WHICH NO_MODAL ROUGH".split()
)
_TAG = re.compile(r"\+[A-Z_]+")
_CODE = re.compile(
    r"(?:[A-Z]{0,3}\d(?:\d|O(?![a-z]))*(?:\.\d+)*[A-Za-z]?|[IVX]+\b|\(\w{1,3}\))(?: ?\(\w{1,3}\))*(?!\w)"
)
_NAME = re.compile(r"[A-Z][^\W\d]+(?:(?: of)? [A-Z][^\W\d]+)*")
_LEGEND = re.compile(r"“[^“”]+”|\"[^\"]+\"|‘[^‘’]+’")
_CLOCK = re.compile(
    r"(?P<hour>2[0-4]|[01]?\d)(?:(?:[.:](?P<late>[0-5]\d))? ?(?P<half>[ap])\.? ?m\b\.?"
    r"|(?P<point>[.:]?)(?P<minute>[0-5]\d)(?P<hours> (?:hours|hrs?|h)\b)?(?!\.?\d))|midnight|noon",
    re.I,
)
_AUXILIARIES = (
    dict.fromkeys("is are was were has does".split(), "s")
    | dict.fromkeys("be become have do need".split(), "")
    | {"been": "ed", "being": "ing", "having": "ing"}
)
_FORMS = {"PLAIN": {""}, "FINITE": {"", "s"}, "AHEAD_ED": {"ed"}, "AHEAD_ING": {"ing"}}
# A duty's "shall", and the marks that end a lead-in and the words above a table.
_NEVER_PASSED_OVER = frozenset({"shall", "must", "…", "¶"})
_SHORTEST_MISPRINT = 7  # letters; a shorter word is too near too many others
_FIGURE_AHEAD = 14  # words


class Leaf(Struct, frozen=True, eq=False):
    """Words[start:end] as one lexicon entry, or as a number. `form` is a noun's or a verb's ending."""

    kind: str
    name: str
    start: int
    end: int
    text: str
    form: str = ""
    number: float = 0


@dataclass(frozen=True, slots=True, eq=False)
class Lattice:
    """For each word of a text, the leaves that start there, under every symbol that a rule can name them by."""

    text: str
    leaves: Sequence[Mapping[str, Sequence[Leaf]]]
    spans: Sequence[tuple[int, int]]  # of each word, in the text
    misprints: Sequence[tuple[int, str]]  # a word's place, and what it was taken for

    def word(self, place: int) -> str:
        """The word at a place, as it is written."""
        return self.text[slice(*self.spans[place])]

    def runs(self, places: Iterable[int]) -> list[tuple[int, int]]:
        """Where each unbroken run of some words starts and ends in the text."""
        runs: list[tuple[int, int]] = []
        before = -2
        for place in sorted(places):
            start, end = self.spans[place]
            runs[len(runs) - (place == before + 1) :] = [(runs[-1][0] if place == before + 1 else start, end)]
            before = place
        return runs

    def written(self, places: Iterable[int]) -> str:
        """Some words as they are written, in order."""
        return re.sub(r" (?=[,;](?: |$))", "", " ".join([self.text[start:end] for start, end in self.runs(places)]))


class Lexicon:
    """The words of one set of rules."""

    def __init__(self, rules: Rulebook) -> None:
        self._irregular = {verb: forms.split() for verb, forms in rules.irregular.items()}
        self._entries: dict[str, dict[tuple[str, str], str]] = {}
        for kind, name, phrase in _listed(rules):
            if kind == "VERB":
                for form in ("", "ed", "ing"):
                    self._add(self.inflected(phrase, form), "VERB", name, form)
                self._add(self.inflected(phrase, "past"), "VERB", name, "ed")
                self._add(self.inflected(phrase, "s"), "VERB", name, "")
                self._add(self.inflected(phrase, "ed"), "VERBED", name, "ed")
                self._add(self.inflected(phrase, "ing"), "VERBING", name, "ing")
            else:
                self._add(phrase, kind, name, "")
        self.units = {unit.id: unit for unit in reversed(rules.units)}
        self.symbols = {s for its in self._entries.values() for k, n in its for s in (k, f"{k}.{n}")} | GIVEN
        self.words = {word for key in self._entries for word in key.split()}
        self.tags = dict(self._tagged(rules))
        self._phrases = Phrases(self._entries)

    def _tagged(self, rules: Rulebook) -> Iterator[tuple[str, set[str]]]:
        """The tags of each phrase that has one sense. Only the vocabulary can say which a phrase with several has."""
        tags = {
            (kind, name): {phrase[1:] for phrase in listed if _TAG.fullmatch(phrase)}
            for kind, entries in rules.lexicon.items()
            for name, listed in entries.items()
        }
        for key, senses in self._entries.items():
            each = [tags.get(("VERB" if kind.startswith("VERB") else kind, name), set()) for kind, name in senses]
            if shared := set.intersection(*each):
                yield key, shared

    def _add(self, phrase: str, kind: str, name: str, form: str) -> None:
        for key in keys_of([phrase]):
            self._entries.setdefault(key, {}).setdefault((kind, name), form)

    def inflected(self, verb: str, form: str) -> str:
        """A verb in the form "s", "ed", "ing" or "past", or as it is."""
        prefix = "re " * verb.startswith("re ")
        word, space, rest = verb.removeprefix(prefix).partition(" ")
        if form == "s":
            word = "has" if word == "have" else with_s(word)
        elif form and word in self._irregular:
            word = self._irregular[word][{"ed": 0, "ing": 1, "past": -1 if len(self._irregular[word]) > 2 else 0}[form]]
        elif form == "ing":
            word = word.removesuffix("e") + "ing"
        elif form:
            word = re.sub(r"(?<=[^aeiou])y$", "i", word).removesuffix("e") + "ed"
        return prefix + word + space + rest

    def lattice(self, text: str) -> Lattice:
        """All that each word of a text might be."""
        words, spans, misprints = self._mended(text)
        leaves: list[dict[str, list[Leaf]]] = [{} for _ in range(len(words) + 1)]
        written = [text[start:end].lower() for start, end in spans]

        def add(kind: str, name: str, start: int, end: int, form: str = "", number: float = 0.0) -> None:
            own = text[spans[start][0] : spans[end - 1][1]] if end > start else ""
            leaf = Leaf(kind, name or own, start, end, own, form, float(number))
            for symbol in (kind, f"{kind}.{name}") if kind else (words[start],):
                leaves[start].setdefault(symbol, []).append(leaf)

        for start, end in [(at, at + 1) for at in range(len(words))] + self._phrases(words):
            if words[start - 1 : end] == ["the", "board"] and text[spans[start][0]] == "B":  # "the Board" is a body
                add("NOUN", "railway undertaking", start, end)
                continue
            for kind, name, ending in self._listed_as(words[start:end], written[start:end]):
                add(kind, name, start, end, ending)
        for at, (word, here) in enumerate(zip(words, leaves, strict=False)):
            add("", written[at] if word != "than" else word, at, at + 1)
            for kind, end, number in _by_shape(text, words, spans, at):
                add(kind, "", at, end, number=number)
            if word.isalpha() and word not in self.words and not here.keys() & {"NUMBER", "CLOCK"}:
                add("UNKNOWN", "", at, at + 1)
            for kind in _verb_forms(word, here):
                add(kind, "", at, at)
        self._mark_figures(leaves)
        return Lattice(text, leaves, spans, misprints)

    def _listed_as(self, stems: list[str], written: list[str]) -> Iterator[tuple[str, str, str]]:
        """Each class and entry that lists some words, and the ending that they have."""
        for (kind, name), form in self._entries.get(" ".join(stems), {}).items():
            inflects = written[0] if kind == "VERB" else written[-1]
            ending = form or "s" * (stem(inflects) != inflects and inflects[-1] == "s")
            if not (kind == "ADJ" and ending and inflects != "mains"):
                yield kind, name, ending

    def _mark_figures(self, leaves: list[dict[str, list[Leaf]]]) -> None:
        """Say of each word whether the next figure is a time, and whether the word may be passed over."""
        ahead, distance = "", 0
        for at in range(len(leaves) - 2, -1, -1):
            here = leaves[at]
            units = _units_after(at, leaves) if "NUMBER" in here else []
            if "CLOCK" in here:
                here.pop("NUMBER", None)
            if units or "CLOCK" in here:
                timed = "CLOCK" not in here and self.units[units[0].name].unit == "s"
                ahead, distance = "TIMED" if timed else "MEASURED", 0
                here.pop("COUNT", None)
                here.pop("CODE", None) if units and units[0].text not in ("s", "m") else None
            elif not here.keys() & _NEVER_PASSED_OVER:
                word = next(its[0] for its in here.values() if its[0].kind == "")
                here["JUNK"] = [Leaf("JUNK", word.text, at, at + 1, word.text)]
            distance += 1
            if ahead and distance < _FIGURE_AHEAD:
                here[ahead] = [Leaf(ahead, "", at, at, "")]
        has_a_modal = any("MODAL" in here for here in leaves)
        for at, here in enumerate(leaves):  # "miles per hour" is never "miles"
            marks = {"ROUGH": True, "AHEAD_WHICH": "WHICH" in here, "NO_MODAL": not has_a_modal}
            here |= {mark: [Leaf(mark, "", at, at, "")] for mark, holds in marks.items() if holds}
            if "UNIT" in here:
                here["UNIT"] = [max(here["UNIT"], key=lambda leaf: leaf.end)]

    def _mended(self, text: str) -> tuple[list[str], list[tuple[int, int]], list[tuple[int, str]]]:
        """The words, with any misprint that can be read in only one way put right."""
        words: list[str] = []
        spans: list[tuple[int, int]] = []
        misprints: list[tuple[int, str]] = []
        tokens = tokenise(text)
        for at, (word, start, end) in enumerate(tokens):
            following = tokens[at + 1][0] if at + 1 < len(tokens) else ""
            meant = [word]
            if word == "then" and words and self._compares(words[-1]):
                meant = ["than"] if read_number([following or " "], 0) else meant
            elif word[0].isdigit() and words[-1:] in (["l"], ["i"]) and spans[-1][1] == start:
                words.pop()
                start, meant = spans.pop()[0], ["1" + word]
            elif (
                word == "&"
                and text[start - 1 : start].isdigit()
                and "UNIT" in dict(self._entries.get(following, {}).keys())
            ):
                continue  # what is left of the code for a space
            elif word == "." and following[:1].isdigit() and text[:start].endswith(("further", "further ")):
                continue  # a speck on the page
            elif word.isalpha() and word not in self.words and text[start].islower():
                meant = self._nearest(text[start:end]) or meant
            if meant != [word]:
                misprints.append((len(words), " ".join(meant)))
            cut = start + len(meant[0]) if len(meant) == 2 else end
            words += map(stem, meant)
            spans += [(start, cut), (cut, end)][: len(meant)]
        return words, spans, misprints

    def _compares(self, word: str) -> bool:
        return word == "more" or ("COMPARED", "less") in self._entries.get(word, ())

    def _never_ends_a_word(self, word: str) -> bool:
        """Whether a word is one of grammar, as the "and" of "gatesand" is, and not the "way" of "causeway"."""
        kinds = {kind for kind, _ in self._entries.get(stem(word), ())}
        return stem(word) in self.words and kinds.isdisjoint(("NOUN", "ADJ", "VERB"))

    def _nearest(self, word: str) -> list[str] | None:
        """The one known word that has lost, gained or swapped a letter, or the one pair that has run together."""
        if len(word) < _SHORTEST_MISPRINT:
            return None
        cuts = [(word[:at], word[at:]) for at in range(2, len(word) - 1)]
        near = {a + b[1:] for a, b in cuts} | {a + b[1] + b[0] + b[2:] for a, b in cuts}
        near |= {a + letter + b for a, b in cuts for letter in "abcdefghijklmnopqrstuvwxyz"}
        found = [[its] for its in near if stem(its) in self.words]
        found += [[a, b] for a, b in cuts if len(a) > 3 and stem(a) in self.words and self._never_ends_a_word(b)]
        return found[0] if len({tuple(map(stem, its)) for its in found}) == 1 else None


def _verb_forms(word: str, here: dict[str, list[Leaf]]) -> list[str]:
    """The marks that say what form of verb starts at a word."""
    forms = {leaf.form for leaf in here.get("VERB", ())} | {_AUXILIARIES.get(word)}
    forms |= {"ed" * word.endswith("ed") or "ing" * word.endswith("ing")} if "UNKNOWN" in here else set()
    return [kind for kind, its in _FORMS.items() if forms & its or (kind == "AHEAD_ED" and "VERBED" in here)]


def _units_after(at: int, leaves: list[dict[str, list[Leaf]]]) -> list[Leaf]:
    """The units that follow a number, perhaps after a hyphen or the number again in brackets. The longest is first."""
    after = [leaves[leaf.end] for leaf in leaves[at].get("NUMBER", ())]
    after += [leaves[leaf.end] for its in after for leaf in its.get("-", ())]
    after += [leaves[its["("][0].end + 2] for its in after if "(" in its and its["("][0].end + 2 < len(leaves)]
    return sorted((leaf for its in after for leaf in its.get("UNIT", ())), key=lambda leaf: -leaf.end)


def with_s(word: str) -> str:
    """A noun's plural, or a verb's third person."""
    if re.search(r"[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if word.endswith(("s", "ch", "sh", "x", "go", "do")) else "s")


def plural_of(name: str) -> str:
    """A noun's plural."""
    return name if re.search(r"(?<!len)s$|equipment$| of | or ", name) else with_s(name)


def _listed(rules: Rulebook) -> Iterator[tuple[str, str, str]]:
    """Each class, entry and phrase. A user's phrase whose tag no entry takes in is a noun or a verb of its own."""
    untaken = dict(rules.taught)
    for kind, entries in rules.lexicon.items():
        for name, listed in entries.items():
            for phrase in listed if name == "itself" else (name, *listed):
                tag = phrase[1:] if _TAG.fullmatch(phrase) else None
                untaken.pop(tag or "", None)
                for its in rules.taught.get(tag, ()) if tag else (phrase,):
                    yield kind, its if name == "itself" else name, its
    for phrase in (phrase for listed in untaken.values() for phrase in listed):
        yield from (("NOUN", phrase, phrase), ("VERB", phrase, phrase))
    yield from (("UNIT", unit.id, phrase) for unit in rules.units for phrase in phrases(unit.words))


def _by_shape(
    text: str, words: list[str], spans: Sequence[tuple[int, int]], at: int
) -> Iterator[tuple[str, int, float]]:
    """What a word is by its shape alone: its class, where it ends, and any number that it has."""
    start, end = spans[at]
    before = text[start - 1 : start]

    def after(position: int) -> int:
        return next((place for place in range(at + 1, len(spans)) if spans[place][0] >= position), len(spans))

    if words[at] == "-":
        signs = _is_minus(text, words, spans, at) and read_number(words, at + 1)
        yield ("NUMBER", signs[1], -signs[0]) if signs else ("DASH", at + 1, 0)
    elif not before.isalpha() and not (at and _is_minus(text, words, spans, at - 1)):
        if clock := _clock(text, start):
            yield "CLOCK", after(clock[1]), clock[0]
        if number := read_number(words, at):
            yield "NUMBER", number[1], number[0]
            if number[0] % 1 == 0 and 1 < number[0] < 100 and text[end : end + 1] != "-":  # not "a two-tone warbler"
                yield "COUNT", number[1], number[0]
    if code := _CODE.match(text, start):
        yield "CODE", after(code.end()), 0
    if text[start].isupper() and (words[at - 1] not in (".", "'", "…") if at else re.match(r"\w+ [A-Z]", text)):
        run = _NAME.match(text, start)
        yield from [("NAME", after(run.end()), 0)] if run else ()
    if legend := _LEGEND.match(text, start, start + 400):
        yield "LEGEND", after(legend.end()), 0


def _is_minus(text: str, words: list[str], spans: Sequence[tuple[int, int]], at: int) -> bool:
    start, end = spans[at]
    ranges = at and (words[at - 1][-1].isdigit() or words[at - 1] in ("/", "+") or text[start - 1] != " ")
    return text[start:end] in "-−–" and text[end : end + 1].isdigit() and not ranges


def _clock(text: str, start: int) -> tuple[float, int] | None:
    """A time of day in hours, and where it ends. "12.30 hours" is one only where a time of day is expected."""
    found = _CLOCK.match(text, start)
    if not found or not found["hour"]:
        return found and (12.0 * (found[0].lower() == "noon"), found.end())
    hour = int(found["hour"])
    if found["half"]:
        return hour % 12 + 12 * (found["half"].lower() == "p") + int(found["late"] or 0) / 60, found.end()
    expected = re.search(r"(?i)\b(?:between|from|and|to|until|at|after|before) $|-$", text[max(0, start - 9) : start])
    paired = re.compile(r"(?: and | to |-)\d\d[.:]?\d\d h").match(text, found.end())
    written = found["point"] or len(found["hour"]) == 2
    if found["point"] == ":" or (written and (expected or text[start] == "0") and (found["hours"] or paired)):
        return hour + int(found["minute"]) / 60, found.end()
    return None


@cache
def lexicon_for(rules: Rulebook) -> Lexicon:
    """One lexicon for each set of rules."""
    return Lexicon(rules)
