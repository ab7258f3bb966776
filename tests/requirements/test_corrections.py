"""An engineer's corrections."""

import json
import shutil
from pathlib import Path

from openpyxl import load_workbook

import extractor
from tests.support import HALF, ROOT, edited

BOOK = "outputs/traceability.xlsx"


CORRECTIONS = """version: 1
corrections:
  - {fact: county, value: Down, reason: Misprint}
  - {clause: Sch. 2 para. 6(c), words: 4 to 6 seconds, min: 4, max: 8, reason: Slip}
  - {clause: schedule-2-paragraph-3, words: good repair, kinds: [device], reason: Asset}
"""


def test_corrections_reach_every_command_and_are_marked(lcx):
    shutil.copy(HALF, "order.txt")
    Path("order.corrections.yaml").write_text(CORRECTIONS)
    (order,) = extractor.read("order.txt")
    assert order.county == "Down" and [r.clause[21:] for r in order.requirements if r.corrections] == ["3", "6-c"]
    logs = ROOT / "corpus/logs"
    checked = lcx("check", "order.txt", logs / "aghlisk-morning.csv", "--map", logs / "aghlisk-logger.yaml", "--json")
    assert [v["clause"][21:] for v in json.loads(checked.stdout)["verdicts"] if v["failures"]] == ["6-d"]
    assert "4 to 8 s (corrected)" in lcx("diff", HALF, "order.txt").stdout
    lcx("extract", "order.txt")
    assert [row[-1] for row in load_workbook(BOOK)["Corrections"].values][1:] == ["Misprint", "Asset", "Slip"]


def test_a_correction_whose_words_have_changed_is_reported(lcx):
    Path("order.txt").write_text(edited(HALF, ("4 to 6 seconds", "5 to 6 seconds")), "utf-8")
    Path("order.corrections.yaml").write_text(CORRECTIONS)
    result = lcx("extract", "order.txt", "--json")
    assert "A correction was not applied" in result.stderr and '"stale-correction"' in result.stdout


def test_a_correction_needs_a_reason(lcx):
    shutil.copy(HALF, "order.txt")
    Path("order.corrections.yaml").write_text(CORRECTIONS.replace(", reason: Slip", ""))
    result = lcx("lint", "order.txt")
    assert result.exit_code == 2 and "order.corrections.yaml" in result.stderr and "reason" in result.stderr
