"""Which trucks a departure takes for its load, and what they are expected to cost."""

import math

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.risk import risk_of, usable_room
from solvers.network.departure_search.plan.state import FIT_TOLERANCE, NEVER, NONE, Period, Record, State

LEAST_PRICE = 0.15
"""However badly trucks are wanted at its far end, a trip is priced at this share of its driving."""
_NOTABLE_RISK = 0.1
"""No other trucks are tried for a risk below this share of their price."""
_HEADROOM = 1.5
"""Otherwise the trucks for a load that is so many standard deviations larger are tried."""


@subroutine
def time_of_period(period: Period, time: int) -> int:
    """Fold a time into the period. It is seldom far outside, so that this is quicker than a division."""
    while time >= period.intervals:
        time -= period.intervals
    return time


@subroutine
def ends_of_trip(period: Period, layer: int, lane: Record, time: int) -> tuple[int, int, int]:
    """Give the nodes that a trip leaves and reaches, and how often it passes the end of the period."""
    wraps, arrive = 0, time + lane.time
    while arrive >= period.intervals:
        wraps, arrive = wraps + 1, arrive - period.intervals
    start, end = time, arrive
    if period.tick > 1:
        start, end = time // period.tick, -(-arrive // period.tick)
        if end == period.ticks:
            wraps, end = wraps + 1, 0
    first = layer * period.hubs
    return (
        (first + lane.origin) * period.ticks + start,
        (first + lane.destination) * period.ticks + end,
        wraps,
    )


@subroutine
def permit_for(state: State, truck_type: int, lane: Record, time: int) -> Record:
    return state.permits[
        state.permit_rows[lane.number, time] if state.period.has_type_rules else 0, truck_type
    ]


@subroutine
def hire_price(state: State, truck_type: int, lane: Record, time: int) -> float:
    kind, may_hire = state.truck_types[truck_type], permit_for(state, truck_type, lane, time).may_hire
    return float(kind.hire_factor * lane.truck_cost + (0.0 if may_hire else kind.fine))


@subroutine
def trip_price(state: State, truck_type: int, lane: Record, time: int, may_own: bool) -> float:
    """A trip costs its driving, and the worth that the truck loses by being elsewhere, later."""
    kind, hired = state.truck_types[truck_type], hire_price(state, truck_type, lane, time)
    if not (may_own and permit_for(state, truck_type, lane, time).may_own):
        return hired
    start, end, wraps = ends_of_trip(state.period, kind.layer, lane, time)
    driving = kind.cost_factor * lane.truck_cost
    owned = driving + wraps * kind.fixed_cost + state.truck_values[start] - state.truck_values[end]
    markup = kind.markup * lane.truck_cost
    return float(min(hired, max(owned, LEAST_PRICE * driving) + markup + kind.rent * lane.time))


@subroutine
def trucks_needed(kind: Record, lane: Record, volume: float, weight: float) -> int:
    capacity = min(kind.capacity, lane.capacity)
    if volume <= capacity and weight <= kind.max_weight:
        return 1 if volume > 0 or weight > 0 else 0
    loads: float = max(volume / capacity, weight / kind.max_weight)
    return math.ceil(loads - FIT_TOLERANCE)


@subroutine
def cheapest_trucks(
    state: State,
    lane: Record,
    time: int,
    volume: float,
    weight: float,
    limits: tuple[int, int],
    may_own: bool,
) -> tuple[float, int, int, int]:
    """The price, number and type of the trucks for a load, and the type of one more if that is cheaper.

    `limits` are the fewest and the most trucks. Unless it `may_own`, all are hired.
    """
    best = math.inf, 0, 0, NONE
    for number in range(len(state.truck_types)):
        kind = state.truck_types[number]
        trucks = max(limits[0], trucks_needed(kind, lane, volume, weight))
        each = trip_price(state, number, lane, time, may_own)
        if trucks <= limits[1] and trucks * each < best[0]:
            best = trucks * each, trucks, number, NONE
        if 1 < trucks <= limits[1]:
            rest = volume - (trucks - 1) * min(kind.capacity, lane.capacity)
            rest_weight = weight - (trucks - 1) * kind.max_weight
            for other in range(len(state.truck_types)):
                extra = state.truck_types[other]
                holds = rest <= min(extra.capacity, lane.capacity) and rest_weight <= extra.max_weight
                if holds and other != number:
                    price = (trucks - 1) * each + trip_price(state, other, lane, time, may_own)
                    if price < best[0]:
                        best = price, trucks - 1, number, other
    return best


@subroutine
def new_trucks(
    state: State, lane: Record, time: int, volume: float, weight: float
) -> tuple[float, int, int, int]:
    """Give the `cheapest_trucks` for a load that leaves on its own."""
    return cheapest_trucks(state, lane, time, volume, weight, (0, NEVER), True)


