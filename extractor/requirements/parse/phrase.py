"""The record of a grouping: some words, and the phrases that fill each of their roles."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct, field

from extractor.requirements.words.lexicon import Leaf


class Phrase(Struct, frozen=True, eq=False):
    """Words[start:end]. `name` is that of its lexicon entries, or the value that a rule gave its role."""

    start: int
    end: int
    leaves: tuple[Leaf, ...] = ()
    roles: Mapping[str, Sequence["Phrase"]] = field(default_factory=dict)
    name: str = ""

    def __contains__(self, role: str) -> bool:
        return bool(self.roles.get(role))

    def __getitem__(self, role: str) -> "Phrase":
        return self.roles[role][-1]

    def get(self, role: str) -> "Phrase | None":
        """The last that has a role, if any."""
        return found[-1] if (found := self.roles.get(role)) else None

    def all(self, role: str) -> Sequence["Phrase"]:
        """Whatever has a role."""
        return self.roles.get(role, ())

    def names(self, role: str) -> list[str]:
        """The names of whatever has a role."""
        return [phrase.name for phrase in self.all(role)]

    def named(self, role: str) -> str:
        """The last name in a role, or ""."""
        return found[-1].name if (found := self.roles.get(role)) else ""

    def within(self, role: str) -> list["Phrase"]:
        """This phrase and those inside it that have a role filled."""
        return [phrase for phrase in self.walk() if role in phrase.roles]

    def walk(self) -> Iterator["Phrase"]:
        """This phrase, and each inside it that has roles of its own."""
        waiting = [self]
        while waiting:
            phrase = waiting.pop()
            yield phrase
            waiting += [inner for filled in phrase.roles.values() for inner in filled if inner.roles][::-1]

    def with_roles(self, **roles: Sequence["Phrase"]) -> "Phrase":
        """The same words with some roles filled otherwise. An empty role is left out."""
        filled = {role: phrases for role, phrases in {**self.roles, **roles}.items() if phrases}
        return Phrase(self.start, self.end, self.leaves, filled, self.name)
