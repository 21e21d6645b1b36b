"""The best tour and the best bound so far. Every tour is checked on its way in."""

import math
from dataclasses import replace

import numpy as np

from solvers.arrays import Ints
from solvers.control import Control, is_proven
from solvers.picking.auto import shortest_tour
from solvers.picking.graph import ANY_TIME, pick_graph
from solvers.picking.paths import path_through
from solvers.picking.problem import Tour
from solvers.picking.scattered.problem import ScatteredProblem, as_sources, renumbered
from solvers.picking.scattered.source_distances import ROUNDING
from solvers.picking.stops import nearest_first, stops_of
from solvers.picking.walks import tour_along


class Incumbent:
    """The best tour, at first the problem's fallback. The observer hears of each improvement."""

    def __init__(self, problem: ScatteredProblem, control: Control[Tour]) -> None:
        self.problem, self.graph = problem, pick_graph(problem.places)
        self._observer = control.observer
        self._bound: float | None = None
        first = nearest_first(stops_of(pick_graph(problem.through(problem.fallback)))).tour()
        self._tour = renumbered(first, problem.fallback)
        self._observer(self._tour)

    @property
    def tour(self) -> Tour:
        length, bound = self._tour.length, self._bound
        if bound is not None and bound >= length * (1 - 4 * ROUNDING):
            bound = length
        return replace(self._tour, lower_bound=bound)

    @property
    def length(self) -> float:
        return self._tour.length

    @property
    def sources(self) -> Ints:
        return as_sources(self._tour.sequence)

    @property
    def is_proven(self) -> bool:
        return is_proven(self.length, self._bound)

    def offer(self, sources: Ints) -> None:
        """Keep the tour through `sources` if it breaks no rule and is shorter, or as short in fewer stops."""
        tour = self.tour_through(sources)
        if tour is None:
            return
        is_tied = math.isclose(tour.length, self.length, rel_tol=1e-12)
        has_fewer_stops = len(tour.sequence) < len(self._tour.sequence)
        if (is_tied and has_fewer_stops) or (not is_tied and tour.length < self.length):
            self._tour = tour
            self._observer(self.tour)

    def raise_bound(self, bound: float) -> None:
        if math.isfinite(bound) and (self._bound is None or bound > self._bound):
            self._bound = max(0.0, bound)
            self._observer(self.tour)

    def fixed_tour(self, sources: Ints, control: Control[Tour]) -> Tour:
        """The shortest tour through just these sources, of which the observer hears nothing."""
        graph = pick_graph(self.problem.through(sources))
        return shortest_tour(graph, replace(control, observer=lambda _tour: None))

    def tour_through(self, sources: Ints) -> Tour | None:
        """Return the tour, or None if the sources are too few, or cannot be picked in this order."""
        problem, graph = self.problem, self.graph
        if len(np.unique(sources)) < len(sources) or not problem.met_by(sources).all():
            return None
        sources = problem.fewest_of(sources)
        node, stage = graph.node[sources], graph.stage[sources]
        nodes = np.concatenate(([problem.places.start], node, [problem.places.end]))
        path, reached = path_through(graph.arcs, nodes)
        if reached < len(nodes) or (np.diff(stage[stage != ANY_TIME]) < 0).any():
            return None
        return renumbered(tour_along(replace(graph, node=node, stage=stage), path), sources)
