"""What "they", "both", "their tips", "the lights" or "the line" can stand for, the likeliest first."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from extractor.requirements.context.records import Fill
from extractor.requirements.context.setting import Setting
from extractor.requirements.tree.records import Thing, Words
from extractor.requirements.words.lexicon import plural_of

Meaning = tuple[Thing, ...]
_PLURAL = ("they", "them", "these", "both", "all")
_SINGULAR = ("it", "this")
_PERSONAL = ("he", "she")
_DETERMINER = re.compile(r"^(?:an?|one|another|the|these|those|this|that|such|said) ", re.I)


def meanings_of(thing: Thing, setting: Setting) -> Iterator[Meaning]:
    """Each thing, or pair of things, that some words may name. A plain name is only itself."""
    if thing.pronoun:
        yield from (tuple(_in_place_of(thing, one, setting) for one in group) for group in _antecedents(thing, setting))
        return
    thing = _with_its_owner(thing, setting)
    particular = [(_in_place_of(thing, one, setting),) for one in _particulars(thing, setting)]
    yield from particular[:1] if thing.which == "this" and thing.name in setting.knowledge.movers else ()
    yield (thing,)
    yield from particular


def unnamed(setting: Setting) -> Iterator[Meaning]:
    """What a clause with no subject can be about: "when lowered", "of having started to rise"."""
    earlier = (thing for group in setting.paragraph.subjects for thing in group)
    for thing in (*setting.subjects, *setting.nearby, *earlier, *setting.paragraph.mentioned):
        if thing in setting.nearby and thing.which == "any":  # "if any barrier is struck when lowered"
            yield (replace(_whole(thing, setting), which="that"),)
        yield from [(_whole(thing, setting),)] * bool(thing.name)
    yield (Thing(setting.knowledge.movers[0], plural=True),)


def _whole(thing: Thing, setting: Setting) -> Thing:
    """A thing by its name alone, with none of the words that its own sentence gave it."""
    beside = setting.happenings.identifying(thing)
    return Thing(thing.name, "the", thing.plural, marks=thing.marks, beside=beside)


def _antecedents(pronoun: Thing, setting: Setting) -> Iterator[Meaning]:
    paragraph, word = setting.paragraph, pronoun.pronoun.split()[0]
    at = min(pronoun.words.places, default=0)
    own = [thing for thing in (*setting.subjects, *setting.nearby) if thing.name]
    before = [thing for thing in own if min(thing.words.places, default=-1) < at]
    before.sort(key=lambda thing: -min(thing.words.places, default=-1))
    groups: list[Meaning] = [setting.subjects] * (len(setting.subjects) > 1 and word in _PLURAL)
    groups += [(thing,) for thing in (*before, *(thing for thing in own if thing not in before))]
    last = paragraph.subjects[0] if paragraph.subjects else ()
    if (
        word == "both"
        and len(last) == 1
        and len(paragraph.subjects) > 1
        and last[0].name not in setting.knowledge.movers
    ):
        groups.insert(0, (*paragraph.subjects[1], *last))
    groups += [*paragraph.subjects[:1], *((thing,) for thing in paragraph.objects), *paragraph.subjects[1:]]
    groups += [*((thing,) for group in paragraph.subjects if len(group) > 1 for thing in group)]
    groups += [(thing,) for thing in paragraph.mentioned]
    if word in _PERSONAL:
        groups = [group for group in groups if all(thing.name in setting.knowledge.people for thing in group)]
    yield from sorted(
        groups,
        key=lambda group: (
            not _agrees(word, group),
            word in _PLURAL
            and group[0] in last
            and not _is_several(group)
            and any(one.plural for one in paragraph.objects),
        ),
    )
    yield from [(Thing(setting.knowledge.movers[0], plural=True),)] * (pronoun.which != "the" or word == "both")


def _is_several(group: Meaning) -> bool:
    return len(group) > 1 or group[0].plural


def _agrees(pronoun: str, group: Meaning) -> bool:
    several = _is_several(group) or group[0].which in ("each", "no", "any")
    return (pronoun in _PLURAL) <= several and (pronoun in _SINGULAR) <= (len(group) == 1 and not group[0].plural)


def _particulars(thing: Thing, setting: Setting) -> Iterator[Thing]:
    """The earlier things that a general word, with no mark of its own, can stand for."""
    names = setting.knowledge.general.get(thing.name, frozenset())
    is_its_like = thing.marks == ("similar",)  # "a similar device"
    if (not is_its_like and (thing.marks or thing.which == "a")) or thing.count or not names:
        return
    subjects = (one for group in setting.paragraph.subjects for one in group)
    earlier = (*setting.nearby, *setting.subjects, *subjects, *setting.paragraph.mentioned)
    if thing.name not in setting.knowledge.movers or thing.which == "this":
        yield from (one for one in earlier if one.name in names and one.key != thing.key)


def _with_its_owner(thing: Thing, setting: Setting) -> Thing:
    """ "their tips" and "the tip" are those of whatever the paragraph speaks of, and "on them" is on that."""
    known = setting.knowledge
    pronoun = thing.owner if thing.owner and thing.owner.pronoun else None
    points_back = thing.which == "its" or pronoun or any(words.key.endswith(" they") for words in thing.beside)
    if not points_back and (thing.name not in known.parts_of_movers or thing.owner or thing.beside):
        return thing
    owner = None
    if points_back:
        stand_in = pronoun or Thing(
            "", pronoun="they" if "their" in thing.opening.text.lower() else "each", words=thing.words
        )
        groups = (group for group in _antecedents(stand_in, setting) if len(group) == 1)
        owners = [one for (one,) in groups if thing.name not in known.parts_of_movers or one.name in known.movers]
        owner = owners[0] if owners else None
    movers = [name for name in known.movers if name in setting.paragraph.nouns] or known.movers[
        : thing.name == "underclearance"
    ]
    owner = owner or (Thing(movers[0]) if len(movers) == 1 and thing.name in known.parts_of_movers else None)
    if owner is None:
        return thing
    beside = tuple(replace(words, key=re.sub(r"\bthey$", owner.name, words.key)) for words in thing.beside)
    if thing.which != "its":
        return replace(
            thing, owner=_whole(owner, setting) if pronoun or not thing.beside else thing.owner, beside=beside
        )
    text = thing.words.text.replace(thing.opening.text, f"the {thing.called.text} of {_definite(owner)}", 1)
    beside = (Words(key=f"of {owner.key}"), *beside)
    return replace(thing, owner=_whole(owner, setting), beside=beside, words=replace(thing.words, text=text))


def _definite(thing: Thing) -> str:
    """A thing that has been named, as it is named again: "the amber lights"."""
    called = _DETERMINER.sub("", thing.called.text or thing.key)
    is_a_name = any(word[:1].isupper() for word in called.split()[1:]) or called[:2].isupper()
    return f"the {called if is_a_name else called[:1].lower() + called[1:]}"


def _in_place_of(words: Thing, meant: Thing, setting: Setting) -> Thing:
    """What a pronoun or a general word stands for, in its place."""
    which = words.which if words.which in ("no", "any", "one", "a") else "the"
    own = words.pronoun.split()[0] if words.pronoun else ""
    if own:
        name = _definite(meant) if own not in _PERSONAL else meant.words.text[:1].lower() + meant.words.text[1:]
        name = (
            f"{own} of {name}" if own in ("each", "neither", "either", "one", "any", "none") and meant.plural else name
        )
        each = own if own in ("each", "neither", "either") else "each" * (own in _PLURAL and meant.which == "each")
        name = f"{each} {name[4:]}" if each and not meant.plural else name
        name = f"the {words.marks[0]} {name[4:]}".removesuffix("s") if words.marks else name
    else:
        noun = meant.head.text if meant.name != words.name and meant.marks[-1:] != ("red",) else _definite(meant)[4:]
        noun = noun or meant.key
        name = words.opening.text.removesuffix(words.head.text) + (plural_of(noun) if words.plural else noun)
    text = words.words.text.replace(words.opening.text, name, 1)
    inherited = _whole(meant, setting).beside if not words.beside else ()
    return replace(
        words,
        name=meant.name,
        marks=meant.marks,
        plural=meant.plural,
        which=which,
        owner=words.owner or (meant.owner and _whole(meant.owner, setting)),
        diagrams=words.diagrams,
        beside=(*words.beside, *inherited),
        pronoun="",
        words=replace(words.words, text=text, gist=words.words.gist.replace(words.opening.gist, meant.key, 1)),
        called=Words(name.removeprefix("the ").removeprefix("The "), meant.key, meant.key),
        opening=replace(words.opening, text=name),
        head=replace(meant.head, places=words.head.places),
    )


def fill_for(thing: Thing, meaning: Sequence[Thing], setting: Setting) -> Fill | None:
    """The words that make a subject plain by itself. There are none if what it stands for is in its own conditions."""
    if not meaning or all(one.words.text == thing.words.text for one in meaning):
        return None
    if thing.marks == ("similar",):  # it is another, and only of the same kind
        return None
    in_view = {one.name for one in setting.nearby if one.words.places}
    if thing.which == "its":
        owner = meaning[0].owner
        text = meaning[0].words.text.removesuffix(thing.words.text.removeprefix(thing.opening.text) or "\0")
        return None if owner and owner.name in in_view else Fill(thing.opening.places, text)
    if thing.pronoun and len(meaning) == 1 and meaning[0].name in in_view:
        return None
    return Fill(thing.opening.places, " and ".join(one.opening.text for one in meaning))


def is_certain(thing: Thing, meaning: Meaning, setting: Setting) -> bool:
    """Whether a description's subject can only be one thing: what the duty before was about, or its only kind."""
    if not thing.pronoun:
        kinds = {one.key for one in _particulars(thing, setting)}
        return thing.which == "its" or (len(kinds) == 1 and meaning[0].name != thing.name)
    word, paragraph = thing.pronoun.split()[0], setting.paragraph
    latest = (*paragraph.subjects[:1], *((one,) for one in (*paragraph.objects, *setting.nearby)))
    agreeing = {
        tuple(one.key for one in group)
        for group in latest
        if _agrees(word, group) and (word not in _PLURAL or _is_several(group) or not paragraph.objects)
    }
    return agreeing == {tuple(one.key for one in meaning)}
