"""Turn the cells of a grid, whatever file they came from, into the values of a table's columns."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, time
from functools import cached_property
from itertools import compress
from typing import Any, TypeVar

from lanewise.files.spreadsheets.answers import AmbiguityError, Answers, Topic
from lanewise.files.spreadsheets.delimited import unguarded
from lanewise.files.spreadsheets.sheet import Cell, ErrorCell, MonthCell, Tick, cell_text
from lanewise.files.tables.grid import Grid, Sources
from lanewise.files.tables.helper_columns import readable_columns
from lanewise.files.tables.loose_dates import plain_date
from lanewise.files.tables.units import conversion, number_of_units, own_unit
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables import dates, numbers
from lanewise.project.tables.cells import IN_PERIOD, MOMENT, TEXT, TIME_OF_DAY
from lanewise.project.tables.schema import Column, Table
from lanewise.project.tables.settings import SETTING_COLUMNS, SETTINGS

JOINER = "-"
"""This stands between the parts of a code that is made of several columns."""

_EXACT_DIGITS = 1e15
_ROUNDED_CODE = re.compile(r"\d[.,]\d+E\+\d\d")
_DATED = (MOMENT, TIME_OF_DAY, *IN_PERIOD)

Answer = TypeVar("Answer")


@dataclass
class Values:
    """The values of each column by its name, with what went wrong and what the user should know."""

    row_numbers: list[int]
    columns: dict[str, list[Any]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def keep(self, kept: Sequence[bool]) -> None:
        self.row_numbers = list(compress(self.row_numbers, kept))
        self.columns = {name: list(compress(values, kept)) for name, values in self.columns.items()}

    def drop_faulty_rows(self) -> None:
        if faulty := {problem.row for problem in self.problems}:
            self.keep([number not in faulty for number in self.row_numbers])

    def warn(self, text: str, concerned: Iterable[bool]) -> None:
        """Add a warning that names the rows concerned, if there are any."""
        if numbers := list(compress(self.row_numbers, concerned)):
            self.warnings.append(f"{text} ({wording.rows(numbers)})")


@dataclass(frozen=True)
class _Unreadable:
    cause: str


def read_cells(
    grid: Grid, table: Table, sources: Sources, answers: Answers, project: Project, tick: Tick
) -> Values:
    """Raises `AmbiguityError` if neither the grid nor `answers` settles a number, a date or a unit."""
    values = Values(list(grid.row_numbers))
    cause = "the row has more cells than the header; quote text that holds a separator"
    values.problems += (
        Problem(cause, table.name, row) for row in grid.overlong.intersection(grid.row_numbers)
    )
    reader, columns = _Reader(grid, table, sources, answers, project), readable_columns(table)
    for step, column in enumerate(columns.values()):
        tick(step / len(columns))
        if column.name in sources:
            reader.read(column, values)
        else:
            values.columns[column.name] = [column.default] * len(grid.row_numbers)
    values.drop_faulty_rows()
    return values


class _Reader:
    """Reads each distinct cell of a column once."""

    def __init__(
        self, grid: Grid, table: Table, sources: Sources, answers: Answers, project: Project
    ) -> None:
        self._grid, self._table, self._sources = grid, table, sources
        self._answers, self._project = answers, project
        self._columns = readable_columns(table)
        self._cells = {name: self._joined(self._columns[name], headers) for name, headers in sources.items()}

    def read(self, column: Column, values: Values) -> None:
        cells = self._cells[column.name]
        if self._table is SETTINGS:
            cells = self._setting_names if column.position == 0 else self._setting_values(column)
        distinct = dict.fromkeys(cells)
        plain = self._settle(column, distinct)
        if column.kind in IN_PERIOD:
            plain |= _midnights(distinct)
        if column.kind in _DATED:
            plain |= self._plain_dates(column, {cell: plain.get(cell, cell) for cell in distinct}, values)
        if column.kind.numeric:
            plain |= self._converted(column, {cell: plain.get(cell, cell) for cell in distinct}, values)
        read = {cell: self._value(column, plain.get(cell, cell)) for cell in distinct}
        if faults := {cell: value.cause for cell, value in read.items() if type(value) is _Unreadable}:
            values.problems += (
                Problem(faults[cell], self._table.name, number, column.name)
                for number, cell in zip(self._grid.row_numbers, cells, strict=True)
                if cell in faults
            )
        values.columns[column.name] = list(map(read.__getitem__, cells))

    def _joined(self, column: Column, headers: Sequence[str]) -> Sequence[Cell]:
        """Join the parts of a code with a dash, and a date and its time with a space."""
        columns = [self._grid.columns[header] for header in headers]
        if len(columns) > 1:
            joiner = " " if column.kind in _DATED else JOINER
            return [joiner.join(filter(None, map(cell_text, parts))) for parts in zip(*columns, strict=True)]
        if column.kind is MOMENT and MonthCell in set(map(type, columns[0])):
            return [f"{cell:%Y-%m}" if type(cell) is MonthCell else cell for cell in columns[0]]
        return columns[0]

    def _plain_dates(self, column: Column, spellings: dict[Cell, Cell], values: Values) -> dict[Cell, str]:
        plain, cells_by_warning = {}, defaultdict(set)
        for cell, spelling in spellings.items():
            if not isinstance(spelling, datetime) and (found := plain_date(self._text(spelling), column)):
                plain[cell] = found.text
                cells_by_warning[found.warning].add(cell)
        for warning, cells in cells_by_warning.items():
            values.warn(warning, map(cells.__contains__, self._cells[column.name]))
        return plain

    def _converted(self, column: Column, spellings: dict[Cell, Cell], values: Values) -> dict[Cell, str]:
        """Spell the numbers in the project's unit, where the header or the cell names another."""
        header, own = self._sources[column.name][0], own_unit(column, self._table, self._project)
        if header == column.name and own is None:
            return {}
        converted, bare = {}, {}
        for cell, spelling in spellings.items():
            text = self._text(spelling)
            if own and (amount := number_of_units(text, own)) is not None:
                converted[cell] = amount
            elif header != column.name:
                with suppress(ValueError):  # Such a cell is reported when it is read.
                    bare[cell] = numbers.parse_number(text)
        if bare:
            has_sizes = "pack_size" in self._sources
            factor, warning = conversion(header, column, self._table, self._project, self._answers, has_sizes)
            if warning:
                values.warnings.append(warning)
            if factor != 1:
                converted |= {cell: number * factor for cell, number in bare.items()}
        return {cell: f"{number:.12g}" for cell, number in converted.items()}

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
        if _ROUNDED_CODE.fullmatch(text):
            return "is a long code that a spreadsheet has rounded; export the file again, or keep it as text"
        return ""

    def _settle(self, column: Column, cells: Iterable[Cell]) -> dict[Cell, str]:
        """Find a plain spelling for each cell that could be read in two ways."""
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
        if mark := min(shown) if len(shown) == 1 else self._answers.decimal:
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
        if order := min(shown) if len(shown) == 1 else self._answers.dates:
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
        names = [name for name in self._cells if self._table is SETTINGS or is_wanted(self._columns[name])]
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
        """The values stay text, but a number or a date must be settled while its file is at hand."""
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


def _shown(answer_in: Callable[[str], Answer | None], texts: Iterable[str]) -> set[Answer]:
    return {answer for answer in map(answer_in, texts) if answer}
