"""Holds lcx against the fictional Orders in other styles. It may fall short on them, but never in silence."""

import json

import pytest

from extractor.analysis.diff import diff
from extractor.requirements.rulebook import load_rules
from tests.labels import Marks, clause_named, marked, needed_and_allowed, table
from tests.support import DATA, HALF, order_at

LABELS = sorted((DATA / "orders").glob("*.labels"))
LOGS = DATA / "logs-for-drafted-orders"


def drafted(name):
    return order_at(DATA / f"orders/{name}.txt")


def test_no_error_is_silent_and_most_figures_are_right():
    total, silent = Marks(), []
    for path in LABELS:
        order = drafted(path.stem)
        marks = marked(order, path)
        shown = [f"{doubt.clause}-" for doubt in order.needs_review if doubt.level == "check"]
        silent += [(path.stem, at, what) for at, what in marks.errors if not any(s.startswith(f"{at}-") for s in shown)]
        total.asked += marks.asked
        total.right += marks.right
    print({measure: f"{total.right[measure]} of {asked}" for measure, asked in total.asked.items()})
    assert silent == []
    for measure, floor in {"values found": 0.95, "values right": 0.95, "parameters": 0.8}.items():
        assert total.right[measure] >= floor * total.asked[measure] > 0


def test_the_marking_notices_a_wrong_figure_kind_fact_and_clause(tmp_path):
    (labels := tmp_path / "wrong.labels").write_text("@type MCB\ns2.6.c | device | barrier.lower_time>=4s <=7s D9\n")
    wrong = {what.partition(":")[0] for _, what in marked(order_at(HALF), labels).errors}
    assert wrong == {"facts", "kinds", "values found", "values right", "parameters", "diagrams", "clauses"}


@pytest.mark.parametrize("row", table(LOGS / "verdicts.txt", 3), ids=lambda row: f"{row[0]} under {row[1]}")
def test_no_log_has_a_false_pass_or_a_false_breach(lcx, row):
    log, order, failing = row
    result = json.loads(lcx("check", DATA / f"orders/{order}.txt", LOGS / f"{log}.csv", "--json").stdout)
    must_fail, may_fail = (set(map(clause_named, labels)) for labels in needed_and_allowed(failing))
    passed, failed, unobserved = (
        {its["clause"] for its in result["verdicts"] if its["verdict"] == word}
        for word in ("pass", "fail", "not-observed")
    )
    assert must_fail & passed <= failed | unobserved | {its["clause"] for its in result["unmonitored"]}
    assert failed <= may_fail or any("may allow" in note for note in result["notes"])


@pytest.mark.parametrize("row", table(DATA / "diffs.txt", 3), ids=lambda row: f"{row[0]} to {row[1]}")
def test_most_paragraphs_are_paired_with_their_replacements(row):
    old, new, pairs = row
    wanted = {tuple(map(clause_named, pair.split(":"))) for pair in pairs.split()}
    found = {(its.old, its.new) for its in diff(drafted(old), drafted(new), load_rules(), None).clauses}
    assert len(wanted & found) >= 0.9 * len(wanted) > 0
