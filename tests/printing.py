"""Prints a specimen of the tests' own in the ways that people do, with its faults in chosen places."""

import io
import textwrap
from dataclasses import dataclass, field

import docx
import pypdfium2
from docx.oxml import parse_xml
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from tests.support import gist, parse

TITLE = "Level Crossing (Corrabane) Order (Northern Ireland) 2013"
ORDER = [
    TITLE,
    f"1. This Order may be cited as the {TITLE}.",
    "SCHEDULE 1",
    "1. Each footway shall be not less than 1.75 metres wide, and shall be maintained in a good and even condition.",
    "2. A raised barrier shall lean 4 to 9 degrees from the vertical.",
    "3. When a train operates a treadle, the sequence shall be as follows—",
    "(a) the amber lights shall show for approximately 4 seconds;",
    "(b) the red lights shall then show, and 5 to 7 seconds later the barriers shall begin to fall.",
    "4. At least 31 seconds shall elapse between the start of the amber lights and the arrival of the train.",
    "5. If all power is lost, the barriers shall fall under gravity and shall remain lowered.",
]
LEAD_IN = "6. The following limits shall be observed—"
W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
M = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'


def is_the_specimen(order):
    return gist(order) == gist(parse("\n\n".join(ORDER)))


def changed(old, new):
    assert sum(old in text for text in ORDER) == 1
    return [text.replace(old, new) for text in ORDER]


@dataclass
class Printer:
    """Sets paragraphs line by line. `lines` has each one's words and place, for whatever is to be painted on it."""

    font: str = "Helvetica"
    size: float = 10
    left: float = 130
    top: float = 720
    width: int = 70
    lines: list = field(default_factory=list)

    def __post_init__(self):
        self.made = io.BytesIO()
        self.canvas = Canvas(self.made, (612, 792))

    def put(self, x, y, words, size=None, font=None):
        self.canvas.setFont(font or self.font, size or self.size)
        self.canvas.drawString(x, y, words)
        return x + self.canvas.stringWidth(words)

    def set(self, paragraphs=ORDER):
        for paragraph in paragraphs:
            for words in textwrap.wrap(paragraph, self.width):
                self.put(self.left, self.top, words)
                self.lines.append((words, self.left, self.top))
                self.top -= 1.3 * self.size
            self.top -= 0.7 * self.size
        return self

    def place(self, words):
        """Where some printed words start, and how wide they are."""
        line, x, y = next(its for its in self.lines if words in its[0])
        before, own = (self.canvas.stringWidth(its, self.font, self.size) for its in (line.partition(words)[0], words))
        return x + before, y, own

    def box(self, words, grey, opacity=1):
        x, y, width = self.place(words)
        self.canvas.saveState()
        self.canvas.setFillGray(grey, opacity)
        self.canvas.rect(x, y - 2, width, self.size + 1, stroke=0, fill=1)
        self.canvas.restoreState()

    def table(self, rows, columns, ruled):
        top = self.top + self.size + 2
        for row in rows:
            cells = [textwrap.wrap(cell, 26) for cell in row]
            for x, cell in zip(columns, cells, strict=False):
                for at, words in enumerate(cell):
                    self.put(x + 3, self.top - at * 1.2 * self.size, words)
            self.top -= max(map(len, cells)) * 1.2 * self.size + 5
            if ruled:
                self.canvas.grid(columns, [top, self.top + self.size + 2])
            top = self.top + self.size + 2
        self.top -= self.size
        return self

    def paste(self, picture):
        self.canvas.drawImage(
            ImageReader(picture), self.left, self.top - picture.height / 4, picture.width / 4, picture.height / 4
        )
        return self

    def pdf(self):
        self.canvas.save()
        return self.made.getvalue()


def picture_of(content, box=None):
    """The first page of a PDF, or a part of it, at four pixels to the point."""
    page = pypdfium2.PdfDocument(content)[0].render(scale=4, grayscale=True).to_pil().convert("L")
    return page.crop([4 * its for its in box]) if box else page


def as_png(picture):
    made = io.BytesIO()
    picture.save(made, "PNG")
    return made.getvalue()


def html(paragraphs, more="", style=""):
    body = "".join(f"<p>{its}</p>" for its in paragraphs)
    return f"<html><head><style>{style}</style></head><body>{body}{more}</body></html>"


def html_table(rows):
    return "<table>" + "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows) + "</table>"


def clml(words):
    """An Order whose one paragraph holds some markup."""
    return (
        f"<Legislation><Secondary><SecondaryPrelims><Title>{TITLE}</Title></SecondaryPrelims><Schedules><Schedule>"
        f"<Number>SCHEDULE 1</Number><ScheduleBody><P1><Pnumber>6</Pnumber><P1para>{words}</P1para></P1></ScheduleBody>"
        "</Schedule></Schedules></Secondary></Legislation>"
    )


def word(paragraphs, finish=lambda document: None):
    """Between bars, a paragraph may have runs in Word's own markup."""
    document = docx.Document()
    for text in paragraphs:
        added = document.add_paragraph()
        for at, part in enumerate(text.split("|")):
            added._p.extend(parse_xml(f"<w:p {W} {M}>{part}</w:p>")) if at % 2 else added.add_run(part)
    finish(document)
    made = io.BytesIO()
    document.save(made)
    return made.getvalue()


def run(words, properties):
    return f'|<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{words}</w:t></w:r>|'


def word_table(rows):
    def add(document):
        for row, cells in zip(document.add_table(len(rows), len(rows[0])).rows, rows, strict=True):
            for cell, text in zip(row.cells, cells, strict=True):
                cell.text = text

    return add
