"""A project as a workbook with one sheet for each table."""

import base64
import zlib
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from lanewise.files import side_results
from lanewise.files.atomic import write_atomically
from lanewise.files.spreadsheets.answers import Answers
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.files.spreadsheets.sheet import Sheet, Tick, cell_text, step_of, unwatched
from lanewise.files.spreadsheets.xlsx_writer import TEXT_FORMAT, Heading, XlsxFile
from lanewise.files.tables.assembly import SheetOpener, assemble
from lanewise.files.tables.headers import table_named
from lanewise.project.limits import LARGEST_UNPACKED
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.cells import MOMENT, TEXT
from lanewise.project.tables.numbers import is_ambiguous_number, parse_number
from lanewise.project.tables.schema import Column, Table
from lanewise.project.tables.settings import SETTING_COLUMNS, SETTINGS, Setting

_GUIDE = "Guide"
_PIECE = 30_000


def holds_project(file: Spreadsheet) -> bool:
    """Tell whether a file is a whole project, rather than something to import into one."""
    return sum(table_named(name, TABLES.values()) is not None for name in file.sheet_names) > 1


def read_workbook(file: Spreadsheet, answers: Answers, tick: Tick) -> Project:
    """Read the sheets that are named after tables. A file of one sheet may bear the name itself."""
    sheets: dict[Table, SheetOpener] = {}
    notes = []
    for name in file.sheet_names:
        table = table_named(name, TABLES.values())
        if table is None and len(file.sheet_names) == 1:
            table = table_named(file.path.stem, TABLES.values())
        if table in sheets:
            raise InputError(f'{file.path.name} has two sheets for the table "{table.name}". Rename one.')
        if table:
            sheets[table] = partial(file.sheet, name)
        elif name not in (_GUIDE, side_results.NAME):
            notes.append(f'The sheet "{name}" is not named after a table and is not used.')
    if not sheets:
        raise InputError(
            f"Neither {file.path.name} nor a sheet in it is named after a table, such as orders or hubs. "
            "Import it in the window, or give it as --table NAME=FILE."
        )
    project = assemble(Project(), sheets, notes, answers, tick)
    if side_results.NAME in file.sheet_names:
        return side_results.with_results(project, _unpack(file.sheet(side_results.NAME)))
    return project


def write_workbook(project: Project, path: Path, tick: Tick = unwatched) -> None:
    """Write every table of the parts that the project has, or all of them for an empty one to fill in."""
    is_blank = not any(map(project.rows, TABLES.values()))
    tables = [
        table
        for table in TABLES.values()
        if project.rows(table) or table is SETTINGS or (table.part and (is_blank or project.has(table.part)))
    ]
    file = XlsxFile()
    for step, table in enumerate(tables):
        headings = [_heading(column) for column in table.columns]
        file.add_sheet(table.name, headings, _cells(project, table), step_of(tick, step, len(tables)))
    file.add_sheet(
        _GUIDE, [Heading(title) for title in ("Sheet", "Name", "Needed", "Meaning")], _guide(tables)
    )
    if results := side_results.dump_results(project):
        packed = base64.b64encode(zlib.compress(results)).decode()
        pieces = (packed[start : start + _PIECE] for start in range(0, len(packed), _PIECE))
        file.add_hidden_text(side_results.NAME, pieces)
    write_atomically(path, file.finish())


def _heading(column: Column) -> Heading:
    return Heading(column.name, TEXT_FORMAT if column.kind is TEXT else "", column.help, column.kind.choices)


def _cells(project: Project, table: Table) -> Sequence[Sequence[Any]]:
    if table is SETTINGS:
        return list(map(_setting_cells, project.settings))
    columns = [
        project.values(table, column)
        if column.kind.numeric or column.kind is MOMENT
        else map(column.format, project.values(table, column))
        for column in table.columns
    ]
    return list(zip(*columns, strict=True))


def _setting_cells(setting: Setting) -> tuple[str, str | float]:
    """Write an ambiguous number as a number, since as text 1.125 would leave open what its point means."""
    name, text = setting
    is_number = name in SETTING_COLUMNS and SETTING_COLUMNS[name].kind.numeric
    return name, parse_number(text) if is_number and is_ambiguous_number(text) and "." in text else text


def _guide(tables: Sequence[Table]) -> list[tuple[str, ...]]:
    described = [(table, table.columns) for table in tables if table is not SETTINGS]
    return [
        (table.name, column.name, "yes" if column.required else "", column.help)
        for table, columns in [*described, (SETTINGS, tuple(SETTING_COLUMNS.values()))]
        for column in columns
    ]


def _unpack(sheet: Sheet) -> bytes:
    try:
        packed = base64.b64decode("".join(cell_text(row[0]) for row in sheet.rows if row))
        return zlib.decompressobj().decompress(packed, LARGEST_UNPACKED)
    except (ValueError, zlib.error):
        return b""
