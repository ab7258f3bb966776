"""The delays, responses, holds, interlocks and angles that each kind of duty makes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from msgspec.structs import replace as changed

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
    EXIT_BARRIER,
    FAILURE_INDICATOR,
    FAULT,
    FAULTS,
    INDICATOR,
    NO_FACT,
    NOT_READY,
    OBSTACLE,
    PLATFORM,
    QUIET,
    RAISED_INDICATION,
    RED,
    REDUCED_SOUND,
    RISE,
    ROAD,
    SIGNAL,
    STARTS,
    TRAIN,
    WARNING,
)
from extractor.facts.rules import NO_TRAIN, QUIET_HOURS, RESPONSE_TIME, Pace, Rule
from extractor.requirements.behaviour.conditions import (
    all_under,
    covering,
    ending,
    fact_of,
    facts_under,
    faults_of,
    not_modelled,
)
from extractor.requirements.behaviour.controls import control_rules, rule_of
from extractor.requirements.context.records import Duty, Event, Time
from extractor.requirements.knowledge import Knowledge, knowledge_of
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import SOON
from extractor.wording import unique

# Manners that the forms below give a meaning to. They leave no rule at all with any that is neither this nor covered.
_SHAPING = frozenset({"immediately", *SOON, "and not before", "other than locally"})


class Earlier(NamedTuple):
    """The rules of a duty's paragraph so far, and those of the clauses that its words refer to."""

    in_paragraph: tuple[Rule, ...] = ()
    cited: tuple[Rule, ...] = ()


def rules_of_duty(duty: Duty, rules: Rulebook, earlier: Earlier) -> list[Rule]:
    """The rules that one duty makes. What is only allowed makes none, unless it is a time."""
    if (duty.force not in ("shall", "should") and not duty.time) or is_circular(duty):
        return []
    action = duty.action
    if action and action.fact == ALARM_AND_LIGHT.on:  # a warning that is both heard and seen is two
        each = (changed(duty, action=changed(action, fact=fact)) for fact in (ALARM.on, FAILURE_INDICATOR.on))
        return [rule for one in each for rule in rules_of_duty(one, rules, earlier)]
    return list(dict.fromkeys(_rules(duty, rules, earlier)))


def is_circular(duty: Duty) -> bool:
    """Whether a light is to show while it does not, or barriers are to stand still until they have moved."""
    fact = duty.action.fact if duty.action else NO_FACT
    if fact == BARRIERS.stopped and duty.keeps:
        return not {BARRIERS.raised, BARRIERS.lowered}.isdisjoint(all_under(duty, "until"))
    return fact.state == "on" and not duty.negated and ~fact in all_under(duty, "while")


def _rules(duty: Duty, rules: Rulebook, earlier: Earlier) -> Iterator[Rule]:
    if duty.time and duty.time.form != "deadline":
        yield from _timings(duty, duty.time, rules, earlier.in_paragraph)
    elif duty.measure and duty.measure.parameter == QUIET_HOURS and not duty.conditions:
        hours = duty.measure.amount
        quiet = Rule(form="hold", effect=QUIET.hours, trigger=(REDUCED_SOUND.on,), parameter=QUIET_HOURS)
        yield from [replace(quiet, min=hours.low, max=hours.high)] * (None not in (hours.low, hours.high))
    elif duty.action and duty.action.fact:
        covered = (covering(manner, duty, knowledge_of(rules)) for manner in duty.manners)
        given = tuple(Fact.read(entry.given) for entry in covered if entry and entry.given)
        for rule in _of_an_action(duty, duty.action.fact, rules, earlier):
            yield replace(rule, given=rule.given + given)
    else:
        yield from control_rules(duty, knowledge_of(rules))


