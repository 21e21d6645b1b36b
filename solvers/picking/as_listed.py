"""The picks in the order in which they were listed, joined by shortest paths."""

import numpy as np

from solvers.control import UnsuitableMethodError
from solvers.picking.graph import ANY_TIME, PickGraph
from solvers.picking.paths import path_through
from solvers.picking.problem import Tour
from solvers.picking.walks import tour_along


def listed_tour(graph: PickGraph) -> Tour:
    if (np.diff(graph.stage[graph.stage != ANY_TIME]) < 0).any():
        raise UnsuitableMethodError(
            "The list has a higher pick class before a lower one, so it cannot be picked as listed."
        )
    nodes = np.concatenate(([graph.problem.start], graph.node, [graph.problem.end]))
    path, reached = path_through(graph.arcs, nodes)
    if reached < len(nodes):
        raise UnsuitableMethodError(
            f"One-way aisles leave no way from pick {reached - 1} of the list to pick {reached}, "
            "so it cannot be walked as listed."
        )
    return tour_along(graph, path, stage=np.arange(len(graph.node)))
