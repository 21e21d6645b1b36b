"""The departures in use: finding, opening and closing them, and sliding them in time."""

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import NEVER, NONE, Record, State
from solvers.network.departure_search.plan.storage import hold
from solvers.network.departure_search.plan.trucks import refit


@subroutine
def departure_at(state: State, lane: Record, time: int) -> int:
    """The departure at this time of the period, or `NONE`."""
    number = lane.first_departure
    while number != NONE and state.departures[number].time != time:
        number = state.departures[number].next
    return int(number)


@subroutine
def next_allowed(state: State, lane: Record, time: int) -> int:
    """The first time from this one on at which a new departure may leave."""
    if lane.calendar == NONE:
        return time
    return int(time + state.calendars[lane.calendar, time % state.period.intervals])


@subroutine
def is_free_for(state: State, lane: Record, time: int) -> bool:
    """Whether a departure may slide to this time of the period."""
    return next_allowed(state, lane, time) == time and departure_at(state, lane, time) == NONE


@subroutine
def open_departure(state: State, lane_number: int, time: int) -> int:
    """The departure at this time of the period. If there is none, it is opened without trucks."""
    lane, tally = state.lanes[lane_number], state.tally[0]
    number = departure_at(state, lane, time)
    if number != NONE:
        return number
    if tally.free_departure == NONE:
        number = tally.departures
        tally.departures += 1
    else:
        number = tally.free_departure
        tally.free_departure = state.departures[number].next
    departure = state.departures[number]
    departure.lane, departure.time, departure.first_leg = lane_number, time, NONE
    departure.extra_type, departure.at_most = NONE, NEVER
    departure.next, lane.first_departure = lane.first_departure, number
    return int(number)


@subroutine
def close_if_unused(state: State, number: int) -> None:
    departure, tally = state.departures[number], state.tally[0]
    if departure.first_leg != NONE or departure.is_ruled:
        return
    lane = state.lanes[departure.lane]
    if lane.first_departure == number:
        lane.first_departure = departure.next
    else:
        other = state.departures[lane.first_departure]
        while other.next != number:
            other = state.departures[other.next]
        other.next = departure.next
    departure.next, tally.free_departure = tally.free_departure, number


@subroutine
def touch(state: State, number: int) -> None:
    """Note how a departure stands before this step first changes it."""
    departure, tally = state.departures[number], state.tally[0]
    if departure.step != tally.step:
        departure.step, departure.slid = tally.step, 0
        saved = state.touched[tally.touched]
        saved.departure = number
        copy_load(departure, saved)
        tally.touched += 1
    departure.is_stale = True


@subroutine
def copy_load(source: Record, target: Record) -> None:
    target.time, target.volume, target.weight = source.time, source.volume, source.weight
    target.trucks, target.truck_type, target.extra_type = source.trucks, source.truck_type, source.extra_type
    target.room, target.payload = source.room, source.payload
    target.price, target.pro_rata = source.price, source.pro_rata
    target.variance, target.exposure = source.variance, source.exposure
    target.bulk, target.risk, target.margin = source.bulk, source.risk, source.margin
    target.earlier, target.later, target.is_stale = source.earlier, source.later, source.is_stale


@subroutine
def measure_slack(state: State, departure: Record) -> None:
    """Work out how far the departure can slide while all others stay where they are."""
    lane = state.lanes[departure.lane]
    earlier = later = 0 if departure.is_ruled else state.period.intervals - 1
    number = departure.first_leg
    while number != NONE:
        leg = state.legs[number]
        ready, needed = state.shipments[leg.shipment].release, state.shipments[leg.shipment].due
        if leg.before != NONE:
            ready = state.legs[leg.before].arrive + state.hubs[lane.origin].transfer_time
        if leg.after != NONE:
            needed = state.legs[leg.after].depart - state.hubs[lane.destination].transfer_time
        earlier, later = min(earlier, leg.depart - ready), min(later, needed - leg.arrive)
        number = leg.next
    departure.earlier, departure.later, departure.is_stale = earlier, later, False


@subroutine
def try_to_slide(state: State, number: int, delay: int) -> bool:
    """Move a departure in time, unless its freight, a rule or another departure prevents it."""
    departure = state.departures[number]
    lane, time = state.lanes[departure.lane], (departure.time + delay) % state.period.intervals
    measure_slack(state, departure)
    if not -departure.earlier <= delay <= departure.later:
        return False
    if not is_free_for(state, lane, time):
        return False
    touch(state, number)
    departure.time = time
    departure.slid += delay
    delay_freight(state, departure, delay)
    refit(state, departure)
    return True


@subroutine
def delay_freight(state: State, departure: Record, delay: int) -> None:
    lane, number = state.lanes[departure.lane], departure.first_leg
    while number != NONE:
        leg = state.legs[number]
        if state.period.prices_waiting:
            hold(state, lane.origin, leg.depart, leg.depart + delay, leg.volume)
            if leg.after != NONE or not state.period.early_delivery:
                hold(state, lane.destination, leg.arrive + delay, leg.arrive, leg.volume)
        leg.depart += delay
        leg.arrive += delay
        for neighbour in (leg.before, leg.after):
            if neighbour != NONE and state.legs[neighbour].departure >= 0:
                state.departures[state.legs[neighbour].departure].is_stale = True
        number = leg.next
