"""A sheet as columns under their headers."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress, zip_longest

from lanewise.files.spreadsheets.sheet import Cell, Sheet, cell_text
from lanewise.files.tables.totals import is_decoration, total_rows

Sources = Mapping[str, tuple[str, ...]]
"""Sources give the headers that fill each column of a table. Several are joined into one cell."""

SAMPLED_ROWS = 2000


@dataclass(frozen=True, eq=False)
class Grid:
    columns: Mapping[str, Sequence[Cell]]
    """The cells are listed by header. A blank header is "Column 3", and a repeated one "Qty (2)"."""
    row_numbers: Sequence[int]
    """A number repeats where one row of the file was unfolded into several."""
    header_number: int
    separator: str
    overlong: frozenset[int]
    """The rows with these numbers have more cells than the header."""
    total_rows: Sequence[int]
    """The rows with these numbers only add up others, and have been left out."""
    hidden_rows: frozenset[int]
    merged_rows: frozenset[int]
    unfolding: tuple[str, ...] = ()
    """If the file has many SKUs in a row, these warnings tell how they were read."""

    def where(self, kept: Sequence[bool]) -> "Grid":
        if all(kept):
            return self
        columns = {header: list(compress(cells, kept)) for header, cells in self.columns.items()}
        return replace(self, columns=columns, row_numbers=list(compress(self.row_numbers, kept)))

    def with_column(self, header: str, cells: Sequence[Cell]) -> "Grid":
        return replace(self, columns={**self.columns, header: cells})

    def texts(self, header: str) -> list[str]:
        cells = self.columns[header]
        text_of = {cell: cell_text(cell) for cell in set(cells)}
        return [text_of[cell] for cell in cells]

    def sample(self, header: str) -> list[str]:
        """Return the first cells of a column that are not blank."""
        return [text for cell in self.columns[header][:SAMPLED_ROWS] if (text := cell_text(cell))]

    def has_blanks(self, header: str) -> bool:
        return any(isinstance(cell, str) and not cell.strip() for cell in set(self.columns[header]))

    def is_blank(self, header: str) -> bool:
        return not any(map(cell_text, self.columns[header]))


def grid_of(sheet: Sheet, header_index: int, verbatim: bool = False) -> Grid:
    """Make columns of the rows below the header. Unless `verbatim`, totals and ruled lines are left out."""
    header = sheet.rows[header_index]
    width = len(header)
    rows = {
        number: row
        for number, row in enumerate(sheet.rows[header_index + 1 :], header_index + 2)
        if any(map(cell_text, row)) and (verbatim or not is_decoration(row, header))
    }
    numbers = list(rows)
    totals = [] if verbatim else [numbers[index] for index in total_rows(list(rows.values()))]
    for number in totals:
        del rows[number]
    overlong = frozenset(
        number for number, row in rows.items() if len(row) > width and any(map(cell_text, row[width:]))
    )
    return Grid(
        columns=_columns(header, list(rows.values())),
        row_numbers=list(rows),
        header_number=header_index + 1,
        separator=sheet.separator,
        overlong=overlong,
        total_rows=totals,
        hidden_rows=sheet.hidden_rows,
        merged_rows=sheet.merged_rows,
    )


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
