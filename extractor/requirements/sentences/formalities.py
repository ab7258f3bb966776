"""Words that ask nothing of the crossing: amendments, definitions, legal formulas and recitals."""

from extractor.model import Clause
from extractor.requirements.sentences.splitting import modals
from extractor.requirements.words.tagger import Terms, find, tags_of


def is_amendment(terms: Terms, clause: Clause) -> bool:
    """Whether a clause changes another Order's words."""
    tags = tags_of(terms)
    at = find(terms, "AMEND")
    footnote_like = at is not None and "as" in terms[at - 1].tags and "amended" in terms[at].tags
    describes = at is not None and "'" not in tags and "THING" in tags_of(terms[at + 1 : at + 3])  # "substituted lamps"
    changes = (at is not None and not (footnote_like or describes)) or (
        "omit" in tags_of(terms[:12]) and "MODAL" not in tags
    )
    return (
        changes
        and not tags.isdisjoint(("order", "paragraph", "schedule", "article", "'"))
        and (not clause.schedule or "'" in tags)
    )


def is_formal(sentence: Terms, clause: Clause) -> bool:
    """Whether a sentence only defines a term, or gives the Order legal effect."""
    tags = tags_of(sentence)
    defines = [term for term in sentence if "DEFINE" in term.tags]
    if any("'" in term.text or term.text[0] in '”’"' for term in defines) or (
        defines and "MODAL" not in tags and "UNIT" not in tags
    ):
        return True
    if clause.schedule and "EXCEPTS" in tags and not defines:
        return False
    opens_formally = "FORMAL" in tags_of(sentence[:2])
    return (
        "FORMAL" in tags
        and "UNIT" not in tags
        and (opens_formally or not clause.schedule or "DEVICE" not in tags or "DEFINE" in tags)
    )


def asks_nothing(terms: Terms, clause: Clause) -> bool:
    """Words with no "shall", no figure and no equipment only recite."""
    tags = tags_of(terms)
    acts = clause.schedule and not tags.isdisjoint(("TRAIN", "PERSON", "EQUIPMENT", "SEQUENCE", "SURFACE", "diagram"))
    locates = not tags_of(terms[:2]).isdisjoint(("railway", "CROSSING", "CARRIAGEWAY")) and "is" in tags_of(
        terms[:12]
    )  # "The railway is the branch line from ..."
    equips = "DEVICE" in tags and not (locates and tags.isdisjoint(("PROVISION", "with")))
    if clause.schedule and not (clause.number or clause.cells or modals(terms)):  # an entry that names no equipment
        return tags_of(terms[:8]).isdisjoint(("DEVICE", "SURFACE", "diagram"))
    return not modals(terms) and tags.isdisjoint(("UNIT", "EXCEPTS")) and not equips and (locates or not acts)
