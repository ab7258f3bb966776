"""An Order's words set what its controller does."""

import json
from itertools import combinations

import pytest
from openpyxl import load_workbook

import extractor
from extractor.controller.building import chart_of
from extractor.controller.scenarios import scenarios_for
from extractor.controller.timeline import endless_run, typical_timeline
from extractor.controller.world import simulate
from extractor.settings import Settings
from extractor.verification import evidence
from extractor.verification import verify as verifying
from extractor.verification.verify import design_of, verify
from tests.support import (
    BALLYKELLY,
    FULL,
    HALF,
    LISSUE,
    MYROE,
    OPEN,
    REAL,
    SHARED,
    UNTITLED,
    edited,
    needs_shared,
    order_at,
    parse,
    with_paragraph,
)

MORE = [
    SHARED / f"more-orders/{name}.txt" for name in ("meigh-1997", "cullybackey-south-2015", "cullybackey-station-2023")
]


def times(order, name):
    """When each signal first took each state in a scenario."""
    design = design_of(order, Settings())
    scenario = next(scenario for scenario in scenarios_for(design) if scenario.name == name)
    return {(e.signal, e.state): e.time for e in reversed(typical_timeline(order, design, scenario)) if e.time}


def statuses(order):
    return [link.status for link in verify(order, Settings()).links]


@pytest.mark.parametrize(
    "path",
    [OPEN, HALF, FULL, *(pytest.param(path, marks=needs_shared) for path in (*REAL, *MORE))],
    ids=lambda path: path.stem,
)
def test_an_order_passes_its_own_controller(path):
    order = order_at(path)
    links = verify(order, Settings()).links
    behavioural = [link for link in links if link.status not in ("inspection", "procedure")]
    assert {link.status for link in behavioural} <= {"verified", "unlinked"}
    assert sum(link.status == "verified" for link in behavioural) >= 0.9 * len(behavioural)
    assert all(
        link.caught and link.scenarios and link.parts if link.status == "verified" else link.reason
        for link in behavioural
    )


def test_nothing_is_verified_unless_a_wrong_controller_is_caught(monkeypatch):
    monkeypatch.setattr(evidence, "defects_for", lambda rule, design: ())
    monkeypatch.setattr(verifying, "trial_of", evidence.trial_of.__wrapped__)
    assert "verified" not in statuses(order_at(OPEN))


def test_an_order_that_contradicts_itself_fails():
    assert "failed" in statuses(
        parse(edited(HALF, ("13. A local", "13. The amber lights shall show for at least 9 seconds. A local")))
    )


def test_every_two_ranges_meet_at_all_four_corners():
    design = design_of(order_at(HALF), Settings())
    scenario = next(scenario for scenario in scenarios_for(design) if scenario.name == "mains-failure")
    spans = []
    for run in evidence.corner_runs(design, scenario):
        at = {(signal, state): time for time, signal, state in run.rows}
        steps = [("amber", "on"), ("red", "on"), ("barrier", "lowering"), ("barrier", "lowered")]
        spans.append([round(at[steps[i + 1]] - at[steps[i]], 2) for i in range(3)])
    assert all(len({(span[i], span[j]) for span in spans}) == 4 for i, j in combinations(range(3), 2))


def test_the_words_set_the_timings():
    for words, delay in (("4 to 6 seconds", 5), ("7 to 9 seconds", 8)):
        at = times(parse(edited(HALF, ("4 to 6 seconds", words))), "normal")
        assert at["barrier", "lowering"] - at["red", "on"] == pytest.approx(delay)


def test_the_words_set_the_failure_response():
    dropped = times(order_at(HALF), "red-failure")
    held = times(
        parse(edited(HALF, ("shall fall at once and shall remain lowered", "shall remain raised"))), "red-failure"
    )
    assert dropped["barrier", "lowering"] == dropped["red_lamps", "failed"] and ("barrier", "lowering") not in held


