"""Reads one sentence: the passes in order, from its words to duties that have been checked.

The sixth pass, outputs, makes requirements of the result. `reader` calls it with what only the whole Order knows.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import islice

from msgspec.structs import replace

from extractor.requirements.checks.meanings import groups, second_meanings
from extractor.requirements.checks.records import Reading
from extractor.requirements.checks.sentence import check, cost_of
from extractor.requirements.context.paragraph import Paragraph
from extractor.requirements.context.settling import settle
from extractor.requirements.knowledge import knowledge_of
from extractor.requirements.parse.parser import Parse, parser_for
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import Proviso, unplaced
from extractor.requirements.tree.sentence import tree_of, under
from extractor.requirements.tree.source import Source

_MOST_TRIED = 80  # groupings of one sentence
_AT_THE_START = Paragraph()


@lru_cache(maxsize=2000)  # Orders repeat each other
def read(text: str, rules: Rulebook, paragraph: Paragraph = _AT_THE_START, lead: tuple[Proviso, ...] = ()) -> Reading:
    """The reading of a sentence, after what its `paragraph` has said and under the conditions that `lead` into it."""
    parser, known = parser_for(rules), knowledge_of(rules)
    lattice = parser.lexicon.lattice(text)  # 1. words
    cheapest = parser.parse(lattice, "lead-in" if text.endswith(("…", "¶")) else "sentence")  # 2. parse
    source = Source(lattice, parser.lexicon, known)

    def weighed(parse: Parse) -> Reading:
        tree = under(tree_of(parse.phrase, source), lead)  # 3. tree
        settled, after = settle(tree, paragraph, rules)  # 4. context
        checked = tuple(check(one, tree, parse) for one in settled)  # 5. checks
        return Reading(parse, tree, settled, checked, after, cost_of(parse, settled, checked, known))

    best, as_good = _best_of(weighed(cheapest), weighed)
    checked = list(best.checked)
    for rival in as_good:
        for at, distrust in second_meanings(best.parse, best.settled, rival.parse, rival.settled, known):
            if all(one.of_behaviour for one in checked[at].distrusts):
                checked[at] = replace(checked[at], distrusts=(*checked[at].distrusts, distrust))
    return replace(best, checked=tuple(checked), after=unplaced(best.after))


def _best_of(first: Reading, weighed: Callable[[Parse], Reading]) -> tuple[Reading, list[Reading]]:
    """The grouping that makes most sense, found by changing one choice at a time, and any that are as good."""
    best, tried = first, {frozenset(groups(first.parse.phrase))}
    while True:
        rivals = []
        for parse in islice(best.parse.rivals(best.cost), 3 * _MOST_TRIED):
            if len(tried) < _MOST_TRIED and (shape := frozenset(groups(parse.phrase))) not in tried:
                tried.add(shape)
                rivals.append(weighed(parse))
        better = min(rivals, key=lambda rival: rival.cost, default=best)
        if better.cost >= best.cost:
            return best, [rival for rival in rivals if rival.cost == best.cost]
        best = better
