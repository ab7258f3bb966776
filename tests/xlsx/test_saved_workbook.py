"""A saved workbook is updated in place: what its user made of it stays, and still works."""

import shutil
import zipfile

import pytest
from openpyxl import load_workbook
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from extractor.xlsx.references import Shift, shifted
from tests.books import AMBER, BOOK, SPEED, WIDTH, needs_libreoffice, rows, save_through_libreoffice, type_in
from tests.support import DATA, HALF, OPEN, ROOT, SHARED, needs_shared

CASES = SHARED / "cases"
NO_SURFACE = ("3. The road surface shall be kept in good repair.\n\n4. No", "3. No")
RENUMBERED = (("5. When", "4. When"), ("6. If", "5. If"))
GUARDS = ("1. The carriageway over", "1. Cattle guards shall be provided. The carriageway over")
PINK = PatternFill("solid", fgColor="FFFF99CC", bgColor="FFFF99CC")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("=A2+A4+$B$6", "=A2+A3+$B$6"),
        ("=A3", "=#REF!"),
        ("=SUM(A3:A6)", "=SUM(A3:A6)"),
        ("=SUM(A4:A5)", "=SUM(A3:A4)"),
        ("=\"A4\"&Other!A4&'T'!A4", "=\"A4\"&Other!A4&'T'!A3"),
        ("=LOG10(A4)+SUM(A:A)+Matrix[Q4]", "=LOG10(A3)+SUM(A:A)+Matrix[Q4]"),
    ],
)
def test_references_move_as_excel_moves_them(before, after):
    assert shifted(before, "T", {"t": Shift((3,), (5,), (2, 9), (2, 9))}) == after


def row_with(sheet, words):
    return next(cell.row for cell in sheet["F"] if words in str(cell.value))


def make_it_ones_own():
    type_in({WIDTH: {"Status": "Compliant", "Cost": 10}, SPEED: {"Cost": 5, "Evidence": "Test 4"}})
    book = load_workbook(BOOK)
    sheet, mine = book["Traceability"], book.create_sheet("Mine")
    at = {cell.value: cell.column_letter for cell in sheet[1]}
    last, cost, width, speed = sheet.max_row, at["Cost"], row_with(sheet, "5 metres"), row_with(sheet, "40 miles")
    sheet.auto_filter.ref = None
    sheet.add_table(Table(displayName="Matrix", ref=f"A1:{cost}{last}"))
    sheet[f"{cost}{last + 2}"] = f"=SUM({cost}2:{cost}{last})"
    sheet[f"{at['Comment']}{width}"] = f"={cost}{speed}*2"
    sheet[f"{at['Owner']}1"] = "Who"
    sheet[f"F{speed}"].fill, sheet[f"F{speed}"].comment = PINK, Comment("Ask first", "me")
    sheet[f"{at['Evidence']}{speed}"].hyperlink = "tests/4.pdf"
    sheet.column_dimensions["F"].width, sheet.freeze_panes = 99, "C2"
    sheet.column_dimensions["C"].hidden = True
    sheet.conditional_formatting.add(f"{cost}2:{cost}{last}", CellIsRule("greaterThan", ["7"], fill=PINK))
    sheet.add_data_validation(DataValidation("list", '"5,10"', sqref=f"{cost}{speed}"))
    mine["A1"], mine["A2"] = "=SUM(Matrix[Cost])", f"=Traceability!{cost}{speed}"
    mine["A3"] = ArrayFormula("A3", f"=SUM(Traceability!{cost}2:{cost}{last}*2)")
    chart = BarChart()
    chart.add_data(Reference(sheet, range_string=f"Traceability!{cost}2:{cost}{last}"))
    mine.add_chart(chart, "C2")
    mine.add_image(Image(ROOT / "docs/report.png"), "C20")
    book.save(BOOK)
    return at


@needs_libreoffice
def test_nothing_of_the_users_is_lost_in_three_extracts(extract):
    at = make_it_ones_own()
    for changes in ([GUARDS], [NO_SURFACE, *RENUMBERED], [GUARDS, NO_SURFACE, *RENUMBERED]):
        save_through_libreoffice()
        assert extract(*changes).exit_code == 0
    save_through_libreoffice()
    book, shown = load_workbook(BOOK), load_workbook(BOOK, data_only=True)
    sheet, cost = book["Traceability"], at["Cost"]
    width, speed, last = (row_with(sheet, words) for words in ("5 metres", "40 miles", "proceed with caution"))
    assert [cell.value for cell in shown["Mine"]["A"][:3]] == [15, 5, 30]
    assert [shown["Traceability"][cell].value for cell in (f"{cost}{last + 2}", f"{at['Comment']}{width}")] == [15, 10]
    assert (sheet[f"F{speed}"].fill.fgColor.rgb, sheet[f"F{speed}"].comment.text) == ("FFFF99CC", "Ask first")
    assert sheet[f"{at['Evidence']}{speed}"].hyperlink.target.endswith("4.pdf")
    assert round(sheet.column_dimensions["F"].width) == 99
    assert (sheet[f"{at['Owner']}1"].value, sheet.tables["Matrix"].ref) == ("Who", f"A1:{cost}{last}")
    assert f"{cost}2:{cost}{last}" in [str(its.sqref) for its in sheet.conditional_formatting]
    assert f"{cost}{speed}" in [str(its.sqref) for its in sheet.data_validations.dataValidation]
    assert book["Mine"]._charts[0].series[0].val.numRef.f == f"Traceability!${cost}$2:${cost}${last}"
    assert len(book["Mine"]._images) == 1
    assert not [row for row in rows().values() if row["Suspect"]]


