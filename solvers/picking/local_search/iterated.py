"""Iterated local search: kick the path, improve it again, and keep the result unless it is much worse."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.control import Control, is_proven
from solvers.picking.graph import ANY_TIME
from solvers.picking.local_search.bound import tree_bound
from solvers.picking.local_search.moves import (
    SWAP,
    Route,
    StopDistances,
    descend,
    keeps_stages,
    make_move,
    reindex,
)
from solvers.picking.problem import Tour
from solvers.picking.stops import Stops

MAX_STOPS = 3000
"""A longer list is improved stretch by stretch, because its distances would take too much memory."""

_NEIGHBOURS = 6
_KICKS_PER_ROUND = 250
_KICK_SPAN = 30
_FIRST_TEMPERATURE = 0.6
"""The mean loss accepted when a cycle starts, as a share of the mean way between two stops."""
_COLD_KICKS_PER_STOP, _CYCLE_KICKS_PER_STOP = 2, 20
_IDLE_CYCLES, _MAX_IDLE_KICKS = 8, 50_000
_WORTH_SEEKING = 3e-4
"""Gains renew the patience once they add up to this share of the length."""


def searched_tour(stops: Stops, control: Control[Tour]) -> Tour:
    """Improve on the order of `stops` until gains dry up, the bound is met, or `control` says stop."""
    best = stops.tour()
    control.observer(best)
    for tour in _improvements(stops, control) if len(stops) <= MAX_STOPS else _by_stretches(stops, control):
        if tour.length < best.length or tour.lower_bound != best.lower_bound:
            best = tour
            control.observer(best)
        if is_proven(best.length, best.lower_bound):
            break
    return best


def _improvements(stops: Stops, control: Control[Tour]) -> Iterator[Tour]:
    distances = None if control.should_stop() else stops.distances(control)
    if distances is None:
        return
    orders = better_orders(stops, distances, control)
    tour = stops.take(next(orders)).tour()
    yield tour
    bound = tree_bound(distances, tour.length, control)
    yield replace(tour, lower_bound=min(bound, tour.length))
    for order in orders:
        tour = stops.take(order).tour()
        yield replace(tour, lower_bound=min(bound, tour.length))


def _by_stretches(stops: Stops, control: Control[Tour]) -> Iterator[Tour]:
    order = np.arange(len(stops))
    for first in range(0, len(stops) - 2, MAX_STOPS // 2):
        stretch = order[first : first + MAX_STOPS]
        part = stops.take(stretch)
        share = control.within(control.remaining() * MAX_STOPS / 2 / (len(stops) - first))
        distances = None if control.should_stop() else part.distances(control)
        if distances is not None:
            *_, best = better_orders(part, distances, share)
            stretch[:] = stretch[best]
            yield stops.take(order).tour()


def better_orders(
    stops: Stops, distances: Floats, control: Control[Tour], kicks_per_stop: float = np.inf
) -> Iterator[Ints]:
    """Yield a locally shortest order, then each shorter one that kicks find. This may change `distances`."""
    count, instance = len(stops), _stop_distances(stops, distances)
    everything = np.concatenate(([count], np.arange(count)))
    route = Route(np.arange(count), np.arange(count), np.zeros(count), everything, np.ones(count, np.int64))
    best = route.order.copy()
    _kick_round(instance, route, best, np.empty((0, 4)), np.empty(0))
    yield best.copy()

    random = np.random.default_rng(control.seed % 2**64)
    patience = min(_IDLE_CYCLES * _CYCLE_KICKS_PER_STOP * count, _MAX_IDLE_KICKS)
    shortest = milestone = _length(distances, best)
    kicks = last_gain = 0
    while kicks < min(last_gain + patience, kicks_per_stop * count) and not control.should_stop():
        slack = _temperature(kicks / count) * shortest / count * random.standard_exponential(_KICKS_PER_ROUND)
        _kick_round(instance, route, best, random.random((_KICKS_PER_ROUND, 4)), slack)
        kicks += _KICKS_PER_ROUND
        length = _length(distances, best)
        if length < milestone * (1 - _WORTH_SEEKING):
            milestone, last_gain = length, kicks
        if length < shortest:
            shortest = length
            yield best.copy()


def _temperature(kicks_per_stop: float) -> float:
    """The search is cold at first, for quick gains. Then come cycles that start hot and cool down."""
    cycles = (kicks_per_stop - _COLD_KICKS_PER_STOP) / _CYCLE_KICKS_PER_STOP
    return 0.0 if cycles < 0 else _FIRST_TEMPERATURE * (1 - cycles % 1)


def _stop_distances(stops: Stops, distances: Floats) -> StopDistances:
    """Replace each infinite distance by one longer than the whole first path, so no best path takes it."""
    first_length = float(distances.diagonal(1).sum())
    np.minimum(distances, 2 * first_length + 1, out=distances)
    return StopDistances(
        distances,
        _nearest(distances, stops.stage),
        stops.stage,
        has_stages=stops.graph.has_stages,
        directed=bool(stops.graph.problem.layout.one_way.any()),
        tolerance=1e-9 * first_length + 1e-12,
    )


@kernel
def _nearest(distances: Floats, stage: Ints) -> Ints:
    """For each stop, the nearest ones that may come next, and the nearest ones that may come before."""
    nearest = np.zeros((2, len(stage), _NEIGHBOURS), np.int64)
    ways = np.full(nearest.shape, np.inf)
    for tail in range(len(stage)):
        for head in range(len(stage)):
            if tail != head and (
                min(stage[tail], stage[head]) == ANY_TIME or 0 <= stage[head] - stage[tail] <= 1
            ):
                for side, stop, other in ((0, tail, head), (1, head, tail)):
                    way, rank = distances[tail, head], _NEIGHBOURS
                    while rank and way < ways[side, stop, rank - 1]:
                        rank -= 1
                        if rank + 1 < _NEIGHBOURS:
                            ways[side, stop, rank + 1] = ways[side, stop, rank]
                            nearest[side, stop, rank + 1] = nearest[side, stop, rank]
                        ways[side, stop, rank], nearest[side, stop, rank] = way, other
    return nearest


@kernel
def _kick_round(instance: StopDistances, route: Route, best: Ints, draws: Floats, slack: Floats) -> None:
    """Improve the route, then kick it once for each row of `draws`.

    A kick's result is kept if it is longer by no more than its `slack`.
    """
    reindex(instance, route, 0, len(best) - 1)
    descend(instance, route)
    order, kept = route.order, route.order.copy()
    length, shortest = _length(instance.distances, order), _length(instance.distances, best)
    if length < shortest - instance.tolerance:
        shortest = length
        _copy(order, best)
    for kick in range(len(slack)):
        change = _kick(instance, route, draws[kick]) - descend(instance, route)
        if change <= slack[kick]:
            length += change
            _copy(order, kept)
            if length < shortest - instance.tolerance:
                shortest = length
                _copy(order, best)
        else:
            first, last = _copy(kept, order)
            reindex(instance, route, first - 1, last)


@subroutine
def _kick(instance: StopDistances, route: Route, draw: Floats) -> float:
    """Make a double bridge, which swaps the outer two of three short pieces in a row. Return the loss."""
    d, order = instance.distances, route.order
    span = min(_KICK_SPAN, (len(order) - 2) // 3)
    first, middle, last = 1 + int(draw[0] * span), 1 + int(draw[1] * span), 1 + int(draw[2] * span)
    i = int(draw[3] * (len(order) - 1 - first - middle - last))
    loss = 0.0
    for j, k in ((i + first, i + first + middle + last), (i + middle, i + middle + last)):
        if span and keeps_stages(instance, order, i, j, k, SWAP):
            loss += d[order[i], order[j + 1]] + d[order[k], order[i + 1]] + d[order[j], order[k + 1]]
            loss -= d[order[i], order[i + 1]] + d[order[j], order[j + 1]] + d[order[k], order[k + 1]]
            make_move(instance, route, i, j, k, SWAP)
    return loss


@subroutine
def _copy(source: Ints, target: Ints) -> tuple[int, int]:
    """Make `target` equal to `source`. Returns the first and last place that differed."""
    first, last = 1, len(source) - 2
    while first < last and source[first] == target[first]:
        first += 1
    while first < last and source[last] == target[last]:
        last -= 1
    for place in range(first, last + 1):
        target[place] = source[place]
    return first, last


@kernel
def _length(distances: Floats, order: Ints) -> float:
    length = 0.0
    for place in range(len(order) - 1):
        length += distances[order[place], order[place + 1]]
    return length
