"""The parts of plain text and their numbered clauses. `nesting` finds the sub-paragraphs.

A number at the start of a line opens a clause only if it fits the sequence and the words before it allow one to
open. That is what keeps a wrapped "paragraph / 12." or "(a) and / (b)" inside its sentence.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from extractor.model import Doubt, Footnote, Schedule
from extractor.readers.lines import DUTY, Line
from extractor.readers.numbering import ROMAN
from extractor.structure.markers import Marker, ends_in_citation, top_marker
from extractor.structure.nesting import Nesting, with_run_in_items_apart
from extractor.structure.outline import Node, Outline
from extractor.structure.phrases import CLOSED, EXPLANATORY, FULL_STOP, OPERATIVE, PART, SCHEDULE, SIGNATURE, STAGE
from extractor.structure.strays import heading_of, part_of
from extractor.structure.unnumbered import entries_of

_ORDINALS = {
    word: count % 5 + 1 for count, word in enumerate("first second third fourth fifth one two three four".split())
}
_POINTER = re.compile(r"(?i:articles?|regulations?) ?\d[^A-Z]{0,30}?(?=$| ?[A-Z]{2}| [A-Z])")
_AMENDS = re.compile(r"\b(?:substitute|insert|add)(?:e?d)?\b[^.;]{0,60}[—–:-]$")
_QUOTE_ENDS = re.compile(r"[”\"’'][.;,]*(?: and| or)?$")
_ELLIPSIS = re.compile(r"(?:\.\.\.|…)\s*\d*$")
_NOTE_OPENS = re.compile(
    r"(?:This|The) Order (?:provides|requires|authorises|prescribes|makes provision|revokes and|replaces)\b"
)


def outline_of_text(lines: Sequence[Line], footnotes: list[Footnote], aside: Sequence[Line]) -> Outline:
    """Sort an instrument's lines into front matter, clauses, Schedules, signature and note."""
    builder = _Builder(list(with_run_in_items_apart(lines)))
    outline = builder.build()
    outline.footnotes = footnotes
    for line in aside:
        outline.set_aside([line])
    cut_short = sum(bool(node.lines and _ELLIPSIS.search(node.lines[-1].text)) for node in outline.nodes)
    listed = any(re.search(r"(?i:table of contents|^contents$|^arrangement of)", line.text) for line in outline.front)
    has_duty = any(DUTY.search(line.text) for node in outline.nodes for line in node.lines)
    outline.is_contents = cut_short > 0.4 * len(outline.nodes) or (listed and not has_duty)
    return outline


