"""A table, apart from how it is written."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    import pandas as pd

Style = Literal["text", "entry", "good", "bad", "warn", "muted", "strong", "title", "section", "mark"]


@dataclass(frozen=True, slots=True)
class Column:
    """A column. An `entry` column is for the user to fill in, from `choices` if it has any.

    A `working` column is left off the print, and so is every one to its right.
    """

    title: str
    width: float = 14
    entry: bool = False
    hidden: bool = False
    choices: tuple[str, ...] = ()
    working: bool = False


@dataclass(frozen=True, slots=True)
class Styled:
    """A cell that is more than its value. Only a cell marked `formula` is ever written as one.

    In a formula `by_name`, «Title» is this row's cell in a column, and «Sheet|Title» is all of another's column.
    """

    value: object
    style: Style = "text"
    link: str | None = None
    formula: bool = False
    number_format: str = "General"
    by_name: bool = False
    made_for: int = 0  # the row that any other formula was written in


# For each table, its sheet as a formula names it, and the letter of each column.
Letters = Mapping[str, tuple[str, Mapping[str, str]]]


def resolved(formula: str, table: str, row: int, letters: Letters) -> str:
    """A formula with references in place of the names of columns."""

    def reference(found: re.Match[str]) -> str:
        if not found[1]:
            return f"{letters[table][1][found[2]]}{row}"
        sheet, columns = letters[found[1]]
        return f"{sheet}!${columns[found[2]]}:${columns[found[2]]}"

    return re.sub(r"«(?:([^|»]+)\|)?([^»]+)»", reference, formula)


def plain(cell: object) -> object:
    """A cell's value alone."""
    return cell.value if isinstance(cell, Styled) else cell


@dataclass(frozen=True, slots=True)
class Table:
    """Headings and rows. `frozen` columns stay in view, and `preface` rows stand above the headings."""

    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[object]]
    frozen: int = 1
    preface: Sequence[Sequence[object]] = field(default_factory=tuple)
    upright_headings: bool = False

    def frame(self) -> "pd.DataFrame":
        """The values as a DataFrame."""
        import pandas as pd

        rows = [
            [None if isinstance(cell, Styled) and cell.formula else plain(cell) for cell in row] for row in self.rows
        ]
        frame = pd.DataFrame(rows, columns=[column.title for column in self.columns])
        return frame.drop(columns=[column.title for column in self.columns if column.hidden])
