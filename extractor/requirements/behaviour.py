"""Behaviour rules from a tree's duties. A part that the model cannot express yields no rule, only a reason."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from extractor.facts import FAULTS, INDICATORS, NO_TRAIN, QUIET_HOURS, RESPONSE_TIME, opposite, signal_of
from extractor.model import Behaviour
from extractor.requirements.controls import LOCAL, control_rules
from extractor.requirements.reading.actions import FIRST_STEPS
from extractor.requirements.reading.conditions import STARTS
from extractor.requirements.reading.events import DEFINED_TIME
from extractor.requirements.reading.sentences import amount_words, case_words
from extractor.requirements.reading.tree import Condition, Duty, Event, Time
from extractor.requirements.rulebook import Rulebook
from extractor.wording import unique

Pace = Literal["immediately", "promptly", "eventually"]

# The state that shows an order obeyed, the state that "shall remain" keeps, and how an event is seen to be so.
_OUTCOME = {
    "barriers.lowering": "barriers.closing",
    "barrier.lowering": "barriers.closing",
    "exit_barrier.lowering": "exit_barrier.closing",
    "barriers.raising": "barriers.opening",
    "exit_barrier.raising": "exit_barrier.opening",
    "barriers.stopped": "!barriers.moving",
}
_KEPT = {
    "barriers.lowered": "!barriers.raising",
    "barrier.lowered": "!barriers.raising",
    "barriers.raised": "!barriers.lowering",
    "exit_barrier.raised": "!exit_barrier.lowering",
    "barriers.lowering": "!barriers.stopped",
    "barriers.stopped": "!barriers.moving",
}
_SEEN = {
    "red.on": "red.showing",
    "warning.on": "red.showing",
    "barriers.lowering": "barriers.closing",
    "barrier.lowering": "barriers.closing",
}
_MEANWHILE = {
    "barriers.lowering": "barriers.closing",
    "barrier.lowering": "barriers.closing",
    "!barriers.lowering": "barriers.raised",
}
_INDICATOR_OF = {fact: f"{name}.on" for name, fact in INDICATORS.items()} | {
    "red.on": "red_indicator.on",
    "mains.failed": "!mains_indicator.on",
}
_TIMED_FACTS = {
    "barrier.raise_timeout": "rise.overdue",
    NO_TRAIN: "train.overdue",
    "road_open.minimum": "train.second",
    "alarm.delay": "raised_indication.missing",
}
# Every step comes in a closure, and every answer to a fault lasts until that is put right.
_WITHOUT_SAYING = frozenset({*STARTS, "warning.on", "train.second", "fault.rectified"})
_MODELLED_MANNERS = frozenset(
    {"as soon as possible", "and not before", "under gravity", "other than by hand", "other than locally"}
)


@dataclass(frozen=True, slots=True)
class Conduct:
    """The rules of one obligation, the faults that it answers, and why any of it could not be modelled."""

    rules: tuple[Behaviour, ...] = ()
    faults: tuple[str, ...] = ()
    unmodelled: str | None = None


def conduct_of(
    duties: Sequence[Duty], rules: Rulebook, earlier: Sequence[Behaviour], cited: Sequence[Behaviour]
) -> Conduct:
    """`earlier` are the rules of the paragraph so far, and `cited` those of the clauses that the words refer to."""
    made: list[Behaviour] = []
    reasons = []

    def rules_of(duty: Duty) -> list[Behaviour]:
        binds = duty.force in ("shall", "should") or duty.time
        return list(dict.fromkeys(_rules(duty, rules, earlier, cited))) if binds and not _is_circular(duty) else []

    for duty in (its for whole in duties for its in _apart(whole)):
        own = rules_of(duty)
        made += own
        reasons.append(_unmodelled(duty, bool(own)) or _idle_condition(duty, own, rules_of))
    measured = (duty.measure for duty in duties if duty.measure and duty.measure.parameter != QUIET_HOURS)
    reasons += [f"No monitor covers “{amount_words(its.amount)}”, which is for a survey." for its in measured if made]
    faults = unique(fault for duty in duties for fault in _faults(duty))
    return Conduct(tuple(dict.fromkeys(made)), faults, next(filter(None, reasons), None))


def _apart(duty: Duty) -> list[Duty]:
    """A warning that is both heard and seen is two duties."""
    action = duty.action
    if not action or action.fact != "alarm_and_light.on":
        return [duty]
    return [replace(duty, action=replace(action, fact=fact)) for fact in ("alarm.on", "failure_indicator.on")]


def _is_circular(duty: Duty) -> bool:
    fact = duty.action.fact if duty.action else ""
    return fact.endswith(".on") and not duty.negated and opposite(fact) in _flat(duty, "while")


def _idle_condition(duty: Duty, own: list[Behaviour], rules_of: Callable[[Duty], list[Behaviour]]) -> str | None:
    """A condition whose absence or denial makes no difference to the rules is one that nothing monitors."""
    implied = _WITHOUT_SAYING | ({"train.clear"} if "train.second" in _flat(duty, "if") else set())
    for its in duty.conditions if own and not duty.cites else ():
        if (
            its.marker == "when" and duty.time and duty.time.form == "after"
        ):  # a movement takes its time whatever began it
            continue
        events = [part for part in its.parts if isinstance(part, Event) and part.fact not in implied]
        others = tuple(other for other in duty.conditions if other is not its)
        denied = replace(its, cases=tuple((replace(event, fact=opposite(event.fact)),) for event in events))
        if events and all(rules_of(replace(duty, conditions=rest)) == own for rest in (others, (*others, denied))):
            return f"No monitor covers “{its.marker} {' or '.join(map(case_words, its.cases))}”."
    return None


def _fact(part: Event | Time) -> str:
    if isinstance(part, Time):
        return _TIMED_FACTS.get(part.parameter or "", "")
    return part.fact


def _facts(duty: Duty, *markers: str) -> list[tuple[str, ...]]:
    """For each condition with one of the markers, the facts any one of which meets it."""
    marked = (its for its in duty.conditions if its.marker in markers)
    return [
        facts
        for its in marked
        if (facts := unique(next(filter(None, map(_fact, case)), "") for case in its.cases)) and all(facts)
    ]


def _flat(duty: Duty, *markers: str) -> tuple[str, ...]:
    return unique(fact for facts in _facts(duty, *markers) for fact in facts)


def _faults(duty: Duty) -> tuple[str, ...]:
    facts = (_fact(part) for its in duty.conditions if its.marker == "if" for part in its.parts)
    return unique(
        fault for fact in facts if (fault := fact.replace("!driver_light.on", "driver_light.missing")) in FAULTS
    )


def _not_modelled(duty: Duty) -> list[Condition]:
    def modelled(its: Condition) -> bool:
        plain = all(len(_ending(case) if its.marker == "until" else case) == 1 for case in its.cases) and (
            len(its.cases) == 1 or its.marker != "while" or not _faults(duty)
        )
        return plain and all(_fact(part) or (isinstance(part, Event) and part.angle) for part in its.parts)

    return [its for its in duty.conditions if not modelled(its)]


def _ending(case: Sequence[Event | Time]) -> list[str]:
    """What ends a hold, without the way of working in which it does."""
    facts = list(map(_fact, case))
    return [fact for fact in facts if len(facts) == 1 or fact not in ("!automatic_raising.off", "button.raise")]


def _other_manners(duty: Duty) -> set[str]:
    rises = duty.action and duty.action.fact == "barriers.raising"
    return {
        manner for manner in duty.manners if manner not in _MODELLED_MANNERS and not (rises and manner == "together")
    }


def _unmodelled(duty: Duty, has_rules: bool) -> str | None:
    acts = bool(duty.time or (duty.action and duty.action.fact))
    if duty.cites and not duty.cites.startswith(("as ", "to ", "for ")):
        return f"The model cannot weigh “{duty.cites}” against the clause that it names."
    unknown = [
        its for its in _not_modelled(duty) if acts or not all(getattr(part, "known", False) for part in its.parts)
    ]
    if unknown and (acts or duty.measure):
        quoted = (f"“{its.marker} {' or '.join(map(case_words, its.cases))}”" for its in unknown)
        return f"The model has nothing for {' or '.join(quoted)}."
    if _is_circular(duty):
        return "It makes a light depend on its own being out, so one of the two is misprinted or misread."
    if duty.time and not duty.time.parameter and not has_rules:
        return f"The model has no timing for “{amount_words(duty.time.amount)}” between these two events."
    if duty.measure and duty.measure.amount.unit == "o'clock" and not has_rules:
        return f"The model has nothing that depends on “{amount_words(duty.measure.amount)}”."
    if acts and (manners := _other_manners(duty)):
        return f"The model has nothing for “{min(manners)}”."
    if acts and not has_rules and duty.force in ("shall", "should"):
        return "No rule that a log could show follows from its words."
    return None


def _rules(
    duty: Duty, rules: Rulebook, earlier: Sequence[Behaviour], cited: Sequence[Behaviour]
) -> Iterator[Behaviour]:
    action = duty.action
    scope = ("train.second",) * ("train.second" in _flat(duty, "if"))
    if duty.time and duty.time.form != "deadline":
        yield from _timings(duty, duty.time, rules, earlier)
    elif duty.measure and duty.measure.parameter == QUIET_HOURS and not duty.conditions:
        hours = duty.measure.amount
        quiet = Behaviour(form="hold", effect="quiet.hours", trigger=("reduced_sound.on",), parameter=QUIET_HOURS)
        yield from [replace(quiet, min=hours.low, max=hours.high)] * (None not in (hours.low, hours.high))
    elif not action or not action.fact:
        yield from control_rules(duty)
    elif duty.cites.startswith("as "):  # "shall operate as in paragraph 9(e)" repeats that clause's rules
        yield from (
            replace(rule, given=rule.given + scope)
            for rule in cited
            if signal_of(rule.effect) == signal_of(action.fact)
        )
    elif DEFINED_TIME in _flat(duty, "after"):
        waits = action.fact == "!red.on" and any("platform.waiting" in rule.trigger for rule in earlier)
        yield from [
            Behaviour(form="hold", effect="!warning.on", trigger=("platform.waiting",), parameter=NO_TRAIN)
        ] * waits
    elif _is_too_loose(duty):
        unscoped = all(its.marker == "unless" for its in duty.conditions)
        yield from _bans(duty, action.fact) if duty.negated and unscoped else ()
    else:
        made = _untimed(duty, action.fact, rules)
        deadline = duty.time and duty.time.amount.high
        yield from (
            replace(r, max=deadline, parameter=RESPONSE_TIME) if deadline and r.form == "response" else r for r in made
        )


def _is_too_loose(duty: Duty) -> bool:
    """Whether a condition or a manner that the model lacks could make any rule wrong."""
    lacking = [its for its in _not_modelled(duty) if its.marker != "until" or not _facts(duty, "until")]
    return bool(lacking or _other_manners(duty))


def _untimed(duty: Duty, fact: str, rules: Rulebook) -> Iterator[Behaviour]:
    parts = [part for its in duty.conditions for part in its.parts]
    for time in (
        part for part in parts if isinstance(part, Time) and part.parameter in ("alarm.delay", "road_open.minimum")
    ):
        yield from [_delay(time, rules)] if time.parameter == "alarm.delay" or "barrier" in fact else ()
    faults = tuple(fault for fault in _faults(duty) if fault != "raised_indication.missing")
    if any(isinstance(part, Event) and part.angle for part in parts):
        yield from _angles(duty, fact)
    elif fact == "indicator.on":
        yield from _indications(duty)
    elif faults:
        yield from _responses_to_faults(duty, fact, faults)
    elif "raised_indication.missing" in _faults(duty):
        return
    elif "train.second" in _flat(duty, "if") and (duty.keeps or (duty.negated and not _facts(duty, "unless"))):
        yield Behaviour(form="hold", effect=_kept(duty, fact), trigger=("train.second_due",))
    elif duty.negated:
        yield from _bans(duty, fact)
    elif duty.keeps:
        yield from _holds(duty, fact)
    elif before := _flat(duty, "before"):
        yield from (Behaviour(form="interlock", effect=later, trigger=(fact,)) for later in before)
    else:
        yield from _steps(duty, fact)


def _kept(duty: Duty, fact: str) -> str:
    return opposite(fact) if duty.negated else _KEPT.get(fact, fact)


def _delay(time: Time, rules: Rulebook) -> Behaviour:
    amount, parameter = time.amount, rules.parameters.get(time.parameter or "")
    low, high, nominal = amount.low, amount.high, amount.nominal
    start, end = (its.fact if its else "" for its in (time.start, time.end))
    if parameter and parameter.reads and None in (low, high) and (time.form != "after" or nominal is not None):
        low, high, nominal = (amount.figure if parameter.reads == side else None for side in ("min", "max", "nominal"))
    if parameter and parameter.start and parameter.end:
        start, end = parameter.start, parameter.end
    return Behaviour(
        form="delay", effect=end, trigger=(start,), min=low, max=high, nominal=nominal, parameter=time.parameter
    )


def _timings(duty: Duty, time: Time, rules: Rulebook, earlier: Sequence[Behaviour]) -> Iterator[Behaviour]:
    if time.form == "allowance":
        answers = [rule for rule in earlier if rule.form == "response" and "rise.overdue" in rule.trigger]
        yield from (
            replace(rule, max=time.amount.figure, parameter=time.parameter) for rule in answers[:1] if time.parameter
        )
    elif duty.force in ("shall", "should") and (rule := _delay(time, rules)).effect and all(rule.trigger):
        yield replace(rule, given=unique(facts[0] for facts in _facts(duty, "if", "while") if len(facts) == 1))


def _angles(duty: Duty, fact: str) -> Iterator[Behaviour]:
    signal = signal_of(fact)
    for condition in duty.conditions:
        for angle in (part.angle for part in condition.parts if isinstance(part, Event) and part.angle):
            stops = fact.startswith("!") == (condition.marker != "until") and condition.marker != "unless"
            if signal in ("red", "audible") and stops and not duty.negated:
                side = {"before": "max", "when": "nominal"}.get(condition.marker, "min")
                limit = Behaviour(form="angle", effect=f"!{signal}.on", parameter=f"{signal}.off_angle")
                yield replace(limit, **{side: angle.figure})  # type: ignore[arg-type]
                if side != "max":
                    yield Behaviour(
                        form="hold", effect=f"{signal}.on", trigger=(f"{signal}.on",), until=("barriers.raising",)
                    )


def _indications(duty: Duty) -> Iterator[Behaviour]:
    """An indicator that shows when something is so must be out when it is not."""
    for fact in (fact for fact in _flat(duty, "while", "when", "if") if fact in _INDICATOR_OF and not duty.negated):
        for turn in (str, opposite):
            yield Behaviour(form="hold", trigger=(turn(_SEEN.get(fact, fact)),), effect=turn(_INDICATOR_OF[fact]))


def _responses_to_faults(duty: Duty, fact: str, faults: tuple[str, ...]) -> Iterator[Behaviour]:
    """What must follow a fault, and what must last as long as it does."""
    others = [facts[0] for facts in _facts(duty, "if")[1:] if len(facts) == 1 and facts[0] in FAULTS]
    faults = tuple(fault for fault in faults if fault not in others)
    implied = ("warning.on", *STARTS, *["barriers.lowering"] * ("barriers.stuck_up" in faults))
    given = unique([*(_MEANWHILE.get(its, its) for its in _flat(duty, "while") if its not in implied), *others])
    ends = [*_flat(duty, "until", "unless", "before")]
    until = tuple(its for its in ends if its != "fault.rectified" and its.lstrip("!") not in FAULTS)
    response = Behaviour(form="response", effect="", trigger=faults, given=given)
    hold = replace(response, form="hold", until=until)
    if duty.keeps and fact == "barriers.lowering":  # a descent that has begun must go on to its end
        yield replace(hold, effect="!barriers.stopped")
        yield replace(response, effect="barriers.lowered", pace="eventually")
    elif "other than locally" in duty.manners:
        yield replace(hold, effect=opposite(fact))
        yield replace(LOCAL[0], given=faults[:1])
    elif fact.startswith(("driver.", "train.")):
        yield from [replace(response, effect=fact, until=("train.arrived",))] * (
            not duty.negated and fact != "train.arrived"
        )
    elif fact == "warning.on" and duty.keeps:  # the crossing shall go on working
        yield Behaviour(form="response", trigger=("train.approaching",), given=(*faults[:1], "road.open"), effect=fact)
    elif duty.negated or duty.keeps:
        stays = [fact] * (duty.keeps and fact.endswith((".raised", ".on")) and fact[0] != "!")
        stays += ["!signal.clear"] * (_kept(duty, fact) == "!signal.clear")
        yield replace(hold, effect=_kept(duty, fact), given=unique([*given, *stays]))
    else:
        effect = "red.on" if fact == "warning.on" else _OUTCOME.get(fact, fact)
        yield replace(response, effect=effect)
        yield from [replace(hold, effect=effect)] * bool(ends)


def _bans(duty: Duty, fact: str) -> Iterator[Behaviour]:
    """What may happen only in certain states. "Not unless A and B" needs A, whatever B may mean."""
    if _flat(duty, "when") == ("platform.occupied",):
        yield Behaviour(form="hold", effect=opposite(fact), trigger=("platform.waiting",))
    scope = _flat(duty, "while", "if", "when")
    for needed in _facts(duty, "unless"):
        if fact == "driver_light.on" and len(needed) == 1:
            yield Behaviour(form="hold", trigger=(fact,), effect=_SEEN.get(needed[0], needed[0]))
        else:
            yield Behaviour(form="interlock", effect=fact, trigger=_since_a_train(needed), given=scope)


def _since_a_train(facts: tuple[str, ...]) -> tuple[str, ...]:
    """Where something else will do, a train's being clear counts only if one has come."""
    return tuple("train.passed" if fact == "train.clear" and len(facts) > 1 else fact for fact in facts)


