"""What must be known of an xlsx file before calamine reads it.

Calamine lays a sheet out as one rectangle, so a single far-off cell could exhaust the memory. It also
reads #N/A, and a formula that was never calculated, as blank, and a blank quantity has a meaning.
"""

import posixpath
import re
import zipfile
from xml.etree import ElementTree

from lanewise.files.spreadsheets.sheet import ErrorCells, Tick
from lanewise.project.limits import require_sheet_within_limits

_FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})([0-9]{1,9})"[^<>]*(?<!/)>')
_UNUSUAL_CELL = re.compile(rb'<(?:\w+:c|c(?! r="[A-Z]{1,3}[0-9]{1,9}"))[\s/>]')
_PREFIX = re.compile(rb"(</?)\w+:")
_ROW_OR_CELL = re.compile(rb"<(row|c)([\s/][^<>]*)?>")
_REFERENCE = re.compile(rb"""\sr\s*=\s*["']([^"']*)["']""")
_ADDRESS = re.compile(rb"([A-Z]{0,3})([0-9]{1,9})")
_ERROR = re.compile(rb't="e"[^<>]*>\s*(?:<f[^<]*(?:</f>\s*)?)?<v>([^<]*)')
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


def survey_sheet(archive: zipfile.ZipFile, name: str, tick: Tick) -> ErrorCells:
    """Refuse a sheet past the limits. Returns its cells in error."""
    xml = archive.read(_part_of(archive, name))
    if _UNUSUAL_CELL.search(xml):
        xml = _with_usual_cells(xml)
    rows, letters = 0, set()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        if (row := int(cell[2])) > rows:
            rows = row
            if rows % 5000 == 0:
                tick(cell.start() / len(xml))
    require_sheet_within_limits(f'The sheet "{name}"', rows, max(map(_column_number, letters), default=0))
    faults = [(found.start(), found[1].decode()) for found in _ERROR.finditer(xml)]
    faults += [(found.start(), "#UNCALCULATED!") for found in _UNCALCULATED.finditer(xml)]
    errors = {}
    for position, text in faults:
        found = _FILLED_CELL.match(xml, xml.rfind(b"<c ", 0, position))
        if found and int(found[2]) and b't="str"' not in found[0]:  # A formula may well give empty text.
            errors[int(found[2]) - 1, _column_number(found[1]) - 1] = text
    return errors


def _with_usual_cells(xml: bytes) -> bytes:
    """Each cell with its address first, as Excel writes it. One without follows the cell before it."""
    from xlsxwriter.utility import xl_col_to_name  # Slow to import, and seldom needed.

    row = column = 0

    def addressed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        kind, attributes = tag.groups(b"")
        if given := _REFERENCE.search(attributes):
            if not (address := _ADDRESS.fullmatch(given[1].upper())):
                raise ValueError("not the address of a cell")
            row, column = int(address[2]), _column_number(address[1])
        else:
            row, column = (row + 1, 0) if kind == b"row" else (row, column + 1)
        if kind == b"row":
            return tag[0]
        require_sheet_within_limits("A sheet", 1, column)
        return b'<c r="%b%d"%b>' % (xl_col_to_name(max(0, column - 1)).encode(), row, attributes)

    return _ROW_OR_CELL.sub(addressed, _PREFIX.sub(rb"\1", xml))


def _part_of(archive: zipfile.ZipFile, name: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    attributes = {sheet.get("name"): sheet.attrib for sheet in sheets}[name]
    [link] = (value for key, value in attributes.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = {each.get("Id"): each.attrib["Target"] for each in links}[link]
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
