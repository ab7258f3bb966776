"""An Order with several crossings or stages, seen as one Order for each."""

from dataclasses import replace

from extractor.errors import LcxError
from extractor.model import Crossing, Order, Requirement
from extractor.wording import slug


def label(crossing: Crossing) -> str:
    """A crossing and its stage, as people name them."""
    return ", ".join(filter(None, (crossing.name, crossing.stage)))


def labels(order: Order, requirement: Requirement) -> list[str]:
    """The crossings at which a requirement holds, or none if its Order has only one."""
    return [label(its) for its in order.crossings if its.id in requirement.crossings]


def types_of(order: Order) -> str | None:
    """An Order's type, or those of its crossings in turn."""
    return ", ".join(its.type or "?" for its in order.crossings) or order.type


def each_crossing(order: Order) -> list[Order]:
    """The Order as it bears on each crossing or stage. With only one, that is the Order itself."""
    return [_at(order, crossing) for crossing in order.crossings] or [order]


def _at(order: Order, crossing: Crossing) -> Order:
    elsewhere = tuple(f"{name}-" for its in order.crossings for name in its.clauses if name not in crossing.clauses)
    return replace(
        order,
        id=f"{order.id}/{crossing.id}",
        crossing=label(crossing),
        type=crossing.type,
        clauses=tuple(its for its in order.clauses if not f"{its.id}-".startswith(elsewhere)),
        requirements=tuple(its for its in order.requirements if crossing.id in its.crossings),
        verification=crossing.verification,
        crossings=(),
    )


def order_id(view: Order) -> str:
    """The id of the whole Order that one of its crossings was taken from."""
    return view.id.partition("/")[0]


def crossing_id(view: Order) -> str | None:
    """The id of the crossing that was taken from an Order with several."""
    return view.id.partition("/")[2] or None


def names_of(order: Order) -> list[str]:
    """What each crossing can be chosen by."""
    return [crossing.id for crossing in order.crossings] or [slug(order.crossing or order.id)]


def chosen(order: Order, *wanted: str) -> list[Order]:
    """The crossings that are wanted, or all if none is named. A name is an id, or else some words of one."""
    names = names_of(order)
    picked = {
        name
        for words in map(slug, wanted)
        for name in ([words] if words in names else [its for its in names if f"-{words}-" in f"-{its}-"])
    }
    return [view for view, name in zip(each_crossing(order), names, strict=True) if name in picked or not wanted]


def one_crossing(order: Order, wanted: str | None) -> Order:
    """The crossing that is named, or else the only one that has any behaviour to run."""
    views = chosen(order, wanted) if wanted else each_crossing(order)
    working = [view for view in views if any(its.behaviour for its in view.requirements)]
    working = [view for view in working if view.type != "MG"] or working  # no controller works gates
    if len(views) == 1 or (len(working) == 1 and not wanted):
        return (working or views)[0]
    names = ", ".join(names_of(order))
    cause = (
        "has several crossings or stages" + f" that match “{wanted}”" * bool(wanted)
        if views
        else f"has no crossing “{wanted}”"
    )
    raise LcxError(f"{order.source}: it {cause}. Choose one with --crossing: {names}")
