"""Share out the stock: how much each order line gets, of which dates, and what is short.

That is settled for all orders at once, so an order gets the same amounts whether it is routed alone or
with the rest. Which locations give them is left open for the tour to decide.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from itertools import groupby
from typing import NamedTuple

from lanewise.project.project import Project
from lanewise.project.results.routing import Shortage
from lanewise.project.tables.warehouse import OrderLine, Stock
from lanewise.project.wording import amount
from lanewise.warehouse.floor.access import Access

_MOST_REASONS = 3


class Lot(NamedTuple):
    """The units of a SKU in one location that the stock rule cannot tell apart."""

    sku: str
    location: str
    date: datetime | None
    """None for units that a line is pinned to. They are set aside, and not in `Allocation.supply`."""


class Need(NamedTuple):
    """An amount that any of these lots may give."""

    quantity: float
    lots: tuple[Lot, ...]


@dataclass
class PickList:
    """What one order gets, in the order of its lines."""

    order: str
    needs: list[Need] = field(default_factory=list)
    shortages: list[Shortage] = field(default_factory=list)


@dataclass(frozen=True)
class Allocation:
    lists: dict[str, PickList]
    """In the order of the table."""
    queue: list[str]
    """The orders by earliest due date, then by row: the order in which they choose their locations."""
    supply: dict[Lot, float]
    """What each lot holds for lines that are not pinned. It covers all their needs together."""
    access: Access


def allocate(project: Project, start: int, end: int) -> Allocation:
    """Serve the earlier due date first, then the earlier row."""
    access, lines = Access(project, start, end), project.orders
    rows: dict[str, list[Stock]] = {line.sku: [] for line in lines}
    for stock in project.stock:
        if stock.sku in rows:
            rows[stock.sku].append(stock)
    rule = project.warehouse_settings.stock_rule
    articles = {sku: _Article(stock, rule, access) for sku, stock in rows.items()}

    queue = sorted(range(len(lines)), key=lambda index: lines[index].due or datetime.max)
    granted = {index: articles[lines[index].sku].grant(lines[index]) for index in queue}
    needs = {index: articles[lines[index].sku].needs(lines[index], granted[index]) for index in queue}

    lists = {line.order: PickList(line.order) for line in lines}
    for index, line in enumerate(lines):
        lists[line.order].needs += needs[index]
        if (missing := tidy(line.quantity - granted[index])) > 0:
            reason = articles[line.sku].reason(line)
            lists[line.order].shortages.append(Shortage(line.order, line.sku, missing, reason))
    for pick_list in lists.values():
        pick_list.needs = added_up(pick_list.needs)
    supply = {lot: held for article in articles.values() for lot, held in article.supply.items()}
    return Allocation(lists, list(dict.fromkeys(lines[index].order for index in queue)), supply, access)


def added_up(needs: Iterable[Need]) -> list[Need]:
    """Those for the same lots become one, where the first stood."""
    sums: dict[Lot, Need] = {}
    for quantity, lots in needs:
        earlier = sums.get(lots[0], Need(0.0, lots))
        sums[lots[0]] = Need(tidy(earlier.quantity + quantity), lots)
    return list(sums.values())


def tidy(quantity: float) -> float:
    """Without the dust that sums of decimal fractions leave."""
    return round(quantity, 9)


class _Article:
    """The stock of one SKU. Every line is first granted its amount; only then are dates given out."""

    def __init__(self, rows: list[Stock], rule: str, access: Access) -> None:
        self._rows, self._access = rows, access
        held: dict[Lot, list[float]] = defaultdict(list)
        for row in rows:
            if not access.obstacle(row.location):
                held[Lot(row.sku, row.location, rule_date(row, rule) or datetime.max)].append(free_units(row))
        self.supply = {
            lot: tidy(math.fsum(held[lot])) for lot in sorted(held, key=lambda lot: (lot.date, lot))
        }
        self._at: dict[str, list[Lot]] = defaultdict(list)
        for lot in self.supply:
            self._at[lot.location].append(lot)
        for lot in [lot for lot, units in self.supply.items() if units < 0]:
            over_reserved, self.supply[lot] = -self.supply[lot], 0.0
            self._set_aside(lot.location, over_reserved)
        self._ungranted = math.fsum(self.supply.values())
        self._dates: list[Need] | None = None

    def grant(self, line: OrderLine) -> float:
        if line.location and line.location not in self._at:  # A pinned pick needs no stock row.
            return 0.0 if self._access.obstacle(line.location) else line.quantity
        quantity = min(line.quantity, self._ungranted)
        if line.location:
            quantity = self._set_aside(line.location, quantity)
        self._ungranted = max(0.0, tidy(self._ungranted - quantity))
        return quantity

    def needs(self, line: OrderLine, granted: float) -> list[Need]:
        """A line that is not pinned gets the earliest dates that are left."""
        if line.location:
            return [Need(granted, (Lot(line.sku, line.location, None),))] if tidy(granted) else []
        if self._dates is None:
            stocked = (lot for lot, units in self.supply.items() if units > 0)
            dates = [tuple(lots) for _, lots in groupby(stocked, lambda lot: lot.date)]
            self._dates = [Need(math.fsum(map(self.supply.__getitem__, lots)), lots) for lots in dates[::-1]]
        needs = []
        while tidy(granted) > 0 and self._dates:
            left, lots = self._dates.pop()
            needs.append(Need(min(granted, left), lots))
            if tidy(left - granted) > 0:
                self._dates.append(Need(tidy(left - granted), lots))
            granted -= left
        return needs

    def reason(self, line: OrderLine) -> str:
        if line.location and (obstacle := self._access.obstacle(line.location)):
            return obstacle
        if not self._rows:
            return f'SKU "{line.sku}" is not in the stock table'
        rows = [row for row in self._rows if line.location in ("", row.location)]
        usable = [row for row in rows if row.location in self._at]
        obstacles = {self._access.obstacle(row.location) for row in rows} - {""}
        reasons = sorted(obstacles)[:_MOST_REASONS]
        held = math.fsum(row.quantity or 0 for row in usable)
        if reserved := min(held, math.fsum(row.reserved or 0 for row in usable)):
            reasons.insert(0, f"{amount(reserved)} of {amount(held)} are reserved")
            if tidy(held - reserved) >= line.quantity:
                reasons.insert(1, "lines that come first take from the rest")
        elif usable and held >= line.quantity:
            reasons.insert(0, f"lines that come first take from the {amount(held)} in stock")
        elif usable:
            reasons.insert(0, f"only {amount(held)} in stock")
        return "; ".join(reasons)

    def _set_aside(self, location: str, quantity: float) -> float:
        """Take up to `quantity` out of the supply at a location, earliest first. Returns how much it got."""
        missing = quantity
        for lot in self._at[location]:
            taken = max(0.0, min(missing, self.supply[lot]))
            self.supply[lot], missing = tidy(self.supply[lot] - taken), missing - taken
        return quantity - missing


def rule_date(row: Stock, rule: str) -> datetime | None:
    """The date that the stock rule goes by."""
    return {"shortest": None, "fefo": row.expiry, "fifo": row.received}[rule]


def free_units(row: Stock) -> float:
    """Negative if more is reserved than the row holds."""
    return math.inf if row.quantity is None else row.quantity - (row.reserved or 0)
