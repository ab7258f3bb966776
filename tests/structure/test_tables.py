"""A table's row is a requirement, with the bounds and units of its column headings, in every format."""

import pytest

from tests.printing import (
    LEAD_IN,
    ORDER,
    Printer,
    as_png,
    clml,
    html,
    html_table,
    is_the_specimen,
    picture_of,
    word,
    word_table,
)
from tests.support import codes, paragraph, parse

ROWS = [
    ["Stage", "Maximum (seconds)", "Minimum (seconds)"],
    ["Time that the barriers take to come down", "11", "7.5"],
    ["Barriers rising", "9", ""],
    ["Warning time", "", "33"],
]
WANTED = [
    ("barrier.lower_time", 7.5, 11, None),
    ("barrier.raise_time", None, 9, None),
    ("warning.minimum", 33, None, None),
]
COLUMNS = [130, 290, 410, 530]


def printed(ruled, font="Helvetica"):
    return Printer(font, 11).set([*ORDER, LEAD_IN]).table(ROWS, COLUMNS, ruled).pdf()


def over_two_pages():
    page = Printer().set([*ORDER, LEAD_IN]).table(ROWS[:3], COLUMNS, True)
    page.canvas.showPage()
    page.top = 690
    return page.table(ROWS[3:], COLUMNS, True).pdf()


def typed(line):
    return "\n\n".join([*ORDER, LEAD_IN, "\n".join(map(line, ROWS))])


FORMATS = {
    "ruled": lambda: printed(True),
    "unruled": lambda: printed(False, "Times-Roman"),
    "over two pages": over_two_pages,
    "scanned": lambda: as_png(picture_of(printed(True))),
    "word": lambda: word([*ORDER, LEAD_IN], word_table(ROWS)),
    "html": lambda: html([*ORDER, LEAD_IN], html_table(ROWS)),
    "clml": lambda: clml(f"<Text>{LEAD_IN[3:]}</Text><Tabular>{html_table(ROWS)}</Tabular>"),
    "markdown": lambda: typed(lambda row: f"| {' | '.join(row)} |"),
    "tabs": lambda: typed("\t".join),
    "spaces": lambda: typed(lambda row: "{:44}{:20}{}".format(*row)),
}


def rows_of(order):
    return [(v.parameter, v.min, v.max, v.nominal) for r in order.requirements if "-row-" in r.clause for v in r.values]


def table(*rows, lead_in=LEAD_IN[3:]):
    return paragraph("\n".join([lead_in, "", *rows]))


@pytest.mark.parametrize("name", FORMATS)
def test_each_row_is_a_requirement(name):
    order = parse(FORMATS[name]())
    assert rows_of(order) == WANTED and not any(r.not_read for r in order.requirements)
    assert order.clauses[-1].id == "schedule-1-paragraph-6-row-3" and order.clauses[-1].cells == tuple(ROWS[-1])


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        (["Item | Least (mm)", "Width of each footway | 1600"], ("footway.width", 1.6, None, None)),
        (["Item | Upper limit (m)", "Width of each footway | 3"], ("footway.width", None, 3, None)),
        (["Ref | Matter | Unit | Min", "T1 | Warning time | minutes | 1"], ("warning.minimum", 60, None, None)),
        (["Matter | Limit", "Amber lights showing | about 4 seconds"], ("amber.duration", None, None, 4)),
        (["Value | Matter", "at most 8 s | Barriers rising"], ("barrier.raise_time", None, 8, None)),
        (["Stage | Not more than", "Barriers rising (seconds) | 8"], ("barrier.raise_time", None, 8, None)),
    ],
)
def test_the_headings_give_the_bound_and_the_unit(rows, wanted):
    assert rows_of(table(*rows)) == [wanted]


def test_a_table_with_its_subjects_across_the_top():
    order = table("Limit | Barriers falling | Barriers rising", "Minimum (s) | 6 | 4", "Maximum (s) | 9 | 8")
    assert rows_of(order) == [("barrier.lower_time", 6, 9, None), ("barrier.raise_time", 4, 8, None)]


@pytest.mark.parametrize(
    "order",
    [
        lambda: table("Stage | Limit (seconds)", "Barriers rising | 8"),
        lambda: table("Stage | In frost (seconds)", "Barriers rising | 8"),
        lambda: table("Stage | Maximum", "Barriers rising | 8"),
        lambda: table("| Barriers rising | 8 s | |", "| Barriers falling | | 9 s |"),
        lambda: table("Stage | Seconds", "Barriers rising | 8", lead_in="These times shall not be exceeded:"),
        lambda: table("Stage | Seconds", "Barriers rising | 8", lead_in="The following limits shall not apply—"),
    ],
    ids=["which way", "a condition", "no unit", "no headings", "a bound above it", "a denial above it"],
)
def test_a_row_that_may_mean_something_else_is_not_read_whole(order):
    assert all(r.not_read for r in order().requirements if "-row-" in r.clause) and "not-read" in codes(order())


def test_a_condition_above_the_table_governs_its_rows():
    order = table("Stage | Maximum (s)", "Barriers rising | 14", lead_in="If the mains fail, these limits shall apply—")
    assert [rule.given for rule in order.requirements[-1].behaviour] == [("mains.failed",)]


def test_a_table_that_is_the_whole_of_a_schedule():
    order = parse("\n\n".join([*ORDER, "SCHEDULE 2", "TIMINGS", "\n".join(map("\t".join, ROWS))]))
    assert rows_of(order) == WANTED and order.schedules[-1].title == "TIMINGS"


def test_a_table_that_only_lays_out_the_paragraphs():
    rows = [text.split(" ", 1) if text[0] in "(12345" else [text, ""] for text in ORDER]
    assert is_the_specimen(parse(html([], html_table(rows)))) and is_the_specimen(parse(word([], word_table(rows))))


def signs(*rows, lead_in="Signs shall be provided as shown in the following Table."):
    heading = "| Sign | Diagram | Number on each approach | Minimum distance from the crossing (metres) |"
    return table(heading, *rows, lead_in=lead_in).requirements


def test_a_table_of_signs():
    rows = signs("| Risk of grounding | 782 | 1 | 85 |", "| Keep crossing clear | 775 | 2 | 4 |")
    assert [(its.diagrams, its.count, its.place) for r in rows for its in r.devices] == [
        (("782",), 1, "on each approach"),
        (("775",), 2, "on each approach"),
    ]
    assert [v.min for r in rows for v in r.values if v.parameter == "sign.distance"] == [85, 4]
    assert not any(r.not_read for r in rows)


def test_a_table_of_signs_with_more_to_it_is_not_read_as_a_plain_one():
    assert signs("| Warning, northbound only | 770 | 1 | 85 |")[-1].not_read
    assert signs("| Warning | 770 | 0 | 85 |")[-1].not_read
    assert signs("| Warning | 770 | 1 | 85 |", lead_in="The signs in the following Table shall be removed.")[
        -1
    ].not_read
