"""Or-3-opt on a path with fixed ends: cut it in two or three places and join the pieces another way.

A cut at `i` lies between `order[i]` and `order[i + 1]`. Cuts `i < j < k` free two pieces, which can
change places, be turned round, or both. Where aisles are one-way, turning a piece changes its length.
"""

from typing import NamedTuple

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.graph import ANY_TIME
from solvers.picking.paths import reverse

TURN_FIRST, TURN_SECOND, SWAP = 1, 2, 4
"""What a move does to the two pieces is a set of these bits."""

Move = tuple[float, int, int, int, int]
"""The gain, the three cuts, and what is done to the pieces."""
_NO_MOVE = 0.0, 0, 0, 0, 0


class StopDistances(NamedTuple):
    """What stays the same during a search."""

    distances: Floats
    neighbours: Ints
    """The stops nearest to each stop: `[0]` to walk to from it, `[1]` to come from."""
    stage: Ints
    has_stages: bool
    directed: bool
    tolerance: float
    """A smaller gain is rounding noise."""


class Route(NamedTuple):
    """The path that is being improved."""

    order: Ints
    position: Ints
    turning: Floats
    """How much longer the path up to each position is when walked backwards."""
    pending: Ints
    """A stack of stops near which something changed. Entry 0 is its size."""
    is_pending: Ints


@subroutine
def descend(instance: StopDistances, route: Route) -> float:
    """Make improving moves until no pending stop has one. Returns the gain."""
    pending, gained = route.pending, 0.0
    while pending[0]:
        stop = pending[pending[0]]
        pending[0] -= 1
        route.is_pending[stop] = 0
        gain, i, j, k, move = _find_move(instance, route, stop)
        if move:
            make_move(instance, route, i, j, k, move)
            gained += gain
    return gained


@subroutine
def _find_move(instance: StopDistances, route: Route, stop: int) -> Move:
    """Cut beside `stop`, join it to a neighbour, cut beside that, and close up or cut once more.

    By Lin and Kernighan's rule the search goes on only while the gain so far is positive. `side` is 0
    where the loose end comes before its cut, and 1 where it comes after.
    """
    d, neighbours, order, position = instance.distances, instance.neighbours, route.order, route.position
    for side in range(2):
        first = position[stop] - side
        if not 0 <= first < len(order) - 1:
            continue
        for option in range(2 * neighbours.shape[2]):
            near, near_side = neighbours[side, stop, option >> 1], option & 1
            gain = d[order[first], order[first + 1]] - (d[near, stop] if side else d[stop, near])
            if gain <= instance.tolerance:
                break
            second = position[near] - near_side
            if second == first or not 0 <= second < len(order) - 1:
                continue
            gain += d[order[second], order[second + 1]]
            if near_side == side:
                i, j = min(first, second), max(first, second)
                turned = d[order[i], order[i + 1]] + d[order[j], order[j + 1]]
                turned -= d[order[i], order[j]] + d[order[i + 1], order[j + 1]]
                turned -= route.turning[j] - route.turning[i + 1]
                if turned > instance.tolerance and keeps_stages(instance, order, i, j, j, TURN_FIRST):
                    return turned, i, j, j, TURN_FIRST
            found = _third_cut(instance, route, side, first, second, order[second + 1 - near_side], gain)
            if found[0] > 0:
                return found
    return _NO_MOVE


@subroutine
def _third_cut(
    instance: StopDistances, route: Route, side: int, first: int, second: int, loose: int, gain: float
) -> Move:
    """Join the `loose` end to one of its neighbours, cut beside that, and close up at the first cut."""
    d, neighbours, order = instance.distances, instance.neighbours, route.order
    anchor = order[first + 1 - side]
    for option in range(2 * neighbours.shape[2]):
        near, near_side = neighbours[side, loose, option >> 1], option & 1
        left = gain - (d[near, loose] if side else d[loose, near])
        if left <= instance.tolerance:
            break
        third = route.position[near] - near_side
        i, k = min(first, second, third), max(first, second, third)
        j = first + second + third - i - k
        if 0 <= i < j < k < len(order) - 1:
            end = order[third + 1 - near_side]
            left += d[order[third], order[third + 1]] - (d[anchor, end] if side else d[end, anchor])
            if left > instance.tolerance:
                left, move = _best_join(d, order, route.turning, i, j, k)
                if left > instance.tolerance and keeps_stages(instance, order, i, j, k, move):
                    return left, i, j, k, move
    return _NO_MOVE