def _of_an_action(duty: Duty, fact: Fact, rules: Rulebook, earlier: Earlier) -> Iterator[Rule]:
    known = knowledge_of(rules)
    if duty.repeats:  # "shall operate as in paragraph 9(e)" repeats that clause's rules
        scope = (TRAIN.second,) * (TRAIN.second in all_under(duty, "if"))
        yield from (replace(one, given=one.given + scope) for one in earlier.cited if one.effect.signal == fact.signal)
    elif DEFINED_TIME in all_under(duty, "after"):
        waits = fact == ~RED.on and any(PLATFORM.waiting in rule.trigger for rule in earlier.in_paragraph)
        yield from [Rule(form="hold", effect=~WARNING.on, trigger=(PLATFORM.waiting,), parameter=NO_TRAIN)] * waits
    elif (duty.negated and duty.keeps and not faults_of(duty)) or (
        duty.negated and duty.keeps and facts_under(duty, "unless")
    ):
        return  # "shall continue only if" limits the going on, and the model has no rule for that
    elif _is_too_loose(duty, known):
        unscoped = all(condition.marker == "unless" for condition in duty.conditions) and not other_manners(duty, known)
        yield from _bans(duty, fact, known) if duty.negated and unscoped else ()
    else:
        deadline = duty.time and duty.time.amount.high
        for rule in (*_waits(duty, fact, rules), *_untimed(duty, fact, known)):
            yield replace(rule, max=deadline, parameter=RESPONSE_TIME) if deadline and rule.form == "response" else rule


def other_manners(duty: Duty, known: Knowledge) -> set[str]:
    """The ways of acting that no rule can express."""
    rises = duty.action and duty.action.fact == BARRIERS.raising
    shaping = _SHAPING | {"together"} if rises else _SHAPING
    if any(one.marker == "before" for one in duty.conditions):
        shaping -= {"immediately"}  # a rule can say which comes first, but not that nothing comes between
    return {manner for manner in duty.manners if manner not in shaping and not covering(manner, duty, known)}


def _is_too_loose(duty: Duty, known: Knowledge) -> bool:
    """Whether a condition or a manner that the model lacks could make any rule wrong."""
    lacking = [one for one in not_modelled(duty, known) if one.marker != "until" or not facts_under(duty, "until")]
    return bool(lacking or other_manners(duty, known))


def _waits(duty: Duty, fact: Fact, rules: Rulebook) -> Iterator[Rule]:
    """The times among a duty's conditions that a monitor measures."""
    for time in (part for its in duty.conditions for part in its.parts if isinstance(part, Time)):
        warns = fact in (ALARM.on, FAILURE_INDICATOR.on) and not duty.negated
        if (time.parameter == "alarm.delay" and warns) or (
            time.parameter == "road_open.minimum" and "barrier" in fact.signal
        ):
            yield _delay(time, rules)


def _untimed(duty: Duty, fact: Fact, known: Knowledge) -> Iterator[Rule]:
    parts = [part for its in duty.conditions for part in its.parts]
    faults = tuple(fault for fault in faults_of(duty) if fault != RAISED_INDICATION.missing)
    if any(isinstance(part, Event) and part.angle for part in parts):
        yield from _angles(duty, fact)
    elif fact == INDICATOR.on:
        yield from _indications(duty, known)
    elif faults:
        yield from _responses_to_faults(duty, fact, faults, known)
    elif RAISED_INDICATION.missing in faults_of(duty):
        return
    elif TRAIN.second in all_under(duty, "if") and (duty.keeps or (duty.negated and not facts_under(duty, "unless"))):
        yield Rule(form="hold", effect=_kept(duty, fact, known), trigger=(TRAIN.second_due,))
    elif duty.negated:
        yield from _bans(duty, fact, known)
    elif duty.keeps:
        yield from _holds(duty, fact, known)
    elif before := all_under(duty, "before"):
        if known.inputs.isdisjoint(before):  # nothing at the crossing can wait for these
            yield from (Rule(form="interlock", effect=later, trigger=(fact,)) for later in before)
            yield from _steps(duty, fact, known)
    else:
        yield from _steps(duty, fact, known)


def _kept(duty: Duty, fact: Fact, known: Knowledge) -> Fact:
    return ~fact if duty.negated else known.kept.get(fact, fact)


def _delay(time: Time, rules: Rulebook) -> Rule:
    amount, parameter = time.amount, rules.parameters.get(time.parameter or "")
    low, high, nominal = amount.low, amount.high, amount.nominal
    start, end = (its.fact if its else NO_FACT for its in (time.start, time.end))
    if parameter and parameter.reads and None in (low, high) and (time.form != "after" or nominal is not None):
        low, high, nominal = (amount.figure if parameter.reads == side else None for side in ("min", "max", "nominal"))
    if parameter and parameter.start and parameter.end:
        start, end = (
            start if start.signal == "raised_indication" else Fact.read(parameter.start),
            Fact.read(parameter.end),
        )
    return Rule(
        form="delay", effect=end, trigger=(start,), min=low, max=high, nominal=nominal, parameter=time.parameter
    )


