"""Looks up what a thing does, in events.yaml."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import takewhile

from msgspec import Struct
from msgspec.structs import replace

from extractor.facts.fact import Fact
from extractor.requirements.context.records import Event
from extractor.requirements.knowledge import knowledge_of, listed
from extractor.requirements.rule_files import Actor, Happening
from extractor.requirements.rulebook import Rulebook, phrases
from extractor.requirements.tree.records import NOWHERE, Places, Thing, Words

_PLAIN = {"is": "be", "are": "be", "has": "have", "goes": "go", "reaches": "reach", "approaches": "approach"}


class Doing(Struct, frozen=True):
    """A verb as a sentence uses it, with the words beside it."""

    verb: str
    aspects: tuple[str, ...] = ()
    negated: bool = False
    beside: tuple[Words, ...] = ()

    def keys(self, literal: bool) -> Iterator[tuple[str, bool]]:
        """Each way that `does` might list it, most particular first, and whether a "not" is then left over."""
        aspects = [aspect for aspect in self.aspects if aspect != "end"]
        aspects = [aspect for aspect in aspects if aspect != "done" or len(aspects) == 1]
        fails = "fail" in aspects
        if literal and self.negated and not fails:
            yield " ".join(["not", *(aspect for aspect in aspects if aspect != "done"), self.verb]), False
        if not fails or (literal and not self.negated):
            yield " ".join([*aspects, self.verb]), self.negated
        aspects = [aspect for aspect in aspects if aspect != "fail"]
        while True:
            yield " ".join([*aspects, self.verb]), self.negated != fails
            if not aspects or aspects[-1] in ("cease", "deemed") or (aspects == ["due"] and self.verb != "start"):
                return
            aspects.pop()


class Found(Struct, frozen=True):
    """An event, and the words beside it that its entry does not account for."""

    event: Event
    left: tuple[Words, ...]


class Happenings:
    """The actors and happenings of one set of rules."""

    def __init__(self, rules: Rulebook) -> None:
        self.knowledge = knowledge_of(rules)
        self._actors: dict[str, list[tuple[str, str, Actor]]] = {}
        for name, actor in rules.actors:
            for key, _, needed in (phrase.partition(" + ") for phrase in phrases(actor.is_)):
                self._actors.setdefault(key, []).append((name, needed, actor))
        self._entries: dict[tuple[str, str], list[Happening]] = {}
        self._by_fact: dict[Fact, Happening] = {}
        self._doings = {does for entry in rules.happenings for does in entry.does} - {"be"}
        for entry in rules.happenings:
            for does in entry.does:
                self._entries.setdefault((entry.actor, does), []).append(entry)
            if "due" not in entry.id:
                self._by_fact.setdefault(Fact.read(entry.fact), entry)

    def identifying(self, thing: Thing) -> tuple[Words, ...]:
        """The words beside a thing that make it one actor or another: the "on each barrier" of some lamps."""
        needed = {needed for _, needed, _ in self._actors.get(thing.key, ())}
        return tuple(Words(key=words.key) for words in thing.beside if words.key in needed)

    def could_be_one(self, subjects: Sequence[Thing], verb: str) -> bool:
        """Whether the tables have one of some subjects, or else their verb."""
        return verb in self._doings or any(thing.key in self._actors for thing in subjects)

    def _actors_for(self, thing: Thing, near: Sequence[Words], nouns: frozenset[str]) -> list[tuple[str, str, Actor]]:
        """Each actor that a thing can be. One that its paragraph is about leaves no room for the others."""
        keys = {words.key for words in near}
        fitting = [entry for entry in self._actors.get(thing.key, ()) if not entry[1] or entry[1] in keys]
        is_one = not thing.plural and thing.which in ("the", "this", "a")
        in_view = [entry for entry in fitting if is_one and not nouns.isdisjoint(listed(entry[2].about))]
        return in_view or [entry for entry in fitting if not entry[2].about]

    def find(self, thing: Thing, doing: Doing, literal: bool, nouns: frozenset[str]) -> Found | None:
        """The entry that accounts for most of the words. With `literal`, "does not rise" may be a fault."""
        if "keep" in doing.aspects and doing.verb in self.knowledge.verbs.momentary:
            return None
        which = _which(thing)
        if literal and thing.opening.text.lower().startswith("neither "):  # both do not
            which, doing = "each", replace(doing, negated=not doing.negated)
        elif which == "no" or (doing.negated and which in ("any", "a") and not literal):
            which, doing = "the", replace(doing, negated=doing.negated != (which == "no"))
        near = [words for words in (*thing.beside, *doing.beside) if words.key]
        keys = [words.key for words in near]
        best: Found | None = None
        for name, needed, actor in self._actors_for(thing, near, nouns):
            for key, negated in doing.keys(literal):
                for entry in self._entries.get((name, key), ()):
                    if "start" in doing.aspects and "start" not in key and " / ha" in entry.id:
                        continue  # to start to pass is not to have passed
                    if which in listed(entry.which) and all(not listed(need).isdisjoint(keys) for need in entry.needs):
                        found = self._found(entry, actor, [words for words in near if words.key != needed], thing)
                        if best is None or len(found.left) < len(best.left):
                            best = replace(found, event=denied(found.event)) if negated else found
        return best

    def _found(self, entry: Happening, actor: Actor, near: Sequence[Words], thing: Thing) -> Found:
        idle = listed(entry.idle).union(listed(actor.idle), *map(listed, entry.needs)) - listed(entry.kept)
        keeps = listed(entry.kept) | listed(actor.kept) | self.knowledge.kept_adverbs
        keeps |= {words.key for words in near if words.key.startswith(tuple(self.knowledge.purposes))}
        kept = [words for words in near if words.key in keeps and words.key not in idle]
        # In "pressing the button after a time", the time is no part of the button.
        own = tuple(takewhile(lambda words: words in thing.beside and not words.key.startswith("after "), kept))
        event = replace(_event(entry), of_subject=own, details=tuple(words for words in kept if words not in own))
        return Found(event, tuple(words for words in near if words.key not in idle and words.key not in keeps))

    def of_fact(self, fact: Fact, places: Places = NOWHERE) -> Event:
        """The event that is a fact's usual wording. It accounts for the words that were taken to mean it."""
        if fact not in self._by_fact:
            return denied(self.of_fact(~fact, places)) if ~fact in self._by_fact else Event(change=str(fact), fact=fact)
        return replace(_event(self._by_fact[fact]), places=places, span=places)

    def in_place_of(self, event: Event, fact: Fact) -> Event:
        """The usual wording of a fact, with the words of the event that it is a turn of."""
        return replace(self.of_fact(fact, event.places), details=event.details, of_subject=event.of_subject)


