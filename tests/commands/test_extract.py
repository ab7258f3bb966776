"""How the command line finds files, refuses them, and runs in a process of its own."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import extractor
from tests.support import OPEN, order_at


def test_bad_files_get_a_line_each_and_the_rest_are_done(lcx):
    Path("empty.txt").touch()
    Path("later.json").write_text('{"schema": 99}')
    result = lcx("extract", "empty.txt", "absent.pdf", "later.json", OPEN)
    assert result.exit_code == 2 and Path("outputs/aghlisk-1984.json").exists()
    assert [line.split(": ")[0] for line in result.stderr.splitlines()[:3]] == ["empty.txt", "absent.pdf", "later.json"]


def test_two_files_with_one_id_both_survive_a_wildcard(lcx):
    for name in ("a é.txt", "b.txt"):
        shutil.copy(OPEN, name)
    lcx("extract", "*.txt")
    orders = extractor.read("outputs")
    assert len({r.id for order in orders for r in order.requirements}) == 2 * len(order_at(OPEN).requirements)


def python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, env=os.environ | environment, check=True
    ).stdout


def test_help_loads_neither_spacy_nor_pandas():
    loaded = python(
        "import sys; from extractor.commands import main; main(['--help'], standalone_mode=False); "
        "print(sorted(sys.modules))"
    )
    assert b"'click'" in loaded and b"'spacy'" not in loaded and b"'pandas'" not in loaded


def test_spawned_workers_and_a_console_that_is_not_utf_8(tmp_path):
    for number in range(13):
        shutil.copy(OPEN, tmp_path / f"{number}.txt")
    code = "import multiprocessing as m; from extractor.commands import main; m.set_start_method('spawn'); main({!r})"
    shown = python(code.format(["verify", str(tmp_path)]), PYTHONIOENCODING="cp437")
    assert shown.count('"approximately" = ±20%'.encode("cp437")) == 13


def test_a_specimen_can_be_named_by_its_id(lcx):
    assert json.loads(lcx("extract", "aghlisk-1984", "--json").stdout)["orders"][0]["number"] == "1984 No. 9001"


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_in_another_encoding(lcx, tmp_path):
    (tmp_path / os.fsdecode("Céide.txt".encode("latin-1"))).write_bytes(OPEN.read_bytes())
    assert lcx("extract", ".").exit_code == 0
    assert json.loads((tmp_path / "outputs/aghlisk-1984.json").read_bytes())["orders"][0]["source"] == "Céide.txt"


def test_the_manuals_examples_work_without_the_corpus_folder(lcx):
    log = ("corpus/logs/aghlisk-morning.csv", "--map", "corpus/logs/aghlisk-logger.yaml", "--approximately", "20%")
    assert json.loads(lcx("check", "corpus/aghlisk-2004.txt", *log, "--json").stdout)["result"] == "fail"
    assert json.loads(lcx("diff", "aghlisk-2004", "--in", "corpus", "--json").stdout)["old"] == "aghlisk-1984"


def test_a_wildcard_under_a_folder_with_brackets_and_a_name_that_windows_keeps(lcx):
    Path("old [2019]").mkdir()
    Path("old [2019]/aux.txt").write_text("SCHEDULE 1\n\n1. A barrier shall be provided.")
    assert lcx("extract", "old [2019]/*.txt").exit_code == 0
    assert [path.name for path in Path("outputs").glob("*.json")] == ["aux-order.json"]


def test_a_command_loads_only_spacys_matchers_and_leaves_the_rest_usable():
    run = f"main(['extract', {str(OPEN)!r}, '--json'], standalone_mode=False)"
    after = "early = 'spacy.pipeline' in sys.modules; import spacy; print(early, len(spacy.blank('en')('a red light')))"
    assert python(f"import sys; from extractor.commands import main; {run}; {after}").split()[-2:] == [
        b"False",
        b"3",
    ]
