"""A bound for long lists on any layout: share out the length of every edge among the duties.

A tour leads from the start to each duty and on to the end. Measured in one duty's shares, it is therefore
no shorter than the shortest such way, and these ways add up to a bound however the lengths are shared.
The best shares are the dual of the linear programme in `duty_flows.py`.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solvers.arrays import Flags
from solvers.picking.graph import pick_graph
from solvers.picking.paths import explore
from solvers.picking.scattered.duty_flows import duty_flows, take_steps
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.problem import ENOUGH
from solvers.vectors import Rows

MAX_CELLS = 1_500_000
"""The most duties times edges. With more, the slower steps cost more than the duties add."""
_STEPS_PER_SAMPLE, _SAMPLES_PER_ROUND = 10, 25


class SharedLengthBound:
    """The bound. It takes one-way aisles as two-way ones, and ignores pick classes."""

    first_checkpoint = 4
    """After this many rounds, the bound's progress begins to tell how far it will get."""
    is_finished = False
    """The bound only approaches its limit."""

    def __init__(self, best: Incumbent) -> None:
        places = best.problem.places
        two_way = replace(places.layout, one_way=np.zeros_like(places.layout.one_way))
        self._graph = graph = pick_graph(replace(places, layout=two_way))
        self._edges = np.flatnonzero(~two_way.closed[graph.aisle])
        self._duties = _duties(best)[: max(1, MAX_CELLS // max(len(graph.aisle), graph.node_count))]
        ends = graph.arcs.head.reshape(-1, 2)[self._edges]
        depots = np.array([places.start, places.end], np.int64)
        self._flows = duty_flows(ends, graph.arcs.length[2 * self._edges], depots, self._duties, best.length)
        self._potential_sum, self._samples = np.zeros_like(self._flows.potential), 0
        self.bound, self.rounds = 0.0, 0

    def advance(self, to_beat: float, should_stop: Callable[[], bool]) -> None:
        """Go on to the end of a round, whose mean potentials give the shares, unless told to stop."""
        while self._samples < _SAMPLES_PER_ROUND:
            take_steps(self._flows, _STEPS_PER_SAMPLE)
            self._potential_sum += self._flows.potential
            self._samples += 1
            if should_stop():
                return
        self.bound = min(to_beat, max(self.bound, self._shortest_ways(self._potential_sum)))
        self._potential_sum[:], self._samples = 0, 0
        self.rounds += 1

    def _shortest_ways(self, potential: Rows) -> float:
        """Share each edge as the duties' potentials fall along it, and add up their shortest ways."""
        arcs, flows = self._graph.arcs, self._flows
        potential = potential.reshape(self._graph.node_count, -1)[:, : len(self._duties)]
        fall = np.abs(potential[flows.tail] - potential[flows.head])
        fall += np.finfo(np.float32).tiny
        length_per_fall = arcs.length[2 * self._edges] / fall.sum(axis=1, dtype=np.float64)
        shares, total = np.zeros((len(arcs.length) // 2, 2)), 0.0
        depots, visits = np.unique(flows.depots, return_counts=True)
        for number, duty in enumerate(self._duties):
            shares[self._edges] = (fall[:, number] * length_per_fall)[:, None]
            for depot, times in zip(depots.tolist(), visits.tolist(), strict=True):
                distance, _, nearest = explore(arcs._replace(length=shares.ravel()), depot, duty, 1)
                total += times * distance[nearest]
        return float(total)


def _duties(best: Incumbent) -> Flags:
    """A row of nodes for each stop of the best tour, the farthest duty first.

    A stop's duty is the sources of its demand, less those of the other stops and as many of the nearest as
    are still too few together with them.
    """
    problem, graph = best.problem, best.graph
    everywhere = np.ones(graph.node_count, np.bool_)
    away = explore(graph.arcs, problem.places.start, everywhere, len(everywhere))[0][graph.node]
    is_stop = np.isin(np.arange(len(away)), best.sources)
    duties, distances = np.zeros((len(best.sources), graph.node_count), np.bool_), []
    for row, stop in enumerate(best.sources.tolist()):
        sources = np.arange(*problem.first[problem.demand[stop] :][:2])
        is_other_stop = is_stop[sources] & (sources != stop)
        sources = sources[np.lexsort((away[sources], ~is_other_stop))]
        too_few = np.searchsorted(problem.share[sources].cumsum(), ENOUGH - 1e-9)
        duties[row, graph.node[sources[too_few:]]] = True
        distances.append(away[sources[too_few:]].min())
    return duties[np.argsort(distances, kind="stable")[::-1]]
