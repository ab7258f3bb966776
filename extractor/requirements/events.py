"""What an obligation says must happen, and under which conditions, as facts that a log can show."""

from collections.abc import Iterator
from dataclasses import dataclass

from extractor.facts import FAULTS, OCCASIONAL, opposite, signal_of
from extractor.requirements.obligations import Obligation
from extractor.requirements.rulebook import Rulebook, first_fit
from extractor.requirements.sentences import Piece, Terms, split_obligations
from extractor.requirements.tagger import Tags, find, tags_of, words_of

_MARKERS = ("UNLESS", "UNTIL", "IF", "BEFORE", "WHILE", "WHEN")
_NO_TAGS: Tags = frozenset()
_INPUTS = frozenset({"train", "fault", "rise", "movement", *OCCASIONAL})  # no duty can command these
_LONGEST = 300


@dataclass(frozen=True, slots=True)
class Condition:
    """A phrase that opens with "if", "when", "until" or the like.

    `unknown` is any part of it that was not understood.
    """

    marker: str
    facts: tuple[str, ...]
    any_of: bool
    tags: Tags
    text: str
    unknown: str = ""


@dataclass(frozen=True, slots=True)
class Effect:
    """Something that must happen, or must not, with the tags of the words that say so."""

    fact: str
    negated: bool
    tags: Tags


def split_conditions(terms: Terms) -> tuple[Terms, list[Terms]]:
    """The words that state the duty, and each condition with its marker."""
    main: Terms = []
    conditions: list[Terms] = []
    current = main
    for index, term in enumerate(terms):
        # Neither "2 metres before the signal" nor "if not up 10 seconds after starting" opens a new condition.
        measures = index and (
            "UNIT_m" in terms[index - 1].tags or (current is not main and "UNIT_s" in terms[index - 1].tags)
        )
        if "MARKER" in term.tags and not measures:
            current = []
            conditions.append(current)
        current.append(term)
        # "shall, when the barriers are down, lower the exit barriers": the duty was only interrupted.
        if "," in term.tags and current is not main and len(main) < 3 and index + 1 < len(terms):
            following = tags_of(terms[index + 1 : index + 2])
            if "ACTION" not in tags_of(main) and following.isdisjoint(
                ("DET", "THING", "MARKER", "CONJ", "NUMBER", "then")
            ):
                current = main
    return main, conditions


def operative_piece(obligation: Obligation) -> Piece:
    """The duty inside "shall be such that ..." or "must ensure that ...", or else the obligation's own."""
    piece = obligation.piece
    at = find(split_conditions(piece.predicate)[0], "SO_THAT")
    if at is None or len(piece.predicate) < at + 4 or "ACTOR" not in tags_of(piece.predicate[at:]):
        return piece
    inner = split_obligations(piece.predicate[at + 1 :])
    first = inner[0]
    rest = [term for later in inner[1:] for term in later.own]
    return Piece(piece.own, piece.lead + first.lead, first.subject, first.modal, first.predicate + rest, piece.shared)


def sets_off(piece: Piece) -> bool:
    """Whether the subject is the trigger: "An approaching train shall start the bells", "Pressing the button shall"."""
    subject, main = tags_of(split_conditions(piece.subject)[0]), tags_of(split_conditions(piece.predicate)[0])
    if "BUTTON" in subject:
        return not subject.isdisjoint(("PRESS", "OPERATE"))
    causes = not main.isdisjoint(("START", "OPERATE", "cause", "set")) and not main.isdisjoint(("ACTOR", "EQUIPMENT"))
    return (
        causes
        and not subject.isdisjoint(("TRAIN", "TRAIN_DETECTOR"))
        and subject.isdisjoint(("DRIVER", "LIGHT", "AUDIBLE", "EQUIPMENT", "SEQUENCE", "BARRIER"))
    )


