"""What is wrong with a project or a file, said so that a planner can mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Severity = Literal["error", "warning", "note"]

_MOST_LISTED = 20


@dataclass(frozen=True)
class Problem:
    """One thing to mend. An error prevents solving, a warning bears on the result, and a note is routine."""

    cause: str
    table: str = ""
    row: int | None = None
    """The row, counted from 1: in the file while the table is as it was read, otherwise in the table."""
    column: str = ""
    severity: Severity = "error"

    @property
    def place(self) -> str:
        return self.table if self.row is None else f"{self.table}, row {self.row}"

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.table else self.cause


class InputError(ValueError):
    """The input cannot be used. `problems` names each table, row and cause."""

    def __init__(self, problems: str | Iterable[Problem]) -> None:
        self.problems = (Problem(problems),) if isinstance(problems, str) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:_MOST_LISTED]]
        if len(self.problems) > _MOST_LISTED:
            lines.append(f"... and {len(self.problems) - _MOST_LISTED:,} more")
        return "\n".join(lines)
