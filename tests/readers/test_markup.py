"""Word files, web pages and the publisher's markup are read as they would show."""

import base64
import io
import zipfile

import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import parse_xml

from tests.printing import ORDER, Printer, W, as_png, changed, clml, html, is_the_specimen, picture_of, run, word
from tests.support import codes, parse

RAISED = '<w:vertAlign w:val="superscript"/>'
THREE_QUARTERS = "<m:f><m:num><m:r><m:t>3</m:t></m:r></m:num><m:den><m:r><m:t>4</m:t></m:r></m:den></m:f>"
SHEET = "p > .old, s2 { text-decoration: line-through } #gone { display: none } .menu .item { display: none }"


def figures(content):
    return [(v.min, v.max, v.nominal, v.unit) for r in parse(content).requirements for v in r.values]


def hidden_style(document):
    document.styles.add_style("Unseen", WD_STYLE_TYPE.CHARACTER).font.hidden = True


@pytest.mark.parametrize(
    "content",
    [
        *(
            html(changed("31", f"{its}31"), style=SHEET)
            for its in (
                "<del>58</del>",
                '<span class="old">58</span>',
                '<b id="gone">58</b>',
                "<i hidden>58</i>",
                '<font color="white">58</font>',
                '<span style="font-size: 0">58</span>',
            )
        ),
        *(
            word(changed("31", run("58", its) + "31"), hidden_style)
            for its in ("<w:dstrike/>", "<w:vanish/>", '<w:color w:val="FFFFFF"/>', '<w:rStyle w:val="Unseen"/>')
        ),
        "\n\n".join(changed("31", "~~58~~31")),
    ],
    ids=range(11),
)
def test_words_that_do_not_show_give_no_value_and_are_listed(content):
    order = parse(content)
    assert is_the_specimen(order) and [its.text for its in order.needs_review if its.code == "struck-out"] == ["58"]


@pytest.mark.parametrize(
    "content",
    [
        html(changed("31", '<u class="item">31</u>'), style=SHEET),
        html(changed("31", '<span style="color: #fff; background: navy">31</span>')),
        word(changed("31", run("31", '<w:strike w:val="0"/>'))),
        word(changed("31", run("31", '<w:color w:val="FFFFFF"/><w:shd w:fill="000080"/>'))),
    ],
    ids=range(4),
)
def test_words_that_do_show_stay(content):
    assert is_the_specimen(parse(content))


@pytest.mark.parametrize(
    "content",
    [
        html(changed("1.75", "1<sup>3</sup>/<sub>4</sub>")),
        html(changed("1.75", "1-3/4")),
        html(changed("1.75 metres", "1&#8201;750 mm")),
        html(changed("not less than", '<font face="Symbol">&#179;</font>')),
        html(changed("9 degrees", "9<sup>o</sup>")),
        word(changed("9 degrees", "9" + run("0", RAISED))),
        word(changed("not less than", run("³", '<w:rFonts w:ascii="Symbol"/>'))),
        word(changed("1.75", f"1|<m:oMath>{THREE_QUARTERS}</m:oMath>|")),
        word(changed("31", "31" + run("7", RAISED))),
        word(changed("31", '31(|<w:r><w:footnoteReference w:id="7"/></w:r>|)')),
    ],
    ids=range(10),
)
def test_a_figure_in_pieces_is_one_figure(content):
    assert figures(content) == figures("\n\n".join(ORDER))


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        ("Each footway shall be 2<Character Name='Minus'/>3 metres wide.", [(2, 3, None, "m")]),
        ("A board shall stand 1<Character Name='ThinSpace'/>450 metres from the crossing.", [(None, None, 1450, "m")]),
        ("Each sign shall have an area of 3 m<Superior>2</Superior>.", [(None, None, 3, "m2")]),
        ("Each footway shall be 3 m<Superior>4</Superior> wide.", [(None, None, 3, "m")]),
        ("Each footway shall be <Repeal>3</Repeal><Addition>2</Addition> metres wide.", [(None, None, 2, "m")]),
        ("A sign to diagram 7 450 metres from the crossing shall be provided.", [(None, None, 450, "m")]),
    ],
)
def test_the_publishers_characters(words, wanted):
    assert figures(clml(f"<Text>{words}</Text>")) == wanted


