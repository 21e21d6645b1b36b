"""Workbooks of Excel 97 to 2003, read with xlrd, which also tells errors, formats and hidden rows."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

import xlrd
from xlrd.compdoc import CompDoc

from lanewise.files.spreadsheets.sheet import Cell, Sheet, Tick
from lanewise.files.spreadsheets.survey import Merge, Survey, as_shown, display_of
from lanewise.project.limits import require_text_within_limits

_DAYS_TO_YEAR_10000 = 2_958_466
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")


class XlsWorkbook:
    """Raises `PermissionError` if the file has a password, and `ValueError` if it is damaged."""

    def __init__(self, content: bytes) -> None:
        with _as_value_error():
            _refuse_circles(content)
            try:
                self._book = xlrd.open_workbook(
                    file_contents=content,
                    logfile=io.StringIO(),
                    formatting_info=True,
                    on_demand=True,
                    ragged_rows=True,
                    ignore_workbook_corruption=True,  # Many exporters link the sectors carelessly.
                )
            except xlrd.XLRDError as error:
                if "encrypted" in str(error) or _ENCRYPTED_XLSX in content:
                    raise PermissionError from None
                raise
            codes = {number: each.format_str or "" for number, each in self._book.format_map.items()}
            self._displays = [
                display_of(style.format_key, codes.get(style.format_key, "")) for style in self._book.xf_list
            ]
        self.sheet_names: list[str] = self._book.sheet_names()

    def sheet(self, name: str, tick: Tick) -> Sheet:
        with _as_value_error():
            page = self._book.sheet_by_name(name)
        tick(0.5)
        survey, rows = Survey(), []
        for row in range(page.nrows):
            cells = page.row(row)
            rows.append([self._value(cell) for cell in cells])
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    survey.errors[row, column] = xlrd.error_text_from_code.get(cell.value, "#ERROR!")
                elif display := self._displays[cell.xf_index]:
                    survey.displays[row, column] = display
        require_text_within_limits(sum(len(cell) for row in rows for cell in row if isinstance(cell, str)))
        survey.merges = [Merge(top, below - 1, left) for top, below, left, _ in page.merged_cells]
        survey.hidden_rows = [range(row, row + 1) for row, info in page.rowinfo_map.items() if info.hidden]
        return as_shown(name, rows, survey)

    def _value(self, cell: xlrd.sheet.Cell) -> Cell:
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if cell.value else "FALSE"
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < _DAYS_TO_YEAR_10000:
            moment: datetime = xlrd.xldate_as_datetime(cell.value, self._book.datemode)
            return moment if cell.value >= 1 else str(moment.time())
        return cell.value if isinstance(cell.value, str) else float(cell.value)


def _refuse_circles(content: bytes) -> None:
    """In a small file, xlrd would follow for ever a chain of short sectors that runs in a circle."""
    container = CompDoc(content, logfile=io.StringIO(), ignore_workbook_corruption=True)
    for entry in container.dirlist:
        if entry.name.casefold() in ("workbook", "book") and entry.tot_size < container.min_size_std_stream:
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("a chain of sectors runs in a circle")
                seen.add(sector)
                sector = container.SSAT[sector]


@contextmanager
def _as_value_error() -> Iterator[None]:
    """On a damaged file xlrd fails with whatever exception it runs into."""
    try:
        yield
    except PermissionError:
        raise
    except Exception as error:
        raise ValueError("the workbook is damaged") from error
