"""Which tables and columns a project uses, so that a view can keep the advanced ones out of sight."""

from collections.abc import Collection

from lanewise.project.project import Project
from lanewise.project.tables.schema import Column, Table


def is_in_sight(project: Project, table: Table) -> bool:
    """An advanced table is shown once it has a row."""
    return not table.advanced or bool(project.rows(table))


def columns_in_sight(project: Project, table: Table, spare: Collection[str] = ()) -> list[Column]:
    """The usual columns, and the advanced ones in which something is filled in.

    A usual column that is blank gives way to the one that is filled in instead, as truck_time to truck_hours.
    Those that are `spare` give way to any advanced column.
    """
    filled = {column.name for column in table.columns if _is_filled(project, table, column)}
    replaced = {column.instead_of for column in table.columns if column.name in filled}
    if any(column.advanced and column.name in filled for column in table.columns):
        replaced.update(spare)
    return [
        column
        for column in table.columns
        if column.name in filled or not (column.advanced or column.name in replaced)
    ]


def _is_filled(project: Project, table: Table, column: Column) -> bool:
    values = project.values(table, column)
    return values.count(column.default) < len(values)
