"""The many ways in which drafters say one thing."""

import pytest

from tests.support import ROOT, paragraph, text_of

PHRASES = [line.split(" | ") for line in text_of(ROOT / "tests/data/phrases.txt").splitlines() if line[0] != "#"]


@pytest.mark.parametrize(("parameters", "words"), PHRASES, ids=[words[:60] for _, words in PHRASES])
def test_each_figure_gets_its_parameter(parameters, words):
    order = paragraph(words.replace("\\n", "\n\n"))
    measured = [value for r in order.requirements for value in r.values if value.unit != "count"]
    assert [value.parameter or "-" for value in measured] == parameters.split()
