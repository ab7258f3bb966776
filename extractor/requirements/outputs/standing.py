"""A requirement's standing, and the words of it that were not read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from extractor.model import Clause, NotRead
from extractor.requirements.checks.records import Cause, Distrust
from extractor.requirements.outputs.excerpts import Excerpt, Read

Standing = Literal["modelled", "quoted", "not read"]
WHY: Mapping[Cause, str] = {
    "unknown word": "The lexicon does not have it.",
    "passed over": "No rule of the grammar has a place for it here.",
    "unknown event": "No happening in the tables is this event.",
    "unknown action": "No happening in the tables is this action, so no rule can follow from it.",
    "figure": "The figure's bound, or what it measures, could not be told.",
    "two ways": "It can be read in two ways that require different things.",
    "no role": "It has a place in the sentence, but reaches no value, rule or quotation.",
    "last resort": "Only a rule of last resort could group it.",
    "no joint": "Nothing joins it to the duty beside it, so some of its words may have gone to that one.",
    "denies itself": "The condition denies its own duty, or can never hold.",
    "reader failed": "lcx failed on this sentence.",
}
_ENDS = " ,;:—–-"


def distrusted(reads: Sequence[Read], figured: bool, behaves: bool) -> list[tuple[Read, Distrust]]:
    """What cannot be trusted of an obligation that has a figure or a behaviour. A description is only quoted."""
    duties = [duty for read in reads for duty in read.settled.duties]
    modelled = figured or any(duty.action or duty.buttons or duty.overrides for duty in duties)
    found = [(read, one) for read in reads for one in read.checked.distrusts]
    if not modelled and not behaves:
        return [(read, one) for read, one in found if one.cause == "no joint"]
    return [(read, one) for read, one in found if behaves or not one.of_behaviour]


def standing_of(not_read: Sequence[NotRead], modelled: bool) -> Standing:
    """The standing of a requirement that has a value, an action or a rule, or has none."""
    return "not read" if not_read else "modelled" if modelled else "quoted"


def not_read_in(
    excerpt: Excerpt, found: Sequence[tuple[Read, Distrust]], clauses: Mapping[str, Clause]
) -> tuple[NotRead, ...]:
    """Each run of distrusted words, placed in its clause, with the first reason for it."""
    placed = sorted(
        (place, at, distrust.cause)
        for at, (read, distrust) in enumerate(found)
        for place in _places(distrust, read, excerpt, clauses)
    )
    runs: list[NotRead] = []
    for (clause, start, end), _, cause in placed:
        text, why = clauses[clause].text, WHY[cause]
        if runs and runs[-1].clause == clause and not text[runs[-1].end : start].strip(" -"):
            last = runs.pop()
            start, end, why = last.start, max(end, last.end), last.why
        runs.append(NotRead(text=text[start:end], start=start, end=end, clause=clause, why=why))
    return tuple(runs)


def _places(
    distrust: Distrust, read: Read, excerpt: Excerpt, clauses: Mapping[str, Clause]
) -> Iterator[tuple[str, int, int]]:
    """Where some words stand. Those of a lead-in or an earlier sentence are looked for in their paragraph."""
    own = [place for run in read.lattice.runs(distrust.places) for place in read.passage.places(run)]
    for clause, start, end in own:
        text = clauses[clause].text[start:end]
        yield from [(clause, start + len(text) - len(text.lstrip(_ENDS)), start + len(text.rstrip(_ENDS)))] * bool(
            text.strip(_ENDS)
        )
    if own:
        return
    pattern = re.compile(r"\W+".join(map(re.escape, re.findall(r"\w+", distrust.text))) or "(?!)")
    names = dict.fromkeys(
        [*(term.clause for term in excerpt.lead_in if term.clause), excerpt.clause.id, excerpt.sentence.paragraph]
    )
    matches = ((name, found) for name in names if (found := pattern.search(clauses[name].text)))
    name, found = next(matches, (excerpt.clause.id, None))
    yield (name, *found.span()) if found else (name, excerpt.own[0].start, excerpt.own[-1].end)
