"""A picker who follows instructions: go there, walk this aisle through, go in this far and come back."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.picking.graph import PickGraph
from solvers.picking.paths import explore, path_through
from solvers.picking.policies.blocks import SubAisle


@dataclass(frozen=True, eq=False)
class Passage:
    """A sub-aisle as seen from the end at which the picker goes in."""

    entrance: int
    exit: int
    arcs: Ints
    depth: Floats
    """How far the picker has come after each number of arcs, from none to all."""
    picks: Ints
    """The number of arcs after which each pick is reached, in rising order."""

    @property
    def length(self) -> float:
        return float(self.depth[-1])

    def turned(self) -> "Passage":
        depth, picks = self.length - self.depth[::-1], len(self.arcs) - self.picks[::-1]
        return Passage(self.exit, self.entrance, self.arcs[::-1] ^ 1, depth, picks)


class Picker:
    def __init__(self, graph: PickGraph) -> None:
        self.graph = graph
        self.at = graph.problem.start
        self._path: list[int] = []
        self._nodes_in: dict[int, set[int]] = defaultdict(set)
        for pick, node in zip(graph.problem.picks, graph.node.tolist(), strict=True):
            self._nodes_in[pick.aisle].add(node)

    def has_picks_in(self, sub: SubAisle) -> bool:
        return any(arc // 2 in self._nodes_in for arc in sub.arcs)

    def passage(self, sub: SubAisle) -> Passage:
        """Describe `sub` as seen from its front, with the picks of this list."""
        pieces = []
        for arc in sub.arcs:
            forwards = 2 * np.arange(*self.graph.first_edge[arc // 2 : arc // 2 + 2])
            pieces.append(forwards[::-1] + 1 if arc & 1 else forwards)
        arcs = np.concatenate(pieces)
        wanted = {node for arc in sub.arcs for node in self._nodes_in.get(arc // 2, ())}
        nodes = [sub.front, *self.graph.arcs.head[arcs].tolist()]
        depth = np.concatenate(([0.0], self.graph.arcs.length[arcs].cumsum()))
        return Passage(sub.front, sub.back, arcs, depth, np.flatnonzero([node in wanted for node in nodes]))

    def go_to(self, junction: int) -> None:
        """Walk to a junction by the shortest way, which between the aisles of a block is the cross aisle."""
        self._path += path_through(self.graph.arcs, np.array([self.at, junction]))[0].tolist()
        self.at = junction

    def walk_through(self, passage: Passage) -> None:
        self.go_to(passage.entrance)
        self._path += passage.arcs.tolist()
        self.at = passage.exit

    def go_in_and_back(self, passage: Passage, picks: int | None = None) -> None:
        """Fetch the first so many picks, or all."""
        if picks != 0:
            self.go_to(passage.entrance)
            way_in = passage.arcs[: passage.picks[:picks][-1]]
            self._path += [*way_in.tolist(), *(way_in[::-1] ^ 1).tolist()]

    def finish(self) -> Ints:
        """Go to the end depot. Returns the whole path, with side trips to the picks it would miss."""
        self.go_to(self.graph.problem.end)
        head = self.graph.arcs.head.tolist()
        branches = self._side_trips()
        waiting = self._path[::-1]
        path: list[int] = []
        node = self.graph.problem.start
        while True:
            for arc in branches.pop(node, ()):
                waiting += [arc ^ 1, arc]
            if not waiting:
                return np.array(path, dtype=np.int64)
            path.append(waiting.pop())
            node = head[path[-1]]

    def _side_trips(self) -> dict[int, list[int]]:
        """The shortest ways from the path to picks in cross aisles and dead ends, as arcs by their tail."""
        arcs, start = self.graph.arcs, self.graph.problem.start
        passed = {start, *arcs.head[self._path].tolist()}
        length = arcs.length.copy()
        length[self._path] = 0.0
        via = explore(arcs._replace(length=length), start, np.zeros(self.graph.node_count, np.bool_), 1)[1]
        branches = defaultdict(list)
        for node in self.graph.node.tolist():
            while node not in passed:
                passed.add(node)
                arc = int(via[node])
                node = int(arcs.head[arc ^ 1])
                branches[node].append(arc)
        return branches
