"""An Order's title, number, place, dates, maker and revocations. What the text does not state stays None."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from extractor.model import Citation, Clause, Doubt, Order
from extractor.structure.dates import DATE, date_after, to_iso
from extractor.structure.outline import Surround, without_marks
from extractor.structure.phrases import CITED_AS, NUMBER_LINE, TITLE_END
from extractor.structure.repeals import amended, revoked
from extractor.wording import folded, unique

_NAME = (
    r"(?:St\. |No\. ?\d+|[A-ZÀ-Ý][\w’'-]*)(?:(?: (?:or|an|na|of|the|on|upon|le|de))* (?:\([^()]+\)|No\. ?\d+"
    r"|[A-ZÀ-Ý][\w’'-]*))*"
)
_COMMENCES = (
    r"(?:(?:comes?|coming|came|enters?) +(?:in|into) +(?:operation|force|effect)|(?:takes?|ha(?:s|ve)) effect"
    r"|commences?)"
)
_QUALIFIER = re.compile(r" ?\((?:Amendment|Revocation|Variation)[^()]*\)", re.I)
_MAKER = re.compile(
    r"\b(Department (?:of|for) (?:the )?[A-Z]\w+(?:(?:,| and| for)? (?!Northern|Act)[A-Z]\w+)*"
    r"|Secretary of State(?: for [A-Z]\w+)?|(?:Scottish|Welsh) Ministers|Minist(?:er|ry) (?:of"
    r"|for) [A-Z]\w+(?:(?:,| and)? [A-Z]\w+)*)"
)


def with_particulars(order: Order, around: Surround) -> Order:
    """The Order with its facts filled in, and a doubt wherever the text gives two answers."""
    articles = [clause for clause in order.clauses if not clause.schedule]
    front = without_marks(" ".join(around.front))
    body = " ".join(clause.text for clause in articles)
    cited = CITED_AS.search(body)
    title = cited["title"] if cited else _heading_title(around.front)
    crossings = _crossings(title, order, body)
    number, series = _number(around, title, front)
    in_force, doubts = _in_force(articles, front)
    revokes, amends = revoked(order, title), amended(order, title)
    if len(crossings) > 1:
        message = (
            f"The Order covers several crossings ({', '.join(crossings)}). "
            "No heading parts them, so its requirements are not told apart by crossing."
        )
        doubts.append(Doubt(code="several-crossings", message=message))
    if revokes and not revokes[0].clause:
        doubts.append(
            Doubt(code="from-note", level="note", message="Only the explanatory note tells of the revocation.")
        )
    places = " ".join([body, *(c.text for c in order.clauses if c.schedule and "townland" in c.text.lower())])
    return replace(
        order,
        title=title,
        number=number,
        series=series,
        crossing=crossings[0] if len(crossings) == 1 else None,
        townland=_first(rf"[Tt]ownlands? of ({_NAME}(?: and (?!County){_NAME})?)", places),
        county=_first(rf"\b(?:[Cc]ounty|Co\.) (?:of )?(?!Council|Borough)({_NAME})", places),
        road=_first(rf"(?:road|highway|street|lane) (?:known as|called|named) (?:the )?[“\"‘]?({_NAME})", places)
        or _first(
            r"\b(?:where(?:by)?|crosses|carries|which) (?:the )?((?:[A-Z][\w’'-]* )+(?:Road|Lane|Street|Avenue))\b",
            places,
        ),
        made=date_after(r"\b(?:Made|MADE)\b(?: on)?", front) or _signed(around.signature),
        in_force=in_force,
        maker=_first(_MAKER.pattern, f"{front} {around.signature}"),
        purpose=_purpose(order, title, revokes, amends),  # type: ignore[arg-type]
        revokes=revokes,
        amends=amends,
        needs_review=(*order.needs_review, *doubts),
    )


def crossing_of_its_schedule(order: Order) -> str | None:
    """The name in a Schedule's title, as in "Mill Lane Crossing", where no other Schedule is about crossings."""
    titles = [one.title for one in order.schedules if one.title and "crossing" in one.title.lower()]
    found = re.fullmatch(rf"(?:The )?(?!The |Level |Part )({_NAME}?) Crossing", titles[0]) if len(titles) == 1 else None
    return found[1] if found and not found[1].isupper() else None


def _first(pattern: str, text: str) -> str | None:
    found = re.search(pattern, text)
    return found[1] if found else None


def _paragraphs(lines: Sequence[str]) -> Iterator[str]:
    """Each line, alone and then run on with the next few, as a wrapped title would be."""
    for index in range(len(lines)):
        for count in range(1, 6):
            yield " ".join(lines[index : index + count])


def _heading_title(front: Sequence[str]) -> str | None:
    titles = (
        found[1]
        for text in _paragraphs(front[:200])
        if (
            found := re.fullmatch(
                rf"(?:THE |The )?([A-ZÀ-Ý](?:[^.;:]|No\.|St\.){{3,200}}?{TITLE_END})\.?", without_marks(text)
            )
        )
        and not re.search(r"\b(?:revokes|is|under|by)\b|\d{4} No", text)
    )
    title = next(titles, None)
    # The subject heading above a title is in capitals, and is no part of it.
    start = re.search(r"(?:^| )(?:The )?([A-ZÀ-Ý][a-z].*)", title or "")
    return start[1] if start else title


