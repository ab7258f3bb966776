"""One meaning: a sentence that can be grouped in two ways, as cheaply, that require different things is not read."""

from collections.abc import Iterator, Sequence

from extractor.requirements.checks.records import Distrust
from extractor.requirements.context.records import Settled
from extractor.requirements.english.keys import key_of
from extractor.requirements.knowledge import Knowledge
from extractor.requirements.parse.parser import Parse
from extractor.requirements.parse.phrase import Phrase


def claims(settled: Settled, known: Knowledge) -> frozenset[object]:
    """What an obligation is taken to require. Of a description, that is only its force and its devices."""
    return frozenset(
        (duty.force, duty.negated, *(thing.name for thing in duty.provides.things), *(one.fact for one in duty.buttons))
        if duty.description
        else key_of(duty, known)
        for duty in settled.duties
        if not (duty.description and not duty.provides.things)
    )


def second_meanings(
    chosen: Parse, settled: Sequence[Settled], rival: Parse, otherwise: Sequence[Settled], known: Knowledge
) -> Iterator[tuple[int, Distrust]]:
    """For each obligation that a rival grouping reads differently, its place and the words that they differ over."""
    theirs = [claims(one, known) for one in otherwise]
    runs = {run[:2] for run in set(groups(chosen.phrase)) ^ set(groups(rival.phrase)) if run[1] > run[0]}
    for at, one in enumerate(settled):
        if claims(one, known) not in theirs:
            words = one.obligation.own.union(*one.obligation.wording)
            inside = [frozenset(range(*run)) & words for run in runs if not words.isdisjoint(range(*run))]
            yield (
                at,
                Distrust(min(inside, key=lambda run: (len(run), min(run)), default=one.obligation.own), "two ways"),
            )


def groups(phrase: Phrase) -> Iterator[tuple[int, int, str, str]]:
    """Each phrase inside another: where it starts and ends, its role and its name."""
    for holder in phrase.walk():
        for role, filled in holder.roles.items():
            yield from ((inner.start, inner.end, role, inner.name) for inner in filled)
