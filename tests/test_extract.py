"""`lcx extract`: its files, its corrections and its refusals; and the Python API."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import reqif
import xmlschema
from openpyxl import load_workbook
from reqif.parser import ReqIFParser

import extractor
from tests import schema
from tests.support import FULL, HALF, OPEN, ROOT, edited, gist, order_at, text_of

BOOK = "outputs/traceability.xlsx"


def test_the_workbook(lcx):
    assert lcx("extract", HALF).exit_code == 0
    book = load_workbook(BOOK)
    sheet = book["Traceability"]
    assert book.sheetnames[:3] == ["Summary", "Traceability", "Needs review"]
    assert [cell.value for cell in sheet["A"][1:]] == [r.id for r in order_at(HALF).requirements]
    assert sheet.freeze_panes and sheet.auto_filter.ref and sheet.data_validations.count == 1
    assert ("barrier.lower_delay", 4, 6) in [row[3:6] for row in book["Values"].values]
    assert "L201" in [row[3] for row in book["Findings"].values]


def test_json_is_the_same_every_time_matches_its_schema_and_reads_back(lcx):
    for folder in "ab":
        lcx("extract", FULL, "-o", folder)
    lcx("extract", "a", "-o", "c")
    first, *others = (Path(folder, "cranmoney-quay-2016.json").read_bytes() for folder in "abc")
    assert others == [first, first]
    published = json.loads(schema.PATH.read_text("utf-8"))
    assert published == schema.generated()
    jsonschema.validate(json.loads(first), published)


def test_json_from_the_first_release_opens_whole():
    path = ROOT / "tests/data/released/1/aghlisk-1984.json"
    assert holds_all_of(json.loads(extractor.to_json(extractor.read(path))), json.loads(path.read_bytes()))


def holds_all_of(now, then):
    if isinstance(then, dict):
        return all(holds_all_of(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds_all_of, now, then))
    return now == then


def test_text_that_looks_like_a_formula_stays_text(lcx):
    Path("=a.txt").write_text("SCHEDULE 1\n\n1. =1+1 shall be on the barrier.")
    lcx("extract", "=a.txt", "--csv")
    cells = [cell for sheet in load_workbook(BOOK) for row in sheet for cell in row if str(cell.value).startswith("=")]
    assert len([cell for cell in cells if cell.data_type == "s"]) >= 3
    assert not [cell for cell in cells if cell.data_type == "f" and cell.value.startswith(("=1+1", "=a"))]
    assert ",'=1+1 shall" in Path("outputs/traceability.csv").read_text("utf-8-sig")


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


def test_reqif_is_valid_stable_and_read_back_by_another_tool(lcx):
    for folder in "ab":
        lcx("extract", HALF, "--reqif", "-o", folder)
    assert Path("a/requirements.reqif").read_bytes() == Path("b/requirements.reqif").read_bytes()
    xmlschema.XMLSchema(Path(reqif.__file__).parent / "reqif_schema/reqif.xsd", allow="local").validate(
        "a/requirements.reqif"
    )
    bundle = ReqIFParser.parse("a/requirements.reqif")
    (specification,) = bundle.core_content.req_if_content.specifications
    levels = {node.long_name: node.level for node in bundle.iterate_specification_hierarchy(specification)}
    assert {r.id for r in order_at(HALF).requirements} <= levels.keys()
    assert levels["aghlisk-2004:S2.6.c:1"] == 4 and not bundle.exceptions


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


def test_the_python_api():
    (order,) = extractor.read(HALF, verify=True)
    values = extractor.frames([order])["values"].set_index("parameter")
    assert gist(order) == gist(order_at(HALF)) and order.verification.links
    assert values.loc["barrier.lower_delay", ["min", "max", "unit"]].tolist() == [4, 6, "s"]
    with pytest.raises(extractor.LcxError, match="absent"):
        extractor.read("absent")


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


def test_only_an_order_that_is_not_a_specimen_links_to_the_publisher(lcx):
    Path("order.txt").write_text(edited(OPEN, ("No. 9001", "No. 91")), "utf-8")
    assert lcx("extract", "order.txt", HALF).exit_code == lcx("report", HALF).exit_code == 0
    links = [cell.hyperlink.target for cell in load_workbook(BOOK)["Traceability"]["D"] if cell.hyperlink]
    assert len(links) == len(order_at(OPEN).requirements) and all("/nisr/1984/91/" in link for link in links)
    assert "legislation.gov.uk" not in text_of(Path("outputs/report.html"))
