"""What the commands print, and what happens when nobody reads it."""

import os
import subprocess
import sys

import pytest

from tests.support import HALF, OPEN, ROOT


@pytest.mark.parametrize(
    ("arguments", "status", "files"), [(("diff", OPEN, HALF), 0, 3), (("extract", OPEN), 0, 2), (("lint", HALF), 1, 1)]
)
def test_a_closed_pipe_costs_neither_the_files_nor_the_exit_status(tmp_path, arguments, status, files):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, ROOT / "cli.py", *arguments, "-o", tmp_path]
    assert subprocess.run(command, stdout=writer, stderr=writer, timeout=120).returncode == status
    os.close(writer)
    assert len(list(tmp_path.glob("[!.]*"))) == files


def test_progress_starts_at_the_start_and_only_for_long_work(lcx, tmp_path):
    assert "Reading files" not in lcx("extract", "corpus", "--json").stderr
    for number in range(12):
        (tmp_path / f"{number}.txt").write_text("SCHEDULE 1\n\n1. The barriers shall be kept raised.")
    lines = [line for line in lcx("extract", ".", "--json").stderr.splitlines() if "Reading files" in line]
    assert (lines[0], lines[-1]) == ("Reading files: 0 of 12", "Reading files: 12 of 12")
