"""The tree bound of Held and Karp (1970), for a path with fixed ends."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.control import Control
from solvers.picking.problem import Tour

_MAX_ROUNDS, _MAX_PAIRS = 150, 200_000_000
_PATIENCE = 5


def tree_bound(distances: Floats, known_length: float, control: Control[Tour]) -> float:
    """No path from the first stop through all others to the last is shorter than this.

    Such a path is a spanning tree of the inner stops plus an edge to each end. Tolls on the stops push
    the cheapest such tree towards degree 2. One-way aisles and pick classes only weaken the bound.
    """
    between = _either_way(distances)
    toll, drift = np.zeros(len(between)), np.zeros(len(between))
    best, step, idle = 0.0, 1.0, 0
    for _ in range(min(_MAX_ROUNDS, _MAX_PAIRS // between.size)):
        length, degree = _spanning_tree(between, toll)
        for to_end in (distances[0, 1:-1] + toll, distances[1:-1, -1] + toll):
            length += to_end.min()
            degree[to_end.argmin()] += 1
        bound = float(length - 2 * toll.sum())
        best, idle = (bound, 0) if bound > best else (best, idle + 1)
        if best >= known_length or (degree == 2).all() or control.should_stop():
            break
        if idle == _PATIENCE:
            step, idle = step / 2, 0
        drift = degree - 2 + 0.5 * drift
        toll += step * (known_length - bound) / max(1.0, float(drift @ drift)) * drift
    return best


@kernel
def _either_way(distances: Floats) -> Floats:
    """Return the shorter of the two directions between each two inner stops."""
    between = np.empty((len(distances) - 2, len(distances) - 2), np.float64)
    for row in range(len(between)):
        for column in range(len(between)):
            between[row, column] = min(distances[row + 1, column + 1], distances[column + 1, row + 1])
    return between


@kernel
def _spanning_tree(distances: Floats, toll: Floats) -> tuple[float, Ints]:
    """Run Prim's method, and return the tree's length, tolls included, and each stop's degree."""
    outside, degree = np.arange(len(toll)), np.zeros(len(toll), np.int64)
    gap, link = np.full(len(toll), np.inf), np.zeros(len(toll), np.int64)
    length, added = 0.0, len(toll) - 1
    for count in range(len(toll) - 1, 0, -1):
        nearest, least = 0, np.inf
        for index in range(count):
            stop = outside[index]
            way = distances[added, stop] + toll[added] + toll[stop]
            if way < gap[stop]:
                gap[stop], link[stop] = way, added
            if gap[stop] < least:
                nearest, least = index, gap[stop]
        added, outside[nearest] = outside[nearest], outside[count - 1]
        length += least
        degree[added] += 1
        degree[link[added]] += 1
    return length, degree
