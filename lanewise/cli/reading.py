"""How every command reads its SOURCE: single table files, and answers to what a file leaves open."""

import os.path
import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, cast

import typer

from lanewise.checks import find_problems
from lanewise.files.sources import read_source, with_table_files
from lanewise.files.spreadsheets.answers import AmbiguityError, Answers, Topic, UnitChoice
from lanewise.files.spreadsheets.opening import SUFFIXES
from lanewise.files.tables.assembly import require_columns_answered
from lanewise.files.tables.headers import table_named
from lanewise.importing.bins import BINS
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


class _Units(StrEnum):
    CONVERT = "convert"
    KEEP = "keep"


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
            help="Take one table from a file of its own, such as orders=today.xlsx, or build the layout "
            "from a list of bins with layout=bins.csv. May be repeated.",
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
    columns: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            metavar="NAME=HEADER",
            help="Say which header fills a column, such as quantity=Wanted or stock.quantity=Free; "
            "no header for none. May be repeated.",
            rich_help_panel=_PANEL,
        ),
    ] = None
    sites: Annotated[
        list[str] | None,
        typer.Option(
            "--site",
            metavar="NAME",
            help="The site to read, where a file holds several; or all. May be repeated.",
            rich_help_panel=_PANEL,
        ),
    ] = None
    sheets: Annotated[
        list[str] | None,
        typer.Option(
            "--sheet",
            metavar="NAME",
            help="The sheet to read, where several hold a table. May be repeated.",
            rich_help_panel=_PANEL,
        ),
    ] = None
    units: Annotated[
        _Units | None,
        typer.Option(help="What to do where a header's unit leaves it open.", rich_help_panel=_PANEL),
    ] = None
    all_rows: Annotated[
        bool,
        typer.Option(
            "--all-rows",
            help="Keep the rows that an export marks as shipped, cancelled or blocked.",
            rich_help_panel=_PANEL,
        ),
    ] = False
    pattern: Annotated[
        str | None,
        typer.Option(
            metavar="F-A-B-L", help="How the bin codes of a layout are split.", rich_help_panel=_PANEL
        ),
    ] = None

    def project(self, needed: Part | None = None) -> Project:
        """Read the project. Print what was guessed or left unused, and the warnings about a `needed` part."""
        answers = self._answers()
        try:
            project = self._read(answers)
        except AmbiguityError as doubt:
            raise doubt.with_answers(_as_option) from None
        require_columns_answered(project, answers)
        _print_notes(_warnings(project, needed) if needed else project.origin.notes)
        if needed and not project.has(needed) and any(map(project.has, PARTS)):
            other, command = ("network", "plan") if needed == "warehouse" else ("warehouse", "route")
            raise InputError(f"{self.source} holds a {other} and no {needed}. Try `lanewise {command}`.")
        return project

    def reads(self, path: Path) -> bool:
        """Tell whether this file is part of the input, or would be once it is written."""
        path, source = path.resolve(), Path(self.source).resolve()
        is_table = path.suffix.lower() in SUFFIXES and table_named(path.stem, TABLES.values()) is not None
        files = [source, *(file.resolve() for file in self._table_files().values())]
        return path in files or (is_table and path.parent == source)

    def _read(self, answers: Answers) -> Project:
        files = self._table_files()
        project = read_source(self.source, answers)
        if BINS in files:
            from lanewise.importing.layout_file import with_layout_file  # Few commands need it.

            project = with_layout_file(project, files.pop(BINS), answers)
        elif self.pattern:
            raise InputError("--pattern splits the codes of a list of bins. Give one as --table layout=FILE.")
        return with_table_files(project, files, answers)

    def _answers(self) -> Answers:
        answers = Answers(
            decimal=cast(DecimalMark | None, self.decimal),
            dates=cast(DateOrder | None, self.dates),
            encoding=self.encoding,
            sheets=tuple(self.sheets or ()),
            sites=tuple(self.sites or ()),
            units=cast(UnitChoice | None, self.units),
            pattern=self.pattern or "",
            all_rows=self.all_rows,
        )
        for option in self.columns or ():
            if "=" not in option:
                raise InputError(f'--column takes NAME=HEADER, such as quantity=Wanted, and not "{option}".')
            answers = answers.answered("column", option)
        return answers

    def _table_files(self) -> dict[Table, Path]:
        files = {}
        for option in self.tables or ():
            name, _, file = option.partition("=")
            table = table_named(name, [*TABLES.values(), BINS])
            if table is None or not file:
                names = ", ".join([*TABLES, BINS.name])
                raise InputError(f'--table takes NAME=FILE, not "{option}". The names are {names}.')
            if table in files:
                raise InputError(f"--table names {table.name} twice. Give one file for each table.")
            files[table] = Path(os.path.expanduser(file))  # noqa: PTH111  pathlib's raises for an unknown user.
        return files


def _as_option(topic: Topic, answer: str) -> str:
    """Spell an answer as a flag. Double quotes serve in the shells of all systems."""
    return f"--{topic} {answer}" if re.fullmatch(r"[\w=.-]+", answer) else f'--{topic} "{answer}"'


def _warnings(project: Project, part: Part) -> list[Problem]:
    notes = dict.fromkeys(project.origin.notes)
    tables = {name for name, table in TABLES.items() if table.part == part} | {SETTINGS.name}
    found = [each for each in find_problems(project) if each.table in tables and each not in notes]
    if any(each.severity == "error" for each in found):  # Those are about to be printed, and come first.
        return [*notes]
    return [*notes, *(in_file(project, each) for each in found)]


def _print_notes(problems: Sequence[Problem]) -> None:
    """Print the routine notes, and then, where they are seen, the warnings that bear on the result."""
    for severity, colour in (("note", None), ("warning", typer.colors.YELLOW)):
        listed = [problem for problem in problems if problem.severity == severity]
        for problem in listed[:_MOST_NOTES]:
            typer.secho(f"{severity.capitalize()}: {problem}", err=True, fg=colour)
        if len(listed) > _MOST_NOTES:
            typer.echo(
                f"... and {len(listed) - _MOST_NOTES:,} more {severity}s, which the window lists", err=True
            )
