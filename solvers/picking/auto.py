"""Choose the method that suits a pick list and its layout, from the work that each would take."""

import math
from dataclasses import replace

from solvers.control import Control
from solvers.picking import held_karp
from solvers.picking.graph import PickGraph
from solvers.picking.problem import Tour
from solvers.picking.search.iterated import searched_tour
from solvers.picking.stops import Stops, nearest_first, stops_of
from solvers.picking.sweep.plan import sweep_for
from solvers.picking.sweep.program import swept_tour

_TRIVIAL_SECONDS = 1e-4
"""Less than it takes to look for a sweep order."""
_UNNOTICED_SECONDS = 0.005
"""An exact method that is this quick runs even when time is up."""
_WAITING_SECONDS = 0.05
"""Before an exact method that takes longer, the observer gets a first tour to show."""
_MARGIN = 2
"""An exact method that runs out of time has nothing to show, so its estimate must fit this many times."""


def shortest_tour(graph: PickGraph, control: Control[Tour]) -> Tour:
    stops = stops_of(graph)
    tour = _proven_tour(stops, control)
    if tour is None:
        return searched_tour(nearest_first(stops), control)
    control.observer(tour)
    return tour


def _proven_tour(stops: Stops, control: Control[Tour]) -> Tour | None:
    """By the quicker of the two exact methods, if one applies and there is time for it."""
    graph = stops.graph
    by_subsets = held_karp.estimated_seconds(len(stops) - 2)
    sweep = None if by_subsets < _TRIVIAL_SECONDS or graph.has_stages else sweep_for(graph.problem)
    by_sweep = math.inf if sweep is None else sweep.estimated_seconds()
    seconds = min(by_subsets, by_sweep)
    affordable = 0.0 if control.should_stop() else control.remaining() / _MARGIN
    if seconds >= max(_UNNOTICED_SECONDS, affordable):
        return None
    if seconds > _WAITING_SECONDS:
        control.observer(nearest_first(stops).tour())
    if sweep is not None and by_sweep < by_subsets:
        return swept_tour(graph, sweep, control)
    distances = stops.distances(control)
    if distances is None:
        return None
    tour = stops.take(held_karp.shortest_order(distances, stops.stage)).tour()
    return replace(tour, lower_bound=tour.length)
