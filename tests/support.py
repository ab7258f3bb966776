"""Paths and small Orders that the tests share."""

import re
from functools import cache
from pathlib import Path

import pytest

from extractor.readers import read_document
from extractor.requirements.reader import with_requirements
from extractor.requirements.rulebook import load_rules
from extractor.structure import build_orders
from extractor.wording import folded

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
DATA = ROOT / "tests/data"
OPEN, HALF, FULL = (ROOT / "corpus" / f"{name}.txt" for name in ("aghlisk-1984", "aghlisk-2004", "cranmoney-quay-2016"))
REAL = [
    SHARED / "orders" / f"{name}.txt"
    for name in ("carrowreagh-1983", "ballykelly-1985", "myroe-1993", "lissue-2010", "untitled-schedules")
]
CARROWREAGH, BALLYKELLY, MYROE, LISSUE, UNTITLED = REAL

needs_shared = pytest.mark.skipif(
    not (SHARED / "accept.py").exists(), reason="the real Orders and accept.py are not in ../shared"
)


def text_of(path):
    return path.read_text(encoding="utf-8")


def parse_all(content):
    content = content.encode() if isinstance(content, str) else content
    return [with_requirements(order, load_rules()) for order in build_orders(read_document(content), "test.txt")]


def parse(content):
    (order,) = parse_all(content)
    return order


@cache
def order_at(path):
    return parse(path.read_bytes())


def edited(path, *changes):
    """A file's text with each (old, new) replaced."""
    text = text_of(path)
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return text


def paragraph(words):
    """An Order whose Sch. 1 para. 1 is these words."""
    return parse(f"Level Crossing (Testing) Order 2000\n\nSCHEDULE 1\n\n1. {words}\n")


def only(words):
    """The one requirement of these words."""
    (requirement,) = paragraph(words).requirements
    return requirement


def with_paragraph(path, words):
    """A specimen with one more paragraph at the end of its last Schedule."""
    head, note, tail = text_of(path).partition("EXPLANATORY NOTE")
    last = re.findall(r"^(\d+)\.", head, re.M)[-1]
    return parse(f"{head}{int(last) + 1}. {words}\n\n{note}{tail}")


def gist(order):
    """All that must be the same in every copy of an Order."""
    return (
        (order.title, order.number, order.made, order.in_force, order.type, [cited.title for cited in order.revokes]),
        [clause.id for clause in order.clauses],
        [
            (
                r.id,
                r.kinds,
                folded(r.text),
                r.diagrams,
                r.behaviour,
                [(v.parameter, v.min, v.max, v.nominal, v.approximate) for v in r.values],
            )
            for r in order.requirements
        ],
    )


def codes(order):
    return [doubt.code for doubt in order.needs_review if doubt.level == "check"]