@subroutine
def _best_join(d: Floats, order: Ints, turning: Floats, i: int, j: int, k: int) -> tuple[float, int]:
    """The best of the four moves that replace all three cut edges, and its gain."""
    before, first_in, first_out = order[i], order[i + 1], order[j]
    second_in, second_out, after = order[j + 1], order[k], order[k + 1]
    turn_first, turn_second = turning[j] - turning[i + 1], turning[k] - turning[j + 1]
    best, move = d[before, second_in] + d[second_out, first_in] + d[first_out, after], SWAP
    joined = d[before, second_in] + d[second_out, first_out] + d[first_in, after] + turn_first
    if joined < best:
        best, move = joined, SWAP | TURN_FIRST
    joined = d[before, second_out] + d[second_in, first_in] + d[first_out, after] + turn_second
    if joined < best:
        best, move = joined, SWAP | TURN_SECOND
    joined = d[before, first_out] + d[first_in, second_out] + d[second_in, after] + turn_first + turn_second
    if joined < best:
        best, move = joined, TURN_FIRST | TURN_SECOND
    return d[before, first_in] + d[first_out, second_in] + d[second_out, after] - best, move


@subroutine
def keeps_stages(instance: StopDistances, order: Ints, i: int, j: int, k: int, move: int) -> bool:
    if not instance.has_stages:
        return True
    first_low, first_high = _stage_range(instance.stage, order, i + 1, j)
    second_low, second_high = _stage_range(instance.stage, order, j + 1, k)
    return not (
        (move & TURN_FIRST != 0 and first_low < first_high)
        or (move & TURN_SECOND != 0 and second_low < second_high)
        or (move & SWAP != 0 and ANY_TIME < first_low < second_high)
    )


@subroutine
def _stage_range(stage: Ints, order: Ints, first: int, last: int) -> tuple[int, int]:
    """The lowest and highest stage in a piece; both `ANY_TIME` if it has none."""
    while first <= last and stage[order[first]] == ANY_TIME:
        first += 1
    while first < last and stage[order[last]] == ANY_TIME:
        last -= 1
    return (stage[order[first]], stage[order[last]]) if first <= last else (ANY_TIME, ANY_TIME)


@subroutine
def make_move(instance: StopDistances, route: Route, i: int, j: int, k: int, move: int) -> None:
    order = route.order
    for place in (i, i + 1, j, j + 1, k, k + 1):
        if not route.is_pending[order[place]]:
            route.pending[0] += 1
            route.pending[route.pending[0]], route.is_pending[order[place]] = order[place], 1
    swap = move & SWAP != 0  # Turning both pieces as one swaps them, and turns each as well.
    if (move & TURN_FIRST != 0) != swap:
        reverse(order, i + 1, j)
    if (move & TURN_SECOND != 0) != swap:
        reverse(order, j + 1, k)
    if swap:
        reverse(order, i + 1, k)
    reindex(instance, route, i, k)


@subroutine
def reindex(instance: StopDistances, route: Route, first: int, last: int) -> None:
    """Bring `position` and `turning` up to date after `order[first : last + 1]` has changed."""
    d, order, turning = instance.distances, route.order, route.turning
    for place in range(first, last + 1):
        route.position[order[place]] = place
    if instance.directed:
        for place in range(first, len(order) - 1):
            here, onward = order[place], order[place + 1]
            turning[place + 1] = turning[place] + d[onward, here] - d[here, onward]
