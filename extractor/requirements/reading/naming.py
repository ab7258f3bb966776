"""Gives a measure or a time its parameter, from measures.yaml."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import product

from extractor.facts.fact import Fact
from extractor.facts.names import NO_FACT
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.things import Beside
from extractor.requirements.reading.tree import Measure, Thing, Time
from extractor.requirements.rule_files import MeasureRule
from extractor.requirements.rulebook import Rulebook, phrases

# These may be a sentence's subject without being what its figure measures.
_HOLDERS = frozenset(
    {"", "they", "crossing", "equipment", "railway undertaking", "operator", "line", "marking", "part", "distance"}
)
_ALL = ("", "the", "a", "its", "each", "any", "no")  # a measure holds of all such things, however they are named


def named_time(time: Time, rules: Rulebook, effect: Fact = NO_FACT) -> Time:
    """A time with its parameter. One that has lasted runs to the `effect` that its duty then calls for."""
    start, end = time.start.fact if time.start else NO_FACT, time.end.fact if time.end else effect
    for rule in rules.times:
        bounded = rule.bound is None or (
            time.amount.nominal is None and (time.amount.low is None) == (rule.bound == "max")
        )
        if rule.form == time.form and bounded and start in _facts(rule.start) and end in _facts(rule.end):
            return replace(time, parameter=rule.parameter, rule=rule.id)
    return time


def named_measure(measure: Measure, places: Sequence[Beside], posture: str, scene: Scene) -> Measure:
    """A measure with its parameter, said in the one way that the table has for it."""
    rules = [
        rule
        for rule in _measures_in(scene.rules, measure.amount.unit)
        if rule.threshold == measure.threshold
        and posture in ("", rule.posture or posture)
        and (not rule.about or any(rule.about in noun for noun in scene.paragraph.nouns))
    ]
    # "the distance between A and B" is the same from either end.
    turned = [replace(measure, thing=measure.datum, datum=measure.thing)] * (measure.relation == "from")
    for its, rule in product([measure, *turned], rules):
        if (needed := _fits(rule, its, places)) is not None:
            scene.words.unsure += [its.amount.span] * (rule.unsure_about in scene.paragraph.nouns)
            return _as_said(its, rule, [place for place in places if place.key != needed])
    return named_loosely(replace(plainly(measure), places=tuple(its.said for its in places)), scene, rules)


def named_loosely(measure: Measure, scene: Scene, rules: Sequence[MeasureRule] | None = None) -> Measure:
    """A measure that fits no entry, with the one parameter that it is most like, if it contradicts no part of that.

    Such a measure is marked as unsure.
    """
    suits = _measures_in(scene.rules, measure.amount.unit)
    before, after = scene.words.nouns_around(measure.amount.span)
    before += [its.thing.name for its in scene.meant]
    scores = [(_likeness(rule, measure, before, after, scene), rule) for rule in (suits if rules is None else rules)]
    best = max((score for score, _ in scores), default=0)
    likely = [rule for score, rule in scores if score == best > 0]
    if len({rule.parameter for rule in likely}) != 1:
        return measure
    scene.words.unsure.append(measure.amount.span)
    return replace(measure, parameter=likely[0].parameter, rule=likely[0].id)


def plainly(measure: Measure) -> Measure:
    """A measure whose thing and datum have no article that adds nothing."""
    return replace(
        measure, thing=measure.thing and _plain(measure.thing), datum=measure.datum and _plain(measure.datum)
    )


def _plain(thing: Thing) -> Thing:
    if thing.which in _ALL:
        thing = replace(thing, which="the", plural=False, count=None)
    elif thing.which in ("one", "at least one"):
        thing = replace(thing, count=None)
    return replace(thing, owner=thing.owner and _plain(thing.owner))


@cache
def _choices(listed: str) -> tuple[str, ...]:
    return tuple("" if phrase == "-" else phrase for phrase in phrases(listed))


@cache
def _measures_in(rules: Rulebook, unit: str) -> tuple[MeasureRule, ...]:
    return tuple(rule for rule in rules.measures if rules.parameters[rule.parameter].unit == unit)


@cache
def _facts(listed: str) -> tuple[Fact, ...]:
    return tuple(map(Fact.read, _choices(listed)))


def _chain(thing: Thing | None) -> str:
    return " of ".join(its.name for its in thing.chain()) if thing else ""


def _fits(rule: MeasureRule, measure: Measure, places: Sequence[Beside]) -> str | None:
    """The place that the entry needed, "" for none, or None if it does not fit."""
    any_datum = rule.datum == "*" and (measure.datum or "" in _choices(rule.relation))
    if not (
        (measure.quantity if measure.quantity != "distance" else "") in _choices(rule.quantity)
        and measure.relation in _choices(rule.relation)
        and (any_datum or _chain(measure.datum) in _choices(rule.datum))
    ):
        return None
    is_a_width = _choices(rule.quantity)[0] == "wide"
    if is_a_width and not measure.quantity and any(its.key not in _choices(rule.idle) for its in places):
        return None  # "1 metre short of the signal" is no width
    for thing, _, needed in (choice.partition(" + ") for choice in _choices(rule.thing)):
        if thing in ("*", _chain(measure.thing)) and (not needed or any(its.key == needed for its in places)):
            return needed
    return None


def _as_said(measure: Measure, rule: MeasureRule, places: Sequence[Beside]) -> Measure:
    thing, _, needed = _choices(rule.thing)[0].partition(" + ")
    keeps_datum = rule.datum == "*"
    return replace(
        measure,
        thing=_renamed(measure.thing, thing) if thing != "*" else None,
        quantity=_choices(rule.quantity)[0],
        relation=measure.relation if keeps_datum or rule.relation.startswith("before,") else _choices(rule.relation)[0],
        datum=measure.datum and _plain(measure.datum)
        if keeps_datum
        else _renamed(measure.datum, _choices(rule.datum)[0]),
        places=(*filter(None, [needed]), *(its.said for its in places if its.key not in _choices(rule.idle))),
        parameter=rule.parameter,
        rule=rule.id,
    )


def _renamed(thing: Thing | None, chain: str) -> Thing | None:
    """The thing under the names of a chain. Each link keeps whatever set it apart: its marks, or "one of"."""
    links = [_plain(its) for its in thing.chain()] if thing else []
    made = None
    names = chain.split(" of ") if chain else []
    for place, name in reversed(list(enumerate(names))):
        same = [its for its in links if its.name == name or (its.name not in names and links.index(its) == place)]
        same += links[len(names) :] if place == len(names) - 1 else []
        marks = tuple(dict.fromkeys(mark for its in same for mark in its.marks))
        made = replace(same[0] if same else Thing(name), name=name, marks=marks, owner=made)
    return made


@cache
def _heads(listed: str) -> set[str]:
    return {choice.partition(" + ")[0].split(" of ")[0] for choice in _choices(listed)}


def _likeness(rule: MeasureRule, measure: Measure, before: list[str], after: list[str], scene: Scene) -> float:
    """How near an entry's thing and datum stand to a figure, or 0 if it lacks either or contradicts the entry.

    `before` and `after` are the nouns on each side of the figure, the nearest first.
    """
    own = [its.name for its in measure.thing.chain()] if measure.thing else []
    if _contradicts(rule, measure, scene) or _is_of_something_else(rule, own, scene):
        return 0
    thing = next(
        (1 / (1 + at) for at, name in enumerate([*own[:1], *before, *after[:1]]) if name in _heads(rule.thing)), 0
    )
    datum = _nearness_of_datum(rule, measure, [*after[:2], *before[:2]])
    needed = {choice.partition(" + ")[2].rpartition(" ")[2] for choice in _choices(rule.thing)}
    placed = "" in needed or not needed.isdisjoint([*after[:2], *before[:1]])
    sized = measure.quantity != "" and measure.quantity in _choices(rule.quantity)
    implied = sized or _choices(rule.quantity)[0] == "" or (rule.datum != "-" and not measure.thing)
    return (thing + datum + sized) * bool(thing and datum and placed and implied)


def _contradicts(rule: MeasureRule, measure: Measure, scene: Scene) -> bool:
    least, most = scene.rules.parameters[rule.parameter].usual or (0, math.inf)
    return (
        measure.quantity not in (*_choices(rule.quantity), "")
        or not least <= abs(measure.amount.figure) <= most
        or (rule.threshold != measure.threshold and measure.amount.unit != "s")
        or bool(measure.datum and rule.datum == "*" and measure.datum.name in ("tip", "end"))
        or not (
            measure.relation in ("", *_choices(rule.relation)) or (measure.relation == "from" and rule.datum != "-")
        )
    )


@cache
def _measured_things(rules: Rulebook) -> frozenset[str]:
    return _HOLDERS.union(*(_heads(rule.thing) for rule in rules.measures))


def _is_of_something_else(rule: MeasureRule, own: list[str], scene: Scene) -> bool:
    """A thing that no entry measures, or a part of the wrong thing: "the top of the fence" is no top of a barrier."""
    if own and own[0] not in _measured_things(scene.rules):
        return True
    owners = (*_choices(rule.thing), rule.about)
    return len(own) > 1 and own[0] in _heads(rule.thing) and not any(own[1] in choice for choice in owners)


def _nearness_of_datum(rule: MeasureRule, measure: Measure, nouns: list[str]) -> float:
    if rule.datum in ("-", "*"):
        related = bool(measure.datum) and measure.relation in _choices(rule.relation)
        return 0.5 * (rule.datum == "*" and related) + 0.01 * (not measure.datum and "" in _choices(rule.relation))
    datums = [measure.datum.name] if measure.datum else nouns
    return next((1 / (1 + at / 4) for at, name in enumerate(datums) if name in _heads(rule.datum)), 0)
