"""A table, apart from how it is written."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    import pandas as pd

Style = Literal["text", "entry", "good", "bad", "warn", "muted", "strong", "title", "section", "mark"]


@dataclass(frozen=True, slots=True)
class Column:
    """A column. An `entry` column is for the user to fill in, from `choices` if it has any."""

    title: str
    width: float = 14
    entry: bool = False
    hidden: bool = False
    choices: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Styled:
    """A cell that is more than its value. Only a cell marked `formula` is ever written as one."""

    value: object
    style: Style = "text"
    link: str | None = None
    formula: bool = False
    number_format: str = "General"
    note: tuple[str, str] | None = None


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

        frame = pd.DataFrame(
            [list(map(plain, row)) for row in self.rows], columns=[column.title for column in self.columns]
        )
        return frame.drop(columns=[column.title for column in self.columns if column.hidden])
