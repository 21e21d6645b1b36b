"""Write typed cells to an xlsx file, so that text stays text and numbers keep every digit."""

import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime, time
from typing import Any, NamedTuple

from lanewise.files.spreadsheets.sheet import Tick, unwatched
from lanewise.project.limits import LONGEST_TEXT, MOST_ROWS
from lanewise.project.problems import InputError
from lanewise.project.tables.dates import format_moment

TEXT_FORMAT = "@"
"""This format keeps what is typed into the column later, such as 0017, as text too."""

_WIDEST_COLUMN = 50
_LONGEST_NAME = 31
_FIRST_SAFE_YEAR = 1901
_LONGEST_IN_TEXT_FORMAT = 255
"""Excel shows longer text as #### if the cell has the text format."""


class Heading(NamedTuple):
    title: str
    number_format: str = ""
    help: str = ""
    choices: Sequence[str] = ()


class _Exact(float):
    """XlsxWriter formats a number with 16 digits, and some need 17."""

    def __format__(self, _specification: str) -> str:
        return float.__repr__(self)


class XlsxFile:
    def __init__(self) -> None:
        import xlsxwriter  # Slow to import, and seldom needed.

        self._content = io.BytesIO()
        self._book = book = xlsxwriter.Workbook(self._content, {"in_memory": True})
        self._heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E9ECF1"})
        self._plain = book.add_format()
        self._day = book.add_format({"num_format": "yyyy-mm-dd"})
        self._moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm"})

    def add_sheet(
        self, name: str, headings: Sequence[Heading], rows: Sequence[Sequence[Any]], tick: Tick = unwatched
    ) -> None:
        if len(rows) >= MOST_ROWS:
            raise InputError(f"{name} has more rows than a workbook holds. Choose another kind of file.")
        sheet = self._book.add_worksheet(self._unused_name(name))
        for place, heading in enumerate(headings):
            self._head(sheet, place, heading, (row[place] for row in rows[:200]))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(headings) - 1)
        for number, row in enumerate(rows, 1):
            if number % 2000 == 0:
                tick(number / len(rows))
            for place, value in enumerate(row):
                if value is not None and value != "":
                    self._write(sheet, number, place, value)

    def add_hidden_text(self, name: str, pieces: Iterable[str]) -> None:
        sheet = self._book.add_worksheet(name)
        sheet.hide()
        for number, piece in enumerate(pieces):
            sheet.write_string(number, 0, piece)

    def finish(self) -> bytes:
        self._book.close()
        return self._content.getvalue()

    def _head(self, sheet: Any, place: int, heading: Heading, sample: Iterable[Any]) -> None:
        sheet.write_string(0, place, heading.title, self._heading)
        sizes = [len(f"{value:,.2f}" if isinstance(value, float) else str(value)) for value in sample]
        width = min(max(len(heading.title) + 2, 8, *sizes) + 2, _WIDEST_COLUMN)
        style = (
            self._book.add_format({"num_format": heading.number_format}) if heading.number_format else None
        )
        sheet.set_column(place, place, width, style)
        if heading.help:
            sheet.data_validation(
                0, place, 0, place, {"validate": "any", "input_message": heading.help[:255]}
            )
        if heading.choices:
            rule = {"validate": "list", "source": list(heading.choices), "show_error": False}
            sheet.data_validation(1, place, MOST_ROWS - 1, place, rule)

    def _write(self, sheet: Any, row: int, place: int, value: Any) -> None:
        if isinstance(value, str):
            self._write_text(sheet, row, place, value)
        elif not isinstance(value, datetime):
            sheet.write_number(row, place, _Exact(value))
        elif value.microsecond or value.year < _FIRST_SAFE_YEAR:
            sheet.write_string(row, place, format_moment(value))
        else:
            sheet.write_datetime(row, place, value, self._day if value.time() == time() else self._moment)

    def _write_text(self, sheet: Any, row: int, place: int, text: str) -> None:
        if len(text) > LONGEST_TEXT:
            raise InputError(
                f"{sheet.name}, row {row}: a cell in a workbook holds at most {LONGEST_TEXT:,} characters."
            )
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup.
            sheet.write_rich_string(row, place, text[:1], self._plain, text[1:])
        else:
            sheet.write_string(row, place, text, self._plain if len(text) > _LONGEST_IN_TEXT_FORMAT else None)

    def _unused_name(self, title: str) -> str:
        stem = re.sub(r"[\[\]:*?/\\]", " ", title)[: _LONGEST_NAME - 4].strip("' ") or "Sheet"
        taken = {sheet.name.casefold() for sheet in self._book.worksheets()}
        names = (stem if number == 1 else f"{stem} {number}" for number in range(1, len(taken) + 2))
        return next(name for name in names if name.casefold() not in taken)
