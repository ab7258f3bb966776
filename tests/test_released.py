"""What a user stored under each release gives what it gave then."""

import json
import shutil

import pytest

import extractor
from extractor.logs.mapping import load_mapping
from tests.books import BOOK, SPEED, WIDTH, rows
from tests.support import DATA, text_of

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
            *(r[field] for field in ("id", "text", "kinds", "diagrams", "corrections")),
            [[value[field] for field in figures] for value in r["values"]],
            [(device["name"], device["count"], device["diagrams"]) for device in r["devices"]],
            sorted(map(str, r["behaviour"])),
        )
        for r in order["requirements"]
    ]


def test_rules_and_corrections(then_and_now):
    then, now = (its["orders"][0] for its in then_and_now("extract"))
    assert read(now) == read(then)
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