def test_a_raised_digit_with_no_note_is_questioned():
    order = parse(clml("<Text>A stop line to diagram 1001<Superior>8</Superior> shall be provided.</Text>"))
    assert order.requirements[0].diagrams == ("1001",) and "raised-figure" in codes(order)


def test_the_items_of_an_ordered_list_are_clauses():
    items = "".join(f"<ListItem><Para><Text>{its}</Text></Para></ListItem>" for its in ("a gate;", "a fence."))
    order = parse(clml(f"<Text>There shall be—</Text><OrderedList Type='roman'>{items}</OrderedList>"))
    assert [r.clause[-4:] for r in order.requirements] == ["-6-i", "6-ii"]


def test_a_pasted_picture_of_a_clause_is_read_and_one_that_is_only_linked_is_listed():
    png = as_png(picture_of(Printer("Times-Roman", 12, 20, 770).set(ORDER[-1:]).pdf(), (10, 0, 420, 50)))
    assert is_the_specimen(parse(word(ORDER[:-1], lambda document: document.add_picture(io.BytesIO(png)))))
    assert is_the_specimen(
        parse(html(ORDER[:-1], f'<img src="data:image/png;base64,{base64.b64encode(png).decode()}">'))
    )
    assert "picture" in codes(parse(html(ORDER, '<img src="plan.png">')))


def numbered(levels, *paragraphs):
    """A Schedule whose paragraphs are each a level, some words, and any more properties."""

    def finish(document):
        listed = "".join(
            f'<w:lvl w:ilvl="{at}"><w:numFmt w:val="{style}"/>{more}<w:lvlText w:val="{label}"/></w:lvl>'
            for at, (style, label, more) in enumerate(levels)
        )
        numbering = document.part.numbering_part.element
        numbering.insert(0, parse_xml(f'<w:abstractNum {W} w:abstractNumId="77">{listed}</w:abstractNum>'))
        numbering.append(parse_xml(f'<w:num {W} w:numId="77"><w:abstractNumId w:val="77"/></w:num>'))
        for added, (level, _, *more) in zip(document.paragraphs[3:], paragraphs, strict=True):
            place = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="77"/></w:numPr>'
            added._p.insert(0, parse_xml(f"<w:pPr {W}>{place}{''.join(more)}</w:pPr>"))

    order = parse(word([*ORDER[:3], *(its[1] for its in paragraphs)], finish))
    return [clause.id.removeprefix("schedule-1-paragraph-") for clause in order.clauses if clause.schedule]


GATE, TOP = "A gate shall be provided.", ("decimal", "%1.", "")
FIELD = '|<w:fldSimple w:instr=" LISTNUM \\l 2 "/>|'


@pytest.mark.parametrize(
    ("levels", "paragraphs", "ids"),
    [
        ([TOP, ("lowerLetter", "(%2)", "")], [(0, GATE), (1, GATE), (0, GATE), (1, GATE)], "1 1-a 2 2-a"),
        (
            [TOP, ("lowerLetter", "(%2)", '<w:lvlRestart w:val="0"/>')],
            [(0, GATE), (1, GATE), (0, GATE), (1, GATE)],
            "1 1-a 2 2-b",
        ),
        ([("none", "%1", ""), ("decimal", "%1%2.", "")], [(1, GATE), (1, GATE)], "1 2"),
        (
            [("upperRoman", "PART %1", ""), ("decimal", "%1.%2", "<w:isLgl/>")],
            [(0, "Gates"), (1, GATE), (1, GATE)],
            "1.1 1.2",
        ),
        ([TOP, ("decimal", "(%2)", "")], [(0, f"—{FIELD}{GATE}"), (1, GATE)], "1 1-1 1-2"),
        (
            [TOP],
            [
                (0, GATE),
                (0, f"|<w:moveFrom>{run(GATE, '')[1:-1]}</w:moveFrom>|", "<w:rPr><w:moveFrom/></w:rPr>"),
                (0, GATE),
            ],
            "1 2",
        ),
    ],
)
def test_words_own_numbering(levels, paragraphs, ids):
    assert numbered(levels, *paragraphs) == ids.split()


def test_the_main_part_is_the_one_that_the_package_names():
    made = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(word(ORDER))) as old, zipfile.ZipFile(made, "w") as new:
        for name in old.namelist():
            new.writestr(name.replace("document.", "body."), old.read(name).replace(b"word/document.", b"word/body."))
    assert is_the_specimen(parse(made.getvalue()))
