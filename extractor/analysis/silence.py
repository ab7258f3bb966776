"""Whether an Order is truly silent on a subject, or may speak of it in a clause that was not read whole."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from extractor.model import Order, Requirement
from extractor.requirements.rule_files import Provision
from extractor.requirements.rulebook import Rulebook
from extractor.wording import unique

_VAGUE = frozenset("the and with for that its traffic road time count number distance width minimum maximum".split())
_SAME = {"boom": "barrier", "lamp": "light", "battery": "standby", "batteries": "standby", "roadway": "carriageway"}


class Silence:
    """Each method gives the clauses to look at before trusting a "not stated"."""

    def __init__(self, order: Order, rules: Rulebook) -> None:
        self._rules = rules
        self._partial = [
            (r, _words(" ".join((r.text, *r.reads_as))))
            for r in order.requirements
            if r.not_read or r.unread or any(not value.parameter for value in r.values)
        ]

    def on_parameter(self, name: str) -> tuple[str, ...]:
        """Those about its thing with a figure that has no parameter, or with unread words that may be one."""
        known = self._rules.parameters.get(name)

        def has_a_loose_figure(requirement: Requirement) -> bool:
            loose = any((not v.parameter or v.doubtful) and known and v.unit == known.unit for v in requirement.values)
            return (
                loose
                or (_has_unread_matter(requirement) and not requirement.values)
                or any(re.search(r"\d", words.text) for words in requirement.not_read)
            )

        return self._about(name.partition(".")[0], filter(has_a_loose_figure, (r for r, _ in self._partial)))

    def on_device(self, name: str) -> tuple[str, ...]:
        """Those that name it, and have words that were not read."""
        return self._about(name, (r for r, _ in self._partial if r.not_read))

    def on_fault(self) -> tuple[str, ...]:
        """Those about a failure that lcx has no name for, or whose words were not all read."""
        failures = (r for r, _ in self._partial if r.failure and not r.duty_of_person)
        return unique(r.clause for r in failures if (r.failure and not r.failure.faults) or _has_unread_matter(r))

    def on_provision(self, provision: Provision) -> tuple[str, ...]:
        """Those that bear on its device, its parameter or its fault."""
        devices = (self.on_device(name) for name in provision.device.split("|") if name)
        parameters = (self.on_parameter(name) for name in provision.parameter.split("|") if name)
        faults = [self.on_fault()] * provision.id.startswith("Response")
        return unique(clause for clauses in (*devices, *parameters, *faults) for clause in clauses)

    def on_words(self, words: str) -> tuple[str, ...]:
        """Those that share most of some words."""
        wanted = _words(words)
        return unique(r.clause for r, own in self._partial if r.not_read and 2 * len(own & wanted) > len(wanted))

    def _about(self, subject: str, requirements: Iterable[Requirement]) -> tuple[str, ...]:
        wanted, chosen = _words(subject), {requirement.id for requirement in requirements}
        return unique(
            r.clause
            for r, own in self._partial
            if r.id in chosen and all(word in own or get_close_matches(word, own, 1, 0.8) for word in wanted)
        )


def _has_unread_matter(requirement: Requirement) -> bool:
    """Whether more than a small joining word was not read."""
    return any(_words(words.text) for words in requirement.not_read)


def _words(text: str) -> set[str]:
    found = (word for word in re.findall(r"[a-z]{3,}|\d[\d.]*\d", text.lower()) if word not in _VAGUE)
    return {_SAME.get(word, _SAME.get(word.removesuffix("s"), word.removesuffix("s"))) for word in found}
