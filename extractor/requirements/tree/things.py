"""Noun phrases as things, with the words that stand beside each."""

from collections.abc import Sequence

from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.amounts import read_count
from extractor.requirements.tree.records import Amount, Thing, Words
from extractor.requirements.tree.source import Source, places

_SINGULAR = ("each", "any", "one", "at least one", "no")


def beside(phrase: Phrase, source: Source) -> Words:
    """A phrase as words beside something, without any figure. A pointer to a clause is no part of its key."""
    figures = figures_in(phrase)
    words = source.words(phrase, without=figures)
    pointers = [pointer for inner in phrase.within("pointer") for pointer in inner.all("pointer")]
    key = source.words(phrase, without=pointers).key if pointers or figures else words.key
    return replace(words, key=f"at {key}" if phrase.named("prep") == "at" and not phrase["prep"].leaves else key)


def is_adverb(part: Phrase) -> bool:
    """Whether a part holds nothing but a "not", a manner or padding."""
    return "manner" in part or all(
        leaf.kind in ("NEG", "MANNER", "PADDING", "CONJ") or leaf.name in ",()" for leaf in part.leaves
    )


def figures_in(phrase: Phrase) -> list[Phrase]:
    """The phrases that give a figure to any thing inside a phrase."""
    return [part for inner in phrase.within("name") for part in inner.all("part") if "amount" in part]


def listed(phrase: Phrase) -> Sequence[Phrase]:
    """Each noun phrase in a list of them."""
    return phrase.all("thing") or [phrase]


def things_of(phrase: Phrase, source: Source) -> tuple[Thing, ...]:
    """Each thing in a list of them."""
    return tuple(thing_of(one, source) for one in listed(phrase))


def thing_of(phrase: Phrase, source: Source) -> Thing:
    """One thing. Its figures and its conditions are no part of it, and nor are words that were passed over."""
    apart = [part for part in phrase.all("part") if part.roles.keys() & {"amount", "condition", "junk"}]
    near = [part for part in (*phrase.all("detail"), *phrase.all("part")) if part not in apart]
    words = source.words(phrase, without=[*apart, *figures_in(phrase), *phrase.all("junk")])
    standing = tuple(beside(part, source) for part in near if "pointer" not in part)
    if "name" not in phrase:
        own = source.words(*phrase.all("pronoun"))
        which = {"neither": "no", "either": "any"}.get(phrase.named("pronoun"), "the")
        if "mark" in phrase:  # "the outer one"
            picked = source.words_of([leaf for leaf in phrase.leaves if leaf.end <= phrase["pronoun"].end])
            one = Thing("", "one", beside=standing, pronoun="they", words=words, opening=picked, head=own)
            return replace(one, marks=(phrase["mark"].leaves[0].text,))
        return Thing("", which, beside=standing, pronoun=own.text.lower(), words=words, opening=own, head=own)
    owners, marks, which = _owners(phrase, source)
    name = phrase["name"]
    plural = bool(name.leaves) and name.leaves[0].form == "s"
    is_owned = len(owners) == 1 and owners[0].named("name") not in source.knowledge.kinds_of_thing
    owned = (beside(owner, source) for owner in owners)
    opening = [leaf for leaf in phrase.leaves if leaf.end <= name.end and leaf.start in words.places]
    before = [word for role in ("which", "count", "bound", "compared", "not") for word in phrase.all(role)]
    called = min((mark.start for mark in (*phrase.all("mark"), name) if mark.leaves), default=0) if before else 0
    return Thing(
        name=source.words(name).gist if name.leaves and name.leaves[0].kind == "QUANTITY" else name.name,
        which=which,
        plural=plural and which not in _SINGULAR,
        count=_count(phrase, which, source),
        marks=tuple(source.words(mark).gist for mark in marks),
        owner=thing_of(owners[0], source) if is_owned else None,
        diagrams=tuple(code.name for cited in phrase.all("diagrams") for code in cited.all("code")),
        beside=(*(replace(owner, key=f"of {owner.key}", text=f"of {owner.text}") for owner in owned), *standing),
        words=words,
        called=source.words_of([leaf for leaf in opening if leaf.start >= called]),
        opening=source.words_of(opening),
        head=source.words(name),
    )


def _owners(phrase: Phrase, source: Source) -> tuple[Sequence[Phrase], Sequence[Phrase], str]:
    """A thing's owners, marks and determiner. "each barrier's tip" is the tip of each barrier."""
    owners, marks, which = phrase.all("owner"), phrase.all("mark"), phrase.named("which")
    last = marks[-1].leaves if marks else ()
    is_a_part = phrase["name"].name in source.knowledge.parts_of_things
    if owners or not last or last[0].kind != "NOUN" or not (is_a_part or len(last) > 1):
        return owners, marks, which
    noun = Phrase(last[0].start, last[0].end, last[:1], name=last[0].name)
    roles = {"name": [noun], "which": phrase.all("which"), "mark": marks[:-1]}
    leaves = tuple(leaf for leaf in phrase.leaves if leaf.start <= noun.start)
    return [Phrase(phrase.start, noun.end, leaves, roles)], [], "the"


def _count(phrase: Phrase, which: str, source: Source) -> Amount | None:
    count = read_count(phrase, source) if "count" in phrase else None
    if which in ("one", "at least one"):
        one = Amount("count", nominal=1.0) if which == "one" else Amount("count", low=1.0)
        count = replace(one, places=places(phrase["which"]))
    return count and replace(count, written=frozenset(range(min(count.places), phrase["name"].end)))


def whole_of(thing: Thing, source: Source) -> Thing:
    """What is said of "no part of a barrier" is said of the barrier."""
    if thing.name != source.knowledge.any_part or not thing.owner or thing.which not in ("no", "any", "each"):
        return thing
    beside_it = (*thing.owner.beside, *thing.beside[1:])
    return replace(thing.owner, which=thing.which, beside=beside_it, words=thing.words)


def is_a_side(part: Phrase, source: Source) -> bool:
    """Whether a part names a side of the railway, an approach or a direction of travel."""
    things = part["object"].all("thing") if "object" in part and part.named("prep") in ("on", "in") else ()
    chains = [
        " of ".join((thing.named("name"), *(one.named("name") for one in thing.all("owner")))) for thing in things
    ]
    return len(chains) == 1 and chains[0] in source.knowledge.sides


def names_one_side(part: Phrase, source: Source) -> bool:
    """Whether a side is one in particular, as "the Up direction" is."""
    marks = {leaf.name for mark in part["object"]["thing"].all("mark") for leaf in mark.leaves}
    return bool(marks - source.knowledge.marks_of_every_side)
