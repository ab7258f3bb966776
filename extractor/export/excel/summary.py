"""The sheets that a workbook is signed by: the Summary, with its title block, and the History."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import get_args

from extractor.analysis.lint import Finding
from extractor.crossings import label, types_of
from extractor.export.excel.matrix import ID, ORDER
from extractor.export.table import Column, Styled, Table
from extractor.model import Kind, LinkStatus, Order
from extractor.review import records
from extractor.review.owners import Source
from extractor.version import VERSION
from extractor.wording import all_doubts

FILE, FOLDER, CHECKSUM, TITLE, NOT_STATED = "File", "Folder", "SHA-256", "Title", "not stated"
_TITLE_BLOCK = ("Project", "Revision", "Prepared", "Checked", "Approved")
_SIGNED = 3  # the last three have a date beside the name
_PLACE = (("crossing", ""), ("road", ""), ("townland", "townland of "), ("county", "County "))


def summary(
    orders: Sequence[Order], findings: Sequence[Finding], sources: Mapping[str, Source], settings: str
) -> Table:
    """A row for each Order: its facts, its file, its requirements counted, and how far their review has got."""
    kinds, statuses = get_args(Kind), get_args(LinkStatus)
    slips = Counter(finding.order for finding in findings if finding.severity != "note")
    progress = {
        **{status: f'«Traceability|Status»,"{status}"' for status in records.STATUSES},
        "Not reviewed": '«Traceability|Status»,""',
        "Suspect": '«Traceability|Suspect»,"suspect"',
    }
    formulas = [
        Styled(f"=COUNTIFS(«Traceability|Order»,«Order»,{test})", formula=True, by_name=True)
        for test in progress.values()
    ]
    rows = [_row(order, formulas, slips[order.id], sources[order.id]) for order in orders]
    columns = [
        *(ORDER, Column(TITLE, 32), Column("Number", 12), Column("Type", 10), Column("In force", 11)),
        *(
            Column(title.capitalize(), 5)
            for title in ("requirements", *progress, *statuses, "needs review", "drafting findings")
        ),
        *(Column(FILE, 20), Column(CHECKSUM, 34), Column(FOLDER, 14, working=True)),
        *(Column("Made", 11), Column("Maker", 20), Column("Place", 26), Column("Revokes", 28)),
        *(Column(kind.capitalize(), 5) for kind in kinds),
    ]
    return Table("Summary", columns, rows, preface=_preface(settings), upright_headings=True)


def _row(order: Order, formulas: Sequence[Styled], slips: int, source: Source) -> list[object]:
    counts: Counter[str] = Counter(requirement.kinds[0] for requirement in order.requirements)
    counts.update(link.status for link in (order.verification.links if order.verification else ()))
    doubts = sum(doubt.level == "check" for doubt in all_doubts(order))
    corrected = {correction.subject for correction in order.corrections}
    stated = {"type": types_of(order), "revokes": "; ".join(cited.title for cited in order.revokes) or "none"}

    def facts(*names: str) -> list[object]:
        return [_fact(stated.get(name, getattr(order, name)), name in corrected) for name in names]

    return [
        order.id,
        *facts("title", "number", "type", "in_force"),
        len(order.requirements),
        *formulas,
        *(
            Styled(counts[name], "bad") if name == "failed" and counts[name] else counts[name]
            for name in get_args(LinkStatus)
        ),
        *(Styled(count, "warn") if count else 0 for count in (doubts, slips)),
        *(order.source, source.checksum or None, source.folder or None),
        *facts("made", "maker"),
        _place(order, corrected),
        *facts("revokes"),
        *(counts[name] for name in get_args(Kind)),
    ]


def _place(order: Order, corrected: set[str]) -> str | None:
    parts = (
        f"{lead}{its}{' (corrected)' * (name in corrected)}" for name, lead in _PLACE if (its := getattr(order, name))
    )
    return "; ".join([*parts, *(f"{label(its)}: {its.type or 'type unknown'}" for its in order.crossings)]) or None


def _fact(value: str | None, corrected: bool) -> object:
    return Styled(f"{value} (corrected)", "warn") if corrected else value or Styled(NOT_STATED, "muted")


def _preface(settings: str) -> list[list[object]]:
    blank = Styled(None, "entry")
    block: list[list[object]] = [
        [Styled(label, "strong"), blank, *[Styled("Date", "strong"), blank] * (label in _TITLE_BLOCK[-_SIGNED:])]
        for label in _TITLE_BLOCK
    ]
    return [
        [Styled("Traceability matrix", "title")],
        *block,
        [Styled("Written by", "strong"), f"lcx {VERSION}"],
        ["lcx supports an engineer's judgement and certifies nothing. Start with “Needs review”."],
        ["“Verified” means verified against lcx's reference controller, and not against any real crossing."],
        [f"Settings for verification: {settings}."],
        ["Type in the cream columns, or add your own to any sheet: the next run keeps them."],
        [],
    ]


def history(when: str, events: Sequence[tuple[str, str, str]]) -> Table:
    """A row for each thing that an extract did: to which requirement or Order, what, and its words."""
    columns = [Column("When", 17), ORDER, ID, Column("Event", 14), Column("Words", 90)]
    rows = [
        [when, name.partition(":")[0], name if ":" in name else None, event, words] for name, event, words in events
    ]
    return Table(records.HISTORY, columns, rows)
