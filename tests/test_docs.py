"""Every command and example that the manual shows is run."""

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
        (
            "rules",
            "mine/own.yaml",
            "extract skirt.txt --rules mine --json",
            "The skirt of the barrier shall be at most 100 mm above the road surface.",
        ),
    ],
)
def test_example_files(lcx, kind, name, command, shown):
    (content,) = blocks(f"yaml {kind}")
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(content, "utf-8")
    shutil.copy(HALF, "order.txt")
    Path("log.csv").write_text("Logged,Input,Level\n0,HER,0\n10,HER,1\n13,HER,0\n")
    Path("skirt.txt").write_text("SCHEDULE 1\n\n1. The apron of each barrier shall be at most 100 mm above the road.")
    result = lcx(*command.split())
    assert result.exit_code == 0 and shown in result.stdout and "not applied" not in result.stderr


def test_the_python_example_outside_the_checkout(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    exec("".join(blocks("python")), {})
    assert "aghlisk-2004" in capsys.readouterr().out


def test_every_lint_code_is_listed():
    used = set(re.findall(r"L\d{3}", text_of(ROOT / "extractor/analysis/lint.py")))
    assert used == set(re.findall(r"\| (L\d{3}) \|", text_of(ROOT / "docs/commands.md")))
