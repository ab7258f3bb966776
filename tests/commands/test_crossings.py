"""An Order with several crossings and stages is run and compared one at a time."""

import json
from pathlib import Path

import openpyxl
import pytest

import extractor
from tests.books import rows, type_in
from tests.support import DATA, SHARED, edited, needs_shared, order_at, paragraph, parse

ORDER = DATA / "several-crossings.txt"
IDS = ["sedge-lane", "osier-road-stage-1", "osier-road-stage-2"]
LOG = "time,signal,state\n0,amber,off\n10,amber,on\n13,amber,off\n40,amber,off\n"


def result(lcx, *arguments):
    return json.loads(lcx(*arguments, "--json").stdout)


def test_each_requirement_has_its_crossings_and_each_of_those_its_type():
    order = order_at(ORDER)
    assert [(its.id, its.type) for its in order.crossings] == list(zip(IDS, ["MG", "AOCL", "AHB"], strict=True))
    held = {r.clause.rpartition("-")[2]: list(r.crossings) for r in order.requirements}
    assert (held["1"], held["2"], held["6"], held["12"]) == (IDS, IDS[1:], IDS[:1], IDS[2:])


def test_other_matters_stay_as_clauses_and_are_named():
    order = order_at(ORDER)
    assert [clause.id for clause in order.clauses if clause.other_matter] == ["article-2", "article-3"]
    assert all(r.clause.startswith("schedule") for r in order.requirements)
    assert [its.code for its in order.needs_review if "Art. 2, Art. 3" in its.message] == ["other-matters"]


@pytest.mark.parametrize("heading", ["Closing the Crossing", "Operation of the Automatic Crossing", "Stage 1"])
def test_an_ordinary_heading_makes_no_second_crossing(heading):
    assert not paragraph(f"A gate shall be hung.\n\n{heading}\n\n2. A fence shall be erected.").crossings


def test_articles_may_each_govern_a_crossing():
    gate = "A gate shall be hung at the crossing."
    order = parse(f"The Fen Railway Order 1990\n\nCrossing at Reed Way\n\n1. {gate}\n\nEel Drove Crossing\n\n2. {gate}")
    assert [r.crossings for r in order.requirements] == [("reed-way",), ("eel-drove",)]


def test_crossings_are_compared_side_by_side(lcx):
    rows = {row["name"]: [cell["text"] for cell in row["cells"]] for row in result(lcx, "compare", ORDER)["parameters"]}
    assert rows["warning.minimum"] == ["", "at least 21 s", "at least 33 s"]
    assert rows["board.whistle_distance"] == ["at least 110 m"] * 3
    gates = ("gate.height", "gate.target_diameter", "board.stop_distance", "train.speed")
    assert [rows[name][0] for name in gates] == ["at least 1.3 m", "at least 550 mm", "18 m", "at most 5 mph"]
    assert len(result(lcx, "compare", ORDER, "--crossing", "Osier Road")["orders"]) == 2


def test_two_stages_do_not_contradict_each_other_but_one_can_contradict_itself(lcx):
    assert "L501" not in lcx("lint", ORDER).stdout and lcx("verify", ORDER).exit_code == 0
    Path("one.txt").write_text(edited(ORDER) + "\n13. The amber lights shall show for 9 seconds.\n", "utf-8")
    clashes = [
        [f["crossings"] for f in result(lcx, "lint", "one.txt", "--crossing", its)["findings"] if f["code"] == "L501"]
        for its in IDS[1:]
    ]
    assert clashes == [[], [IDS[2:]]]


def test_verify_gives_each_link_its_crossing(lcx):
    links = result(lcx, "verify", ORDER, "--crossing", "stage 2")["links"]
    assert {link["crossing"] for link in links} == {IDS[2]} and "verified" in {link["status"] for link in links}


def test_a_log_is_judged_against_the_stage_that_is_chosen(lcx):
    Path("log.csv").write_text(LOG)
    assert [lcx("check", ORDER, "log.csv", "--crossing", its).exit_code for its in IDS[1:]] == [0, 1]
    for arguments in ((), ("--crossing", "osier"), ("--crossing", "elsewhere")):
        refused = lcx("check", ORDER, "log.csv", *arguments)
        assert refused.exit_code == 2 and ", ".join(IDS) in refused.stderr


def test_the_workbook_the_report_and_the_stored_json_keep_the_crossings(lcx):
    assert lcx("extract", ORDER).exit_code == lcx("report", ORDER).exit_code == 0
    rows = list(openpyxl.load_workbook("outputs/traceability.xlsx")["Traceability"].values)
    assert rows[-1][rows[0].index("Crossing")] == "Osier Road, Stage 2"
    assert "The controller: Osier Road, Stage 1" in Path("outputs/report.html").read_text("utf-8")
    (stored,) = extractor.read(*Path("outputs").glob("*.json"))
    assert extractor.Controller(stored, crossing=IDS[2]).ranges["amber.duration"] == (4, 6)


