"""Tie the departures to the circulation of owned trucks.

The trucks of a departure are an arc. Each owned truck that runs on it saves the price of a hire. A departure
has two sets of arcs and uses them in turn, so that the old set is still there if a step is undone.
"""

import math

from solvers.compiled import subroutine
from solvers.network.departure_search.fleet.circulation import (
    Circulation,
    can_revert,
    reduced_cost,
    saturate,
    send_surplus,
    set_room,
)
from solvers.network.departure_search.plan.state import NONE, Record, State
from solvers.network.departure_search.plan.trucks import ends_of_trip, hire_price, permit_for

EDGES_OF_DEPARTURE = 8
"""Two sets of two arcs, for its trucks and for its extra truck, each with its reverse."""


@subroutine
def _has_changed(departure: Record, saved: Record) -> bool:
    if departure.trucks != saved.trucks or departure.extra_type != saved.extra_type:
        return True
    return bool(
        departure.trucks and (departure.time != saved.time or departure.truck_type != saved.truck_type)
    )


@subroutine
def replace_arcs(state: State, circulation: Circulation) -> float:
    """Give new arcs to the departures that this step changed. Returns the least that this can cost."""
    cost = 0.0
    for position in range(state.tally[0].touched):
        saved = state.touched[position]
        departure = state.departures[saved.departure]
        if _has_changed(departure, saved):
            lane, first = state.lanes[departure.lane], circulation.first_loaded
            old = first + EDGES_OF_DEPARTURE * saved.departure + 4 * departure.arcs
            new = first + EDGES_OF_DEPARTURE * saved.departure + 4 * (1 - departure.arcs)
            cost += _hire_all(state, lane, departure) - _hire_all(state, lane, saved)
            cost += _remove_arc(circulation, old) + _remove_arc(circulation, old + 2)
            cost += _add_arc(state, circulation, new, departure, departure.truck_type, departure.trucks)
            if departure.extra_type != NONE:
                cost += _add_arc(state, circulation, new + 2, departure, departure.extra_type, 1)
    return cost


@subroutine
def confirm_arcs(state: State) -> None:
    for position in range(state.tally[0].touched):
        saved = state.touched[position]
        departure = state.departures[saved.departure]
        if _has_changed(departure, saved):
            departure.arcs = 1 - departure.arcs


@subroutine
def _hire_all(state: State, lane: Record, load: Record) -> float:
    price = load.trucks * hire_price(state, load.truck_type, lane, load.time)
    if load.extra_type != NONE:
        price += hire_price(state, load.extra_type, lane, load.time)
    return float(price)


@subroutine
def _remove_arc(circulation: Circulation, number: int) -> float:
    cost = saturate(circulation, number + 1)
    if circulation.edges[number].room:
        set_room(circulation, number, 0)
    return cost


@subroutine
def _add_arc(
    state: State, circulation: Circulation, number: int, departure: Record, truck_type: int, trucks: int
) -> float:
    kind, lane = state.truck_types[truck_type], state.lanes[departure.lane]
    if not (trucks and permit_for(state, truck_type, lane, departure.time).may_own):
        return 0.0
    edge, reverse = circulation.edges[number], circulation.edges[number + 1]
    edge.tail, edge.head, edge.wraps = ends_of_trip(state.period, kind.layer, lane, departure.time)
    driving = math.floor(kind.cost_factor * lane.truck_cost / circulation.grain + 0.5)
    hiring = math.floor(hire_price(state, truck_type, lane, departure.time) / circulation.grain + 0.5)
    edge.cost = (driving - hiring) * circulation.grain + edge.wraps * kind.fixed_cost
    reverse.tail, reverse.head, reverse.wraps, reverse.cost = edge.head, edge.tail, -edge.wraps, -edge.cost
    set_room(circulation, number, trucks)
    return saturate(circulation, number) if reduced_cost(circulation, edge) <= 0 else 0.0


@subroutine
def rebalance(circulation: Circulation, budget: float, most_nodes: int) -> float:
    """Mend the balance that one step has upset. Returns the cost, or infinity if that is above budget."""
    spent = 0.0
    for position in range(circulation.counts[0].unbalanced):
        node = circulation.unbalanced[position]
        while circulation.nodes[node].surplus > 0:
            if not (spent <= budget and spent < math.inf and can_revert(circulation)):
                return math.inf
            spent += send_surplus(circulation, node, budget - spent + circulation.grain, most_nodes)
    return spent if spent <= budget else math.inf
