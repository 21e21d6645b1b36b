"""The distances between the sources of a problem: all at once if they are few, or else period by period."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.picking.batching.cart_tours import Goods
from solvers.picking.batching.problem import Tote
from solvers.picking.graph import pick_graph
from solvers.picking.problem import TourProblem
from solvers.picking.stops import Stops

MOST_POINTS = 3500
"""The most points whose distances are kept in memory together."""


class _Measured(NamedTuple):
    distance: Floats
    point: Ints
    stage: Ints


class Distances:
    """Threads may share this."""

    def __init__(self, places: TourProblem) -> None:
        self._places = places
        self.are_few = len({pick.point for pick in places.picks}) <= MOST_POINTS
        self._of_all: _Measured | None = None
        self._lock = threading.Lock()

    def goods(self, totes: Sequence[Tote], control: Control[Any]) -> tuple[Goods, Ints] | None:
        """The totes as arrays, and the problem's number for each of their sources. Stop gives None."""
        lines = [line for tote in totes for line in tote.lines]
        all_options = np.fromiter(chain.from_iterable(line.sources for line in lines), np.int64)
        sources, options = np.unique(all_options, return_inverse=True)
        if (measured := self._between(sources, control)) is None:
            return None
        sizes = [len(tote.lines) for tote in totes]
        first_option = np.cumsum([0, *(len(line.sources) for line in lines)])
        goods = Goods(
            measured.distance,
            first_line=np.cumsum([0, *sizes]),
            tote=np.repeat(np.arange(len(sizes)), sizes),
            stage=measured.stage[options[first_option[:-1]]],
            quantity=np.array([line.quantity for line in lines], np.float64),
            first_option=first_option,
            options=options,
            point=measured.point,
            is_symmetric=not self._places.layout.is_directed,
        )
        return goods, sources

    def _between(self, sources: Ints, control: Control[Any]) -> _Measured | None:
        if not self.are_few:
            picks = tuple(self._places.picks[source] for source in sources.tolist())
            return _measure(replace(self._places, picks=picks), control)
        with self._lock:
            of_all = self._of_all = self._of_all or _measure(self._places, control)
        return of_all and _Measured(of_all.distance, of_all.point[sources], of_all.stage[sources])


def _measure(places: TourProblem, control: Control[Any]) -> _Measured | None:
    graph = pick_graph(places)
    nodes, point = np.unique(graph.node, return_inverse=True)
    nodes = np.append((places.start, places.end), nodes)
    distance = Stops(graph, nodes, np.zeros_like(nodes)).distances(control)
    return None if distance is None else _Measured(distance, point + 2, graph.stage)
