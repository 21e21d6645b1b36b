"""Say why the stock cannot give an order line all that it asks for."""

import math
from collections.abc import Iterator, Sequence
from datetime import date

from lanewise.project.tables.warehouse import OrderLine, Stock
from lanewise.project.wording import amount, count
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.stock.expiry import good_through, has_expired
from lanewise.warehouse.stock.lots import rounded

_MOST_OBSTACLES = 3


def why_short(line: OrderLine, rows: Sequence[Stock], day: date, access: Access) -> str:
    """The reason why a line that is picked on this day is short, given the stock rows of its SKU."""
    if line.location and (obstacle := access.obstacle(line.location)):
        return obstacle
    if not rows:
        return f'SKU "{line.sku}" is not in the stock table'
    rows = [row for row in rows if line.location in ("", row.location)]
    if line.lot and not (rows := [row for row in rows if row.lot == line.lot]):
        where = f'location "{line.location}"' if line.location else "the stock table"
        return f'lot "{line.lot}" is not in {where}'
    in_reach = [row for row in rows if not access.obstacle(row.location)]
    last_day = good_through(line, day)
    good = [row for row in in_reach if not has_expired(row, last_day)]
    expired = [row for row in in_reach if has_expired(row, day) and row.quantity != 0]
    ageing = [
        row
        for row in in_reach
        if has_expired(row, last_day) and not has_expired(row, day) and row.quantity != 0
    ]
    obstacles = sorted({access.obstacle(row.location) for row in rows} - {""})
    reasons = list(_too_few(line, good)) if good or (in_reach and not (expired or ageing)) else []
    if expired:
        reasons.append(f"{_units(expired)} expired before {day}")
    if ageing:
        reasons.append(f"{_units(ageing)} would have less than {count(line.min_shelf_days or 0, 'day')} left")
    of_lot = f'of lot "{line.lot}", ' if line.lot else ""
    return of_lot + "; ".join(reasons + obstacles[:_MOST_OBSTACLES])


def why_off_the_walk(location: str) -> str:
    return f'one-way aisles keep location "{location}" off a tour through the other picks'


def _too_few(line: OrderLine, rows: Sequence[Stock]) -> Iterator[str]:
    held = math.fsum(row.quantity or 0 for row in rows)
    if reserved := min(held, math.fsum(row.reserved or 0 for row in rows)):
        yield f"{amount(reserved)} of {amount(held)} are reserved"
        if rounded(held - reserved) >= line.quantity:
            yield "lines that come first take from the rest"
    elif held >= line.quantity:
        yield f"lines that come first take from the {amount(held)} in stock"
    else:
        yield f"only {amount(held)} in stock"


def _units(rows: Sequence[Stock]) -> str:
    if any(row.quantity is None for row in rows):
        return "stock"
    return amount(math.fsum(row.quantity or 0 for row in rows))
