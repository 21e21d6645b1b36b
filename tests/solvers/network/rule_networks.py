"""Tiny random networks that mix all the rules, and an oracle that shares no code with the solvers."""

import itertools
import math
from collections import Counter, defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st
from scipy.optimize import Bounds, LinearConstraint, milp

from solvers.network.model.problem import (
    Closure,
    DriversHours,
    Hub,
    Lane,
    NetworkProblem,
    Shipment,
    TripRule,
    TruckType,
)
from solvers.network.scenarios.problem import Scenario, UncertainProblem


def _one_of(*values):
    """The first value is the plain one, to which a failing example shrinks."""
    return st.sampled_from(values)


@st.composite
def networks_with_rules(draw):
    """Up to four hubs, five intervals, four shipments and two truck types. Some have no plan."""
    count, intervals, wrap_around = draw(_one_of(3, 2, 3, 4)), draw(_one_of(4, 3, 5)), draw(st.booleans())
    ring = [(a, (a + 1) % count) for a in range(count)]
    others = [pair for pair in itertools.permutations(range(count), 2) if pair not in ring]
    pairs = ring + (draw(st.lists(st.sampled_from(others), max_size=3, unique=True)) if others else [])
    trips = st.tuples(st.integers(0, len(pairs) - 1), st.integers(1, intervals - (not wrap_around)))
    bounds = draw(st.dictionaries(trips, _one_of((0, 0), (0, 1), (1, None), (1, 1), (2, 2)), max_size=2))
    return NetworkProblem(
        hubs=tuple(draw(_hubs()) for _ in range(count)),
        lanes=tuple(draw(_lanes(*pair)) for pair in pairs),
        shipments=tuple(draw(st.lists(_shipments(count, intervals, wrap_around), min_size=1, max_size=4))),
        intervals=intervals,
        truck_types=tuple(draw(st.lists(_truck_types(), min_size=1, max_size=2))),
        wrap_around=wrap_around,
        rules=tuple(TripRule(*trip, *bound) for trip, bound in bounds.items()),
        only_ruled_trips=draw(_one_of(*[False] * 19, True)),
        early_delivery=draw(st.booleans()),
        closures=tuple(draw(_closures(count, intervals)) for _ in range(draw(_one_of(0, 0, 1, 2)))),
    )


@st.composite
def networks_with_dispatch_rules(draw):
    """Trucks mostly come home, often with drivers' hours, and rules may name a type."""
    problem = draw(networks_with_rules())
    types = st.sampled_from([*range(len(problem.truck_types)), None])
    come_home = draw(_one_of(True, True, True, False))
    hours = draw(
        _one_of(None, DriversHours(2, 1), DriversHours(1, 1), DriversHours(3, 2), DriversHours(0, 1))
    )
    return replace(
        problem,
        intervals=problem.intervals + draw(_one_of(0, 2)),
        rules=tuple(rule._replace(truck_type=draw(types)) for rule in problem.rules),
        come_home=come_home,
        drivers_hours=hours if come_home else None,
    )


def pooled_networks():
    """Those in which all freight may be split over trucks of one size, as branch-and-price needs."""

    def pooled(problem):
        return replace(
            problem,
            lanes=tuple(lane._replace(truck_capacity=math.inf) for lane in problem.lanes),
            shipments=tuple(shipment._replace(split=True) for shipment in problem.shipments),
            truck_types=(problem.truck_types[0]._replace(max_weight=math.inf, available=None),),
        )

    return networks_with_rules().map(pooled)


@st.composite
def uncertain_networks(draw):
    """Two or three scenarios on a pooled network, whose hubs are often too small for some."""
    base, chances = draw(pooled_networks()), draw(_one_of((0.5, 0.5), (0.7, 0.2, 0.1)))
    hubs = tuple(hub._replace(storage_capacity=draw(_one_of(math.inf, 12, 4, 0))) for hub in base.hubs)
    volumes = st.tuples(*[_one_of(7, 0, 2.5, 13, 10)] * len(base.shipments))
    drawn = draw(st.lists(volumes, min_size=len(chances), max_size=len(chances), unique=True))
    return UncertainProblem(replace(base, hubs=hubs), tuple(map(Scenario, drawn, chances)))


@st.composite
def _hubs(draw):
    return Hub(
        storage_capacity=draw(_one_of(math.inf, math.inf, math.inf, 12, 4)),
        holding_cost=draw(_one_of(0, 1, 3)),
        handling_cost=draw(_one_of(0, 0.5, 2)),
        transfer_time=draw(_one_of(0, 0, 1, 1, 2)),
        transfers=draw(_one_of(True, True, True, True, False)),
    )


@st.composite
def _lanes(draw, origin, destination):
    return Lane(
        origin,
        destination,
        truck_cost=draw(_one_of(5, 0, 2, 9)),
        truck_time=draw(_one_of(1, 1, 1, 2)),
        express_cost=draw(_one_of(9, 4, 20.5, None)),
        express_time=draw(_one_of(None, 1, 1, 2)),
        unit_cost=draw(_one_of(0, 0, 0.5, 2)),
        truck_capacity=draw(_one_of(math.inf, math.inf, math.inf, 6)),
    )


