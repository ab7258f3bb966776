"""The other Orders that an Order revokes or amends."""

import re
from collections.abc import Iterator

from extractor.model import Citation, Clause, Order
from extractor.structure.phrases import TITLE_END
from extractor.wording import folded

_TITLE = re.compile(
    r"(?<![\w(])(?!(?:The|This|In|Articles?|Schedules?|Paragraphs?|Part|Order)\b)"
    rf"(?:(?:[A-ZÀ-Ý(][\w’'.()&,/-]*|and|of|to|an|na|at|\d+\)?) ){{1,30}}?{TITLE_END}(?:\))?"
)
_NUMBER = re.compile(
    r"(?P<series>S\.? ?R\.? ?& ?O|S\.? ?S\.? ?I|S\.? ?[RI])\.?(?P<north> ?\(N\.I\.\))? ?"
    r"(?:(?P<year>\d{4})(?:,? No\.? ?|/)(?P<number>\d+)(?P<council> ?\(N\.I\. ?\d+\))?|No\.? ?(?P<irish>\d+)(?: of "
    r"|/)(?P<of>\d{4}))"
)
_SERIES = {"SR": "nisr", "SI": "uksi", "SSI": "ssi", "SRO": "uksro"}
_REVOKES = re.compile(r"\brevoke[sd]\b|\bceases? to have effect")
_AMENDS = re.compile(r"\b(?:(?:is|are|be) (?:hereby |further )?(?:amended|varied)|amends|substitute|insert|omit)")


def revoked(order: Order, title: str | None) -> tuple[Citation, ...]:
    """From the articles; or from the explanatory note, where the text has no articles."""
    articles = [clause for clause in order.clauses if not clause.schedule]
    found = _cited(order, title, _REVOKES)
    if found or articles:
        return found
    sentences = re.findall(r"\brevokes\b.{0,300}?(?:\d\.|\)\.|$)", order.explanatory_note or "")
    return tuple(_citation(name, numbered(after)) for text in sentences for name, after in _titles(text))


def amended(order: Order, title: str | None) -> tuple[Citation, ...]:
    """The Orders whose words the articles change."""
    return _cited(order, title, _AMENDS)


def _cited(order: Order, own_title: str | None, verb: re.Pattern[str]) -> tuple[Citation, ...]:
    found: dict[str, Citation] = {}
    acting: set[str | None] = set()
    for clause in (clause for clause in order.clauses if not clause.schedule):
        in_part = verb is _REVOKES and re.match(r"(?:In |(?:Articles?|Paragraphs?|Schedules?) \d)", clause.text)
        if in_part or not (verb.search(clause.text) or clause.parent in acting):
            continue
        acting.add(clause.id)
        # "The 1984 Order is revoked" leans on a definition.
        meanings = [d.meaning for d in order.definitions if "Order" in d.term and d.term.lower() in clause.text.lower()]
        sentences = [
            s for s in re.split(r"(?<=\d\.) (?=[A-Z])", clause.text) if verb.search(s) or clause.parent in acting
        ]
        for name, after in _titles(" ".join([*sentences, *meanings])):
            if folded(name) != folded(own_title or ""):
                number = numbered(after) or _footnoted_number(order, clause, name)
                found.setdefault(folded(name), _citation(name, number, clause.id))
    return tuple(found.values())


def _titles(text: str) -> Iterator[tuple[str, str]]:
    for found in _TITLE.finditer(text[:5000]):
        name = re.sub(r"^(?:(?:and|of|to|an|at|\(\S+\),?) )+(?:The )?", "", found[0])
        name = name[:-1] if name.endswith(")") else name
        if name[0].isupper() and not re.search(r"\bAct\b|Regulations", name):
            yield name, text[found.end() : found.end() + 40]


def _citation(title: str, number: tuple[str, str] | None, clause: str | None = None) -> Citation:
    return Citation(title=title, number=number and number[1], clause=clause, series=number and number[0])


def numbered(words: str) -> tuple[str, str] | None:
    """The series and the number that some words open by citing: ("nisr", "1984 No. 12") for "S.R. 1984/12"."""
    found = _NUMBER.search(words)
    if not found or found.start() >= 5:
        return None
    series = _SERIES[re.sub(r"\W", "", found["series"])]
    if found["irish"]:
        return "ie", f"{found['of']} No. {found['irish']}"
    series = "nisro" if series == "uksro" and found["north"] else "nisi" if found["council"] else series
    return series, f"{found['year']} No. {found['number']}"


def _footnoted_number(order: Order, clause: Clause, title: str) -> tuple[str, str] | None:
    """Footnote letters start again on each page, so the right footnote is the one that gives the title's year."""
    numbers = {
        number
        for footnote in order.footnotes
        if footnote.mark in clause.footnotes and (number := numbered(footnote.text)) and number[1][:4] == title[-4:]
    }
    return numbers.pop() if len(numbers) == 1 else None
