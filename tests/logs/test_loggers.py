"""A logger's own files give the clean log's verdicts, and no misreading of one becomes a pass."""

import json
import random
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from openpyxl import load_workbook

from extractor.logs.reading import Log
from extractor.settings import Settings
from extractor.verification.check import check
from tests.books import rows
from tests.logger import write_log
from tests.support import HALF, SHARED, needs_shared, order_at

AT_REST = "0,train,clear 0,amber,off 0,red,off 0,audible,off 0,barrier,raised"
CLOSURE = (
    "10,train,approaching 10,amber,on 10,audible,on 13,amber,off 13,red,on 18.25,barrier,lowering 25.5,barrier,lowered "
    "40,train,arrived 46,train,clear 46.5,barrier,raising 48,red,off 48,audible,off 53,barrier,raised"
)
SHORT = CLOSURE.replace("40,train", "30,train")
LATE = CLOSURE.replace("18.25,", "19.125,")


def events(*closures, start=AT_REST):
    parts = [(0, start), *((100 * number, its) for number, its in enumerate(closures))]
    return [(after + float(t), *rest) for after, its in parts for t, *rest in (row.split(",") for row in its.split())]


def save(events, name="log.csv", stamp=str):
    Path(name).write_text("\n".join(["time,signal,state", *(f"{stamp(t)},{a},{b}" for t, a, b in events)]))
    return name


def from_(start, form="%d/%m/%Y %H:%M:%S.%f"):
    return lambda time: (datetime.fromisoformat(start) + timedelta(seconds=time)).strftime(form)


def failed(document):
    return [verdict["clause"][21:] for verdict in document["verdicts"] if verdict["verdict"] == "fail"]


@pytest.fixture
def judge(lcx):
    return lambda *arguments: json.loads(lcx("check", HALF, *arguments, "--json").stdout)


@pytest.mark.parametrize("seed", range(60))
def test_every_form_gives_the_clean_logs_verdicts(lcx, seed):
    def verdicts(paths):
        result, _ = check(order_at(HALF), Log(paths), Settings())
        return result.result, result.closures_judged, [(v.verdict, v.passes, v.failures) for v in result.verdicts]

    chance = random.Random(seed)
    lcx("simulate", HALF, "--scenario", "normal")
    simulated = " ".join(next(Path("outputs").glob("*.csv")).read_text("utf-8-sig").split()[1:]) if seed < 10 else ""
    closures = chance.choices([CLOSURE, CLOSURE, SHORT, LATE], k=3)
    story = events(start=simulated) if simulated else events(*closures)
    clean = verdicts([Path(save(story))])
    assert clean[0] == ("pass" if simulated or set(closures) == {CLOSURE} else "fail")
    assert verdicts(write_log(story, chance)) == clean


@pytest.mark.parametrize("start", ["", "0,train,clear"])
def test_a_short_warning_fails_without_starting_rows(judge, start):
    assert failed(judge(save(events(SHORT, CLOSURE, start=start)))) == ["6-d"]


def test_a_closure_whose_start_was_not_seen_is_no_pass(judge):
    document = judge(save(events(SHORT.partition("13,amber,off ")[2], start="13,train,approaching 13,amber,off")))
    assert (document["result"], document["closures_seen"], document["closures_judged"]) == ("nothing-judged", 1, 0)


@pytest.mark.parametrize(("night", "step"), [("2026-03-29 00:59:32", 3600), ("2026-10-25 01:59:32", -3600)])
def test_a_clock_change_within_a_closure(judge, night, step):
    log = save([(t + step * (t >= 28), *rest) for t, *rest in events(SHORT, CLOSURE)], stamp=from_(night))
    unknown = judge(log)
    assert unknown["result"] == "nothing-judged" and "--timezone" in unknown["doubts"][0]
    assert failed(judge(log, "--timezone", "Europe/London")) == ["6-d"]


def test_a_closure_that_lasts_for_weeks_is_a_misreading(judge):
    log = save(events(SHORT), stamp=from_("2024-03-04 23:59:32", "%m/%d/%Y %H:%M:%S.%f"))
    assert "wrong way round" in judge(log)["doubts"][0] and failed(judge(log, "--dates", "mdy")) == ["6-d"]


def test_nothing_is_judged_across_a_gap(judge):
    story = events(CLOSURE, CLOSURE, CLOSURE)
    document = judge(
        save([row for row in story if row[0] > 215], "b.csv"), save([r for r in story if r[0] < 114], "a.csv")
    )
    assert failed(document) == [] and any("gap from 113 s to 218.25 s" in note for note in document["notes"])


def test_an_open_quotation_mark_swallows_no_row(judge):
    text = Path(save(events(CLOSURE, SHORT))).read_text().replace("state", "state,note")
    Path("log.csv").write_text(text.replace("110.0,amber,on", '110.0,amber,on,"up goods'))
    document = judge("log.csv")
    assert failed(document) == ["6-d"] and any("quotation mark" in note for note in document["notes"])


