"""Run a method of the thesis on a real pick list. Each visits exactly one location of every cluster."""

from collections.abc import Callable

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.problem import Tour
from solvers.picking.reach import left_out
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.problem import ENOUGH, ScatteredProblem, solve_part
from solvers.picking.scattered.source_distances import MAX_SOURCES, SourceDistances, source_distances

ClusterMethod = Callable[[SourceDistances, Incumbent, Control[Tour]], Tour]


def cluster_tour(problem: ScatteredProblem, method: ClusterMethod, control: Control[Tour]) -> Tour:
    """Run a method on the clusters. Its bound is kept only if they leave out no way to meet the demands."""
    if len({pick.pick_class for pick in problem.places.picks} - {None}) > 1:
        raise UnsuitableMethodError("This method cannot keep pick classes in order. Shortest tour can.")
    sources, clusters = _clusters(problem)
    if len(sources) > MAX_SOURCES:
        raise UnsuitableMethodError(
            f"This method takes at most {MAX_SOURCES:,} locations for one order, "
            f"and this one has {len(sources):,}."
        )

    def solve(control: Control[Tour]) -> Tour:
        best = Incumbent(clusters, control)
        if not len(sources):
            best.raise_bound(best.length)
            return best.tour
        instance = source_distances(clusters, best.graph, best.length, control)
        return best.tour if instance is None else method(instance, best, control)

    is_whole = bool(((problem.share >= ENOUGH) | problem.forced).all())
    return solve_part(solve, sources, control, keeps_bound=is_whole)


def _clusters(problem: ScatteredProblem) -> tuple[Ints, ScatteredProblem]:
    """A demand's cluster is the sources that hold all of it.

    Where the fallback has to split a demand and no source holds it all, each of its parts is a cluster.
    """
    holds_all = problem.share >= ENOUGH
    in_fallback = np.isin(np.arange(len(holds_all)), problem.fallback)
    is_split = np.bincount(problem.demand, holds_all)[problem.demand] == 0
    # With no way back, only the fallback's sources are known to lie on one walk.
    if left_out(problem.through(_nearest(problem, holds_all, in_fallback, is_split))):
        is_split |= np.bincount(problem.demand, holds_all & in_fallback)[problem.demand] == 0
    sources = np.flatnonzero(np.where(is_split, in_fallback, holds_all))
    opens = is_split[sources] | (np.diff(problem.demand[sources], prepend=-1) > 0)
    fallback = np.searchsorted(sources, _nearest(problem, holds_all, in_fallback, is_split))
    return sources, ScatteredProblem(
        problem.through(sources), opens.cumsum() - 1, np.ones(len(sources)), fallback
    )


def _nearest(problem: ScatteredProblem, holds_all: Flags, in_fallback: Flags, is_split: Flags) -> Ints:
    """One source of each cluster, from the fallback where that has one."""
    whole = np.flatnonzero(holds_all & ~is_split)
    whole = whole[np.lexsort((~in_fallback[whole], problem.demand[whole]))]
    firsts = whole[np.diff(problem.demand[whole], prepend=-1) > 0]
    return np.union1d(firsts, np.flatnonzero(is_split & in_fallback))
