"""Whether a figure is a minimum, a maximum or a plain value, once every "not" has been counted."""

from dataclasses import dataclass
from itertools import pairwise, takewhile
from typing import Literal

from extractor.requirements.figures import Figure
from extractor.requirements.sentences import Piece, Terms
from extractor.requirements.tagger import Tags, tags_of

Side = Literal["min", "max"]
_OTHER: dict[Side, Side] = {"min": "max", "max": "min"}
_REACH = 14  # terms between a comparative and its "than": "closer to the running edge of the nearest rail than"


@dataclass(frozen=True, slots=True)
class Bound:
    """How a figure limits. Its words run from `first` to `last`. It is `doubtful` if a "not" or a cue was left over."""

    side: Side | None
    approximate: bool
    threshold: bool
    first: int
    last: int
    doubtful: bool = False


def read_bound(piece: Piece, terms: Terms, figure: Figure, floor: int, verb: int) -> Bound:
    """The bound of a figure among a piece's terms.

    `floor` is where the figure before it ends; `verb` is the modal's place.
    """
    first, last, approximate = figure.first, figure.last, False
    at = first - 1
    while at >= floor and not terms[at].tags.isdisjoint(("FILLER", "ABOUT", "between", "from")) and first - at < 8:
        if "ABOUT" in terms[at].tags or ("between" in terms[at].tags and figure.ranged):
            approximate, first = approximate or "ABOUT" in terms[at].tags, at
        elif not figure.ranged and not terms[at].tags.isdisjoint(("between", "from")):
            break
        at -= 1
    described = at - 2 >= floor and "of" in terms[figure.first - 1].tags and "a" in terms[at - 1].tags
    if described and "within" in terms[at - 2].tags:  # "within a travel time of"
        at -= 2
    threshold = _in_condition(terms, figure.first, verb)
    side, cue, flips = _cue(terms, at, floor, figure)
    trailing = last + (last < len(terms) and not terms[last].tags.isdisjoint(("WIDE", "LONG", "HIGH", "DEEP", ",")))
    following = terms[trailing].tags if trailing < len(terms) else frozenset()
    opens_next = "NUMBER" in tags_of(terms[trailing + 1 : trailing + 4]) or "than" in tags_of(
        terms[trailing + 1 : trailing + 2]
    )
    trails = "ABOUT" in following and following.isdisjoint(("about", "around", "some"))
    if not opens_next and (trails or not following.isdisjoint(("OR_MORE", "OR_LESS", "MINIMUM", "MAXIMUM"))):
        last = trailing + 1
        if "ABOUT" in following:
            approximate = True
        elif side is None:
            side, cue, flips = (
                "max" if following & {"OR_LESS", "MAXIMUM"} else "min",
                first,
                bool(following & {"OR_LESS", "OR_MORE"}),
            )
    if figure.ranged:
        return Bound(None, approximate, threshold, first, last)
    if side and figure.unit == "deg" and (passed := _angle_passed(piece, terms, floor, figure, verb)):
        return Bound(passed, approximate, threshold, min(first, cue), last)
    if side is None:
        side = _implied(piece, terms, figure, floor, verb)
        if side or approximate or figure.unit == "count":
            return Bound(side, approximate, threshold, first, last)
        negated = not threshold and floor <= verb < first and _duty_is_negated(piece, terms, verb, first)
        doubtful = negated or _has_unspent_cue(terms, max(floor, first - 5), first, last)
        return Bound(None, False, threshold, first, last, doubtful)
    if (negation := _local_negation(terms, cue, floor)) is not None:
        side, cue = _OTHER[side], max(negation, floor)
    elif flips and not threshold and cue > verb and _duty_is_negated(piece, terms, verb, cue):
        side = _OTHER[side]
    return Bound(side, approximate, threshold, min(first, cue), last)


