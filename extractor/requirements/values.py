"""An obligation's values: each figure with its bound and its parameter."""

from collections.abc import Mapping
from dataclasses import replace

from extractor.model import Value
from extractor.requirements.bounds import Bound, Side, read_bound
from extractor.requirements.figures import Figure, find_figures
from extractor.requirements.obligations import Obligation
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.sentences import Terms
from extractor.requirements.tagger import Tags, tags_of

_SPAN = 40  # terms on either side of a figure that can say what it measures
_SLIGHT = ("DET", "BE", "MODAL", "NEG", "of", "in", "at", "to", "for", "than", "(", ")", ",", "ABOUT", "-")


def read_values(obligation: Obligation, scopes: Mapping[str, Tags], rules: Rulebook) -> tuple[list[Value], list[Value]]:
    """All the values that an obligation's words hold, its neighbours' included, and those whose bound is in doubt."""
    piece = obligation.piece
    terms = piece.terms
    verb = len(piece.lead) + len(piece.subject)
    figures = find_figures(terms)
    values: list[Value] = []
    doubtful: list[Value] = []
    for place, figure in enumerate(figures):
        measured = [other for other in figures[max(0, place - 8) : place + 8] if other.unit != "count"]
        floor = figures[place - 1].last if place else 0
        bound = read_bound(piece, terms, figure, floor, verb)
        if values and _repeats_bound(values[-1], terms, figure, bound):
            side: Side | None = None if values[-1].nominal is not None else "min" if values[-1].max is None else "max"
            bound = replace(bound, side=side, approximate=values[-1].approximate, doubtful=False)
        value = _value(obligation, terms, figure, bound)
        if value.unit == "count" and "MARKER" in tags_of(terms[max(0, figure.first - _SPAN) : figure.first]):
            continue  # "if one barrier fails" counts nothing
        if values and place and _completes(values[-1], value, terms[floor : bound.first]):
            earlier = values.pop()
            low, high = (earlier.min, value.max) if value.min is None else (value.min, earlier.max)
            text = (
                obligation.clause.text[earlier.start : value.end]
                if earlier.start >= 0
                else f"{earlier.text} {value.text}"
            )
            values.append(replace(earlier, min=low, max=high, end=value.end, text=text))
            continue
        start = max((other.last for other in measured if other.last <= figure.first), default=0)
        if len(piece.lead) < start <= verb < figure.first:  # the rest of the subject belongs to its own figure
            start = verb
        last, end = _words_after(terms, figure, measured)
        end = min(end, len(piece.lead)) if figure.last < len(piece.lead) else end
        around = _around(terms, figure, bound, start, terms[last : min(end, last + _SPAN)])
        around["figure"] = frozenset(
            ["THRESHOLD"] * bound.threshold
            + ["LEADING"] * (figure.first < len(piece.lead))
            + ["MIN"] * (value.min is not None)
            + ["MAX"] * (value.max is not None)
            + [earlier.parameter or "" for earlier in values[-1:]]
            + [term.unit.id for term in terms[figure.first : figure.last] if term.unit]
        )
        values.append(_linked(value, {**scopes, **around}, terms[figure.last - 1].tags, rules))
        if bound.doubtful:
            doubtful.append(values[-1])
    return values, doubtful


def _value(obligation: Obligation, terms: Terms, figure: Figure, bound: Bound) -> Value:
    """`start` is -1 for a figure that stands in another clause's words."""
    clause = terms[figure.first].clause
    words = [term for term in terms[bound.first : bound.last] if term.clause == clause]
    own = clause == obligation.clause.id
    low, high = round(float(figure.low), 6), round(float(figure.high), 6)
    return Value(
        unit=figure.unit,
        min=low if figure.ranged or bound.side == "min" else None,
        max=high if figure.ranged or bound.side == "max" else None,
        nominal=None if figure.ranged or bound.side else low,
        approximate=bound.approximate,
        condition=bound.threshold,
        text=obligation.clause.text[words[0].start : words[-1].end] if own else " ".join(term.text for term in words),
        start=words[0].start if own else -1,
        end=words[-1].end if own else -1,
    )


def _repeats_bound(earlier: Value, terms: Terms, figure: Figure, bound: Bound) -> bool:
    """In "at least 125 mm at the middle and 75 mm at the tip", the "at least" governs both."""
    joint = terms[figure.first - 1 - ("of" in terms[figure.first - 1].tags)]
    bare = bound.side is None and not bound.approximate and not figure.ranged and joint.text in ("and", "or")
    return bare and earlier.unit == figure.unit and (earlier.min is None or earlier.max is None)


def _completes(earlier: Value, value: Value, between: Terms) -> bool:
    """ "not less than 4 and not more than 6 seconds" is one range."""
    opposite = {(v.min is None, v.max is None) for v in (earlier, value)} == {(True, False), (False, True)}
    joined = all(not term.tags.isdisjoint(("CONJ", ",", "a", "WIDE", "LONG", "HIGH", "DEEP")) for term in between)
    return opposite and joined and earlier.unit == value.unit and (earlier.start < 0) == (value.start < 0)


def _words_after(terms: Terms, figure: Figure, figures: list[Figure]) -> tuple[int, int]:
    """Where the words after a figure start and stop. In "4 m and 6 m from the rail" they are the last figure's."""
    last = figure.last
    for other in (other for other in figures if other.first >= figure.last):
        between = terms[last : other.first]
        if any(
            term.tags.isdisjoint(
                ("CONJ", ",", "NEG", "LESS", "MORE", "than", "MINIMUM", "MAXIMUM", "OR_MORE", "OR_LESS")
            )
            for term in between
        ):
            joints = [at for at in range(last, other.first) if not terms[at].tags.isdisjoint(("CONJ", ",", ";"))]
            return last, joints[-1] if joints else other.first
        last = other.last
    return last, len(terms)


def _around(terms: Terms, figure: Figure, bound: Bound, start: int, after: Terms) -> dict[str, Tags]:
    before = terms[max(start, figure.first - _SPAN) : figure.first]
    if start and (joints := [i for i, term in enumerate(before) if not term.tags.isdisjoint(("AND", ",", ";"))]):
        before = before[joints[0] :]  # up to there, the words belong to the figure before
    leading = [term for term in before[: len(before) - (figure.first - bound.first)] if term.tags.isdisjoint(_SLIGHT)]
    following = [term for term in after if term.tags.isdisjoint(_SLIGHT)]
    return {
        "before": tags_of(before),
        "after": tags_of(after),
        "phrase": tags_of(before + after),
        "previous": tags_of(leading[-1:]),
        "near": tags_of([*leading[-3:], *terms[bound.first : figure.first], *following[:2]]),
        "next": tags_of([*after[:1], *following[:1]]),
    }


def _linked(value: Value, scopes: Mapping[str, Tags], noun: Tags, rules: Rulebook) -> Value:
    if value.unit == "count":
        device = first_fit(rules.devices, {"words": noun, "context": scopes["words"]})
        return replace(value, parameter=f"{device.id.replace(' ', '_')}.count" if device else None, rule="count")
    link = first_fit(
        (rule for rule in rules.links if rules.parameters[rule.entry.parameter].unit == value.unit), scopes
    )
    return replace(value, parameter=link.parameter, rule=link.id) if link else value
