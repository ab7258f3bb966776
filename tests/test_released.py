"""What a user stored under each release gives what it gave then."""

import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from openpyxl import load_workbook

import extractor
from extractor.logs.mapping import load_mapping
from extractor.review.identity import settings_with_fewer_devices, surroundings
from extractor.wording import folded
from tests.books import BOOK, SPEED, WIDTH, rows
from tests.support import DATA, edited, paragraph, parse, text_of

OWN = DATA / "released/1/own"


@pytest.fixture
def then_and_now(lcx):
    def run(command, *arguments):
        result = lcx(command, OWN / "order.txt", *arguments, "--rules", OWN / "rules", "--json")
        return json.loads(text_of(OWN / f"{command}.json")), json.loads(result.stdout)

    return run


def read(order):
    figures = ("parameter", "min", "max", "nominal", "unit", "corrected")
    return [
        (
            *(r[field] for field in ("id", "clause", "kinds", "diagrams", "corrections")),
            [[value[field] for field in figures] for value in r["values"]],
            [(device["name"], device["count"], device["diagrams"]) for device in r["devices"]],
            sorted(map(str, r["behaviour"])),
        )
        for r in order["requirements"]
    ]


def words(order):
    """The texts, apart from the glosses, the marks and the lead-ins that they had before 1.2.0."""
    return [folded(re.sub(r"\[.*?]", "", r["text"])) for r in order["requirements"]]


def test_rules_and_corrections(then_and_now):
    then, now = (its["orders"][0] for its in then_and_now("extract"))
    assert read(now) == read(then)
    assert [text for text, was in zip(words(now), words(then), strict=True) if text[-20:] not in was] == []
    assert (now["county"], now["corrections"]) == (then["county"], then["corrections"])
    assert (then["type"], now["type"]) == ("AHB", None)  # nothing in it says how much of the road the barriers close


def test_a_mapping(then_and_now):
    then, now = then_and_now("check", OWN / "log.csv", "--map", OWN / "mapping.yaml")
    assert [(v["requirement"], v["verdict"]) for v in now["verdicts"]] == [
        (v["requirement"], v["verdict"]) for v in then["verdicts"]
    ]


def test_a_scenario(then_and_now):
    then, now = then_and_now("simulate", "--scenario", OWN / "scenario.yaml")
    assert now["events"] == then["events"]


def test_the_second_formats(lcx):
    samples = DATA / "released/2"
    BOOK.parent.mkdir()
    shutil.copy(samples / "traceability.xlsx", BOOK)
    assert lcx("extract", samples / "aghlisk-1984.json").exit_code == 0
    assert [rows()[WIDTH][name] for name in ("Evidence", "Log verdict", "Suspect")] == [
        "Drawing 7",
        "pass: site.csv",
        None,
    ]
    assert rows("Survey")[f"{SPEED}/1"]["Measured"] == 39
    mapping = load_mapping(samples / "mapping.yaml")
    assert (mapping.timezone, mapping.columns["ms"], mapping.channels["HER"].suggested) == (
        "Europe/London",
        "Thousandths",
        True,
    )


def test_crossings_and_table_rows(lcx):
    samples = DATA / "released/2/crossings"
    for name in ("stored.json", "order.txt"):  # the second takes its corrections
        (order,) = extractor.read(samples / name)
        assert [its.type for its in order.crossings] == ["MG", "AOCL", "ABCL"]
        assert order.clauses[-1].cells == ("Barriers rising", "4", "9")
        assert order.requirements[-1].crossings == ("osier-road-stage-2",)
    BOOK.parent.mkdir()
    shutil.copy(samples / "traceability.xlsx", BOOK)
    assert lcx("extract", samples / "order.txt").exit_code == 0
    kept = [(row["Crossing"], row["Suspect"]) for row in rows().values() if row["Evidence"] == "Drawing 9"]
    assert kept == [("Sedge Lane", None), ("Osier Road, Stage 2", None)]


def test_restatements_and_grammar_rules(lcx):
    own = DATA / "released/2/own"
    then = json.loads(text_of(own / "extract.json"))["orders"][0]
    now = json.loads(lcx("extract", own / "order.txt", "--rules", own / "rules", "--json").stdout)["orders"][0]
    assert read(now) == read(then)
    assert [r["not_read"] for r in now["requirements"]] == [r["not_read"] for r in then["requirements"]]