def _has_unspent_cue(terms: Terms, start: int, first: int, last: int) -> bool:
    """Whether a word of comparison stands near a figure that was read as plain, and belongs to no other figure."""
    after = terms[last : last + 5]
    near = terms[start:first] + (after if "NUMBER" not in tags_of(terms[last : last + 12]) else [])
    cues = ("ABOUT", "MINIMUM", "MAXIMUM", "OR_MORE", "OR_LESS", "than", "exceed", "exceeding", "within")
    return not tags_of(near).isdisjoint(cues)


def _cue(terms: Terms, at: int, floor: int, figure: Figure) -> tuple[Side | None, int, bool]:
    """The side that the words at `at` give, where they start, and whether a "not" elsewhere turns them round."""
    if at < floor:
        return None, at, False
    tags = terms[at].tags
    if "than" in tags:
        for earlier in range(at - 1, max(floor, at - _REACH) - 1, -1):
            its = terms[earlier].tags
            if not its.isdisjoint(("LESS", "MORE", "lower", "OR_MORE", "OR_LESS")):
                return "min" if its & {"MORE", "OR_MORE"} else "max", earlier, True
    if not tags.isdisjoint(("MINIMUM", "MAXIMUM")):
        return "min" if "MINIMUM" in tags else "max", at, False
    spans = "over" in tags and not tags_of(terms[at + 1 : figure.first]).isdisjoint(
        ("distance", "length", "period", "width", "the")
    )
    if not tags.isdisjoint(("OVER", "UNDER", "lower than", "<", ">")) and not spans:
        return "min" if tags & {"OVER", ">"} else "max", at, True
    return None, at, False


def _local_negation(terms: Terms, cue: int, floor: int) -> int | None:
    """The "not" of "not less than", "by no more than" or "not less than 4 or more than 6"."""
    at = cue - 1
    while at >= floor and cue - at < 4 and not terms[at].tags.isdisjoint(("BE", "by", "to", "for", "any", "at", "in")):
        at -= 1
    if at >= floor and "NEG" in terms[at].tags:
        return at
    if (at == floor and ("or" in terms[at].tags)) or (cue == floor and terms[cue].tags & {"OR_MORE", "OR_LESS"}):
        earlier = tags_of(terms[max(0, floor - 6) : floor])
        return cue if "NEG" in earlier and "than" in earlier else None
    return None


def _since_comma(terms: Terms, index: int) -> Tags:
    """The tags of the phrase that leads up to a term. The "no" of "provided that no train is near," is its own."""
    return tags_of(takewhile(lambda term: "," not in term.tags, reversed(terms[:index])))


def _duty_is_negated(piece: Piece, terms: Terms, verb: int, cue: int) -> bool:
    """ "shall not", "No part ... shall" or "At no point shall": unless an "and" or "but" has begun a new limb."""
    between = terms[verb + 1 : cue]
    for index in range(len(between) - 1, -1, -1):
        tags = between[index].tags
        if not tags.isdisjoint(("but", "UNTIL", "UNLESS")) or (
            "and" in tags and "BETWEEN" not in tags_of(between[:index])
        ):
            return False
        if (
            not tags.isdisjoint(("no", "none", "neither", "nowhere", "never"))
            and index > 2
            and "UNIT" not in tags_of(between[index:])
        ):
            return True  # "..., no part of it being within 2 metres"
        if "SO_THAT" in tags or "MODAL" in tags:  # "so placed that no train can arrive in less than"
            opening = max((at for at in range(index + 1) if between[at].tags & {"SO_THAT", "that"}), default=index)
            return "NEG" in tags_of(between[index : index + 3] + between[opening : opening + 2])
    negated_subject = any(
        "NEG" in term.tags
        and tags_of(terms[index + 1 : index + 2]).isdisjoint(("LESS", "MORE", "OVER"))
        and (
            index == 0
            or terms[index - 1].tags & {",", "-", ":"}
            or not term.tags.isdisjoint(("no", "neither", "nothing", "none"))
        )
        and not (index < len(piece.lead) and "MARKER" in _since_comma(terms, index))
        for index, term in enumerate(terms[:verb])
        if "not" not in term.tags
    )
    negated_verb = any(
        "NEG" in term.tags and tags_of(between[i + 1 : i + 2]).isdisjoint(("LESS", "MORE"))
        for i, term in enumerate(between[:3])
    )
    return negated_subject != (negated_verb or "NEG" in terms[verb].tags)


