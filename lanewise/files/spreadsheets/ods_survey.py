"""What `xlsx_survey` does, for ods. There, one element can stand for a million rows."""

import html
import re

from lanewise.files.spreadsheets.sheet import ErrorCells
from lanewise.project.limits import LONGEST_TEXT, require_sheet_within_limits, too_large

_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([\s/][^<>]*)?>")
_NAME = re.compile(rb'table:name="([^"]*)"')
_REPEATS = re.compile(rb"""-repeated\s*=\s*["']\+?([0-9]+)""")
_SPACES = re.compile(rb"""text:c\s*=\s*["']\+?([0-9]+)""")


def survey_ods(xml: bytes) -> dict[str, ErrorCells]:
    """Refuse a sheet past the limits. Returns the cells in error of each sheet, by its name."""
    if any(int(count) > LONGEST_TEXT for count in _SPACES.findall(xml)):
        raise too_large("A cell", f"{LONGEST_TEXT:,} characters")
    errors: dict[str, ErrorCells] = {}
    name, first_row, rows, columns, width = "", 0, 0, 0, 0
    for tag in _TAG.finditer(xml):
        kind, attributes = tag.groups(b"")
        repeats = (
            int(found[1]) if b"-repeated" in attributes and (found := _REPEATS.search(attributes)) else 1
        )
        if kind == b"table":
            name = html.unescape(b"".join(_NAME.findall(attributes)).decode())
            rows = width = 0
        elif kind == b"table-row":
            first_row, rows, columns = rows, rows + repeats, 0
        else:
            if b'value-type="error"' in attributes:
                errors.setdefault(name, {})[first_row, columns] = "#ERROR!"
            columns += repeats
            if b":value" in attributes or b"-value" in attributes:
                width = max(width, columns)
                require_sheet_within_limits(f'The sheet "{name}"', rows, width)
    return errors
