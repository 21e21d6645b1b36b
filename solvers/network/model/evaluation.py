"""The one judge of plans: checks trips and flows against the problem as stated, and costs them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

from solvers.network.model.problem import Cost, Flow, NetworkProblem, Plan, Trip

TOLERANCE = 1e-6
"""The rounding error that is let pass, as a share of a truckload or of the shipment."""


class BrokenPlanError(Exception):
    """Trips and flows that break a rule of the problem."""


def evaluate(problem: NetworkProblem, trips: Iterable[Trip], flows: Iterable[Flow]) -> Plan:
    """The plan with these trips and flows and the smallest fleet that can drive them."""
    trips = tuple(sorted(trips, key=lambda trip: (trip.depart, trip.lane)))
    flows = tuple(sorted(flows, key=lambda flow: (flow.shipment, flow.depart, flow.lane)))
    _check_rules(problem, trips)
    _check_loads(problem, trips, flows)
    fleet, on_the_road = _fleet(problem, trips)
    stock = _stock(problem, flows)
    cost = Cost(
        fleet=problem.truck_fixed_cost * (sum(fleet) + on_the_road),
        driving=math.fsum(problem.lanes[trip.lane].truck_cost * trip.trucks for trip in trips),
        express=math.fsum(_express_cost(problem, flow) for flow in flows if flow.mode == "express"),
        holding=math.fsum(hub.holding_cost * sum(s) for hub, s in zip(problem.hubs, stock, strict=True)),
    )
    return Plan(trips, fleet, on_the_road, flows, stock, cost)


def _require(condition: bool, fault: str, subject: object) -> None:
    if not condition:
        raise BrokenPlanError(f"{fault}: {subject}")


def _check_rules(problem: NetworkProblem, trips: Sequence[Trip]) -> None:
    trucks = {(trip.lane, trip.depart): trip.trucks for trip in trips}
    _require(len(trucks) == len(trips), "A trip is listed twice", trips)
    for rule in problem.rules:
        count = trucks.pop((rule.lane, rule.depart), 0)
        at_most = count if rule.at_most is None else rule.at_most
        _require(rule.at_least <= count <= at_most, "A rule is broken", rule)
    _require(not (problem.only_ruled_trips and trucks), "Trips without a rule", trucks)


def _check_loads(problem: NetworkProblem, trips: Sequence[Trip], flows: Sequence[Flow]) -> None:
    room = {(trip.lane, trip.depart): trip.trucks * problem.truck_capacity for trip in trips}
    for flow in flows:
        if flow.mode == "truck":
            trip = flow.lane, problem.interval_of(flow.depart)
            _require(trip in room, "Freight without a truck", flow)
            room[trip] -= flow.volume
            _require(room[trip] >= -TOLERANCE * problem.truck_capacity, "Trucks are overloaded", flow)


def _fleet(problem: NetworkProblem, trips: Sequence[Trip]) -> tuple[tuple[int, ...], int]:
    """The trucks that each hub needs at the start, and those under way at the end."""
    change = [[0] * problem.intervals for _ in problem.hubs]
    on_the_road = 0
    for trip in trips:
        lane = problem.lanes[trip.lane]
        periods, arrival = divmod(trip.depart - 1 + lane.truck_time, problem.intervals)
        in_period = 1 <= trip.depart <= problem.intervals and (problem.wrap_around or not periods)
        _require(trip.trucks > 0 and in_period, "An impossible trip", trip)
        change[lane.origin][trip.depart - 1] -= trip.trucks
        change[lane.destination][arrival] += trip.trucks
        on_the_road += periods * trip.trucks
    for hub, steps in enumerate(change):
        _require(sum(steps) == 0, "Trucks do not come home to hub", hub)
    return tuple(-min(accumulate(steps)) for steps in change), on_the_road


def _express_cost(problem: NetworkProblem, flow: Flow) -> float:
    rate = problem.lanes[flow.lane].express_cost
    if rate is None:
        raise BrokenPlanError(f"The lane has no express: {flow}")
    return rate * flow.volume


def _stock(problem: NetworkProblem, flows: Sequence[Flow]) -> tuple[tuple[float, ...], ...]:
    stock = [[0.0] * problem.intervals for _ in problem.hubs]
    for (shipment, hub), change in _stock_changes(problem, flows).items():
        slack = TOLERANCE * problem.shipments[shipment].volume
        _require(abs(sum(change.values())) <= slack, "Freight goes astray (shipment, hub)", (shipment, hub))
        held = 0.0
        for start, end in pairwise(sorted(change)):
            held += change[start]
            _require(held >= -slack, "Freight leaves before it is there (shipment, hub)", (shipment, hub))
            for time in range(start, end) if held > slack else ():
                stock[hub][problem.interval_of(time) - 1] += held
    for hub, levels in enumerate(stock):
        limit = problem.hubs[hub].storage_capacity + TOLERANCE * problem.truck_capacity
        _require(max(levels) <= limit, "Too much is stored at hub", hub)
    return tuple(tuple(float(f"{level:.12g}") for level in levels) for levels in stock)


def _stock_changes(problem: NetworkProblem, flows: Sequence[Flow]) -> dict[tuple[int, int], dict[int, float]]:
    """For each shipment and hub, the volume that comes (or goes, if negative) in each interval."""
    changes: dict[tuple[int, int], dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for number, shipment in enumerate(problem.shipments):
        changes[number, shipment.origin][shipment.release] += shipment.volume
        changes[number, shipment.destination][shipment.due] -= shipment.volume
    for flow in flows:
        lane, shipment = problem.lanes[flow.lane], problem.shipments[flow.shipment]
        arrival = flow.depart + lane.time(flow.mode)
        _require(flow.volume > 0, "An empty flow", flow)
        _require(shipment.release <= flow.depart and arrival <= shipment.due, "Outside its window", flow)
        changes[flow.shipment, lane.origin][flow.depart] -= flow.volume
        changes[flow.shipment, lane.destination][arrival] += flow.volume
    return changes
