"""A cart: what one tour fetches, and for which totes."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from lanewise.project.results.routing import Stop, Tour
from lanewise.warehouse.stock.allocation import Lot, PickList, added_up, tidy


@dataclass(frozen=True)
class Cart:
    parcels: Sequence[PickList]
    """Whole orders, or parts of those that exceed a cart."""
    pick_list: PickList
    """All of them as one list."""
    batched: bool = False
    """Whether the orders could have been put on carts in another way."""
    held: Mapping[Lot, float] = field(default_factory=dict)
    """Stock that is set aside for it. Its tour may give that up for better."""

    @cached_property
    def orders(self) -> tuple[str, ...]:
        """In the order of their totes."""
        return tuple(dict.fromkeys(parcel.order for parcel in self.parcels))

    def in_totes(self, tour: Tour, amounts: Mapping[Lot, float]) -> Tour:
        """Share out what a tour of `pick_list` takes from each lot."""
        shares: dict[tuple[str, str], dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for lot, order, quantity in self._shares(amounts):
            shares[lot[:2]][order] += quantity
        totes = {order: tote for tote, order in enumerate(self.orders, 1)}
        stops = (
            Stop(order, stop.sku, stop.location, tidy(quantity), stop.reached_at, totes[order])
            for stop in tour.stops
            for order, quantity in shares[stop.sku, stop.location].items()
        )
        return replace(tour, stops=tuple(stops), batched=True)

    def _shares(self, amounts: Mapping[Lot, float]) -> Iterator[tuple[Lot, str, float]]:
        claims: dict[Lot, deque[tuple[str, float]]] = defaultdict(deque)
        for parcel in self.parcels:
            for need in parcel.needs:
                claims[_kind(need.lots[0])].append((parcel.order, need.quantity))
        for lot, left in amounts.items():
            waiting = claims[_kind(lot)]
            while waiting and tidy(left) > 0:
                order, wanted = waiting.popleft()
                yield lot, order, min(wanted, left)
                if tidy(wanted - left) > 0:
                    waiting.appendleft((order, wanted - left))
                left -= wanted


def joined(parcels: Sequence[PickList]) -> PickList:
    """Under the name of the first, with the needs for the same lots added up."""
    return PickList(parcels[0].order, added_up(need for parcel in parcels for need in parcel.needs))


def total(amounts: Iterable[tuple[Lot, float]]) -> dict[Lot, float]:
    sums: dict[Lot, float] = {}
    for lot, quantity in amounts:
        sums[lot] = tidy(sums.get(lot, 0.0) + quantity)
    return sums


def _kind(lot: Lot) -> Lot:
    """The same for all the lots of one need."""
    return lot if lot.date is None else lot._replace(location="")
