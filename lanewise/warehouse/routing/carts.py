"""A cart: what one tour fetches, and for which totes."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from lanewise.project.results.routing import Stop, Tour
from lanewise.warehouse.routing.translation import TourRequest
from lanewise.warehouse.stock.lots import Lot, rounded
from lanewise.warehouse.stock.needs import Need, PickList, added_up
from solvers.picking import problem as model
from solvers.picking.day.problem import PlannedCart


@dataclass(frozen=True)
class Cart:
    parcels: Sequence[PickList]
    """A parcel is a whole order, or a part of one that exceeds a cart."""
    pick_list: PickList
    """This is all the parcels as one list. Its tour may give up the units that it holds for better ones."""
    batched: bool = False
    """Whether the orders could have been put on carts in another way."""
    has_every_choice: bool = True
    """Whether its tour may choose among all the lots of its orders. Only then does the tour's bound hold."""
    planned: PlannedCart | None = None
    """Its place in the plan of the day, if any. Its list is then in the order of the planned walk."""
    share_of_bound: float | None = None
    """Its share of the bound on all the carts of its wave. It says nothing about this cart by itself."""

    @cached_property
    def orders(self) -> tuple[str, ...]:
        """The orders on the cart, in the order of their totes."""
        return tuple(dict.fromkeys(parcel.order for parcel in self.parcels))

    @cached_property
    def held(self) -> Mapping[Lot, float]:
        return self.pick_list.held

    def tour(self, request: TourRequest, found: model.Tour, seconds: float) -> Tour:
        """The cart's tour, from what a solver has found for its request."""
        tour = request.tour(found, seconds)
        if self.batched:
            tour = self.in_totes(tour, request.amounts(found.sequence))
        return tour

    def in_totes(self, tour: Tour, amounts: Mapping[Lot, float]) -> Tour:
        """Share out what a tour of `pick_list` takes from each lot."""
        shares: dict[tuple[str, str, str], dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for lot, order, quantity in self._shares(amounts):
            shares[lot.stop][order] += quantity
        totes = {order: tote for tote, order in enumerate(self.orders, 1)}
        labels = {(parcel.order, need.sku): need.label for parcel in self.parcels for need in parcel.needs}
        stops = (
            Stop(
                order,
                stop.sku,
                stop.location,
                rounded(quantity),
                stop.reached_at,
                totes[order],
                stop.lot,
                *labels[order, stop.sku],
            )
            for stop in tour.stops
            for order, quantity in shares[stop.sku, stop.location, stop.lot].items()
        )
        bound = tour.lower_bound if self.has_every_choice else None
        return replace(tour, stops=tuple(stops), lower_bound=bound, batched=True)

    @cached_property
    def _need_of(self) -> Mapping[Lot, int]:
        return {lot: number for number, need in enumerate(self.pick_list.needs) for lot in need.lots}

    def _shares(self, amounts: Mapping[Lot, float]) -> Iterator[tuple[Lot, str, float]]:
        orders_of_need: dict[int, deque[tuple[str, float]]] = defaultdict(deque)
        for parcel in self.parcels:
            for need in parcel.needs:
                orders_of_need[self._need_of[need.lots[0]]].append((parcel.order, need.quantity))
        for lot, left in amounts.items():
            waiting = orders_of_need[self._need_of[lot]]
            while waiting and rounded(left) > 0:
                order, wanted = waiting.popleft()
                yield lot, order, min(wanted, left)
                if rounded(wanted - left) > 0:
                    waiting.appendleft((order, wanted - left))
                left -= wanted


def shared_cart(parcels: Sequence[PickList]) -> Cart:
    """The cart for parcels that hold their units. Its list bears the name of the first.

    Needs for the same lots are added up. Where a lot has expired for one order and not for another, their
    needs cannot be, and each keeps to the units that it holds.
    """
    lots_of_pool: dict[Lot, tuple[Lot, ...]] = {}
    needs = [need for parcel in parcels for need in parcel.needs]
    mixed = {need.pool for need in needs if lots_of_pool.setdefault(need.pool, need.lots) != need.lots}

    def kept_apart(need: Need) -> list[Need]:
        return need.kept_to_its_units() if need.pool in mixed else [need]

    if mixed:
        parcels = [
            replace(parcel, needs=[part for need in parcel.needs for part in kept_apart(need)])
            for parcel in parcels
        ]
    pick_list = PickList(parcels[0].order, added_up(need for parcel in parcels for need in parcel.needs))
    return Cart(parcels, pick_list, batched=True, has_every_choice=not mixed)
