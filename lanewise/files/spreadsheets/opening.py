"""Open any file of rows and columns, going by its content rather than its name."""

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError

from python_calamine import CalamineError, PasswordError

from lanewise.files.spreadsheets import archives
from lanewise.files.spreadsheets.delimited import read_delimited
from lanewise.files.spreadsheets.sheet import Sheet, Tick, read_bytes, unwatched
from lanewise.files.spreadsheets.zipped_workbook import ZippedWorkbook
from lanewise.project.problems import InputError

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = TEXT_SUFFIXES + WORKBOOK_SUFFIXES

_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_DAMAGE = (*archives.DAMAGE, CalamineError, ParseError, ExpatError, struct.error, OverflowError)


class _Workbook(Protocol):
    sheet_names: list[str]

    def sheet(self, name: str, tick: Tick) -> Sheet: ...


class Spreadsheet:
    """A workbook, or a text file as a workbook of one sheet. Raises `InputError` if it is damaged."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.path, self._encoding = path, encoding
        self._content = read_bytes(path)
        with self._explaining_damage():
            self._workbook = self._open_workbook()
        self.sheet_names = self._workbook.sheet_names if self._workbook else [path.stem]
        if not self.sheet_names or not (self._workbook or self._may_be_text()):
            raise self._damaged()

    def sheet(self, name: str, tick: Tick = unwatched) -> Sheet:
        if self._workbook is None:
            return read_delimited(self.path, self._content, self._encoding, tick)
        with self._explaining_damage():
            return self._workbook.sheet(name, tick)

    def _open_workbook(self) -> _Workbook | None:
        if self._content.startswith(archives.SIGNATURE):
            return ZippedWorkbook(self._content, self.path.name)
        if self._content.startswith(_XLS_SIGNATURE):
            # This is slow to import, and seldom needed.
            from lanewise.files.spreadsheets.xls_workbook import XlsWorkbook

            return XlsWorkbook(self._content)
        return None

    def _may_be_text(self) -> bool:
        """Some systems give their text exports the suffix .xls."""
        suffix = self.path.suffix.lower()
        return bool(self._content) if suffix == ".xls" else suffix not in WORKBOOK_SUFFIXES

    @contextmanager
    def _explaining_damage(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (PasswordError, PermissionError):
            raise InputError(f"{self.path.name} has a password. Save a copy without one.") from None
        except _DAMAGE:
            raise self._damaged() from None
        except BaseException as error:
            if type(error).__name__ == "PanicException":  # Rust's own, which cannot be imported.
                raise self._damaged() from None
            raise

    def _damaged(self) -> InputError:
        return InputError(f"{self.path.name} is damaged or not a workbook. Save it again as .xlsx or CSV.")
