"""The workbook, JSON and ReqIF that `lcx extract` writes."""

import json
from pathlib import Path

import jsonschema
import reqif
import xmlschema
from openpyxl import load_workbook
from reqif.parser import ReqIFParser

import extractor
from tests import schema
from tests.support import DATA, FULL, HALF, OPEN, edited, order_at, text_of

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
    path = DATA / "released/1/aghlisk-1984.json"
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


def test_only_an_order_that_is_not_a_specimen_links_to_the_publisher(lcx):
    Path("order.txt").write_text(edited(OPEN, ("No. 9001", "No. 91")), "utf-8")
    assert lcx("extract", "order.txt", HALF).exit_code == lcx("report", HALF).exit_code == 0
    links = [cell.hyperlink.target for cell in load_workbook(BOOK)["Traceability"]["D"] if cell.hyperlink]
    assert len(links) == len(order_at(OPEN).requirements) and all("/nisr/1984/91/" in link for link in links)
    assert "legislation.gov.uk" not in text_of(Path("outputs/report.html"))
