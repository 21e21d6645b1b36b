"""For each shipment, those that are most like it in their ends and their window."""

import numpy as np

from solvers.arrays import Ints
from solvers.network.departure_search.plan.state import State

_NEIGHBOURS = 40
_CANDIDATES = 1500
_AT_ONCE = 256


def similar_shipments(state: State) -> Ints:
    """One row for each shipment, with the likest first. Only shipments from nearby origins are compared."""
    shipments, intervals = state.shipments.view(np.ndarray), state.period.intervals
    apart = np.minimum(state.ways.share, state.ways.share.T) + np.minimum(state.ways.rate, state.ways.rate.T)
    is_known = np.isfinite(apart)
    apart = np.where(is_known, apart, apart[is_known].max()).astype(np.float32)
    origin, destination = shipments["origin"], shipments["destination"]
    window = np.maximum(shipments["due"] - shipments["release"], 1)
    middle = (shipments["release"] + window / 2).astype(np.float32) % intervals
    per_interval = np.float32((apart[origin, destination].sum() or 1.0) / max(window.sum(), 1))
    count = min(_NEIGHBOURS, max(len(shipments) - 1, 1))
    neighbours = np.zeros((len(shipments), count), dtype=np.int64)
    for hub in np.unique(origin).tolist():
        own = np.flatnonzero(origin == hub)
        others = np.argsort(apart[hub, origin], kind="stable")[: len(own) + _CANDIDATES]
        for rows in np.array_split(own, -(-len(own) // _AT_ONCE)):
            offset = np.abs(middle[rows, None] - middle[others])
            unlike = per_interval * np.minimum(offset, intervals - offset) + apart[hub, origin[others]]
            unlike += apart[destination[rows]][:, destination[others]]
            unlike[rows[:, None] == others] = np.inf
            nearest = np.argpartition(unlike, count - 1, axis=1)[:, :count]
            order = np.take_along_axis(unlike, nearest, axis=1).argsort(axis=1)
            neighbours[rows] = others[np.take_along_axis(nearest, order, axis=1)]
    return neighbours
