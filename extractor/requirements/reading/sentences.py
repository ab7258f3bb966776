"""A reading in plain sentences, made from the tree alone: "If ..., while ..., when ..., the ... shall ..."."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from extractor.facts.names import BARRIERS
from extractor.requirements.grammar.lexicon import with_s
from extractor.requirements.reading.amounts import CLOCK
from extractor.requirements.reading.tree import Amount, Condition, Duty, Event, Measure, Thing, Time
from extractor.requirements.reading.words import plural_of, with_articles
from extractor.wording import unique

_LEADING = ("if", "while", "when", "after")
# For each stored unit, the units that a figure is said in: the first in which it is a round number.
_SAID_IN = {
    "s": (("hours", 3600, 3600), ("minutes", 60, 120)),
    "m/s": (("mph", 0.44704, 0), ("km/h", 1 / 3.6, 0)),
}
_UNIT_WORDS = {"deg": "degrees", "/min": "times a minute", "lx": "lux", "day": "days", "month": "months"}
_QUANTITIES = {"fast": "travel at a speed of {}", "angle": "be at an angle of {}", "rate": "be {}", "distance": "be {}"}


def reads_as(duties: Iterable[Duty]) -> tuple[str, ...]:
    """One sentence for each duty."""
    return unique(map(_sentence, duties))


def _sentence(duty: Duty) -> str:
    leading = [its for its in duty.conditions if its.marker in _LEADING]
    trailing = [its for its in duty.conditions if its.marker not in _LEADING]
    opening = _condition_words(leading)
    if duty.time and duty.time.start:
        opening.append(f"when {event_words(duty.time.start)}")
    text = ", ".join([*opening, " ".join(filter(None, [_core(duty), *_condition_words(trailing)]))])
    text = with_articles(text)
    return text[:1].upper() + text[1:] + "."


def _core(duty: Duty) -> str:
    if duty.measure:
        return _measure_words(duty.measure, f"{duty.force} {' '.join(duty.manners)}".strip())
    if duty.time and duty.time.form == "allowance":
        return f"a further {amount_words(duty.time.amount)} {duty.force} be added {duty.cites}".strip()
    if duty.action is None:
        return f"{duty.cites} shall not apply"
    action, change = duty.action, duty.action.change
    if duty.keeps:
        change = "be where they are" if action.fact == BARRIERS.stopped else change
        change = (
            "remain " + change[3:] if change.startswith("be ") else "continue to " + change.removeprefix("start to ")
        )
    force = duty.force + " not" * duty.negated
    subject = _known_thing(action) if action.known else thing_words(action.thing) if action.thing else "it"
    timing = ""
    if duty.time:
        figure = amount_words(duty.time.amount)
        timing = f"after {figure}" if duty.time.start else figure.replace("at most", "within")
    manners = (" ".join(duty.manners), change) if not action.known else (change, *duty.manners)
    return " ".join(filter(None, (subject, force, *manners, timing, duty.cites)))


def _condition_words(conditions: Sequence[Condition]) -> list[str]:
    """Conditions with one marker are joined by "and". One that has several cases stands apart."""
    said = []
    for (marker, single), group in groupby(conditions, key=lambda its: (its.marker, len(its.cases) == 1)):
        if single:
            said.append(f"{marker} " + " and ".join(case_words(its.cases[0]) for its in group))
        else:
            said += [f"{marker} {_either(its)}" for its in group]
    return said


def _either(condition: Condition) -> str:
    if any(len(case) > 1 for case in condition.cases):
        return "either " + ", or ".join(map(case_words, condition.cases))
    return " or ".join(map(case_words, condition.cases))


def case_words(case: Sequence[Event | Time]) -> str:
    """Things that are all so."""
    return " and ".join(event_words(part) if isinstance(part, Event) else _time_words(part) for part in case)


def _time_words(time: Time) -> str:
    start, figure = event_words(time.start) if time.start else "", amount_words(time.amount)
    if time.end is None:
        return f"{start} for {figure}"
    if time.form == "overdue":
        return f"{event_words(time.end, True)} {figure.replace('at most', 'within')} after {start}"
    return f"{figure} would elapse between when {start} and when {event_words(time.end)}"


def event_words(event: Event, denied: bool = False) -> str:
    """An event as a clause."""
    negated = event.negated != denied
    if not event.known or not event.thing:
        return f"it is not the case that {event.change}" if negated else event.change
    verb, _, rest = event.change.partition(" ")
    plural = event.thing.plural
    if verb in ("be", "have"):
        verb = {"be": ("is", "are"), "have": ("has", "have")}[verb][plural] + " not" * negated
    elif negated:
        verb = f"{'do' if plural else 'does'} not {verb}"
    elif not plural:
        verb = with_s(verb)
    angle = f"{amount_words(event.angle)} above the horizontal" if event.angle else ""
    return " ".join(filter(None, (_known_thing(event), verb, rest, angle)))


def _known_thing(event: Event) -> str:
    return f"{event.thing.which} {event.thing.name}".strip() if event.thing else ""


def thing_words(thing: Thing) -> str:
    """A thing as a noun phrase."""
    count = amount_words(thing.count) if thing.count and thing.which not in ("one", "at least one") else ""
    owner = f"of {thing_words(thing.owner)}" if thing.owner else ""
    diagrams = "to diagram " + " and ".join(thing.diagrams) if thing.diagrams else ""
    name = plural_of(thing.name) if thing.plural else thing.name
    return " ".join(filter(None, (thing.which, count, *thing.marks, name, diagrams, owner, *thing.details)))


def _measure_words(measure: Measure, force: str) -> str:
    subject = thing_words(measure.thing) if measure.thing else "it"
    if measure.limit:
        subject = f"any part of {subject} which is {_extent_words(measure.limit)}"
    if measure.quantity == "lasting" and measure.datum:
        said = f"be able to operate {thing_words(measure.datum)} for {amount_words(measure.amount)}"
    elif measure.quantity == "fast" and measure.parameter == "board.speed":
        said = f"show a speed of {amount_words(measure.amount)}"
    else:
        verb = _QUANTITIES.get(measure.quantity, "operate {}" if measure.amount.unit == CLOCK else "be {}")
        said = verb.format(_extent_words(measure))
    return " ".join((subject, force, said, *measure.places))


def _extent_words(measure: Measure) -> str:
    size = measure.quantity if measure.quantity not in _QUANTITIES else ""
    datum = f"{measure.relation} {thing_words(measure.datum)}" if measure.datum else ""
    return " ".join(filter(None, (amount_words(measure.amount), size, datum)))


def amount_words(amount: Amount) -> str:
    """A bounded figure, in one unit for each size of figure, so that "0.9 metres" and "900mm" are said alike."""
    figures = [figure for figure in (amount.low, amount.high, amount.nominal) if figure is not None]
    about = "about " * amount.approximate
    if amount.unit == CLOCK:
        times = [f"{int(figure):02}:{round(figure % 1 * 60):02}" for figure in figures]
        return f"between {about}{times[0]} and {times[1]}" if len(times) == 2 else f"at {about}{times[0]}"
    unit, factor = _unit_for(amount.unit, figures)
    said = " to ".join(
        f"{figure / factor:.{2 if unit in ('mph', 'km/h') else 6}f}".rstrip("0").rstrip(".") for figure in figures
    )
    sides = ("more than", "less than") if amount.strict else ("at least", "at most")
    bound = "" if len(figures) == 2 or amount.nominal is not None else sides[amount.low is None] + " "
    return f"{bound}{about}{said} {unit}".strip()


def _unit_for(unit: str, figures: list[float]) -> tuple[str, float]:
    if unit == "m" and max(map(abs, figures)) < 1:
        return "mm", 0.001
    for name, factor, least in _SAID_IN.get(unit, ()):
        if all(figure >= least and abs(figure / factor * 2 - round(figure / factor * 2)) < 1e-4 for figure in figures):
            return name, factor
    return "" if unit == "count" else _UNIT_WORDS.get(unit, unit), 1
