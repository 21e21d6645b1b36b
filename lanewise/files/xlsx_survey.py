"""What must be known of an xlsx file before calamine reads it.

Calamine lays a sheet out as one rectangle, so a single far-off cell could exhaust the memory. It also
reads #N/A, and a formula that was never calculated, as blank, and a blank quantity has a meaning.
"""

import posixpath
import re
import zipfile
from xml.etree import ElementTree

from lanewise.files.sheet import Tick, require_within_limits

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})([0-9]{1,9})"[^>]*(?<!/)>')
_ERROR = re.compile(rb't="e"[^>]*>(?:<f[^<]*(?:</f>)?)?<v>([^<]*)')
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


def survey_sheet(archive: zipfile.ZipFile, name: str, tick: Tick) -> dict[tuple[int, int], str]:
    """Refuse a sheet past the limits. Returns its cells in error, by row and column counted from 0."""
    xml = archive.read(_part_of(archive, name))
    rows, letters = 0, set()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        if (row := int(cell[2])) > rows:
            rows = row
            if rows % 5000 == 0:
                tick(cell.start() / len(xml))
    require_within_limits(f'The sheet "{name}"', rows, max(map(_column_number, letters), default=0))
    faults = [(found.start(), found[1].decode()) for found in _ERROR.finditer(xml)]
    faults += [(found.start(), "#UNCALCULATED!") for found in _UNCALCULATED.finditer(xml)]
    errors = {}
    for position, text in faults:
        found = _FILLED_CELL.match(xml, xml.rfind(b"<c ", 0, position))
        if found and b't="str"' not in found[0]:  # A formula may well give empty text.
            errors[int(found[2]) - 1, _column_number(found[1]) - 1] = text
    return errors


def _part_of(archive: zipfile.ZipFile, name: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    attributes = {sheet.get("name"): sheet.attrib for sheet in sheets}[name]
    [link] = (value for key, value in attributes.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = {each.get("Id"): each.attrib["Target"] for each in links}[link]
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
