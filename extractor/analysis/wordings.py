"""What Orders require of each subject, in the words of their readings: who agrees, and who is the odd one out."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from extractor.analysis.digest import current_number
from extractor.analysis.meaning import gist, keyed, likeness, read_alike
from extractor.analysis.silence import Silence
from extractor.crossings import each_crossing
from extractor.facts.rules import behaviour_of
from extractor.facts.words import name_of_signal
from extractor.model import Against, Lack, Order, Requirement, Standing
from extractor.requirements.rulebook import Rulebook
from extractor.wording import sentence_case, unique

_FIGURE = re.compile(r"\d+(?:[.:]\d+)*(?: (?:mm|m|s|minutes|hours)\b)?")
_SUBJECT = re.compile(
    r"(?:^|, )(?:(?:the|an?|each|any|\d+) )?([^,]+?) (?:shall|should|may|need)(?: not)? (?:be )?(\S+)", re.I
)
_ALIKE = 0.55


@dataclass(frozen=True, slots=True)
class Group:
    """The Orders that require the same of one subject, each with its clauses."""

    reads_as: tuple[str, ...]
    orders: dict[str, tuple[str, ...]]
    odd: bool = False


@dataclass(frozen=True, slots=True)
class Wording:
    """One subject at one type of crossing. The smallest group comes first."""

    subject: str
    type: str | None
    groups: tuple[Group, ...]


def said(requirement: Requirement) -> dict[str, str]:
    """What a requirement was read to say, by key. With words not read, it is the same only as its very words."""
    if requirement.not_read or not requirement.reads_as:
        return {gist(requirement.text): f"Not read whole: {requirement.text}"}
    return keyed(requirement)


def _all_said(requirements: Iterable[Requirement]) -> dict[str, str]:
    return {key: sentence for requirement in requirements for key, sentence in said(requirement).items()}


def _as_text(sentences: Mapping[str, str]) -> str:
    return " ".join(sentences.values())


def subject_of(requirement: Requirement, rules: Rulebook) -> str:
    """What a requirement is about, in words that its like in another Order will share."""
    measured = [value.parameter for value in requirement.values if value.parameter and value.unit != "count"]
    effects = sorted({name_of_signal(rule.effect.signal) for rule in behaviour_of(requirement)})
    if requirement.failure and requirement.failure.faults:
        return sentence_case(f"if {' or '.join(requirement.failure.faults)}")
    if measured:
        return sentence_case(rules.meaning(measured[0]))
    for device in requirement.devices[:1]:
        is_sign = device.name == "traffic sign" and device.diagrams
        return sentence_case(f"traffic sign {current_number(device.diagrams[0], rules)}" if is_sign else device.name)
    if effects:
        return f"Working of {' and '.join(effects)}"
    found = _SUBJECT.search(requirement.reads_as[0] if requirement.reads_as else requirement.text)
    name = (
        re.split(r" (?:of|on|to|in|at|mentioned|which) ", found[1])[0].lower().removesuffix("s") if found else "other"
    )
    return sentence_case(f"{name}: {found[2].rstrip('.,')}" if found else name)


def _by_subject(order: Order, rules: Rulebook) -> dict[str, list[Requirement]]:
    found: dict[str, list[Requirement]] = {}
    for requirement in order.requirements:
        found.setdefault(subject_of(requirement, rules), []).append(requirement)
    return found


def wordings(orders: Sequence[Order], rules: Rulebook) -> tuple[Wording, ...]:
    """A row for each subject and type: first those with an odd one out, then those that differ, then the rest."""
    rows: dict[tuple[str, str | None], dict[frozenset[str], Group]] = {}
    for order in read_alike(orders, rules):
        for subject, requirements in _by_subject(order, rules).items():
            sentences = _all_said(requirements)
            group = rows.setdefault((subject, order.type), {}).setdefault(
                frozenset(sentences), Group(unique(sentences.values()), {})
            )
            group.orders[order.id] = unique(requirement.clause for requirement in requirements)
    found = []
    for (subject, kind), its in rows.items():
        *others, most = sorted(its.values(), key=lambda group: len(group.orders))
        agreed = len(most.orders) > max(1, sum(len(group.orders) for group in others))
        found.append(Wording(subject, kind, (*(Group(g.reads_as, g.orders, agreed) for g in others), most)))
    return tuple(sorted(found, key=lambda row: (not row.groups[0].odd, len(row.groups) == 1, row.type or "~")))


def against(order: Order, others: Sequence[Order], rules: Rulebook) -> Against:
    """What is unusual in each of an Order's crossings, beside the others of its type."""
    others = [its for its in others if (its.id, its.source) != (order.id, order.source)]
    own, *others = read_alike([order, *others], rules)
    theirs = [view for its in others for view in each_crossing(its) if view.requirements]
    each = [(view, _against(view, theirs, rules)) for view in each_crossing(own)]
    standings = sorted((its for _, found in each for its in found.standings), key=lambda its: its.mark != "same")
    marked = {its.requirement: its for its in standings}
    return Against(
        others=unique(name for _, found in each for name in found.others),
        of_its_type=all(found.of_its_type for _, found in each),
        standings=tuple(marked[its.id] for its in order.requirements if its.id in marked),
        lacks=tuple(
            replace(its, subject=f"{its.subject} (at {view.crossing})") if order.crossings else its
            for view, found in each
            for its in found.lacks
        ),
    )


