"""What the reader makes of particular wordings, and what it says when it cannot read one."""

import json

import pytest

from tests.support import HALF, codes, edited, only, paragraph, parse


@pytest.mark.parametrize(
    ("words", "figures"),
    [
        ("No train shall exceed 20 mile/h.", ("train.speed", None, 8.9408, None)),
        ("Each footway shall be at least two metres and a half wide.", ("footway.width", 2.5, None, None)),
        (
            "Batteries shall be able to work the crossing for at least 3 hours, 30 minutes.",
            ("standby.duration", 12600, None, None),
        ),
        ("A raised barrier shall lean -2 to 10 degrees from the vertical.", ("barrier.raised_angle", -2, 10, None)),
        ("The carriageway shall be not less then 5 metres wide.", ("carriageway.width", 5, None, None)),
        (
            "A raised barrier shall stand at least l60mm from the footway.",
            ("barrier.footway_clearance", 0.16, None, None),
        ),
        (
            "The barriers shall be down at least 3 seconds before the train arrives.",
            ("barrier.down_before_train", 3, None, None),
        ),
        (
            "The descent of the barriers shall be completed within 9 seconds of its start.",
            ("barrier.lower_time", None, 9, None),
        ),
    ],
)
def test_figures_as_printed(words, figures):
    assert [(v.parameter, v.min, v.max, v.nominal) for v in only(words).values] == [figures]


@pytest.mark.parametrize(
    ("words", "usual"),
    [
        ("The barriers shall start to fall 5 seconds after the amber lights first show.", "barrier.lower_delay"),
        ("The top of a lowered barrier shall be at least 900 mm above rail level.", "barrier.height"),
        ("A raised barrier shall lean 80 degrees from the horizontal.", "barrier.raised_angle"),
        ("The stop line shall be 1 metre beyond the signal.", "stop_line.distance"),
        ("Each boom light shall have a lens at least 50 mm in radius.", "barrier_lamp.lens"),
        ("Each lane of the carriageway shall be 3 metres wide.", "carriageway.width"),
    ],
)
def test_an_unusual_end_is_not_read_as_the_usual_one(words, usual):
    order = paragraph(words)
    (value,) = order.requirements[0].values
    assert value.parameter != usual or (value.doubtful and "doubtful-parameter" in codes(order))


@pytest.mark.parametrize("words", ["shall not be provided", "need not be provided", "may be provided"])
def test_a_device_that_is_not_required_is_not_listed(words):
    assert only(f"A telephone {words}.").devices == () != only("A telephone shall be provided.").devices


def test_part_of_an_order_that_does_not_settle_the_type():
    assert paragraph("The barriers shall be kept in good repair.").type is None


def test_alternatives_are_not_each_required():
    order = paragraph("If all power is lost, the barriers shall—\n\n(a) fall; or\n\n(b) remain raised.")
    assert [(r.behaviour, "alternatives" in r.unread) for r in order.requirements] == [((), True)] * 2


def test_no_rule_rests_on_a_sentence_whose_structure_was_lost():
    requirement = only("Once the entrance barriers are down unless before not, the exit barriers shall descend.")
    assert requirement.not_read and not requirement.behaviour


def test_a_very_long_sentence_is_shown_as_not_read():
    requirement = only("The carriageway shall be 5 metres wide" + " on the side of the road by the signal" * 60 + ".")
    assert requirement.not_read


SCOPED = ("4 to 6 seconds later", "4 to 6 seconds later, on market days,")


def test_words_that_were_not_read_keep_a_requirement_from_a_plain_pass(lcx, tmp_path):
    (tmp_path / "order.txt").write_text(edited(HALF, SCOPED), "utf-8")
    unread = next(r for r in parse(edited(HALF, SCOPED)).requirements if r.not_read and r.behaviour)
    lcx("simulate", HALF)
    verdicts = json.loads(lcx("check", "order.txt", "outputs/aghlisk-2004-normal.csv", "--json").stdout)["verdicts"]
    (verdict,) = (its for its in verdicts if its["requirement"] == unread.id)
    assert verdict["verdict"] == "not-observed" and "market" in verdict["unjudged"]
    links = json.loads(lcx("verify", "order.txt", "--json").stdout)["links"]
    assert [link["status"] for link in links if link["requirement"] == unread.id] == ["unlinked"]


@pytest.mark.parametrize(
    ("restated", "works"),
    [("The carriageway shall be at least 6 m wide.", True), ("The wossname shall be 6 m wide.", False)],
)
def test_an_engineer_restates_a_clause(lcx, tmp_path, restated, works):
    (tmp_path / "order.txt").write_text(
        "SCHEDULE 1\n\n1. At the crossing the carriageway shall nowhere pinch to under 6 metres."
    )
    entry = {"clause": "Sch. 1 para. 1", "words": "nowhere pinch", "reads_as": restated, "reason": "Agreed."}
    (tmp_path / "order.corrections.yaml").write_text(json.dumps({"version": 1, "corrections": [entry]}))
    result = lcx("extract", "order.txt", "--json")
    if works:
        (requirement,) = json.loads(result.stdout)["orders"][0]["requirements"]
        assert (requirement["reads_as"], requirement["not_read"]) == ([restated], [])
        assert [(v["parameter"], v["min"], v["corrected"]) for v in requirement["values"]] == [
            ("carriageway.width", 6, True)
        ]
    else:
        assert "wossname" in result.stderr + result.stdout and "carriageway.width" not in result.stdout
