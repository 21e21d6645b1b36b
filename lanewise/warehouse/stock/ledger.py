"""What is left in each location while the orders of one run choose theirs."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from lanewise.project.results.routing import Stop
from lanewise.warehouse.stock.allocation import Allocation, Lot, Need, PickList, tidy


class StockLedger:
    """Whatever one order takes for its needs, enough is left for those of the others."""

    def __init__(self, allocation: Allocation) -> None:
        self._supply, self._access = allocation.supply, allocation.access
        self._left: dict[Lot, float] = {}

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
            if tidy(quantity) <= 0:
                break
            amounts[lot] = min(quantity, self.left(lot))
            quantity = tidy(quantity - amounts[lot])
        return amounts

    def take(self, amounts: Mapping[Lot, float]) -> None:
        for lot, quantity in amounts.items():
            if lot in self._supply:
                self._left[lot] = max(0.0, tidy(self.left(lot) - quantity))

    def put_back(self, amounts: Mapping[Lot, float]) -> None:
        self.take({lot: -quantity for lot, quantity in amounts.items()})

    def take_nearest(self, pick_list: PickList) -> None:
        for need in pick_list.needs:
            self.take(self.split(need.quantity, self.offers(need)))

    def take_as_routed(self, pick_list: PickList, stops: Iterable[Stop]) -> None:
        """Take what a tour worked out earlier picks for this list."""
        picked: dict[tuple[str, str], float] = defaultdict(float)
        for stop in stops:
            picked[stop.sku, stop.location] += stop.quantity
        missing = [need.quantity for need in pick_list.needs]
        claims = [(number, lot) for number, need in enumerate(pick_list.needs) for lot in need.lots]
        rivals = Counter(lot[:2] for _, lot in claims)
        # A stop may hold pinned units and several dates. The stops that leave no doubt are matched first.
        for number, lot in sorted(
            claims, key=lambda claim: (claim[1].date is not None, rivals[claim[1][:2]])
        ):
            if quantity := min(missing[number], picked.get(lot[:2], 0.0), self.left(lot)):
                self.take({lot: quantity})
                missing[number] -= quantity
                picked[lot[:2]] -= quantity
