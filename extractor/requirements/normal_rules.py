"""Rules of normal working: what follows what, what lasts until when, and what may happen only if."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from extractor.facts import opposite, signal_of
from extractor.model import Behaviour
from extractor.requirements.events import Condition, Effect
from extractor.requirements.tagger import Tags

Pace = Literal["immediately", "promptly", "eventually"]

# "shall be lowered" orders a movement, and a barrier that is already there has obeyed.
_AS_MOVEMENT = {
    "barriers.lowered": "barriers.lowering",
    "barrier.lowered": "barrier.lowering",
    "exit_barrier.lowered": "exit_barrier.lowering",
    "barriers.raised": "barriers.raising",
    "exit_barrier.raised": "exit_barrier.raising",
}
_AS_OUTCOME = {
    "barriers.lowering": "barriers.closing",
    "barrier.lowering": "barriers.closing",
    "exit_barrier.lowering": "exit_barrier.closing",
    "barriers.raising": "barriers.opening",
    "exit_barrier.raising": "exit_barrier.opening",
    "barriers.stopped": "!barriers.moving",
}
_AS_KEPT = {
    "barriers.lowered": "!barriers.raising",
    "barrier.lowered": "!barriers.raising",
    "barriers.raised": "!barriers.lowering",
    "exit_barrier.raised": "!exit_barrier.lowering",
    "barriers.lowering": "!barriers.stopped",
    "barriers.stopped": "!barriers.moving",
}
_FIRST_STEPS = ("amber.on", "audible.on", "warning.on", "!green.on")
_STARTS = frozenset({"train.approaching", "button.lower", "platform.occupied", "warning.on"})


@dataclass(frozen=True, slots=True)
class Setting:
    """All that surrounds an effect: its conditions, and what its paragraph has established."""

    conditions: Sequence[Condition]
    said: Tags
    timed: Sequence[Behaviour]
    starts: tuple[str, ...]
    last_event: tuple[str, ...]
    given: tuple[str, ...]
    stepwise: bool

    def marked(self, *markers: str) -> list[Condition]:
        """The conditions that open with any of the markers and state something."""
        return [condition for condition in self.conditions if condition.marker in markers and condition.facts]


def movement(fact: str) -> str:
    """The event that a verb orders."""
    return _AS_MOVEMENT.get(fact, fact)


def outcome(fact: str) -> str:
    """The state that shows an order obeyed."""
    return _AS_OUTCOME.get(movement(fact), fact)


def kept(effect: Effect) -> str:
    """The state that "shall remain" or "shall not" keeps."""
    if effect.negated:
        return opposite(movement(effect.fact))
    return _AS_KEPT.get(effect.fact, effect.fact)


def normal_rules(effect: Effect, setting: Setting) -> Iterator[Behaviour]:
    """The rules for one effect."""
    timed = [rule for rule in setting.timed if _about_the_same(rule, effect)]
    if any(rule.form == "angle" for rule in timed):
        return
    if effect.fact == "audible.fast" and "train.arrived" in (fact for c in setting.conditions for fact in c.facts):
        yield Behaviour(form="response", effect=effect.fact, trigger=("train.arrived",), given=("train.several",))
    elif effect.negated and any(rule.parameter == "road_open.minimum" for rule in setting.timed):
        yield Behaviour(form="hold", effect=kept(effect), trigger=("train.second_due",))
    elif "ONLY" in setting.said or effect.negated or effect.fact == "signal.clear":
        starts_timed = any("time" not in (rule.parameter or "") for rule in timed)
        yield from () if starts_timed else _restrictions(effect, setting)
    elif effect.fact == "!signal.clear" and setting.marked("UNTIL", "UNLESS"):
        yield from _restrictions(Effect("signal.clear", True, effect.tags), setting)
    elif (
        ("KEEP" in effect.tags and effect.fact != "warning.on")
        or setting.marked("UNTIL", "WHILE")
        or (setting.marked("UNLESS") and not setting.marked("WHEN", "IF"))
    ):
        yield from _holds(effect, setting)
    elif before := setting.marked("BEFORE"):
        for fact in () if timed else before[0].facts:
            yield Behaviour(form="interlock", effect=fact, trigger=(effect.fact,), given=setting.given)
    elif not timed or (
        movement(effect.fact) in ("amber.on", "exit_barrier.lowering", "barriers.raising")
        and all("delay" not in (r.parameter or "") for r in timed)
    ):
        yield from _responses(effect, setting, bool(timed))


def _about_the_same(rule: Behaviour, effect: Effect) -> bool:
    signals = {signal_of(fact).removesuffix("s") for fact in (rule.effect, *rule.trigger)}
    if rule.parameter == "road_open.minimum":
        return False
    if rule.form == "angle" or "lower_delay" in (rule.parameter or ""):
        signals = {signal_of(rule.effect).removesuffix("s")}
    return signal_of(effect.fact).removesuffix("s") in signals or (rule.parameter or "").startswith("warning.")


def _restrictions(effect: Effect, setting: Setting) -> Iterator[Behaviour]:
    event = movement(effect.fact)
    needed = (
        setting.marked("UNTIL", "UNLESS", "BEFORE")
        if effect.negated
        else setting.marked("WHEN", "IF", "WHILE", "UNTIL")
    )
    scope = tuple(fact for c in setting.marked("SCOPE") for fact in c.facts)
    for condition in needed:
        facts = tuple(
            "train.passed" if fact == "train.clear" and condition.any_of else fact for fact in condition.facts
        )
        for group in [facts] if condition.any_of else [(fact,) for fact in facts]:
            yield Behaviour(form="interlock", effect=event, trigger=group, given=setting.given + scope)
    if effect.negated and not needed:
        forbidding = [fact for condition in setting.marked("WHILE", "IF", "WHEN") for fact in condition.facts]
        if "platform.occupied" in (*forbidding, *setting.starts):
            yield Behaviour(form="hold", effect=kept(effect), trigger=("platform.waiting",))
            return
        for fact in forbidding:
            yield Behaviour(form="interlock", effect=event, trigger=(opposite(fact),), given=setting.given)


def _holds(effect: Effect, setting: Setting) -> Iterator[Behaviour]:
    excepted = [fact for condition in setting.marked("UNLESS") for fact in condition.facts]
    lasting = [fact for condition in setting.marked("WHILE", "WHEN", "IF") for fact in condition.facts]
    until = tuple(fact for condition in setting.marked("UNTIL") for fact in condition.facts)
    if effect.fact == "barriers.raised" and (excepted or not (until or lasting)):
        if all(signal_of(fact) in ("train", "warning", "button") for fact in excepted):
            yield Behaviour(form="interlock", effect="barrier.left_raised", trigger=("crossing.called",))
            yield Behaviour(form="hold", effect="barriers.opening", trigger=("!crossing.called",), pace="eventually")
    elif (
        "train.second" in lasting
        or any(r.parameter == "road_open.minimum" for r in setting.timed)
        or (setting.given and not lasting and not excepted and set(until) <= {"train.clear"})
    ):
        yield Behaviour(form="hold", effect=kept(effect), trigger=("train.second_due",))
    elif until:
        begins = effect.fact if effect.fact.endswith((".on", ".lowered")) else None
        if begins:
            yield Behaviour(
                form="hold",
                effect=kept(effect),
                trigger=(begins,),
                until=until,
                given=setting.given + ("train.present",) * (until == ("train.clear",) and "lowered" in begins),
            )
    elif len(excepted) == 1 and not lasting:
        yield Behaviour(form="hold", effect=effect.fact, trigger=(opposite(excepted[0]),))
    elif lasting and not effect.fact.endswith("ing"):
        yield Behaviour(form="hold", effect=effect.fact, trigger=tuple(lasting), given=tuple(map(opposite, excepted)))


def _responses(effect: Effect, setting: Setting, timed: bool) -> Iterator[Behaviour]:
    event = movement(effect.fact)
    when = setting.marked("WHEN", "IF")
    given = setting.given + tuple(
        opposite(fact) for c in setting.marked("UNLESS") for fact in c.facts if fact != "train.present"
    )
    pace: Pace = "promptly" if not setting.said.isdisjoint(("VAGUE", "after", "THEN", "following")) else "immediately"
    if "IMMEDIATELY" in setting.said:
        pace = "immediately"
    if when:
        facts = [fact for condition in when for fact in condition.facts]
        if "button.lower" in facts and "platform.occupied" in setting.starts:
            yield Behaviour(
                form="response",
                effect="barriers.closing",
                trigger=("button.lower",),
                given=("platform.waiting",),
                pace="eventually",
            )
            return
        # "once the barriers are down and nothing is detected": the event is the trigger, and the state only a proviso.
        events = [fact for fact in facts if not fact.startswith(("!obstacle", "!train", "!mains", "!signal"))] or facts
        trigger = tuple(events) if when[-1].any_of or set(facts) <= _STARTS else (events[-1],)
        given += tuple(fact for fact in facts if fact not in trigger and fact not in _STARTS)
    elif "THEN" in setting.said or any(c.marker == "WHEN" for c in setting.conditions):
        trigger = setting.last_event
    elif setting.stepwise and (event in _FIRST_STEPS or not setting.last_event):
        trigger = setting.starts or ("warning.on",)
    elif setting.stepwise and not timed and event in ("red.on", "exit_barrier.lowering"):
        trigger, pace = setting.last_event, "immediately" if "IMMEDIATELY" in setting.said else "promptly"
    elif "AUTOMATIC" in setting.said and event in _FIRST_STEPS:
        trigger = ("train.approaching",)
    else:
        trigger = ()
    if "TOGETHER" in setting.said and event == "barriers.raising" and not trigger:
        trigger = ("barriers.raising",)
    if not trigger or (trigger == (event,) and event != "barriers.raising"):
        return
    if trigger == ("train.second",):
        trigger, given = ("train.arrived",), ("train.several",)
    if set(trigger) <= _STARTS:
        given += ("road.open",)
        pace = (
            "immediately"
            if event in _FIRST_STEPS or (event == "red.on" and "IMMEDIATELY" in setting.said)
            else "eventually"
        )
    yield from _implied(event, trigger, given, setting)
    if "button.raise" in trigger:
        trigger = ("button.raise",)  # where either will do, automatic raising may be switched out
        given += ("barriers.lowered", "train.clear", "!signal.clear")
    yield Behaviour(
        form="response", effect=outcome(event), trigger=trigger, given=tuple(dict.fromkeys(given)), pace=pace
    )


def _implied(event: str, trigger: tuple[str, ...], given: tuple[str, ...], setting: Setting) -> Iterator[Behaviour]:
    """ "shall rise after the train has passed" also says: not before."""
    if event == "barriers.raising" and "train.clear" in trigger:
        allowed = tuple("train.passed" if fact == "train.clear" and len(trigger) > 1 else fact for fact in trigger)
        yield Behaviour(form="interlock", effect=event, trigger=allowed, given=setting.given)
        if "!signal.clear" in given:
            yield Behaviour(form="interlock", effect=event, trigger=("!signal.clear",))
        if "TOGETHER" in setting.said:
            yield Behaviour(form="response", effect="barriers.opening", trigger=(event,), given=setting.given)
    elif event == "exit_barrier.lowering" and not set(trigger) <= _STARTS:
        yield Behaviour(form="interlock", effect=event, trigger=trigger)
        yield from (
            Behaviour(form="interlock", effect=event, trigger=(fact,)) for fact in given if fact == "!obstacle.detected"
        )
    elif event in ("!audible.on", "!red.on") and "THEN" not in setting.said and setting.marked("WHEN"):
        yield Behaviour(
            form="hold", effect=opposite(event), trigger=(opposite(event),), until=trigger, given=setting.given
        )
