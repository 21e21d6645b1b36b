"""Put the orders of a run on carts: by search, or first come, first served."""

import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from lanewise.warehouse.routing.cart_capacity import CartCapacity
from lanewise.warehouse.routing.carts import Cart, joined, total
from lanewise.warehouse.routing.translation import Site
from lanewise.warehouse.stock.allocation import Lot, Need, PickList
from lanewise.warehouse.stock.ledger import StockLedger
from solvers.control import Control
from solvers.picking.batching.problem import BatchProblem, BatchProgress, Capacity, Line, Tote, first_come

_MOST_CHOICES = 12
"""Of a line's lots, the search weighs this many, from near to far. Its cart's tour later weighs them all."""
_SHARE_FOR_SPLITTING = 0.2


@dataclass(frozen=True)
class Loader:
    site: Site
    scales: CartCapacity
    shelves: StockLedger
    searches: bool

    def carts(self, waves: Sequence[Sequence[PickList]], control: Control[BatchProgress]) -> list[Cart]:
        """Only orders of one wave share a cart. What the carts hold is taken off the shelves."""
        orders = [order for wave in waves for order in wave]
        parts = self._split([order for order in orders if not self.scales.fits(order.needs)], control)
        carts = [Cart([order], order) for order in orders if not order.needs]
        parcels = [
            [parcel for order in wave if order.needs for parcel in parts.get(order.order, [order])]
            for wave in waves
        ]
        if self.scales.capacity.totes == 1 or sum(map(len, parcels)) == 1:
            return carts + [
                Cart([parcel], parcel, parcel.order in parts) for wave in parcels for parcel in wave
            ]
        done, count = 0, sum(map(len, parcels))
        for wave in filter(None, parcels):
            carts += self._pack(
                wave, self.scales.capacity, _part_of(control, done, len(wave), count), len(wave) / count
            )
            done += len(wave)
        return carts

    def _split(
        self, orders: Sequence[PickList], control: Control[BatchProgress]
    ) -> dict[str, list[PickList]]:
        """Pieces of an order are packed like orders, with no limit on the totes."""
        control = replace(control.within(_SHARE_FOR_SPLITTING * control.remaining()), observer=lambda _: None)
        capacity, parts = self.scales.capacity._replace(totes=sys.maxsize), {}
        for done, order in enumerate(orders):
            pieces = [
                PickList(order.order, [piece]) for need in order.needs for piece in self.scales.pieces(need)
            ]
            trips = self._pack(pieces, capacity, _part_of(control, done, 1, len(orders)), 1 / len(orders))
            parts[order.order] = [trip.pick_list for trip in trips]
            for trip in trips:
                self.shelves.put_back(trip.held)
        return parts

    def _pack(
        self, parcels: Sequence[PickList], capacity: Capacity, control: Control[BatchProgress], share: float
    ) -> list[Cart]:
        numbers: dict[Lot, int] = {}
        totes = [
            Tote(
                tuple(line for need in parcel.needs for line in self._set_aside(need, numbers)),
                *self.scales.load(parcel.needs),
            )
            for parcel in parcels
        ]
        lots = list(numbers)
        problem = BatchProblem(self.site.places(lots), list(map(self.shelves.left, lots)), totes, capacity)
        if self.searches:
            from solvers.picking.batching.auto import best_carts  # Slow to import.

            loads = best_carts(problem, control, share)
        else:
            loads = first_come(problem, range(len(totes)))

        self.shelves.put_back(
            total((lots[line.sources[0]], line.quantity) for t in totes for line in t.lines)
        )
        carts = []
        for load in loads:
            held = total(
                (lots[source], line.quantity)
                for tote, sources in load.items()
                for line, source in zip(totes[tote].lines, sources, strict=True)
            )
            self.shelves.take(held)
            carts.append(self._cart([parcels[tote] for tote in sorted(load)], held))
        return carts

    def _cart(self, parcels: Sequence[PickList], held: Mapping[Lot, float]) -> Cart:
        """Its list goes class by class, and within a class order by order."""

        def pick_class(need: Need) -> float:
            sku = self.site.skus.get(need.lots[0].sku)
            return math.inf if sku is None or sku.pick_class is None else sku.pick_class

        pick_list = joined(parcels)
        pick_list.needs.sort(key=pick_class)
        return Cart(parcels, pick_list, batched=True, held=held)

    def _set_aside(self, need: Need, numbers: dict[Lot, int]) -> Iterator[Line]:
        """At the nearest lots. `numbers` gets those and the others that the search may choose."""
        offers = self.shelves.offers(need)
        amounts = self.shelves.split(need.quantity, offers)
        self.shelves.take(amounts)
        lots = need.lots if len(need.lots) <= _MOST_CHOICES else offers[:: len(offers) // _MOST_CHOICES + 1]
        for home, quantity in amounts.items():
            choices = dict.fromkeys([home, *lots]) if self.searches else [home]
            yield Line(quantity, tuple(numbers.setdefault(lot, len(numbers)) for lot in choices))


def waves_of(
    orders: Sequence[PickList], due: Mapping[str, datetime], hours: float | None
) -> list[list[PickList]]:
    """Cut orders that come by due time into runs that are due within `hours`. Undated ones form the last."""
    waves: list[list[PickList]] = []
    for order in orders:
        first, own = (due.get(each.order, datetime.max) for each in (waves[-1][0] if waves else order, order))
        if not waves or (hours is not None and (own - first).total_seconds() > 3600 * hours):
            waves.append([])
        waves[-1].append(order)
    return waves


def _part_of(control: Control[BatchProgress], done: int, size: int, whole: int) -> Control[BatchProgress]:
    """For a step that is `size` of the `whole` work, of which `done` is finished."""

    def observe(headway: BatchProgress) -> None:
        share = (done + size * headway.share_done) / whole
        control.observer(BatchProgress(share, headway.length if size == whole else None))

    return replace(control.within(control.remaining() * size / (whole - done)), observer=observe)
