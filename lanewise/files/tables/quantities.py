"""Turn a file's quantities into pieces that can be picked: packs, what is shipped, and stock below zero."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import compress

from lanewise.files.tables.cell_reader import Values
from lanewise.files.tables.column_map import Match
from lanewise.files.tables.competing_headers import counts_pieces
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.header_words import says_it_counts
from lanewise.files.tables.headers import is_one_of
from lanewise.files.tables.unit_names import unit_named
from lanewise.project import wording
from lanewise.project.limits import LARGEST_NUMBER
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables import aliases
from lanewise.project.tables.warehouse import ORDERS, STOCK
from lanewise.warehouse.stock.packs import pack_key, pack_sizes

_SIZED_PACK = re.compile(r"([^\W\d]+)\.? ?(?:of|à|de|van|zu|x|-|/|\()? ?([1-9]\d{0,5})\)?", re.IGNORECASE)
_DOZEN = ("dozen", "dozens", "dz")
_DECIMALS = 9


def settle_quantities(values: Values, grid: Grid, match: Match, project: Project) -> None:
    """Change the quantities of orders or stock in place, with a warning for each kind of change."""
    if "quantity" not in match.sources:
        return
    header = match.sources["quantity"][0]
    if header != "quantity" and grid.has_blanks(header):
        _point_out_blanks(values, grid, header, match)
    if "shipped" in match.sources:
        _count_lines_marked_shipped(values, match.sources["shipped"][0])
    if "unit" in match.sources or "pack_size" in match.sources:
        _turn_packs_into_pieces(values, match, project)
    if match.table is STOCK:
        _net_negative_stock(values)
        return
    if "shipped" in match.sources:
        _take_off_shipped(values, match.sources["shipped"][0])
    done = [quantity == 0 for quantity in values.columns["quantity"]]
    if any(done) and (header != "quantity" or "shipped" in match.sources):
        values.warn("rows are left out where nothing is left to pick", done)
        values.keep([not each for each in done])


def _point_out_blanks(values: Values, grid: Grid, header: str, match: Match) -> None:
    blank = set(compress(grid.row_numbers, (not text for text in grid.texts(header))))
    meaning = "1" if match.table is ORDERS else "that there is enough"
    values.warn(f'a blank under "{header}" means {meaning}', [n in blank for n in values.row_numbers])


def _turn_packs_into_pieces(values: Values, match: Match, project: Project) -> None:
    """A row keeps its unit where the packs table gives its size, or may yet give it.

    Stock always does, and the checks then ask for the size. An order line does if the project has packs.
    """
    sizes, defined = list(_pack_sizes(values, match)), pack_sizes(project.packs)
    in_pieces = counts_pieces(match.sources["quantity"][0], ORDERS.column("quantity"))
    kept = [""] * len(sizes)
    if (defined or match.table is STOCK) and not in_pieces:
        for index, (sku, unit) in enumerate(zip(values.columns["sku"], values.columns["unit"], strict=True)):
            size = defined.get(pack_key(sku, unit))
            is_overruled = values.columns["pack_size"][index] and sizes[index] != size
            if sizes[index] is None or (size and not is_overruled):
                kept[index], sizes[index] = unit, 1
    for name in ("quantity", "reserved", "shipped"):
        if name in match.sources and not counts_pieces(match.sources[name][0], ORDERS.column("quantity")):
            _multiply(values, name, sizes, match)
    measured = [_is_measure(unit) and not own for unit, own in zip(values.columns["unit"], kept, strict=True)]
    values.warn(
        "a weight, length or volume is taken as it stands, so stock and orders must use one unit", measured
    )
    values.columns["unit"] = kept


def _is_measure(unit: str | None) -> bool:
    named = unit_named(unit or "piece")
    return named is not None and named.dimension not in ("piece", "pack")


def _pack_sizes(values: Values, match: Match) -> Iterator[float | None]:
    """Give the pieces in each row's unit, or None for a pack of unknown size."""
    factors = match.sources.get("pack_size", ())
    always_applies = any(is_one_of(header, aliases.CONVERSION_FACTOR) for header in factors)
    units = [unit or "" for unit in values.columns["unit"]]
    sizes = values.columns["pack_size"]
    known = {unit: _size_in_name(unit) for unit in set(units)}
    for unit, size in zip(units, sizes, strict=True):
        is_pack = not unit or known[unit] != 1
        yield size if size and (always_applies or is_pack) else known[unit]


