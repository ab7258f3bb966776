"""What a replacing Order changes, why, and the works that follow."""

import json

import pytest

from extractor.analysis.diff import diff
from extractor.requirements.rulebook import load_rules
from extractor.settings import Settings
from tests import formats
from tests.support import (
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
