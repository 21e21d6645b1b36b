"""What must be known of an xlsx sheet before calamine reads it, and what calamine does not tell.

Calamine lays a sheet out as one rectangle, so a single far-off cell could exhaust the memory. It also
reads #N/A, and a formula that was never calculated, as blank, and a blank quantity has a meaning.
"""

import posixpath
import string
import zipfile
from xml.etree import ElementTree
from xml.parsers import expat

from lanewise.files.spreadsheets.sheet import Tick
from lanewise.files.spreadsheets.survey import Display, Merge, Place, Survey, display_of, parse_xml
from lanewise.project.limits import require_sheet_within_limits

_STYLES = "xl/styles.xml"
_UNCALCULATED = "#UNCALCULATED!"


def survey_sheet(archive: zipfile.ZipFile, name: str, tick: Tick) -> Survey:
    """Raises `TooLargeError` if the sheet is past the limits."""
    part = archive.getinfo(part_of(archive, name))
    surveyor = _Surveyor(_displays_by_style(archive))

    def on_progress(bytes_done: int) -> None:
        require_sheet_within_limits(f'The sheet "{name}"', surveyor.height, surveyor.width)
        tick(bytes_done / part.file_size)

    with archive.open(part) as file:
        parse_xml(surveyor.parser, file, on_progress)
    on_progress(part.file_size)
    if any(min(place) < 0 for place in (*surveyor.survey.errors, *surveyor.survey.displays)):
        raise ValueError("a value stands outside any cell")
    surveyor.survey.cells = surveyor.height * surveyor.width
    return surveyor.survey


class _Surveyor:
    """Follows the XML of a sheet. A row or a cell without an address comes after the one before it."""

    def __init__(self, displays: dict[str, Display]) -> None:
        self.survey, self.height, self.width = Survey(), 0, 0
        self._displays = displays
        self._row, self._row_name, self._column = -1, "", -1
        self._columns: dict[str, int] = {}
        """This holds the index of each column met so far, by its letters."""
        self._has_formula = False
        self._cell: dict[str, str] = {}
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        """Note an element. This runs twice for each cell, so the plain cell takes the shortest way."""
        if tag == "c":
            self._cell = attributes
            try:
                self._column = self._columns[attributes["r"].removesuffix(self._row_name)]
            except KeyError:
                self._move_to(attributes.get("r"))
        elif tag == "v" or tag == "is":
            if self._row >= self.height or self._column >= self.width:
                self._grow()
            if self._has_formula or self._cell.get("s", "0") in self._displays or self._cell.get("t") == "e":
                self._start_unusual_value()
        elif tag == "f":
            self._start_formula()
        elif tag == "row":
            self._start_row(attributes)
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            (first_row, column), (last_row, _) = _place(first), _place(last or first)
            self.survey.merges.append(Merge(first_row, last_row, column))
        elif ":" in tag:
            self._start(tag.rpartition(":")[2], attributes)

    def _start_formula(self) -> None:
        self._grow()
        self._has_formula = True
        if self._cell.get("t") != "str":  # A formula may well give empty text.
            self.survey.errors[self._row, self._column] = _UNCALCULATED

    def _start_row(self, attributes: dict[str, str]) -> None:
        self._enter_row(int(attributes.get("r", self._row + 2)) - 1)
        if attributes.get("hidden") in ("1", "true"):
            self.survey.hidden_rows.append(range(self._row, self._row + 1))

    def _enter_row(self, row: int) -> None:
        if row < 0:
            raise ValueError("rows count from 1")
        self._row, self._row_name, self._column = row, str(row + 1), -1

    def _move_to(self, address: str | None) -> None:
        if not address:
            self._column += 1
            return
        row, column = _place(address)
        self._enter_row(row)
        self._column = self._columns[address.rstrip(string.digits)] = column

    def _grow(self) -> None:
        self.height, self.width = max(self.height, self._row + 1), max(self.width, self._column + 1)

    def _start_unusual_value(self) -> None:
        if display := self._displays.get(self._cell.get("s", "0")):
            self.survey.displays[self._row, self._column] = display
        if self._has_formula or self._cell.get("t") == "e":
            self.parser.CharacterDataHandler = self._take_result
            self.parser.EndElementHandler = self._end_result
        self._has_formula = False

    def _take_result(self, text: str) -> None:
        if self._cell.get("t") == "e":
            self.survey.errors[self._row, self._column] = text
        else:
            self.survey.errors.pop((self._row, self._column), None)

    def _end_result(self, _tag: str) -> None:
        """Stop listening to text, as that would slow down all the plain cells."""
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None


def _place(address: str) -> Place:
    letters = address.rstrip(string.digits)
    row = int(address[len(letters) :]) - 1
    if row < 0:
        raise ValueError("rows count from 1")
    return row, _column_index(letters)


def _column_index(letters: str) -> int:
    if not 1 <= len(letters) <= 3:
        raise ValueError("a column has one to three letters")
    number = 0
    for letter in letters.upper():
        number = 26 * number + string.ascii_uppercase.index(letter) + 1
    return number - 1


def _displays_by_style(archive: zipfile.ZipFile) -> dict[str, Display]:
    if _STYLES not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read(_STYLES))
    formats = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in formats}
    displays = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        format_id = style.get("numFmtId", "0")
        if display := display_of(int(format_id), codes.get(format_id, "")):
            displays[str(number)] = display
    return displays


def part_of(archive: zipfile.ZipFile, name: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    attributes = {sheet.get("name"): sheet.attrib for sheet in sheets}[name]
    [link] = (value for key, value in attributes.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = {each.get("Id"): each.attrib["Target"] for each in links}[link]
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