@pytest.mark.parametrize(("stuck", "clauses"), [("", []), ("Z", ["6-c"])])
def test_each_booms_contacts(judge, stuck, clauses):
    contacts = {"raised": [("UP", 1)], "lowering": [("UP", 0)], "lowered": [("DN", 1)], "raising": [("DN", 0)]}
    story = [(0, f"DN{boom}", 0) for boom in "YZ"]
    for time, signal, state in events(CLOSURE)[:-5]:
        booms = [(time, name + boom, level) for name, level in contacts.get(state, ()) for boom in "YZ"]
        story += [row for row in booms if row[1] != f"DN{stuck}"] or [(time, signal, state)]
    up, down = "{1: raised, 0: lowering}", "{1: Lowered, 0: raising}"
    channels = [
        f"  {name}{boom}: {{signal: Barrier, states: {its}}}"
        for name, its in (("UP", up), ("DN", down))
        for boom in "YZ"
    ]
    Path("map.yaml").write_text("\n".join(["channels:", *channels]))
    document = judge(save(story), "--map", "map.yaml")
    assert [its for its in failed(document) if its.startswith("6")] == clauses and document["closures_judged"] == 1


def test_a_drafted_mapping_is_no_pass_until_it_is_confirmed(lcx, judge):
    names = {"amber": "K4", "red": "RED_1"}
    save([(t, names[a], int(b == "off")) if a in names else (t, a, b) for t, a, b in events(CLOSURE, CLOSURE)])
    assert lcx("check", HALF, "log.csv", "--draft-map").exit_code == 0
    draft = Path("outputs/log.mapping.yaml")
    assert '"0": on  # 2 rows' in draft.read_text() and judge("log.csv", "--map", draft)["result"] == "nothing-judged"
    assert lcx("check", HALF, "log.csv", "--draft-map").exit_code == 2
    draft.write_text("\n".join(line for line in draft.read_text().splitlines() if "suggested" not in line))
    assert judge("log.csv", "--map", draft)["verdicts"] == judge(save(events(CLOSURE, CLOSURE)))["verdicts"]


def test_the_evidence_is_a_workbook_a_page_and_a_column_of_the_matrix(lcx):
    lcx("extract", HALF)
    log = save(events(CLOSURE, SHORT), "=b&b.csv")
    assert lcx("check", HALF, log, "-o", "proof", "--matrix", "outputs/traceability.xlsx").exit_code == 1
    book = load_workbook(next(Path("proof").glob("*.xlsx")))
    (breach,) = list(book["Breaches"].values)[1:]
    assert breach[-2:] == (log, 27) and book["Breaches"]["F2"].data_type == "s"
    headings, *closures = book["Closures"].values
    warning = next(at for at, title in enumerate(headings) if title.startswith("warning"))
    assert [row[warning] for row in closures] == [30, 20]
    page = next(Path("proof").glob("*.html")).read_text("utf-8")
    assert ">earliest<" in page and "The spread of" in page and "=b&amp;b.csv" in page
    lcx("extract", HALF)
    assert rows()[breach[0]]["Log verdict"] == f"fail: {log}, 0 s to 153 s"


@needs_shared
@pytest.mark.parametrize(
    ("name", "result"),
    [
        *((name, "fail") for name in ("two-booms", "ms-column", "no-starting-rows", "unclosed-quote")),
        *((name, "nothing-judged") for name in ("spring-clock", "month-first-midnight")),
        *((name, "pass") for name in ("excel-serial", "polled", "log")),
    ],
)
def test_the_hard_cases(lcx, name, result):
    folder = SHARED / "cases/loggers"
    order = folder / "log-order.txt" if name[:5] in ("unclo", "month") else SHARED / "orders/lissue-2010.txt"
    log = folder / f"{name}.{'xlsx' if name == 'log' else 'csv'}"
    mapping = ["--map", log.with_suffix(".yaml")] * log.with_suffix(".yaml").exists()
    assert json.loads(lcx("check", order, log, *mapping, "--json").stdout)["result"] == result


@pytest.mark.parametrize(("resolution", "marked"), [(0, 1), (0.25, 0)])
def test_the_evidence_marks_only_what_the_verdict_failed(lcx, resolution, marked):
    result = lcx("check", HALF, save(events(CLOSURE, LATE)), "--resolution", resolution, "-o", "proof")
    assert result.exit_code == marked
    page = next(Path("proof").glob("*.html")).read_text("utf-8")
    assert page.count('width="8" height="8"') == marked


def test_an_approach_and_an_island_track_circuit_under_a_loggers_own_headings(lcx, judge):
    tracks = {
        "approaching": [("Approach TC", "Occ")],
        "arrived": [("Island TC", "Occ")],
        "clear": [("Island TC", "Clr")],
    }
    logged = [(t, *its) for t, a, b in events(CLOSURE) for its in (tracks[b] if a == "train" else [(a, b)])]
    logged += [(0, "Approach TC", "Clr"), (0, "Door", "Shut"), (42, "Approach TC", "Clr"), (300, "amber", "off")]
    log = Path(save(sorted(logged, key=lambda row: row[0])))
    log.write_text(log.read_text().replace("signal,state", "Input Name,Current Status"))
    lcx("check", HALF, log, "--draft-map", "map.yaml")
    draft = "\n".join(line for line in Path("map.yaml").read_text().splitlines() if "suggested" not in line)
    Path("map.yaml").write_text(draft)
    found = judge(log, "--map", "map.yaml")
    assert (found["result"], found["unknown_signals"], found["passed_over"]["Door"]) == ("pass", {}, 1)
    Path("map.yaml").write_text(draft.replace('"Clr": null', '"Clr": clear'))
    assert any("map that state to null" in note for note in judge(log, "--map", "map.yaml")["notes"])
