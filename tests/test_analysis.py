import json
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from extractor.analysis.compare import compare
from extractor.analysis.diff import diff
from extractor.analysis.lint import lint
from extractor.requirements.rulebook import load_rules
from extractor.settings import Settings
from tests import formats
from tests.support import (
    BALLYKELLY,
    CARROWREAGH,
    FULL,
    HALF,
    LISSUE,
    MYROE,
    OPEN,
    ROOT,
    UNTITLED,
    edited,
    needs_shared,
    order_at,
    parse,
)

RULES = load_rules()
MIRROR = {"added": "removed", "removed": "added", "tightened": "relaxed", "relaxed": "tightened"}


def changes(old, new):
    return {(c.old, c.new): c.status for c in diff(old, new, RULES, None).clauses if c.status != "same"}


def slips(order):
    return {(finding.code, finding.clause) for finding in lint(order, RULES, Settings()) if finding.severity != "note"}


def test_an_order_against_itself_or_its_pdf_shows_no_change():
    assert changes(order_at(HALF), order_at(HALF)) == changes(order_at(HALF), parse(formats.pdf(HALF))) == {}


@needs_shared
@pytest.mark.parametrize("path", [LISSUE, CARROWREAGH], ids=lambda path: path.stem)
def test_a_real_order_against_its_pdf_shows_no_change(path):
    assert changes(order_at(path), order_at(path.with_suffix(".pdf"))) == {}


@pytest.mark.parametrize(
    "paths",
    [
        (OPEN, HALF),
        (HALF, FULL),
        *(pytest.param(pair, marks=needs_shared) for pair in ((MYROE, LISSUE), (LISSUE, UNTITLED))),
    ],
)
def test_swapping_mirrors_the_result(paths):
    there, back = (diff(*map(order_at, pair), RULES, None) for pair in (paths, paths[::-1]))
    assert {(c.old, c.new, c.status) for c in there.clauses} == {
        (c.new, c.old, MIRROR.get(c.status, c.status)) for c in back.clauses
    }
    assert [p.change for p in there.parameters] == [MIRROR.get(p.change, p.change) for p in back.parameters]


@pytest.mark.parametrize(
    ("old", "new", "status"),
    [
        ("If all power is lost, the barriers shall fall", "The booms must descend if all power is lost", "reworded"),
        ("not less than 900 mm", "at least 0.9 metres", "reworded"),
        ("lost, the barriers shall fall", "lost, the barriers shall not fall", "changed"),
        ("lost, the barriers shall fall", "lost, the barriers shall rise", "changed"),
        ("If all power is lost", "If the mains supply is lost", "changed"),
        ("Each signal shall face", "Each signal shall not face", "changed"),
        ("Cattle guards shall be laid", "If the field is grazed, cattle guards shall be laid", "changed"),
        ("Cattle guards shall be laid", "Cattle guards may be laid", "changed"),
        ("pivoted on the left-hand", "pivoted on the right-hand", "changed"),
        ("4 to 6 seconds later", "4 to 6 seconds after the amber lights first show", "changed"),
        ("kept in good repair", "kept in tolerable repair", "changed"),
        ("If a barrier fails to rise", "If both barriers fail to rise", "changed"),
    ],
)
def test_reworded_is_told_from_changed(old, new, status):
    assert set(changes(order_at(HALF), parse(edited(HALF, (old, new)))).values()) == {status}


def test_a_replacement():
    result = diff(order_at(OPEN), order_at(HALF), RULES, None)
    assert (
        result.revokes
        and changes(order_at(OPEN), order_at(HALF))["schedule-1-paragraph-6", "schedule-1-paragraph-11"] == "renumbered"
    )
    parameters = {p.parameter: p.change for p in result.parameters}
    assert [
        parameters[name] for name in ("carriageway.width", "stop_line.distance", "train.speed", "amber.duration")
    ] == ["tightened", "shifted", "removed", "same"]
    assert [(d.name, d.change) for d in result.devices if d.inferred] == [("traffic sign 775", "renumbered")]


def test_a_dimension_that_old_equipment_could_breach():
    old = parse(edited(HALF, ("900 mm", "800 mm")))
    (impact,) = diff(old, order_at(HALF), RULES, Settings()).impacts
    assert (impact.measured, impact.required) == (
        "the top of a lowered barrier above the road was at least 800 mm",
        "at least 900 mm",
    )
    assert diff(order_at(HALF), old, RULES, Settings()).impacts == ()


def test_on_the_ground():
    old = parse(edited(HALF, ("4 to 6 seconds", "4 to 8 seconds")))
    (impact,) = diff(old, order_at(HALF), RULES, Settings()).impacts
    assert (impact.clause, impact.measured) == ("schedule-2-paragraph-6-c", "8 s") and impact.timeline
    assert diff(order_at(HALF), old, RULES, Settings()).impacts == ()


@needs_shared
def test_a_merged_clause():
    merged = [
        (c.old, c.new) for c in diff(order_at(MYROE), order_at(LISSUE), RULES, None).clauses if c.relation == "merged"
    ]
    assert merged == [("schedule-2-paragraph-10", "schedule-2-paragraph-9-e")]


def test_diff_finds_the_revoked_order_or_says_that_it_cannot(lcx):
    assert json.loads(lcx("diff", HALF, "--in", ROOT / "corpus", "--json").stdout)["old"] == "aghlisk-1984"
    missing, unrelated = lcx("diff", HALF, "--in", FULL), lcx("diff", FULL, HALF, "--json")
    assert (
        missing.exit_code == 2
        and "does not hold Level Crossing (Aghlisk) Order (Northern Ireland) 1984" in missing.stderr
    )
    assert unrelated.exit_code == 0 and "does not revoke" in unrelated.stderr


def test_compare():
    odd = replace(parse(edited(HALF, ("4 to 6 seconds", "4 to 8 seconds"))), id="odd")
    result = compare([order_at(FULL), odd, order_at(OPEN), order_at(HALF), replace(order_at(HALF), id="twin")], RULES)
    rows = {row.name: [cell.text or cell.state for cell in row.cells] for row in result.parameters}
    assert [column.type for column in result.orders] == ["AHB", "AHB", "AHB", "AOCL", "MCB-CCTV"]
    assert rows["barrier.underclearance"][2:] == ["at most 1 m", "does not apply", "at most 1000 mm"]
    assert rows["footway.width"][0] == "not stated"
    assert [(row.name, cell.order) for row in result.parameters for cell in row.cells if cell.unusual] == [
        ("barrier.lower_delay", "odd")
    ]
    assert all(
        cell.clauses for row in result.parameters + result.devices for cell in row.cells if cell.state == "stated"
    )


def test_the_comparison_workbook(lcx):
    assert lcx("compare", "--parameter", "amber").exit_code == 0
    book = load_workbook("outputs/comparison.xlsx")
    headings, *rows = list(book["Parameters"].values)[1:]
    assert [row[0] for row in rows] == ["amber.duration"] and "REVOKED by aghlisk-2004" in headings[3]
    assert len(book["Timing chart"]._charts) == 1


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
