"""Holds lcx against right answers, with the scorer in ../shared run in this process."""

import json
import re
from types import SimpleNamespace

import pytest

from tests.support import DRAFTED, ROOT, SHARED, needs_shared

pytestmark = needs_shared
KNOWN = set((DRAFTED / "known-misses.txt").read_text("utf-8").splitlines())


@pytest.fixture
def accept(lcx, capsys):
    names, outputs = {"__file__": str(SHARED / "accept.py"), "__name__": "accept"}, []
    exec(compile((SHARED / "accept.py").read_bytes(), "accept.py", "exec"), names)

    def run(*arguments):
        outputs.append(json.loads(lcx(*arguments, "--json").stdout))
        return outputs[-1]

    def errors(job, *arguments):
        names[job](*map(str, arguments))
        assert names["asked"].total()
        return capsys.readouterr().out.splitlines()

    names["lcx"] = run
    return SimpleNamespace(**{**names, "errors": errors, "outputs": outputs})


@pytest.mark.parametrize("job", ["extract", "logs", "diff", "edits"])
def test_the_real_orders(accept, job):
    assert accept.errors(job) == []


def test_the_real_pair(accept):
    assert accept.errors("diff", SHARED / "more-orders/diffs.tsv", SHARED / "more-orders") == []


def test_the_logs_of_hard_cases(accept):
    assert accept.errors("logs", SHARED / "cases/logs/verdicts.txt") == []


def test_more_real_orders(accept):
    assert accept.errors("extract", *sorted((SHARED / "more-orders").glob("*.txt"))) == []


@pytest.mark.parametrize("table", sorted((ROOT / "tests/data/edits").glob("*.txt")), ids=lambda path: path.stem)
def test_drafted_edits(accept, table):
    accept.errors("edits", table)
    for measure, floor in {"change: noticed": 0.97, "same: not misread": 0.95, "same: read whole": 0.8}.items():
        assert accept.right[measure] >= floor * accept.asked[measure] > 0


@pytest.mark.parametrize("folder", sorted(DRAFTED.glob("round-*")), ids=lambda path: path.name)
def test_no_error_in_a_drafted_order_is_silent(accept, folder):
    for labels in sorted(folder.rglob("*.labels")):
        errors = set(accept.errors("extract", labels.with_suffix(".txt"))) - KNOWN
        doubts = accept.outputs[-1]["orders"][0]["needs_review"]
        flagged = [f"{doubt['clause']}-" for doubt in doubts if doubt["level"] == "check"]
        clauses = {error: accept.clause_id(re.search(r"\.txt (\S+):", error)[1]) for error in errors}
        assert [error for error, at in clauses.items() if not any(its.startswith(f"{at}-") for its in flagged)] == []
    for measure, floor in {"value recall": 0.9, "value precision": 0.9, "parameters": 0.6}.items():
        assert accept.right[measure] >= floor * accept.asked[measure] > 0


@pytest.mark.parametrize("table", sorted(DRAFTED.rglob("verdicts.txt")), ids=lambda path: path.parts[-3])
def test_no_drafted_log_has_a_false_pass_or_a_false_breach(accept, table):
    accept.errors("logs", table)
    wrong = []
    for (log, order, failing, _), result in zip(accept.rows(table), accept.outputs, strict=True):
        must, may = ({accept.clause_id(clause) for clause in part} for part in accept.must_and_may(failing))
        given = {(verdict["clause"], verdict["verdict"]) for verdict in result["verdicts"]}
        unmonitored = {its["clause"] for its in result["unmonitored"]}
        doubted = unmonitored | {clause for clause, verdict in given if verdict in ("fail", "not-observed")}
        wrong += [f"false pass: {log} under {order}: {at}" for at in must - doubted if (at, "pass") in given]
        warned = any("may allow" in note for note in result["notes"])
        failed = {clause for clause, verdict in given if verdict == "fail" and not warned}
        wrong += [f"false breach: {log} under {order}: {at}" for at in failed - must - may]
    assert set(wrong) <= KNOWN


@pytest.mark.parametrize(
    "table", sorted((ROOT / "tests/data/logs").glob("*/verdicts.txt")), ids=lambda it: it.parts[-2]
)
def test_every_breach_of_a_real_order_is_found_or_its_clause_is_shown_as_not_judged(accept, table):
    accept.errors("logs", table)
    for (log, _, failing, _), result in zip(accept.rows(table), accept.outputs, strict=True):
        must, may = ({accept.clause_id(clause) for clause in part} for part in accept.must_and_may(failing))
        failed = {verdict["clause"] for verdict in result["verdicts"] if verdict["verdict"] == "fail"}
        assert must - {its["clause"] for its in result["unmonitored"]} <= failed <= must | may, log