@subroutine
def beyond_given(departure: Record, volume: float, weight: float) -> tuple[float, float]:
    """The part of a load that does not fit the trucks that rules give a departure. It may be negative."""
    slack = 1 + FIT_TOLERANCE
    return volume - slack * departure.given_room, weight - slack * departure.given_payload


@subroutine
def trucks_for(state: State, departure: Record, volume: float, weight: float) -> tuple[float, int, int, int]:
    """Give the `cheapest_trucks` that a departure needs for a load, beside those that rules give it."""
    volume, weight = beyond_given(departure, volume, weight)
    lane, limits = state.lanes[departure.lane], (departure.at_least, departure.at_most)
    return cheapest_trucks(state, lane, departure.time, volume, weight, limits, True)


@subroutine
def pro_rata_price(state: State, lane: Record, volume: float, weight: float) -> float:
    """What the filled part of the trucks costs."""
    return float(lane.full_price * max(volume * lane.per_volume, weight * state.period.per_weight))


@subroutine
def fits(load: Record, volume: float, weight: float) -> bool:
    """Whether the trucks of a departure can carry this much in all."""
    return bool(volume <= load.room * (1 + FIT_TOLERANCE) and weight <= load.payload * (1 + FIT_TOLERANCE))


@subroutine
def refit(state: State, departure: Record) -> None:
    """Give a departure the cheapest trucks for its load and time."""
    lane, tally = state.lanes[departure.lane], state.tally[0]
    volume, weight = departure.volume, departure.weight
    is_single = departure.trucks == 1 and departure.extra_type == NONE and not departure.is_ruled
    if state.settings[0].keeps_types and is_single and volume > 0 and fits(departure, volume, weight):
        price = trip_price(state, departure.truck_type, lane, departure.time, True)
    else:
        price = _take_trucks(state, departure, 1.0)
    if departure.variance > 0 or departure.risk or departure.margin:
        price = _hedge(state, departure, price)
    pro_rata = pro_rata_price(state, lane, volume, weight)
    tally.price += price - departure.price
    tally.pro_rata += pro_rata - departure.pro_rata
    departure.price, departure.pro_rata = price, pro_rata
    measure_spare_room(state, departure.lane)


@subroutine
def _take_trucks(state: State, departure: Record, growth: float) -> float:
    """Take the cheapest trucks for so many times the load, and return their price."""
    lane = state.lanes[departure.lane]
    volume, weight = growth * departure.volume, growth * departure.weight
    price, departure.trucks, departure.truck_type, departure.extra_type = trucks_for(
        state, departure, volume, weight
    )
    kind = state.truck_types[departure.truck_type]
    departure.room = departure.given_room + departure.trucks * min(kind.capacity, lane.capacity)
    departure.payload = departure.given_payload + departure.trucks * kind.max_weight
    if departure.extra_type != NONE:
        extra = state.truck_types[departure.extra_type]
        departure.room += min(extra.capacity, lane.capacity)
        departure.payload += extra.max_weight
    return price


@subroutine
def _hedge(state: State, departure: Record, price: float) -> float:
    """Take more or larger trucks if they cost less than the risk that they remove, and return the price."""
    risk, growth = risk_of(departure), 1.0
    if departure.variance > 0 and departure.volume > 0:
        growth += _HEADROOM * math.sqrt(departure.variance) / departure.volume
    if risk > _NOTABLE_RISK * price:
        roomier = _take_trucks(state, departure, growth)
        smaller_risk = risk_of(departure)
        if roomier + smaller_risk < price + risk:
            price, risk = roomier, smaller_risk
        else:
            price, risk = _take_trucks(state, departure, 1.0), risk_of(departure)
    if growth > 1:
        growth = min(growth, usable_room(departure, departure.volume, departure.weight) / departure.volume)
    state.tally[0].risk += risk - departure.risk
    departure.risk, departure.margin = risk, max(growth - 1, 0.0)
    return price


@subroutine
def spare_room_on(state: State, departure: Record) -> float:
    """More volume than this would need a truck that might as well leave on its own.

    That does not hold where a larger truck could be taken instead, or where a rule ties the departure down.
    """
    if departure.is_ruled or (departure.trucks and len(state.truck_types) > 1):
        return math.inf
    return float(departure.room * (1 + FIT_TOLERANCE) - departure.volume)


@subroutine
def measure_spare_room(state: State, lane: int) -> None:
    most, number = 0.0, state.lanes[lane].first_departure
    while number != NONE:
        most = max(most, spare_room_on(state, state.departures[number]))
        number = state.departures[number].next
    state.spare_room[lane] = most
