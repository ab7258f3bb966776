"""The grammar of one sentence: where its obligations divide, and each one's conditions, subject and predicate."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from extractor.requirements.subjects import end_of_condition, finite_verb, is_noun_phrase, subject_start
from extractor.requirements.tagger import Term, Terms, find, tags_of

_ABBREVIATIONS = frozenset({"no", "st", "art", "c", "approx", "para", "sch", "reg", "co", "nos", "fig", "ref"})
_LOOSE_ENDS = ("AND", "OR", ",", ";", ":", "-", ".", "'")
_IN_NOUN_PHRASE = ("DET", "THING", "PRONOUN", "CONJ", "part", "of")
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
    start, inside = 0, quoted(terms)
    for index in range(1, len(terms) - 1):
        if index != start and index not in inside and _ends_a_sentence(*terms[index - 1 : index + 2]):
            yield terms[start : index + 1]
            start = index + 1
    if start < len(terms):
        yield terms[start:]


def _ends_a_sentence(before: Term, term: Term, after: Term) -> bool:
    stop, word = term.text == ".", before.text
    stopped = (term.text.endswith(".") and not (term.spaced and stop)) or (term.text in ")”’" and word == ".")
    if not stopped or not after.spaced or "no ." in term.tags:
        return False
    if stop and (word.lower() in _ABBREVIATIONS or (len(word) == 1 and word.isupper())):
        return False
    return (
        after.text[0].isupper()
        or after.text in '(“‘"'
        or (after.text[0].isdigit() and word[-1].isalpha() and len(word) > 3)
    )


def quoted(terms: Terms) -> set[int]:
    """The places inside quotation marks, such as a sign's legend."""
    inside: set[int] = set()
    opened = None
    words = "".join([term.text for term in terms])
    for index, term in enumerate(terms) if "“" in words or '"' in words else ():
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
    found = _modals(terms)
    # Old drafting puts a "shall" in the condition too: "If the supply shall fail, the barriers shall fall".
    if (
        len(found) > 1
        and "IF" in terms[0].tags
        and "," not in tags_of(terms[: found[0]])
        and subject_start(terms[: found[0]]) < 2
    ):
        found = found[1:]
    firm = [index for index in found if not terms[index].tags.isdisjoint(("shall", "must"))]
    if not firm or _is_inverted(terms):
        return found
    # Beside a "shall", a weaker verb is a duty only after it and outside any condition: not "when the lights should
    # show".
    return [i for i in found if i in firm or (i > firm[0] and not _subordinate(terms, i))] if len(found) < 50 else firm


def _modals(terms: Terms) -> list[int]:
    """Those outside quotations and relative clauses. Only a "shall" or a "must" counts inside brackets."""
    found: list[int] = []
    depth, inside = 0, quoted(terms)
    for index, term in [its for its in enumerate(terms) if "MODAL" in its[1].tags or its[1].text in ("(", ")")]:
        if index in inside:
            continue
        depth = max(0, depth + (term.text == "(" and index > 0) - (term.text == ")"))
        if "MODAL" not in term.tags or (depth and term.tags.isdisjoint(("shall", "must"))) or term.text == "May":
            continue
        if index and "RELATIVE" in terms[index - 1].tags and "PREP" not in terms[index - 2].tags:
            continue
        found.append(index)
    return found


def _subordinate(terms: Terms, index: int) -> bool:
    for term in reversed(terms[max(0, index - 30) : index]):
        if not term.tags.isdisjoint(("MARKER", "RELATIVE", "SO_THAT", "that", "as")):
            return True
        if not term.tags.isdisjoint((";", "but", "MODAL")):
            break
    return terms[index].tags.isdisjoint(("may", "should", "will"))


def _boundary(terms: Terms, earlier: int, later: int) -> int | None:
    """Where the obligation of the `later` modal begins."""
    joints = list(_joints(terms, earlier, later))
    if not joints:  # "A shall stop, B shall show and C shall sound"
        commas = [i for i in range(earlier + 2, later - 1) if "," in terms[i].tags and "DET" in terms[i + 1].tags]
        listed = commas and tags_of(terms[earlier:later]).isdisjoint(("SO_THAT", "MARKER", "RELATIVE", "that"))
        return commas[-1] if listed else None
    if semicolons := [index for index in joints if ";" in terms[index].tags]:
        return semicolons[-1] + 1
    return _before_a_condition(terms, joints, later) or _before_the_subjects(terms, joints, earlier, later)


def _joints(terms: Terms, earlier: int, later: int) -> Iterator[int]:
    """The places between two modals at which one obligation might end."""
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
        elif "NUMBER" not in terms[index - 1].tags & terms[index + 1].tags:  # not "diagrams 542.2 and 863"
            when = "WHEN" in tags and ("," in terms[index - 1].tags or later - index < 3)  # ", when both shall stop"
            yield from [index] * (
                ";" in tags or "AND" in tags or when or (index == later - 1 and {"OR", "nor"} <= tags)
            )


