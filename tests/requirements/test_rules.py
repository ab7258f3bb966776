"""Every built-in rule fires on its own example, and a user's rules work or are named."""

import json
from dataclasses import replace

import pytest

from extractor.requirements.grammar.parser import parser_for
from extractor.requirements.reading.choice import read
from extractor.requirements.reading.sentences import event_words
from extractor.requirements.rulebook import load_rules
from extractor.requirements.tagger import Tagger, tagger_for
from tests.support import paragraph

RULES = load_rules()


def each(rules):
    return pytest.mark.parametrize("rule", [getattr(rule, "entry", rule) for rule in rules], ids=lambda rule: rule.id)


@each(RULES.kinds)
def test_kinds(rule):
    assert rule.id in [name for requirement in paragraph(rule.example).requirements for name in requirement.rules]


@each(RULES.types)
def test_types(rule):
    assert paragraph(rule.example).type == rule.type


@each((*RULES.measures, *RULES.times))
def test_measures_and_times(rule):
    values = [value for requirement in paragraph(rule.example).requirements for value in requirement.values]
    assert (rule.parameter, rule.id) in [(value.parameter, value.rule) for value in values]


@pytest.mark.parametrize(
    ("phrase", "rule", "example"),
    [(phrase, rule, example) for phrase, rules in RULES.grammar.items() for rule, example in rules.items()],
    ids=lambda its: its[:30],
)
def test_grammar(phrase, rule, example):
    cheapest = parser_for(RULES).parse(example, phrase)
    assert any(rule in parse.rules for parse in (cheapest, *cheapest.rivals()))


@each(RULES.devices)
def test_devices(rule):
    assert rule.id in [
        device.name for requirement in paragraph(rule.example).requirements for device in requirement.devices
    ]


@each(RULES.units)
def test_units(rule):
    assert rule in [term.unit for term in tagger_for(RULES)(rule.example)]


@each(RULES.patterns)
def test_patterns(rule):
    without = Tagger(replace(RULES, patterns=tuple(other for other in RULES.patterns if other is not rule)))
    assert [term.tags for term in tagger_for(RULES)(rule.example)] != [term.tags for term in without(rule.example)]


@each(RULES.happenings)
def test_happenings(rule):
    reading = read(f"If {rule.example}, the gates shall be painted", RULES)
    assert not reading.unread
    assert rule.id.replace(" / ", " ") in [event_words(part) for part in reading.duties[0].conditions[0].parts]


def with_rules(lcx, tmp_path, content):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/own.yaml").write_text(content)
    (tmp_path / "order.txt").write_text("SCHEDULE 1\n\n1. Each crossing pole shall fall if all power is lost.")
    return lcx("extract", "order.txt", "--rules", "mine", "--json")


def test_a_users_vocabulary(lcx, tmp_path):
    result = with_rules(lcx, tmp_path, "vocabulary: {BARRIER: crossing pole}")
    assert json.loads(result.stdout)["orders"][0]["requirements"][0]["behaviour"][0]["effect"] == "barriers.closing"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("links: [{id: mine, parameter: barrier.height, subject: POEL}]", "rule mine: no tag is named “POEL”"),
        ("links: [{id: mine, parameter: pole.height, subject: BARRIER}]", "rule mine: no parameter is named"),
        ("grammar: {place: {'on <nowhere>': on it}}", "rule “on <nowhere>”: "),
        ("kinds: [{id: mine, kind: colour, subject: BARRIER}]", "rule mine: Invalid enum value"),
        ("kinds: [{id: mine, kind: device}]", "rule mine: it tests nothing"),
        ("kinds: [{id: a, id: b}]", "line 1: not valid YAML (id is given twice)"),
    ],
)
def test_a_mistake_is_named_by_file_and_rule(lcx, tmp_path, content, message):
    result = with_rules(lcx, tmp_path, content)
    assert result.exit_code == 2 and f"own.yaml: {message}" in result.stderr
