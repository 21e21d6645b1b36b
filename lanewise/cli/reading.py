"""How every command reads its SOURCE: single table files, and answers to what a file leaves open."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, cast

import typer

from lanewise.files.headers import table_named
from lanewise.files.notation import AmbiguityError, Notation
from lanewise.files.sources import read_source, with_table_files
from lanewise.problems import InputError
from lanewise.project import Project
from lanewise.tables.catalogue import TABLES
from lanewise.tables.dates import DateOrder
from lanewise.tables.numbers import DecimalMark
from lanewise.tables.schema import Table

_PANEL = "Reading files"


class _Mark(StrEnum):
    POINT = "point"
    COMMA = "comma"


class _Order(StrEnum):
    DMY = "dmy"
    MDY = "mdy"


TableFiles = Annotated[
    list[str] | None,
    typer.Option(
        "--table",
        metavar="NAME=FILE",
        help="Take one table from a file of its own, such as orders=today.xlsx. May be repeated.",
        rich_help_panel=_PANEL,
    ),
]
Decimal = Annotated[
    _Mark | None, typer.Option(help="The decimal mark, where 1,200 leaves it open.", rich_help_panel=_PANEL)
]
Dates = Annotated[
    _Order | None, typer.Option(help="The order, where 03/04/2027 leaves it open.", rich_help_panel=_PANEL)
]
Encoding = Annotated[
    str | None,
    typer.Option(help="Of text files that are not Unicode, such as cp1250.", rich_help_panel=_PANEL),
]


def read_project(
    source: str, tables: TableFiles, decimal: Decimal, dates: Dates, encoding: Encoding
) -> Project:
    """Also prints what was guessed or left unused."""
    notation = Notation(cast(DecimalMark | None, decimal), cast(DateOrder | None, dates), encoding)
    try:
        project = with_table_files(
            read_source(source, notation), dict(map(_table_file, tables or ())), notation
        )
    except AmbiguityError as doubt:
        answers = (f"  --{doubt.topic} {answer} for {reading}" for answer, reading in doubt.readings.items())
        raise InputError("\n".join([f"{doubt}. Say which:", *answers])) from None
    for note in project.origin.notes:
        typer.echo(f"Note: {note}", err=True)
    return project


def _table_file(option: str) -> tuple[Table, Path]:
    name, _, file = option.partition("=")
    table = table_named(name, TABLES.values())
    if table is None or not file:
        raise InputError(f'--table takes NAME=FILE, not "{option}". The names are {", ".join(TABLES)}.')
    return table, Path(file).expanduser()
