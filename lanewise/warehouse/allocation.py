"""Decide which location serves each order line, and what is short.

Stock is shared out over all orders at once, so an order gets the same picks whether it is routed alone
or with the rest.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

import numpy as np

from lanewise.project import Project
from lanewise.tables.warehouse import OrderLine, Stock
from lanewise.warehouse.floor import floor_of
from lanewise.warehouse.results import Shortage
from lanewise.wording import amount
from solvers.picking.reach import detour

_DUST = 1e-9


class Take(NamedTuple):
    sku: str
    location: str


@dataclass
class PickList:
    """What one order takes, in the order of its lines."""

    order: str
    takes: dict[Take, float] = field(default_factory=dict)
    shortages: list[Shortage] = field(default_factory=list)
    had_choice: bool = False
    """Other locations could have served, so a bound on a tour through these is no bound for the order."""


def allocate(project: Project, start: int, end: int) -> dict[str, PickList]:
    """Serve the earlier due date first, then the earlier row, each from the stock nearest the depots."""
    shelves = _Shelves(project, start, end)
    lines = project.orders
    served: dict[int, tuple[list[tuple[str, float]], Shortage | None]] = {}
    for index in sorted(range(len(lines)), key=lambda index: lines[index].due or datetime.max):
        served[index] = shelves.serve(lines[index])

    lists = {line.order: PickList(line.order) for line in lines}
    for index, line in enumerate(lines):
        pick_list, (taken, shortage) = lists[line.order], served[index]
        for location, quantity in taken:
            take = Take(line.sku, location)
            pick_list.takes[take] = pick_list.takes.get(take, 0.0) + quantity
        if shortage:
            pick_list.shortages.append(shortage)
        pick_list.had_choice |= not line.location and shelves.is_scattered(line.sku)
    return lists


@dataclass
class _Lot:
    stock: Stock
    left: float


class _Shelves:
    """The stock that is still to be had while the lines are served."""

    def __init__(self, project: Project, start: int, end: int) -> None:
        self._floor = floor = floor_of(project)
        self._detour = detour(floor.layout, start, end, floor.aisle, floor.offset)
        self._rule = project.warehouse_settings.stock_rule
        self._pinned: dict[Take, float] = defaultdict(float)
        for line in project.orders:
            self._pinned[Take(line.sku, line.location)] += line.quantity
        self._lots: dict[str, list[_Lot]] = {line.sku: [] for line in project.orders}
        for stock in project.stock:
            if stock.sku in self._lots:
                held = math.inf if stock.quantity is None else stock.quantity
                self._lots[stock.sku].append(_Lot(stock, max(0.0, held - (stock.reserved or 0))))
        self._usable = {
            sku: sorted((lot for lot in lots if not self._obstacle(lot.stock.location)), key=self._turn)
            for sku, lots in self._lots.items()
        }

    def is_scattered(self, sku: str) -> bool:
        return len({lot.stock.location for lot in self._usable[sku]}) > 1

    def serve(self, line: OrderLine) -> tuple[list[tuple[str, float]], Shortage | None]:
        """Take what the line asks for: how much comes from which location, and what is short."""
        lots = self._usable[line.sku]
        if line.location:
            self._pinned[Take(line.sku, line.location)] -= line.quantity
            lots = [lot for lot in lots if lot.stock.location == line.location]
            if not lots and not self._obstacle(line.location):  # A pinned pick needs no stock row.
                lots = [_Lot(Stock(line.sku, line.location), math.inf)]

        taken, missing = [], line.quantity
        for spare_pinned in (
            not line.location,
            False,
        ):  # First leave the units that later lines are pinned to.
            for lot in lots:
                spared = self._pinned[Take(line.sku, lot.stock.location)] if spare_pinned else 0.0
                if (quantity := min(missing, lot.left - spared)) > _DUST:
                    lot.left -= quantity
                    missing -= quantity
                    taken.append((lot.stock.location, quantity))
                if missing <= _DUST:
                    return taken, None
        return taken, Shortage(line.order, line.sku, missing, self._reason(line)) if missing > _DUST else None

    def _turn(self, lot: _Lot) -> tuple[datetime, float, float, str]:
        stock = lot.stock
        date = {"shortest": None, "fefo": stock.expiry, "fifo": stock.received}[self._rule]
        walk = self._detour[self._floor.location_index[stock.location]]
        return date or datetime.max, walk, -lot.left, stock.location

    def _obstacle(self, location: str) -> str:
        index = self._floor.location_index.get(location)
        if index is None:
            return f'location "{location}" is unknown'
        if not self._floor.locations[index].pickable:
            return f'location "{location}" is not pickable'
        if np.isinf(self._detour[index]):
            closed = self._floor.layout.closed[self._floor.aisle[index]]
            return f'location "{location}" is unreachable' + (
                ": its aisle is closed" if closed else " from the depot"
            )
        return ""

    def _reason(self, line: OrderLine) -> str:
        if line.location and (obstacle := self._obstacle(line.location)):
            return obstacle
        rows = [lot.stock for lot in self._lots[line.sku] if line.location in ("", lot.stock.location)]
        if not rows:
            return f'SKU "{line.sku}" is not in the stock table'
        obstacles = [self._obstacle(row.location) for row in rows]
        usable = [row for row, obstacle in zip(rows, obstacles, strict=True) if not obstacle]
        held = sum(row.quantity or 0 for row in usable)
        reserved = sum(min(row.reserved or 0, row.quantity or 0) for row in usable)
        reasons = list(dict.fromkeys(filter(None, obstacles)))[:3]
        if reserved:
            reasons.insert(0, f"{amount(reserved)} of {amount(held)} are reserved")
        elif usable:
            reasons.insert(0, f"only {amount(held)} in stock for all orders")
        return "; ".join(reasons)
