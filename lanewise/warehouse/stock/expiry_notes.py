"""Tell the planner of stock that has expired, and of orders for which that cannot be judged."""

import math
from collections.abc import Iterator, Mapping
from datetime import date

from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import STOCK, OrderLine, Stock
from lanewise.project.tables.warehouse_settings import DaySettings
from lanewise.project.wording import amount, count
from lanewise.warehouse.due_dates import releases
from lanewise.warehouse.stock.demand import demand_of
from lanewise.warehouse.stock.expiry import UNKNOWN_DAY, has_expired, picking_days, units_in
from lanewise.warehouse.stock.packs import counted_stock


def expiry_notes(project: Project) -> list[Problem]:
    """The warnings that count the expired stock, and the orders for which expiry cannot be judged."""
    return _expiry_notes(
        counted_stock(project), demand_of(project).lines, picking_days(project), project.day_settings
    )


def expiry_remarks(project: Project) -> list[str]:
    """The same notes as sentences, to stand beside a result."""
    return [f"{note.cause[0].upper()}{note.cause[1:]}." for note in expiry_notes(project)]


@memoised()
def _expiry_notes(
    stock: tuple[Stock, ...], lines: tuple[OrderLine, ...], days: Mapping[str, date], settings: DaySettings
) -> list[Problem]:
    dated = {number: row for number, row in enumerate(stock, 1) if row.expiry and row.quantity != 0}
    if not dated:
        return []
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
    units = units_in(expired.values())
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
