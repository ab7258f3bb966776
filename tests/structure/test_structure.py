import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extractor.errors import Unreadable
from extractor.wording import clause_label, clause_url
from tests.support import (
    HALF,
    LISSUE,
    MYROE,
    REAL,
    UNTITLED,
    codes,
    edited,
    gist,
    needs_shared,
    order_at,
    paragraph,
    parse,
    parse_all,
    text_of,
)

WORDS = sorted(set(text_of(HALF).split()))


def test_facts():
    order = order_at(HALF)
    assert (order.id, order.number, order.crossing, order.type) == ("aghlisk-2004", "2004 No. 9002", "Aghlisk", "AHB")
    assert (order.townland, order.county, order.road) == ("Aghlisk", "Tyrone", "Limekiln Road")
    assert (order.made, order.in_force, order.maker) == (
        "2004-06-07",
        "2004-08-02",
        "Department for Regional Development",
    )
    assert [(cited.number, cited.clause) for cited in order.revokes] == [("1984 No. 9001", "article-3")]
    assert [definition.term for definition in order.definitions] == ["the crossing", "diagram"]
    assert [footnote.mark for footnote in order.footnotes] == ["a", "b"]


def test_a_clause_leads_back_to_its_line_and_its_web_page():
    order = order_at(HALF)
    clause = next(clause for clause in order.clauses if clause.id == "schedule-2-paragraph-6-c")
    assert clause.text in text_of(HALF).splitlines()[clause.line - 1]
    assert clause_label(clause.id) == "Sch. 2 para. 6(c)"
    numbered = parse(edited(HALF, ("No. 9002", "No. 92")))
    assert (
        clause_url(numbered, clause.id) == "https://www.legislation.gov.uk/nisr/2004/92/schedule/2/paragraph/6/c/made"
    )
    assert clause_url(order, clause.id) is None


def test_the_article_wins_over_the_heading():
    order = parse(edited(HALF, ("Coming into operation 2nd", "Coming into operation 9th")))
    assert order.in_force == "2004-08-02" and "two-commencement-dates" in codes(order)


def test_lost_schedule_headings_are_inferred_and_reported():
    order = parse(edited(HALF, ("SCHEDULE 1\n", ""), ("SCHEDULE 2\n", "")))
    assert gist(order) == gist(order_at(HALF)) and codes(order).count("schedule-inferred") == 2


def test_footnotes_and_page_heads_inside_a_list():
    interruption = "\n\n(a) S.R. 1997 No. 386\n\n(b) 1845 c. 20\n\n412\n\nRoad and Railway Transport\n\n"
    text = edited(
        HALF, ("\n\n(b) the red", interruption + "(b) the red"), ("to fall, and", f"to{interruption}fall, and")
    )
    assert gist(parse(text)) == gist(order_at(HALF))


def test_schedules_alone_have_no_facts():
    order = parse("SCHEDULE 1" + text_of(HALF).partition("SCHEDULE 1")[2])
    assert (order.title, order.number, order.made, order.in_force, order.crossing, order.type) == (*[None] * 5, "AHB")


def test_nesting_and_closing_words():
    order = paragraph(
        "(1) If—\n\n(a) the mains fails; or\n\n(b) a lamp is—\n\n(i) out; "
        "or\n\n(ii) dim,\n\nthe alarm shall sound.\n\n(2) It shall be loud."
    )
    assert [clause_label(clause.id)[13:] for clause in order.clauses] == [
        "1",
        "1(1)",
        "1(1)(a)",
        "1(1)(b)",
        "1(1)(b)(i)",
        "1(1)(b)(ii)",
        "1(2)",
    ]
    assert order.requirements[0].text == "If the mains fails, the alarm shall sound."


def test_cross_references():
    order = paragraph(
        "A sign shall stand as in paragraph 2(a), Schedule I and paragraph 9.\n\n2. It shall be—\n\n(a) red."
    )
    found = [(reference.target, reference.resolved) for reference in order.clauses[0].references]
    assert found == [("schedule-1-paragraph-2-a", True), ("schedule-1", True), ("schedule-1-paragraph-9", False)]


def test_an_amending_order_does_not_own_its_quoted_text():
    order = parse(
        "1. This Order may be cited as the Level Crossing (Aghlisk) (Amendment) Order (Northern Ireland) 2009.\n\n"
        "2. In the Level Crossing (Aghlisk) Order (Northern Ireland) 2004, for paragraph 3 of Schedule 2 "
        "substitute—\n\n"
        "“3. The carriageway shall be 9 metres wide.\n\n4. The barriers shall be red.”."
    )
    assert (order.purpose, order.crossing, order.requirements) == ("amending", "Aghlisk", ())
    assert [clause.id for clause in order.clauses] == ["article-1", "article-2"] and "amendment" in codes(order)


