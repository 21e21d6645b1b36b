"""Read a pasted block of cells that starts with a row of headers, as a file would be read."""

from collections.abc import Sequence
from typing import NamedTuple

from lanewise.files.spreadsheets.answers import NO_ANSWERS, AmbiguityError
from lanewise.files.spreadsheets.sheet import Sheet
from lanewise.files.tables.grid import grid_of
from lanewise.files.tables.headers import header_key, known_keys
from lanewise.files.tables.helper_columns import PICK_FACE
from lanewise.files.tables.matching import match_columns
from lanewise.files.tables.table_reader import read_table
from lanewise.files.tables.wide_stock import one_sku_a_row
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.schema import Column, Row, Table
from lanewise.project.tables.warehouse import STOCK


class PastedRows(NamedTuple):
    columns: list[Column]
    """The block gives these columns of the rows."""
    rows: list[Row]
    unused: list[str]
    warnings: Sequence[str]


def read_pasted(block: Sequence[Sequence[str]], table: Table, project: Project) -> PastedRows | None:
    """Return None if the block has no headers. Raises `InputError` if a cell is unreadable or in doubt."""
    if len(block) < 2 or known_keys([table]).isdisjoint(map(header_key, block[0])):
        return None
    grid = grid_of(Sheet("", block), 0)
    if table is STOCK:
        grid = one_sku_a_row(grid)
    match = match_columns(grid, table, project).overruled({PICK_FACE.name: ()})  # A paste fills one table.
    known = len(match.sources) + sum(len(each.headers) for each in match.doubts.values() if not each.without)
    if not (match.export or known > 2 or 2 * known > len(block[0])):
        return None
    try:
        read = read_table(grid, match, NO_ANSWERS, project)
    except AmbiguityError as doubt:
        raise InputError(
            f"{doubt.problems[0].cause}. Change that, or use File › Import, which asks"
        ) from None
    if read.problems:
        raise InputError(f"in row {read.problems[0].row} of the block, {read.problems[0].cause}")
    columns = [column for column in table.columns if column.name in match.sources]
    return PastedRows(columns, read.rows, match.unused(grid), read.warnings)
