"""Provisions that an amendment put in, and lists that are not the Order's own."""

import pytest

from tests.support import paragraph

GATE = "A gate shall be hung."


def ids(words):
    return [clause.id.removeprefix("schedule-1-paragraph-") for clause in paragraph(words.replace("/", "\n\n")).clauses]


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        (
            "There shall be—/(za) a sign;/(a) a gate;/(b) a fence;/(bb) a stile;/(bc) a bell.",
            "1 1-za 1-a 1-b 1-bb 1-bc",
        ),
        ("There shall be—/(a) a gate with—/(aa) a lock;/(bb) a lamp;/(b) a fence.", "1 1-a 1-a-aa 1-a-bb 1-b"),
        ("There shall be—/(a) a gate with—/(i) a lock;/(ia) a latch;/(ii) a lamp.", "1 1-a 1-a-i 1-a-ia 1-a-ii"),
        (f"{GATE}/1.1 {GATE}/1.1A {GATE}/1.2 {GATE}", "1 1.1 1.1A 1.2"),
        (f"{GATE}/[F11A. {GATE}]/[F22. {GATE}]/[2A. {GATE}]", "1 1A 2 2A"),
        ("There shall be buttons to:/1.a/lower the barriers;/1.b/raise the barriers.", "1 1-a 1-b"),
        (
            "Here—/“user” means—/(a) a rider, or/(b) a walker;/“sign” means—/(a) a plate,/(b) a board, or/(c) a disc.",
            "1",
        ),
    ],
)
def test_numbering(words, wanted):
    assert ids(words) == wanted.split()


@pytest.mark.parametrize(("words", "metres"), [("[F12 metres]", 2), ("[F1at least 12 metres]", 12)])
def test_an_amendments_mark_is_no_part_of_a_figure(words, metres):
    (requirement,) = paragraph(f"Each footway shall be {words} wide.").requirements
    assert not requirement.not_read and metres in (requirement.values[0].nominal, requirement.values[0].min)
