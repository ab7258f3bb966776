"""The HTML report and the redline: single files that work offline. Jinja escapes every word of an Order."""

import operator
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import jinja2

from extractor.analysis.changes import Diff
from extractor.analysis.compare import Comparison
from extractor.analysis.equipment import Item
from extractor.analysis.lint import Finding
from extractor.controller.timeline import Event
from extractor.crossings import labels, types_of
from extractor.export import changes
from extractor.export.html.diagrams import state_diagram, timing_diagram
from extractor.model import Clause, Link, Order, Requirement, Standing, Value
from extractor.version import VERSION
from extractor.wording import (
    all_doubts,
    behavioural,
    clause_label,
    clause_url,
    counted,
    figure,
    not_stated,
    order_name,
    sentence_case,
    value_words,
)


@dataclass(frozen=True, slots=True)
class Site:
    """One crossing or stage. `timelines` has, by name, a run of each scenario that is cited."""

    order: Order
    timelines: Mapping[str, Sequence[Event]]
    equipment: Sequence[Item]


@dataclass(frozen=True, slots=True)
class Chapter:
    """One Order's part of the report."""

    order: Order
    findings: Sequence[Finding]
    sites: Sequence[Site]
    meaning: Callable[[str | None], str]
    as_meant: Callable[[Value], Value]

    @property
    def standings(self) -> dict[str, Standing]:
        """How each requirement stands against other Orders, if it was set against any."""
        return {its.requirement: its for its in self.order.against.standings} if self.order.against else {}

    @property
    def links(self) -> dict[str, Link]:
        """Each requirement's link."""
        return {link.requirement: link for link in self.order.verification.links} if self.order.verification else {}

    def site_of(self, link: Link) -> Site:
        """The crossing at which a link was made."""
        made = (its for its in self.sites if its.order.verification and link in its.order.verification.links)
        return next(made, self.sites[0])

    @property
    def statuses(self) -> Counter[str]:
        """How many requirements have each link status."""
        return Counter(link.status for link in self.links.values())


def _highlighted(clause: Clause, order: Order) -> list[tuple[str, Requirement | None, Value | None, bool]]:
    """A clause's words in runs: each with the requirement that it opens, its value, and whether it was not read."""
    own = [requirement for requirement in order.requirements if requirement.clause == clause.id]
    owners = {requirement.start: requirement for requirement in reversed(own)}
    values = [value for requirement in own for value in requirement.values]
    near = (r for r in order.requirements if r.not_read)
    unread = [words for requirement in near for words in requirement.not_read if words.clause == clause.id]
    marked = [(its.start, its.end) for its in values] + [(its.start, its.end) for its in unread]
    cuts = sorted({0, len(clause.text), *owners, *(at for span in marked for at in span)})
    return [
        (
            clause.text[start:end],
            owners.get(start),
            next((value for value in values if value.start <= start < value.end), None),
            any(words.start <= start < words.end for words in unread),
        )
        for start, end in pairwise(cuts)
    ]


def _anchor(*parts: str) -> str:
    return "--".join(
        part.replace(":", "--").replace("/", "--").replace(" → ", "-to-").replace(" ", "-").replace("'", "")
        for part in parts
    )


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("extractor.export.html"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "label": clause_label,
        "figure": figure,
        "words": value_words,
        "counted": counted,
        "sentence_case": sentence_case,
        "not_stated": not_stated,
        "behavioural": behavioural,
    }
    environment.tests["contains"] = operator.contains
    environment.globals |= {
        "version": VERSION,
        "all_doubts": all_doubts,
        "anchor": _anchor,
        "labels": labels,
        "types_of": types_of,
        "changes": changes,
        "highlighted": _highlighted,
        "order_name": order_name,
        "clause_url": clause_url,
        "timing_diagram": timing_diagram,
        "state_diagram": state_diagram,
    }
    return environment


def page(template: str, **content: object) -> str:
    """One offline page."""
    return _environment().get_template(template).render(**content)


def report_page(chapters: Sequence[Chapter], comparison: Comparison, diffs: Sequence[Diff]) -> str:
    """The whole report."""
    return page("report.html", chapters=chapters, comparison=comparison, diffs=diffs)


def redline_page(diff: Diff) -> str:
    """One diff, side by side."""
    return page("redline.html", diff=diff)
