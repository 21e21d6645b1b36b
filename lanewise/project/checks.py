"""The checks that follow from the descriptions of the tables.

Each part adds rules of its own. Every rule is memoised on the columns that it reads, so that an edit
pays only for what it changed.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from lanewise.project.memo import memoised
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.tables.catalogue import DEFINED_IN, TABLES
from lanewise.project.tables.network_settings import RateSettings
from lanewise.project.tables.schema import Column, Part, Table
from lanewise.project.tables.settings import SETTING_COLUMNS, SETTINGS
from lanewise.project.tables.warehouse_settings import DaySettings, TodaySettings


def refuse_errors(project: Project, problems: Iterable[Problem]) -> None:
    """Raise `InputError` for any errors among these problems or in the list of settings.

    The errors name the rows as the user's files number them.
    """
    problems = [*table_problems(project, SETTINGS), *problems]
    if errors := [in_file(project, problem) for problem in problems if problem.severity == "error"]:
        raise InputError(errors)


def in_file(project: Project, problem: Problem) -> Problem:
    """The problem with its row numbered as in the user's file."""
    numbers = project.origin.row_numbers.get(problem.table)
    return replace(problem, row=numbers[problem.row - 1]) if numbers and problem.row else problem


def cell_fault(project: Project, column: Column, value: Any) -> str:
    """The error in one cell, if it has one."""
    if (fault := column.fault(value)) or column.if_unknown != "error" or not value:
        return fault
    if value.casefold() in column.keywords:
        return ""
    home = DEFINED_IN[column.code]
    known = project.values(home, home.columns[0])
    return _unknown_code(column, value, known) if known and value not in _as_set(known) else ""


def part_problems(project: Project, part: Part) -> Iterator[Problem]:
    """What is wrong in the tables and settings of one part."""
    for table in TABLES.values():
        if table.part == part:
            yield from table_problems(project, table)
    yield from _setting_problems(project, part)


def table_problems(project: Project, table: Table) -> Iterator[Problem]:
    if table.required and not project.rows(table):
        needed = ", ".join(column.name for column in table.columns if column.required)
        other = f"{table.other_mend}, or " if table.other_mend else ""
        yield Problem(f"the table is missing or empty; {other}add rows that give: {needed}", table.name)
    for column in table.columns:
        if column.required or (column.at_least, column.above, column.at_most) != (None, None, None):
            yield from _faults(table, column, project.values(table, column))
        if column.if_unknown:
            home = DEFINED_IN[column.code]
            # A table that is missing altogether is reported once, not again for each use of it.
            if known := project.values(home, home.columns[0]):
                yield from _unknown_codes(table, column, project.values(table, column), known)
    if table.defines:
        yield from _repeated_codes(table, project.values(table, table.columns[0]))
    if table is SETTINGS:
        yield from _unknown_settings(project)


@memoised(size=96)
def _faults(table: Table, column: Column, values: tuple[Any, ...]) -> list[Problem]:
    distinct = set(values) if column.kind.numeric else {"", None}.intersection(values)
    faults = {value: fault for value in distinct if (fault := column.fault(value))}
    return _problems_at(table, column, values, faults)


@memoised(size=32)
def _unknown_codes(
    table: Table, column: Column, values: tuple[str, ...], known: tuple[str, ...]
) -> list[Problem]:
    unknown = (code for code in set(values) - _as_set(known) - {""} if code.casefold() not in column.keywords)
    causes = {code: _unknown_code(column, code, known) for code in unknown}
    severity = column.if_unknown or "error"
    return [replace(problem, severity=severity) for problem in _problems_at(table, column, values, causes)]


def _unknown_code(column: Column, code: str, known: tuple[str, ...]) -> str:
    near = _by_spelling(known).get(_spelling(code))
    mend = f'did you mean "{near}"?' if near else "correct the code or add it there"
    return f'{column.code} "{code}" is not in the {DEFINED_IN[column.code].name} table; {mend}'


@memoised(size=16)
def _as_set(codes: tuple[str, ...]) -> frozenset[str]:
    return frozenset(codes)


@memoised(size=8)
def _by_spelling(codes: tuple[str, ...]) -> dict[str, str]:
    return {_spelling(code): code for code in codes}


def _spelling(code: str) -> str:
    """Strip from a code what people and spreadsheets change: letter case and leading zeros."""
    return code.casefold().lstrip("0")


def _problems_at(
    table: Table, column: Column, values: tuple[Any, ...], causes: dict[Any, str]
) -> list[Problem]:
    if not causes:
        return []
    return [
        Problem(causes[value], table.name, row, column.name)
        for row, value in enumerate(values, 1)
        if value in causes
    ]


@memoised(size=24)
def _repeated_codes(table: Table, codes: tuple[str, ...]) -> list[Problem]:
    if len(set(codes)) == len(codes):
        return []
    first_row: dict[str, int] = {}
    name = table.columns[0].name
    return [
        Problem(f'{name} "{code}" is listed twice; rename or delete one', table.name, row, name)
        for row, code in enumerate(codes, 1)
        if code and first_row.setdefault(code, row) != row
    ]


def _unknown_settings(project: Project) -> Iterator[Problem]:
    for row, (name, _) in enumerate(project.settings, 1):
        if name and name not in SETTING_COLUMNS:
            hint = "".join(
                f'; did you mean "{near}"?' for near in get_close_matches(name, SETTING_COLUMNS, 1)
            )
            yield Problem(
                f'"{name}" is not a setting and has no effect{hint}', SETTINGS.name, row, "setting", "warning"
            )


def _setting_problems(project: Project, part: Part) -> Iterator[Problem]:
    names = getattr(project, f"{part}_settings")._fields
    names += project.report_settings._fields
    names += (*DaySettings._fields, *TodaySettings._fields) if part == "warehouse" else RateSettings._fields
    for row, (name, text) in enumerate(project.settings, 1):
        if name in names and (cause := _setting_fault(project, SETTING_COLUMNS[name], text)):
            yield Problem(cause, SETTINGS.name, row, "value")


def _setting_fault(project: Project, column: Column, text: str) -> str:
    if (fault := column.text_fault(text)) or not column.code:
        return fault
    code, home = column.parse(text), DEFINED_IN[column.code]
    is_unknown = code and code not in project.values(home, home.columns[0])
    return f'{column.name} "{code}" is not in the {home.name} table' if is_unknown else ""