def _holds(duty: Duty, fact: str) -> Iterator[Behaviour]:
    lasting = _facts(duty, "while", "when")
    cases = [case for its in duty.conditions if its.marker == "until" for case in its.cases] * bool(
        _facts(duty, "until")
    )
    until = unique(fact for case in cases for fact in _ending(case)[:1])
    automatic = [_ending(case)[0] for case in cases if len(case) > 1 and "!automatic_raising.off" in map(_fact, case)]
    if automatic and (by_hand := tuple(its for its in until if its not in automatic)):
        yield Behaviour(form="hold", effect=fact, trigger=(fact,), until=by_hand, given=("automatic_raising.off",))
    if fact == "barriers.raised" and not until:
        if all(
            signal_of(its) in ("train", "warning", "button") and its[0] == "!" for facts in lasting for its in facts
        ):
            yield Behaviour(form="interlock", effect="barrier.left_raised", trigger=("crossing.called",))
            yield Behaviour(form="hold", effect="barriers.opening", trigger=("!crossing.called",), pace="eventually")
    elif until and fact.endswith((".on", ".lowered")):
        if (since := _flat(duty, "when")) and fact.endswith(".on"):
            yield Behaviour(form="response", effect=fact, trigger=since)
        present = ("train.present",) * (until == ("train.clear",) and "lowered" in fact)
        yield Behaviour(
            form="hold", effect=_kept(duty, fact), trigger=(fact,), until=until, given=_flat(duty, "while") + present
        )
    elif lasting and not fact.endswith("ing") and all(len(facts) == 1 for facts in lasting[1:]):
        yield Behaviour(form="hold", effect=fact, trigger=lasting[0], given=tuple(facts[0] for facts in lasting[1:]))


