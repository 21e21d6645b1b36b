"""The cheapest route for some freight at marginal prices, by A* over hubs and times.

On each lane the freight can ride a departure that is open, perhaps sliding it, open a new one, or go by
express. A label is dropped if an earlier and cheaper one has reached its hub.
"""

import math

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.departures import measure_slack, next_allowed
from solvers.network.departure_search.plan.risk import risk_with
from solvers.network.departure_search.plan.state import EXPRESS, NEVER, NONE, Record, State
from solvers.network.departure_search.plan.storage import waiting_price
from solvers.network.departure_search.plan.trucks import (
    LEAST_PRICE,
    fits,
    new_trucks,
    pro_rata_price,
    spare_room_on,
    time_of_period,
    trucks_for,
    trucks_needed,
)

_LAST_SEARCH = 2**31 - 1


@subroutine
def find_route(state: State, shipment: Record, volume: float, limit: float) -> int:
    """The last label of the cheapest route that costs less than `limit`, or `NONE`.

    The labels of earlier searches stay valid until the caller sets their count to 0.
    """
    tally, labels = state.tally[0], state.labels
    tally.search = tally.search % _LAST_SEARCH + 1
    first = tally.labels
    if first + 2 > len(labels):
        return NONE
    start, goal = labels[first], labels[first + 1]
    tally.labels += 2
    start.hub, start.ready, start.unmoved, start.parent = shipment.origin, shipment.release, 0, NONE
    start.cost, start.estimate, start.room, start.is_open = 0.0, 0.0, math.inf, True
    goal.cost, goal.parent, goal.is_open = limit, NONE, False
    for _ in range(NEVER if state.settings[0].is_thorough else state.tuning.expansions):
        best, least = NONE, goal.cost
        for number in range(first, tally.labels):
            if labels[number].is_open and labels[number].estimate < least:
                best, least = number, labels[number].estimate
        if best == NONE:
            break
        labels[best].is_open = False
        _expand(state, shipment, volume, best, goal)
    if goal.parent == NONE:
        tally.labels = first
        return NONE
    return int(first + 1)


@subroutine
def _expand(state: State, shipment: Record, volume: float, parent: int, goal: Record) -> None:
    label, settings = state.labels[parent], state.settings[0]
    hub, pro_rata = state.hubs[label.hub], 1 - settings.route_whole
    time_left, tried = shipment.due - label.ready, 0
    for position in range(hub.first_choice, hub.end_choice):
        choice = state.choices[shipment.destination, position]
        if choice.time > time_left:
            if choice.time >= NEVER:
                return
            continue
        if label.cost + volume * (choice.rate + pro_rata * choice.share) < goal.cost:
            if state.spare_room[choice.lane] >= _overhang(state, volume):
                _try_riding(state, shipment, volume, parent, goal, choice.lane)
            if tried < state.tuning.opening_breadth or settings.is_thorough:
                _try_new_trucks(state, shipment, volume, parent, goal, choice.lane)
                _try_express(state, shipment, volume, parent, goal, choice.lane)
        tried += 1
        if tried == state.tuning.breadth and not settings.is_thorough:
            return


@subroutine
def _overhang(state: State, volume: float) -> float:
    """The part of a volume that is left over once it has filled trucks of its own."""
    truckload = state.period.truckload
    return volume if volume <= truckload else volume - truckload * (math.ceil(volume / truckload) - 1)


@subroutine
def _leeway(state: State, shipment: Record, volume: float, hub: int) -> tuple[int, float]:
    """The last time at which freight may reach a hub, and the least that it is expected to pay from there."""
    way = state.ways[shipment.destination, hub]
    return shipment.due - way.time, volume * (way.rate + (1 - state.settings[0].route_whole) * way.share)


