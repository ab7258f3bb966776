"""Finds the faults, alone or in pairs, for which an Order demands opposite things or says nothing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations

from extractor.controller.design import Design
from extractor.controller.parts import SILENT_FAULTS
from extractor.controller.scenarios import Scenario
from extractor.controller.world import Run
from extractor.facts.fact import Fact
from extractor.facts.names import (
    BARRIER_DRIVE,
    BARRIERS,
    LOWERING,
    MAINS,
    MOVEMENT,
    POWER,
    RAISING,
    RED,
    RED_LAMPS,
    RISE,
    TRAIN,
)
from extractor.facts.rules import Rule, behaviour_of, opposed
from extractor.facts.signals import ANGLE, OCCASIONAL, UPSETS
from extractor.facts.words import as_duty, in_words
from extractor.model import Gap, Order
from extractor.monitors.monitor import Breach
from extractor.wording import clause_label, figure, unique

# No controller can keep every rule under these, so a breach is the Order's silence and not its contradiction.
_BEYOND_CONTROL = frozenset({BARRIER_DRIVE.failed, POWER.failed, TRAIN.overran})
_SHOWN_BY = {
    RED_LAMPS.failed: "red-failure",
    MAINS.failed: "mains-failure",
    POWER.failed: "inject: fail power",
    BARRIERS.stuck_up: "stuck-up",
    BARRIERS.stuck_down: "stuck-down",
}
_ALSO_ANSWERS = {
    BARRIERS.stuck_up: {MOVEMENT.overdue, LOWERING.slow},
    BARRIERS.stuck_down: {MOVEMENT.overdue, RAISING.slow, RISE.overdue},
    RED_LAMPS.failed: {RED.showing, RED.proved},
}
_QUIET = (ANGLE, "barrier_lamps", "picture", "reduced_sound", "raised_indicator", "lowered_indicator", "red_indicator")
_STEPS_SHOWN = 12
_RECOVERY = 120.0  # seconds for which a fault that has been mended may still bear on a closure


@dataclass(slots=True)
class _Seen:
    rules: list[Rule]
    timeline: tuple[str, ...]


@dataclass(slots=True)
class Survey:
    """What the runs of one controller showed of its Order's gaps."""

    design: Design
    _conflicts: dict[frozenset[Rule], _Seen] = field(default_factory=dict)
    _unkept: dict[frozenset[Fact], _Seen] = field(default_factory=dict)
    _examples: dict[str, Run] = field(default_factory=dict)

    def take(self, scenario: Scenario, run: Run) -> None:
        """Note any two failure rules that were in force at once, and demanded opposite things."""
        if scenario.name in _SHOWN_BY.values():
            self._examples.setdefault(scenario.name, run)
        for rules, time in run.together.items():
            for one, other in combinations(rules, 2):
                if opposed(one.effect, other.effect) and set(one.trigger).isdisjoint(other.trigger):
                    self._conflicts.setdefault(frozenset((one, other)), _Seen([one, other], _timeline(run, time + 10)))

    def explains(self, rule: Rule, breach: Breach, run: Run) -> bool:
        """Whether a breach came of faults that the Order does not provide for. If so, it is noted as a gap."""
        faults = _faults_at(run, breach.time)
        if not (faults & _BEYOND_CONTROL) - set(rule.trigger) and len(faults) < 2:
            return False
        seen = self._unkept.setdefault(frozenset(faults), _Seen([], _timeline(run, breach.time)))
        seen.rules += [rule] * (rule not in seen.rules)
        return True

    def gaps(self, order: Order) -> tuple[Gap, ...]:
        """The gaps, conflicts first, in one Order's own clauses."""
        return (*self._conflicting(order), *self._not_kept(order), *self._unanswered())

    def _conflicting(self, order: Order) -> Iterator[Gap]:
        told = set()
        for seen in self._conflicts.values():
            faults = tuple(sorted(in_words(rule.trigger[0]) for rule in seen.rules))
            wants = (
                f"{_cited(order, [rule])} says that {as_duty(rule.effect, rule.form == 'hold')} "
                f"if {in_words(rule.trigger[0])}"
                for rule in seen.rules
            )
            if faults not in told:
                told.add(faults)
                message = f"{', and '.join(wants)}. The Order does not say which comes first when both happen."
                yield Gap(
                    kind="conflict",
                    faults=faults,
                    message=message,
                    requirements=_ids(order, seen.rules),
                    timeline=seen.timeline,
                )

    def _not_kept(self, order: Order) -> Iterator[Gap]:
        for faults, seen in sorted(self._unkept.items(), key=lambda its: (len(its[0]), sorted(map(str, its[0])))):
            alone = [
                r
                for fault in faults
                if len(faults) > 1 and (its := self._unkept.get(frozenset({fault})))
                for r in its.rules
            ]
            if rules := [rule for rule in seen.rules if rule not in alone]:
                named = tuple(sorted(map(in_words, faults)))
                message = f"If {' and '.join(named)}, {_cited(order, rules)} cannot be kept"
                message += ", and the Order does not say what must happen instead."
                yield Gap(
                    kind="silent",
                    faults=named,
                    message=message,
                    requirements=_ids(order, rules),
                    timeline=seen.timeline,
                )

    def _unanswered(self) -> Iterator[Gap]:
        for fault, assumed in SILENT_FAULTS.items():
            run = self._examples.get(_SHOWN_BY[fault])
            if run and self.design.brief.facts.isdisjoint({fault, *_ALSO_ANSWERS.get(fault, ())}):
                begins = next(time for time, signal, _ in run.rows if signal in UPSETS)
                message = f"lcx found no rule for what must happen if {in_words(fault)}."
                message += f" The controller assumes that {assumed}."
                yield Gap(
                    kind="silent", faults=(in_words(fault),), message=message, timeline=_timeline(run, begins + 45)
                )


def _faults_at(run: Run, moment: float) -> set[Fact]:
    """The faults that are present at a moment, or were only just mended."""
    faults = set()
    for time, signal, state in (row for row in run.rows if row[0] <= moment + 0.01):
        if state == "overran" and moment - time < _RECOVERY:
            faults.add(TRAIN.overran)
        elif signal in UPSETS and signal not in (
            "platform",
            "automatic_raising",
            "automatic_lower",
            "route",
            "hand_working",
        ):
            if state == OCCASIONAL[signal][0]:
                faults.add(UPSETS[signal])
            elif moment - time > _RECOVERY:
                faults.discard(UPSETS[signal])
    return faults


def _timeline(run: Run, until: float) -> tuple[str, ...]:
    instants: dict[float, list[str]] = {}
    for time, signal, state in run.rows:
        if 0 < time <= until and signal not in _QUIET:
            instants.setdefault(time, []).append(f"{signal} {state}".replace("_", " "))
    return tuple(f"{figure(round(time, 1))} s: {', '.join(rows)}" for time, rows in instants.items())[-_STEPS_SHOWN:]


def _ids(order: Order, rules: list[Rule]) -> tuple[str, ...]:
    return tuple(r.id for r in order.requirements if any(rule in behaviour_of(r) for rule in rules))


def _cited(order: Order, rules: list[Rule]) -> str:
    return ", ".join(unique(clause_label(r.clause) for r in order.requirements if r.id in _ids(order, rules)))
