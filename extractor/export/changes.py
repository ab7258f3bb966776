"""A diff as tables, and as words marked up side by side."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from extractor.analysis.changes import ClauseChange, Diff, SubjectChange
from extractor.analysis.digest import Limit, Stated
from extractor.analysis.impact import Impact
from extractor.export.table import Column, Style, Styled, Table
from extractor.wording import clause_label, figure, folded, not_stated, sentence_case, unique

_STYLES: dict[str, Style] = {
    "same": "muted",
    "renumbered": "muted",
    "reworded": "text",
    "added": "good",
    "removed": "bad",
}
_CHANGE_ORDER = ("relaxed", "tightened", "shifted", "changed", "removed", "added", "renumbered", "reworded", "same")

Words = list[tuple[str, bool]]


def by_importance(change: str) -> int:
    """A sort key for a change's name."""
    return _CHANGE_ORDER.index(change)


def limits_text(limits: Sequence[Limit], not_whole: Sequence[str] = ()) -> str:
    """A parameter's limits in words."""
    said = (f"{limit}{f' {limit.place}' if limit.place else ''}{' (corrected)' * limit.corrected}" for limit in limits)
    return "; ".join(said) or not_stated(not_whole)


def stated_text(stated: Stated | None, not_whole: Sequence[str] = ()) -> str:
    """A device's diagrams and number, or a fault's responses."""
    if stated is None:
        return not_stated(not_whole)
    return ("; ".join(stated.words) or "required") + " (corrected)" * stated.corrected


def status_text(change: ClauseChange) -> str:
    """A clause's status, with whether it merged or split."""
    return change.status + (f" ({change.relation})" if change.relation else "") + " (corrected)" * change.corrected


def change_text(change: SubjectChange) -> str:
    """A device's or a fault's change."""
    return change.change + " (inferred)" * change.inferred


def breaches(diff: Diff) -> dict[tuple[str, str], list[Impact]]:
    """How the old controls would break the new Order, by clause and wording. The works list has all other impacts."""
    lines: dict[tuple[str, str], list[Impact]] = {}
    for impact in (impact for impact in diff.impacts if impact.scenario):
        text = (
            f"In “{impact.scenario}” at {figure(impact.time or 0)} s: {impact.measured}. Required: {impact.required}."
        )
        lines.setdefault((clause_label(impact.clause), text), []).append(impact)
    return lines


def is_explained_below(change: ClauseChange, diff: Diff) -> bool:
    """Whether a paragraph's reasons are given again, item by item, under its sub-paragraphs."""
    return any(other.reasons and (other.new or "").startswith(f"{change.new}-") for other in diff.clauses)


def cited(clauses: Sequence[str]) -> str | None:
    """Clauses as people cite them."""
    return ", ".join(unique(map(clause_label, clauses))) or None


def redline(old: str | None, new: str | None) -> tuple[Words, Words]:
    """Each side's words in runs, with whether the run is struck out or put in."""
    before, after = (re.findall(r"\d+(?:\.\d+)*\s*|[^\W\d]+\s*|\S\s*", text or "") for text in (old, new))
    matcher = SequenceMatcher(
        None, [folded(word) for word in before], [folded(word) for word in after], autojunk=len(before) > 2000
    )
    sides: tuple[Words, Words] = ([], [])
    for action, i, i_end, j, j_end in matcher.get_opcodes():
        for side, words in zip(sides, (before[i:i_end], after[j:j_end]), strict=True):
            side += [("".join(words), action != "equal")] * bool(words)
    return sides


def tables(diff: Diff) -> list[Table]:
    """The diff's sheets."""

    def styled(words: str) -> Styled:
        return Styled(words, _STYLES.get(words.split()[0], "warn"))

    def sides(subject: str) -> list[Column]:
        return [
            Column(subject, 32),
            Column("Change", 16),
            Column(diff.old, 40),
            Column(diff.new, 40),
            Column("Old clauses", 22),
            Column("New clauses", 22),
        ]

    def subjects(name: str, subject: str, changes: Sequence[SubjectChange]) -> Table:
        ordered = sorted(changes, key=lambda c: by_importance(c.change))
        return Table(
            name,
            sides(subject),
            [
                [
                    sentence_case(c.name),
                    styled(change_text(c)),
                    stated_text(c.old, c.not_whole),
                    stated_text(c.new, c.not_whole),
                    *(cited(s.clauses if s else ()) for s in (c.old, c.new)),
                ]
                for c in ordered
            ],
        )

    preface: list[list[object]] = [
        [Styled(f"{diff.old_title} → {diff.new_title}", "title")],
        [None if diff.revokes else "The new Order does not revoke the old one."],
    ]
    clauses = [
        [
            clause_label(c.old) or None,
            clause_label(c.new) or None,
            styled(status_text(c)),
            c.old_text or None,
            c.new_text or None,
            "\n".join(c.reasons) or None,
        ]
        for c in diff.clauses
    ]
    parameters = [
        [
            sentence_case(p.means),
            styled(p.change),
            limits_text(p.old, p.not_whole),
            limits_text(p.new, p.not_whole),
            *(cited([c for limit in its for c in limit.clauses]) for its in (p.old, p.new)),
            p.parameter,
        ]
        for p in sorted(diff.parameters, key=lambda p: by_importance(p.change))
    ]
    ground = [
        [
            clause,
            its[0].text,
            text,
            "\n".join(f"{figure(e.time)} s  {e.signal} {e.state}" for e in its[0].timeline[:30]),
        ]
        for (clause, text), its in breaches(diff).items()
    ]
    works = [[Styled(job.action, "strong"), f"{job.what}.", cited(job.old), cited(job.new)] for job in diff.works]
    return [
        Table(
            "Works",
            [Column("Action", 10), Column("Job", 80), Column("Old clauses", 24), Column("New clauses", 44)],
            works,
            1,
            preface,
        ),
        Table(
            "Clauses",
            [
                Column("Old", 17),
                Column("New", 17),
                Column("Status", 13),
                Column(f"Old words: {diff.old}", 50),
                Column(f"New words: {diff.new}", 50),
                Column("What differs", 70),
            ],
            clauses,
            3,
            preface,
        ),
        Table("Parameters", [*sides("What is measured"), Column("Parameter", 28)], parameters),
        subjects("Devices and signs", "Device", diff.devices),
        subjects("Failure responses", "Fault", diff.failures),
        Table(
            "On the ground",
            [
                Column("New clause", 17),
                Column("Requirement", 60),
                Column("How old equipment could breach it", 50),
                Column("Timeline", 34),
            ],
            ground,
        ),
    ]
