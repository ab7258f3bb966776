"""Slips and contradictions in an Order's drafting. The codes are stable, and docs/commands.md lists them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal

from extractor.analysis.digest import Limit, current_number, limits_of, provisions_of
from extractor.analysis.silence import Silence
from extractor.crossings import crossing_id, each_crossing
from extractor.model import Clause, Order, Reference
from extractor.readers.numbering import positions
from extractor.requirements.rulebook import Rulebook
from extractor.settings import Settings
from extractor.verification.margins import margins
from extractor.wording import clause_label, figure, folded

Severity = Literal["error", "warning", "note"]
_Found = Iterator[tuple[str, Severity, str | None, str]]

_RUN_TOGETHER = re.compile(
    r"\b(?:shall|must)\b[^.;()]{0,200}? (if (?:(?!\b(?:and|or|if|as|even|only)\b)[^.;,()]){8,120}) (if "
    r"(?!necessary|required|possible|any\W*$|so\b|not\b|fitted|provided)\w+ \w+ \w+)"
)
_CITED_THINGS = ("line", "lamp", "sign", "signal", "barrier", "telephone", "board")
_MENTIONED = re.compile(r"(\w{3,}?)s? (?:mentioned|referred to|described|specified) in $")


@dataclass(frozen=True, slots=True)
class Finding:
    """One slip."""

    code: str
    severity: Severity
    order: str
    clause: str | None
    message: str
    crossings: tuple[str, ...] = ()


def lint(order: Order, rules: Rulebook, settings: Settings) -> tuple[Finding, ...]:
    """An Order's findings, the gravest first. Figures and provisions are weighed crossing by crossing."""
    drafting = [
        *_dates(order),
        *_references(order),
        *_numbering(order),
        *_diagrams(order, rules),
        *_phrases(order, rules),
    ]
    found: dict[tuple[str, Severity, str | None, str], list[str]] = {its: [] for its in drafting}
    for view in each_crossing(order):
        limits = limits_of(view, rules)
        weighed = (
            *_values(view, limits, rules),
            *_timing(view, limits, settings),
            *_geometry(limits),
            *_provisions(view, rules),
        )
        for its in dict.fromkeys(weighed):
            found.setdefault(its, []).extend(filter(None, [crossing_id(view)]))
    corrected = {r.clause for r in order.requirements if r.corrections}
    findings = (
        Finding(
            code,
            severity,
            order.id,
            clause,
            f"At {', '.join(crossings)}: " * bool(crossings)
            + message
            + " (This clause has a correction.)" * (clause in corrected),
            tuple(crossings),
        )
        for (code, severity, clause, message), crossings in found.items()
    )
    return tuple(sorted(findings, key=lambda finding: ("error", "warning", "note").index(finding.severity)))


def bears_on(finding: Finding, view: Order) -> bool:
    """Whether a finding is about one crossing of its Order, or about the whole."""
    if finding.crossings:
        return crossing_id(view) in finding.crossings
    return not finding.clause or any(clause.id == finding.clause for clause in view.clauses)


def _dates(order: Order) -> _Found:
    for doubt in (doubt for doubt in order.needs_review if doubt.code == "two-commencement-dates"):
        yield "L101", "error", doubt.clause, doubt.message
    if order.made and order.in_force and order.in_force < order.made:
        yield (
            "L102",
            "error",
            order.clauses[0].id if order.clauses else None,
            f"It comes into operation on {order.in_force}, before it was made on {order.made}.",
        )


def _references(order: Order) -> _Found:
    if order.purpose != "principal" or not order.requirements:
        return
    parts = {clause.schedule for clause in order.clauses}
    amending = {doubt.clause for doubt in order.needs_review if doubt.code == "amendment"}  # these cite other Orders
    clauses = [clause for clause in order.clauses if clause.id not in amending]
    absent = _parts_not_given(order, clauses)
    if absent:
        yield (
            "L205",
            "note",
            None,
            f"This file seems to be only part of the Order: it lacks {', '.join(map(clause_label, absent))}.",
        )
    for clause in clauses:
        for reference in clause.references:
            if (
                not reference.resolved
                and _schedule_of(reference.target) not in absent
                and (None in parts or _schedule_of(reference.target) in parts)
            ):
                yield (
                    "L201",
                    "error",
                    clause.id,
                    f"“{reference.text}” refers to {clause_label(reference.target)}, which does not exist.",
                )
            yield from _cited_for_what_it_lacks(reference, clause, order)


