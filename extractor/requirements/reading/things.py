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
    near = [beside(its, words) for its in (*phrase.all("detail"), *parts) if its not in figured and "junk" not in its]
    pointers = [words.spelt([its]) for its in phrase.all("pointer")]
    which = "the" if phrase.named("which") == "this" else phrase.named("which")
    if "name" not in phrase:
        said = phrase.named("pronoun")
        which = {"neither": "no", "either": "any"}.get(said, "the")
        return Mention(Thing(said and "they", which, span=words.span(phrase)), tuple(near), figured, bool(said))
    name, owners, marks = phrase["name"], phrase.all("owner"), phrase.all("mark")
    if (
        marks
        and not owners
        and marks[-1].leaves[0].kind == "NOUN"
        and (name.name in _PARTS or len(marks[-1].leaves) > 1)
    ):
        # "each barrier's tip" and "the carriageway edge" are the tip of each barrier and the edge of the carriageway.
        noun = Phrase(marks[-1].start, marks[-1].start + 1, marks[-1].leaves[:1], name=marks[-1].leaves[0].name)
        roles = {"name": [noun], "which": phrase.all("which"), "mark": marks[:-1]}
        owners = [Phrase(phrase.start, noun.end, [leaf for leaf in phrase.leaves if leaf.start <= noun.start], roles)]
        which, marks = "the", []
    plural = bool(name.leaves) and name.leaves[0].form == "s"
    if phrase.named("which") == "this" and name.name == "barrier" and not plural:  # one of them, and not the pair
        which = "that"
    count = read_count(phrase, words) if "count" in phrase else None
    if which in ("one", "at least one"):
        one = {"nominal" if which == "one" else "low": 1.0}
        count = Amount("count", **one, span=words.span(phrase["which"]))  # type: ignore[arg-type]
    count = count and replace(count, span=(count.span[0], words.span(name)[1]))
    words.not_read(*(joint for cited in phrase.all("diagrams") for joint in cited.all("joint") if joint.name == "or"))
    describes = len(owners) != 1 or owners[0].named("name") in _DESCRIBING
    owner = None if describes else mention(owners[0], words).thing
    owned = [Beside(f"of {beside(its, words).key}", span=words.span(its)) for its in owners]
    several = ["of " + f" {phrase.named('joint')} ".join(words.spelt([o]) for o in owners)] * (
        describes and bool(owners)
    )
    thing = Thing(
        name=words.spelt([name]) if name.leaves and name.leaves[0].kind == "QUANTITY" else name.name,
        which=which,
        plural=plural and which not in _SINGULAR,
        count=count,
        marks=tuple(words.spelt([mark]) for mark in marks),
        owner=owner,
        diagrams=tuple(code.name for cited in phrase.all("diagrams") for code in cited.all("code")),
        details=(*several, *pointers, *(its.said for its in near)),
        span=words.span(*(leaf for leaf in phrase.leaves if leaf.end <= name.end)) if name.leaves else NOWHERE,
        head=words.span(name),
    )
    return Mention(thing, (*owned, *near), figured, False, tuple(p for p in parts if p not in figured))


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
