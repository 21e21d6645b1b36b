"""Unfold a stock list that has one row for each bin, with its SKUs side by side in numbered columns."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from lanewise.files.spreadsheets.sheet import Cell
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.headers import header_key, keys_of
from lanewise.project.limits import require_sheet_within_limits
from lanewise.project.tables.schema import Column
from lanewise.project.tables.warehouse import ORDERS, STOCK
from lanewise.project.wording import excerpt

SKU, SECOND_PART = "SKU", "Second part"
"""An unfolded grid has these headers."""

_NUMBERED = re.compile(r"(\D*?)[ _#-]*(\d{1,3})(?:\.0)?")
_LETTERS_AND_DIGITS = re.compile(r"(?=.*\d).*[^\W\d_]")
_PLACES_IN_A_BIN = ("", "slot", "position", "pos", "col", "column")
_NOT_OF_A_BIN = STOCK.column("sku"), STOCK.column("quantity"), ORDERS.column("order")
_SEPARATOR = ";"


def one_sku_a_row(grid: Grid) -> Grid:
    """Give each SKU a row of its own, under the number of the file's row. Any other grid stays as it is.

    Columns that are numbered like the SKUs, as "Qty 2" beside "SKU 2", go with them. Empty bins stay.
    """
    series = _numbered_series(grid.columns)
    stems = [stem for stem, headers in series.items() if _holds_skus(grid, stem, headers)]
    if len(stems) != 1:
        return grid
    skus = series[stems[0]]
    series = {stem: headers for stem, headers in series.items() if len(headers) == len(skus)}
    others = [header for header in grid.columns if not any(header in each for each in series.values())]
    if not _describe_bins(others):
        return grid
    places = _filled_places(grid, [header for each in series.values() for header in each], len(skus))
    require_sheet_within_limits("The list of stock", len(places) + 1, len(others) + len(series))
    columns = {header: [grid.columns[header][row] for row, _ in places] for header in others}
    for stem, headers in series.items():
        title = SKU if headers is skus else stem or "Numbered"
        columns[title] = [grid.columns[headers[place]][row] for row, place in places]
    note = f'the columns "{excerpt(skus[0])}" to "{excerpt(skus[-1])}" are read as the SKUs in each bin'
    numbers = [grid.row_numbers[row] for row, _ in places]
    return _with_second_parts(replace(grid, columns=columns, row_numbers=numbers, unfolding=(note,)))


def _numbered_series(headers: Iterable[str]) -> dict[str, list[str]]:
    """Group the headers that count up from 1 by what stands before their number."""
    numbered: dict[str, dict[str, int]] = defaultdict(dict)
    for header in headers:
        if parts := _NUMBERED.fullmatch(header):
            numbered[parts[1].title()][header] = int(parts[2])
    return {
        stem: sorted(numbers, key=numbers.__getitem__)
        for stem, numbers in numbered.items()
        if len(numbers) > 1 and sorted(numbers.values()) == list(range(1, len(numbers) + 1))
    }


def _holds_skus(grid: Grid, stem: str, headers: Sequence[str]) -> bool:
    """Unless the header says SKU, digits alone could be counts, and letters alone could be marks."""
    is_named = _means(stem, STOCK.column("sku"))
    if not is_named and header_key(stem) not in _PLACES_IN_A_BIN:
        return False

    def is_code(text: str) -> bool:
        code = text.partition(_SEPARATOR)[0].strip()
        return " " not in code and (is_named or bool(_LETTERS_AND_DIGITS.match(code)))

    samples = [sample for header in headers if (sample := grid.sample(header))]
    return bool(samples) and all(2 * sum(map(is_code, sample)) > len(sample) for sample in samples)


def _describe_bins(headers: Collection[str]) -> bool:
    """A row with a SKU, a quantity or an order of its own belongs to an ordinary list."""
    has_a_bin = any(_means(header, STOCK.column("location")) for header in headers)
    return has_a_bin and not any(_means(header, column) for header in headers for column in _NOT_OF_A_BIN)


def _means(header: str, column: Column) -> bool:
    return header_key(header) in keys_of(column)


def _filled_places(grid: Grid, headers: Sequence[str], width: int) -> list[tuple[int, int]]:
    """List each row and place at which any series is filled in. The headers are series after series."""
    places = []
    for row, texts in enumerate(zip(*map(grid.texts, headers), strict=True)):
        places += [(row, place) for place in range(width) if any(texts[place::width])] or [(row, 0)]
    return places


def _with_second_parts(grid: Grid) -> Grid:
    """Split cells such as "BOOT;9". Only the user can tell whether the 9 is a size or a quantity."""
    sample = grid.sample(SKU)
    paired = [text for text in sample if _SEPARATOR in text]
    if 2 * len(paired) <= len(sample):
        return grid
    parts = [text.partition(_SEPARATOR) for text in grid.texts(SKU)]
    codes: list[Cell] = [code for code, _, _ in parts]
    grid = grid.with_column(SKU, codes).with_column(SECOND_PART, [rest for _, _, rest in parts])
    note = (
        f'a cell such as "{excerpt(paired[0])}" is split into "{SKU}" and "{SECOND_PART}", '
        "which counts only if you choose it as the quantity or join it to the SKU"
    )
    return replace(grid, unfolding=(*grid.unfolding, note))
