"""What the passes know of crossings, from crossing.yaml. That file says what each table is for."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache
from typing import Any, NamedTuple

from extractor.facts.fact import Fact
from extractor.requirements.rule_files import Control, LocalControl, Manner
from extractor.requirements.rulebook import Rulebook, phrases

Names = frozenset[str]
Facts = frozenset[Fact]
Pairs = Mapping[Fact, Fact]


class ImpliedMeasure(NamedTuple):
    """The thing and the quantity that a form of words measures, whatever its subject."""

    thing: str
    quantity: str


@dataclass(frozen=True, slots=True)
class Verbs:
    """Verbs by what they do with their subject."""

    measuring: Names
    having: Names
    providing: Names
    siting: Names
    standing: Names
    timed: Names
    showing: Names
    lasting: Names
    momentary: Names
    indicating: Names
    giving: Names
    lacking: Names
    turning: Names


@dataclass(frozen=True, slots=True, eq=False)
class Knowledge:
    """The tables, with their phrases spelt out and their facts read."""

    verbs: Verbs
    # Facts
    first_steps: Facts
    alongside: Facts
    tell_tales: Facts
    switches: Facts
    settings: Facts
    inputs: Facts
    without_saying: Facts
    # One fact for another
    ends_in: Pairs
    begins_with: Pairs
    ended_by: Pairs
    outcome: Pairs
    kept: Pairs
    seen: Pairs
    meanwhile: Pairs
    implies: Pairs
    indicator_of: Pairs
    # Words
    empty_words: Names
    idle_adverbs: Names
    kept_adverbs: Names
    purposes: Names
    kinds_of_thing: Names
    parts_of_things: Names
    parts_of_movers: Names
    movers: tuple[str, ...]
    any_part: str
    means: Names
    people: Names
    travellers: Names
    holders: Names
    sides: Names
    idle_places: Names
    marks_of_every_side: Names
    marks_of_one_side: Names
    places_of_any_measure: Names
    marks_of_any_datum: Names
    siting_prepositions: Names
    indications: Names
    places_of_control: Names
    general: Mapping[str, Names]
    jobs: Mapping[str, str]
    measured_by_role: Mapping[str, ImpliedMeasure]
    # Controls and manners
    buttons: Mapping[str, Fact]
    controls: tuple[Control, ...]
    local_rules: tuple[Control, ...]
    local_controls: tuple[LocalControl, ...]
    manners: tuple[Manner, ...]
    said_as: Mapping[str, str]


@cache
def listed(choices: str) -> Names:
    """The phrases of "a, {b|c} d", as a set."""
    return frozenset(phrases(choices))


@cache
def facts_in(choices: str) -> Facts:
    """The facts of "amber.on, !red.on"."""
    return frozenset(map(Fact.read, phrases(choices)))


@cache
def knowledge_of(rules: Rulebook) -> Knowledge:
    """The knowledge in one set of rules. A user's lists add to the built-in ones."""

    def lists(section: str) -> dict[str, str]:
        tables = [getattr(crossing, section) for crossing in reversed(rules.crossing)]
        return {name: ", ".join(one[name] for one in tables if name in one) for table in tables for name in table}

    def merged(section: str) -> dict[str, Any]:
        return {
            name: entry for crossing in reversed(rules.crossing) for name, entry in getattr(crossing, section).items()
        }

    pairs: dict[str, dict[Fact, Fact]] = {}
    for crossing in reversed(rules.crossing):
        for name, table in crossing.pairs.items():
            pairs.setdefault(name, {}).update({Fact.read(one): Fact.read(other) for one, other in table.items()})
    words, verbs = lists("words"), lists("verbs")
    tables: dict[str, Any] = {
        **{name: facts_in(choices) for name, choices in lists("facts").items()},
        **{name: listed(choices) for name, choices in words.items()},
        **pairs,
        "begins_with": {end: start for start, end in pairs["ends_in"].items()},
        "movers": tuple(phrases(words["movers"])),
        "any_part": next(phrases(words["any_part"])),
        "verbs": Verbs(**{field.name: listed(verbs[field.name]) for field in fields(Verbs)}),
        "general": {word: listed(choices) for word, choices in lists("general").items()},
        "jobs": merged("jobs"),
        "said_as": merged("said_as"),
        "measured_by_role": {role: ImpliedMeasure(*entry) for role, entry in merged("implied_measures").items()},
        "buttons": {name: Fact.read(fact) for name, fact in merged("buttons").items()},
    }
    for section in ("controls", "local_rules", "local_controls", "manners"):
        tables[section] = tuple(entry for crossing in rules.crossing for entry in getattr(crossing, section))
    return Knowledge(**{field.name: tables[field.name] for field in fields(Knowledge)})
