"""The five neighbourhoods of §3.4.4, and the descent through them.

They reorder a path of cluster numbers with fixed ends, under any matrix of costs. 2-opt and 3-opt are
searched in full. The thesis draws the other three at random, so each takes the best of one draw for
every stop.
"""

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.paths import reverse
from solvers.random_numbers import below

_TWO_OPT, _THREE_OPT, _INTRA_SWAP, _INSERT, _REVERSE = range(5)

Move = tuple[float, int, int, int]
"""A gain, and the places that the move works on."""


@subroutine
def descend(cost: Floats, path: Ints, turning: Floats, tolerance: float) -> None:
    """Make the best move of each neighbourhood in turn, and go back to the first after each gain."""
    kind = _TWO_OPT
    while kind <= _REVERSE and len(path) > 3:
        if kind == _TWO_OPT:
            _sum_turning(cost, path, turning)
            gain, i, j, k = _two_opt(cost, path, turning)
        elif kind == _THREE_OPT:
            gain, i, j, k = _three_opt(cost, path)
        else:
            gain, i, j, k = _best_draw(cost, path, turning, kind)
        if gain <= tolerance:
            kind += 1
            continue
        if kind in (_THREE_OPT, _INSERT):
            exchange(path, i, j, k)
        elif kind == _INTRA_SWAP:
            path[i], path[j] = path[j], path[i]
        else:
            reverse(path, i, j)
        kind = _TWO_OPT


@subroutine
def exchange(path: Ints, i: int, j: int, k: int) -> None:
    """Cut after places `i`, `j` and `k`, and let the two pieces between change places."""
    reverse(path, i + 1, j)
    reverse(path, j + 1, k)
    reverse(path, i + 1, k)


@subroutine
def _sum_turning(cost: Floats, path: Ints, turning: Floats) -> None:
    """How much more the path costs up to each place when it is walked backwards."""
    turning[0] = 0.0
    for place in range(len(path) - 1):
        here, there = path[place], path[place + 1]
        turning[place + 1] = turning[place] + cost[there, here] - cost[here, there]


@subroutine
def _two_opt(cost: Floats, path: Ints, turning: Floats) -> Move:
    best = 0.0, 0, 0, 0
    for i in range(1, len(path) - 2):
        for j in range(i + 1, len(path) - 1):
            gain = _reversal_gain(cost, path, turning, i, j)
            if gain > best[0]:
                best = gain, i, j, 0
    return best


@subroutine
def _three_opt(cost: Floats, path: Ints) -> Move:
    """A gainful exchange has a cut, going round from which the gain stays positive (Lin and Kernighan)."""
    best, legs = (0.0, 0, 0, 0), len(path) - 1
    for first in range(legs):
        for second in range(legs):
            if cost[path[first], path[second + 1]] < cost[path[first], path[first + 1]]:
                for step in range(1, (first - second) % legs):
                    third = second + step if second + step < legs else second + step - legs
                    gain = _exchange_gain(cost, path, first, second, third)
                    if gain > best[0]:
                        low, high = min(first, second, third), max(first, second, third)
                        best = gain, low, first + second + third - low - high, high
    return best


@subroutine
def _best_draw(cost: Floats, path: Ints, turning: Floats, kind: int) -> Move:
    best, stops = (0.0, 0, 0, 0), len(path) - 2
    for _ in range(stops):
        one, other = 1 + below(stops), 1 + below(stops)
        i, j = min(one, other), max(one, other)
        if i == j:
            continue
        if kind == _INSERT:
            cut = i if one < other else j - 1  # The stop drawn first moves past the others.
            move = _exchange_gain(cost, path, i - 1, cut, j), i - 1, cut, j
        elif kind == _REVERSE or j == i + 1:
            move = _reversal_gain(cost, path, turning, i, j), i, j, 0
        else:
            gain = _replacement_gain(cost, path, i, path[j]) + _replacement_gain(cost, path, j, path[i])
            move = gain, i, j, 0
        if move[0] > best[0]:
            best = move
    return best


@subroutine
def _reversal_gain(cost: Floats, path: Ints, turning: Floats, i: int, j: int) -> float:
    before, first, last, after = path[i - 1], path[i], path[j], path[j + 1]
    cut = cost[before, first] + cost[last, after]
    return float(cut - cost[before, last] - cost[first, after] - turning[j] + turning[i])


@subroutine
def _exchange_gain(cost: Floats, path: Ints, i: int, j: int, k: int) -> float:
    cut = cost[path[i], path[i + 1]] + cost[path[j], path[j + 1]] + cost[path[k], path[k + 1]]
    return float(cut - cost[path[i], path[j + 1]] - cost[path[j], path[k + 1]] - cost[path[k], path[i + 1]])


@subroutine
def _replacement_gain(cost: Floats, path: Ints, place: int, other: int) -> float:
    before, stop, after = path[place - 1], path[place], path[place + 1]
    return float(cost[before, stop] + cost[stop, after] - cost[before, other] - cost[other, after])