@st.composite
def _shipments(draw, hubs, intervals, wrap_around):
    origin = draw(st.integers(0, hubs - 1))
    window = min(draw(_one_of(3, 2, 4, 3, 1)), 4 if wrap_around else intervals - 1)
    release = draw(st.integers(1, intervals if wrap_around else intervals - window))
    return Shipment(
        origin,
        (origin + draw(_one_of(1, 1, 2, 2, 3))) % hubs,
        volume=draw(_one_of(7, 2.5, 13, 4, 10)),
        release=release,
        due=release + window,
        weight=draw(_one_of(0, 30, 120)),
        split=draw(st.booleans()),
    )


@st.composite
def _truck_types(draw):
    one_way = draw(_one_of(False, False, True))
    return TruckType(
        capacity=draw(_one_of(10, 5, 14)),
        fixed_cost=0 if one_way else draw(_one_of(15, 0, 60)),
        cost_factor=draw(_one_of(1, 0.5, 3)),
        one_way=one_way,
        max_weight=draw(_one_of(math.inf, math.inf, 100)),
        available=draw(_one_of(None, None, None, 1, 2, 0)),
    )


@st.composite
def _closures(draw, hubs, intervals):
    start = draw(st.integers(1, intervals))
    return Closure(draw(_one_of(*range(hubs), None)), start, start + draw(_one_of(1, 1, 2)))


def optimum(problem):
    """The least cost of a plan; infinite if there is none."""
    return expected_optimum([problem], [1])


def expected_optimum(scenarios, chances, overflows=None):
    """The least expected cost of one schedule for problems that differ only in their shipments.

    Each may store its volume of `overflows` beyond the limits, summed over all hubs and intervals.
    """
    model = _Model()
    trucks = _add_trucks(model, scenarios[0])
    for problem, chance, overflow in zip(scenarios, chances, overflows or [0] * len(chances), strict=True):
        _add_freight(model, problem, chance, overflow, trucks)
    return model.minimum()


class _Model:
    """A mixed-integer model whose variables are not negative. A row maps variables to their factors."""

    def __init__(self):
        self._costs, self._is_whole, self._rows = [0], [False], []

    def variable(self, cost, is_whole):
        self._costs.append(cost)
        self._is_whole.append(is_whole)
        return len(self._costs) - 1

    def require(self, row, at_least=-math.inf, at_most=math.inf):
        self._rows.append((row, at_least, at_most))

    def minimum(self):
        matrix = np.zeros((len(self._rows), len(self._costs)))
        for number, (row, _, _) in enumerate(self._rows):
            matrix[number, list(row)] = list(row.values())
        limits = LinearConstraint(matrix, [row[1] for row in self._rows], [row[2] for row in self._rows])
        options = {"mip_rel_gap": 0, "presolve": False}
        result = milp(
            self._costs, integrality=self._is_whole, bounds=Bounds(0), constraints=limits, options=options
        )
        assert result.status in (0, 2), result.message
        return result.fun if result.success else math.inf


def _add_trucks(model, problem):
    """For each lane and interval, the variables that count its trucks, each with its type."""
    trucks, counted = defaultdict(dict), defaultdict(dict)
    for truck_type, kind in enumerate(problem.truck_types):
        add = _add_rotations if problem.come_home and not kind.one_way else _add_circulation
        for trip, count in add(model, problem, kind):
            trucks[trip][count] = kind
            counted[*trip, None][count] = counted[*trip, truck_type][count] = 1
    rules = {(rule.lane, rule.depart, rule.truck_type): rule for rule in problem.rules}
    for key, rule in rules.items():
        model.require(counted[key], rule.at_least, math.inf if rule.at_most is None else rule.at_most)
    for key, row in counted.items():
        if problem.only_ruled_trips and key[2] is not None and not {key, (*key[:2], None)} & set(rules):
            model.require(row, at_most=0)
    return trucks


def _add_circulation(model, problem, kind):
    last, fixed_cost = problem.intervals, 0 if kind.one_way else kind.fixed_cost
    balances, fleet, trips = defaultdict(Counter), {}, []
    moves = [(hub, hub, t, 1, None) for hub in range(len(problem.hubs)) for t in range(1, last + 1)]
    for (number, lane), t in itertools.product(enumerate(problem.lanes), range(1, last + 1)):
        if _may_run(problem, lane, t):
            moves.append((lane.origin, lane.destination, t, lane.truck_time, number))
    for origin, destination, t, time, number in moves:
        periods = (t + time - 1) // last
        driving = 0 if number is None else kind.cost_factor * problem.lanes[number].truck_cost
        count = model.variable(driving + periods * fixed_cost, is_whole=number is not None)
        balances[origin, t % last][count] -= 1
        balances[destination, (t + time) % last][count] += 1
        fleet[count] = periods
        trips.append(((number, t), count))
    if not kind.one_way:
        for balance in balances.values():
            model.require(balance, 0, 0)
        model.require(fleet, at_most=math.inf if kind.available is None else kind.available)
    return trips


