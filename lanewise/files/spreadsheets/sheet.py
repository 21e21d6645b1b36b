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

ErrorCells = dict[tuple[int, int], str]
"""What each cell in error shows, by row and column counted from 0."""

Tick = Callable[[float], None]
"""Is told the share that is done, and may raise an exception to cancel the work."""


class ErrorCell(str):
    """A workbook's cell that shows an error such as #N/A."""


def unwatched(_share: float) -> None:
    """The tick of work that nobody watches."""


def step_of(tick: Tick, step: int, steps: int) -> Tick:
    """The tick of one of several equal steps, counted from 0."""
    return lambda share: tick((step + share) / steps)


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    rows: Sequence[Sequence[Cell]]
    """Empty ones too, so that they count as a spreadsheet would number them."""
    separator: str = ""
    """Blank for a workbook."""
    notes: tuple[str, ...] = ()
    """What had to be guessed."""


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
