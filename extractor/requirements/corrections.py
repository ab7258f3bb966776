"""An engineer's corrections: a small file beside an Order that supplies a fact or overrules a reading, with a
reason.
"""

import re
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any, Literal, get_args

import msgspec

from extractor.errors import LcxError
from extractor.files import read_yaml
from extractor.model import Citation, Correction, CrossingType, Doubt, Kind, Order, Value
from extractor.requirements.outputs.excerpts import Excerpt
from extractor.requirements.passes import read
from extractor.requirements.rulebook import Rulebook
from extractor.wording import clause_label, folded, stored_words

Fact = Literal[
    "title", "number", "crossing", "townland", "county", "road", "type", "made", "in_force", "maker", "revokes"
]
_REFUSED = ("unknown word", "passed over", "figure", "last resort")


class Entry(msgspec.Struct, forbid_unknown_fields=True, frozen=True, kw_only=True):
    """One correction. It names a `fact`, or else a `clause` and the `words` in it that it was made against."""

    reason: str
    order: str | None = None
    crossing: str | None = None
    fact: Fact | None = None
    value: str | None = None
    clause: str | None = None
    words: str | None = None
    kinds: tuple[Kind, ...] = ()
    parameter: str | None = None
    unit: str | None = None
    min: float | None = None
    max: float | None = None
    nominal: float | None = None
    approximate: bool = False
    reads_as: str | tuple[str, ...] = ()

    @property
    def restatement(self) -> list[str]:
        """The engineer's own sentences."""
        texts = [self.reads_as] if isinstance(self.reads_as, str) else self.reads_as
        return list(filter(None, (one.strip(" .\n") for text in texts for one in re.split(r"\.\s+(?=[A-Z])", text))))

    @property
    def figures(self) -> tuple[float | None, ...]:
        """Its minimum, maximum and plain figure."""
        return self.min, self.max, self.nominal


class _File(msgspec.Struct, forbid_unknown_fields=True):
    version: Literal[1]
    corrections: tuple[Entry, ...] = ()


def load_corrections(path: Path, rules: Rulebook) -> tuple[Entry, ...]:
    """The corrections in a file, or an error that names the one at fault."""
    entries = read_yaml(path, _File).corrections
    for place, entry in enumerate(entries, 1):
        if fault := _fault_in(entry, rules):
            raise LcxError(f"{path}: correction {place}: {fault}")
    return entries


def _fault_in(entry: Entry, rules: Rulebook) -> str | None:
    if not entry.reason.strip():
        return "give a reason"
    return (
        _fault_in_fact(entry)
        if entry.fact or entry.crossing
        else _fault_in_reading(entry, rules) or _fault_in_figure(entry, rules)
    )


def _fault_in_fact(entry: Entry) -> str | None:
    if entry.fact == "type" and entry.value not in get_args(CrossingType):
        return f"the type must be one of {', '.join(get_args(CrossingType))}"
    if entry.crossing and entry.fact != "type":
        return "`crossing` goes only with `fact: type`"
    if entry.fact in ("made", "in_force"):
        try:
            date.fromisoformat(entry.value or "")
        except ValueError:
            return "write the date as YYYY-MM-DD"
    return "a correction names a fact or a clause, not both" if entry.clause else None


def _fault_in_reading(entry: Entry, rules: Rulebook) -> str | None:
    if not entry.clause or not folded(entry.words or ""):
        return "name a `fact`, or a `clause` and the `words` in it"
    if not (entry.restatement or entry.kinds or entry.parameter or entry.figures != (None,) * 3):
        return "give `reads_as`, `kinds`, a `parameter`, or a `min`, `max` or `nominal`"
    if entry.restatement and (entry.parameter or entry.figures != (None,) * 3):
        return "`reads_as` gives the figures, so leave out `parameter`, `min`, `max` and `nominal`"
    if unread := ", ".join(f"“{words}”" for sentence in entry.restatement for words in _unplaced(sentence, rules)):
        return f"`reads_as` must be read whole, and these words were not: {unread}"
    return None


def _unplaced(sentence: str, rules: Rulebook) -> list[str]:
    """The words of a restatement that the grammar has no place for. What only the tables lack is shown, not refused."""
    reading = read(sentence, rules)
    lattice = reading.parse.lattice
    distrusts = (distrust for checked in reading.checked for distrust in checked.distrusts)
    modelled = reading.tree.figures or any(duty.action for one in reading.settled for duty in one.duties)
    places = {at for one in distrusts if modelled and one.cause in _REFUSED for at in one.places}
    return [lattice.text[start:end] for start, end in lattice.runs(places)]


def _fault_in_figure(entry: Entry, rules: Rulebook) -> str | None:
    if entry.parameter and entry.parameter not in rules.parameters:
        return f"no parameter is named {entry.parameter}"
    if entry.unit and entry.unit not in {unit.unit for unit in rules.units}:
        return f"figures are in SI (m, s, deg, m/s, W), not {entry.unit}"
    if entry.parameter and entry.unit not in (None, rules.parameters[entry.parameter].unit):
        return f"{entry.parameter} is in {rules.parameters[entry.parameter].unit}, not {entry.unit}"
    return None


