"""Edits to any table. Each takes a project and returns the edited one."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from lanewise.project.project import Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.schema import Column, Row, Table
from lanewise.project.tables.settings import SETTING_COLUMNS, Setting

Cell = tuple[int, Column, Any]
"""A row's index, a column and the value to put there."""


def append_rows(project: Project, table: Table, rows: Iterable[Row]) -> Project:
    return project.with_tables(**{table.name: (*project.rows(table), *rows)})


def delete_rows(project: Project, table: Table, indices: Collection[int]) -> Project:
    deleted = set(indices)
    kept = [row for index, row in enumerate(project.rows(table)) if index not in deleted]
    return project.with_tables(**{table.name: kept})


def set_cells(project: Project, table: Table, cells: Iterable[Cell]) -> Project:
    """Put values into cells. Where that changes a code that the table defines, its uses follow."""
    before = project.rows(table)
    rows = list(before)
    rekeyed = set()
    for index, column, value in cells:
        row = rows[index]
        rows[index] = table.row_type(*row[: column.position], value, *row[column.position + 1 :])
        if table.defines and column.position == 0:
            rekeyed.add(index)
    edited = project.with_tables(**{table.name: rows})
    if not rekeyed:
        return edited
    return _rename_uses(edited, table.defines, _renamings(before, rows, rekeyed), skip=table)


def _renamings(before: tuple[Row, ...], after: list[Row], rekeyed: set[int]) -> dict[str, str]:
    """Map old codes to new ones, except where the uses of two things would be mixed up for good."""
    untouched = {row[0] for index, row in enumerate(before) if index not in rekeyed}
    pairs = [(before[index][0], after[index][0]) for index in sorted(rekeyed)]
    olds_of: dict[str, list[str]] = {}
    for old, new in pairs:
        olds_of.setdefault(new, []).append(old)
    return {
        old: new
        for old, new in pairs
        if old and new and old not in untouched and new not in untouched and len(olds_of[new]) == 1
    }


def rename(project: Project, code: str, renamings: Mapping[str, str]) -> Project:
    """Rename codes of one kind, such as "location", wherever they stand."""
    return _rename_uses(project, code, renamings, skip=None)


def _rename_uses(project: Project, code: str, renamings: Mapping[str, str], skip: Table | None) -> Project:
    for table in TABLES.values():
        for column in table.columns:
            if column.code == code and not (table is skip and column.position == 0):
                at = column.position
                rows = [
                    table.row_type(*row[:at], renamings[row[at]], *row[at + 1 :])
                    if row[at] in renamings
                    else row
                    for row in project.rows(table)
                ]
                project = project.with_tables(**{table.name: rows})
    for name, value in project.settings:
        if value in renamings and name in SETTING_COLUMNS and SETTING_COLUMNS[name].code == code:
            project = set_setting(project, name, renamings[value])
    return project


def set_setting(project: Project, name: str, text: str) -> Project:
    """Set one setting. Blank text restores the default."""
    values = dict(project.settings) | {name: text}
    if not text:
        del values[name]
    return project.with_tables(settings=[Setting(*pair) for pair in values.items()])


def unused_code(stem: str, taken: Collection[str]) -> str:
    """The stem with the lowest number that makes it new: "Order 3"."""
    return next(code for number in range(1, len(taken) + 2) if (code := f"{stem}{number}") not in taken)
