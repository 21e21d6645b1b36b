"""Choose the method that suits a pick list and its layout, from the work that each would take."""

from dataclasses import replace

from solvers.control import Control
from solvers.picking import held_karp
from solvers.picking.branch_and_cut import proof
from solvers.picking.graph import PickGraph
from solvers.picking.local_search.iterated import searched_tour
from solvers.picking.problem import Tour
from solvers.picking.stops import Stops, nearest_first, stops_of
from solvers.picking.sweep.dynamic_program import swept_tour
from solvers.picking.sweep.plan import Sweep, sweep_for

_TRIVIAL_SECONDS = 1e-4
"""A dynamic program over subsets that is this quick beats even looking for a sweep order."""
_UNNOTICED_SECONDS = 0.005
"""A dynamic program that is this quick runs even when time is up."""
_WAITING_SECONDS = 0.05
"""Before a dynamic program that takes longer, the observer gets a first tour to show."""
_MARGIN = 2
"""A dynamic program that runs out of time has nothing to show, so its estimate must fit this many times."""
_CUTS_HANDICAP = 4
"""The time of branch-and-cut varies widely. It must promise to be this many times quicker than a sweep."""


def shortest_tour(graph: PickGraph, control: Control[Tour]) -> Tour:
    stops = stops_of(graph)
    by_subsets = held_karp.estimated_seconds(len(stops) - 2)
    sweep = None if by_subsets < _TRIVIAL_SECONDS or graph.has_stages else sweep_for(graph.problem)
    tour = None
    if sweep is not None and sweep.typical_seconds < by_subsets and not _cuts_are_quicker(stops, sweep):
        tour = (
            swept_tour(graph, sweep, control)
            if _has_time_for(sweep.estimated_seconds(), stops, control)
            else None
        )
    if tour is None and _has_time_for(by_subsets, stops, control):
        tour = _tour_by_subsets(stops, control)
    if tour is not None:
        control.observer(tour)
        return tour
    # Half way to a proof, branch-and-cut has a tour as short as the search's, and a far better bound.
    can_cut = proof.estimated_seconds(stops) / 2 < control.remaining()
    return (proof.cut_tour if can_cut else searched_tour)(nearest_first(stops), control)


def _cuts_are_quicker(stops: Stops, sweep: Sweep) -> bool:
    seconds = sweep.typical_seconds
    return seconds > _WAITING_SECONDS and _CUTS_HANDICAP * proof.estimated_seconds(stops) < seconds


def _has_time_for(seconds: float, stops: Stops, control: Control[Tour]) -> bool:
    """Whether there is time for a dynamic program of this length. If it is long, show a first tour."""
    affordable = 0.0 if control.should_stop() else control.remaining() / _MARGIN
    if seconds >= max(_UNNOTICED_SECONDS, affordable):
        return False
    if seconds > _WAITING_SECONDS:
        control.observer(nearest_first(stops).tour())
    return True


def _tour_by_subsets(stops: Stops, control: Control[Tour]) -> Tour | None:
    distances = stops.distances(control)
    if distances is None:
        return None
    tour = stops.take(held_karp.shortest_order(distances, stops.stage)).tour()
    return replace(tour, lower_bound=tour.length)
