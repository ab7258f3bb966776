"""Loads the rule files into one rulebook, with errors that name the file and the rule."""

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, replace
from functools import cache
from importlib import resources
from itertools import product
from pathlib import Path
from typing import Generic, TypeVar

import msgspec

from extractor.errors import LcxError
from extractor.files import read_yaml
from extractor.model import Value
from extractor.requirements.rule_files import (
    Actor,
    Crossing,
    DeviceRule,
    Diagram,
    Entry,
    EventRule,
    Happening,
    KindRule,
    LinkRule,
    MeasureRule,
    Parameter,
    Pattern,
    Provision,
    RuleFile,
    TimeRule,
    TypeRule,
    Unit,
)
from extractor.requirements.tokens import stem
from extractor.wording import value_marks, value_words

# Tags that the code gives, beside those of the vocabulary.
GIVEN_TAGS = frozenset(
    "NUMBER UNIT UNIT_clock FAULT STEP BEHAVIOUR DIAGRAM CONDITION THRESHOLD LEADING MIN MAX".split()
)


E = TypeVar("E", bound=Entry)
_SCOPES = (
    "figure",
    "next",
    "previous",
    "near",
    "phrase",
    "before",
    "after",
    "head",
    "subject",
    "topic",
    "predicate",
    "condition",
    "words",
    "sentence",
    "context",
)


@dataclass(frozen=True, slots=True)
class Tested(Generic[E]):
    """A rule with its tests compiled. Each test needs one of its tags present, or one of its "!" tags absent."""

    entry: E
    tests: tuple[tuple[str, frozenset[str], frozenset[str]], ...]

    def fits(self, scopes: Mapping[str, Set[str]]) -> bool:
        """Whether every test holds."""
        for scope, present, absent in self.tests:
            tags = scopes[scope]
            if present.isdisjoint(tags) and absent <= tags:
                return False
        return True


@dataclass(frozen=True, slots=True, eq=False)
class Rulebook:
    """All the rules in force. A user's come before the built-in ones, so they win."""

    vocabulary: dict[str, list[str]]
    groups: dict[str, list[str]]
    parameters: dict[str, Parameter]
    diagrams: dict[str, Diagram]
    units: tuple[Unit, ...]
    patterns: tuple[Pattern, ...]
    kinds: tuple[Tested[KindRule], ...]
    types: tuple[Tested[TypeRule], ...]
    links: tuple[Tested[LinkRule], ...]
    devices: tuple[Tested[DeviceRule], ...]
    events: tuple[Tested[EventRule], ...]
    provisions: tuple[Provision, ...]
    taught: dict[str, list[str]]  # the user's part of the vocabulary
    lexicon: dict[str, dict[str, list[str]]]
    irregular: dict[str, str]
    grammar: dict[str, dict[str, str]]
    grammar_files: dict[str, Path]
    actors: tuple[tuple[str, Actor], ...]
    happenings: tuple[Happening, ...]
    measures: tuple[MeasureRule, ...]
    times: tuple[TimeRule, ...]
    crossing: tuple[Crossing, ...]

    def meaning(self, parameter: str | None) -> str:
        """What a parameter measures, in plain words."""
        if parameter in self.parameters:
            return self.parameters[parameter].means
        return (
            f"number of {parameter.removesuffix('.count').replace('_', ' ')}s".replace("ys", "ies")
            if parameter
            else "no parameter"
        )

    def as_meant(self, value: Value) -> Value:
        """A value as its parameter means it: "if less than 10 seconds would pass, stay down" is at least 10."""
        if value.parameter not in self.parameters:
            return value
        low, high, nominal = self.parameters[value.parameter].as_meant(value)
        return replace(value, min=low, max=high, nominal=nominal)

    def value_in_words(self, value: Value) -> str:
        """What a value measures, its figure, and any caution about it."""
        return f"{self.meaning(value.parameter)}: {value_words(self.as_meant(value))}{value_marks(value)}"


def first_fit(rules: Iterable[Tested[E]], scopes: Mapping[str, Set[str]]) -> E | None:
    """The first rule that fits."""
    return next((rule.entry for rule in rules if rule.fits(scopes)), None)


def phrases(listed: str) -> Iterator[str]:
    """The phrases of "a, {b|c} d" one by one."""
    for item in re.split(r"(?<! ), ", listed):
        parts = re.split(r"\{([^{}]*)\}", item.strip())
        choices = (part.split("|") if index % 2 else [part] for index, part in enumerate(parts))
        yield from filter(None, ("".join(chosen).strip() for chosen in product(*choices)))


def is_tag(name: str) -> bool:
    """Whether a name in a rule is a tag, and not a literal word."""
    return name[:1].isupper()


def load_rules(extra: Path | None = None) -> Rulebook:
    """The built-in rules, with those of the folder `extra` in front."""
    return _load(extra.absolute() if extra else None)


@cache
def _load(extra: Path | None) -> Rulebook:
    paths = sorted(Path(str(resources.files("extractor.rules"))).glob("*.yaml"))
    own = []
    if extra is not None:
        own = sorted([*extra.glob("*.yaml"), *extra.glob("*.yml")])
        if not own:
            raise LcxError(f"{extra}: not a folder that holds .yaml rule files")
    return _Compiler({path: read_yaml(path, RuleFile) for path in own + paths}).rulebook(own)


