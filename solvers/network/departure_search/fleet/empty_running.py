"""Build the circulation with the moves that need no freight: parking, empty runs, and given trips."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.network.departure_search.fleet import circulation as record
from solvers.network.departure_search.fleet.circulation import Circulation, admit_edges
from solvers.network.departure_search.fleet.departure_arcs import EDGES_OF_DEPARTURE
from solvers.network.departure_search.indexing import IndexedProblem
from solvers.network.departure_search.plan.state import NEVER, NONE, Records, records
from solvers.network.departure_search.type_rules import permits_at

_EMPTY_MOVES = 20_000
"""About so many moves go to each hub's nearest neighbours, beside those that join all hubs."""
_STRETCH = 1.3
"""A lane is left out if a chain of others costs at most this many times as much."""


class EmptyMoves(NamedTuple):
    """What each arc before the loaded ones stands for. Parking has the lane `NONE`."""

    layer: Ints
    lane: Ints
    time: Ints
    is_given: Flags
    """Whether a rule demands the move. It then earns a fine, so that its arc is filled if it can be."""


def new_circulation(indexed: IndexedProblem) -> tuple[Circulation, EmptyMoves]:
    state, period = indexed.state, indexed.state.period
    kinds = state.truck_types[state.truck_types.layer != NONE]
    moves, rooms = _moves(indexed, len(kinds))
    parked = np.arange(period.hubs * period.ticks)
    drives = moves.lane != NONE
    lanes = state.lanes[moves.lane[drives]]
    edges = records(2 * len(rooms) + EDGES_OF_DEPARTURE * len(state.departures), record.EDGE)
    forward, reverse = edges[: 2 * len(rooms) : 2], edges[1 : 2 * len(rooms) : 2]

    wraps, arrive = np.divmod(moves.time[drives] + lanes.time, period.intervals)
    more_wraps, end = np.divmod(-(-arrive // period.tick), period.ticks)
    forward.tail[drives] = lanes.origin * period.ticks + moves.time[drives] // period.tick
    forward.head[drives], forward.wraps[drives] = lanes.destination * period.ticks + end, wraps + more_wraps
    forward.cost[drives] = kinds.cost_factor[moves.layer[drives]] * lanes.truck_cost
    standing = np.tile(parked, len(kinds))
    is_last = standing % period.ticks == period.ticks - 1
    forward.tail[~drives], forward.head[~drives] = standing, standing + 1 - is_last * period.ticks
    forward.wraps[~drives] = is_last

    forward.tail += moves.layer * len(parked)
    forward.head += moves.layer * len(parked)
    forward.cost -= moves.is_given * kinds.fine[moves.layer]
    forward.cost = np.round(forward.cost / indexed.grain) * indexed.grain
    forward.cost += kinds.fixed_cost[moves.layer] * forward.wraps
    reverse.tail, reverse.head = forward.head, forward.tail
    reverse.wraps, reverse.cost = -forward.wraps, -forward.cost

    nodes = records(len(kinds) * len(parked), record.NODE)
    nodes.first_edge = NONE
    rent = np.outer(kinds.fixed_cost, parked % period.ticks / period.ticks).ravel()
    nodes.potential = -np.floor(rent / indexed.grain) * indexed.grain
    journal = 8 * len(nodes) + 2 * EDGES_OF_DEPARTURE * len(state.departures)
    circulation = Circulation(
        edges,
        nodes,
        heap=records(len(edges) + 1, record.ENTRY),
        settled=np.zeros(len(nodes) + 1, dtype=np.int64),
        old_rooms=records(journal, record.ENTRY),
        old_potentials=records(8 * len(nodes), record.ENTRY),
        unbalanced=np.zeros(journal, dtype=np.int64),
        counts=records(1, record.COUNTS),
        first_loaded=2 * len(rooms),
        grain=indexed.grain,
    )
    admit_edges(circulation, 2 * np.arange(len(rooms)), rooms)
    return circulation, moves


def _moves(indexed: IndexedProblem, layers: int) -> tuple[EmptyMoves, Ints]:
    """List the moves, and how many trucks each has room for."""
    state, period = indexed.state, indexed.state.period
    is_free = indexed.is_free[:, :: period.tick]
    chosen = _lanes_for_empties(state.lanes, is_free.sum(axis=1) > 0, period.hubs, period.ticks)
    lane, start = np.nonzero(is_free & chosen[:, None])
    time, parked = start * period.tick, period.hubs * period.ticks
    found = [np.zeros((4, 0), dtype=np.int64)]
    for layer in range(layers):
        may_run = permits_at(state, layer, lane, time).may_own > 0
        found.append(np.array(np.broadcast_arrays(layer, lane[may_run], time[may_run], NEVER)))
        found.append(np.array(np.broadcast_arrays(layer, NONE, np.zeros(parked, np.int64), NEVER)))
    for trip in indexed.given_trips:
        if trip.truck_type in indexed.types[:layers]:
            found.append(
                np.array([[indexed.types.index(trip.truck_type), trip.lane, trip.depart - 1, trip.trucks]]).T
            )
    in_layer, lane, time, rooms = np.hstack(found)
    return EmptyMoves(in_layer, lane, time, is_given=rooms < NEVER), np.ascontiguousarray(rooms)


def _lanes_for_empties(lanes: Records, is_usable: Flags, hubs: int, ticks: int) -> Flags:
    """The cheapest few lanes from each hub, and a greedy spanner, so that no way home is much too long."""
    chosen, taken = np.zeros(len(lanes), dtype=bool), [0] * hubs
    nearest = max(3, _EMPTY_MOVES // (hubs * ticks))
    least = np.where(np.eye(hubs, dtype=bool), 0.0, np.inf)
    rows = zip(
        lanes.truck_cost.tolist(),
        lanes.origin.tolist(),
        lanes.destination.tolist(),
        range(len(lanes)),
        strict=True,
    )
    for cost, origin, destination, number in sorted(rows):
        if is_usable[number] and (taken[origin] < nearest or least[origin, destination] > _STRETCH * cost):
            chosen[number] = True
            taken[origin] += 1
            np.minimum(least, least[:, origin, None] + (cost + least[destination]), out=least)
    return chosen
