"""Crossings side by side: a row for each parameter, device, fault and provision, and a column for each Order."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import partial
from typing import Literal

from extractor.analysis.digest import (
    Limit,
    Stated,
    applies,
    failures_of,
    limits_of,
    provisions_of,
    replacements,
)
from extractor.analysis.equipment import devices_of
from extractor.analysis.silence import Silence
from extractor.analysis.wordings import Wording, wordings
from extractor.crossings import chosen, order_id
from extractor.facts.names import DETECTOR, DRIVER_LIGHT, FAULTS, OBSTACLE, TRAIN
from extractor.model import CrossingType, Order
from extractor.requirements.rule_files import Needs
from extractor.requirements.rulebook import Rulebook
from extractor.wording import order_name, unique

_FAULT_NEEDS: dict[str, Needs] = {
    **{
        FAULTS[fault]: "barriers"
        for fault in FAULTS
        if fault.signal in ("barrier", "barriers", "rise", "raising", "raised_indication", "lowering", "movement")
    },
    **{FAULTS[fault]: "full barriers" for fault in (TRAIN.overran, OBSTACLE.detected, DETECTOR.failed)},
    FAULTS[DRIVER_LIGHT.missing]: "automatic working",
}
_DEVICE_NEEDS: dict[str, Needs] = {
    **dict.fromkeys(("barrier", "barrier lamp", "reflecting strip", "machine screening"), "barriers"),
    **dict.fromkeys(("barrier skirt", "protecting signal", "CCTV camera", "obstacle detector"), "full barriers"),
}


@dataclass(frozen=True, slots=True)
class Column:
    """One Order, or one crossing of an Order with several."""

    order: str
    title: str
    crossing: str | None
    type: CrossingType | None
    date: str | None
    revoked_by: str | None
    corrected: bool


@dataclass(frozen=True, slots=True)
class Cell:
    """What one Order says. It is `unusual` if most Orders of its type agree on something else.

    Where it is not stated, `not_whole` has any clauses about its subject that were not read whole.
    """

    order: str
    state: Literal["stated", "not stated", "does not apply"]
    text: str = ""
    clauses: tuple[str, ...] = ()
    limits: tuple[Limit, ...] = ()
    unusual: bool = False
    corrected: bool = False
    not_whole: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Row:
    """One subject across all the Orders."""

    name: str
    about: str
    cells: tuple[Cell, ...]


@dataclass(frozen=True, slots=True)
class Replacement:
    """One revocation. `revoked` is None when the revoked Order was not among those given."""

    order: str
    title: str
    clause: str | None
    in_force: str | None
    revoked_title: str
    revoked_number: str | None
    revoked: str | None


@dataclass(frozen=True, slots=True)
class Comparison:
    """The whole comparison."""

    orders: tuple[Column, ...]
    parameters: tuple[Row, ...]
    devices: tuple[Row, ...]
    failures: tuple[Row, ...]
    provisions: tuple[Row, ...]
    replacements: tuple[Replacement, ...]
    wording: tuple[Wording, ...] = ()


def compare(
    orders: Sequence[Order],
    rules: Rulebook,
    types: Sequence[str] = (),
    parameters: Sequence[str] = (),
    crossings: Sequence[str] = (),
) -> Comparison:
    """Compare crossings, grouped by type and then by date. The last three narrow it, and `parameters` may hold *."""
    revocations = replacements(orders)
    revoked_by = {old.id: new.id for new, _, old in revocations if old}
    shown = _shown(orders, types, crossings)
    limits = [limits_of(order, rules) for order in shown]
    names = _parameters(limits, rules, parameters)
    silences = [Silence(order, rules) for order in shown]

    def row(name: str, about: str, cells: Iterable[Cell], doubts: Callable[[Silence], tuple[str, ...]]) -> Row:
        doubted = (
            replace(cell, not_whole=doubts(silence)) if cell.state == "not stated" else cell
            for cell, silence in zip(cells, silences, strict=True)
        )
        return Row(name, about, _marked(shown, doubted))

    def parameter_row(name: str) -> Row:
        needs = rules.parameters[name].needs if name in rules.parameters else None
        cells = (_limit_cell(order, its.get(name, ()), needs) for order, its in zip(shown, limits, strict=True))
        return row(name, rules.meaning(name), cells, partial(Silence.on_parameter, name=name))

    def rows(
        digest: Callable[[Order], dict[str, Stated]],
        needs: Mapping[str, Needs | None],
        doubts: Callable[[str, Silence], tuple[str, ...]],
        names: Iterable[str] = (),
    ) -> tuple[Row, ...]:
        stated = [digest(order) for order in shown]
        return tuple(
            row(
                name,
                _about(name, rules),
                (_cell(order, its.get(name), needs.get(name)) for order, its in zip(shown, stated, strict=True)),
                partial(doubts, name),
            )
            for name in names or sorted({name for its in stated for name in its})
        )

    provisions = {provision.id: provision for provision in rules.provisions}
    provision_needs = {name: provision.needs for name, provision in provisions.items()}
    return Comparison(
        orders=tuple(
            Column(
                o.id,
                order_name(o),
                o.crossing,
                o.type,
                o.in_force or o.made,
                revoked_by.get(order_id(o)),
                bool(o.corrections),
            )
            for o in shown
        ),
        parameters=tuple(map(parameter_row, names)),
        devices=rows(lambda order: devices_of(order, rules), _DEVICE_NEEDS, lambda name, its: its.on_device(name)),
        failures=rows(failures_of, _FAULT_NEEDS, lambda name, its: its.on_fault()),
        provisions=rows(
            lambda order: provisions_of(order, rules),
            provision_needs,
            lambda name, its: its.on_provision(provisions[name]),
            provisions,
        ),
        wording=wordings(shown, rules),
        replacements=tuple(
            Replacement(
                new.id, order_name(new), cited.clause, new.in_force, cited.title, cited.number, old.id if old else None
            )
            for new, cited, old in revocations
        ),
    )


def _shown(orders: Sequence[Order], types: Sequence[str], crossings: Sequence[str]) -> list[Order]:
    """An Order's crossings stay side by side, in its own order."""
    orders = sorted(orders, key=lambda order: (order.type or "~", order.in_force or order.made or "~", order.id))
    views = (view for order in orders for view in chosen(order, *crossings))
    return [view for view in views if view.requirements and (not types or view.type in types)]


