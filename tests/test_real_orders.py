"""Holds lcx against right answers for the real Orders, with the scorer in ../shared run in this process."""

import json
from types import SimpleNamespace

import pytest

from tests.support import DATA, SHARED, needs_shared

pytestmark = needs_shared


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


def test_no_known_fault_is_silent(accept):
    accept.errors("readings")
    for measure, floor in {"not silently wrong": 1, "right": 0.85, "plain": 0.95}.items():
        assert accept.right[measure] >= floor * accept.asked[measure] > 0


def test_subtle_edits(accept):
    accept.errors("edits", SHARED / "readings/changes.txt", SHARED / "readings/same.txt")
    for measure, floor in {"change: noticed": 1, "same: not misread": 1, "same: read whole": 0.9}.items():
        assert accept.right[measure] >= floor * accept.asked[measure] > 0


def test_the_real_pair(accept):
    assert accept.errors("diff", SHARED / "more-orders/diffs.tsv", SHARED / "more-orders") == []


def test_the_logs_of_hard_cases(accept):
    assert accept.errors("logs", SHARED / "cases/logs/verdicts.txt") == []


def test_more_real_orders(accept):
    assert accept.errors("extract", *sorted((SHARED / "more-orders").glob("*.txt"))) == []


def test_every_page_is_read_rightly_or_flagged(accept):
    accept.errors("documents")
    assert accept.right["not silent"] == accept.asked["not silent"] <= accept.right["right"] + 1


@pytest.mark.parametrize(
    ("edits", "floors"),
    [
        ("change-the-meaning", {"change: noticed": 0.99}),
        ("keep-the-meaning", {"same: not misread": 0.95, "same: read whole": 0.8}),
    ],
)
def test_drafted_edits(accept, edits, floors):
    accept.errors("edits", DATA / f"edits/{edits}.txt")
    for measure, floor in floors.items():
        assert accept.right[measure] >= floor * accept.asked[measure] > 0


def test_every_breach_of_a_real_order_is_found_or_its_clause_is_shown_as_not_judged(accept):
    accept.errors("logs", table := DATA / "logs-for-real-orders/verdicts.txt")
    for (log, _, failing, _), result in zip(accept.rows(table), accept.outputs, strict=True):
        must, may = ({accept.clause_id(clause) for clause in part} for part in accept.must_and_may(failing))
        failed = {verdict["clause"] for verdict in result["verdicts"] if verdict["verdict"] == "fail"}
        assert must - {its["clause"] for its in result["unmonitored"]} <= failed <= must | may, log
