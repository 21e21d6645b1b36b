"""Choose among several headers that could all mean one column, by their words and by their cells."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lanewise.files.spreadsheets.sheet import cell_text
from lanewise.files.tables.grid import SAMPLED_ROWS, Grid
from lanewise.files.tables.headers import header_key, is_one_of
from lanewise.files.tables.totals import number_in
from lanewise.files.tables.unit_names import unit_of
from lanewise.project.tables import aliases
from lanewise.project.tables.cells import TEXT
from lanewise.project.tables.schema import Column
from lanewise.project.wording import listed

_CLOCK_TIME = re.compile(r"\d{1,2}:\d\d(:\d\d)?( ?[ap]m)?", re.IGNORECASE)


class Verdict(NamedTuple):
    headers: tuple[str, ...] = ()
    """These fill the column. There are none while it is in doubt."""
    remark: str = ""
    """This tells the user of a choice that changes the result."""
    in_doubt: tuple[str, ...] = ()


def counts_pieces(header: str, column: Column) -> bool:
    unit = unit_of(header, column)
    return is_one_of(header, aliases.IN_BASE_UNITS) or (unit is not None and unit.dimension == "piece")


def is_outstanding(header: str) -> bool:
    return is_one_of(header, (*aliases.TO_PICK, *aliases.OUTSTANDING))


def choose_code(grid: Grid, column: Column, headers: Sequence[str], known: set[str]) -> Verdict:
    """Prefer the column with the most known codes, as "Location" may be the bin or the site.

    Failing that, bins outnumber sites, and otherwise the likeliest header wins.
    """

    def fit(header: str) -> tuple[int, int]:
        codes = set(grid.sample(header))
        return len(codes & known), len(codes) if column.code == "location" else 0

    best = max(headers, key=fit)
    equals = [each for each in headers if fit(each)[0] == fit(best)[0] and not agree(grid, each, best)]
    if twins := [each for each in equals if header_key(each) == header_key(best)]:
        return Verdict(in_doubt=(best, *twins))
    if best == column.name or not column.code:
        return Verdict((best,))
    return _preferred(column, best, equals, "")


def choose_value(grid: Grid, column: Column, headers: Sequence[str], skus: Sequence[str]) -> Verdict:
    """Choose among columns of numbers or dates. `skus` gives the SKU of each row of a stock list."""
    assert column.kind is not TEXT
    if not column.kind.numeric or column.name in ("release", "due"):
        times = [each for each in headers if is_clock_times(grid, each)]
        if len(headers) == 2 and len(times) == 1:
            return Verdict((*(each for each in headers if each not in times), *times))
    tests: list[tuple[str, Callable[[str], bool]]] = [
        ("which repeats each SKU's total", lambda each: not is_total_of_sku(grid, each, skus, headers)),
        ("as it is what is left to pick", lambda each: is_one_of(each, aliases.TO_PICK)),
        ("as it is what is left to ship", lambda each: is_one_of(each, aliases.OUTSTANDING)),
        (
            "as it counts single pieces",
            lambda each: column.name == "quantity" and counts_pieces(each, column),
        ),
        ("", lambda each: each == column.name and f"{each} (2)" not in headers),
        ("as it is when the order must leave", lambda each: _is_departure(each, column)),
    ]
    left, reason = list(headers), ""
    for why, passes in tests:
        if 0 < len(passing := list(filter(passes, left))) < len(left):
            left, reason = passing, reason or why
    if differing := [each for each in left if not agree(grid, each, left[0])]:
        return Verdict(in_doubt=(left[0], *differing))
    return _preferred(column, left[0], [each for each in headers if not agree(grid, each, left[0])], reason)


def is_clock_times(grid: Grid, header: str) -> bool:
    sample = grid.sample(header)
    return bool(sample) and all(map(_CLOCK_TIME.fullmatch, sample))


def is_total_of_sku(grid: Grid, header: str, skus: Sequence[str], others: Sequence[str]) -> bool:
    """Tell whether a figure repeats for all bins of each SKU, while another varies or adds up to it."""
    figures = _by_sku(grid, header, skus)
    if not figures or any(len(set(group)) > 1 for group in figures):
        return False
    for other in others:
        pairs = list(zip(figures, _by_sku(grid, other, skus), strict=True))
        if is_one_of(other, aliases.AVAILABLE) and any(sum(parts) > group[0] for group, parts in pairs):
            continue  # No more is available than there is in total.
        if any(len(set(parts)) > 1 for _, parts in pairs):
            return True
        if any(group[0] for group in figures) and all(math.isclose(sum(p), g[0]) for g, p in pairs):
            return True
    return False


def repeats_for_each_sku(grid: Grid, header: str, skus: Sequence[str]) -> bool:
    """Tell whether several SKUs each have a figure of their own, which is the same in all their bins."""
    figures = _by_sku(grid, header, skus)
    return all(len(set(group)) == 1 for group in figures) and len({group[0] for group in figures}) > 1


def _by_sku(grid: Grid, header: str, skus: Sequence[str]) -> list[list[float]]:
    """Group the figures of the first SKUs that have several rows."""
    cells: dict[str, list[str]] = defaultdict(list)
    for sku, cell in zip(skus, grid.columns[header], strict=False):
        if sku in cells or len(cells) < SAMPLED_ROWS:
            cells[sku].append(cell_text(cell))
    return [[number_in(text) or 0.0 for text in texts] for texts in cells.values() if len(texts) > 1]


def _is_departure(header: str, column: Column) -> bool:
    return column.aliases == aliases.DUE and (
        header_key(header) == "due" or is_one_of(header, aliases.LEAVES_BY)
    )


def agree(grid: Grid, one: str, other: str) -> bool:
    return one == other or list(grid.columns[one]) == list(grid.columns[other])


def _preferred(column: Column, winner: str, losers: Sequence[str], reason: str) -> Verdict:
    if not losers:
        return Verdict((winner,))
    remark = f'{column.name} is read from "{winner}" and not from {listed(losers, "or")}'
    return Verdict((winner,), f"{remark}, {reason}" if reason else remark)
