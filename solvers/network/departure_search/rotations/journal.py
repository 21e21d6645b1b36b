"""Give trips to trucks and take them away, and in the end keep or undo all that a step has changed."""

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import NONE, Records, State
from solvers.network.departure_search.rotations.driving import price_of
from solvers.network.departure_search.rotations.hiring import update_hiring
from solvers.network.departure_search.rotations.state import Rotations


@subroutine
def begin_changes(rotations: Rotations) -> None:
    counts = rotations.counts[0]
    counts.touched, counts.waiting, counts.more_hiring = 0, 0, 0.0


@subroutine
def cost_of_changes(rotations: Rotations) -> float:
    cost = rotations.counts[0].more_hiring
    for position in range(rotations.counts[0].touched):
        truck = rotations.touched[position]
        cost += rotations.trucks[truck].price - rotations.saved_trucks[truck].price
    return float(cost)


@subroutine
def undo_changes(state: State, rotations: Rotations) -> None:
    """Put the trucks back as they were, once the departures have been put back."""
    for position in range(rotations.counts[0].touched):
        truck = rotations.touched[position]
        _count_trips(state, rotations, truck, -1)
        copy_truck(rotations.saved_trucks, rotations.saved_trips, truck, rotations, truck)
        _count_trips(state, rotations, truck, 1)
    for position in range(state.tally[0].touched):
        update_hiring(state, rotations, state.touched[position].departure)


@subroutine
def copy_truck(trucks: Records, trips: Records, source: int, rotations: Rotations, target: int) -> None:
    rotations.trucks[target] = trucks[source]
    for position in range(trucks[source].trips):
        rotations.trips[target, position] = trips[source, position]


@subroutine
def _save(state: State, rotations: Rotations, number: int) -> None:
    truck, counts = rotations.trucks[number], rotations.counts[0]
    if truck.step != state.tally[0].step:
        truck.step = state.tally[0].step
        rotations.touched[counts.touched] = number
        counts.touched += 1
        rotations.saved_trucks[number] = truck
        for position in range(truck.trips):
            rotations.saved_trips[number, position] = rotations.trips[number, position]


@subroutine
def _count_trips(state: State, rotations: Rotations, number: int, sign: int) -> None:
    truck = rotations.trucks[number]
    for position in range(truck.trips):
        departure = rotations.trips[number, position].departure
        rotations.owned[departure, truck.truck_type] += sign
        update_hiring(state, rotations, departure)


@subroutine
def set_type(state: State, rotations: Rotations, number: int, truck_type: int) -> None:
    _save(state, rotations, number)
    _count_trips(state, rotations, number, -1)
    rotations.trucks[number].truck_type = truck_type
    _count_trips(state, rotations, number, 1)
    reprice_truck(state, rotations, number)


@subroutine
def list_trip(state: State, rotations: Rotations, number: int, departure: int, time: int) -> None:
    """Put a trip among a truck's own, in order of time. Nothing else is told."""
    truck, lane = rotations.trucks[number], state.lanes[state.departures[departure].lane]
    position = int(truck.trips)
    while position and rotations.trips[number, position - 1].time > time:
        rotations.trips[number, position] = rotations.trips[number, position - 1]
        position -= 1
    trip = rotations.trips[number, position]
    trip.departure, trip.lane, trip.origin, trip.destination = (
        departure,
        lane.number,
        lane.origin,
        lane.destination,
    )
    trip.time, trip.arrive = time, time + lane.time
    truck.trips += 1


@subroutine
def add_trip(state: State, rotations: Rotations, number: int, departure: int) -> None:
    """The truck must have room in its list. It is left to the caller to price it anew."""
    _save(state, rotations, number)
    list_trip(state, rotations, number, departure, state.departures[departure].time)
    rotations.owned[departure, rotations.trucks[number].truck_type] += 1
    update_hiring(state, rotations, departure)


@subroutine
def drop_trip(state: State, rotations: Rotations, number: int, position: int) -> int:
    """Return the trip's departure. It is left to the caller to price the truck anew."""
    _save(state, rotations, number)
    truck, departure = rotations.trucks[number], int(rotations.trips[number, position].departure)
    truck.trips -= 1
    for later in range(position, truck.trips):
        rotations.trips[number, later] = rotations.trips[number, later + 1]
    rotations.owned[departure, truck.truck_type] -= 1
    update_hiring(state, rotations, departure)
    return departure


@subroutine
def reprice_truck(state: State, rotations: Rotations, number: int) -> None:
    rotations.trucks[number].price = price_of(state, rotations, number)


@subroutine
def position_of(rotations: Rotations, truck: int, departure: int) -> int:
    for position in range(rotations.trucks[truck].trips):
        if rotations.trips[truck, position].departure == departure:
            return position
    return NONE


@subroutine
def owned_on(rotations: Rotations, departure: int) -> int:
    trucks = 0
    for truck_type in range(len(rotations.fleets)):
        trucks += rotations.owned[departure, truck_type]
    return trucks


@subroutine
def queue_up(rotations: Rotations, departure: int) -> None:
    """Note that a departure is to be served. If the list is full, it stays with its hires."""
    counts = rotations.counts[0]
    if counts.waiting < len(rotations.waiting):
        rotations.waiting[counts.waiting] = departure
        counts.waiting += 1
