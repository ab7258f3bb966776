"""What an engineer types is never lost."""

import shutil
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
from openpyxl import load_workbook
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName

from tests.books import AMBER, BOOK, SPEED, SURFACE, WIDTH, needs_libreoffice, rows, save_through_libreoffice, type_in
from tests.support import DATA, HALF, OPEN


@needs_libreoffice
def test_an_engineers_whole_round(extract, lcx):
    typed = {
        "Status": "Compliant",
        "Evidence": "Drawing 7",
        "Owner": "S&T",
        "Comment": "Seen",
        "Due": datetime(2027, 1, 5),
    }
    type_in(dict.fromkeys((WIDTH, SURFACE, AMBER, SPEED), typed))
    type_in({f"{WIDTH}/1": {"Measured": 4.9}, f"{AMBER}/1": {"Measured": 3.1}}, "Survey")
    save_through_libreoffice()
    assert [rows("Survey", data_only=True)[f"{name}/1"]["Result"] for name in (WIDTH, AMBER)] == ["fail", "pass"]

    extract(("good repair", "sound repair"))
    now = rows()
    assert all(typed.items() <= now[name].items() for name in (WIDTH, SURFACE, AMBER, SPEED))
    assert [name for name, row in now.items() if row["Suspect"]] == [SURFACE] and "good repair" in now[SURFACE][
        "Reviewed words"
    ]

    save_through_libreoffice()
    assert lcx("extract", HALF, "--carry-from", "order.txt").exit_code == 0
    carried = {row["Carried from"]: row for row in rows().values() if row["Status"]}
    assert {name: bool(row["Suspect"]) for name, row in carried.items()} == {WIDTH: True, SURFACE: True, AMBER: False}
    assert all(typed.items() <= row.items() for row in carried.values())
    assert sorted(row["Measured"] for row in rows("Survey").values() if row["Measured"]) == [3.1, 4.9]
    assert typed.items() <= rows("Unmatched reviews")[SPEED].items()


def test_sorting_own_columns_formulas_notes_and_sheets(extract):
    type_in({WIDTH: {"Owner": "Civils", "Length": "=LEN(F{row})"}})
    book = load_workbook(BOOK)
    sheet = book["Traceability"]
    cell = next(cell for row in sheet for cell in row if cell.value == "Civils")
    owner, last = cell.column, sheet.cell(1, sheet.max_column).column_letter
    sheet.move_range(f"A{cell.row}:{last}{cell.row}", rows=sheet.max_row + 1 - cell.row, translate=True)
    sheet.cell(sheet.max_row, owner).comment = Comment("Ask first", "me")
    book.create_sheet("Mine")["B2"] = "=1+1"
    book.save(BOOK)
    before = BOOK.read_bytes()
    result = extract(("good repair", "sound repair"))
    extract()
    book, row = load_workbook(BOOK), next(c.row for c in load_workbook(BOOK)["Traceability"]["A"] if c.value == WIDTH)
    assert (rows()[WIDTH]["Owner"], rows()[WIDTH]["Length"]) == ("Civils", f"=LEN(F{row})")
    assert book["Traceability"].cell(row, owner).comment.text == "Ask first" and book["Mine"]["B2"].value == "=1+1"
    (copy,) = Path("outputs/earlier").iterdir()
    assert copy.read_bytes() == before and copy.name in result.stderr


def test_a_review_follows_its_words_and_not_its_number(extract):
    type_in({SURFACE: {"Comment": "surface"}, SPEED: {"Comment": "speed"}})
    extract(("3. The road surface shall be kept in good repair.\n\n4. No", "3. No"))
    assert [(name, row["Comment"], row["Suspect"]) for name, row in rows().items() if row["Comment"]] == [
        (SURFACE, "speed", None)
    ]
    assert [row["Comment"] for row in rows("Unmatched reviews").values()] == ["surface"]
    extract()
    assert (rows()[SURFACE]["Comment"], rows()[SPEED]["Comment"]) == ("surface", "speed")


def test_a_review_stays_suspect_until_it_is_accepted(extract):
    type_in({WIDTH: {"Status": "Compliant"}})
    for _ in range(2):
        extract(("5 metres wide", "6 metres wide"))
        assert rows()[WIDTH]["Suspect"]
    type_in({WIDTH: {"Suspect": None}})
    extract(("5 metres wide", "6 metres wide"))
    assert (rows()[WIDTH]["Status"], rows()[WIDTH]["Suspect"]) == ("Compliant", None)


def test_an_unreadable_workbook_is_never_overwritten(extract):
    BOOK.write_bytes(b"PK half a workbook")
    result = extract()
    assert result.exit_code == 2 and "left as it is" in result.stderr and BOOK.read_bytes() == b"PK half a workbook"


def test_a_workbook_that_is_open_in_excel(extract):
    BOOK.with_name("~$traceability.xlsx").touch()
    result = extract()
    assert result.exit_code == 2 and "open in Excel" in result.stderr


