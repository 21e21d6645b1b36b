"""Tell which header means which column."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cache

from lanewise.files.spreadsheets.sheet import Cell, Sheet, cell_text
from lanewise.project.limits import LONGEST_SPELLING
from lanewise.project.tables.schema import Column, Table

_ROWS_SEARCHED = 100


def header_key(header: str) -> str:
    """ "One way", "ONE_WAY" and "OneWay (y/n)" are all `oneway`."""
    start = header[:LONGEST_SPELLING].casefold()
    return re.sub(r"[\W_]+", "", re.sub(r"(?<=\S)\s*(\(.*\)|\[.*\])", "", start))


@cache
def keys_of(column: Column) -> tuple[str, ...]:
    """The keys of the headers that mean this column, the likeliest first."""
    return tuple(map(header_key, (column.name, *column.aliases)))


def column_titled(table: Table, header: str) -> Column | None:
    return next((column for column in table.columns if header_key(header) in keys_of(column)), None)


def table_named(name: str, tables: Iterable[Table]) -> Table | None:
    key = header_key(name) if "(" not in name else ""  # "orders (2)" is a copy, and not the table.
    return next((table for table in tables if header_key(table.name) == key), None)


def find_header(sheet: Sheet, tables: Collection[Table]) -> int | None:
    """The index of the row with the most known headers, or else of the first that is filled like the rest."""
    known = {key for table in tables for column in table.columns for key in keys_of(column)}
    filled: dict[int, list[str]] = {}
    for index, row in enumerate(sheet.rows):
        if texts := _texts(row):
            filled[index] = texts
        if len(filled) == _ROWS_SEARCHED:
            break
    if not filled:
        return None
    usual_width = sorted(map(len, filled.values()))[len(filled) // 2]

    def likeness(index: int) -> tuple[bool, int, bool]:
        hits = len(known.intersection(map(header_key, filled[index])))
        is_wide = len(filled[index]) >= usual_width
        return hits > 1, hits if is_wide or hits > 1 else 0, is_wide

    return max(filled, key=likeness)


def _texts(row: Sequence[Cell]) -> list[str]:
    return [text for cell in row if (text := cell_text(cell))]
