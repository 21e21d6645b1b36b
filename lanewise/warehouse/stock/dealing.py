"""Turn what the claims hold into the needs of their lines, leaving each tour all the choice it can have."""

from collections import defaultdict, deque
from collections.abc import Collection, Iterator
from datetime import datetime
from itertools import groupby

from lanewise.warehouse.stock.lots import Lot, rounded
from lanewise.warehouse.stock.matching import Claim, Matching
from lanewise.warehouse.stock.needs import Need
from lanewise.warehouse.stock.supply import Supply


class Dealer:
    """The dealer hands each claim's units to its lines, the earliest dates to those that ask first.

    A need that may take any lot of its pool is sure to find enough, whichever lots the others choose. One
    that expiry or one-way aisles keep to some of them is not, so it goes on holding its units.
    """

    def __init__(self, supply: Supply, matching: Matching, claims: Collection[Claim]) -> None:
        self._supply, self._matching = supply, matching
        self.unpinned_units = {lot: units for lot, units in supply.units.items() if not lot.is_pinned}
        for claim in (claim for claim in claims if claim.location):
            for lot, quantity in matching.held_by(claim).items():
                if not lot.is_pinned:
                    self.unpinned_units[lot] = rounded(self.unpinned_units[lot] - quantity)
        self._undealt: dict[Claim, deque[tuple[Lot, float]]] = {}
        self._pools: dict[str, dict[datetime | None, tuple[Lot, ...]]] = {}

    def deal(self, claim: Claim, quantity: float) -> list[Need]:
        """The needs of the next line of a claim, which has been granted this quantity."""
        if not quantity:
            return []
        if claim.location:
            return [Need(quantity, (Lot(claim.sku, claim.location),))]
        pools, needs = self._pools_of(claim.sku), []
        if len(pools) == 1 and self._has_every_choice(claim):  # The usual case, which needs no dealing.
            return [Need(quantity, pool) for pool in pools.values()]
        for date, amounts in groupby(self._next_units(claim, quantity), lambda amount: amount[0].rule_date):
            held, pool = tuple(amounts), pools[date]
            lots = tuple([lot for lot in pool if lot.good_until >= claim.day])
            total = rounded(sum(units for _, units in held))
            is_sure = len(lots) == len(pool) and not claim.order
            needs.append(Need(total, pool) if is_sure else Need(total, lots, held))
        return needs

    def _has_every_choice(self, claim: Claim) -> bool:
        return not claim.order and len(self._supply.choices(claim)) == len(self._supply.lots_of(claim.sku))

    def _next_units(self, claim: Claim, quantity: float) -> Iterator[tuple[Lot, float]]:
        if claim not in self._undealt:
            held = self._matching.held_by(claim)
            self._undealt[claim] = deque(
                (lot, held[lot]) for lot in self._supply.choices(claim) if lot in held
            )
        undealt = self._undealt[claim]
        while quantity > 0 and undealt:
            lot, units = undealt.popleft()
            yield lot, min(units, quantity)
            if units > quantity:
                undealt.appendleft((lot, rounded(units - quantity)))
            quantity = rounded(quantity - units)

    def _pools_of(self, sku: str) -> dict[datetime | None, tuple[Lot, ...]]:
        """The lots of a SKU that pinned lines leave something of, by the date of the stock rule."""
        if sku not in self._pools:
            of_date: dict[datetime | None, list[Lot]] = defaultdict(list)
            for lot in sorted(self._supply.lots_of(sku)):
                if self.unpinned_units[lot] > 0:
                    of_date[lot.rule_date].append(lot)
            self._pools[sku] = {date: tuple(lots) for date, lots in of_date.items()}
        return self._pools[sku]
