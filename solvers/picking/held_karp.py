"""The dynamic program over subsets of Held and Karp (1962): exact for a short list on any layout."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.picking.graph import ANY_TIME

MAX_STOPS = 17
"""The most stops between the depots. Time and memory double with each one more."""


def estimated_seconds(stops: int) -> float:
    return 7e-10 * (1 << stops) * stops**2 if stops <= MAX_STOPS else np.inf


def shortest_order(distances: Floats, stage: Ints) -> Ints:
    """The best order of all stops that keeps the first and the last in place and the stages rising."""
    inner = stage[1:-1]
    must_precede = (inner != ANY_TIME) & (inner < inner[:, None])
    arriving = distances[1:-1, 1:].T.copy()
    return _shortest_order(distances[0, 1:], arriving, must_precede @ (1 << np.arange(len(inner))))


@kernel
def _shortest_order(from_start: Floats, arriving: Floats, needs: Ints) -> Ints:
    """`arriving[b, a]` is the way from inner stop `a` to `b`; the last row is the end depot's."""
    count = len(needs)
    shortest = np.full((1 << count, count), np.inf)  # Through a set of stops, ending at one of them.
    for done in range((1 << count) - 1):
        for stop in range(count):
            if not done >> stop & 1 and needs[stop] & ~done == 0:
                least = np.inf if done else from_start[stop]
                for last in range(count):
                    least = min(least, shortest[done, last] + arriving[stop, last])
                shortest[done | 1 << stop, stop] = least

    order, done, stop = np.arange(count + 2), (1 << count) - 1, count
    for place in range(count, 0, -1):
        best, least = 0, np.inf
        for last in range(count):
            if shortest[done, last] + arriving[stop, last] < least:
                best, least = last, shortest[done, last] + arriving[stop, last]
        order[place], done, stop = best + 1, done ^ 1 << best, best
    return order