def _against(order: Order, others: Sequence[Order], rules: Rulebook) -> Against:
    peers = [its for its in others if order.type and its.type == order.type]
    theirs = {its.id: _by_subject(its, rules) for its in peers or others}
    exact, loose = _keys(theirs, str), _keys(theirs, _shape)
    own = _by_subject(order, rules)
    having = Counter(subject for its in theirs.values() for subject in its)
    absent = [subject for subject, count in having.items() if subject not in own and 2 * count > len(theirs)]

    def usual(subject: str, like: Requirement | None = None) -> dict[str, str]:
        """The commonest wording of a subject, or of the one of its requirements that is likest another."""
        choices = (its[subject] for its in theirs.values() if subject in its)
        if like:
            choices = ([max(its, key=lambda r: likeness(_as_text(said(r)), _as_text(said(like))))] for its in choices)
        worded = list(map(_all_said, choices))
        counts = Counter(map(frozenset, worded))
        return max(worded, key=lambda sentences: counts[frozenset(sentences)])

    def standing(requirement: Requirement) -> Standing:
        sentences, subject = said(requirement), subject_of(requirement, rules)
        same_in = tuple(name for name, its in exact.items() if its.issuperset(sentences))
        if 2 * len(same_in) > len(theirs):
            return Standing(requirement=requirement.id, mark="same", same_in=same_in)
        if subject not in having:  # an unusual clause may have lost the name of its usual subject
            words = " ".join(requirement.reads_as) or requirement.text
            score, subject = max(
                ((likeness(words, _as_text(usual(its))), its) for its in absent),
                default=(0, ""),
            )
            if score < _ALIKE:
                return Standing(requirement=requirement.id, mark="new")
            absent.remove(subject)
        alike = 2 * sum(its.issuperset(map(_shape, sentences)) for its in loose.values()) > len(theirs)
        return Standing(
            requirement=requirement.id,
            mark="other figures" if alike else "different",
            usual=unique(usual(subject, requirement).values()),
            same_in=same_in,
        )

    standings, silence = tuple(map(standing, order.requirements)), Silence(order, rules)
    says = _keys({order.id: own}, str)[order.id]
    lacks = (
        Lack(
            subject=subject,
            usual=unique(usual(subject).values()),
            orders=tuple(name for name, its in theirs.items() if subject in its),
            not_whole=silence.on_words(_as_text(usual(subject))),
        )
        for subject in absent
        if not says.issuperset(usual(subject))
    )
    return Against(others=tuple(theirs), of_its_type=bool(peers), standings=standings, lacks=tuple(lacks))


def _keys(orders: Mapping[str, Mapping[str, list[Requirement]]], form: Callable[[str], str]) -> dict[str, set[str]]:
    return {name: {form(key) for rs in its.values() for key in _all_said(rs)} for name, its in orders.items()}


def _shape(sentence: str) -> str:
    """A sentence without its figures. A diagram's number is a name, and stays."""
    return gist(re.sub(rf"(diagram [\w.]+)|{_FIGURE.pattern}", lambda found: found[1] or "N", sentence))
