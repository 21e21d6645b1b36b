"""What goods weigh and take up, against what a cart can carry."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from lanewise.project.problems import InputError, Problem
from lanewise.project.results.routing import Shortage
from lanewise.project.tables.settings import WarehouseSettings
from lanewise.project.tables.warehouse import Sku
from lanewise.project.wording import amount
from lanewise.warehouse.stock.allocation import Need, PickList, tidy
from solvers.picking.batching.problem import LOAD_TOLERANCE, Capacity

MOST_TRIPS = 1000
"""For one order. More points to a slip in the units."""

_PIECES_OF_A_REST = 4


class CartCapacity:
    def __init__(self, skus: Mapping[str, Sku], settings: WarehouseSettings) -> None:
        self._skus = skus
        self.capacity = Capacity(
            settings.cart_orders, settings.cart_weight or math.inf, settings.cart_volume or math.inf
        )

    def load(self, needs: Iterable[Need]) -> tuple[float, float]:
        """Weight and volume."""
        weight = volume = 0.0
        for need in needs:
            if sku := self._skus.get(need.lots[0].sku):
                weight += need.quantity * (sku.weight or 0)
                volume += need.quantity * (sku.volume or 0)
        return weight, volume

    def fits(self, needs: Iterable[Need]) -> bool:
        return self.capacity.holds(1, *self.load(needs))

    def carriable(self, pick_list: PickList) -> PickList:
        """The list with the units that no cart can carry reported as short."""
        if self.fits(pick_list.needs):
            return pick_list
        needs, shortages = [], list(pick_list.shortages)
        for need in pick_list.needs:
            if self.fits([need]) or self._units_on_a_cart(need):
                needs.append(need)
            else:
                shortages.append(
                    Shortage(pick_list.order, need.lots[0].sku, need.quantity, self._excess(need))
                )
        if (trips := self._cartloads(needs)) > MOST_TRIPS:
            cause = (
                f'order "{pick_list.order}" would take {amount(trips, 0)} trips; '
                "check that the SKUs and the cart give weight and volume in the same units"
            )
            raise InputError([Problem(cause, "orders")])
        return replace(pick_list, needs=needs, shortages=shortages)

    def pieces(self, need: Need) -> Iterator[Need]:
        """Full cartloads, and the rest in a few pieces that can top up other trips. No unit is cut."""
        rest = need.quantity
        while not self.fits([need._replace(quantity=rest)]):
            full = float(self._units_on_a_cart(need))
            yield need._replace(quantity=full)
            rest = tidy(rest - full)
        for parts in range(min(_PIECES_OF_A_REST, int(rest)), 1, -1):
            yield need._replace(quantity=rest // parts)
            rest = tidy(rest - rest // parts)
        yield need._replace(quantity=rest)

    def _cartloads(self, needs: Iterable[Need]) -> float:
        weight, volume = self.load(needs)
        return max(weight / self.capacity.weight, volume / self.capacity.volume)

    def _units_on_a_cart(self, need: Need) -> int:
        weight, volume = self.load([need._replace(quantity=1.0)])
        return int(
            1
            / max(
                weight / (self.capacity.weight + LOAD_TOLERANCE),
                volume / (self.capacity.volume + LOAD_TOLERANCE),
            )
        )

    def _excess(self, need: Need) -> str:
        weight, volume = self.load([need._replace(quantity=1.0)])
        measure, size, limit = (
            ("weight", weight, self.capacity.weight)
            if weight > self.capacity.weight
            else ("volume", volume, self.capacity.volume)
        )
        return (
            f'no cart can carry SKU "{need.lots[0].sku}": one unit has a {measure} of {amount(size, 3)}, '
            f"and cart_{measure} is {amount(limit, 3)}"
        )
