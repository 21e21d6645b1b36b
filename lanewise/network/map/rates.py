"""Lanes worked out from distance, speed and rates."""

import math
from dataclasses import dataclass, replace
from itertools import permutations
from statistics import median

from lanewise.network.map.placement import Placement, placement_of
from lanewise.project.project import Project
from lanewise.project.tables.network import Lane


@dataclass(frozen=True)
class Rates:
    """On a plane, its own unit stands for the kilometre."""

    detour: float = 1.25
    """The distance by road for each kilometre in a straight line."""
    speed: float = 70.0
    """The speed is in kilometres an hour."""
    truck_hours: float = 10.0
    """A truck drives so many hours in a day, and stands for the rest of it."""
    express_hours: float = 20.0
    truck_cost: float = 1.2
    """This is the price of one kilometre."""
    express_cost: float = 0.2
    """This is the price of one kilometre for one unit of volume, or 0 for no express."""
    longest: float = 0.0
    """Hubs further apart by road get no lane when all are filled in; 0 for no limit."""

    def lane(self, placement: Placement, origin: str, destination: str) -> Lane:
        road = self.detour * placement.distance(origin, destination)
        cost = round(road * self.truck_cost, 2)
        lane = Lane(origin, destination, cost, truck_hours=self._hours(road, self.truck_hours))
        if not self.express_cost:
            return lane
        return lane._replace(
            express_cost=round(road * self.express_cost, 2),
            express_hours=self._hours(road, self.express_hours),
        )

    def _hours(self, road: float, daily_hours: float) -> float:
        """The hours from departure to arrival, with the rests between days of driving, to the next tenth."""
        driving = max(1, math.ceil(round(10 * road / self.speed, 6))) / 10
        rests = math.ceil(round(driving / daily_hours, 6)) - 1
        return round(driving + rests * max(24 - daily_hours, 0), 1)


def usual_rates(project: Project) -> Rates:
    """The default rates, with the prices that the project's own lanes suggest."""
    placement, rates = placement_of(project), Rates()
    roads = [
        (lane, road)
        for lane in project.lanes
        if lane.origin in placement.points and lane.destination in placement.points
        if (road := rates.detour * placement.distance(lane.origin, lane.destination))
    ]
    if not roads:
        return rates
    return replace(
        rates,
        truck_cost=median(lane.truck_cost / road for lane, road in roads),
        express_cost=median((lane.express_cost or 0) / road for lane, road in roads),
    )


def fill_lanes(project: Project, rates: Rates, reprice: bool = False) -> Project:
    """Join each pair of hubs with known positions. Lanes that exist keep their figures unless `reprice`."""
    placement = placement_of(project)
    placed = [hub for hub in placement.points if hub not in placement.guessed]
    worked_out = {ends: rates.lane(placement, *ends) for ends in permutations(placed, 2)}
    existing = {(lane.origin, lane.destination) for lane in project.lanes}
    kept = [_repriced(lane, worked_out) for lane in project.lanes] if reprice else project.lanes
    added = [
        lane
        for ends, lane in worked_out.items()
        if ends not in existing and rates.detour * placement.distance(*ends) <= (rates.longest or math.inf)
    ]
    return project.with_tables(lanes=[*kept, *added])


def _repriced(lane: Lane, worked_out: dict[tuple[str, str], Lane]) -> Lane:
    """What does not follow from the rates stays."""
    anew = worked_out.get((lane.origin, lane.destination), lane)
    return anew._replace(unit_cost=lane.unit_cost, truck_capacity=lane.truck_capacity)
