"""One step of the search: take shipments out, and in the end keep or undo all that has changed."""

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.departures import close_if_unused, copy_load, delay_freight
from solvers.network.departure_search.plan.legs import discard_legs, link_leg, unload_shipment
from solvers.network.departure_search.plan.state import NONE, State
from solvers.network.departure_search.plan.trucks import measure_spare_room

_LAST_STEP = 2**31 - 1


@subroutine
def begin_step(state: State) -> None:
    tally = state.tally[0]
    tally.step = tally.step % _LAST_STEP + 1
    tally.touched = tally.taken_out = 0


@subroutine
def take_out(state: State, number: int) -> None:
    """Unload a shipment, unless this step has done so or has no room to note it. Its old legs are kept."""
    shipment, tally = state.shipments[number], state.tally[0]
    if shipment.step == tally.step or tally.taken_out == len(state.taken_out):
        return
    state.taken_out[tally.taken_out] = number
    tally.taken_out += 1
    tally.left_behind -= shipment.is_left_behind
    shipment.step = tally.step
    shipment.old_first_leg, shipment.was_left_behind = shipment.first_leg, shipment.is_left_behind
    unload_shipment(state, shipment.first_leg)
    shipment.first_leg, shipment.is_left_behind = NONE, False


@subroutine
def keep_step(state: State) -> None:
    tally = state.tally[0]
    for position in range(tally.taken_out):
        discard_legs(state, state.shipments[state.taken_out[position]].old_first_leg)
    for position in range(tally.touched):
        close_if_unused(state, state.touched[position].departure)


@subroutine
def undo_step(state: State) -> None:
    """Put the plan back as it was. The sums of money are the caller's to put back."""
    tally = state.tally[0]
    for position in range(tally.taken_out):
        shipment = state.shipments[state.taken_out[position]]
        _link_all(state, shipment.first_leg, -1)
        discard_legs(state, shipment.first_leg)
    for position in range(tally.touched):
        saved = state.touched[position]
        departure = state.departures[saved.departure]
        if departure.slid:
            delay_freight(state, departure, -departure.slid)
        copy_load(saved, departure)
        measure_spare_room(state, departure.lane)
    for position in range(tally.taken_out):
        shipment = state.shipments[state.taken_out[position]]
        tally.left_behind += shipment.was_left_behind - shipment.is_left_behind
        shipment.first_leg, shipment.is_left_behind = shipment.old_first_leg, shipment.was_left_behind
        _link_all(state, shipment.first_leg, 1)
    for position in range(tally.touched):
        close_if_unused(state, state.touched[position].departure)


@subroutine
def _link_all(state: State, part: int, sign: int) -> None:
    while part != NONE:
        number = part
        while number != NONE:
            link_leg(state, number, sign)
            number = state.legs[number].after
        part = state.legs[part].next_part


@subroutine
def value_of(state: State) -> float:
    """What the search minimises, with the trucks at their expected prices."""
    tally, settings = state.tally[0], state.settings[0]
    fines = settings.overflow_fine * tally.overflow + settings.left_behind_fine * tally.left_behind
    trucks = settings.whole * (tally.price + tally.risk) + (1 - settings.whole) * tally.pro_rata
    return float(tally.freight + fines + trucks)