class Corrector:
    """Applies one Order's corrections as its requirements are read, and remembers those that found nothing to
    correct.
    """

    def __init__(self, entries: tuple[Entry, ...], order: Order, rules: Rulebook) -> None:
        self._entries = [entry for entry in entries if entry.order in (None, order.id)]
        self._rules = rules
        self._used: set[Entry] = set()

    def facts(self, order: Order) -> Order:
        """The Order with its corrected facts."""
        for entry in (entry for entry in self._entries if entry.fact):
            if entry.crossing:
                order = self._of_crossing(order, entry)
                continue
            name, was = str(entry.fact), getattr(order, str(entry.fact))
            now: Any = entry.value
            if name == "revokes":
                was, now = "; ".join(cited.title for cited in was) or None, (Citation(title=now),) if now else ()
            correction = Correction(subject=name, was=was, now=entry.value, reason=entry.reason)
            order = replace(order, **{name: now}, corrections=(*order.corrections, correction))
            self._used.add(entry)
        return (
            replace(order, series="nisr") if not order.series and "(Northern Ireland)" in (order.title or "") else order
        )

    def _of_crossing(self, order: Order, entry: Entry) -> Order:
        named = next((its for its in order.crossings if its.id == entry.crossing), None)
        if named is None:
            return order
        self._used.add(entry)
        made = Correction(subject=f"type of {named.id}", was=named.type, now=entry.value, reason=entry.reason)
        now = replace(named, type=entry.value)  # type: ignore[arg-type]
        crossings = tuple(now if its is named else its for its in order.crossings)
        return replace(order, crossings=crossings, corrections=(*order.corrections, made))

    def restated(self, excerpt: Excerpt) -> tuple[list[str], list[Correction]]:
        """The sentences to read in place of an obligation's own, if it has been restated."""
        for entry, start, end in self._matching(excerpt):
            if entry.restatement:
                self._used.add(entry)
                was = excerpt.clause.text[start:end]
                made = Correction(
                    subject="reading", was=was, now="; ".join(entry.restatement) + ".", reason=entry.reason
                )
                return entry.restatement, [made]
        return [], []

    def values(self, excerpt: Excerpt, values: list[Value]) -> tuple[list[Value], list[Correction]]:
        """An obligation's values as corrected. Words that held no value gain one."""
        made = []
        for entry, start, end in self._matching(excerpt):
            touched = [at for at, value in enumerate(values) if value.start < end and start < value.end]
            old = values[touched[0]] if touched else None
            blank = Value(unit="", text=excerpt.clause.text[start:end], start=start, end=end)
            if len(touched) > 1 or not (new := self._corrected(entry, old, blank)):
                continue
            values = [new if value is old else value for value in values] + [new] * (old is None)
            made.append(
                Correction(
                    subject="value", was=stored_words(old) if old else None, now=stored_words(new), reason=entry.reason
                )
            )
            self._used.add(entry)
        return values, made

    def _corrected(self, entry: Entry, old: Value | None, blank: Value) -> Value | None:
        """A value as an entry corrects it, or None if the entry is not about a value or does not suit this one."""
        refigured = entry.figures != (None,) * 3
        parameter = self._rules.parameters.get(entry.parameter or "")
        unit = entry.unit or (old.unit if old else parameter and parameter.unit)
        if not (refigured or (old and entry.parameter)) or not unit or (parameter and parameter.unit != unit):
            return None
        new = old or blank
        new = replace(new, parameter=entry.parameter or new.parameter, unit=unit, corrected=True)
        if refigured:
            return replace(new, min=entry.min, max=entry.max, nominal=entry.nominal, approximate=entry.approximate)
        return new

    def kinds(self, excerpt: Excerpt, kinds: tuple[Kind, ...]) -> tuple[tuple[Kind, ...], list[Correction]]:
        """An obligation's kinds as corrected."""
        for entry, _, _ in self._matching(excerpt):
            if entry.kinds:
                self._used.add(entry)
                return entry.kinds, [
                    Correction(subject="kinds", was=", ".join(kinds), now=", ".join(entry.kinds), reason=entry.reason)
                ]
        return kinds, []

    def stale(self) -> list[Doubt]:
        """A doubt for each correction that was not applied."""
        message = (
            "A correction was not applied, because {} has no requirement with just one value to fit these words, "
            "or they have changed. Its reason: {}"
        )
        return [
            Doubt(
                code="stale-correction",
                message=message.format(entry.clause or entry.crossing, entry.reason),
                text=entry.words or "",
            )
            for entry in self._entries
            if entry not in self._used
        ]

    def _matching(self, excerpt: Excerpt) -> list[tuple[Entry, int, int]]:
        clause, own = excerpt.clause, excerpt.own
        found = []
        for entry in self._entries:
            if entry.clause and folded(entry.clause) in (folded(clause.id), folded(clause_label(clause.id))):
                span = _span(clause.text, entry.words or "", own[0].start, own[-1].end)
                found += [(entry, *span)] if span else []
        return found


def _span(text: str, words: str, start: int, end: int) -> tuple[int, int] | None:
    """Where the words stand in the text, whatever their spacing and punctuation, if that overlaps start to end."""
    pattern = r"[\W_]*".join(map(re.escape, re.findall(r"\d+(?:\.\d+)?|[^\W\d_]+", words)))
    matches = re.finditer(rf"(?<![\w.]){pattern}(?!\w|\.\d)", text, re.I)
    return next((found.span() for found in matches if found.start() < end and start < found.end()), None)