class EventReader:
    """Reads phrases by the rules in events.yaml."""

    def __init__(self, rules: Rulebook) -> None:
        self._rules = rules.events
        self._known: dict[Tags, tuple[str, bool] | None] = {}

    def conditions(self, terms: Terms, actor: Tags = _NO_TAGS) -> list[Condition]:
        """The conditions among the terms. `actor` is who is meant where one names nobody: "until fully lowered"."""
        found: list[Condition] = []
        phrases = split_conditions(terms[:_LONGEST])[1]
        carried = ""
        for place, phrase in enumerate(phrases):
            marker = carried or next(name for name in _MARKERS if name in phrase[0].tags)
            carried = ""
            tags = tags_of(phrase)
            following = phrases[place + 1][0].tags if place + 1 < len(phrases) else _NO_TAGS
            empty = len(phrase) < 4 and tags.isdisjoint(("ACTION", "THING", "UNIT", "VAGUE"))
            if following and (empty or ("by" in following and "ACTOR" not in tags)):
                carried = marker  # "except during the time when ...", "on being started by a train"
                continue
            if marker == "IF" and found and found[-1].marker == "UNTIL" and "OR" in phrases[place - 1][-1].tags:
                carried = "UNTIL"  # "until A, or if B after C"
            stated = phrase if "FAIL" in phrase[0].tags else phrase[1:]  # "in the absence of"
            condition = self.condition(marker, stated, actor, words_of(phrase).strip(" ,.;"))
            joined = place and found and not tags_of(phrases[place - 1][-2:]).isdisjoint(("OR",))
            qualifies = (
                found
                and found[-1].marker == "UNTIL"
                and marker == "WHEN"
                and phrases[place - 1][-1].tags.isdisjoint(("CONJ", ","))
            )
            if carried or qualifies:  # "until raised after the button is pressed" ends at "raised"
                continue
            if joined or (marker == "UNTIL" and found and found[-1].marker == "UNTIL"):
                earlier = found.pop()
                text, unknown = f"{earlier.text} {condition.text}", earlier.unknown or condition.unknown
                condition = Condition(
                    earlier.marker, earlier.facts + condition.facts, True, earlier.tags | tags, text, unknown
                )
            found.append(condition)
            actor = _actors(phrase) or actor
        return found

    def condition(self, marker: str, terms: Terms, actor: Tags, text: str) -> Condition:
        """One condition, from the words after its marker."""
        facts: list[str] = []
        unknown: list[str] = []
        for words, bag in _statements(terms, actor):
            read = None if {"do", "so"} <= bag else self._fact(bag | {"CONDITION", marker})
            if read:
                negated = not read[1] and not bag.isdisjoint(("NEG", "CONTRARY"))
                facts.append(opposite(read[0]) if negated else read[0])
            elif "SEQUENCE" in bag and tags_of(words).isdisjoint(("ACTION", "DEVICE")):
                continue  # "during the closing sequence"
            elif not tags_of(words).isdisjoint(("ACTION", "THING", "VAGUE")) or len(words) > 3:
                unknown.append(words_of(words).strip(" ,.;"))
        tags = tags_of(terms)
        if "movement.overdue" in facts:  # "lowering or raising takes too long" is one statement
            facts, unknown = ["movement.overdue"], []
        if "UNIT_s" in tags and marker in (
            "IF",
            "UNLESS",
        ):  # its events only mark the ends of the time that it measures
            facts = [fact for fact in facts if fact in FAULTS or fact == "train.second"]
        if "power.failed" in facts and "OR" not in tags:  # so is "the mains and the batteries both fail"
            facts = [fact for fact in facts if fact != "mains.failed"]
        joints = tags_of(term for term in terms[:-1] if "CONJ" in term.tags)
        return Condition(marker, tuple(dict.fromkeys(facts)), "OR" in joints, tags, text, "; ".join(unknown))

    def effects(self, piece: Piece, meant: Terms) -> list[Effect]:
        """What the subject does, or what is done to the object."""
        main = _without_asides(split_conditions(piece.predicate[:_LONGEST])[0])
        main = main[: find(main, "RELATIVE")]
        subjects = [
            bag for part in _coordinated(_without_asides(piece.subject[:_LONGEST])) if "ACTOR" in (bag := _head(part))
        ]
        if meant and (not subjects or "LAMP" in subjects[0] or "BARRIER" in subjects[0]):
            subjects = [term.tags for term in meant if "ACTOR" in term.tags]
        said = tags_of(piece.subject) & {"FASTER", "LOWER", "RISE", "OPERATE"}
        negated = "NEG" in tags_of([*piece.subject[:1], *([piece.modal] if piece.modal else [])])
        active = (
            not subjects or sets_off(piece) or ("FAIL" in tags_of(piece.subject) and "INDICATOR" not in subjects[0])
        )
        whole_subject = _NO_TAGS if sets_off(piece) else tags_of(piece.subject) - {"FAIL", "NEG"}
        if "FAIL" in tags_of(piece.subject):  # "Such a failure shall not interrupt their descent"
            whole_subject = frozenset({"BARRIER"})
        effects: list[Effect] = []
        waiting: list[Tags] = []
        for part in _coordinated(main):
            tags = tags_of(part)
            if (
                "NEG" in tags_of(term for term in part[:3] if "OMIT" not in term.tags)
                or "impossible" in tags
                or {"PREVENT", "from"} <= tags
            ):
                negated = not tags_of(part[:4]) & {"LESS", "MORE", "exceed"}
            elif "OR" not in part[0].tags and effects:
                negated = False
            at = find(part, "OMIT")
            if at is not None and "AMBER" in tags_of(part[at:]):
                effects.append(Effect("!amber.on", False, frozenset({"KEEP"})))
                part, tags = part[:at], tags_of(part[:at])
            verb = find(part, "ACTION", "BE")
            own_subject = "ACTOR" in tags_of(part[:verb]) and verb is not None and "PREP" not in tags_of(part[:verb])
            actions = frozenset(tag for term in part if "ACTOR" not in term.tags for tag in term.tags)
            if verb is None and "ACTOR" in _head(part) and "AND" in part[0].tags and not active:
                waiting.append(_head(part))  # "and an indication and an alarm are given"
                continue
            if effects and "," in part[0].tags and tags_of(part[1:2]) & {"a", "an"} and "ACTOR" not in tags:
                continue  # ", an operation which shall take"
            if own_subject:
                subjects, active, waiting = [*waiting, _head(part)], False, []
            elif active and "ACTOR" not in tags and effects:
                continue
            # "The signals shall show amber" is about the amber lights.
            coloured = (
                subjects
                and subjects[0] & {"ROAD_SIGNAL", "SIGNAL", "LAMP", "AMBER"}
                and tags & {"AMBER", "RED_LIGHT", "GREEN_LIGHT", "DRIVER_LIGHT"}
            )
            if active or (coloured and "BARRIER_LAMP" not in subjects[0]):
                bags = [
                    tags | tags_of(piece.subject)
                    if "INDICATOR" in tags
                    else tags
                    if "ACTOR" in tags
                    else tags | whole_subject
                ]
            else:
                bags = [bag | actions | said for bag in subjects]
            for bag in bags:
                read = self._fact(bag)
                if read and read[0].startswith("driver.") and not subjects and "PERSON" in whole_subject:
                    continue  # "the signaller shall caution each driver" is the signaller's duty
                if read and (signal_of(read[0]) not in _INPUTS or (read[0] == "train.arrived" and not active)):
                    effects.append(Effect(read[0], negated, tags))
        return effects

    def _fact(self, bag: Tags) -> tuple[str, bool] | None:
        if bag not in self._known:
            rule = first_fit(self._rules, {"words": bag})
            self._known[bag] = (rule.fact, rule.literal) if rule else None
        return self._known[bag]