def _cited_for_what_it_lacks(reference: Reference, clause: Clause, order: Order) -> _Found:
    """ "the line mentioned in paragraph 4", where that mentions none."""
    subject = _MENTIONED.search(clause.text[: clause.text.find(reference.text)][-60:])
    if (
        not subject
        or not reference.resolved
        or "paragraph" not in reference.target
        or subject[1].lower() not in _CITED_THINGS
    ):
        return
    targets = tuple(f"{its.target}-" for its in clause.references if its.text == reference.text)
    words = " ".join(its.text for its in order.clauses if f"{its.id}-".startswith(targets))
    if not re.search(rf"\b{subject[1]}" + r"|\blight" * (subject[1] in ("lamp", "signal")), words, re.I):
        yield "L202", "warning", clause.id, f"“{reference.text}” is cited for a {subject[1]}, but mentions none."


def _schedule_of(target: str) -> str | None:
    found = re.match(r"schedule(?:-(?!paragraph)\w+)?", target)
    return found[0] if found else None


def _parts_not_given(order: Order, clauses: list[Clause]) -> list[str]:
    """The Schedules that are cited and absent, where the text simply stops before them or starts after them."""
    given = {clause.schedule for clause in order.clauses if clause.schedule}
    cited = {name for clause in clauses for ref in clause.references if (name := _schedule_of(ref.target))}
    has_articles = any(not clause.schedule for clause in order.clauses)
    breaks_off = (
        not order.explanatory_note and given <= cited and all(name > max(given, default="") for name in cited - given)
    )
    return sorted(cited - given) if breaks_off or not has_articles else []


def _numbering(order: Order) -> _Found:
    lists: dict[tuple[str | None, str | None, str], list[Clause]] = {}
    for clause in order.clauses:
        if clause.number and "." not in clause.number:
            lists.setdefault(
                (clause.schedule, clause.parent, clause.id.partition("paragraph")[0] if clause.schedule else ""), []
            ).append(clause)
    for clauses in lists.values():
        if (clauses[0].parent and 1 not in positions(clauses[0].number).values()) or (
            not clauses[0].parent and order.title and clauses[0].number != "1" and "part" not in clauses[0].id
        ):
            yield "L203", "warning", clauses[0].id, f"The numbering starts at {clauses[0].number}."
        for earlier, later in pairwise(clauses):
            was, now = positions(earlier.number), positions(later.number)
            steps = {now[style] - was[style] for style in was.keys() & now.keys()}
            if earlier.number == later.number:
                yield "L204", "error", later.id, f"Two clauses are numbered {later.number}."
            elif steps and not steps & {0, 1}:
                yield "L203", "warning", later.id, f"The numbering goes from {earlier.number} to {later.number}."


def _diagrams(order: Order, rules: Rulebook) -> _Found:
    for requirement in order.requirements:
        for device in (d for d in requirement.devices if len(requirement.devices) == 1 and len(d.diagrams) == 1):
            number = device.diagrams[0]
            known = rules.diagrams.get(current_number(number, rules))
            usual = [name for name, diagram in rules.diagrams.items() if diagram.device == device.name]
            if known and usual and known.device != device.name and known.means:
                hint = f" The usual one for a {device.name} is {usual[0]}." if len(usual) == 1 else ""
                yield (
                    "L301",
                    "warning",
                    requirement.clause,
                    f"The {device.name} is given diagram {number}, which is the {known.means or known.device}.{hint}",
                )
            slips = [
                its
                for its in usual
                if not known and device.name != "traffic sign" and _is_a_slip(number, its, len(usual) == 1)
            ]
            for meant in slips[:1]:
                yield (
                    "L301",
                    "warning",
                    requirement.clause,
                    f"The {device.name} is given diagram {number}, which looks like a slip for {meant}.",
                )


def _is_a_slip(number: str, usual: str, only_one: bool) -> bool:
    """Two digits changed round; or, of a device that has only one diagram, one digit wrong."""
    wrong = sum(one != other for one, other in zip(number, usual, strict=False))
    return len(number) == len(usual) and ((wrong == 2 and sorted(number) == sorted(usual)) or (wrong == 1 and only_one))


@cache
def _vague(rules: Rulebook) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(map(re.escape, sorted(rules.vocabulary['VAGUE'], key=len, reverse=True)))})\b")


def _phrases(order: Order, rules: Rulebook) -> _Found:
    required = {requirement.clause for requirement in order.requirements}
    for clause in (clause for clause in order.clauses if clause.id in required):
        text = clause.text.lower()
        if text.count(" if ") > 1 and (found := _RUN_TOGETHER.search(clause.text)):
            yield (
                "L401",
                "warning",
                clause.id,
                f"“{found[1]}” and “{found[2]} …” have no “and” or “or” between them. lcx takes either as enough.",
            )
        if phrases := dict.fromkeys(_vague(rules).findall(text)):
            yield "L402", "note", clause.id, f"{', '.join(f'“{phrase}”' for phrase in phrases)} cannot be measured."


