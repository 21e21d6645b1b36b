"""The locations that could serve an order line, and pinning one of them."""

import math
from collections import defaultdict
from datetime import datetime
from typing import NamedTuple

from lanewise.project.edits import set_cells
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import ORDERS, OrderLine, Stock
from lanewise.warehouse.floor.access import Access
from lanewise.warehouse.floor.geometry import tour_ends
from lanewise.warehouse.stock.clusters import stock_of
from lanewise.warehouse.stock.expiry import has_expired, picking_days
from lanewise.warehouse.stock.lots import pickable_units, rule_date


class Candidate(NamedTuple):
    location: str
    free: float
    """These units are neither reserved nor expired for the line's order. They are infinite for enough."""
    walk: float
    """A tour to this location alone is this long. It is infinite if nothing can be picked there."""
    date: datetime | None
    """This is the earliest date of its good stock, if the stock rule goes by dates."""
    obstacle: str
    """This says why nothing can be picked there, or is blank."""
    has_expired: bool = False
    """Whether all of its stock has expired for the line's order."""


def candidates_for(project: Project, line: OrderLine) -> list[Candidate]:
    """List the locations of a line's SKU, the nearest to the depots first."""
    ends, rule = tour_ends(project), project.warehouse_settings.stock_rule
    if ends is None:
        return []
    access, day = Access(project, *ends), picking_days(project)[line.order]
    rows: dict[str, list[Stock]] = defaultdict(list)
    for row in stock_of(project, line.sku):
        rows[row.location].append(row)
    if line.location:
        rows.setdefault(line.location, [Stock(line.sku, line.location)])
    candidates = []
    for location, held in rows.items():
        good = [row for row in held if not has_expired(row, day)]
        obstacle = access.obstacle(location)
        if not (obstacle or good):
            obstacle = f'the stock in location "{location}" expired before {day}'
        free = max(0.0, math.fsum(pickable_units(row, day) for row in held))
        walk = math.inf if obstacle else access.walk(location)
        date = min(filter(None, (rule_date(row, rule) for row in good)), default=None)
        candidates.append(Candidate(location, free, walk, date, obstacle, has_expired=not good))
    return sorted(candidates, key=lambda candidate: (candidate.walk, candidate.location))


def pin(project: Project, line: int, location: str) -> Project:
    """Have the line with this index picked at `location`. Blank leaves the choice to the tour again."""
    return set_cells(project, ORDERS, [(line, ORDERS.column("location"), location)])
