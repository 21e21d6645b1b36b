"""What an import would do to a project, worked out in full before the user agrees to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lanewise.checks import find_problems
from lanewise.files.spreadsheets.notation import Notation
from lanewise.files.spreadsheets.sheet import Tick, step_of, unwatched
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.table_reader import ReadTable, read_table
from lanewise.importing.bin_codes import checked_pattern, guess_pattern, split_code
from lanewise.importing.bins import BINS, Bin
from lanewise.importing.descriptions import description_header, with_descriptions
from lanewise.importing.layout import cross_aisles, with_layout
from lanewise.importing.merging import merged, repeats
from lanewise.importing.placement import place_by_coordinates, place_by_numbers
from lanewise.importing.recipe import TARGETS, Recipe
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.tables.schema import Row, Table
from lanewise.project.tables.warehouse import ORDERS


@dataclass(frozen=True)
class ImportPreview:
    project: Project
    table: Table
    rows: Sequence[Row]
    row_numbers: Sequence[int]
    problems: Sequence[Problem]
    """By the file's rows. A row with an error is left out, and one with a warning goes in."""
    pattern: str = ""
    cross_aisles: tuple[float, ...] = ()
    """What a layout was built with."""
    repeats: int = 0
    """How many rows are added beside one of the project's with the same codes, as when a file comes twice."""

    @property
    def left_out(self) -> int:
        return len({problem.row for problem in self.problems if problem.severity == "error"})


def preview_import(
    grid: Grid, recipe: Recipe, notation: Notation, project: Project, tick: Tick = unwatched
) -> ImportPreview:
    """Raises `InputError` if the recipe is not complete, and `AmbiguityError` if the file is unclear."""
    table = TARGETS[recipe.target]
    if missing := [each.title for each in table.columns if each.required and each.name not in recipe.sources]:
        raise InputError(f"Choose the file's column for {' and '.join(missing)}.")
    if recipe.row_filter:
        grid = recipe.row_filter.apply(grid)
    read = read_table(grid, table, recipe.sources, notation, step_of(tick, 0, 2))
    totals = [Problem("it is a row of totals", table.name, grid.totals_number)] if grid.totals_number else []
    read = _without(read, [*_faults(table, read), *totals])
    tick(0.6)
    if table is BINS:
        return _layout_draft(_once_each(table, read), recipe, project)
    if header := description_header(grid, recipe):
        at = table.column("sku").position
        project = with_descriptions(project, grid, header, read.row_numbers, [row[at] for row in read.rows])
    return _table_draft(table, _once_each(table, read) if table.defines else read, recipe, project)


def _table_draft(table: Table, read: ReadTable, recipe: Recipe, project: Project) -> ImportPreview:
    present = () if recipe.replaces else project.rows(table)
    rows, places = merged(table, present, read.rows, recipe.sources)
    edited = project.with_tables(**{table.name: rows})
    in_file = {place + 1: number for place, number in zip(places, read.row_numbers, strict=True)}
    warnings = [
        replace(problem, row=in_file[problem.row], severity="warning")
        for problem in (*find_problems(edited), *_lines_without_stock(edited))
        if problem.table == table.name and problem.row in in_file
    ]
    incoming, twice = [rows[place] for place in places], repeats(table, present, read.rows)
    return ImportPreview(edited, table, incoming, read.row_numbers, read.problems + warnings, repeats=twice)


def _lines_without_stock(project: Project) -> Iterator[Problem]:
    """Routing would call them short. Here the user can still see that the codes are written differently."""
    stocked = {row.sku for row in project.stock}
    for row, line in enumerate(project.orders if stocked else (), 1):
        if line.sku and not line.location and line.sku not in stocked:
            yield Problem(
                f'SKU "{line.sku}" is not in the stock table, so it will be short', ORDERS.name, row
            )


def _faults(table: Table, read: ReadTable) -> Iterator[Problem]:
    for column in table.columns:
        values = [row[column.position] for row in read.rows]
        if faults := {value: fault for value in set(values) if (fault := column.fault(value))}:
            for number, value in zip(read.row_numbers, values, strict=True):
                if value in faults:
                    yield Problem(faults[value], table.name, number, column.name)


def _without(read: ReadTable, errors: list[Problem]) -> ReadTable:
    if not errors:
        return read
    faulty = {error.row for error in errors}
    kept = {n: row for n, row in zip(read.row_numbers, read.rows, strict=True) if n not in faulty}
    problems = sorted(read.problems + errors, key=lambda problem: problem.row or 0)
    return ReadTable(list(kept.values()), list(kept), problems)


def _once_each(table: Table, read: ReadTable) -> ReadTable:
    """A file of order lines names each bin many times. A repeat that says something else is an error."""
    first: dict[Any, tuple[int, Row]] = {}
    clashes = []
    for number, row in zip(read.row_numbers, read.rows, strict=True):
        first_number, first_row = first.setdefault(row[0], (number, row))
        if row != first_row:
            clashes.append(
                Problem(f'"{row[0]}" is in row {first_number} with other values', table.name, number)
            )
    rows = dict(first.values())
    return _without(ReadTable(list(rows.values()), list(rows), read.problems), clashes)


def _layout_draft(read: ReadTable, recipe: Recipe, project: Project) -> ImportPreview:
    choices, pattern, mapped = recipe.layout, "", set(recipe.sources)
    if len(mapped & {"x", "y"}) == 1:
        raise InputError("Choose columns for both X and Y, or for neither.")
    if read.rows and "x" not in mapped and not {"aisle", "bay"} <= mapped:
        pattern = checked_pattern(choices.pattern or guess_pattern([row[0] for row in read.rows]))
        read = replace(read, rows=[_with_address(Bin(*row), pattern) for row in read.rows])
    read = _without(read, list(_unplaced(read, "x" in mapped, pattern)))
    if not (bins := list(map(Bin._make, read.rows))):
        return ImportPreview(project, BINS, [], [], read.problems, pattern)
    placement = (place_by_coordinates if "x" in mapped else place_by_numbers)(bins, choices)
    crossings = cross_aisles(bins, placement.along, choices.cross_aisles)
    edited = with_layout(project, bins, placement, crossings)
    return ImportPreview(
        edited, BINS, bins, read.row_numbers, read.problems, pattern, tuple(crossings.tolist())
    )


def _unplaced(read: ReadTable, has_coordinates: bool, pattern: str) -> Iterator[Problem]:
    for number, each in zip(read.row_numbers, map(Bin._make, read.rows), strict=True):
        if has_coordinates and None in (each.x, each.y):
            yield Problem(f'"{each.location}" has no x or no y', BINS.name, number)
        elif not has_coordinates and not (each.aisle and each.bay):
            cause = f"does not fit {pattern}" if pattern else "has no aisle or bay"
            yield Problem(f'"{each.location}" {cause}', BINS.name, number)


def _with_address(row: Bin, pattern: str) -> Bin:
    """What the file gives in columns of its own counts before the code."""
    aisle, bay, level = split_code(row.location, pattern) or ("", "", "")
    return row._replace(aisle=row.aisle or aisle, bay=row.bay or bay, level=row.level or level)
