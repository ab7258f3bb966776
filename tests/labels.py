"""Reads the tables of right answers in tests/data, and says where an Order as lcx read it differs from its labels."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field

from tests.support import text_of

_FIGURE = re.compile(r"(?P<parameter>[a-z_.]*)(?P<sign>[<>]=|[=~?])(?P<number>[\d.]+)(?P<unit>\D+)")
_LABELLED_UNITS = {"m", "s", "deg", "m/s", "W"}


def table(path, width):
    """Each row's first `width` cells."""
    lines = (line for line in text_of(path).splitlines() if line.strip() and line[0] != "#")
    return [[cell.strip() for cell in (line + "|" * width).split("|")[:width]] for line in lines]


def clause_named(label):
    """The id that "s2.6.c" or "a3.1" stands for. "-" is no clause."""
    numbered = re.sub(r"^s(\w*)\.", r"schedule.\1.paragraph.", re.sub("^a", "article.", label))
    return None if label == "-" else numbered.replace(".", "-")


def needed_and_allowed(cell):
    """The words of "a b (c)": those that are needed, and those together with the ones in brackets."""
    return (set(re.findall(r"[^\s()-]+", words)) for words in (re.sub(r"\([^)]*\)", "", cell), cell))


@dataclass
class Marks:
    """How many of each thing were asked and right, and each error as (clause, what is wrong)."""

    asked: Counter = field(default_factory=Counter)
    right: Counter = field(default_factory=Counter)
    errors: list = field(default_factory=list)

    def mark(self, measure, right, clause, detail):
        self.asked[measure] += 1
        self.right[measure] += bool(right)
        self.errors += [] if right else [(clause, f"{measure}: {detail}")]


def marked(order, path):
    """An Order against the labels at `path`."""
    marks, labelled = Marks(), set()
    for label, kinds, figures in table(path, 3):
        if label[0] == "@":
            name, wanted = label[1:].split(maxsplit=1)
            marks.mark("facts", _fact(order, name) == wanted, None, f"{name} is {_fact(order, name)}")
            continue
        labelled.add(clause := clause_named(label))
        if kinds:
            needed, allowed = needed_and_allowed(kinds)
            found = {k for r in order.requirements if f"{r.clause}-".startswith(f"{clause}-") for k in r.kinds}
            marks.mark("kinds", needed <= found <= allowed and (found or kinds == "-"), clause, sorted(found))
        _mark_figures(marks, clause, figures.split(), [r for r in order.requirements if r.clause == clause])
    read = {clause.id.replace("regulation-", "article-") for clause in order.clauses}
    for clause in sorted(read | labelled):
        marks.mark("clauses", clause in read & labelled, None, clause)
    return marks


def _fact(order, name):
    revoked = "; ".join(re.sub("(?i)^the ", "", cited.title) for cited in order.revokes)
    return (revoked if name == "revokes" else getattr(order, name)) or "none"


def _mark_figures(marks, clause, labels, requirements):
    read = {
        (sign, number, value.unit, value.parameter)
        for requirement in requirements
        for value in requirement.values
        for sign, number in {">=": value.min, "<=": value.max, "~" if value.approximate else "=": value.nominal}.items()
        if number is not None and value.unit in _LABELLED_UNITS
    }
    spare = set(read)
    for label in filter(None, map(_FIGURE.fullmatch, labels)):
        alike = {its for its in read if label["sign"] in ("?", its[0]) and its[2] == label["unit"]}
        same = {its for its in alike if math.isclose(its[1], float(label["number"]), rel_tol=0.001)}
        spare -= same
        marks.mark("values found", same, clause, label[0])
        if label["parameter"]:
            marks.mark("parameters", label["parameter"] in [its[3] for its in same], clause, label[0])
    for its in read:
        marks.mark("values right", its not in spare, clause, its)
    diagrams = {f"D{number}" for requirement in requirements for number in requirement.diagrams}
    marks.mark("diagrams", diagrams == {label for label in labels if label[0] == "D"}, clause, sorted(diagrams))
