"""Zone picking: cut each order into a part for each zone, so that carts can be loaded zone by zone.

A part holds its units in the ledger, so no other order can empty its zone first. Its tour may still choose
among all the lots of that zone. The locations without a zone are a zone of their own.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.floor_plan.site import Site
from lanewise.warehouse.routing.carts import Cart
from lanewise.warehouse.stock.ledger import StockLedger
from lanewise.warehouse.stock.lots import Lot, by_lot, rounded
from lanewise.warehouse.stock.needs import Need, PickList
from solvers.picking.reach import allows_any_order

_SHARE_OF_EACH_WALK = 0.05
"""A zone's tour is estimated as the walk to its farthest pick, and this share of the walk to every pick."""

Loader = Callable[[Sequence[Sequence[PickList]]], list[Cart]]
"""A loader puts the lists of each zone on carts. It gets all zones at once, as they share the pickers."""


class _Choice(NamedTuple):
    """A choice is the units for each need of an order."""

    estimate: float
    amounts: list[dict[Lot, float]]


class ZoneSplitter:
    def __init__(self, site: Site, access: Access, ledger: StockLedger) -> None:
        self._zones, self._access, self._ledger = site.zones, access, ledger
        # Where one-way aisles keep some lots off one walk, an order holds units that share one.
        self._keeps_held = not allows_any_order(site.floor.layout, site.start, site.end)

    def carts(self, orders: Sequence[PickList], load: Loader) -> list[Cart]:
        """Load the carts of each zone. The orders choose their zones in the order given."""
        parts: dict[str, list[PickList]] = defaultdict(list)
        for order in orders:
            for zone, part in self.split(order).items():
                parts[zone].append(part)
        carts = [Cart([order], order) for order in orders if not order.needs]
        carts += load([parts[zone] for zone in sorted(parts)])
        # A bound holds only for the cart's load if the order could have been shared out in another way.
        had_choice = {
            order.order for order in orders if any(len(self._among(n.lots)) > 1 for n in order.needs)
        }
        return [
            replace(cart, batched=True) if had_choice.intersection(cart.orders) else cart for cart in carts
        ]

    def split(self, order: PickList) -> dict[str, PickList]:
        """Cut an order into its parts, and take their units from the ledger."""
        self._ledger.put_back(order.held)
        parts: dict[str, PickList] = {}
        for need, amounts in zip(order.needs, self._best_choice(order.needs).amounts, strict=True):
            self._ledger.take(amounts)
            for zone in sorted(self._among(amounts)):
                held = tuple(amount for amount in amounts.items() if self._zone(amount[0]) == zone)
                lots = tuple(lot for lot in need.lots if self._zone(lot) == zone)
                quantity = rounded(sum(units for _, units in held))
                part = parts.setdefault(zone, replace(order, needs=[], shortages=[]))
                part.needs.append(need._replace(quantity=quantity, lots=lots, held=held))
        return parts

    def _best_choice(self, needs: Sequence[Need]) -> _Choice:
        """Start from all zones, and keep leaving out the one whose absence shortens the estimate most."""
        offers = [self._ledger.offers(need) for need in needs]
        zones = {zone for lots in offers for zone in self._among(lots)}
        best = self._choose(needs, offers)
        while len(zones) > 1:
            trials = []
            for zone in sorted({zone for amounts in best.amounts for zone in self._among(amounts)}):
                rest = [[lot for lot in lots if self._zone(lot) != zone] for lots in offers]
                if all(map(self._is_enough, needs, rest)):
                    trials.append((self._choose(needs, rest), zone, rest))
            better = min(trials, key=lambda trial: trial[0].estimate, default=None)
            if better is None or better[0].estimate >= best.estimate:
                break
            best, dropped, offers = better
            zones.remove(dropped)
        return best

    def _choose(self, needs: Sequence[Need], offers: Sequence[Sequence[Lot]]) -> _Choice:
        """The needs with the fewest zones go first, and each takes the lots that add the least."""
        farthest: dict[str, float] = defaultdict(float)
        amounts: list[dict[Lot, float]] = [{} for _ in needs]

        def added(lots: Collection[Lot]) -> float:
            beyond: dict[str, float] = defaultdict(float)
            for lot in lots:
                zone = self._zone(lot)
                beyond[zone] = max(beyond[zone], self._walk(lot) - farthest[zone])
            return sum(beyond.values()) + _SHARE_OF_EACH_WALK * sum(map(self._walk, lots))

        estimate = 0.0
        for number in sorted(range(len(needs)), key=lambda number: len(self._among(offers[number]))):
            need, lots = needs[number], sorted(offers[number], key=lambda lot: added([lot]))
            if need.held and self._keeps_held:
                amounts[number] = by_lot(need.held)
            else:
                in_one_zone = (
                    [lot for lot in lots if self._zone(lot) == z] for z in sorted(self._among(lots))
                )
                sources = [*(own for own in in_one_zone if self._is_enough(need, own)), lots]
                amounts[number] = min((self._ledger.split(need.quantity, own) for own in sources), key=added)
            estimate += added(amounts[number])
            for lot in amounts[number]:
                farthest[self._zone(lot)] = max(farthest[self._zone(lot)], self._walk(lot))
        return _Choice(estimate, amounts)

    def _is_enough(self, need: Need, lots: Collection[Lot]) -> bool:
        return rounded(min(sum(map(self._ledger.left, lots)) - need.quantity, 0.0)) == 0

    def _zone(self, lot: Lot) -> str:
        return self._zones.get(lot.location, "")

    def _among(self, lots: Collection[Lot]) -> set[str]:
        return set(map(self._zone, lots))

    def _walk(self, lot: Lot) -> float:
        return self._access.walk(lot.location)
