"""What a replacing Order changes: clause by clause, and in its parameters, devices and failure responses."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from extractor.analysis.changes import (
    Change,
    ClauseChange,
    Diff,
    ParameterChange,
    RequirementPair,
    Status,
    SubjectChange,
)
from extractor.analysis.counterparts import counterparts, joined
from extractor.analysis.digest import Limit, Stated, current_number, failures_of, is_cited, limits_of
from extractor.analysis.equipment import devices_of
from extractor.analysis.impact import Impact, impacts
from extractor.analysis.meaning import differences, read_alike, without_references
from extractor.analysis.pairing import Matcher, Pair, Side
from extractor.analysis.silence import Silence
from extractor.analysis.works import works_of
from extractor.model import Clause, Order, Requirement
from extractor.requirements.rulebook import Rulebook
from extractor.settings import Settings
from extractor.wording import clause_label, folded, order_name, unique

_KIND_WEIGHT = {"failure": 5, "timing": 4, "dimension": 3, "device": 2, "general": 1}


def diff(old: Order, new: Order, rules: Rulebook, settings: Settings | None) -> Diff:
    """Compare two Orders. With `settings`, the old controller is also run against the new monitors."""
    old, new = read_alike([old, new], rules)
    if not old.crossings and not new.crossings:
        return _of_one_crossing(old, new, rules, settings)
    each = [(name, _of_one_crossing(was, now, rules, settings)) for name, was, now in counterparts(old, new)]
    return replace(joined(each, new), old=old.id, new=new.id, old_title=order_name(old), new_title=order_name(new))


def _of_one_crossing(old: Order, new: Order, rules: Rulebook, settings: Settings | None) -> Diff:
    matcher = Matcher(Side(old, rules), Side(new, rules))
    pairs = _in_reading_order(matcher.clauses(), old, new)
    successors = {pair.old.id: pair.new.id for pair in pairs if pair.old and pair.new and not pair.shared}
    before, after = limits_of(old, rules), limits_of(new, rules)
    silent = {"added": Silence(old, rules), "removed": Silence(new, rules)}

    def doubted(change: str, clauses: Callable[[Silence], tuple[str, ...]]) -> tuple[str, ...]:
        return clauses(silent[change]) if change in silent else ()

    parameters = tuple(
        ParameterChange(
            name, change, was, now, rules.meaning(name), doubted(change, partial(Silence.on_parameter, name=name))
        )
        for name in sorted(before.keys() | after.keys())
        for was, now in [(before.get(name, ()), after.get(name, ()))]
        for change in [_change(was, now)]
    )
    devices = _subjects(devices_of(old, rules), devices_of(new, rules), rules)
    failures = _subjects(failures_of(old), failures_of(new), rules)
    found = Diff(
        old=old.id,
        new=new.id,
        old_title=order_name(old),
        new_title=order_name(new),
        revokes=any(is_cited(old, citation) for citation in new.revokes),
        clauses=tuple(_clause_change(pair, matcher, successors) for pair in pairs),
        parameters=parameters,
        devices=tuple(
            replace(c, not_whole=doubted(c.change, partial(Silence.on_device, name=c.name))) for c in devices
        ),
        failures=tuple(replace(c, not_whole=doubted(c.change, Silence.on_fault)) for c in failures),
        requirements=tuple(_requirement_pairs(pairs, matcher, successors)),
        impacts=(*impacts(old, new, settings), *_outgrown(parameters, new))
        if settings and old.clauses and new.clauses
        else (),
    )
    return replace(found, works=works_of(found, old, new, rules))


def _outgrown(parameters: Sequence[ParameterChange], new: Order) -> Iterator[Impact]:
    """Requirements that no monitor judges, with a figure that the old Order let lie outside the new limits."""
    narrowed = {change.parameter: change for change in parameters if change.change in ("tightened", "shifted")}
    for requirement in (requirement for requirement in new.requirements if not requirement.behaviour):
        for name in sorted(narrowed.keys() & {value.parameter for value in requirement.values}):
            change = narrowed[name]
            yield Impact(
                requirement=requirement.id,
                clause=requirement.clause,
                text=requirement.text,
                measured=f"the {change.means} was {'; '.join(map(str, change.old))}",
                required="; ".join(map(str, change.new)),
            )


def _in_reading_order(pairs: list[Pair], old: Order, new: Order) -> list[Pair]:
    """In the new Order's order, with each removed clause after the one that it used to follow."""
    old_place = {clause.id: place for place, clause in enumerate(old.clauses)}
    new_place = {clause.id: place for place, clause in enumerate(new.clauses)}
    keys, last = {}, -1
    for pair in sorted(pairs, key=lambda pair: old_place[pair.old.id] if pair.old else -1):
        last = new_place[pair.new.id] if pair.old and pair.new and not pair.shared else last
        keys[id(pair)] = (
            new_place[pair.new.id] if pair.new else last,
            pair.shared or not pair.new,
            old_place[pair.old.id] if pair.old else 0,
        )
    return sorted(pairs, key=lambda pair: keys[id(pair)])


