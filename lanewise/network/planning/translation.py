"""Translate between the project's tables, which use codes, and the solvers, which use numbers."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from lanewise.network.listed_trips import todays_trucks
from lanewise.network.timing import Span, Timing, TripKey, timing_of, windows_of
from lanewise.network.trip_rules import rulings_of, tightest
from lanewise.network.trucks import truck_types_of
from lanewise.project.project import Project
from lanewise.project.results.schedule import (
    Cost,
    DriversHours,
    Flow,
    HubStock,
    Leg,
    Rotation,
    Schedule,
    Trip,
    TruckType,
)
from lanewise.project.tables import network as tables
from solvers.network.model import problem as numbered
from solvers.network.model.evaluation import trip_cost
from solvers.network.model.problem import NetworkProblem, Plan
from solvers.network.model.rotations import stops_after


def problem_of(project: Project) -> NetworkProblem:
    """The problem of a project that has no errors. Everything is numbered in the order of its table."""
    settings, timing = project.network_settings, timing_of(project)
    hubs = {hub.hub: number for number, hub in enumerate(project.hubs)}
    return NetworkProblem(
        hubs=tuple(_numbered_hub(hub, timing) for hub in project.hubs),
        lanes=tuple(_numbered_lane(lane, hubs, timing) for lane in project.lanes),
        shipments=tuple(_numbered_shipments(project, hubs)),
        intervals=settings.intervals,
        truck_types=tuple(map(_numbered_type, truck_types_of(project))),
        wrap_around=settings.wrap_around,
        rules=tuple(_numbered_rules(project)),
        early_delivery=settings.early_delivery,
        closures=tuple(
            numbered.Closure(hubs.get(closure.hub), *timing.closure(closure.start, closure.end))
            for closure in project.closures
        ),
        come_home=settings.come_home,
        drivers_hours=_drivers_hours(project),
    )


def on_current_trips(problem: NetworkProblem, project: Project) -> NetworkProblem:
    """The problem with exactly the trips that run today, so that only the loading is left to decide.

    They run whether or not their trucks come home and rest, so `schedule/shifts.py` judges that afterwards.
    """
    rules = tuple(_rules_of_today(project))
    return replace(problem, rules=rules, only_ruled_trips=True, come_home=False, drivers_hours=None)


def schedule_of(
    project: Project,
    problem: NetworkProblem,
    plan: Plan,
    method: str,
    seconds: float,
    left_out: Collection[int],
) -> Schedule:
    hours = _drivers_hours(project)
    schedule = Schedule(
        method=method,
        intervals=problem.intervals,
        truck_capacity=problem.truckload,
        cost=Cost(*plan.cost),
        lower_bound=plan.lower_bound,
        seconds=seconds,
        fleet={hub.hub: trucks for hub, trucks in zip(project.hubs, plan.fleet, strict=True) if trucks},
        on_the_road=plan.on_the_road,
        trips=tuple(_named_trips(project, problem, plan)),
        flows=tuple(_named_flows(project, problem, plan)),
        stock={
            hub.hub: HubStock(levels, hub.storage_capacity)
            for hub, levels in zip(project.hubs, plan.stock, strict=True)
        },
        left_out=tuple(project.shipments[number].shipment for number in sorted(left_out)),
        statistics=dict(plan.statistics),
        failure=plan.failure,
        interval_minutes=project.clock.interval_minutes,
        truck_types=tuple(
            TruckType(kind.type, plan.owned[number], kind.one_way, kind.max_weight)
            for number, kind in enumerate(project.truck_types)
        ),
        cut_short=plan.cut_short,
        come_home=project.network_settings.come_home,
        drivers_hours=DriversHours(*hours) if hours else None,
        rotations=tuple(_named_rotation(project, problem, rotation) for rotation in plan.rotations),
    )
    return project.measured(schedule)


def _lane_numbers(project: Project) -> dict[tuple[str, str], int]:
    return {(lane.origin, lane.destination): number for number, lane in enumerate(project.lanes)}


def _limit(value: float | None) -> float:
    return math.inf if value is None else value


def _drivers_hours(project: Project) -> numbered.DriversHours | None:
    settings, timing = project.network_settings, timing_of(project)
    if settings.driving_hours is None or settings.rest_hours is None:
        return None
    return numbered.DriversHours(
        timing.intervals_within(settings.driving_hours), max(1, timing.intervals_in(settings.rest_hours))
    )


def _numbered_hub(hub: tables.Hub, timing: Timing) -> numbered.Hub:
    return numbered.Hub(
        storage_capacity=_limit(hub.storage_capacity),
        holding_cost=hub.holding_cost or 0.0,
        handling_cost=hub.handling_cost or 0.0,
        transfer_time=timing.intervals_in(hub.transfer_hours),
        transfers=hub.transfers,
    )


def _numbered_lane(lane: tables.Lane, hubs: dict[str, int], timing: Timing) -> numbered.Lane:
    return numbered.Lane(
        origin=hubs[lane.origin],
        destination=hubs[lane.destination],
        truck_cost=lane.truck_cost,
        truck_time=timing.truck_time(lane),
        express_cost=lane.express_cost,
        express_time=timing.express_time(lane),
        unit_cost=lane.unit_cost or 0.0,
        truck_capacity=_limit(lane.truck_capacity),
    )


def _numbered_shipments(project: Project, hubs: dict[str, int]) -> Iterator[numbered.Shipment]:
    settings = project.network_settings
    for shipment, window in zip(project.shipments, windows_of(project), strict=True):
        shift = _shift_into_period(window, settings.intervals)
        yield numbered.Shipment(
            origin=hubs[shipment.origin],
            destination=hubs[shipment.destination],
            volume=shipment.volume,
            release=window.start - shift,
            due=window.end - shift,
            weight=shipment.weight or 0.0,
            split=settings.split if shipment.split is None else shipment.split,
        )


def _shift_into_period(window: Span, intervals: int) -> int:
    """A release on Sunday at 23:30 rounds up to the next Monday, which the solvers know as the first."""
    return intervals if window.start > intervals else 0


def _numbered_type(kind: tables.TruckType) -> numbered.TruckType:
    return numbered.TruckType(
        capacity=kind.capacity,
        fixed_cost=0.0 if kind.one_way else kind.fixed_cost,
        cost_factor=kind.cost_factor,
        one_way=kind.one_way,
        max_weight=_limit(kind.max_weight),
        available=None if kind.one_way else kind.available,
    )


def _type_numbers(project: Project) -> dict[str, int | None]:
    return {"": None} | {kind.type: number for number, kind in enumerate(project.truck_types)}


def _numbered_rules(project: Project) -> Iterator[numbered.TripRule]:
    lanes, types = _lane_numbers(project), _type_numbers(project)
    for (origin, destination, depart), bounds in rulings_of(project).bounds.items():
        for kind, (least, most) in tightest(bounds).items():
            at_most = None if most == math.inf else int(most)
            yield numbered.TripRule(lanes[origin, destination], depart, least, at_most, types[kind])


def _rules_of_today(project: Project) -> Iterator[numbered.TripRule]:
    """Trucks of no stated type come on top of those that have one, and may be of that type too."""
    lanes, types, trucks = _lane_numbers(project), _type_numbers(project), todays_trucks(project)
    together = Counter[TripKey]()
    for (trip, _), count in trucks.items():
        together[trip] += count
    for (trip, kind), count in trucks.items():
        origin, destination, depart = trip
        least = count if kind else together[trip]
        most = None if kind and (trip, "") in trucks else least
        yield numbered.TripRule(lanes[origin, destination], depart, least, most, types[kind])


def _named_trips(project: Project, problem: NetworkProblem, plan: Plan) -> Iterator[Trip]:
    kinds, truckload = truck_types_of(project), problem.truckload
    for trip in plan.trips:
        named, lane = project.lanes[trip.lane], problem.lanes[trip.lane]
        capacity = problem.truck_types[trip.truck_type].capacity_on(lane)
        yield Trip(
            origin=named.origin,
            destination=named.destination,
            depart=trip.depart,
            arrive=trip.depart + lane.truck_time,
            trucks=trip.trucks,
            cost=trip_cost(problem, trip),
            type=kinds[trip.truck_type].type,
            capacity=capacity if capacity < truckload else None,
        )


def _named_rotation(project: Project, problem: NetworkProblem, rotation: numbered.Rotation) -> Rotation:
    legs = []
    for lane, depart in _from_home(problem, rotation.legs):
        named = project.lanes[lane]
        legs.append(Leg(named.origin, named.destination, depart, depart + problem.lanes[lane].truck_time))
    return Rotation(truck_types_of(project)[rotation.truck_type].type, tuple(legs))


def _from_home(problem: NetworkProblem, legs: Sequence[numbered.Leg]) -> Sequence[numbered.Leg]:
    """A round may be told from any of its legs. Its home is to be a place where the driver rests."""
    stops, hours = stops_after(problem, legs), problem.drivers_hours
    if hours is None or stops[-1] >= hours.rest_time:
        return legs
    first = stops.index(max(stops)) + 1
    turned = [*legs[first:], *(leg._replace(depart=leg.depart + problem.intervals) for leg in legs[:first])]
    shift = turned[0].depart - problem.interval_of(turned[0].depart)
    return [leg._replace(depart=leg.depart - shift) for leg in turned]


def _named_flows(project: Project, problem: NetworkProblem, plan: Plan) -> Iterator[Flow]:
    windows = windows_of(project)
    for flow in plan.flows:
        named, lane = project.lanes[flow.lane], problem.lanes[flow.lane]
        shipment = project.shipments[flow.shipment]
        depart = flow.depart + _shift_into_period(windows[flow.shipment], problem.intervals)
        yield Flow(
            shipment=shipment.shipment,
            origin=named.origin,
            destination=named.destination,
            depart=depart,
            arrive=depart + lane.time(flow.mode),
            mode=flow.mode,
            volume=flow.volume,
            weight=(shipment.weight or 0.0) * flow.volume / shipment.volume if shipment.volume else 0.0,
            unit_cost=lane.unit_cost if flow.mode == "truck" else 0.0,
        )
