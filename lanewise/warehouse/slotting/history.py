"""The orders as a history: routed day by day, and cut into an earlier and a later part."""

from collections import Counter
from collections.abc import Collection
from datetime import datetime, time
from itertools import accumulate
from typing import NamedTuple

from lanewise.project.project import Project
from lanewise.warehouse.due_dates import due_dates, releases
from lanewise.warehouse.routing.router import Router
from lanewise.warehouse.stock.expiry import UNKNOWN_DAY, picking_days

FEWEST_LATER_ORDERS = 50
"""A saving on fewer orders than this says more about chance than about the moves."""

_EARLIER_SHARE = 2 / 3
_EARLIER_SHARES = 0.45, 0.85
"""A cut between two days has to leave a share of the lines within these bounds before it."""


class Cut(NamedTuple):
    earlier: frozenset[str]
    later: frozenset[str]
    first_day: str
    """The ISO date on which the later orders begin, if the cut lies between two days."""


def cut_history(project: Project, fewest_later: int = FEWEST_LATER_ORDERS) -> Cut | None:
    """Cut after about two thirds of the lines, by release, else by due date, else by row.

    Returns None if too few orders would come after the cut.
    """
    lines, dated = Counter(line.order for line in project.orders), releases(project.orders)
    dated = {**due_dates(project.orders), **dated}
    orders = sorted(lines, key=lambda order: dated.get(order, datetime.min))
    days = [dated.get(order, datetime.min).date() for order in orders]
    share = [done / len(project.orders) for done in accumulate(map(lines.__getitem__, orders), initial=0)]
    least, most = _EARLIER_SHARES
    places = range(1, len(orders))
    between_days = [
        place
        for place in places[: max(0, len(orders) - fewest_later)]
        if days[place - 1] != days[place] and least <= share[place] <= most
    ]
    place = min(between_days or places, key=lambda place: abs(share[place] - _EARLIER_SHARE), default=0)
    if len(orders) - place < fewest_later:
        return None
    first_day = days[place].isoformat() if between_days else ""
    return Cut(frozenset(orders[:place]), frozenset(orders[place:]), first_day)


def only(project: Project, orders: Collection[str]) -> Project:
    return project.with_tables(orders=[line for line in project.orders if line.order in orders])


def router_for(project: Project) -> Router:
    """A router that walks as far as Route does. With no carts to load, it spares the planning of the day."""
    router = Router(project)
    return router if router.loads_carts else router.with_first_come_carts()


def day_by_day(project: Project) -> Project:
    """The project without shifts and times of day, so that the orders of each day of release share carts."""
    if not releases(project.orders):
        return project.with_tables(shifts=())
    due = {
        order: None if day == UNKNOWN_DAY else datetime.combine(day, time())
        for order, day in picking_days(project).items()
    }
    settings = [row for row in project.settings if row.setting not in ("day_start", "wave_hours")]
    return project.with_tables(
        orders=[line._replace(release=None, due=due[line.order]) for line in project.orders],
        shifts=(),
        settings=[*settings, ("wave_hours", "0")],
    )
