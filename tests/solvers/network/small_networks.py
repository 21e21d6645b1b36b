"""Tiny networks, named and random, and a brute force that shares no code with the solvers."""

import itertools
import math

import numpy as np
from hypothesis import strategies as st
from scipy.optimize import linprog

from solvers.network.model.problem import Hub, Lane, NetworkProblem, Shipment, TripRule, TruckType


def shuttle(volume=34, **changes):
    """Two hubs. One truck there and back costs 200 and carries 30; express costs 15 a unit."""
    fields = {
        "hubs": (Hub(), Hub()),
        "lanes": (Lane(0, 1, 50, 1, 15), Lane(1, 0, 50, 1, 15)),
        "shipments": (Shipment(0, 1, volume, 1, 2),),
        "intervals": 3,
        "truck_types": (TruckType(30, 100),),
    }
    return NetworkProblem(**fields | changes)


def region(hubs, shipments, seed=0, wrap_around=False):
    """A week on a plane, with a lane between any two hubs."""
    random = np.random.default_rng(seed)
    xy = random.uniform(0, 100, (hubs, 2))
    lanes = []
    for a, b in itertools.permutations(range(hubs), 2):
        length = round(math.dist(xy[a], xy[b]))
        lanes.append(Lane(a, b, length, 1 + (length > 70), 4 + length / 4, 1))
    orders = []
    for _ in range(shipments):
        a, b = random.choice(hubs, 2, replace=False).tolist()
        window = int(random.integers(1, 5))
        release = int(random.integers(1, 8 if wrap_around else 8 - window))
        orders.append(Shipment(a, b, int(random.integers(3, 50)), release, release + window))
    return NetworkProblem(
        (Hub(200, 1),) * hubs, tuple(lanes), tuple(orders), 7, (TruckType(30, 300),), wrap_around
    )


@st.composite
def networks(draw):
    """At most nine possible trips, with every feature of the model. Some have no plan."""
    count, wrap_around = draw(st.sampled_from([3, 2])), draw(st.booleans())
    hub = st.tuples(st.sampled_from([math.inf, 12, 4, 0]), st.sampled_from([0, 1, 3])).map(
        lambda row: Hub(*row)
    )
    ring = [(a, (a + 1) % count) for a in range(count)]
    pairs = ring + draw(st.sampled_from([[], [(1, 0)], [(0, 2)]] if count == 3 else [[]]))
    intervals = draw(st.integers(2, 9 // len(pairs))) + (not wrap_around)
    times = st.sampled_from([1, 1, 1, 2])
    rates = st.sampled_from([9, 4, 20.5, None])
    lanes = [Lane(*pair, draw(st.integers(0, 9)), draw(times), draw(rates), draw(times)) for pair in pairs]
    shipments = []
    for _ in range(draw(st.integers(1, 4))):
        release = draw(st.integers(1, intervals - (not wrap_around)))
        due = release + draw(st.sampled_from([2, 3, 1, 4]))
        ends = draw(st.sampled_from([*pairs, *pairs, (0, count - 1), (1, 1)]))
        volume = draw(st.sampled_from([7, 2.5, 13, 4, 10]))
        shipments.append(Shipment(*ends, volume, release, due if wrap_around else min(due, intervals)))
    trip = st.tuples(st.integers(0, len(lanes) - 1), st.integers(1, intervals - (not wrap_around)))
    bounds = st.sampled_from([(0, 0), (1, 1), (1, None), (0, 1), (2, 2)])
    rules = [TripRule(*key, *bound) for key, bound in draw(st.dictionaries(trip, bounds, max_size=3)).items()]
    return NetworkProblem(
        tuple(draw(hub) for _ in range(count)),
        tuple(lanes),
        tuple(shipments),
        intervals,
        (TruckType(10, draw(st.sampled_from([15, 0, 60]))),),
        wrap_around,
        tuple(rules),
        draw(st.sampled_from([False] * 9 + [True])),
    )


def brute_force(problem, most=2):
    """The least cost over all schedules with up to `most` trucks a trip; infinite if there is no plan."""
    trips, schedules = _schedules(problem, most)
    flow_cost = _flow_model(problem, trips)
    floor, best = flow_cost([99] * len(trips)), math.inf
    for cost, counts in sorted(schedules):
        if cost + floor >= best:
            break
        best = min(best, cost + flow_cost(counts))
    return best


def _schedules(problem, most):
    """Every balanced schedule with its cost. The fleet is found by driving it until it repeats."""
    last, rules = problem.intervals, {rule[:2]: rule for rule in problem.rules}
    trips, choices = [], []
    for (number, lane), t in itertools.product(enumerate(problem.lanes), range(1, last + 1)):
        low, high = rules.get((number, t), (0, 0, 0, 0 if problem.only_ruled_trips else None))[2:4]
        if t + lane.truck_time > last and not problem.wrap_around:
            high = 0
        trips.append((number, t))
        choices.append(range(low, 1 + (most if high is None else high)))
    counts = np.array(list(itertools.product(*choices))).reshape(-1, len(trips))
    periods = 4
    change = np.zeros((len(counts), len(problem.hubs), (periods + 1) * last + 2))
    for (number, t), count in zip(trips, counts.T, strict=True):
        lane = problem.lanes[number]
        for start in range(t - 1, periods * last, last):
            change[:, lane.origin, start] -= count
            change[:, lane.destination, start + lane.truck_time] += count
    balanced = ~change.sum(axis=2).any(axis=1)
    fleet = -change.cumsum(axis=2).min(axis=2, initial=0).sum(axis=1)
    cost = problem.truck_types[0].fixed_cost * fleet + counts @ [
        problem.lanes[n].truck_cost for n, _ in trips
    ]
    return trips, list(zip(cost[balanced].tolist(), counts[balanced].tolist(), strict=True))


def _itineraries(problem, hub, now, shipment):
    """Every way on from here, as its cost for a unit and the trips and stores that it uses."""
    if now >= shipment.due:
        return [(0, ())] if (hub, now) == (shipment.destination, shipment.due) else []
    t = (now - 1) % problem.intervals + 1
    steps = [(hub, 1, problem.hubs[hub].holding_cost, ("store", hub, t))]
    for number, lane in enumerate(problem.lanes):
        if lane.origin == hub:
            steps.append((lane.destination, lane.truck_time, 0, ("trip", number, t)))
            if lane.express_cost is not None:
                steps.append(
                    (lane.destination, lane.express_time or lane.truck_time, lane.express_cost, None)
                )
    return [
        (cost + more, (use, *uses))
        for to, time, cost, use in steps
        for more, uses in _itineraries(problem, to, now + time, shipment)
    ]


def _flow_model(problem, trips):
    shipments = [shipment for shipment in problem.shipments if shipment.volume]
    ways = [
        (k, *way) for k, s in enumerate(shipments) for way in _itineraries(problem, s.origin, s.release, s)
    ]
    stores = list(itertools.product(range(len(problem.hubs)), range(1, problem.intervals + 1)))
    places = [("trip", *trip) for trip in trips] + [("store", *store) for store in stores]
    usage = [[uses.count(place) for _, _, uses in ways] for place in places]
    owners = [[k == owner for owner, _, _ in ways] for k in range(len(shipments))]
    room = [min(problem.hubs[hub].storage_capacity, 1e6) for hub, _ in stores]

    def flow_cost(counts):
        if not ways:
            return math.inf if shipments else 0
        limits = [count * problem.truckload for count in counts] + room
        result = linprog([cost for _, cost, _ in ways], usage, limits, owners, [s.volume for s in shipments])
        return result.fun if result.success else math.inf

    return flow_cost