def _timings(duty: Duty, time: Time, rules: Rulebook, earlier: Sequence[Rule]) -> Iterator[Rule]:
    if time.form == "allowance":
        answers = [rule for rule in earlier if rule.form == "response" and RISE.overdue in rule.trigger]
        yield from (
            replace(rule, max=time.amount.figure, parameter=time.parameter) for rule in answers if time.parameter
        )
    elif duty.force in ("shall", "should") and (rule := _delay(time, rules)).effect and all(rule.trigger):
        yield replace(rule, given=unique(facts[0] for facts in facts_under(duty, "if", "while") if len(facts) == 1))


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


def _indications(duty: Duty, known: Knowledge) -> Iterator[Rule]:
    """An indicator that shows when something is so must be out when it is not. Each shows one thing alone."""
    facts = all_under(duty, "while", "when", "if")
    if len(facts) == 1 == len(duty.conditions) and facts[0] in known.indicator_of and not duty.negated:
        shown = Rule(form="hold", trigger=(known.seen.get(facts[0], facts[0]),), effect=known.indicator_of[facts[0]])
        yield from (shown, replace(shown, trigger=(~shown.trigger[0],), effect=~shown.effect))


def _responses_to_faults(duty: Duty, fact: Fact, faults: tuple[Fact, ...], known: Knowledge) -> Iterator[Rule]:
    """What must follow a fault, and what must last as long as it does."""
    faults, given = _faults_and_given(duty, faults, known)
    ends = all_under(duty, "until", "unless", "before")
    until = tuple(its for its in ends if its != FAULT.rectified and its.affirmed not in FAULTS)
    response = Rule(form="response", effect=NO_FACT, trigger=faults, given=given)
    hold = replace(response, form="hold", until=until)
    if duty.follows and duty.follows.fact and not (duty.negated or duty.keeps):  # "shall stop, and then proceed"
        yield Rule(
            form="interlock",
            effect=fact,
            trigger=(duty.follows.fact,),
            given=faults[:1],
        )
        response = replace(response, pace="immediately" if fact.signal == "driver" else "eventually")
    if duty.keeps and fact == BARRIERS.lowering:  # a descent that has begun must go on to its end
        yield replace(hold, effect=~BARRIERS.stopped)
        yield replace(response, effect=BARRIERS.lowered, pace="eventually")
    elif "other than locally" in duty.manners:
        yield replace(hold, effect=~fact)  # nothing is held against a crossing that is under local control
        yield replace(rule_of(known.local_rules[0]), given=faults[:1])
    elif fact.true and fact.signal in ("driver", "train"):
        yield from [replace(response, effect=fact, until=(TRAIN.arrived,))] * (
            not duty.negated and fact != TRAIN.arrived
        )
    elif fact == WARNING.on and duty.keeps:  # the crossing shall go on working
        yield Rule(form="response", trigger=(TRAIN.approaching,), given=(*faults[:1], ROAD.open), effect=fact)
    elif duty.negated or duty.keeps:
        stays = [fact] * (duty.keeps and fact.state in ("raised", "on") and fact.true)
        stays += [~SIGNAL.clear] * (_kept(duty, fact, known) == ~SIGNAL.clear)
        yield replace(hold, effect=_kept(duty, fact, known), given=unique([*given, *stays]))
    else:
        effect = RED.on if fact == WARNING.on else known.outcome.get(fact, fact)
        yield replace(response, effect=effect)
        yield from [replace(hold, effect=effect)] * bool(ends)


def _faults_and_given(
    duty: Duty, faults: tuple[Fact, ...], known: Knowledge
) -> tuple[tuple[Fact, ...], tuple[Fact, ...]]:
    """The faults any one of which sets a rule off, and all that must be so as well, a second fault included."""
    others = [facts[0] for facts in facts_under(duty, "if")[1:] if len(facts) == 1 and facts[0] in FAULTS]
    faults = tuple(fault for fault in faults if fault not in others)
    implied = (WARNING.on, *STARTS, *[BARRIERS.lowering] * (BARRIERS.stuck_up in faults))
    meanwhile = (known.meanwhile.get(one, one) for one in all_under(duty, "while") if one not in implied)
    events = (one.parts[0] for one in duty.conditions if one.marker == "if" and len(one.parts) == 1)
    besides = (fact for event in events if isinstance(event, Event) for fact in event.given)
    return faults, unique([*meanwhile, *others, *besides])


