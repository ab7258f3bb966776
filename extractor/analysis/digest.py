"""What one Order says about each parameter, device, fault and standard provision, and in which clause."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from extractor.model import Citation, CrossingType, Order, Requirement
from extractor.requirements.rule_files import Needs, Provision
from extractor.requirements.rulebook import Rulebook
from extractor.wording import NOT_WHOLE, folded, interval, unique

_HAVE: dict[Needs, tuple[CrossingType, ...]] = {
    "barriers": ("AHB", "ABCL", "MCB", "MCB-CCTV", "MCB-OD"),
    "half barriers": ("AHB", "ABCL"),
    "full barriers": ("MCB", "MCB-CCTV", "MCB-OD"),
    "automatic working": ("AHB", "ABCL", "AOCL", "AOCR", "MSL"),
}


@dataclass(frozen=True, slots=True)
class Limit:
    """What an Order allows a parameter to be, in one `place` or everywhere. It is `doubtful` if not read whole."""

    min: float | None
    max: float | None
    nominal: float | None
    approximate: bool
    unit: str
    clauses: tuple[str, ...] = ()
    corrected: bool = False
    place: str | None = None
    doubtful: bool = False
    written: str = field(default="", compare=False)

    @property
    def span(self) -> tuple[float, float]:
        """Its ends. A plain or approximate figure is a point."""
        if self.nominal is not None:
            return self.nominal, self.nominal
        return -math.inf if self.min is None else self.min, math.inf if self.max is None else self.max

    def __str__(self) -> str:
        return (
            interval(self.min, self.max, self.nominal, self.unit, self.approximate, self.written)
            + NOT_WHOLE * self.doubtful
        )


@dataclass(frozen=True, slots=True)
class Stated:
    """Something that an Order states in words, with its clauses."""

    words: tuple[str, ...]
    clauses: tuple[str, ...]
    corrected: bool = False
    total: int | None = None


def applies(needs: Needs | None, kind: CrossingType | None) -> bool:
    """Whether a crossing of this type has the equipment. For an unknown type, it may."""
    return needs is None or kind is None or kind in _HAVE[needs]


def limits_of(order: Order, rules: Rulebook) -> dict[str, tuple[Limit, ...]]:
    """Each parameter's distinct limits. A minimum and a maximum given apart are one range."""
    found: dict[str, dict[Limit, list[str]]] = {}
    corrected = set()
    for requirement in order.requirements:
        for value in requirement.values:
            # The crawl past a failed crossing is not the line's speed limit.
            if not value.parameter or (value.parameter == "train.speed" and "failure" in requirement.kinds):
                continue
            parameter = rules.parameters.get(value.parameter)
            figures = parameter.as_meant(value) if parameter else (value.min, value.max, value.nominal)
            limit = Limit(
                *figures, value.approximate, value.unit, place=value.place, doubtful=value.doubtful, written=value.text
            )
            found.setdefault(value.parameter, {}).setdefault(limit, []).append(requirement.clause)
            corrected |= {value.parameter} if value.corrected else set()
    return {
        name: _joined(
            [replace(limit, clauses=unique(clauses), corrected=name in corrected) for limit, clauses in limits.items()]
        )
        for name, limits in found.items()
    }


def _joined(limits: list[Limit]) -> tuple[Limit, ...]:
    limits.sort(key=lambda limit: limit.span)
    if len(limits) == 2 and limits[0].span[0] == -math.inf and limits[1].span[1] == math.inf:
        upper, lower = limits
        if upper.place != lower.place or lower.span[0] > upper.span[1]:  # one for each side, or at odds
            return upper, lower
        return (
            replace(
                lower,
                max=upper.max,
                clauses=unique(lower.clauses + upper.clauses),
                doubtful=lower.doubtful or upper.doubtful,
            ),
        )
    return tuple(limits)


def _gathered(entries: Sequence[tuple[str, str, Requirement]]) -> dict[str, Stated]:
    grouped: dict[str, list[tuple[str, Requirement]]] = {}
    for name, words, requirement in entries:
        grouped.setdefault(name, []).append((words, requirement))
    return {
        name: Stated(
            unique(words for words, _ in its if words),
            unique(r.clause for _, r in its),
            any(r.corrections for _, r in its),
        )
        for name, its in grouped.items()
    }


def current_number(diagram: str, rules: Rulebook) -> str:
    """The 1997 number inferred for a diagram of the 1979 Regulations, or the number itself."""
    return next((number for number, known in rules.diagrams.items() if known.was == diagram), diagram)


def failures_of(order: Order) -> dict[str, Stated]:
    """Each fault's responses. A fault or a response that lcx has no name for stands in the Order's own words."""
    return _gathered(
        [
            (fault, response, requirement)
            for requirement in order.requirements
            if (failure := requirement.failure)
            for fault in failure.faults or ("other faults",)
            for response in (failure.faults and failure.responses)
            or (f"“{failure.response_text if failure.faults else requirement.text}”",)
        ]
    )


def provisions_of(order: Order, rules: Rulebook) -> dict[str, Stated]:
    """The standard provisions that an Order has."""
    marks = [(_marks(requirement), requirement.text.lower(), requirement) for requirement in order.requirements]
    entries = []
    for provision in rules.provisions:
        wanted = _wanted(provision)
        having = [requirement for its, _, requirement in marks if not wanted.isdisjoint(its)]
        phrases = provision.words.split("|") if provision.words and not having else ()
        having += (
            [requirement for _, text, requirement in marks if any(phrase in text for phrase in phrases)]
            if phrases
            else []
        )
        entries += [(provision.id, "", requirement) for requirement in having]
    return _gathered(entries)


def _wanted(provision: Provision) -> set[tuple[str, str]]:
    return {
        (mark, name)
        for mark in ("device", "parameter", "trigger", "effect")
        for name in getattr(provision, mark).split("|")
    }


def _marks(requirement: Requirement) -> set[tuple[str, str]]:
    marks = {("device", device.name) for device in requirement.devices}
    marks |= {("parameter", value.parameter) for value in requirement.values if value.parameter}
    for rule in requirement.behaviour:
        marks |= {("effect", rule.effect), *(("trigger", fact) for fact in rule.trigger)}
    return marks


def is_cited(order: Order, citation: Citation) -> bool:
    """Whether a citation names this Order: by number where both have one, and otherwise by title."""
    if order.number and citation.number:
        return order.number == citation.number
    return bool(order.title) and folded(order.title or "").removeprefix("the") == folded(citation.title).removeprefix(
        "the"
    )


def replacements(orders: Sequence[Order]) -> list[tuple[Order, Citation, Order | None]]:
    """Each revocation: the revoking Order, its citation, and the revoked Order if that is among these."""
    known: dict[str, list[Order]] = {}
    for order in orders:
        known.setdefault(folded(order.title or "").removeprefix("the"), []).append(order)
        known.setdefault(order.number or "", []).append(order)
    return [
        (new, citation, next((old for old in candidates if old is not new and is_cited(old, citation)), None))
        for new in orders
        for citation in new.revokes
        for candidates in [
            known.get(citation.number or "-", []) + known.get(folded(citation.title).removeprefix("the"), [])
        ]
    ]
