"""The truck types of the search: owned ones with the hires that stand in for them, and other hires."""

import numpy as np

from solvers.network.departure_search.plan import state as record
from solvers.network.departure_search.plan.state import (
    NO_WEIGHT_LIMIT,
    NONE,
    Records,
    records,
)
from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.type_rules import given_trips
from solvers.network.model.problem import NetworkProblem, TruckType


def largest_truck(problem: NetworkProblem) -> TruckType:
    return max(problem.truck_types, key=lambda kind: (kind.capacity, -kind.cost_factor))


def dearest_trip(problem: NetworkProblem, lanes: Records) -> float:
    """The most that a truck costs for one trip with its fixed cost, or that its load costs by express."""
    driving = lanes.truck_cost.max(initial=0.0)
    by_truck = max(kind.cost_factor * driving + kind.fixed_cost for kind in problem.truck_types)
    by_express = lanes.express_cost[np.isfinite(lanes.express_cost)].max(initial=0.0) * problem.truckload
    return float(max(by_truck, by_express) or 1.0)


def index_types(
    problem: NetworkProblem, lanes: Records, grain: float, tuning: Tuning
) -> tuple[list[int], list[int | None], Records]:
    """A hire that is just like an owned truck is no type of its own here, but that truck's stand-in."""
    given = problem.truck_types
    hires = [number for number, kind in enumerate(given) if kind.one_way]
    demanded = {trip.truck_type for trip in given_trips(problem)}
    owned = [n for n, kind in enumerate(given) if not kind.one_way and (kind.available != 0 or n in demanded)]
    sizes = {(given[number].capacity, given[number].max_weight) for number in owned}
    types = owned + [n for n in hires if (given[n].capacity, given[n].max_weight) not in sizes] or [0]
    kinds, stand_ins = records(len(types), record.TRUCK_TYPE), list[int | None]()
    periods = 2 + lanes.time.max(initial=0) / problem.intervals
    for position, number in enumerate(types):
        kind, each = given[number], kinds[position]
        able = [
            n for n in hires if given[n].capacity >= kind.capacity and given[n].max_weight >= kind.max_weight
        ]
        stand_ins.append(min(able, key=lambda n: given[n].cost_factor, default=None))
        each.layer = position if number in owned else NONE
        each.capacity, each.max_weight = kind.capacity, min(kind.max_weight, NO_WEIGHT_LIMIT)
        each.cost_factor, each.fixed_cost = kind.cost_factor, round(kind.fixed_cost / grain) * grain
        if (stand_in := stand_ins[-1]) is not None:
            each.hire_factor = given[stand_in].cost_factor
    kinds.fine = 100 * len(problem.hubs) * periods * dearest_trip(problem, lanes)  # No way home is as dear.
    largest = largest_truck(problem)
    saving = (largest.cost_factor - kinds.cost_factor).clip(min=0)
    kinds.markup = tuning.small_markup * saving * (kinds.capacity < largest.capacity)
    return types, stand_ins, kinds
