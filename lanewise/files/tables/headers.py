"""Reduce a header to what it says, and find the row that holds the headers."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import cache, lru_cache

from lanewise.files.spreadsheets.sheet import Cell, Sheet, cell_text
from lanewise.files.tables.known_exports import KNOWN_EXPORTS
from lanewise.project.limits import LONGEST_SPELLING
from lanewise.project.tables.schema import Column, Table

_ROWS_SEARCHED = 100
_BRACKETS = re.compile(r"(?<=\S)\s*(\(.*\)|\[.*\])")
_PARENT = re.compile(
    r"(order ?lines|operations|stock moves|auftragspositionen|auftragszeilen|lignes de (la )?commande"
    r"|l[ií]neas del? pedido|orderregels) ?/",
    re.IGNORECASE,
)
"""Odoo puts one of these before each header of an order's lines."""


def exact_key(header: str) -> str:
    """Keep only the letters and digits of a header, without case or accents."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", header[:LONGEST_SPELLING]).casefold())


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    """Reduce "One way", "ONE_WAY" and "OneWay (y/n)" alike to `oneway`."""
    start = header[:LONGEST_SPELLING]
    if parent := _PARENT.match(start):
        start = start[parent.end() :]
    return exact_key(_BRACKETS.sub("", start))


def in_brackets(header: str) -> list[str]:
    return [text.strip() for text in re.findall(r"[(\[]([^()\[\]]+)[)\]]", header[1:LONGEST_SPELLING])]


@cache
def keys_of(column: Column) -> tuple[str, ...]:
    """List the keys of the headers that mean this column, the likeliest first."""
    return tuple(map(header_key, filter(None, (column.name, *column.aliases, column.label))))


def is_one_of(header: str, aliases: Iterable[str]) -> bool:
    return header_key(header) in map(header_key, aliases)


def table_named(name: str, tables: Iterable[Table]) -> Table | None:
    key = header_key(name) if "(" not in name else ""  # "orders (2)" is a copy, and not the table.
    return next((table for table in tables if header_key(table.name) == key), None)


def known_keys(tables: Collection[Table]) -> set[str]:
    """Collect the keys of all headers that mean something for these tables."""
    keys = {key for table in tables for column in table.columns for key in keys_of(column)}
    for export in KNOWN_EXPORTS:
        if export.table in tables:
            keys.update(header_key(header) for headers in export.columns.values() for header in headers)
    return keys


def find_header(sheet: Sheet, tables: Collection[Table]) -> int | None:
    """Find the index of the row with the most known headers, or else of the first as full as the rest."""
    known = known_keys(tables)
    filled: dict[int, list[str]] = {}
    for index, row in enumerate(sheet.rows):
        if texts := _texts(row):
            filled[index] = texts
        if len(filled) == _ROWS_SEARCHED:
            break
    if not filled:
        return None
    usual_width = sorted(map(len, filled.values()))[len(filled) // 2]

    def likeness(index: int) -> tuple[int, bool]:
        hits = len(known.intersection(map(header_key, filled[index])))
        is_wide = len(filled[index]) >= usual_width
        is_title = hits == 1 and not is_wide
        return 0 if is_title else hits, is_wide

    return max(filled, key=likeness)


def _texts(row: Sequence[Cell]) -> list[str]:
    return [text for cell in row if (text := cell_text(cell))]
