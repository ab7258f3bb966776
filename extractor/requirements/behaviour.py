"""Behaviour rules from a tree's duties. A part that the model cannot express yields no rule, only a reason."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from extractor.facts.fact import Fact
from extractor.facts.names import (
    ALARM,
    ALARM_AND_LIGHT,
    AUDIBLE,
    AUTOMATIC_RAISING,
    BARRIER,
    BARRIERS,
    BUTTON,
    CROSSING,
    DEFINED_TIME,
    DRIVER_LIGHT,
    EXIT_BARRIER,
    FAILURE_INDICATOR,
    FAULT,
    FAULTS,
    INDICATOR,
    MAINS,
    MAINS_INDICATOR,
    NO_FACT,
    OBSTACLE,
    PLATFORM,
    QUIET,
    RAISED_INDICATION,
    RED,
    RED_INDICATOR,
    REDUCED_SOUND,
    RISE,
    ROAD,
    SIGNAL,
    STARTS,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import NO_TRAIN, QUIET_HOURS, RESPONSE_TIME, Pace, Rule
from extractor.facts.signals import INDICATORS
from extractor.requirements.controls import LOCAL, control_rules
from extractor.requirements.reading.sentences import amount_words, case_words
from extractor.requirements.reading.steps import FIRST_STEPS
from extractor.requirements.reading.tree import Condition, Duty, Event, Time
from extractor.requirements.rulebook import Rulebook
from extractor.wording import unique

# The state that shows an order obeyed, the state that "shall remain" keeps, and how an event is seen to be so.
_OUTCOME = {
    BARRIERS.lowering: BARRIERS.closing,
    BARRIER.lowering: BARRIERS.closing,
    EXIT_BARRIER.lowering: EXIT_BARRIER.closing,
    BARRIERS.raising: BARRIERS.opening,
    EXIT_BARRIER.raising: EXIT_BARRIER.opening,
    BARRIERS.stopped: ~BARRIERS.moving,
}
_KEPT = {
    BARRIERS.lowered: ~BARRIERS.raising,
    BARRIER.lowered: ~BARRIERS.raising,
    BARRIERS.raised: ~BARRIERS.lowering,
    EXIT_BARRIER.raised: ~EXIT_BARRIER.lowering,
    BARRIERS.lowering: ~BARRIERS.stopped,
    BARRIERS.stopped: ~BARRIERS.moving,
}
_SEEN = {
    RED.on: RED.showing,
    WARNING.on: RED.showing,
    BARRIERS.lowering: BARRIERS.closing,
    BARRIER.lowering: BARRIERS.closing,
}
_MEANWHILE = {
    BARRIERS.lowering: BARRIERS.closing,
    BARRIER.lowering: BARRIERS.closing,
    ~BARRIERS.lowering: BARRIERS.raised,
}
_INDICATOR_OF = {fact: Fact(name, "on") for name, fact in INDICATORS.items()} | {
    RED.on: RED_INDICATOR.on,
    MAINS.failed: ~MAINS_INDICATOR.on,
}
_TIMED_FACTS = {
    "barrier.raise_timeout": RISE.overdue,
    NO_TRAIN: TRAIN.overdue,
    "road_open.minimum": TRAIN.second,
    "alarm.delay": RAISED_INDICATION.missing,
}
# Every step comes in a closure, and every answer to a fault lasts until that is put right.
_WITHOUT_SAYING = frozenset({*STARTS, WARNING.on, TRAIN.second, FAULT.rectified})
_MODELLED_MANNERS = frozenset(
    {"as soon as possible", "and not before", "under gravity", "other than by hand", "other than locally"}
)


@dataclass(frozen=True, slots=True)
class Conduct:
    """The rules of one obligation, the faults that it answers, and why any of it could not be modelled."""

    rules: tuple[Rule, ...] = ()
    faults: tuple[Fact, ...] = ()
    unmodelled: str | None = None


def conduct_of(duties: Sequence[Duty], rules: Rulebook, earlier: Sequence[Rule], cited: Sequence[Rule]) -> Conduct:
    """`earlier` are the rules of the paragraph so far, and `cited` those of the clauses that the words refer to."""
    made: list[Rule] = []
    reasons = []

    def rules_of(duty: Duty) -> list[Rule]:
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
    if not action or action.fact != ALARM_AND_LIGHT.on:
        return [duty]
    return [replace(duty, action=replace(action, fact=fact)) for fact in (ALARM.on, FAILURE_INDICATOR.on)]


def _is_circular(duty: Duty) -> bool:
    fact = duty.action.fact if duty.action else NO_FACT
    return fact.state == "on" and not duty.negated and ~fact in _flat(duty, "while")


def _idle_condition(duty: Duty, own: list[Rule], rules_of: Callable[[Duty], list[Rule]]) -> str | None:
    """A condition whose absence or denial makes no difference to the rules is one that nothing monitors."""
    implied = _WITHOUT_SAYING | ({TRAIN.clear} if TRAIN.second in _flat(duty, "if") else set())
    for its in duty.conditions if own and not duty.cites else ():
        if (
            its.marker == "when" and duty.time and duty.time.form == "after"
        ):  # a movement takes its time whatever began it
            continue
        events = [part for part in its.parts if isinstance(part, Event) and part.fact not in implied]
        others = tuple(other for other in duty.conditions if other is not its)
        denied = replace(its, cases=tuple((replace(event, fact=~event.fact),) for event in events))
        if events and all(rules_of(replace(duty, conditions=rest)) == own for rest in (others, (*others, denied))):
            return f"No monitor covers “{its.marker} {' or '.join(map(case_words, its.cases))}”."
    return None


def _fact(part: Event | Time) -> Fact:
    if isinstance(part, Time):
        return _TIMED_FACTS.get(part.parameter or "", NO_FACT)
    return part.fact


def _facts(duty: Duty, *markers: str) -> list[tuple[Fact, ...]]:
    """For each condition with one of the markers, the facts any one of which meets it."""
    marked = (its for its in duty.conditions if its.marker in markers)
    return [
        facts
        for its in marked
        if (facts := unique(next(filter(None, map(_fact, case)), NO_FACT) for case in its.cases)) and all(facts)
    ]


def _flat(duty: Duty, *markers: str) -> tuple[Fact, ...]:
    return unique(fact for facts in _facts(duty, *markers) for fact in facts)


def _faults(duty: Duty) -> tuple[Fact, ...]:
    facts = (_fact(part) for its in duty.conditions if its.marker == "if" for part in its.parts)
    return unique(
        fault for fact in facts if (fault := DRIVER_LIGHT.missing if fact == ~DRIVER_LIGHT.on else fact) in FAULTS
    )


def _not_modelled(duty: Duty) -> list[Condition]:
    def modelled(its: Condition) -> bool:
        plain = all(len(_ending(case) if its.marker == "until" else case) == 1 for case in its.cases) and (
            len(its.cases) == 1 or its.marker != "while" or not _faults(duty)
        )
        return plain and all(_fact(part) or (isinstance(part, Event) and part.angle) for part in its.parts)

    return [its for its in duty.conditions if not modelled(its)]


def _ending(case: Sequence[Event | Time]) -> list[Fact]:
    """What ends a hold, without the way of working in which it does."""
    facts = list(map(_fact, case))
    return [fact for fact in facts if len(facts) == 1 or fact not in (~AUTOMATIC_RAISING.off, BUTTON.raise_)]


def _other_manners(duty: Duty) -> set[str]:
    rises = duty.action and duty.action.fact == BARRIERS.raising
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


def _rules(duty: Duty, rules: Rulebook, earlier: Sequence[Rule], cited: Sequence[Rule]) -> Iterator[Rule]:
    action = duty.action
    scope = (TRAIN.second,) * (TRAIN.second in _flat(duty, "if"))
    if duty.time and duty.time.form != "deadline":
        yield from _timings(duty, duty.time, rules, earlier)
    elif duty.measure and duty.measure.parameter == QUIET_HOURS and not duty.conditions:
        hours = duty.measure.amount
        quiet = Rule(form="hold", effect=QUIET.hours, trigger=(REDUCED_SOUND.on,), parameter=QUIET_HOURS)
        yield from [replace(quiet, min=hours.low, max=hours.high)] * (None not in (hours.low, hours.high))
    elif not action or not action.fact:
        yield from control_rules(duty)
    elif duty.cites.startswith("as "):  # "shall operate as in paragraph 9(e)" repeats that clause's rules
        yield from (
            replace(rule, given=rule.given + scope) for rule in cited if rule.effect.signal == action.fact.signal
        )
    elif DEFINED_TIME in _flat(duty, "after"):
        waits = action.fact == ~RED.on and any(PLATFORM.waiting in rule.trigger for rule in earlier)
        yield from [Rule(form="hold", effect=~WARNING.on, trigger=(PLATFORM.waiting,), parameter=NO_TRAIN)] * waits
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


def _untimed(duty: Duty, fact: Fact, rules: Rulebook) -> Iterator[Rule]:
    parts = [part for its in duty.conditions for part in its.parts]
    for time in (
        part for part in parts if isinstance(part, Time) and part.parameter in ("alarm.delay", "road_open.minimum")
    ):
        yield from [_delay(time, rules)] if time.parameter == "alarm.delay" or "barrier" in fact.signal else ()
    faults = tuple(fault for fault in _faults(duty) if fault != RAISED_INDICATION.missing)
    if any(isinstance(part, Event) and part.angle for part in parts):
        yield from _angles(duty, fact)
    elif fact == INDICATOR.on:
        yield from _indications(duty)
    elif faults:
        yield from _responses_to_faults(duty, fact, faults)
    elif RAISED_INDICATION.missing in _faults(duty):
        return
    elif TRAIN.second in _flat(duty, "if") and (duty.keeps or (duty.negated and not _facts(duty, "unless"))):
        yield Rule(form="hold", effect=_kept(duty, fact), trigger=(TRAIN.second_due,))
    elif duty.negated:
        yield from _bans(duty, fact)
    elif duty.keeps:
        yield from _holds(duty, fact)
    elif before := _flat(duty, "before"):
        yield from (Rule(form="interlock", effect=later, trigger=(fact,)) for later in before)
    else:
        yield from _steps(duty, fact)


def _kept(duty: Duty, fact: Fact) -> Fact:
    return ~fact if duty.negated else _KEPT.get(fact, fact)


def _delay(time: Time, rules: Rulebook) -> Rule:
    amount, parameter = time.amount, rules.parameters.get(time.parameter or "")
    low, high, nominal = amount.low, amount.high, amount.nominal
    start, end = (its.fact if its else NO_FACT for its in (time.start, time.end))
    if parameter and parameter.reads and None in (low, high) and (time.form != "after" or nominal is not None):
        low, high, nominal = (amount.figure if parameter.reads == side else None for side in ("min", "max", "nominal"))
    if parameter and parameter.start and parameter.end:
        start, end = Fact.read(parameter.start), Fact.read(parameter.end)
    return Rule(
        form="delay", effect=end, trigger=(start,), min=low, max=high, nominal=nominal, parameter=time.parameter
    )


def _timings(duty: Duty, time: Time, rules: Rulebook, earlier: Sequence[Rule]) -> Iterator[Rule]:
    if time.form == "allowance":
        answers = [rule for rule in earlier if rule.form == "response" and RISE.overdue in rule.trigger]
        yield from (
            replace(rule, max=time.amount.figure, parameter=time.parameter) for rule in answers[:1] if time.parameter
        )
    elif duty.force in ("shall", "should") and (rule := _delay(time, rules)).effect and all(rule.trigger):
        yield replace(rule, given=unique(facts[0] for facts in _facts(duty, "if", "while") if len(facts) == 1))


def _angles(duty: Duty, fact: Fact) -> Iterator[Rule]:
    signal = fact.signal
    for condition in duty.conditions:
        for angle in (part.angle for part in condition.parts if isinstance(part, Event) and part.angle):
            stops = fact.true != (condition.marker != "until") and condition.marker != "unless"
            if signal in ("red", "audible") and stops and not duty.negated:
                side = {"before": "max", "when": "nominal"}.get(condition.marker, "min")
                limit = Rule(form="angle", effect=~Fact(signal, "on"), parameter=f"{signal}.off_angle")
                yield replace(limit, **{side: angle.figure})  # type: ignore[arg-type]
                if side != "max":
                    yield Rule(
                        form="hold", effect=Fact(signal, "on"), trigger=(Fact(signal, "on"),), until=(BARRIERS.raising,)
                    )


def _indications(duty: Duty) -> Iterator[Rule]:
    """An indicator that shows when something is so must be out when it is not."""
    for fact in (fact for fact in _flat(duty, "while", "when", "if") if fact in _INDICATOR_OF and not duty.negated):
        shown = Rule(form="hold", trigger=(_SEEN.get(fact, fact),), effect=_INDICATOR_OF[fact])
        yield from (shown, replace(shown, trigger=(~shown.trigger[0],), effect=~shown.effect))


def _responses_to_faults(duty: Duty, fact: Fact, faults: tuple[Fact, ...]) -> Iterator[Rule]:
    """What must follow a fault, and what must last as long as it does."""
    others = [facts[0] for facts in _facts(duty, "if")[1:] if len(facts) == 1 and facts[0] in FAULTS]
    faults = tuple(fault for fault in faults if fault not in others)
    implied = (WARNING.on, *STARTS, *[BARRIERS.lowering] * (BARRIERS.stuck_up in faults))
    given = unique([*(_MEANWHILE.get(its, its) for its in _flat(duty, "while") if its not in implied), *others])
    ends = [*_flat(duty, "until", "unless", "before")]
    until = tuple(its for its in ends if its != FAULT.rectified and its.affirmed not in FAULTS)
    response = Rule(form="response", effect=NO_FACT, trigger=faults, given=given)
    hold = replace(response, form="hold", until=until)
    if duty.keeps and fact == BARRIERS.lowering:  # a descent that has begun must go on to its end
        yield replace(hold, effect=~BARRIERS.stopped)
        yield replace(response, effect=BARRIERS.lowered, pace="eventually")
    elif "other than locally" in duty.manners:
        yield replace(hold, effect=~fact)
        yield replace(LOCAL[0], given=faults[:1])
    elif fact.true and fact.signal in ("driver", "train"):
        yield from [replace(response, effect=fact, until=(TRAIN.arrived,))] * (
            not duty.negated and fact != TRAIN.arrived
        )
    elif fact == WARNING.on and duty.keeps:  # the crossing shall go on working
        yield Rule(form="response", trigger=(TRAIN.approaching,), given=(*faults[:1], ROAD.open), effect=fact)
    elif duty.negated or duty.keeps:
        stays = [fact] * (duty.keeps and fact.state in ("raised", "on") and fact.true)
        stays += [~SIGNAL.clear] * (_kept(duty, fact) == ~SIGNAL.clear)
        yield replace(hold, effect=_kept(duty, fact), given=unique([*given, *stays]))
    else:
        effect = RED.on if fact == WARNING.on else _OUTCOME.get(fact, fact)
        yield replace(response, effect=effect)
        yield from [replace(hold, effect=effect)] * bool(ends)


def _bans(duty: Duty, fact: Fact) -> Iterator[Rule]:
    """What may happen only in certain states. "Not unless A and B" needs A, whatever B may mean."""
    if _flat(duty, "when") == (PLATFORM.occupied,):
        yield Rule(form="hold", effect=~fact, trigger=(PLATFORM.waiting,))
    scope = _flat(duty, "while", "if", "when")
    for needed in _facts(duty, "unless"):
        if fact == DRIVER_LIGHT.on and len(needed) == 1:
            yield Rule(form="hold", trigger=(fact,), effect=_SEEN.get(needed[0], needed[0]))
        else:
            yield Rule(form="interlock", effect=fact, trigger=_since_a_train(needed), given=scope)


def _since_a_train(facts: tuple[Fact, ...]) -> tuple[Fact, ...]:
    """Where something else will do, a train's being clear counts only if one has come."""
    return tuple(TRAIN.passed if fact == TRAIN.clear and len(facts) > 1 else fact for fact in facts)


