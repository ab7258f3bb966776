"""The checks that one grouping can be held to by itself, and what their findings cost it."""

from collections.abc import Sequence

from extractor.requirements.checks.bounds import any_is, hidden_figures, lost_bounds
from extractor.requirements.checks.lost_words import lost_words
from extractor.requirements.checks.records import Checked, Distrust
from extractor.requirements.checks.sense import misfits, nonsense, stray_modals
from extractor.requirements.context.records import Settled
from extractor.requirements.knowledge import Knowledge
from extractor.requirements.parse.parser import Parse
from extractor.requirements.tree.records import NOWHERE, Tree

_STRUCTURAL = frozenset("IF WHEN WHILE UNTIL BEFORE UNLESS NEG MODAL".split())
# What each costs, beside the grammar's own costs. The unusual must be cheap, or it would be bent into the usual.
_UNREAD, _UNUSUAL = 12, 4


def check(settled: Settled, tree: Tree, parse: Parse) -> Checked:
    """What cannot be trusted in one obligation."""
    distrusts = [
        *lost_words(settled, tree, parse),
        *nonsense(settled, parse.phrase),
        *hidden_figures(settled, tree, parse),
    ]
    distrusts += [Distrust(settled.unclear, "two ways")] * bool(settled.unclear)
    lost = tuple(lost_bounds(settled, tree, parse, distrusts))
    distrusts += [Distrust(figure, "figure") for figure in lost]
    words = settled.obligation.own.union(*settled.obligation.wording)
    skipped = [leaf for leaf in parse.phrase.leaves if leaf.kind == "JUNK" and leaf.start in words]
    return Checked(tuple(dict.fromkeys(distrusts)), lost, any_is(skipped, _STRUCTURAL, parse))


def cost_of(parse: Parse, settled: Sequence[Settled], checked: Sequence[Checked], known: Knowledge) -> int:
    """How far a grouping is from making sense: what it leaves unread, unknown or unnamed."""
    distrusts = {distrust for one in checked for distrust in one.distrusts}
    unusual = {one for one in distrusts if one.cause in ("unknown event", "unknown action", "denies itself")}
    unread = NOWHERE.union(*(one.places for one in distrusts - unusual))
    # Any grouping has the same unknown words, and one that hid them in a description would be no better.
    unread -= {leaf.start for leaf in parse.phrase.leaves if leaf.kind == "UNKNOWN"}
    runs = sum(place - 1 not in unread for place in unread)
    measures = (duty.measure for one in settled for duty in one.duties if duty.measure)
    unnamed = sum(not measure.parameter or (measure.unsure and not measure.unusual) for measure in measures)
    unnamed += len({(one.places, one.cause) for one in unusual})
    misfitting = misfits(parse.phrase, known) + stray_modals(parse.phrase, settled)
    return parse.extra + _UNREAD * (runs + misfitting) + len(unread) + _UNUSUAL * unnamed
