"""How many orders there are on how many days, and which of them are judged."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date
from typing import TypeVar

from lanewise.project.project import Project
from lanewise.project.results.savings import History
from lanewise.warehouse.due_dates import due_dates, releases

Item = TypeVar("Item")

MOST_LINES = 6000
"""A longer history is judged on a sample of about this many lines."""

_FEWEST_SAMPLED_DAYS = 6
_DATED_SHARE = 0.9
"""With a smaller share of dated orders, the dates do not tell how many orders a day has."""


def orders_by_day(project: Project) -> dict[date, list[str]]:
    """The orders of each day, by release or else by due date. It is empty if too many have neither."""
    dated, days = {**due_dates(project.orders), **releases(project.orders)}, defaultdict(list)
    if len(dated) < _DATED_SHARE * len({line.order for line in project.orders}):
        return {}
    for order, moment in dated.items():
        days[moment.date()].append(order)
    return dict(sorted(days.items()))


def history_of(project: Project, judged: int) -> History:
    orders, days = len({line.order for line in project.orders}), list(orders_by_day(project))
    if not days:
        return History(orders, judged, 0, 0, "", "")
    return History(orders, judged, len(days), _days_a_year(days), days[0].isoformat(), days[-1].isoformat())


def _days_a_year(days: Sequence[date]) -> int:
    """Count the weekdays that have orders, as often as they have had them so far."""
    weekdays, (weeks, rest) = {day.weekday() for day in days}, divmod((days[-1] - days[0]).days + 1, 7)
    possible = weeks * len(weekdays) + sum((days[0].weekday() + step) % 7 in weekdays for step in range(rest))
    return max(1, round(365 / 7 * len(weekdays) * len(days) / possible))


def sample_of(project: Project, most_lines: int = MOST_LINES) -> frozenset[str]:
    """All the orders, or whole days from all over the history, so that carts fill as they do in a real day.

    If even a few days have too many lines, they are thinned out evenly.
    """
    lines = Counter(line.order for line in project.orders)
    orders = list(lines)
    if lines.total() > most_lines and (days := list(orders_by_day(project).values())):
        count = max(_FEWEST_SAMPLED_DAYS, len(days) * most_lines // lines.total())
        orders = [order for day in evenly(days, count) for order in day]
    size = sum(map(lines.__getitem__, orders))
    return frozenset(evenly(orders, max(1, len(orders) * most_lines // size)))


def evenly(items: Sequence[Item], most: int) -> list[Item]:
    """All the items, or so many of them at even distances."""
    count = min(most, len(items))
    return [items[math.floor((place + 0.5) * len(items) / count)] for place in range(count)]
