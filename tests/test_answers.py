"""Holds lcx against right answers, with the scorer in ../shared run in this process."""

import importlib.util
import json

import pytest

from tests.support import DRAFTED, SHARED, needs_shared

pytestmark = needs_shared
KNOWN = set((DRAFTED / "known-misses.txt").read_text("utf-8").splitlines())


@pytest.fixture
def errors(lcx, capsys):
    spec = importlib.util.spec_from_file_location("accept", SHARED / "accept.py")
    accept = importlib.util.module_from_spec(spec)
    exec(compile((SHARED / "accept.py").read_bytes(), "accept.py", "exec"), vars(accept))
    accept.lcx = lambda *arguments: json.loads(lcx(*arguments, "--json").stdout)

    def score(job, *arguments):
        getattr(accept, job)(*map(str, arguments))
        assert accept.asked.total()
        return capsys.readouterr().out.splitlines()

    return score


@pytest.mark.parametrize("job", ["extract", "logs", "diff"])
def test_the_real_orders(errors, job):
    assert errors(job) == []


@pytest.mark.parametrize("labels", sorted(DRAFTED.rglob("*.labels")), ids=lambda path: path.stem)
def test_drafted_orders(errors, labels):
    assert set(errors("extract", labels.with_suffix(".txt"))) <= KNOWN


@pytest.mark.parametrize("table", sorted(DRAFTED.rglob("verdicts.txt")), ids=lambda path: path.parts[-3])
def test_drafted_logs(errors, table):
    assert set(errors("logs", table)) <= KNOWN
