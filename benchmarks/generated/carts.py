"""Generated batching cases: the orders of Henn and Wäscher's sizes, on their layout and on others."""

import csv
import random
from collections.abc import Iterator
from pathlib import Path

from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import OrderLine, Sku, Stock
from lanewise.samples import goods
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.layout.templates import Hall, Parallel, fishbone, parallel

SIZES = ((40, 5, 25, 45), (60, 5, 25, 30), (100, 5, 25, 75), (200, 2, 10, 48))
"""The orders, the fewest and the most lines of one, and the items that a cart holds."""
EVEN_SIZES = ((40, 5, 25, 45), (60, 5, 25, 60), (80, 5, 25, 75), (100, 5, 25, 36), (200, 2, 10, 48))
ABC_SIZES = ((60, 30), (100, 45), (100, 75))
"""The orders and the items that a cart holds, where the best sellers lie near the depot."""
SKUS = 400
ONE_BLOCK = Parallel(aisles=10, spacing=(5.0,), block_lengths=(47.0,))


def one_block_cases() -> Iterator[tuple[str, Project]]:
    site = parallel(ONE_BLOCK, Racking(bay_width=2.0, levels=1), Naming())
    for orders, fewest, most, items in EVEN_SIZES:
        yield f"even-{orders}-orders-{items}-items", _with_orders(site, 1, orders, fewest, most, items)
    for orders, items in ABC_SIZES:
        project = goods.stocked(site, goods.PARTS, orders, lines=range(5, 26))
        stock = [Stock(row.sku, row.location) for row in project.stock]
        lines = [OrderLine(line.order, line.sku) for line in project.orders]
        yield f"abc-{orders}-orders-{items}-items", _on_carts(site, stock, lines, orders, items)


def other_layout_cases() -> Iterator[tuple[str, Project]]:
    kinds = {
        "two-block": (parallel(ONE_BLOCK._replace(block_lengths=(24.0, 24.0)), Racking(), Naming()), 1),
        "fishbone": (fishbone(Hall(width=60.0, depth=40.0), Racking(), Naming()), 1),
        "scattered": (parallel(ONE_BLOCK, Racking(), Naming()), 3),
        "one-way": (parallel(ONE_BLOCK._replace(one_way=True), Racking(), Naming()), 1),
    }
    for kind, (site, places) in kinds.items():
        for orders, fewest, most, items in SIZES:
            yield (
                f"{kind}-{orders}-orders-{items}-items",
                _with_orders(site, places, orders, fewest, most, items),
            )


def write_case(project: Project, folder: Path) -> None:
    """Write a generated case with only the columns that every release reads."""
    settings = project.warehouse_settings
    aisles = [(*aisle[:4], "yes" if aisle.one_way else "") for aisle in project.aisles]
    tables = {
        "junctions": [("junction", "x", "y"), *(row[:3] for row in project.junctions)],
        "aisles": [("aisle", "from", "to", "length", "one_way"), *aisles],
        "locations": [("location", "aisle", "offset"), *(row[:3] for row in project.locations)],
        "depots": [("depot", "junction"), *(row[:2] for row in project.depots)],
        "skus": [("sku", "weight"), *((row.sku, row.weight) for row in project.skus)],
        "stock": [("sku", "location"), *(row[:2] for row in project.stock)],
        "orders": [("order", "sku"), *(row[:2] for row in project.orders)],
        "settings": [
            ("setting", "value"),
            ("cart_orders", settings.cart_orders),
            ("cart_weight", settings.cart_weight),
        ],
    }
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)  # type: ignore[arg-type]


def _with_orders(site: Project, places: int, orders: int, fewest: int, most: int, items: int) -> Project:
    """Each SKU lies in so many `places`."""
    draw, skus = random.Random(orders), [f"P{number}" for number in range(SKUS)]
    stock = [Stock(sku, place.location) for sku in skus for place in draw.sample(site.locations, places)]
    lines = [
        OrderLine(f"O{order}", sku)
        for order in range(orders)
        for sku in draw.sample(skus, draw.randint(fewest, most))
    ]
    return _on_carts(site, stock, lines, orders, items)


def _on_carts(site: Project, stock: list[Stock], lines: list[OrderLine], orders: int, items: int) -> Project:
    """Each SKU weighs 1, so that a cart's limit of weight counts its items."""
    skus = [Sku(sku, weight=1.0) for sku in dict.fromkeys(row.sku for row in stock)]
    project = site.with_tables(skus=skus, stock=stock, orders=lines)
    return set_setting(set_setting(project, "cart_orders", str(orders)), "cart_weight", str(items))
