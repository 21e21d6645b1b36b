"""Read a from-to matrix: square, triangular, or with the names on its diagonal as in a road atlas."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import product

from xlsxwriter.utility import xl_rowcol_to_cell

from lanewise.files.spreadsheets.sheet import Cell, cell_text
from lanewise.files.tables.totals import is_total_label
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.tables.numbers import (
    DecimalMark,
    decimal_mark_shown_by,
    is_ambiguous_number,
    parse_number,
    settle_number,
)

Ends = tuple[str, str]
Rows = Sequence[Sequence[Cell]]

_NO_LANE = frozenset({"", "-", "--", "\u2013", "\u2014", "x", "n/a", "0"})
_EXPONENT = re.compile(r"(?<=\d)[eE][-+]\d+$")
_HOURS_AND_MINUTES = re.compile(r"(\d{1,4}):([0-5]\d)(?::00)?")


@dataclass(frozen=True)
class Matrix:
    cells: dict[Ends, tuple[str, Cell]]
    """The address and the content of each cell that is neither blank nor on the diagonal."""
    faults: tuple[str, ...] = ()
    """What is wrong with its names."""

    @property
    def is_triangular(self) -> bool:
        """Whether it links hubs among themselves, yet gives no pair in both directions."""
        origins, destinations = ({ends[side] for ends in self.cells} for side in (0, 1))
        has_a_return = any(ends[::-1] in self.cells for ends in self.cells)
        return not has_a_return and (len(self.cells) == 1 or not origins.isdisjoint(destinations))

    @property
    def ambiguous_number(self) -> str:
        """A number such as 1,200, if no other cell shows which mark is the decimal one."""
        return "" if self._mark else next(filter(is_ambiguous_number, self._texts), "")

    def figures(
        self, both_ways: bool = False, mark: DecimalMark = "point", are_hours: bool = False
    ) -> dict[Ends, float]:
        """Return each lane's figure, with none for a zero. Raises `InputError` that names a bad cell."""
        if self.faults:
            raise InputError(self.faults[0])
        figures, mark = {}, self._mark or mark
        for (origin, destination), (address, cell) in self.cells.items():
            try:
                if figure := _figure(cell, mark, are_hours):
                    figures[origin, destination] = figure
            except ValueError as error:
                lane = f"from {wording.excerpt(origin)} to {wording.excerpt(destination)}"
                text = wording.excerpt(cell_text(cell))
                raise InputError(f'Cell {address}, {lane}: "{text}" {error}.') from None
        returns = {(end, start): figure for (start, end), figure in figures.items()} if both_ways else {}
        return figures | {ends: figure for ends, figure in returns.items() if ends not in figures}

    @property
    def _texts(self) -> list[str]:
        return [cell.strip() for _, cell in self.cells.values() if isinstance(cell, str)]

    @property
    def _mark(self) -> DecimalMark | None:
        marks = set(map(decimal_mark_shown_by, self._texts)) - {None}
        return marks.pop() if len(marks) == 1 else None


def read_matrix(rows: Rows, hubs: Collection[str]) -> Matrix | None:
    """Return None if the cells are no matrix. Origins run down and destinations across.

    A name is spelt as the hub that differs from it only in case. Totals are left out.
    """
    lines = [[unicodedata.normalize("NFC", cell_text(cell)) for cell in row] for row in rows]
    used = sorted({column for line in lines for column, text in enumerate(line) if text})
    texts = {at: [line[c] for c in used if c < len(line)] for at, line in enumerate(lines) if any(line)}
    names = _on_the_diagonal(texts) or _under_two_headers(texts, hubs) or _in_the_margins(texts, hubs)
    if names is None:
        return None
    spellings = {name.casefold(): name for name in (*names[1].values(), *names[0].values(), *hubs)}
    origins, destinations = (
        {at: name if name in hubs else spellings[name.casefold()] for at, name in side.items()}
        for side in names
    )
    faults = [*_repeats(origins.values(), "rows"), *_repeats(destinations.values(), "columns")]
    cells = {}
    for row, origin in origins.items():
        for column, text in enumerate(texts[row]):
            destination, address = destinations.get(column), xl_rowcol_to_cell(row, used[column])
            if text.casefold() in _NO_LANE or destination == origin or column < min(destinations):
                continue
            if any(name and name not in hubs and is_total_label(name) for name in (origin, destination)):
                continue
            if origin and destination:
                cells[origin, destination] = address, rows[row][used[column]]
            else:
                faults.append(f"Cell {address} is filled in, but its row or its column has no name.")
    return Matrix(cells, tuple(faults))


Names = tuple[dict[int, str], dict[int, str]]
"""These are the origins by their rows, and the destinations by their columns."""


