"""Chooses among the ways to group a sentence's words, by how much of each makes sense."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from extractor.facts.fact import Fact
from extractor.facts.names import NO_FACT
from extractor.requirements.grammar.parser import Parse, Phrase, parser_for
from extractor.requirements.reading.duties import read_sentence
from extractor.requirements.reading.happenings import happenings_for
from extractor.requirements.reading.scene import Paragraph, Scene
from extractor.requirements.reading.things import Mention, mentions
from extractor.requirements.reading.tree import Duty, Event, Reading, Span
from extractor.requirements.reading.words import Words
from extractor.requirements.rulebook import Rulebook

Taught = Callable[[Span, bool], Fact]
_MOST_TRIED = 80  # groupings of one sentence
# What each costs, beside the grammar's own costs. The unusual must be cheap, or it would be bent into the usual.
_UNREAD, _UNKNOWN, _DESCRIBED = 12, 4, 4


def read(text: str, rules: Rulebook) -> Reading:
    """The reading of some words that stand alone."""
    return read_in_place(text, rules, Paragraph())[0]


@lru_cache(maxsize=2000)  # Orders repeat each other
def read_in_place(
    text: str,
    rules: Rulebook,
    paragraph: Paragraph,
    meant: tuple[str, ...] = (),
    follows_on: bool = False,
    taught: Taught | None = None,
) -> tuple[Reading, Paragraph]:
    """The reading of some words, and what their paragraph then holds. `meant` names what the subject stands for.

    If two groupings make equal sense and require different things, the words that they differ over are not read.
    """
    parser = parser_for(rules)
    referents = tuple(its for name in meant for its in _referents(name, rules))
    tried: set[object] = set()

    def is_new(parse: Parse) -> bool:
        shape = tuple(_groups(parse.phrase))
        return len(tried) < _MOST_TRIED and shape not in tried and not tried.add(shape)  # type: ignore[func-returns-value]

    def weighed(parse: Parse) -> tuple[int, Parse, Reading, Paragraph]:
        words, knows = Words(text, parse.lattice, parser.lexicon), taught or (lambda span, in_condition: NO_FACT)
        scene = Scene(words, rules, happenings_for(rules), replace(paragraph), knows, referents, follows_on=follows_on)
        reading = read_sentence(parse, scene)
        return parse.extra + _doubt(reading, text) + _UNREAD * _misfits(parse.phrase), parse, reading, scene.paragraph

    best = weighed(parser.parse(text))
    is_new(best[1])
    while True:
        cost, parse, reading, after = best
        rivals = list(map(weighed, filter(is_new, islice(parse.rivals(cost), 3 * _MOST_TRIED))))
        best = min([best, *rivals], key=lambda its: its[0])
        if best[1] is parse:
            break
    for _, rival, other, _ in (its for its in rivals if its[0] == cost):
        if not reading.unread and _gist(other) != _gist(reading):
            reading = replace(reading, unread=(_differing(parse, rival),))
    return reading, after.carried()


@lru_cache(maxsize=500)
def _referents(name: str, rules: Rulebook) -> tuple[Mention, ...]:
    parser = parser_for(rules)
    parse = parser.parse(name, "things")
    return tuple(mentions(parse.phrase, Words(name, parse.lattice, parser.lexicon))) if "thing" in parse.phrase else ()


def _doubt(reading: Reading, text: str) -> int:
    """What a reading leaves unread, unknown or unnamed."""
    unread = sum(_UNREAD + len(text[start:end].split()) for start, end in reading.unread)
    parts = {part for duty in reading.duties for condition in duty.conditions for part in condition.parts}
    unknown = sum(not duty.measure.parameter for duty in reading.duties if duty.measure) + len(reading.unsure)
    unknown += sum(not part.known for part in parts if isinstance(part, Event))
    described = sum(not duty.action.known and not duty.provides for duty in reading.duties if duty.action)
    return unread + _UNKNOWN * unknown + _DESCRIBED * described


def _misfits(phrase: Phrase) -> int:
    """Verbs with an object that they cannot have or without a complement that they must, and "by" with no passive."""
    count = 0
    for its in phrase.within("verb"):
        state = "voice" in its or any(leaf.kind in ("STATE", "POSITION") for leaf in its["verb"].leaves)
        count += state and "object" in its and its.named("verb") != "give"
        count += (
            its.named("verb") == "be" and bool(its.leaves) and its.roles.keys() <= {"verb", "not", "aspect", "manner"}
        )
        conditions = [part["condition"] for part in its.all("part") if "condition" in part]
        count += sum(c.leaves[0].text == "by" and (at > 0 or "voice" not in its) for at, c in enumerate(conditions))
        if its.named("verb") in ("provide", "fit", "mount", "locate"):  # "on the left-hand side facing traffic"
            occasions = (
                one for condition in conditions for one in condition.all("one") if one.leaves[0].kind == "ON_EVENT"
            )
            count += sum("predicate" in event for one in occasions for event in one.all("event"))
    return count


def _gist(reading: Reading) -> set[Duty]:
    """The duties, without the wording of what is only described."""
    return {
        replace(duty, action=Event(None, " ".join(thing.name for thing in duty.provides)), manners=())
        if duty.action and not duty.action.known
        else duty
        for duty in reading.duties
    }


def _differing(one: Parse, other: Parse) -> Span:
    """The fewest words that two groupings treat differently."""
    runs = {run[:2] for run in set(_groups(one.phrase)) ^ set(_groups(other.phrase)) if run[1] > run[0]}
    start, end = min(runs, key=lambda run: (run[1] - run[0], run[0]), default=(one.phrase.start, one.phrase.end))
    return one.lattice.spans[start][0], one.lattice.spans[end - 1][1]


def _groups(phrase: Phrase) -> Iterator[tuple[int, int, str, str]]:
    for role, phrases in phrase.roles.items():
        for inner in phrases:
            yield inner.start, inner.end, role, inner.name
            yield from _groups(inner)