REVIEWED = DATA / "released/2/reviewed"
CHANGES = [
    ("When a train operates a treadle, the warning", "When the signaller intervenes, the warning", "S2.6.c:1"),
    ("If both red lights of any signal fail while they should be flashing, the", "The", "S2.9:2"),
    ("The barriers shall rise as soon", "If it is dark, the barriers shall rise as soon", "S2.7:2"),
    ("4 to 10 seconds to do so.", "4 to 10 seconds.", "S2.7:2"),
    ("they shall take 6 to 10", "they shall take 6 to 11", "S2.6.c:2"),
]
ENTERED_IN = {"Traceability": "Evidence", "Survey": "Note", "Test plan": "Observed"}


@pytest.fixture
def upgrade(lcx):
    """Updates the workbook in which 1.1.0 had a review on every row, and gives each row that has one."""

    def run(*changes, without=None):
        BOOK.parent.mkdir()
        book = load_workbook(REVIEWED / BOOK.name)
        book.remove(book[without]) if without else None
        book.save(BOOK)
        Path("aghlisk-2004.txt").write_text(edited(REVIEWED / "aghlisk-2004.txt", *changes), "utf-8")
        assert lcx("extract", "aghlisk-2004.txt", REVIEWED / "cranmoney-quay-2016.txt").exit_code == 0
        return {name: row for sheet, title in ENTERED_IN.items() for name, row in rows(sheet).items() if row[title]}

    return run


@pytest.mark.parametrize("without", [None, "Clauses"])
def test_better_wording_makes_no_review_suspect(upgrade, without):
    reviews = upgrade(without=without)
    assert len(reviews) == 184 and [name for name, row in reviews.items() if row["Suspect"]] == []
    for name, row in reviews.items():
        entry = next(row[title] for title in ENTERED_IN.values() if row.get(title))
        assert entry.partition("/")[0] == f"Seen: {name.partition('/')[0]}"
    assert not any("…" in row["Requirement"] for row in reviews.values())


@pytest.mark.parametrize("without", [None, "Clauses"])
@pytest.mark.parametrize(("old", "new", "changed"), CHANGES)
def test_an_order_that_changed_meanwhile_still_does(upgrade, without, old, new, changed):
    suspect = {name for name, row in upgrade((old, new), without=without).items() if row["Suspect"]}
    assert f"aghlisk-2004:{changed}" in suspect
    assert all(name.startswith(f"aghlisk-2004:{changed.partition(':')[0][:4]}") for name in suspect)


def test_reqif_objects_keep_their_identifiers(lcx):
    def identifiers(path):
        return set(re.findall(r'<SPEC-OBJECT IDENTIFIER="([^"]+)', text_of(path)))

    BOOK.parent.mkdir()
    exported = Path(shutil.copy(REVIEWED / "requirements.reqif", BOOK.parent))
    # A paragraph is put in front, so that no id is what it was.
    text = text_of(REVIEWED / "aghlisk-2004.txt")
    Path("aghlisk-2004.txt").write_text(re.sub(r"(?m)^(\d+)\. ", lambda found: f"{int(found[1]) + 1}. ", text), "utf-8")
    assert lcx("extract", "aghlisk-2004.txt", REVIEWED / "cranmoney-quay-2016.txt", "--reqif").exit_code == 0
    assert identifiers(exported) == identifiers(REVIEWED / exported.name)


def test_an_earlier_reading_is_the_same_as_todays_of_the_same_words(lcx):
    result = lcx("diff", REVIEWED / "aghlisk-2004.json", REVIEWED / "aghlisk-2004.txt", "--json")
    assert {clause["status"] for clause in json.loads(result.stdout)["clauses"]} == {"same"}


def test_a_name_from_a_schedules_title_leaves_the_orders_id_as_it_was():
    text = (
        "The Ardmore Light Railway Order 1996\n\n1. This Order may be cited as the Ardmore Light Railway Order 1996.\n"
    )
    text += "\nSCHEDULE 1\nMill Lane Crossing\n\n1. A gate shall be provided on each side of the crossing.\n"
    order = parse(text)
    assert (order.id, order.crossing) == ("ardmore-light-railway-order-1996", "Mill Lane")
    text += "\nSCHEDULE 2\nFootpath Crossings\n\n1. A stile shall be provided at each crossing.\n"
    assert parse(text).crossing != "Mill Lane"


def test_a_setting_is_known_again_where_an_earlier_lcx_missed_a_device():
    order = paragraph("A stop board shall be provided. This board shall be placed 75 metres before the crossing.")
    first, second = order.requirements
    missed, _ = surroundings(replace(order, requirements=(replace(first, devices=()), second)))[second.id]
    now, _ = surroundings(order)[second.id]
    assert missed != now and settings_with_fewer_devices(order)[second.id, missed] == now