def _bans(duty: Duty, fact: Fact, known: Knowledge) -> Iterator[Rule]:
    """What may happen only in certain states. "Not unless A and B" needs A, whatever B may mean."""
    if all_under(duty, "when") == (PLATFORM.occupied,):
        yield Rule(form="hold", effect=~fact, trigger=(PLATFORM.waiting,))
    scope = all_under(duty, "while", "if", "when")
    for needed in facts_under(duty, "unless"):
        if fact in known.tell_tales and len(needed) == 1:
            yield Rule(form="hold", trigger=(fact,), effect=known.seen.get(needed[0], needed[0]))
        else:
            yield Rule(form="interlock", effect=fact, trigger=_since_a_train(needed), given=scope)


def _since_a_train(facts: tuple[Fact, ...]) -> tuple[Fact, ...]:
    """Where something else will do, a train's being clear counts only if one has come."""
    return tuple(TRAIN.passed if fact == TRAIN.clear and len(facts) > 1 else fact for fact in facts)


def _holds(duty: Duty, fact: Fact, known: Knowledge) -> Iterator[Rule]:
    lasting = facts_under(duty, "while", "when")
    cases = [case for its in duty.conditions if its.marker == "until" for case in its.cases] * bool(
        facts_under(duty, "until")
    )
    if cases:
        yield from _holds_until(duty, fact, cases, known)
    elif fact == BARRIERS.raised:
        if lasting and all(
            its.signal in ("train", "warning", "button") and not its.true for facts in lasting for its in facts
        ):
            yield Rule(form="interlock", effect=BARRIER.left_raised, trigger=(CROSSING.called,))
            yield Rule(form="hold", effect=BARRIERS.opening, trigger=(~CROSSING.called,), pace="eventually")
    else:
        yield from _holds_while(fact, lasting)


def _holds_until(duty: Duty, fact: Fact, cases: Sequence[Sequence[Event | Time]], known: Knowledge) -> Iterator[Rule]:
    until = unique(fact for case in cases for fact in ending(case)[:1])
    automatic = [ending(case)[0] for case in cases if len(case) > 1 and ~AUTOMATIC_RAISING.off in map(fact_of, case)]
    if automatic and (by_hand := tuple(its for its in until if its not in automatic)):
        yield Rule(form="hold", effect=fact, trigger=(fact,), until=by_hand, given=(AUTOMATIC_RAISING.off,))
    if not until or fact.state not in ("on", "lowered"):
        yield from _holds_while(fact, facts_under(duty, "while", "when"))
        return
    if (since := all_under(duty, "when")) and fact.state == "on":
        yield Rule(form="response", effect=fact, trigger=since)
    present = (TRAIN.present,) * (until == (TRAIN.clear,) and fact.state == "lowered")
    yield Rule(
        form="hold",
        effect=_kept(duty, fact, known),
        trigger=(fact,),
        until=until,
        given=tuple(known.meanwhile.get(one, one) for one in all_under(duty, "while")) + present,
    )


def _holds_while(fact: Fact, lasting: Sequence[tuple[Fact, ...]]) -> Iterator[Rule]:
    if lasting and not fact.state.endswith("ing") and all(len(facts) == 1 for facts in lasting[1:]):
        yield Rule(form="hold", effect=fact, trigger=lasting[0], given=tuple(facts[0] for facts in lasting[1:]))


