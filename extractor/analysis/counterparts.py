"""Pairs the crossings of two Orders, so that each is compared with itself, and joins their diffs into one."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.analysis.changes import ClauseChange, Diff, RequirementPair
from extractor.crossings import each_crossing, names_of
from extractor.model import Order
from extractor.wording import slug, unique


def counterparts(old: Order, new: Order) -> Iterator[tuple[str, Order, Order]]:
    """Each crossing's name, and the two Orders as they bear on it. One that only one Order has stands against nothing.

    Crossings are paired by id, and then by name, so that the stages of one all stand against it as it was.
    """
    olds, news = each_crossing(old), each_crossing(new)
    pairs = _paired(old, new)
    for i, j in pairs:
        yield (news[j] if new.crossings else olds[i]).crossing or "", olds[i], news[j]
    for at in sorted(set(range(len(olds))) - {i for i, _ in pairs}):
        yield olds[at].crossing or "", olds[at], replace(news[0], clauses=(), requirements=())
    for at in sorted(set(range(len(news))) - {j for _, j in pairs}):
        yield news[at].crossing or "", replace(olds[0], clauses=(), requirements=()), news[at]


def _paired(old: Order, new: Order) -> list[tuple[int, int]]:
    olds, news = names_of(old), names_of(new)
    pairs: list[tuple[int, int]] = []
    for were, are in ((olds, news), (_names(old), _names(new))):
        paired = [{pair[side] for pair in pairs} for side in (0, 1)]
        same = [(i, j) for i, was in enumerate(were) for j, now in enumerate(are) if was == now]
        pairs += [(i, j) for i, j in same if i not in paired[0] or j not in paired[1]]
    if not pairs and 1 in (len(olds), len(news)):  # nothing says which it is
        pairs = [(i, j) for i in range(len(olds)) for j in range(len(news))]
    return pairs


def _names(order: Order) -> list[str]:
    return [slug(name or "") for name in [its.name for its in order.crossings] or [order.crossing]]


def joined(each: Sequence[tuple[str, Diff]], new: Order) -> Diff:
    """The diffs of several crossings as one, in which each change says where it is."""
    return replace(
        each[0][1],
        clauses=_clauses(each, new),
        parameters=tuple(
            replace(its, means=f"{its.means} (at {name})", crossing=name)
            for name, one in each
            for its in one.parameters
        ),
        devices=tuple(replace(its, name=f"{its.name} (at {name})") for name, one in each for its in one.devices),
        failures=tuple(replace(its, name=f"{its.name} (at {name})") for name, one in each for its in one.failures),
        requirements=tuple(_one_to_one([its for _, one in each for its in one.requirements])),
        impacts=unique(its for _, one in each for its in one.impacts),
        works=tuple(replace(its, what=f"{its.what} (at {name})") for name, one in each for its in one.works),
    )


def _clauses(each: Sequence[tuple[str, Diff]], new: Order) -> tuple[ClauseChange, ...]:
    """Each pair once, in the new Order's order. A clause that fares differently at two crossings says where."""
    where: dict[ClauseChange, list[str]] = {}
    places = {clause.id: place for place, clause in enumerate(new.clauses)}
    order: dict[ClauseChange, int] = {}
    for name, one in each:
        last = -1 if any(its.new for its in one.clauses) else len(places)
        for change in one.clauses:
            where.setdefault(change, []).append(name)
            last = places[change.new] if change.new else last
            order.setdefault(change, last)
    olds, news = Counter(its.old for its in where if its.old), Counter(its.new for its in where if its.new)
    return tuple(
        replace(its, reasons=(*its.reasons, f"At {', '.join(where[its])}"))
        if its.status in ("added", "removed", "changed") and max(olds[its.old or ""], news[its.new or ""]) > 1
        else its
        for its in sorted(where, key=order.__getitem__)
    )


def _one_to_one(pairs: Sequence[RequirementPair]) -> Iterator[RequirementPair]:
    olds, news = set(), set()
    for pair in pairs:
        if pair.old not in olds and pair.new not in news:
            olds.add(pair.old)
            news.add(pair.new)
            yield pair
