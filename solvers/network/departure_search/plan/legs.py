"""Put the legs of a shipment on their departures, and take them off again."""

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.departures import touch
from solvers.network.departure_search.plan.risk import add_variation
from solvers.network.departure_search.plan.state import EXPRESS, NONE, State
from solvers.network.departure_search.plan.storage import hold_around
from solvers.network.departure_search.plan.trucks import refit


@subroutine
def new_leg(state: State) -> int:
    tally = state.tally[0]
    if tally.free_leg == NONE:
        tally.legs += 1
        return int(tally.legs - 1)
    number = tally.free_leg
    tally.free_leg = state.legs[number].next
    return int(number)


@subroutine
def discard_legs(state: State, part: int) -> None:
    """Free the legs of this part and of those that follow it. They must have been unloaded."""
    tally = state.tally[0]
    while part != NONE:
        number, part = part, state.legs[part].next_part
        while number != NONE:
            leg = state.legs[number]
            leg.volume, leg.next, tally.free_leg = 0.0, tally.free_leg, number
            number = leg.after


@subroutine
def load_route(state: State, number: int, sign: int) -> None:
    """Load the route that starts with this leg, or with a sign of -1 unload it, and refit the trucks."""
    tally = state.tally[0]
    while number != NONE:
        leg = state.legs[number]
        lane, volume = state.lanes[leg.lane], sign * leg.volume
        rate = lane.express_cost if leg.departure == EXPRESS else lane.unit_cost
        if leg.after != NONE:
            rate += state.hubs[lane.destination].handling_cost
        tally.freight += rate * volume + sign * state.settings[0].leg_cost
        link_leg(state, number, sign)
        if leg.departure != EXPRESS:
            touch(state, leg.departure)
            departure, shipment = state.departures[leg.departure], state.shipments[leg.shipment]
            departure.volume += volume
            departure.weight += volume * shipment.density
            if shipment.recourse:
                add_variation(departure, shipment, leg.volume, sign)
            if departure.first_leg == NONE:
                departure.volume = departure.weight = 0.0
                departure.variance = departure.exposure = departure.bulk = 0.0
            refit(state, departure)
        number = leg.after


@subroutine
def link_leg(state: State, number: int, sign: int) -> None:
    """Add a leg to the stock and to the list of its departure, or with a sign of -1 remove it from them."""
    leg = state.legs[number]
    if state.period.prices_waiting:
        hold_around(state, leg, sign * leg.volume)
    if leg.departure == EXPRESS:
        return
    departure = state.departures[leg.departure]
    if sign > 0:
        leg.previous, leg.next, departure.first_leg = NONE, departure.first_leg, number
    elif leg.previous == NONE:
        departure.first_leg = leg.next
    else:
        state.legs[leg.previous].next = leg.next
    if leg.next != NONE:
        state.legs[leg.next].previous = number if sign > 0 else leg.previous


@subroutine
def unload_shipment(state: State, part: int) -> None:
    """Unload this part and those that follow it."""
    while part != NONE:
        load_route(state, part, -1)
        part = state.legs[part].next_part