class _Compiler:
    def __init__(self, files: dict[Path, RuleFile]) -> None:
        self.files = files
        self.units = tuple(unit for _, unit in self._entries("units", Unit))
        self.patterns = list(self._entries("patterns", Pattern))
        self.parameters = {name: p for file in reversed(files.values()) for name, p in file.parameters.items()}
        self.tags = {tag for file in files.values() for tag in (*file.vocabulary, *file.groups)} | GIVEN_TAGS
        entries = (listed for file in files.values() for its in file.lexicon.values() for listed in its.values())
        self.tags |= {tag for listed in entries for tag in re.findall(r"\+([A-Z_]+)", listed)}
        self.tags |= {f"UNIT_{unit.unit}" for unit in self.units} | {pattern.tag for _, pattern in self.patterns}

    def rulebook(self, own: list[Path]) -> Rulebook:
        vocabulary, groups = self._vocabulary(self.files), self._groups()
        self._check_names()
        return Rulebook(
            vocabulary=vocabulary,
            groups=groups,
            parameters=self.parameters,
            diagrams={name: d for file in reversed(self.files.values()) for name, d in file.diagrams.items()},
            units=self.units,
            patterns=tuple(pattern for _, pattern in self.patterns),
            kinds=self._rules("kinds", KindRule),
            types=self._rules("types", TypeRule),
            links=self._rules("links", LinkRule),
            devices=self._rules("devices", DeviceRule),
            events=self._rules("events", EventRule),
            provisions=tuple(provision for _, provision in self._entries("provisions", Provision)),
            taught=self._vocabulary(own),
            lexicon=self._lexicon(),
            irregular={verb: forms for file in self.files.values() for verb, forms in file.irregular.items()},
            grammar=self._grammar(),
            grammar_files={r: path for path, file in self.files.items() for its in file.grammar.values() for r in its},
            actors=tuple(actor for file in self.files.values() for actor in file.actors.items()),
            happenings=tuple(entry for _, entry in self._entries("happenings", Happening)),
            measures=tuple(entry for _, entry in self._entries("measures", MeasureRule)),
            times=tuple(entry for _, entry in self._entries("times", TimeRule)),
            crossing=tuple(file.crossing for file in self.files.values() if file.crossing),
        )

    def _vocabulary(self, paths: Iterable[Path]) -> dict[str, list[str]]:
        vocabulary: dict[str, list[str]] = {}
        for path in paths:
            for tag, listed in self.files[path].vocabulary.items():
                if not is_tag(tag) or re.search(r"[{}]", re.sub(r"\{[^{}]*\}", "", listed)):
                    raise LcxError(f"{path}: vocabulary {tag}: a tag is in capitals, and each {{ needs its }}")
                vocabulary.setdefault(tag, []).extend(phrases(listed))
        return vocabulary

    def _groups(self) -> dict[str, list[str]]:
        groups: dict[str, list[str]] = {}
        for path, file in self.files.items():
            for tag, members in file.groups.items():
                groups.setdefault(tag, []).extend(self._known(name, f"{path}: group {tag}") for name in members)
        return groups

    def _check_names(self) -> None:
        """Refuse a pattern that names no known tag, or a rule that names no known parameter."""
        for where, pattern in self.patterns:
            if not re.match(r"\s*[^\s_?!]+(?:_\w+)?[^\s?]*(?:\s|$)", pattern.match):
                raise LcxError(f"{where}: `match` must start with a tag or a word that is not optional")
            for name in re.findall(r"[^\s|?!]+", f"{pattern.match} {pattern.drop}"):
                self._known(name, where)
        naming: list[tuple[str, LinkRule | MeasureRule | TimeRule]] = [
            *self._entries("links", LinkRule),
            *self._entries("measures", MeasureRule),
            *self._entries("times", TimeRule),
        ]
        for where, link in naming:
            if link.parameter not in self.parameters:
                raise LcxError(f"{where}: no parameter is named {link.parameter}; describe it under `parameters`")

    def _lexicon(self) -> dict[str, dict[str, list[str]]]:
        lexicon: dict[str, dict[str, list[str]]] = {}
        for file in self.files.values():
            for kind, entries in file.lexicon.items():
                for name, listed in entries.items():
                    lexicon.setdefault(kind, {}).setdefault(name, []).extend(phrases(listed))
        return lexicon

    def _grammar(self) -> dict[str, dict[str, str]]:
        grammar: dict[str, dict[str, str]] = {}
        for file in self.files.values():
            for name, rules in file.grammar.items():
                grammar.setdefault(name, {}).update(rules)
        return grammar

    def _entries(self, section: str, shape: type[E]) -> Iterator[tuple[str, E]]:
        for path, file in self.files.items():
            for place, raw in enumerate(getattr(file, section), 1):
                name = raw.get("id") if isinstance(raw, dict) else None
                where = f"{path}: rule {name or f'{place} of {section}'}"
                try:
                    yield where, msgspec.convert(raw, shape)
                except msgspec.ValidationError as error:
                    raise LcxError(f"{where}: {str(error).replace('`$.', '`')}") from error

    def _rules(self, section: str, shape: type[E]) -> tuple[Tested[E], ...]:
        rules = []
        for where, entry in self._entries(section, shape):
            tests = tuple(
                (
                    scope,
                    frozenset(self._known(name, where) for name in test.split("|") if not name.startswith("!")),
                    frozenset(self._known(name[1:], where) for name in test.split("|") if name.startswith("!")),
                )
                for scope in _SCOPES
                for test in getattr(entry, scope, "").split()
            )
            if not tests:
                raise LcxError(f"{where}: it tests nothing, so it would fit everything")
            rules.append(Tested(entry, tests))
        return tuple(rules)

    def _known(self, name: str, where: str) -> str:
        if not name or (is_tag(name) and name not in self.tags):
            raise LcxError(f"{where}: no tag is named “{name}”; list its phrases under `vocabulary`")
        return name if is_tag(name) or name in self.parameters else stem(name)
