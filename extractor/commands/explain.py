"""`lcx explain`."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from extractor.commands import options
from extractor.commands.console import echo, heading
from extractor.errors import LcxError, Unreadable
from extractor.files import cause
from extractor.model import Clause, Order
from extractor.wording import clause_label, folded

if TYPE_CHECKING:
    from extractor.requirements.explaining import Explained, Outcome
    from extractor.requirements.reader import Worked
    from extractor.requirements.rulebook import Rulebook

_WIDTH = 100
_ALONE = "schedule-paragraph-1"


@click.command(short_help="How one clause was read, pass by pass.")
@click.argument("path", required=False, metavar="[ORDER")
@click.argument("clause", required=False, metavar="CLAUSE]")
@click.option("--words", metavar="TEXT", help="Read these words, in place of a clause of an Order.")
@options.as_json
@options.rules
def explain(path: str | None, clause: str | None, words: str | None, as_json: bool, extra_rules: Path | None) -> None:
    """Show a clause's words, their grouping, its tree and its rules, and how to mend whatever was not read.

    CLAUSE is as people write it ("Sch. 2 para. 9(c)"), as a requirement's id has it (S2.9.c), or its id in the JSON.
    """
    from extractor.requirements.explaining import explained
    from extractor.requirements.rulebook import load_rules

    if (words is None) == (path is None) or (path is None) != (clause is None):
        raise click.UsageError("Give an ORDER and a CLAUSE, or else --words.")
    rules = load_rules(extra_rules)
    worked = _of_clause(options.or_specimen(path), clause, rules) if path and clause else _of_words(words or "", rules)
    sentences = [explained(one, rules) for one in worked]
    if as_json:
        options.deliver({"sentences": sentences}, as_json)
        return
    for sentence in sentences:
        _show(sentence, in_an_order=words is None)


def _of_words(words: str, rules: "Rulebook") -> "list[Worked]":
    from extractor.requirements.reader import read_order

    clause = Clause(id=_ALONE, schedule="schedule", number="1", text=" ".join(words.split()))
    worked = read_order(Order(id="words", source="", clauses=(clause,)), rules)[1]
    if not worked:
        raise LcxError("These words seem to require nothing, so there is no reading to explain.")
    return worked


def _of_clause(path: Path, name: str, rules: "Rulebook") -> "list[Worked]":
    from extractor.loading import corrections_for, unread_orders
    from extractor.requirements.reader import read_order, short_id

    try:
        orders, corrections, _ = unread_orders(path)
    except (OSError, Unreadable) as error:
        raise LcxError(f"{path}: {cause(error) if isinstance(error, OSError) else error}") from error
    entries = corrections_for(orders, corrections, rules)
    wanted = folded(re.sub(r"^[a-z0-9-]+:(?=[A-Z])|:\d+$", "", name))  # a requirement's id names its clause
    named = [
        (order, clause)
        for order in orders
        for clause in order.clauses
        if wanted in map(folded, (clause.id, clause_label(clause.id), short_id(clause.id)))
    ]
    if not named:
        example = next((clause_label(clause.id) for order in orders for clause in order.clauses[-1:]), "")
        raise LcxError(f"{path}: has no clause “{name}”." + f" Its last is “{example}”." * bool(example))
    worked = [
        one
        for order, clause in named
        for one in read_order(order, rules, entries)[1]
        if f"{one.sentence.clause.id}-".startswith(f"{clause.id}-")
    ]
    if not worked:
        raise LcxError(f"{path}: {clause_label(named[0][1].id)} only defines, recites or gives legal effect.")
    return worked


def _show(sentence: "Explained", in_an_order: bool) -> None:
    heading(clause_label(sentence.clause) if in_an_order else "The words")
    _wrapped(sentence.sentence)
    classed = (
        f"{word.text} [{word.kind}{f' {word.entry}' * bool(word.entry)}]" if word.kind else word.text
        for word in sentence.words
    )
    _section("Words", ["  ".join(word.replace(" ", "\N{NO-BREAK SPACE}") for word in classed)])
    _section("Grouping", sentence.grouping)
    _section("Tree", sentence.tree)
    for requirement in sentence.requirements:
        _show_outcome(requirement, in_an_order)
    if not sentence.requirements:
        echo("\nIt only leads into its list.")
    echo("")


def _show_outcome(requirement: "Outcome", in_an_order: bool) -> None:
    _section(f"{requirement.id if in_an_order else 'Requirement'}: {requirement.standing}", [requirement.text])
    if requirement.standing != "quoted":
        _section("Reads as", requirement.reads_as)
    _section("Values", requirement.values)
    _section("Rules", requirement.rules)
    _section("Not modelled", filter(None, [requirement.not_modelled]))
    for mend in requirement.mends:
        _section(f"Not understood: “{mend.words}”", [mend.why])
        _snippet("To teach lcx, fill in the capitals, save this as mine/own.yaml, and give --rules mine:", mend.rule)
    if in_an_order:
        how = "To restate it for this Order alone, save this beside the Order as NAME.corrections.yaml:"
        _snippet(how, requirement.correction or "")
    elif requirement.correction:
        echo("\n  For one Order alone, a correction can restate it. Try other words here until they are read whole.")


def _section(title: str, lines: Iterable[str]) -> None:
    shown: Sequence[str] = list(filter(None, lines))
    if shown:
        echo(f"\n{title}")
    for line in shown:
        _wrapped(line, 2 + len(line) - len(line.lstrip()))


def _wrapped(line: str, indent: int = 0) -> None:
    text = textwrap.fill(line.strip(), _WIDTH, initial_indent=" " * indent, subsequent_indent=" " * (indent + 4))
    echo(text.replace("\N{NO-BREAK SPACE}", " "))


def _snippet(how: str, yaml: str) -> None:
    if yaml:
        echo(f"\n  {how}\n\n{textwrap.indent(yaml, '    ')}")
