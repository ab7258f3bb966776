"""`lcx explain`, and what is left of an Order when the reader fails on one sentence."""

import json
import re
from pathlib import Path

import pytest

from extractor.requirements import reader
from tests.support import HALF, codes, paragraph


def explained(lcx, *arguments):
    return json.loads(lcx("explain", *arguments, "--json").stdout)["sentences"]


@pytest.mark.parametrize("name", ["Sch. 2 para. 10", "S2.10", "aghlisk-2004:S2.10:1", "schedule-2-paragraph-10"])
def test_a_clause_by_any_of_its_names(lcx, name):
    (sentence,) = explained(lcx, HALF, name)
    assert {"text": "power", "kind": "NOUN", "entry": "power supply"} in sentence["words"]
    assert "subject: the barriers" in [line.strip() for line in sentence["grouping"]]
    assert "  if: all power fails [power.failed]" in sentence["tree"]
    assert re.fullmatch(r"On .*power.*, the barriers must .*", sentence["requirements"][0]["rules"][0])


def test_the_rule_that_it_offers_mends_an_unknown_word(lcx):
    words = "The causeway shall be at least 6 metres wide."
    (before,) = explained(lcx, "--words", words)[0]["requirements"]
    assert (before["standing"], before["mends"][0]["words"]) == ("not read", "causeway")
    Path("mine").mkdir()
    Path("mine/own.yaml").write_text(before["mends"][0]["rule"].replace("THE NAME THAT MEANS THE SAME", "carriageway"))
    (after,) = explained(lcx, "--words", words, "--rules", "mine")[0]["requirements"]
    assert (after["standing"], after["mends"]) == ("modelled", []) and "carriageway" in after["values"][0]


def test_the_correction_that_it_offers_mends_a_clause(lcx):
    Path("order.txt").write_text("SCHEDULE 1\n\n1. The barriers shall swoop if all power is lost.")
    (before,) = explained(lcx, "order.txt", "S1.1")[0]["requirements"]
    restated = "If all power is lost, the barriers shall fall."
    Path("order.corrections.yaml").write_text(
        before["correction"].replace("THE REQUIREMENT IN PLAINER WORDS", restated)
    )
    (after,) = explained(lcx, "order.txt", "S1.1")[0]["requirements"]
    assert (before["standing"], before["rules"], after["standing"], len(after["rules"])) == (
        "not read",
        [],
        "modelled",
        1,
    )


def test_it_shows_each_pass(lcx):
    shown = lcx("explain", "--words", "The barriers shall swoop if all power is lost.").stdout
    assert re.search(r"(?s)Words\n.*Grouping\n.*Tree\n.*not read\n.*“[^”]*swoop", shown)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([HALF, "S9.9"], "has no clause “S9.9”"),
        ([HALF], "Give an ORDER and a CLAUSE"),
        (["none.txt", "A1"], "none.txt"),
    ],
)
def test_bad_input(lcx, arguments, message):
    result = lcx("explain", *arguments)
    assert result.exit_code == 2 and message in result.stderr


@pytest.mark.breaks_the_reader
def test_a_sentence_that_the_reader_fails_on_costs_no_other(monkeypatch, caplog):
    def read(text, *arguments):
        return [][0] if "footway" in text else working(text, *arguments)

    working = reader.read
    monkeypatch.setattr(reader, "read", read)
    order = paragraph("The footway shall be 2 metres wide. The carriageway shall be 6 metres wide.")
    failed, other = order.requirements
    assert (failed.standing, failed.not_read[0].text) == ("not read", "The footway shall be 2 metres wide")
    assert (other.id[-2:], other.values[0].parameter) == (":2", "carriageway.width")
    assert "reader-failed" in codes(order) and caplog.records[0].exc_info[0] is IndexError
