"""What is left in each location while the orders of one run choose theirs."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from lanewise.project.results.routing import Stop
from lanewise.warehouse.stock.allocation import Allocation
from lanewise.warehouse.stock.lots import Lot, rounded
from lanewise.warehouse.stock.needs import Need, PickList


class StockLedger:
    """Whatever one order takes from the ledger for its needs, enough is left for those of the others.

    Units that a need holds count as taken until they are put back for its own tour.
    """

    def __init__(self, allocation: Allocation) -> None:
        self._supply, self._access = allocation.supply, allocation.access
        self._left: dict[Lot, float] = {}
        for pick_list in allocation.lists.values():
            self.take(pick_list.held)

    def left(self, lot: Lot) -> float:
        return self._left.get(lot, self._supply.get(lot, math.inf))

    def offers(self, need: Need) -> list[Lot]:
        """The lots that can still give something: nearest the depots first, then the fullest."""
        return sorted(
            (lot for lot in need.lots if self.left(lot) > 0),
            key=lambda lot: (self._access.walk(lot.location), -self.left(lot), lot.location),
        )

    def is_depleted(self, need: Need) -> bool:
        """Whether other orders have taken units that this need could have used."""
        touched = (lot for lot in need.lots if lot in self._left)
        return any(self._left[lot] < min(need.quantity, self._supply[lot]) for lot in touched)

    def split(self, quantity: float, lots: Iterable[Lot]) -> dict[Lot, float]:
        """How much each lot gives if they are emptied in this order."""
        amounts = {}
        for lot in lots:
            if rounded(quantity) <= 0:
                break
            amounts[lot] = min(quantity, self.left(lot))
            quantity = rounded(quantity - amounts[lot])
        return amounts

    def take(self, amounts: Mapping[Lot, float]) -> None:
        for lot, quantity in amounts.items():
            if lot in self._supply:
                self._left[lot] = max(0.0, rounded(self.left(lot) - quantity))

    def put_back(self, amounts: Mapping[Lot, float]) -> None:
        self.take({lot: -quantity for lot, quantity in amounts.items()})

    def take_nearest(self, pick_list: PickList) -> dict[Lot, float]:
        """Take the nearest units for those needs of a list that hold none. Return all that the list has."""
        amounts = pick_list.held
        for need in pick_list.needs:
            if not need.held:
                self.take(nearest := self.split(need.quantity, self.offers(need)))
                amounts |= nearest
        return amounts

    def take_as_routed(self, pick_list: PickList, stops: Iterable[Stop]) -> dict[Lot, float]:
        """Take what tours worked out earlier pick for this list, and return those amounts."""
        picked: dict[tuple[str, str, str], float] = defaultdict(float)
        for stop in stops:
            picked[stop.sku, stop.location, stop.lot] += stop.quantity
        missing = [need.quantity for need in pick_list.needs]
        need_of = {lot: number for number, need in enumerate(pick_list.needs) for lot in need.lots}
        lots_at = Counter(lot.stop for lot in need_of)
        amounts = {}
        # A stop may hold pinned units and several dates. The stops that leave no doubt are matched first.
        for lot in sorted(need_of, key=lambda lot: (not lot.is_pinned, lots_at[lot.stop])):
            if (quantity := rounded(min(missing[need_of[lot]], picked[lot.stop], self.left(lot)))) > 0:
                amounts[lot] = quantity
                missing[need_of[lot]] -= quantity
                picked[lot.stop] -= quantity
        self.take(amounts)
        return amounts