def test_frozen_panes_and_hidden_columns_stay(extract):
    make_it_ones_own()
    extract(GUARDS)
    sheet = load_workbook(BOOK)["Traceability"]
    assert sheet.freeze_panes == "C2" and sheet.column_dimensions["C"].hidden


def test_a_part_that_lcx_does_not_know_is_carried_through(extract):
    with zipfile.ZipFile(BOOK, "a") as book:
        book.writestr("customXml/item1.xml", "<label>Restricted</label>")
    extract(GUARDS)
    with zipfile.ZipFile(BOOK) as book:
        assert book.read("customXml/item1.xml") == b"<label>Restricted</label>"
    assert any("Cattle guards" in row["Requirement"] for row in rows().values())


def test_an_update_that_changes_nothing_writes_nothing(extract):
    type_in({WIDTH: {"Status": "Compliant"}})
    extract()
    before = BOOK.read_bytes()
    assert "up to date" in extract().output and BOOK.read_bytes() == before


def test_a_formatted_cell_in_the_far_corner_stays_there(extract):
    book = load_workbook(BOOK)
    book["Traceability"]["XFD1048576"].fill = PINK
    book.save(BOOK)
    assert extract(NO_SURFACE, *RENUMBERED).exit_code == 0
    with zipfile.ZipFile(BOOK) as book:
        assert any(b'r="XFD1048575"' in book.read(part) for part in book.namelist())


def test_a_workbook_past_the_limits_is_refused_whole(extract):
    with zipfile.ZipFile(BOOK, "a") as book:
        for number in range(10_001):
            book.writestr(f"customXml/{number}.xml", "")
    before = BOOK.read_bytes()
    result = extract(GUARDS)
    assert result.exit_code == 2 and BOOK.name in result.stderr and BOOK.read_bytes() == before


def test_the_title_block_is_kept_and_history_says_what_changed(extract):
    book = load_workbook(BOOK)
    label = next(cell for cell in book["Summary"]["A"] if cell.value == "Project")
    label.offset(0, 1).value = "Renewal"
    book.save(BOOK)
    type_in({WIDTH: {"Status": "Compliant"}})
    extract(("5 metres wide", "6 metres wide"), NO_SURFACE, *RENUMBERED)
    book = load_workbook(BOOK)
    assert book["Summary"].cell(label.row, 2).value == "Renewal"
    history = [" ".join(map(str, row)) for row in book["History"].values]
    assert any("suspect" in line and WIDTH in line for line in history)
    assert any("removed" in line and "good repair" in line for line in history)


def test_adding_an_order_leaves_the_others(extract, lcx):
    type_in({WIDTH: {"Status": "Compliant"}})
    before = rows()
    assert lcx("extract", HALF, "--add").exit_code == 0
    now = rows()
    assert before.items() <= now.items() and any(name.startswith("aghlisk-2004") for name in now)


def test_colleagues_copies_are_merged(extract, lcx):
    type_in({WIDTH: {"Status": "Non-compliant"}, SPEED: {"Owner": "Ops"}})
    shutil.copy(BOOK, "theirs.xlsx")
    type_in({WIDTH: {"Status": "Compliant"}, SPEED: {"Owner": None}, AMBER: {"Owner": "S&T"}})
    for _ in range(2):
        assert lcx("extract", "order.txt", "--reviews", "theirs.xlsx").exit_code == 0
        now = rows()
        assert (now[SPEED]["Owner"], now[AMBER]["Owner"]) == ("Ops", "S&T")
        assert now[WIDTH]["Status"].count("ompliant") == 2
        assert [name for name, row in now.items() if row["Conflict"]] == [WIDTH]


@needs_libreoffice
@pytest.mark.parametrize(
    ("typed", "result"),
    [
        ({"Measured": 39}, "pass"),
        ({"Measured": 41}, "fail"),
        ({"Measured": 18, "Unit used": "m/s"}, "fail"),
        ({"Measured": "60 km/h"}, "pass"),
    ],
)
def test_survey_takes_the_orders_unit_or_one_typed(extract, typed, result):
    type_in({f"{SPEED}/1": typed}, "Survey")
    save_through_libreoffice()
    assert rows("Survey", data_only=True)[f"{SPEED}/1"]["Result"] == result


def test_a_figure_entered_under_the_first_release_is_still_in_si(lcx):
    BOOK.parent.mkdir()
    shutil.copy(DATA / "released/1/traceability.xlsx", BOOK)
    type_in({f"{SPEED}/1": {"Measured": 18}}, "Survey")
    lcx("extract", OPEN)
    assert [rows("Survey")[f"{SPEED}/1"][name] for name in ("Measured", "Unit used")] == [18, "m/s"]


@needs_shared
@needs_libreoffice
@pytest.mark.parametrize("name", ["idheader", "listobject", "survey"])
def test_workbooks_as_people_saved_them(lcx, name):
    def entries():
        save_through_libreoffice()
        return {
            (sheet.title, cell.coordinate): cell.value
            for sheet in load_workbook(BOOK, data_only=True)
            for row in sheet
            for cell in row
            if str(cell.value).startswith(("zz", "Compliant", "pass"))
            or (sheet.title not in own and cell.value is not None)
        }

    lcx("extract", CASES / "documents/clean.txt")
    own = load_workbook(BOOK).sheetnames
    shutil.copy(CASES / f"workbooks/xlsx-{name}.xlsx", BOOK)
    before = entries()
    shutil.copyfile(CASES / f"workbooks/xlsx-{name}.xlsx", BOOK)
    assert lcx("extract", CASES / "documents/clean.txt").exit_code == 0
    assert before and before.items() <= entries().items()
