"""The grammar of one sentence: where its obligations divide, and each one's conditions, subject and predicate."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from extractor.requirements.tagger import Term, find, tags_of

Terms = list[Term]

_ABBREVIATIONS = frozenset({"no", "st", "art", "c", "approx", "para", "sch", "reg", "co", "nos", "fig", "ref"})
_TAKES_OBJECT = ("PREP", "CONJ", "DET", "MARKER", "TOTAL", "NEG", "(")
_LOOSE_ENDS = ("AND", "OR", ",", ";", ":", "-", ".", "'")
_IN_NOUN_PHRASE = ("DET", "THING", "PRONOUN", "CONJ", "part", "of")
_TRANSITIVE = (
    "occupy",
    "occupying",
    "operate",
    "operating",
    "reach",
    "reaching",
    "entering",
    "enter",
    "overrun",
    "press",
    "pressing",
    "take",
    "leave",
    "detect",
    "strike",
)
_LONGEST = 400  # terms; no search looks further, so one enormous sentence costs no more than many short ones


@dataclass(slots=True)
class Piece:
    """One obligation's words. Only `own` is sure to be its alone: the rest may be shared with its neighbours."""

    own: Terms
    lead: Terms
    subject: Terms
    modal: Term | None
    predicate: Terms
    shared: Terms

    @property
    def terms(self) -> Terms:
        """All that is needed to read it alone, in order."""
        return [*self.lead, *self.subject, *([self.modal] if self.modal else []), *self.predicate, *self.shared]


def trimmed(terms: Terms) -> Terms:
    """The terms without the punctuation or "and" that they end in."""
    end = len(terms)
    while end and not terms[end - 1].tags.isdisjoint(_LOOSE_ENDS):
        if "'" in terms[end - 1].tags and terms[end - 2].text[-1:].isalnum():
            break
        end -= 1
    return terms[:end]


def split_sentences(terms: Terms) -> Iterator[Terms]:
    """A clause's sentences."""
    start = 0
    inside = quoted(terms)
    for index, term in enumerate(terms):
        following = terms[index + 1] if index + 1 < len(terms) else None
        stopped = (term.text.endswith(".") and not (term.spaced and term.text == ".")) or (
            term.text in ")”’" and index and terms[index - 1].text == "."
        )
        if not stopped or not following or not following.spaced or index == start or index in inside:
            continue
        word = terms[index - 1].text
        abbreviated = term.text == "." and (word.lower() in _ABBREVIATIONS or (len(word) == 1 and word.isupper()))
        opens = (
            following.text[0].isupper()
            or following.text in '(“‘"'
            or (following.text[0].isdigit() and word[-1].isalpha() and len(word) > 3)
        )
        if opens and not abbreviated and "no ." not in term.tags:
            yield terms[start : index + 1]
            start = index + 1
    if start < len(terms):
        yield terms[start:]


def quoted(terms: Terms) -> set[int]:
    """The places inside quotation marks, such as a sign's legend."""
    inside: set[int] = set()
    opened = None
    for index, term in enumerate(terms):
        if term.text.startswith("“") or (term.text.startswith('"') and term.spaced):
            opened = index
        elif opened is not None and ("”" in term.text or '"' in term.text):
            inside.update(range(opened + 1, index) if index - opened < 80 else ())
            opened = None
    return inside


def split_obligations(sentence: Terms) -> list[Piece]:
    """One piece for each "shall" that is joined to the last by "and", "but" or a semicolon."""
    modals = main_modals(sentence)
    pieces: list[Piece] = []
    start, modal = 0, modals[0] if modals else None
    for earlier, later in pairwise(modals):
        if (cut := _boundary(sentence, max(earlier, later - _LONGEST), later)) is not None:
            pieces.append(_piece(sentence[start:cut], None if modal is None else modal - start, pieces))
            start, modal = cut, later
    pieces.append(_piece(sentence[start:], None if modal is None else modal - start, pieces))
    for piece, following in zip(pieces[-2::-1], pieces[:0:-1], strict=True):
        piece.shared = _shared_condition(piece, following)
    return pieces


