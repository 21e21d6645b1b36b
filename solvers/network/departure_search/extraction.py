"""Read the trips and flows of a balanced plan out of the search's records."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.departure_search.fleet.circulation import Circulation
from solvers.network.departure_search.fleet.departure_arcs import EDGES_OF_DEPARTURE
from solvers.network.departure_search.fleet.empty_running import EmptyMoves
from solvers.network.departure_search.indexing import IndexedProblem
from solvers.network.departure_search.plan.state import EXPRESS, NONE
from solvers.network.departure_search.type_rules import permits_at
from solvers.network.model.problem import Flow, Trip


class Trucks(NamedTuple):
    """Rows of trucks that leave together. Types are numbered as in the search."""

    lane: Ints
    time: Ints
    truck_type: Ints
    owned: Ints
    hired: Ints
    fleets: Ints
    """This is given for each type: the trucks of it that are owned."""
    lacking: int
    """So many trips need a truck that can be neither owned nor hired."""


def trucks_of(indexed: IndexedProblem, circulation: Circulation, empty_moves: EmptyMoves) -> Trucks:
    state, edges = indexed.state, circulation.edges
    moves = np.flatnonzero(edges.room[1 : circulation.first_loaded : 2])
    departures = state.departures[: state.tally[0].departures]
    arcs = EDGES_OF_DEPARTURE * np.arange(len(departures)) + 4 * departures.arcs + circulation.first_loaded
    main, extra = departures.trucks > 0, departures.extra_type != NONE
    edge = np.concatenate([2 * moves, arcs[main], arcs[extra] + 2])
    lane = np.concatenate([empty_moves.lane[moves], departures.lane[main], departures.lane[extra]])
    time = np.concatenate([empty_moves.time[moves], departures.time[main], departures.time[extra]])
    kind = np.concatenate(
        [empty_moves.layer[moves], departures.truck_type[main], departures.extra_type[extra]]
    )
    owned = edges.room[edge + 1].astype(np.int64)
    in_all = np.concatenate([owned[: len(moves)], departures.trucks[main], np.ones(extra.sum(), np.int64)])
    fleets = np.bincount(kind, owned * edges.wraps[edge], len(state.truck_types)).astype(np.int64)
    drives = lane != NONE
    lane, time, kind, owned, hired = (each[drives] for each in (lane, time, kind, owned, in_all - owned))
    undriven = edges.room[2 * np.flatnonzero(empty_moves.is_given)].sum()
    lacking = int(undriven + hired[permits_at(state, kind, lane, time).may_hire == 0].sum())
    return Trucks(lane, time, kind, owned, hired, fleets, lacking)


def cost_of(indexed: IndexedProblem, trucks: Trucks, fixed_costs: Floats) -> float:
    """The cost of all but the given hires. On a coarse grid of time it may count a truck too many."""
    state = indexed.state
    kinds, legs = state.truck_types[trucks.truck_type], state.legs[: state.tally[0].legs]
    factors = trucks.owned * kinds.cost_factor + trucks.hired * kinds.hire_factor
    freight = state.tally[0].freight - state.settings[0].leg_cost * np.count_nonzero(legs.volume)
    freight += state.tally[0].risk
    return float(freight + factors @ state.lanes.truck_cost[trucks.lane] + trucks.fleets @ fixed_costs)


def trips_of(indexed: IndexedProblem, trucks: Trucks, given_hires: Iterable[Trip]) -> tuple[Trip, ...]:
    counts = Counter({(trip.lane, trip.depart, trip.truck_type): trip.trucks for trip in given_hires})
    for lane, time, kind, owned, hired in np.array(
        [trucks.lane, trucks.time, trucks.truck_type, trucks.owned, trucks.hired]
    ).T.tolist():
        counts[lane, time + 1, indexed.types[kind]] += owned
        if (stand_in := indexed.stand_ins[kind]) is not None:
            counts[lane, time + 1, stand_in] += hired
    return tuple(Trip(lane, depart, count, kind) for (lane, depart, kind), count in counts.items() if count)


def flows_of(indexed: IndexedProblem) -> tuple[Flow, ...]:
    """Parts of one shipment that travel together are one flow."""
    legs = indexed.state.legs[: indexed.state.tally[0].legs]
    legs = legs[legs.volume > 0]
    keys = np.array([indexed.shipments[legs.shipment], legs.lane, legs.depart + 1, legs.departure == EXPRESS])
    volumes: dict[tuple[int, ...], float] = defaultdict(float)
    for key, volume in zip(keys.T.tolist(), legs.volume.tolist(), strict=True):
        volumes[tuple(key)] += volume
    return tuple(
        Flow(shipment, lane, depart, "express" if is_express else "truck", volume)
        for (shipment, lane, depart, is_express), volume in volumes.items()
    )
