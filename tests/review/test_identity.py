"""A review, and a ReqIF identifier, never move to another thing."""

import random
from pathlib import Path

import pytest
from lxml import etree
from openpyxl import load_workbook

from tests.books import BOOK, rows, type_in

PLACES = ("Mill Road", "Quarry Lane", "Church Brae", "Station Road")
TITLE = "Level Crossing (Testing) Order 2000\n\n"


def write(paragraphs, path="order.txt", title=TITLE):
    Path(path).parent.mkdir(exist_ok=True)
    numbered = "\n\n".join(f"{number}. {words}" for number, words in enumerate(paragraphs, 1))
    Path(path).write_text(f"{title}SCHEDULE 1\n\n{numbered}\n", "utf-8")


def sign_at(place):
    return f"A sign to diagram 770 shall be provided at {place}. Below this a plate to diagram 773 shall be provided."


def comments():
    return [(row["Comment"], bool(row["Suspect"])) for _, row in sorted(rows().items())]


def parked():
    return (
        {row["Comment"] for row in rows("Unmatched reviews").values()}
        if "Unmatched reviews" in load_workbook(BOOK)
        else set()
    )


def comment_on_all(texts):
    type_in({name: {"Comment": text} for name, text in zip(sorted(rows()), texts, strict=True)})


@pytest.mark.parametrize("seed", range(8))
def test_no_review_lands_unmarked_on_another_requirement(lcx, seed):
    def things(places):
        return [f"{thing} at {place}" for place in places for thing in ("sign", "plate")]

    chance = random.Random(seed)
    first = chance.sample(PLACES, 3)
    write(map(sign_at, first))
    lcx("extract", "order.txt")
    comment_on_all(things(first))
    for places in (*(chance.sample(PLACES, chance.randint(1, 4)) for _ in range(3)), first):
        write(map(sign_at, places))
        lcx("extract", "order.txt")
        for thing, (comment, suspect) in zip(things(places), comments(), strict=True):
            assert comment in (thing, None) or suspect
    assert {comment for comment, _ in comments()} | parked() >= set(things(first))


@pytest.mark.parametrize(
    ("referred_to", "change", "referring"),
    [
        (
            'In this Schedule "the control point" means the box at Tully.',
            ("Tully", "Antrim"),
            "A telephone connected to the control point shall be provided.",
        ),
        (
            "A signal to diagram 3014 shall be provided on the left.",
            ("3014", "3015"),
            "There shall be a signal of the same type on the right.",
        ),
        ("The amber lights shall show for 3 seconds.", ("3", "5"), "The period in paragraph 1 shall be recorded."),
    ],
)
def test_a_review_is_suspect_when_what_it_refers_to_changes(lcx, referred_to, change, referring):
    guards = "Cattle guards shall be provided."
    write([referred_to, referring, guards])
    lcx("extract", "order.txt")
    comment_on_all(["seen"] * len(rows()))
    write([referred_to.replace(*change), referring, guards])
    lcx("extract", "order.txt")
    assert comments()[-2:] == [("seen", True), ("seen", False)]


@pytest.mark.parametrize("sides", [("east", "west"), ("west", "east")])
def test_untitled_files_of_one_name_keep_their_own_reviews(lcx, sides):
    for side, metres in zip(sides, (5, 7), strict=True):
        paragraphs = ["Cattle guards shall be provided.", f"The carriageway shall be at least {metres} metres wide."]
        write(paragraphs, f"{side}/order.txt", title="")
    lcx("extract", *(f"{side}/order.txt" for side in sides))
    type_in({name: {"Comment": sides[at // 2]} for at, name in enumerate(rows())})
    lcx("extract", "west/order.txt")
    assert comments() == [("west", False)] * 2


def test_lcxs_own_json_beside_an_order_is_not_a_second_order(lcx):
    write(["The carriageway shall be at least 5 metres wide."], "outputs/order.txt")
    lcx("extract", "outputs")
    comment_on_all(["seen"])
    write(["The carriageway shall be at least 6 metres wide."], "outputs/order.txt")
    assert lcx("extract", "outputs").exit_code == 0 and comments() == [("seen", True)]


def test_reqif_objects_keep_their_identifiers_and_are_dated_when_they_change(lcx):
    def export(*paragraphs):
        write(paragraphs)
        lcx("extract", "order.txt", "--reqif")
        (path,) = Path("outputs").glob("*.reqif")
        return {
            word: (its.get("IDENTIFIER"), its.get("LAST-CHANGE"))
            for its in etree.parse(path).iter("{*}SPEC-OBJECT")
            for word in ("Cattle", "carriageway", "fence")
            if word in "".join(its.itertext()) and "shall" in "".join(its.itertext())
        }

    guards, fence = "Cattle guards shall be provided.", "A fence shall be provided."
    first = export(guards, "The carriageway shall be at least 5 metres wide.", fence)
    second = export(guards, "The carriageway shall be at least 6 metres wide.", fence)
    assert (second["Cattle"], second["fence"]) == (first["Cattle"], first["fence"])
    assert second["carriageway"][0] == first["carriageway"][0] and second["carriageway"][1] > first["carriageway"][1]
    assert export(fence)["fence"][0] == first["fence"][0]
