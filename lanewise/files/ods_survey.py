"""What `xlsx_survey` does, for ods. There, one element can stand for a million rows."""

import html
import re

from lanewise.files.sheet import require_within_limits

_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([ /][^>]*)?>")
_NAME = re.compile(rb'table:name="([^"]*)"')
_REPEATS = re.compile(rb'-repeated="([0-9]{1,12})"')


def survey_ods(xml: bytes) -> dict[str, dict[tuple[int, int], str]]:
    """Refuse a sheet past the limits. Returns each one's cells in error, by row and column counted from 0."""
    errors: dict[str, dict[tuple[int, int], str]] = {}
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
            if b"value-type" in attributes:
                width = max(width, columns)
                require_within_limits(f'The sheet "{name}"', rows, width)
    return errors
