import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from extractor.commands import main
from extractor.fetch import client
from tests.stand_in import StandIn
from tests.support import OPEN, edited

settings.register_profile(
    "lcx", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("lcx")


@pytest.fixture(autouse=True)
def the_reader_does_not_fail(request, caplog):
    """The reader outlives a fault in one sentence, so without this no test would see one."""
    yield
    failures = [record for record in caplog.get_records("call") if record.name == "extractor.requirements.reader"]
    if failures and not request.node.get_closest_marker("breaks_the_reader"):
        raise failures[0].exc_info[1]


@pytest.fixture
def lcx(tmp_path, monkeypatch):
    """Runs the command line in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def site(monkeypatch):
    """A stand-in for the publisher on loopback, which `lcx fetch` is pointed at. Waits are recorded, not taken."""
    with StandIn() as stand_in:
        monkeypatch.setenv("LCX_SITE", stand_in.address)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(
            client, "time", SimpleNamespace(sleep=stand_in.waits.append, monotonic=lambda: 0, time=time.time)
        )
        yield stand_in


@pytest.fixture
def extract(lcx):
    def run(*changes):
        Path("order.txt").write_text(edited(OPEN, *changes), "utf-8")
        return lcx("extract", "order.txt")

    assert run().exit_code == 0
    return run
