"""Generated orders that come in over time: days with cut-offs, and histories of several weeks."""

import random
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from itertools import accumulate, chain, islice

from lanewise.project.project import Project
from lanewise.project.tables.warehouse import OrderLine, Shift, Stock
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.layout.templates import Parallel, parallel

_MONDAY = datetime(2027, 3, 1)
_CUT_OFF_HOURS = 10, 13, 16


def cut_off_orders(skus: list[str], days: int) -> Iterator[list[OrderLine]]:
    """Orders of one to four lines come from 06:00 to 15:00, each due at the first cut-off an hour later."""
    draw, lines = random.Random(0), 0
    while True:
        midnight, hour = _MONDAY + timedelta(draw.randrange(days)), draw.uniform(6, 15)
        release = midnight + timedelta(minutes=int(60 * hour))
        due = midnight + timedelta(hours=next(each for each in _CUT_OFF_HOURS if each >= hour + 1))
        asked = draw.sample(skus, draw.randint(1, 4))
        yield [OrderLine(f"O{lines}", sku, due=due, release=release) for sku in asked]
        lines += len(asked)


def cut_off_day(site: Project, orders: int, cart_orders: int, pickers: int) -> Project:
    stock = [Stock(f"P{number}", row.location) for number, row in enumerate(site.locations)]
    return site.with_tables(
        stock=stock,
        orders=chain.from_iterable(islice(cut_off_orders([row.sku for row in stock], days=1), orders)),
        shifts=[Shift(time(7), time(11, 30), pickers), Shift(time(12), time(16, 30), pickers)],
        settings=[("cart_orders", str(cart_orders)), ("tour_seconds", "60"), _start(_MONDAY, hour=7)],
    )


def small_history() -> Project:
    """Two pickers have 5,000 lines over 16 days, in 11 aisles."""
    site = parallel(Parallel(aisles=11, block_lengths=(44.5,)), Racking(bay_width=2.25), Naming())
    first_day = datetime(2018, 12, 1)
    project = _with_history(site, first_day, days=16, lines=5000, longest_order=2)
    return project.with_tables(
        shifts=[Shift(time(8), time(16), 2)], settings=[*project.settings, _start(first_day, hour=8)]
    )


def large_history() -> Project:
    """There are 50,000 lines over 20 days, in 50,000 locations."""
    shape = Parallel(aisles=50, block_lengths=(53.0,) * 4)
    site = parallel(shape, Racking(bay_width=2.0, levels=5), Naming())
    return _with_history(site, _MONDAY, days=20, lines=50_000, longest_order=5)


def _with_history(site: Project, first_day: datetime, days: int, lines: int, longest_order: int) -> Project:
    """Nine bins in ten are stocked at random, SKUs are ordered by Zipf's law, and a cart takes 8 orders."""
    draw, ordered = random.Random(0), list[OrderLine]()
    bins = draw.sample(site.locations, len(site.locations) * 9 // 10)
    stock = [Stock(f"S{number}", row.location) for number, row in enumerate(bins)]
    weights = list(accumulate(1 / rank**0.9 for rank in range(1, len(stock) + 1)))
    while len(ordered) < lines:
        order, day = f"O{len(ordered)}", first_day + timedelta(draw.randrange(days))
        rows = draw.choices(stock, cum_weights=weights, k=draw.randint(1, longest_order))
        ordered += [OrderLine(order, row.sku, release=day) for row in rows]
    return site.with_tables(stock=stock, orders=ordered, settings=[("cart_orders", "8")])


def _start(day: datetime, hour: int) -> tuple[str, str]:
    return "day_start", f"{day:%Y-%m-%d} {hour:02}:00"