def denied(event: Event) -> Event:
    """The event's not happening."""
    return replace(event, negated=not event.negated, fact=~event.fact)


def _which(thing: Thing) -> str:
    if thing.count and thing.which not in ("one", "at least one"):
        return "each" if thing.which in ("each", "the") and thing.count.nominal else "some"
    return (
        "the" if thing.which in ("", "its") or (thing.which == "this" and not _is_one_of_a_pair(thing)) else thing.which
    )


def _is_one_of_a_pair(thing: Thing) -> bool:
    """ "that barrier" is not "the barriers"."""
    return not thing.plural and thing.opening.text.lower().startswith("that ") and thing.name != "train"


@cache
def _event(entry: Happening) -> Event:
    subject, _, change = entry.id.partition(" / ")
    verb, space, rest = change.partition(" ")
    plain = _PLAIN.get(verb) or (verb[:-3] + "y" if verb.endswith("ies") else verb.removesuffix("s"))
    plural = verb == "are" or not verb.endswith("s")
    fact = Fact.read(entry.fact)
    event = Event(subject, plain + space + rest, entry.id, plural, fact=fact, known=True, meanwhile=entry.meanwhile)
    return replace(event, given=tuple(map(Fact.read, phrases(entry.given)))) if entry.given else event


@cache
def happenings_for(rules: Rulebook) -> Happenings:
    """One table for each set of rules."""
    return Happenings(rules)
