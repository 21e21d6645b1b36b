"""Build the circulation with the moves that need no freight: parking, and driving empty on a few lanes."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.network.departure_search.fleet import circulation as record
from solvers.network.departure_search.fleet.circulation import Circulation, admit_edges
from solvers.network.departure_search.fleet.departure_arcs import EDGES_OF_DEPARTURE
from solvers.network.departure_search.indexing import IndexedProblem
from solvers.network.departure_search.plan.state import NEVER, NONE, Records, records

_EMPTY_MOVES = 20_000
"""About so many moves go to each hub's nearest neighbours, beside those that join all hubs."""
_STRETCH = 1.3
"""A lane is left out if a chain of others costs at most this many times as much."""


class EmptyMoves(NamedTuple):
    """What each arc before the loaded ones stands for. Parking has the lane `NONE`."""

    layer: Ints
    lane: Ints
    time: Ints


def new_circulation(indexed: IndexedProblem) -> tuple[Circulation, EmptyMoves]:
    state, period = indexed.state, indexed.state.period
    kinds = state.truck_types[state.truck_types.layer != NONE]
    is_free = indexed.is_free[:, :: period.tick]
    chosen = _lanes_for_empties(state.lanes, is_free.sum(axis=1) > 0, period.hubs, period.ticks)
    lane, start = np.nonzero(is_free & chosen[:, None])
    wraps, arrive = np.divmod(start * period.tick + state.lanes.time[lane], period.intervals)
    more_wraps, end = np.divmod(-(-arrive // period.tick), period.ticks)
    parked = np.arange(period.hubs * period.ticks)
    is_last = parked % period.ticks == period.ticks - 1
    tail = np.append(state.lanes.origin[lane] * period.ticks + start, parked)
    head = np.append(state.lanes.destination[lane] * period.ticks + end, parked + 1 - is_last * period.ticks)
    wraps = np.append(wraps + more_wraps, is_last)
    driving = np.append(state.lanes.truck_cost[lane], np.zeros(len(parked)))

    layer, arc = np.divmod(np.arange(len(kinds) * len(tail)), len(tail))
    edges = records(2 * len(arc) + EDGES_OF_DEPARTURE * len(state.departures), record.EDGE)
    forward, reverse = edges[: 2 * len(arc) : 2], edges[1 : 2 * len(arc) : 2]
    forward.tail = reverse.head = layer * len(parked) + tail[arc]
    forward.head = reverse.tail = layer * len(parked) + head[arc]
    forward.wraps = wraps[arc]
    forward.cost = np.round(kinds.cost_factor[layer] * driving[arc] / indexed.grain) * indexed.grain
    forward.cost += kinds.fixed_cost[layer] * forward.wraps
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
        first_loaded=2 * len(arc),
        grain=indexed.grain,
    )
    admit_edges(circulation, 2 * np.arange(len(arc)), np.full(len(arc), NEVER))
    lanes = np.append(lane, np.full(len(parked), NONE))
    times = np.append(start * period.tick, np.zeros(len(parked), dtype=np.int64))
    return circulation, EmptyMoves(layer, lanes[arc], times[arc])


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
