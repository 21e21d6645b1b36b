"""Let the rotations follow the departures that a step has loaded, emptied or moved."""

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import NONE, State
from solvers.network.departure_search.rotations.hiring import saving_from, update_hiring
from solvers.network.departure_search.rotations.insertion import serve_waiting
from solvers.network.departure_search.rotations.journal import (
    drop_trip,
    owned_on,
    position_of,
    queue_up,
    reprice_truck,
)
from solvers.network.departure_search.rotations.state import Rotations
from solvers.random_numbers import below

_FEW_TRUCKS = 2
"""A departure with no more owned trucks than this gives them up when its load outgrows them."""


@subroutine
def follow_departures(state: State, rotations: Rotations) -> None:
    for position in range(state.tally[0].touched):
        saved = state.touched[position]
        number, hiring = saved.departure, rotations.hiring[saved.departure]
        update_hiring(state, rotations, number)
        owned, has_moved = owned_on(rotations, number), state.departures[number].time != saved.time
        if has_moved or (rotations.hiring[number] > hiring and owned <= _FEW_TRUCKS):
            release(state, rotations, number, NONE, owned)
        for truck_type in range(len(rotations.fleets)):
            while (
                rotations.owned[number, truck_type]
                and saving_from(state, rotations, number, truck_type, -1) >= 0
            ):
                release(state, rotations, number, truck_type, 1)
        if has_moved or rotations.hiring[number] != hiring:
            queue_up(rotations, number)
    serve_waiting(state, rotations)


@subroutine
def release(state: State, rotations: Rotations, number: int, truck_type: int, trucks: int) -> None:
    """Take so many owned trucks off a departure, which must have them. `NONE` stands for any type."""
    count = rotations.counts[0].trucks
    truck = below(count)
    while trucks:
        truck = truck + 1 if truck + 1 < count else 0
        if truck_type == NONE or truck_type == rotations.trucks[truck].truck_type:
            position = position_of(rotations, truck, number)
            if position != NONE:
                drop_trip(state, rotations, truck, position)
                reprice_truck(state, rotations, truck)
                trucks -= 1


@subroutine
def unexpected_hiring(state: State, rotations: Rotations) -> float:
    """By how much the hires of the departures that this step has touched cost more than was expected."""
    excess = 0.0
    for position in range(state.tally[0].touched):
        saved = state.touched[position]
        excess += max(rotations.hiring[saved.departure] - saved.price, 0.0)
    return excess
