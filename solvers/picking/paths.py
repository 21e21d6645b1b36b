"""Shortest paths in a pick graph. Each search ends as soon as it has found what was asked for."""

import heapq

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.graph import Arcs


@kernel
def explore(arcs: Arcs, source: int, wanted: Flags, count: int) -> tuple[Floats, Ints, int]:
    """Dijkstra's search until `count` wanted nodes are settled.

    Returns the distances, the arc by which each node was reached, and the last wanted node found
    (-1 if there were too few).
    """
    head, length, leaving, first_leaving = arcs
    distance, via = np.full(len(wanted), np.inf), np.empty(len(wanted), np.int64)
    distance[source] = 0.0
    queue = [(0.0, source)]
    while queue:
        walked, node = heapq.heappop(queue)
        if walked > distance[node]:
            continue
        if wanted[node]:
            count -= 1
            if count == 0:
                return distance, via, node
        for index in range(first_leaving[node], first_leaving[node + 1]):
            arc = leaving[index]
            if walked + length[arc] < distance[head[arc]]:
                distance[head[arc]], via[head[arc]] = walked + length[arc], arc
                heapq.heappush(queue, (walked + length[arc], head[arc]))
    return distance, via, -1


@kernel
def measure(arcs: Arcs, sources: Ints, targets: Ints, distances: Floats) -> None:
    """Fill `distances`, a row for each source and a column for each target; infinite where no way leads."""
    wanted, count = np.zeros(len(arcs.first_leaving) - 1, np.bool_), 0
    for target in targets:
        count += not wanted[target]
        wanted[target] = True
    for row in range(len(sources)):
        distance = explore(arcs, sources[row], wanted, count)[0]
        for column in range(len(targets)):
            distances[row, column] = distance[targets[column]]


@kernel
def path_through(arcs: Arcs, nodes: Ints) -> tuple[Ints, int]:
    """The arcs of a shortest walk through `nodes` in order, and how many of the nodes it got to."""
    wanted = np.zeros(len(arcs.first_leaving) - 1, np.bool_)
    path, size, reached = np.empty(len(wanted), np.int64), 0, 1
    while reached < len(nodes):
        source, node = nodes[reached - 1], nodes[reached]
        wanted[node] = True
        _, via, found = explore(arcs, source, wanted, 1)
        wanted[node] = False
        if found < 0:
            break
        if size + len(wanted) > len(path):
            path = np.resize(path, 2 * len(path))
        first = size
        while node != source:
            path[size], node, size = via[node], arcs.head[via[node] ^ 1], size + 1
        reverse(path, first, size - 1)
        reached += 1
    return path[:size], reached


@subroutine
def reverse(values: Ints, first: int, last: int) -> None:
    while first < last:
        values[first], values[last] = values[last], values[first]
        first, last = first + 1, last - 1
