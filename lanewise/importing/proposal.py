"""Propose a recipe for a file, for the user to confirm."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.files.spreadsheets.sheet import Sheet, Tick, cell_text, unwatched
from lanewise.files.tables.column_map import Match
from lanewise.files.tables.grid import Grid, Sources, grid_of
from lanewise.files.tables.headers import find_header, header_key, table_named
from lanewise.files.tables.helper_columns import helper_columns
from lanewise.files.tables.matching import match_columns, recognise_export
from lanewise.files.tables.sheet_choice import likeliest_sheets
from lanewise.files.tables.unknown_columns import columns_of_dates
from lanewise.files.tables.wide_stock import one_sku_a_row
from lanewise.importing.bin_codes import are_addresses
from lanewise.importing.bins import BINS
from lanewise.importing.recipe import TARGETS, Recipe
from lanewise.importing.saved_recipes import recall
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.schema import Table
from lanewise.project.tables.warehouse import LOCATIONS, ORDERS, STOCK

_NUMBER = r"(-?\d+(?:\.\d+)?)"
_POINT = re.compile(rf"(?=[\[(]|.*, )[\[(]?\s*{_NUMBER},\s*{_NUMBER}(?:,\s*{_NUMBER})?\s*[\])]?")
"""A point is written [19.5, 21] or "368, 0, 1", but not 19,5."""
_AXES = {"x": " → x", "y": " → y"}
_TABLES = {name: table for name, table in TARGETS.items() if table is not BINS}
_ROWS_TRIED = 200
_DAYS_OF_A_HISTORY = 7
_PLAIN_NAMES = ("name", "code")
_OF_BINS = re.compile("bin|location|aisle|rack|zone")


def sheets_to_import(file: Spreadsheet, tick: Tick = unwatched) -> list[Sheet]:
    """Return the sheets that hold a table, or else the longest. The first is proposed."""
    return likeliest_sheets(file, TARGETS.values(), tick)


def grid_for_import(sheet: Sheet, header_row: int | None = None) -> Grid:
    """Make the sheet's grid, with x and y added for each column that holds both. Rows count from 1."""
    index = find_header(sheet, TARGETS.values()) if header_row is None else header_row - 1
    if index is None or index >= len(sheet.rows):
        raise InputError(f'"{sheet.name}" is empty.' if index is None else f"There is no row {header_row}.")
    grid = one_sku_a_row(grid_of(sheet, index))
    for header, cells in list(grid.columns.items()):
        if (sample := grid.sample(header)[:20]) and all(map(_POINT.fullmatch, sample)):
            points = {cell: _POINT.fullmatch(cell_text(cell)) for cell in set(cells)}
            for group, suffix in enumerate(_AXES.values(), 1):
                parts = {cell: float(point[group]) if point else cell for cell, point in points.items()}
                grid = grid.with_column(header + suffix, [parts[cell] for cell in cells])
    return grid


def guess_target(grid: Grid, names: Iterable[str], project: Project) -> Table:
    """Tell the table by the `names` of the sheet and the file, by an earlier import, or by its headers.

    A project without aisles needs its layout first.
    """
    named = [table_named(name, _TABLES.values()) for name in names]
    earlier = [_TABLES.get(recipe.target) for recipe in recall(grid)]
    table = next(filter(None, named + earlier), None) or _best_fit(grid)
    return BINS if not project.aisles and _gives_layout(grid, table, project) else table


def table_beside_layout(grid: Grid) -> Table | None:
    """Tell what else a file holds whose bins give the layout."""
    tables = [_TABLES.get(recipe.target) for recipe in recall(grid)]
    if _fit(grid, best := _best_fit(grid)).is_complete:
        tables.append(best)
    return next((table for table in tables if table in (ORDERS, STOCK)), None)


def propose(grid: Grid, table: Table, project: Project) -> Recipe:
    """Return what was confirmed for such a file before, or else a guess from its headers and cells."""
    guessed = match_for_import(grid, table, project).sources
    for recipe in recall(grid):
        if recipe.target == table.name:
            helpers = [each.name for each in helper_columns(table) if each.name in guessed]
            return replace(recipe, sources={name: guessed[name] for name in helpers} | recipe.sources)
    return Recipe(table.name, dict(guessed) | _dates_of_a_history(grid, table, guessed))


def _dates_of_a_history(grid: Grid, table: Table, guessed: Sources) -> dict[str, tuple[str, ...]]:
    """Order lines with a plain "Date" of many days are a history, whose days were picked one by one."""
    if table is not ORDERS or guessed.keys() & {"release", "due"}:
        return {}
    plain = columns_of_dates(grid, (header for header in grid.columns if header_key(header) == "date"))
    days = {text.split()[0].partition("T")[0] for header in plain[:1] for text in grid.texts(header) if text}
    return {"release": (plain[0],)} if len(days) >= _DAYS_OF_A_HISTORY else {}


def match_for_import(grid: Grid, table: Table, project: Project) -> Match:
    """Match the columns as for any file, and add what a list of bins may hold in other ways."""
    match = match_columns(grid, table, project)
    added: dict[str, tuple[str, ...]] = {}
    for axis, suffix in _AXES.items():
        split = [header for header in grid.columns if header.endswith(suffix)]
        if split and axis not in match.sources and any(column.name == axis for column in table.columns):
            added[axis] = (split[0],)
    if table in (BINS, LOCATIONS) and match.missing and (header := _plainly_named_bins(grid)):
        added["location"] = (header,)
    return match.overruled(added)


def _plainly_named_bins(grid: Grid) -> str | None:
    """Find a column "Name" or "Code" that holds addresses, in a file whose other headers speak of bins."""
    if not any(_OF_BINS.search(header_key(header)) for header in grid.columns):
        return None
    plain = (header for header in grid.columns if header_key(header) in _PLAIN_NAMES)
    return next((header for header in plain if are_addresses(grid.sample(header))), None)


def _gives_layout(grid: Grid, table: Table, project: Project) -> bool:
    """A stock list names nearly every bin, so its codes are enough. Order lines need coordinates."""
    bins = propose(grid, BINS, project).filled
    if "location" not in bins:
        return False
    if table is LOCATIONS:
        return "offset" not in match_columns(grid, table, project).sources
    codes: Sequence[str] = grid.sample(bins["location"][0])
    return "x" in bins or (table is STOCK and are_addresses(codes))


class _Fit(NamedTuple):
    """How well a file's headers suit a table. A better fit sorts later."""

    is_complete: bool
    columns: int
    required_columns: int


def _fit(grid: Grid, table: Table) -> _Fit:
    match = match_for_import(grid, table, Project())
    found = [column for column in table.columns if column.name in match.sources]
    contested = [doubt for doubt in match.doubts.values() if not doubt.without]
    is_complete = bool(found) and not match.missing
    required = sum(column.required for column in table.columns) if is_complete else 0
    return _Fit(is_complete, len(found) + len(contested), required)


def _best_fit(grid: Grid) -> Table:
    top = grid.where([index < _ROWS_TRIED for index in range(len(grid.row_numbers))])
    if export := recognise_export(top):
        return export.table
    return max(_TABLES.values(), key=lambda table: (_fit(top, table), table is ORDERS))
