"""The totals of equipment, and how their figures are shown."""

import pytest

from extractor.analysis.equipment import schedule
from extractor.requirements.rulebook import load_rules
from extractor.wording import value_words
from tests.support import HALF, edited, paragraph, parse

RULES = load_rules()


def edit(*changes):
    return parse(edited(HALF, *changes))


@pytest.mark.parametrize(
    ("place", "total"),
    [
        ("on each barrier", 4),
        ("on each approach", 4),
        ("on each side of the road on each side of the railway", 8),
        ("on each approach on each side of the railway", 4),
        ("on each approach facing traffic approaching the crossing", 4),
        ("below each traffic light signal", 8),
        ("on each gate", None),
        ("on the left-hand side of the road", None),
        ("on each approach where there is a footway", None),
    ],
)
def test_totals(place, total):
    order = edit(("13. A local", f"13. Two signs to diagram 786 shall be provided {place}. A local"))
    item = schedule(order, RULES)["traffic sign 786"]
    assert item.total == total and item.entries[0].working


def test_a_sign_that_faces_traffic_has_a_place_and_no_condition():
    words = "A sign shall be provided on the left-hand side of each road approach to the crossing "
    words += "facing traffic approaching the crossing."
    assert paragraph(words).requirements[0].reads_as[0].startswith("A sign shall be provided on the left-hand side")


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        ("Trains shall not exceed 40 m.p.h.", "at most 40 mph"),
        ("Batteries shall be able to work the crossing for at least 12 hours.", "at least 12 hours"),
        ("The top of a lowered barrier shall be at least 900mm above the road.", "at least 900 mm"),
        ("The top of a lowered barrier shall be at least 0.9 metres above the road.", "at least 0.9 m"),
    ],
)
def test_figures_are_shown_in_the_orders_own_units(words, shown):
    assert value_words(paragraph(words).requirements[0].values[0]) == shown
