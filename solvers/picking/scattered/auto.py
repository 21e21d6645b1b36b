"""Search for the best locations and tour, and prove them with whichever exact method fits."""

from functools import partial

import numpy as np

from solvers.control import Control
from solvers.picking.auto import shortest_tour
from solvers.picking.graph import pick_graph
from solvers.picking.problem import Tour
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.problem import ENOUGH, ScatteredProblem, solve_part
from solvers.picking.scattered.prover import Prover
from solvers.picking.scattered.search.annealing import completed
from solvers.picking.scattered.search.cycles import ScatteredSearch
from solvers.picking.scattered.search.runs import sources_along
from solvers.picking.scattered.source_distances import MAX_SOURCES, SourceDistances, source_distances
from solvers.picking.scattered.subset_bound import MAX_CELLS, SubsetBound

_EARLY_CELLS = (1 << 16, 1 << 19, 1 << 22)
"""The room that the bound gets after each of the first cycles of the search."""
_BOUND_SHARE = 0.1
"""The share of the time left that a step may spend on the bound while the search is unfinished."""
_MANY_FORCED = 10


def chosen_tour(problem: ScatteredProblem, control: Control[Tour]) -> Tour:
    if len(problem.share) > MAX_SOURCES:
        return _among_the_first_sources(problem, control)
    best = Incumbent(problem, control)
    instance = None if control.should_stop() else source_distances(problem, best.graph, best.length, control)
    if instance is None:
        return best.tour
    search = ScatteredSearch(instance, best, control.seed)
    _improve_and_prove(instance, best, search, control)
    if best.is_proven and (problem.share[best.sources] < ENOUGH).any() and not control.should_stop():
        search.cycle(control)  # A tour of the same length may need fewer stops.
    return best.tour


def _improve_and_prove(
    instance: SourceDistances, best: Incumbent, search: ScatteredSearch, control: Control[Tour]
) -> None:
    def is_done() -> bool:
        return best.is_proven or control.should_stop()

    subsets = SubsetBound(instance, best)
    for cells in _EARLY_CELLS:
        search.cycle(control)
        if cells == _EARLY_CELLS[0] and best.problem.forced.sum() >= _MANY_FORCED and not is_done():
            _route_forced(instance, best, control.within(_BOUND_SHARE * control.remaining()))
        subsets.tighten(cells, control.within(_BOUND_SHARE * control.remaining()))
        if is_done():
            return

    prover = Prover(best, control)
    while not (search.has_converged or is_done()):
        with prover.at_work():
            search.cycle(control)
    with prover.at_work():
        subsets.tighten(MAX_CELLS, control)
    prover.finish()


def _route_forced(instance: SourceDistances, best: Incumbent, control: Control[Tour]) -> None:
    """The tour through the sources that leave no choice is a bound, and a good frame for the rest."""
    forced = np.flatnonzero(best.problem.forced)
    tour = best.fixed_tour(forced, control)
    order = instance.order_of(forced[list(tour.sequence)])
    best.offer(sources_along(instance, completed(instance, order)))
    best.raise_bound(tour.lower_bound or 0.0)


def _among_the_first_sources(problem: ScatteredProblem, control: Control[Tour]) -> Tour:
    """With too many sources to measure, choose among the fallback and the first few of each demand."""
    rank = np.arange(len(problem.demand)) - problem.first[problem.demand]
    rank[problem.fallback] = -1
    if 2 * len(problem.fallback) > MAX_SOURCES:
        kept, solver = problem.fallback, partial(shortest_tour, pick_graph(problem.through(problem.fallback)))
    else:
        kept = np.sort(rank.argsort(kind="stable")[:MAX_SOURCES])
        fallback = np.searchsorted(kept, problem.fallback)
        part = ScatteredProblem(problem.through(kept), problem.demand[kept], problem.share[kept], fallback)
        solver = partial(chosen_tour, part)
    return solve_part(solver, kept, control, keeps_bound=False)
