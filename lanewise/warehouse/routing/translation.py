"""One pick list as a solver's problem, and the solver's answer in the project's own codes."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lanewise.project.results.routing import Stop, Tour
from lanewise.warehouse.floor_plan.site import Site
from lanewise.warehouse.stock.ledger import StockLedger
from lanewise.warehouse.stock.lots import Lot, rounded
from lanewise.warehouse.stock.needs import Need, PickList
from solvers.picking import problem as model
from solvers.picking.scattered.problem import ScatteredProblem, as_sources


class TourRequest:
    """A request offers the solver every lot that the ledger still has for the needs of one list.

    The units that the list holds must have been put back. The solver starts from those, or from the nearest.
    """

    def __init__(self, site: Site, pick_list: PickList, ledger: StockLedger) -> None:
        self._site, self._ledger = site, ledger
        self._order, self._needs = pick_list.order, pick_list.needs
        self._shares_stock = any(map(ledger.is_depleted, self._needs))
        self._lots: list[Lot] = []
        demand, share, fallback = [], [], []
        for number, need in enumerate(self._needs):
            lots = ledger.offers(need)
            first = self._first_choice(need, lots)
            # Rounding may leave those lots slightly short of the need.
            wanted = min(need.quantity, math.fsum(map(ledger.left, first)))
            share += [min(1.0, ledger.left(lot) / wanted) for lot in lots]
            demand += [number] * len(lots)
            fallback += [source for source, lot in enumerate(lots, len(self._lots)) if lot in first]
            self._lots += lots
        places = site.tour_problem(lot.pick for lot in self._lots)
        self.problem = ScatteredProblem(places, as_sources(demand), np.array(share), as_sources(fallback))

    def locations(self, sources: Sequence[int]) -> list[str]:
        return [self._lots[source].location for source in sources]

    def amounts(self, sources: Sequence[int]) -> dict[Lot, float]:
        """How much each of these sources gives, when they are picked in this order."""
        lots: dict[int, list[Lot]] = defaultdict(list)
        for source in sources:
            lots[int(self.problem.demand[source])].append(self._lots[source])
        splits = (self._ledger.split(self._needs[need].quantity, lots[need]) for need in lots)
        return {lot: quantity for split in splits for lot, quantity in split.items()}

    def tour(self, found: model.Tour, seconds: float) -> Tour:
        amounts, aisles = self.amounts(found.sequence), self._site.floor.walkways.aisle_codes
        stops: dict[tuple[str, str, str], Stop] = {}
        for source, reached_at in zip(found.sequence, found.reached_at, strict=True):
            if (lot := self._lots[source]) in amounts:
                if stop := stops.get(lot.stop):
                    stops[lot.stop] = replace(stop, quantity=rounded(stop.quantity + amounts[lot]))
                else:
                    label = self._needs[self.problem.demand[source]].label
                    place = self._order, lot.sku, lot.location
                    stops[lot.stop] = Stop(
                        *place, rounded(amounts[lot]), float(reached_at), 1, lot.code, *label
                    )
        walk = tuple((aisles[leg.aisle], float(leg.start), float(leg.end)) for leg in found.walk)
        is_narrowed = any(need.is_narrowed for need in self._needs)
        bound = None if found.lower_bound is None or is_narrowed else float(found.lower_bound)
        return Tour(
            tuple(stops.values()),
            walk,
            float(found.length),
            bound,
            seconds,
            self._shares_stock,
            found.reduction,
        )

    def _first_choice(self, need: Need, offers: Sequence[Lot]) -> dict[Lot, float]:
        held = {lot for lot, _ in need.held}
        return self._ledger.split(need.quantity, sorted(offers, key=lambda lot: lot not in held))
