import json
from itertools import combinations

import pytest

from extractor.controller import verify as verifying
from extractor.controller.scenarios import scenarios_for
from extractor.controller.settings import Settings
from extractor.controller.timeline import typical_timeline
from extractor.controller.verify import corner_runs, design_of, verify
from tests.support import (
    BALLYKELLY,
    FULL,
    HALF,
    LISSUE,
    MYROE,
    OPEN,
    REAL,
    UNTITLED,
    edited,
    needs_shared,
    order_at,
    parse,
)


def times(order, name):
    """When each signal first took each state in a scenario."""
    design = design_of(order, Settings())
    scenario = next(scenario for scenario in scenarios_for(design) if scenario.name == name)
    return {(e.signal, e.state): e.time for e in reversed(typical_timeline(order, design, scenario)) if e.time}


def statuses(order):
    return [link.status for link in verify(order, Settings()).links]


@pytest.mark.parametrize(
    "path", [OPEN, HALF, FULL, *(pytest.param(path, marks=needs_shared) for path in REAL)], ids=lambda path: path.stem
)
def test_an_order_passes_its_own_controller(path):
    order = order_at(path)
    links = verify(order, Settings()).links
    behavioural = [
        link
        for link, r in zip(links, order.requirements, strict=True)
        if r.behaviour or {"timing", "failure"} & set(r.kinds)
    ]
    assert {link.status for link in behavioural} <= {"verified", "unlinked"}
    assert sum(link.status == "verified" for link in behavioural) >= 0.9 * len(behavioural)
    assert all(
        link.caught and link.scenarios and link.parts if link.status == "verified" else link.reason
        for link in behavioural
    )


def test_nothing_is_verified_unless_a_wrong_controller_is_caught(monkeypatch):
    monkeypatch.setattr(verifying, "defects_for", lambda rule, design: ())
    monkeypatch.setattr(verifying, "_evidence", verifying._evidence.__wrapped__)
    assert "verified" not in statuses(order_at(OPEN))


def test_an_order_that_contradicts_itself_fails():
    assert "failed" in statuses(
        parse(edited(HALF, ("13. A local", "13. The amber lights shall show for at least 9 seconds. A local")))
    )


def test_every_two_ranges_meet_at_all_four_corners():
    design = design_of(order_at(HALF), Settings())
    scenario = next(scenario for scenario in scenarios_for(design) if scenario.name == "mains-failure")
    spans = []
    for run in corner_runs(design, scenario):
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


def test_rules_that_fight_are_named_and_the_workbook_is_still_written(lcx, tmp_path):
    fighting = "If both red lights of any signal fail, the barriers shall rise. If a barrier fails"
    (tmp_path / "order.txt").write_text(edited(HALF, ("If a barrier fails", fighting)))
    assert lcx("extract", "order.txt").exit_code == 0 and (tmp_path / "outputs/traceability.xlsx").exists()
    links = json.loads(lcx("verify", "order.txt", "--json").stdout)["links"]
    reasons = [link["reason"] for link in links if link["status"] == "failed" and "came to rest" in link["reason"]]
    assert reasons and all("para. 9 wants" in reason and "para. 11 wants" in reason for reason in reasons)