def _values(order: Order, limits: dict[str, tuple[Limit, ...]], rules: Rulebook) -> _Found:
    drawn = {r.clause: set(r.diagrams) for r in order.requirements if r.diagrams}
    for name, its in limits.items():
        known, means = rules.parameters.get(name), rules.meaning(name)
        for limit in its:
            if limit.span[0] > limit.span[1] and limit.unit != "o'clock":
                yield (
                    "L502",
                    "error",
                    limit.clauses[-1],
                    f"The {means} is given as {limit}: its least is above its greatest.",
                )
        apart = [pair for pair in pairwise(its) if _are_of_one_thing(*pair, drawn)]
        for first, second in apart if known and not known.several else ():
            clash = first.span[1] < second.span[0] or second.span[1] < first.span[0]
            first, second = sorted((first, second), key=lambda limit: folded(limit.clauses[0]).rjust(60))
            message = f"The {means} is {second} here, but {first} in {clause_label(first.clauses[0])}."
            yield "L501", "error" if clash else "warning", second.clauses[0], message


def _are_of_one_thing(a: Limit, b: Limit, drawn: dict[str, set[str]]) -> bool:
    """Two figures in one clause are for two places, and markings to two diagrams are two things."""
    first, second = a.clauses[0], b.clauses[0]
    apart = first.split("-")[:4] != second.split("-")[:4] or (a.unit == "s" and a.clauses != b.clauses)
    alike = not {first, second} <= drawn.keys() or bool(drawn[first] & drawn[second])
    return apart and alike and a.place == b.place and not (a.doubtful or b.doubtful)


def _timing(order: Order, limits: dict[str, tuple[Limit, ...]], settings: Settings) -> _Found:
    late = [margin for margin in margins(order, settings) if margin.unit == "s" and margin.value < 0]
    if late:
        severity: Severity = "warning" if "slowest" in late[0].name else "error"
        message = (
            f"The barriers could still be falling for {figure(-late[0].value)} s after the train arrives: "
            f"{late[0].working}."
        )
        yield "L503", severity, limits["warning.minimum"][0].clauses[0], message
    for rise in limits.get("barrier.raise_time", ())[:1]:
        for timeout in limits.get("barrier.raise_timeout", ())[:1]:
            if (rise.max or rise.nominal or 0) > timeout.span[1]:
                yield (
                    "L505",
                    "warning",
                    timeout.clauses[0],
                    f"A rise may take {rise}, but counts as failed after {figure(timeout.span[1])} s.",
                )


def _geometry(limits: dict[str, tuple[Limit, ...]]) -> _Found:
    """Beside a half barrier, the exit is half the carriageway plus the gap between its tip and the centre."""
    if not limits.keys() >= {"carriageway.width", "barrier.clear_exit", "barrier.tip_gap"}:
        return
    road, way_out, gap = (limits[name][0] for name in ("carriageway.width", "barrier.clear_exit", "barrier.tip_gap"))
    width, needed = road.nominal or road.min or road.max or 0, way_out.min or way_out.nominal or 0
    least = round(needed - width / 2, 4)
    if least <= max(gap.span[0], 0):
        return
    working = (
        f"On a {figure(width)} m carriageway, a {figure(needed)} m exit needs a tip gap of at least "
        f"{figure(least * 1000)} mm"
    )
    if least <= gap.span[1]:
        yield (
            "L504",
            "warning",
            way_out.clauses[0],
            f"{working}, so only part of the permitted gap ({gap}) can be used.",
        )
    else:
        wider = " The carriageway must be wider than its stated minimum." if road.span[1] > width else ""
        yield (
            "L504",
            "warning" if wider else "error",
            way_out.clauses[0],
            f"{working}, but the gap must be {gap}.{wider}",
        )


def _provisions(order: Order, rules: Rulebook) -> _Found:
    """Only for a text with both its equipment and its working: an excerpt lacks most things."""
    if not any(r.devices for r in order.requirements) or not any(r.behaviour for r in order.requirements):
        return
    present = provisions_of(order, rules)
    for provision in (p for p in rules.provisions if p.id not in present and order.type in p.expected + p.common):
        expected = order.type in provision.expected
        message = (
            f"No provision was found for: {provision.id}. "
            f"Orders for {order.type} crossings {'normally' if expected else 'often'} have one."
        )
        unread = Silence(order, rules).on_provision(provision)
        message += f" It may be in {', '.join(map(clause_label, unread))}, which lcx did not read whole." * bool(unread)
        yield "L601", "warning" if expected and not unread else "note", None, message
