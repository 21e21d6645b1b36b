"""Open any file of rows and columns, going by its content rather than its name."""

import io
import struct
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from itertools import chain
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

from lanewise.files.spreadsheets import archives, xls_survey
from lanewise.files.spreadsheets.delimited import read_delimited
from lanewise.files.spreadsheets.ods_survey import survey_ods
from lanewise.files.spreadsheets.sheet import (
    Cell,
    ErrorCell,
    ErrorCells,
    Sheet,
    Tick,
    read_bytes,
    step_of,
    unwatched,
)
from lanewise.files.spreadsheets.xlsx_survey import survey_sheet
from lanewise.project.limits import require_sheet_within_limits
from lanewise.project.problems import InputError

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = TEXT_SUFFIXES + WORKBOOK_SUFFIXES

_DAMAGE = (*archives.DAMAGE, CalamineError, ParseError, struct.error, OverflowError)


class Spreadsheet:
    """A workbook, or a text file as a workbook of one sheet. Raises `InputError` if it is damaged."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.path, self._encoding = path, encoding
        self._content = content = read_bytes(path)
        self.is_workbook = content.startswith((archives.SIGNATURE, xls_survey.SIGNATURE))
        self.sheet_names = [path.stem]
        self._xlsx: zipfile.ZipFile | None = None
        self._errors: dict[str, ErrorCells] = {}
        if self.is_workbook:
            with self._explaining_damage():
                self._open_workbook()
            sheets = self._workbook.sheets_metadata
            self.sheet_names = [sheet.name for sheet in sheets if sheet.typ == SheetTypeEnum.WorkSheet]
        # Some systems give their text exports the suffix .xls.
        is_text = path.suffix.lower() not in WORKBOOK_SUFFIXES or (path.suffix.lower() == ".xls" and content)
        if not self.sheet_names or not (self.is_workbook or is_text):
            raise self._damaged()

    def sheet(self, name: str, tick: Tick = unwatched) -> Sheet:
        if not self.is_workbook:
            return read_delimited(self.path, self._content, self._encoding, tick)
        with self._explaining_damage():
            errors = self._errors.get(name, {})
            if self._xlsx:
                errors = survey_sheet(self._xlsx, name, step_of(tick, 0, 2))
            tick(0.5)
            cells = self._workbook.get_sheet_by_name(name)
            last_row, last_column = cells.end or (0, 0)
            require_sheet_within_limits(f'The sheet "{name}"', last_row + 1, last_column + 1)
            tick(0.8)
            rows: list[list[Any]] = cells.to_python(skip_empty_area=False)
        tick(0.9)
        if set(map(type, chain.from_iterable(rows))) - {str, float}:
            rows = [[cell if type(cell) in (str, float) else _plain(cell) for cell in row] for row in rows]
        for (row, column), text in errors.items():
            rows += ([] for _ in range(len(rows), row + 1))  # Calamine may have trimmed it off as a blank.
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = ErrorCell(text)
        return Sheet(name, rows)

    def _open_workbook(self) -> None:
        """Calamine reads xls and ods whole as soon as they are opened, so those are surveyed first."""
        in_order: list[ErrorCells] = []
        if self._content.startswith(xls_survey.SIGNATURE):
            in_order = xls_survey.survey_xls(self._content)
        else:
            archive = archives.open_archive(self._content, self.path.name)
            if "content.xml" in archive.namelist():
                self._errors = survey_ods(archive.read("content.xml"))
            else:
                self._xlsx = archive
        self._workbook = CalamineWorkbook.from_filelike(io.BytesIO(self._content))
        self._errors |= zip(self._workbook.sheet_names, in_order, strict=False)

    @contextmanager
    def _explaining_damage(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except PasswordError:
            raise InputError(f"{self.path.name} has a password. Save a copy without one.") from None
        except _DAMAGE:
            raise self._damaged() from None
        except BaseException as error:
            if type(error).__name__ == "PanicException":  # Rust's own, which cannot be imported.
                raise self._damaged() from None
            raise

    def _damaged(self) -> InputError:
        return InputError(f"{self.path.name} is damaged or not a workbook. Save it again as .xlsx or CSV.")


def _plain(cell: object) -> Cell:
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, int):
        return float(cell)
    if isinstance(cell, datetime):
        return cell
    return datetime.combine(cell, time()) if isinstance(cell, date) else str(cell)
