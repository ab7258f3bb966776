"""Orders side by side: their figures, their wordings, and what is unusual in one."""

import json
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from extractor.analysis.compare import compare
from extractor.analysis.diff import diff
from extractor.analysis.wordings import against
from extractor.requirements.rulebook import load_rules
from tests.support import (
    FULL,
    HALF,
    OPEN,
    edited,
    order_at,
    paragraph,
    parse,
    text_of,
)

RULES = load_rules()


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


PEERS = [replace(order_at(HALF), id=name) for name in ("first", "second")]


def edit(*changes):
    return parse(edited(HALF, *changes))


@pytest.mark.parametrize(
    ("change", "clause", "mark"),
    [
        (("4 to 6 seconds", "4 to 7 seconds"), "S2.6.c:1", "other figures"),
        (("4 to 6 seconds later", "4 to 6 seconds after the amber lights first show"), "S2.6.c:1", "different"),
        (("lost, the barriers shall fall", "lost, the barriers shall remain raised"), "S2.10:1", "different"),
        (("power is lost", "power is frumiously lost"), "S2.10:1", "different"),
        (("crossing.\n\nEXPLAN", "crossing. An event recorder shall be provided.\n\nEXPLAN"), "S2.13:2", "new"),
    ],
)
def test_what_is_unusual(change, clause, mark):
    standings = against(edit(change), PEERS, RULES).standings
    assert {its.requirement.partition(":")[2]: its.mark for its in standings if its.mark != "same"} == {clause: mark}


def test_against_on_the_command_line(lcx, tmp_path):
    (tmp_path / "others").mkdir()
    for name, path in (("a", HALF), ("b", HALF), ("open", OPEN)):
        (tmp_path / f"others/{name}.txt").write_text(text_of(path).replace("(Aghlisk)", f"({name})"), "utf-8")
    (tmp_path / "new.txt").write_text(
        edited(HALF, ("If all power is lost, the barriers shall fall.", "Lighting shall be provided.")), "utf-8"
    )
    assert "lacks: If all power fails" in lcx("extract", "new.txt", "--against", "others").stdout
    book = load_workbook("outputs/traceability.xlsx")
    headings, *rows = book["Traceability"].values
    assert {row[headings.index("Against others")] for row in rows} == {"same", "new"}
    assert [row[1] for row in book["Lacks"].values] == ["Provision", "If all power fails"]
    assert json.loads(text_of(tmp_path / "outputs/aghlisk-2004.json"))["orders"][0]["against"]["others"] == [
        "a-2004",
        "b-2004",
    ]
    lcx("report", "new.txt", "--against", "others")
    assert text_of(tmp_path / "outputs/report.html").count('data-against="new"') == 1
    assert lcx("extract", "new.txt", "--against", "new.txt").exit_code == 2


def test_the_odd_one_out_comes_first():
    odd = replace(edit(("lost, the barriers shall fall", "lost, the barriers shall remain raised")), id="odd")
    first, *rest = compare([*PEERS, odd], RULES).wording
    assert (first.subject, [(list(group.orders), group.odd) for group in first.groups]) == (
        "If all power fails",
        [(["odd"], True), (["first", "second"], False)],
    )
    assert {len(row.groups) for row in rest} == {1}


def test_not_stated_names_a_clause_that_was_not_read_whole():
    garbled = edit(
        (
            "carriageway over the crossing shall be at least 5.5 metres wide",
            "carriageway shall be 12 cubits wide",
        )
    )
    (change,) = (its for its in diff(order_at(HALF), garbled, RULES, None).parameters if its.change == "removed")
    assert (change.parameter, change.not_whole) == ("carriageway.width", ("schedule-2-paragraph-1",))
    cells = {row.name: row.cells[0] for row in compare([garbled, order_at(FULL)], RULES).parameters}
    assert (cells["carriageway.width"].not_whole, cells["footway.width"].not_whole) == (("schedule-2-paragraph-1",), ())


def test_a_misprinted_device_is_still_required():
    assert [device.name for device in paragraph("Visual indictors shall be provided.").requirements[0].devices] == [
        "indicator"
    ]


def test_nothing_is_lacking_that_is_said_beside_another_duty():
    others = [replace(paragraph("The operator shall observe the conditions."), id=name) for name in ("a", "b")]
    both = paragraph("The operator shall maintain and observe the conditions.")
    assert not against(both, others, RULES).lacks
    assert against(paragraph("A fence shall be erected."), others, RULES).lacks
