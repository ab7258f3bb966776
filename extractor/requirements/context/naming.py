"""Gives a measure or a time its parameter, from measures.yaml."""

import math
from collections.abc import Sequence
from fnmatch import fnmatchcase
from functools import cache
from itertools import product

from msgspec.structs import replace

from extractor.facts.fact import Fact
from extractor.facts.names import NO_FACT
from extractor.requirements.context.records import Time
from extractor.requirements.context.setting import Setting
from extractor.requirements.knowledge import Knowledge, facts_in, knowledge_of
from extractor.requirements.rule_files import MeasureRule
from extractor.requirements.rulebook import Rulebook, phrases
from extractor.requirements.tree.records import Measure, Thing, Tree, Words, name_with_owners

_ALL = ("", "the", "this", "a", "its", "each", "any", "no")  # a measure holds of all such things, however named


def named_time(time: Time, rules: Rulebook, effect: Fact = NO_FACT) -> Time:
    """A time with its parameter. One that has lasted runs to the `effect` that its duty then calls for."""
    start, end = time.start.fact if time.start else NO_FACT, time.end.fact if time.end else effect
    for rule in rules.times:
        one_sided = time.amount.nominal is None and (time.amount.low is None) == (rule.bound == "max")
        has_its_ends = start in facts_in(rule.start) and end in facts_in(rule.end)
        if rule.form == time.form and (rule.bound is None or one_sided) and has_its_ends:
            return replace(time, parameter=rule.parameter, rule=rule.id)
    return time


def named_measure(
    measure: Measure, posture: str, tree: Tree, setting: Setting, around: Sequence[Words] = ()
) -> Measure:
    """A measure with its parameter. Where it is said alone, the words beside its thing say where it holds.

    The words `around` it are part of a description, and can only put its parameter in doubt.
    """
    alone = measure.alone
    posture = posture or _posture(measure, setting)
    limit = measure.limit and named_measure(measure.limit, posture, tree, setting)
    measure = replace(measure, limit=limit, thing=measure.thing and _by_its_job(measure.thing, setting))
    near = [
        words for words in (measure.thing.beside if alone and measure.thing else ()) if not words.key.startswith("of ")
    ]
    where = [*near, *measure.where]
    nouns = setting.paragraph.nouns
    rules = [
        rule
        for rule in _measures_in(setting.rules, measure.amount.unit)
        if rule.threshold == measure.threshold
        and posture in ("", rule.posture or posture)
        and (not rule.about or any(rule.about in noun for noun in nouns))
    ]
    # "the distance between A and B" is the same from either end.
    turned = [replace(measure, thing=measure.datum, datum=measure.thing)] * (measure.relation == "from")
    for one, rule in product([measure, *turned], rules):
        if (needed := _fits(rule, one, where)) is not None:
            apart = [words for words in where if words.key != needed and words.key not in _choices(rule.idle)]
            gist = _gist(one, rule, alone)
            nearby = (*around, *(one.thing.beside if one.thing and not alone else ()))
            qualifiers = [words for words in nearby if _is_among(words.key, _choices(rule.qualified_by))]
            unusual = not _is_usual(one, rule, [*apart, *qualifiers], setting.knowledge)
            place = " ".join([*_sides_named(measure, setting), *(words.gist for words in apart)])
            return replace(
                measure,
                parameter=rule.parameter,
                rule=rule.id,
                unsure=unusual or rule.unsure_about in nouns,
                unusual=unusual,
                gist=gist,
                place=place,
            )
    things = (
        thing.words.gist if alone or thing is measure.datum else thing.key
        for thing in (measure.thing, measure.datum)
        if thing
    )
    gist = " ".join((*things, measure.quantity, measure.relation, measure.verb))
    return named_loosely(
        replace(measure, gist=gist, place=" ".join(words.gist for words in where)), tree, setting, rules
    )


def _is_usual(measure: Measure, rule: MeasureRule, places: Sequence[Words], known: Knowledge) -> bool:
    """Whether all the words around a measure are known to leave it what its parameter says."""
    usual_places = (*known.places_of_any_measure, *_choices(rule.usual_places), *_choices(rule.idle))
    marks = (mark for link in (measure.datum.chain() if measure.datum else ()) for mark in link.marks)
    return (
        all(_is_among(words.key, usual_places) for words in places)
        and all(mark in known.marks_of_any_datum or mark in rule.datum for mark in marks)
        and _is_among(name_with_owners(measure.datum), _choices(rule.usual_datum))
        and not (rule.threshold and measure.amount.high is None and measure.amount.low is not None)
    )


