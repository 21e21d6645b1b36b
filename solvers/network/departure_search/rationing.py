"""Keep each fleet within what is available, by a surcharge on its fixed cost.

A limit on the trucks that cross the end of the period is no rule of a flow, so it is priced instead: the
surcharge rises while too many trucks are used, and falls while some are spare.
"""

import math
from collections.abc import Sequence

import numpy as np

from solvers.arrays import Ints
from solvers.network.departure_search.fleet.circulation import Circulation, admit_edges
from solvers.network.departure_search.fleet.departure_arcs import EDGES_OF_DEPARTURE
from solvers.network.departure_search.indexing import IndexedProblem
from solvers.network.model.problem import TruckType

_LEAST_SURCHARGE = 0.3
"""A surcharge starts at this share of a trip's price and the truck's fixed cost."""
_LEAST_RISE, _MOST_RISE = 0.03, 0.15
_LEAST_FALL, _MOST_FALL = 0.02, 0.15
"""Within these bounds, a surcharge changes by the share that the fleet is off its limit."""
_RENT = 2.0
"""The circulation lays a surcharge on the trips at the peak alone, so the search would only move the peak.
Where nothing can be hired, every trip is therefore also expected to pay so many times its share by time."""


class Rationing:
    def __init__(self, indexed: IndexedProblem, circulation: Circulation, kinds: Sequence[TruckType]) -> None:
        self._indexed, self._circulation = indexed, circulation
        self._fixed_costs = [kind.fixed_cost for kind in kinds]
        self._available = [
            math.inf if kind.one_way or kind.available is None else kind.available for kind in kinds
        ]
        self._surcharges = [0.0] * len(kinds)
        self.limited = [layer for layer, most in enumerate(self._available) if 0 < most < math.inf]

    def is_exceeded(self, fleets: Ints) -> bool:
        return bool((fleets > np.array(self._available)).any())

    def adjust(self, fleets: Ints) -> None:
        """No surcharge falls while another must rise, or the types would merely swap their trips.

        This may leave the circulation out of balance.
        """
        state, settings = self._indexed.state, self._indexed.state.settings[0]
        is_exceeded = self.is_exceeded(fleets)
        for layer in self.limited:
            excess, surcharge = fleets[layer] / self._available[layer] - 1, self._surcharges[layer]
            if excess > 0:
                surcharge = max(
                    surcharge, _LEAST_SURCHARGE * (settings.trip_price + self._fixed_costs[layer])
                )
                surcharge *= 1 + min(_LEAST_RISE + excess, _MOST_RISE)
            elif excess < 0 and not is_exceeded:
                surcharge *= 1 - min(_LEAST_FALL - excess, _MOST_FALL)
            self._surcharges[layer] = min(surcharge, settings.left_behind_fine / 100)
            self._charge(layer, self._fixed_costs[layer] + self._surcharges[layer])
            if self._indexed.stand_ins[layer] is None:
                state.truck_types[layer].rent = _RENT * self._surcharges[layer] / state.period.intervals

    def _charge(self, layer: int, fixed_cost: float) -> None:
        circulation, state = self._circulation, self._indexed.state
        kind = state.truck_types[layer]
        more = round(fixed_cost / circulation.grain) * circulation.grain - kind.fixed_cost
        if more:
            kind.fixed_cost += more
            edges = circulation.edges[
                : circulation.first_loaded + EDGES_OF_DEPARTURE * state.tally[0].departures
            ]
            is_in_layer = edges.tail // (state.period.hubs * state.period.ticks) == layer
            crossing = np.flatnonzero(is_in_layer & (edges.wraps != 0))
            edges.cost[crossing] += more * edges.wraps[crossing]
            admit_edges(circulation, crossing, edges.room[crossing].astype(np.int64))