@subroutine
def _try_riding(
    state: State, shipment: Record, volume: float, parent: int, goal: Record, number: int
) -> None:
    label, lane = state.labels[parent], state.lanes[number]
    deadline, ahead = _leeway(state, shipment, volume, lane.destination)
    last, each = deadline - lane.time, lane.first_departure
    while each != NONE:
        departure = state.departures[each]
        if spare_room_on(state, departure) >= _overhang(state, volume):
            depart, unmoved = _catch(state, lane, departure, label.ready, last)
            if depart <= last:
                price = _riding_price(state, lane, departure, volume, volume * shipment.density)
                if shipment.recourse and label.cost + price + ahead < goal.cost:
                    price += state.settings[0].route_whole * _further_risk(departure, shipment, volume)
                if label.cost + price + ahead < goal.cost:
                    room = _room_on(departure, volume, shipment.density)
                    _offer(
                        state, shipment, volume, parent, goal, (number, each, depart, unmoved), price, room
                    )
        each = departure.next


@subroutine
def _try_express(
    state: State, shipment: Record, volume: float, parent: int, goal: Record, number: int
) -> None:
    """Leave at once, and where waiting has a price, also as late as can be."""
    label, lane = state.labels[parent], state.lanes[number]
    price = lane.express_cost * volume
    if label.cost + price >= goal.cost:
        return
    deadline, ahead = _leeway(state, shipment, volume, lane.destination)
    first, last = int(label.ready), deadline - lane.express_time
    if first <= last and label.cost + price + ahead < goal.cost:
        _offer(state, shipment, volume, parent, goal, (number, EXPRESS, first, first), price, math.inf)
        if state.period.prices_waiting:
            _offer(state, shipment, volume, parent, goal, (number, EXPRESS, last, last), price, math.inf)


@subroutine
def _catch(state: State, lane: Record, departure: Record, ready: int, last: int) -> tuple[int, int]:
    """The soonest that freight which is ready could leave with a departure, and when that leaves unmoved."""
    earlier = later = 0
    if state.settings[0].may_slide:
        if departure.is_stale:
            measure_slack(state, departure)
        earlier, later = departure.earlier, departure.later
    unmoved, intervals = int(departure.time), state.period.intervals
    while unmoved + later < ready:
        unmoved += intervals
    if unmoved + later - intervals >= ready:
        unmoved -= intervals
    depart = max(ready, unmoved - earlier)
    if depart != unmoved and depart <= last and next_allowed(state, lane, depart) != depart:
        depart = unmoved if unmoved >= ready else NEVER
    return depart, unmoved


@subroutine
def _riding_price(state: State, lane: Record, departure: Record, volume: float, weight: float) -> float:
    whole, more_trucks = state.settings[0].route_whole, 0.0
    in_all, weight = departure.volume + volume, departure.weight + weight
    if not fits(departure, in_all, weight) or _is_fixed_mix(departure):
        price = trucks_for(state, departure, in_all, weight)[0]
        more_trucks = max(price - departure.price, 0.0)
    pro_rata = pro_rata_price(state, lane, in_all, weight) - departure.pro_rata
    return float(lane.unit_cost * volume + whole * more_trucks + (1 - whole) * pro_rata)


@subroutine
def _further_risk(departure: Record, shipment: Record, volume: float) -> float:
    """Freight that needs a further truck is taken to add no risk."""
    if not fits(departure, departure.volume + volume, departure.weight + volume * shipment.density):
        return 0.0
    return float(max(risk_with(departure, shipment, volume) - departure.risk, 0.0))


@subroutine
def _is_fixed_mix(departure: Record) -> bool:
    """Trucks of two types may hold a load for which `cheapest_trucks` finds no mix within a rule's limit."""
    return bool(departure.extra_type != NONE and departure.at_most < NEVER)


@subroutine
def _room_on(departure: Record, volume: float, density: float) -> float:
    room = 0.0 if _is_fixed_mix(departure) else departure.room - departure.volume
    if density > 0:
        room = min(room, (departure.payload - departure.weight) / density)
    return float(max(room, volume))


