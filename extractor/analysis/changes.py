"""The records of a diff."""

from dataclasses import dataclass
from typing import Literal

from extractor.analysis.digest import Limit, Stated
from extractor.analysis.impact import Impact

Status = Literal["same", "renumbered", "reworded", "changed", "added", "removed"]
Change = Literal["same", "tightened", "relaxed", "shifted", "added", "removed"]


@dataclass(frozen=True, slots=True, kw_only=True)
class ClauseChange:
    """One clause before and after. A paragraph's status covers its sub-paragraphs. A greater `weight` matters more."""

    old: str | None
    new: str | None
    status: Status
    relation: Literal["merged", "split"] | None = None
    reasons: tuple[str, ...] = ()
    unweighed: tuple[str, ...] = ()  # always empty: a word that was not weighed now makes a change
    weight: int = 0
    old_text: str | None = None
    new_text: str | None = None
    corrected: bool = False


@dataclass(frozen=True, slots=True)
class ParameterChange:
    """One parameter before and after."""

    parameter: str
    change: Change
    old: tuple[Limit, ...]
    new: tuple[Limit, ...]
    means: str = ""
    not_whole: tuple[str, ...] = ()  # on the side where it is not stated, the clauses that may state it
    crossing: str | None = None  # where either Order has several


@dataclass(frozen=True, slots=True)
class SubjectChange:
    """A device or a fault before and after. `inferred` marks a renumbering that rests on no official table."""

    name: str
    change: Literal["same", "renumbered", "changed", "added", "removed"]
    old: Stated | None
    new: Stated | None
    inferred: bool = False
    not_whole: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class RequirementPair:
    """A requirement and its successor."""

    old: str
    new: str
    same_words: bool


@dataclass(frozen=True, slots=True)
class Job:
    """One thing to be done on the ground, with the clauses of the old Order and of the new that call for it."""

    action: Literal["provide", "remove", "alter", "retime", "retest"]
    what: str
    old: tuple[str, ...] = ()
    new: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Diff:
    """The whole diff. `revokes` says whether the new Order revokes the old."""

    old: str
    new: str
    old_title: str
    new_title: str
    revokes: bool
    clauses: tuple[ClauseChange, ...]
    parameters: tuple[ParameterChange, ...]
    devices: tuple[SubjectChange, ...]
    failures: tuple[SubjectChange, ...]
    requirements: tuple[RequirementPair, ...]
    impacts: tuple[Impact, ...]
    works: tuple[Job, ...] = ()
