import io
import re
import sys
import textwrap
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extractor.errors import Unreadable
from extractor.readers import limits
from extractor.readers.page import scan
from extractor.readers.page.repairs import repaired
from tests import formats
from tests.support import FULL, HALF, OPEN, REAL, SHARED, codes, gist, needs_shared, order_at, parse, parse_all, text_of

WRITERS = [
    formats.pdf,
    formats.word,
    formats.web_page,
    formats.clml,
    formats.akoma_ntoso,
    formats.html5,
    formats.half_scanned,
]
SAVED = {
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "encoded twice": lambda text: text.replace("”", '"').encode().decode("cp1252"),
    "no blank lines": lambda text: text.replace("\n\n", "\n"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "ligatures": lambda text: text.replace("fi", "ﬁ").replace("fl", "ﬂ"),
    "plain quotes and dashes": lambda text: re.sub("[“”]", '"', text).replace("—", "-"),
    "hyphenated": lambda text: text.replace("carriageway", "carriage-\nway").replace(
        "approximately", "approxi\xad\nmately"
    ),
    "letters touch words": lambda text: re.sub(r"(?m)^(\(\w+\)) (?=[a-z])", r"\1", text),
    "numbers alone": lambda text: re.sub(r"(?m)^(\d+\.) ", "\\1\n", text),
    "markdown": lambda text: (
        re.sub(r"(?m)^(\d+\.)", r"**\1**", text).replace("SCHEDULE", "## SCHEDULE").replace("\n(", "\n- (")
    ),
}


def wrapped(text, width, gap):
    return gap.join(textwrap.fill(line, width, break_long_words=False) for line in text.split("\n") if line.strip())


@pytest.mark.parametrize("write", WRITERS, ids=lambda write: write.__name__)
def test_every_format_gives_the_same_requirements(write):
    assert gist(parse(write(HALF))) == gist(order_at(HALF))


def test_page_images_give_the_same_requirements_and_say_that_ocr_read_them():
    order = parse(formats.scan(OPEN, "TIFF"))
    assert gist(order) == gist(order_at(OPEN))
    assert "ocr-page" in [doubt.code for doubt in order.needs_review]


def test_a_pdf_clause_keeps_its_page():
    pages = [clause.page for clause in parse(formats.pdf(HALF)).clauses]
    assert pages == sorted(pages) and pages[0] == 1 and pages[-1] > 1


@pytest.mark.parametrize("name", SAVED)
@pytest.mark.parametrize("path", [HALF, FULL], ids=lambda path: path.stem)
def test_text_as_people_save_it(path, name):
    assert gist(parse(SAVED[name](text_of(path)))) == gist(order_at(path))


@given(st.sampled_from([OPEN, HALF, FULL]), st.integers(30, 140), st.sampled_from(["\n", "\n\n"]))
def test_wrapping_at_any_column(path, width, gap):
    assert gist(parse(wrapped(text_of(path), width, gap))) == gist(order_at(path))


@needs_shared
@given(st.sampled_from(REAL), st.integers(40, 140))
def test_real_orders_wrapped_at_any_column(path, width):
    assert gist(parse(wrapped(text_of(path), width, "\n\n"))) == gist(order_at(path))


def test_several_orders_in_one_file():
    together = parse_all("\n".join(map(text_of, (OPEN, HALF, FULL))))
    assert list(map(gist, together)) == [gist(order_at(path)) for path in (OPEN, HALF, FULL)]


def test_a_page_shared_with_other_rules():
    before = "7. The fee shall be £5.\n\nEXPLANATORY NOTE\n\nThese Regulations fix a fee.\n\n"
    after = (
        "\n\n1984 No. 9005\n\nMILK\n\nMilk Order (Northern Ireland) 1984\n\nMade 13th March 1984\n\n"
        "1. This Order may be cited as the Milk Order (Northern Ireland) 1984.\n\n2. Churns shall be 1 metre high."
    )
    order = parse(before + text_of(OPEN) + after)
    assert gist(order) == gist(order_at(OPEN))
    assert any("Milk Order" in doubt.message for doubt in order.needs_review)


@pytest.mark.parametrize(
    ("read", "meant"),
    [
        ("not Jess than SOmm", "not less than 50mm"),
        ("about l metre", "about 1 metre"),
        ("in Diagram [001", "in Diagram 1001"),
    ],
)
def test_sure_ocr_misreadings_are_repaired_and_listed(read, meant):
    text, doubts = repaired(read, 1)
    assert text == meant and "ocr-repair" in [doubt.code for doubt in doubts]


def test_one_damaged_byte_costs_one_character_and_is_shown():
    order = parse(
        "Iarnród Éireann (Mór Level Crossing) Order, 1990\n\n1.—(1) Trains shall stop?.".encode().replace(b"?", b"\xff")
    )
    assert order.title.startswith("Iarnród Éireann") and codes(order).count("lost-character") == 1


def test_ocr_repairs_leave_words_alone():
    words = "Jess Road is so many metres long, at 50mm"
    assert repaired(words, 1) == (words, [])


def test_a_scan_without_the_extra_says_how_to_install_it(monkeypatch):
    picture = formats.scan(OPEN, "TIFF")
    monkeypatch.setitem(sys.modules, "tesserocr", None)
    scan._engine.cache_clear()
    with pytest.raises(Unreadable, match="pip install"):
        parse(picture)


def archive(**members):
    made = io.BytesIO()
    with zipfile.ZipFile(made, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in members.items():
            zipped.writestr(name, content)
    return made.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: bytes(range(256)) * 9, "corrupt"),
        (lambda: formats.pdf(OPEN)[:900], "corrupt"),
        (lambda: formats.pdf(OPEN, encrypt="secret"), "encrypted"),
        (lambda: b"\x89PNG and no more", "corrupt"),
        (lambda: archive(other="x"), "not a Word document"),
        (lambda: b"Shopping\n\n1. Eggs.\n2. Milk.", "not an Order"),
        (lambda: b"<Legislation><Body></Legislation>", "corrupt XML"),
        (lambda: b'<!DOCTYPE a [<!ENTITY e "x">]><Legislation>&e;</Legislation>', "entities"),
        (lambda: b"<html>" + b"<div>" * 150 + b"x", "nesting"),
        (lambda: b"word " * 500_000, "characters"),
        (
            lambda: "Level Crossing (X) Order 1990\n\n1. A barrier shall be…\n\n2. The lights shall…".encode(),
            "contents page",
        ),
    ],
)
def test_bad_input_is_refused_with_its_cause(make, cause):
    with pytest.raises(Unreadable, match=cause):
        parse(make())


