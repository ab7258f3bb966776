"""Builds an Order's statechart: the common frame, with each step waiting for what the Order's rules say."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from importlib import resources
from pathlib import Path
from typing import NamedTuple

import msgspec

from extractor.controller.chart import NEVER, Chart, Choices, Transition, Wait, either
from extractor.controller.design import Design, timing_of
from extractor.facts.fact import Fact
from extractor.facts.names import (
    AMBER,
    BARRIER,
    BARRIERS,
    EXIT_BARRIER,
    FAULTS,
    NO_FACT,
    NOT_READY,
    OBSTACLE,
    POWER,
    RED,
    ROAD,
    SIGNAL,
    TRAIN,
)
from extractor.facts.rules import QUIET_HOURS, Rule
from extractor.facts.signals import OCCASIONAL
from extractor.facts.words import in_words
from extractor.files import read_yaml


class _Usual(NamedTuple):
    """What a step waits for where the Order does not say: an event, and then any timing."""

    event: Fact = NO_FACT
    timing: str = ""


_SEQUENCE_STARTS, _CLOSING = Fact("sequence", "amber"), Fact("closing", "")  # as the frame has them
# The lamps that are steps of the sequence: what each waits for to start, and to stop, where the Order does not say.
_STEPS = {
    "amber": (_Usual(_SEQUENCE_STARTS), _Usual(AMBER.on, "amber.duration")),
    "red": (_Usual(~AMBER.on), _Usual(BARRIERS.raising)),
    "audible": (_Usual(), _Usual(BARRIERS.raising)),
    "pedestrian_light": (_Usual(RED.on), _Usual(BARRIERS.raising)),
    "scan": (_Usual(BARRIER.lowered), _Usual()),
}
# The other steps: the effects that ask for each, and what it waits for where the Order does not say.
_DUE = {
    "barrier.due": (
        (BARRIER.lowering, BARRIERS.lowering, BARRIERS.closing),
        _Usual(RED.closing, "barrier.lower_delay"),
    ),
    "exit_barrier.due": (
        (EXIT_BARRIER.lowering, EXIT_BARRIER.closing),
        _Usual(BARRIER.lowered, "exit_barrier.lower_delay"),
    ),
    "rise.due": ((BARRIERS.raising, BARRIERS.opening), _Usual()),
    "signal.due": ((SIGNAL.clear,), _Usual()),
}
# That these have happened in this closure can be seen from the states, so they need no region to remember it.
_HAPPENED = {
    AMBER.on: "amber_step.on | amber_step.done",
    ~AMBER.on: "amber_step.done | closing !has.amber",
    RED.on: "red_step.on | red_step.done",
    RED.closing: "red_step.on | red_step.done",
    TRAIN.clear: "!call.made !call.lights",
    TRAIN.passed: "!call.made !call.lights",
    BARRIERS.raising: "sequence.rising !barrier.lowered",
    BARRIERS.left_lowered: "sequence.rising !barrier.lowered",
    BARRIERS.raised: "sequence.open",
    _SEQUENCE_STARTS: "sequence.amber",
    **{~Fact(lamp, "on"): f"{lamp}_step.done" for lamp in _STEPS if lamp != "amber"},
}
_CALLERS = ("button", "platform", "crossing")  # these, and a train's striking in, are the frame's own affair
_FRAME_TIMES = ("barrier.raise_delay", "road_open.minimum")


class _Frame(msgspec.Struct, forbid_unknown_fields=True):
    regions: dict[str, list[tuple[str, str, str]]]
    waits: dict[str, tuple[str, str | float]]
    meanings: dict[str, str]
    lamps: dict[str, str]
    words: dict[str, str]


@cache
def _frame() -> _Frame:
    return read_yaml(Path(str(resources.files("extractor.controller"))) / "frame.yaml", _Frame)


@lru_cache(maxsize=4)  # each remembers thousands of instants
def chart_of(design: Design) -> Chart:
    """A design's statechart."""
    return _Builder(design).chart()


def _name(fact: Fact) -> str:
    return "not-" * (not fact.true) + str(fact.affirmed)


def _all(facts: Iterable[Fact]) -> str:
    """The guard that some facts are all so."""
    return " ".join(map(str, facts))


def _forbidding(rule: Rule, on: Fact) -> str:
    """The guard under which a rule of the form "only if" keeps a lamp out, or "" if it is not one."""
    if rule.form == "hold" and rule.trigger == (on,) and not rule.until:
        return _all((~rule.effect, *rule.given))
    if rule.form == "interlock" and rule.effect == on:
        return _all(Fact(its.signal, its.state.replace("lowering", "closing"), not its.true) for its in rule.trigger)
    return ""