def main_modals(terms: Terms) -> list[int]:
    """The places of the modal verbs that state a duty, and not those inside a bracket or a condition."""
    found: list[int] = []
    depth, inside = 0, quoted(terms)
    for index, term in enumerate(terms):
        if index in inside:
            continue
        depth = max(0, depth + (term.text == "(" and index > 0) - (term.text == ")"))
        if "MODAL" not in term.tags or (depth and term.tags.isdisjoint(("shall", "must"))) or term.text == "May":
            continue
        if index and "RELATIVE" in terms[index - 1].tags and "PREP" not in terms[index - 2].tags:
            continue
        found.append(index)
    # Old drafting puts a "shall" in the condition too: "If the supply shall fail, the barriers shall fall".
    if (
        len(found) > 1
        and "IF" in terms[0].tags
        and "," not in tags_of(terms[: found[0]])
        and _subject_start(terms[: found[0]]) < 2
    ):
        found = found[1:]
    firm = [index for index in found if not terms[index].tags.isdisjoint(("shall", "must"))]
    if not firm or _is_inverted(terms):
        return found
    # Beside a "shall", a weaker verb is a duty only after it and outside any condition: not "when the lights should
    # show".
    return [i for i in found if i in firm or (i > firm[0] and not _subordinate(terms, i))] if len(found) < 50 else firm


def _subordinate(terms: Terms, index: int) -> bool:
    for term in reversed(terms[max(0, index - 30) : index]):
        if not term.tags.isdisjoint(("MARKER", "RELATIVE", "SO_THAT", "that", "as")):
            return True
        if not term.tags.isdisjoint((";", "but", "MODAL")):
            break
    return terms[index].tags.isdisjoint(("may", "should", "will"))


def _boundary(terms: Terms, earlier: int, later: int) -> int | None:
    """Where the obligation of the `later` modal begins."""
    joints = []
    depth = awaited = 0
    for index in range(earlier + 1, later):
        tags = terms[index].tags
        depth = max(0, depth + ("(" in tags) - (")" in tags))
        if "BETWEEN" in tags:
            awaited += 1
        elif depth:
            continue
        elif "and" in tags and awaited:
            awaited -= 1
        elif "NUMBER" in terms[index - 1].tags & terms[index + 1].tags:
            continue  # "diagrams 542.2 and 863"
        elif ";" in tags or "AND" in tags:
            joints.append(index)
        elif ("WHEN" in tags and "," in terms[index - 1].tags) or ("WHEN" in tags and later - index < 3):
            joints.append(index)  # "... has passed, when both shall stop"
        elif "OR" in tags and index == later - 1 and "nor" in tags:
            joints.append(index)
    if not joints:  # "A shall stop, B shall show and C shall sound"
        commas = [i for i in range(earlier + 2, later - 1) if "," in terms[i].tags and "DET" in terms[i + 1].tags]
        listed = commas and tags_of(terms[earlier:later]).isdisjoint(("SO_THAT", "MARKER", "RELATIVE", "that"))
        return commas[-1] if listed else None
    semicolons = [index for index in joints if ";" in terms[index].tags]
    if semicolons:
        return semicolons[-1] + 1
    opening_condition = [
        i for i in joints if "MARKER" in tags_of(terms[i + 1 : i + 3]) and _has_subject(terms[i:later])
    ]
    after_comma = [i for i in opening_condition if "," in terms[i - 1].tags]
    if opening_condition and not any("," in terms[i - 1].tags for i in joints if i > opening_condition[-1]):
        return (after_comma or opening_condition)[-1]
    cut = joints.pop()
    while (
        joints and "," not in terms[cut - 1].tags and cut < later - 1 and _is_noun_phrase(terms[joints[-1] + 1 : cut])
    ):
        if "ACTION" not in tags_of(terms[earlier : joints[-1]]) or (
            "PREP" in tags_of(terms[joints[-1] - 3 : joints[-1]]) and "DET" not in terms[joints[-1] + 1].tags
        ):
            break
        cut = joints.pop()
    return cut


def _has_subject(terms: Terms) -> bool:
    start = _subject_start(terms[1:])
    return start > 1 and "CONJ" not in terms[start].tags


def _is_noun_phrase(terms: Terms) -> bool:
    terms = (
        terms[2:] if len(terms) > 2 and "DET" in terms[0].tags and "of" in terms[1].tags else terms
    )  # "all of those"
    tags = tags_of(terms)
    return (
        0 < len(terms) < 7
        and "THING" in tags
        and tags.isdisjoint(("BE", "MARKER", "PREP", "NUMBER"))
        and "ACTION" not in terms[-1].tags
    )


