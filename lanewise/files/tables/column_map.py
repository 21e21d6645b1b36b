"""Which of a file's headers fill which columns of a table, and what is still in doubt."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lanewise.files.spreadsheets.answers import AmbiguityError
from lanewise.files.tables import competing_headers
from lanewise.files.tables.grid import Grid, Sources
from lanewise.files.tables.headers import exact_key, is_one_of
from lanewise.files.tables.known_exports import Export
from lanewise.project.problems import Problem
from lanewise.project.tables import aliases
from lanewise.project.tables.network import SHIPMENTS
from lanewise.project.tables.schema import Column, Table
from lanewise.project.wording import excerpt

_MOST_OFFERED = 12


class Doubt(NamedTuple):
    cause: str
    headers: Sequence[str]
    """The user is offered these."""
    without: str = ""
    """This says what it would mean to use none of them, if that is possible."""


@dataclass(frozen=True)
class Match:
    table: Table
    sources: Sources
    doubts: Mapping[str, Doubt] = field(default_factory=dict)
    """These columns are not among the sources, and must be asked about."""
    remarks: Mapping[str, str] = field(default_factory=dict)
    """These tell of the guesses that change the result, by column."""
    export: Export | None = None
    verbatim: bool = False
    """The file is one that Lanewise saved, so its rows, codes and quantities stay as they are."""

    @property
    def missing(self) -> list[Column]:
        """List the required columns that no header fills, or could. Shipments can go by their rows."""
        found = {*self.sources, *self.doubts, *(["shipment"] if self.table is SHIPMENTS else [])}
        return [column for column in self.table.columns if column.required and column.name not in found]

    def unused(self, grid: Grid) -> list[str]:
        """List the headers that neither fill a column nor tell which rows to skip."""
        used = {header for headers in self.sources.values() for header in headers}
        skips = {exact_key(skip.header) for skip in self.export.skips} if self.export else set()
        return [header for header in grid.columns if header not in used and exact_key(header) not in skips]

    def overruled(self, chosen: Sources) -> "Match":
        """Put the user's choices before the guesses. No headers mean that the file has no such column."""
        taken = {header for headers in chosen.values() for header in headers}
        guessed = {name: headers for name, headers in self.sources.items() if taken.isdisjoint(headers)}
        sources = without_double_counts({name: each for name, each in {**guessed, **chosen}.items() if each})
        return replace(
            self,
            sources=sources,
            doubts={
                name: doubt
                for name, doubt in self.doubts.items()
                if name not in chosen and not taken.issuperset(doubt.headers)
            },
            remarks={n: text for n, text in self.remarks.items() if sources.get(n) == self.sources.get(n)},
        )

    def require_no_doubt(self) -> None:
        """Raise `AmbiguityError` for the first column that is in doubt."""
        for name, doubt in self.doubts.items():
            readings = {
                f"{name}={header}": f'{name} from "{excerpt(header)}"'
                for header in doubt.headers[:_MOST_OFFERED]
            }
            if doubt.without:
                readings[f"{name}="] = doubt.without
            raise AmbiguityError(Problem(doubt.cause, self.table.name, None, name), "column", readings)


def without_double_counts(sources: Sources) -> dict[str, tuple[str, ...]]:
    """Drop the columns whose figures have already been taken off the quantity."""
    sources = dict(sources)
    for header in sources.get("quantity", ()):
        if is_one_of(header, aliases.AVAILABLE):
            sources.pop("reserved", None)
        if competing_headers.is_outstanding(header):
            sources.pop("shipped", None)
    return sources
