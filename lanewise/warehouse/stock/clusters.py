"""Look up and edit where a SKU lies."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Location, OrderLine, Sku, Stock
from lanewise.project.wording import amount, count, natural_key
from lanewise.warehouse.stock.expiry import first_picking_day, has_expired
from lanewise.warehouse.stock.lots import pickable_units
from lanewise.warehouse.stock.packs import counted_stock


class Cluster(NamedTuple):
    locations: tuple[str, ...]
    free: float
    """These units are neither reserved nor expired. They are infinite if a row says enough."""


def cluster_of(project: Project, sku: str) -> Cluster:
    rows, day = pieces_of(project, sku), first_picking_day(project)
    locations = tuple(dict.fromkeys(row.location for row in rows if row.location))
    return Cluster(locations, max(0.0, math.fsum(pickable_units(row, day) for row in rows)))


def cluster_facts(project: Project, sku: str) -> Iterator[str]:
    """Tell of a SKU's pick faces, lots and expiry, as far as it has any."""
    rows, day = [row for row in pieces_of(project, sku) if row.quantity != 0], first_picking_day(project)
    if faces := pick_faces(project, sku):
        yield f"Pick face {faces[0]}" if len(faces) == 1 else count(len(faces), "pick face")
    if lots := {row.lot for row in rows} - {""}:
        yield count(len(lots), "lot")
    if dates := [row.expiry for row in rows if row.expiry and not has_expired(row, day)]:
        yield f"Next expiry {min(dates):%Y-%m-%d}"
    if expired := sum(has_expired(row, day) for row in rows):
        yield f"{count(expired, 'row')} expired"


def pick_faces(project: Project, sku: str, is_usable: Callable[[str], bool] = bool) -> list[str]:
    """Those of a SKU's usable locations that have the lowest priority number. An empty one counts too."""
    priorities = bin_priorities(project)
    places = dict.fromkeys(row.location for row in stock_of(project, sku))
    ranked = {place: priorities[place] for place in places if place in priorities and is_usable(place)}
    lowest = min(ranked.values(), default=None)
    return [place for place, priority in ranked.items() if priority == lowest]


def units(free: float) -> str:
    return "Enough" if math.isinf(free) else amount(free, 3)


def stock_of(project: Project, sku: str) -> Sequence[Stock]:
    return _by_sku(project.stock).get(sku, ())


def pieces_of(project: Project, sku: str) -> Sequence[Stock]:
    """The stock rows of a SKU as the orders see them: in pieces, and with only others' reservations."""
    return _by_sku(counted_stock(project)).get(sku, ())


def bin_priorities(project: Project) -> Mapping[str, float]:
    """The priority of each location that has one."""
    return _bin_priorities(project.locations)


def known_skus(project: Project) -> Sequence[str]:
    """List every SKU that any table names, in natural order."""
    return _known_skus(project.stock, project.skus, project.orders)


def add_locations(project: Project, sku: str, locations: Collection[str], quantity: float | None) -> Project:
    """Give the SKU a stock row in each of these locations that has none."""
    held = set(cluster_of(project, sku).locations)
    rows = [Stock(sku, location, quantity) for location in dict.fromkeys(locations) if location not in held]
    return project.with_tables(stock=(*project.stock, *rows))


def with_pick_faces(project: Project, locations: Collection[str]) -> Project:
    """Give priority 1 to those of these locations that have no priority."""
    if not locations:
        return project
    return project.with_tables(
        locations=[
            row._replace(priority=1.0) if row.location in locations and row.priority is None else row
            for row in project.locations
        ]
    )


def without_pick_faces(project: Project, locations: Collection[str]) -> Project:
    return project.with_tables(
        locations=[
            row._replace(priority=None) if row.location in locations else row for row in project.locations
        ]
    )


def remove_locations(project: Project, sku: str, locations: Collection[str]) -> Project:
    return project.with_tables(
        stock=[row for row in project.stock if row.sku != sku or row.location not in locations]
    )


@memoised()
def _known_skus(
    stock: tuple[Stock, ...], skus: tuple[Sku, ...], lines: tuple[OrderLine, ...]
) -> Sequence[str]:
    codes = frozenset(_by_sku(stock)).union((row.sku for row in skus), (line.sku for line in lines))
    return _in_natural_order(codes - {""})


@lru_cache(maxsize=1)
def _in_natural_order(codes: frozenset[str]) -> Sequence[str]:
    return tuple(sorted(sorted(codes), key=natural_key))


@memoised()
def _bin_priorities(locations: tuple[Location, ...]) -> Mapping[str, float]:
    return {each.location: each.priority for each in locations if each.priority is not None}


@memoised(size=4)
def _by_sku(stock: tuple[Stock, ...]) -> Mapping[str, Sequence[Stock]]:
    rows = defaultdict(list)
    for row in stock:
        rows[row.sku].append(row)
    return dict(rows)