def _piece(own: Terms, modal: int | None, earlier: Sequence[Piece]) -> Piece:
    words = own
    while earlier and words and not words[0].tags.isdisjoint(("AND", ",", "nor")) and "THEN" not in words[0].tags:
        words = words[1:]
    verb = _finite_verb(words) if modal is None else modal - (len(own) - len(words))
    start = _subject_start(words[:verb])
    unfinished = "MARKER" in tags_of(words[:1]) and _end_of_condition(words[:-1]) is None
    if modal is None and (unfinished or "APPLIES" in tags_of(words[:12])):
        start = verb = len(words)  # a condition that leads into a list
    lead, subject = words[:start], words[start:verb]
    predicate = words[verb + (modal is not None) :]
    if modal is not None and _is_inverted(words) and predicate and not predicate[0].tags.isdisjoint(("DET", "THING")):
        end = next(
            (i for i, term in enumerate(predicate) if term.tags & {"ACTION", "BE"} and "THING" not in term.tags), 0
        )
        lead, subject, predicate = words[:verb], predicate[:end], predicate[end:]
    if modal is not None and "nor" in own[0].tags and modal < 2:  # "nor shall any boom come"
        noun = list(takewhile(lambda term: not term.tags.isdisjoint(_IN_NOUN_PHRASE), predicate))
        lead, subject, predicate = [], noun, [own[0], *predicate[len(noun) :]]
    if earlier:
        previous = earlier[-1]
        aside = subject and ("MARKER" in subject[0].tags or tags_of(subject).isdisjoint(("THING", "it", "they")))
        if aside and "," in subject[-1].tags:
            lead, subject = lead + subject, []  # "and, up to a height of 5 metres, shall"
        if all(not term.tags.isdisjoint(("THEN", "also")) for term in subject):
            subject = previous.subject + subject
        if (
            len(lead) == 1
            and "WHEN" in lead[0].tags
            and "THEN" not in lead[0].tags
            and (until := find(previous.predicate, "UNTIL")) is not None
        ):
            lead = lead + previous.predicate[until + 1 :]  # "until it has passed, when both shall stop"
        if (
            tags_of(lead).isdisjoint(("MARKER", "SEQUEL"))
            and ";" not in previous.own[-1].tags
            and "UNIT" not in tags_of(previous.lead)
        ) or (_opens_with_if(previous.lead) and not _opens_with_if(lead)):
            lead = previous.lead + lead
    return Piece(own, lead[-_LONGEST:], subject[-_LONGEST:], None if modal is None else own[modal], predicate, [])


def _is_inverted(words: Terms) -> bool:
    """ "Only when they are down shall the others fall" has its subject after its modal."""
    return len(words) > 1 and "ONLY" in words[0].tags and not words[1].tags.isdisjoint(("MARKER", "THEN"))


def _opens_with_if(lead: Terms) -> bool:
    return "IF" in tags_of(lead[:3])


def _end_of_condition(terms: Terms) -> int | None:
    """The dash, "then" or comma that closes the opening conditions."""
    marks = [
        index
        for index, (term, following) in enumerate(pairwise(terms))
        if term.text in ("—", ":", "then") and not following.tags.isdisjoint(("DET", "THING", "PRONOUN", "MARKER"))
    ]
    if not marks:
        return find(terms, ",")
    rest = terms[marks[-1] + 1 :]
    return marks[-1] + 1 + comma if "MARKER" in rest[0].tags and (comma := find(rest, ",")) else marks[-1]


def _finite_verb(terms: Terms) -> int:
    """The verb of a sentence with no modal: "the barriers stop"."""
    after = 0
    if "MARKER" in tags_of(terms[:3]):
        after = _end_of_condition(terms) or 0
    for index in range(after + 1, len(terms)):
        tags = terms[index].tags
        if (
            not tags.isdisjoint(("BE", "ACTION", "DESCRIBE"))
            and "THING" not in tags
            and "THING" in tags_of(terms[max(after, index - 12) : index])
        ):
            return index
    return 0


