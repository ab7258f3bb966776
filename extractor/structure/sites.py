"""Which crossing, or which stage of one, each article and paragraph is about, and which are about other matters."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from extractor.model import Clause, Crossing, Doubt, Order
from extractor.structure.phrases import PART, STAGE
from extractor.wording import clause_label, folded, slug, unique

_CROSSING = re.compile(
    r"(?i)\bcrossings?\b|\bon the level\b|\bcross(?:es)? (?:the|a|any) (?:\w+ )?(?:road|highway|street)"
    r"|\b(?:half|lifting)[ -]barriers?\b|\b(?:whistle|stop) boards?\b|\btraffic light"
)
_EQUIPMENT = re.compile(r"(?i)\b(?:barriers?|gates?|carriageway|lights?)\b")
_OPERATIVE = re.compile(r"\b(?:shall|must|will|may|is to|are to)\b(?! be cited| come into)")
_WORD = r"(?:St\.|No\. ?\d+|[A-ZÀ-Ý\d][\w’'-]*)"
_NAME = rf"{_WORD}(?:,? (?:and |on |upon |le )?{_WORD})*"
_NAMED = (
    re.compile(rf"[Cc]rossings? (?:[Aa]t|[Oo]f|[Oo]ver|[Kk]nown [Aa]s) (?:[Tt]he )?(?P<name>{_NAME})"),
    re.compile(rf"(?P<name>{_NAME}?) (?:[Ll]evel )?[Cc]rossings?\b"),
)
_PLACE = re.compile(r"\b(?:Road|Lane|Street|Way|Drove|Avenue|Hill|Farm|Halt|Bridge|Quay|Junction)\b")
# Words of a heading that name no place.
_GENERAL = frozenset(
    (
        "the a an all each every any both these those other said of for at to and by level crossing crossings road "
        "roads railway public private particulars protection protective equipment conditions requirements provisions "
        "general operation working method signs traffic automatic open barrier barriers half full closing opening "
        "description use maintenance lighting failure manual new existing schedule part further special additional"
    ).split()
)
_STAGED = (
    STAGE,
    re.compile(r"(?i:at|for|during|in) the (?P<stage>(?:[\w-]+ ){1,4}(?i:stage|phase))\b"),
    re.compile(r"(?i)\b(?:first|second|third|final|interim|temporary) (?:stage|phase)\b"),
    re.compile(
        r"(?i)\b(?:when|once|until|before|after|while|during)\b.*\b(?:open(?:ed|s)? to|construct|buil[td]|complet"
        r"|works\b).*"
    ),
)
_EXCEPT = r"(?:except|other than|excluding|save) (?:at |for )?(?:the )?"
_AT = r"\b(?:at|across|over) (?:[\w ,]+ (?:and|or) )?(?:the )?"
_LIKENESS = re.compile(r"\b(?:as|than|like|similar to|those|that) (?:at|in|for|to) .*")  # of another crossing
_Site = tuple[str | None, str | None]  # a crossing's name, and its stage


@dataclass(frozen=True, slots=True)
class _Place:
    """A paragraph, with all its words, and the crossing and stage that the headings above it name."""

    clause: Clause
    words: str
    headings: tuple[str, ...]
    name: str | None = None
    stage: str | None = None


def with_other_matters(order: Order) -> Order:
    """An Order whose title names no crossing, with its provisions about anything else marked."""
    if not order.title or re.search("(?i)crossing", order.title):
        return order
    places = list(_places(order))
    concerned = _about_crossings(places)
    others = [its.clause.id for its in places if its not in concerned and _OPERATIVE.search(its.words)]
    if not others or not concerned:
        return order
    cited = ", ".join(map(clause_label, others))
    message = f"These seem to be about other matters than a crossing, and give no requirement: {cited}."
    tops = _tops(order.clauses)
    return replace(
        order,
        clauses=tuple(replace(its, other_matter=True) if tops[its.id] in others else its for its in order.clauses),
        needs_review=(*order.needs_review, Doubt(code="other-matters", level="note", message=message)),
    )


def _about_crossings(places: Sequence[_Place]) -> list[_Place]:
    concerned = [its for its in places if _CROSSING.search(" ".join((*its.headings, its.words)))]
    # A Schedule or Part that mostly speaks of crossings and their equipment is about them throughout.
    for key in {(its.clause.schedule, its.clause.part) for its in places if its.clause.schedule}:
        fellows = [its for its in places if (its.clause.schedule, its.clause.part) == key]
        equipped = sum(its in concerned or bool(_EQUIPMENT.search(its.words)) for its in fellows)
        concerned += fellows * (2 * equipped >= len(fellows))
    schedules = {its.clause.schedule for its in concerned}
    return concerned + [its for its in places if any(ref.target in schedules for ref in its.clause.references)]


def with_crossings(order: Order) -> Order:
    """The Order with its crossings and stages, if it has more than one."""
    one = bool(re.search(r"(?i)crossing\b", order.title or ""))  # whatever its headings seem to say
    places = [_located(its, one, order) for its in _places(order) if not its.clause.other_matter]
    places, sites = _sites(places)
    if len(sites) < 2:
        return order
    held = _down_the_tree(order.clauses, {its.clause.id: _sites_of(its, sites, places) for its in places})
    crossings = tuple(
        Crossing(
            id=slug(" ".join(filter(None, (name, stage)))) or f"crossing-{place}",
            name=name or order.crossing,
            stage=stage,
            clauses=tuple(clause for clause, its in held.items() if (name, stage) in its),
        )
        for place, (name, stage) in enumerate(sites, 1)
    )
    names = unique(name for name, _ in sites if name)
    doubts = [its for its in order.needs_review if its.code != "several-crossings"]
    message = f"The Order has {len(crossings)} crossings or stages, which are run and compared apart: "
    doubts.append(
        Doubt(code="several-crossings", level="note", message=message + ", ".join(its.id for its in crossings) + ".")
    )
    return replace(
        order, crossings=crossings, crossing=None if names[1:] else order.crossing, needs_review=tuple(doubts)
    )


def _sites(places: Sequence[_Place]) -> tuple[list[_Place], list[_Site]]:
    """The crossings and stages that headings name. One stage alone is none, so the places are given without it."""
    stages = Counter(name for name, _ in {(its.name, its.stage) for its in places if its.stage})
    places = [its if stages[its.name] > 1 else replace(its, stage=None) for its in places]
    named = (its for its in places if its.stage or (its.name and stages[its.name] < 2))
    return places, list(dict.fromkeys((its.name, its.stage) for its in named))


def _tops(clauses: Sequence[Clause]) -> dict[str, str]:
    tops: dict[str, str] = {}
    for clause in clauses:
        tops[clause.id] = tops.get(clause.parent or "", clause.id)
    return tops


def _places(order: Order) -> Iterator[_Place]:
    """In a Schedule, a heading holds until the next. An article's is its own."""
    tops, titles = _tops(order.clauses), {its.id: its.title for its in order.schedules}
    words: dict[str, list[str]] = {}
    for clause in order.clauses:
        words.setdefault(tops[clause.id], []).append(clause.text)
    heading, within = None, None
    for clause in (its for its in order.clauses if tops[its.id] == its.id):
        carries = clause.schedule and within == (clause.schedule, clause.part)
        heading, within = clause.heading or (heading if carries else None), (clause.schedule, clause.part)
        above = (titles.get(clause.schedule or ""), clause.part, heading)
        yield _Place(clause, " ".join(words[clause.id]), tuple(_in_title_case(its or "") for its in above))


