import json

import pytest

from tests.support import HALF

CLOSURE = (
    "0,train,clear 0,amber,off 0,red,off 0,audible,off 0,barrier,raised 10,train,approaching 10,amber,on 10,audible,on "
    "13,amber,off 13,red,on 20.5,barrier,lowering 28,barrier,lowered 40,train,arrived 46,train,clear "
    "46.5,barrier,raising 48,red,off 48,audible,off 53,barrier,raised"
)
ROWS = [(float(time), signal, state) for time, signal, state in (row.split(",") for row in CLOSURE.split())]


def written(rows, heading="time,signal,state", row="{t},{signal},{state}"):
    return "\n".join(
        [
            heading,
            *(row.format(t=t, comma=str(t).replace(".", ","), signal=signal, state=state) for t, signal, state in rows),
        ]
    )


@pytest.fixture
def check(lcx, tmp_path):
    def run(content, *options):
        (tmp_path / "log.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        result = lcx("check", HALF, "log.csv", "--json", *options)
        return result, json.loads(result.stdout or "{}")

    return run


def breaches(document):
    return [(v["clause"][21:], breach["measured"]) for v in document["verdicts"] for breach in v["breaches"]]


@pytest.mark.parametrize(
    "content",
    [
        written(ROWS),
        written(ROWS).encode("utf-16"),
        written(ROWS, "Export of Monday\n\nTime;Signal;State", "{comma}; {signal};{state};"),
        written(ROWS, row="2025-03-30T00:59:{t:04.1f}Z,{signal},{state}"),
        written(ROWS, "Date\tTime\tChannel\tValue", "30/03/2025\t11:59:{t:04.1f}\t{signal}\t{state}"),
        written(sorted(ROWS, key=lambda row: (row[0], -ROWS.index(row)))),
    ],
    ids=["seconds", "utf-16", "semicolons", "iso", "date and time", "equal stamps in the other order"],
)
def test_one_closure_however_it_is_written(check, content):
    result, document = check(content)
    assert result.exit_code == 1 and breaches(document) == [("6-c", "7.5 s")]


def test_a_cerberus_log_with_a_mapping(check, tmp_path):
    (tmp_path / "map.yaml").write_text("channels: {HER: {signal: amber, states: {0: on, 1: off}}}")
    lines = (
        "??? 00-00-91 ??:00:00.0 D 4 HER 1",
        *(f"Sun 30-03-25 11:59:{t} D 4 HER {s}" for t, s in (("00.0", 1), ("10.0", 0), ("15.2", 1))),
    )
    _, document = check("\n".join(lines), "--map", "map.yaml")
    assert breaches(document) == [("6-a", "5.2 s")] and "no date" in document["notes"][0]


def test_timings_over_several_closures(check):
    rows = [(t + 100 * n + n * (t > 15), signal, state) for n in range(3) for t, signal, state in ROWS[5 * bool(n) :]]
    timing = next(t for t in check(written(rows))[1]["timings"] if t["parameter"] == "barrier.lower_delay")
    assert (timing["count"], timing["least"], timing["median"], timing["greatest"]) == (3, 7.5, 8.5, 9.5)


@pytest.mark.parametrize("start", range(11, len(ROWS) - 1))
def test_a_log_that_starts_mid_sequence_has_no_false_breach(check, start):
    states = {signal: (ROWS[start][0] - 0.1, signal, state) for _, signal, state in ROWS[:start]}
    assert breaches(check(written([*states.values(), *ROWS[start:]]))[1]) == []


def test_a_log_that_ends_mid_sequence_fails_only_a_deadline_that_has_passed(check):
    assert breaches(check(written(ROWS[:10]))[1]) == []
    assert breaches(check(written([*ROWS[:10], (25, "red", "on")]))[1]) == [("6-c", "still waiting after 12 s")]


def test_settings_change_the_verdict_and_are_shown(check):
    _, document = check(
        written([(t + 0.5 * (t > 10), signal, state) for t, signal, state in ROWS]), "--approximately", "10"
    )
    assert ("6-a", "3.5 s") in breaches(document)
    assert any("“approximately” = ±10%" in verdict["settings"] for verdict in document["verdicts"])


def test_readings_of_the_angle_overrule_an_even_rise(check):
    rows = sorted([*ROWS, (48, "barrier_angle", "60")], key=lambda row: row[0])
    assert ("7", "60 deg") in breaches(check(written(rows))[1])


def test_nothing_judged_is_not_a_pass(check):
    result, document = check(written([(0, "door", "open"), (5, "door", "shut")]))
    assert (result.exit_code, document["result"], document["unknown_signals"]) == (1, "nothing-judged", {"door": 2})
    assert {verdict["verdict"] for verdict in document["verdicts"]} == {"not-observed"}


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("3,red,on", "time runs backwards"),
        ("soon,red,on", "is not a time"),
        ("nan,red,on", "is not a time"),
        ("9,red,dim", "no state"),
        ("#VALUE!,red,on", "is not a time"),
        ("9,red", "cells"),
        ("9,5,red,on", "cells"),
    ],
)
def test_a_bad_row_is_named_by_its_line(check, row, cause):
    result, _ = check(f"time,signal,state\n5,red,off\n{row}\n")
    assert result.exit_code == 2 and "log.csv: line 3: " in result.stderr and cause in result.stderr


@pytest.mark.parametrize(
    ("words", "rows", "verdict"),
    [
        ("If the mains supply fails the alarm shall sound within 5 seconds.", "10,mains,failed 14,alarm,on", "pass"),
        ("If the mains supply fails the alarm shall sound within 5 seconds.", "10,mains,failed 16,alarm,on", "fail"),
        (
            "The red lights shall go out within 4 seconds of the train passing clear.",
            "1,train,approaching 1,red,on 30,train,arrived 32,red,off 35,train,clear 90,alarm,off",
            "not-exercised",
        ),
    ],
    ids=["in time", "late", "done already"],
)
def test_a_stated_deadline(lcx, tmp_path, words, rows, verdict):
    (tmp_path / "order.txt").write_text(f"Level Crossing (Testing) Order 2000\n\nSCHEDULE 1\n\n1. {words}")
    (tmp_path / "log.csv").write_text(
        "\n".join(f"time,signal,state 0,train,clear 0,red,off 0,alarm,off {rows}".split())
    )
    assert json.loads(lcx("check", "order.txt", "log.csv", "--json").stdout)["verdicts"][0]["verdict"] == verdict


@pytest.mark.parametrize(("amber", "verdict"), [("", "pass"), ("10,amber,on 13,amber,off", "fail")])
def test_amber_shown_in_the_instant_of_an_overrun(lcx, tmp_path, amber, verdict):
    words = "If a train overruns a protecting signal while the road is open, the red lights shall flash with no amber."
    (tmp_path / "order.txt").write_text(f"Level Crossing (Testing) Order 2000\n\nSCHEDULE 1\n\n1. {words}")
    rows = f"0,train,clear 0,red,off 0,amber,off 10,train,overran 10,red,on {amber} 14,train,arrived 20,train,clear"
    (tmp_path / "log.csv").write_text("\n".join(["time,signal,state", *rows.split()]))
    assert json.loads(lcx("check", "order.txt", "log.csv", "--json").stdout)["verdicts"][0]["verdict"] == verdict
