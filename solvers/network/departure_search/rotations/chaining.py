"""Fill a gap in a truck's period with a chain of departures that are hired so far.

One trip seldom pays for a truck, or even for the way back, so single insertions would never get there.
"""

import math

import numpy as np

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import NONE, State
from solvers.network.departure_search.rotations.hiring import saving_from
from solvers.network.departure_search.rotations.insertion import (
    assign,
    fit_in,
    is_available,
    new_truck,
    slack_of,
    window_in,
)
from solvers.network.departure_search.rotations.journal import (
    cost_of_changes,
    drop_trip,
    position_of,
    reprice_truck,
)
from solvers.network.departure_search.rotations.state import Rotations
from solvers.random_numbers import below

_HUBS_TRIED, _DRAWS_FOR_NEARBY = 3, 6
_DETOUR_CHANCE = 0.15
"""With this chance, departures from nearby hubs are tried although one leaves from the truck's own."""
_NOISE = 0.3
"""A departure's appeal is blurred by up to this share of a usual trip's price."""


@subroutine
def open_truck(state: State, rotations: Rotations, number: int) -> None:
    """Start a further truck, of a random type that helps, on this departure."""
    types = len(rotations.fleets)
    first = below(types)
    for tried in range(types):
        truck_type = (first + tried) % types
        if is_available(rotations, truck_type) and saving_from(state, rotations, number, truck_type, 1) > 0:
            truck = new_truck(state, rotations, truck_type)
            if truck != NONE and assign(state, rotations, truck, number, 0):
                extend(state, rotations, truck, 0)
            return


@subroutine
def extend(state: State, rotations: Rotations, truck: int, gap: int) -> None:
    """Go on from the trip at this position until nothing fits, and then back to where that paid best."""
    least, added, kept, homing = cost_of_changes(rotations), 0, 0, np.random.random()
    while True:
        number, delay = _next_departure(state, rotations, truck, gap, homing)
        if number == NONE or not assign(state, rotations, truck, number, delay):
            break
        gap, added = position_of(rotations, truck, number), added + 1
        if cost_of_changes(rotations) < least:
            least, kept = cost_of_changes(rotations), added
    for _ in range(added - kept):
        drop_trip(state, rotations, truck, gap)
        gap = (gap - 1) % rotations.trucks[truck].trips
    if added > kept:
        reprice_truck(state, rotations, truck)


@subroutine
def _next_departure(
    state: State, rotations: Rotations, truck: int, gap: int, homing: float
) -> tuple[int, int]:
    """The most appealing departure that fits next, with its delay. `homing` weighs the empty way on."""
    here = int(rotations.trips[truck, gap].destination)
    best, hub = (NONE, 0, -math.inf), here
    for _ in range(_HUBS_TRIED):
        best = _best_from(state, rotations, truck, gap, hub, homing, best)
        if best[0] != NONE and np.random.random() >= _DETOUR_CHANCE:
            break
        hub = _nearby_hub(rotations, here)
    return best[0], best[1]


@subroutine
def _best_from(
    state: State,
    rotations: Rotations,
    truck: int,
    gap: int,
    hub: int,
    homing: float,
    best: tuple[int, int, float],
) -> tuple[int, int, float]:
    """Try the departures from one hub against the `best` so far, given with its delay and its appeal."""
    truck_type, before = rotations.trucks[truck].truck_type, rotations.trips[truck, gap]
    goal = rotations.trips[truck, (gap + 1) % rotations.trucks[truck].trips].origin
    factor, trip_price = state.truck_types[truck_type].cost_factor, state.settings[0].trip_price
    rent = (rotations.fleets[truck_type].fixed_cost + 2 * trip_price) / state.period.intervals
    for position in range(state.hubs[hub].first_choice, state.hubs[hub].end_choice):
        lane = state.lanes[state.choices[goal, position].lane]
        empty = (
            rotations.gaps[before.destination, hub].cost
            + homing * rotations.gaps[lane.destination, goal].cost
        )
        number = lane.first_departure
        while number != NONE:
            if rotations.hiring[number] > 0:
                slack = slack_of(state, rotations, number)
                first, last, _ = window_in(state, rotations, truck, gap, number, slack)
                saving = saving_from(state, rotations, number, truck_type, 1) if first <= last else 0.0
                appeal = (
                    saving - factor * (lane.truck_cost + empty) - rent * (first + lane.time - before.arrive)
                )
                appeal += _NOISE * trip_price * np.random.random()
                if saving > 0 and appeal > best[2]:
                    delay, price = fit_in(state, rotations, truck, gap, number, slack, True)
                    if price < math.inf:
                        best = int(number), delay, appeal
            number = state.departures[number].next
    return best


@subroutine
def _nearby_hub(rotations: Rotations, here: int) -> int:
    nearest, least = here, math.inf
    for _ in range(_DRAWS_FOR_NEARBY + len(rotations.gaps) // 4):
        hub = below(len(rotations.gaps))
        if hub != here and rotations.gaps[here, hub].cost < least:
            nearest, least = hub, rotations.gaps[here, hub].cost
    return nearest
