"""Where a sentence's opening conditions end, and its subject and its verb begin."""

from itertools import pairwise

from extractor.requirements.tagger import Terms, find, tags_of

_TAKES_OBJECT = ("PREP", "CONJ", "DET", "MARKER", "TOTAL", "NEG", "(")
_TRANSITIVE = (
    "occupy occupying operate operating reach reaching entering enter overrun press pressing take leave detect strike"
).split()
_OPENS_A_LEAD = ("MARKER", "PREP", "PLACE", "THEN", "SAME_CASE", "IMMEDIATELY", "VAGUE")


def is_noun_phrase(terms: Terms) -> bool:
    """Whether some words are a thing, with no verb."""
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


def end_of_condition(terms: Terms) -> int | None:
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


def finite_verb(terms: Terms) -> int:
    """The verb of a sentence with no modal: "the barriers stop"."""
    after = 0
    if "MARKER" in tags_of(terms[:3]):
        after = end_of_condition(terms) or 0
    for index in range(after + 1, len(terms)):
        tags = terms[index].tags
        if (
            not tags.isdisjoint(("BE", "ACTION", "DESCRIBE"))
            and "THING" not in tags
            and "THING" in tags_of(terms[max(after, index - 12) : index])
        ):
            return index
    return 0


def subject_start(terms: Terms) -> int:
    """Where the subject begins, after any opening condition."""
    opening = next((term for term in terms if term.tags.isdisjoint(("ASIDE", ",", "("))), None)
    timed = "UNIT_s" in tags_of(terms[:12]) and not tags_of(terms[:16]).isdisjoint(("later", "WHEN", "BEFORE", "THEN"))
    if not opening or (not timed and opening.tags.isdisjoint(_OPENS_A_LEAD)):
        return 0
    end = _end_of_subject(terms)
    if starts := [index for index in range(1, end) if _may_start_subject(terms, index)]:
        return _likeliest_start(terms[:end], starts)
    return int(not opening.tags.isdisjoint(("THEN", "IMMEDIATELY", "WHEN")) and len(terms) < 5)


def _end_of_subject(terms: Terms) -> int:
    """Before its own aside, if it has one: "two lamps, each of 5 watts, shall"."""
    commas = [i for i, term in enumerate(terms[:-1]) if "," in term.tags] * ("," in terms[-1].tags)
    aside = len(commas) > 1 or (commas and terms[commas[0] + 1].text.endswith(("ed", "en", "ing")))
    return commas[-1] if aside else len(terms)


def _likeliest_start(terms: Terms, starts: list[int]) -> int:
    marked = [
        i for i in starts if terms[i - 1].tags & {",", "then"} and tags_of(terms[i:]).isdisjoint(("MARKER", "BE"))
    ]
    starts = [index for index in starts if not marked or index <= marked[-1]]
    start = starts.pop()
    listed = "and" in tags_of(terms[start:])  # "the barriers, the lights and the bells"
    while (
        listed
        and starts
        and "," in terms[start - 1].tags
        and "DET" in terms[starts[-1]].tags
        and is_noun_phrase(terms[starts[-1] : start - 1])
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
