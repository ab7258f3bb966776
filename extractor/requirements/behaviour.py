"""Behaviour rules from an obligation's events. A condition that is not understood yields no rule, only a reason."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from extractor.facts import FAULTS, opposite, signal_of
from extractor.model import Behaviour, Value
from extractor.requirements.events import Condition, Effect, EventReader, operative_piece, sets_off, split_conditions
from extractor.requirements.figures import CLOCK
from extractor.requirements.normal_rules import Setting, normal_rules
from extractor.requirements.obligations import Obligation
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.sentences import Piece
from extractor.requirements.special_rules import (
    control_rules,
    fault_rules,
    indication_rules,
    timed_rules,
    with_deadline,
)
from extractor.requirements.tagger import Tags, find, tags_of, words_of
from extractor.wording import unique

_STARTS = ("train.approaching", "button.lower", "platform.occupied")
_STATIC = ("UNIT_m", "DESCRIBE", "direction", "HORIZONTAL", "VERTICAL", "inclined", "hand", "implemented", "itself")


@dataclass(frozen=True, slots=True)
class Reading:
    """The rules of one obligation, the faults that it answers, and why any of it could not be read."""

    rules: tuple[Behaviour, ...] = ()
    faults: tuple[str, ...] = ()
    fault_text: str = ""
    unread: str | None = None


@dataclass(slots=True)
class _Paragraph:
    """What earlier sentences of a paragraph leave in force for later ones."""

    id: str = ""
    starts: tuple[str, ...] = ()
    fault: Reading = Reading()
    given: tuple[str, ...] = ()
    last_event: tuple[str, ...] = ()
    second_train: bool = False
    rules: list[Behaviour] = field(default_factory=list)


class BehaviourReader:
    """Reads an Order's obligations in order, since "then" and "in this situation" look back."""

    def __init__(self, rules: Rulebook) -> None:
        self._rules = rules
        self._events = EventReader(rules)
        self._paragraph = _Paragraph()
        self._by_clause: dict[str, list[Behaviour]] = {}

    def read(self, obligation: Obligation, values: Sequence[Value]) -> Reading:
        """The rules that an obligation states. `values` includes those in the words that it shares."""
        if obligation.paragraph != self._paragraph.id:
            self._paragraph = _Paragraph(obligation.paragraph)
        reading = self._read(obligation, operative_piece(obligation), values)
        reading = replace(reading, rules=with_deadline(tuple(dict.fromkeys(reading.rules)), values))
        used = {rule.parameter for rule in reading.rules} | {"barrier.raise_timeout", "standby.duration"}
        times = (value for value in values if value.unit in ("s", CLOCK))
        if spare := [
            v.text for v in times if not v.parameter or not (v.parameter in used or v.condition or v.start < 0)
        ]:
            timed = tuple(rule for rule in reading.rules if rule.parameter)
            reading = replace(reading, rules=timed, unread=f"The model has no timing for “{spare[0]}”.")
        self._paragraph.rules = [*self._paragraph.rules[-20:], *reading.rules]
        self._by_clause.setdefault(obligation.clause.id, []).extend(reading.rules)
        return reading

    def _read(self, obligation: Obligation, piece: Piece, values: Sequence[Value]) -> Reading:
        paragraph = self._paragraph
        said, main = tags_of(piece.terms), tags_of(split_conditions(piece.predicate)[0])
        if "DEEMED" in main:  # "shall be treated as having failed" names the fault that the next sentence answers
            return self._fault(obligation, piece, [], [], values) if "FAIL" in main else Reading()
        meant = obligation.meant if piece is obligation.piece or "POSSIBLE" not in main else []
        actor = tags_of(term for term in (*meant, *piece.subject) if "ACTOR" in term.tags)
        actor = actor or tags_of(term for term in piece.predicate[:8] if "ACTOR" in term.tags)
        own = [_as_last_fault(condition, paragraph) for condition in self._conditions(piece, actor)]
        outer = self._events.conditions(obligation.lead_in)
        if shown := indication_rules(obligation, piece, self._events) or control_rules(obligation, piece, self._events):
            return Reading(shown)
        timed = tuple(timed_rules(values, piece, obligation, self._rules, paragraph.rules))
        effects = [] if self._is_static(piece, main, own) else self._events.effects(piece, meant)
        if "ANOTHER_TRAIN" in said and not any("signal.clear" in c.facts for c in own):
            paragraph.second_train |= any("train.second" in c.facts and c.marker != "UNLESS" for c in own)
        fault = self._fault(obligation, piece, own, outer, values)
        starts = [c for c in (*outer, *own) if c.marker in ("WHEN", "IF") and c.facts and set(c.facts) <= set(_STARTS)]
        platform = tuple(fact for fact in paragraph.starts if fact == "platform.occupied")
        paragraph.starts = (
            unique((*(fact for condition in starts for fact in condition.facts), *platform)) or paragraph.starts
        )
        scope = ("train.second",) if paragraph.second_train else ()
        timed = tuple(replace(r, given=r.given + scope) if r.parameter != "road_open.minimum" else r for r in timed)
        permitted = piece.modal and "OPTIONAL" in piece.modal.tags and said.isdisjoint(("ONLY", "NEG"))
        if permitted or not (effects or obligation.clause.references):
            return replace(fault, rules=timed)
        if unread := _not_understood(obligation, own, fault, bool(timed) or any(v.parameter for v in values), said):
            partial = () if fault.faults else _necessary(effects, own, said)
            return replace(fault, rules=timed + partial, unread=unread if effects and not timed else None)
        timed_alarm = any(rule.parameter == "alarm.delay" for rule in timed)
        if fault.faults and not (timed_alarm and fault.faults == ("barriers.stuck_down",)):
            timed += tuple(fault_rules(effects, own, fault.faults, paragraph.given, said))
        if timed_alarm:
            faults = (*(name for name in fault.faults if name != "barriers.stuck_down"), "raised_indication.missing")
            return Reading(timed, faults, " ".join(condition.text for condition in own))
        if fault.faults:
            return replace(fault, rules=timed)
        if borrowed := self._borrowed(obligation, effects, main, scope):
            return Reading(borrowed)
        inherited = piece.lead and piece.lead[0].clause != obligation.clause.id
        conditions = [
            c
            for c in own
            if not (c in starts and (inherited or len(own) > 1) and c.text.lower() in words_of(piece.lead).lower())
        ]
        stepwise = obligation.step is not None or "SEQUENCE" in obligation.context
        setting = Setting(
            conditions, said, timed, paragraph.starts, paragraph.last_event, scope, stepwise or bool(starts)
        )
        rules = timed + tuple(rule for effect in effects for rule in normal_rules(effect, setting))
        paragraph.last_event = _last_event(effects, conditions, timed) or paragraph.last_event
        return Reading(rules)

    def _conditions(self, piece: Piece, actor: frozenset[str]) -> list[Condition]:
        leading = self._events.conditions(piece.lead, actor)
        trailing = self._events.conditions(piece.predicate + piece.shared, actor)
        pressing = split_conditions(piece.subject)[0]
        if sets_off(piece):
            leading.append(self._events.condition("WHEN", pressing, frozenset(), words_of(pressing)))
        relative = piece.subject[find(piece.subject, "RELATIVE") or len(piece.subject) :]
        if not tags_of(relative).isdisjoint(("NEG", "FAIL")) and "UNIT" not in tags_of(relative):
            leading.append(
                self._events.condition("IF", relative, actor, words_of(relative))
            )  # "A driver who does not see"
        if "ONLY" in tags_of(piece.predicate) and trailing and not any(set(c.facts) & FAULTS.keys() for c in leading):
            # "In the raised position, it shall go out only if ...": the opening words say when the rule applies.
            placed = not leading and not tags_of(piece.lead).isdisjoint(("RAISED", "LOWERED"))
            leading += [
                self._events.condition("WHEN", piece.lead, frozenset({"BARRIER"}), words_of(piece.lead))
            ] * placed
            leading = [replace(condition, marker="SCOPE") for condition in leading]
        return leading + trailing

    def _is_static(self, piece: Piece, main: frozenset[str], conditions: Sequence[Condition]) -> bool:
        """Whether the words say what a thing is like, or what can be done, and not what happens."""
        if (
            (not main.isdisjoint(_STATIC) and "display" not in main and not {"POSSIBLE", "NEG"} <= main)
            or ("UPKEEP" in main and "DANGER" not in main)
            or "PROVISION" in main
            or "SIDEWAYS" in tags_of(piece.subject)
            or ("PROVIDE" in tags_of(piece.predicate[:2]) and "DANGER" not in main)
        ):
            return True
        return (
            "POSSIBLE" in main
            and main.isdisjoint(("NEG", "impossible"))
            and "NEG" not in tags_of(piece.subject[:1])
            and "ONLY" not in tags_of(piece.terms)
        )

    def _fault(
        self,
        obligation: Obligation,
        piece: Piece,
        own: list[Condition],
        outer: list[Condition],
        values: Sequence[Value],
    ) -> Reading:
        """The faults that an obligation answers: in its own conditions, as its subject, or left in force by the
        last sentence.
        """
        paragraph = self._paragraph
        conditions = [c for c in (*outer, *own) if c.marker in ("IF", "WHEN", "WHILE")]
        if "STOP" in tags_of(piece.predicate[:4]):  # "Unless the white light shows, the driver shall stop"
            unless = (c for c in own if c.marker == "UNLESS" and c.facts == ("driver_light.on",))
            conditions += [replace(c, facts=("!driver_light.on",)) for c in unless]
        if "FAIL" in (subject := tags_of(piece.subject)) and subject.isdisjoint(("FAILURE_INDICATOR", "such")):
            conditions.append(self._events.condition("IF", piece.subject, frozenset(), words_of(piece.subject)))
        timeout = next((v for v in values if v.parameter == "barrier.raise_timeout"), None)
        named = {"!driver_light.on": "driver_light.missing"} | (
            {"barriers.stuck_down": "rise.overdue"} if timeout else {}
        )
        faults = unique(f for c in conditions for fact in c.facts if (f := named.get(fact, fact)) in FAULTS)
        faults = faults or (("rise.overdue",) if timeout else ())
        if faults:
            text = " ".join(c.text for c in conditions if any(named.get(fact, fact) in FAULTS for fact in c.facts))
            paragraph.fault = Reading(faults=faults, fault_text=text or (timeout.text if timeout else ""))
            paragraph.given = _given([*outer, *own], named)
            return paragraph.fault
        if paragraph.fault.faults and "FAIL" in tags_of(piece.subject[:4]):  # "Such a failure during the descent"
            paragraph.given = ("barriers.closing",) * ("LOWER" in tags_of(piece.terms))
            return paragraph.fault
        lead = tags_of(piece.lead)
        fresh = (
            any(c.marker in ("IF", "WHEN") and "fault.rectified" not in c.facts for c in own)
            and "SAME_CASE" not in lead
        )
        fresh = fresh and "then" not in tags_of(piece.predicate[:2])
        new_item = obligation.own[0].start == 0 and obligation.clause.parent is not None and "SAME_CASE" not in lead
        if fresh or (new_item and tags_of(piece.terms).isdisjoint(("RECTIFIED", "THEN"))):
            paragraph.fault = Reading()
        return paragraph.fault

    def _borrowed(
        self, obligation: Obligation, effects: Sequence[Effect], main: frozenset[str], scope: tuple[str, ...]
    ) -> tuple[Behaviour, ...]:
        """ "shall operate as in paragraph 9(e)" repeats that clause's rules for the same devices."""
        signals = {signal_of(effect.fact) for effect in effects} if "OPERATE" in main and "as" in main else set()
        cited = (rule for ref in obligation.clause.references for rule in self._by_clause.get(ref.target, ()))
        return tuple(replace(rule, given=rule.given + scope) for rule in cited if signal_of(rule.effect) in signals)


