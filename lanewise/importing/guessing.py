"""Propose a recipe for a file, for the user to confirm."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.files.spreadsheets.sheet import Sheet, Tick, cell_text, unwatched
from lanewise.files.tables.grid import Grid, Sources, grid_of, guess_sources
from lanewise.files.tables.headers import find_header, header_key, table_named
from lanewise.importing.bin_codes import guess_pattern, split_code
from lanewise.importing.bins import BINS
from lanewise.importing.memory import recall
from lanewise.importing.recipe import TARGETS, Recipe
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.catalogue import DEFINED_IN
from lanewise.project.tables.schema import Table
from lanewise.project.tables.warehouse import LOCATIONS, ORDERS, STOCK

_NUMBER = r"(-?\d+(?:\.\d+)?)"
_POINT = re.compile(rf"(?=[\[(]|.*, )[\[(]?\s*{_NUMBER},\s*{_NUMBER}(?:,\s*{_NUMBER})?\s*[\])]?")
"""[19.5, 21] or "368, 0, 1", but not 19,5."""
_AXES = {"x": " → x", "y": " → y"}
_STYLES = ("style", "reference")
"""Headers of codes that say nothing of the size."""
_TABLES = {name: table for name, table in TARGETS.items() if table is not BINS}
_SHEETS_SEARCHED = 10


def likeliest_sheet(file: Spreadsheet, tick: Tick = unwatched) -> Sheet:
    """The first that holds a known table, so as to pass over covers and notes. Or else the longest."""
    sheets = []
    for name in file.sheet_names[:_SHEETS_SEARCHED]:
        sheets.append(sheet := file.sheet(name, tick))
        if len(file.sheet_names) == 1 or _holds_table(sheet):
            return sheet
    return max(sheets, key=lambda sheet: len(sheet.rows))


def grid_for_import(sheet: Sheet, header_row: int | None = None) -> Grid:
    """With x and y columns added for each column that holds both. Rows count from 1."""
    index = find_header(sheet, TARGETS.values()) if header_row is None else header_row - 1
    if index is None or index >= len(sheet.rows):
        raise InputError(f'"{sheet.name}" is empty.' if index is None else f"There is no row {header_row}.")
    grid = grid_of(sheet, index)
    columns = dict(grid.columns)
    for header, cells in grid.columns.items():
        if (sample := grid.sample(header)[:20]) and all(map(_POINT.fullmatch, sample)):
            points = {cell: _POINT.fullmatch(cell_text(cell)) for cell in set(cells)}
            for group, suffix in enumerate(_AXES.values(), 1):
                parts = {cell: float(point[group]) if point else cell for cell, point in points.items()}
                columns[header + suffix] = [parts[cell] for cell in cells]
    return replace(grid, columns=columns)


def guess_target(grid: Grid, names: Iterable[str], project: Project) -> Table:
    """`names` are those of the sheet and the file. A project without aisles needs its layout first."""
    named = [table_named(name, _TABLES.values()) for name in names]
    earlier = [_TABLES.get(recipe.target) for recipe in recall(grid)]
    table = next(filter(None, named + earlier), None) or _best_fit(grid, project)
    return BINS if not project.aisles and _gives_layout(grid, table, project) else table


def table_beside_layout(grid: Grid, project: Project) -> Table | None:
    """What else a file holds whose bins give the layout."""
    table = _best_fit(grid, project)
    earlier = [_TABLES.get(recipe.target) for recipe in recall(grid)]
    known = [*earlier, table if _fit(grid, table, project).is_complete else None]
    return next((table for table in known if table in (ORDERS, STOCK)), None)


def propose(grid: Grid, table: Table, project: Project) -> Recipe:
    """What was confirmed for such a file before, or else a guess from its headers and codes."""
    for recipe in recall(grid):
        if recipe.target == table.name:
            return recipe
    sources = guess_sources(grid, table, project)
    for axis, suffix in _AXES.items():
        split = [header for header in grid.columns if header.endswith(suffix)]
        if split and any(column.name == axis for column in table.columns):
            sources.setdefault(axis, (split[0],))
    sizes = [header for header in grid.columns if header_key(header) == "size"]
    if sizes and "sku" in sources and header_key(sources["sku"][0]) in _STYLES:
        sources["sku"] += (sizes[0],)
    sources |= dict(_by_known_codes(grid, table, project, sources))
    return Recipe(table.name, sources)


def _by_known_codes(
    grid: Grid, table: Table, project: Project, sources: Sources
) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Under a header in any language, a column that mostly holds the project's bins is the location."""
    unused = [header for header in grid.columns if not any(header in used for used in sources.values())]
    for column in table.columns:
        if column.name not in sources and column.code in DEFINED_IN:
            home = DEFINED_IN[column.code]
            known = set(project.values(home, home.columns[0]))
            for header in unused:
                codes = set(grid.sample(header))
                if 2 * len(codes & known) > len(codes):
                    unused.remove(header)
                    yield column.name, (header,)
                    break


def _gives_layout(grid: Grid, table: Table, project: Project) -> bool:
    """A stock list names nearly every bin, so its codes are enough. Order lines need coordinates."""
    bins = propose(grid, BINS, project).sources
    if "location" not in bins:
        return False
    if table is LOCATIONS:
        return "offset" not in guess_sources(grid, table, project)
    return "x" in bins or (table is STOCK and _are_addresses(grid.sample(bins["location"][0])))


def _are_addresses(codes: Sequence[str]) -> bool:
    pattern = guess_pattern(codes) if codes else ""
    return 2 * sum(split_code(code, pattern) is not None for code in codes) > len(codes)


def _holds_table(sheet: Sheet) -> bool:
    if (index := find_header(sheet, TARGETS.values())) is None:
        return False
    grid, nothing = grid_of(sheet, index), Project()
    fit = _fit(grid, _best_fit(grid, nothing), nothing)
    return fit.is_complete and fit.columns > 1 and bool(grid.row_numbers)


class _Fit(NamedTuple):
    """How well a file's headers suit a table. A better fit sorts later."""

    is_complete: bool
    columns: int
    required_columns: int


def _fit(grid: Grid, table: Table, project: Project) -> _Fit:
    sources = guess_sources(grid, table, project)
    required = [column.name for column in table.columns if column.required]
    is_complete = bool(sources) and all(name in sources for name in required)
    return _Fit(is_complete, len(sources), len(required) * is_complete)


def _best_fit(grid: Grid, project: Project) -> Table:
    return max(_TABLES.values(), key=lambda table: (_fit(grid, table, project), table is ORDERS))
