"""What an obligation is read against: the rules, its own words, and what its paragraph has said so far."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from extractor.facts.fact import Fact
from extractor.requirements.reading.happenings import Happenings
from extractor.requirements.reading.things import Beside, Mention
from extractor.requirements.reading.tree import Condition, Event, Span, unplaced
from extractor.requirements.reading.words import Words
from extractor.requirements.rulebook import Rulebook


@dataclass(slots=True, unsafe_hash=True)
class Paragraph:
    """What earlier obligations leave for "then", "such a failure", "to do so" and "in that case" to mean."""

    nouns: frozenset[str] = frozenset()
    actors: tuple[Mention, ...] = ()  # the latest first
    last_event: Event | None = None
    movement: Event | None = None
    starts: tuple[Condition, ...] = ()  # what sets the sequence off
    case: tuple[Condition, ...] = ()  # the fault, or the second train, that is being answered
    fault: tuple[tuple[Event, ...], ...] = ()
    indication: Event | None = None
    stepwise: bool = False

    def carried(self) -> "Paragraph":
        """A copy that holds no span or phrase of the words just read."""
        actors = dict.fromkeys(
            Mention(its.thing, tuple(Beside(near.key) for near in its.beside)) for its in self.actors
        )
        return unplaced(replace(self, actors=tuple(actors)[:6]))  # type: ignore[no-any-return]


@dataclass(slots=True)
class Scene:
    """`meant` is what the subject stands for. `taught` gives the fact that a user's rule finds in some words."""

    words: Words
    rules: Rulebook
    happenings: Happenings
    paragraph: Paragraph
    taught: Callable[[Span, bool], Fact]
    meant: tuple[Mention, ...] = ()
    subjects: tuple[Mention, ...] = ()
    follows_on: bool = False  # it is in the same clause as the obligation before it
    explained: list[Span] = field(default_factory=list)  # words that a user's rule read
