"""What must be known of an ods file before calamine reads it, and what calamine does not tell.

One element can stand for a million rows, and calamine would lay them all out.
"""

import zipfile
from itertools import product
from xml.parsers import expat

from lanewise.files.spreadsheets.survey import Merge, Survey, parse_xml
from lanewise.project.limits import (
    LONGEST_TEXT,
    require_sheet_within_limits,
    require_text_within_limits,
    too_large,
)

CONTENT = "content.xml"


def survey_ods(archive: zipfile.ZipFile) -> dict[str, Survey]:
    """Survey each sheet, by its name. Raises `TooLargeError` if one is past the limits."""
    surveyor, parser = _Surveyor(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.CharacterDataHandler = surveyor.start, surveyor.take
    with archive.open(CONTENT) as file:
        parse_xml(parser, file, lambda _bytes_done: None)
    return surveyor.surveys


class _Surveyor:
    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self._name, self._survey = "", Survey()
        self._rows = self._columns = range(0)
        self._width = self._characters = 0
        self._copies = 0
        """The element at hand fills this many cells."""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._columns = _next_run(self._columns, attributes.get("table:number-columns-repeated", "1"))
            self._copies = 0
            if any("value" in name for name in attributes):
                self._start_filled_cell(attributes)
        elif tag == "table:table-row":
            self._rows = _next_run(self._rows, attributes.get("table:number-rows-repeated", "1"))
            self._columns = range(0)
            if attributes.get("table:visibility") in ("collapse", "filter"):
                self._survey.hidden_rows.append(self._rows)
        elif tag == "table:table":
            self._name, self._rows, self._width = attributes.get("table:name", ""), range(0), 0
            self._survey = self.surveys[self._name] = Survey()
        elif tag == "text:s":
            if (spaces := int(attributes.get("text:c", "1"))) > LONGEST_TEXT:
                raise too_large("A cell", f"{LONGEST_TEXT:,} characters")
            self.take(" " * spaces)

    def take(self, text: str) -> None:
        self._characters += len(text) * self._copies
        require_text_within_limits(self._characters)

    def _start_filled_cell(self, attributes: dict[str, str]) -> None:
        self._width = max(self._width, self._columns.stop)
        require_sheet_within_limits(f'The sheet "{self._name}"', self._rows.stop, self._width)
        self._copies = len(self._rows) * len(self._columns)
        self.take(attributes.get("office:string-value", ""))
        if attributes.get("calcext:value-type") == "error":
            self._survey.errors |= dict.fromkeys(product(self._rows, self._columns), "#ERROR!")
        elif attributes.get("office:value-type") == "percentage":
            self._survey.displays |= dict.fromkeys(product(self._rows, self._columns), "percent")
        if (height := int(attributes.get("table:number-rows-spanned", "1"))) > 1:
            first_row = self._rows.start
            self._survey.merges.append(Merge(first_row, first_row + height - 1, self._columns.start))


def _next_run(previous: range, repeats: str) -> range:
    if int(repeats) < 1:
        raise ValueError("a row or a cell stands at least once")
    return range(previous.stop, previous.stop + int(repeats))