def _before_a_condition(terms: Terms, joints: Sequence[int], later: int) -> int | None:
    """ "..., and if X the barriers shall"."""
    opening = [i for i in joints if "MARKER" in tags_of(terms[i + 1 : i + 3]) and _has_subject(terms[i:later])]
    after_comma = [i for i in joints if "," in terms[i - 1].tags]
    if not opening or any(i > opening[-1] for i in after_comma):
        return None
    return ([i for i in opening if i in after_comma] or opening)[-1]


def _before_the_subjects(terms: Terms, joints: list[int], earlier: int, later: int) -> int:
    """The last joint, or an earlier one if the last only joins two subjects."""
    cut = joints.pop()
    while joints and "," not in terms[cut - 1].tags and cut < later - 1 and is_noun_phrase(terms[joints[-1] + 1 : cut]):
        governed = "PREP" in tags_of(terms[joints[-1] - 3 : joints[-1]]) and "DET" not in terms[joints[-1] + 1].tags
        if governed or "ACTION" not in tags_of(terms[earlier : joints[-1]]):
            break
        cut = joints.pop()
    return cut


def _has_subject(terms: Terms) -> bool:
    start = subject_start(terms[1:])
    return start > 1 and "CONJ" not in terms[start].tags


def _piece(own: Terms, modal: int | None, earlier: Sequence[Piece]) -> Piece:
    words = own
    while earlier and words and not words[0].tags.isdisjoint(("AND", ",", "nor")) and "THEN" not in words[0].tags:
        words = words[1:]
    if modal is None:
        lead, subject, predicate = _parts_with_no_modal(words)
    else:
        lead, subject, predicate = _parts(words, modal - (len(own) - len(words)))
        if "nor" in own[0].tags and modal < 2:  # "nor shall any boom come"
            noun = list(takewhile(lambda term: not term.tags.isdisjoint(_IN_NOUN_PHRASE), predicate))
            lead, subject, predicate = [], noun, [own[0], *predicate[len(noun) :]]
    if earlier:
        lead, subject = _with_shared_subject(lead, subject, earlier[-1])
        lead = _with_shared_lead(lead, earlier[-1])
    return Piece(own, lead[-_LONGEST:], subject[-_LONGEST:], None if modal is None else own[modal], predicate, [])


def _parts_with_no_modal(words: Terms) -> tuple[Terms, Terms, Terms]:
    unfinished = "MARKER" in tags_of(words[:1]) and end_of_condition(words[:-1]) is None
    if unfinished or "APPLIES" in tags_of(words[:12]):
        return words[:], [], []  # a condition that leads into a list
    verb = finite_verb(words)
    start = subject_start(words[:verb])
    return words[:start], words[start:verb], words[verb:]


def _parts(words: Terms, modal: int) -> tuple[Terms, Terms, Terms]:
    """The opening conditions, the subject and the predicate."""
    start, after = subject_start(words[:modal]), words[modal + 1 :]
    if _is_inverted(words) and after and not after[0].tags.isdisjoint(("DET", "THING")):
        end = next((i for i, term in enumerate(after) if term.tags & {"ACTION", "BE"} and "THING" not in term.tags), 0)
        return words[:modal], after[:end], after[end:]
    return words[:start], words[start:modal], after


def _with_shared_subject(lead: Terms, subject: Terms, previous: Piece) -> tuple[Terms, Terms]:
    aside = subject and ("MARKER" in subject[0].tags or tags_of(subject).isdisjoint(("THING", "it", "they")))
    if aside and "," in subject[-1].tags:
        lead, subject = lead + subject, []  # "and, up to a height of 5 metres, shall"
    has_none = all(not term.tags.isdisjoint(("THEN", "also")) for term in subject)
    return lead, previous.subject + subject if has_none else subject


def _with_shared_lead(lead: Terms, previous: Piece) -> Terms:
    bare_when = len(lead) == 1 and "WHEN" in lead[0].tags and "THEN" not in lead[0].tags
    if bare_when and (until := find(previous.predicate, "UNTIL")) is not None:
        lead = lead + previous.predicate[until + 1 :]  # "until it has passed, when both shall stop"
    has_none = tags_of(lead).isdisjoint(("MARKER", "SEQUEL"))
    carries = has_none and ";" not in previous.own[-1].tags and "UNIT" not in tags_of(previous.lead)
    return previous.lead + lead if carries or (_opens_with_if(previous.lead) and not _opens_with_if(lead)) else lead


def _is_inverted(words: Terms) -> bool:
    """ "Only when they are down shall the others fall" has its subject after its modal."""
    return len(words) > 1 and "ONLY" in words[0].tags and not words[1].tags.isdisjoint(("MARKER", "THEN"))


def _opens_with_if(lead: Terms) -> bool:
    return "IF" in tags_of(lead[:3])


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
