"""Noun phrases as things, with the words that stand beside each."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.amounts import read_count
from extractor.requirements.reading.tree import NOWHERE, Amount, Span, Thing
from extractor.requirements.reading.words import Words, key_of

_PARTS = frozenset({"tip", "edge", "centre", "top", "underside", "lens", "front"})
_DESCRIBING = ("design", "material", "type", "size", "colour")  # "a board of standard design" is no part of one
_SINGULAR = ("each", "any", "one", "at least one", "no")


@dataclass(frozen=True, slots=True)
class Beside:
    """Words beside a thing or a verb: as the tables give them, as they are said, and where."""

    key: str
    said: str = ""
    span: Span = NOWHERE


@dataclass(frozen=True, slots=True)
class Mention:
    """A thing as a sentence names it. `parts` are its phrases that hold a figure, a condition or a lamp's place."""

    thing: Thing
    beside: tuple[Beside, ...] = ()
    parts: tuple[Phrase, ...] = field(default=(), compare=False)
    pronoun: bool = False
    phrases: tuple[Phrase, ...] = field(default=(), compare=False)  # those of `beside`

    @property
    def key(self) -> str:
        """Its marks and its name."""
        return " ".join((*self.thing.marks, self.thing.name))


def beside(phrase: Phrase, words: Words) -> Beside:
    """A phrase as words beside something. A pointer to where it was mentioned is no part of its key."""
    pointers = {leaf for inner in phrase.within("pointer") for its in inner.all("pointer") for leaf in its.leaves}
    key = key_of([leaf for leaf in phrase.leaves if leaf not in pointers])
    key = f"at {key}" if phrase.named("prep") == "at" and not phrase["prep"].leaves else key
    said = (
        f"forming {words.spelt(phrase.all('forms'))}"
        if "forms" in phrase
        else words.spelt([phrase], figures_in(phrase))
    )
    return Beside(key, said, words.span(phrase))


def is_adverb(part: Phrase) -> bool:
    """Whether a part holds nothing but a "not", a manner or padding."""
    return all(leaf.kind in ("NEG", "MANNER", "PADDING", "CONJ") or leaf.name in ",()" for leaf in part.leaves)


def figures_in(phrase: Phrase) -> list[Phrase]:
    """The phrases that give a figure to any thing inside a phrase."""
    return [part for inner in phrase.within("name") for part in inner.all("part") if "amount" in part]


def mentions(phrase: Phrase, words: Words) -> list[Mention]:
    """Each thing in a list of them."""
    return [mention(its, words) for its in phrase.all("thing") or [phrase]]


def mention(phrase: Phrase, words: Words) -> Mention:
    """One thing."""
    parts = phrase.all("part")
    figured = tuple(part for part in parts if "amount" in part or "condition" in part)
    near = tuple(
        beside(its, words) for its in (*phrase.all("detail"), *parts) if its not in figured and "junk" not in its
    )
    if "name" not in phrase:
        said = phrase.named("pronoun")
        which = {"neither": "no", "either": "any"}.get(said, "the")
        return Mention(Thing(said and "they", which, span=words.span(phrase)), near, figured, bool(said))
    owners, marks, which = _owners(phrase)
    owned = (Beside(f"of {beside(its, words).key}", span=words.span(its)) for its in owners)
    thing = _with_owner(_thing(phrase, marks, which, words), owners, phrase, words)
    pointers = (words.spelt([its]) for its in phrase.all("pointer"))
    thing = replace(thing, details=(*thing.details, *pointers, *(its.said for its in near)))
    return Mention(thing, (*owned, *near), figured, False, tuple(p for p in parts if p not in figured))


def _owners(phrase: Phrase) -> tuple[list[Phrase], list[Phrase], str]:
    """A thing's owners, marks and determiner. "each barrier's tip" is the tip of each barrier."""
    owners, marks, which = phrase.all("owner"), phrase.all("mark"), phrase.named("which")
    last = marks[-1].leaves if marks else []
    if owners or not last or last[0].kind != "NOUN" or not (phrase["name"].name in _PARTS or len(last) > 1):
        return owners, marks, "the" if which == "this" else which
    noun = Phrase(marks[-1].start, marks[-1].start + 1, last[:1], name=last[0].name)
    roles = {"name": [noun], "which": phrase.all("which"), "mark": marks[:-1]}
    return (
        [Phrase(phrase.start, noun.end, [leaf for leaf in phrase.leaves if leaf.start <= noun.start], roles)],
        [],
        "the",
    )


def _thing(phrase: Phrase, marks: Sequence[Phrase], which: str, words: Words) -> Thing:
    name = phrase["name"]
    plural = bool(name.leaves) and name.leaves[0].form == "s"
    if phrase.named("which") == "this" and name.name == "barrier" and not plural:  # one of them, and not the pair
        which = "that"
    words.not_read(*(joint for cited in phrase.all("diagrams") for joint in cited.all("joint") if joint.name == "or"))
    return Thing(
        name=words.spelt([name]) if name.leaves and name.leaves[0].kind == "QUANTITY" else name.name,
        which=which,
        plural=plural and which not in _SINGULAR,
        count=_count(phrase, which, words),
        marks=tuple(words.spelt([mark]) for mark in marks),
        diagrams=tuple(code.name for cited in phrase.all("diagrams") for code in cited.all("code")),
        span=words.span(*(leaf for leaf in phrase.leaves if leaf.end <= name.end)) if name.leaves else NOWHERE,
        head=words.span(name),
    )


def _count(phrase: Phrase, which: str, words: Words) -> Amount | None:
    count = read_count(phrase, words) if "count" in phrase else None
    if which in ("one", "at least one"):
        one = Amount("count", nominal=1.0) if which == "one" else Amount("count", low=1.0)
        count = replace(one, span=words.span(phrase["which"]))
    return count and replace(count, span=(count.span[0], words.span(phrase["name"])[1]))


def _with_owner(thing: Thing, owners: Sequence[Phrase], phrase: Phrase, words: Words) -> Thing:
    """Several owners, or one such as "standard design", only describe it."""
    if len(owners) == 1 and owners[0].named("name") not in _DESCRIBING:
        return replace(thing, owner=mention(owners[0], words).thing)
    described = "of " + f" {phrase.named('joint')} ".join(words.spelt([its]) for its in owners)
    return replace(thing, details=(described,)) if owners else thing


def standing_for(mentioned: Mention, meant: Sequence[Mention]) -> list[Mention]:
    """What a pronoun, or "the lights", stands for, in its place."""
    own = mentioned.thing
    which = own.which if own.which in ("no", "any", "one", "a") else "the"
    return [
        replace(
            mentioned,
            thing=replace(its.thing, which=which, count=own.count, details=own.details, span=own.span, head=own.head),
            pronoun=False,
        )
        for its in meant
    ]
