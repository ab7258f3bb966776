"""What surrounds an Order's words on a page or a screen: notices, running heads, page numbers and footnotes."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from extractor.model import Footnote
from extractor.readers.lines import DUTY, Line
from extractor.structure.amended import without_amendment_marks
from extractor.structure.footnotes import without_footnotes
from extractor.structure.phrases import NUMBER_LINE, SCHEDULE, TITLE_END

# The opening test only saves time. Each may be wrapped over several lines, so a space stands for any white space.
_NOTICES = re.compile(
    r"(?=[A-Z]|\x20N)(?:{})".format(
        "|".join(
            (
                r"^(?:Status|Statws) ?:(?: [^.]{0,160}\.)?",
                r"\bStatus: This is the original version[^.]{0,60}\.",
                r"^(?:This is the original version|Dyma.r fersiwn wreiddiol)[^.]{0,80}\.",
                r"\b(?:This item of legislation is currently only|Dim ond ar ei ffurf wreiddiol)[^.]{0,90}\.",
                r"^Changes to legislation ?:",
                (
                    r"\bThere are (?:currently no known outstanding effects"
                    r"|outstanding changes not yet made)[\s\S]{0,200}?\d{4}[^\n]{0,60}"
                ),
                r"^(?:Commencement Information|Gwybodaeth Cychwyn|Textual Amendments|Marginal Citations)$",
                r"^(?:Commencement Information ?)?I\d{1,3} ?(?:Art|Sch|Reg|Para|Ergl"
                r"|Atod)[\s\S]{0,90}?\d\.\d{1,2}\.\d{4}"
                r"(?:,? (?:see|gweler) \w+\.? [\d()a-z]+)?[^\n]*",
                r"^F\d{1,3} ?(?:Words?|Art|Sch)[^\n]*",
                r"^Document Generated: ?[\d-]+",
                r"^This (?:schedule|section) has no associated[^\n]*",
                r"\bNotice of the making of this Statutory Instrument was published in [^.]{0,80}\.",
                r"(?:(?<=[^\s(.])|(?<=\w\.)|(?<=\w\.\s)|(?<=[;:,—]\s)|(?<=[a-zA-Z\d]{2}\s)|^)(?<!\bS\.)(?:N\.I\."
                r"|E\+W(?:\+S)?(?:\+N\.I\.)?|U\.K\.)$",
                r"(?:(?<=^\d\.)|(?<=^\d\d\.))[ ]?N\.I\.",
            )
        )
        .replace(" ?", r"\s?")
        .replace("[ ]", "[\\x20]")
        .replace(" ", r"\s")
    ),
    re.M,
)
_MENU = re.compile(
    r"(?i:(?:previous|next|blaenorol|nesaf)\b(?::.{0,30}| (?:provision|schedule|match))?|back to top|yn ôl i.r brig"
    r"|plain view|print options|golwg plaen|opsiynau argraffu|options/help|opsiynau/cymorth|what version|pa fersiwn"
    r"|opening options|more resources|advanced features|latest available \(revised\)|original \(as made\)"
    r"|table of contents|skip to (?:main content|navigation))+"
)
_PAGE_NUMBER = re.compile(r"(?:[Pp]age |[-–—\[] ?)?\d{1,4}(?: of \d+| ?[-–—\]])?")
_SUBJECT = r"road and railway transport|roads?|railways?|transport(?: and works)?(?:, \w+)?"
_HEAD_NUMBERS = re.compile(r"\[?(?:S\.[RI]\. )?(?:\d{4} )?No\. ?\d+\]?|^\[?\d{1,4}\]?(?= )|(?<= )\[?\d{1,4}\]?$")
_TITLE = re.compile(rf"[A-Z][^.;:]+{TITLE_END}")


def without_furniture(lines: Sequence[Line]) -> tuple[list[Line], list[Footnote], list[Line]]:
    """The Order's own lines, its footnotes, and the lines that were set aside."""
    kept, aside = _without_page_heads(_without_notices(without_amendment_marks(lines)))
    body, footnotes = without_footnotes(kept)
    return body, footnotes, aside


