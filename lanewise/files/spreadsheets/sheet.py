"""The cells of a file, before anything is known about their meaning."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from lanewise.project.limits import require_file_within_limits
from lanewise.project.problems import InputError
from lanewise.project.tables.dates import format_moment
from lanewise.project.tables.numbers import format_number

Cell = str | float | datetime
"""Only workbooks have cells that are not text."""

Tick = Callable[[float], None]
"""A tick is told the share of the work that is done, and may raise an exception to cancel the work."""


class ErrorCell(str):
    """A workbook's cell that shows an error such as #N/A."""


class MonthCell(datetime):
    """A workbook's date cell that shows only its month and year."""


def unwatched(_share: float) -> None:
    """Ignore the progress of work that nobody watches."""


def step_of(tick: Tick, step: int, steps: int) -> Tick:
    """Make the tick for one of several equal steps, counted from 0."""
    return lambda share: tick((step + share) / steps)


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    rows: Sequence[Sequence[Cell]]
    """Empty rows are kept, so that all have the numbers that a spreadsheet shows."""
    separator: str = ""
    """A workbook has no separator."""
    notes: tuple[str, ...] = ()
    """These say what had to be guessed to read the text."""
    hidden_rows: frozenset[int] = frozenset()
    """These rows, counted from 1, are hidden by a filter or by hand."""
    merged_rows: frozenset[int] = frozenset()
    """These rows, counted from 1, were given the value of a merged cell that starts above them."""


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip()
    return format_moment(cell) if isinstance(cell, datetime) else format_number(cell)


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError(f"{path} is not a file." if path.exists() else f"{path} does not exist.")
        require_file_within_limits(path.name, path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