def test_one_crossings_type_can_be_corrected(lcx):
    Path("o.txt").write_bytes(ORDER.read_bytes())
    entry = f"{{crossing: {IDS[2]}, fact: type, value: ABCL, reason: Site plan}}"
    Path("o.corrections.yaml").write_text(f"version: 1\ncorrections: [{entry}]")
    assert [its.type for its in extractor.read("o.txt")[0].crossings] == ["MG", "AOCL", "ABCL"]


@needs_shared
def test_the_real_british_orders_side_by_side(lcx):
    columns = result(lcx, "compare", SHARED / "more-orders/ch*.txt")["orders"]
    assert [(its["crossing"], its["type"]) for its in columns] == [
        ("Accommodation Work Stage", "MG"),
        ("When the Road is Open to the Public", "ABCL"),
        ("Wainhill", "MG"),
        ("Footpath and Bridleway", "OPEN"),
    ]


SPEEDS = "SCHEDULE 1\n\nREED WAY CROSSING\n\n1. {}\n\n{}SCHEDULE 2\n\nEEL DROVE CROSSING\n\n1. {}\n\n{}"
BOARD = "2. A stop board shall be erected 18 metres before the crossing.\n\n"


def two_crossings(name, first, second, boards=("", "")):
    one, other = (f"The speed of trains over the crossing shall not exceed {its} mph." for its in (first, second))
    Path(name).write_text("The Fen Railway Order 1990\n\n" + SPEEDS.format(one, boards[0], other, boards[1]), "utf-8")
    return name


def test_a_diff_compares_each_crossing_with_itself(lcx):
    old, new = two_crossings("a.txt", 10, 5, (BOARD, "")), two_crossings("b.txt", 5, 10, ("", BOARD))
    found = result(lcx, "diff", old, new)
    assert {(its["crossing"], its["parameter"], its["change"]) for its in found["parameters"]} == {
        ("Reed Way", "train.speed", "tightened"),
        ("Eel Drove", "train.speed", "relaxed"),
        ("Reed Way", "board.stop_distance", "removed"),
        ("Eel Drove", "board.stop_distance", "added"),
    }
    assert [its["status"] for its in found["clauses"]] == ["changed", "removed", "changed", "added"]
    assert {(its["action"], its["what"][-10:]) for its in found["works"]} >= {
        ("remove", " Reed Way)"),
        ("provide", "Eel Drove)"),
    }
    assert lcx("diff", old, new).exit_code == 0


def test_a_crossing_that_only_one_order_has_is_added_whole(lcx):
    Path("b.txt").write_text(edited(ORDER, ("Sedge Lane", "Rush Lane")), "utf-8")
    changes = {(its["crossing"], its["change"]) for its in result(lcx, "diff", ORDER, "b.txt")["parameters"]}
    assert {its for its in changes if its[1] != "same"} == {("Sedge Lane", "removed"), ("Rush Lane", "added")}


def test_a_review_stays_at_its_crossing_when_two_exchange_their_figures(lcx):
    lcx("extract", two_crossings("a.txt", 10, 5))
    type_in({name: {"Comment": row["Crossing"]} for name, row in rows().items()})
    lcx("extract", two_crossings("a.txt", 5, 10))
    assert [(its["Comment"], bool(its["Suspect"])) for its in rows().values()] == [
        ("Reed Way", True),
        ("Eel Drove", True),
    ]


@pytest.mark.parametrize(
    ("words", "where"),
    [
        ("(1) A fence shall be erected.\n\n(2) The carriageway at Sedge Lane shall be lit.", [IDS, IDS[:1]]),
        ("(1) Except at Sedge Lane, a fence shall be erected.\n\n(2) A stile shall be provided.", [IDS[1:], IDS]),
        ("At Sedge Lane a fence shall be erected. A stile shall be provided at Osier Road.", [IDS[:1], IDS[1:]]),
        ("A fence shall be erected at Sedge Lane and Osier Road.", [IDS]),
        ("Each fence shall be as high as that at Sedge Lane.", [IDS]),
    ],
)
def test_the_smallest_provision_that_names_a_crossing_holds_only_there(words, where):
    order = parse(edited(ORDER, ("Except at Sedge Lane, cattle guards shall be provided.", words)))
    assert [list(r.crossings) for r in order.requirements if r.clause.startswith("schedule-paragraph-2")] == where
