"""Rules that have a shape of their own: timings, responses to faults, indications and controls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.facts import FAULTS, INDICATORS, RESPONSE_TIME, opposite
from extractor.model import Behaviour, Value
from extractor.requirements.events import Condition, Effect, EventReader, split_conditions
from extractor.requirements.normal_rules import kept, movement, outcome
from extractor.requirements.obligations import Obligation
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.sentences import Piece
from extractor.requirements.tagger import Tags, find, tags_of

_INDICATOR_OF = {fact: f"{name}.on" for name, fact in INDICATORS.items()} | {
    "red.on": "red_indicator.on",
    "mains.failed": "!mains_indicator.on",
}
_AS_SEEN = {
    "red.on": "red.showing",
    "barriers.lowering": "barriers.closing",
    "barrier.lowering": "barriers.closing",
    "warning.on": "red.showing",
}
_BUTTONS = {
    "LOWER_BUTTON": Behaviour(
        form="response", trigger=("button.lower",), given=("road.open",), effect="barriers.closing", pace="eventually"
    ),
    "RAISE_BUTTON": Behaviour(
        form="response",
        trigger=("button.raise",),
        given=("barriers.lowered", "train.clear", "!signal.clear"),
        effect="barriers.opening",
        pace="promptly",
    ),
    "CLEAR_BUTTON": Behaviour(
        form="response",
        trigger=("button.crossing_clear",),
        given=("barriers.lowered", "train.approaching"),
        effect="signal.clear",
        pace="eventually",
    ),
    "STOP_BUTTON": Behaviour(
        form="response", trigger=("button.stop",), given=("barriers.moving",), effect="!barriers.moving"
    ),
}
_LOCAL = (
    Behaviour(form="response", trigger=("button.local_lower",), effect="barriers.closing", pace="eventually"),
    Behaviour(
        form="response",
        trigger=("button.local_raise",),
        given=("barriers.lowered", "train.clear"),
        effect="barriers.opening",
        pace="promptly",
    ),
)


def timed_rules(
    values: Sequence[Value], piece: Piece, obligation: Obligation, rules: Rulebook, earlier: Sequence[Behaviour]
) -> Iterator[Behaviour]:
    """A rule for each value whose parameter is a delay or an angle."""
    own = [value for value in values if value.start >= obligation.own[0].start and value.end <= obligation.own[-1].end]
    for value in values:
        parameter = rules.parameters.get(value.parameter or "")
        limits = Behaviour(
            form="delay", effect="", min=value.min, max=value.max, nominal=value.nominal, parameter=value.parameter
        )
        if value.parameter in ("red.off_angle", "audible.off_angle"):
            named = tags_of(piece.subject + obligation.meant)
            signals = ["red"] * bool(named & {"RED_LIGHT", "ROAD_SIGNAL", "LAMP"}) + ["audible"] * ("AUDIBLE" in named)
            for signal in signals or [value.parameter.partition(".")[0]]:
                yield replace(limits, form="angle", effect=f"!{signal}.on")
                if value.max is None:
                    yield Behaviour(
                        form="hold", effect=f"{signal}.on", trigger=(f"{signal}.on",), until=("barriers.raising",)
                    )
        elif value.parameter == "barrier.raise_allowance":
            answers = (rule for rule in earlier if rule.form == "response" and "rise.overdue" in rule.trigger)
            yield from (
                replace(rule, max=value.max or value.nominal, parameter=value.parameter) for rule in list(answers)[:1]
            )
        elif parameter and parameter.start and parameter.end and (value in own or value.condition):
            low, high, nominal = parameter.as_meant(value)
            limits = replace(limits, min=low, max=high, nominal=nominal)
            if value in own or not any(rule.parameter == value.parameter for rule in earlier):
                yield replace(limits, trigger=(parameter.start,), effect=parameter.end)


def with_deadline(rules: tuple[Behaviour, ...], values: Sequence[Value]) -> tuple[Behaviour, ...]:
    """ "within 5 seconds" takes the place of the setting that says how soon a response is due."""
    limit = next((value for value in values if value.parameter == RESPONSE_TIME and value.max), None)
    return tuple(
        replace(rule, max=limit.max, parameter=RESPONSE_TIME) if limit and rule.form == "response" else rule
        for rule in rules
    )


def fault_rules(
    effects: Sequence[Effect],
    conditions: Sequence[Condition],
    faults: tuple[str, ...],
    given: tuple[str, ...],
    said: Tags,
) -> Iterator[Behaviour]:
    """What must follow a fault, and what must last as long as it does."""
    until = tuple(
        f
        for c in conditions
        if c.marker == "UNTIL"
        for f in c.facts
        if f != "fault.rectified" and f.lstrip("!") not in FAULTS
    )
    response = Behaviour(form="response", effect="", trigger=faults, given=given)
    hold = replace(response, form="hold", until=until)
    for effect in effects:
        prevented = {"PREVENT", "from"} <= effect.tags and "NEG" not in effect.tags
        if effect.negated and not prevented and not effect.tags.isdisjoint(("PREVENT", "STOP")) and "LOWER" in said:
            yield replace(hold, effect="!barriers.stopped")
            yield replace(response, effect="barriers.lowered", pace="eventually")
        elif "LOCAL_CONTROL" in said and "ONLY" in said:
            yield replace(
                hold, effect=opposite(movement(effect.fact if "barrier" in effect.fact else "barriers.lowering"))
            )
            yield replace(_LOCAL[0], given=faults[:1])
        elif effect.fact.startswith(("driver.", "train.")):
            if not effect.negated and effect.fact != "train.arrived":
                yield replace(response, effect=effect.fact, until=("train.arrived",))
        elif effect.fact == "warning.on" and "KEEP" in effect.tags:  # the crossing shall go on working
            yield Behaviour(
                form="response", trigger=("train.approaching",), given=(*faults[:1], "road.open"), effect="warning.on"
            )
        elif effect.negated or "KEEP" in effect.tags:
            stays = (
                (effect.fact,)
                if not effect.negated and effect.fact.endswith((".raised", ".on")) and effect.fact[0] != "!"
                else ()
            )
            already = ("!signal.clear",) if kept(effect) == "!signal.clear" else ()
            if kept(effect) == "!barriers.lowering" and "START" in effect.tags:  # a descent that has begun may go on
                already = ("barriers.raised",)
            yield replace(hold, effect=kept(effect), given=tuple(dict.fromkeys(given + stays + already)))
        else:
            yield replace(response, effect=outcome("red.on" if effect.fact == "warning.on" else effect.fact))
            if any(condition.marker == "UNTIL" for condition in conditions):
                yield replace(
                    hold,
                    effect=kept(effect)
                    if "barrier" in effect.fact and effect.fact.endswith("ed")
                    else outcome(effect.fact),
                )


def indication_rules(obligation: Obligation, piece: Piece, events: EventReader) -> tuple[Behaviour, ...]:
    """ "The indicators shall show when ..." and "a white light shall show only if ..."."""
    terms = piece.terms
    subject = tags_of(piece.subject + obligation.meant)
    to_driver = "DRIVER_LIGHT" in tags_of(
        piece.subject + obligation.meant + split_conditions(piece.predicate)[0]
    ) and subject.isdisjoint(("TRAIN", "DRIVER"))
    to_signaller = (
        "INDICATOR" in tags_of(piece.subject + obligation.meant + piece.predicate[:6])
        and "FAILURE_INDICATOR" not in subject
    )
    verb = len(piece.lead) + len(piece.subject)
    at = find(terms[verb:], "that", "whether", "WHEN", "IF", "WHILE", "UNLESS")
    if at is None or not (to_driver or to_signaller) or "IF" in tags_of(piece.lead):
        return ()
    opening = tags_of(terms[verb : verb + at])
    if (
        opening.isdisjoint(("SHOW", "INDICATOR", "tell"))
        or "EXTINGUISH" in opening
        or ("NEG" in opening) != ("UNLESS" in terms[verb + at].tags)
    ):
        return ()
    rest = [term for term in terms[verb + at + 1 :] if term.tags.isdisjoint(("MARKER", "whether"))]
    facts = events.condition("WHEN", rest, frozenset(), "").facts
    if to_driver:
        return tuple(
            Behaviour(form="hold", trigger=("driver_light.on",), effect=_AS_SEEN.get(fact, fact)) for fact in facts
        )
    shown = [(_AS_SEEN.get(fact, fact), _INDICATOR_OF[fact]) for fact in facts if fact in _INDICATOR_OF]
    return tuple(
        Behaviour(form="hold", trigger=(turn(fact),), effect=turn(indicator))
        for fact, indicator in shown
        for turn in (str, opposite)
    )


def control_rules(obligation: Obligation, piece: Piece, events: EventReader) -> tuple[Behaviour, ...]:
    """Buttons that are listed with their jobs, and means of working the crossing on the spot."""
    said = tags_of(piece.terms)
    if not said.isdisjoint(("MARKER", "PRESS", "ONLY")):
        return ()
    on_the_spot = "LOCAL_CONTROL" in said or (
        "EQUIPMENT" in tags_of(piece.subject) and {"CROSSING", "operate", "BARRIER", "to"} <= said
    )
    if on_the_spot and "BARRIER" in obligation.context and not said.isdisjoint(("PROVIDE", "POSSIBLE")):
        return _LOCAL
    return tuple(rule for button, rule in _BUTTONS.items() if button in tags_of(obligation.own))
