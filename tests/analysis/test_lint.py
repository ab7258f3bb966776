"""Slips in an Order itself."""

import pytest

from extractor.analysis.lint import lint
from extractor.requirements.rulebook import load_rules
from extractor.settings import Settings
from tests.support import (
    BALLYKELLY,
    CARROWREAGH,
    FULL,
    HALF,
    LISSUE,
    MYROE,
    OPEN,
    SHARED,
    UNTITLED,
    edited,
    needs_shared,
    order_at,
    parse,
    text_of,
)

RULES = load_rules()


def slips(order):
    return {(finding.code, finding.clause) for finding in lint(order, RULES, Settings()) if finding.severity != "note"}


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("Coming into operation 2nd", "Coming into operation 9th", "L101"),
        ("2nd August 2004", "2nd May 2004", "L102"),
        ("in Schedule 2.", "in Schedule 3.", "L201"),
        ("in paragraph 16", "in paragraph 11", "L202"),
        ("13. A local", "15. A local", "L203"),
        ("13. A local", "12. A local", "L204"),
        ("diagram 1001", "diagram 1003.2", "L301"),
        ("diagram 3014", "diagram 3104", "L301"),
        ("sound there if", "sound there if the main power supply fails if", "L401"),
        ("13. A local", "13. The amber lights shall show for 5 seconds. A local", "L501"),
        ("5 to 10 degrees", "10 to 5 degrees", "L502"),
        ("27 seconds", "15 seconds", "L503"),
        (
            "13. A local",
            "13. If the barriers are not up within 8 seconds of starting to rise, the red lights shall show. A local",
            "L505",
        ),
        ("10. If all power is lost, the barriers shall fall.", "10. The verges shall be kept in good repair.", "L601"),
    ],
)
def test_each_slip_is_found_and_nothing_else(old, new, code):
    assert {found for found, _ in slips(parse(edited(HALF, (old, new)))) - slips(order_at(HALF))} == {code}


def test_the_specimens_have_only_their_deliberate_slips():
    assert slips(order_at(OPEN)) == slips(order_at(FULL)) == set()
    assert slips(order_at(HALF)) == {("L201", "schedule-1-paragraph-12"), ("L504", "schedule-1-paragraph-2")}


@needs_shared
def test_the_slips_in_the_real_orders():
    assert slips(order_at(LISSUE)) == {
        ("L101", "article-1-1"),
        ("L301", "schedule-1-paragraph-12"),
        ("L401", "schedule-2-paragraph-7"),
    }
    assert slips(order_at(MYROE)) == {("L504", "schedule-1-paragraph-3")}
    assert not any(slips(order_at(path)) for path in (BALLYKELLY, CARROWREAGH, UNTITLED))
    assert "L402" in {finding.code for finding in lint(order_at(MYROE), RULES, Settings())}


def test_part_of_an_order_gets_one_note():
    findings = lint(parse(text_of(FULL).partition("\nSCHEDULE 2")[0]), RULES, Settings())
    assert [(its.code, its.severity) for its in findings if its.code.startswith("L20")] == [("L205", "note")]


@needs_shared
def test_lint_raises_no_false_error_on_the_real_orders():
    orders = [order_at(path) for path in sorted(SHARED.glob("*orders/*.txt"))]
    errors = [
        (its.order, its.code) for order in orders for its in lint(order, RULES, Settings()) if its.severity == "error"
    ]
    assert errors == [("lissue-2010", "L101")]
