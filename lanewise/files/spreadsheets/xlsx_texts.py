"""How much text an xlsx sheet holds once the workbook's shared texts are written out.

The file stores a text once, however many cells show it, while calamine makes a copy for each cell.
"""

import zipfile
from typing import IO
from xml.parsers import expat

from lanewise.files.spreadsheets.survey import parse_xml
from lanewise.files.spreadsheets.xlsx_survey import part_of
from lanewise.project import limits

_SHARED_TEXTS = "xl/sharedstrings.xml"


class SharedTexts:
    """Counts the text of all sheets that are read, since a reader may keep them all."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive, self._lengths = archive, _lengths(archive)
        self._characters: dict[str, int] = {}
        """This holds for each sheet the most that it can have, or its true count once that mattered."""
        self._counted: set[str] = set()

    def admit(self, sheet: str, cells: int) -> None:
        """Raise `TooLargeError` if this sheet takes the workbook past the limit."""
        self._characters.setdefault(sheet, cells * max(self._lengths, default=0))
        if sum(self._characters.values()) > limits.MOST_CHARACTERS:
            for name in self._characters.keys() - self._counted:
                with self._archive.open(part_of(self._archive, name)) as file:
                    self._characters[name] = _characters_in(file, self._lengths)
                self._counted.add(name)
        limits.require_text_within_limits(sum(self._characters.values()))


def _lengths(archive: zipfile.ZipFile) -> list[int]:
    lengths: list[int] = []

    def start(tag: str, _attributes: dict[str, str]) -> None:
        if tag == "si" or tag.endswith(":si"):
            lengths.append(0)

    def take(text: str) -> None:
        if lengths:
            lengths[-1] += len(text)

    for name in archive.namelist():
        if name.lower() == _SHARED_TEXTS:
            parser = expat.ParserCreate()
            parser.StartElementHandler, parser.CharacterDataHandler = start, take
            with archive.open(name) as file:
                parse_xml(parser, file, lambda _bytes_done: None)
    return lengths


def _characters_in(sheet: IO[bytes], lengths: list[int]) -> int:
    """Add up the lengths of the shared texts that the sheet's cells refer to."""
    total, is_shared = 0, False

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal is_shared
        if tag == "c" or tag.endswith(":c"):
            is_shared = attributes.get("t") == "s"

    def take(text: str) -> None:
        nonlocal total
        if is_shared and text.strip().isdecimal():
            total += lengths[int(text)]

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.CharacterDataHandler = start, take
    parse_xml(parser, sheet, lambda _bytes_done: None)
    return total
