"""The bins and lots that could serve an order line, and pinning one of them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from lanewise.project.edits import set_cells
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import ORDERS, OrderLine, Stock
from lanewise.project.wording import count
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.floor_plan.geometry import tour_ends
from lanewise.warehouse.stock.clusters import bin_priorities, pieces_of
from lanewise.warehouse.stock.demand import as_picked
from lanewise.warehouse.stock.expiry import good_through, has_expired, picking_days
from lanewise.warehouse.stock.lots import Turn, pickable_units, rule_date


class Candidate(NamedTuple):
    """A candidate is the stock that one stop could take."""

    sku: str
    location: str
    lot: str
    free: float
    """These units are neither reserved nor too old for the line. They are infinite for enough."""
    walk: float
    """A tour to this location alone is this long. It is infinite if nothing can be picked there."""
    date: datetime | None
    """This is the earliest date of its good stock, if the stock rule goes by dates."""
    priority: float
    obstacle: str
    """This says why the line can get nothing here, or is blank."""
    fault: str = ""
    """This names the obstacle in a word or two."""

    @property
    def stop(self) -> tuple[str, str, str]:
        return self.sku, self.location, self.lot

    @property
    def turn(self) -> Turn:
        return self.date or datetime.max, self.priority


def candidates_for(project: Project, line: OrderLine) -> list[Candidate]:
    """List the stock of a line's SKU, or of each part of its kit, the nearest to the depots first."""
    if (ends := tour_ends(project)) is None:
        return []
    access, parts = Access(project, *ends), {part.sku: part for part in as_picked(project, [line])}
    found = (candidate for part in parts.values() for candidate in _candidates(project, part, access))
    return sorted(found, key=lambda each: (each.sku, each.walk, each.location, each.lot))


def pin(project: Project, line: int, location: str) -> Project:
    """Have the line with this index picked at `location`. Blank leaves the choice to the tour again."""
    return set_cells(project, ORDERS, [(line, ORDERS.column("location"), location)])


def _candidates(project: Project, line: OrderLine, access: Access) -> Iterator[Candidate]:
    day, rule = picking_days(project)[line.order], project.warehouse_settings.stock_rule
    rows: dict[tuple[str, str], list[Stock]] = defaultdict(list)
    for row in pieces_of(project, line.sku):
        rows[row.location, row.lot].append(row)
    if line.location and not any(location == line.location for location, _ in rows):
        rows[line.location, line.lot] = [Stock(line.sku, line.location, lot=line.lot)]
    last_day = good_through(line, day)
    for (location, lot), held in rows.items():
        good = [row for row in held if not has_expired(row, last_day) and row.quantity != 0]
        fault, obstacle = _why_unfit(line, held, day, access)
        yield Candidate(
            line.sku,
            location,
            lot,
            free=max(0.0, math.fsum(pickable_units(row, last_day) for row in held)),
            walk=math.inf if obstacle else access.walk(location),
            date=min(filter(None, (rule_date(row, rule) for row in good)), default=None),
            priority=bin_priorities(project).get(location, math.inf),
            obstacle=obstacle,
            fault=fault,
        )


def _why_unfit(line: OrderLine, rows: Sequence[Stock], day: date, access: Access) -> tuple[str, str]:
    """Say briefly and in full why the rows of one lot in one location will not do for a line."""
    if obstacle := access.obstacle(rows[0].location):
        return "Not usable", obstacle
    if line.lot not in ("", rows[0].lot):
        return "Other lot", f'the line asks for lot "{line.lot}"'
    if all(has_expired(row, day) for row in rows):
        return "Expired", f"its stock expired before {day}"
    if all(has_expired(row, good_through(line, day)) for row in rows):
        return "Too old", f"its stock has less than {count(line.min_shelf_days or 0, 'day')} left on {day}"
    return "", ""
