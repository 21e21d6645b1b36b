"""The records of the rotations, and how they are set up.

A truck lists only its loaded trips, in order of time. Its empty runs and rests follow from those.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.departure_search.indexing import IndexedProblem
from solvers.network.departure_search.plan.state import NEVER, NONE, Records, record_type, records
from solvers.network.model.problem import DriversHours, NetworkProblem

TRUCK = record_type("truck_type trips step", "price")
"""A truck without trips is not in the fleet. `step` is the last that changed it."""
TRIP = record_type("departure lane origin destination time arrive")
FLEET = record_type("available", "fixed_cost gain")
"""`gain` is what one more truck of the type would save on the departure that is being served."""
GAP = record_type("time", "cost")
"""The least time and the least lane cost of driving empty from one hub to another."""
LEG = record_type("lane time")
COUNTS = record_type("trucks touched waiting legs", "more_hiring")
"""How much of each array is in use, and by how much this step has raised the cost of hires."""

_MOST_TRUCKS, _MOST_TRIPS, _MOST_WAITING = 20_000, 200, 512


class Rotations(NamedTuple):
    hours: DriversHours
    fleets: Records
    gaps: Records
    first_lanes: Ints
    """For `[way, hub, goal]`, the first lane of the cheapest way, of the fastest, and of the most direct."""
    trucks: Records
    """The last truck is a scratch pad."""
    trips: Records
    """For `[truck, position]`."""
    owned: Ints
    """For `[departure, type]`, the owned trucks that drive it."""
    hiring: Floats
    """For each departure, the price of the hires that it needs besides."""
    legs: Records
    """The loaded and empty legs of the truck that was priced last."""
    waiting: Ints
    """The departures for which this step has yet to look for trucks."""
    touched: Ints
    saved_trucks: Records
    saved_trips: Records
    """The trucks that this step has `touched` are kept here as they were, under their own numbers."""
    counts: Records


def new_rotations(problem: NetworkProblem, indexed: IndexedProblem) -> Rotations:
    """Without `come_home` they have room for nothing, and serve only to give the kernels their types."""
    state = indexed.state
    kinds = [problem.truck_types[number] for number in indexed.types]
    fleets = records(len(kinds), FLEET)
    fleets.fixed_cost = [kind.fixed_cost for kind in kinds]
    fleets.available = [NEVER if kind.available is None else kind.available for kind in kinds]
    fleets.available[state.truck_types.layer == NONE] = 0
    hubs = len(problem.hubs) if problem.come_home else 0
    is_driven = indexed.is_free.any(axis=1) & problem.come_home
    trucks = _most_trucks(problem) if problem.come_home else 0
    departures = len(state.departures) if problem.come_home else 0
    trips = min(problem.intervals, _MOST_TRIPS)
    return Rotations(
        DriversHours(*map(int, problem.drivers_hours or (NEVER, 0))),
        fleets,
        *_empty_ways(hubs, state.lanes[is_driven]),
        trucks=records(trucks + 1, TRUCK),
        trips=records((trucks + 1, trips), TRIP),
        owned=np.zeros((departures, len(kinds)), dtype=np.int64),
        hiring=np.zeros(departures),
        legs=records(problem.intervals + trips + 1, LEG),
        waiting=np.zeros(_MOST_WAITING, dtype=np.int64),
        touched=np.zeros(trucks, dtype=np.int64),
        saved_trucks=records(trucks, TRUCK),
        saved_trips=records((trucks, trips), TRIP),
        counts=records(1, COUNTS),
    )


def _most_trucks(problem: NetworkProblem) -> int:
    """There are enough for every shipment to have small trucks of its own on a few lanes."""
    room = min(kind.capacity for kind in problem.truck_types)
    room = min([room, *(lane.truck_capacity for lane in problem.lanes)])
    payload = min(kind.max_weight for kind in problem.truck_types)
    loads = sum(math.ceil(max(each.volume / room, each.weight / payload)) for each in problem.shipments)
    return min(4 * loads + sum(rule.at_least for rule in problem.rules) + 4, _MOST_TRUCKS)


def _empty_ways(hubs: int, lanes: Records) -> tuple[Records, Ints]:
    tie = 1e-6 * lanes.truck_cost / (lanes.truck_cost.max(initial=0.0) or 1.0)
    lengths = lanes.truck_cost.astype(float), lanes.time + tie, 1 + tie
    (cost, time, _), first_lanes = zip(*(_shortest_ways(hubs, lanes, each) for each in lengths), strict=True)
    gaps = records((hubs, hubs), GAP)
    gaps.cost, gaps.time = cost, time.clip(max=NEVER)
    return gaps, np.array(first_lanes)


def _shortest_ways(hubs: int, lanes: Records, lengths: Floats) -> tuple[Floats, Ints]:
    """The length and the first lane of the shortest way between any two hubs, by Floyd and Warshall."""
    least, first = np.full((hubs, hubs), np.inf), np.full((hubs, hubs), NONE, dtype=np.int64)
    longest_first = np.argsort(-lengths)
    ends = lanes.origin[longest_first], lanes.destination[longest_first]
    least[ends], first[ends] = lengths[longest_first], lanes.number[longest_first]
    np.fill_diagonal(least, 0)
    for via in range(hubs):
        through = least[:, via, None] + least[via]
        first = np.where(through < least, first[:, via, None], first)
        least = np.minimum(least, through)
    return least, first
