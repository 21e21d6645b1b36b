"""Every routing method on scattered stock. Importing this is quick: the solvers load when first used."""

from functools import partial

from solvers.arrays import Ints
from solvers.control import Control
from solvers.picking.methods import CLUSTER_METHODS, solve
from solvers.picking.problem import Tour
from solvers.picking.scattered.problem import ScatteredProblem, solve_part


def solve_scattered(problem: ScatteredProblem, method: str, control: Control[Tour]) -> Tour:
    """A method that cannot choose locations goes by the problem's fallback.

    Raises `UnsuitableMethodError` if the method cannot honour the layout or the list.
    """
    if method in CLUSTER_METHODS:
        return _by_clusters(problem, method, control)
    has_choice = not problem.forced.all()
    if method == "auto" and has_choice:
        from solvers.picking.scattered.auto import chosen_tour

        return chosen_tour(problem, control)
    fixed = partial(solve, problem.through(problem.fallback), method)
    return solve_part(fixed, problem.fallback, control, keeps_bound=not has_choice)


def walkable_sources(problem: ScatteredProblem) -> Ints:
    """Where one-way aisles part the fallback: enough sources, with as few apart as can be found."""
    from solvers.picking.scattered.search.cycles import least_parted

    return least_parted(problem)


def _by_clusters(problem: ScatteredProblem, method: str, control: Control[Tour]) -> Tour:
    from solvers.picking.scattered.thesis import constructions, guided
    from solvers.picking.scattered.thesis.clusters import ClusterMethod, cluster_tour
    from solvers.picking.scattered.thesis.modelled import modelled_tour

    heuristics: dict[str, ClusterMethod] = {
        "nearest-neighbour": partial(constructions.constructed_tour, constructions.nearest_neighbour),
        "farthest-insertion": partial(constructions.constructed_tour, constructions.farthest_insertion),
        "vns": partial(guided.searched_tour, 0.0),
        "gls": partial(guided.searched_tour, guided.ALPHA),
    }
    return cluster_tour(problem, heuristics.get(method, partial(modelled_tour, method)), control)
