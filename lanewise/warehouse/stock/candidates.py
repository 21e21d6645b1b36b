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
from lanewise.warehouse.stock.allocation import free_units, rule_date
from lanewise.warehouse.stock.clusters import stock_of


class Candidate(NamedTuple):
    location: str
    free: float
    """Units that are not reserved; infinite for enough."""
    walk: float
    """The length of a tour to this location alone; infinite if it cannot be picked from."""
    date: datetime | None
    """The earliest there, if the stock rule goes by dates."""
    obstacle: str
    """Why it cannot be picked from, or blank."""


def candidates_for(project: Project, line: OrderLine) -> list[Candidate]:
    """Nearest the depots first."""
    ends, rule = tour_ends(project), project.warehouse_settings.stock_rule
    if ends is None:
        return []
    access = Access(project, *ends)
    rows: dict[str, list[Stock]] = defaultdict(list)
    for row in stock_of(project, line.sku):
        rows[row.location].append(row)
    if line.location:
        rows.setdefault(line.location, [Stock(line.sku, line.location)])
    candidates = []
    for location, held in rows.items():
        free, obstacle = max(0.0, math.fsum(map(free_units, held))), access.obstacle(location)
        date = min(filter(None, (rule_date(row, rule) for row in held)), default=None)
        candidates.append(
            Candidate(location, free, math.inf if obstacle else access.walk(location), date, obstacle)
        )
    return sorted(candidates, key=lambda candidate: (candidate.walk, candidate.location))


def pin(project: Project, line: int, location: str) -> Project:
    """Have the line with this index picked at `location`. Blank leaves the choice to the tour again."""
    return set_cells(project, ORDERS, [(line, ORDERS.column("location"), location)])
