"""The one judge of plans: checks trips and flows against the problem as stated, and costs them."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

import numpy as np

from solvers.network.model.problem import Cost, Flow, NetworkProblem, Plan, Trip

TOLERANCE = 1e-6
"""The rounding error that is let pass, as a share of a truckload or of the shipment."""

_Changes = dict[tuple[int, int], dict[int, float]]
"""For each shipment and hub, the volume that comes (or goes, if negative) in each interval."""


class BrokenPlanError(Exception):
    """Trips and flows that break a rule of the problem."""


def evaluate(problem: NetworkProblem, trips: Iterable[Trip], flows: Iterable[Flow]) -> Plan:
    """The plan with these trips and flows and the smallest fleet that can drive them."""
    trips = tuple(sorted(trips, key=lambda trip: (trip.depart, trip.lane, trip.truck_type)))
    flows = tuple(sorted(flows, key=lambda flow: (flow.shipment, flow.depart, flow.lane)))
    _check_trips(problem, trips)
    _check_rules(problem, trips)
    _check_loads(problem, trips, flows)
    _check_flows(problem, flows)
    parked, on_the_road, owned = _fleet(problem, trips)
    stock = _stock(problem, flows)
    cost = Cost(
        fleet=math.fsum(kind.fixed_cost * n for kind, n in zip(problem.truck_types, owned, strict=True)),
        driving=math.fsum(trip_cost(problem, trip) for trip in trips) + _carriage(problem, flows, "truck"),
        express=_carriage(problem, flows, "express"),
        holding=math.fsum(hub.holding_cost * sum(s) for hub, s in zip(problem.hubs, stock, strict=True)),
        handling=math.fsum(_handling_cost(problem, flow) for flow in flows),
    )
    return Plan(trips, parked, on_the_road, flows, stock, cost, owned)


def trip_cost(problem: NetworkProblem, trip: Trip) -> float:
    """What driving all the trucks of a trip costs, whatever they carry."""
    factor = problem.truck_types[trip.truck_type].cost_factor
    return trip.trucks * factor * problem.lanes[trip.lane].truck_cost


def _require(condition: bool, fault: str, subject: object) -> None:
    if not condition:
        raise BrokenPlanError(f"{fault}: {subject}")


def _check_trips(problem: NetworkProblem, trips: Sequence[Trip]) -> None:
    distinct = {(trip.lane, trip.depart, trip.truck_type) for trip in trips}
    _require(len(distinct) == len(trips), "A trip is listed twice", trips)
    for trip in trips:
        lane = problem.lanes[trip.lane]
        last_departure = problem.intervals if problem.wrap_around else problem.intervals - lane.truck_time
        _require(trip.trucks > 0 and 1 <= trip.depart <= last_departure, "An impossible trip", trip)
        _require(problem.closure_against(lane, trip.depart) is None, "A trip runs in a closure", trip)


def _check_rules(problem: NetworkProblem, trips: Sequence[Trip]) -> None:
    trucks: Counter[tuple[int, int]] = Counter()
    for trip in trips:
        trucks[trip.lane, trip.depart] += trip.trucks
    for rule in problem.rules:
        count = trucks.pop((rule.lane, rule.depart), 0)
        at_most = count if rule.at_most is None else rule.at_most
        _require(rule.at_least <= count <= at_most, "A rule is broken", rule)
    _require(not (problem.only_ruled_trips and trucks), "Trips without a rule", trucks)


def _check_loads(problem: NetworkProblem, trips: Sequence[Trip], flows: Sequence[Flow]) -> None:
    room: dict[tuple[int, int], float] = defaultdict(float)
    payload: dict[tuple[int, int], float] = defaultdict(float)
    for trip in trips:
        kind = problem.truck_types[trip.truck_type]
        room[trip.lane, trip.depart] += trip.trucks * kind.capacity_on(problem.lanes[trip.lane])
        payload[trip.lane, trip.depart] += trip.trucks * kind.max_weight * (1 + TOLERANCE)
    slack = TOLERANCE * problem.truckload
    for flow in flows:
        if flow.mode == "truck":
            shipment = problem.shipments[flow.shipment]
            departure = flow.lane, problem.interval_of(flow.depart)
            _require(departure in room, "Freight without a truck", flow)
            room[departure] -= flow.volume
            _require(room[departure] >= -slack, "Trucks are overloaded", flow)
            if shipment.weight:
                payload[departure] -= shipment.weight * flow.volume / shipment.volume
                _require(payload[departure] >= 0, "Trucks are overweight", flow)


def _check_flows(problem: NetworkProblem, flows: Sequence[Flow]) -> None:
    for flow in flows:
        lane, shipment = problem.lanes[flow.lane], problem.shipments[flow.shipment]
        arrival = flow.depart + lane.time(flow.mode)
        _require(flow.volume > 0, "An empty flow", flow)
        _require(shipment.release <= flow.depart and arrival <= shipment.due, "Outside its window", flow)
        _require(flow.mode == "truck" or lane.express_cost is not None, "The lane has no express", flow)
        is_whole = abs(flow.volume - shipment.volume) <= TOLERANCE * shipment.volume
        _require(shipment.split or is_whole, "A whole shipment is split", flow)
        may_arrive = lane.destination == shipment.destination or problem.hubs[lane.destination].transfers
        _require(may_arrive, "Freight passes through a hub without transfers", flow)
        turns_back = lane.origin == shipment.destination or lane.destination == shipment.origin
        _require(not (problem.early_delivery and turns_back), "Freight goes round in a circle", flow)


def _fleet(problem: NetworkProblem, trips: Sequence[Trip]) -> tuple[tuple[int, ...], int, tuple[int, ...]]:
    """The owned trucks that each hub needs at the start, those under way then, and those of each type."""
    types = problem.truck_types
    change = np.zeros((len(types), len(problem.hubs), problem.intervals), dtype=np.int64)
    on_the_road = np.zeros(len(types), dtype=np.int64)
    for trip in trips:
        if not types[trip.truck_type].one_way:
            lane = problem.lanes[trip.lane]
            periods, arrival = divmod(trip.depart - 1 + lane.truck_time, problem.intervals)
            change[trip.truck_type, lane.origin, trip.depart - 1] -= trip.trucks
            change[trip.truck_type, lane.destination, arrival] += trip.trucks
            on_the_road[trip.truck_type] += periods * trip.trucks
    for _, hub in np.argwhere(change.sum(axis=2)):
        raise BrokenPlanError(f"Trucks do not come home to hub: {hub}")
    parked = -change.cumsum(axis=2).min(axis=2)
    owned = tuple((parked.sum(axis=1) + on_the_road).tolist())
    for kind, trucks in zip(types, owned, strict=True):
        _require(kind.available is None or trucks <= kind.available, "More trucks than are available", kind)
    return tuple(parked.sum(axis=0).tolist()), int(on_the_road.sum()), owned


def _carriage(problem: NetworkProblem, flows: Sequence[Flow], mode: str) -> float:
    """What the freight that goes by this mode pays for each unit of its volume."""
    rates = [lane.unit_cost if mode == "truck" else lane.express_cost or 0.0 for lane in problem.lanes]
    return math.fsum(rates[flow.lane] * flow.volume for flow in flows if flow.mode == mode)


def _handling_cost(problem: NetworkProblem, flow: Flow) -> float:
    hub = problem.lanes[flow.lane].destination
    if hub == problem.shipments[flow.shipment].destination:
        return 0.0
    return problem.hubs[hub].handling_cost * flow.volume


def _stock(problem: NetworkProblem, flows: Sequence[Flow]) -> tuple[tuple[float, ...], ...]:
    present, ready = _stock_changes(problem, flows)
    for (shipment, hub), change in ready.items():
        slack = TOLERANCE * problem.shipments[shipment].volume
        levels = list(accumulate(change[time] for time in sorted(change)))
        _require(abs(levels[-1]) <= slack, "Freight goes astray (shipment, hub)", (shipment, hub))
        _require(min(levels) >= -slack, "Freight leaves before it is there (shipment, hub)", (shipment, hub))
    periods = -(-max((each.due for each in problem.shipments), default=1) // problem.intervals)
    unrolled = np.zeros((len(problem.hubs), periods * problem.intervals))
    for (shipment, hub), change in present.items():
        if problem.early_delivery and hub == problem.shipments[shipment].destination:
            continue
        held, slack = 0.0, TOLERANCE * problem.shipments[shipment].volume
        for start, end in pairwise(sorted(change)):
            held += change[start]
            if held > slack:
                unrolled[hub, start - 1 : end - 1] += held
    stock = unrolled.reshape(len(problem.hubs), periods, problem.intervals).sum(axis=1).tolist()
    for hub, levels in enumerate(stock):
        limit = problem.hubs[hub].storage_capacity + TOLERANCE * problem.truckload
        _require(max(levels) <= limit, "Too much is stored at hub", hub)
    return tuple(tuple(float(f"{level:.12g}") for level in levels) for levels in stock)


def _stock_changes(problem: NetworkProblem, flows: Sequence[Flow]) -> tuple[_Changes, _Changes]:
    """The changes in what lies at the hubs, and in what is ready to leave them."""
    present: _Changes = defaultdict(lambda: defaultdict(float))
    ready: _Changes = defaultdict(lambda: defaultdict(float))

    def note(shipment: int, hub: int, time: int, volume: float, delay: int = 0) -> None:
        present[shipment, hub][time] += volume
        ready[shipment, hub][time + delay] += volume

    for number, shipment in enumerate(problem.shipments):
        note(number, shipment.origin, shipment.release, shipment.volume)
        note(number, shipment.destination, shipment.due, -shipment.volume)
    for flow in flows:
        lane = problem.lanes[flow.lane]
        is_final = lane.destination == problem.shipments[flow.shipment].destination
        delay = 0 if is_final else problem.hubs[lane.destination].transfer_time
        note(flow.shipment, lane.origin, flow.depart, -flow.volume)
        note(flow.shipment, lane.destination, flow.depart + lane.time(flow.mode), flow.volume, delay)
    return present, ready