def _crossings(title: str | None, order: Order, body: str) -> tuple[str, ...]:
    plain = _QUALIFIER.sub("", title or "")
    if found := re.search(r"(?i)Level Crossings? ?\((.+?)\)? ?(?:\(No\. ?\d+\) )?Order\b", plain):
        name = found[1].split(") (")[0]
        if name.count("(") > name.count(")"):
            name += ")"
        return (name.rstrip(")") if name.count(")") > name.count("(") else name,)
    if found := re.search(r"(?i)\(((?:[^()]|\([^()]*\))+?) (?:Level|Railway) Crossing\)", plain):
        return (found[1],)
    if found := re.match(r"([^()]+?) (?i:Level Crossing) Order", plain):
        return (found[1],)
    if found := re.search(rf"(?i:Level Crossing at )({_NAME})", plain):
        return (found[1].removesuffix(" Order"),)
    named = (
        r"(?:\b[Tt]he |^|\b(?:at|as) |[—–:-] ?|\d )(?!The |Level |Part |Automatic "
        rf"|Open )({_NAME}?) (?:[Ll]evel )[Cc]rossing\b(?! \(| Order)"
    )
    headings = [text for text in (*(s.title for s in order.schedules), *(c.heading for c in order.clauses)) if text]
    names = [name for text in (body, *headings) for name in re.findall(named, text)]
    names += re.findall(rf"[Cc]rossing,? (?:known as|called|named) (?:the )?({_NAME})", body)
    for heading in filter(str.isupper, headings):
        names += [
            name.title()
            for name in re.findall(
                r"(?:^|AT |OF |FOR |TO |[—–:-] ?|\d )(?:THE )?((?:(?!AT |OF |THE |FOR |TO "
                r"|PART )[A-ZÀ-Ý’']+ ){1,3})(?:LEVEL )CROSSING\b",
                heading,
            )
        ]
    cleaned = (re.sub(r" (?:[Ll]evel )?[Cc]rossing$", "", name.strip()) for name in names)
    return unique({folded(name): name for name in reversed(list(cleaned))}.values())[::-1]


def _number(around: Surround, title: str | None, front: str) -> tuple[str | None, str | None]:
    """The number in the heading. One at the foot counts only above this Order's title: else it heads the next rule."""
    lines = list(around.front)
    if title and folded(title) in folded(" ".join(around.back)):
        lines += around.back
    whole = f"{title} {front}"
    for line in lines:
        found = NUMBER_LINE.fullmatch(line) or re.match(
            r"(?i:statutory \w+(?: of northern ireland)?) ?(?P<year>\d{4}) No\. ?(?P<number>\d+)$", line
        )
        if found and not found["year"]:
            return f"{found['of']} No. {found['irish']}", "ie"
        if found:
            series = (
                "nisr"
                if re.search(r"(?i)\(Northern Ireland\) \d{4}", title or "") or re.search("(?i)statutory rules", whole)
                else "uksi"
            )
            return f"{found['year']} No. {found['number']}", "ssi" if re.search(
                "(?i)scottish statutory", whole
            ) else series
    return None, "nisr" if "(Northern Ireland)" in (title or "") else None


def _in_force(articles: Sequence[Clause], front: str) -> tuple[str | None, list[Doubt]]:
    headed = date_after(rf"(?i:{_COMMENCES})(?: on)?", front)
    for clause in articles:
        stated = date_after(rf"\b{_COMMENCES}(?: on| from| with effect from| on and from)?", clause.text)
        if stated and headed and stated != headed:
            message = (
                f"The heading gives {_long(headed)} for commencement, but this article gives {_long(stated)}. "
                "The article was followed."
            )
            return stated, [Doubt(code="two-commencement-dates", message=message, clause=clause.id, text=clause.text)]
        if stated:
            return stated, []
    return headed, []


def _long(iso: str) -> str:
    day = date.fromisoformat(iso)
    return f"{day.day} {day:%B %Y}"


def _signed(signature: str) -> str | None:
    found = DATE.search(signature)
    return to_iso(found) if found else None


def _purpose(order: Order, title: str | None, revokes: Sequence[Citation], amends: Sequence[Citation]) -> str:
    if re.search(r"(?i)\((?:Amendment|Variation)", title or ""):
        return "amending"
    if any(clause.schedule for clause in order.clauses) and not re.search(r"(?i)\(Revocation", title or ""):
        return "principal"
    if amends:
        return "amending"
    duties = (
        c
        for c in order.clauses
        if re.search(r"\b(?:shall|must) (?!come|cease|be cited|be revoked|have effect)", c.text)
    )
    return "revoking" if revokes and order.clauses and next(duties, None) is None else "principal"
