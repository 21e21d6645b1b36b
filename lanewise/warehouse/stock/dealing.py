"""Turn what the claims hold into the needs of their lines, leaving each tour all the choice it can have."""

from collections import defaultdict, deque
from collections.abc import Collection, Iterator
from itertools import groupby

from lanewise.warehouse.stock.lots import Lot, Turn, by_lot, rounded, turn_of
from lanewise.warehouse.stock.matching import Claim, Matching
from lanewise.warehouse.stock.needs import Need
from lanewise.warehouse.stock.supply import Supply


class Dealer:
    """The dealer hands each claim's units to its lines, the earliest turns to those that ask first.

    A need that may take any lot of its pool is sure to find enough, whichever lots the others choose. One
    that expiry, a lot's code or one-way aisles keep to some of them is not, so it goes on holding its units.
    """

    def __init__(self, supply: Supply, matching: Matching, claims: Collection[Claim]) -> None:
        self._supply, self._matching = supply, matching
        self.unpinned_units = {lot: units for lot, units in supply.units.items() if not lot.is_pinned}
        for claim in (claim for claim in claims if claim.location):
            for lot, quantity in matching.held_by(claim).items():
                if not lot.is_pinned:
                    self.unpinned_units[lot] = rounded(self.unpinned_units[lot] - quantity)
        self._undealt: dict[Claim, deque[tuple[Lot, float]]] = {}
        self._pools: dict[str, dict[Turn, tuple[Lot, ...]]] = {}

    def deal(self, claim: Claim, quantity: float, must_hold: bool = False) -> list[Need]:
        """The needs of the next line of a claim, which has been granted this quantity."""
        if not quantity:
            return []
        if claim.location:
            choices = self._supply.choices(claim)
            if len(choices) == 1 or len({lot.code for lot in choices}) == 1:
                return [Need(quantity, (choices[0].set_aside,))]
            of_code = by_lot((lot.set_aside, units) for lot, units in self._next_units(claim, quantity))
            return [Need(units, (lot,)) for lot, units in of_code.items()]
        pools, needs = self._pools_of(claim.sku), []
        if len(pools) == 1 and not must_hold and self._has_every_choice(claim):
            return [Need(quantity, pool) for pool in pools.values()]  # The usual case needs no dealing.
        for turn, amounts in groupby(self._next_units(claim, quantity), lambda amount: turn_of(amount[0])):
            held, pool = tuple(amounts), pools[turn]
            lots = tuple(filter(claim.accepts, pool))
            total = rounded(sum(units for _, units in held))
            is_sure = len(lots) == len(pool) and not (claim.order or must_hold)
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

    def _pools_of(self, sku: str) -> dict[Turn, tuple[Lot, ...]]:
        """The lots of a SKU that pinned lines leave something of, by their turn."""
        if sku not in self._pools:
            of_turn: dict[Turn, list[Lot]] = defaultdict(list)
            for lot in sorted(self._supply.lots_of(sku)):
                if self.unpinned_units[lot] > 0:
                    of_turn[turn_of(lot)].append(lot)
            self._pools[sku] = {turn: tuple(lots) for turn, lots in of_turn.items()}
        return self._pools[sku]
