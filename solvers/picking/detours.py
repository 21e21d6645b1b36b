"""How far out of the way each location lies."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.picking.problem import Layout


def detour(layout: Layout, start: int, end: int, aisles: Ints, offsets: Floats) -> Floats:
    """For each point, the length of the shortest walk from `start` past it to `end`; infinite if none."""
    import networkx as nx  # Slow to import.

    graph = nx.MultiDiGraph()
    graph.add_nodes_from((start, end))
    for rows, ends in (
        (~layout.closed, layout.ends),
        (~layout.closed & ~layout.one_way, layout.ends[:, ::-1]),
    ):
        graph.add_weighted_edges_from(zip(*ends[rows].T.tolist(), layout.length[rows].tolist(), strict=True))
    outward, homeward = np.full((2, len(layout.xy)), np.inf)
    for distances, ways, depot in ((outward, graph, start), (homeward, graph.reverse(copy=False), end)):
        found = nx.single_source_dijkstra_path_length(ways, depot)
        distances[list(found)] = list(found.values())

    tail, head = layout.ends[aisles].T
    rest, two_way = layout.length[aisles] - offsets, ~layout.one_way[aisles]
    there = np.minimum(outward[tail] + offsets, np.where(two_way | (rest <= 0), outward[head] + rest, np.inf))
    back = np.minimum(
        homeward[head] + rest, np.where(two_way | (offsets <= 0), homeward[tail] + offsets, np.inf)
    )
    return np.where(layout.closed[aisles], np.inf, there + back)
