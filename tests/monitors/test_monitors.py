"""Logs that are one row away from lawful, against the specimens."""

import pytest

from extractor.logs.reading import Log
from extractor.settings import Settings
from extractor.verification.check import check
from tests.support import FULL, HALF, edited, order_at, parse, with_paragraph

START = "0 train=clear amber=off red=off audible=off barrier_lamps=off"
HALF_CLOSURE = (
    f"{START} barrier=raised|10 train=approaching amber=on audible=on|13 amber=off red=on"
    "|18 barrier=lowering barrier_lamps=on|26 barrier=lowered|40 train=arrived|46 train=clear|46.5 barrier=raising"
    "|47 red=off audible=off|53 barrier=raised barrier_lamps=off|99 amber=off"
)
FULL_CLOSURE = (
    f"{START} barrier=raised exit_barrier=raised signal=danger|10 button=lower amber=on audible=on|13 amber=off red=on"
    "|18 barrier=lowering barrier_lamps=on|26 barrier=lowered exit_barrier=lowering|34 exit_barrier=lowered audible=off"
    "|36 button=crossing_clear signal=clear|40 train=approaching|60 signal=danger|64 train=arrived|70 train=clear"
    "|71 barrier=raising exit_barrier=raising|72 red=off|78 barrier=raised exit_barrier=raised barrier_lamps=off"
    "|99 amber=off"
)


@pytest.fixture
def judged(tmp_path):
    def run(order, story, *changes, stamp=str):
        for old, new in changes:
            assert old in story
            story = story.replace(old, new)
        instants = sorted((instant.split() for instant in story.split("|")), key=lambda its: float(its[0]))
        rows = [f"{stamp(time)},{row.replace('=', ',')}" for time, *its in instants for row in its]
        (tmp_path / "log.csv").write_text("\n".join(["time,signal,state", *rows]))
        result, _ = check(order_at(order) if order in (HALF, FULL) else order, Log([tmp_path / "log.csv"]), Settings())
        return {verdict.requirement.partition(":")[2]: verdict for verdict in result.verdicts}

    return run


def failed(verdicts):
    return {name for name, verdict in verdicts.items() if verdict.verdict == "fail"}


def test_the_closures_are_lawful(judged):
    assert failed(judged(HALF, HALF_CLOSURE)) == failed(judged(FULL, FULL_CLOSURE)) == set()


@pytest.mark.parametrize("fault", ["red_lamps=failed", "mains=failed", "barrier_drive=failed", "button=local_lower"])
def test_no_fault_lets_barriers_rise_against_a_clear_signal(judged, fault):
    changes = ("|60 signal=danger", f"|45 {fault}|75 signal=danger"), ("|71 barrier", "|50 barrier")
    assert "S2.6.2:1" in failed(judged(FULL, FULL_CLOSURE, *changes))


@pytest.mark.parametrize("fault", ["red_lamps=failed", "mains=failed", "power=failed", "barrier_drive=failed"])
def test_no_fault_excuses_a_short_warning(judged, fault):
    assert "S2.6.d:1" in failed(judged(HALF, HALF_CLOSURE, ("|40 train=arrived", f"|28 {fault}|30 train=arrived")))


def test_a_failure_rule_suspends_only_what_it_opposes_and_says_so(judged):
    story = HALF_CLOSURE.split("|46.5")[0] + "|99 amber=off"
    handled = ("|18 barrier=lowering", "|14 red_lamps=failed barrier=lowering"), ("|26 barrier", "|22 barrier")
    verdicts = judged(HALF, story, *handled)
    (why,) = verdicts["S2.6.c:1"].suspensions
    assert not failed(verdicts) and (why.clauses, why.at) == (("schedule-2-paragraph-9",), "14 s")
    assert failed(judged(HALF, story, handled[0])) == {"S2.6.c:2"}  # it does not excuse a slow fall
    assert failed(judged(HALF, story, *handled, ("|40 train", "|30 audible=off|40 train"))) == {"S2.7:3"}


@pytest.mark.parametrize("after", ["|15 barrier=stopped", ""])
def test_barriers_that_start_down_for_a_fault_must_get_there(judged, after):
    story = HALF_CLOSURE.split("|18")[0] + f"|14 red_lamps=failed barrier=lowering barrier_lamps=on{after}|99 amber=off"
    assert "S2.9:1" in failed(judged(HALF, story))


@pytest.mark.parametrize(("out", "breaches"), [(12, {"S2.8:1"}), (21, set())])
def test_lights_that_come_on_for_a_fault_must_stay_on(judged, out, breaches):
    story = f"{FULL_CLOSURE.split('|')[0]}|10 train=overran red=on|14 train=arrived|20 train=clear|{out} red=off"
    assert {name for name in failed(judged(FULL, story)) if name.startswith("S2.8")} == breaches


def test_a_closure_with_no_train(judged):
    assert "S2.4:1" in failed(
        judged(HALF, HALF_CLOSURE, ("train=approaching ", ""), ("|40 train=arrived|46 train=clear", ""))
    )