def test_a_driver_with_no_white_light_stops_first():
    at = times(order_at(OPEN), "mains-failure")
    assert ("driver_light", "on") not in at and at["driver", "stopped"] < at["driver", "cautious"] < at[
        "train", "arrived"
    ]


@needs_shared
def test_the_real_orders_disagree_and_the_model_follows_each():
    lissue, untitled = (times(order_at(path), "red-failure") for path in (LISSUE, UNTITLED))
    assert lissue["barrier", "lowering"] == lissue["red_lamps", "failed"]
    assert untitled["barrier", "lowering"] >= untitled["red_lamps", "ok"]
    assert ("audible", "fast") in times(order_at(LISSUE), "second-train").keys() - times(
        order_at(MYROE), "second-train"
    ).keys()


@needs_shared
@pytest.mark.parametrize(("path", "value"), [(MYROE, 8), (LISSUE, 8), (BALLYKELLY, 845)])
def test_margins(path, value):
    assert verify(order_at(path), Settings()).margins[0].value == value


def test_verify_lists_assumptions(lcx):
    assumed = [part["part"] for part in json.loads(lcx("verify", FULL, "--json").stdout)["assumptions"]]
    assert "parameter: barrier.raise_time" in assumed and "parameter: amber.duration" not in assumed


def test_a_simulated_log_passes_its_order_and_fails_a_stricter_one(lcx, tmp_path):
    assert "Sch. 2 para. 6(c)" in lcx("simulate", HALF).stdout
    (tmp_path / "strict.txt").write_text(edited(HALF, ("4 to 6 seconds", "2 to 3 seconds")), "utf-8")
    assert [lcx("check", order, "outputs/aghlisk-2004-normal.csv").exit_code for order in (HALF, "strict.txt")] == [
        0,
        1,
    ]
    assert (tmp_path / "outputs/aghlisk-2004-normal.svg").read_text("utf-8").startswith("<svg")


def test_a_mistake_in_a_scenario_is_named(lcx, tmp_path):
    (tmp_path / "mine.yaml").write_text("steps: [{at: 1, do: train}, {at: 2, do: explode}]")
    result = lcx("simulate", HALF, "--scenario", "mine.yaml")
    assert result.exit_code == 2 and "mine.yaml: step 2" in result.stderr


def test_a_run_that_never_rests_is_cut_short_and_names_the_rules_in_force():
    order = order_at(HALF)
    design = design_of(order, Settings())
    restless = chart_of(design).edited({"must.lift": "sequence.closed", "held.up": "never"}, {}, {})
    scenario = next(scenario for scenario in scenarios_for(design) if scenario.name == "red-failure")
    run = simulate(design, scenario, {}, restless.edited({"must.drop": "red_lamps.failed barrier.raised"}, {}, {}))
    assert run.endless and "Sch. 2 para. 9 says that the barriers must start to fall" in endless_run(
        order, scenario.name, run.fighting
    )


def test_rules_that_fight_fail_and_the_workbook_says_so(lcx, tmp_path):
    fighting = "If both red lights of any signal fail, the barriers shall rise. If a barrier fails"
    (tmp_path / "order.txt").write_text(edited(HALF, ("If a barrier fails", fighting)))
    result = lcx("extract", "order.txt")
    codes = [row[3] for row in load_workbook("outputs/traceability.xlsx")["Needs review"].values]
    assert result.exit_code == 0 and "FAILED" in result.stdout and "failed-link" in codes


def changed(path, *changes):
    order = parse(edited(path, *changes))
    assert set(statuses(order)).isdisjoint(("failed", "unlinked"))
    return times(order, "normal")


def test_a_sounder_that_starts_with_the_reds():
    at = changed(
        HALF,
        ("the audible warning shall start and ", ""),
        ("amber lights go out;", "amber lights go out, and the audible warning shall start when the red lights show;"),
    )
    assert at["amber", "on"] + 3 == at["red", "on"] == at["audible", "on"]