def _steps(duty: Duty, fact: Fact, known: Knowledge) -> Iterator[Rule]:
    """Something that must follow an event, and what that implies of the time before it."""
    occasions = facts_under(duty, "when")
    scope = all_under(duty, "if")
    if not occasions and scope == (TRAIN.second,) and fact == AUDIBLE.fast:
        occasions = [(TRAIN.arrived,)]
    if not occasions and "together" in duty.manners and fact == BARRIERS.raising:
        yield Rule(form="response", effect=BARRIERS.opening, trigger=(fact,))
    if not occasions or occasions[-1] == (fact,):
        return
    # Where several things must all have happened, whichever comes last sets the step off. A start always comes first.
    later = [facts for facts in occasions if not set(facts) <= STARTS] or [
        min(occasions, key=lambda facts: facts[0].signal)
    ]
    for trigger in later:
        implied = () if set(trigger) <= STARTS else (TRAIN.approaching,)
        others = (one for facts in occasions if facts is not trigger for one in facts if one not in implied)
        yield from _step(duty, fact, trigger, unique([*scope, *all_under(duty, "while"), *others]), known)


def _step(
    duty: Duty, fact: Fact, trigger: tuple[Fact, ...], given: tuple[Fact, ...], known: Knowledge
) -> Iterator[Rule]:
    scope = all_under(duty, "if")
    fact, given, pace = _as_paced(duty, fact, trigger, given, known)
    effect = known.outcome.get(fact, fact)
    yield from _implied(duty, fact, trigger, given, scope)
    if "and not before" in duty.manners:
        yield Rule(form="interlock", effect=fact, trigger=trigger, given=scope)
    if BUTTON.raise_ in trigger:  # where either will do, automatic raising may be switched out
        ready = (one for one in (BARRIERS.lowered, TRAIN.clear, ~SIGNAL.clear) if ~one not in given)
        given = unique([*given, *ready])
        if TRAIN.clear in trigger:
            automatic = (*(one for one in given if one != TRAIN.clear), AUTOMATIC_RAISING.on)
            yield Rule(form="response", effect=effect, trigger=(TRAIN.clear,), given=automatic, pace=pace)
        trigger = (BUTTON.raise_,)
    yield Rule(form="response", effect=effect, trigger=trigger, given=given, pace=pace)


def _as_paced(
    duty: Duty, fact: Fact, trigger: tuple[Fact, ...], given: tuple[Fact, ...], known: Knowledge
) -> tuple[Fact, tuple[Fact, ...], Pace]:
    """A step's effect, what it is given and how soon it is due. Only the first steps follow a start at once."""
    pace: Pace = "immediately" if SOON.isdisjoint(duty.manners) else "promptly"
    pace = "promptly" if fact == EXIT_BARRIER.lowering and "immediately" not in duty.manners else pace
    if fact in known.begins_with:  # a movement takes its time
        return fact, given, "eventually"
    if fact == AUDIBLE.fast and trigger == (TRAIN.arrived,):
        return fact, (TRAIN.several,), pace
    if PLATFORM.occupied in given and trigger == (BUTTON.lower,):
        return BARRIERS.lowering, (PLATFORM.waiting,), "eventually"
    if fact == ALARM.on and not NOT_READY.isdisjoint(given):  # a signaller who has pressed "lower" needs no call
        given = (*given, ~BUTTON.lower)
    if set(trigger) <= STARTS:
        return (
            fact,
            (*given, ROAD.open),
            "immediately" if fact in (*known.first_steps, RED.on) or "immediately" in duty.manners else "eventually",
        )
    return fact, given, pace


def _implied(
    duty: Duty, fact: Fact, trigger: tuple[Fact, ...], given: tuple[Fact, ...], scope: tuple[Fact, ...]
) -> Iterator[Rule]:
    """ "shall rise after the train has passed" also says: not before."""
    if fact == BARRIERS.raising and TRAIN.clear in trigger:
        yield Rule(form="interlock", effect=fact, trigger=_since_a_train(trigger), given=scope)
        needed = (one for one in (~SIGNAL.clear, BUTTON.raise_) if one in given)
        yield from (Rule(form="interlock", effect=fact, trigger=(one,)) for one in needed)
        if "together" in duty.manners:
            yield Rule(form="response", effect=BARRIERS.opening, trigger=(fact,), given=scope)
    elif fact == EXIT_BARRIER.lowering and not set(trigger) <= STARTS:
        yield Rule(form="interlock", effect=fact, trigger=trigger)
        yield from (Rule(form="interlock", effect=fact, trigger=(its,)) for its in given if its == ~OBSTACLE.detected)
    elif fact in (~AUDIBLE.on, ~RED.on):
        yield Rule(form="hold", effect=~fact, trigger=(~fact,), until=trigger, given=scope)
