"""What has to be done on the ground when one Order replaces another: one line for each job."""

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args, get_type_hints

from extractor.analysis.changes import ClauseChange, Diff, Job, SubjectChange
from extractor.analysis.equipment import Item, schedule
from extractor.analysis.wordings import said
from extractor.facts.words import name_of_signal
from extractor.model import Order, Requirement
from extractor.requirements.rulebook import Rulebook
from extractor.wording import clause_label, is_behaviour, sentence_case, unique

# The item whose job takes in a signal that the old equipment lacks.
_ITEM_OF = {
    "barrier": "barrier",
    "exit_barrier": "barrier",
    "barrier_lamps": "barrier lamp",
    "signal": "protecting signal",
    "picture": "CCTV camera",
    "alarm": "alarm",
    "driver_light": "driver's light",
    "raised_indicator": "indicator",
    "mains_indicator": "indicator",
}
_NUMBERS = "no one two three four five six seven eight nine".split()
_TIMED = ("s", "o'clock")


def works_of(diff: Diff, old: Order, new: Order, rules: Rulebook) -> tuple[Job, ...]:
    """The jobs: provide, remove, alter, retime and retest, in that order."""
    before, after = schedule(old, rules), schedule(new, rules)
    equipment = {
        change.name: job
        for change in diff.devices
        if (job := _equipment_job(change, before.get(change.name), after.get(change.name), rules))
    }
    for signal in unique(signal for impact in diff.impacts for signal in impact.lacking):
        clauses = unique(impact.clause for impact in diff.impacts if signal in impact.lacking)
        name = _ITEM_OF.get(signal, signal)
        job = equipment.get(name) or Job("provide", f"Provide {name_of_signal(signal)}")
        equipment[name] = replace(job, new=unique((*job.new, *clauses)))
    jobs = [*equipment.values(), *_figure_jobs(diff), *_fault_jobs(diff)]
    jobs += _other_jobs(diff, new, {clause for job in jobs for clause in job.new})
    order = get_args(get_type_hints(Job)["action"])
    return tuple(sorted(jobs, key=lambda job: order.index(job.action)))


def _plural(name: str) -> str:
    uncounted = name.endswith(("lighting", "screening", "detection", "control"))
    return name if uncounted else f"{name}s".replace("plys", "plies")


def _several(number: int, name: str) -> str:
    return f"{_NUMBERS[number] if number < len(_NUMBERS) else number} {name if number == 1 else _plural(name)}"


def _named(item: Item, rules: Rulebook) -> str:
    known = rules.diagrams.get(item.name.removeprefix("traffic sign "))
    kind = "traffic sign" if item.name.startswith("traffic sign") else item.name
    name = _several(item.total, kind) if item.total else f"the {_plural(kind)}"
    diagrams = f" to diagram {' and '.join(item.diagrams)}" * bool(item.diagrams)
    return f"{name}{diagrams}" + (f" ({known.means})" if known and known.means else "")


def _unless_stated(change: SubjectChange, order: str) -> str:
    cited = ", ".join(map(clause_label, change.not_whole))
    return f". First read {cited} of the {order} Order, which lcx did not read whole" * bool(cited)


def _equipment_job(change: SubjectChange, was: Item | None, now: Item | None, rules: Rulebook) -> Job | None:
    if now and not was:
        return Job("provide", f"Provide {_named(now, rules)}{_unless_stated(change, 'old')}", new=now.clauses)
    if was and not now:
        return Job(
            "remove",
            f"Remove {_named(was, rules)}, unless needed for another reason{_unless_stated(change, 'new')}",
            was.clauses,
        )
    if not was or not now or change.change != "changed":
        return None
    steps = [*_recount(was, now), *_redrawn(was, now)]
    more = (now.total or 0) - (was.total or 0) if was.total and now.total else 0
    what = sentence_case("; ".join(steps)) or f"Check the {now.name}: it was {was.number}, and is now {now.number}"
    return Job("provide" if more > 0 else "remove" if more else "alter", what, was.clauses, now.clauses)


