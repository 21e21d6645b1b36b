"""Read a grid as the rows of a table. The commands, the import dialog and pasting all read here."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress

from lanewise.files.spreadsheets.answers import Answers
from lanewise.files.spreadsheets.sheet import Tick, unwatched
from lanewise.files.tables.cell_reader import read_cells
from lanewise.files.tables.column_map import Match
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.helper_columns import PICK_FACE
from lanewise.files.tables.quantities import settle_quantities
from lanewise.files.tables.row_selection import RowSelection
from lanewise.files.tables.stated_units import convert_settings, convert_weights
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.network import SHIPMENTS
from lanewise.project.tables.schema import Row
from lanewise.project.tables.settings import SETTINGS
from lanewise.project.tables.warehouse import ORDERS, STOCK


@dataclass(frozen=True)
class ReadTable:
    """The rows that could be read, and a problem for each cell that could not."""

    rows: list[Row]
    row_numbers: list[int]
    problems: list[Problem]
    warnings: tuple[str, ...] = ()
    """These tell of everything that was guessed, converted or left out, and so changes the result."""
    pick_faces: frozenset[str] = frozenset()
    """A stock list marks these locations as pick faces."""


def read_table(
    grid: Grid, match: Match, answers: Answers, project: Project, tick: Tick = unwatched
) -> ReadTable:
    """Raises `AmbiguityError` if the file leaves something open that `answers` does not settle."""
    match.require_no_doubt()
    table, warnings = match.table, list(match.remarks.values())
    if not match.verbatim:
        selection = RowSelection(grid, match, project, answers)
        selection.select()
        grid = selection.grid
        warnings += selection.warnings
    values = read_cells(grid, table, match.sources, answers, project, tick)
    if table in (ORDERS, STOCK) and not match.verbatim:
        settle_quantities(values, grid, match, project)
    elif table is SETTINGS:
        convert_settings(values, project)
    elif "weight_unit" in match.sources:
        convert_weights(values, match)
    if table is SHIPMENTS and "shipment" not in match.sources:
        values.columns["shipment"] = [f"Row {number}" for number in values.row_numbers]
        warnings.append("no column names the shipments, so each is named after its row")
    values.drop_faulty_rows()
    faces: frozenset[str] = frozenset()
    if PICK_FACE.name in match.sources:
        marks, header = values.columns[PICK_FACE.name], match.sources[PICK_FACE.name][0]
        faces = frozenset(compress(values.columns["location"], marks))
        values.warn(f'the bins marked under "{header}" get priority 1, unless they have one', marks)
    columns = (values.columns[column.name] for column in table.columns)
    rows = list(map(table.row_type._make, zip(*columns, strict=True)))
    problems = sorted(values.problems, key=lambda problem: problem.row or 0)
    warnings += (*values.warnings, *_oddities(grid))
    return ReadTable(rows, values.row_numbers, problems, tuple(warnings), faces)


def _oddities(grid: Grid) -> Iterator[str]:
    yield from grid.unfolding
    if grid.total_rows:
        yield f"totals are left out ({wording.rows(grid.total_rows)})"
    if hidden := sorted(grid.hidden_rows.intersection(grid.row_numbers)):
        yield f"rows that are hidden, as by a filter, are read like the others ({wording.rows(hidden)})"
    if merged := sorted(grid.merged_rows.intersection(grid.row_numbers)):
        yield f"a merged cell counts for each of its rows ({wording.rows(merged)})"