def _in_title_case(heading: str) -> str:
    bare = PART.sub("", heading, count=1).strip(" —–-:.")
    return (
        re.sub(r"[A-Z][A-Z’']+", lambda word: word[0].capitalize(), bare) if not re.search("[a-z]{3}", bare) else bare
    )


def _located(place: _Place, one: bool, order: Order) -> _Place:
    title, part, _ = place.headings
    names = [_name_in(its) for its in place.headings]
    if not any(names) and re.search("(?i)crossings", title) and _PLACE.search(part):
        names = [_specific(STAGE.split(part)[0].strip(" ,:—"))]
    stage = next((found for text in (part, title) for its in _STAGED if (found := its.search(text))), None)
    return replace(
        place,
        name=None if one else next(filter(None, reversed(names)), None),
        stage=stage and _spaced(stage.groupdict().get("stage") or stage[0]),
    )


def _spaced(words: str) -> str:
    """Without the difference that a lost space makes, since each stage is named more than once."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", words)
    return parted[0].upper() + parted[1:]


@lru_cache(maxsize=200)  # each heading stands over many paragraphs
def _name_in(heading: str) -> str | None:
    return next(filter(None, (_specific(found["name"]) for its in _NAMED for found in its.finditer(heading))), None)


def _specific(name: str) -> str | None:
    """A name without the general words that lead up to it, or None if it has no others."""
    words = re.split(
        r"(?:^| )(?:Of|For|At|To|The) ", re.sub(r"(?: Level)?(?: Crossings?)?(?:,? Stage .*)?$", "", name)
    )[-1]
    return words if any(word.lower().strip(",") not in _GENERAL for word in words.split()) else None


def _sites_of(place: _Place, sites: Sequence[_Site], places: Sequence[_Place]) -> list[_Site]:
    """Where a paragraph holds. One that is headed for no crossing holds at those of its Schedule, or else at all."""
    if place.name or place.stage:
        return [its for its in sites if its[0] == place.name and place.stage in (None, its[1])]
    fellows = {its.name for its in places if place.clause.schedule and its.clause.schedule == place.clause.schedule}
    return [its for its in sites if its[0] in fellows and its[0]] or list(sites)


def _down_the_tree(clauses: Sequence[Clause], paragraphs: dict[str, list[_Site]]) -> dict[str, list[_Site]]:
    """Each clause holds where its parent does, unless it is one sentence that names or excepts some crossings."""
    held: dict[str, list[_Site]] = {}
    for clause in clauses:
        if sites := paragraphs.get(clause.id) or held.get(clause.parent or ""):
            several = re.search(r"[a-z]{3}\. [A-Z]|\bshall\b.*\bshall\b", clause.text)
            names = limited_to("" if several else clause.text, [name for name, _ in sites])
            held[clause.id] = [its for its in sites if its[0] in names]
    return held


def limited_to(words: str, names: Sequence[str | None]) -> list[str | None]:
    """Of some crossings, "Except at Sedge Lane, ..." leaves one out, and "... at Sedge Lane" all the others."""
    named, left = [], []
    opening = folded(words.partition(" shall ")[0])
    for name in names:
        if not name or not re.search(_EXCEPT + re.escape(name), words, re.I):
            left.append(name)
            placed = name and re.search(rf"{_AT}{re.escape(name)}", _LIKENESS.sub("", words), re.I)
            named += [name] * bool(placed or (name and folded(name) in opening))
    return named or left or list(names)
