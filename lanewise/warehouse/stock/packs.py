"""Packs: how many pieces the unit of a stock row or an order line stands for."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.aliases import PIECE_WORDS
from lanewise.project.tables.warehouse import ORDERS, PACKS, STOCK, OrderLine, Pack, Stock
from lanewise.project.wording import amount, excerpt

_PIECES = frozenset(("", *PIECE_WORDS.split()))


def pack_key(sku: str, unit: str) -> tuple[str, str]:
    """Letter case, accents and a full stop make no difference to a unit."""
    return sku, _spelling(unit)


@memoised()
def pack_sizes(packs: tuple[Pack, ...]) -> Mapping[tuple[str, str], float]:
    """The pieces in each pack, by `pack_key`."""
    return {pack_key(pack.sku, pack.unit): pack.pieces for pack in reversed(packs) if pack.unit}


def pieces_in(packs: tuple[Pack, ...], sku: str, unit: str) -> float | None:
    """The pieces in one such unit, or None if it is neither defined nor a word for a piece."""
    return pack_sizes(packs).get(pack_key(sku, unit), 1.0 if _spelling(unit) in _PIECES else None)


def counted_stock(project: Project) -> tuple[Stock, ...]:
    """The stock table as the orders see it: in pieces, and without the reservations that are their own."""
    return _counted_stock(project.stock, project.packs, project.warehouse_settings.own_reservations)


def pack_problems(project: Project) -> Iterator[Problem]:
    yield from _contradictions(project.packs)
    yield from _unknown_units(STOCK.name, project.stock, project.packs)
    yield from _unknown_units(ORDERS.name, project.orders, project.packs)


@memoised()
def _counted_stock(
    stock: tuple[Stock, ...], packs: tuple[Pack, ...], own_reservations: bool
) -> tuple[Stock, ...]:
    def counted(row: Stock) -> Stock:
        size = pieces_in(packs, row.sku, row.unit) or 1.0  # The checks report a unit that is not known.
        quantity, reserved = (each and round(each * size, 9) for each in (row.quantity, row.reserved))
        return row._replace(quantity=quantity, reserved=None if own_reservations else reserved, unit="")

    if not (own_reservations or any(row.unit for row in stock)):
        return stock
    return tuple(counted(row) if row.unit or row.reserved else row for row in stock)


@memoised(size=4)
def _unknown_units(table: str, rows: Sequence[Stock | OrderLine], packs: tuple[Pack, ...]) -> list[Problem]:
    return [
        Problem(
            f'unit "{excerpt(row.unit)}" is not defined for SKU "{row.sku}"; '
            "give its pieces in the packs table, or leave it blank for pieces",
            table,
            number,
            "unit",
        )
        for number, row in enumerate(rows, 1)
        if row.unit and pieces_in(packs, row.sku, row.unit) is None
    ]


def _contradictions(packs: tuple[Pack, ...]) -> Iterator[Problem]:
    for number, pack in enumerate(packs, 1):
        if (first := pack_sizes(packs).get(pack_key(pack.sku, pack.unit), pack.pieces)) != pack.pieces:
            cause = (
                f'"{excerpt(pack.unit)}" of SKU "{pack.sku}" has {amount(first, 3)} pieces '
                "in an earlier row; rename or delete one"
            )
            yield Problem(cause, PACKS.name, number, "pieces")


@lru_cache(maxsize=1000)
def _spelling(unit: str) -> str:
    letters = unicodedata.normalize("NFD", unit.casefold().rstrip("."))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
