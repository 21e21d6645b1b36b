"""How every command reads its SOURCE: single table files, and answers to what a file leaves open."""

import os.path
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, cast

import typer

from lanewise.checks import find_problems
from lanewise.files.sources import read_source, with_table_files
from lanewise.files.spreadsheets.notation import AmbiguityError, Notation
from lanewise.files.spreadsheets.opening import SUFFIXES
from lanewise.files.tables.headers import table_named
from lanewise.project.checks import in_file
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import PARTS, Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.dates import DateOrder
from lanewise.project.tables.numbers import DecimalMark
from lanewise.project.tables.schema import Part, Table
from lanewise.project.tables.settings import SETTINGS

_PANEL = "Reading files"
_MOST_NOTES = 20


class _Mark(StrEnum):
    POINT = "point"
    COMMA = "comma"


class _Order(StrEnum):
    DMY = "dmy"
    MDY = "mdy"


@dataclass(frozen=True)
class Reading:
    source: Annotated[
        str, typer.Argument(help="A .lanewise file, a workbook, a folder of CSV files, or sample:NAME.")
    ]
    tables: Annotated[
        list[str] | None,
        typer.Option(
            "--table",
            metavar="NAME=FILE",
            help="Take one table from a file of its own, such as orders=today.xlsx. May be repeated.",
            rich_help_panel=_PANEL,
        ),
    ] = None
    decimal: Annotated[
        _Mark | None,
        typer.Option(help="The decimal mark, where 1,200 leaves it open.", rich_help_panel=_PANEL),
    ] = None
    dates: Annotated[
        _Order | None,
        typer.Option(help="The order, where 03/04/2027 leaves it open.", rich_help_panel=_PANEL),
    ] = None
    encoding: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Of text files that are not Unicode, such as cp1250.", rich_help_panel=_PANEL
        ),
    ] = None

    def project(self, needed: Part | None = None) -> Project:
        """Also prints what was guessed or left unused, and the warnings about a part that is `needed`."""
        files = self._table_files()
        decimal, dates = cast(DecimalMark | None, self.decimal), cast(DateOrder | None, self.dates)
        notation = Notation(decimal, dates, self.encoding)
        try:
            project = with_table_files(read_source(self.source, notation), files, notation)
        except AmbiguityError as doubt:
            raise doubt.with_answers("--{topic} {answer}") from None
        _print_notes(_warnings(project, needed) if needed else project.origin.notes)
        if needed and not project.has(needed) and any(map(project.has, PARTS)):
            other, command = ("network", "plan") if needed == "warehouse" else ("warehouse", "route")
            raise InputError(f"{self.source} holds a {other} and no {needed}. Try `lanewise {command}`.")
        return project

    def reads(self, path: Path) -> bool:
        """Whether this file is part of the input, or would be once it is written."""
        path, source = path.resolve(), Path(self.source).resolve()
        is_table = path.suffix.lower() in SUFFIXES and table_named(path.stem, TABLES.values()) is not None
        files = [source, *(file.resolve() for file in self._table_files().values())]
        return path in files or (is_table and path.parent == source)

    def _table_files(self) -> dict[Table, Path]:
        files = {}
        for option in self.tables or ():
            name, _, file = option.partition("=")
            table = table_named(name, TABLES.values())
            if table is None or not file:
                names = ", ".join(TABLES)
                raise InputError(f'--table takes NAME=FILE, not "{option}". The names are {names}.')
            if table in files:
                raise InputError(f"--table names {table.name} twice. Give one file for each table.")
            files[table] = Path(os.path.expanduser(file))  # noqa: PTH111  pathlib's raises for an unknown user.
        return files


def _warnings(project: Project, part: Part) -> list[Problem]:
    notes = dict.fromkeys(project.origin.notes)
    tables = {name for name, table in TABLES.items() if table.part == part} | {SETTINGS.name}
    found = [each for each in find_problems(project) if each.table in tables and each not in notes]
    if any(each.severity == "error" for each in found):  # Those are about to be printed, and come first.
        return [*notes]
    return [*notes, *(in_file(project, each) for each in found)]


def _print_notes(notes: Sequence[Problem]) -> None:
    for note in notes[:_MOST_NOTES]:
        typer.echo(f"Note: {note}", err=True)
    if len(notes) > _MOST_NOTES:
        typer.echo(f"... and {len(notes) - _MOST_NOTES:,} more notes, which the window lists", err=True)