def _as_last_fault(condition: Condition, paragraph: _Paragraph) -> Condition:
    """ "Where such a failure occurs" means the one that the paragraph last named."""
    same = not condition.facts and {"such", "FAIL"} <= condition.tags and paragraph.fault.faults
    return replace(condition, facts=paragraph.fault.faults, any_of=True, unknown="") if same else condition


def _given(conditions: Sequence[Condition], named: dict[str, str]) -> tuple[str, ...]:
    """What else must be true for a fault's rule to apply: "when the red lights should show", "before lowering
    starts".
    """
    given: list[str] = []
    for condition in conditions:
        for fact in (
            fact for fact in condition.facts if named.get(fact, fact) not in FAULTS or condition.marker == "UNLESS"
        ):
            if (condition.marker == "BEFORE" or "due" in condition.tags) and fact.endswith(".lowering"):
                given.append("barriers.raised")
            elif condition.marker == "UNLESS":
                given.append(opposite(fact))
            elif condition.marker in ("IF", "WHEN", "WHILE") and not (condition.any_of and len(condition.facts) > 1):
                given.append(
                    {"barriers.lowering": "barriers.closing", "barrier.lowering": "barriers.closing"}.get(fact, fact)
                )
    implied = (
        "barriers.raising",
        "!barriers.raising",
        "!barriers.raised",
        "train.clear",
        "fault.rectified",
        "!driver_light.on",
        *_STARTS,
    )
    return unique(fact for fact in given if fact not in implied)


