"""Writes a specimen Order in each format that lcx reads."""

import io
import re
from html import escape

import docx
import pypdfium2
from docx.oxml import parse_xml
from PIL import Image
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate

from tests.support import order_at, text_of

_W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def paragraphs(path):
    return text_of(path).strip().split("\n\n")


def pdf(path, **options):
    def furniture(canvas, document):
        canvas.setFont("Times-Italic", 10)
        canvas.drawString(72, 810, f"No. 9002   Road and Railway Transport   {document.page + 300}")
        canvas.setFont("Times-Roman", 8)
        canvas.drawString(72, 60, "(a) Formerly the Ministry of Development")

    style = ParagraphStyle("body", fontName="Times-Roman", fontSize=12, leading=15, spaceAfter=7)
    made = io.BytesIO()
    story = [Paragraph(escape(text), style) for text in paragraphs(path)]
    SimpleDocTemplate(made, bottomMargin=90, **options).build(story, onLaterPages=furniture)
    return made.getvalue()


def scan(path, kind):
    """The PDF's pages as crooked pictures."""
    pages = [page.render(scale=3.4, grayscale=True).to_pil().convert("L") for page in pypdfium2.PdfDocument(pdf(path))]
    first, *rest = (page.rotate(1.3, Image.Resampling.BICUBIC, fillcolor=255) for page in pages)
    made = io.BytesIO()
    first.save(made, kind, save_all=True, append_images=rest, resolution=245, quality=95 if kind == "PDF" else None)
    return made.getvalue()


def half_scanned(path):
    """A PDF whose first page has a text layer, and whose others are pictures."""
    mixed, pictures = pypdfium2.PdfDocument.new(), pypdfium2.PdfDocument(scan(path, "PDF"))
    mixed.import_pages(pypdfium2.PdfDocument(pdf(path)), [0])
    mixed.import_pages(pictures, list(range(1, len(pictures))))
    made = io.BytesIO()
    mixed.save(made)
    return made.getvalue()


def word(path):
    """The Schedules' paragraphs are numbered by Word, each Schedule starting again."""
    document = docx.Document()
    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{style}"/><w:lvlText w:val="{label}"/></w:lvl>'
        for depth, (style, label) in enumerate((("decimal", "%1."), ("lowerLetter", "(%2)")))
    )
    numbering = document.part.numbering_part.element
    numbering.insert(0, parse_xml(f'<w:abstractNum {_W} w:abstractNumId="90">{levels}</w:abstractNum>'))
    number = 0
    for text in paragraphs(path):
        if text.startswith("SCHEDULE"):
            number = (number or 90) + 1
            restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>'
            numbering.append(
                parse_xml(f'<w:num {_W} w:numId="{number}"><w:abstractNumId w:val="90"/>{restart}</w:num>')
            )
        marker = re.match(r"(\d+\.|\([a-z]\)) ", text) if number else None
        added = document.add_paragraph(text[marker.end() :] if marker else text)
        if marker:
            place = f'<w:numPr {_W}><w:ilvl w:val="{int(text[0] == "(")}"/><w:numId w:val="{number}"/></w:numPr>'
            added._p.get_or_add_pPr().append(parse_xml(place))
    made = io.BytesIO()
    document.save(made)
    return made.getvalue()


def web_page(path):
    body = "".join(f'<p class="LegText">{escape(text).replace(". ", ".&#160; ", 1)}</p>' for text in paragraphs(path))
    return (
        f'<!DOCTYPE html><html><body><p>1. Menus shall be ignored.</p><div class="LegSnippet">{body}</div>'
        "</body></html>"
    ).encode()


def _nested(path, whole, front, schedule, provision):
    order = order_at(path)

    def below(parent, within):
        clauses = (c for c in order.clauses if c.parent == parent and c.schedule == within)
        return "".join(
            provision.format(id=c.id, number=c.number, text=escape(c.text), more=below(c.id, within)) for c in clauses
        )

    heading = "".join(front.format(escape(text)) for text in paragraphs(path)[1:7])
    schedules = "".join(schedule.format(id=s.id, number=s.id[-1], body=below(None, s.id)) for s in order.schedules)
    return whole.format(heading, below(None, None), schedules).encode()


def clml(path):
    return _nested(
        path,
        '<Legislation xmlns="http://www.legislation.gov.uk/namespaces/legislation"><Secondary>'
        "<SecondaryPrelims>{}</SecondaryPrelims><Body>{}</Body><Schedules>{}</Schedules></Secondary></Legislation>",
        "<Text>{}</Text>",
        "<Schedule><Number>SCHEDULE {number}</Number><ScheduleBody>{body}</ScheduleBody></Schedule>",
        "<P1><Pnumber>{number}</Pnumber><P1para><Text>{text}</Text>{more}</P1para></P1>",
    )


def akoma_ntoso(path):
    return _nested(
        path,
        '<?xml version="1.0"?><akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0"><act>'
        "<preface>{}</preface><body>{}{}</body></act></akomaNtoso>",
        "<p>{}</p>",
        '<hcontainer name="schedule" eId="{id}"><num>SCHEDULE {number}</num>{body}</hcontainer>',
        '<paragraph eId="{id}"><num>{number}</num><intro><p>{text}</p></intro>{more}</paragraph>',
    )


def html5(path):
    return _nested(
        path,
        '<!DOCTYPE html><html><body><article><div class="preface">{}</div>{}{}</article></body></html>',
        "<p>{}</p>",
        (
            '<section class="hcontainer schedule" id="{id}"><h2><span class="num">SCHEDULE {number}</span>'
            "</h2>{body}</section>"
        ),
        (
            '<section class="paragraph" id="{id}"><h2><span class="num">({number})</span></h2><p>{text}'
            "</p>{more}</section>"
        ),
    )