def _steps(duty: Duty, fact: str) -> Iterator[Behaviour]:
    """Something that must follow an event, and what that implies of the time before it."""
    occasions = _facts(duty, "when")
    scope = _flat(duty, "if")
    if not occasions and scope == ("train.second",) and fact == "audible.fast":
        occasions = [("train.arrived",)]
    if not occasions and "together" in duty.manners and fact == "barriers.raising":
        yield Behaviour(form="response", effect="barriers.opening", trigger=(fact,))
    if not occasions or occasions[-1] == (fact,):
        return
    trigger = occasions[-1]
    given = unique(
        [
            *scope,
            *_flat(duty, "while"),
            *(its for facts in occasions[:-1] for its in facts if its != "train.approaching"),
        ]
    )
    pace: Pace = (
        "promptly" if "as soon as possible" in duty.manners or fact == "exit_barrier.lowering" else "immediately"
    )
    if fact == "audible.fast" and trigger == ("train.arrived",):
        given = ("train.several",)
    elif "platform.occupied" in given and trigger == ("button.lower",):
        fact, given, pace = "barriers.lowering", ("platform.waiting",), "eventually"
    elif set(trigger) <= STARTS:
        given, pace = (*given, "road.open"), "immediately" if fact in (*FIRST_STEPS, "red.on") else "eventually"
    yield from _implied(duty, fact, trigger, given, scope)
    if "and not before" in duty.manners:
        yield Behaviour(form="interlock", effect=fact, trigger=trigger, given=scope)
    if "button.raise" in trigger:  # where either will do, automatic raising may be switched out
        trigger, given = ("button.raise",), unique([*given, "barriers.lowered", "train.clear", "!signal.clear"])
    yield Behaviour(form="response", effect=_OUTCOME.get(fact, fact), trigger=trigger, given=given, pace=pace)


def _implied(
    duty: Duty, fact: str, trigger: tuple[str, ...], given: tuple[str, ...], scope: tuple[str, ...]
) -> Iterator[Behaviour]:
    """ "shall rise after the train has passed" also says: not before."""
    if fact == "barriers.raising" and "train.clear" in trigger:
        yield Behaviour(form="interlock", effect=fact, trigger=_since_a_train(trigger), given=scope)
        if "!signal.clear" in given:
            yield Behaviour(form="interlock", effect=fact, trigger=("!signal.clear",))
        if "together" in duty.manners:
            yield Behaviour(form="response", effect="barriers.opening", trigger=(fact,), given=scope)
    elif fact == "exit_barrier.lowering" and not set(trigger) <= STARTS:
        yield Behaviour(form="interlock", effect=fact, trigger=trigger)
        yield from (
            Behaviour(form="interlock", effect=fact, trigger=(its,)) for its in given if its == "!obstacle.detected"
        )
    elif fact in ("!audible.on", "!red.on"):
        yield Behaviour(form="hold", effect=opposite(fact), trigger=(opposite(fact),), until=trigger, given=scope)
