"""How to import a file: as which table, from which columns, and which of its rows."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from lanewise.files.spreadsheets.sheet import cell_text
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.helper_columns import readable_columns
from lanewise.importing.bins import BINS, LayoutChoices
from lanewise.importing.service_time import ServiceTime
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.drawing import PICTURE, PICTURE_DATA
from lanewise.project.tables.network import PAST_SHIPMENTS, SHIPMENTS

_NOT_IMPORTED = PICTURE, PICTURE_DATA, PAST_SHIPMENTS
TARGETS = {table.name: table for table in (BINS, *TABLES.values()) if table not in _NOT_IMPORTED}
"""A file can be imported as any of these. A picture is added in Layout, and a history comes as shipments."""

Test = Literal["is", "is not", "starts with", "contains", "does not contain"]
TESTS: dict[Test, Callable[[str, str], bool]] = {
    "is": str.__eq__,
    "is not": str.__ne__,
    "starts with": str.startswith,
    "contains": str.__contains__,
    "does not contain": lambda cell, text: text not in cell,
}


@dataclass(frozen=True)
class RowFilter:
    """A test that a row must pass to be imported, in which letter case makes no difference."""

    header: str
    test: Test
    text: str

    def apply(self, grid: Grid) -> Grid:
        test, text = TESTS[self.test], self.text.strip().casefold()
        return grid.where([test(cell_text(cell).casefold(), text) for cell in grid.columns[self.header]])


@dataclass(frozen=True)
class Recipe:
    target: str
    """The target is a name in `TARGETS`."""
    sources: dict[str, tuple[str, ...]]
    """A column with no headers is one that the user says the file does not have."""
    row_filter: RowFilter | None = None
    replaces: bool = False
    layout: LayoutChoices = field(default_factory=LayoutChoices)
    all_rows: bool = False
    """This keeps the rows that a known export marks as shipped, cancelled or blocked."""
    service_time: ServiceTime | None = None
    """This gives the due dates if the recipe `lacks_due_dates`."""

    @property
    def lacks_due_dates(self) -> bool:
        return self.target == SHIPMENTS.name and "due" not in self.filled

    @property
    def filled(self) -> dict[str, tuple[str, ...]]:
        return {name: headers for name, headers in self.sources.items() if headers}

    @property
    def headers(self) -> set[str]:
        """Collect the headers of the file that the recipe uses."""
        headers = {header for headers in self.sources.values() for header in headers}
        return headers | {self.row_filter.header} if self.row_filter else headers

    def fits(self, grid: Grid) -> bool:
        names = set(readable_columns(TARGETS[self.target])) if self.target in TARGETS else set()
        return bool(names) and self.headers <= set(grid.columns) and set(self.sources) <= names
