"""Propose a recipe for a file, for the user to confirm."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from lanewise.files.grid import Grid, Sources, grid_of, guess_sources
from lanewise.files.headers import find_header, header_key, table_named
from lanewise.files.sheet import Sheet, cell_text
from lanewise.importing.bins import BINS
from lanewise.importing.memory import recall
from lanewise.importing.recipe import TARGETS, Recipe
from lanewise.problems import InputError
from lanewise.project import Project
from lanewise.tables.catalogue import DEFINED_IN, TABLES
from lanewise.tables.schema import Table
from lanewise.tables.warehouse import LOCATIONS, ORDERS

_NUMBER = r"(-?\d+(?:\.\d+)?)"
_POINT = re.compile(rf"(?=[\[(]|.*, )[\[(]?\s*{_NUMBER},\s*{_NUMBER}(?:,\s*{_NUMBER})?\s*[\])]?")
"""[19.5, 21] or "368, 0, 1", but not 19,5."""
_AXES = {"x": " → x", "y": " → y"}
_STYLES = ("style", "reference")
"""Headers of codes that say nothing of the size."""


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
    named = [table_named(name, TABLES.values()) for name in names]
    earlier = [TABLES.get(recipe.target) for recipe in recall(grid)]
    table = next(filter(None, named + earlier), None) or _best_fit(grid, project)
    bins = propose(grid, BINS, project).sources
    places_bins = "offset" not in guess_sources(grid, table, project) if table is LOCATIONS else "x" in bins
    return BINS if places_bins and "location" in bins and not project.aisles else table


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


def _best_fit(grid: Grid, project: Project) -> Table:
    def fit(table: Table) -> tuple[bool, int, int, bool]:
        sources = guess_sources(grid, table, project)
        needed = [column.name for column in table.columns if column.required]
        is_complete = bool(sources) and all(name in sources for name in needed)
        return is_complete, len(sources), len(needed) * is_complete, table is ORDERS

    return max(TABLES.values(), key=fit)