def test_a_run_that_dies_midway_leaves_the_old_workbook_whole(extract, monkeypatch):
    def die(*_, **__):
        raise KeyboardInterrupt

    type_in({WIDTH: {"Status": "Compliant"}})
    before = BOOK.read_bytes()
    monkeypatch.setattr(zipfile.ZipFile, "writestr", die)
    assert extract(("good repair", "sound repair")).exit_code != 0
    assert BOOK.read_bytes() == before and not list(BOOK.parent.glob("*.part"))


def test_a_workbook_from_the_first_release_keeps_its_reviews(lcx):
    BOOK.parent.mkdir()
    shutil.copy(DATA / "released/1/traceability.xlsx", BOOK)
    assert lcx("extract", OPEN).exit_code == 0
    assert (rows()[WIDTH]["Evidence"], rows()[WIDTH]["Suspect"]) == ("Drawing 7", None)


def test_entries_that_the_first_release_left_unmatched_go_back(lcx):
    BOOK.parent.mkdir()
    shutil.copy(DATA / "released/1/unmatched.xlsx", BOOK)
    lcx("extract", OPEN)
    assert rows()[SPEED]["Echo"] == f"=A{list(rows()).index(SPEED) + 2}"
    assert rows("Values")[WIDTH]["Checked by"] == "S&T"


def test_a_corrected_value_makes_its_review_suspect_and_a_slip_of_units_is_noticed(extract):
    type_in({WIDTH: {"Status": "Compliant"}})
    correction = "{clause: Sch. 2 para. 1, words: 5 metres, min: 5500, reason: Slip}"
    Path("order.corrections.yaml").write_text(f"version: 1\ncorrections: [{correction}]")
    extract()
    assert (rows()[WIDTH]["Status"], rows()[WIDTH]["Suspect"]) == ("Compliant", "suspect")
    assert "unlikely-value" in [row[3] for row in load_workbook(BOOK)["Needs review"].values]


def test_a_column_added_to_another_sheet_follows_its_row(extract):
    type_in({WIDTH: {"Checked by": "S&T"}, AMBER: {"Checked by": "Ops"}}, "Values")
    for _ in range(2):
        extract(("good repair", "sound repair"))
        assert [rows("Values")[name]["Checked by"] for name in (WIDTH, SPEED, AMBER)] == ["S&T", None, "Ops"]
    extract(("3 seconds", "4 seconds"))
    assert [rows("Values")[name]["Checked by"] for name in (WIDTH, AMBER)] == ["S&T", None]
    assert rows("Unmatched reviews")[AMBER]["Checked by"] == "Ops"
    extract()
    assert rows("Values")[AMBER]["Checked by"] == "Ops" and not any(rows("Unmatched reviews"))


@pytest.mark.parametrize("sheet", ["Values", "Scenarios"])
def test_an_entry_on_another_sheet_follows_a_requirement_whose_id_changes(extract, sheet):
    type_in({AMBER: {"Checked by": "Ops"}}, sheet)
    extract(("(a) the audible", "(a) the bells shall ring and the audible"))
    assert [name for name, row in rows(sheet).items() if row["Checked by"]] == ["aghlisk-1984:S2.5.a:3"]


def test_inserted_columns_keep_their_places_and_names_are_kept(extract):
    book = load_workbook(BOOK)
    page = book["Values"]
    page.insert_cols(2)
    page["B1"], page["B2"], page["O1"], page["O2"] = "Spare", "=F2+1", "Unit", "mine"
    book.defined_names["Spares"] = DefinedName("Spares", attr_text="Values!$B:$B")
    book.save(BOOK)
    extract()
    book = load_workbook(BOOK)
    assert [book["Values"][at].value for at in ("B1", "B2", "F1", "O1", "O2")] == [
        "Spare",
        "=F2+1",
        "Min",
        "Unit",
        "mine",
    ]
    assert book.defined_names["Spares"].attr_text == "Values!$B:$B"


def test_a_formula_still_follows_its_row_after_waiting_unmatched(extract, lcx):
    type_in({SPEED: {"Echo": "=A{row}"}})
    for _ in range(2):
        lcx("extract", HALF)
    extract(("good repair", "good repair and shall be swept"))
    cell = next(cell for row in load_workbook(BOOK)["Traceability"] for cell in row if cell.data_type == "f")
    assert cell.value == f"=A{cell.row}" and cell.parent.cell(cell.row, 1).value == SPEED


def test_a_site_tests_result_is_kept_and_is_suspect_when_its_limits_change(extract):
    extract()
    test, step = next((name, row) for name, row in rows("Test plan").items() if "2.4 to 3.6 s" in str(row["Limits"]))
    assert test.startswith(AMBER) and "Time from the amber lights on to the amber lights off" in step["Do"]
    type_in({test: {"Outcome": "Pass", "Observed": 5.2}}, "Test plan")
    extract(("approximately 3 seconds", "approximately 5 seconds"))
    assert [rows("Test plan")[test][name] for name in ("Outcome", "Observed", "Suspect")] == ["Pass", 5.2, "suspect"]
