"""Changes to a schedule that keep it balanced: cycles along which a truck is added or taken away."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.model.truck_graph import TruckGraph
from solvers.network.time_expanded import linear


class CycleFinder:
    """A circulation in which every move may gain one truck, or lose one by being walked backwards."""

    def __init__(self, graph: TruckGraph) -> None:
        self._graph = graph
        nothing = np.zeros(2 * graph.moves)
        tail, head = np.append(graph.tail, graph.head), np.append(graph.head, graph.tail)
        both_ways = replace(graph, tail=tail, head=head, cost=nothing, at_least=nothing, at_most=nothing)
        self._lp = linear.truck_programme(both_ways)
        self._lp.setOptionValue("presolve", "off")

    def cheapest(self, trucks: Ints, gain: Floats, loss: Floats, slot: int, step: int) -> Ints | None:
        """The change that seems cheapest among those that change this slot by `step`.

        `gain` is what the freight would save by one more truck on each slot, and `loss` pay for one fewer.
        """
        graph, columns = self._graph, np.arange(2 * self._graph.moves)
        parked = np.zeros(graph.moves - graph.slots)
        cost = np.append(graph.cost - np.append(gain, parked), np.append(loss, parked) - graph.cost)
        at_most = np.append(trucks < graph.at_most, trucks > graph.at_least).astype(float)
        at_least = np.zeros(len(columns))
        forced, barred = (slot, slot + graph.moves) if step > 0 else (slot + graph.moves, slot)
        at_least[forced], at_most[barred] = 1, 0
        self._lp.changeColsCost(len(columns), columns, cost)
        self._lp.changeColsBounds(len(columns), columns, at_least, at_most)
        if not linear.run(self._lp):
            return None
        more, fewer = np.split(linear.whole(np.array(self._lp.getSolution().col_value)), 2)
        return more - fewer


def cycles(graph: TruckGraph, change: Ints, random: np.random.Generator) -> Iterator[Ints]:
    """Split a balanced change into simple cycles, in one of the many ways."""
    leaving: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for move in random.permutation(np.flatnonzero(change)).tolist():
        start, end = int(graph.tail[move]), int(graph.head[move])
        if change[move] < 0:
            start, end = end, start
        leaving[start] += [(move, end)] * abs(change[move])
    for start in list(leaving):
        nodes, moves = [start], []
        while leaving[nodes[-1]]:
            move, end = leaving[nodes[-1]].pop()
            moves.append(move)
            if end in nodes:
                first = nodes.index(end)
                yield np.bincount(moves[first:], minlength=graph.moves) * np.sign(change)
                del nodes[first:], moves[first:]
            nodes.append(end)