@pytest.mark.parametrize(
    ("limit", "write", "cause"), [("PAGES", formats.pdf, "pages"), ("UNPACKED_BYTES", formats.word, "unpacked")]
)
def test_limits(monkeypatch, limit, write, cause):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(Unreadable, match=cause):
        parse(write(HALF))


@needs_shared
@pytest.mark.parametrize(
    ("name", "count", "clause"),
    [
        ("nisr-1996-102-made.akn", 103, "article-4-3"),
        ("nisr-1996-119-made.akn", 155, "schedule-4-paragraph-3-c-ii-aa"),
        ("nisr-2007-311-made.xml", 44, "regulation-2-3-m-iv"),
        ("sdsi-2025-9780111062135-schedule.htm", 48, "schedule-paragraph-6-4"),
        ("uksi-2004-129-schedule-1-made.xml", 18, "schedule-1-paragraph-3.1"),
        ("uksi-2025-3-made.html", 68, "regulation-2-2-b-ii"),
        ("uksi-2025-3-made.xml", 68, "regulation-2-2-b-ii"),
        ("uksi_20031076_en.xml", 44, "schedule-1-paragraph-1-a-ii"),
        ("uksi_2003_3120_sld_made.xml", 99, "schedule-2-paragraph-1-m"),
    ],
)
def test_publisher_samples_give_their_clause_trees(name, count, clause):
    order = parse((SHARED / "publisher-samples" / name).read_bytes())
    ids = [its.id for its in order.clauses if not its.cells]
    assert len(set(ids)) == count and clause in ids
    assert not order.requirements and "not-a-crossing-order" in codes(order)


@needs_shared
def test_a_metadata_only_item_says_so():
    with pytest.raises(Unreadable, match="metadata only"):
        parse((SHARED / "publisher-samples/nisr-2019-1-metadata.xml").read_bytes())
