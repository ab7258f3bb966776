"""A statement that describes: its quotation, its measures, and any control or tell-tale that it provides."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from extractor.facts.fact import Fact
from extractor.requirements.context.conditions import again, settled
from extractor.requirements.context.events import as_one, doing_of, events_of, happening
from extractor.requirements.context.happenings import Doing
from extractor.requirements.context.naming import named_measure
from extractor.requirements.context.records import Button, Condition, Duty, Event, Stated
from extractor.requirements.context.referents import Meaning, meanings_of
from extractor.requirements.context.setting import Setting
from extractor.requirements.knowledge import listed
from extractor.requirements.tree.records import (
    NOWHERE,
    Clause,
    Measure,
    Predicate,
    Provided,
    Statement,
    Thing,
    Tree,
    places_of,
)

_IDLE_MANNERS = frozenset({"always", "then", "also"})


def described(
    statement: Statement, meanings: dict[Thing, Meaning], stated: Sequence[Stated], tree: Tree, setting: Setting
) -> Iterator[Duty]:
    """The duties of a statement that commands no action. `meanings` has what each of its subjects stands for."""
    predicate = statement.predicate
    conditions = settled([*_case_in_hand(statement, setting), *stated], setting, False, True)
    only = any(proviso.only for proviso in statement.provisos)
    if "measuring" not in statement.traits:
        needless = predicate.negated and predicate.verb == "require"
        yield Duty(
            "need not" if needless else "shall" if statement.force == "may" and only else statement.force,
            negated=predicate.negated != only and not needless,
            conditions=conditions,
            description=statement.describes,
            provides=statement.provides if "inner" not in statement.traits or statement.measures else Provided(),
            buttons=tuple(_buttons(statement, setting)),
            inner="inner" in statement.traits,
            places=statement.places,
        )
        yield from _tell_tales(statement, [thing for meaning in meanings.values() for thing in meaning], setting)
    for measure in statement.measures:
        yield _measured(measure, statement, meanings, conditions, tree, setting)


def _case_in_hand(statement: Statement, setting: Setting) -> list[Stated]:
    """A sentence that goes on answering a fault has that fault as its condition."""
    verbs, paragraph, predicate = setting.knowledge.verbs, setting.paragraph, statement.predicate
    answers = paragraph.same_clause and not statement.provisos and predicate.verb not in verbs.providing | verbs.having
    says_so = any(manner.key == "in that case" for manner in predicate.manners)
    return again(paragraph.case) if says_so or (answers and statement.force == "shall") else []


def _measured(
    measure: Measure,
    statement: Statement,
    meanings: dict[Thing, Meaning],
    conditions: tuple[Condition, ...],
    tree: Tree,
    setting: Setting,
) -> Duty:
    alone, predicate = "measuring" in statement.traits, statement.predicate
    thing = measure.thing
    if thing:
        meant = next((one for subject, one in meanings.items() if subject.words.places == thing.words.places), None)
        meant = meant or next(meanings_of(thing, setting), ())
        thing = replace(meant[0], which=thing.which) if len(meant) == 1 else thing
    posture = next(
        (
            fact.state
            for one in conditions
            if one.marker == "while"
            for fact in _facts(one)
            if fact in setting.knowledge.begins_with
        ),
        "",
    )
    datum = measure.datum
    if datum and datum.which == "its" and thing and thing.name not in setting.knowledge.movers:
        datum = next(meanings_of(datum, setting))[0]
    measure = replace(measure, thing=thing, datum=datum, alone=alone and measure.of_subject)
    measure = named_measure(measure, posture, tree, setting, () if alone else [part.words for part in predicate.parts])
    short_of = (fact for one in conditions if one.marker in ("until", "before", "unless") for fact in _facts(one))
    if measure.parameter and not setting.knowledge.begins_with.keys().isdisjoint(short_of):
        measure = replace(measure, unsure=True, unusual=True)  # a barrier is measured in a position, not short of it
    if thing and thing.pronoun:  # nothing that it can stand for was found
        measure = replace(measure, thing=replace(thing, words=replace(thing.words, places=NOWHERE)))
    manners = [manner for manner in predicate.manners if manner.key != "only"]
    if not alone:  # the quotation has them all, and one that comes after the figure is about something else
        at = min(measure.amount.places, default=0)
        manners = [one for one in manners if one.key not in _IDLE_MANNERS and min(one.places, default=0) < at]
    small = statement.places | predicate.places | places_of(tuple(manners)) if alone else NOWHERE
    restricted = any(proviso.only for proviso in statement.provisos)
    return Duty(
        statement.force
        if alone or (measure.of_verb and statement.force != "need not") or statement.force == "should"
        else "shall",
        measure=replace(measure, places=measure.places | small),
        manners=tuple(sorted({manner.key for manner in manners} - _IDLE_MANNERS)) if measure.of_verb else (),
        conditions=conditions if measure.of_verb and not restricted else (),
        provides=statement.provides if alone else Provided(),
        inner="inner" in statement.traits,
    )


def _facts(condition: Condition) -> list[Fact]:
    return [part.fact for part in condition.parts if isinstance(part, Event)]


def _buttons(statement: Statement, setting: Setting) -> Iterator[Button]:
    """The controls that a statement provides, each with what its words say that it is for."""
    predicate, known = statement.predicate, setting.knowledge
    if predicate.negated or statement.provisos or statement.force not in ("shall", "should"):
        return
    names = {thing.name for thing in statement.provides.things}
    nouns = statement.nouns | setting.paragraph.nouns
    if any(one.thing in names and all(listed(words) & nouns for words in one.words) for one in known.local_controls):
        yield from (Button(Fact.read(control.button)) for control in known.local_rules)
    elif "able" in statement.traits and _is_powered_locally(predicate):
        purpose = _purpose(Clause(statement.describes, predicate=predicate), setting)
        fitting = (control for control in known.local_rules if Fact.read(control.purpose) == purpose.fact)
        yield from (Button(Fact.read(control.button)) for control in fitting)
    purposes = [part.purpose for part in predicate.parts if part.purpose and not part.purpose.predicate.passive]
    for thing in (thing for thing in statement.provides.things if thing.name in known.buttons):
        at = min(thing.words.places, default=0)
        nearest = min(purposes, key=lambda clause: min(abs(place - at) for place in clause.words.places), default=None)
        yield Button(known.buttons[thing.name], _purpose(nearest, setting) if nearest else None)


def _is_powered_locally(predicate: Predicate) -> bool:
    """ "by hand or under local control" allows a button, where "by hand under local control" does not."""
    after_by_hand = {max(one.places, default=0) + 1 for one in predicate.manners if one.key == "manually"}
    return any("locally" in one.key and after_by_hand.isdisjoint(one.places) for one in predicate.manners)


def _purpose(clause: Clause, setting: Setting) -> Event:
    """ "to lower the barriers", as the event that it is to bring about."""
    predicate = clause.predicate
    if len(predicate.objects) > 1:
        predicate = replace(predicate, objects=(as_one(predicate.objects, "or"),))
    found = happening(Thing(""), predicate, doing_of(predicate), setting, False)
    known = found and not found.left and found.event.fact
    return found.event if found and known else Event(change=clause.words.text, span=clause.words.places)


def _tell_tales(statement: Statement, subjects: Sequence[Thing], setting: Setting) -> Iterator[Duty]:
    """A light that indicates something to drivers may not show unless that is so."""
    predicate, known = statement.predicate, setting.knowledge
    verbs = {predicate.verb, *(part.purpose.predicate.verb for part in predicate.parts if part.purpose)}
    if not predicate.told or predicate.negated or verbs.isdisjoint(known.verbs.indicating):
        return
    for thing in (*subjects, *predicate.objects, *(thing for part in predicate.parts for thing in part.things)):
        found = happening(replace(thing, which="the", beside=()), Predicate(), Doing("show"), setting, False)
        if found and found.event.fact in known.tell_tales:
            needed = Stated("unless", events_of(predicate.told, setting, False))
            yield Duty(action=found.event, negated=True, conditions=settled([needed], setting, True, False))
            return
