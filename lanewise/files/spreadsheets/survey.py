"""What a workbook shows of a sheet beyond the bare values of its cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from typing import IO, Literal, NamedTuple
from xml.parsers import expat

from lanewise.files.spreadsheets.sheet import Cell, ErrorCell, MonthCell, Sheet, cell_text
from lanewise.project.limits import MOST_CELLS
from lanewise.project.tables.numbers import format_number

Place = tuple[int, int]
"""A place is a row and a column, each counted from 0."""

Display = Literal["percent", "month"]
"""These are the number formats under which a cell shows something other than its value."""

_BUILT_IN_FORMATS: dict[int, Display] = {9: "percent", 10: "percent", 17: "month"}
_LITERALS = re.compile(r'"[^"]*"|\[[^\[\]]*\]|[\\_*].')
_CHUNK = 1 << 20


class Merge(NamedTuple):
    """A merged cell, of which only the leftmost column counts."""

    first_row: int
    last_row: int
    column: int


@dataclass
class Survey:
    errors: dict[Place, str] = field(default_factory=dict)
    """This holds what each cell in error shows."""
    displays: dict[Place, Display] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    cells: int = 0
    """An xlsx sheet spans this many cells."""


def display_of(format_id: int, format_code: str) -> Display | None:
    """Tell what an Excel number format shows. One of the built-in formats needs no code."""
    if not format_code:
        return _BUILT_IN_FORMATS.get(format_id)
    symbols = set(_LITERALS.sub("", format_code[:255]).casefold())
    if "%" in symbols:
        return "percent"
    return "month" if {"m", "y"} <= symbols and "d" not in symbols else None


def as_shown(name: str, rows: list[list[Cell]], survey: Survey) -> Sheet:
    """Make the sheet that a person sees. The rows are changed in place."""
    for (row, column), text in survey.errors.items():
        rows += ([] for _ in range(len(rows), row + 1))  # A reader may have trimmed it off as a blank.
        _put(rows[row], column, ErrorCell(text))
    for (row, column), display in survey.displays.items():
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = _displayed(rows[row][column], display)
    hidden = frozenset(row + 1 for run in survey.hidden_rows for row in run[: max(0, len(rows) - run.start)])
    return Sheet(name, rows, hidden_rows=hidden, merged_rows=_spread_merges(rows, survey.merges))


def parse_xml(parser: expat.XMLParserType, file: IO[bytes], on_progress: Callable[[int], None]) -> None:
    """Feed a file to a parser piece by piece, and tell `on_progress` how many bytes are done."""

    def refuse(*_declaration: object) -> None:
        raise ValueError("no workbook declares entities of its own")

    parser.EntityDeclHandler = refuse
    while chunk := file.read(_CHUNK):
        parser.Parse(chunk)
        on_progress(parser.CurrentByteIndex)
    parser.Parse(b"", True)


def _displayed(cell: Cell, display: Display) -> Cell:
    if display == "percent" and isinstance(cell, float):
        return f"{format_number(round(100 * cell, 10))}%"
    # A spreadsheet keeps a typed month as its first day.
    if display == "month" and isinstance(cell, datetime) and cell.day == 1:
        return MonthCell(cell.year, cell.month, 1)
    return cell


def _spread_merges(rows: list[list[Cell]], merges: list[Merge]) -> frozenset[int]:
    """Copy each merged cell into its other rows that are not empty, and return their numbers."""
    spans = [range(merge.first_row + 1, min(merge.last_row + 1, len(rows))) for merge in merges]
    if sum(map(len, spans)) > MOST_CELLS:
        raise ValueError("merged cells overlap")
    filled_rows = set()
    for merge, span in zip(merges, spans, strict=True):
        if not span or merge.column >= len(rows[merge.first_row]):
            continue
        cell = rows[merge.first_row][merge.column]
        for row in span:
            if cell != "" and any(map(cell_text, rows[row])):
                _put(rows[row], merge.column, cell)
                filled_rows.add(row + 1)
    return frozenset(filled_rows)


def _put(row: list[Cell], column: int, cell: Cell) -> None:
    row += [""] * (column + 1 - len(row))
    row[column] = cell
