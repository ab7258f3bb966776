"""What an engineer acts on: reasons, works, equipment totals, odd ones out, and a "not stated" that is true."""

import json
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from extractor.analysis.compare import compare
from extractor.analysis.diff import diff
from extractor.analysis.equipment import schedule
from extractor.analysis.lint import lint
from extractor.analysis.wordings import against
from extractor.requirements.rulebook import load_rules
from extractor.settings import Settings
from extractor.wording import value_words
from tests.support import FULL, HALF, OPEN, SHARED, edited, needs_shared, order_at, paragraph, parse, text_of

RULES = load_rules()
PEERS = [replace(order_at(HALF), id=name) for name in ("first", "second")]


def edit(*changes):
    return parse(edited(HALF, *changes))


def reasons(*changes):
    return {reason for clause in diff(order_at(HALF), edit(*changes), RULES, None).clauses for reason in clause.reasons}


def test_a_reason_sets_the_two_readings_side_by_side():
    assert reasons(("lost, the barriers shall fall", "lost, the barriers shall rise")) == {
        "“If all power fails, the barriers shall start to lower.” "
        "→ “If all power fails, the barriers shall start to rise.”"
    }


def test_words_that_were_not_read_are_never_a_rewording():
    assert any(
        reason.startswith("Not read: nothing → “") for reason in reasons(("power is lost", "power is frumiously lost"))
    )


def test_a_changed_definition_is_no_rewording():
    old, new = (
        parse(f"Level Crossing (Testing) Order 2000\n\n1. In this Order “the road” means {name} Road.")
        for name in ("Mill", "Hill")
    )
    assert [clause.status for clause in diff(old, new, RULES, None).clauses] == ["changed"]


@pytest.mark.parametrize(
    ("change", "job"),
    [
        (("Two lamps", "Three lamps"), ("provide", "Add one lamp to each barrier (6 in all, from 4)")),
        (
            ("at least 5.5 metres", "at least 6 metres"),
            ("alter", "Alter the width of the carriageway at the crossing: at least 6 m (was at least 5.5 m)"),
        ),
        (
            ("27 seconds", "30 seconds"),
            ("retime", "Retime the start of the warning to the train's arrival: at least 30 s (was at least 27 s)"),
        ),
    ],
)
def test_one_change_is_one_job(change, job):
    assert [
        (its.action, its.what)
        for its in diff(order_at(HALF), edit(change), RULES, None).works
        if its.action != "retest"
    ] == [job]


def test_a_relaxed_figure_asks_for_no_alteration_of_it():
    assert not [
        job
        for job in diff(order_at(HALF), edit(("27 seconds", "25 seconds")), RULES, None).works
        if job.action == "retime"
    ]


def test_a_second_pair_of_barriers_is_one_job_with_all_its_clauses():
    (job,) = (job for job in diff(order_at(HALF), order_at(FULL), RULES, Settings()).works if "barriers (4" in job.what)
    assert job.what == "Add two barriers (4 in all, from 2)" and len(job.new) > 4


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
    assert (
        paragraph(words)
        .requirements[0]
        .reads_as[0]
        .startswith("A traffic sign shall be provided on the left-hand side")
    )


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
