"""Turn the cells of a grid, whatever file they came from, into the rows of a table."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, time
from functools import cached_property
from itertools import compress
from typing import Any, TypeVar

from lanewise.files.spreadsheets.delimited import unguarded
from lanewise.files.spreadsheets.notation import AmbiguityError, Notation, Topic
from lanewise.files.spreadsheets.sheet import Cell, ErrorCell, Tick, cell_text, unwatched
from lanewise.files.tables.grid import Grid, Sources
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.tables import dates, numbers
from lanewise.project.tables.cells import INTERVAL, MOMENT, TEXT, TIME_OF_DAY
from lanewise.project.tables.schema import Column, Row, Table
from lanewise.project.tables.settings import SETTING_COLUMNS, SETTINGS

JOINER = "-"
"""Stands between the parts of a code that is made of several columns."""

_EXACT_DIGITS = 1e15
_DATED = (MOMENT, TIME_OF_DAY, INTERVAL)

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class ReadTable:
    """The rows that could be read, and a problem for each cell that could not."""

    rows: list[Row]
    row_numbers: list[int]
    problems: list[Problem]


@dataclass(frozen=True)
class _Unreadable:
    cause: str


def read_table(
    grid: Grid, table: Table, sources: Sources, notation: Notation, tick: Tick = unwatched
) -> ReadTable:
    """Raises `AmbiguityError` if neither the grid nor `notation` settles a number or a date."""
    reader = _Reader(grid, table, sources, notation)
    cause = "the row has more cells than the header; quote text that holds a separator"
    problems = [Problem(cause, table.name, row) for row in grid.overlong.intersection(grid.row_numbers)]
    columns = []
    for column in table.columns:
        tick(column.position / len(table.columns))
        columns.append(reader.values(column, problems))
    faulty = {problem.row for problem in problems}
    kept = [number not in faulty for number in grid.row_numbers]
    rows = list(map(table.row_type._make, compress(zip(*columns, strict=True), kept)))
    problems.sort(key=lambda problem: problem.row or 0)
    return ReadTable(rows, list(compress(grid.row_numbers, kept)), problems)


class _Reader:
    """Reads each distinct cell of a column once."""

    def __init__(self, grid: Grid, table: Table, sources: Sources, notation: Notation) -> None:
        self._grid, self._table, self._notation = grid, table, notation
        self._cells = {name: self._joined(headers) for name, headers in sources.items() if headers}

    def values(self, column: Column, problems: list[Problem]) -> Sequence[Any]:
        if column.name not in self._cells:
            return [column.default] * len(self._grid.row_numbers)
        cells = self._cells[column.name]
        if self._table is SETTINGS:
            cells = self._setting_names if column.position == 0 else self._setting_values(column)
        distinct = dict.fromkeys(cells)
        settled = self._settle(column, distinct)
        if column.kind is INTERVAL:
            settled |= _midnights(distinct)
        values = {cell: self._value(column, settled.get(cell, cell)) for cell in distinct}
        if faults := {cell: value.cause for cell, value in values.items() if type(value) is _Unreadable}:
            problems += (
                Problem(faults[cell], self._table.name, number, column.name)
                for number, cell in zip(self._grid.row_numbers, cells, strict=True)
                if cell in faults
            )
        return list(map(values.__getitem__, cells))

    def _joined(self, headers: Sequence[str]) -> Sequence[Cell]:
        columns = [self._grid.columns[header] for header in headers]
        if len(columns) == 1:
            return columns[0]
        return [JOINER.join(filter(None, map(cell_text, parts))) for parts in zip(*columns, strict=True)]

    def _text(self, cell: Cell) -> str:
        text = cell_text(cell)
        return unguarded(text) if self._grid.separator and text.startswith(("'", "=")) else text

    def _value(self, column: Column, cell: Cell) -> Any:
        text = self._text(cell)
        if cause := self._objection(column, cell, text):
            return _Unreadable(f'{column.name} "{wording.excerpt(text)}" {cause}')
        try:
            return column.parse(text)
        except ValueError as error:
            return _Unreadable(str(error))

    def _objection(self, column: Column, cell: Cell, text: str) -> str:
        if isinstance(cell, ErrorCell):
            return "is an error, or a formula without a result; mend it, recalculate and save"
        if column.kind is not TEXT or not column.code:
            return ""
        if isinstance(cell, datetime):
            return "is a date cell, so the spreadsheet may have changed the code; format the column as text"
        if isinstance(cell, float) and abs(cell) >= _EXACT_DIGITS:
            return "is a number cell that has lost its last digits; format the column as text"
        return ""

    def _settle(self, column: Column, cells: Iterable[Cell]) -> dict[Cell, str]:
        """A plain spelling for each cell that could be read in two ways."""
        if not column.kind.numeric and column.kind not in _DATED:
            return {}
        texts = {cell: self._text(cell) for cell in cells if isinstance(cell, str)}
        settled: dict[Cell, str] = {}
        if column.kind in _DATED and (doubtful := _where(dates.is_ambiguous_date, texts)):
            order = self._date_order(column, texts.values(), doubtful)
            settled |= {cell: dates.settle_date(text, order) for cell, text in doubtful.items()}
        if column.kind.numeric and (doubtful := _where(numbers.is_ambiguous_number, texts)):
            mark = self._decimal_mark(column, texts.values(), doubtful)
            settled |= {cell: numbers.settle_number(text, mark) for cell, text in doubtful.items()}
        return settled

    def _decimal_mark(
        self, column: Column, texts: Collection[str], doubtful: dict[str, str]
    ) -> numbers.DecimalMark:
        shown = _shown(numbers.decimal_mark_shown_by, texts) or self._marks_in_sheet
        if mark := min(shown) if len(shown) == 1 else self._notation.decimal:
            return mark
        if self._grid.separator == "," and not any("," in text for text in texts):
            return "point"  # Nobody who writes decimal commas also parts the cells with them.
        has_comma = {"," in text for text in doubtful.values()}
        if len(has_comma) == 1 and any(len(text) > 3 and text.isdecimal() for text in texts):
            return "comma" if True in has_comma else "point"  # Beside 1250, 12.125 has no thousands.
        cell, text = next(iter(doubtful.items()))
        readings = {each: numbers.settle_number(text, each) for each in ("point", "comma")}
        raise self._question(column, cell, "decimal", readings)

    def _date_order(
        self, column: Column, texts: Collection[str], doubtful: dict[str, str]
    ) -> dates.DateOrder:
        shown = _shown(dates.date_order_shown_by, texts) or self._orders_in_sheet
        if order := min(shown) if len(shown) == 1 else self._notation.dates:
            return order
        cell, text = next(iter(doubtful.items()))
        try:
            moments = {each: dates.parse_moment(dates.settle_date(text, each)) for each in ("dmy", "mdy")}
        except ValueError:
            return "dmy"  # The cell is no date either way, and will be reported as such.
        raise self._question(column, cell, "dates", {k: f"{m.day} {m:%B %Y}" for k, m in moments.items()})

    @cached_property
    def _marks_in_sheet(self) -> set[numbers.DecimalMark]:
        return _shown(numbers.decimal_mark_shown_by, self._texts_of(lambda column: column.kind.numeric))

    @cached_property
    def _orders_in_sheet(self) -> set[dates.DateOrder]:
        return _shown(dates.date_order_shown_by, self._texts_of(lambda column: column.kind in _DATED))

    def _texts_of(self, is_wanted: Callable[[Column], bool]) -> set[str]:
        names = [
            name for name in self._cells if self._table is SETTINGS or is_wanted(self._table.column(name))
        ]
        return {cell.strip() for name in names for cell in set(self._cells[name]) if isinstance(cell, str)}

    def _question(self, column: Column, cell: str, topic: Topic, readings: dict[str, str]) -> AmbiguityError:
        name = "value" if self._table is SETTINGS else column.name
        row = self._grid.row_numbers[self._cells[name].index(cell)]
        cause = f'{column.name} "{cell.strip()}" could be {" or ".join(readings.values())}'
        return AmbiguityError(Problem(cause, self._table.name, row, name), topic, readings)

    @cached_property
    def _setting_names(self) -> list[Cell]:
        """The name `cart_orders` may be spelled "Cart orders"."""
        cells = self._cells["setting"]
        spellings = {cell: "_".join(self._text(cell).casefold().replace("-", " ").split()) for cell in cells}
        return [spellings[cell] if spellings[cell] in SETTING_COLUMNS else cell for cell in cells]

    def _setting_values(self, value: Column) -> list[Cell]:
        """They stay text, but a number or a date must be settled while its file is at hand."""
        return [
            self._settle(SETTING_COLUMNS.get(str(name), value), [cell]).get(cell, cell)
            for name, cell in zip(self._setting_names, self._cells["value"], strict=True)
        ]


def _where(holds: Callable[[str], bool], texts: dict[str, str]) -> dict[str, str]:
    return {cell: text for cell, text in texts.items() if holds(text)}


def _midnights(cells: Iterable[Cell]) -> dict[Cell, str]:
    """A workbook keeps midnight like a date with no time. Among cells with times, it is 00:00."""
    moments = [cell for cell in cells if isinstance(cell, datetime)]
    midnights: dict[Cell, str] = {cell: f"{cell.date()} 00:00" for cell in moments if cell.time() == time()}
    return midnights if len(midnights) < len(moments) else {}


def _shown(evidence: Callable[[str], Answer | None], texts: Iterable[str]) -> set[Answer]:
    return {answer for answer in map(evidence, texts) if answer}