def _without_asides(terms: Terms) -> Terms:
    """Without brackets, or phrases such as ", other than by hand,"."""
    kept: Terms = []
    depth = 0
    for index, term in enumerate(terms):
        depth += "(" in term.tags
        sets_off = "," in term.tags and "ASIDE" in tags_of(terms[max(0, index - 1) : index + 2])
        if not depth and "ASIDE" not in term.tags and not sets_off:
            kept.append(term)
        depth = max(0, depth - (")" in term.tags))
    return kept


def _coordinated(terms: Terms) -> Iterator[Terms]:
    """The parts between "and", "or" and commas, each with the word that joins it on."""
    start = 0
    for index, term in enumerate(terms):
        in_figure = (
            "NUMBER" in tags_of(terms[index + 1 : index + 2]) and index and terms[index - 1].tags & {"NUMBER", "UNIT"}
        )
        if index > start and not term.tags.isdisjoint(("CONJ", ",", ";")) and not in_figure:
            if any(its.text[0].isalnum() and "CONJ" not in its.tags for its in terms[start:index]):
                yield terms[start:index]
            start = index
    if any(term.text[0].isalnum() and "CONJ" not in term.tags for term in terms[start:]):
        yield terms[start:]


def _actors(terms: Terms) -> Tags:
    return tags_of(term for term in terms if "ACTOR" in term.tags)


def _head(terms: Terms) -> Tags:
    """The first actor named, unless it only says where: "the lamps on each barrier" is about lamps."""
    at = find(terms, "ACTOR")
    return (
        _NO_TAGS
        if at is None or not tags_of(terms[:at]).isdisjoint(("on", "at", "to", "in", "for"))
        else terms[at].tags
    )


def _statements(terms: Terms, actor: Tags) -> Iterator[tuple[Terms, Tags]]:
    """Each actor with its action. One that lacks either takes it from its neighbour."""
    waiting: list[Terms] = []
    actions = _NO_TAGS
    for part in _coordinated(_without_asides(terms)):
        tags = tags_of(part)
        actor = _actors(part) or (
            _NO_TAGS
            if "THING" in tags and "PRONOUN" not in tags and "CROSSING" not in tags and "PREP" not in tags
            else actor
        )
        if "they" in tags and "BARRIER" not in actor and not tags.isdisjoint(("RISE", "LOWER", "RAISED", "LOWERED")):
            actor = frozenset({"BARRIER"})  # nothing else rises or falls
        if tags.isdisjoint(("ACTION", "BE", "UNUSUALLY_LONG", "occasion", "OBSTACLE")) and "THING" in tags:
            waiting.append(part)
            continue
        actions = frozenset(tag for term in part if "ACTOR" not in term.tags for tag in term.tags)
        for earlier in waiting:
            if "ACTOR" in tags_of(earlier) and "SEQUENCE" not in tags_of(earlier):
                yield earlier, tags_of(earlier) | actions
        if not waiting or "ACTOR" in tags or not any("ACTOR" in tags_of(earlier) for earlier in waiting):
            yield part, tags | actor
        waiting = []
    for part in waiting:
        yield part, tags_of(part) | actions
