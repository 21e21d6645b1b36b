"""A sheet as columns under their headers."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import compress, zip_longest

from lanewise.files.spreadsheets.sheet import Cell, Sheet, cell_text
from lanewise.files.tables.headers import header_key, keys_of
from lanewise.project.project import Project
from lanewise.project.tables import aliases
from lanewise.project.tables.catalogue import DEFINED_IN
from lanewise.project.tables.numbers import parse_number
from lanewise.project.tables.schema import Column, Table

Sources = Mapping[str, tuple[str, ...]]
"""For each column of a table, the headers that fill it. Several are joined into one code."""

_NET_OF_RESERVATIONS = frozenset(map(header_key, aliases.AVAILABLE))
_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt|totaal|totale):?", re.IGNORECASE)
_SAMPLED_ROWS = 2000


@dataclass(frozen=True, eq=False)
class Grid:
    columns: Mapping[str, Sequence[Cell]]
    """By header. A blank header is "Column 3", and a repeated one "Qty (2)"."""
    row_numbers: Sequence[int]
    header_number: int
    separator: str
    overlong: frozenset[int]
    """The numbers of the rows that have more cells than the header."""
    totals_number: int | None
    """That of a last row which only adds up the others, and was left out."""

    def where(self, kept: Sequence[bool]) -> "Grid":
        columns = {header: list(compress(cells, kept)) for header, cells in self.columns.items()}
        return replace(self, columns=columns, row_numbers=list(compress(self.row_numbers, kept)))

    def sample(self, header: str) -> list[str]:
        """The first cells of a column that are not blank."""
        return [text for cell in self.columns[header][:_SAMPLED_ROWS] if (text := cell_text(cell))]


def grid_of(sheet: Sheet, header_index: int) -> Grid:
    header = sheet.rows[header_index]
    numbers, rows = [], []
    for number, row in enumerate(sheet.rows[header_index + 1 :], header_index + 2):
        if any(map(cell_text, row)):
            numbers.append(number)
            rows.append(row)
    totals_number = None
    if _ends_in_totals(rows):
        totals_number, rows = numbers.pop(), rows[:-1]
    width = len(header)
    overlong = frozenset(
        number
        for number, row in zip(numbers, rows, strict=True)
        if len(row) > width and any(map(cell_text, row[width:]))
    )
    columns = _columns(header, rows)
    return Grid(columns, numbers, header_index + 1, sheet.separator, overlong, totals_number)


def _columns(header: Sequence[Cell], rows: Sequence[Sequence[Cell]]) -> dict[str, Sequence[Cell]]:
    columns: dict[str, Sequence[Cell]] = {}
    repeats: Counter[str] = Counter()
    cells_by_column, blanks = zip_longest(*rows, fillvalue=""), ("",) * len(rows)
    for place, cell in enumerate(header, 1):
        title, cells = " ".join(cell_text(cell).split()), next(cells_by_column, blanks)
        if title or any(map(cell_text, cells)):
            unused = title = title or f"Column {place}"
            while unused in columns:
                repeats[title] += 1
                unused = f"{title} ({repeats[title] + 1})"
            columns[unused] = cells
    return columns


def candidates(grid: Grid, column: Column) -> list[str]:
    """The headers that could mean this column, the likeliest first."""
    keys = keys_of(column)
    matching = [header for header in grid.columns if header_key(header) in keys]
    return sorted(matching, key=lambda header: keys.index(header_key(header)))


def guess_sources(grid: Grid, table: Table, project: Project) -> dict[str, tuple[str, ...]]:
    """Match headers to columns. `project` gives the codes that are known already."""
    own_names = {header_key(column.name) for column in table.columns}
    chosen: dict[str, str] = {}
    for column in table.columns:
        taken = own_names - {header_key(column.name)} | set(map(header_key, chosen.values()))
        if headers := [header for header in candidates(grid, column) if header_key(header) not in taken]:
            chosen[column.name] = _likeliest(grid, column, headers, project)
    if header_key(chosen.get("quantity", "")) in _NET_OF_RESERVATIONS:
        chosen.pop("reserved", None)  # It would be taken off twice.
    return {name: (header,) for name, header in chosen.items()}


def _likeliest(grid: Grid, column: Column, headers: list[str], project: Project) -> str:
    """ "Location" is the bin in some systems and the site in others, so the cells have to tell.

    The column with the most known codes wins. Failing that, bins outnumber sites.
    """
    if len(headers) == 1 or column.code not in DEFINED_IN:
        return headers[0]
    home = DEFINED_IN[column.code]
    known = set(project.values(home, home.columns[0]))

    def fit(header: str) -> tuple[int, int]:
        codes = set(grid.sample(header))
        return len(codes & known), len(codes) if column.code == "location" else 0

    return max(headers, key=fit)


def _ends_in_totals(rows: Sequence[Sequence[Cell]]) -> bool:
    """The word alone is not enough, as "Total" could be a code."""
    if len(rows) < 2 or not _TOTAL.fullmatch(next(filter(None, map(cell_text, rows[-1])))):
        return False
    for place, cell in enumerate(rows[-1]):
        texts = (cell_text(row[place]) for row in rows if place < len(row))
        with suppress(ValueError):
            total = parse_number(cell_text(cell))
            if total and math.isclose(sum(map(parse_number, filter(None, texts))), 2 * total, rel_tol=1e-3):
                return True
    return False