def _redrawn(was: Item, now: Item) -> Iterator[str]:
    gone, come = ([its for its in one.diagrams if its not in other.diagrams] for one, other in ((was, now), (now, was)))
    if come and was.diagrams and not now.name.startswith("traffic sign"):
        slip = " (check first: it looks like a slip)" * any(sorted(its) == sorted(come[0]) for its in gone)
        things, new = _plural(now.name), " and ".join(come)
        changed = f"change the {things} from diagram {' and '.join(gone)} to {new}{slip}"
        yield changed if gone else f"add diagram {new} to the {things}"


def _recount(was: Item, now: Item) -> Iterator[str]:
    totals = f" ({now.number}, from {was.total})" if was.total and now.total else ""
    old, new = was.entries[0], now.entries[0]
    each = (new.device.count or 0) - (old.device.count or 0)
    if each and old.host == new.host != "" and len(was.entries) == len(now.entries) == 1:
        things = _several(abs(each), now.name.removeprefix(f"{new.host} "))
        yield f"add {things} to each {new.host}{totals}" if each > 0 else f"take {things} from each {new.host}{totals}"
    elif was.total and now.total and was.total != now.total:
        kind, _, diagram = now.name.partition(" sign ")
        things = _several(
            abs(now.total - was.total), f"{kind} sign" if diagram else kind
        ) + f" to diagram {diagram}" * bool(diagram)
        yield f"{'add' if now.total > was.total else 'remove'} {things}{totals}"


def _figure_jobs(diff: Diff) -> Iterator[Job]:
    """A figure that is relaxed or removed asks for no work."""
    for change in diff.parameters:
        if change.change in ("tightened", "shifted", "added") and change.new[0].unit != "count":
            was, now = (
                " and ".join(f"{it}{f' {it.place}' if it.place else ''}" for it in its)
                for its in (change.old, change.new)
            )
            timed = change.new[0].unit in _TIMED or change.parameter.endswith("off_angle")
            verb = "Alter" if not timed else "Retime" if change.old else "Set"
            what = f"{verb} the {change.means}: {now} (was {was or 'not stated'})"
            old, new = (unique(clause for limit in its for clause in limit.clauses) for its in (change.old, change.new))
            yield Job("retime" if timed and "standby" not in change.parameter else "alter", what, old, new)


def _fault_jobs(diff: Diff) -> Iterator[Job]:
    for change in (change for change in diff.failures if change.change != "same" and change.name != "other faults"):
        old, new = (its.clauses if its else () for its in (change.old, change.new))
        if change.new:
            demands = ", ".join(change.new.words) if not change.old else "they answer as the new clause says"
            yield Job("alter", f"Alter the controls so that if {change.name}, {demands}", old, new)


def _other_jobs(diff: Diff, new: Order, covered: set[str]) -> Iterator[Job]:
    """Whatever else is new or changed: a line for each static clause, and one for all the behaviour."""
    changes = {change.new: change for change in diff.clauses if change.new and change.status in ("added", "changed")}
    required = [r for r in new.requirements if r.clause in changes and _bears_on_the_site(r)]
    working = unique(r.clause for r in required if r.behaviour or is_behaviour(r))
    for clause in unique(r.clause for r in required if r.clause not in covered and r.clause not in working):
        yield from _check_job(changes[clause], [its for r in required if r.clause == clause for its in said(r)])
    if clauses := unique((*working, *(impact.clause for impact in diff.impacts if impact.scenario))):
        yield Job("retest", "Retest the working of the crossing under these clauses, by the Test plan", new=clauses)


def _check_job(change: ClauseChange, sentences: list[str]) -> Iterator[Job]:
    fresh = [
        its for its in sentences if not change.old or its.startswith("Not read") or its in " ".join(change.reasons)
    ]
    if fresh:
        what = f"Check, and alter if need be: {fresh[0].rstrip('.')}" + f" (and {len(fresh) - 1} more)" * bool(
            fresh[1:]
        )
        yield Job("alter", what, (change.old,) if change.old else (), (str(change.new),))


def _bears_on_the_site(requirement: Requirement) -> bool:
    return bool(requirement.clause.startswith("schedule") or requirement.values or requirement.behaviour)
