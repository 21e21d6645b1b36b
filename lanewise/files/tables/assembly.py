"""Make a project of sheets that are named after its tables."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from lanewise.files.spreadsheets.notation import Notation
from lanewise.files.spreadsheets.sheet import Sheet, Tick, step_of
from lanewise.files.tables.grid import Grid, Sources, candidates, grid_of, guess_sources
from lanewise.files.tables.headers import find_header, header_key
from lanewise.files.tables.table_reader import ReadTable, read_table
from lanewise.project import wording
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Origin, Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.schema import Table
from lanewise.project.tables.settings import SETTINGS

SheetOpener = Callable[[Tick], Sheet]

_MOST_HEADERS_NAMED = 8


def assemble(
    project: Project,
    sheets: Mapping[Table, SheetOpener],
    notes: Sequence[str],
    notation: Notation,
    tick: Tick,
) -> Project:
    """`project` with these tables replaced. Raises `InputError` unless every cell can be read."""
    problems = [*project.origin.notes, *(Problem(note, severity="warning") for note in notes)]
    row_numbers = dict(project.origin.row_numbers)
    in_order = sorted(
        (table for table in TABLES.values() if table in sheets), key=lambda t: t is not SETTINGS
    )
    for step, table in enumerate(in_order):
        sheet = sheets[table](step_of(tick, 2 * step, 2 * len(sheets)))
        read = _read(sheet, table, project, notation, step_of(tick, 2 * step + 1, 2 * len(sheets)))
        rows: dict[str, Any] = {table.name: read.rows}
        project, row_numbers[table.name] = project.with_tables(**rows), read.row_numbers
        problems += [*(Problem(note, table.name, severity="warning") for note in sheet.notes), *read.problems]
    if errors := [problem for problem in problems if problem.severity == "error"]:
        raise InputError(errors)
    return replace(project, origin=Origin(row_numbers, tuple(problems)))


def _read(sheet: Sheet, table: Table, project: Project, notation: Notation, tick: Tick) -> ReadTable:
    header = find_header(sheet, [table])
    if header is None:
        return ReadTable([], [], [Problem("the file or sheet is empty", table.name, severity="warning")])
    grid = grid_of(sheet, header)
    sources = guess_sources(grid, table, project)
    problems = list(_header_problems(grid, table, sources))
    if any(problem.severity == "error" for problem in problems):
        return ReadTable([], [], problems)
    read = read_table(grid, table, sources, notation, tick)
    return replace(read, problems=problems + read.problems)


def _header_problems(grid: Grid, table: Table, sources: Sources) -> Iterator[Problem]:
    for column in table.columns:
        if column.name in sources:
            key = header_key(sources[column.name][0])
            if sum(header_key(header) == key for header in candidates(grid, column)) > 1:
                cause = f'the column "{column.name}" stands twice; remove one'
                yield Problem(cause, table.name, grid.header_number)
        elif column.required:
            found = ", ".join(map(wording.excerpt, list(grid.columns)[:_MOST_HEADERS_NAMED]))
            more = ", ..." * (len(grid.columns) > _MOST_HEADERS_NAMED)
            cause = f'the header lacks the column "{column.name}"; add it, or rename one of {found}{more}'
            yield Problem(cause, table.name, grid.header_number)
    if grid.totals_number:
        yield Problem(f"the totals in row {grid.totals_number} are not used", table.name, severity="warning")
    used = {header for headers in sources.values() for header in headers}
    for header in grid.columns:
        if header not in used:
            yield Problem(
                f'the column "{wording.excerpt(header)}" is not used', table.name, severity="warning"
            )
