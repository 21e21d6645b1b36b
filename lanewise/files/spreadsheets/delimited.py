"""CSV and TSV files."""

import csv
import io
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import dropwhile, islice
from pathlib import Path

from lanewise.files.spreadsheets.encodings import decode
from lanewise.files.spreadsheets.sheet import Sheet, Tick, unwatched
from lanewise.project.limits import LONGEST_TEXT, MOST_CELLS, require_sheet_within_limits, too_large
from lanewise.project.problems import InputError

SEPARATORS = "\t;|,"
"""These are in order of preference, as a comma may well be a decimal mark."""

_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[ ,;\t]*(?=[\r\n])', re.IGNORECASE)
_FORMULA = re.compile(r"'*[=+\-@]")
_PLAIN_NEGATIVE = re.compile(r"-[0-9]+(\.[0-9]+)?")
_GUARDED = re.compile(r"""'('*[=+\-@].*)|="([^"]*)\"""", re.DOTALL)
_OFTEN_UNQUOTED = "\t|"
_BATCH = 5000


def read_delimited(path: Path, content: bytes, encoding: str | None, tick: Tick) -> Sheet:
    text, notes = decode(content, path.name, encoding)
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if text.lstrip()[:14].casefold().startswith(("<?xml", "<html", "<!doctype", "%pdf", "<table")):
        raise InputError(f"{path.name} is a web page or a document. Save its table as .xlsx or CSV.")
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda each: _rows_split_by(each, text[:100_000]))
    if text.count(separator) > MOST_CELLS:
        raise too_large(path.name, f"{MOST_CELLS:,} cells")
    return Sheet(path.stem, split_rows(path.name, text, separator, tick), separator, notes)


def split_rows(name: str, text: str, separator: str, tick: Tick = unwatched) -> list[list[str]]:
    """Split text into cells. Many systems never quote between tabs or bars, where 4" is plain text."""
    try:
        rows = _split_quoted(name, text, separator, tick)
    except _QuotingError:
        if separator not in _OFTEN_UNQUOTED:
            raise
        return _split_literally(name, text, separator, tick)
    may_have_strays = separator != "," and '"' in text and any(len(row) > 1 for row in rows)
    if may_have_strays and any(separator in cell for row in rows for cell in row):
        # Two stray quotation marks swallow the cells between them, which then line up only without quoting.
        literal = _split_literally(name, text, separator, tick)
        if _lines_up(literal) and (len(literal) > len(rows) or not _lines_up(rows)):
            return literal
    return rows


def guarded(text: str) -> str:
    """Keep a spreadsheet from taking text for a formula. Reading takes the apostrophe off again."""
    return "'" + text if _FORMULA.match(text) and not _PLAIN_NEGATIVE.fullmatch(text) else text


def unguarded(text: str) -> str:
    """Undo `guarded`, and also the ="0017" with which other programs keep leading zeros."""
    found = _GUARDED.fullmatch(text)
    return found[1] or found[2] if found else text


def csv_bytes(rows: Sequence[Sequence[str]]) -> bytes:
    """Write UTF-8, with a byte-order mark only where the text could be taken for something else."""
    buffer = io.StringIO()
    # With one column, the header shows no separator, so none inside a cell may look like one.
    csv.writer(buffer, quoting=csv.QUOTE_ALL if len(rows[0]) == 1 else csv.QUOTE_MINIMAL).writerows(rows)
    text = buffer.getvalue()
    return text.encode("utf-8" if text.isascii() and "\0" not in text else "utf-8-sig")


class _QuotingError(InputError):
    pass


def _rows_split_by(separator: str, sample: str) -> int:
    reader, split = csv.reader(io.StringIO(sample, newline=""), delimiter=separator), 0
    with suppress(csv.Error):
        for row in islice(reader, 200):
            split += len(row) > 1
    return split


def _lines_up(rows: list[list[str]]) -> bool:
    """Tell whether all rows below any titles have the same number of cells."""
    widths = [len(row) for row in rows if row]
    return len(set(dropwhile(lambda width: width == 1, widths))) == 1


def _split_quoted(name: str, text: str, separator: str, tick: Tick) -> list[list[str]]:
    try:
        return _split(name, text, separator, tick, '"')
    except _QuotingError:
        unpadded = re.sub(rf'" +(?={re.escape(separator)}|[\r\n]|\Z)', '"', text)
        return _split(name, unpadded, separator, tick, '"')


def _split_literally(name: str, text: str, separator: str, tick: Tick) -> list[list[str]]:
    """Split at every separator. Only a cell that is properly quoted as a whole loses its marks."""
    rows = _split(name, text, separator, tick, None)
    return [[_unquoted(cell) if cell.startswith('"') else cell for cell in row] for row in rows]


def _unquoted(cell: str) -> str:
    inside = cell[1:-1]
    is_quoted = len(cell) > 1 and cell.endswith('"') and '"' not in inside.replace('""', "")
    return inside.replace('""', '"') if is_quoted else cell


def _split(name: str, text: str, separator: str, tick: Tick, quote: str | None) -> list[list[str]]:
    source = io.StringIO(text, newline="")
    reader = csv.reader(source, delimiter=separator, quotechar=quote, skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    widest = 0
    try:
        for row in reader:
            rows.append(row)
            if len(rows) % _BATCH == 0:
                widest = max(widest, *map(len, rows[-_BATCH:]))
                require_sheet_within_limits(name, len(rows), widest)
                tick(source.tell() / len(text))
    except csv.Error as error:
        cause = "a quotation mark is not closed, or text follows the closing one"
        if "field limit" in str(error):
            cause = f"a quotation mark is not closed, or a cell has more than {LONGEST_TEXT:,} characters"
        raise _QuotingError(f"{name}, row {len(rows) + 1}: {cause}.") from None
    require_sheet_within_limits(name, len(rows), max(map(len, rows), default=0))
    return rows
