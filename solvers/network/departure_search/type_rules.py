"""The trip rules that name a truck type, as the search reads them.

The trucks that such a rule demands are *given*: they run whatever the freight, and the search adds others to
them. A type with an upper bound on a departure is not added there.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.arrays import Ints
from solvers.network.departure_search.plan.state import NO_WEIGHT_LIMIT, PERMIT, Records, State, records
from solvers.network.model.problem import Leg, NetworkProblem, Trip
from solvers.network.model.rules import Bounds, bounds_by_type


class GivenTrucks(NamedTuple):
    trucks: int = 0
    room: float = 0.0
    payload: float = 0.0


def given_trips(problem: NetworkProblem) -> list[Trip]:
    named = (rule for rule in problem.rules if rule.at_least)
    return [
        Trip(rule.lane, rule.depart, rule.at_least, rule.truck_type)
        for rule in named
        if rule.truck_type is not None
    ]


def given_trucks(problem: NetworkProblem) -> dict[Leg, GivenTrucks]:
    given: dict[Leg, GivenTrucks] = {}
    for trip in given_trips(problem):
        kind, leg = problem.truck_types[trip.truck_type], Leg(trip.lane, trip.depart)
        before = given.get(leg, GivenTrucks())
        given[leg] = GivenTrucks(
            before.trucks + trip.trucks,
            before.room + trip.trucks * kind.capacity_on(problem.lanes[trip.lane]),
            before.payload + trip.trucks * min(kind.max_weight, NO_WEIGHT_LIMIT),
        )
    return given


def permits_of(
    problem: NetworkProblem, types: Sequence[int], stand_ins: Sequence[int | None]
) -> tuple[Ints, Records]:
    """Give the `permit_rows` and the `permits` of a `State` with these types."""
    by_type = bounds_by_type(problem)
    rows = np.zeros((len(problem.lanes), problem.intervals) if by_type else (0, 0), dtype=np.int64)
    distinct = {(Bounds(),) * len(problem.truck_types): 0}
    for (lane, depart), bounds in by_type.items():
        rows[lane, depart - 1] = distinct.setdefault(tuple(bounds), len(distinct))
    permits = records((len(distinct), len(types)), PERMIT)
    for row, each_type in enumerate(distinct):
        for permit, number, stand_in in zip(permits[row], types, stand_ins, strict=True):
            kind = problem.truck_types[number]
            permit.may_hire = stand_in is not None and each_type[stand_in].at_most == math.inf
            if not kind.one_way:
                permit.may_own = kind.available != 0 and each_type[number].at_most == math.inf
                permit.given = each_type[number].at_least
    return rows, permits


def permits_at(state: State, truck_type: Ints | int, lane: Ints, time: Ints) -> Records:
    rows = state.permit_rows[lane, time] if state.period.has_type_rules else np.zeros_like(lane)
    return state.permits[rows, truck_type]
