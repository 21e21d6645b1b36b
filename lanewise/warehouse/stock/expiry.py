"""Which stock has expired on the day that an order is picked. The computer's clock plays no part."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date

from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.results.routing import Stop
from lanewise.project.tables.warehouse import OrderLine, Stock
from lanewise.project.tables.warehouse_settings import DaySettings
from lanewise.warehouse.due_dates import due_dates, releases
from lanewise.warehouse.stock.packs import counted_stock

UNKNOWN_DAY = date.min
"""An order without a picking day is given this one, by which nothing has expired."""


def has_expired(row: Stock, day: date) -> bool:
    """Whether the units of this row are past their date. They are good through the day of their expiry."""
    return row.expiry is not None and row.expiry.date() < day


def good_through(line: OrderLine, day: date) -> date:
    """The day through which the units of a line must be good, if it is picked on `day`."""
    if not line.min_shelf_days or day == UNKNOWN_DAY:
        return day
    return date.fromordinal(min(day.toordinal() + line.min_shelf_days, date.max.toordinal()))


def picking_days(project: Project) -> Mapping[str, date]:
    """The day on which each order is picked: its release, the date in `day_start`, or else its due date."""
    return _picking_days(project.orders, project.day_settings)


def first_picking_day(project: Project) -> date:
    """The earliest picking day of any order. Stock that has expired by then is of use to none."""
    return _first_picking_day(project.orders, project.day_settings)


def takes_expired_stock(project: Project, stops: Iterable[Stop]) -> bool:
    """Whether any of these stops takes more than the good units from a location that has expired ones."""
    days, rows_at = picking_days(project), defaultdict(list)
    for row in counted_stock(project):
        rows_at[row.sku, row.location].append(row)
    for stop in stops:
        rows = rows_at[stop.sku, stop.location]
        good = [row for row in rows if not has_expired(row, days[stop.order])]
        if len(good) < len(rows) and round(stop.quantity - units_in(good), 6) > 0:
            return True
    return False


@memoised()
def _picking_days(lines: tuple[OrderLine, ...], settings: DaySettings) -> Mapping[str, date]:
    orders = dict.fromkeys((line.order for line in lines), settings.start_date or UNKNOWN_DAY)
    if not settings.start_date:
        orders |= {order: due.date() for order, due in due_dates(lines).items()}
    return orders | {order: release.date() for order, release in releases(lines).items()}


@memoised()
def _first_picking_day(lines: tuple[OrderLine, ...], settings: DaySettings) -> date:
    return min(_picking_days(lines, settings).values(), default=settings.start_date or UNKNOWN_DAY)


def units_in(rows: Iterable[Stock]) -> float:
    """The units in these rows, which are infinite if one says enough."""
    return math.fsum(math.inf if row.quantity is None else row.quantity for row in rows)