def _not_understood(
    obligation: Obligation, conditions: Sequence[Condition], fault: Reading, timed: bool, said: frozenset[str]
) -> str | None:
    for condition in conditions:
        measured = "UNIT" in condition.tags or "ELAPSE" in condition.tags
        if condition.unknown and not (measured and (timed or fault.faults)) and not _adds_nothing(condition):
            return f"The condition “{condition.text}” was not understood."
    in_condition = "MARKER" in tags_of(
        term for term in obligation.piece.predicate if term.clause != obligation.clause.id
    )
    if in_condition and conditions:
        restricts = not said.isdisjoint(("ONLY", "UNLESS")) or ("NEG" in said and "UNTIL" in said)
        if (
            obligation.joined_by == ("or" if restricts else "and")
            and not fault.faults
            and "MARKER" not in tags_of(obligation.own)
        ):
            return (
                f"It is one of several conditions joined by “{obligation.joined_by}”, which are not modelled together."
            )
    return None


def _necessary(effects: Sequence[Effect], conditions: Sequence[Condition], said: Tags) -> tuple[Behaviour, ...]:
    """ "Not until A and B" needs A, whatever B may mean, so a log can still show that much of it broken."""
    if len(conditions) != 1 or conditions[0].any_of:
        return ()
    setting = Setting(conditions, said, (), (), (), (), False)
    needed = conditions[0].marker in (("WHEN", "IF") if "ONLY" in said else ("UNTIL", "UNLESS"))
    barred = [e for e in effects if needed and (e.negated or "ONLY" in said) and signal_of(e.fact) != "train"]
    return tuple(rule for effect in barred for rule in normal_rules(effect, setting) if rule.form == "interlock")


def _adds_nothing(condition: Condition) -> bool:
    """ "during the sequence" and "while the fault lasts" say no more than the rule does already."""
    return (
        not condition.facts and condition.marker == "WHILE" and not condition.tags.isdisjoint(("SEQUENCE", "FAIL"))
    ) or (bool(condition.facts) and condition.marker in ("UNLESS", "WHILE") and "train.present" in condition.facts)


def _last_event(
    effects: Sequence[Effect], conditions: Sequence[Condition], timed: Sequence[Behaviour]
) -> tuple[str, ...]:
    """The event that a following "then" starts from."""
    if until := next((c.facts for c in conditions if c.marker == "UNTIL"), ()):
        return until
    ends = {
        "amber.on": "!amber.on",
        "barriers.lowering": "barrier.lowered",
        "barrier.lowering": "barrier.lowered",
        "barriers.lowered": "barrier.lowered",
        "exit_barrier.lowering": "exit_barrier.lowered",
        "barriers.raising": "barriers.raised",
    }
    facts = [rule.effect for rule in timed] or [e.fact for e in effects if not e.negated and "audible" not in e.fact]
    return (ends.get(facts[-1], facts[-1]),) if facts else ()