@pytest.mark.parametrize(
    ("change", "breaches"),
    [
        (("|99", "|98"), set()),
        (("26 barrier:n=lowered barrier:s=lowered", "26 barrier:n=lowered|29 barrier:s=lowered"), {"S2.6.c:2"}),
        (("26 barrier:n=lowered barrier:s=lowered", "26 barrier:n=lowered|22 barrier:s=lowered"), {"S2.6.c:2"}),
        (("barrier:s=lowering barrier_lamps=on", "barrier_lamps=on|19.5 barrier:s=lowering"), {"S2.6.c:1"}),
        (("red:n=on red:s=on", "red:n=on|15 red:s=on"), {"S2.6.b:1"}),
        (("|40 train", "|30 red:s=off|31 red:s=on|40 train"), {"S2.7:3"}),
        (
            ("|40 train", "|30 barrier:s=raising|31 barrier:s=lowering|32 barrier:s=lowered|40 train"),
            {"S2.7:1", "S2.8:1"},
        ),
    ],
)
def test_each_boom_and_each_road_signal(judged, change, breaches):
    story = " ".join(
        " ".join(word.replace("=", f":{side}=") for side in "ns") if word.split("=")[0] in ("barrier", "red") else word
        for word in HALF_CLOSURE.replace("|", " |").split()
    ).replace(" |", "|")
    assert failed(judged(HALF, story, change)) == breaches


@pytest.mark.parametrize(
    ("hour", "verdict"), [(23, "pass"), (2, "pass"), (7, "pass"), (8, "fail"), (22, "fail"), (None, "not-observed")]
)
def test_times_of_day(judged, hour, verdict):
    order = with_paragraph(HALF, "Any reduced sound output shall operate between 11 p.m. and 7 a.m.")
    quieter = ("audible=on", "audible=on reduced_sound=on"), ("audible=off", "audible=off reduced_sound=off")

    def stamp(time):
        return time if hour is None else f"{hour}:{int(float(time) // 60):02}:{float(time) % 60:04.1f}"

    assert judged(order, HALF_CLOSURE, *quieter, stamp=stamp)["S2.14:1"].verdict == verdict


@pytest.mark.parametrize(
    ("rows", "verdict"),
    [("alarm=on failure_indicator=on", "pass"), ("alarm=on", "fail"), ("failure_indicator=on", "fail")],
)
def test_a_warning_that_is_both_heard_and_seen(judged, rows, verdict):
    order = with_paragraph(
        FULL, "If lowering takes an abnormally long time, an audible and visual warning must be given."
    )
    story = FULL_CLOSURE.split("|26")[0] + f"|0 alarm=off failure_indicator=off|45 {rows}|99 amber=off"
    assert judged(order, story)["S2.12:1"].verdict == verdict


def test_a_part_that_the_log_cannot_show_is_no_pass(judged):
    verdict = judged(HALF, HALF_CLOSURE.replace(" audible=on", "").replace(" audible=off", ""))["S2.7:3"]
    assert (verdict.verdict, verdict.missing, verdict.passes) == ("not-observed", ("audible",), 1)


@pytest.mark.parametrize(
    ("state", "change", "breached"),
    [
        ("raised", ("|99 amber=off", "|80 power=failed barrier=lowering|87 barrier=lowered"), True),
        ("raised", ("|99 amber=off", "|80 power=failed|87 barrier=lowered"), True),
        ("raised", ("|99 amber=off", "|80 power=failed barrier=lowered"), True),
        ("raised", ("|18 barrier", "|18 power=failed barrier"), False),
        ("lowered", ("|40 train", "|30 power=failed barrier=raising|36 barrier=raised|40 train"), True),
        ("lowered", ("|46.5 barrier", "|46.5 power=failed barrier"), False),
    ],
)
def test_barriers_that_move_in_the_instant_of_a_fault_breach_it_unless_they_were_due_to(
    judged, state, change, breached
):
    order = parse(
        edited(
            HALF, ("lost, the barriers shall fall", f"lost while the barriers are {state}, they shall remain {state}")
        )
    )
    (name,) = (r.id.partition(":")[2] for r in order.requirements if f"remain {state}" in r.text and "lost" in r.text)
    assert (name in failed(judged(order, HALF_CLOSURE, change))) == breached


def test_barriers_that_are_next_seen_raised_have_risen(judged):
    unseen = "|71 barrier=raising exit_barrier=raising", ""
    assert failed(judged(FULL, FULL_CLOSURE, unseen)) <= failed(
        judged(FULL, FULL_CLOSURE, ("|71 barrier", "|77.9 barrier"))
    )
    early = judged(FULL, FULL_CLOSURE, unseen, ("|78 barrier", "|50 barrier"))
    assert any(
        "rising" in breach.measured and "signal" in breach.required for its in early.values() for breach in its.breaches
    )
