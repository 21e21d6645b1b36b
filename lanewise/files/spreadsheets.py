"""Open any file of rows and columns, going by its content rather than its name."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from itertools import chain
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

from lanewise.files.delimited import read_delimited
from lanewise.files.ods_survey import survey_ods
from lanewise.files.sheet import (
    LARGEST_UNPACKED,
    Cell,
    ErrorCell,
    Sheet,
    Tick,
    read_bytes,
    require_within_limits,
    step_of,
    too_large,
    unwatched,
)
from lanewise.files.xlsx_survey import survey_sheet
from lanewise.problems import InputError

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = TEXT_SUFFIXES + WORKBOOK_SUFFIXES

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGE = (CalamineError, zipfile.BadZipFile, zlib.error, ParseError, LookupError, EOFError, OSError)


class Spreadsheet:
    """A workbook, or a text file as a workbook of one sheet. Raises `InputError` if it is damaged."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.path, self._encoding = path, encoding
        self._content = content = read_bytes(path)
        self.is_workbook = content.startswith((_ZIP, _OLE))
        self.sheet_names = [path.stem]
        self._ods_errors: dict[str, dict[tuple[int, int], str]] = {}
        if self.is_workbook:
            with self._explaining_damage():
                if content.startswith(_ZIP):
                    self._survey_archive()
                self._workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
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
            errors = self._survey(name, step_of(tick, 0, 2))
            tick(0.5)
            cells = self._workbook.get_sheet_by_name(name)
            last_row, last_column = cells.end or (0, 0)
            require_within_limits(f'The sheet "{name}"', last_row + 1, last_column + 1)
            tick(0.8)
            rows: list[list[Any]] = cells.to_python(skip_empty_area=False)
        tick(0.9)
        if set(map(type, chain.from_iterable(rows))) - {str, float}:
            rows = [[cell if type(cell) in (str, float) else _plain(cell) for cell in row] for row in rows]
        for (row, column), text in errors.items():
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = ErrorCell(text)
        return Sheet(name, rows)

    def _survey_archive(self) -> None:
        """Calamine reads an ods file whole as soon as it is opened."""
        with zipfile.ZipFile(io.BytesIO(self._content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                raise too_large(self.path.name, f"{LARGEST_UNPACKED // 10**9} GB when unpacked")
            if "content.xml" in archive.namelist():
                self._ods_errors = survey_ods(archive.read("content.xml"))

    def _survey(self, name: str, tick: Tick) -> dict[tuple[int, int], str]:
        if self._content.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(self._content)) as archive:
                if "xl/workbook.xml" in archive.namelist():
                    return survey_sheet(archive, name, tick)
        return self._ods_errors.get(name, {})

    @contextmanager
    def _explaining_damage(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except PasswordError:
            raise InputError(f"{self.path.name} has a password. Save a copy without one.") from None
        except (*_DAMAGE, ValueError, RuntimeError):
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
