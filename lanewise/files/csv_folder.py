"""A project as a folder with one file for each table."""

from functools import partial
from pathlib import Path

from lanewise.files import side_results
from lanewise.files.atomic import write_together
from lanewise.files.spreadsheets.answers import Answers
from lanewise.files.spreadsheets.delimited import csv_bytes, guarded
from lanewise.files.spreadsheets.opening import SUFFIXES, Spreadsheet
from lanewise.files.spreadsheets.sheet import Sheet, Tick, read_bytes
from lanewise.files.tables.assembly import assemble
from lanewise.files.tables.headers import table_named
from lanewise.files.tables.sheet_choice import sheet_for
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.cells import TEXT
from lanewise.project.tables.schema import Table

_RESULTS = f"{side_results.NAME}.json"


def read_csv_folder(folder: Path, answers: Answers, tick: Tick) -> Project:
    files = _table_files(folder)
    if not files:
        raise InputError(f"{folder} holds no Lanewise tables, such as orders.csv or hubs.csv.")
    notes = [
        f"{path.name} is not named after a table and is not used."
        for path in sorted(folder.iterdir())
        if path.suffix.lower() == ".csv" and path not in files.values() and not path.name.startswith(".")
    ]
    sheets = {table: partial(sheet_in, path, table, answers) for table, path in files.items()}
    project = assemble(Project(), sheets, notes, answers, tick)
    if (folder / _RESULTS).exists():
        return side_results.with_results(project, read_bytes(folder / _RESULTS))
    return project


def sheet_in(path: Path, table: Table, answers: Answers, tick: Tick) -> Sheet:
    return sheet_for(table, Spreadsheet(path, answers.encoding), answers, tick)


def write_csv_folder(project: Project, folder: Path) -> None:
    """Write all tables or none, and leave other files alone.

    An earlier file of a table that is now empty keeps only its header.
    """
    earlier = _table_files(folder) if folder.is_dir() else {}
    if others := [path.name for path in earlier.values() if path.suffix.lower() != ".csv"]:
        raise InputError(f"{folder} holds {others[0]}, which would clash with its CSV file. Move it first.")
    contents = {
        earlier.get(table, folder / f"{name}.csv"): _table_bytes(project, table)
        for name, table in TABLES.items()
        if project.rows(table) or table in earlier or table.name == "settings"
    }
    results = side_results.dump_results(project) or None
    folder.mkdir(parents=True, exist_ok=True)
    write_together({**contents, folder / _RESULTS: results})


def _table_files(folder: Path) -> dict[Table, Path]:
    files: dict[Table, Path] = {}
    for path in sorted(folder.iterdir()):
        is_data = path.suffix.lower() in SUFFIXES and not path.name.startswith((".", "~"))
        table = table_named(path.stem, TABLES.values()) if is_data else None
        if table and files.setdefault(table, path) != path:
            raise InputError(f"{folder} holds both {files[table].name} and {path.name}. Remove one.")
    return files


def _table_bytes(project: Project, table: Table) -> bytes:
    columns = []
    for column in table.columns:
        texts = map(column.format, project.values(table, column))
        columns.append([column.name, *(map(guarded, texts) if column.kind is TEXT else texts)])
    return csv_bytes(list(zip(*columns, strict=True)))
