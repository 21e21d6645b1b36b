"""Generated pick lists, at given locations or with a choice among several for each SKU."""

import random
from functools import lru_cache
from itertools import pairwise, product

from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine, Stock

_SPACING = 5


@lru_cache(maxsize=1)
def empty_grid(aisles: int, cross_aisles: int, cells: int = 30) -> Project:
    """Each stretch of aisle has so many cells of one metre, with a location on either side of each."""
    names = [[f"J{x}.{y}" for y in range(cross_aisles)] for x in range(aisles)]
    racked = [pair for column in names for pair in pairwise(column)]
    across = [pair for row in zip(*names, strict=True) for pair in pairwise(row)]
    places = product(racked, range(1, cells + 1), "LR")
    return Project().with_tables(
        junctions=[
            Junction(names[x][y], float(_SPACING * x), float((cells + 1) * y))
            for x, y in product(range(aisles), range(cross_aisles))
        ],
        aisles=[Aisle("~".join(pair), *pair) for pair in racked + across],
        locations=[
            Location(f"L{number}", "~".join(pair), float(cell))
            for number, (pair, cell, _) in enumerate(places)
        ],
        depots=[Depot("Depot", names[0][0])],
    )


def grid(aisles: int, cross_aisles: int, picks: int, seed: int = 0, orders: int = 1) -> Project:
    return with_picks(empty_grid(aisles, cross_aisles), picks, seed, orders)


def with_picks(site: Project, picks: int, seed: int = 0, orders: int = 1) -> Project:
    """Each order names so many locations."""
    draw = random.Random(seed)
    lines = [
        OrderLine(f"O{order}", location=row.location)
        for order in range(orders)
        for row in draw.sample(site.locations, picks)
    ]
    return _without_unused_locations(site.with_tables(orders=lines))


def with_scattered_stock(site: Project, skus: int, places: int, seed: int = 0) -> Project:
    """Each SKU lies in so many places, without limit, and one order asks for them all."""
    draw, names = random.Random(seed), [f"P{number}" for number in range(skus)]
    stock = [Stock(sku, row.location) for sku in names for row in draw.sample(site.locations, places)]
    return _without_unused_locations(
        site.with_tables(stock=stock, orders=[OrderLine("O0", sku) for sku in names])
    )


def with_scarce_stock(project: Project, places: int) -> Project:
    """A bin holds one to three pieces and a line asks for up to six, so that it may need several bins."""
    draw = random.Random(0)
    return project.with_tables(
        stock=[row._replace(quantity=float(draw.randint(1, 3))) for row in project.stock],
        orders=[line._replace(quantity=float(draw.randint(1, min(6, places)))) for line in project.orders],
    )


def scattered_waves(site: Project, waves: int, lines: int, places: int) -> Project:
    """The site holds as many SKUs as locations, of which each wave asks for a few."""
    project = with_scattered_stock(site, len(site.locations), places)
    asked = random.Random(0).sample(project.orders, waves * lines)
    return project.with_tables(orders=[line._replace(order=f"O{n // lines}") for n, line in enumerate(asked)])


def _without_unused_locations(project: Project) -> Project:
    used = {line.location for line in project.orders} | {row.location for row in project.stock}
    return project.with_tables(locations=[row for row in project.locations if row.location in used])
