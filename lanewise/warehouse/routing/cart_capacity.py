"""What orders weigh and take up, against what a cart can carry."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from lanewise.project.problems import InputError, Problem
from lanewise.project.tables.warehouse import Sku
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.project.wording import amount
from lanewise.warehouse.stock.lots import rounded
from lanewise.warehouse.stock.needs import Need, PickList
from solvers.picking.batching.problem import LOAD_TOLERANCE, Capacity

MOST_TRIPS = 1000
"""An order that takes more trips than this points to a slip in the units."""

_PIECES_OF_A_REST = 4


class Bulk(NamedTuple):
    weight: float
    volume: float


class CartCapacity:
    def __init__(self, skus: Mapping[str, Sku], settings: WarehouseSettings) -> None:
        self._skus = skus
        self.has_limits = settings.cart_weight is not None or settings.cart_volume is not None
        self.limits = Capacity(
            settings.cart_orders, settings.cart_weight or math.inf, settings.cart_volume or math.inf
        )

    def bulk(self, quantities: Iterable[tuple[str, float]]) -> Bulk:
        """The weight and volume of these quantities of these SKUs."""
        weight = volume = 0.0
        for code, quantity in quantities:
            if sku := self._skus.get(code):
                weight += quantity * (sku.weight or 0)
                volume += quantity * (sku.volume or 0)
        return Bulk(weight, volume)

    def places(self, pick_list: PickList) -> int:
        """The places that a list takes. An order with more totes than a cart has gets one to itself."""
        return min(pick_list.totes, self.limits.totes)

    def carries(self, quantities: Iterable[tuple[str, float]]) -> bool:
        """Whether one cart can carry these quantities of these SKUs."""
        return not self.has_limits or self.limits.holds(1, *self.bulk(quantities))

    def is_one_trip(self, pick_list: PickList) -> bool:
        """Whether one tour can fetch a whole list. Otherwise it is split."""
        return pick_list.is_one_walk and self.carries(pick_list.quantities)

    def obstacle(self, sku: str, quantity: float) -> str:
        """The reason why no number of trips can fetch this quantity, or blank if they can."""
        if not self.has_limits or self.carries([(sku, min(1.0, quantity))]):
            return ""
        unit = self.bulk([(sku, 1.0)])
        if unit.weight > self.limits.weight:
            measure, size, limit = "weight", unit.weight, self.limits.weight
        else:
            measure, size, limit = "volume", unit.volume, self.limits.volume
        return (
            f'no cart can carry SKU "{sku}": one unit has a {measure} of {amount(size, 3)}, '
            f"and cart_{measure} is {amount(limit, 3)}"
        )

    def refuse_endless_trips(self, pick_list: PickList) -> None:
        """Raise `InputError` if an order would take more than `MOST_TRIPS`."""
        if not self.has_limits:
            return
        weight, volume = self.bulk(pick_list.quantities)
        if (trips := max(weight / self.limits.weight, volume / self.limits.volume)) > MOST_TRIPS:
            cause = (
                f'order "{pick_list.order}" would take {amount(trips, 0)} trips; '
                "check that the SKUs and the cart give weight and volume in the same units"
            )
            raise InputError([Problem(cause, "orders")])

    def pieces(self, need: Need) -> Iterator[Need]:
        """Cut a need into pieces that each fit a cart. Held units are first cut lot by lot."""
        for whole in need.lot_by_lot() or [need]:
            yield from map(whole.part, self._quantities_of_pieces(whole.sku, whole.quantity))

    def _quantities_of_pieces(self, sku: str, quantity: float) -> Iterator[float]:
        """Full cartloads, and the rest in a few pieces that can top up other trips. No unit is cut."""
        rest = quantity
        while not self.carries([(sku, rest)]):
            full = self._units_on_a_cart(sku)
            yield float(full)
            rest = rounded(rest - full)
        for parts in range(min(_PIECES_OF_A_REST, int(rest)), 1, -1):
            yield rest // parts
            rest = rounded(rest - rest // parts)
        yield rest

    def _units_on_a_cart(self, sku: str) -> int:
        unit = self.bulk([(sku, 1.0)])
        share_of_weight = unit.weight / (self.limits.weight + LOAD_TOLERANCE)
        share_of_volume = unit.volume / (self.limits.volume + LOAD_TOLERANCE)
        return max(1, int(1 / max(share_of_weight, share_of_volume)))