def _in_condition(terms: Terms, first: int, verb: int) -> bool:
    """Whether the figure says when the duty applies, and not what it requires."""
    if first < verb:
        opening = tags_of(terms[:first])
        timed_start = tags_of(terms[first : first + 12]) & {"later", "after"} and opening.isdisjoint(("IF", "RELATIVE"))
        limits_subject = not opening.isdisjoint(("RELATIVE", "part", "HIGH")) and not tags_of(
            terms[first : first + 5]
        ).isdisjoint(("above", "HIGH", ","))
        return (
            not opening.isdisjoint(("IF", "UNLESS")) or limits_subject or ("RELATIVE" in opening and "BE" in opening)
        ) and not timed_start
    resumed = (at for at in range(verb, first) if "," in terms[at].tags and "to" in terms[at + 1].tags)
    return not tags_of(terms[max(resumed, default=verb) : first]).isdisjoint(("IF", "UNLESS"))  # "able, if X, to work"


def _implied(piece: Piece, terms: Terms, figure: Figure, floor: int, verb: int) -> Side | None:
    """A bound with no word of its own: "the minimum width shall be", "until ... 45 degrees", "not ... until 4
    seconds".
    """
    before = terms[floor : figure.first]
    named = [
        t
        for t in (*terms[len(piece.lead) : min(verb, figure.first)], *before[-6:])
        if not t.tags.isdisjoint(
            ("minimum", "maximum", "least", "shortest", "greatest", "longest", "limited to", "restricted to")
        )
    ]
    named += [term for term, word in pairwise(before) if term.tags & {"MINIMUM", "MAXIMUM"} and "as" in word.tags]
    if named and (floor <= verb or named[-1] in before):
        return "min" if "MINIMUM" in named[-1].tags else "max"
    if (
        figure.unit == "m/s"
        and not tags_of(before).isdisjoint(("limit", "speed limit", "limited", "restricted", "OVER"))
        and "BOARD" not in tags_of(terms[len(piece.lead) :])
    ):
        return "max"
    after = list(takewhile(lambda term: term.tags.isdisjoint(("CONJ", ";", ".")), terms[figure.last : figure.last + 9]))
    if (
        0 < len(after) < 8
        and "NUMBER" not in tags_of(after)
        and after[-1].text.startswith("at ")
        and after[-1].tags & {"MINIMUM", "MAXIMUM"}
    ):
        return "min" if "MINIMUM" in after[-1].tags else "max"  # "12 hours' working at the least"
    if figure.unit == "deg":
        return _angle_passed(piece, terms, floor, figure, verb)
    waits = figure.unit == "s" and figure.first > verb and _last_marker(before) & {"UNTIL", "BEFORE"}
    return "min" if waits and _is_forbidding(piece, terms, verb) else None


def _angle_passed(piece: Piece, terms: Terms, floor: int, figure: Figure, verb: int) -> Side | None:
    """Lights that go out "before" the barriers pass an angle do so below it, whatever comparison follows."""
    marker = _last_marker(terms[floor : figure.first])
    if marker.isdisjoint(("UNTIL", "BEFORE")) or "VERTICAL" in tags_of(terms[figure.last : figure.last + 3]):
        return None
    return "min" if "UNTIL" in marker or _is_forbidding(piece, terms, verb) else "max"


def _last_marker(terms: Terms) -> Tags:
    return next((term.tags for term in reversed(terms) if "MARKER" in term.tags), frozenset())


def _is_forbidding(piece: Piece, terms: Terms, verb: int) -> bool:
    return "NEG" in tags_of(terms[verb : verb + 3] + piece.subject[:1])