def _holds(duty: Duty, fact: Fact) -> Iterator[Rule]:
    lasting = _facts(duty, "while", "when")
    cases = [case for its in duty.conditions if its.marker == "until" for case in its.cases] * bool(
        _facts(duty, "until")
    )
    until = unique(fact for case in cases for fact in _ending(case)[:1])
    automatic = [_ending(case)[0] for case in cases if len(case) > 1 and ~AUTOMATIC_RAISING.off in map(_fact, case)]
    if automatic and (by_hand := tuple(its for its in until if its not in automatic)):
        yield Rule(form="hold", effect=fact, trigger=(fact,), until=by_hand, given=(AUTOMATIC_RAISING.off,))
    if fact == BARRIERS.raised and not until:
        if all(its.signal in ("train", "warning", "button") and not its.true for facts in lasting for its in facts):
            yield Rule(form="interlock", effect=BARRIER.left_raised, trigger=(CROSSING.called,))
            yield Rule(form="hold", effect=BARRIERS.opening, trigger=(~CROSSING.called,), pace="eventually")
    elif until and fact.state in ("on", "lowered"):
        if (since := _flat(duty, "when")) and fact.state == "on":
            yield Rule(form="response", effect=fact, trigger=since)
        present = (TRAIN.present,) * (until == (TRAIN.clear,) and fact.state == "lowered")
        yield Rule(
            form="hold", effect=_kept(duty, fact), trigger=(fact,), until=until, given=_flat(duty, "while") + present
        )
    elif lasting and not fact.state.endswith("ing") and all(len(facts) == 1 for facts in lasting[1:]):
        yield Rule(form="hold", effect=fact, trigger=lasting[0], given=tuple(facts[0] for facts in lasting[1:]))


