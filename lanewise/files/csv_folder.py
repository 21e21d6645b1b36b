"""A project as a folder with one CSV file for each table."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lanewise.files.sheets import NumberedCells, plain_name, read_sheet
from lanewise.problems import InputError, Problem
from lanewise.project import Origin, Project
from lanewise.tables.catalogue import TABLES


def read_csv_folder(folder: Path) -> Project:
    files = {
        plain_name(path.stem): path for path in sorted(folder.iterdir()) if path.suffix.lower() == ".csv"
    }
    tables = {
        name: read_sheet(table, _cells(name, files[name])) for name, table in TABLES.items() if name in files
    }
    if not tables:
        raise InputError(f"{folder} holds no Lanewise tables, such as orders.csv or hubs.csv.")
    problems = [problem for table in tables.values() for problem in table.problems]
    if errors := [problem for problem in problems if problem.severity == "error"]:
        raise InputError(errors)
    rows: dict[str, Any] = {name: tuple(table.rows) for name, table in tables.items()}
    return Project(
        **rows, origin=Origin({name: table.row_numbers for name, table in tables.items()}, tuple(problems))
    )


def _cells(table: str, path: Path) -> Iterator[NumberedCells]:
    content = path.read_bytes()
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        row = content.count(b"\n", 0, error.start) + 1
        raise InputError([Problem(f"{path.name} is not UTF-8; save it as CSV UTF-8", table, row)]) from None
    reader = csv.reader(io.StringIO(text, newline=""), strict=True)
    try:
        yield from enumerate(reader, 1)
    except csv.Error as error:
        raise InputError(
            [Problem(f"{path.name} is not valid CSV: {error}", table, reader.line_num)]
        ) from None
