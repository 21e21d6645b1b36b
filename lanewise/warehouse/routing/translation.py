"""One pick list as a solver's problem, and the solver's answer in the project's own codes."""

import math
from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lanewise.project.results.routing import Shortage, Stop, Tour
from lanewise.project.tables.warehouse import Sku
from lanewise.warehouse.floor.geometry import Floor
from lanewise.warehouse.stock.allocation import Lot, Need, PickList, tidy
from lanewise.warehouse.stock.ledger import StockLedger
from solvers.picking import problem as model
from solvers.picking.reach import left_out
from solvers.picking.scattered.methods import walkable_sources
from solvers.picking.scattered.problem import ScatteredProblem, as_sources


@dataclass(frozen=True)
class Site:
    """What all the tours of a project have in common."""

    floor: Floor
    start: int
    end: int
    skus: Mapping[str, Sku]

    def places(self, lots: Sequence[Lot]) -> model.TourProblem:
        index, floor, picks = self.floor.location_index, self.floor, []
        for lot in lots:
            at, sku = index[lot.location], self.skus.get(lot.sku)
            picks.append(
                model.Pick(int(floor.aisle[at]), float(floor.offset[at]), sku.pick_class if sku else None)
            )
        return model.TourProblem(floor.layout, self.start, self.end, tuple(picks))


class TourRequest:
    """Offers the solver every lot that the shelves still have for the list's needs."""

    def __init__(
        self, site: Site, pick_list: PickList, shelves: StockLedger, preferred: Container[Lot] = ()
    ) -> None:
        """The solver starts from the `preferred` lots, or else from the nearest."""
        self._site, self._order, self._shelves = site, pick_list.order, shelves
        self._shares_stock = any(map(shelves.is_depleted, pick_list.needs))
        self.shortages: list[Shortage] = []
        """What one-way aisles keep off the tour."""
        self._pose(pick_list.needs, {lot for need in pick_list.needs for lot in self._first(need, preferred)})
        if left_out(self.problem.through(self.problem.fallback)):
            self._keep_to_one_walk()

    def amounts(self, sources: Sequence[int]) -> dict[Lot, float]:
        """How much each of these sources gives, when they are picked in this order."""
        lots: dict[int, list[Lot]] = defaultdict(list)
        for source in sources:
            lots[int(self.problem.demand[source])].append(self._lots[source])
        splits = (self._shelves.split(self._needs[need].quantity, lots[need]) for need in lots)
        return {lot: quantity for split in splits for lot, quantity in split.items()}

    def tour(self, found: model.Tour, seconds: float) -> Tour:
        amounts, aisles = self.amounts(found.sequence), self._site.floor.walkways.aisle_codes
        stops: dict[tuple[str, str], Stop] = {}
        for source, reached_at in zip(found.sequence, found.reached_at, strict=True):
            if (lot := self._lots[source]) in amounts:
                stop = stops.get(lot[:2], Stop(self._order, lot.sku, lot.location, 0.0, float(reached_at)))
                stops[lot[:2]] = replace(stop, quantity=tidy(stop.quantity + amounts[lot]))
        walk = tuple((aisles[leg.aisle], float(leg.start), float(leg.end)) for leg in found.walk)
        bound = None if found.lower_bound is None else float(found.lower_bound)
        return Tour(
            tuple(stops.values()),
            walk,
            float(found.length),
            bound,
            seconds,
            self._shares_stock,
            found.reduction,
        )

    def _first(self, need: Need, preferred: Container[Lot]) -> dict[Lot, float]:
        offers = sorted(self._shelves.offers(need), key=lambda lot: lot not in preferred)
        return self._shelves.split(need.quantity, offers)

    def _pose(self, needs: Sequence[Need], fallback: set[Lot]) -> None:
        self._needs, self._lots = needs, []
        demand, share = [], []
        for number, need in enumerate(needs):
            lots = self._shelves.offers(need)
            left = [self._shelves.left(lot) for lot in lots]
            # Rounding may leave the lots a speck short of the need.
            sure = math.fsum(units for lot, units in zip(lots, left, strict=True) if lot in fallback)
            share += [min(1.0, units / min(need.quantity, sure)) for units in left]
            demand += [number] * len(lots)
            self._lots += lots
        sources = as_sources([source for source, lot in enumerate(self._lots) if lot in fallback])
        self.problem = ScatteredProblem(
            self._site.places(self._lots), as_sources(demand), np.array(share), sources
        )

    def _keep_to_one_walk(self) -> None:
        """One-way aisles part the nearest bins. Look for others, and report as short what stays apart."""
        sources = walkable_sources(self.problem)
        amounts = self.amounts(sources.tolist())
        for source in sources[left_out(self.problem.through(sources))].tolist():
            if (lot := self._lots[source]) in amounts:
                reason = f'one-way aisles keep location "{lot.location}" off a tour through the other picks'
                self.shortages.append(Shortage(self._order, lot.sku, amounts.pop(lot), reason))
        needs = [Need(tidy(sum(amounts.get(lot, 0) for lot in lots)), lots) for _, lots in self._needs]
        self._pose([need for need in needs if need.quantity], set(amounts))