def _steps(duty: Duty, fact: Fact) -> Iterator[Rule]:
    """Something that must follow an event, and what that implies of the time before it."""
    occasions = _facts(duty, "when")
    scope = _flat(duty, "if")
    if not occasions and scope == (TRAIN.second,) and fact == AUDIBLE.fast:
        occasions = [(TRAIN.arrived,)]
    if not occasions and "together" in duty.manners and fact == BARRIERS.raising:
        yield Rule(form="response", effect=BARRIERS.opening, trigger=(fact,))
    if not occasions or occasions[-1] == (fact,):
        return
    trigger = occasions[-1]
    given = unique(
        [
            *scope,
            *_flat(duty, "while"),
            *(its for facts in occasions[:-1] for its in facts if its != TRAIN.approaching),
        ]
    )
    pace: Pace = "promptly" if "as soon as possible" in duty.manners or fact == EXIT_BARRIER.lowering else "immediately"
    if fact == AUDIBLE.fast and trigger == (TRAIN.arrived,):
        given = (TRAIN.several,)
    elif PLATFORM.occupied in given and trigger == (BUTTON.lower,):
        fact, given, pace = BARRIERS.lowering, (PLATFORM.waiting,), "eventually"
    elif set(trigger) <= STARTS:
        given, pace = (*given, ROAD.open), "immediately" if fact in (*FIRST_STEPS, RED.on) else "eventually"
    yield from _implied(duty, fact, trigger, given, scope)
    if "and not before" in duty.manners:
        yield Rule(form="interlock", effect=fact, trigger=trigger, given=scope)
    if BUTTON.raise_ in trigger:  # where either will do, automatic raising may be switched out
        trigger, given = (BUTTON.raise_,), unique([*given, BARRIERS.lowered, TRAIN.clear, ~SIGNAL.clear])
    yield Rule(form="response", effect=_OUTCOME.get(fact, fact), trigger=trigger, given=given, pace=pace)


def _implied(
    duty: Duty, fact: Fact, trigger: tuple[Fact, ...], given: tuple[Fact, ...], scope: tuple[Fact, ...]
) -> Iterator[Rule]:
    """ "shall rise after the train has passed" also says: not before."""
    if fact == BARRIERS.raising and TRAIN.clear in trigger:
        yield Rule(form="interlock", effect=fact, trigger=_since_a_train(trigger), given=scope)
        if ~SIGNAL.clear in given:
            yield Rule(form="interlock", effect=fact, trigger=(~SIGNAL.clear,))
        if "together" in duty.manners:
            yield Rule(form="response", effect=BARRIERS.opening, trigger=(fact,), given=scope)
    elif fact == EXIT_BARRIER.lowering and not set(trigger) <= STARTS:
        yield Rule(form="interlock", effect=fact, trigger=trigger)
        yield from (Rule(form="interlock", effect=fact, trigger=(its,)) for its in given if its == ~OBSTACLE.detected)
    elif fact in (~AUDIBLE.on, ~RED.on):
        yield Rule(form="hold", effect=~fact, trigger=(~fact,), until=trigger, given=scope)