@subroutine
def _try_new_trucks(
    state: State, shipment: Record, volume: float, parent: int, goal: Record, number: int
) -> None:
    """Leave at once, and where waiting has a price, also as late as can be."""
    label, lane, whole = state.labels[parent], state.lanes[number], state.settings[0].route_whole
    deadline, ahead = _leeway(state, shipment, volume, lane.destination)
    last, weight = deadline - lane.time, volume * shipment.density
    by_volume = lane.unit_cost * volume + (1 - whole) * pro_rata_price(state, lane, volume, weight)
    allowance = goal.cost - label.cost - ahead - by_volume
    if allowance <= whole * LEAST_PRICE * lane.full_price or number == state.settings[0].closed_lane:
        return
    depart = next_allowed(state, lane, label.ready)
    while depart <= last:
        time = time_of_period(state.period, depart)
        price, _, truck_type, _ = new_trucks(state, lane, time, volume, weight)
        if whole * price < allowance:
            kind, leg = state.truck_types[truck_type], (number, NONE, depart, depart)
            room = trucks_needed(kind, lane, volume, weight) * min(kind.capacity, lane.capacity)
            if shipment.density > 0:
                room = max(volume, min(room, kind.max_weight / shipment.density))
            _offer(state, shipment, volume, parent, goal, leg, by_volume + whole * price, room)
        if depart == last or not state.period.prices_waiting:
            return
        depart = next_allowed(state, lane, last)


@subroutine
def _offer(
    state: State,
    shipment: Record,
    volume: float,
    parent: int,
    goal: Record,
    leg: tuple[int, int, int, int],
    price: float,
    room: float,
) -> None:
    """Label the far end of a leg, given as its lane, its departure, and its soonest and its unmoved time."""
    number, departure, depart, unmoved = leg
    before, lane, settings = state.labels[parent], state.lanes[number], state.settings[0]
    arrive = depart + (lane.express_time if departure == EXPRESS else lane.time)
    cost = before.cost + price + settings.leg_cost
    if state.period.prices_waiting:
        since = before.ready - (0 if before.parent == NONE else state.hubs[before.hub].transfer_time)
        cost += waiting_price(state, before.hub, since, depart, volume)
    if lane.destination == shipment.destination:
        if not state.period.early_delivery:
            cost += waiting_price(state, lane.destination, arrive, shipment.due, volume)
        if cost >= goal.cost:
            return
        label, ready = goal, arrive
    else:
        hub, estimate = (
            state.hubs[lane.destination],
            cost + _leeway(state, shipment, volume, lane.destination)[1],
        )
        cost, ready = cost + volume * hub.handling_cost, arrive + hub.transfer_time
        if estimate >= goal.cost or not _is_worth_a_label(
            state, parent, lane.destination, ready, cost, volume
        ):
            return
        label = state.labels[state.tally[0].labels]
        label.estimate, label.is_open = estimate, True
        label.next, hub.first_label = hub.first_label, state.tally[0].labels
        state.tally[0].labels += 1
    label.hub, label.ready, label.cost, label.room = lane.destination, ready, cost, min(room, before.room)
    label.parent, label.lane, label.departure, label.depart = parent, number, departure, depart
    label.unmoved = unmoved
    if departure < 0 and before.parent != NONE:
        label.unmoved = max(depart, before.unmoved + before.ready - before.depart)


@subroutine
def _is_worth_a_label(state: State, parent: int, place: int, ready: int, cost: float, volume: float) -> bool:
    """Refuse a label whose route has been here or that another dominates, and close those it dominates."""
    hub, tally = state.hubs[place], state.tally[0]
    if tally.labels >= len(state.labels) - 2:
        return False
    if hub.search != tally.search:
        hub.search, hub.first_label = tally.search, NONE
    while parent != NONE:
        if state.labels[parent].hub == place:
            return False
        parent = state.labels[parent].parent
    number = hub.first_label
    while number != NONE:
        other = state.labels[number]
        if (
            other.ready <= ready
            and other.cost + waiting_price(state, place, other.ready, ready, volume) <= cost
        ):
            return False
        if ready <= other.ready and cost <= other.cost and not state.period.prices_waiting:
            other.is_open = False
        number = other.next
    return True