def _on_the_diagonal(texts: dict[int, list[str]]) -> Names | None:
    rows = list(texts.values())
    if len(rows) < 3 or any(len(row) <= at or _is_figure(row[at]) for at, row in enumerate(rows)):
        return None
    if not _are_figures([text for at, row in enumerate(rows) for text in (*row[:at], *row[at + 1 :])]):
        return None
    names = [row[at] for at, row in enumerate(rows)]
    return dict(zip(texts, names, strict=True)), dict(enumerate(names))


def _under_two_headers(texts: dict[int, list[str]], hubs: Collection[str]) -> Names | None:
    """Of two header rows, one names the destinations, and the other holds a caption, regions, codes or units.

    The origins may then have two columns as well. The row and the column that agree best are taken.
    """
    filled = [at for at, row in texts.items() if any(row[1:])]
    if len(filled) < 3:
        return None
    upper, lower = filled[:2]
    body = {at: row for at, row in texts.items() if at > lower}
    second = [row[1] for row in body.values() if len(row) > 1 and row[1]]
    margin = 2 if second and not any(map(_is_figure, second)) else 1
    words = list(filter(None, texts[lower][margin:]))
    if len(words) < 2 or any(map(_is_figure, words)):
        return None
    # A lower row with a name of its own could be an origin whose figures are all mistyped.
    is_caption = not any(texts[lower][:margin]) or texts[lower][:margin] == texts[upper][:margin]
    readings = []
    for header, label in product([lower, upper] if is_caption else [lower], range(margin)):
        rows = {header: texts[header], **body}
        narrowed = {at: [row[label], *row[margin:]] for at, row in rows.items() if len(row) > label}
        if names := _in_the_margins(narrowed, hubs):
            readings.append((names[0], {at + margin - 1: name for at, name in names[1].items()}))
    best = max(readings, key=lambda names: _agreement(names, hubs), default=None)
    return best if best and (margin == 1 or _agreement(best, hubs)[0]) else None


def _agreement(names: Names, hubs: Collection[str]) -> tuple[int, int, int]:
    """Count the destinations that are origins or hubs, the names that are hubs, and the destinations."""
    origins, destinations = ({name.casefold() for name in side.values()} for side in names)
    known = {hub.casefold() for hub in hubs}
    named_hubs = len(origins & known) + len(destinations & known)
    return len(destinations & (origins | known)), named_hubs, len(destinations)


def _in_the_margins(texts: dict[int, list[str]], hubs: Collection[str]) -> Names | None:
    """Titles above the matrix are passed over. A list of lanes differs by having names in two columns."""
    header_at = next((at for at, row in texts.items() if any(row[1:])), None)
    body = {at: row for at, row in texts.items() if header_at is not None and at > header_at}
    if header_at is None or not body:
        return None
    header, origins = texts[header_at], {at: row[0] for at, row in body.items()}
    if header[0] == next(iter(origins.values())) and len(header) == max(map(len, body.values())) - 1:
        header = ["", *header]  # The blank corner was not copied.
    destinations = {at: name for at, name in enumerate(header) if at and name}
    known = {name.casefold() for name in (*hubs, *origins.values()) if name}
    shared = sum(name.casefold() in known for name in destinations.values())
    has_a_corner = not header[0] and not any(map(_is_figure, [*destinations.values(), *origins.values()]))
    second = [row[1] for row in body.values() if len(row) > 1]
    if len(destinations) < 2 or not (has_a_corner or 2 * shared >= len(destinations)):
        return None
    if any(_is_figure(name) and name not in known for name in destinations.values()):
        return None
    if header[0] and (not _are_figures(second) or all(text.casefold() in known for text in second)):
        return None
    is_matrix = any(origins.values()) and _are_figures([text for row in body.values() for text in row[1:]])
    return (origins, destinations) if is_matrix else None


def _repeats(names: Iterable[str], side: str) -> list[str]:
    repeated = (name for name, times in Counter(names).items() if name and times > 1)
    return [f'The matrix has several {side} for "{wording.excerpt(name)}".' for name in repeated]


def _is_figure(text: str) -> bool:
    return text.casefold() in _NO_LANE or not any(map(str.isalpha, _EXPONENT.sub("", text)))


def _are_figures(texts: Sequence[str]) -> bool:
    """A few bad cells leave it a matrix, so that they can be named."""
    return 2 * sum(map(_is_figure, texts)) > len(texts)


def _figure(cell: Cell, mark: DecimalMark, are_hours: bool) -> float:
    text = cell_text(cell)
    if are_hours and (time := _HOURS_AND_MINUTES.fullmatch(text)):
        return round(int(time[1]) + int(time[2]) / 60, 4)
    is_open = isinstance(cell, str) and is_ambiguous_number(text)
    if (figure := parse_number(settle_number(text, mark) if is_open else text)) < 0:
        raise ValueError("is negative")
    return figure
