"""Whole orders: edits to them, and facts about them."""

import random
from collections.abc import Collection

from lanewise.project.edits import append_rows
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import ORDERS, OrderLine
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.floor_plan.geometry import tour_ends
from lanewise.warehouse.stock.clusters import stock_of
from lanewise.warehouse.stock.demand import as_picked
from lanewise.warehouse.stock.expiry import first_picking_day, good_through, has_expired, picking_days
from lanewise.warehouse.stock.lots import pickable_units
from lanewise.warehouse.stock.packs import counted_stock


def add_pick(project: Project, order: str, location: str) -> Project:
    """Add a line for a location, with its SKU if it holds just one."""
    skus = {stock.sku for stock in project.stock if stock.location == location}
    return append_rows(project, ORDERS, [OrderLine(order, skus.pop() if len(skus) == 1 else "", location)])


def delete_order(project: Project, order: str) -> Project:
    return project.with_tables(orders=[line for line in project.orders if line.order != order])


def places_of(project: Project, lines: Collection[OrderLine]) -> list[str]:
    """List every location that could serve these lines. One with too old a stock, or another lot, cannot."""
    days, picked = picking_days(project), as_picked(project, lines)
    wanted = {
        (each.sku, good_through(each, days[each.order]), each.lot) for each in picked if not each.location
    }
    good = (
        row.location
        for sku, day, lot in sorted(wanted)
        for row in stock_of(project, sku)
        if lot in ("", row.lot) and not has_expired(row, day)
    )
    return [*(line.location for line in lines if line.location), *good]


def random_lines(project: Project, order: str, size: int, rng: random.Random) -> list[OrderLine]:
    """Draw up to `size` lines that can be picked: SKUs that are in stock, or else bare locations."""
    if (ends := tour_ends(project)) is None:
        return []
    usable = set(Access(project, *ends).usable())
    day = first_picking_day(project)
    skus = {
        row.sku for row in counted_stock(project) if row.location in usable and pickable_units(row, day) >= 1
    }
    codes = sorted(skus or usable)
    chosen = rng.sample(codes, min(size, len(codes)))
    return [OrderLine(order, sku=code) if skus else OrderLine(order, location=code) for code in chosen]