def _add_rotations(model, problem, kind):
    """There is a variable for every single rotation."""
    fleet, trips = {}, []
    for legs in _rotations(problem, ()):
        driving = kind.cost_factor * sum(problem.lanes[number].truck_cost for number, _ in legs)
        count = model.variable(kind.fixed_cost + driving, is_whole=True)
        fleet[count] = 1
        trips += [(leg, count) for leg in legs]
    model.require(fleet, at_most=math.inf if kind.available is None else kind.available)
    return trips


def _rotations(problem, legs):
    """Every rotation that begins with these legs, each a lane's number and an interval."""
    lanes = [problem.lanes[number] for number, _ in legs]
    free = legs[-1][1] + lanes[-1].truck_time if legs else 1
    is_home = legs and lanes[-1].destination == lanes[0].origin and free <= legs[0][1] + problem.intervals
    if is_home and _keeps_hours(problem, legs):
        yield legs
    for (number, lane), t in itertools.product(enumerate(problem.lanes), range(free, problem.intervals + 1)):
        if (not legs or lane.origin == lanes[-1].destination) and _may_run(problem, lane, t):
            yield from _rotations(problem, (*legs, (number, t)))


def _keeps_hours(problem, legs):
    if problem.drivers_hours is None:
        return True
    shifts, free = [[]], -math.inf
    for period, (number, t) in itertools.product(range(3), legs):
        depart, time = t + period * problem.intervals, problem.lanes[number].truck_time
        if depart - free >= problem.drivers_hours.rest_time:
            shifts.append([])
        shifts[-1].append(time)
        free = depart + time
    is_short = all(len(shift) < 2 or sum(shift) <= problem.drivers_hours.driving_time for shift in shifts)
    return is_short and len(shifts) > 2


def _may_run(problem, lane, depart):
    arrive, last = depart + lane.truck_time, problem.intervals
    for hub, start, end in problem.closures:
        closed = {t % last for t in range(start, end)}
        if hub is None and any(t % last in closed for t in range(depart, arrive)):
            return False
        if (hub == lane.origin and depart % last in closed) or (
            hub == lane.destination and arrive % last in closed
        ):
            return False
    return problem.wrap_around or arrive <= last


def _add_freight(model, problem, chance, overflow, trucks):
    volumes, weights, stock = defaultdict(Counter), defaultdict(Counter), defaultdict(Counter)
    for shipment in problem.shipments:
        if not shipment.volume:
            continue
        shares = []
        for way in _itineraries(problem, shipment, shipment.origin, shipment.release, shipment.release):
            share = model.variable(chance * shipment.volume * way.rate, is_whole=not shipment.split)
            shares.append(share)
            for trip in way.trips:
                volumes[trip][share] += shipment.volume
                weights[trip][share] += shipment.weight
            for store in way.stores:
                stock[store][share] += shipment.volume
        model.require(dict.fromkeys(shares, 1), 1, 1)
    for trip, volume in volumes.items():
        kinds, limit = trucks[trip].items(), problem.lanes[trip[0]].truck_capacity
        heaviest = 2 * sum(shipment.weight for shipment in problem.shipments)  # A trip may serve one twice.
        model.require({**volume, **{n: -min(kind.capacity, limit) for n, kind in kinds}}, at_most=0)
        model.require(
            {**weights[trip], **{n: -min(kind.max_weight, heaviest) for n, kind in kinds}}, at_most=0
        )
    excess = {store: model.variable(0, is_whole=False) for store in stock}
    for (hub, t), held in stock.items():
        model.require({**held, excess[hub, t]: -1}, at_most=problem.hubs[hub].storage_capacity)
    model.require(dict.fromkeys(excess.values(), 1), at_most=overflow)


class _Itinerary(NamedTuple):
    rate: float
    trips: tuple = ()
    stores: tuple = ()


def _itineraries(problem, shipment, hub, now, ready):
    """Every way on for freight that is at this hub now, and may leave it from `ready` on."""
    has_arrived = hub == shipment.destination
    if has_arrived and (now == shipment.due or (problem.early_delivery and now < shipment.due)):
        yield _Itinerary(0)
        return
    if now >= shipment.due:
        return
    t = (now - 1) % problem.intervals + 1
    for rest in _itineraries(problem, shipment, hub, now + 1, ready):
        yield _Itinerary(rest.rate + problem.hubs[hub].holding_cost, rest.trips, ((hub, t), *rest.stores))
    for number, lane in enumerate(problem.lanes):
        to, is_final = problem.hubs[lane.destination], lane.destination == shipment.destination
        turns_back = problem.early_delivery and lane.destination == shipment.origin
        if lane.origin != hub or now < ready or turns_back or not (is_final or to.transfers):
            continue
        handling, delay = (0, 0) if is_final else (to.handling_cost, to.transfer_time)
        modes = [(lane.unit_cost, lane.truck_time, ((number, t),))]
        if lane.express_cost is not None:
            modes.append((lane.express_cost, lane.express_time or lane.truck_time, ()))
        for rate, time, trips in modes:
            for rest in _itineraries(problem, shipment, lane.destination, now + time, now + time + delay):
                yield _Itinerary(rest.rate + rate + handling, trips + rest.trips, rest.stores)
