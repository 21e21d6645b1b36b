"""Rows to and from plain values, column by column, as project files hold them and programs give them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import cache
from typing import Annotated, Any, get_type_hints

from pydantic import Field, NaiveDatetime, PlainValidator, TypeAdapter, ValidationError

from lanewise.project import limits
from lanewise.project.problems import InputError, Problem
from lanewise.project.tables import moments, priorities, recurrences
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.cells import DEPARTURES
from lanewise.project.tables.schema import Column, Row, Table

_LARGEST = int(limits.LARGEST_NUMBER)
_Number = Annotated[float, Field(ge=-_LARGEST, le=_LARGEST, allow_inf_nan=False)]
_Whole = Annotated[int, Field(ge=-_LARGEST, le=_LARGEST)]
_WITHIN_LIMITS: dict[object, object] = {
    str: Annotated[str, Field(max_length=limits.LONGEST_TEXT)],
    float: _Number,
    float | None: _Number | None,
    int: _Whole,
    int | None: _Whole | None,
    datetime | None: NaiveDatetime | None,
    moments.Moment: Annotated[moments.Moment, PlainValidator(moments.from_value)],
    priorities.Priority: Annotated[priorities.Priority, PlainValidator(priorities.from_value)],
}


def table_called(name: str) -> Table:
    if name not in TABLES:
        raise InputError(f'there is no table "{name}"')
    return TABLES[name]


def checked_column(table: Table, name: str, values: Sequence[Any]) -> list[Any]:
    """The values in the column's own type. Raises `InputError` for one that a file could not hold."""
    if len(values) >= limits.MOST_ROWS:
        raise limits.too_large(table.name, f"{limits.MOST_ROWS - 1:,} rows")
    try:
        return _adapter(table, table.column(name).field).validate_python(values)
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{name} {re.sub('^(Input|String|Value error,) ', '', first['msg'])}"
        raise InputError([Problem(cause, table.name, int(first["loc"][0]) + 1, name)]) from None


def rows_from_columns(table: Table, columns: Mapping[str, Sequence[Any]]) -> tuple[Row, ...]:
    """A column that is not given has its default, so adding an optional one needs no upgrade of files."""
    _require_known(table, columns, [column.name for column in table.columns])
    sizes = {len(values) for values in columns.values()} or {0}
    if len(sizes) > 1:
        raise InputError([Problem("the columns differ in length", table.name)])
    [size] = sizes
    checked = {name: checked_column(table, name, values) for name, values in columns.items()}
    cells = [checked.get(column.name) or [column.default] * size for column in table.columns]
    return tuple(map(table.row_type._make, zip(*cells, strict=True)))


def as_rows(table: Table, rows: Iterable[Row | Mapping[str, Any]]) -> tuple[Row, ...]:
    """Make rows from those of the table's own type, from tuples, or from mappings of fields to values."""
    given: tuple[Any, ...] = tuple(rows)
    if set(map(type, given)) <= {table.row_type}:
        return given
    fields = table.row_type._fields
    records = []
    for number, row in enumerate(given, 1):
        if not (isinstance(row, Mapping) or (isinstance(row, tuple) and len(row) <= len(fields))):
            cause = f"give a dictionary, or a tuple of {', '.join(fields)}"
            raise InputError([Problem(cause, table.name, number)])
        records.append(row if isinstance(row, Mapping) else dict(zip(fields, row, strict=False)))
    _require_known(table, set().union(*records), fields)
    return rows_from_columns(table, {each.name: _cells(table, each, records) for each in table.columns})


def _cells(table: Table, column: Column, records: Sequence[Mapping[str, Any]]) -> list[Any]:
    """A row that leaves out both a column and the one instead of it keeps the first release's meaning."""
    if column.former_default is None:
        return [row.get(column.field, column.default) for row in records]
    [other] = (each.field for each in table.columns if each.instead_of == column.name)
    return [
        row.get(column.field, column.default if other in row else column.former_default) for row in records
    ]


def _require_known(table: Table, names: Iterable[str], known: Sequence[str]) -> None:
    for name in names:
        if name not in known:
            raise InputError([Problem(f'there is no column "{name}", only {", ".join(known)}', table.name)])


@cache
def _adapter(table: Table, field: str) -> TypeAdapter[list[Any]]:
    if any(column.field == field and column.kind is DEPARTURES for column in table.columns):
        return TypeAdapter(list[Annotated[moments.Moment, PlainValidator(recurrences.from_value)]])
    cell = get_type_hints(table.row_type)[field]
    return TypeAdapter(list[_WITHIN_LIMITS.get(cell, cell)])  # type: ignore[misc, arg-type]
