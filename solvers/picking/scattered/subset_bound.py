"""A bound on any layout, and often a proof: Held and Karp's program over the demands that matter.

A *duty* is a set of sources of which every tour must visit one. The shortest walk that does a few duties
is a lower bound. If it can take in the other demands without a detour it is a shortest tour; if not, the
demand that it misses by most gives one more duty. Quantities fit in because the sources of a demand,
less any that are too few together, are a duty.
"""

from collections.abc import Iterator

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.control import Control
from solvers.picking.graph import ANY_TIME
from solvers.picking.problem import Tour
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.problem import ENOUGH
from solvers.picking.scattered.search.annealing import completed
from solvers.picking.scattered.search.runs import sources_along
from solvers.picking.scattered.source_distances import ROUNDING, Distances, SourceDistances

MAX_CELLS = 1 << 25
"""The most cells in the program's table, at four bytes each."""
_STEPS_BETWEEN_CHECKS = 100_000_000


class SubsetBound:
    """The bound. It grows its duties one by one, and can be taken up again with more room."""

    def __init__(self, instance: SourceDistances, best: Incumbent) -> None:
        self._stop_distances, self._best = instance, best
        self._duties: list[Ints] = []
        self._next = self._missed_duty(instance.order_of(np.zeros(0, np.int64)))

    def tighten(self, max_cells: int, control: Control[Tour]) -> None:
        """Raise the bound until it proves the best tour, or the table would pass `max_cells`."""
        while self._next is not None and not self._best.is_proven and not control.should_stop():
            duties = [*self._duties, self._next]
            points = np.unique(np.concatenate(duties))
            if len(points) << len(duties) > max_cells:
                return
            order = _shortest_order(self._stop_distances, duties, points, self._best.length, control)
            if order is None:
                return
            self._duties = duties
            self._best.raise_bound(
                self._stop_distances.length(order) * (1 - ROUNDING) if len(order) else self._best.length
            )
            self._next = None if self._best.is_proven else self._missed_duty(order)

    def _missed_duty(self, order: Ints) -> Ints | None:
        """Find the duty that the order misses by most, and offer the order with the missed demands put in."""
        instance = self._stop_distances
        whole = completed(instance, order)
        if instance.length(whole) < self._best.length:
            self._best.offer(sources_along(instance, whole))
        detours = _detours(instance, order)
        # Demands that are free one by one may still not be free together.
        together = np.zeros(len(instance.first))
        skipped = instance.leaving[whole[:-2], whole[2:]]
        legs = instance.legs(whole)
        np.add.at(together, instance.demand[whole[1:-1]], legs[:-1] + legs[1:] - skipped)
        return max(
            _missed_demands(instance, detours),
            key=lambda duty: (
                round(detours[duty[0]] / (self._best.length or 1), 5),
                together[instance.demand[duty[0]]],
            ),
            default=None,
        )


def _missed_demands(instance: SourceDistances, detours: Floats) -> Iterator[Ints]:
    """For each open demand, its sources by detour, less the nearest ones that are too few."""
    by_detour = np.lexsort((detours, instance.demand))
    for sources in np.split(by_detour, instance.first[1:-1]):
        duty = sources[np.searchsorted(instance.share[sources].cumsum(), ENOUGH) :]
        if len(duty) and np.isfinite(detours[duty[0]]):
            yield duty


def _detours(instance: SourceDistances, order: Ints) -> Floats:
    """What it costs to add each source to the order; minus infinity for those that are in it."""
    stage, stages = instance.stage[:-2], instance.stage[order]
    ways = (
        instance.leaving[order[:-1], :-2] + instance.arriving[order[1:], :-2] - instance.legs(order)[:, None]
    )
    if instance.has_stages:
        behind = np.maximum.accumulate(stages)[:-1, None]
        ahead = np.minimum.accumulate(np.where(stages == ANY_TIME, np.inf, stages)[::-1])[-2::-1, None]
        ways[(stage != ANY_TIME) & ((stage < behind) | (stage > ahead))] = np.inf
    detours: Floats = ways.min(axis=0)
    detours[order[1:-1]] = -np.inf
    return detours


def _shortest_order(
    instance: SourceDistances, duties: list[Ints], points: Ints, to_beat: float, control: Control[Tour]
) -> Ints | None:
    """The shortest order that does the duties: empty if none beats `to_beat`, and None if told to stop."""
    member = np.array([np.isin(points, duty) for duty in duties])
    bits, stage = 1 << np.arange(len(duties)), instance.stage[[duty[0] for duty in duties]]
    does = bits @ member
    needs = ((stage != ANY_TIME) & (stage < instance.stage[points, None])) @ bits
    between, to_end = instance.leaving[np.ix_(points, points)], instance.arriving[-1, points]
    by_way_of = np.column_stack([(between[:, row] + to_end[row]).min(axis=1) for row in member])
    still_to_walk = np.column_stack((by_way_of, to_end))

    shortest = np.full((1 << len(duties), len(points)), np.inf, np.float32)
    from_start, limit = instance.leaving[-2, points], to_beat * (1 - 2 * ROUNDING)
    stride = max(1, _STEPS_BETWEEN_CHECKS // len(points) ** 2)
    for first in range(0, len(shortest) - 1, stride):
        if first and control.should_stop():
            return None
        last = min(first + stride, len(shortest) - 1)
        _extend(shortest, first, last, from_start, between, does, needs, still_to_walk, limit)
    if np.isinf(shortest[-1]).all():
        return np.zeros(0, np.int64)
    return instance.order_of(points[_trace_back(shortest, from_start, between, to_end, does, needs)])


@kernel
def _extend(
    shortest: Distances,
    first: int,
    last: int,
    from_start: Distances,
    between: Distances,
    does: Ints,
    needs: Ints,
    still_to_walk: Distances,
    limit: float,
) -> None:
    """From each set of duties done, go on to each point that does another, unless that cannot beat `limit`.

    `still_to_walk` has the way from a point to the end by way of each duty, and then directly.
    """
    reach = np.empty(len(does), np.float32)
    for done in range(first, last):
        for point in range(len(does)):
            reach[point] = np.inf if done else from_start[point]
        for previous in range(len(does)):
            walked, onward = shortest[done, previous], between[previous]
            if walked < np.inf:
                for point in range(len(does)):
                    way = walked + onward[point]
                    reach[point] = way if way < reach[point] else reach[point]
        for point in range(len(does)):
            after = done | does[point]
            if reach[point] < limit and after != done and needs[point] & ~done == 0:
                rest = np.float32(0)
                for duty in range(still_to_walk.shape[1]):
                    rest = max(rest, np.float32(0) if after >> duty & 1 else still_to_walk[point, duty])
                if reach[point] + rest < limit:
                    shortest[after, point] = min(shortest[after, point], reach[point])


def _trace_back(
    shortest: Distances, from_start: Distances, between: Distances, to_end: Distances, does: Ints, needs: Ints
) -> list[int]:
    done, point = len(shortest) - 1, int((shortest[-1] + to_end).argmin())
    backwards = []
    while done:
        backwards.append(point)
        options = []
        for before in _sets_before(done, int(does[point])):
            if needs[point] & ~before == 0:
                ways = shortest[before] + between[:, point] if before else from_start[[point]]
                options.append((float(ways.min()), before, int(ways.argmin())))
        _, done, point = min(options)
    return backwards[::-1]


def _sets_before(done: int, does: int) -> Iterator[int]:
    """The sets of duties that become `done` at a point which does some more."""
    new = does
    while new:
        yield done & ~new
        new = (new - 1) & does