@pytest.mark.parametrize(("words", "delay"), [("7 to 9", 8), ("1 to 2", 1.5)])
def test_barriers_timed_from_the_amber(words, delay):
    at = changed(HALF, ("4 to 6 seconds later", f"{words} seconds after the amber lights first show"))
    assert (at["barrier", "lowering"] - at["amber", "on"], at["red", "on"] - at["amber", "on"]) == (delay, 3)


def test_four_barriers_that_fall_together():
    apart, together = (
        times(order_at(FULL), "normal"),
        changed(
            FULL,
            ("the entrance barriers must", "all the barriers must"),
            ("(d) the exit barriers must then fall, taking 6 to 10 seconds; and\n\n(e)", "(d)"),
        ),
    )
    assert apart["exit_barrier", "lowering"] >= apart["barrier", "lowered"]
    assert [together["barrier", state] - together["exit_barrier", state] for state in ("lowering", "lowered")] == [0, 0]


def test_a_time_out_when_no_train_comes():
    order = with_paragraph(
        HALF, "If no train arrives within 4 minutes of the start of the sequence, the barriers shall rise."
    )
    at = times(order, "no-train-comes")
    assert at["barrier", "raising"] - at["amber", "on"] == pytest.approx(240, abs=0.1)
    assert set(statuses(order)).isdisjoint(("failed", "unlinked"))


def test_an_obstacle_scan_takes_its_time():
    order = with_paragraph(
        FULL,
        "When the entrance barriers are down, the obstacle detector shall scan the crossing for 2 to 4 seconds. "
        "The exit barriers shall not start to fall until the obstacle detector has scanned the crossing.",
    )
    at = times(order, "normal")
    assert at["barrier", "lowered"] == at["scan", "on"] == at["exit_barrier", "lowering"] - 3
    assert "failed" not in statuses(order)


def test_opposite_demands_of_two_faults_are_a_finding_with_a_timeline():
    order = with_paragraph(HALF, "If the main power supply fails, the barriers shall remain raised.")
    (gap,) = (gap for gap in verify(order, Settings()).gaps if gap.kind == "conflict" and "both red" in gap.message)
    assert "para. 9 says that the barriers must start to fall" in gap.message and len(gap.requirements) >= 2
    assert {"mains failed", "red lamps failed"} <= {
        row for step in gap.timeline for row in step.split(": ")[1].split(", ")
    }
    assert "conflict" not in [gap.kind for gap in verify(order_at(HALF), Settings()).gaps]


def test_a_fault_that_the_order_says_nothing_of_is_a_finding():
    silent = [gap.faults for gap in verify(order_at(FULL), Settings()).gaps if not gap.requirements]
    assert ("all power fails",) in silent and ("both red lights of one signal fail",) not in silent


def test_a_condition_that_nothing_monitors_leaves_a_requirement_unlinked():
    order = with_paragraph(
        HALF,
        "When the red lights show, the boom lamps shall be lit unless the main supply fails, until the alarm sounds.",
    )
    link = verify(order, Settings()).links[-1]
    assert link.status == "unlinked" and link.reason


def test_the_controller_as_an_oracle():
    controller = extractor.Controller(order_at(HALF), {"barrier.lower_delay": 4})
    controller.send("train", "approaching")
    seen = []
    for seconds in (0, 3, 3.99, 0.02):
        controller.advance(seconds)
        seen.append([controller.outputs[signal] for signal in ("amber", "red", "barrier")])
    assert seen == [
        ["on", "off", "raised"],
        ["off", "on", "raised"],
        ["off", "on", "raised"],
        ["off", "on", "lowering"],
    ]
    assert controller.time == pytest.approx(7.01) and controller.ranges["barrier.lower_delay"] == (4, 6)
    with pytest.raises(extractor.LcxError, match="not an input"):
        controller.send("red", "on")
