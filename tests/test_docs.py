"""Every command and example that the manual shows is run."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

from tests.support import HALF, ROOT, text_of

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(kind):
    return [block for page in PAGES for block in re.findall(rf"```{kind}\n(.*?)```", text_of(page), re.S)]


@pytest.mark.parametrize("block", blocks("sh"), ids=lambda block: block.split("\n")[0][:40])
def test_commands(lcx, site, block):
    shutil.copytree(ROOT / "corpus", "corpus")
    for line in block.splitlines():
        program, *arguments = shlex.split(line, comments=True)
        assert program == "lcx" and lcx(*arguments).exit_code == line.endswith("# exit 1"), line


@pytest.mark.parametrize(
    ("kind", "name", "command", "shown"),
    [
        ("corrections", "order.corrections.yaml", "extract order.txt --json", "Correction slip"),
        ("scenario", "mine.yaml", "simulate order.txt --scenario mine.yaml", "mains"),
        ("mapping", "map.yaml", "check order.txt log.csv --map map.yaml", "amber.duration"),
    ],
)
def test_example_files(lcx, kind, name, command, shown):
    (content,) = blocks(f"yaml {kind}")
    Path(name).write_text(content, "utf-8")
    shutil.copy(HALF, "order.txt")
    Path("log.csv").write_text("Logged,Input,Level\n0,HER,0\n10,HER,1\n13,HER,0\n")
    result = lcx(*command.split())
    assert result.exit_code == 0 and shown in result.stdout and "not applied" not in result.stderr


def test_teaching_a_phrase(lcx):
    def read(clause, *options):
        Path("skirt.txt").write_text(clause, "utf-8")
        (found,) = json.loads(lcx("extract", "skirt.txt", "--json", *options).stdout)["orders"][0]["requirements"]
        return [its["text"] for its in found["not_read"]], found["values"][0]["parameter"], found["reads_as"]

    (clause,), (rules,) = blocks("text skirt"), blocks("yaml rules")
    Path("mine").mkdir()
    Path("mine/own.yaml").write_text(rules, "utf-8")
    assert read(clause)[:2] == (["apron"], None)
    unread, parameter, (said,) = read(clause, "--rules", "mine")
    assert (unread, parameter) == ([], "skirt.gap") and said in " ".join(text_of(ROOT / "docs/rules.md").split())
    assert read(clause.replace("the road", "the rail"), "--rules", "mine")[1] != "skirt.gap"


def test_the_python_example_outside_the_checkout(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    exec("".join(blocks("python")), {})
    assert "aghlisk-2004" in capsys.readouterr().out


def test_every_lint_code_is_listed():
    used = set(re.findall(r"L\d{3}", text_of(ROOT / "extractor/analysis/lint.py")))
    assert used == set(re.findall(r"\| (L\d{3}) \|", text_of(ROOT / "docs/commands.md")))
