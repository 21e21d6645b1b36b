"""Find the sheet of a workbook that holds a table, past any covers and notes."""

from collections.abc import Collection
from dataclasses import replace

from lanewise.files.spreadsheets.answers import AmbiguityError, Answers
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.files.spreadsheets.sheet import Sheet, Tick, unwatched
from lanewise.files.tables.grid import grid_of
from lanewise.files.tables.headers import find_header, table_named
from lanewise.files.tables.matching import match_columns
from lanewise.files.tables.wide_stock import one_sku_a_row
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.schema import Table

_SHEETS_SEARCHED = 50
_ROWS_SEARCHED = 300


def likeliest_sheets(file: Spreadsheet, tables: Collection[Table], tick: Tick = unwatched) -> list[Sheet]:
    """Return the sheets that hold one of these tables, or else just the longest."""
    sheets = [file.sheet(name, tick) for name in file.sheet_names[:_SHEETS_SEARCHED]]
    holding = [sheet for sheet in sheets if len(sheets) == 1 or _holds_table(sheet, tables)]
    return holding or [max(sheets, key=lambda sheet: len(sheet.rows))]


def sheet_for(table: Table, file: Spreadsheet, answers: Answers, tick: Tick) -> Sheet:
    """Return the sheet that the user chose, that is named after the table, or that alone holds it."""
    chosen = [name for name in file.sheet_names if name in answers.sheets]
    named = [name for name in chosen or file.sheet_names if table_named(name, [table])]
    if len(named or chosen) == 1:
        return file.sheet((named or chosen)[0], tick)
    sheets = likeliest_sheets(file, [table], tick)
    sheets = [sheet for sheet in sheets if sheet.name in chosen] or sheets
    if len(sheets) > 1:
        names = [sheet.name for sheet in sheets]
        cause = f"{file.path.name} holds the table in several sheets: {wording.listed(names, 'and')}"
        raise AmbiguityError(Problem(cause, table.name), "sheet", {name: f'"{name}"' for name in names})
    [sheet] = sheets
    if len(file.sheet_names) == 1:
        return sheet
    return replace(sheet, notes=(*sheet.notes, f'of {file.path.name}, only the sheet "{sheet.name}" is read'))


def _holds_table(sheet: Sheet, tables: Collection[Table]) -> bool:
    top = replace(sheet, rows=sheet.rows[:_ROWS_SEARCHED])
    if (index := find_header(top, tables)) is None or not (grid := grid_of(top, index)).row_numbers:
        return False
    grid = one_sku_a_row(grid)
    matches = (match_columns(grid, table, Project()) for table in tables)
    return any(not match.missing and len(match.sources) > 1 for match in matches)