def _parameters(limits: Sequence[Mapping[str, object]], rules: Rulebook, wanted: Sequence[str]) -> list[str]:
    """Those that any crossing states, in the rules' order."""
    stated = unique(name for its in limits for name in its)
    names = (name for name in unique([*rules.parameters, *stated]) if name in stated)
    return [
        name for name in names if any(fnmatchcase(name, its) or name.startswith(its + ".") for its in wanted or "*")
    ]


def _about(name: str, rules: Rulebook) -> str:
    diagram = rules.diagrams.get(name.removeprefix("traffic sign "))
    return (
        "; ".join(filter(None, (diagram.means, diagram.was and f"{diagram.was} in 1979 (inferred)"))) if diagram else ""
    )


def _silent(order: Order, needs: Needs | None) -> Cell:
    return Cell(order.id, "not stated" if applies(needs, order.type) else "does not apply")


def _limit_cell(order: Order, limits: tuple[Limit, ...], needs: Needs | None) -> Cell:
    if not limits:
        return _silent(order, needs)
    clauses = unique(clause for limit in limits for clause in limit.clauses)
    return Cell(order.id, "stated", "; ".join(map(str, limits)), clauses, limits, corrected=limits[0].corrected)


def _cell(order: Order, stated: Stated | None, needs: Needs | None) -> Cell:
    if stated is None:
        return _silent(order, needs)
    return Cell(
        order.id, "stated", "; ".join(sorted(stated.words)) or "yes", stated.clauses, corrected=stated.corrected
    )


def _marked(orders: Sequence[Order], cells: Iterable[Cell]) -> tuple[Cell, ...]:
    paired = list(zip(orders, cells, strict=True))
    said: dict[CrossingType | None, Counter[object]] = {}
    for order, cell in paired:
        if cell.state == "stated" and order.type:
            said.setdefault(order.type, Counter())[_content(cell)] += 1
    usual = {
        kind: what
        for kind, its in said.items()
        for what, count in its.most_common(1)
        if count > 1 and 2 * count > its.total()
    }
    return tuple(
        replace(cell, unusual=True)
        if cell.state == "stated" and usual.get(order.type, _content(cell)) != _content(cell)
        else cell
        for order, cell in paired
    )


def _content(cell: Cell) -> object:
    """What a cell says, whatever unit it says it in."""
    return tuple((limit.span, limit.approximate) for limit in cell.limits) or cell.text
