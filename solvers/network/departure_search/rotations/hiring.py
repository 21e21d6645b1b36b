"""What a departure must hire beside the owned trucks that drive it."""

import math

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import FIT_TOLERANCE, NONE, State
from solvers.network.departure_search.plan.trucks import beyond_given, cheapest_trucks, permit_for
from solvers.network.departure_search.rotations.state import Rotations


@subroutine
def hires_for(state: State, rotations: Rotations, number: int) -> tuple[float, int, int, int, bool]:
    """The same four figures as `cheapest_trucks`, and whether load and rules are met without a fine.

    A fine grows with the load that is left, so that even a truck that is too small counts as progress.
    """
    departure = state.departures[number]
    lane, time = state.lanes[departure.lane], departure.time
    growth = 1 + departure.margin
    volume, weight = beyond_given(departure, growth * departure.volume, growth * departure.weight)
    added, faults = 0, 0.0
    for each in range(len(state.truck_types)):
        kind, permit = state.truck_types[each], permit_for(state, each, lane, time)
        more = rotations.owned[number, each] - permit.given
        if more < 0 or not permit.may_own:
            faults += abs(more)
        else:
            volume -= more * min(kind.capacity, lane.capacity) * (1 + FIT_TOLERANCE)
            weight -= more * kind.max_weight * (1 + FIT_TOLERANCE)
            added += more
    limits = max(departure.at_least - added, 0), departure.at_most - added
    price, trucks, truck_type, extra = cheapest_trucks(state, lane, time, volume, weight, limits, False)
    left = max(volume, 0.0) / state.period.truckload + max(weight, 0.0) * state.period.per_weight
    if price == math.inf:
        price, faults = 0.0, faults + 2 + 2 * left + added
    elif trucks and not _may_hire(state, number, truck_type, extra):
        return price + (faults + left) * state.truck_types[0].fine, trucks, truck_type, extra, False
    return price + faults * state.truck_types[0].fine, trucks, truck_type, extra, faults == 0


@subroutine
def _may_hire(state: State, number: int, truck_type: int, extra: int) -> bool:
    departure = state.departures[number]
    lane, time = state.lanes[departure.lane], departure.time
    may_hire_extra = extra == NONE or permit_for(state, extra, lane, time).may_hire
    return bool(may_hire_extra and permit_for(state, truck_type, lane, time).may_hire)


@subroutine
def update_hiring(state: State, rotations: Rotations, number: int) -> None:
    price = hires_for(state, rotations, number)[0]
    rotations.counts[0].more_hiring += price - rotations.hiring[number]
    rotations.hiring[number] = price


@subroutine
def saving_from(state: State, rotations: Rotations, number: int, truck_type: int, trucks: int) -> float:
    """What so many more owned trucks of a type would save a departure in hires. They may be fewer, too."""
    rotations.owned[number, truck_type] += trucks
    price = hires_for(state, rotations, number)[0]
    rotations.owned[number, truck_type] -= trucks
    return float(rotations.hiring[number] - price)
