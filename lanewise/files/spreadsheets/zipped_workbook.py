"""Workbooks that are zip archives of XML: xlsx, xlsm and ods. They are surveyed, then read with calamine."""

import io
from datetime import date, datetime, time, timedelta
from itertools import chain
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum

from lanewise.files.spreadsheets import archives, ods_survey, xlsx_survey
from lanewise.files.spreadsheets.sheet import Cell, Sheet, Tick, step_of
from lanewise.files.spreadsheets.survey import as_shown
from lanewise.files.spreadsheets.xlsx_texts import SharedTexts
from lanewise.project.limits import require_sheet_within_limits


class ZippedWorkbook:
    def __init__(self, content: bytes, file_name: str) -> None:
        self._archive = archives.open_archive(content, file_name)
        # Calamine reads an ods file whole as soon as it is opened, so that is surveyed first.
        is_ods = ods_survey.CONTENT in self._archive.namelist()
        self._ods_surveys = ods_survey.survey_ods(self._archive) if is_ods else None
        self._shared_texts = SharedTexts(self._archive)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = self._book.sheets_metadata
        self.sheet_names = [sheet.name for sheet in sheets if sheet.typ == SheetTypeEnum.WorkSheet]

    def sheet(self, name: str, tick: Tick) -> Sheet:
        if self._ods_surveys is None:
            survey = xlsx_survey.survey_sheet(self._archive, name, step_of(tick, 0, 2))
            self._shared_texts.admit(name, survey.cells)
        else:
            survey = self._ods_surveys[name]
        tick(0.5)
        cells = self._book.get_sheet_by_name(name)
        last_row, last_column = cells.end or (0, 0)
        require_sheet_within_limits(f'The sheet "{name}"', last_row + 1, last_column + 1)
        tick(0.8)
        rows: list[list[Any]] = cells.to_python(skip_empty_area=False)
        tick(0.9)
        if set(map(type, chain.from_iterable(rows))) - {str, float}:
            rows = [[cell if type(cell) in (str, float) else _plain(cell) for cell in row] for row in rows]
        return as_shown(name, rows, survey)


def _plain(cell: object) -> Cell:
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, int):
        return float(cell)
    if isinstance(cell, datetime):
        return cell
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return datetime.combine(cell, time()) if isinstance(cell, date) else str(cell)
