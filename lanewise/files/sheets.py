"""Turn the cells of a sheet, whatever file they came from, into the rows of a table."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from lanewise.problems import Problem
from lanewise.tables.schema import Column, Row, Table

NumberedCells = tuple[int, Sequence[str]]
"""A row's number in its file, and its cells."""


@dataclass
class ReadTable:
    rows: list[Row] = field(default_factory=list)
    row_numbers: list[int] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def plain_name(header: str) -> str:
    """ "One way" and "ONE_WAY" are both `one_way`."""
    return re.sub(r"[\s_-]+", "_", header.strip().casefold())


def read_sheet(table: Table, sheet: Iterable[NumberedCells]) -> ReadTable:
    """The first row that is not empty is the header."""
    result = ReadTable()
    filled = ((number, cells) for number, cells in sheet if any(cell.strip() for cell in cells))
    header_number, header = next(filled, (0, ()))
    if not header:
        return result
    columns = _match_header(table, header_number, header, result.problems)
    if any(problem.severity == "error" for problem in result.problems):
        return result
    for number, cells in filled:
        if any(cell.strip() for cell in cells[len(header) :]):
            cause = f"{len(cells)} cells stand under {len(header)} headers; quote text that holds a comma"
            result.problems.append(Problem(cause, table.name, number))
        values = {}
        for place, column in columns.items():
            try:
                values[column.field] = column.parse(cells[place] if place < len(cells) else "")
            except ValueError as error:
                result.problems.append(Problem(str(error), table.name, number, column.name))
        result.rows.append(table.row_type(**values))
        result.row_numbers.append(number)
    return result


def _match_header(
    table: Table, number: int, header: Sequence[str], problems: list[Problem]
) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    for place, title in enumerate(header):
        column = table.column_titled(plain_name(title))
        if column in columns.values():
            problems.append(Problem(f'the column "{title}" stands twice; remove one', table.name, number))
        elif column:
            columns[place] = column
        elif title.strip():
            problems.append(Problem(f'the column "{title}" is not used', table.name, severity="warning"))
    problems += (
        Problem(f'the header lacks the column "{column.name}"', table.name, number)
        for column in table.columns
        if column.required and column not in columns.values()
    )
    return columns
