"""Make a project of sheets that are named after its tables."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from lanewise.files.spreadsheets.answers import Answers
from lanewise.files.spreadsheets.sheet import Sheet, Tick, step_of
from lanewise.files.tables.column_map import Match
from lanewise.files.tables.grid import Grid, grid_of
from lanewise.files.tables.headers import exact_key, find_header
from lanewise.files.tables.helper_columns import readable_columns
from lanewise.files.tables.matching import match_columns
from lanewise.files.tables.table_reader import ReadTable, read_table
from lanewise.files.tables.wide_stock import one_sku_a_row
from lanewise.project import wording
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Origin, Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.schema import Table
from lanewise.project.tables.settings import SETTINGS
from lanewise.project.tables.warehouse import PACKS, STOCK
from lanewise.warehouse.stock.clusters import with_pick_faces

SheetOpener = Callable[[Tick], Sheet]


def assemble(
    project: Project,
    sheets: Mapping[Table, SheetOpener],
    notes: Sequence[str],
    answers: Answers,
    tick: Tick,
    *,
    may_be_saved: bool = True,
) -> Project:
    """Replace these tables of the project. Raises `InputError` unless every cell can be read.

    If the sheets `may_be_saved` by Lanewise, one with just the headers that it writes is read verbatim.
    """
    replaced = {table.name for table in sheets}
    problems = [note for note in project.origin.notes if note.table not in replaced]
    problems += (Problem(note, severity="note") for note in notes)
    row_numbers, answered = dict(project.origin.row_numbers), set(project.origin.answered_columns)
    in_order = [table for table in dict.fromkeys([SETTINGS, PACKS, *TABLES.values()]) if table in sheets]
    for step, table in enumerate(in_order):
        sheet = sheets[table](step_of(tick, 2 * step, 2 * len(sheets)))
        problems += (Problem(note, table.name, severity="warning") for note in sheet.notes)
        if (header := find_header(sheet, [table])) is None:
            read = ReadTable([], [], [], ("the file or sheet is empty",))
        else:
            grid, guess = _matched(sheet, header, table, project, may_be_saved)
            match, applied = answered_match(grid, guess, answers)
            answered |= applied
            read = _read(grid, match, answers, project, step_of(tick, 2 * step + 1, 2 * len(sheets)))
        rows: dict[str, Any] = {table.name: read.rows}
        project, row_numbers[table.name] = project.with_tables(**rows), read.row_numbers
        project = with_pick_faces(project, read.pick_faces)
        problems += [
            *(Problem(each, table.name, severity="warning") for each in read.warnings),
            *read.problems,
        ]
    if errors := [problem for problem in problems if problem.severity == "error"]:
        raise InputError(errors)
    return replace(project, origin=Origin(row_numbers, tuple(problems), frozenset(answered)))


def answered_match(grid: Grid, match: Match, answers: Answers) -> tuple[Match, set[str]]:
    """Put the user's choices before the guesses, and also return the keys of the choices that applied.

    A choice without a table's name applies to each file that has its header. If it is blank, it applies only
    where the column is in doubt or a mere helper, so that it cannot take the quantity from another file too.
    """
    table, applied = match.table, set()
    chosen: dict[str, tuple[str, ...]] = {}
    own_columns = {column.name for column in table.columns if column.name != "unit"}
    for key, text in answers.columns.items():
        table_name, _, name = key.rpartition(".")
        if table_name not in ("", table.name) or name not in readable_columns(table):
            continue
        headers = _headers_called(grid, text)
        if headers or (not text and (table_name or name in match.doubts or name not in own_columns)):
            chosen[name] = headers
            applied.add(key)
    return match.overruled(chosen), applied


def require_columns_answered(project: Project, answers: Answers) -> None:
    """Refuse a choice of a column that no file had a use for, as it is probably mistyped."""
    for key, header in answers.columns.items():
        if key not in project.origin.answered_columns:
            raise InputError(
                f'The choice "{key}={header}" fits no file. Give a column of a table, such as quantity or '
                "orders.quantity, and a header of that table's file."
            )


def _matched(
    sheet: Sheet, header: int, table: Table, project: Project, may_be_saved: bool
) -> tuple[Grid, Match]:
    names = [column.name for column in table.columns]
    saved = [names]
    if table.part == "warehouse" and not table.advanced:  # The first release had no advanced columns.
        saved.append([column.name for column in table.columns if not column.advanced])
    if may_be_saved and (found := list(sheet.rows[header])) in saved:
        match = Match(table, {name: (name,) for name in names if name in found}, verbatim=True)
        return grid_of(sheet, header, verbatim=True), match
    grid = grid_of(sheet, header)
    if table is STOCK:
        grid = one_sku_a_row(grid)
    return grid, match_columns(grid, table, project)


def _headers_called(grid: Grid, text: str) -> tuple[str, ...]:
    """Find a header as the user typed it, or the several that a plus joins."""
    by_key = {exact_key(header): header for header in reversed(list(grid.columns))}
    for parts in ([text], text.split("+")):
        found = [part if part in grid.columns else by_key.get(exact_key(part) or part, "") for part in parts]
        if text and all(found):
            return tuple(found)
    return ()


def _read(grid: Grid, match: Match, answers: Answers, project: Project, tick: Tick) -> ReadTable:
    if match.missing:
        return ReadTable([], [], list(_missing_columns(grid, match)))
    read = read_table(grid, match, answers, project, tick)
    return replace(read, problems=[*read.problems, *_routine_notes(grid, match)])


def _missing_columns(grid: Grid, match: Match) -> Iterator[Problem]:
    found = wording.listed(match.unused(grid) or list(grid.columns), "or")
    for column in match.missing:
        cause = (
            f'the header lacks the column "{column.name}"; add it, or if it is {found}, '
            f"rename that or give it as --column {column.name}=HEADER"
        )
        yield Problem(cause, match.table.name, grid.header_number)


def _routine_notes(grid: Grid, match: Match) -> Iterator[Problem]:
    if match.export:
        yield Problem(f"the file is read as {match.export.title}", match.table.name, severity="note")
    if unused := match.unused(grid):
        names = wording.listed(unused, "and")
        cause = f"the column {names} is not used" if len(unused) == 1 else f"the columns {names} are not used"
        yield Problem(cause, match.table.name, severity="note")