class _Builder:
    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.outline = Outline()
        self.nesting = Nesting(lines, self.outline)
        self.zone = "front"
        self.loose: list[Line] = self.outline.front  # where lines go while no clause is open
        self.prefix = "article"
        self.last = 0
        self.part: str | None = None
        self.quoting: str | None = None

    def build(self) -> Outline:
        start = self._start_of_clauses()
        self.outline.front += self.lines[:start]
        for index in range(start, len(self.lines)):
            line = self.lines[index]
            if not self._is_quoted(line) and self._opens_something(line, index):
                pass
            elif self.nesting.stack:
                self.nesting.stack[-1][0].lines.append(line)
            else:
                self.loose.append(line)
            self.nesting.before = f"{self.nesting.before} {line.text}"[-120:]
            if self.nesting.stack and not self.quoting and _AMENDS.search(self.nesting.before):
                self.quoting = "expected"
        self._end_part()
        return self.outline

    def _start_of_clauses(self) -> int:
        """Skip any list of contents: the clauses start at the "1." of the citation."""
        for index in range(min(len(self.lines), 400)):
            if "cited" in self.lines[index].text:
                for above in range(index, max(index - 5, -1), -1):
                    marker = top_marker(self.lines[above].text)
                    if marker and marker.number == 1:
                        return above
        return 0

    def _is_quoted(self, line: Line) -> bool:
        """Words that an amendment puts into another Order keep their numbers, but are not this Order's clauses."""
        if self.quoting == "expected":
            self.quoting = "marked" if line.text[0] in "“\"‘'" else "unmarked"
        if line.role == "quote" or self.quoting == "marked":
            if line.role == "quote" or _QUOTE_ENDS.search(line.text):
                self.quoting = None
            return True
        if self.quoting == "unmarked":
            top = top_marker(line.text)
            if (
                (top and top.number == self.last + 1)
                or self.nesting.is_next(line)
                or SIGNATURE.match(line.text)
                or EXPLANATORY.match(line.text)
            ):
                self.quoting = None
        return self.quoting is not None

    def _opens_something(self, line: Line, index: int) -> bool:
        cited = ends_in_citation(self.nesting.before) and not (line.starts and self.nesting.before[-1:] not in "hs")
        free = not cited and (line.starts or bool(CLOSED.search(self.nesting.before)) or not self.nesting.stack)
        if self._opens_note(line):
            return self._enter("note", self.outline.note, line)
        if self._opens_schedule(line, index):
            return True
        if self.zone == "note":
            return False
        if free and self._opens_signature(line):
            return self._enter("signature", self.outline.signature, line)
        if line.cells:
            self._open_for_table(line)
            return False
        # A heading may end like a citation: "Effect of the Schedules".
        top = None if cited and not (line.starts and self.nesting.after_heading()) else top_marker(line.text)
        if top and self._fits(top, line, free, index):
            self._open_top(top, line, index)
            return True
        return bool(self.nesting.stack) and free and self.nesting.open_sub(line, index)

    def _opens_signature(self, line: Line) -> bool:
        """The seal may follow the last Schedule, where a clause can also begin "Signed by the keeper, it shall"."""
        if line.text[0] not in "SGITD(" or not SIGNATURE.match(line.text):
            return False
        apart = line.starts and FULL_STOP.search(self.nesting.before) and not DUTY.search(line.text)
        return self.zone == "body" or (self.zone == "schedule" and bool(apart))

    def _open_for_table(self, line: Line) -> None:
        """A table that stands in a Schedule before any paragraph belongs to the Schedule itself."""
        if self.zone == "schedule" and not self.nesting.stack:
            words, self.loose = self._take_title(self.loose), []
            self.nesting.push(str(self.nesting.schedule), Marker("", ""), "top", 0, line, 0).lines += words

    def _opens_note(self, line: Line) -> bool:
        """The explanatory note may have lost its heading."""
        ended = (
            self.zone != "note" and line.starts and (not self.nesting.stack or FULL_STOP.search(self.nesting.before))
        )
        return bool(
            EXPLANATORY.match(line.text) or (ended and _NOTE_OPENS.match(line.text) and not DUTY.search(line.text[:60]))
        )

    def _enter(self, zone: str, part: list[Line], line: Line) -> bool:
        self._end_part()
        self.zone, self.loose = zone, part
        part.append(line)
        return True

    def _opens_schedule(self, line: Line, index: int) -> bool:
        found = SCHEDULE.fullmatch(line.text)
        if not found or OPERATIVE.search(found["rest"]) or re.match(r"[a-z,;()]|\d", found["rest"]):
            return False
        if "SCHEDULE" not in line.text and self._may_be_wrapped_reference(line, index):
            return False
        written = (found["ordinal"] or found["number"] or "").lower()
        number = _ORDINALS.get(written) or ROMAN.get(written.replace("l", "i")) or written.upper()
        name = f"schedule-{number}" if number else "schedule"
        if name == self.nesting.schedule and (self.last or found["rest"] == ""):
            return self.zone == "schedule"  # repeated as a running head
        if self.zone == "note" and any(known.id == name for known in self.outline.schedules):
            return False
        self._end_part()
        self._start_schedule(Schedule(id=name))
        if found["rest"]:
            self.loose.append(replace(line, text=found["rest"]))
        return True

    def _may_be_wrapped_reference(self, line: Line, index: int) -> bool:
        after = self.lines[index + 1].text if index + 1 < len(self.lines) else ""
        if line.text.endswith(".") or after[:1].islower():
            return True
        before = self.nesting.before
        return not (FULL_STOP.search(before) or _POINTER.search(before[-40:]) if self.nesting.stack else line.starts)

    def _start_schedule(self, schedule: Schedule) -> None:
        self.outline.schedules = [known for known in self.outline.schedules if known.id != schedule.id] + [schedule]
        self.zone, self.loose, self.nesting.schedule, self.last = "schedule", [], schedule.id, 0
        self.prefix, self.part = f"{schedule.id}-paragraph", None

    def _fits(self, top: Marker, line: Line, free: bool, index: int) -> bool:
        rest = top.rest or (self.lines[index + 1].text if index + 1 < len(self.lines) else "")
        opens_sentence = bool(re.match(r"[A-ZÀ-Ý“\"‘'(—\[]", rest))
        is_next = top.number == self.last + 1 or (top.number == self.last and not top.label.isdigit())
        if not top.punctuated:
            return opens_sentence and self._bare_number_fits(top, line, rest, is_next)
        if "." in top.label:
            return free and top.number in (self.last, self.last + 1)
        if is_next:
            return free or (opens_sentence and self.nesting.after_heading())
        return opens_sentence and (free or self.nesting.after_heading()) and top.number < self.last + 60

    def _bare_number_fits(self, top: Marker, line: Line, rest: str, is_next: bool) -> bool:
        dated = re.match(r"(?:Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec)\w*,? \d|No\b", rest)
        ended = line.starts and (not self.nesting.stack or not self.nesting.before.endswith(",")) and not dated
        return ended and (is_next or (top.number == 1 and self.zone == "signature"))

    def _open_top(self, top: Marker, line: Line, index: int) -> None:
        decimal = (
            "." in top.label
            and self.nesting.stack
            and top.number == self.last
            and "." not in self.nesting.stack[0][0].number
        )
        holder = self.nesting.stack[0] if decimal else None
        strays = self._close_for(top, line, index)
        if self.zone == "schedule" and not self.last and not self.outline.schedules[-1].title:
            strays = self._take_title(strays or self.loose)
        self.part = part_of(strays, self.part)
        if self.last or self.zone == "schedule":
            self.outline.set_aside(strays, self.nesting.schedule)
        self.loose, self.last = [], top.number
        self.nesting.stack = [holder] if holder else []
        node = self.nesting.push(f"{self.prefix}-{top.label}", top, "top", top.number, line, index)
        node.heading, node.part = node.heading or heading_of(strays), self.part

    def _close_for(self, top: Marker, line: Line, index: int) -> list[Line]:
        """Close what is open, move to the part of the Order that a number shows, and give the lines between."""
        strays = self.nesting.close()
        if self.zone == "front":
            self._leave_front(index)
            strays = self.outline.front[-1:] if self.zone == "body" else self.loose
        elif (top.number <= self.last and top.number == 1 and top.label.isdigit()) or (
            self.zone == "signature" and top.number != self.last + 1
        ):
            strays = self._restart(strays or self.loose, line)
        elif self.zone == "signature":
            self.zone = "schedule" if self.nesting.schedule else "body"
        return strays

    def _leave_front(self, index: int) -> None:
        """The first clause is an article, unless the text starts part-way through a Schedule."""
        front = self.outline.front
        opening = " ".join(line.text for line in self.lines[index : index + 5])
        titled = next(
            (i for i, line in enumerate(front) if re.match(r"(?i:particulars of|conditions and req)", line.text)), None
        )
        self.zone = "body"
        if re.search(r"These Regulations", opening):
            self.prefix = "regulation"
        elif titled is not None and "cited" not in opening:
            self._infer_schedule(2 if front[titled].text[0] == "C" else 1, front[titled])
            self.loose = front[titled:]
        elif not re.search(r"\b(?:Order|ORDER)\b", " ".join(line.text for line in front) + opening):
            self.prefix = "paragraph"
            message = (
                "No title or Schedule heading stands above these paragraphs, so their place in the Order is not known."
            )
            self.outline.doubts.append(Doubt(code="unplaced-paragraphs", message=message))

    def _restart(self, strays: list[Line], line: Line) -> list[Line]:
        """Numbering starts again at a new Part, or at a Schedule that has lost its heading."""
        part = next(filter(None, (PART.match(stray.text) for stray in strays)), None)
        if part and self.zone == "schedule":
            self.prefix = f"{self.nesting.schedule}-part-{part[1]}-paragraph"
            return strays
        if self.zone == "signature":
            first = next(
                (i for i, s in enumerate(strays) if _POINTER.match(s.text) or (s.text.isupper() and len(s.text) > 25)),
                len(strays),
            )
            self.outline.signature, strays = strays[:first], strays[first:]
        numbers = [int(found[0]) for known in self.outline.schedules if (found := re.search(r"\d+", known.id))]
        self._infer_schedule(max(numbers, default=0) + 1, line)
        return strays

    def _infer_schedule(self, number: int, line: Line) -> None:
        body = " ".join(line.text for node in self.outline.nodes for line in node.lines)
        sole = number == 1 and "the Schedule" in body and not re.search(r"Schedules? [\dI]", body)
        self._start_schedule(Schedule(id="schedule" if sole else f"schedule-{number}", inferred=True))
        message = (
            "No Schedule heading was found here. "
            f"These paragraphs were taken as {'the Schedule' if sole else f'Schedule {number}'}."
        )
        self.outline.doubts.append(
            Doubt(
                code="schedule-inferred",
                message=message,
                clause=self.nesting.schedule,
                page=line.page,
                line=line.number,
            )
        )

    def _take_title(self, strays: list[Line]) -> list[Line]:
        """A Schedule's title is the first paragraph under its heading, less the pointer to its article."""
        rest = [
            replace(s, text=text)
            for s in strays
            if (text := _POINTER.sub("", s.text, 1).strip() if _POINTER.match(s.text) else s.text)
        ]
        length = 0
        while (
            length < len(rest)
            and not OPERATIVE.search(rest[length].text)
            and not (PART.match(rest[length].text) or STAGE.match(rest[length].text))
        ):
            if length and rest[length].starts and not (rest[length].text.isupper() and rest[0].text.isupper()):
                break
            length += 1
        title = " ".join(line.text for line in rest[:length])
        self.outline.schedules[-1] = replace(self.outline.schedules[-1], title=title or None)
        return rest[length:]

    def _end_part(self) -> None:
        unnumbered = self.zone == "schedule" and not self.last and not self.nesting.stack
        if unnumbered and any(DUTY.search(line.text) for line in self.loose):
            lines = self._take_title(self.loose)
            self.outline.nodes.append(
                Node(str(self.nesting.schedule), None, self.nesting.schedule, "", lines[0], lines=lines)
            )
        elif unnumbered:
            self._list_entries(self._take_title(self.loose), str(self.nesting.schedule))
        self.outline.set_aside(self.nesting.close(), self.nesting.schedule)

    def _list_entries(self, lines: list[Line], schedule: str) -> None:
        if entries := entries_of(lines, schedule):
            self.outline.nodes += entries
            message = "The entries of this Schedule have no numbers, so they were numbered in order."
            self.outline.doubts.append(Doubt(code="unnumbered", level="note", message=message, clause=entries[0].id))
        else:
            self.outline.set_aside(lines, schedule)
