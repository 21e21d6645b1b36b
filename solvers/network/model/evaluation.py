"""The one judge of plans: checks trips and flows against the problem as stated, and costs them."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.network.model.problem import Cost, Flow, NetworkProblem, Plan, Rotation, Trip
from solvers.network.model.rotations import fault_of, fleet_of, trips_of

TOLERANCE = 1e-6
"""The rounding error that is let pass, as a share of a truckload or of the shipment."""


class BrokenPlanError(Exception):
    """Trips and flows that break a rule of the problem."""


def evaluate(
    problem: NetworkProblem, trips: Iterable[Trip], flows: Iterable[Flow], rotations: Iterable[Rotation] = ()
) -> Plan:
    """The plan with these trips and flows and the smallest fleet that can drive them.

    With `come_home`, the fleet is that of the `rotations`, which must drive just the trips of owned trucks.
    """
    rotations = tuple(sorted(rotations, key=lambda each: (each.truck_type, each.legs[0].depart, each.legs)))
    trips = tuple(sorted(trips, key=lambda trip: (trip.depart, trip.lane, trip.truck_type)))
    flows = tuple(sorted(flows, key=lambda flow: (flow.shipment, flow.depart, flow.lane)))
    _check_trips(problem, trips)
    _check_rules(problem, trips)
    _check_loads(problem, trips, flows)
    _check_flows(problem, flows)
    if problem.come_home:
        _check_rotations(problem, trips, rotations)
    parked, on_the_road, owned = fleet_of(problem, rotations) if problem.come_home else _fleet(problem, trips)
    for kind, trucks in zip(problem.truck_types, owned, strict=True):
        _require(kind.available is None or trucks <= kind.available, "More trucks than are available", kind)
    stock = _stock(problem, flows)
    cost = Cost(
        fleet=math.fsum(kind.fixed_cost * n for kind, n in zip(problem.truck_types, owned, strict=True)),
        driving=math.fsum(trip_cost(problem, trip) for trip in trips) + _carriage(problem, flows, "truck"),
        express=_carriage(problem, flows, "express"),
        holding=math.fsum(hub.holding_cost * sum(s) for hub, s in zip(problem.hubs, stock, strict=True)),
        handling=math.fsum(_handling_cost(problem, flow) for flow in flows),
    )
    return Plan(trips, parked, on_the_road, flows, stock, cost, owned, rotations=rotations)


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
    trucks: Counter[tuple[int, int, int | None]] = Counter()
    ruled = {(rule.lane, rule.depart, rule.truck_type) for rule in problem.rules}
    for trip in trips:
        counted_in = [(trip.lane, trip.depart, truck_type) for truck_type in (trip.truck_type, None)]
        trucks.update(dict.fromkeys(counted_in, trip.trucks))
        _require(not (problem.only_ruled_trips and ruled.isdisjoint(counted_in)), "A trip has no rule", trip)
    for rule in problem.rules:
        count = trucks[rule.lane, rule.depart, rule.truck_type]
        at_most = count if rule.at_most is None else rule.at_most
        _require(rule.at_least <= count <= at_most, "A rule is broken", rule)


def _check_rotations(problem: NetworkProblem, trips: Sequence[Trip], rotations: Sequence[Rotation]) -> None:
    for rotation in rotations:
        fault = fault_of(problem, rotation)
        _require(not fault, fault, rotation)
    owned = {trip for trip in trips if not problem.truck_types[trip.truck_type].one_way}
    unmatched = owned.symmetric_difference(trips_of(problem, rotations))
    _require(not unmatched, "The rotations do not drive the trips", unmatched)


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
    events = _events(problem, flows)
    volumes = np.array([shipment.volume for shipment in problem.shipments], dtype=float)
    ready, levels, is_last = _levels(events, events.time + events.delay)
    slack = TOLERANCE * volumes[ready.shipment]
    for fault, is_broken in (
        ("Freight goes astray", is_last & (np.abs(levels) > slack)),
        ("Freight leaves before it is there", levels < -slack),
    ):
        for event in np.flatnonzero(is_broken):
            raise BrokenPlanError(f"{fault}: shipment {ready.shipment[event]} at hub {ready.hub[event]}")

    present, levels, is_last = _levels(events, events.time)
    is_held = ~is_last & (levels > TOLERANCE * volumes[present.shipment])
    if problem.early_delivery:
        is_held &= present.hub != np.array([each.destination for each in problem.shipments])[present.shipment]
    held = np.flatnonzero(is_held)
    stock = np.zeros((len(problem.hubs), problem.intervals))
    waited = present.time[held + 1] - present.time[held]
    for interval in range(waited.max(initial=0)):
        held, waited = held[waited > interval], waited[waited > interval]
        np.add.at(
            stock, (present.hub[held], (present.time[held] + interval - 1) % problem.intervals), levels[held]
        )
    for hub, fullest in enumerate(stock.max(axis=1).tolist()):
        limit = problem.hubs[hub].storage_capacity + TOLERANCE * problem.truckload
        _require(fullest <= limit, "Too much is stored at hub", hub)
    return tuple(tuple(float(f"{level:.12g}") for level in levels) for levels in stock.tolist())


class _Events(NamedTuple):
    """In each event, some volume of a shipment comes to a hub, or leaves it if the volume is negative."""

    shipment: Ints
    hub: Ints
    time: Ints
    delay: Ints
    """What comes is ready to leave so many intervals later."""
    volume: Floats


def _events(problem: NetworkProblem, flows: Sequence[Flow]) -> _Events:
    rows = []
    for number, shipment in enumerate(problem.shipments):
        rows.append((number, shipment.origin, shipment.release, 0, shipment.volume))
        rows.append((number, shipment.destination, shipment.due, 0, -shipment.volume))
    for number, lane_number, depart, mode, volume in flows:
        lane = problem.lanes[lane_number]
        is_final = lane.destination == problem.shipments[number].destination
        delay = 0 if is_final else problem.hubs[lane.destination].transfer_time
        rows.append((number, lane.origin, depart, 0, -volume))
        rows.append((number, lane.destination, depart + lane.time(mode), delay, volume))
    table = np.array(rows, dtype=float).reshape(-1, len(_Events._fields))
    numbers, hubs, times, delays = table[:, :-1].T.astype(np.int64)
    return _Events(numbers, hubs, times, delays, table[:, -1])


def _levels(events: _Events, times: Ints) -> tuple[_Events, Floats, Flags]:
    """Sort the events by shipment, hub and these times, with what comes before what leaves.

    Also give the shipment's level at the hub after each event, and whether that is its last one there.
    """
    order = np.lexsort((-events.volume, times, events.hub, events.shipment))
    events = _Events._make(column[order] for column in events)
    is_first = np.ones(len(order), dtype=bool)
    is_first[1:] = (np.diff(events.shipment) != 0) | (np.diff(events.hub) != 0)
    levels, firsts = events.volume.copy(), np.flatnonzero(is_first)
    is_last = np.roll(is_first, -1)
    # One running sum over all shipments would let large volumes blur small ones.
    while len(firsts := firsts[~is_last[firsts]] + 1):
        levels[firsts] += levels[firsts - 1]
    return events, levels, is_last
