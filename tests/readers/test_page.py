"""A printed page is read as a person would read it."""

import io

import pypdfium2
import pytest

from extractor.errors import Unreadable
from extractor.readers import limits
from extractor.readers.page import pdf
from tests.printing import ORDER, Printer, as_png, changed, is_the_specimen, picture_of
from tests.support import codes, parse

STYLES = [("Helvetica", 10, 130), ("Times-Roman", 12.5, 150), ("Courier", 8, 125)]


@pytest.fixture(params=STYLES, ids=lambda style: style[0])
def page(request):
    return Printer(*request.param)


def listed(order, code):
    return [doubt.text for doubt in order.needs_review if doubt.code == code]


def assert_plain(content):
    order = parse(content)
    assert is_the_specimen(order) and codes(order) == codes(parse("\n\n".join(ORDER)))
    return order


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_page_printed_sideways(page, turn):
    page.canvas.setPageSize((800, 800))
    page.canvas.translate(400, 400)
    page.canvas.rotate(turn)
    page.canvas.translate(-400, -400)
    assert_plain(page.set().pdf())


@pytest.mark.parametrize("turn", [90, 180])
def test_a_page_turned_in_a_viewer(page, turn):
    document, made = pypdfium2.PdfDocument(page.set().pdf()), io.BytesIO()
    document[0].set_rotation(turn)
    document.save(made)
    assert_plain(made.getvalue())


def in_two_columns(page, drop):
    page.left, page.width = 60, 90
    page.set(ORDER[:1])
    top, page.width = page.top, 38
    page.set(ORDER[1:6])
    page.left, page.top = 320, top - drop
    return page.set(ORDER[6:]).pdf()


@pytest.mark.parametrize("drop", [0, 5])
def test_two_columns_under_a_title(page, drop):
    assert_plain(in_two_columns(page, drop))


def test_two_columns_in_a_scan():
    assert is_the_specimen(parse(as_png(picture_of(in_two_columns(Printer("Times-Roman", 12), 6)))))


@pytest.mark.parametrize("x", [30, 530])
def test_side_notes_become_headings(page, x):
    page.set()
    for words, note in (("1. Each footway", "Footways"), ("5. If all", "Loss of power")):
        page.put(x, page.place(words)[1], note, 0.75 * page.size)
    headings = {clause.id[-1]: clause.heading for clause in assert_plain(page.pdf()).clauses if clause.schedule}
    assert headings["5"] == "Loss of power"


def test_a_side_note_with_a_figure_is_listed(page):
    page.set().put(20, page.place("(a) the")[1], "5 seconds in fog", 6)
    order = parse(page.pdf())
    assert is_the_specimen(order) and "side-note" in codes(order)


@pytest.mark.parametrize(("x", "every"), [(90, 1), (560, 1), (90, 3)])
def test_line_numbers(page, x, every):
    for number, (_, _, y) in enumerate(page.set().lines, 1):
        page.put(x, y, str(number) * (number % every == 0))
    assert_plain(page.pdf())


def test_paragraph_numbers_in_the_margin_are_no_line_numbers(page):
    page.set(ORDER[:3:2])
    for number, words in enumerate(("A gate", "A fence", "A telephone", "A sign"), 1):
        page.put(90, page.top, str(number))
        page.set([f"{words} shall be provided."])
    assert [clause.number for clause in parse(page.pdf()).clauses] == list("1234")


@pytest.mark.parametrize(("angle", "size", "grey", "opacity"), [(35, 60, 0.8, 1), (0, 22, 0.8, 1), (0, 14, 0, 0.2)])
def test_a_watermark(page, angle, size, grey, opacity):
    page.set().canvas.translate(170, 580)
    page.canvas.rotate(angle)
    page.canvas.setFillGray(grey, opacity)
    page.put(0, 0, "COPY 2 OF 7", size)
    assert listed(assert_plain(page.pdf()), "watermark") == ["COPY 2 OF 7"]


def test_bold_made_by_printing_twice(page):
    for words, x, y in page.set().lines[::2]:
        page.put(x + 0.35, y + 0.1, words)
    assert_plain(page.pdf())


def hide(page, how):
    x, y, width = page.place("31")
    if how == "struck":
        page.canvas.line(x, y + 0.3 * page.size, x + width, y + 0.3 * page.size)
    else:
        page.box("31", {"whited out": 1, "blacked out": 0}[how])


@pytest.mark.parametrize("how", ["struck", "whited out", "blacked out"])
def test_a_figure_that_cannot_be_seen_gives_no_value_and_is_listed(page, how):
    hide(page.set(), how)
    order = parse(page.pdf())
    assert listed(order, "struck-out") == ["31"] and all(v.min != 31 for r in order.requirements for v in r.values)


def test_a_figure_printed_over_a_covered_one_is_the_one_that_counts(page):
    page.set(changed("31", "58")).box("58", 1)
    page.put(*page.place("58")[:2], "31")
    order = parse(page.pdf())
    assert is_the_specimen(order) and listed(order, "struck-out") == ["58"]


