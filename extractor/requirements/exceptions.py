"""A clause that overrides or disapplies another leaves that one, too, less than whole."""

from collections.abc import Sequence
from dataclasses import replace

from extractor.model import Requirement
from extractor.requirements.obligations import Obligation
from extractor.requirements.tagger import tags_of
from extractor.wording import clause_label


def with_exceptions(requirements: Sequence[Requirement], obligations: Sequence[Obligation]) -> tuple[Requirement, ...]:
    """The requirements, each marked if another makes an exception to it."""
    marked = list(requirements)
    for place, obligation in enumerate(obligations):
        if "EXCEPTS" not in tags_of(obligation.own):
            continue
        start, end = obligation.own[0].start, obligation.own[-1].end
        cited = [its.target for its in obligation.clause.references if its.text in obligation.clause.text[start:end]]
        targets = tuple(f"{target}-" for target in cited or [obligation.paragraph])
        reason = f"{clause_label(obligation.clause.id)} makes an exception to it: “{requirements[place].text}”"
        for at, other in enumerate(marked):
            shares_it = any(term in obligations[at].piece.terms for term in obligation.own if "EXCEPTS" in term.tags)
            if not shares_it and f"{other.clause}-".startswith(targets) and (cited or at < place):
                values = tuple(replace(value, doubtful=True) for value in other.values)
                marked[at] = replace(other, unread=other.unread or reason, values=values)
    return tuple(marked)
