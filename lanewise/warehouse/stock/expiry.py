"""Which stock has expired on the day that an order is picked. The computer's clock plays no part."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.results.routing import Stop
from lanewise.project.tables.settings import DaySettings
from lanewise.project.tables.warehouse import STOCK, OrderLine, Stock
from lanewise.project.wording import amount, count
from lanewise.warehouse.due_dates import due_dates, releases
from lanewise.warehouse.stock.demand import demand_of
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
        if len(good) < len(rows) and round(stop.quantity - _units(good), 6) > 0:
            return True
    return False


def expiry_notes(project: Project) -> list[Problem]:
    """The warnings that count the expired stock, and the orders for which expiry cannot be judged."""
    return _expiry_notes(counted_stock(project), demand_of(project).lines, project.day_settings)


def expiry_remarks(project: Project) -> list[str]:
    """The same notes as sentences, to stand beside a result."""
    return [f"{note.cause[0].upper()}{note.cause[1:]}." for note in expiry_notes(project)]


@memoised()
def _picking_days(lines: tuple[OrderLine, ...], settings: DaySettings) -> Mapping[str, date]:
    orders = dict.fromkeys((line.order for line in lines), settings.start_date or UNKNOWN_DAY)
    if not settings.start_date:
        orders |= {order: due.date() for order, due in due_dates(lines).items()}
    return orders | {order: release.date() for order, release in releases(lines).items()}


@memoised()
def _first_picking_day(lines: tuple[OrderLine, ...], settings: DaySettings) -> date:
    return min(_picking_days(lines, settings).values(), default=settings.start_date or UNKNOWN_DAY)


@memoised()
def _expiry_notes(
    stock: tuple[Stock, ...], lines: tuple[OrderLine, ...], settings: DaySettings
) -> list[Problem]:
    dated = {number: row for number, row in enumerate(stock, 1) if row.expiry and row.quantity != 0}
    if not dated:
        return []
    days = _picking_days(lines, settings)
    start = None if releases(lines) else settings.start_date
    return [*_expired_stock(dated, lines, days, start), *_unjudged_orders(dated, lines, days)]


def _expired_stock(
    dated: Mapping[int, Stock], lines: tuple[OrderLine, ...], days: Mapping[str, date], start: date | None
) -> Iterator[Problem]:
    """Count the rows that have expired by the start, or else by the day of an order for their SKU."""
    last_day: dict[str, date] = {}
    for line in lines:
        last_day[line.sku] = max(days[line.order], last_day.get(line.sku, UNKNOWN_DAY))
    expired = {
        number: row
        for number, row in dated.items()
        if has_expired(row, start or last_day.get(row.sku, UNKNOWN_DAY))
    }
    if not expired:
        return
    units = _units(expired.values())
    what = count(len(expired), "stock row")
    if math.isfinite(units):
        what = f"{amount(units, 3)} {'unit' if units == 1 else 'units'} in {what}"
    if start:
        cause = f"{what} expired before {start} and will not be picked"
    else:
        when = "picked" if releases(lines) else "due"
        cause = f"{what} will have expired when some orders are {when}, and will not be picked for those"
    yield Problem(cause, STOCK.name, min(expired), "expiry", "warning")


def _unjudged_orders(
    dated: Mapping[int, Stock], lines: tuple[OrderLine, ...], days: Mapping[str, date]
) -> Iterator[Problem]:
    """Count the orders that may get dated stock and have no picking day."""
    skus = {row.sku for row in dated.values()}
    if orders := {line.order for line in lines if line.sku in skus and days[line.order] == UNKNOWN_DAY}:
        cause = (
            f"nothing counts as expired for {count(len(orders), 'order')} without a due date, as no day is "
            "known; give day_start a date, such as 2027-03-01 08:00"
        )
        yield Problem(cause, STOCK.name, column="expiry", severity="warning")


def _units(rows: Iterable[Stock]) -> float:
    return math.fsum(math.inf if row.quantity is None else row.quantity for row in rows)