@pytest.mark.parametrize("how", ["white", "unpainted", "clipped", "off the page"])
def test_hidden_words(page, how):
    text = page.set().canvas.beginText(700 if how == "off the page" else page.left, page.top)
    text.setFillGray(how == "white")
    text.setTextRenderMode(3 * (how == "unpainted"))
    text.textOut("6. Cattle guards shall be laid.")
    if how == "clipped":
        corner = page.canvas.beginPath()
        corner.rect(0, 0, 9, 9)
        page.canvas.clipPath(corner, stroke=0)
    page.canvas.drawText(text)
    order = parse(page.pdf())
    assert is_the_specimen(order) and listed(order, "struck-out") == ["6. Cattle guards shall be laid."]


def test_underlined_and_highlighted_words_stay(page):
    x, y, width = page.set().place("1.75")
    page.canvas.line(x, y - 1.5, x + width, y - 1.5)
    page.box("31", 0.7, 0.4)
    assert_plain(page.pdf())


def test_words_typed_on_the_page_afterwards_are_listed(page):
    page.set().canvas.freeTextAnnotation("now 35 seconds", "/Helv 9 Tf", (400, 500, 500, 520))
    assert listed(parse(page.pdf()), "page-layout") == ["now 35 seconds"]


def test_words_that_run_another_way_are_listed_with_their_page(page):
    page.set().canvas.rotate(90)
    page.put(300, -40, "The gates shall be white.")
    (doubt,) = (its for its in parse(page.pdf()).needs_review if its.code == "page-layout")
    assert (doubt.page, doubt.text) == (1, "The gates shall be white.")


def test_a_pasted_picture_of_a_clause_is_read():
    clause = picture_of(Printer("Times-Roman", 12, 20, 770).set(ORDER[-1:]).pdf(), (10, 0, 420, 50))
    order = parse(Printer("Times-Roman", 12).set(ORDER[:-1]).paste(clause).pdf())
    assert is_the_specimen(order) and listed(order, "ocr-page")


def test_a_picture_with_no_words_is_listed(page):
    drawing = Printer()
    drawing.canvas.circle(60, 740, 30)
    assert "picture" in codes(parse(page.set().paste(picture_of(drawing.pdf(), (0, 0, 200, 100))).pdf()))


def test_words_struck_out_in_a_scan_are_listed():
    page = Printer("Times-Roman", 12).set([*ORDER, "6. Cattle guards shall be laid."])
    x, y, width = page.place("6. Cattle guards shall be laid.")
    page.canvas.line(x, y + 3.5, x + width, y + 3.5)
    order = parse(as_png(picture_of(page.pdf())))
    assert is_the_specimen(order) and "struck-out" in codes(order)


@pytest.mark.parametrize(
    ("before", "pieces", "after", "figure"),
    [
        ("Each footway shall be ", [("≥", 0, 1, "Symbol")], " 2 metres wide.", (2, None, None)),
        ("A raised barrier shall lean 7", [("°", 0, 1, "Symbol")], " from the vertical.", (None, None, 7)),
        ("A raised barrier shall lean 7", [("o", 4, 0.6, None)], " from the vertical.", (None, None, 7)),
        (
            "Each footway shall be 2",
            [("3", 4, 0.6, None), ("/", 0, 1, None), ("4", -1, 0.6, None)],
            " m wide.",
            (None, None, 2.75),
        ),
        ("Each footway shall be 2", [("5", 4, 0.6, None)], " metres wide.", (None, None, 2)),
    ],
)
def test_raised_and_built_up_characters(page, before, pieces, after, figure):
    x = page.set(ORDER[:3]).put(page.left, page.top, f"1. {before}")
    for words, rise, share, font in pieces:
        x = page.put(x, page.top + rise, words, share * page.size, font)
    page.put(x, page.top, after)
    assert [(v.min, v.max, v.nominal) for v in parse(page.pdf()).requirements[0].values] == [figure]


def test_a_fraction_with_one_figure_over_the_other(page):
    x = page.set(ORDER[:3]).put(page.left, page.top, "1. Each footway shall be 2")
    page.put(x + 1, page.top + 0.45 * page.size, "1", 0.55 * page.size)
    page.put(page.put(x + 1, page.top - 0.15 * page.size, "4", 0.55 * page.size), page.top, " metres wide.")
    assert parse(page.pdf()).requirements[0].values[0].nominal == 2.25


def test_a_footnote_ends_with_its_page_and_its_duty_is_listed(page):
    first, rest = ORDER[-2].split(" between ")
    page.set([*ORDER[:-2], first]).put(page.left, 95, "1 In fog this time should be 40 seconds", 0.7 * page.size)
    page.canvas.showPage()
    page.top = 690
    order = parse(page.set([f"between {rest}", ORDER[-1]]).pdf())
    assert is_the_specimen(order) and listed(order, "duty-in-footnote") == ["In fog this time should be 40 seconds"]


def test_a_pdf_with_too_many_characters_is_refused_at_the_page_that_passes_the_limit(monkeypatch):
    page, begun, ink_of = Printer(), [], pdf.ink_of
    for _ in range(4):
        page.top = 720
        page.set().canvas.showPage()
    monkeypatch.setattr(limits, "CHARACTERS", 1000)
    monkeypatch.setattr(pdf, "ink_of", lambda *arguments: begun.append(1) or ink_of(*arguments))
    with pytest.raises(Unreadable, match="characters"):
        parse(page.pdf())
    assert len(begun) == 2
