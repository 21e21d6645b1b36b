"""The most direct route of each shipment: of those that arrive in time, the one with the fewest lanes.

Among equals it is the cheapest in full trucks. Where a shipment has a lane of its own, that is its route.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solvers.network.model.problem import NetworkProblem
from solvers.network.model.truck_graph import usable_trips, waits_for


class DirectRoute(NamedTuple):
    rate: float
    """This is paid for each unit of volume, if the trucks run full."""
    arrive: int
    lanes: tuple[int, ...]


def most_direct_routes(problem: NetworkProblem) -> dict[int, DirectRoute]:
    """The routes by shipment. One that need not move, or cannot arrive in time, has none."""
    finder, alike = _Finder(problem), defaultdict(list)
    for number, each in enumerate(problem.shipments):
        if each.volume and each.origin != each.destination:
            alike[each.origin, each.release].append(number)
    routes = {}
    for (origin, release), waiting in alike.items():
        last_due = max(problem.shipments[number].due for number in waiting)
        for reached in finder.by_length(origin, release, last_due):
            for number in waiting:
                each = problem.shipments[number]
                if in_time := [route for route in reached[each.destination] if route.arrive <= each.due]:
                    routes[number] = min(in_time)
            if not (waiting := [number for number in waiting if number not in routes]):
                break
    return routes


class _Finder:
    """A breadth-first search that keeps, at each hub, the routes that no other beats in time and rate."""

    def __init__(self, problem: NetworkProblem) -> None:
        self._problem, self._waits = problem, waits_for(usable_trips(problem))
        self._leaving: list[list[int]] = [[] for _ in problem.hubs]
        for number, lane in enumerate(problem.lanes):
            self._leaving[lane.origin].append(number)
        self._truck_rates = [
            lane.unit_cost + lane.truck_cost / min(problem.truckload, lane.truck_capacity)
            for lane in problem.lanes
        ]

    def by_length(self, origin: int, release: int, due: int) -> Iterator[dict[int, list[DirectRoute]]]:
        """Yield the routes of one lane by the hub that they reach, then those of two lanes, and so on."""
        hubs, soonest = self._problem.hubs, {origin: release}
        ready = {origin: [DirectRoute(0.0, release, ())]}
        while ready:
            reached = defaultdict(list)
            for hub, routes in ready.items():
                for end, route in (onward for each in routes for onward in self._extended(hub, each)):
                    if route.arrive <= due and route.arrive < soonest.get(end, math.inf):
                        reached[end].append(route)
            ready = {}
            for number, routes in reached.items():
                unbeaten, passed = _unbeaten(routes), hubs[number]
                soonest[number] = unbeaten[-1].arrive
                if passed.transfers:
                    ready[number] = [
                        DirectRoute(rate + passed.handling_cost, arrive + passed.transfer_time, lanes)
                        for rate, arrive, lanes in unbeaten
                    ]
            yield reached

    def _extended(self, hub: int, route: DirectRoute) -> Iterator[tuple[int, DirectRoute]]:
        """Go on along each lane, by the next truck that may leave and by express."""
        rate, ready, lanes = route
        waits = self._waits[self._leaving[hub], (ready - 1) % self._problem.intervals].tolist()
        for number, wait in zip(self._leaving[hub], waits, strict=True):
            lane, onward = self._problem.lanes[number], (*lanes, number)
            by_truck = DirectRoute(rate + self._truck_rates[number], ready + wait + lane.truck_time, onward)
            yield lane.destination, by_truck
            if lane.express_cost is not None:
                by_express = DirectRoute(rate + lane.express_cost, ready + lane.time("express"), onward)
                yield lane.destination, by_express


def _unbeaten(routes: list[DirectRoute]) -> list[DirectRoute]:
    """List the cheapest route, and then each dearer one that is faster than all before it."""
    kept: list[DirectRoute] = []
    for route in sorted(routes):
        if not kept or route.arrive < kept[-1].arrive:
            kept.append(route)
    return kept
