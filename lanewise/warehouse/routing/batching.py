"""Put the orders of a run on carts: by search, or first come, first served."""

import math
import sys
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from lanewise.warehouse.due_dates import deadline
from lanewise.warehouse.floor_plan.site import Site
from lanewise.warehouse.routing.cart_capacity import CartCapacity
from lanewise.warehouse.routing.carts import Cart, shared_cart
from lanewise.warehouse.stock.ledger import StockLedger
from lanewise.warehouse.stock.lots import Lot, by_lot
from lanewise.warehouse.stock.needs import Need, PickList
from solvers.control import Control
from solvers.picking.batching.problem import (
    BatchProblem,
    BatchProgress,
    Capacity,
    Line,
    Load,
    Tote,
    first_come,
)

_MOST_CHOICES = 12
"""The search weighs this many of a line's lots, from near to far. Its cart's tour later weighs them all."""
_SHARE_FOR_SPLITTING = 0.2


@dataclass(frozen=True)
class Batcher:
    """The batcher chooses which orders share a cart, and splits those that exceed one."""

    site: Site
    capacity: CartCapacity
    ledger: StockLedger
    searches: bool

    def carts(self, waves: Sequence[Sequence[PickList]], control: Control[BatchProgress]) -> list[Cart]:
        """Load carts with orders of one wave each. What the carts hold is taken from the ledger."""
        orders = [order for wave in waves for order in wave]
        too_large = [order for order in orders if not self.capacity.is_one_trip(order)]
        parts = self._split(too_large, control)
        carts = [Cart([order], order) for order in orders if not order.needs]
        parcels = [
            [parcel for order in wave if order.needs for parcel in parts.get(id(order), [order])]
            for wave in waves
        ]
        return carts + self._load(parcels, {order.order for order in too_large}, control)

    def _load(
        self, waves: Sequence[Sequence[PickList]], split: Collection[str], control: Control[BatchProgress]
    ) -> list[Cart]:
        """Load parcels that each fit a cart, wave by wave. The `split` orders have several."""
        done, count, limits = 0, sum(map(len, waves)), self.capacity.limits
        if limits.totes == 1 or count == 1:
            return [Cart([parcel], parcel, parcel.order in split) for wave in waves for parcel in wave]
        carts = []
        for wave in filter(None, waves):
            own, share = _part_of(control, done, len(wave), count), len(wave) / count
            if self.searches and not any(parcel.order in split for parcel in wave):
                carts += self._pack_and_bound(wave, own, share)
            else:  # A bound for these parts would not hold for orders that are split in another way.
                carts += self._pack(wave, limits, own, share)
            done += len(wave)
        return carts

    def _split(
        self, orders: Sequence[PickList], control: Control[BatchProgress]
    ) -> dict[int, list[PickList]]:
        """Cut each list into trips. Its pieces are packed like orders, with no limit on the totes.

        The trips go by the identity of their list, since an order has one for each zone.
        """
        control = replace(control.within(_SHARE_FOR_SPLITTING * control.remaining()), observer=lambda _: None)
        limits, parts = self.capacity.limits._replace(totes=sys.maxsize), {}
        for done, order in enumerate(orders):
            pieces = [
                PickList(order.order, [piece]) for need in order.needs for piece in self.capacity.pieces(need)
            ]
            trips = self._pack(pieces, limits, _part_of(control, done, 1, len(orders)), 1 / len(orders))
            if order.held:
                parts[id(order)] = [replace(trip.pick_list, totes=order.totes) for trip in trips]
            else:  # Any lots will do, so the orders that come first keep the first choice.
                parts[id(order)] = [replace(trip.pick_list.holding({}), totes=order.totes) for trip in trips]
                for trip in trips:
                    self.ledger.put_back(trip.held)
        return parts

    def _pack(
        self, parcels: Sequence[PickList], limits: Capacity, control: Control[BatchProgress], share: float
    ) -> list[Cart]:
        """Put these parcels on carts. `share` is the part of the whole run that they are."""
        problem, lots = self._problem(parcels, limits)
        if self.searches:
            from solvers.picking.batching.auto import best_carts  # Slow to import.

            loads = best_carts(problem, control, share)
        else:
            loads = first_come(problem, range(len(parcels)))
        return self._carts(parcels, problem, lots, loads)

    def _pack_and_bound(
        self, orders: Sequence[PickList], control: Control[BatchProgress], share: float
    ) -> list[Cart]:
        """Search for the carts of whole orders, and give each cart an even share of their lower bound."""
        from solvers.picking.batching.auto import bounded_carts  # Slow to import.

        problem, lots = self._problem(orders, self.capacity.limits)
        loads, bound = bounded_carts(problem, control, share)
        carts = self._carts(orders, problem, lots, loads)
        return [replace(cart, share_of_bound=bound / len(carts) or None) for cart in carts]

    def _problem(self, parcels: Sequence[PickList], limits: Capacity) -> tuple[BatchProblem, list[Lot]]:
        """Set units aside for these parcels. Return their problem, and the lot that each source is."""
        numbers: dict[Lot, int] = {}
        totes = [
            Tote(
                tuple(line for need in parcel.needs for line in self._set_aside(need, numbers)),
                *self.capacity.bulk(parcel.quantities),
                self.capacity.places(parcel),
            )
            for parcel in parcels
        ]
        lots = list(numbers)
        places = self.site.tour_problem(lot.pick for lot in lots)
        return BatchProblem(places, list(map(self.ledger.left, lots)), totes, limits), lots

    def _carts(
        self, parcels: Sequence[PickList], problem: BatchProblem, lots: Sequence[Lot], loads: Sequence[Load]
    ) -> list[Cart]:
        """Make a cart of each load, which holds the units that the load has chosen."""
        totes = problem.totes

        def amounts(tote: int, sources: Sequence[int]) -> dict[Lot, float]:
            lines = zip(totes[tote].lines, sources, strict=True)
            return by_lot((lots[source], line.quantity) for line, source in lines)

        self.ledger.put_back(
            by_lot((lots[line.sources[0]], line.quantity) for tote in totes for line in tote.lines)
        )
        carts = []
        for load in loads:
            cart = shared_cart([parcels[tote].holding(amounts(tote, load[tote])) for tote in sorted(load)])
            cart.pick_list.needs.sort(key=self._pick_class)  # As listed, a cart goes class by class.
            self.ledger.take(cart.held)
            carts.append(cart)
        return carts

    def _pick_class(self, need: Need) -> float:
        pick_class = self.site.pick_class(need.sku)
        return math.inf if pick_class is None else pick_class

    def _set_aside(self, need: Need, numbers: dict[Lot, int]) -> Iterator[Line]:
        """Give a need the units that it holds, or else the nearest, as one line for each lot.

        `numbers` gets those lots and the others that the search may choose.
        """
        offers, amounts = self.ledger.offers(need), by_lot(need.held)
        if not amounts:
            amounts = self.ledger.split(need.quantity, offers)
            self.ledger.take(amounts)
        lots = need.lots if len(need.lots) <= _MOST_CHOICES else offers[:: len(offers) // _MOST_CHOICES + 1]
        for home, quantity in amounts.items():
            choices = dict.fromkeys([home, *lots]) if self.searches else [home]
            sources = tuple(numbers.setdefault(lot, len(numbers)) for lot in choices)
            yield Line(quantity, sources, has_every_source=len(sources) >= len(need.lots))


def waves_of(
    orders: Sequence[PickList], due: Mapping[str, datetime], hours: float | None
) -> list[list[PickList]]:
    """Cut orders into runs that are due within `hours`. Undated ones form the last."""
    waves: list[list[PickList]] = []
    first, longest = datetime.min, math.inf if hours is None else 3600 * hours
    if hours is not None:  # Priorities may have put them out of the order of their deadlines.
        orders = sorted(orders, key=lambda order: deadline(due.get(order.order)))
    for order in orders:
        own = deadline(due.get(order.order))
        if not waves or (own - first).total_seconds() > longest:
            waves.append([])
            first = own
        waves[-1].append(order)
    return waves


def _part_of(control: Control[BatchProgress], done: int, size: int, whole: int) -> Control[BatchProgress]:
    """The control for a step that is `size` of the `whole` work, of which `done` is finished."""

    def observe(progress: BatchProgress) -> None:
        share = (done + size * progress.share_done) / whole
        control.observer(BatchProgress(share, progress.length if size == whole else None))

    return replace(control.within(control.remaining() * size / (whole - done)), observer=observe)
