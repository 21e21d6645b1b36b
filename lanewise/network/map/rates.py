"""Lanes worked out from distance, speed and rates."""

import math
from dataclasses import dataclass, replace
from itertools import permutations
from statistics import median

from lanewise.network.map.placement import Placement, placement_of
from lanewise.project.project import Project
from lanewise.project.tables.network import Lane
from lanewise.project.tables.network_settings import RateSettings
from lanewise.project.tables.numbers import format_number
from lanewise.project.tables.settings import KILOMETRES, DistanceUnit, read_settings

_SAVED = {setting: setting.removeprefix("fill_") for setting in RateSettings._fields}
"""The field of `Rates` that each setting saves."""


@dataclass(frozen=True)
class Rates:
    """On a plane, its own unit stands for the kilometre."""

    detour: float = 1.25
    """The distance by road for each unit in a straight line."""
    speed: float = 70.0
    """The speed is in units of distance an hour."""
    truck_hours: float = 10.0
    """A truck drives so many hours in a day, and stands for the rest of it."""
    express_hours: float = 20.0
    truck_cost: float = 1.2
    """This is the price of one unit of distance."""
    express_cost: float = 0.2
    """This is the price of one unit of distance for one unit of volume, or 0 for no express."""
    longest: float = 0.0
    """Hubs further apart by road get no lane when all are filled in; 0 for no limit."""
    unit: DistanceUnit = "km"

    def in_unit(self, unit: DistanceUnit) -> "Rates":
        """The same rates for another unit of distance."""
        stretch = KILOMETRES[self.unit] / KILOMETRES[unit]
        return replace(
            self,
            speed=self.speed * stretch,
            truck_cost=self.truck_cost / stretch,
            express_cost=self.express_cost / stretch,
            longest=self.longest * stretch,
            unit=unit,
        )

    def road(self, placement: Placement, origin: str, destination: str) -> float:
        return self.detour * placement.distance(origin, destination) / KILOMETRES[self.unit]

    def lane(self, placement: Placement, origin: str, destination: str) -> Lane:
        road = self.road(placement, origin, destination)
        return self.priced(Lane(origin, destination, distance=round(road, 1)), road)

    def priced(self, lane: Lane, road: float) -> Lane:
        """The lane with the costs and hours of a road this long. What does not follow from rates stays."""
        return lane._replace(
            truck_cost=round(road * self.truck_cost, 2),
            truck_time=None,
            truck_hours=self._hours(road, self.truck_hours),
            express_cost=round(road * self.express_cost, 2) if self.express_cost else None,
            express_time=None,
            express_hours=self._hours(road, self.express_hours) if self.express_cost else None,
        )

    def _hours(self, road: float, daily_hours: float) -> float:
        """The hours from departure to arrival, with the rests between days of driving, to the next tenth."""
        driving = max(1, math.ceil(round(10 * road / self.speed, 6))) / 10
        rests = math.ceil(round(driving / daily_hours, 6)) - 1
        return round(driving + rests * max(24 - daily_hours, 0), 1)


def saved_rates(project: Project) -> dict[str, float]:
    """Return the fields of `Rates` that the project's settings give."""
    settings = read_settings(project.settings, RateSettings)._asdict()
    return {_SAVED[name]: value for name, value in settings.items() if value is not None}


def with_rates(project: Project, rates: Rates) -> Project:
    rates = rates.in_unit(project.report_settings.distance_unit)
    texts = {name: format_number(float(f"{getattr(rates, field):.8g}")) for name, field in _SAVED.items()}
    return project.with_tables(settings=(dict(project.settings) | texts).items())


def usual_rates(project: Project) -> Rates:
    """The saved rates; or else the defaults, with the prices that the project's own lanes suggest."""
    placement, rates = placement_of(project), Rates().in_unit(project.report_settings.distance_unit)
    roads = [
        (lane, road)
        for lane in project.lanes
        if lane.origin in placement.points and lane.destination in placement.points
        if (road := lane.distance or rates.road(placement, lane.origin, lane.destination))
    ]
    if roads:
        rates = replace(
            rates,
            truck_cost=median(lane.truck_cost / road for lane, road in roads),
            express_cost=median((lane.express_cost or 0) / road for lane, road in roads),
        )
    return replace(rates, unit=rates.unit, **saved_rates(project))


def fill_lanes(project: Project, rates: Rates, reprice: bool = False, remeasure: bool = False) -> Project:
    """Join each pair of hubs with known positions, and save the rates.

    A lane that exists gets a distance if it has none, or with `remeasure`. It keeps its costs and times
    unless `reprice`, which works them out from that distance.
    """
    placement, rates = placement_of(project), rates.in_unit(project.report_settings.distance_unit)
    placed = [hub for hub in placement.points if hub not in placement.guessed]
    worked_out = {ends: rates.lane(placement, *ends) for ends in permutations(placed, 2)}
    kept = []
    for lane in project.lanes:
        on_the_map = worked_out.get((lane.origin, lane.destination))
        if on_the_map and (remeasure or lane.distance is None):
            lane = lane._replace(distance=on_the_map.distance)
        kept.append(rates.priced(lane, lane.distance) if reprice and lane.distance is not None else lane)
    existing = {(lane.origin, lane.destination) for lane in project.lanes}
    added = [
        lane
        for ends, lane in worked_out.items()
        if ends not in existing and rates.road(placement, *ends) <= (rates.longest or math.inf)
    ]
    return with_rates(project, rates).with_tables(lanes=[*kept, *added])