def _clause_change(pair: Pair, matcher: Matcher, successors: dict[str, str]) -> ClauseChange:
    old, new = pair.old, pair.new
    before, after = matcher.old.family(old) if old else [], matcher.new.family(new) if new else []
    requirements = _requirements(matcher.old, before) + _requirements(matcher.new, after)
    reasons: tuple[str, ...] = ()
    status: Status = "added" if new else "removed"
    if old and new:
        reasons = (*_moved_references(before, after, successors), *differences(matcher.old, before, matcher.new, after))
        same_words = list(map(without_references, before)) == list(map(without_references, after))
        status = (
            "changed" if reasons else "reworded" if not same_words else "same" if old.id == new.id else "renumbered"
        )
    return ClauseChange(
        old=old.id if old else None,
        new=new.id if new else None,
        status=status,
        relation=None if not pair.shared or not old else "split" if old.id in successors else "merged",
        reasons=reasons,
        weight=_weight(requirements) if status in ("changed", "added", "removed") else 0,
        old_text=old.text if old else None,
        new_text=new.text if new else None,
        corrected=any(r.corrections for r in requirements),
    )


def _requirements(side: Side, clauses: Sequence[Clause]) -> list[Requirement]:
    return [requirement for clause in clauses for requirement in side.requirements.get(clause.id, ())]


def _weight(requirements: Sequence[Requirement]) -> int:
    gravest = max((_KIND_WEIGHT[kind] for r in requirements for kind in r.kinds), default=0)
    return gravest + 5 * any(r.values or r.behaviour for r in requirements)


def _moved_references(before: Sequence[Clause], after: Sequence[Clause], successors: dict[str, str]) -> Iterator[str]:
    """A reference may be renumbered along with its target, but not pointed at another."""
    was, now = ([ref.target for clause in clauses for ref in clause.references] for clauses in (before, after))
    predecessors = {new: old for old, new in successors.items()}
    for old, new in zip(was, now, strict=False) if len(was) == len(now) else ():
        if successors.get(old, old) != new or predecessors.get(new, new) != old:
            yield f"A reference moved: {clause_label(old)} → {clause_label(new)}, which is not its successor"


def _change(old: Sequence[Limit], new: Sequence[Limit]) -> Change:
    if not old or not new:
        return "added" if new else "removed"
    if len(old) != len(new):
        return "shifted"
    changes = {_one_change(was, now) for was, now in zip(old, new, strict=True)} - {"same"}
    return "same" if not changes else changes.pop() if len(changes) == 1 else "shifted"


def _one_change(old: Limit, new: Limit) -> Change:
    (old_low, old_high), (new_low, new_high) = old.span, new.span
    if old.span == new.span:
        return "same" if old.approximate == new.approximate else "tightened" if old.approximate else "relaxed"
    if old_low <= new_low and new_high <= old_high:
        return "tightened"
    return "relaxed" if new_low <= old_low and old_high <= new_high else "shifted"


def _subjects(old: dict[str, Stated], new: dict[str, Stated], rules: Rulebook) -> Iterator[SubjectChange]:
    def current(stated: Stated) -> set[str]:
        return {" ".join(current_number(word, rules) for word in words.split()) for words in stated.words}

    for name in sorted(old.keys() | new.keys()):
        was, now = old.get(name), new.get(name)
        if not was or not now:
            yield SubjectChange(name, "added" if now else "removed", was, now)
        elif set(map(folded, was.words)) == set(map(folded, now.words)):
            yield SubjectChange(name, "same", was, now)
        else:
            renumbered = current(was) == current(now)
            yield SubjectChange(name, "renumbered" if renumbered else "changed", was, now, inferred=renumbered)


def _requirement_pairs(
    pairs: Sequence[Pair], matcher: Matcher, successors: dict[str, str]
) -> Iterator[RequirementPair]:
    used: set[tuple[int, bool]] = set()  # an Order may be compared with itself, so each side is kept apart

    def free(side: Side, clauses: Sequence[Clause]) -> list[Requirement]:
        return [r for r in _requirements(side, clauses) if (id(r), side is matcher.old) not in used]

    def words(side: Side, requirement: Requirement, renumber: dict[str, str]) -> tuple[str, tuple[str, ...]]:
        text, targets = requirement.text, []
        for reference in (
            ref
            for clause in side.order.clauses
            for ref in clause.references
            if ref.text in requirement.text and requirement.clause.startswith(clause.id)
        ):
            text = text.replace(reference.text, "reference")
            targets.append(renumber.get(reference.target, reference.target))
        return folded(text), unique(targets)

    both = [(pair.old, pair.new) for pair in pairs if pair.old and pair.new]
    # Each clause with its own successor first; then anywhere in the two paragraphs, since a list may have become a
    # sentence.
    rounds = [([old], [new]) for old, new in both] + [
        (matcher.old.family(old), matcher.new.family(new)) for old, new in both if not old.parent
    ]
    for before, after in rounds:
        for old, new in matcher.requirements(free(matcher.old, before), free(matcher.new, after)):
            used |= {(id(old), True), (id(new), False)}
            yield RequirementPair(old.id, new.id, words(matcher.old, old, successors) == words(matcher.new, new, {}))
