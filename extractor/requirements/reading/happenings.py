"""Looks up what a thing does, in events.yaml."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from extractor.facts.fact import Fact
from extractor.facts.names import MAINS, SIGNAL
from extractor.requirements.reading.things import Beside, Mention
from extractor.requirements.reading.tree import NOWHERE, Event, Span, Thing
from extractor.requirements.rule_files import Happening
from extractor.requirements.rulebook import Rulebook, phrases

_DETERMINERS = ("at least one", "all the", "the", "a", "an", "any", "both", "all", "each", "one", "another")
_PLAIN = {
    "is": "be",
    "are": "be",
    "has": "have",
    "goes": "go",
    "reaches": "reach",
    "approaches": "approach",
    "occupies": "occupy",
}
# Each pair is the two states of one switch, so "not" one is the other.
_SWITCHES = (MAINS.failed, SIGNAL.clear)


@dataclass(frozen=True, slots=True)
class Doing:
    """A verb as a sentence uses it. `aspects` run from the outermost: "has failed to start" is done, fail, start."""

    verb: str
    aspects: tuple[str, ...] = ()
    negated: bool = False
    beside: tuple[Beside, ...] = ()

    def keys(self, literal: bool) -> Iterator[tuple[str, bool]]:
        """Each way that `does` might list it, most particular first, and whether a "not" is then left over."""
        aspects = [aspect for aspect in self.aspects if aspect != "done" or len(self.aspects) == 1]
        fails = "fail" in aspects
        if literal and self.negated and not fails:
            yield " ".join(["not", *(a for a in aspects if a != "done"), self.verb]), False
        if not fails or (literal and not self.negated):
            yield " ".join([*aspects, self.verb]), self.negated
        aspects = [aspect for aspect in aspects if aspect != "fail"]
        while True:
            yield " ".join([*aspects, self.verb]), self.negated != fails
            if not aspects or aspects[-1] in ("cease", "deemed") or (aspects == ["due"] and self.verb != "start"):
                return
            aspects.pop()


@dataclass(frozen=True, slots=True)
class Found:
    """An event, and the words beside it that its entry does not account for."""

    event: Event
    left: tuple[Beside, ...]


class Happenings:
    """The actors and happenings of one set of rules."""

    def __init__(self, rules: Rulebook) -> None:
        self._actors: dict[str, list[tuple[str, str, frozenset[str]]]] = {}
        for name, actor in rules.actors:
            for key, _, needed in (phrase.partition(" + ") for phrase in phrases(actor.is_)):
                self._actors.setdefault(key, []).append((name, needed, frozenset(phrases(actor.idle))))
        self._entries: dict[tuple[str, str], list[Happening]] = {}
        self._by_fact: dict[Fact, Happening] = {}
        for entry in rules.happenings:
            for does in entry.does:
                self._entries.setdefault((entry.actor, does), []).append(entry)
            if "due" not in entry.id:
                self._by_fact.setdefault(Fact.read(entry.fact), entry)

    def actors(self, mentioned: Mention, beside: Sequence[Beside] = ()) -> Iterator[tuple[str, list[Beside]]]:
        """Each actor that a thing can be, and the words beside it that are then left."""
        near = [*mentioned.beside, *beside]
        for name, needed, idle in self._actors.get(mentioned.key, ()):
            if not needed or any(its.key == needed for its in near):
                yield name, [its for its in near if its.key and its.key != needed and its.key not in idle]

    def find(self, mentioned: Mention, doing: Doing, literal: bool, span: Span) -> Found | None:
        """The entry that accounts for most of the words. With `literal`, "does not rise" may be a fault."""
        which = _which(mentioned.thing)
        if which == "no" or (doing.negated and which in ("any", "a") and not literal):
            which, doing = "the", replace(doing, negated=doing.negated != (which == "no"))
        found, keys = [], [its.key for its in (*mentioned.beside, *doing.beside)]
        for actor, near in self.actors(mentioned, doing.beside):
            for key, negated in doing.keys(literal):
                for entry in self._entries.get((actor, key), ()):
                    needs = [_listed(need) for need in entry.needs]
                    if which in _listed(entry.which) and all(not need.isdisjoint(keys) for need in needs):
                        known = _listed(entry.idle).union(*needs)
                        found.append((entry, negated, tuple(its for its in near if its.key not in known)))
        if not found:
            return None
        entry, negated, left = min(found, key=lambda its: len(its[2]))
        return Found(self.denied(_event(entry, span)) if negated else _event(entry, span), left)

    def of_fact(self, fact: Fact, span: Span = NOWHERE) -> Event:
        """The event that is a fact's usual wording."""
        return _event(self._by_fact[fact], span)

    def denied(self, event: Event) -> Event:
        """The event's not happening."""
        if event.fact.affirmed in _SWITCHES and not event.negated:
            return self.of_fact(~event.fact, event.span)
        return replace(event, negated=not event.negated, fact=~event.fact)


def _which(thing: Thing) -> str:
    if thing.count and thing.which not in ("one", "at least one"):
        return "each" if thing.which in ("each", "the") and thing.count.nominal else "some"
    return "the" if thing.which in ("", "this", "its") else thing.which


@cache
def _listed(listed: str) -> frozenset[str]:
    return frozenset(phrases(listed))


def _event(entry: Happening, span: Span) -> Event:
    subject, _, change = entry.id.partition(" / ")
    which = next((word for word in _DETERMINERS if subject.startswith(word + " ")), "")
    verb, space, rest = change.partition(" ")
    plural = verb == "are" or not verb.endswith("s")
    plain = _PLAIN.get(verb) or verb.removesuffix("s")
    thing = Thing(subject.removeprefix(which).strip(), which, plural, span=span)
    return Event(thing, plain + space + rest, fact=Fact.read(entry.fact), known=True, span=span)


@cache
def happenings_for(rules: Rulebook) -> Happenings:
    """One table for each set of rules."""
    return Happenings(rules)
