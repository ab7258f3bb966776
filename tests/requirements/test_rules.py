"""Every built-in rule fires on its own example, and a user's rules work or are named."""

import json
import re
from dataclasses import replace

import pytest
import yaml

from extractor.requirements.context.paragraph import Paragraph
from extractor.requirements.parse.parser import parser_for
from extractor.requirements.passes import read
from extractor.requirements.rulebook import load_rules, phrases
from extractor.requirements.tokens import stems
from extractor.requirements.words.lexicon import lexicon_for
from extractor.requirements.words.tagger import Tagger, tagger_for
from tests.support import ROOT, paragraph, text_of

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
    parser = parser_for(RULES)
    cheapest = parser.parse(parser.lexicon.lattice(example), phrase)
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
    about = dict(RULES.actors)[rule.actor].about
    reading = read(f"If {rule.example}, a gate shall be provided", RULES, Paragraph(frozenset(phrases(about))))
    conditions = reading.settled[0].duties[0].conditions
    assert len(conditions) == 1 + rule.id.startswith("that ")  # "that barrier" needs one to point back to
    assert reading.checked[0].distrusts == ()
    assert rule.id in [part.name for part in conditions[-1].parts]


def test_no_tag_is_given_by_both_the_lexicon_and_the_vocabulary():
    tags = lexicon_for(RULES).tags
    for path in (ROOT / "rules/vocabulary.yaml", ROOT / "rules/released.yaml"):
        for tag, listed in yaml.safe_load(text_of(path))["vocabulary"].items():
            plain = [phrase for phrase in phrases(listed) if re.search(rf"(?:^|, ){re.escape(phrase)}(?:,|$)", listed)]
            assert [phrase for phrase in plain if tag in tags.get(" ".join(stems(phrase)), ())] == []


def with_rules(lcx, tmp_path, content):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/own.yaml").write_text(content)
    (tmp_path / "order.txt").write_text(
        "SCHEDULE 1\n\n1. Each crossing pole shall fall if all power is lost.\n\n2. A crossing pole shall be provided."
    )
    return lcx("extract", "order.txt", "--rules", "mine", "--json")


@pytest.mark.parametrize("rules", ["vocabulary: {BARRIER: crossing pole}", "lexicon: {NOUN: {barrier: crossing pole}}"])
def test_a_word_taught_in_either_way_serves_the_grammar_and_the_kinds(lcx, tmp_path, rules):
    falls, provided = json.loads(with_rules(lcx, tmp_path, rules).stdout)["orders"][0]["requirements"]
    assert falls["behaviour"][0]["effect"] == "barriers.closing"
    assert (provided["kinds"], provided["devices"][0]["name"]) == (["device"], "barrier")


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