def _is_among(key: str, patterns: Sequence[str]) -> bool:
    return any(fnmatchcase(key, pattern) for pattern in patterns)


def _sides_named(measure: Measure, setting: Setting) -> list[str]:
    """ "the northern footway" and "beyond the southern edge" each say where a figure holds."""
    links = (link for thing in (measure.thing, measure.datum) if thing for link in thing.chain())
    sides = [link.key for link in links if not setting.knowledge.marks_of_one_side.isdisjoint(link.marks)]
    thing = measure.thing
    is_divided = thing is not None and thing.name == "carriageway" and thing.which == "each"
    return [*sides, *["each carriageway"] * is_divided]


def _posture(measure: Measure, setting: Setting) -> str:
    """ "a lowered barrier" is a barrier, while it is lowered."""
    links = (link for thing in (measure.thing, measure.datum) if thing for link in thing.chain())
    marks = (mark for link in links if link.name.startswith(setting.knowledge.movers) for mark in link.marks)
    return next((mark for mark in marks if Fact("barriers", mark) in setting.knowledge.begins_with), "")


def _by_its_job(thing: Thing, setting: Setting) -> Thing:
    """A marking may be named by its diagram or its form alone: "a line to diagram 1001" is a stop line."""
    pictured = setting.rules.diagrams.get(thing.diagrams[0]) if thing.diagrams else None
    jobs = setting.knowledge.jobs
    job = next(filter(None, map(jobs.get, [pictured.device] if pictured else thing.marks)), None)
    return replace(thing, name=job) if job and job in setting.knowledge.general.get(thing.name, ()) else thing


def _gist(measure: Measure, rule: MeasureRule, alone: bool) -> str:
    """What sets a named measure apart from others of its parameter: the marks of its two ends, or "one of"."""

    def apart(thing: Thing | None, whole: bool) -> list[str]:
        links = list(thing.chain()) if thing and whole else []
        near = [words.gist for link in links[1:] for words in link.beside if not words.key.startswith("of ")]
        return [
            *(link.which for link in links if link.which not in _ALL),
            *(m for link in links for m in link.marks),
            *near,
        ]

    one = [measure.thing.which] if measure.thing and measure.thing.which not in _ALL and not alone else []
    datum = [measure.datum.words.gist] if measure.datum and rule.datum == "*" else apart(measure.datum, True)
    datum += ["each"] * bool(measure.datum and measure.datum.name == "edge" and measure.datum.which in ("each", "any"))
    relation = [measure.relation] * (rule.datum == "*" or rule.relation.startswith("before,"))
    return " ".join([rule.id, *one, *apart(measure.thing, alone), *relation, *datum])


def named_loosely(
    measure: Measure, tree: Tree, setting: Setting, rules: Sequence[MeasureRule] | None = None
) -> Measure:
    """A measure that fits no entry, with the one parameter that it is most like, if it contradicts no part of that.

    Such a measure is marked as unsure.
    """
    at = min(measure.amount.places, default=0)
    before = [noun for place, noun in reversed(tree.nouns) if place < at]
    before += [thing.name for thing in setting.subjects]
    after = [noun for place, noun in tree.nouns if place > max(measure.amount.places, default=0)]
    suits = _measures_in(setting.rules, measure.amount.unit) if rules is None else rules
    scores = [(_likeness(rule, measure, before, after, setting.rules), rule) for rule in suits]
    best = max((score for score, _ in scores), default=0)
    likely = [rule for score, rule in scores if score == best > 0]
    if len({rule.parameter for rule in likely}) != 1:
        return measure
    return replace(measure, parameter=likely[0].parameter, rule=likely[0].id, unsure=True)


@cache
def _choices(listed: str) -> tuple[str, ...]:
    return tuple("" if phrase == "-" else phrase for phrase in phrases(listed))