def test_an_order_that_only_revokes():
    order = parse(
        "1. This Order may be cited as the Level Crossing (Aghlisk) (Revocation) Order (Northern Ireland) 2020.\n\n"
        "2. The Level Crossing (Aghlisk) Order (Northern Ireland) 2004 is revoked."
    )
    assert (order.purpose, order.requirements, len(order.revokes)) == ("revoking", (), 1)


@needs_shared
def test_the_traps_in_the_real_orders():
    assert order_at(MYROE).number is None and order_at(UNTITLED).title is None
    assert order_at(LISSUE).in_force == "2011-01-24" and "two-commencement-dates" in codes(order_at(LISSUE))
    assert all(ref.resolved for path in REAL for clause in order_at(path).clauses for ref in clause.references)


@given(
    st.lists(
        st.sampled_from([*WORDS, "\n", "\n\n1.", "\n(a)", "\n(i)", "(", ")", "—", "±", "½", "SCHEDULE"])
        | st.text(max_size=4),
        max_size=120,
    )
)
def test_no_text_crashes_the_parser(words):
    with suppress(Unreadable):
        for order in parse_all(("SCHEDULE 1\n1. The barriers shall " + " ".join(words)).encode(errors="replace")):
            assert {r.clause for r in order.requirements} <= {clause.id for clause in order.clauses}


@given(
    st.lists(
        st.lists(st.sampled_from([w for w in WORDS if w.isalnum() and not w.isupper()]), min_size=1, max_size=40),
        min_size=1,
        max_size=6,
    )
)
def test_no_word_of_a_clause_is_lost(paragraphs):
    texts = [f"The barriers shall {' '.join(words)} now." for words in paragraphs]
    order = parse("SCHEDULE 1\n\n" + "\n\n".join(f"{number}. {text}" for number, text in enumerate(texts, 1)))
    assert [clause.text for clause in order.clauses] == texts


@pytest.mark.parametrize(
    "path", [HALF, *(pytest.param(path, marks=needs_shared) for path in REAL)], ids=lambda path: path.stem
)
@given(
    scale=st.sampled_from([2, 3, 7]),
    shift=st.integers(1, 9),
    name=st.sampled_from(["Ardnamoy", "St. Enda’s Bridge", "Upper Moy (East)"]),
)
def test_other_figures_names_and_paragraph_numbers_read_as_well(path, scale, shift, name):
    original = order_at(path)
    head, heading, schedules = re.split(r"(PARTICULARS OF|EQUIPMENT\n)", text_of(path), maxsplit=1)
    figure = (
        r"(?<![\d.])\d+(?:\.\d+)?(?=(?:(?: to | and |-)\d+)? ?(?:mm|metres?|seconds|minutes|degrees|watts|miles)\b)"
    )
    schedules = re.sub(figure, lambda found: f"{float(found[0]) * scale:g}", schedules)
    schedules = re.sub(r"(?m)^(\d+)\. ", lambda found: f"{int(found[1]) + shift * (found[1] != '1')}. ", schedules)
    varied = parse((head + heading + schedules).replace(original.crossing or "\0", name))
    assert varied.crossing == (original.crossing and name)
    assert [r.kinds for r in varied.requirements] == [r.kinds for r in original.requirements]
    pairs = zip(*([v for r in order.requirements for v in r.values] for order in (original, varied)), strict=True)
    for was, now in pairs:
        factor = scale if was.unit not in ("count", "o'clock") and "hours" not in was.text else 1
        expected = [figure and pytest.approx(figure * factor) for figure in (was.min, was.max, was.nominal)]
        assert [now.parameter, now.min, now.max, now.nominal] == [was.parameter, *expected]


@pytest.mark.parametrize(
    ("body", "texts"),
    [
        ("1. Signs shall stand:—\n\n(a) above every signal;", ["Signs shall stand:—", "above every signal;"]),
        ("1. Trains shall stop.\n\nEffect of the Schedules\n\n2. It is law.", ["Trains shall stop.", "It is law."]),
        ("1. Trains shall stop.\n\n(1)\n1967 c. 37 (N.I.)\n\n(2)\nS.R. 1997 No. 386", ["Trains shall stop."]),
        (
            "1. Trains shall wait for the\n\n(a) The cabin is always manned\n\nsignal.",
            ["Trains shall wait for the signal."],
        ),
    ],
    ids=["item opens like a citation", "heading ends like one", "website's footnotes", "footnote within a sentence"],
)
def test_lines_that_look_like_something_else(body, texts):
    assert [clause.text for clause in parse(f"SCHEDULE 1\n\n{body}\n").clauses] == texts
