"""What `xlsx_survey` does, for xls: a compound file ([MS-CFB]) that holds a stream of records ([MS-XLS])."""

import struct
from collections.abc import Iterator, Sequence

from lanewise.files.spreadsheets.sheet import ErrorCells
from lanewise.project.limits import require_sheet_within_limits

SIGNATURE = b"\xd0\xcf\x11\xe0"

_NO_SECTOR = 0xFFFFFFFA
"""From here on, a sector's number marks the end of a chain."""
_SMALL_SECTOR, _SMALL_STREAM, _ENTRY_SIZE = 64, 4096, 128

_END, _PASSWORD, _SHEET, _FORMULA, _FLAG_OR_ERROR = 0x0A, 0x2F, 0x85, 0x06, 0x205
_CELLS = {_FORMULA, _FLAG_OR_ERROR, 0xBD, 0xD6, 0xFD, 0x203, 0x204, 0x27E}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def survey_xls(content: bytes) -> list[ErrorCells]:
    """Refuse a sheet past the limits. Returns the cells in error of each sheet, in their order."""
    stream = _workbook_stream(content)
    book = list(_records(stream, 0))
    if any(kind == _PASSWORD for kind, _ in book):
        return []
    starts = [_numbers(body[:4])[0] for kind, body in book if kind == _SHEET]
    if len(set(starts)) < len(starts):
        raise ValueError("two sheets are one")
    return [_survey_sheet(stream, start, f"Sheet {number}") for number, start in enumerate(starts, 1)]


def _survey_sheet(stream: bytes, start: int, name: str) -> ErrorCells:
    errors, rows, columns = {}, 0, 0
    for kind, body in _records(stream, start):
        if kind in _CELLS:
            row, column = struct.unpack_from("<HH", body)
            rows, columns = max(rows, row + 1), max(columns, column + 1)
            if kind == _FLAG_OR_ERROR and body[7]:
                errors[row, column] = _ERRORS.get(body[6], "#ERROR!")
            elif kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff":
                errors[row, column] = _ERRORS.get(body[8], "#ERROR!")
    require_sheet_within_limits(name, rows, columns)
    return errors


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """The kind and body of each, up to the end of the part that starts at `position`."""
    while position < len(stream):
        kind, size = struct.unpack_from("<HH", stream, position)
        if kind == _END:
            return
        position += 4 + size
        yield kind, stream[position - size : position]


def _workbook_stream(content: bytes) -> bytes:
    """Empty if there is none, as in an xlsx file with a password."""
    size = {9: 512, 12: 4096}[content[30]]
    sectors = _split(content, size)[1:]
    first_entry, _, _, first_small_link, _, more = _numbers(content[48:72])
    link_sectors = list(_numbers(content[76:512]))
    while more < _NO_SECTOR and len(link_sectors) < len(sectors):
        *listed, more = _numbers(sectors[more])
        link_sectors += listed
    links = _numbers(
        b"".join(sectors[number] for number in link_sectors[: len(sectors)] if number < _NO_SECTOR)
    )
    entries = _split(_chain(sectors, links, first_entry), _ENTRY_SIZE)
    for entry in entries:
        if entry[:64].decode("utf-16-le", "replace").partition("\0")[0].casefold() in ("workbook", "book"):
            first, length = _numbers(entry[116:124])
            if length >= _SMALL_STREAM:
                return _chain(sectors, links, first)[:length]
            small = _split(_chain(sectors, links, _numbers(entries[0][116:120])[0]), _SMALL_SECTOR)
            return _chain(small, _numbers(_chain(sectors, links, first_small_link)), first)[:length]
    return b""


def _chain(sectors: Sequence[bytes], links: Sequence[int], number: int) -> bytes:
    pieces: list[bytes] = []
    while number < _NO_SECTOR:
        if len(pieces) > len(sectors):
            raise ValueError("a chain of sectors runs in a circle")
        pieces.append(sectors[number])
        number = links[number]
    return b"".join(pieces)


def _split(content: bytes, size: int) -> list[bytes]:
    return [content[start : start + size] for start in range(0, len(content), size)]


def _numbers(content: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(content) // 4}I", content)
