"""Where a clause's sentences end, and which of their modal verbs state a duty."""

from collections.abc import Iterator

from extractor.requirements.words.tagger import Term, Terms

_ABBREVIATIONS = frozenset({"no", "st", "art", "c", "approx", "para", "sch", "reg", "co", "nos", "fig", "ref"})
_LOOSE_ENDS = ("AND", "OR", ",", ";", ":", "-", ".", "'")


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


def modals(terms: Terms) -> list[int]:
    """The places of the modal verbs outside quotations, brackets and relative clauses.

    Beside a "shall" or a "must", no weaker verb counts: not that of "when the lights should show".
    """
    found: list[int] = []
    depth, inside = 0, quoted(terms)
    for index, term in enumerate(terms):
        depth = max(0, depth + (term.text == "(" and index > 0) - (term.text == ")"))
        if "MODAL" not in term.tags or index in inside or term.text == "May" or (depth and not _is_firm(term)):
            continue
        if not (index and "RELATIVE" in terms[index - 1].tags and "PREP" not in terms[index - 2].tags):
            found.append(index)
    return [index for index in found if _is_firm(terms[index])] or found


def _is_firm(term: Term) -> bool:
    return not term.tags.isdisjoint(("shall", "must"))
