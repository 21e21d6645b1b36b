"""A lower bound on the length of a whole batched plan, however the carts are loaded and orders are split."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from lanewise.project.results.routing import Tour
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.routing.cart_capacity import CartCapacity
from lanewise.warehouse.routing.carts import Cart
from lanewise.warehouse.stock.needs import Need, PickList
from solvers.picking.batching.radial_bound import radial_bound


class PlanBound:
    """The search bounds the waves that it can. The rest are bounded by how far away their loads lie."""

    def __init__(self, access: Access, capacity: CartCapacity) -> None:
        self._access, self._capacity = access, capacity

    def of(self, toured: Sequence[tuple[Cart, Tour]], waves: Sequence[Sequence[PickList]]) -> float:
        """The bound for these carts, which hold all the orders of the waves."""
        known, unknown = 0.0, set[str]()
        for cart, tour in toured:
            if (bound := _own_bound(cart, tour)) is None:
                unknown.update(cart.orders)
            else:
                known += bound
        rest = sum(self._radial([order for order in wave if order.order in unknown]) for wave in waves)
        return max(known + rest, sum(map(self._radial, waves)))

    def of_zones(self, toured: Sequence[tuple[Cart, Tour]], orders: Collection[PickList]) -> float:
        """The same for orders that are cut into zones. The search's bounds hold if there is only one way."""
        bounds = [bound for cart, tour in toured if (bound := _own_bound(cart, tour)) is not None]
        has_choice = any(len(need.lots) > 1 for order in orders for need in order.needs)
        known = sum(bounds) if len(bounds) == len(toured) and not has_choice else 0.0
        return max(known, self._radial(orders, cuts_all=True))

    def _radial(self, orders: Collection[PickList], cuts_all: bool = False) -> float:
        loads = [load for order in orders if order.needs for load in self._loads(order, cuts_all)]
        rows = np.array(loads, np.float64).reshape(-1, 4)
        return radial_bound(rows[:, 0], self._capacity.limits.shares(rows[:, 1:].tolist()))

    def _loads(self, order: PickList, cuts_all: bool) -> Iterator[tuple[float, ...]]:
        """The least tour, the places, the weight and the volume of an order, or of its needs if it is cut."""
        capacity, reaches = self._capacity, list(map(self._reach, order.needs))
        if not cuts_all and capacity.is_one_trip(order):
            yield max(reaches), capacity.places(order), *capacity.bulk(order.quantities)
            return
        yield max(reaches), capacity.places(order), 0.0, 0.0
        for reach, quantity in zip(reaches, order.quantities, strict=True):
            yield reach, 0, *capacity.bulk([quantity])

    def _reach(self, need: Need) -> float:
        return min(self._access.walk(lot.location) for lot in need.lots)


def _own_bound(cart: Cart, tour: Tour) -> float | None:
    if cart.batched:
        return cart.share_of_bound
    return None if tour.shares_stock else tour.lower_bound
