"""Every built-in rule fires on its own example, and a user's rules work or are named."""

import json
from dataclasses import replace

import pytest

from extractor.requirements import reader
from extractor.requirements.events import EventReader
from extractor.requirements.rulebook import load_rules
from extractor.requirements.sentences import split_obligations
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


@each(RULES.links)
def test_links_are_each_needed_by_their_example(rule, monkeypatch):
    def links(rules):
        order = reader.with_requirements(paragraph(rule.example), rules)
        return [(value.parameter, value.rule) for requirement in order.requirements for value in requirement.values]

    without = replace(RULES, links=tuple(other for other in RULES.links if other.entry is not rule))
    monkeypatch.setattr(reader, "tagger_for", lambda rules: tagger_for(RULES))
    place = links(RULES).index((rule.parameter, rule.id))
    assert links(without)[place][0] != rule.parameter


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


@each(RULES.events)
def test_events(rule):
    terms, reader = tagger_for(RULES)(rule.example), EventReader(RULES)
    actor = frozenset({"BARRIER_LAMP"} if " they " in rule.example else ())
    facts = [fact for condition in reader.conditions(terms, actor) for fact in condition.facts]
    assert rule.fact in facts + [effect.fact for effect in reader.effects(split_obligations(terms)[0], [])]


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
        ("kinds: [{id: mine, kind: colour, subject: BARRIER}]", "rule mine: Invalid enum value"),
        ("kinds: [{id: mine, kind: device}]", "rule mine: it tests nothing"),
        ("kinds: [{id: a, id: b}]", "line 1: not valid YAML (id is given twice)"),
    ],
)
def test_a_mistake_is_named_by_file_and_rule(lcx, tmp_path, content, message):
    result = with_rules(lcx, tmp_path, content)
    assert result.exit_code == 2 and f"own.yaml: {message}" in result.stderr
