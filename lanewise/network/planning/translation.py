"""Between the project's tables, which use codes, and the solvers, which use numbers."""

import math
from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from lanewise.project.project import Project
from lanewise.project.results.schedule import Cost, Flow, HubStock, Schedule, Trip
from lanewise.project.tables.network import TripRule
from solvers.network.model import problem as numbered
from solvers.network.model.problem import NetworkProblem, Plan


def problem_of(project: Project) -> NetworkProblem:
    """For a project without errors. Hubs, lanes and shipments are numbered as their tables list them."""
    settings, lanes = project.network_settings, _lane_numbers(project)
    assert settings.truck_capacity is not None and settings.truck_fixed_cost is not None
    hubs = {hub.hub: number for number, hub in enumerate(project.hubs)}
    return NetworkProblem(
        hubs=tuple(
            numbered.Hub(
                math.inf if hub.storage_capacity is None else hub.storage_capacity, hub.holding_cost or 0.0
            )
            for hub in project.hubs
        ),
        lanes=tuple(
            numbered.Lane(
                hubs[lane.origin],
                hubs[lane.destination],
                lane.truck_cost,
                lane.truck_time,
                lane.express_cost,
                lane.express_time,
            )
            for lane in project.lanes
        ),
        shipments=tuple(
            numbered.Shipment(hubs[load.origin], hubs[load.destination], load.volume, load.release, load.due)
            for load in project.shipments
        ),
        intervals=settings.intervals,
        truck_types=(numbered.TruckType(settings.truck_capacity, settings.truck_fixed_cost),),
        wrap_around=settings.wrap_around,
        rules=tuple(
            numbered.TripRule(lanes[rule.origin, rule.destination], rule.depart, *_bounds(rule))
            for rule in project.trip_rules
        ),
    )


def on_current_trips(problem: NetworkProblem, project: Project) -> NetworkProblem:
    """The problem with exactly the trips that run today, so that only the loading is left to decide."""
    lanes = _lane_numbers(project)
    trucks: Counter[tuple[int, int]] = Counter()
    for trip in project.current_trips:
        trucks[lanes[trip.origin, trip.destination], trip.depart] += trip.trucks
    rules = tuple(numbered.TripRule(*trip, count, count) for trip, count in trucks.items())
    return replace(problem, rules=rules, only_ruled_trips=True)


def schedule_of(
    project: Project,
    problem: NetworkProblem,
    plan: Plan,
    method: str,
    seconds: float,
    left_out: Collection[int],
) -> Schedule:
    return Schedule(
        method=method,
        intervals=problem.intervals,
        truck_capacity=problem.truckload,
        cost=Cost(*plan.cost[:4]),
        lower_bound=plan.lower_bound,
        seconds=seconds,
        fleet={hub.hub: trucks for hub, trucks in zip(project.hubs, plan.fleet, strict=True) if trucks},
        on_the_road=plan.on_the_road,
        trips=tuple(_named_trip(project, trip) for trip in plan.trips),
        flows=tuple(_named_flow(project, problem, flow) for flow in plan.flows),
        stock={
            hub.hub: HubStock(levels, hub.storage_capacity)
            for hub, levels in zip(project.hubs, plan.stock, strict=True)
        },
        left_out=tuple(project.shipments[number].shipment for number in sorted(left_out)),
        statistics=dict(plan.statistics),
        failure=plan.failure,
    )


def _lane_numbers(project: Project) -> dict[tuple[str, str], int]:
    return {(lane.origin, lane.destination): number for number, lane in enumerate(project.lanes)}


def _bounds(rule: TripRule) -> tuple[int, int | None]:
    if rule.rule == "forbid":
        return 0, 0
    return rule.trucks, rule.trucks if rule.rule == "fix" else None


def _named_trip(project: Project, trip: numbered.Trip) -> Trip:
    lane = project.lanes[trip.lane]
    arrive = trip.depart + lane.truck_time
    return Trip(
        lane.origin, lane.destination, trip.depart, arrive, trip.trucks, trip.trucks * lane.truck_cost
    )


def _named_flow(project: Project, problem: NetworkProblem, flow: numbered.Flow) -> Flow:
    lane, shipment = project.lanes[flow.lane], project.shipments[flow.shipment].shipment
    arrive = flow.depart + problem.lanes[flow.lane].time(flow.mode)
    return Flow(shipment, lane.origin, lane.destination, flow.depart, arrive, flow.mode, flow.volume)