class _Builder:
    def __init__(self, design: Design) -> None:
        frame, self.design = _frame(), design
        self.normal = [rule for rule in design.brief.rules if not rule.on_fault]
        self.regions = {name: tuple(Transition(*its) for its in region) for name, region in frame.regions.items()}
        self.meanings, self.words = dict(frame.meanings), dict(frame.words)
        self.waits = {
            fact: Wait(guard, time)
            for fact, (guard, time) in frame.waits.items()
            if not isinstance(time, str) or time in design.timings
        }
        self.meanings |= {"has." + its.replace(" ", "_").replace("'", ""): "" for its in design.features}
        self.meanings |= {f"press.{button}": f"pulse.{button}" for button in OCCASIONAL["button"]}
        self.answers: dict[str, Rule] = {}

    def chart(self) -> Chart:
        self._answer_faults()
        for lamp in (lamp for lamp in _STEPS if lamp in self.design.outputs):
            self._step_lamp(lamp)
        for lamp in (lamp for lamp in self.design.outputs if lamp not in _STEPS):
            self._light(lamp, self._followed(lamp))
        for fact, (effects, default) in _DUE.items():
            self._make_due(fact, effects, default)
        self.regions["sequence"] = tuple(self._sequence())
        # Failure rules are weighed before the sequence moves on, so that they can hold it back.
        regions = dict(sorted(self.regions.items(), key=lambda its: not its[0].startswith("rule")))
        outputs = self._outputs()
        causes = {signal: tuple(self._causes(signal)) for signal in (*outputs, "barrier", "exit_barrier")}
        return Chart(regions, self.meanings, self.waits, outputs, self._drives(), causes, self.words, self.answers)

    def _sequence(self) -> Iterator[Transition]:
        """The frame's sequence, without the states and the ways between them that this crossing cannot have."""
        design, demanded = self.design, {rule.effect for rule in self.answers.values()}
        lacks = {
            "amber": "amber" not in design.features,
            "lowering_exit": design.family != "full",
            "stopped": design.family != "full" and ~BARRIERS.moving not in demanded,
            **dict.fromkeys(("lowering", "closed", "rising"), design.family == "open"),
        }
        lacks["stopped"] |= design.family == "open"
        idle = {
            "called !has.amber": not lacks["amber"],
            "exit.must_lift": EXIT_BARRIER.opening not in demanded,
            "all.down lowering": design.family == "full",
        }
        for its in self.regions["sequence"]:
            if not any(
                (
                    lacks.get(its.source),
                    lacks.get(its.target),
                    idle.get(its.guard),
                    idle.get(f"{its.guard} {its.source}"),
                )
            ):
                yield its

    def _answer_faults(self) -> None:
        """Each failure rule is a region, in force from when its fault and all that it is given are so."""
        demands: dict[Fact, list[str]] = {}
        for rule in self.design.brief.rules:
            if rule.form in ("response", "hold") and rule.on_fault and rule.effect.signal != "mains_indicator":
                name, given = f"rule{len(self.answers)}", _all(rule.given)
                self.regions[name] = (
                    Transition("idle", "armed", either(f"{fault} {given}" for fault in rule.trigger)),
                    Transition("armed", "idle", _all(~its for its in rule.trigger)),
                )
                self.answers[f"{name}.armed"] = rule
                powered = "" if POWER.failed in rule.trigger else " !power.lost"
                demands.setdefault(rule.effect, []).append(f"{name}.armed{powered}")
        self.meanings |= {f"demand.{_name(effect)}": either(guards) for effect, guards in demands.items()}
        stated = any(POWER.failed in rule.trigger and "barrier" in rule.effect.signal for rule in self.answers.values())
        self.meanings["falls.unpowered"] = "power.lost has.half" if not stated else NEVER

    def _happened(self, fact: Fact) -> str:
        """A fact that is so from when another has been, until the crossing opens again."""
        name = f"seen.{_name(fact)}"
        if fact in _HAPPENED:
            self.meanings[name] = _HAPPENED[fact]
            return name
        self.regions[name] = (
            Transition("no", "yes", f"{fact} closing"),
            Transition("yes", "no", "sequence.open | sequence.rising"),
        )
        return f"{name}.yes"

    def _after(self, trigger: Fact, timing: str = "") -> tuple[str, str]:
        """The fact that an event, and any time after it, has passed; and that in words."""
        said = in_words(trigger) if trigger != _SEQUENCE_STARTS else "the sequence starts"
        if timing not in self.design.timings:
            return self._happened(trigger), f"on {said}"
        self.waits[f"waited.{timing}"] = Wait(self._happened(trigger), timing)
        return f"waited.{timing}", f"{timing if '/' not in timing else 'its time'} after {said}"

    def _awaited(self, effects: Sequence[Fact]) -> Iterator[tuple[str, str]]:
        """What the Order makes a step wait for, whatever else is so."""
        for rule in self.normal:
            if rule.effect not in effects or set(rule.given) - {ROAD.open} or rule.parameter in _FRAME_TIMES:
                continue
            by_call = any(its.signal in _CALLERS or its == TRAIN.approaching for its in rule.trigger)
            if rule.form == "delay":
                yield self._after(_CLOSING if by_call else rule.trigger[0], timing_of(rule))
            elif rule.form == "angle":
                yield timing_of(rule), "at its angle"
            elif rule.form in ("response", "interlock") and not by_call and rule.trigger[0] not in effects:
                if rule.trigger[0] in (~OBSTACLE.detected, ~SIGNAL.clear, ~BARRIERS.raised):
                    continue
                guards, words = zip(*map(self._after, rule.trigger), strict=True)
                self.meanings[name := f"any.{'+'.join(guards)}"] = either(guards)
                yield name, " or ".join(words)

    def _make_due(
        self, fact: str, effects: Sequence[Fact], default: _Usual, also: Sequence[tuple[str, str]] = ()
    ) -> None:
        awaited = [*self._awaited(effects), *also]
        if fact == "exit_barrier.due" and not self.design.brief.two_pairs:
            self.meanings[fact], self.words[fact] = "", "the first pair starts down, since all fall together"
            return
        if not awaited and default.event:
            awaited = [self._after(*default)]
        self.meanings[fact] = " ".join(dict.fromkeys(guard for guard, _ in awaited))
        self.words[fact] = ", and ".join(dict.fromkeys(words for _, words in awaited)) or "as the sequence starts"

    def _step_lamp(self, lamp: str) -> None:
        on, (start, stop) = Fact(lamp, "on"), _STEPS[lamp]
        if self.design.family == "open" and stop.event == BARRIERS.raising:
            stop = _Usual(TRAIN.clear)
        elif (lamp, self.design.family) == ("audible", "full"):
            stop = _Usual(BARRIERS.lowered)
        lasts = [rule for rule in self.normal if rule.form == "hold" and rule.effect == on and rule.until]
        ends = [self._after(rule.until[0]) for rule in lasts if not set(rule.given) - {TRAIN.present}]
        self._make_due(f"{lamp}.starts", [on], start)
        self._make_due(f"{lamp}.stops", [~on], stop, ends)
        begins = f"{lamp}.starts " + ("sequence.amber" if lamp == "amber" else "closing")
        if lamp == "red":  # barriers never move, or stand part way, in the dark
            begins += " | barriers.sent_down !amber_step.on | sequence.stopped"
        cut_short = {"amber": " | must.drop | power.lost | sequence.rising"}.get(lamp, "")
        self.regions[f"{lamp}_step"] = (
            Transition("off", "on", begins),
            Transition("on", "done", f"{lamp}.stops !sequence.stopped | sequence.open{cut_short}"),
            Transition("done", "off", "sequence.open | sequence.rising"),
        )
        self._light(lamp, f"{lamp}_step.on")

    def _followed(self, lamp: str) -> str:
        """A lamp is lit when the Order says that it must be, and out when the Order says that it may not be lit."""
        on, lit, barred = Fact(lamp, "on"), [_frame().lamps[lamp]], list[str]()
        for rule in (rule for rule in self.design.brief.rules if rule.parameter != QUIET_HOURS):
            if bar := _forbidding(rule, on):
                barred.append(bar)
            elif rule.on_fault or rule.until:
                continue
            elif rule.form == "hold" and rule.effect.affirmed == on:
                (lit if rule.effect.true else barred).extend(
                    _all((its, *rule.given)) for its in rule.trigger if its != on
                )
            elif rule.form == "response" and rule.effect == on:
                lasts = _all([~Fact("sequence", "open"), *NOT_READY.intersection(rule.given)])
                lit += [f"{self._happened(fact)} {lasts}" for fact in rule.trigger if fact != ~BARRIERS.raised]
        if lamp == "driver_light" and len(lit) > 1:
            lit = [f"{guard} !input.mains !input.red_side" for guard in lit[1:]]
        self.meanings |= {f"{lamp}.wanted": either(lit), f"{lamp}.barred": either(barred)}
        return f"{lamp}.wanted !{lamp}.barred"

    def _light(self, lamp: str, guard: str) -> None:
        self.meanings[f"{lamp}.on"] = f"{guard} !power.lost !demand.not-{lamp}.on | demand.{lamp}.on"

    def _outputs(self) -> dict[str, Choices]:
        outputs: dict[str, Choices] = {lamp: (("on", f"{lamp}.on"), ("off", "")) for lamp in self.design.outputs}
        outputs["audible"] = (("fast", "audible.fast"), *outputs["audible"])
        if self.design.family == "full":
            outputs["signal"] = (("clear", "signal.clear"), ("danger", ""))
        if "standby.spent" in self.waits:
            outputs = {"power": (("failed", "standby.spent"), ("ok", "")), **outputs}
        return outputs

    def _drives(self) -> dict[str, Choices]:
        drives: dict[str, Choices] = {
            "barrier": (("still", "barriers.kept_still"), ("down", "barriers.go_down"), ("up", "")),
            "exit_barrier": (("still", "exit.kept_still"), ("down", "exit.goes_down"), ("up", "")),
        }
        return dict(list(drives.items())[: ("open", "half", "full").index(self.design.family)])

    def _causes(self, signal: str) -> Iterator[tuple[str, str]]:
        for armed, rule in self.answers.items():
            if rule.effect.signal in (signal, "barriers" if "barrier" in signal and "lamps" not in signal else ""):
                yield from ((str(f), f"{armed} {f} demand.{_name(rule.effect)}") for f in rule.trigger if f in FAULTS)
        yield "power.failed", "power.lost"
