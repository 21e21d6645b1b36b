"""The ways into the solvers for scattered stock. Importing this is quick: they load when first used."""

from functools import partial

from solvers.control import Control
from solvers.picking.problem import Tour
from solvers.picking.scattered.problem import ScatteredProblem


def solve_by_clusters(problem: ScatteredProblem, method: str, control: Control[Tour]) -> Tour:
    from solvers.picking.scattered.thesis import constructions, guided
    from solvers.picking.scattered.thesis.clusters import ClusterMethod, cluster_tour
    from solvers.picking.scattered.thesis.run_model import modelled_tour

    heuristics: dict[str, ClusterMethod] = {
        "nearest-neighbour": partial(constructions.constructed_tour, constructions.nearest_neighbour),
        "farthest-insertion": partial(constructions.constructed_tour, constructions.farthest_insertion),
        "vns": partial(guided.searched_tour, 0.0),
        "gls": partial(guided.searched_tour, guided.ALPHA),
    }
    return cluster_tour(problem, heuristics.get(method, partial(modelled_tour, method)), control)