def _subject_start(terms: Terms) -> int:
    """Where the subject begins, after any opening condition."""
    opening = next((term for term in terms if term.tags.isdisjoint(("ASIDE", ",", "("))), None)
    timed = "UNIT_s" in tags_of(terms[:12]) and not tags_of(terms[:16]).isdisjoint(("later", "WHEN", "BEFORE", "THEN"))
    if not opening or not (
        timed or not opening.tags.isdisjoint(("MARKER", "PREP", "PLACE", "THEN", "SAME_CASE", "IMMEDIATELY", "VAGUE"))
    ):
        return 0
    end = len(terms)
    if "," in terms[-1].tags:  # the subject's own aside: "two lamps, each of 5 watts, shall"
        commas = [i for i, term in enumerate(terms[:-1]) if "," in term.tags]
        if len(commas) > 1 or (commas and terms[commas[0] + 1].text.endswith(("ed", "en", "ing"))):
            end = commas[-1]
    starts = [index for index in range(1, end) if _may_start_subject(terms, index)]
    if not starts:
        return 1 if not opening.tags.isdisjoint(("THEN", "IMMEDIATELY", "WHEN")) and len(terms) < 5 else 0
    marked = [
        i
        for i in starts
        if not terms[i - 1].tags.isdisjoint((",", "then")) and tags_of(terms[i:end]).isdisjoint(("MARKER", "BE"))
    ]
    starts = [index for index in starts if not marked or index <= marked[-1]]
    start = starts.pop()
    listed = "and" in tags_of(terms[start:end])  # "the barriers, the lights and the bells"
    while (
        listed
        and starts
        and "," in terms[start - 1].tags
        and "DET" in terms[starts[-1]].tags
        and _is_noun_phrase(terms[starts[-1] : start - 1])
    ):
        start = starts.pop()
    return start


def _may_start_subject(terms: Terms, index: int) -> bool:
    tags, before = terms[index].tags, terms[index - 1].tags
    if (not before.isdisjoint((",", "then", "-", ":")) and terms[index - 1].text != "-") or (
        before >= {"-"} and "NUMBER" not in tags
    ):
        return tags.isdisjoint(("CONJ", "then", "MARKER", "RELATIVE", "-", "IMMEDIATELY")) and "then" not in tags_of(
            terms[index:-1]
        )
    if tags.isdisjoint(("DET", "it", "they", "there")) or "that" in tags:
        return False
    if not before.isdisjoint(("this", "these", "it")) and not tags.isdisjoint(("a", "an", "there")):
        return True  # "Below this a sign shall"
    if terms[index - 1].text.endswith(" of"):
        return False
    if index > 1 and "to" in terms[index - 2].tags and before.isdisjoint(("LOWER", "RISE", "SHOW", "SOUND", "START")):
        return False  # "to close the crossing"
    relative = not tags_of(terms[max(0, index - 1) : index]).isdisjoint(("RELATIVE", "that"))
    return not relative and ("later" in before or (before.isdisjoint(_TAKES_OBJECT) and before.isdisjoint(_TRANSITIVE)))


def _shared_condition(piece: Piece, following: Piece) -> Terms:
    """ "A shall continue and B shall continue until X": the condition at the end governs both."""
    mine = tags_of(piece.predicate)
    joined = not following.own[0].tags.isdisjoint(("and", ",")) and ";" not in piece.own[-1].tags
    rest = following.predicate + following.shared
    start = find(rest, "MARKER")
    if (
        start is None
        or not joined
        or following.lead != piece.lead
        or not mine.isdisjoint(("MARKER", "UNIT", "PROVIDE"))
    ):
        return []
    theirs = tags_of(rest[:start])
    if "ACTION" not in mine or not theirs.isdisjoint(("UNIT", "THEN")) or "UNIT" in tags_of(rest[start : start + 4]):
        return []
    if "IF" in rest[start].tags and "MARKER" not in tags_of(piece.lead):
        return rest[start:][:_LONGEST]
    own_trigger = "MARKER" in tags_of(piece.lead) and "UNTIL" not in rest[start].tags
    alike = ("KEEP" in mine) == ("KEEP" in theirs) and "," not in piece.own[-1].tags
    return rest[start:][:_LONGEST] if alike and not own_trigger else []