@cache
def _measures_in(rules: Rulebook, unit: str) -> tuple[MeasureRule, ...]:
    return tuple(rule for rule in rules.measures if rules.parameters[rule.parameter].unit == unit)


def _fits(rule: MeasureRule, measure: Measure, where: Sequence[Words]) -> str | None:
    """The place that the entry needed, "" for none, or None if it does not fit."""
    any_datum = rule.datum == "*" and (measure.datum or "" in _choices(rule.relation))
    if not (
        (measure.quantity if measure.quantity != "distance" else "") in _choices(rule.quantity)
        and measure.relation in _choices(rule.relation)
        and (any_datum or name_with_owners(measure.datum) in _choices(rule.datum))
    ):
        return None
    is_a_width = _choices(rule.quantity)[0] == "wide"
    if is_a_width and not measure.quantity and any(words.key not in _choices(rule.idle) for words in where):
        return None  # "1 metre short of the signal" is no width
    for thing, _, needed in (choice.partition(" + ") for choice in _choices(rule.thing)):
        if thing in ("*", name_with_owners(measure.thing)) and (
            not needed or any(words.key == needed for words in where)
        ):
            return needed
    return None


@cache
def _heads(listed: str) -> set[str]:
    return {choice.partition(" + ")[0].split(" of ")[0] for choice in _choices(listed)}


def _likeness(rule: MeasureRule, measure: Measure, before: list[str], after: list[str], rules: Rulebook) -> float:
    """How near an entry's thing and datum stand to a figure, or 0 if it lacks either or contradicts the entry.

    `before` and `after` are the nouns on each side of the figure, the nearest first.
    """
    own = [link.name for link in measure.thing.chain()] if measure.thing else []
    if _contradicts(rule, measure, rules) or _is_of_something_else(rule, own, rules):
        return 0
    near = enumerate([*own[:1], *before, *after[:1]])
    thing = next((1 / (1 + at) for at, name in near if name in _heads(rule.thing)), 0)
    datum = _nearness_of_datum(rule, measure, [*after[:2], *before[:2]])
    needed = {choice.partition(" + ")[2].rpartition(" ")[2] for choice in _choices(rule.thing)}
    placed = "" in needed or not needed.isdisjoint([*after[:2], *before[:1]])
    sized = measure.quantity != "" and measure.quantity in _choices(rule.quantity)
    implied = sized or _choices(rule.quantity)[0] == "" or (rule.datum != "-" and not measure.thing)
    return (thing + datum + sized) * bool(thing and datum and placed and implied)


def _contradicts(rule: MeasureRule, measure: Measure, rules: Rulebook) -> bool:
    least, most = rules.parameters[rule.parameter].usual or (0, math.inf)
    related = measure.relation in ("", *_choices(rule.relation)) or (measure.relation == "from" and rule.datum != "-")
    return (
        measure.quantity not in (*_choices(rule.quantity), "")
        or not least <= abs(measure.amount.figure) <= most
        or (rule.threshold != measure.threshold and measure.amount.unit != "s")
        or bool(measure.datum and rule.datum == "*" and measure.datum.name in ("tip", "end"))
        or not related
    )


@cache
def _measured_things(rules: Rulebook) -> frozenset[str]:
    return knowledge_of(rules).holders.union([""], *(_heads(rule.thing) for rule in rules.measures))


def _is_of_something_else(rule: MeasureRule, own: list[str], rules: Rulebook) -> bool:
    """A thing that no entry measures, or a part of the wrong thing: "the top of the fence" is no top of a barrier."""
    if own and own[0] not in _measured_things(rules):
        return True
    owners = (*_choices(rule.thing), rule.about)
    return len(own) > 1 and own[0] in _heads(rule.thing) and not any(own[1] in choice for choice in owners)


def _nearness_of_datum(rule: MeasureRule, measure: Measure, nouns: list[str]) -> float:
    if rule.datum in ("-", "*"):
        related = bool(measure.datum) and measure.relation in _choices(rule.relation)
        return 0.5 * (rule.datum == "*" and related) + 0.01 * (not measure.datum and "" in _choices(rule.relation))
    datums = [measure.datum.name] if measure.datum else nouns
    return next((1 / (1 + at / 4) for at, name in enumerate(datums) if name in _heads(rule.datum)), 0)