def _size_in_name(unit: str) -> float | None:
    """Give the pieces that a unit's name stands for. A word that is not known is never taken for a piece."""
    if unit.casefold() in _DOZEN:
        return 12
    sized = _SIZED_PACK.fullmatch(unit)
    if sized and (named := unit_named(sized[1])) and named.dimension == "pack":
        return int(sized[2])
    named = unit_named(unit or "piece")
    return 1 if named and named.dimension != "pack" else None


def _multiply(values: Values, name: str, sizes: list[float | None], match: Match) -> None:
    if set(sizes) <= {1}:
        return
    header, figures = match.sources[name][0], values.columns[name]
    pieces = [
        figure and round(figure * (size or 1), _DECIMALS) for figure, size in zip(figures, sizes, strict=True)
    ]
    values.columns[name] = pieces
    values.warn(f'"{header}" counts packs, which are turned into pieces', [s not in (None, 1) for s in sizes])
    for index, number in enumerate(values.row_numbers):
        if sizes[index] is None and figures[index]:
            cause = (
                f'unit "{wording.excerpt(values.columns["unit"][index])}" is not known to be one piece; '
                'define it in the packs table, add a column "Pack size", '
                "or leave out the unit (--column unit=) if stock and orders both count in it"
            )
            values.problems.append(Problem(cause, match.table.name, number, name))
        elif abs(pieces[index] or 0) > LARGEST_NUMBER:
            values.problems.append(Problem(f"{name} is too large in pieces", match.table.name, number, name))


def _count_lines_marked_shipped(values: Values, header: str) -> None:
    """A column of ones and zeros says yes or no, unless its header says that it counts."""
    marks, ordered = values.columns["shipped"], values.columns["quantity"]
    if set(marks) <= {None, 0, 1} and not says_it_counts(header):
        values.columns["shipped"] = [
            wanted if mark else 0.0 for mark, wanted in zip(marks, ordered, strict=True)
        ]
        differs = (bool(mark) and wanted > 1 for mark, wanted in zip(marks, ordered, strict=True))
        values.warn(f'a 1 under "{header}" is read as yes, for the whole line', differs)


def _take_off_shipped(values: Values, header: str) -> None:
    ordered = values.columns["quantity"]
    shipped = [
        min(abs(each or 0), max(0, wanted))
        for each, wanted in zip(values.columns["shipped"], ordered, strict=True)
    ]
    if any(shipped) and shipped == ordered:
        values.warnings.append(
            f'"{header}" says that every line is done, so all are read in full, as history'
        )
        return
    values.columns["quantity"] = [round(a - b, _DECIMALS) for a, b in zip(ordered, shipped, strict=True)]
    values.warn(f'"{header}" is taken off the quantity', [each > 0 for each in shipped])


def _net_negative_stock(values: Values) -> None:
    """Take a negative row off the others of its SKU and bin, first off the same lot and expiry."""
    quantities = values.columns["quantity"]
    batches = list(zip(values.columns["lot"], values.columns["expiry"], strict=True))
    negative = [quantity is not None and quantity < 0 for quantity in quantities]
    if not any(negative):
        return
    places = list(zip(values.columns["sku"], values.columns["location"], values.columns["unit"], strict=True))
    rows_at = defaultdict(list)
    for index, place in enumerate(places):
        if quantities[index] and not negative[index]:
            rows_at[place].append(index)
    for index in compress(range(len(places)), negative):
        owed, quantities[index] = -quantities[index], 0.0
        for other in sorted(rows_at[places[index]], key=lambda row: batches[row] != batches[index]):
            taken = min(owed, quantities[other])
            owed, quantities[other] = owed - taken, round(quantities[other] - taken, _DECIMALS)
    values.warn("negative stock is netted within its SKU and bin, and below zero counts as none", negative)
