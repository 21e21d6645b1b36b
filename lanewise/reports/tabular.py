"""Write a report's listings as a workbook or as CSV."""

from pathlib import Path

from lanewise.files.atomic import write_atomically, write_together
from lanewise.files.spreadsheets.delimited import csv_bytes, guarded
from lanewise.files.spreadsheets.sheet import Tick, step_of, unwatched
from lanewise.files.spreadsheets.xlsx_writer import TEXT_FORMAT, Heading, XlsxFile
from lanewise.project.tables.numbers import format_number
from lanewise.reports.report import Listing, Report, Value

_FORMATS = {"number": "", "mean": "#,##0.0", "money": "#,##0.00", "share": "0.0%"}
_DECIMALS = 6
"""Beyond this many decimals, a result has only rounding error."""


def write_xlsx(report: Report, path: Path, tick: Tick = unwatched) -> list[Path]:
    """Write one sheet for each listing."""
    file = XlsxFile()
    for step, listing in enumerate(report.listings):
        headings = [Heading(field.title, _FORMATS.get(field.kind, TEXT_FORMAT)) for field in listing.fields]
        rows = [list(map(_rounded, row)) for row in listing.rows]
        file.add_sheet(listing.title, headings, rows, step_of(tick, step, len(report.listings)))
    write_atomically(path, file.finish())
    return [path]


def write_csv(report: Report, path: Path, tick: Tick = unwatched) -> list[Path]:
    """Write the main listing to `path`, and each other one beside it, as in `picks-shortages.csv`."""
    contents = {}
    for step, listing in enumerate(report.listings):
        tick(step / len(report.listings))
        ending = f"-{'-'.join(listing.title.casefold().split())}" if step else ""
        contents[path.with_stem(path.stem + ending)] = _csv(listing)
    write_together(contents)
    return list(contents)


WRITERS = {".xlsx": write_xlsx, ".csv": write_csv}


def _csv(listing: Listing) -> bytes:
    rows = [[field.title for field in listing.fields], *listing.rows]
    return csv_bytes([[_text(_rounded(value)) for value in row] for row in rows])


def _rounded(value: Value) -> Value:
    return round(value, _DECIMALS) if isinstance(value, float) else value


def _text(value: Value) -> str:
    if value is None:
        return ""
    return guarded(value) if isinstance(value, str) else format_number(value)
