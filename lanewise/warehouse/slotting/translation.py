"""A routed history as the solver's problem, and the solver's rounds in the project's own codes."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from lanewise.project.project import Project
from lanewise.project.results.routing import Routing
from lanewise.project.results.slotting import Move, Round
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.slotting.bins import Bins, Kind
from solvers.picking.slotting import problem as model


class SlottingRequest:
    """The routing tells which bins each order is picked from, under all the rules of stock."""

    def __init__(self, project: Project, routing: Routing) -> None:
        site, self._routing, self.bins = site_of(project), routing, Bins(project)
        self.locations = Access(project, site.start, site.end).usable()
        self._places = site.tour_problem(("", location) for location in self.locations)
        self._slot = {location: slot for slot, location in enumerate(self.locations)}

    def problem(self, most_moves: int | None, orders: Collection[str] | None = None) -> model.SlottingProblem:
        """The problem of these orders, or of all."""
        bins, locations, tours = self.bins, self.locations, self._routing.tours
        numbers: dict[Kind, int] = {}
        kinds = [
            numbers.setdefault(kind, len(numbers)) if kind else model.FIXED
            for kind in map(bins.kind, locations)
        ]
        return model.SlottingProblem(
            self._places,
            kind=np.array(kinds, np.int64),
            capacity=np.array(list(map(bins.capacity, locations)), np.float64),
            volume=np.array(list(map(bins.volume, locations)), np.float64),
            is_stocked=np.array([location in bins.contents for location in locations], np.bool_),
            orders=[sorted(slots) for order, slots in self._parcels() if orders is None or order in orders],
            orders_per_cart=sum(len(tour.orders) for tour in tours) / max(len(tours), 1),
            most_moves=most_moves,
        )

    def rounds(self, found: Sequence[model.Round]) -> list[Round]:
        """The rounds as moves. Their savings are still shares of the whole."""
        visits = Counter(
            code for tour in self._routing.tours for code in {stop.location for stop in tour.stops}
        )
        whole, free, rounds = sum(each.gain for each in found), self._free_bins(found), []
        for each in found:
            pairs = [(self.locations[source], self.locations[target]) for source, target in each.moves]
            moves = [
                Move(source, target, self.bins.contents[source], tours=visits[source], follows=True)
                for source, target in pairs
            ]
            moves[0] = replace(moves[0], saving=each.gain / whole, follows=False)
            if (waiting := moves[-1].source) == moves[0].target:
                moves[-1] = replace(moves[-1], via=self._nearest(waiting, free))
            rounds.append(tuple(moves))
        return rounds

    def _parcels(self) -> Iterator[tuple[str, set[int]]]:
        """The slots that each order takes on each of its tours.

        A line that is short counts at its SKU's bin, since today's stock seldom covers the orders of weeks.
        """
        parcels: dict[str, list[set[int]]] = defaultdict(list)
        home = {sku: slot for code, slot in self._slot.items() for sku in self.bins.contents.get(code, ())}
        for tour in reversed(self._routing.tours):
            for order in tour.orders:
                parcels[order].append(set())
            for stop in tour.stops:
                home[stop.sku] = self._slot[stop.location]
                parcels[stop.order][-1].add(home[stop.sku])
        for short in self._routing.shortages:
            if short.sku and short.sku in home:
                parcels[short.order] = parcels[short.order] or [set()]
                parcels[short.order][0].add(home[short.sku])
        return ((order, slots) for order, parts in parcels.items() for slots in parts)

    def _free_bins(self, found: Sequence[model.Round]) -> dict[int, list[str]]:
        """For each aisle, the bins that are empty and that no move fills."""
        filled, free = {target for each in found for _, target in each.moves}, defaultdict(list)
        for slot, location in enumerate(self.locations):
            if slot not in filled and location not in self.bins.contents:
                free[self._places.picks[slot].aisle].append(location)
        return free

    def _nearest(self, source: str, free: dict[int, list[str]]) -> str:
        """The nearest free bin in its aisle that can take the goods of this one, or blank."""
        picks = self._places.picks
        aisle, offset = picks[self._slot[source]].point
        by_distance = sorted(
            free.get(aisle, ()), key=lambda code: abs(picks[self._slot[code]].offset - offset)
        )
        return next((code for code in by_distance if self.bins.allows(source, code)), "")
