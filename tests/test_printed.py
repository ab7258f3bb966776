"""Words count as a person would see them on the page."""

import pytest

from tests.support import codes, parse

TITLE = "Level Crossing (Testing) Order 2000"


def page(words):
    return parse(
        f"<html><p>{TITLE}</p><p>SCHEDULE 1</p><p>1. The carriageway shall be at least {words} wide.</p></html>"
    )


@pytest.mark.parametrize(
    ("words", "metres"),
    [
        ("6<sup>1</sup>/<sub>4</sub> metres", 6.25),
        ("6-3/4 metres", 6.75),
        ("6 100 mm", 6.1),
        ("6<sup>3</sup> metres", 6),
        ("<s>9</s>6 metres", 6),
        ('<span style="text-decoration: line-through">9 metres</span> 7 metres', 7),
    ],
)
def test_a_figure_is_the_one_that_shows(words, metres):
    assert [value.min for value in page(words).requirements[0].values] == [pytest.approx(metres)]


def test_struck_words_and_a_duty_in_a_footnote_are_listed():
    order = parse(f"{TITLE}\n\nSCHEDULE 1\n\n1. A ~~gate~~ fence shall be provided[^1].\n\n[^1]: It must be white.\n")
    assert {"struck-out", "duty-in-footnote"} <= set(codes(order)) and "gate" not in order.requirements[0].text