def _without_notices(lines: Sequence[Line]) -> list[Line]:
    texts = [line.text for line in lines]
    offsets = [0, *accumulate(len(text) + 1 for text in texts)]
    for notice in reversed(list(_NOTICES.finditer("\n".join(texts)))):
        for index in range(bisect_right(offsets, notice.start()) - 1, bisect_right(offsets, notice.end() - 1)):
            start, end = max(notice.start() - offsets[index], 0), notice.end() - offsets[index]
            texts[index] = texts[index][:start] + " " + texts[index][end:]
    return [
        line if text is line.text else replace(line, text=" ".join(text.split()))
        for line, text in zip(lines, texts, strict=True)
        if text.strip() and not _MENU.fullmatch(text.strip())
    ]


def _without_page_heads(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    first_duty = next((index for index, line in enumerate(lines) if DUTY.search(line.text) or "cited" in line.text), 0)
    front = [line.text for line in lines[:first_duty]]
    known = {text.casefold() for text in front if text.isupper() and not SCHEDULE.match(text) and len(text) < 50}
    known |= {text.casefold().removeprefix("the ") for text in front if _TITLE.fullmatch(text)}
    dotted = any(re.match(r"[2-9]\.(?![\da-z])", line.text) for line in lines)

    def is_page_number(index: int) -> bool:
        if not 0 <= index < len(lines) or not _PAGE_NUMBER.fullmatch(text := lines[index].text):
            return False
        before = lines[index - 1].text if index else ""
        after = lines[index + 1].text if index + 1 < len(lines) else ""
        if not text.isdigit():
            return True
        if re.search(r"(?i:\b(?:schedule|part|no\.|paragraphs?|diagrams?))$", before) or re.match(
            r"(?:mm|metres?|seconds?|degrees)\b", after
        ):
            return False
        if len(text) == 4:  # the wrapped year of a title or a date
            return not re.search(r"(?:Ireland\)|Order,?|Act|ary|arch|pril|May|June|July|gust|ber),?$", before, re.I)
        return dotted or len(text) > 2 or not re.match(r"[A-Z—(]", after) or is_head(index + 1)

    def is_head(index: int) -> bool:
        text = lines[index].text
        if (
            len(text) > 110
            or lines[index].role in ("footnote", "row")
            or not (text[0].isupper() or text[0].isdigit() or text[0] == "[")
        ):
            return False
        if NUMBER_LINE.fullmatch(text):
            return index > first_duty and text in front
        if re.fullmatch(r"(?i:sch(?:edule|\.) ?\d*\W+cont(?:inued|d|\.)\W*)", text):
            return True
        if text.casefold().removeprefix("the ") in known:
            return index > first_duty and (index + 1 == len(lines) or lines[index + 1].starts) and lines[index].starts
        words = " ".join(_HEAD_NUMBERS.sub(" ", text).split()).strip(" .,—–-")
        numbered = words != text.strip(" .,—–-")
        if not numbered and (index <= first_duty or text.endswith((".", ","))):
            return False
        subject = words.casefold() in known or (
            re.fullmatch(_SUBJECT, words, re.I) and (numbered or " " in words or lines[index].starts)
        )
        if subject and words[0].isupper():
            return True
        return (
            bool(re.search(r"No\. ?\d+", text))
            and numbered
            and lines[index].starts
            and bool(
                re.fullmatch(r"(?:[A-Z][A-Za-z]+,?|and|of| )*", words)
                and not re.search(r"Diagram|Order|Act", words)
                and text[-1] != "."
            )
        )

    aside = {index for index in range(len(lines)) if is_page_number(index) or is_head(index)}
    return [line for index, line in enumerate(lines) if index not in aside], [lines[index] for index in sorted(aside)]
