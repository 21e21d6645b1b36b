"""The method `reduced-mtz`: reduce the graph here, and solve the model in a child process."""

import logging
import time
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Failure
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.graph import PickGraph
from solvers.picking.incumbent import Incumbent
from solvers.picking.messages import Bound, NodeOrder
from solvers.picking.problem import Layout, Reduction, Tour
from solvers.picking.reduction.edges import ReducedGraph, reduced_graph
from solvers.picking.reduction.start import better_paths
from solvers.picking.stops import Stops, nearest_first, stops_of
from solvers.standby import replies

MAX_STOPS = 3000
"""Longer lists are refused, since the reduction measures every pair of stops."""

_SEARCH_SHARE = 0.25
"""The share of the time that the search for a first tour may take."""
_SOLVER_TOLERANCE = 1e-6
_IS_PLANAR: WeakKeyDictionary[Layout, bool] = WeakKeyDictionary()


def reduced_tour(graph: PickGraph, control: Control[Tour]) -> Tour:
    """Local search gives the model its first tour. Every bound is the model's."""
    _require_suitable(graph)
    stops = nearest_first(stops_of(graph))
    if len(stops) > MAX_STOPS:
        raise _refusal(f"takes at most {MAX_STOPS:,} stops, and this order has {len(stops):,}")
    reduced = reduced_graph(stops, control)
    best = Incumbent(stops, control, _reduction(stops, reduced) if reduced else None)
    if len(stops) == 2:
        best.raise_bound(best.tour.length)
    elif reduced is not None:
        start: list[int] = []
        for path in better_paths(stops, reduced, control.within(_SEARCH_SHARE * control.remaining())):
            start = path.tolist()
            best.offer(_with_whole_runs(stops, reduced, start))
        task = reduced.length, reduced.mate, start, time.time() + control.remaining(), control.seed
        for message in replies(f"{__package__}.mtz:work", *task, should_stop=control.should_stop):
            if isinstance(message, Failure):
                logging.getLogger(__name__).warning(
                    "The model failed, so its tour is not proven. %s", message.reason
                )
            elif isinstance(message, NodeOrder):
                best.offer(_with_whole_runs(stops, reduced, message.nodes))
            elif isinstance(message, Bound):
                is_met = message.value >= best.tour.length * (1 - _SOLVER_TOLERANCE)
                best.raise_bound(best.tour.length if is_met else message.value)
    return best.tour


def _require_suitable(graph: PickGraph) -> None:
    if graph.problem.layout.is_directed:
        raise _refusal("needs two-way aisles, and this layout has one-way ones")
    if graph.has_stages:
        raise _refusal("cannot keep pick classes in order")
    if not _is_planar(graph.problem.layout):
        raise _refusal("needs a planar layout, and this one cannot be drawn without aisles crossing")


def _refusal(cause: str) -> UnsuitableMethodError:
    return UnsuitableMethodError(f"Graph reduction {cause}. Shortest tour (auto) has no such limit.")


def _is_planar(layout: Layout) -> bool:
    if layout not in _IS_PLANAR:
        import networkx as nx  # Slow to import.

        _IS_PLANAR[layout] = nx.is_planar(nx.Graph(layout.ends[~layout.closed].tolist()))
    return _IS_PLANAR[layout]


def _with_whole_runs(stops: Stops, reduced: ReducedGraph, path: list[int]) -> Ints:
    """The order of all stops for a path through the vertices. The nodes of a run are numbered in a row."""
    stop_at = np.empty(stops.graph.node_count, dtype=np.int64)
    stop_at[stops.node] = np.arange(len(stops))
    order = [0]
    for before, vertex in pairwise(path):
        if reduced.mate[before] == vertex:
            first, last = stops.node[reduced.stop[[before, vertex]]]
            order += stop_at[np.arange(first, last, np.sign(last - first))[1:]].tolist()
        order.append(reduced.stop[vertex])
    return np.array(order)


def _reduction(stops: Stops, reduced: ReducedGraph) -> Reduction:
    """Where the tour ends at its start, the two depots count as one vertex."""
    is_closed = int(stops.node[0] == stops.node[-1])
    kept = len(reduced.stop) - is_closed
    edges = np.argwhere(np.triu(np.isfinite(reduced.length[:kept, :kept])))
    places = _positions(stops.graph)[stops.node[reduced.stop[:kept]]]
    vertices = tuple((x, y) for x, y in places.tolist())
    return Reduction(len(stops) - is_closed, vertices, tuple(zip(*edges.T.tolist(), strict=True)))


def _positions(graph: PickGraph) -> Floats:
    """Return the position of each node on the floor."""
    layout, aisle = graph.problem.layout, graph.aisle
    first, second = layout.xy[layout.ends[aisle, 0]], layout.xy[layout.ends[aisle, 1]]
    xy = np.empty((graph.node_count, 2))
    xy[graph.arcs.head[::2]] = first + (second - first) * (graph.offset[::2] / layout.length[aisle])[:, None]
    xy[: len(layout.xy)] = layout.xy
    return xy
